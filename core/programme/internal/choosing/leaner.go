package choosing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// The generator of plans that are simpler or cheaper than the best so far. The rule of choice takes one only if it does as well.

const (
	// firstCut is the share of its money that a plan is first tried with. A smaller saving is not worth a search.
	firstCut = 0.85
	// mostCuts limits the sums that are tried, and the parts that are left out.
	mostCuts = 12
	// trifle is the share of a plan's money below which a part may well be of no use.
	trifle = 0.1
)

func (s *Search) proposeLeaner() {
	s.proposeLessMoney()
	for range mostCuts {
		if !s.proposeFewerParts() {
			return
		}
	}
}

// proposeLessMoney searches with less and less, for as long as that is picked: a risk may be negligible already, or a target
// out of reach. Simply buying less of everything shows, for the price of one plan, whether a search is worth making.
func (s *Search) proposeLessMoney() {
	best := s.Best()
	isCheapestAlready := len(s.Aim.Score.Marks) == 0 && s.IsEnough(best)
	if best.Cost == 0 || isCheapestAlready {
		return
	}
	hint := s.Judge(s.allowed(s.scaled(best.Plan, math.Sqrt(firstCut))))
	if s.Beats(best, hint) {
		return
	}
	cut := firstCut
	for k := 0; k < mostCuts && best.Cost > 0 && cut <= firstCut && !s.Work.IsSpent(); k++ {
		plan := s.scaled(best.Plan, cut)
		if !best.HasRules() {
			p := s.limits
			p.Terms.Total = s.f.Committed() + cut*best.Cost
			plan.Schedule = s.acrossFutures(p, s.share(best), 0).Furthest(plan.Schedule).Schedule
		}
		if cheaper := s.propose(plan); cheaper != best && cheaper == s.Best() {
			best = cheaper
			cut *= cut
		} else {
			cut = math.Sqrt(cut) - following.NoChange
		}
	}
}

// proposeFewerParts leaves each small part out of the best plan in turn, and reports whether another is then the best.
func (s *Search) proposeFewerParts() bool {
	best := s.Best()
	for _, plan := range s.withoutTrifles(best) {
		if s.Work.IsSpent() || s.isCertain() {
			break
		}
		if !s.isPromising(s.scout(plan, 1), best) {
			continue
		}
		if s.calibrate(s.scaling(plan), s.propose); s.Best() != best {
			return true
		}
	}
	return false
}

// withoutTrifles drops a rule that seldom acts, an action's smallest purchases, or all that is bought after the deadline.
func (s *Search) withoutTrifles(c *Candidate) (plans []dynamics.Plan) {
	for k, rule := range c.Plan.Rules {
		if c.Spending[rule.Action] < trifle*c.Cost {
			plans = append(plans, withoutRule(c.Plan, k))
		}
	}
	var schedules []dynamics.Schedule
	due := c.Plan.Schedule.Clone()
	for _, a := range s.mainActions(c) {
		schedule := c.Plan.Schedule.Clone()
		rest := schedule[a][s.f.Now():]
		least := math.Inf(1)
		for _, units := range rest {
			if units > 0 {
				least = min(least, units)
			}
		}
		for t, units := range rest {
			if units <= max(least, trifle*trifle*floats.Max(rest)) {
				rest[t] = 0
			}
		}
		if s.f.Apart(schedule, c.Plan.Schedule)*floats.Sum(s.f.PresentSpending(s.limits.Actions, c.Plan.Schedule)) < trifle*c.Cost {
			schedules = append(schedules, schedule)
		}
		if deadline := s.Aim.Deadline(); deadline > s.f.Now() && deadline < len(due[a]) {
			clear(due[a][deadline:])
		}
	}
	for _, schedule := range append(schedules, due) {
		if s.f.Apart(schedule, c.Plan.Schedule) > 0 {
			plans = append(plans, dynamics.Plan{Schedule: schedule, Rules: c.Plan.Rules})
		}
	}
	return plans
}

func withoutRule(plan dynamics.Plan, k int) dynamics.Plan {
	plan = clone(plan)
	plan.Rules = slices.Delete(plan.Rules, k, k+1)
	return plan
}
