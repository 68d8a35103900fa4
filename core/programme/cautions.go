package programme

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// warnOfScarcity reports paying a fixed price for more animals than there are.
func (f *forecaster) warnOfScarcity(a int, bought, removed []float64) {
	action, each := f.Actions[a], 0.0
	for _, move := range action.Moves {
		each += max(0, -move.Change.Mid())
	}
	for t, units := range bought {
		if at := t + action.Delay; !action.Diminishing && at < len(removed) && units*each > 1.01*removed[at]+0.01 {
			f.Warnings.Caution("too-few", report.Path("schedule", a, t), "In %s, %s pays to remove %.4g, but only %.4g can be taken. The rest of that money is still spent.",
				f.When(t), report.Quote(action.Name), units*each, removed[at])
			return
		}
	}
}

// warnOfStretch reports that the last run had an action in force far beyond the change that was priced.
func (f *forecaster) warnOfStretch(a int) {
	action, most := f.Actions[a], 0.0
	for t := range len(f.Totals) - 1 {
		most = max(most, f.Effort(a, t)/action.Cost.Mid())
	}
	if most > spending.FarBeyond*(1+1e-6) && !action.Diminishing && math.IsInf(action.MaxSpend, 0) {
		f.Warnings.Caution("far-beyond-price", action.Path, "This has up to %.3g units of %s in force at once, and takes each to do as much as the first. "+
			"Check that the price holds that far, or limit how often it can be bought.", most, report.Quote(action.Name))
	}
}

func (f *forecaster) warnOfUnspent(p scheduling.Problem, plan Plan) {
	used := max(plan.PresentCost/p.Total, plan.Cost/(p.Yearly*float64(p.Paid)))
	if !(used < 0.99) || slices.Min(plan.Payments) >= 0.99*p.Yearly {
		return
	}
	warn := f.Warnings.Note
	if used < 0.75 {
		warn = f.Warnings.Caution
	}
	warn("unspent", "budget", "About %.0f%% of the budget stays unspent, because it would add nothing to the final count: %s.", 100*(1-used), report.Clauses(f.obstacles(p, plan.Schedule)))
}

// budgetObstacles names the budgets that a schedule has run into.
func (f *forecaster) budgetObstacles(p scheduling.Problem, schedule dynamics.Schedule) (found []string) {
	o := f.outcome(schedule)
	yearly, total := slices.Max(o.Payments) >= 0.99*p.Yearly, o.PresentCost >= 0.99*p.Total
	if yearly || !total && !math.IsInf(p.Yearly, 0) {
		found = append(found, fmt.Sprintf("%s a %s is too little", f.Money(p.Yearly), f.StepName()))
	}
	if total || !yearly && !math.IsInf(p.Total, 0) {
		found = append(found, f.Money(p.Total)+" in all is too little")
	}
	return found
}

// obstacles says, a clause each, why more money would not take a schedule further.
func (f *forecaster) obstacles(p scheduling.Problem, schedule dynamics.Schedule) (found []string) {
	o, by := f.outcome(schedule), p.Steps
	if p.Target != nil {
		by = p.Target.By
	}
	switch {
	case by == 0:
		return []string{"no action can change today's count"}
	case f.Goal < 0 && o.Final < 1e-9*f.Count(f.Everyone()) && p.Target == nil:
		return []string{"none are left"}
	case f.Goal > 0 && (p.Target != nil && p.Target.Count > f.Ceiling || p.Target == nil && o.Final >= f.Ceiling*(1-1e-6)):
		return []string{"the habitat holds only " + report.Number(f.Ceiling)}
	}
	for a, action := range f.Actions {
		name, held, price := report.Quote(action.Name), slices.Max(dynamics.Held(action, schedule[a])), action.SetupCost
		if action.Whole {
			price += action.Cost.Mid() + action.Upkeep
		}
		switch {
		case action.Delay >= by:
			found = append(found, name+" takes effect too late")
		case held >= action.MostUnits()*(1-1e-4) || action.Whole && held+1 > action.MostUnits():
			found = append(found, name+" is at its limit")
		case p.Target == nil && price > min(p.Yearly-beside(action, o.Payments), p.Total-o.PresentCost) && (action.Whole || held == 0):
			found = append(found, "what is left does not pay for "+name)
		}
	}
	if p.Target != nil && p.Steps > p.Paid {
		found = append(found, "the count must hold after the money stops")
	}
	if len(found) < len(f.Actions) {
		found = append(found, "more of any other action would not help in time")
		if len(found) == 1 {
			found[0] = "more of any action would not help in time"
		}
	}
	return found
}

// beside is the payment beside which one more unit would have to fit: the least, unless its upkeep runs to the end.
func beside(action lifecycle.Action, payments []float64) float64 {
	if action.Upkeep > 0 && action.Lasts == 0 {
		return payments[len(payments)-1]
	}
	return slices.Min(payments)
}

// warnOfEndGame reports a plan that flatters the final count: by late purchases whose gain does not last, or by leaving
// nearly all its spending to the end.
func (f *forecaster) warnOfEndGame(plan Plan, target *model.Target) {
	const further = 10
	years, steps := f.setting.Years, len(f.Totals)-1
	late := years - max(1, years/5)
	if years < 3 || floats.Sum(plan.Payments[late:]) == 0 {
		return
	}
	early, longer := dynamics.NewSchedule(len(f.Actions), years), f.NewTrace(f.group, years, steps+further)
	for a, bought := range plan.Schedule {
		copy(early[a], bought[:late])
	}
	longer.Run(plan.Schedule, 0)
	with := slices.Clone(longer.Totals)
	longer.Run(early, 0)
	gain := func(t int) float64 { return f.Goal * math.Log(with[t]/longer.Totals[t]) }
	last := report.Count(years-late, f.StepName())
	if late == years-1 {
		last = f.StepName()
	}
	const cure = "To guard against that, judge the plan some %ss after the money stops."
	switch share := floats.Sum(plan.Payments[late:]) / plan.Cost; {
	case gain(steps) > 0.02 && gain(steps+further) < gain(steps)/2:
		f.Warnings.Caution("end-game", "after", "The plan leans on its last %s: over half of what that spending adds to the final count is gone %s later. "+cure, last, report.Count(further, f.StepName()), f.StepName())
	case share > 0.6 && (target == nil || target.By < late):
		f.Warnings.Caution("end-game", "after", "The plan leaves %.0f%% of its spending to its last %s, just before the count, and does little for the population until then. "+
			"A steady programme avoids that.", 100*share, last)
	}
}
