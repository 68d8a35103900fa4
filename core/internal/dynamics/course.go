package dynamics

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// Schedule is the units bought, by action and then by step. A unit is what an action's cost buys.
type Schedule [][]float64

// Keep is the schedule that keeps some efforts in force for a number of steps.
func Keep(actions []lifecycle.Action, efforts []float64, steps int) Schedule {
	schedule := make(Schedule, len(actions))
	for a, action := range actions {
		if schedule[a] = []float64{efforts[a] / action.Cost.Mid()}; action.Yearly {
			schedule[a] = slices.Repeat(schedule[a], steps)
		}
	}
	return schedule
}

// Course is what a schedule puts in force at each step.
type Course struct {
	regimes []*regime // by step
}

// regime is one set of efforts, with the flows that it has given in each year so far.
type regime struct {
	efforts []float64
	known   [][]float64
}

// Follow lays a schedule out over some steps. A nil schedule is no action.
func (s *System) Follow(schedule Schedule, steps int) *Course {
	c := &Course{regimes: make([]*regime, steps)}
	for t := range steps {
		efforts := make([]float64, len(s.Actions))
		for a, bought := range schedule {
			action := s.Actions[a]
			for when, units := range bought[:min(max(t-action.Delay+1, 0), len(bought))] {
				if !action.Yearly || when+action.Delay == t {
					efforts[a] += units * action.Cost.Mid()
				}
			}
		}
		if c.regimes[t] = (&regime{efforts: efforts}); t > 0 && slices.Equal(efforts, c.regimes[t-1].efforts) {
			c.regimes[t] = c.regimes[t-1]
		}
	}
	return c
}
