// Package scheduling searches for the best schedule of purchases over the years.
package scheduling

import (
	"math"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Problem is a population, what is counted, and the limits on spending.
type Problem struct {
	*dynamics.System
	// Actions are the system's, perhaps at other prices or with other caps.
	Actions     []lifecycle.Action
	Group       lifecycle.Group
	Paid, Steps int
	Discount    float64
	// Yearly and Total are +Inf where there is no limit.
	Yearly, Total float64
	// Target may be nil.
	Target *model.Target
	// Steady keeps each action at one level, which may change once.
	Steady bool
	// Turn is the step at which it may, or 0 to choose from the actions.
	Turn int
	// Safety, if not nil, replaces the counts with the one that is assured across futures. A target is then by the last step.
	Safety *Safety
	// Brief makes a shorter search, from fewer starts.
	Brief bool
}

// slot is one variable of the search: a number of units that an action buys at each of some steps.
type slot struct {
	action int
	steps  []int
	whole  bool
	// most is the upper bound, and scale a typical value.
	most, scale float64
	// cost is the present cost of a unit, with its upkeep.
	cost float64
}

// row is a limit on Σ weight·x, and on set-up costs if it is money.
type row struct {
	slots   []int
	weights []float64
	limit   float64
	// step is that of a yearly budget, or one of the two kinds below.
	step int
}

const totalRow, capRow = -1, -2

func (r *row) sum(x []float64) (sum float64) {
	for k, i := range r.slots {
		sum += r.weights[k] * x[i]
	}
	return sum
}

// turn is the step at which a steady programme may change its levels, or 0.
func (p *Problem) turn() int {
	if p.Turn > 0 {
		return p.Turn
	}
	if slices.ContainsFunc(p.Actions, func(a lifecycle.Action) bool { return a.Lasts == 0 || a.SetupCost > 0 }) {
		return 1
	}
	return 0
}

// phases lists the steps after 0 at which levels may change, or is nil if every step has its own. A fit to futures has
// only a few, since with more it would follow the luck of particular years.
func (p *Problem) phases(action lifecycle.Action) []int {
	switch {
	case p.Steady:
		return []int{p.turn()}
	case p.Safety == nil || action.Whole || p.Paid <= 4:
		return nil
	case p.Turn > 0 && p.Turn < p.Paid:
		return []int{1, (p.Turn + 1) / 2, p.Turn, (p.Turn + p.Paid + 1) / 2}
	}
	return []int{1, (p.Paid + 2) / 3, (2*p.Paid + 1) / 3, p.Paid - max(1, p.Paid/8)}
}

// patterns lists, in order of time, the sets of steps at which an action buys one amount. A steady programme buys
// one-off works at the start, and renews whole units as they lapse.
func (p *Problem) patterns(action lifecycle.Action) (patterns [][]int) {
	phases := p.phases(action)
	for t := 0; t < p.Paid && t+action.Delay < p.Steps; t++ {
		last := len(patterns) - 1
		switch {
		case p.Steady && (action.Whole || action.Lasts == 0) && t%action.Held() != 0:
		case phases == nil || t == 0 || slices.ContainsFunc(phases, func(start int) bool { return t >= start && patterns[last][0] < start }):
			patterns = append(patterns, []int{t})
		case action.Lasts > 0:
			patterns[last] = append(patterns[last], t)
		}
	}
	return patterns
}

// typical is a number of units at which an action makes a marked difference.
func (p *Problem) typical(action lifecycle.Action) float64 {
	units := math.Inf(1)
	for _, move := range action.Moves {
		size := max(p.Count(move.Group), 0.05*p.Count(p.Everyone()))
		if p.Target != nil {
			size = max(size, p.Target.Count/2)
		}
		units = min(units, 0.3*size/math.Abs(move.Change.Mid()))
	}
	if action.Covers > 0 {
		return min(units, max(p.Count(action.Of), 0.05*p.Count(p.Everyone()))/action.Covers/float64(min(max(action.Lasts, 1), 3)))
	}
	for _, effect := range action.Effects {
		for _, rate := range effect.Rates {
			change, room := effect.Change.Mid()*effect.Unit(rate.Value), rate.Max-rate.Value
			if change < 0 {
				room = rate.Value - rate.Min
			}
			if room = min(room, max(math.Abs(rate.Value), math.Abs(change))); room > 0 {
				units = min(units, room/2/math.Abs(change))
			}
		}
	}
	if math.IsInf(units, 0) {
		return 1
	}
	return min(max(units, 1e-30), 1e30)
}

// layOut lists the slots, by the actions' names so that their order cannot matter, and the limits on them. With
// elastic budgets, those do not bound the slots.
func (p *Problem) layOut(elastic bool) (slots []slot, rows []row) {
	order := make([]int, len(p.Actions))
	for a := range order {
		order[a] = a
	}
	sorted.By(order, func(a, b int) int { return strings.Compare(p.Actions[a].Name, p.Actions[b].Name) })
	money := make([]row, p.Paid+1)
	for t := range money {
		money[t] = row{limit: p.Yearly, step: t}
	}
	money[p.Paid] = row{limit: p.Total, step: totalRow}
	for _, a := range order {
		action := p.Actions[a]
		action.SetupCost, action.MaxSpend = 0, action.MaxSpend-action.SetupCost
		caps := slices.Repeat([]row{{limit: action.MostUnits(), step: capRow}}, p.Paid)
		for _, steps := range p.patterns(action) {
			s, bought := slot{action: a, steps: steps, whole: action.Whole, most: math.Inf(1)}, make([]float64, p.Paid)
			for _, t := range steps {
				bought[t] = 1
			}
			enter := func(r *row, weight float64) {
				if weight > 0 && !math.IsInf(r.limit, 0) {
					if r.slots, r.weights = append(r.slots, len(slots)), append(r.weights, weight); r.step == capRow || !elastic {
						s.most = min(s.most, r.limit/weight)
					}
				}
			}
			held := dynamics.Held(action, bought)
			for t, payment := range dynamics.Payments(action, bought) {
				s.cost += payment * lifecycle.Present(p.Discount, t)
				enter(&money[t], payment)
				enter(&caps[t], held[t])
			}
			if enter(&money[p.Paid], s.cost); s.whole {
				s.most = math.Floor(s.most * (1 + 1e-10))
			}
			s.scale = min(p.typical(action), s.most, p.Total/s.cost*math.Sqrt(float64(len(steps))/float64(p.Paid)))
			if !(s.scale > 1e-30) {
				s.scale = p.typical(action)
			}
			slots = append(slots, s)
		}
		for t, r := range caps { // a slot's own bound, or the next step's row, may already say as much
			if len(r.slots) > 1 && (t+1 == p.Paid || t+1 >= action.Held() && (!slices.Equal(r.slots, caps[t+1].slots) || !slices.Equal(r.weights, caps[t+1].weights))) {
				rows = append(rows, r)
			}
		}
	}
	return slots, append(rows, slices.DeleteFunc(money, func(r row) bool { return len(r.slots) == 0 })...)
}
