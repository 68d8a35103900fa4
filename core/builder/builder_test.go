package builder

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

// Oracle: the Euler–Lotka equation, Σ l(x)·m(x)·λ⁻ˣ = 1, which no census or staging enters.
func TestEveryFormSatisfiesEulerLotka(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 5))
	for range 100 {
		stages := make([]Stage, 2+source.IntN(3))
		for i := range stages {
			stages[i] = Stage{Survival: 0.2 + 0.7*source.Float64(), Duration: new(1 + source.IntN(4))}
			if i == len(stages)-1 || (i > 0 || *stages[i].Duration > 1) && source.IntN(2) == 0 {
				stages[i].Fecundity = 1 + 5*source.Float64()
			}
		}
		if source.IntN(2) == 0 {
			stages[len(stages)-1].Duration = nil
		}
		for form := range 4 {
			lambda := fixture.Must(Build(Request{stages, []string{"before", "after"}[form%2], form > 1})).Lambda
			total, weight, age := 0.0, 1.0, 0
			for _, stage := range stages {
				if stage.Duration == nil {
					total += weight * stage.Fecundity / (1 - stage.Survival/lambda)
					break
				}
				for range *stage.Duration {
					total, weight, age = total+weight*stage.Fecundity*math.Min(1, float64(age)), weight*stage.Survival/lambda, age+1
				}
			}
			fixture.Near(t, "Euler–Lotka sum", total, 1, 1e-9)
		}
	}
}

func TestFormulasAndRefusals(t *testing.T) {
	stages := []Stage{{"Chick", 0.3, 0, new(1)}, {"Adult", 0.8, 2, nil}}
	after := fixture.Must(Build(Request{Stages: stages, Census: "after"}))
	if row := after.Model.Matrix[0]; row[0].Formula != "s1*m2" || row[1].Formula != "s2*m2" || after.FirstBreeding != 1 {
		t.Errorf("got %+v", after)
	}
	stages[0].Fecundity = 1
	_, err := Build(Request{Stages: stages, Census: "after"})
	fixture.Refused(t, err, "stages.0.fecundity", "next stage")
	_, err = Build(Request{Stages: []Stage{{"Egg", 1.5, 0, new(1)}}, Census: "before"})
	fixture.Refused(t, err, "stages.0.survival", "“Egg” is 1.5")
}
