package programme

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

const (
	// mostOfGroup is the share of a group that is hard to take in one step at the price of the first.
	mostOfGroup = 0.6
	// nearBound is the share of the way to a rate's bound at which adding units up has stopped being believable.
	nearBound = 0.9
	// mostlySpent is the share of a budget below which what is left over deserves a caution.
	mostlySpent = 0.75
	// The end of a programme is its last fifth. A plan leaves its work to the end if it spends mostlyLate of its money there.
	endParts   = 5
	mostlyLate = 0.6
	// Late spending flatters the count if it adds at least realGain to it, and half of that is gone afterSteps later.
	realGain   = 0.02
	afterSteps = 10
)

// takesAtFixedPrice is how many individuals a unit removes on arrival, if that does not depend on how many there are.
func takesAtFixedPrice(action lifecycle.Action) (each float64) {
	for _, move := range action.Moves {
		if move.Removes() && (move.ByEffort() || move.Repeats) {
			return 0
		}
		each += max(0, -move.Change.Mid())
	}
	return each
}

// warnOfTooFew reports paying a fixed price for more animals than there are.
func (f *forecaster) warnOfTooFew(a int, o Outcome) {
	const slack = 0.01 // of the number, and of an individual
	action := f.model.Actions[a]
	for t := f.now(); t < f.setting.Years && t+action.Delay < f.steps(); t++ {
		paidFor := o.Bought[a][t] * takesAtFixedPrice(action)
		removed := o.Removed[a][t+action.Delay]
		if paidFor > (1+slack)*removed+slack {
			f.model.Warnings.Caution("too-few", report.Path("schedule", a, t), "In %s, %s pays to remove %s, but only %s can be taken. The rest of that money is still spent, and helps only if there are more than expected.",
				f.model.When(t), report.Quote(action.Name), report.Number(report.Figures(paidFor, 4)), report.Number(report.Figures(removed, 4)))
			return
		}
	}
}

// warnOfStretch reports an action with so many units in force that it is far beyond the change that was priced.
func (f *forecaster) warnOfStretch(action lifecycle.Action, units float64) {
	if units > spending.FarBeyond*(1+typedDigits) && len(action.Effects) > 0 && !action.Diminishing && math.IsInf(action.MaxSpend, 0) {
		f.model.Warnings.Caution("far-beyond-price", action.Path, "This has up to %.3g units of %s in force at once, and takes each to do as much as the first. "+
			"Check that the price holds that far, or limit how often it can be bought.", units, report.Quote(action.Name))
	}
}

// warnOfAddingUp reports several units of a percentage change that together take a rate to its bound.
func (f *forecaster) warnOfAddingUp(action lifecycle.Action, units float64) {
	for _, effect := range action.Effects {
		for _, rate := range effect.Rates {
			move := units * effect.Change.Mid() * rate.Value
			bound := rate.BoundToward(move)
			if units <= 1+typedDigits || action.Diminishing || !effect.Relative || !(move/(bound-rate.Value) >= nearBound) {
				continue
			}
			first := rate.Diminished(effect.Change.Mid()*rate.Value) / rate.Value
			f.model.Warnings.Caution("adds-to-bound", action.Path+".returns", "%.3g units of %s are added up, at %s%% each, which takes %s to about its limit of %s. "+
				"If each unit works only on what the others leave, they compound, and do less: even the first then does only %s%%.", units, report.Quote(action.Name),
				report.Number(report.Figures(100*math.Abs(effect.Change.Mid()), 3)), report.Quote(rate.Label), report.Number(bound), report.Number(report.Figures(100*math.Abs(first), 2)))
			return
		}
	}
}

// warnOfMassRemoval reports the first step that takes most of a group, at a price that was quoted for the first of them.
func (f *forecaster) warnOfMassRemoval(o Outcome) {
	f.trace.Run(o.Bought, 0)
	for t := f.now(); t < f.steps(); t++ {
		counts := f.trace.Counts(t)
		for a, action := range f.model.Actions {
			there := f.present(a, counts)
			if removed := o.Removed[a][t]; takesAtFixedPrice(action) > 0 && removed > max(mostOfGroup*there, 1) {
				f.model.Warnings.Caution("most-at-once", action.Path+".scarcity", "In %s, %s takes %s of the %s there, each at the price of the first. The last are usually far dearer: say how the price rises as they get scarce.",
					f.model.When(t), report.Quote(action.Name), report.Whole(removed), report.Whole(there))
				return
			}
		}
	}
}

