// Package observed works on a model's observed matrices: their mean, and what made them differ (Caswell 2000).
package observed

import (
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
	Matrix   [][]float64     `json:"matrix"`
	Warnings []model.Warning `json:"warnings"`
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
	return MeanResult{lifecycle.Rows(mean(m.Observations), m.Size()), []model.Warning{}}, nil
}

// mean is exact for a cell that never varies, because it sums the differences from the first.
func mean(matrices []lifecycle.Matrix) []float64 {
	first := matrices[0].Values
	sum := make([]float64, len(first))
	for _, matrix := range matrices {
		for k, value := range matrix.Values {
			sum[k] += value - first[k]
		}
	}
	return floats.AddScaledTo(sum, first, 1/float64(len(matrices)), sum)
}
