package search

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Boxed minimizes a smooth function of many variables, each between two bounds, by projected limited-memory BFGS
// (Nocedal 1980): the last few moves, and the changes in slope that they made, stand in for the curvature.
// gonum's has no bounds. Variables should be scaled to about 1.
type Boxed struct {
	Value func(x []float64) float64
	// Gradient is called only at the point last given to Value.
	Gradient     func(gradient []float64)
	Lower, Upper []float64
}

// pair is one move, the change in gradient that it made, and their product over the free variables.
type pair struct {
	move, turn       []float64
	product, portion float64
}

// Minimize moves x downhill for at most some steps, or until three in a row gain less than a tolerance.
func (b Boxed) Minimize(x []float64, steps int, tolerance float64) float64 {
	const memory = 8
	n := len(x)
	scratch := make([]float64, (4+2*memory)*n)
	take := func() (list []float64) {
		list = scratch[:n]
		scratch = scratch[n:]
		return list
	}
	gradient, previous, direction, trial := take(), take(), take(), take()
	var pairs []pair
	free := make([]int, 0, n)
	for i := range x {
		x[i] = min(max(x[i], b.Lower[i]), b.Upper[i])
	}
	value := b.Value(x)
	reach := 0.25
	idle := 0
	b.Gradient(gradient)
	for ; steps > 0 && idle < 3; steps-- {
		free = free[:0]
		for i, g := range gradient {
			if g < 0 && x[i] < b.Upper[i] || g > 0 && x[i] > b.Lower[i] || x[i] > b.Lower[i] && x[i] < b.Upper[i] {
				free = append(free, i)
			}
		}
		curved := bend(pairs, free, gradient, direction)
		size := floats.Norm(direction, math.Inf(1))
		if !(size > 0) || math.IsInf(size, 0) {
			break
		}
		if !curved || size > 4*reach {
			floats.Scale(min(reach/size*4, math.MaxFloat64), direction)
		}
		next, moved := b.backtrack(x, value, gradient, direction, trial)
		if moved == 0 && !curved {
			break
		}
		if moved == 0 { // the remembered curvature misleads
			for k := range pairs {
				clear(pairs[k].turn)
			}
			continue
		}
		idle++
		if value-next > tolerance {
			idle = 0
		}
		var newest pair
		if len(pairs) < memory {
			newest = pair{move: take(), turn: take()}
		} else {
			newest = pairs[0]
			pairs = append(pairs[:0], pairs[1:]...)
		}
		copy(previous, gradient)
		b.Gradient(gradient)
		floats.SubTo(newest.move, trial, x)
		floats.SubTo(newest.turn, gradient, previous)
		copy(x, trial)
		pairs = append(pairs, newest)
		value = next
		reach = max(moved, reach/2)
	}
	return value
}

// bend fills in the quasi-Newton direction over the free variables, by the two-loop recursion. It reports false if no
// pair showed curvature, and the direction is then the steepest.
func bend(pairs []pair, free []int, gradient, direction []float64) (curved bool) {
	clear(direction)
	for _, i := range free {
		direction[i] = -gradient[i]
	}
	scale := 1.0
	for k := len(pairs) - 1; k >= 0; k-- {
		p := &pairs[k]
		var product, moves, turns, along float64
		for _, i := range free {
			move, turn := p.move[i], p.turn[i]
			product += move * turn
			moves += move * move
			turns += turn * turn
			along += move * direction[i]
		}
		p.product = 0
		if !(product > 1e-8*math.Sqrt(moves*turns)) {
			continue
		}
		p.product = product
		p.portion = along / product
		if !curved {
			scale = product / turns
			curved = true
		}
		for _, i := range free {
			direction[i] -= p.portion * p.turn[i]
		}
	}
	floats.Scale(scale, direction)
	for _, p := range pairs {
		if p.product == 0 {
			continue
		}
		along := 0.0
		for _, i := range free {
			along += p.turn[i] * direction[i]
		}
		along = p.portion - along/p.product
		for _, i := range free {
			direction[i] += along * p.move[i]
		}
	}
	return curved
}

// backtrack shortens a projected step until it gains enough (Armijo's rule). It gives the largest move, or 0 for none.
func (b Boxed) backtrack(x []float64, value float64, gradient, direction, trial []float64) (next, moved float64) {
	for fraction, tries := 1.0, 0; tries < 25; tries++ {
		promised := 0.0
		moved = 0
		for i, here := range x {
			there := here + fraction*direction[i]
			if there < b.Lower[i] {
				there = b.Lower[i]
			} else if there > b.Upper[i] {
				there = b.Upper[i]
			}
			trial[i] = there
			promised += gradient[i] * (there - here)
			if math.Abs(there-here) > moved {
				moved = math.Abs(there - here)
			}
		}
		if moved < 1e-13 {
			break
		}
		shrink := 0.25
		if promised < 0 {
			next = b.Value(trial)
			if next < value && next <= value+1e-4*promised {
				return next, moved
			}
			if lowest := promised / 2 / (promised - next + value); lowest > 0 { // of the parabola through both ends
				shrink = min(max(lowest, 0.05), 0.5)
			}
		}
		fraction *= shrink
	}
	return value, 0
}
