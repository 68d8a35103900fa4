package aims

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// hardlyAny is a risk that needs no action.
const hardlyAny = 0.01

// newRisk wants the least chance of ever being on the wrong side of a threshold (for a rare species, of quasi-extinction).
func newRisk(f *following.Forecaster, problem Problem) (Aim, error) {
	if problem.Threshold == nil {
		return Aim{}, report.Errorf(report.Missing, "threshold", "This aim needs the count that the population should not pass.")
	}
	if f.Model.StartsFromNone() && f.Now() == 0 && f.Model.Goal > 0 {
		return Aim{}, report.Errorf(report.OutOfRange, "threshold", "There are none today, so the count is already as low as it can be. Aim for at least some number instead, held to the end: its chance is that of the releases taking hold.")
	}
	mark := scoring.NewMark(*problem.Threshold, f.Model.Goal, f.ToCome(1), f.Steps(), f.Typical())
	if today := f.Model.Count(f.Group); f.Now() == 0 && !mark.Keeps(today) {
		return Aim{}, report.Errorf(report.OutOfRange, "threshold", "Today's count of %s is already past %s, so no plan can lower that risk. Choose a number on the other side of today's, or aim for a head-count.",
			report.Number(today), report.Number(*problem.Threshold))
	}
	score := Score{
		Marks: scoring.Marks{mark},
		Of:    func(r Result) float64 { return Sureness(r.Scored) },
		Tie:   func(_, _ Result, gain float64) float64 { return min(1, spareGain*gain) },
		Share: func(near Result) float64 { return FailingShare(near.Scored) },
	}
	test := func(plan, idle following.Futures) Standing {
		relief := *idle.Risk - *plan.Risk
		return Standing{Met: *plan.Risk <= 1-problem.StatedConfidence(), Needless: *idle.Risk < hardlyAny, Slight: relief < max(hardlyAny, SlightGain**idle.Risk)}
	}
	return Aim{Score: score, Test: test, Caution: func(following.Outcome, []float64) {}}, needBudget(f)
}
