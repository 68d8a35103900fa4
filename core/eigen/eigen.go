// Package eigen gives the long-run growth rate λ and what follows from it (Caswell 2000).
package eigen

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request holds the model to solve.
type Request struct {
	Model model.Model `json:"model"`
}

// Result is the long-run behaviour of a model. Vectors and sensitivities are null when λ is 0 or a repeated root.
type Result struct {
	// Lambda is the factor by which the population changes each step.
	Lambda float64 `json:"lambda"`
	// LambdaBounds enclose the exact λ of the evaluated matrix.
	LambdaBounds [2]float64 `json:"lambdaBounds"`
	// Matrix holds the cells at today's rates, and Fecundity their reproductive part if that is marked.
	Matrix    [][]float64 `json:"matrix"`
	Fecundity [][]float64 `json:"fecundity" nullable:"true"`
	// StableStage is the long-run share of each stage. It sums to 1.
	StableStage []float64 `json:"stableStage" nullable:"true"`
	// ReproductiveValue is each stage's worth to future numbers. Its first non-zero entry is 1.
	ReproductiveValue []float64 `json:"reproductiveValue" nullable:"true"`
	// Sensitivity is ∂λ/∂a for every cell, zeros included.
	Sensitivity [][]float64 `json:"sensitivity" nullable:"true"`
	// Elasticity is (a/λ)·∂λ/∂a for every cell. It sums to 1.
	Elasticity [][]float64 `json:"elasticity" nullable:"true"`
	Parameters []Rate      `json:"parameters"`
	// StageRates covers each stage's survival, then each stage's fecundity, if fecundity is marked.
	StageRates []Rate `json:"stageRates"`
	// DampingRatio is λ/|λ₂|. The larger it is, the sooner the stages settle.
	DampingRatio *float64 `json:"dampingRatio"`
	// Irreducible is true when every stage leads to every other.
	Irreducible bool `json:"irreducible"`
	// Period is the number of steps in which the mix of stages repeats: 1 if it settles, null if λ is 0.
	Period   *int            `json:"period"`
	Warnings []model.Warning `json:"warnings"`
}

// Rate is the response of λ to one rate.
type Rate struct {
	Name        string   `json:"name"`
	Label       string   `json:"label"`
	Value       float64  `json:"value"`
	Sensitivity *float64 `json:"sensitivity"`
	Elasticity  *float64 `json:"elasticity"`
}

// Analyze solves a model at today's rates.
func Analyze(request Request) (Result, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return Result{}, err
	}
	result := Result{
		Lambda: today.Lambda, LambdaBounds: [2]float64{today.Low, today.High},
		Irreducible: len(today.Solver.Classes()) == 1, Parameters: []Rate{}, StageRates: stageRates(today),
	}
	result.Matrix = lifecycle.Rows(today.Matrix.Values, today.Size())
	if today.Fecundity != nil {
		result.Fecundity = lifecycle.Rows(today.Fecundity.Values, today.Size())
	}
	if len(today.Parameters) > 0 {
		for r, sensitivity := range today.Sensitivities(growth.NewSurface(today.Model, today.Parameters)) {
			result.Parameters = append(result.Parameters, response(today, today.Parameters[r], sensitivity))
		}
	}
	if today.W != nil {
		result.StableStage = today.W
		result.ReproductiveValue = reproductiveValue(today)
		result.Sensitivity, result.Elasticity = cellResponses(today)
	}
	if today.Lambda > 0 {
		result.Period = new(today.Solver.Period())
		result.DampingRatio = dampingRatio(today)
	}
	today.WarnOfCompact("the sensitivities of single cells, the reproductive values and the damping ratio")
	result.Warnings = today.Warnings.List()
	return result, nil
}

func response(today *growth.Today, rate lifecycle.Rate, sensitivity float64) Rate {
	return Rate{rate.Name, rate.Label, rate.Value, report.Optional(sensitivity), report.Optional(sensitivity * rate.Value / today.Lambda)}
}

func stageRates(today *growth.Today) []Rate {
	responses := []Rate{}
	rates := slices.Concat(today.StageRates(lifecycle.Survival), today.StageRates(lifecycle.Fecundity))
	if len(rates) == 0 {
		return responses
	}
	for r, sensitivity := range today.Sensitivities(growth.NewSurface(today.Quiet(), rates)) {
		responses = append(responses, response(today, rates[r], sensitivity))
	}
	if today.CensusMatters(rates) {
		today.Warnings.Note("census-unknown", "model.census", "The sensitivity to a stage's survival takes the census as before breeding. If it is after, say so: that survival then counts for more.")
	}
	return responses
}

func reproductiveValue(today *growth.Today) []float64 {
	values := make([]float64, today.Size())
	unit := 0.0
	for i, v := range today.V {
		if unit == 0 {
			unit = v
		}
		if v > 0 {
			values[i] = v / unit
		}
		if math.IsInf(values[i], 0) {
			today.Warnings.Note("no-vectors", "model.matrix", "The reproductive values differ too much in scale to be written down.")
			return nil
		}
	}
	return values
}

func cellResponses(today *growth.Today) (sensitivity, elasticity [][]float64) {
	n := today.Size()
	sensitivity = lifecycle.Rows(make([]float64, n*n), n)
	elasticity = lifecycle.Rows(make([]float64, n*n), n)
	for i, v := range today.V {
		for j, w := range today.W {
			sensitivity[i][j] = v * w
			elasticity[i][j] = v * w * today.Matrix.Values[i*n+j] / today.Lambda
		}
	}
	return sensitivity, elasticity
}

func dampingRatio(today *growth.Today) *float64 {
	const negligible = 1e-7 // rounding turns a double zero eigenvalue into about √ε
	second, ok := today.Solver.Subdominant()
	switch {
	case !ok:
		today.Warnings.Note("no-damping-ratio", "model.matrix", "The second eigenvalue did not converge, so there is no damping ratio.")
	case second <= negligible*today.Lambda:
		today.Warnings.Note("no-damping-ratio", "model.matrix", "There is no damping ratio, because no other eigenvalue differs from 0: the stages settle straight away.")
	default:
		return new(today.Lambda / second)
	}
	return nil
}
