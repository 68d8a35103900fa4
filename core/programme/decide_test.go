package programme

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/efficiency"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// gamble has an action that does more on average but may do nothing, and one that is sure.
const gamble = `{"matrix": [["r"]], "population": [100], "parameters": [{"name": "r", "value": 0.9}], "actions": [
	{"name": "Gamble", "cost": 100, "yearly": true, "effects": [{"targets": ["r"], "change": [0, 0.24]}]},
	{"name": "Sure", "cost": 100, "yearly": true, "effects": [{"targets": ["r"], "change": 0.1}]}]}`

func TestTheLowestRiskBeatsAGridOfSteadyPlans(t *testing.T) {
	plover, orchid := fixture.Example(t, "plover"), fixture.Example(t, "orchid")
	plover.Catastrophes = []model.Catastrophe{{Name: "Storm", Chance: 0.1, Effects: []model.Effect{{Targets: []string{"s"}, Change: fixture.Exact(-0.3), Relative: true}}}}
	for name, c := range map[string]struct {
		model             model.Model
		threshold, yearly float64
		levels            [][]float64
	}{
		"plover": {plover, 70, 40000, [][]float64{{0, 0.5, 0.83, 1}, {0, 1}, {0, 2.8, 5, 8, 10}}},
		"orchid": {orchid, 140, 2500, [][]float64{{0, 1, 2, 3}, {0, 0.1, 0.15, 0.2, 0.25}}},
		"gamble": {fixture.Parse(t, gamble), 85, 90, [][]float64{{0, 0.15, 0.3, 0.45, 0.6, 0.9}, {0, 0.3, 0.45, 0.6, 0.75, 0.9}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const years, runs = 8, 6000
			setting, trial := Setting{Model: c.model, Years: years}, Trial{Threshold: &c.threshold, Doubt: true, Demographic: c.model.Fecundity != nil}
			d := fixture.Must(Decide(DecisionRequest{Problem: Problem{Setting: setting, Trial: trial, Aim: "risk", Budget: &model.Budget{Yearly: &c.yearly}}}))
			trial.Seed, trial.Runs = new(99), new(runs)
			risk := func(schedule [][]float64) float64 {
				if o := fixture.Must(Forecast(ForecastRequest{Setting: setting, Schedule: schedule})); slices.Max(o.Payments) > c.yearly*(1+1e-8) {
					return math.Inf(1)
				}
				return fixture.Must(Forecast(ForecastRequest{Setting: setting, Schedule: schedule, Trial: trial})).Futures.Extinction[years]
			}
			var least func(schedule [][]float64) float64
			least = func(schedule [][]float64) float64 {
				if len(schedule) == len(c.levels) {
					return risk(schedule)
				}
				found := math.Inf(1)
				for _, level := range c.levels[len(schedule)] {
					found = min(found, least(append(slices.Clone(schedule), slices.Repeat([]float64{level}, years))))
				}
				return found
			}
			own, rival := risk(d.Schedule), least(nil)
			if own > rival+math.Sqrt(rival*(1-rival)/runs) || !(own < *d.NoAction.Futures.Risk-0.05) {
				t.Errorf("%v has a risk of %g, against %g for a steady plan and %g for none", d.Schedule, own, rival, *d.NoAction.Futures.Risk)
			}
			fixture.Near(t, "the reported risk", *d.Futures.Risk, own, 4*math.Sqrt(own*(1-own)/following.UsualRuns)+1e-9)
		})
	}
}

// Oracle: at 80% the gamble assures only 0.048 a year, against the sure 0.1. It is better past 0.1.
func TestSafetyFirstTurnsDownAGamble(t *testing.T) {
	request := DecisionRequest{Problem: Problem{Setting: Setting{Model: fixture.Parse(t, gamble), Years: 5}, Trial: Trial{Doubt: true}, Budget: &model.Budget{Yearly: new(100.0)}}}
	d := fixture.Must(Decide(request))
	same(t, "the first plan's gamble", d.First.Schedule[0], 1, 1, 1, 1, 1)
	fixture.Near(t, "assured", d.Futures.Assured, 100, 0.5)
	request.Confidence = new(0.5)
	d = fixture.Must(Decide(request))
	if tip := d.Tips[0]; d.First != nil || tip.Kind != "doubt" || tip.Side != "below" || math.Abs(tip.Value-0.1) > 0.005 || d.Doubts[0].Share < 0.9 || d.Doubts[0].Gain < 0.05 {
		t.Errorf("got %+v and %+v", d.Tips, d.Doubts)
	}
	price := d.Tips[slices.IndexFunc(d.Tips, func(tip Tip) bool { return tip.Kind == "price" })]
	fixture.Near(t, "the price at which the two buy the same", price.Value, 120, 3)
}

