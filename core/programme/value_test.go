package programme

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Populations that earn or cost money. All are invented.

// huntedHerd is Beverton–Holt, with a capacity of 1,000.
const huntedHerd = `{"matrix": [["g"]], "parameters": [{"name": "g", "value": %g, "variation": %g}], "population": [900],
	"crowding": {"form": "beverton-holt", "capacity": 1000, "targets": ["g"], "at": 0},
	"actions": [{"name": "Hunt", "effects": [{"targets": ["[count]"], "change": -1}], %s}] %s}`

const venison = `"cost": 40, "income": 110`

func regrown(growth, left float64) float64 { return growth * left / (1 + (growth-1)*left/1000) }

func herdProblem(t *testing.T, growth, variation float64, action, more string, years int, discount float64) Problem {
	m := fixture.Parse(t, fmt.Sprintf(huntedHerd, growth, variation, action, more))
	return Problem{Setting: Setting{Model: m, Years: years, Discount: discount}, Aim: "value"}
}

// Oracle: Reed's escapement has f′(S) = 1 + δ, which with no discount is the greatest sustained yield.
func TestTheLevelIsReedsWhateverTheYears(t *testing.T) {
	for _, discount := range []float64{0, 0.05, 0.15} {
		want := regrown(1.5, 2000*(math.Sqrt(1.5/(1+discount))-1))
		for _, years := range []int{1, 8, 40} {
			d := planOn(herdProblem(t, 1.5, 0, venison, "", years, discount))
			fixture.Near(t, fmt.Sprint("the level at ", discount, " over ", years), d.Returns.Settled.Count, want, 0.015*want)
			fixture.Near(t, "the last count", d.Final, want, 0.02*want)
		}
	}
}

// Oracle: with a price of c·1000/N, Clark's golden rule maximizes p(f(S)/(1+δ) − S) − 1000c(log f(S)/(1+δ) − log S).
func TestAPriceThatRisesKeepsClarksLargerStock(t *testing.T) {
	gain := func(left float64) float64 {
		next := regrown(1.5, left)
		return 110*(next/1.05-left) - 40000*(math.Log(next)/1.05-math.Log(left))
	}
	best := 1.0
	for left := 1.0; left < 1000; left++ {
		if gain(left) > gain(best) {
			best = left
		}
	}
	d := planOn(herdProblem(t, 1.5, 0, venison+`, "scarcity": {"power": 1, "at": 1000}`, "", 10, 0.05))
	fixture.Near(t, "the level", d.Final, regrown(1.5, best), 0.015*d.Final)
}

func TestAFreeHarvestCostsNothingAndKeepsTheSameLevel(t *testing.T) {
	d := fixture.Must(Decide(DecisionRequest{Problem: herdProblem(t, 1.5, 0, `"cost": 0, "income": 70`, "", 8, 0.05)}))
	priced := planOn(herdProblem(t, 1.5, 0, venison, "", 8, 0.05))
	if d.Cost != 0 || d.Futures.MeanCost != 0 || d.Verdict != "sound" {
		t.Errorf("it costs %v, or %v on average, and is %s", d.Cost, d.Futures.MeanCost, d.Verdict)
	}
	fixture.Near(t, "the value", d.NetValue, priced.NetValue, 0.005*priced.NetValue)
}

func TestScalingAllMoneyChangesNoPlan(t *testing.T) {
	plan := func(factor float64) Decision {
		problem := herdProblem(t, 1.5, 0.2, fmt.Sprintf(`"cost": %g, "income": %g`, 40*factor, 110*factor), fmt.Sprintf(`, "damage": [{"cost": %g}]`, 4*factor), 10, 0.05)
		problem.Adapt = true
		return planOn(problem)
	}
	same(t, "purchases", plan(1024).Bought[0], plan(1).Bought[0]...)
}

func TestIncomeAndDamageOfNothingChangeNothing(t *testing.T) {
	plan := func(action, more string) Decision {
		problem := herdProblem(t, 1.5, 0.2, action, more+`, "goal": "decrease"`, 6, 0.05)
		problem.Aim, problem.Target = "target", &model.Target{Count: 600, By: 2}
		return planOn(problem)
	}
	with, without := plan(`"cost": 40, "income": 0`, `, "damage": [{"cost": 0}]`), plan(`"cost": 40`, "")
	same(t, "purchases", with.Bought[0], without.Bought[0]...)
	same(t, "the value", []float64{with.Futures.MeanValue}, -without.Futures.MeanCost)
}

