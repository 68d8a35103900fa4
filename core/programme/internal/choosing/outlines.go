package choosing

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// The kinds of plan with rules that are tried. Their numbers are only first guesses.

// firstOutlines has, for each main action: a rule from now; a knock-down and then a rule; and the best schedule until the
// deadline, and then a rule. Each is tried alone, and beside the other actions' part of that schedule. The two main actions
// are also both put under rules, and a band gets a rule for each side.
func (s *Search) firstOutlines() (plans []dynamics.Plan) {
	fixed := s.Fixed()
	now := s.f.Now()
	add := func(found []dynamics.Plan) {
		for _, plan := range found {
			if !slices.ContainsFunc(plans, func(other dynamics.Plan) bool { return kindOf(other) == kindOf(plan) }) {
				plans = append(plans, plan)
			}
		}
	}
	for _, c := range s.pool {
		if c.HasRules() {
			add([]dynamics.Plan{c.Plan})
		}
	}
	var alone []dynamics.Plan
	for _, a := range s.mainActions(fixed) {
		own := s.withRule(s.f.Nothing(), a, now)
		add(own)
		alone = append(alone, own...)
		bases := []dynamics.Plan{s.Only(a, fixed.Plan)}
		for _, c := range s.leadingSchedules() {
			if c.Cost-c.Spending[a] > trifle*c.Cost {
				bases = append(bases, c.Plan)
			}
		}
		for _, base := range bases {
			for _, from := range s.starts(base.Schedule[a]) {
				add(s.withRule(base, a, from))
			}
		}
	}
	if main := s.mainActions(fixed); len(main) > 0 && !s.isLumpy(main[0]) && dynamics.FirstPurchase(fixed.Plan.Schedule[main[0]][now:]) > 0 {
		knockDown := s.atOnce(s.f.Nothing(), main[0], now, fixed.Cost/2)
		add(s.withRule(knockDown, main[0], s.end(knockDown.Schedule[main[0]])))
	}
	for _, c := range s.leadingSchedules() {
		if main := s.mainActions(c); len(main) > 1 && c.Spending[main[1]] > 0 {
			for _, plan := range s.withRule(c.Plan, main[1], now) {
				add(s.withRule(plan, main[0], now))
			}
			// The rule that is set first takes the larger part, so the other order is tried too, after this step's purchases.
			for _, plan := range s.withRule(c.Plan, main[0], now+1) {
				add(s.withRule(plan, main[1], now+1))
			}
		}
	}
	for k, one := range alone {
		for _, other := range alone[:k] {
			if one.Rules[0].Side != other.Rules[0].Side && len(s.Aim.Keep) > 1 {
				add([]dynamics.Plan{{Schedule: one.Schedule, Rules: slices.Concat(other.Rules, one.Rules)}})
			}
		}
	}
	return plans
}

// starts are the steps at which a rule might take over from some purchases: now, next, at the last step that can bear on the
// aim's own date, and once they end.
func (s *Search) starts(bought []float64) []int {
	now := s.f.Now()
	lastChance := min(s.Aim.Marks()[0].From, s.f.Setting.Years) - 1
	starts := []int{now, now + 1, max(now, lastChance), s.end(bought)}
	slices.Sort(starts)
	return slices.Compact(starts)
}

// end is the step after the last of some purchases that is still to come.
func (s *Search) end(bought []float64) int {
	end := len(bought)
	for end > s.f.Now() && bought[end-1] == 0 {
		end--
	}
	return end
}

// Only keeps one action's purchases and rules.
func (s *Search) Only(a int, plan dynamics.Plan) dynamics.Plan {
	only := s.f.Nothing()
	copy(only.Schedule[a], plan.Schedule[a])
	only.Rules = slices.DeleteFunc(slices.Clone(plan.Rules), func(rule lifecycle.Rule) bool { return rule.Action != a })
	return only
}

// withRule puts an action under a rule from a step on, in place of its purchases. It gives the best of a few levels for each
// kind of rule that suits the action: in proportion to the excess, or a trigger.
func (s *Search) withRule(base dynamics.Plan, a, from int) (plans []dynamics.Plan) {
	if from >= s.f.Setting.Years {
		return nil
	}
	for _, rules := range s.rulesFor(a, from) {
		var best *Candidate
		least := math.Inf(1)
		for _, rule := range rules {
			plan := clone(base)
			clear(plan.Schedule[a][from:])
			plan.Rules = append(plan.Rules, rule)
			if s.Work.IsSpent() {
				break
			}
			c := s.scout(plan, 0)
			if loss := s.loss(c); loss < least && len(c.Plan.Rules) == len(plan.Rules) {
				best, least = c, loss
			}
		}
		if best != nil {
			plans = append(plans, best.Plan)
		}
	}
	return plans
}

