package spending

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// Cost is all that a plan spends.
func (p *Problem) Cost(plan Plan) float64 { return floats.Sum(p.Spend(plan.Efforts)) }

// Cheapest finds the least budget whose best plan reaches a target λ. If none does, it gives the plan that comes closest.
// Quick searches locate that budget, and one at the given depth then checks that a little less will not do.
func (p *Problem) Cheapest(target float64, depth Depth, progress report.Progress, seed []float64) (plan Plan, reached bool) {
	c := chase{Problem: p, goal: p.Today.Goal * target}
	c.short = p.Best(0, Quick, nil)
	if p.Today.Meets(p.Today.Goal*c.short.Score, target) {
		return c.short, true
	}
	nothing := c.short
	enough := c.bracket(depth, progress.Part(0, 0.3), seed)
	if enough == 0 {
		return c.short, false
	}
	locate := Quick
	precision := 0.02
	final := 1e-6
	if depth == Thorough {
		final = 1e-10
	}
	for round := 0; ; round++ {
		shortfall := func(budget float64) float64 { return c.attempt(budget, locate, nil, nil) }
		_, enough = search.CrossingWithin(precision, shortfall, 0, c.goal-nothing.Score, enough, min(0, c.goal-c.met.Score))
		c.pare(final)
		enough = min(enough, p.Cost(c.met)) * (1 - 1e3*final)
		if depth == Quick || round > depth.Rounds || c.attempt(enough, depth, progress.Part(1-0.7/float64(round+1), 1-0.7/float64(4*round+4)), nil) > 0 {
			break
		}
		if round > 0 { // quick searches keep missing something
			locate = Fair
			precision /= 4
		}
	}
	return p.Trim(c.met), true
}

// chase keeps the best plan that falls short of a goal, and the cheapest that meets it.
type chase struct {
	*Problem
	goal       float64
	short, met Plan
}

// pare finds the least budget at which a climb from the cheapest plan so far still meets the goal, to a relative precision.
func (c *chase) pare(precision float64) {
	shortfall := func(budget float64) float64 { return c.record(c.near(budget, c.met)) }
	for step := 0.02; step < 1; step *= 3 {
		enough := c.Cost(c.met)
		over := min(0, c.goal-c.met.Score)
		less := enough - step*floats.Sum(c.met.Efforts)
		if short := shortfall(less); short > 0 {
			search.CrossingWithin(precision, shortfall, less, short, enough, over)
			return
		}
	}
	search.CrossingWithin(precision, shortfall, 0, math.NaN(), c.Cost(c.met), 0)
}

// attempt is how far the best plan for a budget falls short of the goal.
func (c *chase) attempt(budget float64, depth Depth, progress report.Progress, seed []float64) float64 {
	return c.record(c.Best(budget, depth, progress, c.met.Efforts, c.short.Efforts, seed))
}

func (c *chase) record(plan Plan) float64 {
	shortfall := c.goal - plan.Score - 1e-14*math.Abs(c.goal)
	if shortfall > 0 && plan.beats(c.short) {
		c.short = plan
	} else if shortfall <= 0 && (c.met.Efforts == nil || c.Cost(plan) <= c.Cost(c.met)) {
		c.met = plan
	}
	return shortfall
}

// bracket raises the budget until it is enough, and gives 0 if it never is.
func (c *chase) bracket(depth Depth, progress report.Progress, seed []float64) float64 {
	const steps = 24
	budget := math.Inf(1)
	most := 0.0
	for a, action := range c.Actions {
		budget = min(budget, action.SetupCost+action.Cost.Mid())
		most = most + c.Caps[a] + action.SetupCost
	}
	if seed != nil && floats.Sum(seed) > 0 {
		budget = floats.Sum(c.Spend(seed))
	}
	lastGain := budget
	for step := 1; ; step++ {
		before := c.short
		budget = min(budget, most)
		if c.attempt(budget, Quick, nil, seed) <= 0 {
			return budget
		}
		if c.short.Score > before.Score+1e-9 {
			lastGain = budget
		}
		if budget == most || step == steps {
			break
		}
		progress.At(float64(step) / steps)
		budget *= 4
	}
	for _, final := range []float64{min(budget, 4*lastGain), budget} {
		if c.attempt(final, depth, nil, nil) <= 0 {
			return final
		}
	}
	return 0
}

// ShadowPrice is the cost of the last unit of λ that a plan bought, by a second-order backward difference.
func (p *Problem) ShadowPrice(plan Plan) float64 {
	step := 1e-3 * floats.Sum(plan.Efforts)
	oneBack := p.near(p.Cost(plan)-step, plan).Score
	last := plan.Score - oneBack
	before := oneBack - p.near(p.Cost(plan)-2*step, plan).Score
	if math.Abs(last-before) > 0.05*last { // a corner lies within the two steps
		return step / last
	}
	return step / (1.5*last - 0.5*before)
}
