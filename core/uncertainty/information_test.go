package uncertainty

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

// nested is the value of knowing the last of three prices, and of knowing all, by trying every split in twelfths at
// every point of a grid of the prices. Each price is uniform from 4 to 20, and the budget is 30.
func nested(meets func(units [3]float64) bool, setup float64) (last, all float64) {
	const steps, parts = 24, 12
	var splits [][3]float64
	for a := range parts + 1 {
		for b := range parts + 1 - a {
			split, left := [3]float64{float64(a), float64(b), float64(parts - a - b)}, 30.0
			for _, share := range split {
				left -= setup * min(share, 1)
			}
			floats.Scale(left/parts, split[:])
			splits = append(splits, split)
		}
	}
	price := func(step int) float64 { return 4 + 16*(float64(step)+0.5)/steps }
	blind := make([]float64, len(splits))
	for k := range steps {
		knowing := make([]float64, len(splits))
		for rest := range steps * steps {
			met := 0.0
			for s, split := range splits {
				if meets([3]float64{split[0] / price(rest/steps), split[1] / price(rest%steps), split[2] / price(k)}) {
					knowing[s], met = knowing[s]+1, 1
				}
			}
			all += met
		}
		last += floats.Max(knowing)
		floats.Add(blind, knowing)
	}
	return (last - floats.Max(blind)) / (steps * steps * steps), (all - floats.Max(blind)) / (steps * steps * steps)
}

// Oracle: brute force on the closed form of λ for two stages. When the last action proves dear, the best plan mixes
// the other two.
func TestInformationMatchesNestedBruteForce(t *testing.T) {
	for _, c := range []struct {
		name, goal, returns string
		changes             [3]float64
		setup, target       float64
	}{
		{"linear", "increase", "linear", [3]float64{0.1, 0.05, 0.035}, 0, 0.985},
		{"set-up costs", "increase", "linear", [3]float64{0.1, 0.05, 0.035}, 1, 0.98},
		{"diminishing control", "decrease", "diminishing", [3]float64{-0.14, -0.07, -0.04}, 0, 0.835},
	} {
		today, actions := [3]float64{0.6, 0.3, 0.72}, ""
		for a, rate := range []string{"f", "j", "s"} {
			actions += fmt.Sprintf(`,{"name": %q, "cost": [4, 20], "setupCost": %g, "returns": %q, "effects": [{"targets": [%[1]q], "change": %[4]g}]}`, rate, c.setup, c.returns, c.changes[a])
		}
		m := fixture.Parse(t, `{"goal": "`+c.goal+`", "matrix": [[0, "f"], ["j", "s"]], "actions": [`+actions[1:]+`],
			"parameters": [{"name": "f", "value": 0.6}, {"name": "j", "value": 0.3}, {"name": "s", "value": 0.72}]}`)
		gain, perfect := nested(func(units [3]float64) bool {
			p := today
			for a := range p {
				if c.returns == "linear" {
					p[a] += c.changes[a] * units[a]
				} else {
					p[a] *= math.Exp(c.changes[a] * units[a] / today[a])
				}
			}
			return ((p[2]+math.Sqrt(p[2]*p[2]+4*p[0]*p[1]))/2 >= c.target) == (c.goal == "increase")
		}, c.setup)
		result := fixture.Must(Information(Request{Model: m, Budget: 30, Target: c.target, Samples: new(20000)}))
		found := result.Inputs[slices.IndexFunc(result.Inputs, func(in Input) bool { return in.Label == "Cost of s" })]
		fixture.Near(t, c.name, found.Gain, gain, 4*found.StandardError)
		fixture.Near(t, c.name+", knowing all", result.Perfect, perfect, 0.015)
	}
}
