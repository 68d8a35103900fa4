package programme

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const herd = `{"matrix": [[1.2]], "goal": "decrease", "population": [400], "actions": [%s] %s}`

func removal(name, effect, more string) string {
	return fmt.Sprintf(`{"name": %q, "cost": 10, "effects": [{"targets": ["[count]"], %s}] %s}`, name, effect, more)
}

// Oracle: arithmetic. Efforts compound, and a fixed number comes out of what they leave.
func TestEffortsCompound(t *testing.T) {
	actions := removal("Air", `"change": -0.2, "share": true`, "") + "," + removal("Ground", `"change": -1`, `, "returns": "diminishing"`) + "," + removal("Trap", `"change": -1`, "")
	result := forecast(t, fmt.Sprintf(herd, actions, ""), Setting{Years: 1}, []float64{2}, []float64{400}, []float64{30})
	left := 400*0.64/math.E - 30
	same(t, "count, and all removed", []float64{result.Final, result.Removed[0][0] + result.Removed[1][0] + result.Removed[2][0], result.Removed[2][0]}, 1.2*left, 400-left, 30)
}

// Oracle: paying for each individual in turn at cost·(at/G)^power, in small steps.
func TestScarcityIsTheSumOfItsPrices(t *testing.T) {
	for _, power := range []float64{0.4, 1, 2.5} {
		left, steps := 400.0, 200000
		for range steps {
			left -= 300.0 / float64(steps) * math.Pow(left/500, power)
		}
		text := fmt.Sprintf(herd, removal("Ground", `"change": -1`, fmt.Sprintf(`, "scarcity": {"power": %g, "at": 500}`, power)), "")
		fixture.Near(t, fmt.Sprint("power ", power), forecast(t, text, Setting{Years: 1}, []float64{300}).Final, 1.2*left, 0.01)
	}
}

// eachWayOfSaying gives seeded models, with futures that have every kind of chance.
func eachWayOfSaying(stream uint64, try func(source *rand.Rand, request ForecastRequest)) {
	for seed := range uint64(12) {
		source := rand.New(rand.NewPCG(stream, seed))
		m := invent(source, 2)
		m.Parameters[0].Variation, m.Parameters[1].Range = 0.03, &[2]float64{0.9 * m.Parameters[1].Value, 1.1 * m.Parameters[1].Value}
		m.Actions[0].MaxSpend = nil
		try(source, ForecastRequest{Setting: Setting{Model: m, Years: 5}, Schedule: [][]float64{{0.5, 0, 1}}, Trial: Trial{Runs: new(64), Doubt: true, Demographic: seed%2 == 0}})
	}
}

func sameCounts(t *testing.T, one, other ForecastRequest) {
	t.Helper()
	a, b := fixture.Must(Forecast(one)), fixture.Must(Forecast(other))
	same(t, "total", a.Totals, b.Totals...)
	same(t, "median", a.Futures.Median, b.Futures.Median...)
}

func withAction(request ForecastRequest, action model.Action, bought ...float64) ForecastRequest {
	action.Name, action.Cost = "Extra", fixture.Exact(1)
	request.Model.Actions = append(request.Model.Actions[:2:2], action)
	request.Schedule = [][]float64{request.Schedule[0], nil, bought}
	return request
}

func TestAShareIsTheScarcityPriceThatMeansTheSame(t *testing.T) {
	eachWayOfSaying(31, func(source *rand.Rand, request ForecastRequest) {
		share := 0.05 + 0.3*source.Float64()
		byShare := model.Action{Effects: []model.Effect{{Targets: []string{"[count,2]"}, Change: fixture.Exact(-share), Share: true}}}
		byPrice := model.Action{Effects: []model.Effect{{Targets: []string{"[count,2]"}, Change: fixture.Exact(-1)}}, Scarcity: &model.Scarcity{Power: 1, At: new(-1 / math.Log1p(-share))}}
		sameCounts(t, withAction(request, byShare, 2, 0, 1.5), withAction(request, byPrice, 2, 0, 1.5))
	})
}

func TestATollIsARemovalOfTheSameSize(t *testing.T) {
	eachWayOfSaying(32, func(source *rand.Rand, request ForecastRequest) {
		effects := []model.Effect{{Targets: []string{"[count]"}, Change: fixture.Exact(-1 - 9*source.Float64())}}
		tolled := request
		tolled.Model.Scenarios, tolled.Under = []model.Scenario{{Name: "Road", Effects: effects, From: 1, Until: new(4)}}, "Road"
		sameCounts(t, tolled, withAction(request, model.Action{Effects: effects}, 0, 1, 1, 1))
	})
}

