package following

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// NoChange is a difference between two counts, as a share of today's, that is only rounding.
const NoChange = 1e-9

// Futures is what a plan may bring. Each run is matched with one of no action, in the same years.
type Futures struct {
	// Median is by step. Fan holds the 5th, 25th, 50th, 75th and 95th percentiles.
	Median []float64    `json:"median"`
	Fan    [][5]float64 `json:"fan"`
	// Extinction is, by step, the chance that the count has been below the threshold, or 0, by then.
	Extinction []float64 `json:"extinction"`
	// Risk is the chance of ever being on the wrong side of the threshold: below it or, for a pest, above.
	Risk *float64 `json:"risk"`
	// Held is the chance of keeping to the target, on both sides of a band, or of an offset. It is null if there is none.
	Held *float64 `json:"held"`
	// Assured is the final count that is reached, or for a pest not passed, with the stated confidence.
	Assured float64 `json:"assured"`
	// Improves is the chance of ending nearer the goal than at step 0, and Better that of ending nearer than with no action.
	// With a record, step 0 is the count that was given.
	Improves float64 `json:"improves"`
	Better   float64 `json:"better"`
	// Ratio is the median of the final count over that with no action. It is null if no action mostly leaves none.
	Ratio *float64 `json:"ratio"`
	// Gain is the median number by which the final count is nearer the goal than with no action.
	Gain float64 `json:"gain"`
	// CostPerHead is the present cost that is still to be committed, over that. It is null unless both are above 0.
	CostPerHead *float64 `json:"costPerHead"`
	// Cost holds the 5th, 50th and 95th percentiles of the whole cost.
	Cost [3]float64 `json:"cost"`
	// MeanCost is the mean present cost.
	MeanCost float64 `json:"meanCost"`
	// MeanIncome and MeanDamage are mean present values. MeanValue is that of the income, less the damage and the payments.
	MeanIncome float64 `json:"meanIncome"`
	MeanDamage float64 `json:"meanDamage"`
	MeanValue  float64 `json:"meanValue"`
	// Value holds the 5th, 50th and 95th percentiles of that net value, and Loss is the chance that it is below 0.
	Value [3]float64 `json:"value"`
	Loss  float64    `json:"loss"`
	// Return is the income gained and the damage saved against no action, for each unit of money. It is null if none is spent.
	Return *float64 `json:"return"`
	// Overspend is the chance that drawn prices pass the budget. Dearest is, in the budget's terms, the 95th percentile
	// of what is needed. Both are null without a budget.
	Overspend *float64      `json:"overspend"`
	Dearest   *model.Budget `json:"dearest"`
	// Offset is the chance of ending no worse than with neither the impact nor any action. It is null without an impact.
	Offset *float64 `json:"offset"`
	// RatioRange is the central 95% of the final count over that with no scenario and no action. GrowthRatio is the median of
	// that ratio to the power 1/(steps since the scenario began). Only compare gives them, and only where they are finite.
	RatioRange  *[2]float64 `json:"ratioRange"`
	GrowthRatio *float64    `json:"growthRatio"`
}

// Option is a plan, with its outcome at the model's own rates and its odds on fresh futures.
type Option struct {
	Plan
	Futures Futures `json:"futures"`
	// Rules buy more after the schedule, according to each step's count.
	Rules []model.Rule `json:"rules"`
}

// Option puts a plan's runs beside its outcome at the model's own rates.
func (r *Reporter) Option(own, idle *Followed) Option {
	o := Option{Plan{own.Plan.Schedule, true, r.Forecaster.Outcome(own.Plan)}, r.Describe(own, idle), r.Forecaster.rulesOf(own.Plan)}
	o.Reachable = len(r.Held) == 0 || r.Held.Score(o.Totals, r.Forecaster.Trace.Futures(), scoring.Rounding)[0] >= 0
	return o
}

// Share is that of some runs for which a test holds.
func Share(runs int, holds func(run int) bool) float64 {
	count := 0
	for run := range runs {
		if holds(run) {
			count++
		}
	}
	return float64(count) / float64(runs)
}

// Assured is the value that a share of some values are at or beyond, on a side.
func Assured(values []float64, share, side float64) float64 {
	enough := int(math.Ceil(share*float64(len(values)) - 1e-9))
	if side == scoring.AtMost {
		return sorted.Select(slices.Clone(values), enough-1)
	}
	return sorted.Select(slices.Clone(values), len(values)-enough)
}

// Ratios is of some final counts to others, run by run.
func Ratios(finals, others []float64) []float64 {
	all := slices.Repeat([]float64{1}, len(finals))
	for run, final := range finals {
		if final != others[run] {
			all[run] = final / others[run]
		}
	}
	return all
}

