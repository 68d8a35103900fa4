package choosing

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
)

// A fit can end in a valley that a manager would see past at once. Nor can its smooth luck see all that a few individuals do,
// such as dying out by themselves. So each main action is also tried alone, in the ways that anyone would think of.

func (s *Search) proposePlain() {
	if s.needsNoSearch() {
		return
	}
	for _, a := range s.mainActions(s.Fixed()) {
		var best *Candidate
		var bestWay way
		for _, spend := range s.plainWays(a) {
			if s.Work.IsSpent() || !s.isPromising(s.scout(spend(s.moneyToMatch()), 1), s.Fixed()) {
				continue
			}
			found := s.calibrate(spend.from(s.moneyToMatch()), func(plan dynamics.Plan) *Candidate { return s.scout(plan, 1) })
			if best == nil || s.pick([]*Candidate{best, found}) == found {
				best, bestWay = found, spend
			}
		}
		if best != nil && s.isPromising(best, s.Fixed()) {
			s.calibrate(bestWay.from(best.Cost), s.propose)
		}
	}
}

// way spends some present cost.
type way func(money float64) dynamics.Plan

func (spend way) from(money float64) line {
	return func(x float64) dynamics.Plan { return spend(money * math.Exp(boldAmount*x)) }
}

// plainWays are a level amount, to the end or to the deadline; and all at once: now, at the last moment, or between.
func (s *Search) plainWays(a int) (ways []way) {
	now, years := s.f.Now(), s.f.Setting.Years
	due := years
	if deadline := s.Aim.Deadline(); deadline > now {
		due = min(deadline, years)
	}
	for _, end := range slices.Compact([]int{years, due}) {
		ways = append(ways, func(money float64) dynamics.Plan { return s.adding(s.f.Nothing(), a, now, end, money) })
	}
	for _, start := range slices.Compact([]int{now, (2*now + due) / 3, (now + 2*due - 1) / 3, due - 1}) {
		ways = append(ways, func(money float64) dynamics.Plan { return s.atOnce(s.f.Nothing(), a, start, money) })
	}
	return ways
}

// moneyToMatch is what the best schedule costs or, if that misses the marks, a good deal more.
func (s *Search) moneyToMatch() float64 {
	best := s.Fixed()
	if s.IsEnough(best) {
		return best.Cost
	}
	return 2 * best.Cost
}

// proposeReshaped is the same for schedules of several actions. Each in turn is bought all at once, beside the others, and the
// amounts are then tuned.
func (s *Search) proposeReshaped() {
	if s.needsNoSearch() {
		return
	}
	var plans []dynamics.Plan
	for _, c := range s.leadingSchedules() {
		for _, a := range s.mainActions(c) {
			if c.Spending[a] > 0 && c.Spending[a] < (1-trifle)*c.Cost {
				plans = append(plans, s.atOnce(c.Plan, a, s.f.Now(), c.Spending[a]))
			}
		}
	}
	outlines := s.tuneEach(plansOf(leading(s.tuneEach(append(plans, s.pairs()...), 0), 3)), 1)
	if len(outlines) > 0 && s.isPromising(outlines[0].Candidate, s.Fixed()) {
		s.calibrate(s.tune(outlines[0].Plan, 2).surer, s.propose)
	}
}

// pairs spend two thirds of the money on the main action at once, and the rest on another at a level amount that ends early.
func (s *Search) pairs() (plans []dynamics.Plan) {
	now, left := s.f.Now(), s.f.Setting.Years-s.f.Now()
	main := s.mainActions(s.Fixed())
	third := s.Fixed().Cost / 3
	for k := 1; k < len(main) && third > 0; k++ {
		if !s.isLumpy(main[0]) && !s.isLumpy(main[k]) {
			plans = append(plans, s.adding(s.atOnce(s.f.Nothing(), main[0], now, 2*third), main[k], now, now+(2*left+2)/3, third))
		}
	}
	return plans
}

// leadingSchedules are the best, and the one at the model's own rates if that funds other actions.
func (s *Search) leadingSchedules() []*Candidate {
	best := s.Fixed()
	for a, spent := range s.first.Spending {
		if spent > trifle*s.first.Cost && best.Spending[a] <= trifle*best.Cost {
			return []*Candidate{best, s.first}
		}
	}
	return []*Candidate{best}
}

// atOnce spends on an action from a step on, as fast as the limits allow, in place of what a plan spends on it.
func (s *Search) atOnce(plan dynamics.Plan, a, start int, money float64) dynamics.Plan {
	plan = clone(plan)
	clear(plan.Schedule[a][s.f.Now():])
	for t := start; t < s.f.Setting.Years; t++ {
		asked := s.adding(plan, a, t, t+1, money)
		allowed := s.allowed(asked)
		plan.Schedule[a][t] = allowed.Schedule[a][t]
		if asked.Schedule[a][t]-plan.Schedule[a][t] < 1 && (s.limits.Actions[a].Whole || asked.Schedule[a][t] == plan.Schedule[a][t]) {
			break
		}
	}
	return plan
}

// adding buys a level amount of an action from one step until another, so that it has some present cost in all.
func (s *Search) adding(plan dynamics.Plan, a, from, to int, money float64) dynamics.Plan {
	plan = clone(plan)
	costWith := func(units float64) float64 {
		formula.Fill(plan.Schedule[a][from:to], units)
		return s.f.PresentSpending(s.limits.Actions, plan.Schedule)[a]
	}
	one := costWith(1)
	each := costWith(2) - one // without any set-up cost
	formula.Fill(plan.Schedule[a][from:to], max(1+(money-one)/each, 0))
	return plan
}
