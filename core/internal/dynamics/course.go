package dynamics

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// The kinds of unit that the step takes for each action.
const (
	unitsArriving = iota
	unitsInForce
	// reallyRemoved is a recorded number of individuals, which stands in for the units that arrive.
	reallyRemoved
	kindsOfUnit
	// unitsWithSlopes is the number of kinds, from the first, that a plan can change.
	unitsWithSlopes = reallyRemoved
)

// unit is the place of an action's units of one kind in a step's list.
func (s *System) unit(kind, action int) int { return kind*len(s.Actions) + action }

// Course is what a plan does at each step.
type Course struct {
	// Unharmed leaves out the impacts, in the steps still to come.
	Unharmed bool

	system   *System
	terms    Terms
	schedule Schedule
	rules    []lifecycle.Rule
	// units holds the schedule's, by step.
	units [][]float64
}

// Follow lays a plan out over some steps. Whatever needs upkeep lapses when the paid ones end. A nil schedule is no action.
func (s *System) Follow(plan Plan, terms Terms, steps int) *Course {
	c := &Course{system: s, terms: terms, rules: plan.Rules, units: make([][]float64, steps)}
	for t := range c.units {
		c.units[t] = make([]float64, kindsOfUnit*len(s.Actions))
	}
	c.set(plan.Schedule)
	return c
}

// Renewals is the schedule that holds some efforts in force for the paid steps, by buying each unit again when it lapses.
// The efforts are on the actions as the analyses of λ price them.
func Renewals(priced []lifecycle.Action, efforts []float64, paid int) Schedule {
	schedule := NewSchedule(len(priced), paid)
	for a, action := range priced {
		for t := range paid {
			if t == 0 || action.Lasts > 0 && t%action.Lasts == 0 {
				schedule[a][t] = efforts[a] / action.Cost.Mid() * action.Units
			}
		}
	}
	return schedule
}

// Acts gives the steps in which a unit bought at a step is in force, of some steps of which the first are paid for.
func Acts(action *lifecycle.Action, bought, paid, steps int) (from, to int) {
	to = min(steps, bought+action.Held())
	if action.Upkeep > 0 {
		to = min(to, paid)
	}
	return bought + action.Delay, to
}

func (c *Course) acts(action *lifecycle.Action, bought int) (from, to int) {
	return Acts(action, bought, c.terms.Paid, len(c.units))
}

func (c *Course) set(schedule Schedule) {
	s := c.system
	c.schedule = schedule
	for _, units := range c.units {
		clear(units)
	}
	for a, bought := range schedule {
		action := &s.Actions[a]
		arriving := s.unit(unitsArriving, a)
		inForce := s.unit(unitsInForce, a)
		endures := action.Endures()
		for when, units := range bought {
			from, to := c.acts(action, when)
			if from >= to {
				continue
			}
			if when < s.Now() && s.Record[when].Removed[a] != nil {
				c.units[from][s.unit(reallyRemoved, a)] = *s.Record[when].Removed[a]
			} else {
				c.units[from][arriving] = units
			}
			for t := from; t < to && endures && units != 0; t++ {
				c.units[t][inForce] += units
				units *= 1 - action.Fade
			}
		}
	}
}

// pull is the reverse of set: it turns slopes by the units at each step into slopes by the units bought.
func (c *Course) pull(byUnits [][]float64, byPurchase Schedule) {
	s := c.system
	for a, slopes := range byPurchase {
		action := &s.Actions[a]
		inForce := s.unit(unitsInForce, a)
		endures := action.Endures()
		clear(slopes)
		for when := s.Now(); when < len(slopes); when++ {
			from, to := c.acts(action, when)
			if from >= to {
				continue
			}
			slope := byUnits[from][s.unit(unitsArriving, a)]
			strength := 1.0
			for t := from; t < to && endures; t++ {
				slope += strength * byUnits[t][inForce]
				strength *= 1 - action.Fade
			}
			slopes[when] = slope
		}
	}
}

// isRuled reports whether any rule buys an action.
func (c *Course) isRuled(action int) bool {
	return slices.ContainsFunc(c.rules, func(rule lifecycle.Rule) bool { return rule.Action == action })
}
