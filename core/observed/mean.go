// Package observed works on a model's observed matrices: their mean, and what made them differ (Caswell 2000).
package observed

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// MeanRequest holds a model with observations.
type MeanRequest struct {
	Model model.Model `json:"model"`
}

// MeanResult is the observations' mean, cell by cell.
type MeanResult struct {
	Matrix [][]float64 `json:"matrix"`
	// Fecundity is the mean of their reproductive parts. It is null unless some observation gives its own.
	Fecundity [][]float64     `json:"fecundity" nullable:"true"`
	Warnings  []model.Warning `json:"warnings"`
}

// Mean averages the observed matrices, all with the same weight.
func Mean(request MeanRequest) (MeanResult, error) {
	m, err := lifecycle.Compile(request.Model)
	if err != nil {
		return MeanResult{}, err
	}
	if len(m.Observations) == 0 {
		return MeanResult{}, report.Errorf(report.Missing, "model.observations", "The model has no observations. Add the matrices of some years, sites or treatments.")
	}
	result := MeanResult{Matrix: lifecycle.Rows(mean(m.Observations, whole), m.Size())}
	if slices.ContainsFunc(m.Observations, func(o lifecycle.Observation) bool { return o.Fecundity != nil }) {
		part := mean(m.Observations, m.ObservedFecundity)
		for k, value := range part { // rounding must not take the part past the whole
			part[k] = min(max(value, 0), result.Matrix[k/m.Size()][k%m.Size()])
		}
		result.Fecundity = lifecycle.Rows(part, m.Size())
	}
	result.Warnings = []model.Warning{}
	return result, nil
}

func whole(o lifecycle.Observation) []float64 { return o.Values }

// mean is exact for a cell that never varies, because it sums the differences from the first.
func mean(observations []lifecycle.Observation, cells func(lifecycle.Observation) []float64) []float64 {
	first := cells(observations[0])
	sum := make([]float64, len(first))
	for _, observation := range observations {
		for k, value := range cells(observation) {
			sum[k] += value - first[k]
		}
	}
	return floats.AddScaledTo(sum, first, 1/float64(len(observations)), sum)
}
