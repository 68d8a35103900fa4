package programme

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// All the populations here are invented.

const elk = `{"matrix": [["g"]], "parameters": [{"name": "g", "value": %g, "range": [%g, %g], "variation": 0.08}], "population": [%d],
	"goal": "decrease", "countError": %g, "actions": [%s]}`

const byTheHead = `{"name": "Cull", "cost": 300, "effects": [{"targets": ["[count]"], "change": -1}]}`

func elkProblem(t *testing.T, growth float64, count int, countError float64, actions string, years int, target model.Target) Problem {
	m := fixture.Parse(t, fmt.Sprintf(elk, growth, growth-0.06, growth+0.06, count, countError, actions))
	return Problem{Setting: Setting{Model: m, Years: years}, Trial: Trial{Doubt: true}, Target: &target, Adapt: true}
}

// Oracle: this year's count is 500 in every future, so the rule buys 200 there, as a schedule would.
func TestARulesFirstStepSeesTheCountThatWasMade(t *testing.T) {
	problem := elkProblem(t, 1.2, 500, 0.2, byTheHead, 1, model.Target{Count: 420, Limit: new(280.0), By: 1})
	ruled, fixed := afresh(problem, nil, model.Rule{Action: "Cull", Above: new(300.0), Per: 1}), afresh(problem, [][]float64{{200}})
	same(t, "chance and cost", []float64{*ruled.Held, ruled.MeanCost}, *fixed.Held, fixed.MeanCost)
}

// Oracle: arithmetic. 400 become 480 and 576 before the rule starts.
func TestARuleWaitsUntilItsStart(t *testing.T) {
	setting := Setting{Model: fixture.Parse(t, fmt.Sprintf(herd, removal("Cull", `"change": -1`, ""), "")), Years: 4}
	rules := []model.Rule{{Action: "Cull", Above: new(300.0), Per: 1, From: 2}}
	same(t, "culled", fixture.Must(Forecast(ForecastRequest{Setting: setting, Rules: rules})).Bought[0], 0, 0, 276, 60)
	q := fixture.Must(SetQuotas(QuotasRequest{Setting: setting, Rules: rules}))
	if last := q.Table[len(q.Table)-1]; q.TableStep != 2 || q.Now.Units != 0 || last.Units != last.Count-300 || last.Count < 576 {
		t.Errorf("got %+v", q)
	}
	rules[0].From = -1
	_, err := Forecast(ForecastRequest{Setting: setting, Rules: rules})
	fixture.Refused(t, err, "rules.0.from", "the rule for “Cull”")
}

func TestABandIsKeptByARuleForEachSide(t *testing.T) {
	t.Parallel()
	both := byTheHead + `, {"name": "Release", "cost": 700, "effects": [{"targets": ["[count]"], "change": 1}]}`
	problem := elkProblem(t, 1.01, 400, 0.08, both, 9, model.Target{Count: 560, Limit: new(275.0), By: 1})
	d := decideOn(problem)
	plain := afresh(problem, nil, model.Rule{Action: "Cull", Above: new(460.0), Per: 0.7}, model.Rule{Action: "Release", Below: new(350.0), Per: 0.7})
	if own := afresh(problem, d.Schedule, d.Rules...); *plain.Held < 0.81 || *own.Held < 0.78 || own.MeanCost > plain.MeanCost {
		t.Errorf("%+v holds in %g for %g, and two plain rules in %g for %g", d.Rules, *own.Held, own.MeanCost, *plain.Held, plain.MeanCost)
	}
	for _, alone := range d.Alone {
		if alone.Meets && alone.Futures.MeanCost < 0.97*d.Futures.MeanCost {
			t.Errorf("%s alone costs %g, against %g", alone.Action, alone.Futures.MeanCost, d.Futures.MeanCost)
		}
	}
	for k := range d.Rules {
		if without := afresh(problem, d.Schedule, slices.Delete(slices.Clone(d.Rules), k, k+1)...); without.MeanCost == afresh(problem, d.Schedule, d.Rules...).MeanCost {
			t.Errorf("%+v never fires", d.Rules[k])
		}
	}
	problem.Adapt = false
	if d := planOn(problem); floats.Sum(d.Removed[0]) > 400 && floats.Sum(d.Released[1]) > 400 {
		fixture.Warned(t, d.Warnings, "restocking", "while “Release” releases")
	}
}

func TestAKnockDownAndThenARuleIsFoundOnEverySeed(t *testing.T) {
	t.Parallel()
	drive := `{"name": "Drive", "cost": 5000, "effects": [{"targets": ["[count]"], "change": -0.12, "share": true}]}`
	problem := elkProblem(t, 1.22, 3000, 0.08, drive, 7, model.Target{Count: 600, Limit: new(340.0), By: 1})
	for seed := range 3 {
		problem.Seed = &seed
		if d := planOn(problem); d.Verdict != "sound" || *afresh(problem, d.Schedule, d.Rules...).Held < 0.78 {
			t.Errorf("seed %d: %v and %+v is %s", seed, d.Schedule, d.Rules, d.Verdict)
		}
	}
}