// warnOfGuesses reports a guessed rate where the answer is likely to turn on it: when an action changes rates, or the luck of
// the last few individuals decides the aim.
func (f *forecaster) warnOfGuesses(lastFewMatter bool) {
	k := slices.IndexFunc(f.model.Parameters, func(rate lifecycle.Rate) bool { return rate.IsGuess })
	changesRates := slices.ContainsFunc(f.model.Actions, func(action lifecycle.Action) bool { return len(action.Effects) > 0 })
	if k >= 0 && (changesRates || lastFewMatter) {
		rate := f.model.Parameters[k]
		f.model.Warnings.Caution("guessed", report.Path("model.parameters", k, "value"), "%s is only a guess, at %s, and this answer may turn on it. Put in a better figure, or try a higher and a lower one.",
			report.Quote(rate.Label), report.Number(rate.Value))
	}
}

func (f *forecaster) warnOfUnspent(o Outcome) {
	left := o.Payments[f.now():]
	used := max(o.PresentCost/f.terms.Total, floats.Sum(left)/(f.terms.Yearly*float64(len(left))))
	if !(used < full) || slices.Min(left) >= full*f.terms.Yearly {
		return
	}
	warn := f.model.Warnings.Note
	if used < mostlySpent {
		warn = f.model.Warnings.Caution
	}
	warn("unspent", "budget", "About %.0f%% of the budget stays unspent, because it would add nothing to the final count: %s.", 100*(1-used), report.Clauses(f.whyUnspent(o)))
}

func (f *forecaster) whyUnspent(o Outcome) []string {
	ceiling := f.trace.System().Ceiling
	switch {
	case f.model.Goal < 0 && o.Final < vanishing*f.model.Count(f.model.Everyone()):
		return []string{"none are left"}
	case f.model.Goal > 0 && o.Final >= ceiling*(1-10*typedDigits):
		return []string{"the habitat holds only " + report.Number(ceiling)}
	}
	return f.withTheRest(f.limitsOnActions(o, f.steps(), func(action lifecycle.Action, held float64) bool {
		price := action.SetupCost
		beside := slices.Min(o.Payments[f.now():])
		if action.Whole {
			price += action.Cost.Mid() + action.Upkeep
		}
		if action.Upkeep > 0 && action.Lasts == 0 { // its upkeep runs to the end
			beside = o.Payments[len(o.Payments)-1]
		}
		return price > min(f.terms.Yearly-beside, f.terms.Total-o.PresentCost) && (action.Whole || held == 0)
	}))
}

// warnOfEndGame reports a plan that flatters the count: by late purchases whose gain does not last, or by leaving nearly
// all the work that comes before a deadline until just before it.
func (f *forecaster) warnOfEndGame(o Outcome, deadline int) {
	const fewestSteps = 3
	step := f.model.StepName()
	years := f.setting.Years
	end := func(deadline int) (from int, words string) {
		length := max(1, (deadline-f.now())/endParts)
		if length == 1 {
			return deadline - 1, step
		}
		return deadline - length, report.Count(length, step)
	}
	if late, last := end(years); years-f.now() >= fewestSteps && f.leansOnPurchasesFrom(late, o.Bought) {
		f.model.Warnings.Caution("end-game", "after", "The plan leans on its last %s: over half of what that spending adds to the final count is gone %s later. "+
			"To guard against that, judge the plan some %ss after the money stops.", last, report.Count(afterSteps, step), step)
		return
	}
	if deadline-f.now() < fewestSteps {
		return
	}
	late, last := end(deadline)
	if share := floats.Sum(o.Payments[late:deadline]) / floats.Sum(o.Payments[f.now():deadline]); share > mostlyLate {
		f.model.Warnings.Caution("end-game", "after", "The plan leaves %.0f%% of its spending to the last %s before it is judged, and does little for the population until then. "+
			"If that %s goes wrong, there is no time to recover. A steady programme avoids that.", 100*share, last, step)
	}
}

func (f *forecaster) leansOnPurchasesFrom(late int, bought dynamics.Schedule) bool {
	system := f.trace.System()
	steps := f.steps()
	early := bought.Clone()
	for _, units := range early {
		clear(units[late:])
	}
	follow := func(schedule dynamics.Schedule) []float64 {
		totals := make([]float64, steps+afterSteps+1)
		system.NewPopulation(f.group, 1, false).Run(system.Usual(), system.Follow(dynamics.Plan{Schedule: schedule}, f.terms, steps+afterSteps), totals)
		return totals
	}
	with, without := follow(bought), follow(early)
	gain := func(t int) float64 { return f.model.Goal * math.Log(with[t]/without[t]) }
	return gain(steps) > realGain && gain(steps+afterSteps) < gain(steps)/2
}
