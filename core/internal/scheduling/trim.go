package scheduling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

const (
	// usefulSlope is the gain in merit, for the whole of a purchase, from which it is plainly of use.
	usefulSlope = 1e-7
	// noLoss is a loss that is only rounding.
	noLoss = 1e-10
	// trialCut is the share by which a purchase is cut, to see whether all of it is needed. It is also a saving worth reporting.
	trialCut = 1e-3
)

// trim takes back purchases that add nothing, from the last, and reports whether it saved much.
func (s *searcher) trim() (saved bool) {
	from := s.best
	if floats.Sum(from.x) == 0 || s.elastic {
		return false
	}
	useful := s.plainlyUseful()
	limit := s.spent + min(thorough.patience/2, patienceShare*s.Work.Left())
	for i := len(s.slots) - 1; i >= 0 && s.spent < limit; i-- {
		slot := s.slots[i]
		units := s.best.x[i]
		switch {
		case units == 0:
		case !slot.whole && units < s.depth.dust*slot.scale && s.dropDust(i, from):
		case !useful[i] && (s.Assurance == nil || !s.objective.keepsMarks()):
			s.cutBack(i, from)
		}
	}
	return s.best.cost < from.cost*(1-trialCut)
}

// plainlyUseful marks the divisible purchases by which the margin still has a slope, so that they need not be tried.
func (s *searcher) plainlyUseful() []bool {
	useful := make([]bool, len(s.slots))
	l := s.newLagrangian(nil, nil)
	slopes := make([]float64, len(s.slots)+1)
	if !l.isDirect() {
		return useful
	}
	l.stage.stiffness = 1
	copy(l.x, s.best.x)
	l.measure(0)
	l.gradient(slopes)
	atCeiling := s.Assurance == nil && s.Trace.Totals[s.Trace.Steps()] >= s.Trace.System().Ceiling
	for i, slot := range s.slots {
		useful[i] = !atCeiling && !slot.whole && slopes[i]*l.x[i]/slot.scale < -usefulSlope
	}
	return useful
}

// with is the best schedule with one purchase changed.
func (s *searcher) with(i int, units float64) []float64 {
	x := slices.Clone(s.best.x)
	x[i] = units
	if s.slots[i].whole {
		x[i] = math.Ceil(units - rounding)
	}
	return x
}

// isNear reports whether a candidate is no worse than another but for a loss: in the margin, or as a share of the money.
func (s *searcher) isNear(c, from candidate, loss float64) bool {
	value := s.objective.value(from)
	allowed := loss
	if s.objective.keepsMarks() {
		allowed *= value
	}
	return s.miss(c) <= s.miss(from)*(1+loss) && s.objective.value(c) <= value+allowed
}

func (s *searcher) dropDust(i int, from candidate) (dropped bool) {
	c := s.repair(s.with(i, 0))
	if !s.isNear(c, from, s.depth.dust/100) {
		return false
	}
	s.best = c
	return true
}

func (s *searcher) cutBack(i int, from candidate) {
	isEnough := func(units float64) bool { return s.isNear(s.judge(s.with(i, units)), from, noLoss) }
	full := s.best.x[i]
	less := full * (1 - trialCut)
	if s.slots[i].whole {
		less = full - 1
	}
	if !isEnough(less) {
		return
	}
	less = 0
	if !isEnough(0) {
		less = search.Edge(s.depth.precision, isEnough, full, 0)
	}
	s.best = s.judge(s.with(i, less))
}
