package programme

import (
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Stochastic dynamic programming finds the best of all policies, by working back from the last year on a grid of counts.
// It shares no code with the engine.

// kindOfYear multiplies a rate, with a chance.
type kindOfYear struct{ factor, chance float64 }

// lognormalYears are exp(σz), for z within four standard deviations.
func lognormalYears(sigma float64, count int) (years []kindOfYear) {
	sum := 0.0
	for k := range count {
		z := 8*float64(k)/float64(count-1) - 4
		years = append(years, kindOfYear{math.Exp(sigma * z), math.Exp(-z * z / 2)})
		sum += years[k].chance
	}
	for k := range years {
		years[k].chance /= sum
	}
	return years
}

func withDisaster(usual []kindOfYear, disaster kindOfYear) (years []kindOfYear) {
	for _, y := range usual {
		years = append(years, kindOfYear{y.factor, y.chance * (1 - disaster.chance)}, kindOfYear{y.factor * disaster.factor, y.chance * disaster.chance})
	}
	return years
}

// controlProblem has young and adults, on a grid. Adults are removed or released at a price by the head.
type controlProblem struct {
	young, adults          float64
	youngCells, adultCells int
	spacing                float64
	price, discount        float64
	releases               bool
	years, by              int
	low, high              float64
	kinds                  []kindOfYear
	next                   func(young, adults, factor float64) (float64, float64)
}

// at interpolates between the four nearest cells.
func (p controlProblem) at(values [][]float64, young, adults float64) float64 {
	y, a := min(young/p.spacing, float64(p.youngCells-1)), min(adults/p.spacing, float64(p.adultCells-1))
	i, j := int(y), int(a)
	along := func(row []float64) float64 { return row[j] + (a-float64(j))*(row[min(j+1, len(row)-1)]-row[j]) }
	return along(values[i]) + (y-float64(i))*(along(values[min(i+1, len(values)-1)])-along(values[i]))
}

// withFine is the least mean of the present cost, plus a fine if the target is ever missed.
func (p controlProblem) withFine(fine float64) float64 {
	var later [][]float64
	for year := p.years - 1; year >= 0; year-- {
		values := make([][]float64, p.youngCells)
		for i := range values {
			values[i] = make([]float64, p.adultCells)
			for j := range values[i] {
				values[i][j] = p.afterActing(later, year, float64(i)*p.spacing, float64(j)*p.spacing, fine)
			}
			p.act(values[i], p.price*p.spacing/math.Pow(1+p.discount, float64(year)))
		}
		later = values
	}
	return p.at(later, p.young, p.adults)
}

func (p controlProblem) afterActing(later [][]float64, year int, young, adults, fine float64) (mean float64) {
	for _, kind := range p.kinds {
		y, a := p.next(young, adults, kind.factor)
		switch {
		case y+a < p.low || y+a > p.high && year+1 >= p.by:
			mean += kind.chance * fine
		case later != nil:
			mean += kind.chance * p.at(later, y, a)
		}
	}
	return mean
}

// act lets each cell pay to move to its neighbour, and so to any beyond it.
func (p controlProblem) act(values []float64, price float64) {
	for k := 1; k < len(values); k++ {
		from, to := k, k-1
		if p.releases {
			from, to = len(values)-1-k, len(values)-k
		}
		values[from] = min(values[from], price+values[to])
	}
}

// leastCost is a mean cost that no policy with a chance of success can beat. Any fine gives one, so it takes the highest.
func (p controlProblem) leastCost(chance, near float64) (bound float64) {
	for fine := near / 2; fine < 6*near; fine *= 1.3 {
		bound = max(bound, p.withFine(fine)-fine*(1-chance))
	}
	return bound
}

func TestRulesComeNearTheBestOfAllPolicies(t *testing.T) {
	growing := func(lambda float64) func(_, adults, factor float64) (float64, float64) {
		return func(_, adults, factor float64) (float64, float64) { return 0, adults * lambda * factor }
	}
	const cull = `"goal": "decrease", "actions": [{"name": "Cull", "cost": 400, "effects": [{"targets": ["[count]"], "change": -1}]}]`
	for name, c := range map[string]struct {
		model  string
		target model.Target
		truth  controlProblem
	}{
		"a herd kept in a band": {
			`{"matrix": [["1.14*exp(z)"]], "parameters": [{"name": "z", "value": 0, "min": -9, "variation": 0.08}], "population": [600], ` + cull + `}`,
			model.Target{Count: 650, Limit: new(400.0), By: 1},
			controlProblem{adults: 600, youngCells: 1, adultCells: 700, spacing: 1, price: 400, years: 8, by: 1, low: 400, high: 650, kinds: lognormalYears(0.08, 321), next: growing(1.14)},
		},
		"a herd brought into a band": {
			`{"matrix": [["1.2*exp(z)"]], "parameters": [{"name": "z", "value": 0, "min": -9, "variation": 0.07}], "population": [800], ` + cull + `}`,
			model.Target{Count: 400, Limit: new(250.0), By: 3},
			controlProblem{adults: 800, youngCells: 1, adultCells: 800, spacing: 2, price: 400, discount: 0.035, years: 10, by: 3, low: 250, high: 400, kinds: lognormalYears(0.07, 321), next: growing(1.2)},
		},
		"releases against cyclones": {
			`{"matrix": [["g*exp(z)"]], "parameters": [{"name": "g", "value": 1.01}, {"name": "z", "value": 0, "min": -9, "variation": 0.06}], "population": [80],
			"catastrophes": [{"name": "Cyclone", "chance": 0.15, "effects": [{"targets": ["g"], "change": -0.35, "relative": true}]}],
			"actions": [{"name": "Release", "cost": 2000, "effects": [{"targets": ["[count]"], "change": 1}]}]}`,
			model.Target{Count: 60, By: 1},
			controlProblem{adults: 80, youngCells: 1, adultCells: 500, spacing: 0.5, price: 2000, releases: true, years: 10, by: 1, low: 60, high: math.Inf(1),
				kinds: withDisaster(lognormalYears(0.06, 161), kindOfYear{0.65, 0.15}), next: growing(1.01)},
		},
		"two stages, with only adults culled": {
			`{"matrix": [[0, "0.45*exp(z)"], [0.75, 0.88]], "fecundity": [[0, "0.45*exp(z)"], [0, 0]], "parameters": [{"name": "z", "value": 0, "min": -9, "variation": 0.25}], "population": [150, 400],
			"goal": "decrease", "actions": [{"name": "Cull", "cost": 400, "effects": [{"targets": ["[count,2]"], "change": -1}]}]}`,
			model.Target{Count: 550, Limit: new(330.0), By: 1},
			controlProblem{young: 150, adults: 400, youngCells: 60, adultCells: 100, spacing: 5, price: 400, years: 6, by: 1, low: 330, high: 550, kinds: lognormalYears(0.25, 81),
				next: func(young, adults, factor float64) (float64, float64) {
					return 0.45 * factor * adults, 0.75*young + 0.88*adults
				}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			problem := Problem{Setting: Setting{Model: fixture.Parse(t, c.model), Years: c.truth.years, Discount: c.truth.discount}, Trial: Trial{Confidence: new(0.95)}, Target: &c.target, Adapt: true}
			d := planOn(problem)
			own := afresh(problem, d.Schedule, d.Rules...)
			bound := c.truth.leastCost(*own.Held, own.MeanCost)
			t.Logf("the rule holds in %.3f for %.0f, and no policy does so for under %.0f. The fixed plan holds in %.3f for %.0f", *own.Held, own.MeanCost, bound, *d.Fixed.Futures.Held, d.Fixed.PresentCost)
			// The best policy knows every stage and the years left, and gives up once it has missed. A rule does none of these.
			if len(d.Rules) != 1 || *own.Held < 0.94 || own.MeanCost < bound || own.MeanCost > 1.2*bound {
				t.Errorf("%d rules hold in %g for %g, against a bound of %g", len(d.Rules), *own.Held, own.MeanCost, bound)
			}
		})
	}
}