// Describe sums up a plan's runs. Its ratio and its gain are against one of no action.
func (r *Reporter) Describe(own, idle *Followed) Futures {
	goal := r.Forecaster.Model.Goal
	rounding := NoChange * r.Forecaster.Model.Count(r.Forecaster.Group)
	gains := make([]float64, r.Runs)
	for run, final := range own.Finals {
		gains[run] = goal*(final-idle.Finals[run]) + 0 // adding 0 turns −0 into 0
	}
	odds := Futures{
		Fan: own.tally.Fan(), Extinction: own.tally.Extinction(), Assured: Assured(own.Finals, r.Confidence, goal),
		Improves: Share(r.Runs, func(run int) bool { return goal*(own.Finals[run]-own.Starts[run]) > rounding }),
		Better:   Share(r.Runs, func(run int) bool { return gains[run] > rounding }),
		Ratio:    report.Optional(sorted.Quantile(Ratios(own.Finals, idle.Finals), 0.5)),
	}
	odds.Gain = sorted.Quantile(gains, 0.5)
	for _, fan := range odds.Fan {
		odds.Median = append(odds.Median, fan[2])
	}
	if r.Trial.Threshold != nil {
		odds.Risk = new(own.tally.Risk())
	}
	if len(r.Held) > 0 {
		odds.Held = new(float64(own.held) / float64(r.Runs))
	}
	if len(own.Unharmed) > 0 {
		odds.Offset = new(Share(r.Runs, func(run int) bool { return scoring.Mark{Count: own.Unharmed[run], Side: goal}.Keeps(own.Finals[run]) }))
	}
	r.describeCosts(&odds, own)
	r.describeValue(&odds, own, idle)
	return odds
}

func (r *Reporter) describeCosts(odds *Futures, own *Followed) {
	terms := r.Forecaster.Terms
	count := len(own.bills)
	costs, presents, peaks := make([]float64, count), make([]float64, count), make([]float64, count)
	for run, bill := range own.bills {
		costs[run], presents[run], peaks[run] = lifecycle.Paid(bill.Cost), lifecycle.Paid(bill.Present), lifecycle.Paid(bill.Peak)
		odds.MeanCost += presents[run] / float64(count)
	}
	if terms.IsLimited() {
		odds.Overspend = new(Share(count, func(run int) bool {
			return peaks[run] > terms.Yearly*(1+TypedDigits) || presents[run] > terms.Total*(1+TypedDigits)
		}))
		odds.Dearest = new(inTermsOf(terms, sorted.Quantile(peaks, 0.95), sorted.Quantile(presents, 0.95)))
	}
	fan := sorted.Fan(costs)
	odds.Cost = [3]float64{fan[0], fan[2], fan[4]}
	if cost := r.newCost(own.Plan, odds.MeanCost); cost > 0 && odds.Gain > 0 {
		odds.CostPerHead = report.Optional(cost / odds.Gain)
	}
}

// describeValue takes the money of the recorded steps at the model's own rates.
func (r *Reporter) describeValue(odds *Futures, own, idle *Followed) {
	f := r.Forecaster
	var pastIncome, pastDamage float64
	if f.Now() > 0 && f.Model.HasMoney() {
		past := f.Outcome(f.Nothing())
		pastIncome, pastDamage = f.Terms.Present(past.Income[:f.Now()]), f.Terms.Present(past.Damage[:f.Now()])
	}
	var values []float64
	for _, bill := range own.bills {
		values = append(values, lifecycle.Paid(pastIncome+bill.Income-pastDamage-bill.Damage-bill.Present))
	}
	income, damage := own.meanMoney()
	odds.MeanIncome, odds.MeanDamage = pastIncome+income, pastDamage+damage
	odds.MeanValue = odds.MeanIncome - odds.MeanDamage - odds.MeanCost
	odds.Loss = Share(len(values), func(run int) bool { return values[run] < 0 })
	fan := sorted.Fan(values)
	odds.Value = [3]float64{fan[0], fan[2], fan[4]}
	if cost := r.newCost(own.Plan, odds.MeanCost); cost > 0 && f.Model.HasMoney() {
		idleIncome, idleDamage := idle.meanMoney()
		odds.Return = report.Optional((income - idleIncome + idleDamage - damage) / cost)
	}
}

func (runs *Followed) meanMoney() (income, damage float64) {
	for _, bill := range runs.bills {
		income += bill.Income / float64(len(runs.bills))
		damage += bill.Damage / float64(len(runs.bills))
	}
	return income, damage
}

// newCost is the present cost beyond what the record has committed: at the midpoints for a schedule, and the mean for rules.
func (r *Reporter) newCost(plan dynamics.Plan, mean float64) float64 {
	if len(plan.Rules) == 0 {
		mean = r.Forecaster.Terms.Present(plan.Schedule.Payments(r.Forecaster.Model.Actions, r.Forecaster.Terms.Paid))
	}
	return lifecycle.Paid(max(0, mean-r.Forecaster.Committed()))
}

// inTermsOf is a budget that has only those limits that some terms have.
func inTermsOf(terms dynamics.Terms, yearly, total float64) (budget model.Budget) {
	if !math.IsInf(terms.Yearly, 0) {
		budget.Yearly = &yearly
	}
	if !math.IsInf(terms.Total, 0) {
		budget.Total = &total
	}
	budget.Save = terms.Saves
	return budget
}
