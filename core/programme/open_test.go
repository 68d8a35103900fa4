package programme

import (
	"fmt"
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/outlook"
)

// Populations that are crowded, open, or changing. All are invented.

const rats = `{"matrix": [["s+f"]], "fecundity": [["f"]], "census": "before", "goal": "decrease", "population": [%g], "arrivals": [%s],
	"parameters": [{"name": "s", "value": 0.4, "max": 1}, {"name": "f", "value": %g}, {"name": "leak", "value": 10}], "actions": [%s]}`

func idleTotals(m model.Model, years int) []float64 {
	return fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: years}})).Totals
}

// Oracle: N = 0.9N + 10 settles at 100, and from none is 100(1 − 0.9ᵗ).
func TestArrivalsFoundAndHoldAPopulation(t *testing.T) {
	m := fixture.Parse(t, fmt.Sprintf(rats, 0.0, `"leak"`, 0.5, ""))
	same(t, "totals", idleTotals(m, 3), 0, 10, 19, 27.1)
	fixture.Near(t, "the equilibrium", *fixture.Must(outlook.Equilibrium(outlook.Request{Model: m})).Total, 100, 1e-6)
	fixture.Warned(t, fixture.Must(eigen.Analyze(eigen.Request{Model: m})).Warnings, "arrivals-ignored", "leaves out arrivals")
}

// Oracle: none arrive with the chance e⁻².
func TestWithLuckArrivalsArePoisson(t *testing.T) {
	m := fixture.Parse(t, fmt.Sprintf(rats, 0.0, "2", 0.5, ""))
	odds := fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 1}, Trial: Trial{Runs: new(20000), Demographic: true}, Target: &model.Target{By: 1}})).Futures
	fixture.Near(t, "the chance of none", *odds.Held, math.Exp(-2), 0.008)
}

// Oracle: a rat is cheapest before it breeds, so all 300 go. Of the 10 that then arrive, 5 may stay: they become 20, and then 50.
func TestTheExactProgrammeCountsArrivals(t *testing.T) {
	m := fixture.Parse(t, fmt.Sprintf(rats, 300.0, "10", 1.6, byTheHead))
	best := fixture.Must(Best(Request{Setting: Setting{Model: m, Years: 3}, Target: &model.Target{Count: 50, By: 1}}))
	for year, want := range []float64{300, 5, 0} {
		fixture.Near(t, "the cull", best.Schedule[0][year], want, 1e-3)
	}
	if best.Guarantee != "exact" {
		t.Errorf("the guarantee is %s", best.Guarantee)
	}
}

func TestTheArrivalsThatAreSaidToUndoAPlanDo(t *testing.T) {
	problem := Problem{Setting: Setting{Model: fixture.Parse(t, fmt.Sprintf(rats, 300.0, "0", 1.6, byTheHead)), Years: 4}, Trial: Trial{Demographic: true}, Target: &model.Target{Count: 100, By: 1}}
	d := fixture.Must(Decide(DecisionRequest{Problem: problem}))
	with := func(arrivals float64) float64 {
		problem.Model.Arrivals = []model.Cell{{Number: arrivals}}
		return *afresh(problem, d.Schedule).Held
	}
	if fewer, those := with(0.7*d.Undoing.Arrivals), with(d.Undoing.Arrivals); fewer < 0.5 || those > 0.54 {
		t.Errorf("the chance is %.2f with %v arrivals, and %.2f with 30%% fewer", those, d.Undoing.Arrivals, fewer)
	}
}

const fading = `{"matrix": [[0, %s], [0.5, 0.8]], "population": [40, 100], "parameters": [{"name": "f", "value": 0.6 %s}]}`

func TestATimelineIsTheFormulaThatSaysTheSame(t *testing.T) {
	line := fixture.Parse(t, fmt.Sprintf(fading, `"f"`, `, "overTime": [{"step": 8, "value": 0.2}]`))
	formula := fixture.Parse(t, fmt.Sprintf(fading, `"f-0.05*min(step(),8)"`, ""))
	same(t, "totals", idleTotals(line, 12), idleTotals(formula, 12)...)
}

