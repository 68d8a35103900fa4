package programme

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

func forecast(t *testing.T, text string, setting Setting, schedule ...[]float64) ForecastResult {
	t.Helper()
	setting.Model = fixture.Parse(t, text)
	return fixture.Must(Forecast(ForecastRequest{Setting: setting, Schedule: schedule}))
}

func same(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
	for i := range want {
		fixture.Near(t, fmt.Sprint(what, " ", i), got[i], want[i], 1e-9*(1+math.Abs(want[i])))
	}
}

// Oracle: arithmetic. A unit adds 0.2 to growth from the step after its purchase, then 0.1, and lapses.
func TestTimingAndPayments(t *testing.T) {
	const text = `{"matrix": [[1]], "population": [100], "actions": [{"name": "Clear", "cost": 10, "setupCost": 3, "upkeep": %d, "delay": 1, "lasts": 2, "fade": 0.5,
		"effects": [{"targets": ["[1,1]"], "change": 0.2}]}]}`
	result := forecast(t, fmt.Sprintf(text, 1), Setting{Years: 5, Discount: 1}, []float64{0, 1})
	same(t, "total", result.Totals, 100, 100, 100, 120, 132, 132)
	same(t, "payment", result.Payments, 0, 14, 1, 1, 0)
	same(t, "costs", []float64{result.Cost, result.PresentCost}, 16, 7+0.25+0.125)
	same(t, "total once upkeep stops", forecast(t, fmt.Sprintf(text, 1), Setting{Years: 2, After: 1}, []float64{1}).Totals, 100, 100, 120, 120)
	same(t, "total without upkeep", forecast(t, fmt.Sprintf(text, 0), Setting{Years: 2, After: 1}, []float64{1}).Totals, 100, 100, 120, 132)
}

func TestRemovalsReleasesAndCoverage(t *testing.T) {
	const text = `{"matrix": [[1,0],[0,1]], "population": [30,10], "actions": [
		{"name": "Move", "cost": 1, "effects": [{"targets": ["[count,2]"], "change": -1}, {"targets": ["[count,1]"], "change": 0.5}]},
		{"name": "Cull", "cost": 1, "effects": [{"targets": ["[count]"], "change": -1}]},
		{"name": "Stalk", "cost": 1, "returns": "diminishing", "effects": [{"targets": ["[count]"], "change": -1}]},
		{"name": "Pen", "cost": 1, "yearly": true, "covers": {"count": 4, "of": "[count,2]"}, "effects": [{"targets": ["[2,2]"], "change": 0.5}]}]}`
	// The move asks for 15 of stage 2 and the cull for 5, so each gets half.
	crowded := forecast(t, text, Setting{Years: 1}, []float64{15}, []float64{20})
	same(t, "moved", []float64{crowded.Removed[0][0], crowded.Released[0][0], crowded.Removed[1][0], crowded.Final}, 7.5, 3.75, 17.5, 18.75)
	fixture.Warned(t, crowded.Warnings, "too-few", "“Move”")
	same(t, "stalked", forecast(t, text, Setting{Years: 2}, nil, nil, []float64{20, 20}).Totals, 40, 40*math.Exp(-0.5), 40*math.Exp(-1))
	same(t, "penned", forecast(t, text, Setting{Years: 2, Of: "[count,2]"}, nil, nil, nil, []float64{1, 9}).Totals, 10, 12, 18)
}

// Oracles: the closed forms of Beverton–Holt and Ricker growth. A capacity and its formula must agree.
func TestCrowding(t *testing.T) {
	for form, formula := range map[string]string{"beverton-holt": "r*(1+10/85)/(1+count()/850)", "ricker": "r*exp(log(r)*(100-count(1))/100)", "ceiling": "min(r, 200/count())"} {
		crowding, rate := `"targets": ["r"], "capacity": 200`, 1.05/0.95
		if form == "ceiling" {
			crowding = `"capacity": 200`
		}
		const text = `{"matrix": [[%q]], "population": [100], "parameters": [{"name": "r", "value": %v}] %s}`
		stated := forecast(t, fmt.Sprintf(text, "r", rate, fmt.Sprintf(`, "crowding": {"form": %q, %s}`, form, crowding)), Setting{Years: 900})
		same(t, form, stated.Totals, forecast(t, fmt.Sprintf(text, formula, rate, ""), Setting{Years: 900}).Totals...)
		fixture.Near(t, form+" level", stated.Final, 200, 1e-5)
	}
}

