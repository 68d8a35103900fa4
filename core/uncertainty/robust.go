package uncertainty

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const bins = 40

// RobustResult is the plan with the best chance. Every figure comes from draws that played no part in choosing it.
type RobustResult struct {
	Prospect
	// NoAction and PointPlan, the best plan at the point estimates, are judged on the same draws.
	NoAction  Prospect `json:"noAction"`
	PointPlan Prospect `json:"pointPlan"`
	// GainError is the standard error of the difference in probability from PointPlan.
	GainError float64 `json:"gainError"`
	// Bins are the centres of the histograms' bins of λ.
	Bins     []float64       `json:"bins"`
	Warnings []model.Warning `json:"warnings"`
}

// Prospect is what some spending may bring.
type Prospect struct {
	Spend []float64 `json:"spend"`
	// Probability is the chance of meeting the target.
	Probability   float64 `json:"probability"`
	StandardError float64 `json:"standardError"`
	// Interval is Wilson's 95% interval for the probability.
	Interval [2]float64 `json:"interval"`
	// Quantiles are the 5th, 50th and 95th percentiles of λ.
	Quantiles [3]float64 `json:"quantiles"`
	// Histogram is the fraction of draws in each bin. The most extreme 0.2% may fall outside them.
	Histogram []float64 `json:"histogram"`
}

// RobustPlan splits a budget for the best chance of reaching a target λ.
func RobustPlan(request Request) (RobustResult, error) {
	w, err := newWorld(request, 200000, 4)
	if err != nil {
		return RobustResult{}, err
	}
	progress := report.Progress(request.Progress)
	efforts, _, err := w.fit(progress.Part(0, 0.75))
	if err != nil {
		return RobustResult{}, err
	}
	plans := [][]float64{efforts, make([]float64, len(efforts)), w.pointPlan}
	lambdas := make([][]float64, len(plans))
	differences := make([]float64, w.samples)
	err = w.draw(judging, w.samples, func(k int, scenario spending.Scenario) {
		for p, plan := range plans {
			lambdas[p] = append(lambdas[p], w.lambda(scenario, plan))
		}
		differences[k] = w.success(lambdas[0][k]) - w.success(lambdas[2][k])
		progress.At(0.75 + 0.25*float64(k)/float64(w.samples))
	})
	if err != nil {
		return RobustResult{}, err
	}
	low, high := w.target, w.target
	for _, values := range lambdas {
		slices.Sort(values)
		low = min(low, stat.Quantile(0.001, stat.Empirical, values, nil))
		high = max(high, stat.Quantile(0.999, stat.Empirical, values, nil))
	}
	// Bins have an edge at the target, so that none mixes success with failure.
	width := max(high-low, 1e-6*w.target) / (bins - 2)
	low = w.target - math.Ceil((w.target-low)/width+1e-9)*width
	result := RobustResult{GainError: stat.StdDev(differences, nil) / math.Sqrt(float64(w.samples))}
	for p, prospect := range []*Prospect{&result.Prospect, &result.NoAction, &result.PointPlan} {
		*prospect = w.prospect(plans[p], lambdas[p], low, width)
	}
	for b := range bins {
		result.Bins = append(result.Bins, low+(float64(b)+0.5)*width)
	}
	if result.Probability == 0 {
		w.Today.Warnings.Caution("out-of-reach", "target", "No draw met the target, so this is only the plan that comes closest. Raise the budget or ease the target.")
	} else if floats.Distance(efforts, w.pointPlan, 1) > 0.02*w.budget && result.Probability-result.PointPlan.Probability <= 2*result.GainError {
		w.Today.Warnings.Note("no-clear-gain", "samples", "These draws cannot tell this plan's chance from that of the point-estimate plan. Either will do.")
	}
	w.point.WarnOfPlans(request.Model.Population, w.pointPlan, efforts)
	result.Warnings = w.warnings()
	return result, nil
}

func (w *world) success(lambda float64) float64 {
	if w.Today.Meets(lambda, w.target) {
		return 1
	}
	return 0
}

func (w *world) prospect(efforts, sorted []float64, low, width float64) Prospect {
	n := float64(len(sorted))
	p := Prospect{Spend: w.Spend(efforts), Histogram: make([]float64, bins)}
	for _, lambda := range sorted {
		p.Probability += w.success(lambda)
		if b := math.Floor((lambda - low) / width); b >= 0 && b < bins {
			p.Histogram[int(b)] += 1 / n
		}
	}
	p.Probability /= n
	p.StandardError = math.Sqrt(p.Probability * (1 - p.Probability) / n)
	shift := doubt.Z95 * doubt.Z95 / 2 / n
	reach := math.Hypot(doubt.Z95*p.StandardError, shift)
	p.Interval = [2]float64{max(0, (p.Probability+shift-reach)/(1+2*shift)), min(1, (p.Probability+shift+reach)/(1+2*shift))}
	for q, level := range []float64{0.05, 0.5, 0.95} {
		p.Quantiles[q] = stat.Quantile(level, stat.Empirical, sorted, nil)
	}
	return p
}