func TestADrawShiftsTheWholeTimeline(t *testing.T) {
	fan := func(cell, more string) []float64 {
		m := fixture.Parse(t, fmt.Sprintf(fading, cell, `, "range": [0.5, 0.7]`+more))
		return fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 12}, Trial: Trial{Runs: new(200), Doubt: true}})).Futures.Fan[12][:]
	}
	same(t, "percentiles", fan(`"f"`, `, "overTime": [{"step": 8, "value": 0.2}]`), fan(`"f-0.05*min(step(),8)"`, "")...)
}

// Oracle: the last step multiplies 100 by the rate, whose standard deviation is 0.05 about any mean.
func TestVariationKeepsItsSizeAlongATimeline(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["1+min(step(),1)*(g-1)"]], "population": [100], "parameters": [{"name": "g", "value": 1.2, "variation": 0.05, "overTime": [{"step": 1, "value": 0.6}]}]}`)
	fan := fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 2}, Trial: Trial{Runs: new(5000)}})).Futures.Fan[2]
	fixture.Near(t, "the median", fan[2], 60, 0.5)
	fixture.Near(t, "the central 90%", fan[4]-fan[0], 2*1.645*5, 0.7)
}

const crowdedHerd = `{"matrix": [["g"]], "population": [%g], "parameters": [{"name": "g", "value": %g}], "crowding": {"form": %q, "capacity": 660, "targets": ["g"] %s}}`

// Oracle: the θ-Ricker and θ-Beverton–Holt curves, in closed form.
func TestRatesAtAnyCountDescribeTheSameCurve(t *testing.T) {
	for form, curve := range map[string]func(density float64) float64{
		"ricker":        func(density float64) float64 { return math.Pow(1.5, 1-density) },
		"beverton-holt": func(density float64) float64 { return 1.5 / (1 + 0.5*density) },
	} {
		for _, shape := range []float64{0.5, 1, 3} {
			growth := func(count float64) float64 { return curve(math.Pow(count/660, shape)) }
			for _, at := range []float64{0, 200, 900} {
				m := fixture.Parse(t, fmt.Sprintf(crowdedHerd, 80.0, growth(at), form, fmt.Sprintf(`, "at": %g, "shape": %g`, at, shape)))
				fixture.Near(t, fmt.Sprint(form, " of shape ", shape, " at ", at), idleTotals(m, 1)[1], 80*growth(80), 1e-6)
			}
		}
	}
}

// Oracle: Beverton–Holt's greatest yield is K(√R − 1)/(√R + 1), which leaves K/(√R + 1).
func TestTheLargestTakeIsTheGreatestSustainedYield(t *testing.T) {
	m := fixture.Parse(t, fmt.Sprintf(crowdedHerd, 658.0, 2.25, "beverton-holt", `, "at": 0`))
	got := fixture.Must(outlook.Regrowth(outlook.RegrowthRequest{Model: m, Count: new(396.0)}))
	fixture.Near(t, "the take", got.LargestTake.Take, 132, 1e-4)
	fixture.Near(t, "those left", got.LargestTake.Left, 264, 0.05)
	fixture.Near(t, "the take that holds 396", got.Holding.Take, 132, 1e-3)
	fixture.Near(t, "the growth of a few", got.Curve[0].Growth, 2.25, 1e-6)
}

func TestTheNextProgrammeCarriesOnWhereThisOneIs(t *testing.T) {
	line := fixture.Parse(t, fmt.Sprintf(fading, `"f"`, `, "overTime": [{"step": 2, "value": 0.5}, {"step": 8, "value": 0.2}]`))
	for _, m := range []model.Model{line, fixture.Parse(t, fmt.Sprintf(crowdedHerd, 100.0, 1.4, "ricker", ""))} {
		whole := idleTotals(m, 10)
		m.Record = make([]model.Entry, 3)
		next := fixture.Must(Track(TrackRequest{Model: m})).Next
		fixture.Near(t, "the last count", idleTotals(*next, 7)[7]/whole[10], 1, 1e-3)
	}
	line.Catastrophes = []model.Catastrophe{{Name: "Drought", Chance: 0.1, OverTime: []model.Waypoint{{Step: 4, Value: 0.3}}, Effects: []model.Effect{{Targets: []string{"f"}, Change: fixture.Exact(-0.1)}}}}
	line.Record = make([]model.Entry, 3)
	drought := fixture.Must(Track(TrackRequest{Model: line})).Next.Catastrophes[0]
	same(t, "the chance, and its next point", []float64{drought.Chance, float64(drought.OverTime[0].Step)}, 0.25, 1)
}

func TestAFractionThatGrowsBackIsReported(t *testing.T) {
	m := fixture.Parse(t, fmt.Sprintf(rats, 300.0, "0", 1.6, byTheHead))
	forecast := func(cull float64) report.Warnings {
		return fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 6}, Schedule: [][]float64{{cull}}})).Warnings
	}
	fixture.Warned(t, forecast(299.8), "fraction-regrows", "0.2 of an individual")
	for _, cull := range []float64{298, 300} {
		if warnings := forecast(cull); warnings.Has("fraction-regrows") {
			t.Errorf("a cull of %v is said to leave a fraction", cull)
		}
	}
}

func TestBadValuesAreRefusedByPlace(t *testing.T) {
	timeline := func(points string) string { return fmt.Sprintf(fading, `"f"`, `, "overTime": [`+points+`]`) }
	for _, c := range []struct{ model, path, mention string }{
		{fmt.Sprintf(rats, 9.0, "-50", 1.0, ""), "model.arrivals.0", "cannot be negative"},
		{fmt.Sprintf(rats, 9.0, "1, 2", 1.0, ""), "model.arrivals", "one for each stage"},
		{fmt.Sprintf(rats, 9.0, `"gap"`, 1.0, ""), "model.arrivals.0", "not a rate"},
		{fmt.Sprintf(rats, 9.0, `"leaving(2)"`, 1.0, ""), "model.arrivals.0", "leaving"},
		{timeline(`{"step": 0, "value": 1}`), "model.parameters.0.overTime.0.step", "from 1"},
		{timeline(`{"step": 5, "value": 1}, {"step": 5, "value": 2}`), "model.parameters.0.overTime.1.step", "in order"},
		{timeline(`{"step": 5, "value": -1}`), "model.parameters.0.overTime.0.value", "minimum"},
		{`{"matrix": [[1]], "population": [5], "catastrophes": [{"name": "Fire", "chance": 0.1, "overTime": [{"step": 5, "value": 4}], "effects": [{"targets": ["[1,1]"], "change": -0.1}]}]}`,
			"model.catastrophes.0.overTime.0.value", "maximum of 1"},
		{fmt.Sprintf(crowdedHerd, 658.0, 1.15, "ricker", ""), "model.crowding.capacity", "over 1,000 times"},
		{fmt.Sprintf(crowdedHerd, 658.0, 1.15, "beverton-holt", ""), "model.crowding.capacity", "sparse population"},
		{fmt.Sprintf(crowdedHerd, 658.0, 0.9, "ricker", `, "at": 0`), "model.crowding.capacity", "not growing"},
		{fmt.Sprintf(crowdedHerd, 658.0, 1.15, "ricker", `, "at": -1`), "model.crowding.at", "negative"},
		{fmt.Sprintf(crowdedHerd, 658.0, 1.15, "ricker", `, "shape": 0`), "model.crowding.shape", "usual curve"},
	} {
		_, err := Forecast(ForecastRequest{Setting: Setting{Model: fixture.Parse(t, c.model), Years: 2}})
		fixture.Refused(t, err, c.path, c.mention)
	}
}
