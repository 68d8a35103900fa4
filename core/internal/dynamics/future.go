package dynamics

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// Future is what chance holds for one run. Every course can be followed through the same one.
type Future struct {
	// Inputs are the draws of the simulator's doubts, and Costs each action's price.
	Inputs, Costs []float64

	steps []int32 // by step: one of the system's years, or the complement of one of own. The last holds for ever
	own   []Year
	used  int
	sizes []float64   // how many a unit moves, by move
	seed  [2]uint64   // of individuals' luck
	luck  [][]float64 // if not nil, that luck as a factor on each flow, by step
}

// usualFuture has the model's own rates at every step, with a scenario's changes if there are any.
func (s *System) usualFuture() *Future {
	f := &Future{steps: []int32{0}}
	for _, action := range s.Actions {
		f.Costs = append(f.Costs, action.Cost.Mid())
		for _, move := range action.Moves {
			f.sizes = append(f.sizes, math.Abs(move.Change.Mid()))
		}
	}
	if len(s.Catastrophes) > 0 && s.Catastrophes[0].Lasting {
		year := f.alter(0, &s.Years[0])
		s.strike(year, s.Catastrophes[0], nil)
		s.response.Rescenario(&year.scenario, year.base, nil)
	}
	return f
}

// alter gives a step a copy of a year, to change.
func (f *Future) alter(t int, from *Year) *Year {
	if f.used == len(f.own) {
		f.own = append(f.own, Year{})
	}
	year := &f.own[f.used]
	year.base, year.observed = append(year.base[:0], from.base...), from.observed
	f.steps[t], f.used = ^int32(f.used), f.used+1
	return year
}

// strike applies a catastrophe's changes, or if they are nil its midpoints.
func (s *System) strike(year *Year, c lifecycle.Catastrophe, changes []float64) {
	for e, effect := range c.Effects {
		change := effect.Change.Mid()
		if changes != nil {
			change = changes[e]
		}
		s.response.Shift(year.base, effect, change)
	}
}

// recentre moves a rate's yearly value so that its mean is another, by stretching from the bound that the mean moves
// toward. It therefore stays within its bounds.
func recentre(rate lifecycle.Rate, value, mean float64) float64 {
	switch {
	case value == rate.Value:
		return mean
	case mean > rate.Value && !math.IsInf(rate.Max, 0):
		return rate.Max - (rate.Max-value)*(rate.Max-mean)/(rate.Max-rate.Value)
	}
	return rate.Min + (value-rate.Min)*(mean-rate.Min)/(rate.Value-rate.Min)
}

func (f *Future) at(t int) int32 {
	if t < len(f.steps) {
		return f.steps[t]
	}
	return f.steps[len(f.steps)-1]
}

func (p *Population) year(y int32) *Year {
	if y < 0 {
		return &p.Future.own[^y]
	}
	return &p.Years[y]
}

// FlowsThrough lists the flows at each step of a future, at today's counts and with no action.
func (p *Population) FlowsThrough(f *Future) [][]float64 {
	p.Future = f
	all, known := make([][]float64, len(f.steps)), make([][]float64, f.used+len(p.Years))
	for t, y := range f.steps {
		flows := &known[f.used+int(y)]
		if *flows == nil {
			*flows = p.flowsToday(p.year(y))
		}
		all[t] = *flows
	}
	return all
}

// FlowsByYear does the same for each of the system's years.
func (p *Population) FlowsByYear() (all [][]float64) {
	for y := range p.Years {
		all = append(all, p.flowsToday(&p.Years[y]))
	}
	return all
}

func (p *Population) flowsToday(year *Year) []float64 {
	p.Restart()
	p.move(p.newCourse(0, 1), 0)
	return slices.Clone(p.evaluate(year, 0))
}
