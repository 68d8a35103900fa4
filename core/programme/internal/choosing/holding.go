package choosing

import (
	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// Level is where a plan settles at the model's own rates, if it goes on for good. Its figures are for one step.
type Level struct {
	// Count is before that step's removals.
	Count    float64 `json:"count"`
	Removed  float64 `json:"removed"`
	Released float64 `json:"released"`
	Income   float64 `json:"income"`
	Paid     float64 `json:"paid"`
	Damage   float64 `json:"damage"`
	// Net is the income, less the other two.
	Net float64 `json:"net"`
}

// Holding is a plan for good at the model's own rates: where it settles, and its money from now on.
type Holding struct {
	Level
	Worth following.Worth
	// Units is all that it buys, as a level amount like its money.
	Units float64
	// Settles is false if the count goes on swinging by itself.
	Settles bool
}

// Hold follows a plan for good.
func (s *Search) Hold(plan dynamics.Plan) Holding { return s.HoldIn(s.futures.forGood, plan) }

// HoldIn does so in another model's long run.
func (s *Search) HoldIn(long *following.Forecaster, plan dynamics.Plan) Holding {
	under := *long
	plan, under.Terms = s.f.GoingOn(plan, long.Steps())
	o := under.Outcome(plan)
	s.Work.Spend(float64(3 * long.Steps() * long.Trace.System().Work()))
	level := Level{Count: following.Settled(o.Totals), Income: following.Settled(o.Income), Paid: following.Settled(o.Payments), Damage: following.Settled(o.Damage)}
	level.Net = level.Income - level.Paid - level.Damage
	units := 0.0
	for a := range o.Removed {
		units += s.f.Yearly(o.Bought[a])
		level.Removed += following.Settled(o.Removed[a])
		level.Released += following.Settled(o.Released[a])
	}
	worth := s.f.WorthOf(dynamics.Balance{Income: o.Income, Damage: o.Damage, Payments: o.Payments}, 1)
	return Holding{level, worth, units, s.swing(o.Totals, o.Bought) == 0}
}

// Holdings follows one action alone for good, at each of its amounts and at so many levels, from the lowest.
func (s *Search) Holdings(a, levels int) (all []Holding) {
	h := s.newHolder(true)
	nothing := s.futures.forGood.Nothing()
	policies := s.waysOf(nothing, a)
	if rules := s.levelRules(a); len(rules) > 0 {
		policies = policies[len(rules):]
		rule := rules[len(rules)-1]
		for _, level := range floats.Span(make([]float64, levels), 0, s.largestCount()) {
			rule.Level = level
			policies = append(policies, dynamics.Plan{Schedule: nothing.Schedule, Rules: []lifecycle.Rule{rule}})
		}
	}
	for _, policy := range policies {
		if !s.Work.IsSpent() {
			all = append(all, s.Hold(h.planOf(policy)))
		}
	}
	return all
}
