package search

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// Oracle: Rosenbrock's valley has its least at (1, 1), and at (½, ¼) if x may not pass ½.
func TestBoxedFollowsACurvedValley(t *testing.T) {
	for most, want := range map[float64][]float64{2: {1, 1}, 0.5: {0.5, 0.25}} {
		var x, y float64
		b := Boxed{
			Value: func(at []float64) float64 {
				x, y = at[0], at[1]
				return (1-x)*(1-x) + 100*(y-x*x)*(y-x*x)
			},
			Gradient: func(slopes []float64) { slopes[0], slopes[1] = -2*(1-x)-400*x*(y-x*x), 200*(y-x*x) },
			Lower:    []float64{-2, -2}, Upper: []float64{most, 2},
		}
		at := []float64{-1.2, 1}
		b.Minimize(at, 500, 1e-16)
		if !floats.EqualApprox(at, want, 1e-6) {
			t.Errorf("up to %g it ends at %v, want %v", most, at, want)
		}
	}
}

func TestCrossingAndEdgeBracketARoot(t *testing.T) {
	f := func(x float64) float64 { return 2 - x*x*x }
	if inside, outside := Crossing(f, 0, f(0), 100, f(100)); !(f(inside) > 0 && f(outside) <= 0 && outside-inside < 1e-12) {
		t.Errorf("the cube root of 2 is not between %g and %g", inside, outside)
	}
	if edge := Edge(1e-9, func(x float64) bool { return x >= math.Pi }, 10, 0); edge < math.Pi || edge > math.Pi+1e-7 {
		t.Errorf("the edge is %.12g", edge)
	}
}
