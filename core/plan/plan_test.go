package plan

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

var trials = flag.Int("trials", 60, "the number of random models in each property test")

func allocate(m model.Model, budget float64) AllocateResult {
	return fixture.Must(Allocate(AllocateRequest{Model: m, Budget: budget}))
}

func leastCost(m model.Model, target float64) LeastCostResult {
	return fixture.Must(LeastCost(LeastCostRequest{Model: m, Target: target}))
}

// Oracle: Baxter et al. (2006). $10,000 takes f to 0.5252 and λ to 1.162, or if spent on survival to 1.101.
func TestHoneyeater(t *testing.T) {
	result := allocate(fixture.Example(t, "honeyeater"), 10000)
	fixture.Near(t, "spend", result.Spend[0], 10000, 1e-6)
	fixture.Near(t, "f", result.Rates[0].After, 0.5252, 5e-5)
	fixture.Near(t, "λ", result.Lambda, 1.162, 5e-4)
	λ := result.ByElasticity.Lambda
	fixture.Near(t, "λ by elasticity", λ, 1.101, 5e-4)
	fixture.Near(t, "waste", result.ByElasticity.Waste, 10000-((λ*λ-0.8*λ)/0.8-0.4)/0.064*5112, 1e-4)
	fixture.Warned(t, allocate(fixture.Example(t, "honeyeater"), 30000).Warnings, "far-beyond-price", "5.9 times")
}

func TestKoalaFlips(t *testing.T) {
	result := allocate(fixture.Example(t, "koala"), 3000)
	if result.Spend[0] < 2999.99 || result.Flip == nil || result.Flip.Returns != "diminishing" {
		t.Fatalf("got %+v", result)
	}
	further := allocate(fixture.Example(t, "koala"), 6000).Flip.Spend[0] - result.Flip.Spend[0]
	fixture.Near(t, "Baxter's 110 : 350 of further money", further/3000, 110.0/460, 1e-3)
	fixture.Warned(t, result.Warnings, "advice-flips", "Translocation")
}

// Oracle: at λ = 1, fj = 1 − a, and Buhle's equation 10 gives a = κₐ/(κₐ + κ_f).
func TestOysterDrill(t *testing.T) {
	result := leastCost(fixture.Example(t, "oyster-drill"), 1)
	a := 4.5 / 16.5
	fixture.Near(t, "eggs", result.Spend[0], 12*math.Log(0.8/(1-a)), 1e-6)
	fixture.Near(t, "adults", result.Spend[1], 4.5*math.Log(0.3/a), 1e-6)
	fixture.Near(t, "shadow price", *result.ShadowPrice, 16.5*(2-a), 1e-4) // (κₐ/a) over ∂λ/∂a = 1/(2 − a)
}

func TestMetAndOutOfReach(t *testing.T) {
	bird := fixture.Example(t, "honeyeater")
	met := leastCost(bird, 1)
	fixture.Near(t, "cost", *met.Cost, 0, 0)
	fixture.Warned(t, met.Warnings, "already-met", "already")
	bird.Actions[0].MaxSpend = new(5112.0)
	far := leastCost(bird, 2)
	fixture.Near(t, "best λ", far.Lambda, (1+math.Sqrt(1+4*0.464))/2, 1e-12)
	fixture.Warned(t, far.Warnings, "out-of-reach", "“Nest protection” is at its spending cap; “Survival” is at its limit of 1")
	if far.Reachable || far.Cost != nil {
		t.Errorf("got %+v", far)
	}
}

