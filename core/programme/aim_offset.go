package programme

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
)

// offsetAim wants a final count no worse than that of the same future with neither the impact nor any action.
type offsetAim struct{ leastCost }

func newOffsetAim(f *forecaster, problem Problem) (aim, error) {
	if problem.Under == "" {
		return nil, report.Errorf(report.Missing, "under", "This aim needs an impact to offset. Name the scenario that holds it.")
	}
	mark := scoring.NewMark(f.unharmed(), f.model.Goal, f.steps(), f.steps(), f.typical())
	mark.Relative = true
	return offsetAim{leastCost{scoring.Marks{mark}}}, nil
}

// unharmed is the final count with no impact and no action, at the model's own rates.
func (f *forecaster) unharmed() float64 {
	system := f.trace.System()
	totals := make([]float64, f.steps()+1)
	course := system.Follow(f.nothing(), dynamics.Unlimited(f.terms.Paid), f.steps())
	course.Unharmed = true
	system.NewPopulation(f.group, 1, false).Run(system.Usual(), course, totals)
	return totals[f.steps()]
}

func (offsetAim) deadline() int { return 0 }

func (offsetAim) caution(f *forecaster, plan Outcome, _ []float64) {
	f.warnOfEndGame(plan, f.setting.Years)
}