// noisyYears are equally likely values of the herd's growth, which is lognormal.
func noisyYears(mean, deviation float64) (all []float64) {
	const count = 41
	spread := math.Sqrt(math.Log1p(deviation * deviation / mean / mean))
	for k := range count {
		all = append(all, mean*math.Exp(spread*math.Sqrt2*math.Erfinv((2*float64(k)+1)/count-1)-spread*spread/2))
	}
	return all
}

// Oracle: dynamic programming over 100 years, by which the last are worth under 1%.
func TestARuleEarnsWhatDynamicProgrammingCan(t *testing.T) {
	const width, states = 5.0, 500
	years := noisyYears(1.5, 0.3)
	values := make([]float64, states)
	for range 100 {
		next := make([]float64, states)
		bestLeft := math.Inf(-1)
		for k := range next {
			left := float64(k) * width
			later := 0.0
			for _, growth := range years {
				place := min(growth*left/(1+left/2000)/width, states-2)
				whole := int(place)
				later += (values[whole] + (place-float64(whole))*(values[whole+1]-values[whole])) / float64(len(years))
			}
			bestLeft = max(bestLeft, later/1.05-70*left)
			next[k] = 70*left + bestLeft
		}
		values = next
	}
	problem := herdProblem(t, 1.5, 0.3, venison, "", 100, 0.05)
	problem.Adapt = true
	best := values[int(900/width)]
	fixture.Near(t, "the mean value", planOn(problem).Futures.MeanValue, best, 0.03*best)
}

// Each year the manager counts the true herd, with error, and decides afresh from that count.
func TestFollowingTheAdviceCountByCountEarnsWhatWasClaimed(t *testing.T) {
	const lives, span = 300, 30
	problem := herdProblem(t, 1.5, 0.3, venison, `, "countError": 0.1, "populationError": 0`, span, 0.05)
	problem.Adapt = true
	claimed := planOn(problem).Futures.MeanValue
	problem.Runs = new(200)
	takes := map[float64]float64{}
	takeAt := func(count float64) float64 {
		near := max(50*math.Round(count/50), 50)
		if _, isKnown := takes[near]; !isKnown {
			problem.Model.Population = []float64{near}
			takes[near] = planOn(problem).Bought[0][0]
		}
		return takes[near]
	}
	years := noisyYears(1.5, 0.3)
	source := rand.New(rand.NewPCG(1, 2))
	earned := 0.0
	for range lives {
		size, seen := 900.0, 900.0
		for year := range span {
			take := takeAt(seen)
			earned += (110*min(take, size) - 40*take) / math.Pow(1.05, float64(year)) / lives
			left := max(size-take, 0)
			size = years[source.IntN(len(years))] * left / (1 + left/2000)
			seen = size * math.Exp(0.1*source.NormFloat64())
		}
	}
	fixture.Near(t, "what was earned", earned, claimed, 0.04*claimed)
}

func TestASlowBreederIsNeverAllTaken(t *testing.T) {
	d := planOn(herdProblem(t, 1.04, 0, venison, "", 10, 0.1))
	fixture.Warned(t, d.Warnings, "takes-all", "floor")
	if d.Floor == nil || slices.Min(d.Totals) < *d.Floor*(1-1e-6) || slices.Min(d.Totals) > 1.05**d.Floor {
		t.Errorf("the counts are %v", d.Totals)
	}
}

func TestActingBeginsToPayWhereItIsSaidTo(t *testing.T) {
	pest := func(price, damage float64) Problem {
		return herdProblem(t, 1.5, 0, fmt.Sprintf(`"cost": %g, "scarcity": {"power": 1, "at": 1000}`, price), fmt.Sprintf(`, "goal": "decrease", "damage": [{"cost": %g}]`, damage), 10, 0.05)
	}
	even := fixture.Must(Decide(DecisionRequest{Problem: pest(200, 10)})).Returns.BreakEvens[0]
	for _, past := range []float64{0.93, 1.07} {
		if pays := planOn(pest(200, 10**even.Damage*past)).Cost > 0; pays != (past > 1) {
			t.Errorf("at %v of the damage, acting pays: %v", past, pays)
		}
		if pays := planOn(pest(*even.Price*past, 10)).Cost > 0; pays != (past < 1) {
			t.Errorf("at %v of the price, acting pays: %v", past, pays)
		}
	}
}

