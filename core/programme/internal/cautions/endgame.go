package cautions

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// The end of a programme is its last fifth. A plan leaves its work to the end if it spends mostlyLate of its money there.
	endParts   = 5
	mostlyLate = 0.6
	// Late spending flatters the count if it adds at least realGain to it, and half of that is gone afterSteps later.
	realGain   = 0.02
	afterSteps = 10
)

// OfEndGame reports a plan that flatters the count: by late purchases whose gain does not last, or by leaving nearly
// all the work that comes before a deadline until just before it.
func OfEndGame(f *following.Forecaster, o following.Outcome, deadline int) {
	const fewestSteps = 3
	step := f.Model.StepName()
	years := f.Setting.Years
	end := func(deadline int) (from int, words string) {
		length := max(1, (deadline-f.Now())/endParts)
		if length == 1 {
			return deadline - 1, step
		}
		return deadline - length, report.Count(length, step)
	}
	if late, last := end(years); years-f.Now() >= fewestSteps && !onlyKeepsUp(f, late, deadline, o.Payments) && leansOnPurchasesFrom(f, late, o.Bought) {
		f.Model.Warnings.Caution("end-game", "after", "The plan leans on its last %s: over half of what that spending adds to the final count is gone %s later. "+
			"To guard against that, judge the plan some %ss after the money stops.", last, report.Count(afterSteps, step), step)
		return
	}
	if deadline-f.Now() < fewestSteps {
		return
	}
	late, last := end(deadline)
	if share := floats.Sum(o.Payments[late:deadline]) / floats.Sum(o.Payments[f.Now():deadline]); share > mostlyLate {
		f.Model.Warnings.Caution("end-game", "after", "The plan leaves %.0f%% of its spending to the last %s before it is judged, and does little for the population until then. "+
			"If that %s goes wrong, there is no time to recover. A steady programme avoids that.", 100*share, last, step)
	}
}

// onlyKeepsUp reports late work that holds a target which has been reached, at no more than the pace of the steps before.
func onlyKeepsUp(f *following.Forecaster, late, deadline int, payments []float64) bool {
	const samePace = 1.1
	return deadline <= late && stat.Mean(payments[late:], nil) <= samePace*stat.Mean(payments[f.Now():late], nil)
}

func leansOnPurchasesFrom(f *following.Forecaster, late int, bought dynamics.Schedule) bool {
	system := f.Trace.System()
	steps := f.Steps()
	early := bought.Clone()
	for _, units := range early {
		clear(units[late:])
	}
	follow := func(schedule dynamics.Schedule) []float64 {
		totals := make([]float64, steps+afterSteps+1)
		system.NewPopulation(f.Group, 1, false).Run(system.Usual(), system.Follow(dynamics.Plan{Schedule: schedule}, f.Terms, steps+afterSteps), totals)
		return totals
	}
	with, without := follow(bought), follow(early)
	gain := func(t int) float64 { return f.Model.Goal * math.Log(with[t]/without[t]) }
	return gain(steps) > realGain && gain(steps+afterSteps) < gain(steps)/2
}
