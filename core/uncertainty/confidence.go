package uncertainty

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// ConfidenceRequest has a model with sample sizes.
type ConfidenceRequest struct {
	Model model.Model `json:"model"`
	// Samples is the number of redrawn matrices; 10,000 if left out.
	Samples *int `json:"samples,omitempty"`
	// Seed fixes the draws; 1 if left out.
	Seed     *int               `json:"seed,omitempty"`
	Progress func(done float64) `json:"-"`
}

// ConfidenceResult is the error in λ that comes from having followed only so many individuals.
type ConfidenceResult struct {
	Lambda float64 `json:"lambda"`
	// Interval holds the central 95% of the redrawn λ.
	Interval [2]float64 `json:"interval"`
	// Above is the share of them that are above 1.
	Above    float64         `json:"above"`
	Warnings []model.Warning `json:"warnings"`
}

// Confidence is a parametric bootstrap: each stage's fates are redrawn as multinomial, and its young as Poisson.
func Confidence(request ConfidenceRequest) (ConfidenceResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return ConfidenceResult{}, err
	}
	if floats.Sum(today.SampleSizes)+floats.Sum(today.BirthSampleSizes) == 0 {
		return ConfidenceResult{}, report.Errorf(report.Missing, "model.sampleSizes", "The model has no sample sizes. Give the number of individuals that each stage's rates were estimated from.")
	}
	samples := *cmp.Or(request.Samples, new(10000))
	if err := cmp.Or(today.NeedFecundity("an interval for λ"), lifecycle.CheckCount(samples, 100, 200000, "samples", "the number of samples"),
		today.Afford(samples, "samples", fewer)); err != nil {
		return ConfidenceResult{}, err
	}
	d, err := doubt.OfSampling(today.Model)
	if err != nil {
		return ConfidenceResult{}, err
	}
	surface := growth.NewSurface(today.Model, d.Rates)
	stream := d.Stream(uint64(*cmp.Or(request.Seed, new(1))))
	lambdas := make([]float64, samples)
	result := ConfidenceResult{Lambda: today.Lambda}
	for k := range lambdas {
		err := stream.Next(func() bool {
			lambdas[k] = surface.Lambda(d.Values)
			return !math.IsNaN(lambdas[k])
		})
		if err != nil {
			return ConfidenceResult{}, err
		}
		if lambdas[k] > 1+lifecycle.Slack {
			result.Above++
		}
		report.Progress(request.Progress).At(float64(k) / float64(samples))
	}
	slices.Sort(lambdas)
	result.Interval = [2]float64{stat.Quantile(0.025, stat.Empirical, lambdas, nil), stat.Quantile(0.975, stat.Empirical, lambdas, nil)}
	result.Above /= float64(samples)
	if known := slices.Index(today.SampleSizes, 0); known >= 0 {
		today.Warnings.Caution("unsampled", report.Path("model.sampleSizes", known), "%s has no sample size, so its rates are taken as exact and the interval is too narrow.", report.Quote(today.Stages[known]))
	}
	d.Warn()
	result.Warnings = today.Warnings.List()
	return result, nil
}