func TestEradicationGoesOnUntilNoneAreLeft(t *testing.T) {
	t.Parallel()
	problem := goatProblem(t, 200, "", model.Target{By: 7})
	problem.Model.Actions = []model.Action{{Name: "Hunt", Cost: fixture.Exact(4000), Effects: []model.Effect{{Targets: []string{"[count]"}, Change: model.Estimate{Low: -0.4, High: -0.2}, Share: true}}}}
	problem.Doubt, problem.Adapt, problem.Budget = true, true, &model.Budget{Yearly: new(24000.0)}
	d, plain := planOn(problem), afresh(problem, nil, model.Rule{Action: "Hunt", Above: new(0.0), Per: 1e6, Most: new(6.0)})
	if own := afresh(problem, d.Schedule, d.Rules...); *own.Held < 0.78 || own.MeanCost > 1.02*plain.MeanCost {
		t.Errorf("%v and %+v cost %g, against %g", d.Schedule, d.Rules, own.MeanCost, plain.MeanCost)
	}
}

// After five safe years, what is left of the first plan is far surer than 80%. No later advice may be less so.
func TestASafeYearIsNotTradedForASlackerPlan(t *testing.T) {
	t.Parallel()
	problem := elkProblem(t, 1.15, 560, 0.08, byTheHead, 7, model.Target{Count: 650, Limit: new(360.0), By: 1})
	first := planOn(problem)
	for step := range 5 {
		problem.Model.Record = append(problem.Model.Record, model.Entry{Bought: []model.Purchase{{Action: "Cull", Units: first.Bought[0][step]}}, Count: &first.Totals[step+1]})
	}
	later, rest := planOn(problem), *afresh(problem, first.Schedule, first.Rules...).Held
	if held := *afresh(problem, later.Schedule, later.Rules...).Held; rest < 0.86 || held < min(rest, 1-0.2/7)-0.015 || later.Promise < 0.85 || first.Promise != 0.8 {
		t.Errorf("the first plan now holds in %g, and the new one in %g, with a promise of %g", rest, held, later.Promise)
	}
	if again := planOn(problem); !reflect.DeepEqual(again, later) {
		t.Error("asking again gives another answer")
	}
}

// Oracle: each buys the same for a dollar at $700.
func TestAPriceTipIsWhereTheAdviceChanges(t *testing.T) {
	t.Parallel()
	traps := `, {"name": "Traps", "cost": 700, "effects": [{"targets": ["[count]"], "change": -1}]}`
	problem := elkProblem(t, 1.2, 500, 0.05, byTheHead+traps, 4, model.Target{Count: 450, By: 1})
	problem.Discount = 0.15 // so that it pays to wait and see
	problem.Runs = new(choosing.RoughRuns)
	d := decideOn(problem)
	if len(d.Rules) == 0 || len(d.Tips) != 2 {
		t.Fatalf("%+v has the tips %+v", d.Rules, d.Tips)
	}
	for _, tip := range d.Tips {
		fixture.Near(t, tip.Action, math.Log(tip.Value), math.Log(map[string]float64{"Cull": 700, "Traps": 300}[tip.Action]), 0.08)
	}
}

const fenced = `{"matrix": [[0.9]], "population": [100], "actions": [
	{"name": "Fence", "cost": 200, "setupCost": 40, "upkeep": 5, "whole": true, "maxSpend": 240, "effects": [{"targets": ["[1,1]"], "change": 0.2}]},
	{"name": "Release", "cost": 100, "effects": [{"targets": ["[count]"], "change": 1}]}]}`

// Oracle: 100 a year first covers the fence's 245 in the third year.
func TestAYearlyLimitThatHidesTheBestBuyIsSaid(t *testing.T) {
	problem := Problem{Setting: Setting{Model: fixture.Parse(t, fenced), Years: 8}, Budget: &model.Budget{Yearly: new(100.0)}}
	d := decideOn(problem)
	fixture.Warned(t, d.Warnings, "yearly-limit", "“Fence” needs $245 at once")
	if d.Actions[1].Verdict != "over-yearly-limit" || d.SavingUp.Action != "Fence" {
		t.Fatalf("got %+v and %+v", d.Actions, d.SavingUp)
	}
	problem.Budget.Save = true
	saving := decideOn(problem)
	same(t, "fence", saving.Schedule[0], 0, 0, 1, 0, 0, 0, 0, 0)
	same(t, "what was offered", d.SavingUp.Totals, saving.Totals...)
	for step := range saving.Payments {
		if floats.Sum(saving.Payments[:step+1]) > 100*float64(step+1)+1e-6 {
			t.Errorf("%v spends money before it has come", saving.Payments)
		}
	}
	rules := []model.Rule{{Action: "Fence", Below: new(1e3), Per: 1}}
	same(t, "a rule's fence", fixture.Must(Forecast(ForecastRequest{Setting: problem.Setting, Rules: rules, Budget: problem.Budget})).Payments, 0, 0, 245, 5, 5, 5, 5, 5)
}