func TestARuleThatNeverFiresIsNoRule(t *testing.T) {
	eachWayOfSaying(33, func(_ *rand.Rand, request ForecastRequest) {
		request.Model.CountError = 0.1
		ruled := request
		ruled.Rules = []model.Rule{{Action: "Action 1", Above: new(1e9), Per: 1}, {Action: "Action 2", Below: new(0.0), Per: 1}}
		if a, b := fixture.Must(Forecast(request)), fixture.Must(Forecast(ruled)); !reflect.DeepEqual(a.Outcome, b.Outcome) || !reflect.DeepEqual(a.Futures.Fan, b.Futures.Fan) {
			t.Errorf("%+v becomes %+v", a.Outcome, b.Outcome)
		}
	})
}

func TestARecordThatMatchesTheForecastChangesNoLaterCount(t *testing.T) {
	eachWayOfSaying(34, func(_ *rand.Rand, request ForecastRequest) {
		request.Trial = Trial{Runs: new(8), Environment: "constant"}
		totals, recorded := fixture.Must(Forecast(request)).Totals, request
		recorded.Model.Record = []model.Entry{{Bought: []model.Purchase{{Action: "Action 1", Units: 0.5}}, Count: &totals[1]}, {Count: &totals[2]}}
		recorded.Schedule = [][]float64{{9, 9, 1}}
		sameCounts(t, request, recorded)
	})
}

func TestABandWithAFarLimitIsThePlainTarget(t *testing.T) {
	source := rand.New(rand.NewPCG(35, 1))
	for range 16 {
		request := invented(source, 2, 4, func(int) bool { return false })
		if request.Target == nil {
			continue
		}
		plain := fixture.Must(Best(request))
		request.Target.Limit = new(map[string]float64{"": 1e9, "decrease": 1e-9}[request.Model.Goal])
		fixture.Near(t, "cost", fixture.Must(Best(request)).PresentCost, plain.PresentCost, 1e-4*plain.PresentCost)
	}
}

// Oracle: removing early is cheapest, so the count is taken to the floor of the band and left to grow to its top.
func TestABandIsExact(t *testing.T) {
	request := Request{Setting: Setting{Model: fixture.Parse(t, fmt.Sprintf(herd, removal("Cull", `"change": -1`, ""), "")), Years: 3}, Target: &model.Target{Count: 300, Limit: new(240.0), By: 1}}
	result := fixture.Must(Best(request))
	same(t, "count", result.Totals, 400, 240, 250, 300)
	if result.Guarantee != "exact" {
		t.Errorf("it is %s", result.Guarantee)
	}
	request.Target.Limit = nil
	request.Years = 9
	fixture.Warned(t, fixture.Must(Best(request)).Warnings, "far-fewer", "far below the 300")
	request.Target.Limit = new(500.0)
	_, err := Best(request)
	fixture.Refused(t, err, "target.limit", "upside down")
}

