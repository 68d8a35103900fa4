package following

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
)

// A plan that goes on without end (an infinite horizon) is followed for a long time, and its last steps stand for all the rest.
const (
	// It is followed until money is worth only faded of today's, within these limits.
	faded         = 0.02
	fewestForGood = 48
	mostForGood   = 100
	// SettledSteps is a whole number of cycles for work that is done every 2, 3, 4, 6 or 8 steps.
	SettledSteps = 24
	// leastDiscount stands for none. The settled steps then decide the plan, and the first ones only break its ties.
	leastDiscount = 1e-3
	// smallSum is the share of the money at stake below which differences count as amounts, and not as proportions.
	smallSum = 0.01
)

// ForGood is the same setting, for as long as a plan without end is followed.
func (f *Forecaster) ForGood() (*Forecaster, error) {
	steps := -math.Log(faded) / math.Log1p(max(f.Terms.Discount, leastDiscount))
	long := *f
	long.Setting.Years = max(f.Now()+int(min(max(steps, fewestForGood), mostForGood)), f.Setting.Years)
	long.Terms = dynamics.Unlimited(long.Setting.Years)
	long.Terms.Discount = f.Terms.Discount
	return long.Of(f.Model.Quiet())
}

// GoingOn is a plan over so many steps, with its terms. A limit on all spending covers only the programme's own steps.
func (f *Forecaster) GoingOn(plan dynamics.Plan, steps int) (dynamics.Plan, dynamics.Terms) {
	whole := plan.GoingOn(steps)
	terms := f.Terms
	terms.Paid = steps
	terms.Further = steps - f.Terms.Paid
	if !math.IsInf(terms.Total, 0) {
		payments := whole.Schedule.Payments(f.Model.Actions, steps)
		terms.Total += terms.Present(payments) - terms.Present(payments[:f.Terms.Paid])
	}
	return whole, terms
}

// Settled is the mean of some amounts, by step, once a long run has settled.
func Settled(amounts []float64) float64 { return stat.Mean(amounts[len(amounts)-SettledSteps:], nil) }

// Yearly is the level sum, from now and for ever, that has the present value of some amounts and of all that follow them.
func (f *Forecaster) Yearly(amounts []float64) float64 {
	kept := 1 / (1 + max(f.Terms.Discount, leastDiscount))
	level := Settled(amounts)
	for t := len(amounts) - 1; t >= f.Now(); t-- {
		level = (1-kept)*amounts[t] + kept*level
	}
	return level
}

// Worth is a plan's money for good, each part as such a level sum.
type Worth struct{ Income, Damage, Paid float64 }

// Net is the income, less the rest.
func (w Worth) Net() float64 { return w.Income - w.Damage - w.Paid }

// WorthOf takes the money of so many futures, added up.
func (f *Forecaster) WorthOf(sums dynamics.Balance, futures int) Worth {
	count := float64(futures)
	return Worth{f.Yearly(sums.Income) / count, f.Yearly(sums.Damage) / count, f.Yearly(sums.Payments) / count}
}

// OnMoneyScale is like a logarithm that passes through 0, so that gains and losses of any size are told apart in proportion.
func (f *Forecaster) OnMoneyScale(sum float64) float64 {
	var eachHead, dearest float64
	for _, damage := range f.Model.Damage {
		eachHead += damage.Cost.Mid()
	}
	for _, action := range f.Model.Actions {
		eachHead = max(eachHead, action.Income.Mid())
		dearest = max(dearest, action.Cost.Mid())
	}
	return math.Asinh(sum / (smallSum * cmp.Or(eachHead*f.Model.Scale(), dearest)))
}
