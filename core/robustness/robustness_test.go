package robustness

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/contour"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

func analyze(m model.Model, target float64, vary ...string) Result {
	return fixture.Must(Analyze(Request{Model: m, Target: target, Vary: vary}))
}

func lambda(m model.Model) float64 {
	return fixture.Must(eigen.Analyze(eigen.Request{Model: m})).Lambda
}

// falconSurvival solves the falcon's characteristic equation at λ = 1 for adult survival.
func falconSurvival(breeding, harvest float64) float64 {
	k := (1 - harvest) * 1.66 * 0.5 * 0.544 * 0.67
	return (1 - k*breeding) / (1 + k - k*breeding)
}

// Oracles: the whole percentages of Deines et al. (2007), and the closed form to 1e-12.
func TestFalcon(t *testing.T) {
	falcon := fixture.Example(t, "falcon")
	for _, c := range [][3]float64{{0, 0, 0.04}, {1, 0, 0.13}, {0, 0.05, 0.03}, {1, 0.05, 0.11}} {
		result := analyze(fixture.With(fixture.With(falcon, "B", c[0]), "h", c[1]), 1, "S2")
		fixture.Near(t, "tolerated error", *result.Radius, c[2], 0.005)
		fixture.Near(t, "threshold", *result.Thresholds[0].Value, falconSurvival(c[0], c[1]), 1e-12)
		if !result.RadiusProven || !result.Met {
			t.Errorf("got %+v", result)
		}
	}
	fixture.Near(t, "largest harvest", *analyze(falcon, 1, "h").Thresholds[0].Value, 1-0.2/(0.8*1.66*0.5*0.544*0.67), 1e-12)
	result := analyze(falcon, 1, "B", "S2")
	fixture.Warned(t, result.Warnings, "no-threshold", "young birds")
	if len(result.Boundary.Curves) != 1 || len(result.Boundary.Curves[0]) < 40 {
		t.Fatalf("boundary is %v", result.Boundary.Curves)
	}
	for _, point := range result.Boundary.Curves[0] {
		fixture.Near(t, "boundary", point[1], falconSurvival(point[0], 0), 1e-12)
	}
}

// The second eigenvalue passes 1 at x = 1, where det(I − A) = 0, but λ stays at 1.5.
func TestIgnoresLesserEigenvalues(t *testing.T) {
	result := analyze(fixture.Parse(t, `{"matrix": [[1.5,0],[0.1,"x"]], "parameters": [{"name":"x","value":1.1}]}`), 1, "x")
	if result.Thresholds[0].Value != nil || result.Radius != nil {
		t.Errorf("got %+v", result)
	}
}

// Oracle: in a 1×1 model λ is the formula itself.
func TestClosedForms(t *testing.T) {
	for _, c := range []struct {
		formula       string
		target, value float64
	}{
		{"1+(x-1.3)^2", 1.0001, 1.29},                                 // a narrow dip
		{"2-exp(-((x-3)/0.01)^2)", 1.5, 3 - 0.01*math.Sqrt(math.Ln2)}, // one that no grid would find
		{"2-(x-1.1)^2", 1.75, 0.6},                                    // the nearer of two
		{"1/x", 4, 0.25},
		{"sqrt(2-x)", 0.1, 1.99}, // beside invalid values
		{"x/1e6", 1, 1e6},
	} {
		result := analyze(fixture.Parse(t, `{"matrix": [["`+c.formula+`"]], "parameters": [{"name":"x","value":1}]}`), c.target, "x")
		if result.Thresholds[0].Value == nil || result.Radius == nil {
			t.Fatalf("%s: got %+v", c.formula, result)
		}
		fixture.Near(t, c.formula+" threshold", *result.Thresholds[0].Value/c.value, 1, 1e-9)
		fixture.Near(t, c.formula+" radius", *result.Radius/math.Abs(c.value-1), 1, 1e-7)
	}
}

// Oracle: λ = 1 where f·j = 1 − a; a common error r gives 2·0.3·(1 − r)² = 1 − 0.6(1 − r).
func TestCellsAndStages(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0,2],[0.3,0.6]], "fecundity": [[0,2],[0,0]]}`)
	result := analyze(m, 1, "[1,2]", "[survival]")
	fixture.Near(t, "fecundity", *result.Thresholds[0].Value, 0.4/0.3, 1e-12)
	fixture.Near(t, "adult survival", *result.Thresholds[2].Value, 0.4, 1e-12)
	fixture.Near(t, "radius", *result.Radius, 1-(math.Sqrt(0.36+2.4)-0.6)/1.2, 1e-12)
	if survival := analyze(m, 1.6, "[2,2]").Thresholds[0].Value; survival != nil {
		t.Errorf("survival reaches %v", *survival)
	}
}

// Oracle: brute force. Growth rates raise one cell and lower another, so no proof of monotony applies.
func TestNothingInsideTheRadiusCrosses(t *testing.T) {
	source := rand.New(rand.NewPCG(2, 2))
	for trial := range 20 {
		m := fixture.Stages(source, 2+source.IntN(3))
		var names []string
		for _, p := range m.Parameters {
			names = append(names, p.Name)
		}
		side := float64(trial%2*2 - 1)
		target := lambda(m) * (1 - side*0.15)
		result, worst := analyze(m, target, names...), m
		for _, rate := range result.Thresholds {
			worst = fixture.With(worst, rate.Name, *rate.Worst)
		}
		fixture.Near(t, "λ at the worst combination", lambda(worst), target, 1e-9)
		for range 150 {
			moved := m
			for _, p := range m.Parameters {
				offset := min(max(6*source.Float64()-3, -1), 1)
				moved = fixture.With(moved, p.Name, min(*p.Max, p.Value*(1+*result.Radius*offset)))
			}
			if side*(lambda(moved)-target) < -1e-9 {
				t.Fatalf("λ = %v inside the radius for target %v", lambda(moved), target)
			}
		}
	}
}

// Oracle: λ < 1 in a disc of radius 0.1, whose area the safe outline must enclose.
func TestClosedBoundary(t *testing.T) {
	result := analyze(fixture.Parse(t, `{"goal": "decrease", "matrix": [["0.99+(x-1)^2+(y-1)^2"]],
		"parameters": [{"name":"x","value":1},{"name":"y","value":1}]}`), 1, "x", "y")
	fixture.Near(t, "radius", *result.Radius, 0.1/math.Sqrt2, 1e-9)
	fixture.Near(t, "area", contour.Area(result.Boundary.Safe), math.Pi/100, 1e-4)
}

func TestRefusals(t *testing.T) {
	falcon := fixture.Example(t, "falcon")
	for _, c := range []struct {
		request       Request
		path, mention string
	}{
		{Request{Target: -1, Vary: []string{"B"}}, "target", "-1"},
		{Request{Target: 1}, "vary", "at least one"},
		{Request{Target: 1, Vary: []string{"B", "S9"}}, "vary.1", "S9"},
		{Request{Target: 1, Vary: []string{"B", "B"}}, "vary.1", "twice"},
	} {
		c.request.Model = falcon
		_, err := Analyze(c.request)
		fixture.Refused(t, err, c.path, c.mention)
	}
}
