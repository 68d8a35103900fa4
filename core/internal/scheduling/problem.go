// Package scheduling searches for the best schedule of purchases over the years.
//
// It knows nothing of aims. It is given marks that the counts should keep, and either widens the margin on them, or keeps
// them for the least money. A search lays the purchases out as slots (layout.go), and improves them by a linear programme
// where that is exact (linear.go) and otherwise by climbs from many starts (explore.go). It then sets simple plans against
// the result (simple.go), and takes back what adds nothing (trim.go).
package scheduling

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
)

// Problem is a population, the marks that it should keep, and the limits on spending.
type Problem struct {
	Trace *dynamics.Trace
	// Actions are the trace's, perhaps at other prices or with other caps.
	Actions []lifecycle.Action
	Terms   dynamics.Terms
	Marks   scoring.Marks
	// Assurance is nil if the trace has a single future.
	Assurance *Assurance
	// Steady keeps each action at one level, which may change once.
	Steady bool
	// Turn is the step at which it may, or 0 to choose from the actions.
	Turn     int
	Depth    Depth
	Work     *work.Allowance
	Progress report.Progress
}

// Assurance judges a schedule across futures, by the score that all but a share of them reach. This is the safety-first
// rule (Roy 1952), carried over time.
type Assurance struct {
	// Share is that of the futures that may do worse.
	Share float64
	// Margin is the score that counts as keeping the marks.
	Margin float64
}

// Found is the best schedule of a search.
type Found struct {
	Schedule dynamics.Schedule
	// Margin is its least on the marks, or the assured one. Met is true if that is enough.
	Margin float64
	Met    bool
	// Exact is true if no schedule is better.
	Exact bool
}

// Furthest is the schedule that the budget buys with the widest margin.
// Seeds are schedules to start from. No search gives one that is worse than a seed that keeps the limits.
func (p Problem) Furthest(seeds ...dynamics.Schedule) Found {
	best, s := p.part(0, 0.7).search(furthest, seeds)
	if p.Assurance != nil || s.best.cost == 0 || !s.mayTie() {
		return best
	}
	// Where the count has gone as far as it can, many schedules tie, and the cheapest is wanted.
	mark := p.Marks[0]
	p.Marks = scoring.Marks{scoring.NewMark(p.Trace.Totals[mark.To], mark.Side, mark.From, mark.To, mark.Scale())}
	thrifty, _ := p.part(0.7, 1).search(cheapest, []dynamics.Schedule{best.Schedule})
	best.Schedule = thrifty.Schedule
	return best
}

// mayTie reports whether other schedules may reach the final count of the last run.
func (s *searcher) mayTie() bool {
	final := s.Trace.Totals[s.Trace.Steps()]
	system := s.Trace.System()
	return s.isLinear() || s.saturated || final < rounding*system.Scale() || final >= system.Ceiling
}

// Cheapest is the schedule of least present cost that keeps the marks or, if none does, the one that comes nearest.
func (p Problem) Cheapest(seeds ...dynamics.Schedule) Found {
	near, _ := p.part(0, 0.3).search(nearest, seeds)
	if !near.Met {
		return near
	}
	found, _ := p.part(0.3, 1).search(cheapest, append([]dynamics.Schedule{near.Schedule}, seeds...))
	return found
}

// Leanest is the schedule that keeps the marks with the least multiple of the budget. Seeds may pass the budget.
func (p Problem) Leanest(seeds ...dynamics.Schedule) Found {
	rich := p.part(0, 0.3)
	rich.Terms.Yearly, rich.Terms.Total = math.Inf(1), math.Inf(1)
	near, _ := rich.search(nearest, seeds)
	if !near.Met {
		return near
	}
	found, _ := p.part(0.3, 1).search(leanest, append([]dynamics.Schedule{near.Schedule}, seeds...))
	return found
}

func (p Problem) part(from, to float64) Problem {
	p.Progress = p.Progress.Part(from, to)
	return p
}

// search leaves the trace on the schedule that it gives.
func (p Problem) search(o objective, seeds []dynamics.Schedule) (Found, *searcher) {
	s := p.newSearcher(o)
	var starts [][]float64
	for _, seed := range seeds {
		starts = append(starts, s.read(seed))
	}
	exact := s.best.margin >= 0 && o != furthest || s.explore(starts)
	if !exact && p.Depth != Glance {
		s.trySimplePlans()
	}
	if !s.done() {
		s.saturated = s.trim()
	}
	if p.Depth != Thorough && o == furthest && !s.saturated {
		s.consider(s.judge(s.scaled(s.best.x, briefShortfall)))
	}
	final := s.judge(s.best.x)
	found := Found{Schedule: s.schedule, Margin: final.margin, Met: final.margin >= 0, Exact: exact}
	if p.Assurance != nil {
		found.Schedule = p.Round(s.schedule)
		found.Margin += p.Assurance.Margin
	}
	return found, s
}

// briefShortfall makes up for a brief climb, which stops a little inside the budget.
const briefShortfall = 1.02

// Level is the schedule of the problem's own form, steady or not, that buys as much as another.
func (p Problem) Level(schedule dynamics.Schedule) dynamics.Schedule {
	l := p.layOut(false)
	l.write(l.read(schedule))
	return l.schedule
}
