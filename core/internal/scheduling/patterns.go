package scheduling

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

const (
	// fewSteps is a programme so short that a fit to futures can give each step its own level.
	fewSteps = 4
	// manyUnits is a yearly number from which whole units are fitted to futures as if divisible, and rounded afterwards.
	manyUnits = 8
	// markedShare is the part of a group whose removal or release makes a marked difference.
	markedShare = 0.3
	// leastGroup is the share of the population that an empty group is taken to be about.
	leastGroup = 0.05
	// fewestUnits and mostUnits keep a scale within what can be calculated with.
	fewestUnits = 1e-30
	mostUnits   = 1e30
)

// turn is the step at which a steady programme may change its levels, or 0. With no other, it is after a first step that
// pays for one-off works and set-up costs.
func (p *Problem) turn() int {
	now := p.Trace.System().Now()
	if p.Turn > now {
		return p.Turn
	}
	if slices.ContainsFunc(p.Actions, func(a lifecycle.Action) bool { return a.Lasts == 0 || a.SetupCost > 0 }) {
		return now + 1
	}
	return 0
}

// phases lists the steps at which levels may change, or is nil if every step has its own. A fit to futures has only a
// few, since with more it would follow the luck of particular years: the first step, and then two on each side of the turn,
// or else thirds and a last stretch.
func (p *Problem) phases(whole bool) []int {
	now := p.Trace.System().Now()
	paid := p.Terms.Paid
	left := paid - now
	switch {
	case p.Steady:
		return []int{p.turn()}
	case p.Assurance == nil || whole || left <= fewSteps:
		return nil
	case p.Turn > now && p.Turn < paid:
		return []int{now + 1, (now + p.Turn + 1) / 2, p.Turn, (p.Turn + paid + 1) / 2}
	}
	return []int{now + 1, now + (left+2)/3, now + (2*left+1)/3, paid - max(1, left/8)}
}

// patterns lists, in order of time, the sets of steps at which an action buys one amount. A steady programme buys
// one-off works at the start, and renews whole units as they lapse. Work that must skip years is bought as often as it may be.
func (p *Problem) patterns(action lifecycle.Action, whole bool) (patterns [][]int) {
	now := p.Trace.System().Now()
	phases := p.phases(whole)
	renews := p.Steady && (whole || action.Lasts == 0) || phases != nil && action.IsIntermittent()
	for t := now; t < p.Terms.Paid && t+action.Delay < p.Trace.Steps(); t++ {
		last := len(patterns) - 1
		opens := func(start int) bool { return t >= start && patterns[last][0] < start }
		switch {
		case renews && (t-now)%action.Capped() != 0:
		case phases == nil || t == now || slices.ContainsFunc(phases, opens):
			patterns = append(patterns, []int{t})
		case action.Lasts > 0:
			patterns[last] = append(patterns[last], t)
		}
	}
	return patterns
}

func (p *Problem) isFineGrained(action lifecycle.Action, typical float64) bool {
	affordable := min(p.Terms.Yearly, p.Terms.Total/float64(p.Terms.Paid)) / action.Cost.Mid()
	return p.Assurance != nil && min(typical, action.MostUnits(), affordable) >= manyUnits
}

// Typical is a number of units at which an action makes a marked difference.
func (p Problem) Typical(action int) float64 { return p.typical(p.Actions[action]) }

func (p *Problem) typical(action lifecycle.Action) float64 {
	system := p.Trace.System()
	units := math.Inf(1)
	size := func(group lifecycle.Group) float64 {
		return max(system.Count(group), leastGroup*system.Scale())
	}
	for _, move := range action.Moves {
		marked := markedShare * max(size(move.Group), p.Marks[0].Count/2)
		if move.Share {
			marked = markedShare
		}
		if move.Repeats {
			marked /= float64(min(action.Held(), p.Trace.Steps()))
		}
		units = min(units, marked/math.Abs(move.Change.Mid()))
	}
	if action.Covers > 0 {
		const mostOverlap = 3 // purchases that are in force together
		return min(units, size(action.Of)/action.Covers/float64(min(max(action.Lasts, 1), mostOverlap)))
	}
	for _, effect := range action.Effects {
		for _, rate := range effect.Rates {
			units = min(units, halfway(effect, rate))
		}
	}
	if math.IsInf(units, 0) {
		return 1
	}
	return min(max(units, fewestUnits), mostUnits)
}

// halfway is the units that take a rate half of the way to its bound, or change it by half. It is +Inf if it cannot move.
func halfway(effect lifecycle.Effect, rate lifecycle.Rate) float64 {
	change := effect.Change.Mid() * effect.Unit(rate.Value)
	room := rate.Max - rate.Value
	if change < 0 {
		room = rate.Value - rate.Min
	}
	room = min(room, max(math.Abs(rate.Value), math.Abs(change)))
	if room <= 0 {
		return math.Inf(1)
	}
	return room / 2 / math.Abs(change)
}
