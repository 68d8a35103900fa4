package programme

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// clearSaving is the share of the cost that must be saved to be worth a change of plan.
	clearSaving = 0.005
	// decisive is the lead of a plan that keeps the marks over one that does not.
	decisive = 1e6
	// slackErrors is the standard errors by which a chance may fall short of the confidence, and still be put down to sampling.
	slackErrors = 2
	// farFewer is the share of an upper target below which a plan takes more than a manager is likely to mean.
	farFewer = 0.5
)

// targetAim wants a head-count, a band or none left, by a date and from then on.
type targetAim struct {
	leastCost
	target model.Target
}

func newTargetAim(f *forecaster, problem Problem) (aim, error) {
	if problem.Target == nil {
		return nil, report.Errorf(report.Missing, "target", "This aim needs a count to reach, and a year by which to reach it.")
	}
	if err := f.checkTarget(problem.Target); err != nil {
		return nil, err
	}
	return targetAim{leastCost{f.marksInFutures(*problem.Target)}, *problem.Target}, nil
}

func (a targetAim) deadline() int { return a.target.By }

func (a targetAim) caution(f *forecaster, plan Outcome, typical []float64) {
	f.warnOfEndGame(plan, min(a.target.By, f.setting.Years))
	lowest := slices.Min(typical[f.now():])
	if f.model.Goal < 0 && a.target.Limit == nil && lowest < farFewer*min(a.target.Count, typical[f.now()]) && slices.Max(plan.Payments) > 0 {
		f.model.Warnings.Caution("far-fewer", "target.limit", "The plan takes the count down to about %.0f, far below the %s asked for, because that is cheapest. If there must be more than that, give the least as well as the most.",
			lowest, report.Number(a.target.Count))
	}
}

// leastCost is what the aims share that keep some marks with the stated confidence, for the least money.
type leastCost struct{ marks scoring.Marks }

func (a leastCost) scoredOn() scoring.Marks { return a.marks }
func (leastCost) isKept() bool              { return true }

func (leastCost) solve(p scheduling.Problem, seeds ...dynamics.Schedule) scheduling.Found {
	return p.Cheapest(seeds...)
}

func (a leastCost) fit(pl *planner, p scheduling.Problem, seeds ...dynamics.Schedule) candidate {
	if idle := pl.idle(); idle.enough {
		return idle
	}
	best := pl.bestOf(p, seeds)
	if pl.runner.Certain() {
		return best
	}
	best = pl.undercut(p, pl.better(best, pl.calibrate(p, scheduling.Problem.Cheapest, seeds)))
	if best.enough || best.chance < leastShare {
		return best
	}
	return pl.better(best, pl.judge(p, pl.acrossFutures(p, a.share(pl, best), 0).Furthest(best.plan.Schedule).Schedule))
}

func (leastCost) sketch(pl *planner, p scheduling.Problem, _ candidate, seeds ...dynamics.Schedule) dynamics.Schedule {
	return pl.acrossFutures(p, 1-pl.reporter.confidence, pl.neededMargin).Cheapest(seeds...).Schedule
}

// share is the confidence's own, unless the plan is a miss whose chance can still be raised.
func (leastCost) share(pl *planner, near candidate) float64 {
	if near.enough || near.chance < leastShare {
		return 1 - pl.reporter.confidence
	}
	return failingShare(near)
}

func (leastCost) lead(c, other candidate) float64 {
	switch {
	case c.enough && other.enough:
		return (other.cost - c.cost) / (clearSaving*max(c.cost, other.cost) + 1e-300)
	case c.enough != other.enough:
		return math.Copysign(decisive, c.chance-other.chance)
	}
	return leadInChance(c, other)
}

func (leastCost) isEnough(pl *planner, chance float64) bool { return chance >= pl.wanted }

// isAsGood gives up a chance that the usual runs could not tell apart, which is about a point.
func (leastCost) isAsGood(pl *planner, cheaper, best candidate) bool {
	if best.chance < leastShare {
		return countAim{}.isAsGood(pl, cheaper, best)
	}
	chance := min(best.chance, pl.wanted)
	return cheaper.chance >= chance-samplingError(chance, usualRuns)
}

// test forgives a miss only as far as sampling could explain it, on both sets of futures.
func (leastCost) test(pl *planner, chosen candidate, plan, _ Futures) standing {
	confidence := pl.reporter.confidence
	isNear := func(chance float64, runs int) bool {
		return chance >= confidence-slackErrors*samplingError(confidence, runs)
	}
	met := *plan.Held >= confidence || !pl.runner.Certain() && isNear(*plan.Held, pl.reporter.runs) && isNear(chosen.chance, pl.choices)
	return standing{met: met, needless: met}
}
