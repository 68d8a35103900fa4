// Package dense solves small full matrices, which are given by rows and overwritten.
//
// It calls gonum's unblocked LAPACK routines directly, since package mat would add a twentieth to the download.
package dense

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

var routines gonum.Implementation

// Eigenvalues gives the whole spectrum of an n×n matrix, or nil if it does not converge.
func Eigenvalues(n int, a []float64) []complex128 {
	for _, entry := range a {
		if !(math.Abs(entry) < math.MaxFloat64) {
			return nil
		}
	}
	reals, imaginaries := make([]float64, n), make([]float64, n)
	routines.Dgebal(lapack.Scale, n, a, n, reals)
	routines.Dgehd2(n, 0, n-1, a, n, imaginaries[:n-1], reals)
	for row := 2; row < n; row++ {
		clear(a[row*n : row*n+row-1])
	}
	if routines.Dlahqr(false, false, n, 0, n-1, a, n, reals, imaginaries, 0, n-1, nil, 1) != 0 {
		return nil
	}
	values := make([]complex128, n)
	for i := range values {
		values[i] = complex(reals[i], imaginaries[i])
	}
	return values
}

// Solve replaces b with the x of Ax = b, or of Aᵀx = b. It reports false if A is singular to within rounding.
func Solve(a, b []float64, transposed bool) bool {
	n := len(b)
	pivots := make([]int, len(b))
	routines.Dgetf2(n, n, a, n, pivots)
	least := math.Inf(1)
	most := 0.0
	for i := range n {
		least = min(least, math.Abs(a[i*n+i]))
		most = max(most, math.Abs(a[i*n+i]))
	}
	if !(least > 1e-16*most) {
		return false
	}
	routines.Dgetrs(map[bool]blas.Transpose{false: blas.NoTrans, true: blas.Trans}[transposed], n, 1, a, n, pivots, b, 1)
	return true
}
