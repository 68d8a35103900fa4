package uncertainty

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

// Oracle: λ is survivors plus young over 40, whose distribution is a convolution. The cell holds both.
func TestSamplingErrorOfOneStage(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[1.05]], "fecundity": [[0.3]], "sampleSizes": [40], "actions": [{"name": "A", "cost": 1, "effects": [{"targets": ["[1,1]"], "change": 0.1}]}]}`)
	atMost := func(count float64) (chance float64) {
		for lived := range 41 {
			chance += distuv.Binomial{N: 40, P: 0.75}.Prob(float64(lived)) * distuv.Poisson{Lambda: 12}.CDF(count-float64(lived))
		}
		return chance
	}
	result := fixture.Must(Confidence(ConfidenceRequest{Model: m, Samples: new(40000)}))
	fixture.Near(t, "chance of growth", result.Above, 1-atMost(40), 0.01)
	for k, level := range []float64{0.025, 0.975} {
		if count := math.Round(40 * result.Interval[k]); atMost(count-1) > level+0.003 || atMost(count) < level-0.003 {
			t.Errorf("%g is not the quantile at %g", result.Interval[k], level)
		}
	}
	robust := fixture.Must(RobustPlan(Request{Model: m, Target: 1.01}))
	fixture.Near(t, "the same doubt in a plan", robust.NoAction.Probability, 1-atMost(40), 4*robust.NoAction.StandardError)
}

// Oracle: both stages are alike, so λ is a mean of their survivals, which cannot pass 1 if fates are drawn together.
func TestFatesShareTheirIndividuals(t *testing.T) {
	result := fixture.Must(Confidence(ConfidenceRequest{Model: fixture.Parse(t, `{"matrix": [[0.5,0.5],[0.5,0.5]], "fecundity": [[0,0],[0,0]], "sampleSizes": [10, 10]}`)}))
	fixture.Near(t, "low end", result.Interval[0], 1, 1e-9)
	fixture.Near(t, "high end", result.Interval[1], 1, 1e-9)
	fixture.Warned(t, result.Warnings, "small-sample", "10 individuals")
}

func TestSampleSizesAreChecked(t *testing.T) {
	for _, c := range [][3]string{
		{`"sampleSizes": [3, 4]`, "model.sampleSizes", "2 sample sizes"}, {`"sampleSizes": [2.5]`, "model.sampleSizes.0", "whole"},
		{`"sampleSizes": [5]`, "model.fecundity", "Mark"}, {`"fecundity": [[1]]`, "model.sampleSizes", "no sample sizes"},
	} {
		_, err := Confidence(ConfidenceRequest{Model: fixture.Parse(t, `{"matrix": [[1]], `+c[0]+`}`)})
		fixture.Refused(t, err, c[1], c[2])
	}
}

// Oracle: survival is known, so λ is 0.5 and a Poisson count of young over the 10 whose young were counted.
func TestBirthsHaveTheirOwnSampleSize(t *testing.T) {
	result := fixture.Must(Confidence(ConfidenceRequest{Model: fixture.Parse(t, `{"matrix": [[1.1]], "fecundity": [[0.6]], "birthSampleSizes": [10]}`), Samples: new(40000)}))
	fixture.Near(t, "chance of growth", result.Above, distuv.Poisson{Lambda: 6}.Survival(5), 0.01)
	fixture.Near(t, "low end", result.Interval[0], 0.7, 1e-9)
	fixture.Warned(t, result.Warnings, "small-sample", "young of only 10")
}
