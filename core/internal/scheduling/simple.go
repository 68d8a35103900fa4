package scheduling

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// A climb can end in a valley that a manager would see past at once. So each action alone is also tried in the ways that
// they would think of, with the money that the best schedule so far needs.

// A shape says how some money goes into an action's slots.
type shape int

const (
	allNow shape = iota
	levelAmount
	allAtTheEnd
)

// With no limit on the money and no schedule that keeps the marks, an action's typical cost is multiplied by moreMoney, so many times.
const (
	moreMoney = 4
	raises    = 5
)

func (s *searcher) trySimplePlans() {
	before := s.best
	for _, action := range s.openActions() {
		for _, how := range []shape{allNow, levelAmount, allAtTheEnd} {
			if !s.done() && !s.Work.IsSpent() {
				s.trySimplePlan(action, how)
			}
		}
	}
	if s.beats(s.best, before) && s.hasDivisible() && !s.done() {
		s.refit(s.best.x, nil, slices.Concat(s.depth.quick, s.depth.fine))
	}
}

func (s *searcher) trySimplePlan(action int, how shape) {
	with := func(money float64) candidate {
		s.spend(float64(slotCost * s.Terms.Paid * len(s.rows)))
		return s.judge(s.pour(action, how, money))
	}
	switch {
	case s.objective == cheapest && s.best.margin >= 0:
		meets := func(money float64) bool { return with(money).margin >= 0 }
		if money := s.best.cost * (1 - s.depth.precision); meets(money) {
			s.consider(with(search.Edge(s.depth.precision, meets, money, 0)))
		}
	case s.objective.keepsMarks():
	case s.Terms.IsLimited():
		s.consider(with(min(s.Terms.Total, s.Terms.Yearly*float64(s.Terms.Paid))))
	default:
		money := s.Typical(action) * s.actions[action].Cost.Mid()
		for k := 0; k < raises && !s.done(); k++ {
			money *= moreMoney
			s.consider(with(money))
		}
	}
}

// pour spends some money on one action, as far as the limits allow.
func (l *layout) pour(action int, how shape, money float64) []float64 {
	var order []int
	levelCost := 0.0
	for i, slot := range l.slots {
		if slot.action == action && slot.most > 0 {
			order = append(order, i)
			levelCost += slot.cost
		}
	}
	if how == allAtTheEnd {
		slices.Reverse(order)
	}
	money -= l.actions[action].SetupCost
	level := math.Inf(1)
	if how == levelAmount {
		level = money / levelCost
	}
	x := make([]float64, len(l.slots))
	starts := slices.Repeat([]int{-1}, len(l.actions))
	starts[action] = l.slots[order[0]].steps[0]
	rooms := make([]float64, len(l.rows))
	for r := range l.rows {
		rooms[r] = l.rows[r].limit - l.rows[r].committed - l.setups(l.rows[r].step, starts)
	}
	weights := make([]float64, len(l.rows))
	for _, i := range order {
		slot := l.slots[i]
		units := min(level, slot.most, money/slot.cost)
		for r, row := range l.rows {
			weights[r] = 0
			if k, found := slices.BinarySearch(row.slots, i); found {
				weights[r] = row.weights[k]
				units = min(units, rooms[r]/weights[r])
			}
		}
		if slot.whole {
			units = math.Floor(units * (1 + rounding/10))
		}
		x[i] = max(units, 0)
		money -= x[i] * slot.cost
		for r, weight := range weights {
			rooms[r] -= weight * x[i]
		}
	}
	return l.fit(x)
}
