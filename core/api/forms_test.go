package api

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/builder"
	"github.com/lambda-ledger/lambda-ledger/core/efficiency"
	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/outlook"
	"github.com/lambda-ledger/lambda-ledger/core/plan"
	"github.com/lambda-ledger/lambda-ledger/core/robustness"
)

func randomLife(source *rand.Rand) []builder.Stage {
	stages := make([]builder.Stage, 2+source.IntN(3))
	for i := range stages {
		stages[i] = builder.Stage{Survival: 0.4 + 0.4*source.Float64(), Duration: new(1 + source.IntN(5))}
		if i == len(stages)-1 || (i > 0 || *stages[i].Duration > 1) && source.IntN(3) == 0 {
			stages[i].Fecundity = 1 + 5*source.Float64()
		}
	}
	if source.IntN(3) > 0 {
		stages[len(stages)-1].Duration = nil
	}
	return stages
}

func raise(name, target string, cost float64) model.Action {
	return model.Action{Name: name, Cost: fixture.Exact(cost), Returns: "diminishing", Effects: []model.Effect{{Targets: []string{target}, Change: fixture.Exact(0.05), Relative: true}}}
}

// advice is the figures that belong to a life, and not to the way in which it is written.
func advice(m model.Model) map[string]float64 {
	growth, life := fixture.Must(eigen.Analyze(eigen.Request{Model: m})), fixture.Must(outlook.LifeHistory(outlook.Request{Model: m}))
	best := fixture.Must(plan.Allocate(plan.AllocateRequest{Model: m, Budget: 3}))
	safety := fixture.Must(robustness.Analyze(robustness.Request{Model: m, Target: 0.97 * growth.Lambda, Vary: []string{"s1", "s2"}}))
	none := new(-1.0) // the two rates may be unable to reach the target
	found := map[string]float64{"λ": growth.Lambda, "first breeding": *life.AgeAtFirstBreeding, "R0": *life.NetReproductiveRate, "λ of the plan": best.Lambda, "radius": *cmp.Or(safety.Radius, none)}
	for _, parameter := range growth.Parameters {
		found[parameter.Name] = *parameter.Sensitivity
	}
	for _, action := range fixture.Must(efficiency.Analyze(efficiency.Request{Model: m})).Actions {
		found[action.Name] = *action.Efficiency
	}
	return found
}

func TestEveryFormOfALifeGivesTheSameAdvice(t *testing.T) {
	source := rand.New(rand.NewPCG(11, 4))
	for range 12 {
		stages := randomLife(source)
		var actions []model.Action
		for i := range stages {
			actions = append(actions, raise(fmt.Sprint("Help ", i+1), fmt.Sprint("s", i+1), 1+source.Float64()))
		}
		var first map[string]float64
		for form := range 4 {
			m := fixture.Must(builder.Build(builder.Request{Stages: stages, Census: []string{"before", "after"}[form%2], Compact: form > 1})).Model
			m.Actions = actions
			found := advice(m)
			if form == 0 {
				first = found
			}
			for name, value := range first {
				fixture.Near(t, fmt.Sprintf("%s in form %d", name, form), found[name], value, 1e-6*math.Max(1, value))
			}
		}
	}
}

// After breeding, a compact model's stages are the life's, so a stage's survival is the builder's rate.
func TestAStageSurvivalAfterBreedingIsItsRate(t *testing.T) {
	source := rand.New(rand.NewPCG(11, 5))
	for range 20 {
		stages := randomLife(source)
		stages[len(stages)-1].Duration = nil
		stage := 1 + source.IntN(len(stages))
		var finals [3]float64
		for form, target := range []string{fmt.Sprintf("[survival,%d]", stage), fmt.Sprint("s", stage), fmt.Sprint("s", stage)} {
			m := fixture.Must(builder.Build(builder.Request{Stages: stages, Census: "after", Compact: form < 2})).Model
			m.Actions = []model.Action{raise("Help", target, 1)}
			m.Population = fixture.Must(eigen.Analyze(eigen.Request{Model: m})).StableStage
			finals[form] = fixture.Must(outlook.Project(outlook.ProjectRequest{Model: m, Years: 9, Budget: new(2.0)})).Plan.Totals[9]
		}
		if floats.Max(finals[:]) > floats.Min(finals[:])*(1+1e-9) {
			t.Errorf("by stage, by rate and by age, the plan gives %v", finals)
		}
	}
}

func TestWhatAFormCannotTellIsCautioned(t *testing.T) {
	stages := []builder.Stage{{Survival: 0.5, Duration: new(3)}, {Survival: 0.8, Fecundity: 2}}
	m := fixture.Must(builder.Build(builder.Request{Stages: stages, Census: "after", Compact: true})).Model
	fixture.Warned(t, fixture.Must(eigen.Analyze(eigen.Request{Model: m})).Warnings, "compact", "damping ratio")
	fixture.Warned(t, fixture.Must(outlook.Transient(outlook.Request{Model: m})).Warnings, "compact", "swings")
	value := func() []model.Warning { return fixture.Must(efficiency.Analyze(efficiency.Request{Model: m})).Warnings }
	m.Actions = []model.Action{raise("Fence", "[2,2]", 1)}
	fixture.Warned(t, value(), "survivors-breed", "“Fence”")
	m.Actions, m.Census = []model.Action{raise("Fence", "[survival,2]", 1)}, ""
	fixture.Warned(t, value(), "census-unknown", "“Stage 2”")
	m.Parameters = append(m.Parameters, model.Parameter{Name: "g1", Label: "Young: share that moves on", Value: 0.2})
	fixture.Warned(t, value(), "frozen-share", "Build it again")
	m.Matrix[1][0].Formula = "s1*leaving(4)"
	_, err := eigen.Analyze(eigen.Request{Model: m})
	fixture.Refused(t, err, "model.matrix.1.0", "one duration")
}
