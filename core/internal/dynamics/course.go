package dynamics

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// mostKnown limits the flows that a course remembers.
const mostKnown = 8e6

// Schedule is the units bought, by action and then by step. A unit is what an action's cost buys.
type Schedule [][]float64

// NewSchedule buys nothing in any of some steps.
func NewSchedule(actions, steps int) Schedule {
	schedule := make(Schedule, actions)
	for a := range schedule {
		schedule[a] = make([]float64, steps)
	}
	return schedule
}

// Course is what a schedule does at each step.
type Course struct {
	actions []lifecycle.Action
	paid    int
	// units holds, for each step, the units of each action that arrive, and then those that are in force.
	units [][]float64
	// known is by step and then by year. Steps with the same units in force share a list. It is nil where rates vary
	// with the counts.
	known [][][]float64
	moves []bool // by step, whether anything is removed or released
	room  int
}

func (s *System) newCourse(paid, steps int) *Course {
	c := &Course{actions: s.Actions, paid: paid, units: make([][]float64, steps), known: make([][][]float64, steps), moves: make([]bool, steps)}
	for t := range c.units {
		c.units[t] = make([]float64, 2*len(s.Actions))
	}
	return c
}

// Follow lays a schedule out over some steps. Whatever needs upkeep lapses when the paid ones end. A nil schedule is no
// action.
func (s *System) Follow(schedule Schedule, paid, steps int) *Course {
	c, count := s.newCourse(paid, steps), len(s.Actions)
	c.set(schedule)
	c.room = mostKnown
	for t, units := range c.units {
		for a, action := range s.Actions {
			c.moves[t] = c.moves[t] || units[a] > 0 && len(action.Moves) > 0
		}
		switch {
		case s.feedback:
		case t > 0 && slices.Equal(units[count:], c.units[t-1][count:]):
			c.known[t] = c.known[t-1]
		default:
			c.known[t] = make([][]float64, len(s.Years))
		}
	}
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

// acts gives the steps in which a unit bought at a step is in force.
func (c *Course) acts(action *lifecycle.Action, bought int) (from, to int) {
	to = min(len(c.units), bought+action.Held())
	if action.Upkeep > 0 {
		to = min(to, c.paid)
	}
	return bought + action.Delay, to
}

func (c *Course) set(schedule Schedule) {
	for _, units := range c.units {
		clear(units)
	}
	for a, bought := range schedule {
		action, force := &c.actions[a], len(c.actions)+a
		for when, units := range bought {
			from, to := c.acts(action, when)
			if units == 0 || from >= to {
				continue
			}
			c.units[from][a] = units
			for t := from; t < to && len(action.Effects) > 0; t++ {
				c.units[t][force] += units
				units *= 1 - action.Fade
			}
		}
	}
}

// pull is the reverse of set: it turns slopes by the units at each step into slopes by the units bought.
func (c *Course) pull(byUnits [][]float64, byPurchase Schedule) {
	for a, slopes := range byPurchase {
		action, force := &c.actions[a], len(c.actions)+a
		for when := range slopes {
			from, to := c.acts(action, when)
			if slopes[when] = 0; from >= to {
				continue
			}
			slope, strength := byUnits[from][a], 1.0
			for t := from; t < to && len(action.Effects) > 0; t++ {
				slope += strength * byUnits[t][force]
				strength *= 1 - action.Fade
			}
			slopes[when] = slope
		}
	}
}

// Held is the units of an action that have been bought by each step and have not lapsed.
func Held(action lifecycle.Action, bought []float64) []float64 {
	held := make([]float64, len(bought))
	for when, units := range bought {
		for t := when; units != 0 && t < min(len(bought), when+action.Held()); t++ {
			held[t] += units
		}
	}
	return held
}

// Payments is what some purchases of an action cost at each step, with its set-up cost and upkeep.
func Payments(action lifecycle.Action, bought []float64) []float64 {
	payments, setup := Held(action, bought), action.SetupCost
	for t, units := range bought {
		if payments[t] = payments[t]*action.Upkeep + units*action.Cost.Mid(); units > 0 {
			payments[t], setup = payments[t]+setup, 0
		}
	}
	return payments
}
