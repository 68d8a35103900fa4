package robustness

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// worstCase is the nearest combination of rates that reaches the target. Its radius is NaN if there is none.
type worstCase struct {
	radius float64
	worst  []float64
	proven bool
}

// box is the values within a relative error of the centre, and within bounds.
func (m margin) box(radius float64) []formula.Interval {
	box := make([]formula.Interval, len(m.surface.Rates))
	for r, rate := range m.surface.Rates {
		centre := m.centre[r]
		reach := 0.0
		if r < m.varied {
			reach = radius * math.Abs(centre)
		}
		box[r] = formula.Interval{Low: max(rate.Min, centre-reach), High: min(rate.Max, centre+reach)}
	}
	return box
}

func clampTo(box []formula.Interval, values []float64) []float64 {
	clamped := make([]float64, len(values))
	for r, value := range values {
		clamped[r] = min(max(value, box[r].Low), box[r].High)
	}
	return clamped
}

// radius widens the box until it holds a combination past the target. It then shrinks the box until that combination
// just reaches the target, and repeats while the smaller box holds a worse one.
// The rates' own thresholds, if given, are such combinations, so the radius is never larger than any of them.
func (m margin) radius(alone []Threshold) worstCase {
	worst := slices.Clone(m.centre)
	start := m.at(worst)
	if !(start > 0) {
		return worstCase{0, worst, true}
	}
	radius := 1.0 / 256
	least := start
	proven := true
	for r, threshold := range alone {
		if change := threshold.Change; change != nil && (least > 0 || math.Abs(*change) < radius) {
			worst = slices.Clone(m.centre)
			worst[r] = *threshold.Value
			radius = math.Abs(*change)
			least = 0
		}
	}
	for least > 0 {
		if radius > farthest || slices.Equal(m.box(radius), m.box(4*radius)) && radius > 1 {
			return worstCase{math.NaN(), nil, proven}
		}
		radius *= 4
		worst, least, proven = m.lowest(m.box(radius), worst)
	}
	// The solver starts warm, so a point on the target can fall on either side of it by rounding.
	rounding := 1e-11 * m.target
	for range 50 {
		toward := func(radius float64) float64 { return m.at(clampTo(m.box(radius), worst)) }
		if _, nearer := search.Crossing(toward, 0, start, radius, least); toward(nearer) <= rounding {
			radius = nearer
		}
		worst, least, proven = m.lowest(m.box(radius), worst)
		if least > -rounding {
			return worstCase{radius, worst, proven}
		}
	}
	return worstCase{radius, worst, false}
}

// lowest finds the least margin in a box. Rates in which λ is provably monotone go to their worse end.
// Any others are searched, from hint and from seeded starts, and then proven is false.
func (m margin) lowest(box []formula.Interval, hint []float64) (worst []float64, least float64, proven bool) {
	narrowed := slices.Clone(box)
	free := 0
	for r, span := range box {
		switch trend := m.side * m.surface.Trend(r, narrowed); {
		case span.Low == span.High:
		case trend > 0:
			narrowed[r].High = span.Low
		case trend < 0:
			narrowed[r].Low = span.High
		default:
			free++
		}
	}
	worst = clampTo(narrowed, hint)
	least = m.at(worst)
	if math.IsNaN(least) { // the corner is not a valid matrix, so search all of the box
		worst = slices.Clone(m.centre)
		least = m.at(worst)
		narrowed = box
		free = len(box)
	}
	if free == 0 {
		return worst, least, true
	}
	d := newBoxSearch(m, narrowed)
	for _, start := range d.starts(worst, hint) {
		if value := d.Minimize(start); value < least {
			worst = slices.Clone(d.place(start))
			least = value
		}
	}
	return worst, least, false
}

// boxSearch descends the margin in coordinates that run from 0 to 1 across the box.
type boxSearch struct {
	search.Descent
	box    []formula.Interval
	values []float64
}

func newBoxSearch(m margin, box []formula.Interval) *boxSearch {
	d := &boxSearch{box: box, values: make([]float64, len(box))}
	d.Descent = search.Descent{
		Tolerance: 1e-10,
		Value:     func(x []float64) float64 { return m.at(d.place(x)) },
		Gradient: func(_, gradient []float64) bool {
			ok := m.surface.Gradient(gradient)
			for r, span := range box {
				gradient[r] *= m.side * (span.High - span.Low)
			}
			return ok
		},
		Project: func(x []float64) {
			for r := range x {
				x[r] = min(max(x[r], 0), 1)
			}
		},
	}
	return d
}

func (d *boxSearch) place(x []float64) []float64 {
	for r, span := range d.box {
		d.values[r] = span.Low*(1-x[r]) + span.High*x[r]
	}
	return d.values
}

// starts are the given points, and the lowest few of a seeded sample of corners and inner points.
func (d *boxSearch) starts(given ...[]float64) [][]float64 {
	const (
		samples = 96
		kept    = 4
	)
	type candidate struct {
		x     []float64
		value float64
	}
	var sample []candidate
	source := rand.New(rand.NewPCG(1, 1))
	for k := range samples {
		x := make([]float64, len(d.box))
		for r := range x {
			x[r] = source.Float64()
			if k%2 == 0 {
				x[r] = math.Round(x[r])
			}
		}
		value := d.Value(x)
		if !math.IsNaN(value) && !slices.ContainsFunc(sample, func(c candidate) bool { return math.Abs(c.value-value) < 1e-13 }) {
			sample = append(sample, candidate{x, value})
		}
	}
	sorted.By(sample, func(a, b candidate) int { return int(math.Copysign(1, a.value-b.value)) })
	var starts [][]float64
	for _, c := range sample[:min(kept, len(sample))] {
		starts = append(starts, c.x)
	}
	for _, values := range given {
		x := make([]float64, len(d.box))
		for r, span := range d.box {
			if span.High > span.Low {
				x[r] = (values[r] - span.Low) / (span.High - span.Low)
			}
		}
		starts = append(starts, x)
	}
	return starts
}
