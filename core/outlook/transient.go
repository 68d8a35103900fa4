package outlook

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// TransientResult compares a population with one of the same size at its stable stages, by the powers of A/λ.
// Bounds are [lower, upper] over all starting mixes. The other figures are for the model's counts, and null without them.
type TransientResult struct {
	// ReactivityBounds and Reactivity are after one step.
	ReactivityBounds *[2]float64 `json:"reactivityBounds"`
	Reactivity       *float64    `json:"reactivity"`
	// InertiaBounds and Inertia are in the long run.
	InertiaBounds *[2]float64 `json:"inertiaBounds"`
	Inertia       *float64    `json:"inertia"`
	// ExtremeBounds are the greatest attenuation and amplification at any time.
	ExtremeBounds *[2]float64 `json:"extremeBounds"`
	Attenuation   *float64    `json:"attenuation"`
	Amplification *float64    `json:"amplification"`
	// Envelope holds the bounds, and Path the counts' own ratio, for steps 0 to 50.
	Envelope [][2]float64    `json:"envelope"`
	Path     []float64       `json:"path" nullable:"true"`
	Warnings []model.Warning `json:"warnings"`
}

// Transient follows the column sums of (A/λ)ᵗ, which tend to the reproductive values.
func Transient(request Request) (TransientResult, error) {
	const shownSteps = 50
	today, err := growth.Solve(request.Model)
	if err != nil {
		return TransientResult{}, err
	}
	today.WarnOfCompact("the short-term swings")
	result := TransientResult{Envelope: [][2]float64{}}
	if today.Lambda == 0 {
		result.Warnings = today.Warnings.List()
		return result, nil
	}
	n := today.Size()
	counts := request.Model.Population
	own := func(sums []float64) float64 {
		if floats.Sum(counts) == 0 {
			return math.NaN()
		}
		return floats.Dot(sums, counts) / floats.Sum(counts)
	}
	settles := today.W != nil && today.Solver.Period() == 1
	sums := slices.Repeat([]float64{1}, n)
	bounds := [2]float64{1, 1}
	extremes := [2]float64{1, 1}
	done := false
	include := func(sums []float64) {
		bounds = [2]float64{min(bounds[0], floats.Min(sums)), max(bounds[1], floats.Max(sums))}
		extremes = [2]float64{min(extremes[0], own(sums)), max(extremes[1], own(sums))}
	}
	for step := 0; step <= shownSteps || !done && step < max(2000, 2e7/(n*n)) && step < 1e5; step++ {
		include(sums)
		if step <= shownSteps {
			result.Envelope = append(result.Envelope, [2]float64{floats.Min(sums), floats.Max(sums)})
			result.Path = append(result.Path, own(sums))
		}
		next := make([]float64, n)
		for i, row := range lifecycle.Rows(today.Matrix.Values, n) {
			floats.AddScaled(next, min(sums[i]/today.Lambda, dynamics.Countless), row)
		}
		sums = next
		done = settles && floats.Distance(next, today.V, math.Inf(1)) < 1e-10*floats.Max(today.V)
	}
	if settles {
		include(today.V)
		result.InertiaBounds = &[2]float64{floats.Min(today.V), floats.Max(today.V)}
	} else {
		today.Warnings.Note("no-inertia", "model.matrix", "There is no inertia, because the stages do not settle to one mix.")
	}
	if !done {
		today.Warnings.Note("unsettled", "model.matrix", "The greatest swings are those seen in the first few thousand steps, after which the stages had not settled.")
	}
	result.ReactivityBounds = &result.Envelope[1]
	result.ExtremeBounds = &bounds
	if floats.Sum(counts) == 0 {
		result.Path = nil
		today.Warnings.Note("no-counts", "model.population", "The model has no counts, so only the bounds are given.")
	} else if result.Reactivity, result.Attenuation, result.Amplification = &result.Path[1], &extremes[0], &extremes[1]; settles {
		result.Inertia = new(own(today.V))
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}
