package choosing

import (
	"math"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

func candidate(name string, cost, chance float64, units ...float64) *Candidate {
	margins := slices.Repeat([]float64{0.1}, 4000)
	formula.Fill(margins[:int(math.Round((1-chance)*4000))], -0.1)
	return &Candidate{Source: name, Plan: dynamics.Plan{Schedule: dynamics.Schedule{units}}, Result: aims.Result{Cost: cost, Kept: margins}}
}

func TestTheOneRuleOfChoice(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["g"]], "parameters": [{"name": "g", "value": 0.9, "variation": 0.1}], "population": [100],
		"actions": [{"name": "Release", "cost": 1, "effects": [{"targets": ["[count]"], "change": 1}]}]}`)
	s := fixture.Must(New(aims.Problem{Setting: following.Setting{Model: m, Years: 2}, Target: &model.Target{Count: 100, By: 2}}, Full, work.New(work.Request)))
	for why, pool := range map[string][]*Candidate{
		"keeping the marks comes before any saving": {candidate("loses", 10, 0.79, 1, 1), candidate("wins", 1000, 0.81, 1, 1)},
		"a clear saving comes before being surer":   {candidate("loses", 103, 0.99, 1, 1), candidate("wins", 100, 0.81, 1, 1)},
		"within sampling error, the surer":          {candidate("loses", 100, 0.81, 1, 1), candidate("wins", 100.8, 0.9, 1, 2)},
		"then the simpler":                          {candidate("loses", 100, 0.815, 1, 2), candidate("wins", 100.8, 0.81, 1, 1)},
		"of misses, the clearly surer":              {candidate("loses", 10, 0.6, 1, 1), candidate("wins", 1000, 0.7, 1, 1)},
		"of misses that are as sure, the cheaper":   {candidate("loses", 1000, 0.705, 1, 1), candidate("wins", 10, 0.7, 1, 2)},
		"the confidence is not given up for a tie":  {candidate("loses", 10, 0.795, 1, 1), candidate("wins", 1000, 0.802, 1, 1)},
	} {
		for range 2 {
			if picked := s.pick(pool); picked.Source != "wins" {
				t.Errorf("%s: it picks %+v", why, picked.Cost)
			}
			slices.Reverse(pool)
		}
	}
}