// Oracle: with a discount above the growth, it is cheapest to wait, and then hold the count at the target for ever.
// With none, the count is taken at once to a number that grows to the target only at the end.
func TestALinearProblemStaysExactOverAnyYears(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[1.5]], "goal": "decrease", "population": [600], "actions": [`+removal("Cull", `"change": -1`, "")+`]}`)
	for _, years := range []int{10, 45, 100, 200} {
		for discount, want := range map[float64]float64{0.6: 10 * (400 + 100*(1-math.Pow(1.6, float64(1-years)))/0.6), 0: 10 * (600 - 300/math.Pow(1.5, float64(years)))} {
			result := fixture.Must(Best(Request{Setting: Setting{Model: m, Years: years, Discount: discount}, Target: &model.Target{Count: 300, By: 1}}))
			fixture.Near(t, fmt.Sprint("cost over ", years, " years at ", discount), result.PresentCost, want, 1e-6*want)
			if result.Guarantee != "exact" || !result.Reachable {
				t.Errorf("over %d years at %g it is %s", years, discount, result.Guarantee)
			}
		}
	}
}

func TestSpacingAndRepeats(t *testing.T) {
	const text = `{"matrix": [[1]], "population": [100], "actions": [
		{"name": "Burn", "cost": 5, "yearly": true, "whole": true, "maxSpend": 5, "every": 3, "effects": [{"targets": ["[1,1]"], "change": 0.1}]},
		{"name": "Pole", "cost": 1e6, "lasts": 2, "fade": 0.5, "effects": [{"targets": ["[count]"], "change": 4, "repeats": true}]}]}`
	same(t, "total with poles", forecast(t, text, Setting{Years: 3}, nil, []float64{2}).Totals, 100, 108, 112, 112)
	setting := Setting{Model: fixture.Parse(t, text), Years: 7}
	same(t, "burns", fixture.Must(Best(Request{Setting: setting, Budget: &model.Budget{Total: new(100.0)}})).Schedule[0], 1, 0, 0, 1, 0, 0, 1)
	_, err := Forecast(ForecastRequest{Setting: setting, Schedule: [][]float64{{1, 0, 1}}})
	fixture.Refused(t, err, "schedule.0.2", "in any 3 years")
}

func TestPercentagesThatAddUpToABoundAreSaid(t *testing.T) {
	const text = `{"matrix": [["g"]], "parameters": [{"name": "g", "value": 1.2}], "population": [100], "actions": [{"name": "Spray", "cost": 1, "yearly": true, "effects": [{"targets": ["g"], "change": -0.15, "relative": true}]}]}`
	fixture.Warned(t, forecast(t, text, Setting{Years: 1}, []float64{7}).Warnings, "adds-to-bound", "7 units of “Spray”")
}

const eagles = `{"matrix": [[1.02]], "population": [200], "actions": [{"name": "Pole", "cost": 100, "effects": [{"targets": ["[count]"], "change": 0.01, "repeats": true}]}],
	"scenarios": [{"name": "Farm", "effects": [{"targets": ["[count]"], "change": [-4, -2]}]}]}`

// Oracle: a toll of d leaves 1.02ᵗ(200 − d·Σ1.02⁻ᵏ), and is uniform. 80% of it is offset by 3.6/0.01 poles.
func TestAnImpactAndItsOffset(t *testing.T) {
	setting, trial := Setting{Model: fixture.Parse(t, eagles), Years: 20}, Trial{Doubt: true, Runs: new(8000)}
	ratio := func(toll float64) float64 { return 1 - toll*(1-math.Pow(1.02, -20))/(1-1/1.02)/200 }
	odds := fixture.Must(Compare(CompareRequest{Setting: setting, Trial: trial})).Scenarios[0].Option.Futures
	fixture.Near(t, "size ratio", *odds.Ratio, ratio(3), 0.004)
	fixture.Near(t, "its low end", odds.RatioRange[0], ratio(3.95), 0.002)
	fixture.Near(t, "growth ratio", *odds.GrowthRatio, math.Pow(ratio(3), 0.05), 3e-4)
	fixture.Near(t, "the toll that growth makes good", *fixture.Must(LargestImpact(ImpactRequest{Setting: setting, Scenario: "Farm"})).Toll, 200*(1-1/1.02), 0.02)
	setting.Under = "Farm"
	fixture.Near(t, "cost of the offset", decideOn(Problem{Setting: setting, Trial: trial, Aim: "offset"}).Cost, 36000, 500)
	setting.Under = "Road"
	_, err := Forecast(ForecastRequest{Setting: setting})
	fixture.Refused(t, err, "under", "“Road”")
}

// Oracle: with a lognormal start and lognormal years, the posterior of the log count is Kalman's.
func TestARecordIsFilteredAsKalmanWould(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["g"]], "parameters": [{"name": "g", "value": 1, "variation": 0.15}], "population": [100], "countError": 0.1, "populationError": 0.2,
		"record": [{"count": 80}, {}, {"count": 95}]}`)
	yearly := math.Log1p(0.15 * 0.15)
	mean, variance := math.Log(100), 0.04
	first := distuv.Normal{Mu: mean - yearly/2, Sigma: math.Sqrt(variance + yearly + 0.01)}.CDF(math.Log(80))
	for _, entry := range m.Record {
		mean, variance = mean-yearly/2, variance+yearly
		if entry.Count != nil {
			gain := variance / (variance + 0.01)
			mean, variance = mean+gain*(math.Log(*entry.Count)-mean), (1-gain)*variance
		}
	}
	result := fixture.Must(Track(TrackRequest{Model: m, Trial: Trial{Doubt: true, Runs: new(20000)}}))
	fixture.Near(t, "the first count's place", *result.Percentiles[0], first, 0.01)
	fixture.Near(t, "the estimate", result.Estimate[2], math.Exp(mean), 0.6)
	fixture.Near(t, "its error", *result.Next.PopulationError, math.Sqrt(variance), 0.005)
	if result.Percentiles[1] != nil || *result.Status != "on-track" || result.Next.Record != nil {
		t.Errorf("got %+v", result)
	}
}

