package choosing

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// realSaving is the difference in the log of two costs that makes one plan cheaper than another.
	realSaving = 0.02
	// realGain is the difference in sureness that makes one surer, when both are sure enough: about four points at 80%.
	realGain = 3
)

// criterion is one thing to go by. More is better, and a plan that is within its tie of the best one counts as no worse.
type criterion struct {
	of  func(*Candidate) float64
	tie func(best, c *Candidate) float64
}

func within(tie float64) func(_, _ *Candidate) float64 {
	return func(_, _ *Candidate) float64 { return tie }
}

func (by criterion) isBehind(best, c *Candidate, ties float64) bool {
	return by.of(c) < by.of(best)-ties*by.tie(best, c)
}

// merits say which plans serve the aim best: those that keep the marks or else come nearest, and of those the best score.
func (s *Search) merits() []criterion {
	score := func(c *Candidate) float64 { return s.Aim.Score.Of(c.Result) }
	tie := func(best, c *Candidate) float64 {
		return max(s.Aim.Score.Tie(best.Result, c.Result, score(best)-score(s.Idle())), following.NoChange)
	}
	return []criterion{
		{s.grade, within(0)},
		{s.surenessOfMiss, within(1)},
		{score, tie},
	}
}

// pick is the one rule of choice: the best within sampling error, then the surer, the cheaper, the simpler.
func (s *Search) pick(pool []*Candidate) *Candidate {
	merits := s.merits()
	criteria := slices.Concat(merits, []criterion{
		{func(c *Candidate) float64 { return aims.Sureness(c.Kept) }, within(realGain)},
		{func(c *Candidate) float64 { return -math.Log(c.Cost) }, within(realSaving)},
		{s.simplicity, within(0)},
	})
	for _, merit := range merits { // what is left is settled exactly
		criteria = append(criteria, criterion{merit.of, within(0)})
	}
	left := slices.Clone(pool)
	for _, by := range criteria {
		best := left[0]
		for _, c := range left {
			if by.of(c) > by.of(best) {
				best = c
			}
		}
		left = slices.DeleteFunc(left, func(c *Candidate) bool { return by.isBehind(best, c, 1) })
	}
	return left[0]
}

// The grades of a plan, by its chance of keeping the marks.
const (
	misses = iota
	hasConfidence
	isEnough
)

func (s *Search) grade(c *Candidate) float64 {
	chance := c.Kept.Chance()
	wanted := s.wanted
	if c.Cost == 0 { // no action was not fitted to these futures
		wanted -= s.samplingError()
	}
	switch {
	case chance >= wanted:
		return isEnough
	case chance >= s.Reporter.Confidence:
		return hasConfidence
	}
	return misses
}

// IsEnough reports whether a plan keeps the marks as surely as is wanted.
func (s *Search) IsEnough(c *Candidate) bool { return s.grade(c) == isEnough }

func (s *Search) surenessOfMiss(c *Candidate) float64 {
	if s.IsEnough(c) {
		return 0
	}
	return aims.Sureness(c.Kept)
}

// simplicity counts against a plan each thing that a manager must be told. A rule needs a count at every step, so any schedule
// is simpler. Where nothing is uncertain there is no sampling error to give up for it.
func (s *Search) simplicity(c *Candidate) (simplicity float64) {
	if s.isCertain() {
		return 0
	}
	now := s.f.Now()
	for _, bought := range c.Plan.Schedule {
		for t := now; t < len(bought); t++ {
			if bought[t] > 0 && (t == now || math.Abs(bought[t]-bought[t-1]) > following.TypedDigits*bought[t]) {
				simplicity--
			}
		}
	}
	for _, rule := range c.Plan.Rules {
		simplicity -= float64(len(c.Plan.Schedule) * s.f.Setting.Years)
		if rule.From > now {
			simplicity--
		}
		if rule.Most < lifecycle.MaxNumber {
			simplicity--
		}
	}
	if s.isLayered(c.Plan) {
		simplicity -= 2
	}
	return simplicity
}

// isLayered reports whether a rule comes on top of fixed amounts of its own action.
func (s *Search) isLayered(plan dynamics.Plan) bool {
	return slices.ContainsFunc(plan.Rules, func(rule lifecycle.Rule) bool {
		return s.end(plan.Schedule[rule.Action]) > max(rule.From, s.f.Now())
	})
}

// Best is the pick of the whole pool.
func (s *Search) Best() *Candidate { return s.pick(s.pool) }

// bestOf is the pick of those that pass a test, which no action must.
func (s *Search) bestOf(test func(*Candidate) bool) *Candidate {
	return s.pick(slices.DeleteFunc(slices.Clone(s.pool), func(c *Candidate) bool { return !test(c) }))
}

// Ranked puts plans in the order in which the rule would pick them.
func (s *Search) Ranked(plans []*Candidate) (ranked []*Candidate) {
	left := slices.Clone(plans)
	for len(left) > 0 {
		next := s.pick(left)
		ranked = append(ranked, next)
		left = slices.DeleteFunc(left, func(c *Candidate) bool { return c == next })
	}
	return ranked
}

// AreClose reports whether two plans serve the aim so nearly alike, within twice the sampling error, that other futures
// might reverse them.
func (s *Search) AreClose(one, other *Candidate) bool {
	return !slices.ContainsFunc(s.merits(), func(by criterion) bool {
		return by.isBehind(one, other, 2) || by.isBehind(other, one, 2)
	})
}

// Beats reports whether one plan is clearly better than another.
func (s *Search) Beats(one, other *Candidate) bool {
	return !s.AreClose(one, other) && s.pick([]*Candidate{other, one}) == one
}

// Keeps is the verdict on a plan's marks, once it has been reported on. A miss is forgiven only as far as sampling could
// explain it, on the choosing and the reported futures together.
func (s *Search) Keeps(c *Candidate, odds following.Futures) bool {
	confidence := s.Reporter.Confidence
	if odds.Held == nil || *odds.Held >= confidence {
		return true
	}
	runs := s.Reporter.Runs + s.futures.size
	pooled := (*odds.Held*float64(s.Reporter.Runs) + c.Kept.Chance()*float64(s.futures.size)) / float64(runs)
	return !s.isCertain() && pooled >= confidence-2*following.SamplingError(confidence, runs)
}