// Oracle: arithmetic on one or two cells.
func TestLimits(t *testing.T) {
	for _, c := range []struct {
		name, model    string
		budget, lambda float64
		spend          []float64
	}{
		{"two actions on one rate stop at its bound", `"matrix": [["s"]], "parameters": [{"name":"s","value":0.5,"max":1}], "actions": [
			{"name":"a","cost":1,"maxSpend":3,"effects":[{"targets":["s"],"change":0.1}]},
			{"name":"b","cost":2,"effects":[{"targets":["s"],"change":0.1}]}]`, 7, 1, []float64{3, 4}},
		{"set-up cost is not worth paying", `"matrix": [[1]], "actions": [
			{"name":"a","cost":1,"setupCost":6,"effects":[{"targets":["[1,1]"],"change":0.2}]},
			{"name":"b","cost":1,"effects":[{"targets":["[1,1]"],"change":0.1}]}]`, 11, 2.1, []float64{0, 11}},
		{"survival cannot pass 1", `"matrix": [["a+b"]], "fecundity": [[0]], "parameters": [{"name":"a","value":0.3},{"name":"b","value":0.3}],
			"actions": [{"name":"a","cost":1,"effects":[{"targets":["a"],"change":0.1}]}]`, 9, 1, []float64{4}},
		{"a cell cannot fall below 0", `"goal": "decrease", "matrix": [[0.5,"1-h"],[0.5,0]], "parameters": [{"name":"h","value":0}],
			"actions": [{"name":"a","cost":1,"effects":[{"targets":["h"],"change":0.1}]}]`, 50, 0.5, []float64{10}},
		{"a side effect makes more worse", `"matrix": [["x*y"]], "parameters": [{"name":"x","value":1},{"name":"y","value":1}], "actions": [
			{"name":"a","cost":1,"effects":[{"targets":["x"],"change":0.3},{"targets":["y"],"change":-0.1}]}]`, 9, 4.0 / 3, []float64{10.0 / 3}},
		{"neither helps without the other", `"matrix": [[0,0],[0,0]], "actions": [
			{"name":"a","cost":1,"effects":[{"targets":["[1,2]"],"change":1}]},
			{"name":"b","cost":4,"effects":[{"targets":["[2,1]"],"change":1}]}]`, 4, 1, []float64{2, 2}},
	} {
		result := allocate(fixture.Parse(t, "{"+c.model+"}"), c.budget)
		fixture.Near(t, c.name, result.Lambda, c.lambda, 1e-8)
		fixture.Near(t, c.name+": spend", floats.Distance(result.Spend, c.spend, 1), 0, 1e-4)
	}
}

func TestRefusals(t *testing.T) {
	_, err := Allocate(AllocateRequest{Model: fixture.Example(t, "koala"), Budget: -5})
	fixture.Refused(t, err, "budget", "-5")
	_, err = Allocate(AllocateRequest{Model: fixture.Parse(t, `{"matrix": [[1]]}`)})
	fixture.Refused(t, err, "model.actions", "no actions")
	_, err = LeastCost(LeastCostRequest{Target: 2, Model: fixture.Parse(t, `{"matrix": [[1]], "actions": [
		{"name":"Feed","cost":1,"returns":"diminishing","effects":[{"targets":["[1,1]"],"change":1}]}]}`)})
	fixture.Refused(t, err, "model.actions.0.returns", "no upper bound")
}

func randomCase(seed int) (*rand.Rand, model.Model, float64) {
	source := rand.New(rand.NewPCG(uint64(seed), 7))
	m := fixture.WithActions(source, fixture.Stages(source, 2+source.IntN(3)), 2+source.IntN(6))
	return source, m, 200 * math.Pow(50, source.Float64())
}

