package trend

import (
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/validate"
)

// staged has a cell that mixes survival with births, and λ = 1.
func staged(t *testing.T) model.Model {
	m := fixture.Parse(t, `{"parameters": [{"name": "f", "value": 0.5, "range": [0.4, 0.6]}, {"name": "s", "value": 0.8, "max": 1}, {"name": "h", "value": 0.25, "max": 1}],
		"matrix": [["0.2+f*0.1", "f"], [0.6, "s*(1-h)"]], "fecundity": [["f*0.1", "f"], [0, 0]]}`)
	m.History = goats()
	return m
}

// lambdaOf solves the quadratic of a 2 × 2 matrix.
func lambdaOf(m model.Model) float64 {
	a := fixture.Must(validate.Check(validate.Request{Model: m})).Matrix
	gap := a[0][0] - a[1][1]
	return (a[0][0] + a[1][1] + math.Sqrt(gap*gap+4*a[0][1]*a[1][0])) / 2
}

func TestAMatchGrowsAsTheCountsDo(t *testing.T) {
	for _, census := range []string{"before", "after"} {
		for _, rate := range []string{"f", "[fecundity]", "[fecundity,2]", "[survival,2]", "[1,2]"} {
			m := staged(t)
			m.Census = census
			got := fixture.Must(Reconcile(ReconcileRequest{Model: m, Rate: rate}))
			if got.Agrees || got.Match == nil {
				t.Fatalf("%s: λ = %v agrees, or has no match", rate, got.Lambda)
			}
			fixture.Near(t, "the model's own λ", lambdaOf(m), 1, 1e-12)
			fixture.Near(t, "λ after scaling "+rate, lambdaOf(got.Match.Model), got.Growth, 1e-4)
		}
	}
}

func TestScalingBirthsLeavesSurvivalAlone(t *testing.T) {
	match := fixture.Must(Reconcile(ReconcileRequest{Model: staged(t), Rate: "[fecundity]"})).Match
	rates := map[string]float64{}
	for _, rate := range fixture.Must(validate.Check(validate.Request{Model: match.Model})).Rates {
		rates[rate.Name] = rate.Value
	}
	fixture.Near(t, "survival in the mixed column", rates["[survival,1]"], 0.8, 1e-9)
	fixture.Near(t, "births in it", rates["[fecundity,1]"], 0.05*match.Factor, 1e-6)
}

func TestARateThatLowersGrowthIsScaledTheOtherWay(t *testing.T) {
	m := staged(t)
	m.History = rowsOf([]float64{100, 104, 112, 115, 123, 127})
	match := fixture.Must(Reconcile(ReconcileRequest{Model: m, Rate: "h"})).Match
	if match == nil || match.Factor >= 1 {
		t.Errorf("the harvest should fall, but the match is %+v", match)
	}
}

func TestNoMatchPassesABound(t *testing.T) {
	for _, rate := range []string{"h", "[survival,1]", "[2,1]"} {
		got := fixture.Must(Reconcile(ReconcileRequest{Model: staged(t), Rate: rate}))
		fixture.Warned(t, got.Warnings, "no-match", "Choose another")
	}
}

func TestGrowthIsComparedOverAYear(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[1.09]], "timeStep": {"length": 6, "unit": "month"}}`)
	m.History = goats()
	got := fixture.Must(Reconcile(ReconcileRequest{Model: m, Rate: "[1,1]"}))
	fixture.Near(t, "λ over a year", got.Lambda, 1.09*1.09, 1e-12)
	fixture.Near(t, "the matched cell", got.Match.Model.Matrix[0][0].Number, math.Sqrt(got.Growth), 1e-5)
	if !got.Agrees {
		t.Errorf("%v is said to be outside %v", got.Lambda, got.GrowthInterval)
	}
}

func TestAModelIsScaledToAStatedLambda(t *testing.T) {
	fixture.Near(t, "λ", lambdaOf(fixture.Must(ScaleTo(ScaleRequest{Model: staged(t), Lambda: 1.07, Rate: "[fecundity]"})).Match.Model), 1.07, 1e-4)
	fixture.Warned(t, fixture.Must(ScaleTo(ScaleRequest{Model: staged(t), Lambda: 3, Rate: "[survival]"})).Warnings, "no-match", "Choose another")
	_, err := ScaleTo(ScaleRequest{Model: staged(t), Rate: "f"})
	fixture.Refused(t, err, "lambda", "above 0")
}

func TestACrowdedFitAgreesWithItsOwnHistory(t *testing.T) {
	if got := fixture.Must(Reconcile(ReconcileRequest{Model: fixture.Must(Fit(Request{Rows: deer()})).Model})); !got.Agrees {
		t.Errorf("λ = %v is said to disagree", got.Lambda)
	}
}
