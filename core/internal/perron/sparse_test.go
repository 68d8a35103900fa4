package perron

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Oracle: the Solver, whose bounds are proved. Each pattern gets a run of matrices, some with cells at 0.
func TestSparseAgreesOrDeclines(t *testing.T) {
	source, solved, tried := rand.New(rand.NewPCG(16, 1)), 0, 0
	for range 300 {
		n := 1 + source.IntN(40)
		var cells []int
		for k := range n * n {
			if i, j := k/n, k%n; i == j+1 || (i == j || i == 0) && source.IntN(3) > 0 || source.IntN(n*n) < 3 {
				cells = append(cells, k)
			}
		}
		s, full := NewSparse(n, cells, []int{0, n - 1}), make([]float64, n*n)
		for round := 0; s != nil && round < 12; round++ {
			for c, k := range cells {
				if full[k] = 0.2 + 0.3*source.Float64(); k < n {
					full[k] *= math.Pow(10, float64(round/4)*source.Float64())
				}
				if round%4 == 3 && source.IntN(n) == 0 {
					full[k] = 0
				}
				s.Values[c] = full[k]
			}
			oracle := NewSolver(n)
			want := oracle.Solve(full)
			lambda, ok := s.Solve()
			if tried++; !ok {
				continue
			}
			if solved++; math.Abs(lambda-want.Lambda) > want.High-want.Low {
				t.Fatalf("%d stages: got %.17g, want %+v", n, lambda, want)
			}
			w, v, ok := s.Vectors()
			wantW, wantV, _ := oracle.Vectors()
			for i := 0; ok && i < n; i++ {
				if math.Abs(w[i]-wantW[i]) > 1e-8*wantW[i] || math.Abs(v[i]-wantV[i]) > 1e-8*wantV[i] {
					t.Fatalf("%d stages: got %v and %v, want %v and %v", n, w, v, wantW, wantV)
				}
			}
		}
	}
	if solved < tried*3/4 {
		t.Errorf("only %d of %d were solved", solved, tried)
	}
}
