package growth

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
)

// rootFinder solves today's matrix with some cells replaced: by its pattern where that works, and otherwise in full.
type rootFinder struct {
	ages   *lifecycle.Ages
	places []int // of the cells that are replaced

	dense    *perron.Solver
	matrix   []float64
	sparse   *perron.Sparse
	planned  bool
	bySparse bool // whether that gave the last root
}

func (f *rootFinder) full(values []float64) []float64 {
	if f.matrix == nil {
		f.matrix = slices.Clone(f.ages.Matrix)
	}
	for e, value := range values {
		f.matrix[f.places[e]] = value
	}
	return f.matrix
}

func (f *rootFinder) solveDense(values []float64) perron.Root {
	f.bySparse = false
	if f.dense == nil {
		f.dense = perron.NewSolver(f.ages.Size)
	}
	return f.dense.Solve(f.full(values))
}

// plan anchors the sparse solver in the class that was dominant at the last dense solve.
func (f *rootFinder) plan() {
	if f.dense == nil {
		f.solveDense(nil)
	}
	cells := slices.Clone(f.places)
	replaced := make([]bool, len(f.matrix))
	for _, k := range f.places {
		replaced[k] = true
	}
	for k, value := range f.ages.Matrix {
		if value > 0 && !replaced[k] {
			cells = append(cells, k)
		}
	}
	f.planned = true
	f.sparse = perron.NewSparse(f.ages.Size, cells, f.dense.Dominant())
	if f.sparse != nil {
		for c, k := range cells {
			f.sparse.Values[c] = f.matrix[k]
		}
	}
}

// solve is NaN if it does not converge. A surface that is solved only once is never planned.
func (f *rootFinder) solve(values []float64) float64 {
	if !f.planned && f.dense != nil {
		f.plan()
	}
	if f.sparse != nil {
		copy(f.sparse.Values, values)
		if lambda, ok := f.sparse.Solve(); ok {
			f.bySparse = true
			return lambda
		}
	}
	root := f.solveDense(values)
	if !root.Converged {
		return math.NaN()
	}
	if f.sparse != nil {
		f.sparse.Expect(root.Lambda)
	}
	return root.Lambda
}

// vectors are those of the last solve, whose values are given again.
func (f *rootFinder) vectors(values []float64) (w, v []float64, ok bool) {
	if f.bySparse {
		w, v, ok = f.sparse.Vectors()
		if ok {
			return w, v, true
		}
		f.solveDense(values)
	}
	return f.dense.Vectors()
}

func (f *rootFinder) work() float64 {
	if !f.planned {
		f.plan()
	}
	if f.sparse != nil {
		return float64(f.sparse.Work())
	}
	n := float64(f.ages.Size)
	return n * n * (n/6 + 4)
}