// Oracle: an exact count after one steady year gives the growth away.
func TestCountsTeachARate(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["g"]], "parameters": [{"name": "g", "value": 1, "range": [0.8, 1.2]}], "population": [100], "record": [{"count": 83}, {"count": 69}]}`)
	result := fixture.Must(Track(TrackRequest{Model: m, Trial: Trial{Doubt: true}}))
	fixture.Near(t, "growth", result.Learned[0].After, 0.83, 0.005)
	same(t, "estimate", result.Estimate[:], 69, 69, 69, 69, 69)
	if *result.Status != "behind" {
		t.Errorf("it is %s", *result.Status)
	}
}

// Oracle: the fence stands and its 30 is gone, with 1 a step of upkeep. The other 16 goes on releases, at once.
func TestOnlyWhatIsLeftIsPlanned(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[1]], "population": [100], "record": [{"bought": [{"action": "Fence", "units": 1}], "count": 80}], "actions": [
		{"name": "Fence", "cost": 25, "setupCost": 5, "upkeep": 1, "whole": true, "maxSpend": 30, "effects": [{"targets": ["[1,1]"], "change": 0.1}]},
		{"name": "Release", "cost": 1, "effects": [{"targets": ["[count]"], "change": 1}]}]}`)
	result := fixture.Must(Best(Request{Setting: Setting{Model: m, Years: 4}, Budget: &model.Budget{Total: new(50.0)}}))
	same(t, "fence", result.Schedule[0], 1, 0, 0, 0)
	fixture.Near(t, "final count", result.Final, 96*1.1*1.1*1.1, 1e-3)
}

// Oracle: arithmetic, step by step.
func TestARuleBuysWithinItsLimits(t *testing.T) {
	m := fixture.Parse(t, fmt.Sprintf(herd, removal("Cull", `"change": -1`, `, "whole": true, "setupCost": 100`), ""))
	rules, budget := []model.Rule{{Action: "Cull", Above: new(200.0), Per: 0.6}}, &model.Budget{Yearly: new(1100.0), Total: new(2500.0)}
	result := fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 4}, Rules: rules, Budget: budget}))
	same(t, "culled", result.Bought[0], 100, 96, 44, 0)
	same(t, "paid", result.Payments, 1100, 960, 440, 0)
	q := fixture.Must(SetQuotas(QuotasRequest{Setting: Setting{Model: m, Years: 4}, Rules: rules, Budget: budget, Target: &model.Target{Count: 400, Limit: new(340.0), By: 1}}))
	for _, row := range append(q.Table, q.Now) {
		fixture.Near(t, fmt.Sprint("the quota at ", row.Count), row.Moved, min(100, math.Floor(0.6*(row.Count-200))), 1e-9)
	}
	for _, choice := range q.Choices {
		if next := 1.2 * (400 - choice.Units); (choice.Within == 1) != (next >= 340 && next <= 400) || choice.Affordable != (choice.Units <= 100) {
			t.Errorf("got %+v", choice)
		}
	}
}

// Oracle: both cost 10 a head, and the second rule has what the first leaves of 1,500.
func TestASecondRuleIsTabledWithinWhatTheFirstLeaves(t *testing.T) {
	m := fixture.Parse(t, fmt.Sprintf(herd, removal("Cull", `"change": -1`, "")+","+removal("Trap", `"change": -1`, ""), ""))
	rules := []model.Rule{{Action: "Cull", Above: new(300.0), Per: 0.5}, {Action: "Trap", Above: new(200.0), Per: 0.5}}
	request := QuotasRequest{Setting: Setting{Model: m, Years: 2}, Rules: rules, Budget: &model.Budget{Yearly: new(1500.0)}, Action: "Trap"}
	q := fixture.Must(SetQuotas(request))
	for _, row := range append(q.Table, q.Now) {
		left := 150 - 0.5*max(0, row.Count-300)
		fixture.Near(t, fmt.Sprint("trapped at ", row.Count), row.Units, min(left, 0.5*(row.Count-200)), 1e-9)
	}
	request.Action = "Fence"
	if _, err := SetQuotas(request); err == nil {
		t.Error("an action with no rule was tabled")
	}
}

