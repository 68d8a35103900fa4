// Package trend estimates growth from yearly counts and the numbers removed and released, and writes it as a model.
// It also scales a model's rates to the growth of a series, or to a stated λ.
package trend

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/series"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request is a series of counts.
type Request struct {
	// Rows are in order of year. Years may be missing, and a count may be left out.
	Rows []model.CountRow `json:"rows"`
	// CountError is the standard deviation of the logarithm of a count. It is estimated if left out.
	CountError *float64 `json:"countError,omitempty"`
	// Seen is the share of the individuals that a count sees; 1 if left out.
	Seen *float64 `json:"seen,omitempty"`
	// Survival is a rough yearly survival. It splits the model's growth into survival and births, and changes nothing else.
	Survival *float64 `json:"survival,omitempty"`
	// SparseGrowth is what is known of the yearly growth of a few, as a factor or its central 95%. It makes the fit crowded.
	SparseGrowth *model.Estimate `json:"sparseGrowth,omitempty"`
	// Crowding overrules the choice between steady and crowded growth.
	Crowding *bool `json:"crowding,omitempty"`
	// Since is the first year that is fitted. Earlier rows are kept for display.
	Since *int `json:"since,omitempty"`
	// CountedAfter says that each count was made after that year's removals and releases.
	CountedAfter bool `json:"countedAfter,omitempty"`
	// Checked lists the years whose counts are known to be right, however odd. They are no suspects.
	Checked []int `json:"checked,omitempty"`
}

// Result is what the series says, and a model to plan with.
type Result struct {
	Estimate
	// Model has one stage, and starts at the census of Start.
	Model model.Model `json:"model"`
	// Start is the year of the last row or, if that has removals or releases or was counted after them, the next.
	Start    int             `json:"start"`
	Warnings []model.Warning `json:"warnings"`
}

type (
	// Estimate is what a series says.
	Estimate = series.Estimate
	// Change is a year from which growth was different.
	Change = series.Change
)

// Fit estimates the growth of a series, and writes it as a model.
func Fit(request Request) (Result, error) {
	err := cmp.Or(lifecycle.CheckSeries(request.Rows, "rows"), lifecycle.CheckSeen(request.Seen, "seen"))
	if err != nil {
		return Result{}, err
	}
	counts := series.Request{Rows: request.Rows, Seen: request.Seen, Path: "rows", SeriesSettings: model.SeriesSettings{
		CountError: request.CountError, SparseGrowth: request.SparseGrowth, Crowding: request.Crowding, Since: request.Since, CountedAfter: request.CountedAfter, Checked: request.Checked,
	}}
	var warnings report.Warnings
	fitted, err := series.Fit(counts, &warnings)
	if err != nil {
		return Result{}, err
	}
	result := Result{Estimate: fitted.Estimate, Warnings: warnings.List()}
	result.Model, result.Start = startOf(counts, fitted)
	return result, writeGrowth(&result.Model, fitted, request.Survival)
}
