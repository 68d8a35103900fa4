package validate_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/validate"
)

// check describes an invented herd of 100 young and 300 adults with one action. λ² = 0.5λ + 1.5, so λ = 1.5.
func check(t *testing.T, action string) validate.Result {
	t.Helper()
	var request validate.Request
	text := `{"model": {"matrix": [[0, 3], [0.5, 0.5]], "population": [100, 300], "actions": [{"name": "A", "cost": 120, ` + action + `}]}}`
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		t.Fatal(err)
	}
	result, err := validate.Check(request)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*want }

func TestEchoes(t *testing.T) {
	for effects, want := range map[string]float64{
		`{"targets": ["[count]"], "change": -0.15, "share": true}`:                                                            340,
		`{"targets": ["[count,2]"], "change": 0.004, "repeats": true}`:                                                        300.004,
		`{"targets": ["[count,1]"], "change": 0.1, "share": true}, {"targets": ["[count,2]"], "change": -0.1, "share": true}`: 130,
	} {
		result := check(t, `"effects": [`+effects+`]`)
		if move := result.Moves[0][0]; !near(move.To, want) || move.Prices != nil || !near(*result.Lambda, 1.5) {
			t.Errorf("%s gives %+v and λ = %v, want a count of %v", effects, move, *result.Lambda, want)
		}
	}
}

func TestPricesRiseAsQuoted(t *testing.T) {
	for terms, want := range map[string][2]float64{ // at today's 400, and at 200
		`"returns": "diminishing"`:            {120, 240},
		`"scarcity": {"power": 2}`:            {120, 480},
		`"scarcity": {"power": 2, "at": 800}`: {480, 1920},
	} {
		prices := check(t, terms+`, "effects": [{"targets": ["[count]"], "change": -1}]`).Moves[0][0].Prices
		if !near(prices[0].Cost, want[0]) || prices[10].Count != 200 || !near(prices[10].Cost, want[1]) {
			t.Errorf("%s gives %v, want %v", terms, prices, want)
		}
	}
}

// Oracle: under diminishing returns, a cut of 25% leaves exp(−0.25).
func TestOneUnitDoesLessUnderDiminishingReturns(t *testing.T) {
	effects := `"effects": [{"targets": ["[2,2]"], "change": -0.25, "relative": true}]`
	if move := check(t, `"returns": "diminishing", `+effects).Moves[0][0]; !near(*move.Reached, 0.5*math.Exp(-0.25)) {
		t.Errorf("one unit reaches %v", *move.Reached)
	}
	if move := check(t, effects).Moves[0][0]; move.Reached != nil {
		t.Errorf("with linear returns, one unit reaches only %v", *move.Reached)
	}
}
