package choosing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// slightSwing is one that nobody would notice.
const slightSwing = 0.002

// longRun gathers what a plan that goes on for good does in some futures.
type longRun struct {
	// money and counts are by step, and added up over the futures.
	money  dynamics.Balance
	counts []float64
	// marks are the aim's, moved to the last steps, and margins are each future's on them.
	marks   scoring.Marks
	margins []float64
}

func (s *Search) newLongRun() *longRun {
	steps := s.futures.runner.Steps
	marks := slices.Clone(s.Aim.Keep)
	for k, mark := range marks {
		marks[k].From = steps - min(mark.To-mark.From, following.SettledSteps)
		marks[k].To = steps
	}
	return &longRun{money: dynamics.NewBalance(steps), counts: make([]float64, steps+1), marks: marks}
}

func (l *longRun) add(paths futures.Paths) {
	paths.AddBalance(l.money)
	for t := range l.counts {
		l.counts[t] += floats.Sum(paths.At(t))
	}
	l.margins = append(l.margins, l.marks.Score(paths.Counts, paths.Futures, scoring.Rounding)...)
}

// enterLongRun holds a fixed plan to the last marks only at the model's own rates. No such plan could be sure of them, and it
// will be made again long before.
func (s *Search) enterLongRun(c *Candidate, l *longRun) {
	c.Worth = s.f.WorthOf(l.money, c.Runs)
	c.Counts = floats.ScaleTo(l.counts, 1/float64(c.Runs), l.counts)
	trace := s.futures.forGood.Trace
	bought := trace.RunPlan(s.f.GoingOn(c.Plan, trace.Steps()))
	c.Swing = s.swing(trace.Totals, bought)
	switch {
	case len(l.marks) == 0:
		c.Lasting = math.Inf(1)
	case c.HasRules():
		c.Lasting = assured(scoring.Rank(l.margins), 1-s.Reporter.Confidence)
	default:
		c.Lasting = softened(l.marks.Score(trace.Totals, trace.Futures(), scoring.Rounding)[0])
	}
}

// swing is what some purchases add to that of the counts, unless they must.
func (s *Search) swing(totals []float64, bought dynamics.Schedule) float64 {
	if s.comesInCycles(bought) {
		return 0
	}
	return max(swingOf(totals[s.f.Now():])-s.futures.idleSwing-slightSwing, 0)
}

// swingOf is the mean size of the turns in some counts, as a share of them: early on, or once settled if that is more.
// A trend has no turns, and the first steps may have one on the way to the level.
func swingOf(totals []float64) float64 {
	const firstSteps = 3
	var turns []float64
	for t := firstSteps; t+1 < len(totals); t++ {
		before, after := totals[t]-totals[t-1], totals[t+1]-totals[t]
		turn := 0.0
		if before*after < 0 {
			turn = min(math.Abs(before), math.Abs(after)) / (totals[t] + 1)
		}
		turns = append(turns, turn)
	}
	return max(following.Settled(turns[:following.SettledSteps]), following.Settled(turns))
}

// comesInCycles reports work that is bought whole or lasts some steps, so that the count must swing with it.
func (s *Search) comesInCycles(bought dynamics.Schedule) bool {
	for a, action := range s.limits.Actions {
		isUneven := action.Whole && !isByTheHead(action) || action.Capped() > 1
		if isUneven && following.Settled(bought[a]) > 0 {
			return true
		}
	}
	return false
}
