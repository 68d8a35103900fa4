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
	switch trace := s.futures.forGood.Trace; {
	case len(l.marks) == 0:
		c.Lasting = math.Inf(1)
	case c.HasRules():
		c.Lasting = assured(scoring.Rank(l.margins), 1-s.Reporter.Confidence)
	default:
		trace.RunPlan(s.f.GoingOn(c.Plan, trace.Steps()))
		c.Lasting = softened(l.marks.Score(trace.Totals, trace.Futures(), scoring.Rounding)[0])
	}
}
