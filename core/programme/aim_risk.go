package programme

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
)

const (
	// negligible is a risk that the futures cannot tell from none, and hardlyAny one that needs no action.
	negligible = 0.002
	hardlyAny  = 0.01
	// A fit looks at no share of the futures outside these, since too few of them would rank near it.
	leastShare = 0.03
	mostShare  = 0.9
	// settledChance is a change in the chance after which a second fit would look at the same futures as the first.
	settledChance = 0.02
	// clearMargin is the gain in the typical score that is worth a change of plan where the chances are level.
	clearMargin = 0.05
)

// riskAim wants the least chance of ever being on the wrong side of a threshold.
type riskAim struct{ withinBudget }

func newRiskAim(f *forecaster, problem Problem) (aim, error) {
	if problem.Threshold == nil {
		return nil, report.Errorf(report.Missing, "threshold", "This aim needs the count that the population should not pass.")
	}
	if f.model.StartsFromNone() && f.now() == 0 && f.model.Goal > 0 {
		return nil, report.Errorf(report.OutOfRange, "threshold", "There are none today, so the count is already as low as it can be. Aim for at least some number instead, held to the end: its chance is that of the releases taking hold.")
	}
	mark := scoring.NewMark(*problem.Threshold, f.model.Goal, f.toCome(1), f.steps(), f.typical())
	if today := f.model.Count(f.group); f.now() == 0 && !mark.Keeps(today) {
		return nil, report.Errorf(report.OutOfRange, "threshold", "Today's count of %s is already past %s, so no plan can lower that risk. Choose a number on the other side of today's, or aim for a head-count.",
			report.Number(today), report.Number(*problem.Threshold))
	}
	shared, err := newWithinBudget(f, scoring.Marks{mark})
	return riskAim{shared}, err
}

// share is the risk itself: the least risk is the best assured score at the confidence that puts that score at 0.
func (riskAim) share(_ *planner, near candidate) float64 { return failingShare(near) }

func failingShare(c candidate) float64 { return min(max(1-c.chance, leastShare), mostShare) }

func (a riskAim) fit(pl *planner, p scheduling.Problem, seeds ...dynamics.Schedule) candidate {
	start := pl.bestOf(p, seeds)
	first := pl.judge(p, a.sketch(pl, p, start, seeds...))
	best := pl.better(start, first)
	if math.Abs(first.chance-start.chance) < settledChance {
		return best
	}
	return pl.better(best, pl.judge(p, a.sketch(pl, p, first, first.plan.Schedule)))
}

func (riskAim) lead(c, other candidate) float64 { return leadInChance(c, other) }

// leadInChance counts a standard error of the usual runs as worth a change of plan.
func leadInChance(c, other candidate) float64 {
	noise := max(negligible/2, samplingError((c.chance+other.chance)/2, usualRuns))
	return (c.chance-other.chance)/noise + (c.typical-other.typical)/clearMargin
}

func (riskAim) isEnough(_ *planner, chance float64) bool { return chance >= 1-negligible }

func (a riskAim) isAsGood(pl *planner, cheaper, best candidate) bool {
	if best.chance < leastShare {
		return countAim{}.isAsGood(pl, cheaper, best)
	}
	return a.isEnough(pl, cheaper.chance) || best.chance-cheaper.chance <= spareGain*(best.chance-pl.idle().chance)
}

func (riskAim) test(pl *planner, _ candidate, plan, idle Futures) standing {
	relief := *idle.Risk - *plan.Risk
	return standing{met: *plan.Risk <= 1-pl.reporter.confidence, needless: *idle.Risk < hardlyAny, slight: relief < max(hardlyAny, slightGain**idle.Risk)}
}

func (riskAim) caution(*forecaster, Outcome, []float64) {}