func TestAPlanForGoodKeepsItsBudgetAndItsBand(t *testing.T) {
	for _, budget := range []model.Budget{{Yearly: new(9000.0)}, {Total: new(45000.0)}} {
		problem := herdProblem(t, 1.5, 0.1, `"cost": 40`, `, "goal": "decrease", "damage": [{"cost": 30}]`, 10, 0.05)
		problem.Adapt, problem.Budget, problem.Target = true, &budget, &model.Target{Count: 1200, Limit: new(400.0), By: 1}
		if d := planOn(problem); d.Verdict != "sound" || *d.Futures.Overspend > 0 || d.Futures.MeanValue <= d.NoAction.Futures.MeanValue {
			t.Errorf("the plan is %s, overspends in %v, and is worth %v", d.Verdict, *d.Futures.Overspend, d.Futures.MeanValue)
		}
	}
}

func TestOnInventedProblemsTheValueKeepsItsLimitsAndBeatsNoAction(t *testing.T) {
	eachUncertain(t, 77, false, func(seed int, problem Problem) {
		if seed%4 > 1 { // each follows a hundred years
			return
		}
		problem.Runs = new(200)
		problem.Aim, problem.Target, problem.After, problem.Adapt = "value", nil, 0, seed%2 == 0
		problem.Model.Goal = "decrease"
		problem.Model.Damage = []model.Damage{{Cost: model.Estimate{Low: 5, High: 15}}}
		d := fixture.Must(Decide(DecisionRequest{Problem: problem}))
		if _, err := json.Marshal(d); err != nil {
			t.Errorf("problem %d: %v", seed, err)
		}
		if yearly := problem.Budget.Yearly; yearly != nil && slices.Max(d.Payments) > *yearly*(1+1e-6) {
			t.Errorf("problem %d pays %v", seed, d.Payments)
		}
		if d.Verdict == "sound" && !d.Returns.Pays && d.Futures.MeanValue < d.NoAction.Futures.MeanValue {
			t.Errorf("problem %d: no action is better", seed)
		}
	})
}

func TestAFloorDoesNotLapseWhenTheProgrammeEnds(t *testing.T) {
	const geese = `{"matrix": [["g"]], "parameters": [{"name": "g", "value": 1.16, "variation": %g}], "population": [9300], "countError": 0.08,
		"damage": [{"cost": 35}], "actions": [{"name": "Shoot", "cost": 18, "effects": [{"targets": ["[count]"], "change": -1}]}]}`
	for _, variation := range []float64{0, 0.06} {
		for _, years := range []int{3, 10} {
			for _, discount := range []float64{0, 0.05} {
				setting := Setting{Model: fixture.Parse(t, fmt.Sprintf(geese, variation)), Years: years, Discount: discount}
				d := planOn(Problem{Setting: setting, Aim: "value", Adapt: true, Target: &model.Target{Count: 4000, By: 1}})
				if level := d.Returns.Settled.Count; level < 4000*(1-1e-6) || level > 4000*(1.02+4*variation) || variation == 0 && discount > 0 && d.Totals[1] > 1.05*level {
					t.Errorf("with %v over %d years at %v, the counts are %v and settle at %v", variation, years, discount, d.Futures.Median, level)
				}
			}
		}
	}
}

// With crowding that overshoots, taking all the adults now and then earns a little more than any level does.
func TestTheLevelThatIsGivenIsHeld(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0, "f"], [0.6, 0.85]], "parameters": [{"name": "f", "value": 0.7}], "population": [300, 700],
		"crowding": {"form": "ricker", "capacity": 1500, "targets": ["f"]},
		"actions": [{"name": "Tags", "cost": 0, "income": 600, "effects": [{"targets": ["[count,2]"], "change": -0.6}]}]}`)
	d := fixture.Must(Decide(DecisionRequest{Problem: Problem{Setting: Setting{Model: m, Years: 30, Discount: 0.04}, Aim: "value"}}))
	for _, count := range d.Totals[20:] {
		fixture.Near(t, "a late count", count, d.Returns.Settled.Count, 0.03*count)
	}
	fixture.Near(t, "the price at which a tag pays", *d.Returns.BreakEvens[0].Price, 0.6*600, 1e-6)
}
