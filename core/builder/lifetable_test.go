package builder_test

import (
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/builder"
)

// λ must solve the Euler–Lotka equation, Σ lₓ mₓ λ⁻ˣ = 1, whichever column states survival.
func TestLifeTableSolvesEulerLotka(t *testing.T) {
	lx, mx := []float64{1, 0.8, 0.4, 0.2, 0.1}, []float64{0, 0.5, 2, 2, 1}
	for column, values := range map[string][]float64{"lx": {500, 400, 200, 50}, "sx": {0.8, 0.5, 0.25, 0}, "qx": {0.2, 0.5, 0.75, 1}} {
		table, err := builder.FromLifeTable(builder.TableRequest{Column: column, Rows: []builder.Row{
			{Value: values[0]}, {Value: values[1], Fecundity: 0.5}, {Value: values[2], Fecundity: 2, Steps: new(2)}, {Value: values[3], Fecundity: 1},
		}})
		if err != nil {
			t.Fatal(err)
		}
		built, err := builder.Build(builder.Request{Stages: table.Stages, Census: "before"})
		if err != nil {
			t.Fatal(err)
		}
		sum := 0.0
		for x := range lx {
			sum += lx[x] * mx[x] * math.Pow(built.Lambda, -float64(x))
		}
		if math.Abs(sum-1) > 1e-9 {
			t.Errorf("%s: the sum is %v", column, sum)
		}
	}
}
