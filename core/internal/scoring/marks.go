// Package scoring says how well a future's counts keep to some marks, and gives the slope of that score.
//
// A margin is the log of a count over its mark, signed so that it is 0 or more where the mark is kept. A future's score is
// its least margin. Every aim is stated in marks, so searches and odds need not know which aim they serve.
package scoring

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
)

// The sides of a mark on which a count should be.
const (
	AtLeast = 1.0
	AtMost  = -1.0
)

// A floor is added to counts before their logs are taken, as a share of the mark. Below it differences fade: for a pest
// that is as good as none, but a population that is to be kept matters down to its last few.
const (
	floorOfAtMost  = 0.02
	floorOfAtLeast = 1e-3
)

// Rounding is the share by which a count may miss its mark in a future, and still keep it.
const Rounding = 1e-8

// Mark is a count to be at or beyond, at each step from From to To.
type Mark struct {
	Count, Side float64
	From, To    int
	// Relative makes it each future's own final count with no impact and no action. Count is then a typical one.
	Relative bool
	floor    float64
}

// NewMark takes the size of its floor from a typical count, if its own is 0.
func NewMark(count, side float64, from, to int, typical float64) Mark {
	m := Mark{Count: count, Side: side, From: from, To: to}
	if count > 0 {
		typical = count
	}
	m.floor = floorOfAtMost * typical
	if side == AtLeast {
		m.floor = floorOfAtLeast * typical
		m.Count = max(count, 1e-100) // a population that has died out keeps nothing
	}
	return m
}

// Margin is that of a count which may miss by a share of the mark.
func (m Mark) Margin(count, rounding float64) float64 {
	return m.Side * math.Log1p((count-m.Count*(1-m.Side*rounding))/(m.Count+m.floor))
}

// Keeps reports whether a count does, allowing for Rounding.
func (m Mark) Keeps(count float64) bool { return m.Side*(count-m.Count) >= -Rounding*m.Count }

// Slope is that of the margin by the count.
func (m Mark) Slope(count float64) float64 { return m.Side / (count + m.floor) }

// Scale is the size of the counts that it is about.
func (m Mark) Scale() float64 { return m.Count + m.floor }

// ForFractions is the mark that smooth counts must keep for whole ones to keep this: at least 50 is 49.5, and none is 0.5.
func (m Mark) ForFractions() Mark {
	count := m.Side*math.Ceil(m.Side*m.Count) - m.Side/2
	return NewMark(count, m.Side, m.From, m.To, count)
}

// in is the mark for one future.
func (m Mark) in(f *dynamics.Futures, lane int) Mark {
	if m.Relative && f.Unharmed != nil {
		m.Count = f.Unharmed[lane]
	}
	return m
}

// Worst fills in each future's count that is furthest on the wrong side. counts is by step and then by lane.
func (m Mark) Worst(counts []float64, lanes int, worst []float64) {
	copy(worst, counts[m.From*lanes:])
	for t := m.From + 1; t <= m.To; t++ {
		for lane, count := range counts[t*lanes:][:len(worst)] {
			if m.Side*count < m.Side*worst[lane] {
				worst[lane] = count
			}
		}
	}
}

// Marks must all be kept.
type Marks []Mark

// Score gives each future's least margin. It is nil if there are no marks.
func (marks Marks) Score(counts []float64, f *dynamics.Futures, rounding float64) []float64 {
	if len(marks) == 0 {
		return nil
	}
	scores := slices.Repeat([]float64{math.Inf(1)}, f.Size)
	worst := make([]float64, f.Size)
	for _, mark := range marks {
		mark.Worst(counts, f.Lanes(), worst)
		for lane, count := range worst {
			if margin := mark.in(f, lane).Margin(count, rounding); margin < scores[lane] {
				scores[lane] = margin
			}
		}
	}
	return scores
}

// Smooth fills in each future's score, and that score's slope by each of its counts.
//
// The corner of the least margin is rounded as a power mean: with r each count over its mark, or the reverse for a mark
// not to pass, the score is −log(Σr⁻ᵖ)/p. The power is about 1/softness, and is reached by squaring.
func (marks Marks) Smooth(counts []float64, f *dynamics.Futures, softness float64, scores, slopes []float64) {
	const (
		sharpest = 30
		faint    = 1e-12
	)
	squarings := int(min(math.Ceil(-math.Log2(softness)), sharpest))
	lanes := f.Lanes()
	power := math.Ldexp(1, squarings)
	least := slices.Repeat([]float64{math.Inf(1)}, f.Size)
	sums := make([]float64, f.Size)
	ratios := marks.ratios(counts, f, least)
	clear(slopes)
	for _, mark := range marks {
		for t := mark.From; t <= mark.To; t++ {
			for lane, ratio := range ratios[:f.Size] {
				weight := least[lane] / ratio
				for i := 0; i < squarings && weight > faint && weight < 1; i++ {
					weight *= weight
				}
				sums[lane] += weight
				slopes[t*lanes+lane] += weight * mark.Slope(counts[t*lanes+lane])
			}
			ratios = ratios[f.Size:]
		}
	}
	for lane, sum := range sums {
		scores[lane] = math.Log(least[lane])
		if sum == 1 {
			continue
		}
		scores[lane] -= math.Log(sum) / power
		for i := lane; i < len(slopes); i += lanes {
			slopes[i] /= sum
		}
	}
}

// ratios is by mark, step and future. It lowers each future's least to its own.
func (marks Marks) ratios(counts []float64, f *dynamics.Futures, least []float64) (ratios []float64) {
	for _, mark := range marks {
		for t := mark.From; t <= mark.To; t++ {
			for lane, count := range counts[t*f.Lanes():][:f.Size] {
				ratio := (count + mark.floor) / mark.in(f, lane).Scale()
				if mark.Side == AtMost {
					ratio = 1 / ratio
				}
				if ratio < least[lane] {
					least[lane] = ratio
				}
				ratios = append(ratios, ratio)
			}
		}
	}
	return ratios
}
