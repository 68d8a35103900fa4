// Package cautions says what a manager would not expect of a plan, and what stands in its way.
package cautions

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// mostOfGroup is the share of a group that is hard to take in one step at the price of the first.
	mostOfGroup = 0.6
	// nearBound is the share of the way to a rate's bound at which adding units up has stopped being believable.
	nearBound = 0.9
)

// TakesAtFixedPrice is how many individuals a unit removes on arrival, if that does not depend on how many there are.
func TakesAtFixedPrice(action lifecycle.Action) (each float64) {
	for _, move := range action.Moves {
		if move.Removes() && (move.ByEffort() || move.Repeats) {
			return 0
		}
		each += max(0, -move.Change.Mid())
	}
	return each
}

// warnOfTooFew reports paying a fixed price for more animals than there are.
func warnOfTooFew(f *following.Forecaster, a int, o following.Outcome) {
	const slack = 0.01 // of the number, and of an individual
	action := f.Model.Actions[a]
	for t := f.Now(); t < f.Setting.Years && t+action.Delay < f.Steps(); t++ {
		paidFor := o.Bought[a][t] * TakesAtFixedPrice(action)
		removed := o.Removed[a][t+action.Delay]
		if paidFor > (1+slack)*removed+slack {
			f.Model.Warnings.Caution("too-few", report.Path("schedule", a, t), "In %s, %s pays to remove %s, but only %s can be taken. The rest of that money is still spent, and helps only if there are more than expected.",
				f.Model.When(t), report.Quote(action.Name), report.Number(report.Figures(paidFor, 4)), report.Number(report.Figures(removed, 4)))
			return
		}
	}
}

// warnOfStretch reports an action with so many units in force that it is far beyond the change that was priced.
func warnOfStretch(f *following.Forecaster, action lifecycle.Action, units float64) {
	if units > spending.FarBeyond*(1+following.TypedDigits) && len(action.Effects) > 0 && !action.Diminishing && math.IsInf(action.MaxSpend, 0) {
		f.Model.Warnings.Caution("far-beyond-price", action.Path, "This has up to %.3g units of %s in force at once, and takes each to do as much as the first. "+
			"Check that the price holds that far, or limit how often it can be bought.", units, report.Quote(action.Name))
	}
}

// warnOfAddingUp reports several units of a percentage change that together take a rate to its bound.
func warnOfAddingUp(f *following.Forecaster, action lifecycle.Action, units float64) {
	for _, effect := range action.Effects {
		for _, rate := range effect.Rates {
			move := units * effect.Change.Mid() * rate.Value
			bound := rate.BoundToward(move)
			if units <= 1+following.TypedDigits || action.Diminishing || !effect.Relative || !(move/(bound-rate.Value) >= nearBound) {
				continue
			}
			first := rate.Diminished(effect.Change.Mid()*rate.Value) / rate.Value
			f.Model.Warnings.Caution("adds-to-bound", action.Path+".returns", "%.3g units of %s are added up, at %s%% each, which takes %s to about its limit of %s. "+
				"If each unit works only on what the others leave, they compound, and do less: even the first then does only %s%%.", units, report.Quote(action.Name),
				report.Number(report.Figures(100*math.Abs(effect.Change.Mid()), 3)), report.Quote(rate.Label), report.Number(bound), report.Number(report.Figures(100*math.Abs(first), 2)))
			return
		}
	}
}

// OfMassRemoval reports the first step that takes most of a group, at a price that was quoted for the first of them.
func OfMassRemoval(f *following.Forecaster, o following.Outcome) {
	f.Trace.Run(o.Bought, 0)
	for t := f.Now(); t < f.Steps(); t++ {
		counts := f.Trace.Counts(t)
		for a, action := range f.Model.Actions {
			there := f.Removable(a, counts)
			if removed := o.Removed[a][t]; TakesAtFixedPrice(action) > 0 && removed > max(mostOfGroup*there, 1) {
				f.Model.Warnings.Caution("most-at-once", action.Path+".scarcity", "In %s, %s takes %s of the %s there, each at the price of the first. The last are usually far dearer: say how the price rises as they get scarce.",
					f.Model.When(t), report.Quote(action.Name), report.Whole(removed), report.Whole(there))
				return
			}
		}
	}
}

// OfGuesses reports a guessed rate where the answer is likely to turn on it: when an action changes rates, or the luck of
// the last few individuals decides the aim.
func OfGuesses(f *following.Forecaster, lastFewMatter bool) {
	k := slices.IndexFunc(f.Model.Parameters, func(rate lifecycle.Rate) bool { return rate.IsGuess })
	changesRates := slices.ContainsFunc(f.Model.Actions, func(action lifecycle.Action) bool { return len(action.Effects) > 0 })
	if k >= 0 && (changesRates || lastFewMatter) {
		rate := f.Model.Parameters[k]
		f.Model.Warnings.Caution("guessed", report.Path("model.parameters", k, "value"), "%s is only a guess, at %s, and this answer may turn on it. Put in a better figure, or try a higher and a lower one.",
			report.Quote(rate.Label), report.Number(rate.Value))
	}
}

// Assess is outcome, with its warnings.
func Assess(f *following.Forecaster, plan dynamics.Plan) (following.Outcome, error) {
	o := f.Outcome(plan)
	most := make([]float64, len(f.Model.Actions))
	for t := f.Now(); t < f.Steps(); t++ {
		for a, units := range f.Trace.Deeds(t).InForce {
			most[a] = max(most[a], units)
		}
	}
	for a, action := range f.Model.Actions {
		warnOfTooFew(f, a, o)
		warnOfStretch(f, action, most[a])
		warnOfAddingUp(f, action, most[a])
	}
	return o, f.Trace.Check()
}

// OfRestocking reports the first step in which one action removes a good many, and another releases a good many into the same
// stages. That does steady the count, but nobody would want to be seen doing it.
func OfRestocking(f *following.Forecaster, o following.Outcome) {
	const goodMany = 0.02 // of the count
	overlaps := func(one, other lifecycle.Action) bool {
		taken, added := one.Moves[0].Group, other.Moves[0].Group
		return taken.First <= added.Last && added.First <= taken.Last
	}
	for t := f.Now(); t < f.Steps(); t++ {
		for a, remover := range f.Model.Actions {
			for b, releaser := range f.Model.Actions {
				both := min(o.Removed[a][t], o.Released[b][t])
				if both > max(goodMany*o.Totals[t], 1) && len(remover.Moves) == 1 && len(releaser.Moves) == 1 && overlaps(remover, releaser) {
					f.Model.Warnings.Caution("restocking", "target", "In %s, %s removes %s while %s releases %s. That only steadies the count, at great cost. Acting on each %s's count, or a wider band, would avoid it.",
						f.Model.When(t), report.Quote(remover.Name), report.Whole(o.Removed[a][t]), report.Quote(releaser.Name), report.Whole(o.Released[b][t]), f.Model.StepName())
					return
				}
			}
		}
	}
}
