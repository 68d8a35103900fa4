package choosing

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// A removal at a fixed price may take all of a group, as when every flowering weed is pulled. The count then has no slope
// in the money, so a fit cannot size it. Such plans are proposed here: they pay for the number expected there, and a margin.

const (
	// nearlyAll is the share of a group that a purchase must take to count as taking all.
	nearlyAll = 0.99
	// One margin is the Poisson error of the number there, and marginShare of it for good and bad years.
	marginShare = 0.1
	// sweep is a number of units that takes any group whole.
	sweep = 1e18
)

// proposeSweeps starts from the best schedule. It takes all wherever that does, then at every step, and then with nothing else bought.
func (s *Search) proposeSweeps() {
	found := s.Fixed().Plan.Schedule
	if s.isCertain() || !slices.ContainsFunc(s.limits.Actions, isFixedPrice) {
		return
	}
	some, throughout, alone := found.Clone(), found.Clone(), s.f.Nothing().Schedule
	sweeps := false
	s.f.Trace.Run(found, 0)
	for a, action := range s.limits.Actions {
		end := min(s.f.Setting.Years, s.f.Steps()-action.Delay)
		for t := s.f.Now(); isFixedPrice(action) && t < end; t++ {
			paidFor := found[a][t] * cautions.TakesAtFixedPrice(action)
			if paidFor > 0 && paidFor >= nearlyAll*s.f.Removable(a, s.f.Trace.Counts(t+action.Delay)) {
				sweeps = true
				some[a][t] = sweep
				formula.Fill(throughout[a][s.f.Now():end], sweep)
				alone[a] = throughout[a]
			}
		}
	}
	for _, marked := range []dynamics.Schedule{some, throughout, alone} {
		for _, margins := range []float64{0, 1, 2, 4, 8} {
			if sweeps && !s.Work.IsSpent() {
				s.propose(s.withMargins(marked, found, margins))
			}
		}
	}
}

func isFixedPrice(action lifecycle.Action) bool {
	return cautions.TakesAtFixedPrice(action) > 0 && len(action.Effects) == 0
}

// withMargins sizes the marked purchases.
func (s *Search) withMargins(marked, found dynamics.Schedule, margins float64) dynamics.Plan {
	sized := marked.Clone()
	s.f.Trace.Run(marked, 0)
	for a, action := range s.limits.Actions {
		each := cautions.TakesAtFixedPrice(action)
		for t, units := range marked[a] {
			if units != sweep {
				continue
			}
			there := s.f.Removable(a, s.f.Trace.Counts(t+action.Delay))
			units = math.Ceil((there + margins*(math.Sqrt(there)+marginShare*there)) / each)
			if there < following.Vanishing {
				units = 0
			}
			if t == s.f.Now() { // the fit has already allowed for any error in the latest count
				units = min(units, max(found[a][t], there/each))
			}
			if action.Whole {
				units = math.Ceil(units)
			}
			sized[a][t] = units
		}
	}
	return dynamics.Plan{Schedule: sized}
}