func TestAHarshPlanOffersAGentlerOneThatHolds(t *testing.T) {
	t.Parallel()
	for name, discount := range map[string]float64{"all now": 0, "all at the end": 0.4} {
		problem := goatProblem(t, 600, "", model.Target{Count: 250, By: 6})
		problem.Discount, problem.Runs = discount, new(choosing.RoughRuns)
		d := decideOn(problem)
		if d.Gentler == nil {
			t.Fatalf("%s: %v has none", name, d.Schedule)
		}
		problem.Steady, problem.Budget = d.Gentler.Budget == nil, d.Gentler.Budget
		if taken := decideOn(problem); !reflect.DeepEqual(taken.Schedule, d.Gentler.Schedule) || !taken.Reachable || slices.Max(taken.Payments) > 0.8*slices.Max(d.Payments) {
			t.Errorf("%s: %v is offered, and %v given", name, d.Gentler.Schedule, taken.Schedule)
		}
	}
}

// Sixty counts in a row leave few of the first draws, unless they are moved apart.
func TestALongRecordKeepsItsRatesVariedAndIsLearnedOnce(t *testing.T) {
	t.Parallel()
	m := fixture.Parse(t, `{"matrix": [["g"]], "parameters": [{"name": "g", "value": 1, "range": [0.8, 1.2], "variation": 0.1}], "population": [100], "countError": 0.03,
		"scenarios": [{"name": "Same"}, {"name": "Road", "effects": [{"targets": ["[count]"], "change": [-20, 0]}]}]}`)
	source, count := rand.New(rand.NewPCG(42, 1)), 100.0
	for range 60 {
		count *= math.Exp(0.1 * source.NormFloat64())
		m.Record = append(m.Record, model.Entry{Count: new(count)})
	}
	setting, trial, allowance := Setting{Model: m, Years: 61}, Trial{Doubt: true, Runs: new(500)}, work.New(work.Request)
	r := fixture.Must(following.NewBlindReporter(fixture.Must(following.New(setting, nil)), trial, nil))
	rates := fixture.Must(r.Runner.Learn(r.Runs, allowance)).Present.Drawn[0]
	// Oracle: the mean of 60 years that vary by 0.1 has an error of 0.1/√60.
	fixture.Near(t, "the error of the rate", stat.StdDev(rates, nil), 0.1/math.Sqrt(60), 0.004)
	slices.Sort(rates)
	if distinct := len(slices.Compact(rates)); distinct < 4900 || allowance.Left() == work.Request {
		t.Errorf("%d of 5,000 draws differ, and %g is left", distinct, allowance.Left())
	}
	c := fixture.Must(Compare(CompareRequest{Setting: setting, Trial: trial}))
	same(t, "a scenario with no change", c.Scenarios[0].Option.Futures.Median, c.NoAction.Futures.Median...)
	fixture.Near(t, "the road's median toll", c.NoAction.Futures.Median[61]-c.Scenarios[1].Option.Futures.Median[61], 10, 2)
}

func TestCorrelationsThatAreOffByRoundingAreMended(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["a+b+c"]], "population": [10], "parameters": [{"name": "a", "value": 0.3, "variation": 0.05}, {"name": "b", "value": 0.3, "variation": 0.05}, {"name": "c", "value": 0.3, "variation": 0.05}],
		"correlations": [{"pair": ["a", "b"], "value": 1}, {"pair": ["a", "c"], "value": 0.62}, {"pair": ["b", "c"], "value": 0.63}]}`)
	fixture.Warned(t, fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 1}, Trial: Trial{Runs: new(8)}})).Warnings, "correlations-rounded", "nearest")
}

// A cull rule alone keeps this band in 79% of futures. Without a small release rule beside it, all that is enough is to replace
// the herd every year, for over five million.
func TestARuleThatJustMissesGetsASafetyNet(t *testing.T) {
	m := fixture.Parse(t, `{"goal": "decrease", "census": "before", "matrix": [[0, "b"], ["s", "s"]], "fecundity": [[0, "b"], [0, 0]], "population": [270, 545], "countError": 0.1,
		"parameters": [{"name": "s", "value": 0.677, "max": 1, "variation": 0.047}, {"name": "b", "value": 0.497, "range": [0.433, 0.56], "variation": 0.154}],
		"actions": [{"name": "Cull", "cost": 80, "effects": [{"targets": ["[count]"], "change": -1}]}, {"name": "Release", "cost": 2300, "effects": [{"targets": ["[count,1]"], "change": 1}]}]}`)
	problem := Problem{Setting: Setting{Model: m, Years: 7}, Trial: Trial{Doubt: true, Demographic: true}, Target: &model.Target{Count: 1085, Limit: new(526.0), By: 1}, Adapt: true}
	if d := fixture.Must(Decide(DecisionRequest{Problem: problem, PlanOnly: true})); !d.Reachable || d.Futures.MeanCost > 100000 {
		t.Errorf("the plan costs %v, and holds in %v of futures", d.Futures.MeanCost, *d.Futures.Held)
	}
}
