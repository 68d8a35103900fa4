package search

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Descent minimizes a function over a convex set by the spectral projected gradient method (Birgin, Martínez and
// Raydan 2000): it steps down the slope, by a length learned from the last step, and comes back to the set.
// gonum's optimizers take no constraints. Variables should be scaled to about 1.
type Descent struct {
	Value func(x []float64) float64
	// Gradient is called only at the point last given to Value. It reports false where there is none, and differences
	// are used instead. It may be nil.
	Gradient func(x, gradient []float64) bool
	// Project moves x to the nearest point of the set.
	Project func(x []float64)
	// Tolerance is the step below which the search ends.
	Tolerance float64
	// Steps is the most that it takes; 400 if 0.
	Steps int
}

// Minimize moves x downhill to a local minimum and returns the value there, which is NaN if it is NaN at the start.
func (d Descent) Minimize(x []float64) float64 {
	n := len(x)
	scratch := make([]float64, 4*n)
	gradient := scratch[:n]
	previous := scratch[n : 2*n]
	direction := scratch[2*n : 3*n]
	trial := scratch[3*n:]
	d.Project(x)
	value := d.Value(x)
	length := math.Inf(1)
	if math.IsNaN(value) {
		return value
	}
	d.slope(x, value, gradient)
	for range cmp.Or(d.Steps, 400) {
		steepest := floats.Norm(gradient, math.Inf(1))
		if steepest == 0 {
			break
		}
		floats.AddScaledTo(direction, x, -min(length, 1e3/steepest), gradient)
		d.Project(direction)
		floats.Sub(direction, x)
		next, fraction := d.backtrack(x, value, gradient, direction, trial)
		if fraction == 0 {
			break
		}
		copy(x, trial)
		copy(previous, gradient)
		value = next
		d.slope(x, value, gradient)
		// Barzilai–Borwein step: the inverse of the curvature along the last move.
		length = math.Inf(1)
		if curvature := floats.Dot(direction, gradient) - floats.Dot(direction, previous); curvature > 0 {
			length = fraction * floats.Dot(direction, direction) / curvature
		}
	}
	return value
}

// Stationary reports whether the slope at x leaves nothing to gain. If not, a descent that ended there met a corner.
func (d Descent) Stationary(x []float64) bool {
	gradient := make([]float64, len(x))
	d.Value(x)
	if d.Gradient == nil || !d.Gradient(x, gradient) {
		return false
	}
	step := floats.AddScaledTo(make([]float64, len(x)), x, -1/max(floats.Norm(gradient, math.Inf(1)), 1e-9), gradient)
	d.Project(step)
	floats.Sub(step, x)
	return -floats.Dot(gradient, step) < 1e-10
}

// backtrack shortens the step until it gains enough (Armijo's rule). The fraction is 0 if no step does.
func (d Descent) backtrack(x []float64, value float64, gradient, direction, trial []float64) (next, fraction float64) {
	size := floats.Norm(direction, math.Inf(1))
	promised := floats.Dot(gradient, direction)
	for fraction = 1; fraction*size > d.Tolerance; fraction /= 3 {
		floats.AddScaledTo(trial, x, fraction, direction)
		next = d.Value(trial)
		if next < value && next <= value+1e-4*fraction*promised {
			return next, fraction
		}
	}
	return value, 0
}

func (d Descent) slope(x []float64, value float64, gradient []float64) {
	undefined := func(g float64) bool { return !(math.Abs(g) <= math.MaxFloat64) }
	if d.Gradient != nil && d.Gradient(x, gradient) && !slices.ContainsFunc(gradient, undefined) {
		return
	}
	for i, here := range x {
		gradient[i] = 0
		for _, step := range [...]float64{1e-7, -1e-7} {
			x[i] = here + step
			if g := (d.Value(x) - value) / step; !undefined(g) {
				gradient[i] = g
				break
			}
		}
		x[i] = here
	}
}

// ProjectOnBudget moves x to the nearest point with 0 ≤ xᵢ ≤ capsᵢ and Σ pricesᵢ·xᵢ ≤ 1, or = 1 if exact.
// Prices are positive.
func ProjectOnBudget(x, prices, caps []float64, exact bool) {
	low, high := 0.0, 0.0
	for i, value := range x {
		high = max(high, value/prices[i])
		if exact {
			low = min(low, (value-1/prices[i])/prices[i])
		}
	}
	excess := func(shift float64) float64 {
		sum := -1.0
		for i, value := range x {
			sum += prices[i] * min(max(value-shift*prices[i], 0), caps[i])
		}
		return sum
	}
	shift := low
	if over := excess(low); over > 0 {
		_, shift = Crossing(excess, low, over, high, -1)
	}
	for i, value := range x {
		x[i] = min(max(value-shift*prices[i], 0), caps[i])
	}
}
