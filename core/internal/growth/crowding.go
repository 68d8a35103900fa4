package growth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// The codes and paths of the cautions that λ holds only at today's counts, and while no catastrophe strikes.
const (
	Crowded     = "crowded"
	CrowdedPath = "model.crowding"
	Calm        = "catastrophes-ignored"
	CalmPath    = "model.catastrophes"
)

func (t *Today) warnOfCrowding() {
	switch c := t.Crowding; {
	case len(t.Drivers()) > 0 || c != nil && c.Form != lifecycle.Ceiling:
		t.Warnings.Caution(Crowded, CrowdedPath, "In this model growth changes with numbers or with time. λ is taken at today's counts and conditions, and will not last as they change.")
	case c != nil && t.Count(t.Everyone()) > c.Capacity/2:
		t.Warnings.Caution(Crowded, CrowdedPath, "λ leaves out the habitat's limit, which is near enough to stop any growth soon.")
	case c != nil:
		t.Warnings.Note(Crowded, CrowdedPath, "λ holds only below the habitat's limit.")
	}
}

// CrowdingStrength is the b > 0 at which λ is 1 when the total is at capacity. It is 0 without gradual crowding.
//
// With μ the factor on the rates there, Beverton–Holt has (1 + bN₀)/(1 + bK) = μ, and Ricker exp(−b(K − N₀)) = μ.
func CrowdingStrength(m *lifecycle.Model) (float64, error) {
	c := m.Crowding
	if c == nil || c.Form == lifecycle.Ceiling {
		return 0, nil
	}
	today := m.Count(m.Everyone())
	if today == 0 {
		return 0, report.Errorf(report.Missing, "model.population", "Gradual crowding starts from today's numbers. Give today's count in each stage, or use a ceiling.")
	}
	refuse := func(format string, args ...any) (float64, error) {
		return 0, report.Errorf(report.OutOfRange, "model.crowding.capacity", "A capacity of "+report.Number(c.Capacity)+" cannot hold: "+format, args...)
	}
	lambda := atCapacity(m)
	side := math.Copysign(1, c.Capacity-today)
	start := lambda(1)
	switch {
	case c.Capacity == today:
		return refuse("it equals today's count, which says nothing of how strong crowding is. Give another capacity, or use a ceiling.")
	case side > 0 && !(start > 1):
		return refuse("today's %s are not growing (λ = %.4g), so they would never rise to it. Use a ceiling, or a capacity below today's count.", report.Number(today), start)
	case side < 0 && !(start < 1):
		return refuse("today's %s are above it and not falling (λ = %.4g). Give a capacity above today's count, or use a ceiling.", report.Number(today), start)
	}
	gap := func(power float64) float64 { return side * (lambda(math.Exp(-side*power)) - 1) } // μ = exp(∓power)
	far := 1.0 / 64
	for ; gap(far) > 0; far *= 2 {
		if far > 60 {
			return refuse("no change in the rates that crowding slows, within their bounds, brings growth to a stop. Choose other rates, or use a ceiling.")
		}
	}
	power, beyond := search.Crossing(gap, 0, gap(0), far, gap(far))
	if !(math.Abs(gap(beyond)) < 1e-9) {
		return refuse("a cell turns negative or loses its value before growth stops. Choose other rates, or use a ceiling.")
	}
	if c.Form == lifecycle.Ricker {
		return power / math.Abs(c.Capacity-today), nil
	}
	if b := -math.Expm1(-side*power) / (math.Exp(-side*power)*c.Capacity - today); b > 0 && b < lifecycle.MaxNumber {
		return b, nil
	}
	return refuse("it is too close to today's %s for Beverton–Holt crowding to stop growth there. Move it further away, or use the Ricker form or a ceiling.", report.Number(today))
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
	mix := m.Ages.Spread(m.Population)
	floats.Scale(1/floats.Sum(mix), mix)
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
