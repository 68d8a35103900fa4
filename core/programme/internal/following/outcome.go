package following

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// Path is the group's count before anything happens at each step, from 0 to the end of Years and After.
type Path struct {
	Totals []float64 `json:"totals"`
	Final  float64   `json:"final"`
	// Income and Damage are by step. NetValue is the present value of the income, less the damage and the payments.
	Income   []float64 `json:"income"`
	Damage   []float64 `json:"damage"`
	NetValue float64   `json:"netValue"`
}

// Outcome is what a plan costs and achieves, at the model's own rates, with exact counts and the midpoints of its ranges.
type Outcome struct {
	Path
	// Payments are by step, and Spending by action and then by step. They include set-up costs and upkeep.
	Payments    []float64   `json:"payments"`
	Spending    [][]float64 `json:"spending"`
	Cost        float64     `json:"cost"`
	PresentCost float64     `json:"presentCost"`
	// Removed and Released are the individuals really moved, by action and then by the step at which they are.
	Removed  [][]float64 `json:"removed"`
	Released [][]float64 `json:"released"`
	// Bought is all the units, by action and then by step: those of the record, the schedule and the rules.
	Bought [][]float64 `json:"bought"`
}

// Idle is the path with no action.
func (f *Forecaster) Idle() (Path, error) {
	f.Trace.RunPlan(f.Nothing(), f.Terms)
	return f.path(f.Committed()), f.Trace.Check()
}

// path is that of the last run, which had a present cost.
func (f *Forecaster) path(cost float64) Path {
	p := Path{Totals: slices.Clone(f.Trace.Totals), Final: f.Trace.Totals[f.Steps()], Income: make([]float64, f.Steps()), Damage: make([]float64, f.Steps())}
	for t := 0; f.Model.HasMoney() && t < f.Steps(); t++ {
		deeds := f.Trace.Deeds(t)
		p.Income[t], p.Damage[t] = deeds.Income+0, deeds.Damage+0
	}
	p.NetValue = lifecycle.Paid(f.Terms.Present(p.Income) - f.Terms.Present(p.Damage) - cost)
	return p
}

func asPaid(payments []float64) []float64 {
	for t, payment := range payments {
		payments[t] = lifecycle.Paid(payment)
	}
	return payments
}

// Outcome follows a plan.
func (f *Forecaster) Outcome(plan dynamics.Plan) Outcome {
	bought := f.Trace.RunPlan(plan, f.Terms)
	count := len(f.Model.Actions)
	o := Outcome{
		Bought: bought, Payments: asPaid(bought.Payments(f.Model.Actions, f.Setting.Years)), Spending: make([][]float64, count),
		Removed: dynamics.NewSchedule(count, f.Steps()), Released: dynamics.NewSchedule(count, f.Steps()),
	}
	o.Cost = floats.Sum(o.Payments)
	o.PresentCost = f.Terms.Present(o.Payments)
	o.Path = f.path(o.PresentCost)
	for a, action := range f.Model.Actions {
		o.Spending[a] = asPaid(dynamics.Payments(action, bought[a]))
	}
	for t := range f.Steps() {
		deeds := f.Trace.Deeds(t)
		for a := range count {
			o.Removed[a][t], o.Released[a][t] = deeds.Removed[a]+0, deeds.Released[a]+0
		}
	}
	return o
}

// PresentSpending is the present cost of each action, beyond what the record has committed.
func (f *Forecaster) PresentSpending(actions []lifecycle.Action, schedule dynamics.Schedule) []float64 {
	spending := make([]float64, len(actions))
	recorded := f.Nothing().Schedule
	for a, action := range actions {
		spending[a] = f.Terms.Present(dynamics.Payments(action, schedule[a])) - f.Terms.Present(dynamics.Payments(action, recorded[a]))
	}
	return spending
}

// Apart is the money that two schedules spend differently, as a share of the greater cost.
func (f *Forecaster) Apart(one, other dynamics.Schedule) float64 {
	var distance, oneCost, otherCost float64
	for a, action := range f.Model.Actions {
		ones, others := dynamics.Payments(action, one[a])[f.Now():], dynamics.Payments(action, other[a])[f.Now():]
		distance += floats.Distance(ones, others, 1)
		oneCost += floats.Sum(ones)
		otherCost += floats.Sum(others)
	}
	return distance / cmp.Or(max(oneCost, otherCost), 1)
}

// Plan is a schedule and its outcome.
type Plan struct {
	// Schedule is the units bought, by action and then by step.
	Schedule [][]float64 `json:"schedule"`
	// Reachable is false only if there is a target and the plan misses it. A decision judges its own on the futures.
	Reachable bool `json:"reachable"`
	Outcome
}

// Removable is how many individuals an action could remove, from some counts by class.
func (f *Forecaster) Removable(a int, counts []float64) (there float64) {
	for _, move := range f.Model.Actions[a].Moves {
		if from, to := f.Model.Ages.Classes(move.Group); move.Removes() {
			there += floats.Sum(counts[from:to])
		}
	}
	return there
}
