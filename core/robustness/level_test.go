package robustness

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

// Oracle: λ = r(1 − h), so the limit for a target of 1 is h = 1 − 1/r at the worst r.
func TestLevelsLieOnTheSafeSide(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 5))
	for round := range 20 {
		r, goal, side := 2.1+source.Float64(), "increase", 1.0
		if round%2 == 1 {
			goal, side = "decrease", -1
		}
		m := fixture.Parse(t, fmt.Sprintf(`{"goal": %q, "matrix": [["r*(1-h)"]], "parameters": [{"name": "r", "value": %v}, {"name": "h", "value": 0.2, "max": 1}]}`, goal, r))
		e := 0.3 * source.Float64()
		result := fixture.Must(SafeLevel(LevelRequest{Model: m, Target: 1, Rate: "h", Vary: []string{"r"}, Error: e}))
		for _, point := range append(result.Curve, [2]float64{e, *result.Level}) {
			if spare := side * (1 - 1/(r*(1-side*point[0])) - point[1]); spare < 0 || spare > 1e-9 {
				t.Errorf("to %s with r = %g, the level %v has %g to spare", goal, r, point, spare)
			}
		}
	}
}
