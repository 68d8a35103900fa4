package api

import (
	"cmp"
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/efficiency"
	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/outlook"
	"github.com/lambda-ledger/lambda-ledger/core/portfolio"
	"github.com/lambda-ledger/lambda-ledger/core/robustness"
)

func reorder(rows [][]model.Cell, order []int) (moved [][]model.Cell) {
	for _, i := range order {
		row := make([]model.Cell, len(order))
		for c, j := range order {
			row[c] = rows[i][j]
		}
		moved = append(moved, row)
	}
	return moved
}

// answers are the figures that depend neither on the order of stages or actions, nor on the currency.
func answers(m model.Model, rate float64) map[string]float64 {
	growth := fixture.Must(eigen.Analyze(eigen.Request{Model: m}))
	life := fixture.Must(outlook.LifeHistory(outlook.Request{Model: m}))
	safety := fixture.Must(robustness.Analyze(robustness.Request{Model: m, Target: 0.95 * growth.Lambda, Vary: []string{"s1", "s2", "f2"}}))
	split := fixture.Must(portfolio.Analyze(portfolio.Request{Model: m, Confidence: new(0.8), Distribution: "normal"}))
	none := new(-1.0) // the three rates may be unable to reach the target
	found := map[string]float64{"λ": growth.Lambda, "damping": *growth.DampingRatio, "R0": *life.NetReproductiveRate, "radius": *cmp.Or(safety.Radius, none)}
	for _, row := range growth.Elasticity {
		found["elasticities"] += floats.Sum(row)
	}
	for _, parameter := range growth.Parameters {
		found[parameter.Name] = *parameter.Elasticity
	}
	for a, action := range fixture.Must(efficiency.Analyze(efficiency.Request{Model: m})).Actions {
		found[action.Name], found["share of "+action.Name] = *action.Efficiency*rate*1000, split.Shares[a]
	}
	return found
}

func TestOrderAndCurrencyChangeNoAnswer(t *testing.T) {
	source := rand.New(rand.NewPCG(8, 8))
	for range 5 * *mutants {
		m, rate := fixture.Stages(source, 2+source.IntN(7)), math.Pow(10, 8*source.Float64()-4)
		var converted []model.Action
		for _, target := range []string{"s1", "s2", "f2"} {
			low := 100 + 200*source.Float64()
			action := model.Action{Name: "Raise " + target, Cost: model.Estimate{Low: low, High: low * (1.2 + source.Float64())},
				Effects: []model.Effect{{Targets: []string{target}, Change: fixture.Exact(0.05), Relative: true}}}
			m.Actions = append(m.Actions, action)
			action.Cost = model.Estimate{Low: rate * action.Cost.Low, High: rate * action.Cost.High}
			converted = slices.Insert(converted, 0, action)
		}
		other, order := m, source.Perm(len(m.Matrix))
		other.Matrix, other.Fecundity, other.Actions = reorder(m.Matrix, order), reorder(m.Fecundity, order), converted
		before, after := answers(m, 1), answers(other, rate)
		fixture.Near(t, "the sum of elasticities", before["elasticities"], 1, 1e-12)
		for name, value := range before {
			fixture.Near(t, name, after[name], value, 1e-7)
		}
	}
}

// The calls that plan over years and futures, asked with the actions and rates in reverse and prices 1,024 times as high.
func TestOrderAndCurrencyChangeNoDecision(t *testing.T) {
	figures := map[string][]string{
		"decide":       {"final", "futures.risk", "futures.assured", "noAction.futures.risk"},
		"decideGrowth": {"lambda", "probability"},
		"compare":      {"noAction.futures.assured", "scenarios.0.option.futures.ratio"},
		"confidence":   {"interval.0", "interval.1"},
		"equilibrium":  {"total"},
	}
	for name, paths := range figures {
		request := sample(t, name)
		m := fixture.Parse(t, string(fixture.Must(json.Marshal(request["model"]))))
		delete(request, "schedule")
		if name == "compare" {
			m.Scenarios = m.Scenarios[:1]
		}
		before, _ := ask(t, name, request, m, nil)
		slices.Reverse(m.Actions)
		slices.Reverse(m.Parameters)
		for a := range m.Actions {
			action := &m.Actions[a]
			action.Cost, action.SetupCost, action.Upkeep = model.Estimate{Low: 1024 * action.Cost.Low, High: 1024 * action.Cost.High}, 1024*action.SetupCost, 1024*action.Upkeep
			if action.MaxSpend != nil {
				*action.MaxSpend *= 1024
			}
		}
		budget, _ := request["budget"].(map[string]any)
		for limit, money := range budget {
			budget[limit] = 1024 * money.(float64)
		}
		after, _ := ask(t, name, request, m, nil)
		for _, path := range paths {
			want, found := before[name+"."+path]
			if fixture.Near(t, name+"."+path, after[name+"."+path], want, 1e-5*want); !found {
				t.Errorf("%s gives no %s", name, path)
			}
		}
	}
}

// Every size is within its own limit, but their product is not.
func TestTheProductOfSizesIsLimited(t *testing.T) {
	const n = 200
	m := model.Model{Population: slices.Repeat([]float64{1}, n), SampleSizes: make([]float64, n), Matrix: slices.Repeat([][]model.Cell{slices.Repeat([]model.Cell{{Number: 1.0 / n}}, n)}, n),
		Actions: []model.Action{{Name: "A", Cost: model.Estimate{Low: 1, High: 2}, Effects: []model.Effect{{Targets: []string{"[1,1]"}, Change: fixture.Exact(0.1)}}}}}
	axis := func(name string) map[string]any {
		return map[string]any{"name": name, "from": 0, "to": 1, "steps": 1000}
	}
	for name, c := range map[string]struct {
		request    map[string]any
		path, cure string
	}{
		"sweep":      {map[string]any{"x": axis("[1,1]"), "y": axis("[2,2]")}, "x.steps", "fewer steps"},
		"robustPlan": {map[string]any{"budget": 1, "target": 1, "samples": 100000}, "samples", "fewer samples"},
		"simulate":   {map[string]any{"years": 1000, "runs": 1000000, "threshold": 1}, "runs", "Use at most"},
		"forecast":   {map[string]any{"years": 100, "runs": 100000, "schedule": []any{}}, "runs", "Use at most"},
		"programme":  {map[string]any{"years": 200, "budget": map[string]any{"total": 1}}, "years", "fewer years"},
	} {
		c.request["model"] = m
		fixture.Refused(t, refusal(t, Call(name, fixture.Must(json.Marshal(c.request)), nil)), c.path, c.cure)
	}
}
