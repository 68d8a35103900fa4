package programme

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/outlook"
)

const manyRuns = 20000

func futuresOf(t *testing.T, text string, years int, trial Trial, schedule ...[]float64) Futures {
	t.Helper()
	trial.Runs = new(manyRuns)
	return *fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: fixture.Parse(t, text), Years: years}, Schedule: schedule, Trial: trial})).Futures
}

func nearChance(t *testing.T, what string, got, want float64) {
	t.Helper()
	fixture.Near(t, what, got, want, 4*math.Sqrt(want*(1-want)/manyRuns))
}

// Oracle: each fire halves a steady population, so it falls below 20 with the third.
func TestCatastrophesAreBinomial(t *testing.T) {
	const text = `{"matrix": [[1]], "population": [100], "catastrophes": [{"name": "Fire", "chance": 0.2, "effects": [{"targets": ["[1,1]"], "change": -0.5, "relative": true}]}]}`
	f := futuresOf(t, text, 10, Trial{Threshold: new(20.0)})
	for _, year := range []int{3, 10} {
		nearChance(t, "extinction", f.Extinction[year], distuv.Binomial{N: float64(year), P: 0.2}.Survival(2))
	}
	simulated := fixture.Must(outlook.Simulate(outlook.Trial{Model: fixture.Parse(t, text), Years: 10, Runs: manyRuns, Threshold: 20}))
	if !slices.Equal(simulated.Extinction, f.Extinction) || *f.Ratio != 1 {
		t.Errorf("simulate gives %v, and forecast %v with a ratio of %g", simulated.Extinction, f.Extinction, *f.Ratio)
	}
	fixture.Near(t, "long-run growth", *simulated.LogGrowth, 0.2*math.Log(0.5), 0.01)
}

// Oracle: two bad years running have the chance ½(ρ + (1 − ρ)/2).
func TestBadYearsComeInRuns(t *testing.T) {
	for _, rho := range []float64{0, 0.6} {
		f := futuresOf(t, fmt.Sprintf(`{"matrix": [[1]], "population": [100], "autocorrelation": %g, "observations": [{"matrix": [[0.5]]}, {"matrix": [[1.5]]}]}`, rho), 2, Trial{Threshold: new(30.0)})
		nearChance(t, "two bad years", f.Extinction[2], (1+rho)/4)
	}
}

// Oracle: the sum of two nearly normal rates has the variance σ²(2 + 2ρ).
func TestRatesVaryTogether(t *testing.T) {
	const text = `{"matrix": [["a+b"]], "population": [1], "correlations": [%s], "parameters": [
		{"name": "a", "value": 0.5, "max": 1, "variation": 0.02}, {"name": "b", "value": 0.5, "max": 1, "variation": 0.02}, {"name": "c", "value": 0.5, "variation": 0.02}]}`
	for _, rho := range []float64{-1, -0.5, 0, 0.7, 1} {
		fan := futuresOf(t, fmt.Sprintf(text, fmt.Sprintf(`{"pair": ["b", "a"], "value": %g}`, rho)), 1, Trial{}).Fan[1]
		fixture.Near(t, fmt.Sprint("spread at ", rho), (fan[4]-fan[0])/2/1.645, 0.02*math.Sqrt(2+2*rho), 0.001)
	}
	_, err := Forecast(ForecastRequest{Trial: Trial{Runs: new(1)}, Setting: Setting{Years: 1, Model: fixture.Parse(t, fmt.Sprintf(text,
		`{"pair": ["a", "b"], "value": 0.9}, {"pair": ["b", "c"], "value": 0.9}, {"pair": ["a", "c"], "value": -0.9}`))}})
	fixture.Refused(t, err, "model.correlations", "cannot all hold")
}