func TestRefusalsNameThePlace(t *testing.T) {
	const fence = `"matrix": [[1.1]], "actions": [{"name": "Fence", "cost": 5, "maxSpend": 5, "whole": true, "effects": [{"targets": ["[1,1]"], "change": 0.1}]}]`
	for _, c := range []struct {
		text          string
		bought        []float64
		path, mention string
	}{
		{fence, nil, "model.population", "count"},
		{fence + `, "population": [9]`, []float64{0.5}, "schedule.0.0", "“Fence” comes only in whole units"},
		{fence + `, "population": [9]`, []float64{1, 1}, "schedule.0.1", "cap allows 1"},
		{fence + `, "population": [9]`, []float64{0, 0, 1}, "schedule.0.2", "year 3"},
		{fence + `, "population": [9], "crowding": {"form": "ricker", "capacity": 5, "targets": ["[1,1]"]}`, nil, "model.crowding.capacity", "not falling"},
		{fence + `, "population": [9], "crowding": {"form": "beverton-holt", "capacity": 9.5, "targets": ["[1,1]"]}`, nil, "model.crowding.capacity", "too close"},
		{`"matrix": [["1/(3-count())"]], "population": [1], "actions": [{"name": "Add", "cost": 1, "effects": [{"targets": ["[count]"], "change": 1}]}]`, []float64{2}, "model.matrix", "no value"},
		{`"matrix": [[1]], "population": [1], "actions": [{"name": "Add", "cost": 1, "effects": [{"targets": ["[count,2]"], "change": 1}]}]`, nil, "model.actions.0.effects.0.targets.0", "“Add”"},
	} {
		_, err := Forecast(ForecastRequest{Setting: Setting{Model: fixture.Parse(t, "{"+c.text+"}"), Years: 2}, Schedule: [][]float64{c.bought}})
		fixture.Refused(t, err, c.path, c.mention)
	}
}

// invent gives a model with counts, perhaps crowding, and actions of every kind.
func invent(source *rand.Rand, actions int) model.Model {
	n := 2 + source.IntN(3)
	m := fixture.Stages(source, n)
	sign, pick := 1.0, func(options ...string) string { return options[source.IntN(len(options))] }
	if m.Census = pick("before", "after"); source.IntN(2) == 0 {
		sign, m.Goal = -1, "decrease"
	}
	for range n {
		m.Population = append(m.Population, 20+60*source.Float64())
	}
	switch source.IntN(4) {
	case 0:
		m.Crowding = &model.Crowding{Form: "ceiling", Capacity: 300}
	case 1:
		m.Matrix[0][n-1].Formula += "*exp(-count(2)/200)*(1+step()/20)"
		m.Fecundity[0][n-1] = m.Matrix[0][n-1]
	}
	for a := range actions {
		action := model.Action{Name: fmt.Sprint("Action ", a+1), Cost: fixture.Exact(50 + 100*source.Float64()), Returns: pick("linear", "diminishing"), Delay: source.IntN(4) / 3}
		group := pick("[count]", "[count,1]", "[count,2]", "[count,1,2]")
		switch source.IntN(5) {
		case 0, 1:
			action.Effects = []model.Effect{{Targets: []string{group}, Change: fixture.Exact(sign * (3 + 15*source.Float64()))}}
			if source.IntN(4) == 0 {
				action.Effects = append(action.Effects, model.Effect{Targets: []string{"[count,2]"}, Change: fixture.Exact(-sign * 2)})
			}
		case 2:
			action.Covers = &model.Coverage{Count: 10 + 40*source.Float64(), Of: group}
			fallthrough
		default:
			action.Effects = []model.Effect{{Targets: []string{pick("s1", "s2", "f2", "[survival,1]", "[2,1]")}, Change: fixture.Exact(sign * (0.1 + 0.4*source.Float64())), Relative: true}}
			if lasts := source.IntN(4); lasts > 0 {
				action.Lasts, action.Fade = &lasts, 0.3*float64(source.IntN(2))
			}
			action.Upkeep = 20 * float64(source.IntN(3)/2)
		}
		if action.SetupCost = 60 * float64(source.IntN(4)/3); source.IntN(2) == 0 {
			action.MaxSpend = new(action.SetupCost + action.Cost.Low*float64(1+source.IntN(2)))
		}
		m.Actions = append(m.Actions, action)
	}
	return m
}

