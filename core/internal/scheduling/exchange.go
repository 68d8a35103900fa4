package scheduling

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

const (
	// With more than manyWhole slots, a unit is moved only between those that are within closeInTime steps.
	manyWhole   = 40
	closeInTime = 2
	// mostHopes is the number of neighbours that may each get a climb.
	mostHopes = 12
	// clearGain is a gain in merit that is worth starting again from, and anyGain one that is more than rounding.
	clearGain = 1e-4
	anyGain   = 1e-9
)

// noSlot stands for buying no unit less, or none more.
const noSlot = -1

// neighbours buy one whole unit more, one less, or one in place of another.
func (s *searcher) neighbours(x []float64) iter.Seq[[]float64] {
	whole := append(s.wholeSlots(), noSlot)
	areFar := func(i, j int) bool {
		return len(whole) > manyWhole && min(i, j) >= 0 && math.Abs(float64(s.slots[i].steps[0]-s.slots[j].steps[0])) > closeInTime
	}
	return func(yield func([]float64) bool) {
		for _, less := range whole {
			if less != noSlot && x[less] < 1 {
				continue
			}
			for _, more := range whole {
				if less == more || more != noSlot && x[more]+1 > s.slots[more].most || areFar(less, more) {
					continue
				}
				other := slices.Clone(x)
				if less != noSlot {
					other[less]--
				}
				if more != noSlot {
					other[more]++
				}
				if s.tired() || !yield(other) {
					return
				}
			}
		}
	}
}

// exchange reports whether a neighbour beats the best. Where divisible purchases must adjust, it climbs only from those
// that the Lagrangian favours.
func (s *searcher) exchange() bool {
	from := s.best
	var hopes []point
	for x := range s.neighbours(from.x) {
		switch {
		case !s.affordable(s.withWhole(make([]float64, len(x)), x)):
		case !s.hasDivisible():
			s.consider(s.judge(x))
		default:
			hopes = append(hopes, point{x, from.prices, s.estimate(x, from.prices)})
			sorted.By(hopes, func(a, b point) int { return cmp.Compare(a.merit, b.merit) })
			hopes = hopes[:min(len(hopes), mostHopes)]
		}
	}
	for _, hope := range hopes {
		s.refit(hope.x, hope.prices, s.depth.quick)
		if s.merit(s.best) < s.merit(from)-clearGain || s.tired() {
			break
		}
	}
	return s.merit(s.best) < s.merit(from)-anyGain || s.miss(s.best) < s.miss(from)*(1-overshoot)
}
