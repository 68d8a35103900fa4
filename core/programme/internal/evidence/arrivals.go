package evidence

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// Arrivals are tried from one in twenty steps to ten times today's count in each.
	fewestArrivals = 0.05
	mostArrivals   = 10
	// arrivalsStep is how finely their number is found, in logs.
	arrivalsStep = 0.08
	// arrivalRuns put a chance of a half within about two points.
	arrivalRuns = 600
)

// Undoing is how few arrivals from outside would undo a plan against a pest.
type Undoing struct {
	// Arrivals is the number at each step, beyond any that the model has, with which the plan fails more often than not.
	Arrivals float64 `json:"arrivals"`
	// Stage is the one that they are taken to join, counted from 0: that into which most arrive already, or else the last.
	Stage int `json:"stage"`
}

// Undo follows a plan with more and more arrivals. It is nil unless the plan holds a pest to a target or under a threshold
// more often than not, and some number of arrivals would stop that.
func Undo(s *choosing.Search, plan dynamics.Plan, odds following.Futures) *Undoing {
	m := s.Reporter.Forecaster.Model
	if m.Goal > 0 || !isKept(odds) {
		return nil
	}
	stage := m.Size() - 1
	if len(m.Arrivals) > 0 {
		stage = slices.MaxFunc(m.Arrivals, func(a, b lifecycle.Arrival) int { return cmp.Compare(a.Today, b.Today) }).Stage
	}
	isKnown := true
	undoes := func(power float64) bool {
		odds, err := oddsIn(s, m.Joined(stage, math.Exp(power)), plan)
		isKnown = isKnown && err == nil
		return !isKnown || !isKept(odds)
	}
	least, most := math.Log(fewestArrivals), math.Log(mostArrivals*m.Scale())
	if !undoes(most) {
		return nil
	}
	power := bisect(least, most, arrivalsStep, undoes)
	if !isKnown {
		return nil
	}
	return &Undoing{report.Figures(math.Exp(power), 2), stage}
}

// isKept reports whether a target or a threshold is kept more often than not.
func isKept(odds following.Futures) bool {
	if odds.Held != nil {
		return *odds.Held >= 0.5
	}
	return odds.Risk != nil && *odds.Risk <= 0.5
}

// oddsIn follows a plan in a changed model, from what has been learned of the record.
func oddsIn(s *choosing.Search, m *lifecycle.Model, plan dynamics.Plan) (following.Futures, error) {
	f, err := s.Reporter.Forecaster.Of(m)
	if err != nil {
		return following.Futures{}, err
	}
	r, err := s.Reporter.Under(f)
	if err != nil {
		return following.Futures{}, err
	}
	r.Runs = min(r.Runs, arrivalRuns)
	s.Work.Spend(float64(r.Runs * f.Steps() * r.Runner.System.Work()))
	runs, err := r.Follow(nil, plan)
	if err != nil {
		return following.Futures{}, err
	}
	return r.Describe(runs[0], runs[0]), nil
}
