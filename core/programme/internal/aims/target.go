package aims

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// farFewer is the share of an upper target below which a plan takes more than a manager is likely to mean.
const farFewer = 0.5

// newTarget wants a head-count, a band or none left, by a date and from then on, at the least cost.
func newTarget(f *following.Forecaster, problem Problem) (Aim, error) {
	target := problem.Target
	if target == nil {
		return Aim{}, report.Errorf(report.Missing, "target", "This aim needs a count to reach, and a year by which to reach it.")
	}
	if err := f.CheckTarget(target); err != nil {
		return Aim{}, err
	}
	caution := func(plan following.Outcome, typical []float64) {
		cautions.OfEndGame(f, plan, min(target.By, f.Setting.Years))
		lowest := slices.Min(typical[f.Now():])
		if f.Model.Goal < 0 && target.Limit == nil && lowest < farFewer*min(target.Count, typical[f.Now()]) && slices.Max(plan.Payments) > 0 {
			f.Model.Warnings.Caution("far-fewer", "target.limit", "The plan takes the count down to about %.0f, far below the %s asked for, because that is cheapest. If there must be more than that, give the least as well as the most.",
				lowest, report.Number(target.Count))
		}
	}
	return Aim{Score: leastCost, Keep: f.MarksInFutures(*target), Target: target, Caution: caution}, nil
}
