package scheduling

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
)

// pose has 100 that grow by a tenth, with no budget, and a mark to stay under from the last step.
func pose(t *testing.T, years int, most float64, actions ...string) Problem {
	m := fixture.Must(lifecycle.Compile(fixture.Parse(t, `{"matrix": [[1.1]], "population": [100], "actions": [`+strings.Join(actions, ",")+`]}`)))
	system := fixture.Must(dynamics.New(m, dynamics.Variety{}))
	return Problem{
		Trace: system.NewTrace(system.Usual(), m.Everyone(), years, years), Actions: m.Actions, Terms: dynamics.Unlimited(years),
		Marks: scoring.Marks{scoring.NewMark(most, scoring.AtMost, years, years, 100)}, Work: work.New(work.Request),
	}
}

func cull(name, more string) string {
	return fmt.Sprintf(`{"name": %q, "cost": 10, "effects": [{"targets": ["[count]"], "change": -1}] %s}`, name, more)
}

func (p Problem) costOf(found Found) float64 {
	return p.Terms.Present(found.Schedule.Payments(p.Actions, p.Terms.Paid))
}

// Oracle: all that must go are best taken at once, by any of the twins.
func TestDegenerateLinearProgrammesAreExact(t *testing.T) {
	for name, c := range map[string]struct {
		most, yearly, cost float64
	}{
		"twins":                   {121, math.Inf(1), 10 * (100 - 121/1.331)},
		"none left":               {0, math.Inf(1), 1000},
		"a budget that just does": {0, 1000, 1000},
		"met with nothing":        {133.1, 0, 0},
	} {
		p := pose(t, 3, c.most, cull("A", ""), cull("B", ""), cull("C", `, "maxSpend": 0`))
		p.Terms.Yearly = c.yearly
		found := p.Cheapest()
		fixture.Near(t, name, p.costOf(found), c.cost, 1e-5)
		if !found.Exact || !found.Met || !p.Allows(found.Schedule) {
			t.Errorf("%s: got %+v", name, found)
		}
	}
}

// Oracle: a level cull c leaves 133.1 − c·(1.1 + 1.21 + 1.331).
func TestNearestAndLeanest(t *testing.T) {
	p := pose(t, 3, 20, cull("A", ""))
	p.Terms.Yearly = 100
	near := p.Cheapest()
	fixture.Near(t, "the nearest count", p.Trace.Totals[3], 133.1-10*3.641, 1e-5)
	fixture.Near(t, "the least yearly cull", slices.Max(p.Leanest(near.Schedule).Schedule[0]), 113.1/3.641, 1e-6)
	if near.Met {
		t.Error("the mark is kept")
	}
}

func TestWholeUnitsDoNoWorseThanTheDivisiblePlanRounded(t *testing.T) {
	for _, depth := range []Depth{Thorough, Brief} {
		p := pose(t, 12, 50, cull("A", `, "whole": true`))
		p.Depth = depth
		if found := p.Cheapest(); !found.Met || p.costOf(found) > 10*math.Ceil(100-50/math.Pow(1.1, 12)) {
			t.Errorf("depth %d: got %+v", depth, found)
		}
	}
}

func TestRoundKeepsTheLimits(t *testing.T) {
	p := pose(t, 4, 0, cull("A", `, "whole": true`))
	if got := p.Round(dynamics.Schedule{{0.4, 0.4, 0.4, 0.8}})[0]; !slices.Equal(got, []float64{0, 1, 0, 1}) {
		t.Errorf("small purchases become %v", got)
	}
	p.Terms.Yearly = 86
	if got := p.Round(dynamics.Schedule{{8.6, 8.6, 8.6, 8.6}})[0]; !slices.Equal(got, []float64{8, 8, 8, 8}) {
		t.Errorf("a full budget becomes %v", got)
	}
}

// Work is counted, so this does not depend on the machine.
func TestASearchKeepsToItsAllowance(t *testing.T) {
	var actions []string
	for a := range 10 {
		actions = append(actions, cull(fmt.Sprint("Team ", a), fmt.Sprintf(`, "whole": %t, "setupCost": 30, "scarcity": {"power": 1.%d}`, a%2 == 0, a)))
	}
	const given = 2e7
	p, outer := pose(t, 100, 50, actions...), work.New(10*given)
	p.Work, p.Terms.Yearly = outer.Part(0.1), 300
	found := p.Furthest()
	if used := 10*given - outer.Left(); used > 1.5*given || !p.Allows(found.Schedule) || p.costOf(found) == 0 {
		t.Errorf("it used %g operations, and spends %g", used, p.costOf(found))
	}
}
