package outlook

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// EquilibriumResult is the level at which a crowded population stays with no action. Its fields are null or empty if
// there is none. Of several, it is the one that today's counts lead to, or else the nearest stable one.
type EquilibriumResult struct {
	Counts []float64 `json:"counts" nullable:"true"`
	Total  *float64  `json:"total"`
	// Stable is true if the population returns after a small disturbance.
	Stable     *bool    `json:"stable"`
	Parameters []Effect `json:"parameters"`
	// Others are any further equilibria, from the least.
	Others   []Level         `json:"others"`
	Warnings []model.Warning `json:"warnings"`
}

// Effect is the elasticity of the total to a rate, with the strength of crowding held fixed.
type Effect struct {
	Name       string   `json:"name"`
	Label      string   `json:"label"`
	Elasticity *float64 `json:"elasticity"`
}

// Level is one equilibrium.
type Level struct {
	Total  float64 `json:"total"`
	Stable bool    `json:"stable"`
}

// Equilibrium finds the counts that one step leaves unchanged.
func Equilibrium(request Request) (EquilibriumResult, error) {
	result := EquilibriumResult{Parameters: []Effect{}, Others: []Level{}}
	m, err := lifecycle.Compile(request.Model)
	if err != nil {
		return result, err
	}
	isUnfounded := m.StartsFromNone() && len(m.Arrivals) == 0
	m.Actions, m.Record = nil, nil
	none := func(reason string) (EquilibriumResult, error) {
		m.Warnings.Caution("no-equilibrium", "model.crowding", "With no action there is no steady level: %s.", reason)
		result.Warnings = m.Warnings.List()
		return result, nil
	}
	if m.ChangesWithTime() {
		return none("the rates change with time")
	}
	if m.Crowding == nil && len(m.Drivers()) == 0 && len(m.Arrivals) == 0 {
		return none("no rate depends on numbers. Say how many the habitat holds")
	}
	if isUnfounded {
		return none("there are none until some are released")
	}
	system, err := dynamics.New(m, dynamics.Variety{}, m.Parameters...)
	if err != nil {
		return result, err
	}
	points, fate := system.FixedPoints()
	if len(points) == 0 && fate < m.Count(m.Everyone()) {
		return none("from the starting counts the population dies out")
	} else if len(points) == 0 {
		return none("from the starting counts the population keeps growing")
	}
	remoteness := func(point dynamics.FixedPoint) float64 {
		gap := math.Abs(math.Log(floats.Sum(point.Counts) / max(fate, 1e-300)))
		if point.Stable {
			return gap
		}
		return gap + 1e4
	}
	chosen := slices.MinFunc(points, func(a, b dynamics.FixedPoint) int { return cmp.Compare(remoteness(a), remoteness(b)) })
	total := floats.Sum(chosen.Counts)
	result.Counts = m.Ages.Gather(chosen.Counts)
	result.Total = &total
	result.Stable = &chosen.Stable
	for r, slope := range system.Shifts(chosen) {
		rate := m.Parameters[r]
		result.Parameters = append(result.Parameters, Effect{rate.Name, rate.Label, report.Optional(slope * rate.Value / total)})
		if report.Optional(slope) == nil && !m.Warnings.Has("no-slope") {
			m.Warnings.Note("no-slope", report.Path("model.parameters", r), "The equilibrium has no elasticity to %s: it does not move smoothly with that rate.", report.Quote(rate.Label))
		}
	}
	for _, point := range points {
		if other := floats.Sum(point.Counts); other != total {
			result.Others = append(result.Others, Level{other, point.Stable})
		}
	}
	if len(points) > 1 {
		m.Warnings.Caution("several-equilibria", "model.crowding", "There are %d equilibria, with totals from %.4g to %.4g. Where the population ends up depends on where it starts.",
			len(points), floats.Sum(points[0].Counts), floats.Sum(points[len(points)-1].Counts))
	}
	if !chosen.Stable {
		m.Warnings.Caution("unstable", "model.crowding", "The equilibrium is unstable: the population cycles around it or moves away, and does not settle there.")
	}
	if fate < 1e-6*min(total, m.Count(m.Everyone())) {
		m.Warnings.Caution("not-reached", "model.population", "From today's counts the population dies out, and never reaches the equilibrium.")
	}
	result.Warnings = m.Warnings.List()
	return result, nil
}
