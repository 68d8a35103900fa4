package scheduling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// aimKind is what a search makes least.
type aimKind int

// The aims. The last three need a target.
const (
	// forFurthest takes the final count as far toward the goal as it can.
	forFurthest aimKind = iota
	// forNearest misses the target by as little as it can, and stops once it meets it.
	forNearest
	// forCheapest meets the target at the least present cost.
	forCheapest
	// forLeanest meets it with the least multiple of the budget.
	forLeanest
)

// rounding is the relative error within which a limit is kept, or a target met.
const rounding = 1e-9

// searcher holds one search. Its lists of x are by slot.
type searcher struct {
	*Problem
	aim   aimKind
	slots []slot
	rows  []row
	depth
	trace *dynamics.Trace
	// gauge fills totals and reach, as a trace does, at the cost of effort.
	gauge         gauge
	totals, reach []float64
	effort        float64
	// floor is added to counts before their logs are taken, and unit is the size of the aim's value.
	floor, unit, missUnit float64
	linear                *linear // nil unless counts are linear in purchases
	best                  candidate
	work                  float64
	saturated             bool // whether some of the best schedule's money turned out to add nothing
	progress              report.Progress
	// Scratch.
	schedule, slopes dynamics.Schedule
	byReach          []float64
}

// candidate is a schedule that has been judged exactly.
type candidate struct {
	x []float64
	// prices are the multipliers of the rows, and then of the target at each step, if a climb found it.
	prices []float64
	// miss is the most by which the count falls short of the target, and +Inf if a limit is broken.
	miss, value, cost float64
}

func (c candidate) beats(other candidate) bool {
	if gap := c.miss - other.miss; math.Abs(gap) > rounding*min(c.miss, other.miss) {
		return gap < 0
	}
	if gap := c.value - other.value; math.Abs(gap) > 1e-11*math.Abs(other.value) {
		return gap < 0
	}
	return c.miss == other.miss && c.cost < other.cost*(1-rounding)
}

func (p *Problem) newSearcher(aim aimKind, progress report.Progress) *searcher {
	s := &searcher{
		Problem: p, aim: aim, trace: p.NewTrace(p.Group, p.Paid, p.Steps), unit: 1, missUnit: 1, progress: progress,
		schedule: dynamics.NewSchedule(len(p.Actions), p.Paid), slopes: dynamics.NewSchedule(len(p.Actions), p.Paid), byReach: make([]float64, p.Steps+1),
	}
	s.depth, s.gauge, s.totals, s.reach, s.effort = thorough, s.trace, s.trace.Totals, s.trace.Reach, float64(p.Steps*(p.Work()+10*len(p.Actions)))
	if p.Brief {
		s.depth = brief
	}
	if p.Safety != nil {
		a := p.newAssured(s.trace)
		s.gauge, s.totals, s.reach, s.effort = a, a.totals, a.reach, s.effort*float64(len(p.Safety.Futures))
	}
	s.slots, s.rows = p.layOut(aim == forLeanest)
	s.best = s.judge(make([]float64, len(s.slots)))
	size := min(p.Count(p.Everyone()), max(s.totals[p.Steps], 1e-9*p.Count(p.Everyone())))
	if aim != forFurthest && p.Target.Count > 0 {
		size = p.Target.Count
	}
	if s.floor = 0.02 * size; p.Goal > 0 {
		s.floor *= 1e-3
	}
	if aim != forFurthest {
		s.missUnit = min(max(s.worstMiss(), 1e-4), 1)
	}
	s.linear = s.linearize()
	return s
}

// write sets the schedule that x stands for.
func (s *searcher) write(x []float64) {
	for i, slot := range s.slots {
		for _, t := range slot.steps {
			s.schedule[slot.action][t] = x[i]
		}
	}
}

// run follows it.
func (s *searcher) run(x []float64, softness float64) bool {
	s.write(x)
	s.work += s.effort
	return s.gauge.Run(s.schedule, softness)
}

// read takes x from any schedule, as the mean over each slot's steps.
func (s *searcher) read(schedule dynamics.Schedule) []float64 {
	x := make([]float64, len(s.slots))
	for i, slot := range s.slots {
		for _, t := range slot.steps {
			x[i] += schedule[slot.action][t]
		}
		x[i] /= float64(len(slot.steps))
	}
	return x
}

