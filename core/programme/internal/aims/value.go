package aims

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// closeValues is the share of a mean net value that the choosing futures cannot tell from none.
	closeValues = 0.002
	// lapsePrice is the share of its value that a plan forfeits for each share by which it misses the target in the long run.
	// It is far more than missing could gain, so a floor does not lapse when the programme ends.
	lapsePrice = 20
	// swingPrice is the same for a count that never settles. Booms and busts may earn a little more, but are no level to hold.
	swingPrice = 5
	// nearlyNone is the share of today's count, or of what no action leaves, below which a plan has taken them all.
	nearlyNone = 0.05
	// firstFloor is the share of the latest count that is kept until the manager gives a floor.
	firstFloor = 0.5
)

// newValue wants the greatest mean present value of income, less damage and payments, for good (Clark 1976; Reed 1979).
func newValue(f *following.Forecaster, problem Problem) (Aim, error) {
	if problem.After > 0 {
		return Aim{}, report.Errorf(report.OutOfRange, "after", "This aim plans for good, so the money never stops. Leave out the %ss after it does.", f.Model.StepName())
	}
	aim := Aim{ForGood: true, Near: f.FinalMarks(), Target: problem.Target, Caution: func(following.Outcome, []float64) {}}
	aim.Score = Score{
		Of: func(r Result) float64 {
			return f.OnMoneyScale(r.Worth.Net()) + lapsePrice*min(r.Lasting, 0) - swingPrice*r.Swing
		},
		Tie: func(best, _ Result, _ float64) float64 {
			if best.Runs == 1 {
				return 0
			}
			return closeValues
		},
	}
	if err := f.CheckTarget(problem.Target); err != nil {
		return Aim{}, err
	}
	if problem.Target != nil {
		aim.Keep = f.MarksInFutures(*problem.Target)
	}
	if f.Model.Goal > 0 && (problem.Target == nil || problem.Target.Count == 0) {
		aim.Floor = func(best, idle Result) *model.Target { return floorFor(f, problem.Target, best, idle) }
	}
	return aim, nil
}

// floorFor is nil unless the best plan takes all of a population that is to be kept. That pays when they breed more slowly than
// money is discounted (Clark 1973), or cost more than they bring in.
func floorFor(f *following.Forecaster, stated *model.Target, best, idle Result) *model.Target {
	latest := f.Latest()
	for t := f.Now() + 1; t < len(best.Counts); t++ {
		if best.Counts[t] >= nearlyNone*min(latest, idle.Counts[t]) {
			continue
		}
		floor := *cmp.Or(stated, &model.Target{By: 1})
		floor.Count = max(report.Figures(firstFloor*min(latest, *cmp.Or(floor.Limit, &latest)), 2), following.Vanishing)
		return &floor
	}
	return nil
}
