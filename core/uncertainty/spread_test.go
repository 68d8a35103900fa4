package uncertainty

import (
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Oracle: in each model λ = 1.01 is a sum of the rates, so ranges that are even about them have that median.
func TestSpreadKeepsTheCentre(t *testing.T) {
	for _, c := range [][2]string{
		{`"matrix": [["s+f"]], "parameters": [{"name": "s", "value": 0.98, "max": 1}, {"name": "f", "value": 0.03}]`, "“s” past"},
		{`"matrix": [[1.01]], "fecundity": [[0.03]]`, "to ±2.04%"},
		{`"matrix": [[1.01]], "fecundity": [[0.01]]`, "to ±0%"},
		{`"matrix": [["a+b+f"]], "fecundity": [["f"]], "parameters": [{"name": "a", "value": 0.5}, {"name": "b", "value": 0.48}, {"name": "f", "value": 0.03}]`, "“a” and “b” past"},
		{`"matrix": [["s*g+s*(1-g)+f"]], "fecundity": [["f"]], "parameters": [{"name": "s", "value": 0.98}, {"name": "g", "value": 0.4}, {"name": "f", "value": 0.03}]`, "take “s” past"},
	} {
		m := fixture.Parse(t, `{`+c[0]+`, "actions": [{"name": "A", "cost": 1, "effects": [{"targets": ["[1,1]"], "change": 0.001}]}]}`)
		result := fixture.Must(RobustPlan(Request{Model: m, Target: 1.01, Spread: new(0.1), Samples: new(4000)}))
		fixture.Near(t, c[0], result.NoAction.Probability, 0.5, 4*result.NoAction.StandardError)
		fixture.Warned(t, result.Warnings, "spread-narrowed", c[1])
		if slices.ContainsFunc(result.Warnings, func(w model.Warning) bool { return w.Code == "redrawn" }) {
			t.Errorf("%s: draws were replaced", c[0])
		}
	}
}

func TestARangePastABoundIsFlagged(t *testing.T) {
	result := fixture.Must(RobustPlan(Request{Model: additive(t, `, "range": [0.5, 2], "max": 1.5`, "1", "1"), Target: 1, Samples: new(100)}))
	fixture.Warned(t, result.Warnings, "range-cut", "“x”")
}