// starts gives, by action, the step at which x first buys it, or −1.
func (s *searcher) starts(x []float64) []int {
	starts := slices.Repeat([]int{-1}, len(s.Actions))
	for i, slot := range slices.Backward(s.slots) {
		if x[i] > 0 {
			starts[slot.action] = slot.steps[0]
		}
	}
	return starts
}

// setups is what some starts put in a row.
func (s *searcher) setups(step int, starts []int) (sum float64) {
	for a, start := range starts {
		if cost := s.Actions[a].SetupCost; cost > 0 && start >= 0 && step == totalRow {
			sum += cost * lifecycle.Present(s.Discount, start)
		} else if start >= 0 && step == start {
			sum += cost
		}
	}
	return sum
}

// load gives the present cost of x, the largest multiple of a budget that it uses, and whether it keeps every limit.
func (s *searcher) load(x []float64) (cost, multiple float64, allowed bool) {
	starts := s.starts(x)
	cost, allowed = s.setups(totalRow, starts), true
	for i, slot := range s.slots {
		cost, allowed = cost+slot.cost*x[i], allowed && x[i] >= 0 && x[i] <= slot.most*(1+rounding)
	}
	for r := range s.rows {
		row := &s.rows[r]
		used := row.sum(x) + s.setups(row.step, starts)
		if s.isElastic(row) {
			multiple = max(multiple, used/row.limit)
		} else if used > row.limit*(1+rounding) {
			allowed = false
		}
	}
	return cost, multiple, allowed
}

func (s *searcher) isElastic(r *row) bool { return s.aim == forLeanest && r.step != capRow }

func (s *searcher) judge(x []float64) candidate {
	cost, multiple, allowed := s.load(x)
	c := candidate{x: x, cost: cost, value: cost}
	if !allowed || !s.run(x, 0) || math.IsInf(cost, 0) {
		c.miss = math.Inf(1)
		return c
	}
	switch s.aim {
	case forFurthest:
		c.value = -s.Goal * s.totals[s.Steps]
		return c
	case forLeanest:
		c.value = multiple
	}
	for _, total := range s.totals[s.Target.By:] {
		if short := s.Goal * (s.Target.Count - total); short > rounding*s.Target.Count {
			c.miss = max(c.miss, short)
		}
	}
	return c
}

// consider keeps the best candidate so far.
func (s *searcher) consider(c candidate) candidate {
	if c.beats(s.best) {
		s.best = c
	}
	return c
}

// done reports whether nothing better is wanted.
func (s *searcher) done() bool { return s.aim == forNearest && s.best.miss == 0 }

// fit scales the divisible purchases in each overfull row down until it holds.
func (s *searcher) fit(x []float64) []float64 {
	x = slices.Clone(x)
	for i, slot := range s.slots {
		x[i] = min(x[i], slot.most)
	}
	starts := s.starts(x)
	for r := range s.rows {
		row := &s.rows[r]
		excess, divisible := row.sum(x)+s.setups(row.step, starts)-row.limit, 0.0
		if excess <= 1e-14*row.limit || s.isElastic(row) {
			continue
		}
		for k, i := range row.slots {
			if !s.slots[i].whole {
				divisible += row.weights[k] * x[i]
			}
		}
		for _, i := range row.slots {
			if !s.slots[i].whole && x[i] > 0 {
				x[i] *= max(0, 1-excess/divisible)
			}
		}
	}
	return x
}

// scaled multiplies the divisible purchases, within the limits.
func (s *searcher) scaled(x []float64, factor float64) []float64 {
	x = slices.Clone(x)
	for i, slot := range s.slots {
		if !slot.whole {
			x[i] *= factor
		}
	}
	return s.fit(x)
}

// repair makes a near miss keep the limits and, by buying a little more of everything, meet the target.
func (s *searcher) repair(x []float64) candidate {
	c := s.judge(s.fit(x))
	for more := 1e-9; c.miss > 0 && !math.IsInf(c.miss, 0) && more < 0.2 && floats.Sum(x) > 0; more *= 4 {
		if other := s.judge(s.scaled(x, 1+more)); other.miss == 0 {
			return other
		}
	}
	return c
}