// Oracle: growth is uniform, so 80% confidence means planning for 1.15. All that must go are best taken at once.
func TestATargetIsMetWithItsConfidence(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["r"]], "goal": "decrease", "population": [800], "parameters": [{"name": "r", "value": 1.12, "range": [1.07, 1.17]}],
		"actions": [{"name": "Cull", "cost": 250, "effects": [{"targets": ["[count]"], "change": -1}]}]}`)
	problem := Problem{Setting: Setting{Model: m, Years: 5}, Trial: Trial{Doubt: true}, Target: &model.Target{Count: 300, By: 5}}
	d, want := fixture.Must(Decide(DecisionRequest{Problem: problem})), 250*(800-300/math.Pow(1.15, 5))
	fixture.Near(t, "cost", d.Cost, want, 0.01*want)
	fixture.Near(t, "the first plan's chance", *d.First.Futures.Held, 0.5, 0.04)
	if *d.Futures.Held < 0.77 || d.Verdict != "sound" {
		t.Errorf("the chance is %g, and the verdict %s", *d.Futures.Held, d.Verdict)
	}
	ladder := fixture.Must(BudgetLadder(LadderRequest{Problem: problem, Schedule: d.Schedule})).Rungs
	if last := ladder[len(ladder)-1]; last.Multiple != 1 || *last.Futures.Held != *d.Futures.Held || !slices.IsSortedFunc(ladder, func(a, b Rung) int { return int(b.Final - a.Final) }) {
		t.Errorf("got %+v", ladder)
	}
}

func TestVerdicts(t *testing.T) {
	for want, change := range map[string]func(*DecisionRequest){
		"sound":    func(r *DecisionRequest) { r.Budget.Yearly = new(200.0) },
		"fails":    func(r *DecisionRequest) { r.Budget.Yearly = new(40.0) },
		"poor":     func(r *DecisionRequest) { r.Budget.Yearly, r.Worth = new(200.0), new(1.0) },
		"useless":  func(r *DecisionRequest) { r.Model.Goal = "decrease" },
		"needless": func(r *DecisionRequest) { r.Aim, r.Threshold = "risk", new(5.0) },
	} {
		request := DecisionRequest{Problem: Problem{Setting: Setting{Model: fixture.Parse(t, gamble), Years: 5}, Budget: &model.Budget{Yearly: new(100.0)}}}
		if change(&request); fixture.Must(Decide(request)).Verdict != want {
			t.Errorf("%+v is not %s", request, want)
		}
	}
	_, err := Decide(DecisionRequest{Problem: Problem{Setting: Setting{Model: fixture.Parse(t, gamble), Years: 5}, Aim: "risk", Trial: Trial{Threshold: new(300.0)}, Budget: &model.Budget{Yearly: new(1.0)}}})
	fixture.Refused(t, err, "threshold", "already past 300")
}

// Oracle: the sure action reaches λ = 1 exactly, and the gamble does so 58% of the time.
func TestGrowthWithoutCounts(t *testing.T) {
	m := fixture.Parse(t, gamble)
	m.Population = nil
	d := fixture.Must(DecideGrowth(GrowthRequest{Model: m, Years: 3, Discount: 0.1, Budget: model.Budget{Yearly: new(101.0)}, Samples: new(4000)}))
	same(t, "payments", d.Payments, 101, 101, 101)
	fixture.Near(t, "the gamble's chance", *d.First.Probability, 1-0.1/0.2424, 0.03)
	if *d.Probability < 0.9 || *d.Without != "Sure" {
		t.Errorf("got %+v", d)
	}
	level := fixture.Must(efficiency.Analyze(efficiency.Request{Model: m, Over: &model.Horizon{Years: 3, Discount: 0.1, PerStep: true}}))
	fixture.Near(t, "λ for a dollar a year", *level.Actions[1].Efficiency, 0.001, 1e-12)
}

func TestNoRivalClearlyBeatsTheRecommendation(t *testing.T) {
	for seed := range *problems / 10 {
		source := rand.New(rand.NewPCG(14, uint64(seed)))
		given := invented(source, 3, 5, func(a int) bool { return a == seed%4 })
		for p := range given.Model.Parameters {
			rate := &given.Model.Parameters[p]
			rate.Range, rate.Variation = &[2]float64{0.95 * rate.Value, 1.05 * rate.Value}, 0.05*rate.Value
		}
		d := fixture.Must(Decide(DecisionRequest{Problem: Problem{Setting: given.Setting, Trial: Trial{Doubt: true, Demographic: seed%2 == 0}, Budget: given.Budget, Target: given.Target}}))
		if math.IsInf(judge(Request{Setting: given.Setting, Budget: given.Budget})(d.Schedule), 0) {
			t.Errorf("seed %d: %v breaks a limit", seed, d.Schedule)
		}
		others, goal := []*Option{&d.NoAction, d.First, d.Steady}, map[string]float64{"": 1, "decrease": -1}[given.Model.Goal]
		for _, rival := range d.Rivals {
			others = append(others, &rival.Option)
		}
		for k, other := range others {
			switch {
			case other == nil:
			case given.Target == nil && goal*(other.Futures.Assured-d.Futures.Assured) > 0.04*d.Futures.Assured+1,
				given.Target != nil && *other.Futures.Held > 0.83 && other.PresentCost < 0.97*d.PresentCost,
				given.Target != nil && *d.Futures.Held < 0.76 && *other.Futures.Held > *d.Futures.Held+0.05:
				t.Errorf("seed %d: option %d, %v, beats %v", seed, k, other.Schedule, d.Schedule)
			}
		}
	}
}

// Oracle: a fence adds 0.1 for 100, and weeding 0.0005 for each 1.
func TestGrowthKeepsToWholeUnits(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0.9]], "actions": [{"name": "Fence", "cost": 80, "upkeep": 10, "whole": true, "effects": [{"targets": ["[1,1]"], "change": 0.1}]},
		{"name": "Weeding", "cost": 1, "effects": [{"targets": ["[1,1]"], "change": 0.0005}]}]}`)
	for budget, fences := range map[float64]float64{60: 0, 100: 1, 250: 2} {
		d := fixture.Must(DecideGrowth(GrowthRequest{Model: m, Years: 2, Budget: model.Budget{Total: &budget}}))
		same(t, "fences", d.Schedule[0], fences, 0)
		fixture.Near(t, "λ", d.Lambda, 0.9+0.1*fences+0.0005*(budget-100*fences), 1e-6)
		fixture.Near(t, "cost", d.Cost, budget, 1e-3)
	}
}

