// Package correlation factors a correlation matrix, or the nearest one that can hold. A matrix is given by its rows below the
// diagonal, and a factor L, with LLᵀ the matrix, by its rows up to and with the diagonal.
package correlation

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// Factor is Cholesky's. The matrix may be singular, as a correlation of 1 makes it. If it cannot hold, the factor is nil, and
// failed is the row at which that shows.
func Factor(matrix [][]float64) (factor [][]float64, failed int) {
	const (
		least = 1e-9
		slack = 1e-4 // in a correlation that the earlier ones have already settled
	)
	factor = [][]float64{}
	for r, stated := range matrix {
		row := make([]float64, r+1)
		for c, value := range stated {
			left := value - floats.Dot(row[:c], factor[c][:c])
			if factor[c][c] > math.Sqrt(least) {
				row[c] = left / factor[c][c]
			} else if math.Abs(left) > slack {
				return nil, r
			}
		}
		left := 1 - floats.Dot(row, row)
		if left < -least {
			return nil, r
		}
		row[r] = math.Sqrt(max(left, 0))
		factor = append(factor, row)
	}
	return factor, 0
}

// Nearest gives the factor of the correlation matrix with the least sum of squared changes, and the largest of those changes.
//
// Each rate is a vector of length 1, and a correlation is the product of two. They start from the factor of a shrunken matrix, and
// each in turn is moved downhill and scaled back, so that every matrix on the way can hold.
func Nearest(matrix [][]float64) (factor [][]float64, moved float64) {
	const (
		mostSweeps = 2000
		mostWork   = 3e7 // sweeps × rows³
		precision  = 1e-4
		// safe keeps the result just inside those that can be factored.
		safe = 1 - 1e-6
	)
	size := len(matrix)
	vectors := shrunk(matrix, search.Edge(precision, func(share float64) bool { return shrunk(matrix, share) != nil }, 0, 1))
	for r, row := range vectors {
		vectors[r] = append(row, make([]float64, size-len(row))...)
	}
	move := make([]float64, size)
	for range min(mostWork/(size*size*size), mostSweeps) {
		for r, vector := range vectors {
			clear(move)
			for c, other := range vectors {
				if c != r {
					floats.AddScaled(move, matrix[max(r, c)][min(r, c)]-floats.Dot(vector, other), other)
				}
			}
			floats.AddScaled(vector, 1/float64(size), move)
			floats.Scale(1/floats.Norm(vector, 2), vector)
		}
	}
	nearest := make([][]float64, size)
	for r, row := range matrix {
		for c, stated := range row {
			nearest[r] = append(nearest[r], floats.Dot(vectors[r], vectors[c]))
			moved = max(moved, math.Abs(nearest[r][c]-stated))
		}
	}
	return shrunk(nearest, safe), moved
}

// shrunk is the factor of a matrix with a share of each correlation, or nil.
func shrunk(matrix [][]float64, share float64) [][]float64 {
	rows := make([][]float64, len(matrix))
	for r, row := range matrix {
		rows[r] = floats.ScaleTo(make([]float64, len(row)), share, row)
	}
	factor, _ := Factor(rows)
	return factor
}
