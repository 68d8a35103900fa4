package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

var unbounded = slices.Repeat([]float64{math.Inf(1)}, 4)

func TestLinearProgrammesWithKnownAnswers(t *testing.T) {
	for name, c := range map[string]struct {
		costs         []float64
		rows          [][]float64
		limits, upper []float64
		want          float64
	}{
		// Beale (1955) and Kuhn made these to cycle under the usual rule.
		"Beale":          {[]float64{-0.75, 150, -0.02, 6}, [][]float64{{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}}, []float64{0, 0, 1}, unbounded, -0.05},
		"Kuhn":           {[]float64{-2, -3, 1, 12}, [][]float64{{-2, -9, 1, 9}, {1.0 / 3, 1, -1.0 / 3, -2}, {2, 3, -1, -12}}, []float64{0, 0, 2}, unbounded, -2},
		"a row twice":    {[]float64{1, 2}, [][]float64{{-1, -1}, {-1, -1}, {-2, -2}}, []float64{-3, -3, -6}, []float64{2, 5}, 4},
		"a single point": {[]float64{1, -1}, [][]float64{{1, 1}, {-1, -1}, {1, -1}, {-1, 1}}, []float64{2, -2, 0, 0}, unbounded[:2], 0},
		"an empty row":   {[]float64{-1}, [][]float64{{0}}, []float64{0}, []float64{7}, -7},
		"no rows":        {[]float64{-1, 1}, nil, nil, []float64{3, 3}, -3},
		"infeasible":     {[]float64{1}, [][]float64{{-1}}, []float64{-2}, []float64{1}, math.NaN()},
		"unbounded":      {[]float64{-1}, [][]float64{{-1}}, []float64{1}, unbounded[:1], math.NaN()},
	} {
		x := Linear(c.costs, c.rows, c.limits, c.upper)
		if (x == nil) != math.IsNaN(c.want) || x != nil && math.Abs(floats.Dot(x, c.costs)-c.want) > 1e-9 {
			t.Errorf("%s: got %v, want a value of %g", name, x, c.want)
		}
	}
}

// Oracle: every vertex, from each three of the limits. Small whole coefficients make many of them degenerate.
func TestLinearMatchesEveryVertex(t *testing.T) {
	source := rand.New(rand.NewPCG(19, 1))
	draw := func(count, low, high int) (values []float64) {
		for range count {
			values = append(values, float64(low+source.IntN(high-low+1)))
		}
		return values
	}
	for k := range 500 {
		costs, limits, upper := draw(3, -2, 2), draw(4, -1, 2), draw(3, 0, 3)
		rows := [][]float64{draw(3, -2, 2), draw(3, -2, 2), draw(3, -2, 2), draw(3, -2, 2)}
		allRows := slices.Concat(rows, [][]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}})
		allLimits := slices.Concat(limits, upper, []float64{0, 0, 0})
		keeps := func(x []float64) bool {
			for i, row := range allRows {
				if floats.Dot(row, x) > allLimits[i]+1e-9 {
					return false
				}
			}
			return true
		}
		best := math.Inf(1)
		for a := range allRows {
			for b := range a {
				for c := range b {
					var x mat.VecDense
					err := x.SolveVec(mat.NewDense(3, 3, slices.Concat(allRows[a], allRows[b], allRows[c])), mat.NewVecDense(3, []float64{allLimits[a], allLimits[b], allLimits[c]}))
					if err == nil && keeps(x.RawVector().Data) {
						best = min(best, floats.Dot(costs, x.RawVector().Data))
					}
				}
			}
		}
		x := Linear(costs, rows, limits, upper)
		if (x == nil) != math.IsInf(best, 0) || x != nil && (!keeps(x) || math.Abs(floats.Dot(costs, x)-best) > 1e-9) {
			t.Fatalf("problem %d: got %v, want a value of %g", k, x, best)
		}
	}
}