// goats grow by a fifth each year. The first blank is their number, and the second adds to the cull.
const goats = `{"matrix": [["s+f"]], "fecundity": [["f"]], "census": "before", "goal": "decrease", "population": [%d],
	"parameters": [{"name": "s", "value": 0.85, "max": 1, "variation": 0.04}, {"name": "f", "value": 0.35, "variation": 0.1}],
	"actions": [{"name": "Cull", "cost": 500, "effects": [{"targets": ["[count]"], "change": -1}] %s}]}`

func goatProblem(t *testing.T, count int, cull string, target model.Target) Problem {
	return Problem{Setting: Setting{Model: fixture.Parse(t, fmt.Sprintf(goats, count, cull)), Years: target.By}, Trial: Trial{Demographic: true}, Target: &target}
}

func decideOn(problem Problem) Decision {
	return fixture.Must(Decide(DecisionRequest{Problem: problem}))
}

// afresh follows a plan through other futures, and more of them.
func afresh(problem Problem, schedule [][]float64, rules ...model.Rule) Futures {
	problem.Seed, problem.Runs = new(99), new(10000)
	return *fixture.Must(Forecast(ForecastRequest{Setting: problem.Setting, Trial: problem.Trial, Target: problem.Target, Budget: problem.Budget, Schedule: schedule, Rules: rules})).Futures
}

// Oracle: each goat costs the same, and they multiply, so all are best taken at once.
func TestEradicationAtAFixedPrice(t *testing.T) {
	d := decideOn(goatProblem(t, 45, `, "whole": true`, model.Target{By: 7}))
	same(t, "cull", d.Schedule[0], 45, 0, 0, 0, 0, 0, 0)
	fixture.Warned(t, d.Warnings, "most-at-once", "45 of the 45")
}

func TestAQuickLookSaysSoAndStillHolds(t *testing.T) {
	problem := goatProblem(t, 450, "", model.Target{Count: 200, By: 5})
	full := decideOn(problem)
	problem.Runs = new(choosing.RoughRuns)
	quick := decideOn(problem)
	fixture.Warned(t, quick.Warnings, "few-futures", "only 200 futures")
	if slices.ContainsFunc(full.Warnings, func(w model.Warning) bool { return w.Code == "few-futures" }) {
		t.Error("the usual runs are called few")
	}
	if held := *afresh(problem, quick.Schedule).Held; held < 0.75 || quick.Cost > 1.05*full.Cost {
		t.Errorf("%v holds in %g, and costs %g against %g", quick.Schedule, held, quick.Cost, full.Cost)
	}
}

