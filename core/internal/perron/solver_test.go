package perron

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/mat"
)

func solve(a []float64) (*Solver, Root) {
	s := NewSolver(int(math.Sqrt(float64(len(a)))))
	return s, s.Solve(a)
}

func leslie(n int, fecundity func(age int) float64, survival float64) []float64 {
	a := make([]float64, n*n)
	for j := range n {
		a[j] = fecundity(j)
		if j+1 < n {
			a[(j+1)*n+j] = survival
		}
	}
	return a
}

func semelparous(n int, fecundity, survival float64) []float64 {
	a := leslie(n, func(int) float64 { return 0 }, survival)
	a[n-1] = fecundity
	return a
}

func randomMatrix(source *rand.Rand, n int, density float64) []float64 {
	a := make([]float64, n*n)
	for k := range a {
		if source.Float64() < density {
			a[k] = 0.05 + source.Float64()
		}
	}
	return a
}

// Oracle: closed forms, to 1e-13.
func TestClosedForms(t *testing.T) {
	for _, c := range []struct {
		name   string
		a      []float64
		lambda float64
		period int
		simple bool
	}{
		{"one stage", []float64{0.7}, 0.7, 1, true},
		{"zero", []float64{0}, 0, 0, false},
		{"nilpotent", []float64{0, 0, 3, 0}, 0, 0, false},
		{"golden ratio", []float64{0, 1, 1, 1}, math.Phi, 1, true},
		{"biennial", []float64{0, 8, 0.5, 0}, 2, 2, true},
		{"repeated", []float64{0.6, 0, 0.3, 0.6}, 0.6, 1, false},
		{"repeated on paper", []float64{1, 0, 0.5, 0, 0.7, 0.1, 0, 0.3, 0.9}, 1, 1, false},
		{"entries far apart", []float64{0, 1e90, 1e-250, 0}, 1e-80, 2, true},
		{"weakly linked", []float64{0.5, 1e-150, 1e-150, 0.9}, 0.9, 1, true},
		{"cycle of 500", semelparous(500, 1e9, 0.5), math.Exp((math.Log(1e9) + 499*math.Log(0.5)) / 500), 500, true},
		{"cycle with a bottleneck", semelparous(60, 1e-90, 1), math.Pow(1e-90, 1.0/60), 60, true},
		// Σ f·sᵏ/λᵏ⁺¹ = 1 gives λ = f + s; the oldest share is 1e-500.
		{"vector beyond float64", leslie(500, func(int) float64 { return 0.9 }, 0.1), 1, 1, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, root := solve(c.a)
			if !root.Converged || !scalar.EqualWithinRel(root.Lambda, c.lambda, 1e-13) {
				t.Errorf("got %+v, want λ = %v", root, c.lambda)
			}
			if root.Low > c.lambda || root.High < c.lambda {
				t.Errorf("%+v does not enclose %v", root, c.lambda)
			}
			if _, _, ok := s.Vectors(); ok != c.simple || s.Period() != c.period {
				t.Errorf("vectors %v and period %d, want %v and %d", ok, s.Period(), c.simple, c.period)
			}
		})
	}
}

func checkVectors(t *testing.T, s *Solver, a []float64, lambda float64) {
	t.Helper()
	w, v, ok := s.Vectors()
	if !ok {
		t.Fatalf("no vectors for %v", a)
	}
	n := len(w)
	for i := range n {
		var aw, va float64
		for j := range n {
			aw += a[i*n+j] * w[j]
			va += v[j] * a[j*n+i]
		}
		if !scalar.EqualWithinRel(aw, lambda*w[i], 1e-11) || !scalar.EqualWithinRel(va, lambda*v[i], 1e-11) {
			t.Fatalf("entry %d fails the eigenvector equations for %v", i, a)
		}
	}
	if math.Abs(floats.Sum(w)-1) > 1e-13 || math.Abs(floats.Dot(v, w)-1) > 1e-13 {
		t.Fatalf("vectors are not normalized for %v", a)
	}
}

// Oracle: gonum's full spectrum, to 1e-9 for λ and 1e-6 for λ₂. One solver per size, so starts are warm and misleading.
func TestAgreesWithFullSpectrum(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for n := 2; n <= 14; n++ {
		s := NewSolver(n)
		for range 200 {
			a := randomMatrix(source, n, 0.1+source.Float64())
			root := s.Solve(a)
			var spectrum mat.Eigen
			spectrum.Factorize(mat.NewDense(n, n, a), mat.EigenNone)
			var moduli []float64
			for _, value := range spectrum.Values(nil) {
				moduli = append(moduli, cmplx.Abs(value))
			}
			slices.Sort(moduli)
			if !root.Converged || math.Abs(root.Lambda-moduli[n-1]) > 1e-9 {
				t.Fatalf("got %+v, want %v for %v", root, moduli[n-1], a)
			}
			if root.Lambda == 0 {
				continue
			}
			checkVectors(t, s, a, root.Lambda)
			if second, ok := s.Subdominant(); !ok || math.Abs(second-moduli[n-2]) > 1e-6 {
				t.Fatalf("got |λ₂| = %v, want %v for %v", second, moduli[n-2], a)
			}
		}
	}
}

// Oracle: D⁻¹AD has the eigenvalues of A, to 1e-12, for D spanning 80 orders of magnitude.
func TestScalingChangesNothing(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		n := 2 + source.IntN(20)
		a := randomMatrix(source, n, 0.1+0.3*source.Float64())
		_, want := solve(a)
		for i := range n {
			d := math.Pow(10, 80*source.Float64()-40)
			for j := range n {
				a[i*n+j] /= d
				a[j*n+i] *= d
			}
		}
		s, got := solve(a)
		if !got.Converged || !scalar.EqualWithinRel(got.Lambda, want.Lambda, 1e-12) {
			t.Fatalf("got %+v, want %+v for %v", got, want, a)
		}
		if got.Lambda > 0 {
			checkVectors(t, s, a, got.Lambda)
		}
	}
}

func TestConvergesOnWildEntries(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		a := randomMatrix(source, 2+source.IntN(12), 0.3)
		for k := range a {
			a[k] *= math.Pow(10, 24*source.Float64()-16)
		}
		s, root := solve(a)
		if !root.Converged {
			t.Fatalf("got %+v for %v", root, a)
		}
		if s.Simple() {
			checkVectors(t, s, a, root.Lambda)
		}
	}
}

func TestWarmSolveDoesNotAllocate(t *testing.T) {
	a := leslie(9, func(age int) float64 { return float64(age % 4) }, 0.6)
	s, _ := solve(a)
	allocations := testing.AllocsPerRun(50, func() {
		a[1] *= 1.01
		a[8] = 1 - a[8] // changes the classes too
		s.Solve(a)
		s.Vectors()
	})
	if allocations != 0 {
		t.Errorf("%v allocations per solve", allocations)
	}
}

// BenchmarkDominantRoot sets a warm solve beside gonum's general solver.
func BenchmarkDominantRoot(b *testing.B) {
	for _, n := range []int{9, 50} {
		a := leslie(n, func(age int) float64 { return 0.1 * float64(age) }, 0.7)
		b.Run(fmt.Sprint("warm/", n), func(b *testing.B) {
			s := NewSolver(n)
			for i := 0; b.Loop(); i++ {
				a[1] = 0.1 + 0.001*float64(i%100)
				s.Solve(a)
			}
		})
		b.Run(fmt.Sprint("gonum/", n), func(b *testing.B) {
			var spectrum mat.Eigen
			for b.Loop() {
				spectrum.Factorize(mat.NewDense(n, n, a), mat.EigenNone)
			}
		})
	}
}
