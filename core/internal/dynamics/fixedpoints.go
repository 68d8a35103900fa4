package dynamics

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dense"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// FixedPoint is counts, by class and not all 0, that a step with no action leaves unchanged.
type FixedPoint struct {
	Counts []float64
	// Stable is true if every eigenvalue of the step's Jacobian is inside the unit circle.
	Stable bool
}

// FixedPoints lists those that it finds, from the least, and gives the total that today's counts come to in the long run.
//
// It follows the growth of a population that is held at each total from 2⁻³⁰ to 2⁴⁰ times today's, and starts Newton's
// method wherever that growth crosses 1 or comes nearest to it.
func (s *System) FixedPoints() (points []FixedPoint, fate float64) {
	const (
		perDoubling = 8
		below       = 30
		above       = 40
	)
	tr := s.newSingleStep()
	today := s.Scale()
	var starts [][]float64
	var gaps []float64
	mix := s.Mix()
	for k := -below * perDoubling; k <= above*perDoubling; k++ {
		counts, growth := tr.holdAt(today*math.Exp2(float64(k)/perDoubling), mix)
		starts = append(starts, counts)
		gaps = append(gaps, growth-1)
	}
	later := slices.Clone(s.Start)
	for range 50 * s.settlingRounds() {
		next, _ := tr.from(later)
		copy(later, next)
	}
	tries := [][]float64{later}
	for k := 1; k+1 < len(gaps); k++ {
		nearest := math.Abs(gaps[k]) < min(math.Abs(gaps[k-1]), math.Abs(gaps[k+1]), 0.1)-1e-9
		if nearest || (gaps[k] > 0) != (gaps[k+1] > 0) && math.Abs(gaps[k]-gaps[k+1]) > 1e-9 {
			tries = append(tries, starts[k-1], starts[k], starts[k+1])
		}
	}
	for _, start := range tries[:min(len(tries), 4+1e8/(len(mix)*len(mix)*len(mix)+1e6))] {
		counts := tr.newton(start)
		if counts != nil && !slices.ContainsFunc(points, func(p FixedPoint) bool { return floats.Distance(p.Counts, counts, 1) < 1e-5*floats.Sum(counts) }) {
			points = append(points, FixedPoint{counts, tr.isStable(counts)})
		}
	}
	sorted.By(points, func(a, b FixedPoint) int { return cmp.Compare(floats.Sum(a.Counts), floats.Sum(b.Counts)) })
	return points, floats.Sum(later)
}

// settlingRounds is the steps that a mix of stages is given to settle: fewer for a large model.
func (s *System) settlingRounds() int { return min(max(2e5/s.Work(), 5), 60) }

// holdAt gives the counts and the growth of a population that is cut back to a total at every step, in all stages alike.
// It starts from a mix, which it leaves as it settled.
func (tr singleStep) holdAt(total float64, mix []float64) (counts []float64, growth float64) {
	floats.AddConst(1e-9, mix) // so that a stage which is empty at one total may fill at the next
	counts = make([]float64, len(mix))
	for range tr.system.settlingRounds() {
		next, defined := tr.from(floats.ScaleTo(counts, total/floats.Sum(mix), mix))
		growth = floats.Sum(next) / total
		if !defined || !(growth > 1e-200) {
			break
		}
		floats.AddScaled(mix, 1/total/growth, next)
		floats.Scale(1/floats.Sum(mix), mix)
	}
	return counts, growth
}

// GrowthWhenHeld gives that growth as a function of the total. It settles best on totals that are near each other.
func (s *System) GrowthWhenHeld() func(total float64) float64 {
	tr := s.newSingleStep()
	mix := s.Mix()
	return func(total float64) float64 {
		_, growth := tr.holdAt(total, mix)
		return growth
	}
}

// jacobian is the slope of the next counts by the present ones, a backward pass for each row.
func (tr singleStep) jacobian(counts []float64) []float64 {
	n := len(counts)
	j := make([]float64, n*n)
	weights := make([]float64, n)
	tr.from(counts)
	for i := range n {
		weights[i] = 1
		row, _ := tr.pull(weights)
		copy(j[i*n:], row)
		weights[i] = 0
	}
	return j
}

// newton solves (F(n) − n)/N = 0, with N the total, since the division removes the root at 0. It is nil if it fails.
func (tr singleStep) newton(start []float64) []float64 {
	n := len(start)
	counts := slices.Clone(start)
	step := make([]float64, n)
	for range 40 {
		total := floats.Sum(counts)
		next, defined := tr.from(counts)
		if !defined || !(total > 1e-12*tr.system.Scale() && total < Countless/10) {
			return nil
		}
		floats.SubTo(step, counts, next)
		if floats.Norm(step, 1) < 1e-13*total {
			return counts
		}
		j := tr.jacobian(counts)
		for row, residual := range step {
			j[row*n+row]--
			floats.AddConst(residual/total, j[row*n:(row+1)*n])
		}
		if !dense.Solve(j, step, false) {
			return nil
		}
		floats.AddScaled(counts, min(1, total/2/floats.Norm(step, 1)), step)
		for i, count := range counts {
			counts[i] = max(count, 0)
		}
	}
	return nil
}

func (tr singleStep) isStable(counts []float64) bool {
	spectrum := dense.Eigenvalues(len(counts), tr.jacobian(counts))
	return spectrum != nil && !slices.ContainsFunc(spectrum, func(value complex128) bool { return !(cmplx.Abs(value) < 1-1e-9) })
}

// Shifts is the slope of a fixed point's total by each of the system's extra rates: 1ᵀ(I − J)⁻¹·∂F/∂rate.
// It is NaN where there is none.
func (s *System) Shifts(point FixedPoint) []float64 {
	tr := s.newSingleStep()
	n := len(point.Counts)
	j := tr.jacobian(point.Counts)
	for i := range n {
		j[i*n+i]--
	}
	weights := slices.Repeat([]float64{-1}, n)
	if !dense.Solve(j, weights, true) {
		return slices.Repeat([]float64{math.NaN()}, len(s.inputs.extra))
	}
	_, shifts := tr.pull(weights)
	return shifts
}

// singleStep takes one step, with no action, from any counts.
type singleStep struct{ *Trace }

func (s *System) newSingleStep() singleStep {
	return singleStep{s.NewTrace(s.Usual(), s.Everyone(), 0, 1)}
}

// from gives the next counts, which are valid until the next call.
func (tr singleStep) from(counts []float64) (next []float64, defined bool) {
	p := tr.population
	copy(p.counts, counts)
	p.undefined = false
	p.advance(tr.frames[0], tr.course, 0)
	return p.counts, !p.undefined
}

// pull takes weights on the counts that from gave. It gives the slope of their sum by each count that it started from,
// and by each of the system's extra rates.
func (tr singleStep) pull(weights []float64) (byCount, byRate []float64) {
	copy(tr.worth, weights)
	tr.backThroughStep(0)
	in := tr.system.inputs
	return tr.worth[:len(weights)], slices.Clone(tr.slopes.Inputs(in.nudges, len(in.extra)))
}
