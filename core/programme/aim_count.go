package programme

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
)

const (
	// clearCount is the share by which the assured count must be better to be worth a change of plan.
	clearCount = 0.005
	// spareGain is the share of a plan's gain that may be given up to save much of its money.
	spareGain = 0.01
	// slightGain is the share of what no action leaves, or of its risk, below which a gain is too little for any cost.
	slightGain = 0.05
	// realRelief is a cut in risk that makes a plan worth having, however little it adds to the count.
	realRelief = 0.05
)

// countAim wants the best final count that is assured with the stated confidence.
type countAim struct{ withinBudget }

func newCountAim(f *forecaster, _ Problem) (aim, error) {
	shared, err := newWithinBudget(f, f.finalMarks())
	return countAim{shared}, err
}

func (countAim) share(pl *planner, _ candidate) float64 { return 1 - pl.reporter.confidence }

func (a countAim) fit(pl *planner, p scheduling.Problem, seeds ...dynamics.Schedule) candidate {
	best := pl.bestOf(p, seeds)
	if pl.runner.Certain() {
		return best
	}
	return pl.better(best, pl.judge(p, a.sketch(pl, p, best, seeds...)))
}

// lead goes by the assured count, and where that is level, by the typical one.
func (countAim) lead(c, other candidate) float64 {
	return (c.safe-other.safe)/clearCount + c.typical - other.typical
}

func (countAim) isEnough(*planner, float64) bool { return false }

func (countAim) isAsGood(pl *planner, cheaper, best candidate) bool {
	idle := pl.idle()
	return best.safe-cheaper.safe <= spareGain*(best.safe-idle.safe) && best.typical-cheaper.typical <= spareGain*(best.typical-idle.typical)
}

// test takes the aim as met if the count more often than not ends nearer the goal than it started.
func (countAim) test(_ *planner, _ candidate, plan, idle Futures) standing {
	isSafer := plan.Risk != nil && *idle.Risk-*plan.Risk >= realRelief
	return standing{met: plan.Improves >= 0.5, slight: plan.Gain < slightGain*idle.Median[len(idle.Median)-1] && !isSafer}
}

func (countAim) caution(f *forecaster, plan Outcome, _ []float64) {
	f.warnOfUnspent(plan)
	f.warnOfEndGame(plan, f.setting.Years)
}
