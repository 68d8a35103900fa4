// Package observed works on a model's observed matrices: their mean, and what made them differ (Caswell 2000).
package observed

import (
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
	return MeanResult{Matrix: lifecycle.Rows(lifecycle.Mean(m.Observations), m.Size()), Warnings: []model.Warning{}}, nil
}