// Oracle: each quantity is uniform, and keeps its draw for the whole run.
func TestDoubtIsDrawnOnceARun(t *testing.T) {
	doubt := Trial{Doubt: true, Threshold: new(100 * math.Pow(0.95, 5))}
	rate := futuresOf(t, `{"matrix": [["r"]], "population": [100], "parameters": [{"name": "r", "value": 1, "range": [0.9, 1.1]}]}`, 5, doubt)
	nearChance(t, "rate below 0.95", rate.Extinction[5], 0.25)
	const action = `{"matrix": [[1]], "population": [100], "actions": [{"name": "A", "cost": [10, 30], "upkeep": 1, "effects": [{"targets": [%q], "change": %s}]}]}`
	effect := futuresOf(t, fmt.Sprintf(action, "[1,1]", "[0, 0.2]"), 2, doubt, []float64{1})
	fixture.Near(t, "assured by the effect", effect.Assured, 100*1.04*1.04, 0.5)
	fixture.Near(t, "95th percentile of cost", effect.Cost[2], 29+2, 0.15)
	release := futuresOf(t, fmt.Sprintf(action, "[count]", "[0, 10]"), 2, doubt, []float64{1, 1})
	fixture.Near(t, "assured by releases", release.Assured, 104, 0.3)
	varying := futuresOf(t, `{"matrix": [["r"]], "population": [100], "parameters": [{"name": "r", "value": 0.5, "max": 1, "range": [0.1, 0.9], "variation": 0.001}]}`, 1, doubt)
	fixture.Near(t, "a varying rate's upper quartile", varying.Fan[1][3], 70, 1)
}

func TestOrderChangesNoFuture(t *testing.T) {
	m := fixture.Example(t, "plover")
	m.Correlations = []model.Correlation{{Pair: [2]string{"s", "j"}, Value: 0.6}}
	m.Catastrophes = []model.Catastrophe{
		{Name: "Storm", Chance: 0.3, Effects: []model.Effect{{Targets: []string{"f"}, Change: model.Estimate{Low: -0.6, High: -0.2}, Relative: true}}},
		{Name: "Dogs", Chance: 0.3, Effects: []model.Effect{{Targets: []string{"f"}, Change: fixture.Exact(-0.2)}}},
	}
	request := ForecastRequest{Setting: Setting{Model: m, Years: 6}, Schedule: [][]float64{{1, 1}, {0, 1}, {4}}, Trial: Trial{Runs: new(200), Doubt: true}}
	before := fixture.Must(Forecast(request)).Futures
	slices.Reverse(m.Parameters)
	slices.Reverse(m.Catastrophes)
	slices.Reverse(m.Actions)
	slices.Reverse(request.Schedule)
	same(t, "median", fixture.Must(Forecast(request)).Futures.Median, before.Median...)
}

func TestAScenarioIsTheModelWithItsChanges(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["s+0.25"]], "population": [100], "parameters": [{"name": "s", "value": 0.8, "max": 1, "variation": 0.05}],
		"actions": [{"name": "Release", "cost": 10, "effects": [{"targets": ["[count]"], "change": 1}]}], "scenarios": [
		{"name": "Toll", "effects": [{"targets": ["[1,1]"], "change": -0.1, "relative": true}]},
		{"name": "Gone", "schedule": [{"action": "Fence", "units": [1]}]},
		{"name": "Mine", "schedule": [{"action": "Release", "units": [5, 5]}]},
		{"name": "Advised", "recommended": true}]}`)
	c := fixture.Must(Compare(CompareRequest{Setting: Setting{Model: m, Years: 4}, Schedule: [][]float64{{5, 5}}}))
	fixture.Near(t, "the toll's ratio", *c.Scenarios[0].Option.Futures.Ratio, math.Pow(0.9, 4), 1e-12)
	fixture.Near(t, "the toll's count", c.Scenarios[0].Option.Final, 100*math.Pow(1.05*0.9, 4), 1e-9)
	fixture.Refused(t, c.Scenarios[1].Error, "model.scenarios.1.schedule.0.action", "“Fence”")
	for _, row := range c.Scenarios[2:] {
		if !reflect.DeepEqual(row.Option, c.Recommended) {
			t.Errorf("%s is %+v, and the recommended plan %+v", row.Name, row.Option, c.Recommended)
		}
	}
}
