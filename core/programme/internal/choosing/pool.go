package choosing

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// alike is the share of the money that two plans may spend differently, and still be told as one.
const alike = 0.01

// Candidate is a plan, as the choosing futures find it.
type Candidate struct {
	Plan dynamics.Plan
	aims.Result
	// Spending is the mean present cost by action, beyond what the record has committed.
	Spending []float64
	// Source names the generator that proposed it.
	Source string

	// scouted is the same plan on fewer futures.
	scouted []*Candidate
}

// HasRules reports whether it needs a count at every step.
func (c *Candidate) HasRules() bool { return len(c.Plan.Rules) > 0 }

// propose cuts a plan down to the limits, judges it, and enters it in the pool.
func (s *Search) propose(plan dynamics.Plan) *Candidate {
	plan = s.allowed(plan)
	for _, c := range s.pool {
		if slices.Equal(c.Plan.Rules, plan.Rules) && slices.EqualFunc(c.Plan.Schedule, plan.Schedule, slices.Equal) && slices.EqualFunc(c.Plan.Later, plan.Later, slices.Equal) {
			return c
		}
	}
	c := s.Judge(plan)
	c.Source = s.source
	if !s.Problem.Steady || s.IsSteady(c) {
		s.Admit(c)
	}
	return c
}

// Judge follows a plan as it is, and leaves it out of the pool.
func (s *Search) Judge(plan dynamics.Plan) *Candidate { return s.judge(plan, s.futures.size) }

// Admit enters a plan that another search, with the same futures and budget, has judged.
func (s *Search) Admit(c *Candidate) {
	if !slices.Contains(s.pool, c) {
		s.pool = append(s.pool, c)
	}
}

// allowed keeps to the record and the limits, and has no rule for an action that is barred.
func (s *Search) allowed(plan dynamics.Plan) dynamics.Plan {
	schedule := s.f.Nothing().Schedule
	for a, bought := range plan.Schedule {
		copy(schedule[a][s.f.Now():], bought[s.f.Now():])
	}
	rules := slices.DeleteFunc(following.Seeing(plan.Rules, s.futures.latest), func(rule lifecycle.Rule) bool { return !s.isOpen(rule.Action) })
	return dynamics.Plan{Schedule: s.trimmer.Trim(schedule), Rules: rules, Later: plan.Later}
}

func (s *Search) isOpen(action int) bool { return s.limits.Actions[action].MostUnits() > 0 }

// Idle is no action.
func (s *Search) Idle() *Candidate { return s.pool[0] }

// First is the best plan at the model's own rates. It is nil for an aim that is for good.
func (s *Search) First() *Candidate { return s.first }

// IsExact reports whether nothing is uncertain, and no schedule is better than a plan's.
func (s *Search) IsExact(c *Candidate) bool { return s.isExact && s.isCertain() && c == s.first }

// Fixed is the best plan without rules.
func (s *Search) Fixed() *Candidate {
	return s.bestOf(func(c *Candidate) bool { return !c.HasRules() })
}

// Steady is the best steady schedule.
func (s *Search) Steady() *Candidate {
	return s.bestOf(func(c *Candidate) bool { return !c.HasRules() && s.IsSteady(c) })
}

// IsSteady reports whether a plan's schedule is near the steady one that buys as much, and no rule of it waits.
func (s *Search) IsSteady(c *Candidate) bool {
	if slices.ContainsFunc(c.Plan.Rules, func(rule lifecycle.Rule) bool { return rule.From > s.f.Now() }) {
		return false
	}
	p := s.limits
	p.Steady = true
	return s.f.Apart(c.Plan.Schedule, p.Level(c.Plan.Schedule)) <= alike
}

// Differ reports whether two plans would be told apart.
func (s *Search) Differ(one, other *Candidate) bool {
	return !slices.Equal(one.Plan.Rules, other.Plan.Rules) || s.f.Apart(one.Plan.Schedule, other.Plan.Schedule) > alike
}

// ByMoney lists the actions from the one that a plan spends the most on.
func (s *Search) ByMoney(c *Candidate) []int {
	actions := s.limits.Actions
	order := make([]int, len(actions))
	for a := range order {
		order[a] = a
	}
	sorted.By(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.Spending[b], c.Spending[a]), cmp.Compare(actions[a].Name, actions[b].Name))
	})
	return order
}

// mostVaried is the number of actions that a generator tries one by one.
const mostVaried = 3

// mainActions are those that can be bought, from the one that a plan spends the most on.
func (s *Search) mainActions(c *Candidate) []int {
	open := slices.DeleteFunc(s.ByMoney(c), func(a int) bool { return !s.isOpen(a) })
	return open[:min(len(open), mostVaried)]
}
