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
	if over != nil {
		if err := t.Reprice(*over); err != nil {
			return nil, err
		}
	}
	actions := slices.DeleteFunc(slices.Clone(t.Actions), func(action lifecycle.Action) bool {
		return len(only) > 0 && !slices.Contains(only, action.Name)
	})
	t.warnOfTiming(actions, over, stepName(source.TimeStep))
	t.warnOfUncountedActions(source.Population, actions)
	return t, nil
}

// Quote is the midpoint of the price that was typed for an action. A price that is given back to the user is in its units.
func Quote(source model.Model, name string) float64 {
	return source.Actions[slices.IndexFunc(source.Actions, func(action model.Action) bool { return action.Name == name })].Cost.Mid()
}

// Withdraw removes a warning that a later one replaces.
func (t *Today) Withdraw(code, path string) {
	t.Warnings = slices.DeleteFunc(t.Warnings, func(w model.Warning) bool { return w.Code == code && w.Path == path })
}

func stepName(step *model.TimeStep) string {
	switch {
	case step == nil:
		return "year"
	case step.Length == 1 && slices.Contains([]string{"day", "week", "month", "year"}, step.Unit):
		return step.Unit
	}
	return "time step"
}

func (t *Today) warnOfTiming(actions []lifecycle.Action, over *model.Horizon, step string) {
	var yearly, once, delayed []string
	for _, action := range actions {
		if action.Yearly {
			yearly = append(yearly, action.Name)
		} else {
			once = append(once, action.Name)
		}
		if action.Delay > 0 {
			delayed = append(delayed, action.Name)
		}
	}
	switch {
	case len(yearly) == 0:
	case over != nil:
		t.Warnings.Note("priced-over", "over", "Sums of money are present costs over %s, so the price of %s counts %.4g times.",
			report.Count(over.Years, step), report.Names(yearly), lifecycle.Annuity(*over))
	case len(once) > 0:
		t.Warnings.Caution("unlike-prices", "over", "%s must be paid for every %s, but %s only once. The prices are compared as quoted, "+
			"which flatters what is paid for again and again. Compare them over a number of %[2]ss instead.", report.Names(yearly), step, report.Names(once))
	default:
		t.Warnings.Note("yearly-prices", "over", "Sums of money are per %s: the change in λ lasts only while they are paid.", step)
	}
	if len(delayed) > 0 {
		t.Warnings.Note("timing-ignored", "model.actions", "The delay of %s is left out: λ is the growth once an action has taken effect. "+
			"The comparison of risk counts delays.", report.Names(delayed))
	}
}
