package programme

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// These tests act on the advice, as a user would.

// eachUncertain gives some seeded problems whose rates are in doubt and vary.
func eachUncertain(t *testing.T, stream uint64, whole bool, try func(seed int, problem Problem)) {
	t.Parallel()
	for seed := range *problems / 5 {
		given := invented(rand.New(rand.NewPCG(stream, uint64(seed))), 2, 4, func(a int) bool { return whole && a == seed%3 })
		for p := range given.Model.Parameters {
			rate := &given.Model.Parameters[p]
			rate.Range, rate.Variation = &[2]float64{0.97 * rate.Value, 1.03 * rate.Value}, 0.03*rate.Value
		}
		try(seed, Problem{Setting: given.Setting, Trial: Trial{Doubt: true, Demographic: seed%2 == 0}, Budget: given.Budget, Target: given.Target})
	}
}

func planOn(problem Problem) Decision {
	return fixture.Must(Decide(DecisionRequest{Problem: problem, PlanOnly: true}))
}

func scaledBudget(budget model.Budget, factor float64) *model.Budget {
	terms := following.TermsOf(Setting{}, &budget)
	terms.Yearly *= factor
	terms.Total *= factor
	return new(following.BudgetOf(terms))
}

func TestTheBudgetThatWouldDoDoes(t *testing.T) {
	offered := 0
	eachUncertain(t, 19, true, func(seed int, problem Problem) {
		if problem.Target == nil {
			return
		}
		problem.Budget = scaledBudget(*problem.Budget, 0.3)
		d := decideOn(problem)
		if d.Shortfall == nil || d.Shortfall.Needed == nil {
			return
		}
		offered++
		problem.Budget = d.Shortfall.Needed
		again := decideOn(problem)
		if held := *afresh(problem, again.Schedule).Held; !again.Reachable || held < 0.78 {
			t.Errorf("seed %d: the offered budget gives %g, and is %s", seed, held, again.Verdict)
		}
	})
	if offered == 0 {
		t.Error("no budget was offered")
	}
}

func TestAPriceTipIsTrueAtAndPastItsPrice(t *testing.T) {
	given := 0
	eachUncertain(t, 20, true, func(seed int, problem Problem) {
		d := decideOn(problem)
		for _, tip := range slices.DeleteFunc(d.Tips, func(tip Tip) bool { return tip.Kind != "price" }) {
			given++
			a := slices.IndexFunc(problem.Model.Actions, func(action model.Action) bool { return action.Name == tip.Action })
			for _, further := range []float64{1, map[string]float64{"above": 1.25, "below": 0.8}[tip.Side]} {
				other := problem
				other.Model = priced(problem.Model, a, further*tip.Value)
				again := planOn(other)
				money := func(d Decision) float64 { return following.TermsOf(problem.Setting, nil).Present(d.Spending[a]) }
				if tip.Change == "drop" && money(again) > money(d)/2 || tip.Change == "add" && money(again) < 0.1*again.PresentCost {
					t.Errorf("seed %d: %+v, but at %g times that it gets %g of %g", seed, tip, further, money(again), again.PresentCost)
				}
			}
		}
	})
	if given == 0 {
		t.Error("no tip was given")
	}
}

// simplePlans buy one action, all now or at a level amount, for some present cost.
func simplePlans(problem Problem, money float64) (plans []dynamics.Schedule) {
	f, isAllowed := fixture.Must(following.New(problem.Setting, nil)), judge(Request{Setting: problem.Setting, Budget: problem.Budget})
	for a, action := range f.Model.Actions {
		for _, steps := range []int{1, problem.Years} {
			schedule := f.Nothing().Schedule
			copy(schedule[a], slices.Repeat([]float64{1}, steps))
			units := (money - action.SetupCost) / (f.Outcome(dynamics.Plan{Schedule: schedule}).PresentCost - action.SetupCost)
			if action.Whole {
				units = math.Floor(units)
			}
			copy(schedule[a], slices.Repeat([]float64{units}, steps))
			if units > 0 && !math.IsInf(isAllowed(schedule), 0) {
				plans = append(plans, schedule)
			}
		}
	}
	return plans
}

func TestNoPlanLosesToASimpleOne(t *testing.T) {
	eachUncertain(t, 21, true, func(seed int, problem Problem) {
		d := planOn(problem)
		own, goal := afresh(problem, d.Schedule), map[string]float64{"": 1, "decrease": -1}[problem.Model.Goal]
		for _, schedule := range simplePlans(problem, 0.97*d.PresentCost) {
			other := afresh(problem, schedule)
			if problem.Target == nil && goal*(other.Assured-own.Assured) > 0.01*own.Assured+1 || problem.Target != nil && *other.Held > max(*own.Held, 0.8)+0.015 {
				t.Errorf("seed %d: %v beats %v for less", seed, schedule, d.Schedule)
			}
		}
	})
}