// rulesFor is by kind. It is empty if the action does not move the count.
func (s *Search) rulesFor(a, from int) (kinds [][]lifecycle.Rule) {
	action := s.limits.Actions[a]
	effect := s.effectOfUnit(a)
	if effect == 0 {
		return nil
	}
	rule := lifecycle.Rule{Action: a, Side: -math.Copysign(1, effect), Most: lifecycle.MaxNumber}
	if from > s.f.Now() {
		rule.From = from
	}
	multiples := []float64{0.4, 0.6, 0.8, 1, 1.25, 1.6}
	untilNone := s.Aim.Target != nil && s.f.IsEradication(*s.Aim.Target)
	if untilNone {
		multiples = []float64{0}
	}
	atLevels := func(rule lifecycle.Rule) (rules []lifecycle.Rule) {
		for _, multiple := range multiples {
			s.setLevel(&rule, multiple*s.usualCount())
			rules = append(rules, rule)
		}
		return rules
	}
	if !s.isLumpy(a) && (!untilNone || isByTheHead(action)) { // a share of a few is next to nothing
		graded := rule
		if action.Covers > 0 { // more than reach everyone are paid for and wasted
			graded.Most = 0
		}
		s.setStrength(&graded, usualStrength/math.Abs(effect), s.unitsToCover(action, s.usualCount()))
		kinds = append(kinds, atLevels(graded))
	}
	rule.Per = trigger
	switch {
	case untilNone:
		kinds = append(kinds, nil)
		rule.Most = 0
		for _, multiple := range []float64{2, 4, 8, 16, 32} {
			s.setStrength(&rule, trigger, multiple*s.limits.Typical(a))
			kinds[len(kinds)-1] = append(kinds[len(kinds)-1], rule)
		}
	case !math.IsInf(action.MaxSpend, 0):
		rule.Most = report.Figures(action.MostUnits(), 9)
		kinds = append(kinds, atLevels(rule))
	}
	return kinds
}

// unitsToCover is those of an action that reach everyone whom it is for, at a count.
func (s *Search) unitsToCover(action lifecycle.Action, count float64) float64 {
	m := s.f.Model
	return math.Ceil(count * max(m.Count(action.Of), 1) / max(m.Count(s.f.Group), 1) / max(action.Covers, following.NoChange))
}

// effectOfUnit is the individuals that a unit adds at the usual count: those that it moves by the head, or else the change in
// the next count that it bears on.
func (s *Search) effectOfUnit(a int) float64 {
	f := s.f
	action := s.limits.Actions[a]
	units := s.limits.Typical(a)
	counted := min(f.Now()+action.Delay+1, f.Steps())
	bought := f.Nothing().Schedule
	f.Trace.Run(bought, 0)
	without := slices.Clone(f.Trace.Totals)
	bought[a][f.Now()] = units
	f.Trace.Run(bought, 0)
	for counted < f.Steps() && f.Trace.Totals[counted] == without[counted] {
		counted++
	}
	change := (f.Trace.Totals[counted] - without[counted]) / units
	switch {
	case isByTheHead(action) && (change != 0 || without[counted] >= f.Trace.System().Ceiling):
		return action.Moves[0].Change.Mid()
	case action.Covers > 0 || s.futures.latest == 0:
		return change
	}
	return change * s.usualCount() / s.futures.latest
}

func isByTheHead(action lifecycle.Action) bool {
	return len(action.Moves) == 1 && !action.Moves[0].ByEffort() && !action.Endures()
}

// variations add one part to a plan, take one away, or move the start of a rule.
func (s *Search) variations(c *Candidate) (plans []dynamics.Plan) {
	plan := c.Plan
	now, years := s.f.Now(), s.f.Setting.Years
	vary := func(change func(other *dynamics.Plan)) {
		other := clone(plan)
		change(&other)
		plans = append(plans, other)
	}
	for _, a := range s.mainActions(s.Fixed()) {
		if !slices.ContainsFunc(plan.Rules, func(rule lifecycle.Rule) bool { return rule.Action == a }) {
			plans = append(plans, s.withRule(plan, a, now)...)
		}
		if floats.Max(plan.Schedule[a][now:]) > 0 {
			vary(func(other *dynamics.Plan) { clear(other.Schedule[a][now:]) })
			continue
		}
		action := s.limits.Actions[a]
		if !math.IsInf(action.MaxSpend, 0) {
			vary(func(other *dynamics.Plan) {
				formula.Fill(other.Schedule[a][now:max(now+1, years-1)], action.MostUnits())
			})
		}
		if s.isLumpy(a) {
			continue
		}
		// The new part starts with a third of the money. Ending it early lets the plan ease off where no later count would suffer.
		const third = 1.0 / 3
		if years-2 > now+1 {
			plans = append(plans, s.adding(s.scaled(plan, 1-third), a, now, years-2, third*cmp.Or(c.Spending[a], c.Cost)))
		}
		plans = append(plans, s.withKnockDown(c, a))
	}
	for k, rule := range plan.Rules {
		for _, from := range []int{max(rule.From, now) - 1, max(rule.From, now) + 1} {
			if from >= now && from < years && plan.Schedule[rule.Action][from] == 0 {
				vary(func(other *dynamics.Plan) { other.Rules[k].From = from })
			}
		}
		if len(plan.Rules) > 1 {
			plans = append(plans, withoutRule(plan, k))
		}
	}
	return plans
}

// withKnockDown adds a purchase now. A rule for the same action then waits a step, and what it would have bought is fixed too.
func (s *Search) withKnockDown(c *Candidate, a int) dynamics.Plan {
	now := s.f.Now()
	plan := s.adding(c.Plan, a, now, now+1, trifle*c.Cost)
	plan.Schedule[a][now] += s.f.Outcome(c.Plan).Bought[a][now]
	for k, rule := range plan.Rules {
		if rule.Action == a && now+1 < s.f.Setting.Years {
			plan.Rules[k].From = max(rule.From, now+1)
		}
	}
	return plan
}
