package search

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Ellipsoid closes in on a minimum within a radius of x. It is slow but, unlike a descent, follows sharp valleys.
// Each step halves an ellipsoid that holds the minimum, and wraps the good half in a smaller one (Shor 1977).
//
// cut fills in a direction in which nothing better lies: a subgradient, or the normal of a broken constraint. It keeps
// the best point that it has seen, and gives the fall from this one that would be of use. The search ends when the
// subgradient promises no such fall within the ellipsoid, or when that has a mean radius of precision.
func Ellipsoid(x []float64, radius, precision float64, cut func(x, normal []float64) (wanted float64)) {
	n := len(x)
	size := float64(len(x))
	x = slices.Clone(x)
	// The ellipsoid is x + Bu for |u| ≤ 1. Keeping B, not BBᵀ, keeps it positive definite.
	b := make([]float64, n*n)
	scratch := make([]float64, 3*n)
	normal := scratch[:n]
	unit := scratch[n : 2*n]
	axis := scratch[2*n:]
	for i := range n {
		b[i*n+i] = radius
	}
	along := size / (size + 1)
	across := 1.0
	if n > 1 {
		across = size / math.Sqrt(size*size-1)
	}
	steps := size * math.Log(precision/radius) / math.Log(along*math.Pow(across, size-1))
	for range int(steps) {
		wanted := cut(x, normal)
		clear(unit)
		for i, entry := range normal {
			floats.AddScaled(unit, entry, b[i*n:(i+1)*n])
		}
		length := floats.Norm(unit, 2)
		if !(length > wanted && length <= math.MaxFloat64) {
			return
		}
		floats.Scale(1/length, unit)
		for i := range n {
			row := b[i*n : (i+1)*n]
			axis[i] = floats.Dot(row, unit)
			floats.Scale(across, row)
			floats.AddScaled(row, (along-across)*axis[i], unit)
		}
		floats.AddScaled(x, -1/(size+1), axis)
	}
}
