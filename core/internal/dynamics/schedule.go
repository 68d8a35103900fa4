package dynamics

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// Schedule is the units bought, by action and then by step. A unit is what an action's cost buys.
type Schedule [][]float64

// Plan is a schedule, and any rules that buy more according to each step's count.
type Plan struct {
	Schedule Schedule
	Rules    []lifecycle.Rule
	// Later is what a plan that goes on for good buys after the programme's own steps. It may be nil.
	Later Schedule
}

// GoingOn joins its later purchases to its schedule, for so many steps in all.
func (p Plan) GoingOn(steps int) Plan {
	whole := NewSchedule(len(p.Schedule), steps)
	for a, bought := range p.Schedule {
		stated := copy(whole[a], bought)
		if p.Later != nil {
			copy(whole[a][stated:], p.Later[a])
		}
	}
	return Plan{Schedule: whole, Rules: p.Rules}
}

// Until is the reverse: it sets apart what is bought from a step on.
func (p Plan) Until(step int) Plan {
	split := Plan{Rules: p.Rules}
	for _, bought := range p.Schedule {
		split.Schedule = append(split.Schedule, bought[:step:step])
		split.Later = append(split.Later, bought[step:])
	}
	return split
}

// Terms are those of a plan's money.
type Terms struct {
	// Paid is the number of steps in which anything is paid.
	Paid     int
	Discount float64
	// Yearly and Total are +Inf where there is no limit. Total limits the present cost.
	Yearly, Total float64
	// Saves carries what is left of Yearly forward.
	Saves bool
	// Further is how many of the paid steps come after the programme's own. Total does not limit those, nor is their spending told.
	Further int
}

// Unlimited has no budget and no discount.
func Unlimited(paid int) Terms { return Terms{Paid: paid, Yearly: math.Inf(1), Total: math.Inf(1)} }

// IsLimited reports whether there is any budget.
func (t Terms) IsLimited() bool { return !math.IsInf(min(t.Yearly, t.Total), 0) }

// Drawn is what some payments set against Yearly at each step: each itself or, with saving, their mean so far.
func (t Terms) Drawn(payments []float64) []float64 {
	if !t.Saves {
		return payments
	}
	drawn := make([]float64, len(payments))
	sum := 0.0
	for step, payment := range payments {
		sum += payment
		drawn[step] = sum / float64(step+1)
	}
	return drawn
}

// MostAtOnce is the units of an action that one step may buy out of savings. Those are kept for what no one step can pay for,
// so any other action is still held to Yearly. Otherwise a plan would hoard for years, and release a thousand at once.
func (t Terms) MostAtOnce(action lifecycle.Action) float64 {
	if !t.Saves {
		return math.Inf(1)
	}
	most := t.Yearly / action.Cost.Mid()
	if action.Whole {
		return max(most, 1)
	}
	return most
}

// Present is what some payments are worth today.
func (t Terms) Present(payments []float64) (sum float64) {
	for _, payment := range slices.Backward(payments) {
		sum = payment + sum/(1+t.Discount)
	}
	return sum
}

// NewSchedule buys nothing in any of some steps.
func NewSchedule(actions, steps int) Schedule {
	schedule := make(Schedule, actions)
	for a := range schedule {
		schedule[a] = make([]float64, steps)
	}
	return schedule
}

// Recorded buys only what the record says was bought.
func (s *System) Recorded(paid int) Schedule {
	schedule := NewSchedule(len(s.Actions), paid)
	for t, step := range s.Record[:min(s.Now(), paid)] {
		for a, units := range step.Bought {
			schedule[a][t] = units
		}
	}
	return schedule
}

// Clone is a copy that shares nothing.
func (s Schedule) Clone() Schedule {
	other := make(Schedule, len(s))
	for a, bought := range s {
		other[a] = slices.Clone(bought)
	}
	return other
}

// Capped is the units of an action that count against its cap at each step.
func Capped(action lifecycle.Action, bought []float64) []float64 {
	return within(action.Capped(), bought)
}

// within adds up, at each step, the units bought in the last so many.
func within(steps int, bought []float64) []float64 {
	held := make([]float64, len(bought))
	for when, units := range bought {
		for t := when; units != 0 && t < min(len(bought), when+steps); t++ {
			held[t] += units
		}
	}
	return held
}

// Payments is what some purchases of an action cost at each step, with its set-up cost and upkeep.
func Payments(action lifecycle.Action, bought []float64) []float64 {
	payments := make([]float64, len(bought))
	if action.Upkeep > 0 {
		payments = within(action.Held(), bought)
	}
	for t, units := range bought {
		payments[t] = payments[t]*action.Upkeep + units*action.Cost.Mid()
	}
	if first := FirstPurchase(bought); first >= 0 {
		payments[first] += action.SetupCost
	}
	return payments
}

// FirstPurchase is the step of it, or −1.
func FirstPurchase(bought []float64) int {
	return slices.IndexFunc(bought, func(units float64) bool { return units > 0 })
}

// Payments is what a whole schedule costs at each of the paid steps.
func (s Schedule) Payments(actions []lifecycle.Action, paid int) []float64 {
	payments := make([]float64, paid)
	for a, bought := range s {
		for t, payment := range Payments(actions[a], bought) {
			payments[t] += payment
		}
	}
	return payments
}
