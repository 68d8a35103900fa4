package cautions

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// mostlySpent is the share of a budget below which what is left over deserves a caution.
	mostlySpent = 0.75
	// full is the share of a limit at which it is taken to bind.
	full = 0.99
)

// OfUnspent reports a budget that a plan leaves much of.
func OfUnspent(f *following.Forecaster, o following.Outcome) {
	left := o.Payments[f.Now():]
	if f.Terms.Saves {
		left = o.Payments
	}
	used := max(o.PresentCost/f.Terms.Total, floats.Sum(left)/(f.Terms.Yearly*float64(len(left))))
	if !(used < full) || slices.Min(left) >= full*f.Terms.Yearly {
		return
	}
	warn := f.Model.Warnings.Note
	if used < mostlySpent {
		warn = f.Model.Warnings.Caution
	}
	warn("unspent", "budget", "About %.0f%% of the budget stays unspent, because it would add nothing to the final count: %s.", 100*(1-used), report.Clauses(whyUnspent(f, o)))
}

func whyUnspent(f *following.Forecaster, o following.Outcome) []string {
	ceiling := f.Trace.System().Ceiling
	switch {
	case f.Model.Goal < 0 && o.Final < following.Vanishing*f.Model.Count(f.Model.Everyone()):
		return []string{"none are left"}
	case f.Model.Goal > 0 && o.Final >= ceiling*(1-10*following.TypedDigits):
		return []string{"the habitat holds only " + report.Number(ceiling)}
	}
	return withTheRest(f, limitsOnActions(f, o, f.Steps(), func(action lifecycle.Action, held float64) bool {
		price := action.SetupCost
		beside := slices.Min(o.Payments[f.Now():])
		if action.Whole {
			price += action.Cost.Mid() + action.Upkeep
		}
		if action.Upkeep > 0 && action.Lasts == 0 { // its upkeep runs to the end
			beside = o.Payments[len(o.Payments)-1]
		}
		return price > min(f.Terms.Yearly-beside, f.Terms.Total-o.PresentCost) && (action.Whole || held == 0)
	}))
}

// BudgetObstacles names the budgets that a plan has run into.
func BudgetObstacles(f *following.Forecaster, o following.Outcome) (found []string) {
	yearly := slices.Max(f.Terms.Drawn(o.Payments)) >= full*f.Terms.Yearly
	total := o.PresentCost >= full*f.Terms.Total
	if yearly || !total && !math.IsInf(f.Terms.Yearly, 0) {
		found = append(found, fmt.Sprintf("%s a %s is too little", f.Model.Money(f.Terms.Yearly), f.Model.StepName()))
	}
	if total || !yearly && !math.IsInf(f.Terms.Total, 0) {
		found = append(found, f.Model.Money(f.Terms.Total)+" in all is too little")
	}
	return found
}

// Obstacles says, a clause each, why more money would not keep some marks.
func Obstacles(f *following.Forecaster, o following.Outcome, marks scoring.Marks) []string {
	mark := marks[0]
	ceiling := f.Trace.System().Ceiling
	switch {
	case mark.From == 0:
		return []string{"no action can change today's count"}
	case mark.Side == scoring.AtLeast && mark.Count > ceiling:
		return []string{"the habitat holds only " + report.Number(ceiling)}
	}
	found := limitsOnActions(f, o, mark.From, func(lifecycle.Action, float64) bool { return false })
	if len(marks) > 1 {
		return append(found, "the band is too narrow for the swings in the count")
	}
	if f.Setting.After > 0 {
		found = append(found, "the count must hold after the money stops")
	}
	return withTheRest(f, found)
}

// limitsOnActions names each action that is too late for a step, at its cap, or too dear by a test of it and its units held.
func limitsOnActions(f *following.Forecaster, o following.Outcome, by int, isTooDear func(action lifecycle.Action, held float64) bool) (found []string) {
	const atCap = 1 - 1e-4
	for a, action := range f.Model.Actions {
		name := report.Quote(action.Name)
		held := slices.Max(dynamics.Capped(action, o.Bought[a]))
		switch {
		case f.Now()+action.Delay >= by:
			found = append(found, name+" takes effect too late")
		case held >= atCap*action.MostUnits() || action.Whole && held+1 > action.MostUnits():
			found = append(found, name+" is at its limit")
		case isTooDear(action, held):
			found = append(found, "what is left does not pay for "+name)
		}
	}
	return found
}

func withTheRest(f *following.Forecaster, found []string) []string {
	switch {
	case len(found) == 0:
		return []string{"more of any action would not help in time"}
	case len(found) < len(f.Model.Actions):
		return append(found, "more of any other action would not help in time")
	}
	return found
}
