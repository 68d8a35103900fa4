package aims

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// newOffset wants a final count no worse than that of the same future with neither the impact nor any action, at the least cost.
func newOffset(f *following.Forecaster, problem Problem) (Aim, error) {
	if problem.Under == "" {
		return Aim{}, report.Errorf(report.Missing, "under", "This aim needs an impact to offset. Name the scenario that holds it.")
	}
	mark := scoring.NewMark(unharmed(f), f.Model.Goal, f.Steps(), f.Steps(), f.Typical())
	mark.Relative = true
	caution := func(plan following.Outcome, _ []float64) { cautions.OfEndGame(f, plan, f.Setting.Years) }
	return Aim{Score: leastCost, Keep: scoring.Marks{mark}, Caution: caution}, nil
}

// unharmed is the final count with no impact and no action, at the model's own rates.
func unharmed(f *following.Forecaster) float64 {
	system := f.Trace.System()
	totals := make([]float64, f.Steps()+1)
	course := system.Follow(f.Nothing(), dynamics.Unlimited(f.Terms.Paid), f.Steps())
	course.Unharmed = true
	system.NewPopulation(f.Group, 1, false).Run(system.Usual(), course, totals)
	return totals[f.Steps()]
}
