package uncertainty

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// additive has λ = x + the sum of its two actions' effects, for a budget of 1.
func additive(t *testing.T, x, first, second string) model.Model {
	return fixture.Parse(t, `{"matrix": [["x"]], "parameters": [{"name": "x", "value": 1`+x+`}], "actions": [
		{"name": "A", "cost": 1, "effects": [{"targets": ["x"], "change": `+first+`}]},
		{"name": "B", "cost": 1, "effects": [{"targets": ["x"], "change": `+second+`}]}]}`)
}

// Oracle: Salomon's uniform solution, which is exact here. Shares go as 1/(0.4 − low), and the chance of falling short
// is 2 × 0.4 × 0.2 / (2 × 1).
func TestMatchesTheLinearPortfolio(t *testing.T) {
	request := Request{Model: additive(t, "", "[0, 2]", "[0.2, 1.2]"), Budget: 1, Target: 1.4, Samples: new(40000)}
	result := fixture.Must(RobustPlan(request))
	fixture.Near(t, "share", result.Spend[0], 1.0/3, 0.08)
	fixture.Near(t, "probability", result.Probability, 0.92, 4*result.StandardError)
	fixture.Near(t, "point plan", result.PointPlan.Probability, 0.8, 4*result.PointPlan.StandardError)
	fixture.Near(t, "its median λ", result.PointPlan.Quantiles[1], 2, 0.02)
	if again := fixture.Must(RobustPlan(request)); !reflect.DeepEqual(again, result) {
		t.Error("the same seed gave another result")
	}
	slices.Reverse(request.Model.Actions)
	fixture.Near(t, "with the actions reversed", fixture.Must(RobustPlan(request)).Probability, result.Probability, 1e-3)
	request.Seed = new(2)
	if fixture.Must(RobustPlan(request)).PointPlan.Probability == result.PointPlan.Probability {
		t.Error("another seed gave the same draws")
	}
}

// Oracle: each distribution's own chance of x ≥ 1.25, over the range 0.5 to 2 with its peak at 1.
func TestDistributions(t *testing.T) {
	for fields, want := range map[string]float64{
		`"distribution": "uniform"`:             0.5,
		`"distribution": "uniform", "max": 1.5`: 0.25,
		`"distribution": "triangular"`:          0.75 * 0.75 / 1.5,
		`"distribution": "normal"`:              0.5,
		`"distribution": "normal", "max": 2`:    (0.975 - 0.5) / (0.975 - math.Erfc(1.25*1.959963984540054/0.75/math.Sqrt2)/2),
		`"distribution": "lognormal"`:           math.Erfc(math.Log(1.25)*1.959963984540054/math.Ln2/math.Sqrt2) / 2,
		`"distribution": "beta"`:                0.27856, // 1 − I½(7/3, 11/3), by quadrature
	} {
		result := fixture.Must(RobustPlan(Request{Model: additive(t, `, "range": [0.5, 2], `+fields, "1", "1"), Target: 1.25, Samples: new(20000)}))
		fixture.Near(t, fields, result.Probability, want, 4*result.StandardError)
	}
}

func TestSpreadCoversNumericCells(t *testing.T) {
	m := fixture.Parse(t, `{"goal": "decrease", "matrix": [[1]], "actions": [{"name": "A", "cost": 1, "effects": [{"targets": ["[1,1]"], "change": -0.5, "relative": true}]}]}`)
	result := fixture.Must(RobustPlan(Request{Model: m, Budget: 1, Target: 0.525, Spread: new(0.1)}))
	fixture.Near(t, "chance that half of U(0.9, 1.1) is at most 0.525", result.Probability, 0.75, 4*result.StandardError)
}

// Oracle: blind, A meets the target with chance 0.4 and B with 0.3. Knowing either lets the other be the fallback, for
// 1 − 0.6 × 0.7 = 0.58. For the mean, knowing A gains E max(A, 1) − 1 = 1/4, and knowing B gains 1/8.
// The allowance of 0.015 covers the bin that straddles the best switch.
func TestValueOfInformation(t *testing.T) {
	m := additive(t, "", "[0, 2]", "[0.5, 1.5]")
	m.Parameters = append(m.Parameters, model.Parameter{Name: "idle", Value: 1, Range: &[2]float64{0, 2}})
	result := fixture.Must(Information(Request{Model: m, Budget: 1, Target: 2.2, Samples: new(40000)}))
	fixture.Near(t, "perfect information", result.Perfect, 0.18, 0.01)
	for _, in := range result.Inputs {
		want := map[string][2]float64{"Effect of A": {0.18, 0.25}, "Effect of B": {0.18, 0.125}}[in.Label]
		fixture.Near(t, in.Label, in.Gain, want[0], 0.015)
		fixture.Near(t, in.Label+" on λ", in.LambdaGain, want[1], 0.01)
	}
	if result.Inputs[2].Label != "idle" {
		t.Errorf("the ranking is %+v", result.Inputs)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		x             string
		samples       int
		path, mention string
	}{
		{"", 5, "samples", "from 100"},
		{"", 1e9, "samples", "200000"},
		{`, "range": [0, 2], "distribution": "lognormal"`, 100, "model.parameters.0.range", "includes 0"},
		{`, "range": [2, 3], "max": 1`, 100, "model.parameters.0.range", "outside its bounds"},
		{`, "range": [-3, -2], "min": -5`, 100, "model.parameters", "Nearly every draw"},
	} {
		_, err := RobustPlan(Request{Model: additive(t, c.x, "1", "1"), Budget: 1, Target: 1, Samples: &c.samples})
		fixture.Refused(t, err, c.path, c.mention)
	}
}
