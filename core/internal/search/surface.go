package search

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dense"
)

// Surface minimizes a costly function of a few numbers, with no slopes, by a response surface (Box and Wilson 1951). Quadratics
// are fitted to the points tried so far, and the next point is their best within a radius that shrinks.
//
// The loss may have corners, as at a constraint, since only the smooth quantities that it is made of are fitted.
type Surface struct {
	// Measure gives those quantities at a point. Each number should be scaled so that 1 is a bold change.
	Measure func(x []float64) []float64
	Loss    func(quantities []float64) float64
	// Notable is a fall in the loss that earns two more steps.
	Notable float64
	// Stop ends the search early.
	Stop func() bool
}

const (
	// narrowing is what the radius is multiplied by after a point that is no better. One that is, at the edge, undoes that.
	narrowing = 0.75
	// flatness holds the curvatures toward 0 until enough points have been tried to show them.
	flatness = 0.003
	// looksEach is the points, for each number, at which the fitted surface is searched.
	looksEach = 60
)

type sample struct {
	x, quantities []float64
	loss          float64
}

// Minimize starts from 0, tries a radius each way along each number, and then takes so many steps. It gives the best point,
// and the slopes there by quantity and then by number.
func (s Surface) Minimize(numbers int, radius float64, steps int) (x []float64, slopes [][]float64) {
	var tried []sample
	best := 0
	try := func(x []float64) (isBetter bool) {
		quantities := s.Measure(x)
		tried = append(tried, sample{x, quantities, s.Loss(quantities)})
		isBetter = tried[len(tried)-1].loss < tried[best].loss
		if isBetter {
			best = len(tried) - 1
		}
		return isBetter
	}
	try(make([]float64, numbers))
	for k := 0; k < 2*numbers && !s.Stop(); k++ {
		x := slices.Clone(tried[best].x)
		x[k/2] += radius * float64(1-2*(k%2))
		if try(x) && k%2 == 0 {
			k++ // the other way leads back
		}
	}
	source := rand.New(rand.NewPCG(1, 1))
	for step, most := 0, 3*steps; step < min(steps, most) && !s.Stop(); step++ {
		before := tried[best].loss
		move := s.bestMove(fitQuadratics(tried, tried[best], radius), numbers, source)
		length := floats.Norm(move, 2)
		isBetter := try(floats.AddScaledTo(move, tried[best].x, radius, move))
		if !isBetter {
			radius *= narrowing
		} else if length > narrowing {
			radius /= narrowing
		}
		if tried[best].loss < before-s.Notable {
			steps += 2
		}
	}
	for _, weights := range fitQuadratics(tried, tried[best], radius).weights {
		slopes = append(slopes, floats.ScaleTo(make([]float64, numbers), 1/radius, weights[:numbers]))
	}
	return tried[best].x, slopes
}

// quadratics give each quantity, for a move from their centre in radii.
type quadratics struct {
	centre  []float64
	weights [][]float64
}

// terms appends a move's numbers, and then the products of each pair.
func terms(to, move []float64) []float64 {
	to = append(to, move...)
	for i, one := range move {
		for _, other := range move[i:] {
			to = append(to, one*other)
		}
	}
	return to
}

// fitQuadratics passes through a centre, and weighs the other points by how near they are.
func fitQuadratics(tried []sample, centre sample, radius float64) quadratics {
	const nearest = 0.1 // keeps the weight of a very near point finite
	numbers := len(centre.x)
	size := len(terms(nil, centre.x))
	normal := make([]float64, size*size)
	q := quadratics{centre.quantities, make([][]float64, len(centre.quantities))}
	for k := range q.weights {
		q.weights[k] = make([]float64, size)
	}
	move := make([]float64, numbers)
	var row []float64
	for _, point := range tried {
		floats.Scale(1/radius, floats.SubTo(move, point.x, centre.x))
		square := floats.Dot(move, move)
		weight := 1 / (nearest + square*square*square)
		row = terms(row[:0], move)
		for i, term := range row {
			floats.AddScaled(normal[i*size:][:size], weight*term, row)
		}
		for k, quantity := range point.quantities {
			floats.AddScaled(q.weights[k], weight*(quantity-centre.quantities[k]), row)
		}
	}
	for i := range size {
		hold := flatness
		if i < numbers {
			hold *= flatness
		}
		normal[i*size+i] += hold
	}
	for _, weights := range q.weights {
		if !dense.Solve(slices.Clone(normal), weights, false) {
			clear(weights)
		}
	}
	return q
}

// bestMove searches the fitted surface within the radius, by random steps that lengthen when they gain (Rechenberg's rule).
// If nothing there seems better than the centre, it gives any move, which will show more of the surface.
func (s Surface) bestMove(q quadratics, numbers int, source *rand.Rand) []float64 {
	const (
		lengthen = 1.5
		shorten  = 0.93
	)
	quantities := slices.Clone(q.centre)
	least := s.Loss(quantities)
	best, move := make([]float64, numbers), make([]float64, numbers)
	scatter := func(stride float64) {
		for i := range move {
			move[i] = best[i] + stride*source.NormFloat64()
		}
		floats.Scale(1/max(floats.Norm(move, 2), 1), move)
	}
	var row []float64
	stride := 1.0
	for range looksEach * numbers {
		scatter(stride)
		row = terms(row[:0], move)
		for k, weights := range q.weights {
			quantities[k] = q.centre[k] + floats.Dot(weights, row)
		}
		stride *= shorten
		if loss := s.Loss(quantities); loss < least {
			least = loss
			copy(best, move)
			stride = min(stride*lengthen, 1)
		}
	}
	if floats.Norm(best, 2) == 0 {
		scatter(1)
		return move
	}
	return best
}