// Oracle: central differences, with corners rounded so that they exist.
func TestTheBackwardPassGivesSlopes(t *testing.T) {
	source := rand.New(rand.NewPCG(13, 1))
	for k := range 150 {
		f := fixture.Must(following.New(Setting{Model: invent(source, 3), Years: 4, After: 2, Of: []string{"", "[count,2]"}[k%2]}, nil)).Trace
		schedule, slopes, weights := dynamics.NewSchedule(3, 4), dynamics.NewSchedule(3, 4), make([]float64, 7)
		for i := range 12 {
			schedule[i/4][i%4], weights[i%7] = 0.1+source.Float64(), source.Float64()
		}
		value := func() (sum float64) {
			f.Run(schedule, 0.1)
			for step, count := range f.Reach {
				sum += weights[step] * count
			}
			return sum
		}
		value()
		f.Back(weights, slopes)
		for a, bought := range schedule {
			for step, units := range slices.Clone(bought) {
				bought[step] = units + 1e-6
				above := value()
				bought[step] = units - 1e-6
				want := (above - value()) / 2e-6
				bought[step] = units
				fixture.Near(t, fmt.Sprintf("model %d: slope by action %d at step %d", k, a, step), slopes[a][step], want, 1e-4*(1+math.Abs(want)))
			}
		}
	}
}

// Oracle: WildLift's printed 17 caribou with no action, 195 for $30.5 million with three quarters of the cows penned, and
// 556 with as many behind a predator fence.
// It buys pens for that share as the herd grows: two at the start, and a third in year 15.
func TestWildLift(t *testing.T) {
	m := fixture.Example(t, "caribou")
	m.Population = stable(penned(m)).Population
	pens := make([]float64, 15)
	pens[0], pens[14] = 2, 1
	fixture.Near(t, "cost", fixture.Must(Forecast(ForecastRequest{Setting: Setting{Model: m, Years: 20}, Schedule: [][]float64{pens}})).Cost, 30.5e6, 0.05e6)
	fixture.Near(t, "penned herd", math.Floor(forecastOf(Setting{Model: penned(m), Years: 20}).Final), 195, 0)
	fenced := fixture.With(fixture.With(m, "c", 0.163+0.75*(0.72-0.163)), "s", 0.853+0.75*(0.95-0.853))
	fixture.Near(t, "herd behind a predator fence", math.Floor(forecastOf(Setting{Model: stable(fenced), Years: 20}).Final), 556, 0)
	fixture.Near(t, "wild herd", forecastOf(Setting{Model: m, Years: 20}).Final, 17, 0.5)
}

// stable starts a model from 100 in its stable stages.
func stable(m model.Model) model.Model {
	m.Population = fixture.Must(eigen.Analyze(eigen.Request{Model: m})).StableStage
	floats.Scale(100, m.Population)
	return m
}

func penned(m model.Model) model.Model {
	return fixture.With(fixture.With(m, "c", 0.163+0.75*0.435), "s", 0.853+0.75*0.05)
}
