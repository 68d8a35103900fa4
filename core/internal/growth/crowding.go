package growth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// wildestRebound is the most times faster than its stated rates that a curve may make a sparse population grow. A capacity
// near the count at which the rates hold makes the curve so steep that it says nothing of real animals.
const wildestRebound = 8

// CrowdingStrength is the b > 0 at which λ is 1 when the total is at capacity. It is 0 without gradual crowding.
//
// It acts on the density x = (N/K)^θ, which is x₀ where the model's own rates hold. With μ the factor on the rates at the
// capacity, Beverton–Holt has (1 + bx₀)/(1 + b) = μ, and Ricker exp(−b(1 − x₀)) = μ.
func CrowdingStrength(m *lifecycle.Model) (float64, error) {
	c := m.Crowding
	if !c.IsGradual() {
		return 0, nil
	}
	if c.At == 0 && !c.AtIsGiven {
		return 0, report.Errorf(report.Missing, "model.population", "Gradual crowding starts from today's numbers. Give today's count in each stage, or say that the rates are those of a sparse population.")
	}
	lambda := atCapacity(m)
	logFactor, err := logFactorAtCapacity(c, lambda)
	if err != nil {
		return 0, err
	}
	own := c.Density(c.At)
	b := logFactor / (own - 1)
	sparseFactor := math.Exp(min(b*own, MostCrowding))
	if c.Form == lifecycle.BevertonHolt {
		b = -math.Expm1(logFactor) / (math.Exp(logFactor) - own)
		sparseFactor = 1 + b*own
	}
	if !(b > 0 && b < lifecycle.MaxNumber) {
		return 0, refuseCapacity(c, "it is too close to %s for Beverton–Holt crowding to stop growth there. %s", ratesAt(c), cureForSteepness)
	}
	if sparse := lambda(sparseFactor); sparse > wildestRebound*max(lambda(1), 1) {
		return 0, refuseCapacity(c, "to go from λ = %.3g at %s to 1 at the capacity, growth must change so steeply that a few would multiply %s times in a %s. %s",
			lambda(1), ratesAt(c), timesWords(sparse), m.StepName(), cureForSteepness)
	}
	return b, nil
}

// MostCrowding limits the exponent of Ricker's factor, which would otherwise overflow far below the capacity.
const MostCrowding = 100

const cureForSteepness = "If the rates are those of a sparse population, say so. Otherwise check the capacity, or use a ceiling."

func timesWords(factor float64) string {
	const thousand = 1000
	if factor > thousand {
		return "over 1,000"
	}
	return report.Whole(factor)
}

// ratesAt names the count at which the model's own rates hold.
func ratesAt(c *lifecycle.Crowding) string {
	if c.AtIsGiven {
		return "a count of " + report.Number(c.At)
	}
	return "today's " + report.Number(c.At)
}

func refuseCapacity(c *lifecycle.Crowding, format string, args ...any) error {
	return report.Errorf(report.OutOfRange, "model.crowding.capacity", "A capacity of "+report.Number(c.Capacity)+" cannot hold: "+format, args...)
}

// logFactorAtCapacity is log μ.
func logFactorAtCapacity(c *lifecycle.Crowding, lambda func(factor float64) float64) (float64, error) {
	side := math.Copysign(1, c.Capacity-c.At)
	switch start := lambda(1); {
	case c.Capacity == c.At:
		return 0, refuseCapacity(c, "it equals %s, where the rates hold, which says nothing of how strong crowding is. Give the rates of a sparse population, or use a ceiling.", ratesAt(c))
	case side > 0 && !(start > 1):
		return 0, refuseCapacity(c, "at %s they are not growing (λ = %.4g), so they would never rise to it. Use a ceiling, or check the rates.", ratesAt(c), start)
	case side < 0 && !(start < 1):
		return 0, refuseCapacity(c, "at %s they are above it and not falling (λ = %.4g). %s", ratesAt(c), start, cureForSteepness)
	}
	gap := func(power float64) float64 { return side * (lambda(math.Exp(-side*power)) - 1) } // μ = exp(∓power)
	far := 1.0 / 64
	for ; gap(far) > 0; far *= 2 {
		if far > 60 {
			return 0, refuseCapacity(c, "no change in the rates that crowding slows, within their bounds, brings growth to a stop. Choose other rates, or use a ceiling.")
		}
	}
	power, beyond := search.Crossing(gap, 0, gap(0), far, gap(far))
	if !(math.Abs(gap(beyond)) < 1e-9) {
		return 0, refuseCapacity(c, "a cell turns negative or loses its value before growth stops. Choose other rates, or use a ceiling.")
	}
	return -side * power, nil
}

// atCapacity gives λ as a function of the factor on the crowded rates. Any counts that formulas use are those of the
// stable stages at capacity, found by iteration.
func atCapacity(m *lifecycle.Model) func(factor float64) float64 {
	rates := slices.Clone(m.Crowding.Rates)
	drivers := m.Drivers()
	for _, driver := range drivers {
		rates = append(rates, driver.Rate)
	}
	s := NewSurface(m.Quiet(), rates)
	mix := m.Mix()
	return func(factor float64) (lambda float64) {
		values := s.Today()
		for r, rate := range m.Crowding.Rates {
			values[r] = min(max(rate.Value*factor, rate.Min), rate.Max)
		}
		for range 200 {
			for d, driver := range drivers {
				if driver.Group != nil {
					from, to := m.Ages.Classes(*driver.Group)
					values[len(m.Crowding.Rates)+d] = m.Crowding.Capacity * floats.Sum(mix[from:to])
				}
			}
			lambda = s.Lambda(values)
			if len(drivers) == 0 || math.IsNaN(lambda) {
				break
			}
			w, _, ok := s.root.vectors(s.values)
			if !ok || floats.Distance(w, mix, 1) < 1e-13 {
				break
			}
			floats.Scale(0.5, floats.AddTo(mix, mix, w))
		}
		return lambda
	}
}