func TestALittleMoreMoneyChangesThePlanALittle(t *testing.T) {
	eachUncertain(t, 22, false, func(seed int, problem Problem) {
		before := planOn(problem)
		problem.Budget = scaledBudget(*problem.Budget, 1.01)
		after, f := planOn(problem), fixture.Must(following.New(problem.Setting, nil))
		if moved := f.Apart(before.Schedule, after.Schedule); moved > 0.15 {
			t.Errorf("seed %d: %v becomes %v", seed, before.Schedule, after.Schedule)
		}
	})
}

// A fence fits beside four burns until its price and a year's upkeep pass the $54,000 that they leave.
func TestATipAllowsForBuyingLater(t *testing.T) {
	t.Parallel()
	m := fixture.Parse(t, `{"matrix": [[0.1, 0, 0.9], [0.3, 0.6, 0.25], [0, 0.2, 0.6]], "fecundity": [[0, 0, 0.9], [0, 0, 0], [0, 0, 0]], "population": [120, 150, 70], "actions": [
		{"name": "Burn", "cost": 4000, "yearly": true, "whole": true, "maxSpend": 4000, "every": 3, "effects": [{"targets": ["[fecundity]"], "change": 1, "relative": true}]},
		{"name": "Fence", "cost": 35000, "upkeep": 1500, "whole": true, "maxSpend": 35000, "effects": [{"targets": ["[survival,3]"], "change": 0.06}]}]}`)
	problem := Problem{Setting: Setting{Model: m, Years: 12}, Trial: Trial{Demographic: true}, Budget: &model.Budget{Total: new(70000.0)}}
	tips := fixture.Must(Decide(DecisionRequest{Problem: problem})).Tips
	if len(tips) == 0 || tips[0].Action != "Fence" || tips[0].Value < 50000 || tips[0].Value > 54000 {
		t.Errorf("the tips are %+v", tips)
	}
}

// An invented herd that only a rule can keep in its band, so that budgets are raised in long strides.
func TestTheBudgetThatARuleNeedsIsNotOverstated(t *testing.T) {
	t.Parallel()
	herd := fixture.Parse(t, `{"goal": "decrease", "matrix": [["g"]], "population": [800], "countError": 0.03,
		"parameters": [{"name": "g", "value": 1.13, "variation": 0.05}],
		"actions": [{"name": "Quota", "cost": 180, "effects": [{"targets": ["[count]"], "change": -1}]}]}`)
	problem := Problem{Setting: Setting{Model: herd, Years: 8}, Trial: Trial{Doubt: true}, Adapt: true,
		Target: &model.Target{Count: 650, Limit: new(500.0), By: 1}, Budget: &model.Budget{Yearly: new(26000.0)}}
	needed := decideOn(problem).Shortfall.Needed
	for share, does := range map[float64]bool{1: true, 0.92: false} {
		problem.Budget = scaledBudget(*needed, share)
		if decideOn(problem).Reachable != does {
			t.Errorf("%g of the offered %g: reachable is %t", share, *needed.Yearly, !does)
		}
	}
}

func TestARuleThatMissesTooIsNotBoughtForAPointOfChance(t *testing.T) {
	t.Parallel()
	island := fixture.Parse(t, `{"matrix": [[0, 0.36], [0.82, 0.82]], "fecundity": [[0, 0.36], [0, 0]], "population": [0, 0],
		"countError": 0.1, "record": [{"bought": [{"action": "Release", "units": 15}], "count": 0}],
		"actions": [{"name": "Release", "cost": 4000, "whole": true, "effects": [{"targets": ["[count,1]"], "change": 0.55}]}]}`)
	d := decideOn(Problem{Setting: Setting{Model: island, Years: 10}, Trial: Trial{Demographic: true, Doubt: true}, Adapt: true,
		Target: &model.Target{Count: 60, By: 8}, Budget: &model.Budget{Yearly: new(60000.0)}})
	own, fixed := d.Futures, d.Fixed.Futures
	if d.Reachable || own.MeanCost > 1.05*fixed.MeanCost && *own.Held < *fixed.Held+0.02 {
		t.Errorf("%g buys a chance of %g, where %g buys %g", own.MeanCost, *own.Held, fixed.MeanCost, *fixed.Held)
	}
}

// priced changes an action's price as the page does. Its cap allows as many units as before.
func priced(m model.Model, a int, price float64) model.Model {
	m.Actions = slices.Clone(m.Actions)
	action := &m.Actions[a]
	if action.MaxSpend != nil {
		action.MaxSpend = new(action.SetupCost + (*action.MaxSpend-action.SetupCost)*price/action.Cost.Mid())
	}
	action.Cost = fixture.Exact(price)
	return m
}
