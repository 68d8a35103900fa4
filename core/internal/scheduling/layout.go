package scheduling

import (
	"math"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// layout is a problem as variables and limits on them. Lists of x are by slot.
type layout struct {
	// actions are the problem's, less any set-up cost that the record has paid.
	actions []lifecycle.Action
	terms   dynamics.Terms
	slots   []slot
	rows    []row
	// elastic says that the budgets may be passed.
	elastic bool
	// schedule holds the record, and the last x that was written.
	schedule dynamics.Schedule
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

// row is a limit on Σ weight·x, with what the record has committed, and with set-up costs if it is money.
type row struct {
	slots            []int
	weights          []float64
	limit, committed float64
	// step is that of a yearly budget, or one of the two kinds below.
	step int
}

const (
	totalRow = -1
	capRow   = -2
)

func (r *row) sum(x []float64) float64 {
	sum := r.committed
	for k, i := range r.slots {
		sum += r.weights[k] * x[i]
	}
	return sum
}

func (l *layout) isElastic(r *row) bool { return l.elastic && r.step != capRow }

// newRow forgives a record that has already passed the limit.
func (l *layout) newRow(step int, limit, committed float64) row {
	r := row{step: step, limit: limit, committed: committed}
	if !l.isElastic(&r) {
		r.committed = min(committed, limit)
	}
	return r
}

// layOut lists the slots, by the actions' names so that their order cannot matter, and the limits on them.
func (p *Problem) layOut(elastic bool) *layout {
	paid := p.Terms.Paid
	l := &layout{actions: slices.Clone(p.Actions), terms: p.Terms, elastic: elastic, schedule: p.Trace.System().Recorded(paid)}
	committed := l.schedule.Payments(p.Actions, paid)
	var money []row
	for t, drawn := range p.Terms.Drawn(committed) {
		money = append(money, l.newRow(t, p.Terms.Yearly, drawn))
	}
	money = append(money, l.newRow(totalRow, p.Terms.Total, p.Terms.Present(committed)))
	order := make([]int, len(p.Actions))
	for a := range order {
		order[a] = a
	}
	sorted.By(order, func(a, b int) int { return strings.Compare(p.Actions[a].Name, p.Actions[b].Name) })
	for _, a := range order {
		l.addAction(p, a, money)
	}
	l.rows = append(l.rows, slices.DeleteFunc(money, func(r row) bool { return len(r.slots) == 0 })...)
	p.Work.Spend(float64(layingOutCost * len(l.slots) * paid))
	return l
}

// layingOutCost is the operations for each slot at each step.
const layingOutCost = 10

// addAction enters its slots in the money rows, which are by step and then the total, and adds the rows of its cap.
func (l *layout) addAction(p *Problem, a int, money []row) {
	action := p.Actions[a]
	paid := l.terms.Paid
	action.MaxSpend -= action.SetupCost
	action.SetupCost = 0
	if dynamics.FirstPurchase(l.schedule[a]) >= 0 {
		l.actions[a] = action
	}
	var caps []row
	for _, units := range dynamics.Capped(action, l.schedule[a]) {
		caps = append(caps, l.newRow(capRow, action.MostUnits(), units))
	}
	typical := p.typical(action)
	action.Whole = action.Whole && !p.isFineGrained(action, typical)
	for _, steps := range p.patterns(p.Actions[a], action.Whole) {
		s := slot{action: a, steps: steps, whole: action.Whole, most: l.terms.MostAtOnce(action)}
		bought := make([]float64, paid)
		for _, t := range steps {
			bought[t] = 1
		}
		payments := dynamics.Payments(action, bought)
		capped := dynamics.Capped(action, bought)
		for t, drawn := range l.terms.Drawn(payments) {
			l.enter(&s, &money[t], drawn)
			l.enter(&s, &caps[t], capped[t])
		}
		s.cost = l.terms.Present(payments)
		l.enter(&s, &money[paid], s.cost)
		if s.whole {
			s.most = math.Floor(s.most * (1 + rounding/10))
		}
		s.scale = min(typical, s.most, l.terms.Total/s.cost*math.Sqrt(float64(len(steps))/float64(paid)))
		if !(s.scale > fewestUnits) {
			s.scale = typical
		}
		l.slots = append(l.slots, s)
	}
	for t, r := range caps {
		if len(r.slots) > 1 && !isImplied(caps, t, action) {
			l.rows = append(l.rows, r)
		}
	}
}

// enter puts the next slot in a row, which may bound it.
func (l *layout) enter(s *slot, r *row, weight float64) {
	if weight == 0 || math.IsInf(r.limit, 0) {
		return
	}
	r.slots = append(r.slots, len(l.slots))
	r.weights = append(r.weights, weight)
	if !l.isElastic(r) {
		s.most = min(s.most, (r.limit-r.committed)/weight)
	}
}

// isImplied reports whether the next step's cap row says as much as this one: nothing lapses between them.
func isImplied(caps []row, t int, action lifecycle.Action) bool {
	if t+1 == len(caps) {
		return false
	}
	this := caps[t]
	next := caps[t+1]
	return t+1 < action.Capped() || this.committed == next.committed && slices.Equal(this.slots, next.slots) && slices.Equal(this.weights, next.weights)
}

// write sets the schedule that x stands for.
func (l *layout) write(x []float64) {
	for i, slot := range l.slots {
		for _, t := range slot.steps {
			l.schedule[slot.action][t] = x[i]
		}
	}
}

// read takes x from any schedule, as the mean over each slot's steps.
func (l *layout) read(schedule dynamics.Schedule) []float64 {
	x := make([]float64, len(l.slots))
	for i, slot := range l.slots {
		for _, t := range slot.steps {
			x[i] += schedule[slot.action][t]
		}
		x[i] /= float64(len(slot.steps))
	}
	return x
}

// starts gives, by action, the step at which x first buys it, or −1.
func (l *layout) starts(x []float64) []int {
	starts := slices.Repeat([]int{-1}, len(l.actions))
	for i, slot := range slices.Backward(l.slots) {
		if x[i] > 0 {
			starts[slot.action] = slot.steps[0]
		}
	}
	return starts
}

// setups is what some starts put in a row.
func (l *layout) setups(step int, starts []int) (sum float64) {
	for a, start := range starts {
		switch cost := l.actions[a].SetupCost; {
		case cost == 0 || start < 0:
		case step == totalRow:
			sum += cost * lifecycle.Present(l.terms.Discount, start)
		case l.terms.Saves && step >= start:
			sum += cost / float64(step+1)
		case step == start:
			sum += cost
		}
	}
	return sum
}

// entries is the size of the rows.
func (l *layout) entries() (count int) {
	for _, r := range l.rows {
		count += len(r.slots) + len(l.actions)
	}
	return count
}

// load gives the present cost of x, the largest multiple of an elastic budget that it uses, and whether it keeps every other limit.
func (l *layout) load(x []float64) (cost, multiple float64, allowed bool) {
	starts := l.starts(x)
	cost = l.setups(totalRow, starts)
	allowed = true
	for i, slot := range l.slots {
		cost += slot.cost * x[i]
		allowed = allowed && x[i] >= 0 && x[i] <= slot.most*(1+rounding)
	}
	for r := range l.rows {
		row := &l.rows[r]
		used := row.sum(x) + l.setups(row.step, starts)
		if l.isElastic(row) {
			multiple = max(multiple, used/row.limit)
		} else if used > row.limit*(1+rounding) {
			allowed = false
		}
	}
	return cost, multiple, allowed
}

// fit scales the divisible purchases in each overfull row down until it holds.
func (l *layout) fit(x []float64) []float64 {
	const lastDigits = 1e-14
	x = slices.Clone(x)
	for i, slot := range l.slots {
		x[i] = min(x[i], slot.most)
	}
	starts := l.starts(x)
	for r := range l.rows {
		row := &l.rows[r]
		excess := row.sum(x) + l.setups(row.step, starts) - row.limit
		if excess <= lastDigits*row.limit || l.isElastic(row) {
			continue
		}
		divisible := 0.0
		for k, i := range row.slots {
			if !l.slots[i].whole {
				divisible += row.weights[k] * x[i]
			}
		}
		for _, i := range row.slots {
			if !l.slots[i].whole && x[i] > 0 {
				x[i] *= max(0, 1-excess/divisible)
			}
		}
	}
	return x
}

// scaled multiplies the divisible purchases, within the limits.
func (l *layout) scaled(x []float64, factor float64) []float64 {
	x = slices.Clone(x)
	for i, slot := range l.slots {
		if !slot.whole {
			x[i] *= factor
		}
	}
	return l.fit(x)
}

// rounded takes whole purchases down to whole numbers, or up from a fraction on.
func (l *layout) rounded(x []float64, upFrom float64) []float64 {
	x = slices.Clone(x)
	for i, slot := range l.slots {
		if slot.whole {
			x[i] = math.Floor(x[i] + 1 - upFrom)
		}
	}
	return x
}

// The fractions from which rounded goes up. They allow for a climb's last digits.
const (
	down = 1 - 1e-6
	up   = 1e-3
)

// distance is the share of the money that two schedules spend differently.
func (l *layout) distance(x, y []float64) float64 {
	apart, all := 0.0, 1e-300
	for i, slot := range l.slots {
		apart += slot.cost * math.Abs(x[i]-y[i])
		all += slot.cost * (x[i] + y[i])
	}
	return apart / all
}
