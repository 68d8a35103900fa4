package choosing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// Tuning sets the few numbers of a plan by trying them on true futures, with no slopes.

const (
	// A bold change is this much in the log of an amount or of a rule's strength, or this share of its level's scale.
	boldAmount   = 0.3
	boldStrength = 0.4
	boldLevel    = 0.15
	// notableGain is a fall in the loss that shows the numbers are not settled yet.
	notableGain = 0.003
	// fewUnits is a cap on whole units so low that their number is not tuned, and a rule can only be a trigger.
	fewUnits = 3
)

func (s *Search) isLumpy(a int) bool {
	return s.limits.Actions[a].Whole && s.limits.Actions[a].MostUnits() <= fewUnits
}

// knob changes one number of a plan. 0 leaves it as it is.
type knob func(plan *dynamics.Plan, by float64)

// knobs are, for each action, its first purchase and all its later ones, and for each rule its level, strength and cap.
func (s *Search) knobs(plan dynamics.Plan) (knobs []knob) {
	for _, a := range s.ByMoney(s.Idle()) {
		rest := plan.Schedule[a][s.f.Now():]
		first := dynamics.FirstPurchase(rest)
		if first < 0 || s.isLumpy(a) {
			continue
		}
		from := s.f.Now() + first
		if first+1 < len(rest) && rest[first+1] != rest[first] && floats.Max(rest[first+1:]) > 0 {
			knobs = append(knobs, s.amountKnob(a, from, from+1))
			from++
		}
		knobs = append(knobs, s.amountKnob(a, from, s.f.Setting.Years))
	}
	for k, rule := range plan.Rules {
		counts := s.f.Outcome(plan).Totals[min(max(rule.From, s.f.Now()+1), s.f.Setting.Years-1):s.f.Setting.Years]
		knobs = append(knobs, s.ruleKnobs(k, rule, max(sorted.Quantile(counts, 0.5), 1))...)
	}
	return knobs
}

// amountKnob can take an amount down to 0.
func (s *Search) amountKnob(a, from, to int) knob {
	return func(plan *dynamics.Plan, by float64) {
		factor := max(1+boldAmount*by, 0)
		if by > 0 {
			factor = math.Exp(boldAmount * by)
		}
		for t := from; t < to; t++ {
			plan.Schedule[a][t] = min(factor*plan.Schedule[a][t], s.mostOfUse(s.limits.Actions[a]))
		}
	}
}

// ruleKnobs change the strength about a usual count, so that what is bought there depends only on the level's knob.
func (s *Search) ruleKnobs(k int, start lifecycle.Rule, usual float64) (knobs []knob) {
	if start.Per < trigger {
		excess := max(start.Side*(usual-start.Level), boldLevel*start.Level)
		knobs = append(knobs, func(plan *dynamics.Plan, by float64) {
			rule := &plan.Rules[k]
			s.setStrength(rule, start.Per*math.Exp(boldStrength*by), rule.Most)
			rule.Level += start.Side * excess * (1 - start.Per/rule.Per)
		})
	}
	if start.Per < trigger || start.Level > 0 {
		knobs = append(knobs, func(plan *dynamics.Plan, by float64) {
			rule := &plan.Rules[k]
			s.setLevel(rule, rule.Level-start.Side*boldLevel*max(usual, start.Level)*by*start.Per/rule.Per)
		})
	}
	if start.Most < lifecycle.MaxNumber && !s.isLumpy(start.Action) {
		knobs = append(knobs, func(plan *dynamics.Plan, by float64) {
			rule := &plan.Rules[k]
			s.setStrength(rule, rule.Per, start.Most*math.Exp(boldAmount*by))
		})
	}
	return knobs
}

// outline is a plan that has been tuned on a few futures, with the line along which it gets surer.
type outline struct {
	*Candidate
	loss  float64
	surer line
}

// tune looks at more futures, and moves less boldly, in each stage. In the middle ones, it starts afresh from a plan that has moved far.
func (s *Search) tune(plan dynamics.Plan, stage int) outline {
	const (
		narrowing    = 0.6
		far          = 2 // radii
		mostRestarts = 3
	)
	radius := math.Pow(narrowing, float64(min(stage, 2)))
	best, moved := s.tuneWithin(radius, plan, stage)
	for k := 0; k < mostRestarts && (stage == 1 || stage == 2) && moved > far*radius; k++ {
		best, moved = s.tuneWithin(radius, best.Plan, stage)
	}
	return best
}

func (s *Search) tuneWithin(radius float64, plan dynamics.Plan, stage int) (best outline, moved float64) {
	t := tuning{
		knobs:    s.knobs(plan),
		carryOut: func(plan dynamics.Plan) dynamics.Plan { return plan },
		loss:     s.loss,
	}
	best, _, moved = s.tuneBy(t, radius, plan, stage)
	if len(t.knobs) > 0 {
		best.loss += s.awkwardness(best.Candidate)
	}
	return best, moved
}

// tuning says which numbers of a plan or a policy are turned, how it is then carried out, and how it is set against others.
type tuning struct {
	knobs    []knob
	carryOut func(dynamics.Plan) dynamics.Plan
	loss     func(*Candidate) float64
}

// tuneBy also gives the best numbers before they were carried out, and how far they moved.
func (s *Search) tuneBy(t tuning, radius float64, plan dynamics.Plan, stage int) (best outline, tuned dynamics.Plan, moved float64) {
	turned := func(x []float64) dynamics.Plan {
		other := clone(plan)
		for i, turn := range t.knobs {
			turn(&other, x[i])
		}
		return other
	}
	scaling := func(plan dynamics.Plan) line {
		return func(x float64) dynamics.Plan { return t.carryOut(s.scaling(plan)(x)) }
	}
	start := s.scout(t.carryOut(plan), stage)
	best = outline{start, t.loss(start), scaling(plan)}
	if len(t.knobs) == 0 {
		return best, plan, 0
	}
	g := s.guideNear(start)
	least := g.loss(g.measure(start))
	measure := func(x []float64) []float64 {
		c := start
		if floats.Norm(x, 1) > 0 {
			c = s.scout(t.carryOut(turned(x)), stage)
		}
		quantities := g.measure(c)
		if loss := g.loss(quantities); loss < least {
			least = loss
			best.Candidate = c
		}
		return quantities
	}
	steps := len(t.knobs) + 6
	x, slopes := search.Surface{Measure: measure, Loss: g.loss, Notable: notableGain, Stop: s.Work.IsSpent}.Minimize(len(t.knobs), radius, steps)
	best.loss = t.loss(best.Candidate)
	best.surer = scaling(turned(x))
	if size := floats.Norm(slopes[assuredMargin], 2); size > 0 {
		best.surer = func(by float64) dynamics.Plan {
			return t.carryOut(turned(floats.AddScaledTo(make([]float64, len(x)), x, by/size, slopes[assuredMargin])))
		}
	}
	return best, turned(x), floats.Norm(x, 2)
}

// awkwardness counts against a rule that comes on top of fixed amounts. That is hard to tell a ranger, so it must really be
// cheaper, and the amounts must be worth the telling.
func (s *Search) awkwardness(c *Candidate) float64 {
	if !s.isLayered(c.Plan) {
		return 0
	}
	scheduled := s.f.PresentSpending(s.limits.Actions, c.Plan.Schedule)
	if slices.ContainsFunc(c.Plan.Rules, func(rule lifecycle.Rule) bool {
		return scheduled[rule.Action] > 0 && scheduled[rule.Action] < 2*trifle*c.Spending[rule.Action]
	}) {
		return math.Inf(1)
	}
	return realSaving
}
