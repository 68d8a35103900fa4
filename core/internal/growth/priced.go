package growth

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Priced is Solve for an analysis that uses prices. They are present costs over a horizon, or as quoted if it is nil.
// An analysis of only some actions names them, so that it is not warned about the others.
func Priced(source model.Model, over *model.Horizon, only ...string) (*Today, error) {
	t, err := Solve(source)
	if err != nil {
		return nil, err
	}
	if err := t.Price(over, only...); err != nil {
		return nil, err
	}
	actions := t.priceable(only)
	t.warnOfTiming(actions, over)
	t.warnOfUncountedActions(source.Population, actions)
	return t, nil
}

func (t *Today) priceable(only []string) []lifecycle.Action {
	return slices.DeleteFunc(slices.Clone(t.Actions), func(action lifecycle.Action) bool {
		return action.Unpriced || len(only) > 0 && !slices.Contains(only, action.Name)
	})
}

func names(actions []lifecycle.Action, chosen func(lifecycle.Action) bool) (found []string) {
	for _, action := range actions {
		if chosen(action) {
			found = append(found, action.Name)
		}
	}
	return found
}

// Price replaces the actions with lasting changes in rates, and says what that leaves out.
func (t *Today) Price(over *model.Horizon, only ...string) (err error) {
	t.Actions, err = t.Priced(over)
	if err != nil {
		return err
	}
	actions := t.priceable(only)
	if unpriced := names(t.Actions, func(a lifecycle.Action) bool { return a.Unpriced && (len(only) == 0 || slices.Contains(only, a.Name)) }); len(unpriced) > 0 {
		const reason = "Long-run growth cannot price releases, removals, work that must skip years, or treating individuals that have not been counted"
		if len(actions) == 0 || len(only) > 0 {
			return report.Errorf(report.Missing, "model.actions", "%s, so it cannot judge %s. A programme over the years can.", reason, report.Names(unpriced))
		}
		t.Warnings.Caution("unpriced", "model.actions", "%s, so this leaves out %s. A programme over the years counts every action.", reason, report.Names(unpriced))
	}
	if whole := names(actions, func(a lifecycle.Action) bool { return a.Whole }); len(whole) > 0 {
		t.Warnings.Caution("whole-ignored", "model.actions", "This assumes that any fraction of %s can be bought. A programme keeps to whole units.", report.Names(whole))
	}
	if covering := names(actions, func(a lifecycle.Action) bool { return a.Covers > 0 }); len(covering) > 0 {
		t.Warnings.Note("covers-today", "model.actions", "The price of %s is that of reaching today's numbers. More would cost more.", report.Names(covering))
	}
	return nil
}

// Withdraw removes a warning that a later one replaces.
func (t *Today) Withdraw(code, path string) {
	t.Warnings = slices.DeleteFunc(t.Warnings, func(w model.Warning) bool { return w.Code == code && w.Path == path })
}

func (t *Today) warnOfTiming(actions []lifecycle.Action, over *model.Horizon) {
	step := t.StepName()
	yearly := func(a lifecycle.Action) bool { return a.Lasts == 1 && a.Upkeep == 0 }
	again := names(actions, func(a lifecycle.Action) bool { return a.Lasts > 0 || a.Upkeep > 0 })
	once := names(actions, func(a lifecycle.Action) bool { return a.Lasts == 0 && a.Upkeep == 0 })
	allYearly := len(names(actions, yearly)) == len(again)
	const cure = "The prices are compared as quoted, which flatters what is paid for again and again. Compare them over a number of %ss instead."
	switch {
	case over != nil && over.PerStep:
		t.Warnings.Note("priced-over", "over", "Sums of money are per %s, for %s. A price that is not paid every %[1]s is spread evenly over that time.", step, report.Count(over.Years, step))
	case len(again) == 0:
	case over != nil:
		t.Warnings.Note("priced-over", "over", "Sums of money are present costs over %s, with every payment for %s in that time.", report.Count(over.Years, step), report.Names(again))
	case allYearly && len(once) == 0:
		t.Warnings.Note("yearly-prices", "over", "Sums of money are per %s: the change in λ lasts only while they are paid.", step)
	case allYearly:
		t.Warnings.Caution("unlike-prices", "over", "%s must be paid for every %s, but %s only once. "+cure, report.Names(again), step, report.Names(once), step)
	default:
		t.Warnings.Caution("unlike-prices", "over", "%s must be bought again or kept up, and only the first payment is counted. "+cure, report.Names(again), step)
	}
	if fading := names(actions, func(a lifecycle.Action) bool { return a.Fade > 0 && a.Lasts != 1 }); len(fading) > 0 {
		t.Warnings.Caution("fading-ignored", "model.actions", "The fading of %s is left out: λ takes each unit at full strength. A programme counts it.", report.Names(fading))
	}
	if delayed := names(actions, func(a lifecycle.Action) bool { return a.Delay > 0 }); len(delayed) > 0 {
		t.Warnings.Note("timing-ignored", "model.actions", "The delay of %s is left out: λ is the growth once an action has taken effect. "+
			"A programme counts delays.", report.Names(delayed))
	}
}
