package robustness

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// farthest is the multiple of a rate's size out to which an unbounded rate is followed.
const farthest = 1e12

// margin is λ's distance from a target, positive on one side of it.
type margin struct {
	surface      *growth.Surface
	target, side float64
	// centre holds the rates before any error, and only the first few, as many as varied, can be wrong.
	centre []float64
	varied int
}

// newMargin is positive on today's side of the target.
func newMargin(today *growth.Today, rates []lifecycle.Rate, target float64) margin {
	surface := growth.NewSurface(today.Model, rates)
	return margin{surface, target, math.Copysign(1, today.Lambda-target), surface.Today(), len(rates)}
}

// goalMargin is positive where λ meets the target. The held rates, unless they also vary, can be set but not wrong.
func goalMargin(today *growth.Today, varied, held []lifecycle.Rate, target float64) margin {
	rates := slices.Clone(varied)
	for _, rate := range held {
		if position(rates, rate) < 0 {
			rates = append(rates, rate)
		}
	}
	m := newMargin(today, rates, target)
	m.side = today.Goal
	m.varied = len(varied)
	return m
}

func position(rates []lifecycle.Rate, rate lifecycle.Rate) int {
	return slices.IndexFunc(rates, func(other lifecycle.Rate) bool { return other.Name == rate.Name })
}

// of counts a λ within rounding of the target as having reached it.
func (m margin) of(lambda float64) float64 { return m.side*(lambda-m.target) - 1e-14*m.target }

func (m margin) at(values []float64) float64 { return m.of(m.surface.Lambda(values)) }

// threshold is the nearest value of the surface's one rate at which the margin runs out, or NaN.
// proven is false if the search gave up on excluding a nearer one.
func (m margin) threshold() (value float64, proven bool) {
	rate := m.surface.Rates[0]
	w := walk{margin: m, budget: 2000}
	if !(w.along(rate.Value) > 0) {
		return rate.Value, true
	}
	value = w.outward(rate.Value, rate.Min)
	limit := rate.Max
	if !math.IsNaN(value) {
		limit = min(limit, 2*rate.Value-value)
	}
	if above := w.outward(rate.Value, limit); !math.IsNaN(above) {
		value = above
	}
	return value, w.budget > 0
}

// walk follows one rate away from today's value.
type walk struct {
	margin
	budget int // of subdivisions
	point  [1]float64
}

func (w *walk) along(value float64) float64 {
	w.point[0] = value
	return w.at(w.point[:])
}

// outward gives the first crossing between start and limit, or NaN. It stops where the matrix becomes invalid.
func (w *walk) outward(start, limit float64) float64 {
	size := math.Abs(start)
	if size == 0 {
		size = 1
	}
	reach := min(math.Abs(limit-start), farthest*max(size, 1))
	for from, distance := start, max(size/4, math.SmallestNonzeroFloat64); ; distance *= 4 {
		to := start + math.Copysign(distance, limit-start)
		last := distance >= reach
		if distance >= math.Abs(limit-start) {
			to = limit
		}
		if math.IsNaN(w.along(to)) {
			to = search.Edge(1e-14, func(value float64) bool { return !math.IsNaN(w.along(value)) }, from, to)
			last = true
		}
		if found := w.first(from, to, 24); last || !math.IsNaN(found) {
			return found
		}
		from = to
	}
}

// first finds the crossing nearest to from. It halves the stretch until λ is provably monotone or clear of the target.
func (w *walk) first(from, to float64, depth int) float64 {
	box := []formula.Interval{{Low: min(from, to), High: max(from, to)}}
	if depth > 0 && w.budget > 0 && w.surface.Trend(0, box) == 0 {
		w.budget--
		if w.of(w.surface.Bound(box, -w.side)) > 0 {
			return math.NaN()
		}
		middle := (from + to) / 2
		if found := w.first(from, middle, depth-1); !math.IsNaN(found) {
			return found
		}
		return w.first(middle, to, depth-1)
	}
	end := w.along(to)
	if !(end <= 0) {
		return math.NaN()
	}
	_, found := search.Crossing(w.along, from, w.along(from), to, end)
	if math.IsNaN(w.along(found)) {
		return math.NaN()
	}
	return found
}
