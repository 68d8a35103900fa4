package eigen

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

func analyze(m model.Model) Result { return fixture.Must(Analyze(Request{m})) }

// Oracle: the papers, to the last digit printed. The koala's ∂λ/∂f and the turtle's ∂λ/∂s are misprinted there.
func TestPapers(t *testing.T) {
	type printed struct{ sensitivity, elasticity float64 }
	skip := math.NaN()
	for name, want := range map[string]struct {
		lambda, tolerance float64
		rates             []printed
	}{
		"honeyeater":   {1.093, 5e-4, []printed{{0.5774, 0.2113}, {1.0774, 0.7887}}},
		"koala":        {1.0407, 5e-5, []printed{{skip, 0.2387}, {1.3010, 0.7613}}},
		"turtle":       {0.9516, 5e-5, []printed{{0.0816, skip}}},
		"oyster-drill": {1.06, 5e-3, nil},
		"falcon": {1.0287, 5e-5, []printed{
			{0.0954, 0.1539}, {0.3166, 0.1539}, {0.2910, 0.1539}, {0.2363, 0.1539}, {0.8901, 0.6922}, {0.0453, 0},
		}},
	} {
		result := analyze(fixture.Example(t, name))
		fixture.Near(t, name+" λ", result.Lambda, want.lambda, want.tolerance)
		for r, rate := range want.rates {
			if !math.IsNaN(rate.sensitivity) {
				fixture.Near(t, name+" sensitivity", *result.Parameters[r].Sensitivity, rate.sensitivity, 5e-5)
			}
			if !math.IsNaN(rate.elasticity) {
				fixture.Near(t, name+" elasticity", *result.Parameters[r].Elasticity, rate.elasticity, 5e-5)
			}
		}
		if len(result.Warnings) != 0 {
			t.Errorf("%s: %+v", name, result.Warnings)
		}
	}
	drill := analyze(fixture.Example(t, "oyster-drill"))
	fixture.Near(t, "drill's share of adults", drill.StableStage[1], 0.0066, 5e-5)
	fixture.Near(t, "drill's adult elasticity", drill.Elasticity[1][1], 0.17, 5e-3)
}

// Oracle: the eigenvalues are 2 and −1, with w ∝ (4, 1) and v = (1, 2).
func TestTwoStagesInFull(t *testing.T) {
	result := analyze(fixture.Parse(t, `{"matrix": [[1, 4], [0.5, 0]], "fecundity": [[1, 4], [0, 0]]}`))
	fixture.Near(t, "damping ratio", *result.DampingRatio, 2, 1e-12)
	fixture.Near(t, "share", result.StableStage[0], 0.8, 1e-14)
	fixture.Near(t, "reproductive value", result.ReproductiveValue[1], 2, 1e-14)
	fixture.Near(t, "sensitivity of an empty cell", result.Sensitivity[1][1], 1.0/3, 1e-14)
	fixture.Near(t, "elasticity of survival", *result.StageRates[0].Elasticity, 1.0/3, 1e-14)
}

// Oracle: central differences, to 1e-7.
func TestSensitivitiesMatchDifferences(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		m := fixture.Stages(source, 2+source.IntN(6))
		result, total := analyze(m), 0.0
		for _, rate := range result.Parameters {
			const step = 1e-5
			rise := analyze(fixture.With(m, rate.Name, rate.Value+step)).Lambda - analyze(fixture.With(m, rate.Name, rate.Value-step)).Lambda
			fixture.Near(t, rate.Name, *rate.Sensitivity, rise/2/step, 1e-7)
		}
		for _, rate := range result.StageRates {
			total += *rate.Elasticity
		}
		fixture.Near(t, "sum of elasticities", total, 1, 1e-12)
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		model, code, mention string
		sensitive            bool
	}{
		{`{"matrix": [[0,0],[0.4,0]]}`, "zero-growth", "dies out", false},
		{`{"matrix": [[0.8,0],[0.2,0.8]], "stages": ["Sapling","Tree"]}`, "repeated-root", "Tree", false},
		{`{"matrix": [[0.8,0],[0.2,0.7999]]}`, "near-tie", "fragile", true},
		{`{"matrix": [[0,0,9],[0.5,0,0],[0,0.5,0]]}`, "cycles", "every 3 steps", true},
		{`{"matrix": [[0.5,2,0],[0.5,0,0],[0,0.5,0.2]], "stages": ["a","b","Old"]}`, "never-breeds", "“Old” never", true},
		{`{"matrix": [[0.1,0.1,0],[0.5,0,0],[0,0.5,0.9]]}`, "never-breeds", "says little", true},
		{`{"matrix": [[0.1,0,0],[0.5,0,3],[0,0.5,0.9]]}`, "never-reached", "Stage 1", true},
		{`{"matrix": [[0.9]], "fecundity": [[0]]}`, "no-breeding", "No stage breeds", true},
		{`{"matrix": [[1.1]]}`, "no-damping-ratio", "straight away", true},
		{`{"matrix": [[0.33,0,2],[0.34,0.5,0],[0.34,0.2,0.5]], "fecundity": [[0,0,2],[0,0,0],[0,0,0]]}`, "survival-rounding", "Stage 1", true},
		{`{"matrix": [[0.5,2],[0.6,0.5]], "fecundity": [[0,2],[0,0]]}`, "survival-above-one", "1.1", true},
		{`{"matrix": [[0.505,2],[0.501,0.5]], "fecundity": [[0,2],[0,0]]}`, "survival-above-one", "1.006", true},
		{`{"matrix": [[0,0.5],[4,0.5]]}`, "survival-above-one", "only the first row", true},
		{`{"matrix": [["1+sqrt(x)"]], "parameters": [{"name":"x","value":0}]}`, "no-slope", "“x”", true},
	} {
		result := analyze(fixture.Parse(t, c.model))
		fixture.Warned(t, result.Warnings, c.code, c.mention)
		if (result.Elasticity != nil) != c.sensitive {
			t.Errorf("%s: elasticity is %v", c.model, result.Elasticity)
		}
	}
}

func TestUnknownCensusIsNoted(t *testing.T) {
	bird := fixture.Example(t, "honeyeater")
	bird.Census = ""
	fixture.Warned(t, analyze(bird).Warnings, "census-unknown", "before breeding")
}