func TestARuleBeatsTheFixedPlanAndAGridOfRules(t *testing.T) {
	t.Parallel()
	problem := goatProblem(t, 300, "", model.Target{Count: 420, Limit: new(170.0), By: 1})
	problem.Years, problem.Adapt, problem.Model.CountError = 8, true, 0.08
	d := decideOn(problem)
	own := afresh(problem, d.Schedule, d.Rules...)
	if len(d.Rules) != 1 || *own.Held < 0.78 || *d.Fixed.Futures.Held > 0.78 && d.Fixed.PresentCost < own.MeanCost {
		t.Fatalf("%+v holds in %g, and the fixed plan in %g", d.Rules, *own.Held, *d.Fixed.Futures.Held)
	}
	for level := 100.0; level < 340; level += 40 {
		for _, per := range []float64{0.4, 0.7, 1} {
			if other := afresh(problem, nil, model.Rule{Action: "Cull", Above: &level, Per: per}); *other.Held > 0.81 && other.MeanCost < 0.99*own.MeanCost {
				t.Errorf("%g above %g costs %g, against %g", per, level, other.MeanCost, own.MeanCost)
			}
		}
	}
}

// Oracle: 100·(g + 0.1e)⁴ must reach 120.
func TestToleranceInClosedForm(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["g"]], "parameters": [{"name": "g", "value": 1}], "population": [100], "actions": [{"name": "Help", "cost": 1, "effects": [{"targets": ["g"], "change": 0.1}]}]}`)
	request := ToleranceRequest{Setting: Setting{Model: m, Years: 4}, Schedule: [][]float64{{1}}, Target: &model.Target{Count: 120, By: 4}, Vary: []string{"g", "[effect,1]", "[count]"}}
	result, least := fixture.Must(Tolerance(request)), math.Pow(1.2, 0.25)
	for k, want := range []float64{least - 0.1, 10 * (least - 1), 120 / math.Pow(1.1, 4)} {
		fixture.Near(t, request.Vary[k], *result.Thresholds[k].Value, want, 1e-5)
	}
	fixture.Near(t, "radius", *result.Radius, 1-math.Pow(1.2/math.Pow(1.1, 4), 0.2), 1e-6)
	request.Target = nil
	fixture.Near(t, "growth at which it ends as it began", *fixture.Must(Tolerance(request)).Thresholds[0].Value, 0.9, 1e-6)
}

// Oracle: the best for 30 years is nearly as cheap as any can be for longer, and a longer one can be no cheaper.
func TestLongLinearProblemsWithStagesStayExact(t *testing.T) {
	source := rand.New(rand.NewPCG(36, 1))
	for k := range 12 {
		m := fixture.Parse(t, fmt.Sprintf(`{"matrix": [[0, %g], [%g, %g]], "population": [500, 300], "goal": "decrease", "actions": [
			{"name": "Young", "cost": 65, "effects": [{"targets": ["[count,1]"], "change": -1}]}, {"name": "Old", "cost": 100, "effects": [{"targets": ["[count,2]"], "change": -1}]}]}`,
			2+source.Float64(), 0.5+0.2*source.Float64(), 0.6+0.3*source.Float64()))
		request := Request{Setting: Setting{Model: m, Years: 30, Discount: 0.03 * float64(k%3)}, Target: &model.Target{Count: 300, By: 5}, Budget: &model.Budget{Yearly: new(86000.0)}}
		short := fixture.Must(Best(request))
		request.Years = 40 + 5*k
		long := fixture.Must(Best(request))
		if extra := long.PresentCost/short.PresentCost - 1; long.Guarantee != "exact" || !long.Reachable || extra < -1e-7 || extra > 1e-4 {
			t.Errorf("over %d years it is %s, and costs %g against %g", request.Years, long.Guarantee, long.PresentCost, short.PresentCost)
		}
	}
}

// Keeping a removed horse is dear, so the herd is best held by darts. No one rule then keeps the band.
func TestASecondRuleHoldsWhatOneCannot(t *testing.T) {
	t.Parallel()
	m := fixture.Parse(t, `{"matrix": [["s+f"]], "fecundity": [["f"]], "census": "before", "sexes": "both", "goal": "decrease", "population": [900], "countError": 0.1,
		"parameters": [{"name": "s", "value": 0.9, "max": 1}, {"name": "f", "value": 0.28}], "actions": [
		{"name": "Gather", "cost": 1000, "upkeep": 2000, "lasts": 30, "effects": [{"targets": ["[count]"], "change": -1}]},
		{"name": "Dart", "cost": 300, "lasts": 1, "covers": {"count": 1, "of": "[count]", "females": true}, "effects": [{"targets": ["f"], "change": -0.85, "relative": true}]}]}`)
	problem := Problem{Setting: Setting{Model: m, Years: 15}, Trial: Trial{Doubt: true, Demographic: true}, Target: &model.Target{Count: 450, Limit: new(300.0), By: 5}, Adapt: true}
	d := planOn(problem)
	if own := afresh(problem, d.Schedule, d.Rules...); len(d.Rules) != 2 || *own.Held < 0.78 || *d.Fixed.Futures.Held > 0.5 || own.MeanCost > 1.3*d.Fixed.PresentCost {
		t.Errorf("%+v holds in %g for %g, and the fixed plan in %g for %g", d.Rules, *own.Held, own.MeanCost, *d.Fixed.Futures.Held, d.Fixed.PresentCost)
	}
	for _, rule := range d.Rules {
		if asked := rule.Per * (900 - *rule.Above); rule.Action == "Dart" && asked > 450 && (rule.Most == nil || *rule.Most > 450) {
			t.Errorf("it buys %g darts for 450 mares", asked)
		}
	}
}

func TestAPoorCountDoesNotLowerTheBaseline(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[1]], "population": [100], "countError": 0.2, "record": [{"count": 50}]}`)
	// Nothing changes, so the two counts put the number at 71, give or take 14%. It is over 100 in 7 futures of 1,000.
	result := fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 3}, Trial: Trial{Runs: new(4000), Doubt: true}}))
	fixture.Near(t, "the chance of ending above the start", result.Futures.Improves, 0.007, 0.005)
}

