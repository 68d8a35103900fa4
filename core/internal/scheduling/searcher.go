package scheduling

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
)

// searcher holds one search.
type searcher struct {
	Problem
	*layout
	objective objective
	depth     *depth
	gauge     gauge
	best      candidate
	// effort is the operations in one run, spent those used so far, and patience those after which nothing new is tried.
	effort, spent, patience float64
	// unit is the size of the objective's value, and missUnit that of a miss, so that penalties are in proportion to them.
	unit, missUnit float64
	// saturated says that some of the best schedule's money turned out to add nothing.
	saturated bool
	// Scratch.
	slopes  dynamics.Schedule
	byReach []float64
}

// candidate is a schedule that has been judged exactly.
type candidate struct {
	x []float64
	// prices are the multipliers of the rows, and then of the margins, if a climb found it.
	prices []float64
	// margin is −Inf if a limit is broken.
	margin, cost, multiple float64
}

func (c candidate) isAllowed() bool { return !math.IsInf(c.margin, -1) }

const (
	// slotCost is the operations that a climb spends on each slot, beside the run.
	slotCost = 20
	// patienceShare is the most of a request's remaining work that one search plans to use. It may need as much again to finish.
	patienceShare = 0.25
	// leastMiss keeps the penalty on a mark that is all but kept already from being too stiff.
	leastMiss = 1e-4
	// sameMerit is a difference that is only rounding.
	sameMerit = 1e-11
)

func (p Problem) newSearcher(o objective) *searcher {
	s := &searcher{
		Problem: p, layout: p.layOut(o.stretchesBudgets()), objective: o, depth: depths[p.Depth], gauge: p.newGauge(), unit: 1,
		slopes: dynamics.NewSchedule(len(p.Actions), p.Terms.Paid), byReach: make([]float64, len(p.Trace.Reach)),
	}
	s.patience = min(s.depth.patience, patienceShare*p.Work.Left())
	s.effort = float64(p.Trace.Steps())*work.OfLanes(p.Trace.System().Work(), p.Trace.Futures().Lanes()) + float64(s.entries()+slotCost*len(s.slots)+s.lingering())
	s.best = s.judge(make([]float64, len(s.slots)))
	s.missUnit = min(max(-s.best.margin, leastMiss), 1)
	if o.settles {
		s.unit = s.missUnit
	}
	return s
}

// lingering is the work of spreading each purchase over the steps for which it is in force.
func (s *searcher) lingering() (count int) {
	for _, action := range s.actions {
		if action.Endures() {
			count += s.Terms.Paid * min(action.Held(), s.Trace.Steps()/2)
		}
	}
	return count
}

func (s *searcher) spend(operations float64) {
	s.spent += operations
	s.Work.Spend(operations)
}

// tired reports whether to try nothing new.
func (s *searcher) tired() bool {
	s.Progress.At(min(s.spent/(s.patience+1), 1))
	return s.spent > s.patience || s.done() || s.Work.IsSpent()
}

// done reports whether nothing better is wanted.
func (s *searcher) done() bool { return s.objective.settles && s.best.margin >= 0 }

// run follows the schedule that x stands for.
func (s *searcher) run(x []float64, softness float64) bool {
	s.write(x)
	s.spend(s.effort)
	return s.Trace.Run(s.schedule, softness)
}

func (s *searcher) judge(x []float64) candidate {
	cost, multiple, allowed := s.load(x)
	c := candidate{x: x, margin: math.Inf(-1), cost: cost, multiple: multiple}
	if allowed && !math.IsInf(cost, 0) && s.run(x, 0) {
		c.margin = s.gauge.least()
	}
	return c
}

// miss is how far a candidate is from what must be kept.
func (s *searcher) miss(c candidate) float64 {
	if s.objective.keepsMarks() || !c.isAllowed() {
		return max(-c.margin, 0)
	}
	return 0
}

// merit is a candidate's value in the units of a climb, or +Inf if it misses anything.
func (s *searcher) merit(c candidate) float64 {
	if s.miss(c) > 0 {
		return math.Inf(1)
	}
	return s.objective.value(c) / s.unit
}

// beats goes by the miss, then by the objective, and in a tie by the cost.
func (s *searcher) beats(c, other candidate) bool {
	miss, otherMiss := s.miss(c), s.miss(other)
	if gap := miss - otherMiss; math.Abs(gap) > rounding*min(miss, otherMiss) {
		return gap < 0
	}
	value, otherValue := s.objective.value(c), s.objective.value(other)
	if gap := value - otherValue; math.Abs(gap) > sameMerit*math.Abs(otherValue) {
		return gap < 0
	}
	return c.isAllowed() && miss == otherMiss && c.cost < other.cost*(1-rounding)
}

// consider keeps the best candidate so far.
func (s *searcher) consider(c candidate) candidate {
	if s.beats(c, s.best) {
		s.best = c
	}
	return c
}

// isShort reports whether a candidate keeps the limits, but not marks that the search is trying to keep.
func (s *searcher) isShort(c candidate) bool {
	return c.isAllowed() && c.margin < 0 && s.objective != furthest
}

// repair makes a near miss keep the limits and, by buying a little more of everything, the marks.
func (s *searcher) repair(x []float64) candidate {
	const (
		growth    = 4
		mostRaise = 0.2
	)
	c := s.judge(s.fit(x))
	for more := s.depth.leastRaise; s.isShort(c) && more < mostRaise && floats.Sum(x) > 0 && s.hasDivisible(); more *= growth {
		if other := s.judge(s.scaled(x, 1+more)); other.margin >= 0 {
			return other
		}
	}
	return c
}
