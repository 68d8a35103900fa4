// Package trend estimates growth from yearly counts and the numbers removed and released:
//
//	N[t+1] = (N[t] − removed[t] + released[t]) · exp(r + σε)    count[t] = seen · N[t] · exp(τη)
//
// It averages over σ and τ, because a short series cannot tell them apart and one best pair is far too sure of r.
package trend

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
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
}

// Result is what the series says, and a model to plan with.
type Result struct {
	Estimate
	// Model has one stage, and starts at the census of Start.
	Model model.Model `json:"model"`
	// Start is the year of the last row or, if that has removals or releases, the next.
	Start    int             `json:"start"`
	Warnings []model.Warning `json:"warnings"`
}

// Estimate is what a series says. Its numbers of individuals include those that a count does not see.
type Estimate struct {
	// Growth is the median of exp(r), the yearly growth with no removals or releases. GrowthInterval is its central 95%.
	Growth         float64    `json:"growth"`
	GrowthInterval [2]float64 `json:"growthInterval"`
	// Growing is the chance that it is above 1.
	Growing float64 `json:"growing"`
	// Variation and CountError are the medians of σ and τ.
	Variation  float64 `json:"variation"`
	CountError float64 `json:"countError"`
	// Estimates are, by row, the median of N given every count. Band holds its 5th and 95th percentiles.
	Estimates []float64    `json:"estimates"`
	Band      [][2]float64 `json:"band"`
	// Next holds the 5th, 25th, 50th, 75th and 95th percentiles of N one year after the last row.
	Next [5]float64 `json:"next"`
}

// Fit estimates the growth of a series, and writes it as a model.
func Fit(request Request) (Result, error) {
	err := cmp.Or(lifecycle.CheckSeries(request.Rows, "rows"), lifecycle.CheckSeen(request.Seen, "seen"))
	if err != nil {
		return Result{}, err
	}
	var warnings report.Warnings
	estimate, err := estimate(request, "rows", &warnings)
	if err != nil {
		return Result{}, err
	}
	result := Result{Estimate: estimate, Warnings: warnings.List()}
	result.Model, result.Start, err = oneStage(request, estimate)
	return result, err
}

// estimate takes rows that have passed lifecycle.CheckSeries. path leads to them.
func estimate(request Request, path string, warnings *report.Warnings) (Estimate, error) {
	s, err := readSeries(request, path, warnings)
	if err != nil {
		return Estimate{}, err
	}
	p := average(s)
	if len(p) == 0 {
		return Estimate{}, report.Errorf(report.OutOfRange, path, "These counts and removals differ too much in size to be fitted. Check them for a slip.")
	}
	rate := p.mixture(func(f *fit) normal { return f.rate })
	e := Estimate{
		Growth:         antilog(rate.quantile(0.5)),
		GrowthInterval: [2]float64{antilog(rate.quantile(0.025)), antilog(rate.quantile(0.975))},
		Growing:        min(max(1-rate.below(0), 0), 1),
		Variation:      p.median(func(f *fit) float64 { return f.variation }),
		CountError:     p.median(func(f *fit) float64 { return f.countError }),
		Estimates:      make([]float64, len(s.rows)),
		Band:           make([][2]float64, len(s.rows)),
	}
	for i := range s.points {
		size := p.mixture(func(f *fit) normal { return f.sizes[i] })
		e.Estimates[s.first+i] = antilog(size.quantile(0.5))
		e.Band[s.first+i] = [2]float64{antilog(size.quantile(0.05)), antilog(size.quantile(0.95))}
	}
	e.extend(s, p)
	s.warnOfFit(e, p, warnings)
	return e, nil
}

// antilog is exp, kept within the numbers that a model can hold.
func antilog(x float64) float64 {
	return min(max(math.Exp(x), 1/lifecycle.MaxNumber), lifecycle.MaxNumber)
}
