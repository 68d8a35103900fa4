package programme

import (
	"fmt"
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const emptyIsland = `{"matrix": [[0, 0.35], [0.8, 0.8]], "fecundity": [[0, 0.35], [0, 0]], "population": [0, 0],
	"actions": [{"name": "Release", "cost": 3000, "effects": [{"targets": ["[count,1]"], "change": 1}]}]}`

// Oracle: what one released subadult has become after ten years, by hand. The population grows, so the first year is the cheapest.
func TestAPopulationIsFoundedFromNone(t *testing.T) {
	young, adults := 1.0, 0.0
	for range 10 {
		young, adults = 0.35*adults, 0.8*(young+adults)
	}
	problem := Problem{Setting: Setting{Model: fixture.Parse(t, emptyIsland), Years: 10}, Target: &model.Target{Count: 100, By: 10}}
	fixture.Near(t, "cost", decideOn(problem).Cost, 3000*100/(young+adults), 1)

	problem.Demographic = true
	d := decideOn(problem)
	if held := *afresh(problem, d.Schedule).Held; d.Verdict != "sound" || math.Abs(held-0.8) > 0.03 {
		t.Errorf("the plan is %s, and holds in %.2f of fresh futures", d.Verdict, held)
	}

	if lost := d.Futures.Extinction[10]; lost > 0.01 || d.NoAction.Futures.Extinction[10] != 1 {
		t.Errorf("the founded population is counted as lost in %.2f of futures, or the empty island is not", lost)
	}

	problem.Target = nil
	problem.Budget = &model.Budget{Total: new(60000.0)}
	problem.Demographic = false
	fixture.Near(t, "the most for 20 released", decideOn(problem).Final, 20*(young+adults), 1e-3)
}

func TestNoneIsNoStartWithoutReleases(t *testing.T) {
	island := fixture.Parse(t, emptyIsland)
	risk := Problem{Setting: Setting{Model: island, Years: 5}, Aim: "risk", Trial: Trial{Threshold: new(0.0)}, Budget: &model.Budget{Total: new(1e5)}}
	if _, err := Decide(DecisionRequest{Problem: risk}); err == nil {
		t.Error("a risk of dying out was given for a population that is not there")
	}
	island.Actions = nil
	if _, err := Forecast(ForecastRequest{Setting: Setting{Model: island, Years: 5}}); err == nil {
		t.Error("nothing was forecast from nothing")
	}
}

// Oracle: the rule's own words. There is no mix of stages to scale, whether none were there or none were found.
func TestARulesTableHoldsOnAnEmptyIsland(t *testing.T) {
	for _, record := range [][]model.Entry{nil, {{Count: new(0.0)}}} {
		island := fixture.Parse(t, emptyIsland)
		island.Record = record
		rules := []model.Rule{{Action: "Release", Below: new(56.0), Per: 1.8}}
		q := fixture.Must(SetQuotas(QuotasRequest{Setting: Setting{Model: island, Years: 4}, Rules: rules}))
		if len(q.Table) != 5 {
			t.Fatalf("the table is %v", q.Table)
		}
		for _, row := range append(q.Table, q.Now) {
			fixture.Near(t, fmt.Sprint("released at ", row.Count), row.Units, 1.8*(56-row.Count), 1e-9)
		}
	}
}
