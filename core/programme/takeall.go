package programme

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
)

// A removal at a fixed price may take all of a group, as when every flowering weed is pulled. The count then has no slope
// in the money, so a fit leaves it wherever it began: at exactly the expected number, which misses some in half of the
// futures, or at the first year's number for good. Such purchases are set here to the expected number and a margin.

const (
	// nearlyAll is the share of a group that a purchase must take to count as taking all.
	nearlyAll = 0.99
	// One margin is the Poisson error of the number there, and marginShare of it for good and bad years.
	marginShare = 0.1
	// The margin is doubled from 1 to widestMargin.
	widestMargin = 8
	// sweep is a number of units that takes any group whole.
	sweep = 1e18
)

// present is how many individuals an action could remove, from some counts by class.
func (f *forecaster) present(a int, counts []float64) (there float64) {
	for _, move := range f.model.Actions[a].Moves {
		if from, to := f.model.Ages.Classes(move.Group); move.Removes() {
			there += floats.Sum(counts[from:to])
		}
	}
	return there
}

// sweeping marks each purchase that takes all of its group, by making it sweep. It is nil if there is none.
func (f *forecaster) sweeping(schedule dynamics.Schedule) (marked dynamics.Schedule) {
	fixedPrice := func(action lifecycle.Action) bool { return takesAtFixedPrice(action) > 0 && len(action.Effects) == 0 }
	if !slices.ContainsFunc(f.model.Actions, fixedPrice) {
		return nil
	}
	f.trace.Run(schedule, 0)
	for a, action := range f.model.Actions {
		for t := f.now(); fixedPrice(action) && t < min(f.setting.Years, f.steps()-action.Delay); t++ {
			paidFor := schedule[a][t] * takesAtFixedPrice(action)
			if paidFor == 0 || paidFor < nearlyAll*f.present(a, f.trace.Counts(t+action.Delay)) {
				continue
			}
			if marked == nil {
				marked = schedule.Clone()
			}
			marked[a][t] = sweep
		}
	}
	return marked
}

// withMargins sizes the marked purchases. With cutsOnly, none is made larger than it was found.
func (f *forecaster) withMargins(marked, found dynamics.Schedule, margins float64, cutsOnly bool) dynamics.Schedule {
	sized := marked.Clone()
	f.trace.Run(marked, 0)
	for a, action := range f.model.Actions {
		for t, units := range marked[a] {
			if units != sweep {
				continue
			}
			there := f.present(a, f.trace.Counts(t+action.Delay))
			units = math.Ceil((there + margins*(math.Sqrt(there)+marginShare*there)) / takesAtFixedPrice(action))
			if there < vanishing {
				units = 0
			}
			if t == f.now() { // the fit has already allowed for any error in the latest count
				units = min(units, max(found[a][t], there/takesAtFixedPrice(action)))
			}
			if action.Whole {
				units = math.Ceil(units)
			}
			if cutsOnly {
				units = min(units, found[a][t])
			}
			sized[a][t] = units
		}
	}
	return sized
}

// sizeToGroups gives a plan the margin that serves it best. Once all are taken in every future, another action may have
// nothing left to do, so the plan is also tried without each of the dearest.
func (pl *planner) sizeToGroups(p scheduling.Problem, best candidate) candidate {
	if p.Steady || pl.runner.Certain() {
		return best
	}
	marked := pl.f.sweeping(best.plan.Schedule)
	if marked == nil {
		return best
	}
	sized := pl.bestMargin(p, marked, best)
	marked = pl.f.throughout(marked)
	sized = pl.bestMargin(p, marked, sized)
	in, _ := pl.funded(sized)
	for _, a := range in[:min(len(in), mostSimplified)] {
		if slices.Contains(marked[a], sweep) {
			continue
		}
		cheaper := pl.bestMargin(p, pl.omit(a, marked), pl.judge(p, pl.omit(a, sized.plan.Schedule)))
		if cheaper.cost < firstCut*sized.cost && pl.aim.isAsGood(pl, cheaper, sized) {
			return cheaper
		}
	}
	return sized
}

// throughout marks every purchase of the actions that have one marked. A fit may leave a few at first, and pay for their seed ever after.
func (f *forecaster) throughout(marked dynamics.Schedule) dynamics.Schedule {
	all := marked.Clone()
	for a, bought := range all {
		if slices.Contains(bought, sweep) {
			formula.Fill(bought[f.now():min(f.setting.Years, f.steps()-f.model.Actions[a].Delay)], sweep)
		}
	}
	return all
}

// bestMargin adds to no purchase if the limits forbid that.
func (pl *planner) bestMargin(p scheduling.Problem, marked dynamics.Schedule, best candidate) candidate {
	found := best.plan.Schedule
	for margins := 1.0; margins <= widestMargin; margins *= 2 {
		schedule := pl.f.withMargins(marked, found, margins, false)
		if !p.Allows(schedule) {
			schedule = pl.f.withMargins(marked, found, margins, true)
		}
		best = pl.simplest(pl.judge(p, schedule), best)
	}
	return best
}