// Oracle: a random walk that keeps every gain, from random splits and from the answer.
func TestNoSplitBeatsThePlan(t *testing.T) {
	for seed := range *trials {
		source, m, budget := randomCase(seed)
		result, p := allocate(m, budget), fixture.Must(newProblem(m, nil, 0))
		efforts := p.Efforts(result.Spend)
		if floats.Sum(result.Spend) > budget*(1+1e-12) || p.Surface.Overflows(p.Rates(efforts)) {
			t.Errorf("seed %d: %v is not feasible", seed, result.Spend)
		}
		for start := range 8 {
			spend, score := result.Spend, math.Inf(-1)
			for step := range 500 {
				trial := slices.Clone(spend)
				for a := range trial {
					if step == 0 && start > 0 {
						trial[a] = budget * source.Float64() * float64(source.IntN(2))
					} else if source.IntN(2) == 0 {
						trial[a] = max(0, trial[a]+budget*source.NormFloat64()*math.Pow10(-source.IntN(4)))
					}
				}
				floats.Scale(min(1, budget/floats.Sum(trial)), trial)
				tried := p.Efforts(trial)
				if value := p.Score(tried); value > score {
					spend, score = p.Spend(tried), value
				}
			}
			if gain := score - p.Today.Goal*result.Lambda; gain > 1e-7 {
				t.Errorf("seed %d: %.2f beats %.2f by %.2g", seed, spend, result.Spend, gain)
				break
			}
		}
	}
}

func TestAllocateAndLeastCostAreInverses(t *testing.T) {
	for seed := range *trials {
		_, m, budget := randomCase(seed)
		bought := allocate(m, budget)
		target := bought.Baseline + 0.98*(bought.Lambda-bought.Baseline)
		if math.Abs(target-bought.Baseline) < 1e-6 {
			continue
		}
		cheapest := leastCost(m, target)
		if !cheapest.Reachable || *cheapest.Cost > budget {
			t.Errorf("seed %d: %v bought λ = %v, but got %+v", seed, budget, bought.Lambda, cheapest)
			continue
		}
		fixture.Near(t, fmt.Sprint("seed ", seed), allocate(m, *cheapest.Cost).Lambda, target, 1e-7)
	}
}

func TestOrderAndCurrencyChangeNothing(t *testing.T) {
	for seed := range *trials / 3 {
		_, m, budget := randomCase(seed)
		want := allocate(m, budget)
		slices.Reverse(m.Actions)
		for a := range m.Actions {
			action := &m.Actions[a]
			action.Cost, action.SetupCost = fixture.Exact(action.Cost.Low*1024), action.SetupCost*1024
			if action.MaxSpend != nil {
				action.MaxSpend = new(*action.MaxSpend * 1024)
			}
		}
		got := allocate(m, budget*1024)
		fixture.Near(t, fmt.Sprint("seed ", seed), got.Lambda, want.Lambda, 1e-8)
	}
}

// Oracle: on matrix B the plan funds f alone until f = s(1 − √φ)/φ.
func TestCurveMarksTheSwitch(t *testing.T) {
	result := fixture.Must(BudgetCurve(CurveRequest{Budget: 0.3, Model: fixture.Parse(t, `{"matrix": [[0,"f"],["s","s"]],
		"parameters": [{"name":"f","value":0.5},{"name":"s","value":0.55,"max":1}], "actions": [
		{"name":"f","cost":0.3,"effects":[{"targets":["f"],"change":1}]}, {"name":"s","cost":1,"effects":[{"targets":["s"],"change":1}]}]}`)}))
	if len(result.Switches) != 1 || !slices.Equal(result.Switches[0].Starts, []string{"s"}) {
		t.Fatalf("got %+v", result.Switches)
	}
	fixture.Near(t, "switch", result.Switches[0].Budget, 0.55*(1-math.Sqrt(0.3))-0.15, 1e-5)
	for _, point := range result.Points {
		if point.Lambda < max(slices.Max(point.Alone), *point.ByElasticity)-1e-12 {
			t.Errorf("a simpler plan wins at %+v", point)
		}
	}
}

func BenchmarkAllocate(b *testing.B) {
	for _, size := range [][2]int{{9, 5}, {50, 20}} {
		source := rand.New(rand.NewPCG(1, 1))
		m := fixture.WithActions(source, fixture.Stages(source, size[0]), size[1])
		b.Run(fmt.Sprintf("%d stages, %d actions", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				allocate(m, 3000)
			}
		})
	}
}