func TestARecordOfOver200StepsIsRefused(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[1]], "population": [1]}`)
	m.Record = make([]model.Entry, 201)
	if _, err := Track(TrackRequest{Model: m}); err == nil || !strings.Contains(err.Error(), "200") {
		t.Errorf("got %v", err)
	}
}

// Over eight years at 14%, one animal more left each year costs what one fewer removed at first saves. So culling back to 492
// is 97% sure, for no more than other levels cost.
func TestALessSurePlanMustBeClearlyCheaper(t *testing.T) {
	t.Parallel()
	m := fixture.Parse(t, `{"matrix": [[1.14]], "goal": "decrease", "population": [600], "countError": 0.06,
		"actions": [{"name": "Cull", "cost": 400, "effects": [{"targets": ["[count]"], "change": -1}]}]}`)
	problem := Problem{Setting: Setting{Model: m, Years: 8}, Trial: Trial{Doubt: true}, Target: &model.Target{Count: 650, Limit: new(400.0), By: 2}, Adapt: true}
	d, sure := planOn(problem), afresh(problem, nil, model.Rule{Action: "Cull", Above: new(492.0), Per: 1})
	if len(d.Rules) != 1 || *d.Futures.Held < 0.9 && d.Futures.MeanCost > 0.95*sure.MeanCost {
		t.Errorf("%+v holds in %g", d.Rules, *d.Futures.Held)
	}
}

func TestARuleHasRivalsAndProgress(t *testing.T) {
	t.Parallel()
	problem := goatProblem(t, 300, "", model.Target{Count: 420, Limit: new(170.0), By: 1})
	problem.Years, problem.Adapt, problem.Model.CountError = 8, true, 0.08
	var heard []float64
	listen := func(done float64) { heard = append(heard, done) }
	early, whole := fixture.Must(Decide(DecisionRequest{Problem: problem, PlanOnly: true, Progress: listen})), decideOn(problem)
	if len(early.Rules) == 0 || !early.Reachable || !reflect.DeepEqual(early.Option, whole.Option) || len(whole.Rivals) == 0 {
		t.Errorf("the plan alone is %+v, and the whole decision %+v with %d rivals", early.Rules, whole.Rules, len(whole.Rivals))
	}
	if !slices.IsSorted(heard) || slices.Max(heard) < 0.8 {
		t.Errorf("progress does not run on through the search for the rule: %v", heard)
	}
}
