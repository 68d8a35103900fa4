package efficiency

import (
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

func analyze(m model.Model) Result { return fixture.Must(Analyze(Request{Model: m})) }

// Oracle: Baxter et al. (2006), to the last digit printed.
func TestBaxterExamples(t *testing.T) {
	bird := analyze(fixture.Example(t, "honeyeater"))
	fixture.Near(t, "χ", *bird.Actions[0].Chi, 8.3865, 5e-5)
	fixture.Near(t, "break-even cost", *bird.Actions[1].BreakEvenCost, 5961.95, 0.05)
	if *bird.Best != "Nest protection" || *bird.BestByElasticity != "Revegetation" {
		t.Errorf("best is %s, and by elasticity %s", *bird.Best, *bird.BestByElasticity)
	}
	koala := fixture.Example(t, "koala")
	for _, c := range [][3]float64{{110, 350, 0.9974}, {120, 300, 0.7837}, {100, 400, 1.2539}} {
		koala.Actions[0].Cost, koala.Actions[1].Cost = fixture.Exact(100*c[0]), fixture.Exact(100*c[1])
		fixture.Near(t, "koala χ", *analyze(koala).Actions[0].Chi, c[2], 5e-5)
	}
}

// Oracle: the closed forms of Baxter's table 1, to 1e-12. Rows E and H come from differentiating the characteristic equation.
func TestBaxterTable(t *testing.T) {
	const α, β, j, φ = 0.6, 0.9, 0.35, 0.3
	for _, rates := range [][2]float64{{0.5, 0.55}, {1.7, 0.2}, {0.1, 0.95}} {
		f, s := rates[0], rates[1]
		quadratic := func(a float64) func(float64) (float64, float64, float64) {
			root := math.Sqrt(s*s + 4*a*s*f)
			return func(λ float64) (float64, float64, float64) {
				return λ - (s+root)/2, a * s / root, (1 + (s+2*a*f)/root) / 2
			}
		}
		// Each form gives a residual that is 0 at the true λ, then ∂λ/∂f and ∂λ/∂s.
		for matrix, form := range map[string]func(λ float64) (residual, byF, byS float64){
			`[[0,"f"],["s",0]]`: func(λ float64) (float64, float64, float64) {
				return λ - math.Sqrt(s*f), math.Sqrt(s / 4 / f), math.Sqrt(f / 4 / s)
			},
			`[[0,"f"],["s","s"]]`:     quadratic(1),
			`[[0,"f"],["0.6*s","s"]]`: quadratic(α),
			`[[0,"f"],[0.35,"s"]]`: func(λ float64) (float64, float64, float64) {
				root := math.Sqrt(s*s + 4*j*f)
				return λ - (s+root)/2, j / root, (1 + s/root) / 2
			},
			`[[0,0,0,"f"],["0.6*s",0,0,0],[0,"0.9*s",0,0],[0,0,"s",0]]`: func(λ float64) (float64, float64, float64) {
				return λ - math.Pow(f*s*s*s*α*β, 0.25), λ / 4 / f, 3 * λ / 4 / s
			},
			`[[0,0,"f"],["s",0,0],[0,"s","s"]]`: func(λ float64) (float64, float64, float64) {
				d := 3*λ*λ - 2*s*λ
				return λ*λ*λ - s*λ*λ - f*s*s, s * s / d, (2*s*f + λ*λ) / d
			},
			`[[0,"f","f"],["s",0,0],[0,"s",0]]`: func(λ float64) (float64, float64, float64) {
				d := 3*λ*λ - s*f
				return λ*λ*λ - f*s*λ - f*s*s, (s*s + s*λ) / d, (2*s*f + f*λ) / d
			},
			`[[0,"f","f"],["0.6*s",0,0],[0,"0.9*s","s"]]`: func(λ float64) (float64, float64, float64) {
				d := 3*λ*λ - 2*s*λ - α*s*f
				return λ*λ*λ - s*λ*λ - α*f*s*λ - α*(β-1)*f*s*s, (α*s*λ + α*(β-1)*s*s) / d, (λ*λ + α*f*λ + 2*α*(β-1)*f*s) / d
			},
		} {
			m := fixture.Parse(t, `{"matrix": `+matrix+`, "actions": [
				{"name": "f", "cost": 0.3, "effects": [{"targets": ["f"], "change": 1}]},
				{"name": "s", "cost": 1, "effects": [{"targets": ["s"], "change": 1}]}]}`)
			m.Parameters = []model.Parameter{{Name: "f", Value: f}, {Name: "s", Value: s}}
			result := analyze(m)
			residual, byF, byS := form(result.Lambda)
			fixture.Near(t, matrix+" λ", residual, 0, 1e-12)
			fixture.Near(t, matrix+" ε of f", *result.Actions[0].Efficiency, byF/φ, 1e-12)
			fixture.Near(t, matrix+" ε of s", *result.Actions[1].Efficiency, byS, 1e-12)
			fixture.Near(t, matrix+" χ", *result.Actions[0].Chi, byF/φ/byS, 1e-11)
		}
	}
}

// Oracle: for this matrix λ = 2 and the sensitivities are [[2/3, 1/6], [4/3, 1/3]]. Its first cell is 0.6 fecundity and 0.4 survival.
func TestTargetsOnNumericMatrix(t *testing.T) {
	for effects, want := range map[string]float64{
		`{"targets": ["[1,2]"], "change": 0.6}`:                                             0.1,
		`{"targets": ["[2,2]"], "change": 0.3}`:                                             0.1,
		`{"targets": ["[fecundity]"], "change": -0.3, "relative": true}`:                    -0.3 * (0.6*2/3 + 4.0/6),
		`{"targets": ["[survival,1]"], "change": 0.09}`:                                     0.04*2/3 + 0.05*4/3,
		`{"targets": ["[survival]"], "change": [0, 0.2], "relative": true}`:                 0.04*2/3 + 0.05*4/3,
		`{"targets": ["[1,2]"], "change": 0.6}, {"targets": ["[ 2, 1 ]"], "change": -0.03}`: 0.06,
	} {
		m := fixture.Parse(t, `{"matrix": [[1,4],[0.5,0]], "fecundity": [[0.6,4],[0,0]], "actions": [{"name": "a", "cost": 1, "effects": [`+effects+`]}]}`)
		fixture.Near(t, effects, *analyze(m).Actions[0].Efficiency, want, 1e-14)
	}
}

func TestNoActionIsBest(t *testing.T) {
	const base = `"parameters": [{"name": "s", "value": 0.5}, {"name": "p", "value": 1, "max": 1}, {"name": "h", "value": 0}], `
	for _, c := range []struct{ matrix, target, code, mention string }{
		{`[[0,2],[0.5,"0.9-s"]]`, "s", "works-against-goal", "Fence"},
		{`[[0,2],[0.5,"0.9*p"]]`, "p", "at-bound", "limit"},
		{`[[0.5,2],["s",0]], "fecundity": [[0,2],[0,0]]`, "s", "at-bound", "already 1"},
		{`[[0,"2+h"],[0.5,0.5]]`, "h", "relative-to-zero", "as an amount"},
		{`[["s",0],[0.1,0.5]]`, "s", "repeated-root", "do not exist"},
	} {
		result := analyze(fixture.Parse(t, `{`+base+`"matrix": `+c.matrix+`, "actions": [
			{"name": "Fence", "cost": 1, "effects": [{"targets": ["`+c.target+`"], "change": 0.1, "relative": true}]}]}`))
		fixture.Warned(t, result.Warnings, c.code, c.mention)
		if result.Best != nil {
			t.Errorf("%s: best is %s", c.matrix, *result.Best)
		}
	}
}