// Oracle: paying for m leaves 45·exp(−m/45), and leaving a fifth of one gives at least 80%.
func TestEradicationAtRisingPricesIsJudgedOnTheFutures(t *testing.T) {
	problem := goatProblem(t, 45, `, "returns": "diminishing"`, model.Target{By: 5})
	d := decideOn(problem)
	if held := *afresh(problem, d.Schedule).Held; !d.Reachable || d.Shortfall != nil || d.Verdict != "sound" || held < 0.78 || d.Cost > 500*45*math.Log(45/0.2) {
		t.Errorf("%v costs %g and holds in %g: %s, with %+v", d.Schedule, d.Cost, held, d.Verdict, d.Shortfall)
	}
}

func TestSlackIsOnlySamplingError(t *testing.T) {
	problem := goatProblem(t, 600, `, "returns": "diminishing"`, model.Target{Count: 250, By: 4})
	problem.Confidence, problem.Budget = new(0.96), &model.Budget{Yearly: new(1.0)}
	problem.Budget, problem.Confidence = decideOn(problem).Shortfall.Needed, new(0.99)
	if d := decideOn(problem); d.Verdict != "fails" || d.Reachable || *d.Futures.Held < 0.95 {
		t.Errorf("a chance of %g is %s", *d.Futures.Held, d.Verdict)
	}
}

// Oracle: one year in four the flood comes at the last step, and nothing can then keep 150. Money can buy no more than 75%.
func TestANearMissDoesNotSpendForNothing(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["r"]], "population": [100], "parameters": [{"name": "r", "value": 1, "variation": 0.02}], "crowding": {"form": "ceiling", "capacity": 200},
		"catastrophes": [{"name": "Flood", "chance": 0.25, "effects": [{"targets": ["r"], "change": -1, "relative": true}]}],
		"actions": [{"name": "Release", "cost": 10, "effects": [{"targets": ["[count]"], "change": 1}]}]}`)
	d := decideOn(Problem{Setting: Setting{Model: m, Years: 1}, Target: &model.Target{Count: 150, By: 1}, Budget: &model.Budget{Total: new(1e5)}})
	if d.Verdict != "fails" || *d.Futures.Held < 0.72 || d.Cost > 800 || d.Shortfall.Needed != nil {
		t.Errorf("%g buys a chance of %g: %s", d.Cost, *d.Futures.Held, d.Verdict)
	}
}

func TestLeavingTheWorkToTheEndIsSaid(t *testing.T) {
	problem := goatProblem(t, 600, "", model.Target{Count: 20, By: 10})
	problem.Discount = 0.4
	d := decideOn(problem)
	fixture.Warned(t, d.Warnings, "end-game", "before it is judged")
	fixture.Warned(t, d.Warnings, "most-at-once", "year 10")
}

// Oracle: the plan spends the budget at the middle of a uniform price, which is then passed half of the time.
func TestDrawnPricesPassTheBudget(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0.9]], "population": [100], "actions": [{"name": "Release", "cost": [80, 120], "effects": [{"targets": ["[count]"], "change": 1}]}]}`)
	odds := decideOn(Problem{Setting: Setting{Model: m, Years: 3}, Trial: Trial{Doubt: true}, Budget: &model.Budget{Yearly: new(1000.0)}}).Futures
	fixture.Near(t, "the chance of overspending", *odds.Overspend, 0.5, 0.04)
	fixture.Near(t, "the 95th percentile of a year", *odds.Dearest.Yearly, 1180, 10)
	fixture.Near(t, "the mean cost", odds.MeanCost, 3000, 30)
}

func TestGrowthAgreesWithItsForecast(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0, "f"], ["s", "s"]], "population": [20, 80], "parameters": [{"name": "f", "value": 0.2}, {"name": "s", "value": 0.8, "max": 1}], "actions": [
		{"name": "Late", "cost": 10, "delay": 9, "effects": [{"targets": ["s"], "change": 0.05}]},
		{"name": "Fading", "cost": 300, "lasts": 4, "fade": 0.5, "maxSpend": 600, "delay": 1, "effects": [{"targets": ["f"], "change": 0.2}]}]}`)
	d := fixture.Must(DecideGrowth(GrowthRequest{Model: m, Years: 8, Budget: model.Budget{Total: new(1000.0)}}))
	totals := fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 8}, Schedule: d.Schedule})).Totals
	floats.Scale(0.01, totals)
	same(t, "index", d.Index, totals...)
	if floats.Sum(d.Schedule[0]) > 0 || d.Cost == 0 || (d.Verdict == "sound") != (totals[8] >= 1 && d.Lambda >= 1) {
		t.Errorf("%v ends at %g with λ = %g, and is %s", d.Schedule, totals[8], d.Lambda, d.Verdict)
	}
}
