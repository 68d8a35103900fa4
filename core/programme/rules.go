package programme

import (
	"math"
	"slices"
	"strconv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
)

// The search for a rule. A rule has only a level and a strength, so it is found by trying them on true futures, with no
// slopes: for each of a few strengths, a compass search (Hooke and Jeeves 1961) finds the level.

const (
	// mostRuled is the number of actions that are each tried under a rule.
	mostRuled = 3
	// scoutingShare is the part of the choosing futures on which strengths are compared. The winner's level is set on all.
	scoutingShare = 0.3
	// Levels are first tried from 0 to twice the counts in question, in levelsTried steps. They are found to finestLevel of those counts.
	levelsTried, finestLevel = 8, 0.003
	// trigger is a strength at which any excess buys all that is allowed.
	trigger = 1e6
	// fewUnits is a cap on whole units so low that a rule can only be a trigger.
	fewUnits = 3
	// mostMoves limits one compass search.
	mostMoves = 30
)

// strengths are the individuals moved for each that is past the level. 1 is "back to the level". Each is set against its
// neighbours, a fifth weaker and a quarter stronger, if it wins.
var strengths = []float64{1, 0.6, 0.35, 1.6, 3}

// ruleSearch is for one action, on top of one schedule.
type ruleSearch struct {
	pl      *planner
	p       scheduling.Problem
	base    dynamics.Schedule
	batches []*dynamics.Futures
	// size is that of the counts in question.
	size float64
}

// bestRule gives the best plan with one rule, or the fixed plan if no action can be ruled.
func (pl *planner) bestRule(p scheduling.Problem, fixed candidate) candidate {
	size := max(pl.f.latest(), pl.aim.scoredOn()[0].Count)
	scouting := pl.choosing[:int(math.Ceil(scoutingShare*float64(len(pl.choosing))))]
	var best *candidate
	for _, a := range pl.byMoney(fixed)[:min(len(p.Actions), mostRuled)] {
		for _, base := range pl.basesFor(a, fixed) {
			found := ruleSearch{pl, p, base, scouting, size}.bestFor(a)
			if found != nil && (best == nil || pl.aim.lead(*found, *best) > 0) {
				best = found
			}
		}
	}
	if best == nil {
		return fixed
	}
	final := ruleSearch{pl, p, best.plan.Schedule, pl.choosing, size}
	return final.setLevel(final.try(best.plan.Rules[0]), size/(4*levelsTried))
}

// basesFor lists the schedules that a rule for an action is tried on: none, and the rest of the fixed plan.
func (pl *planner) basesFor(a int, fixed candidate) []dynamics.Schedule {
	nothing := pl.f.nothing().Schedule
	rest := fixed.plan.Schedule.Clone()
	rest[a] = nothing[a]
	if fixed.cost-fixed.spending[a] <= minor*fixed.cost {
		return []dynamics.Schedule{nothing}
	}
	return []dynamics.Schedule{nothing, rest}
}

// bestFor is nil if the action does not move the count.
func (s ruleSearch) bestFor(a int) *candidate {
	action := s.p.Actions[a]
	perUnit := s.effectOfUnit(a)
	if perUnit == 0 || action.MostUnits() == 0 || s.p.Work.IsSpent() {
		return nil
	}
	rule := lifecycle.Rule{Action: a, Side: -math.Copysign(1, perUnit), Most: lifecycle.MaxNumber}
	var kinds []lifecycle.Rule
	for _, strength := range strengths {
		rule.Per = figures(strength/math.Abs(perUnit), 2)
		kinds = append(kinds, rule)
	}
	if action.Whole && action.MostUnits() <= fewUnits {
		kinds = nil
	}
	if !math.IsInf(action.MaxSpend, 0) {
		rule.Per = trigger
		rule.Most = figures(action.MostUnits(), 9)
		kinds = append(kinds, rule)
	}
	best := s.scan(kinds[0])
	for _, kind := range kinds[1:] {
		best = s.challenge(best, kind)
	}
	if won := best.plan.Rules[0]; won.Per != trigger {
		for _, factor := range []float64{0.8, 1.25} {
			rule.Per = figures(factor*won.Per, 2)
			rule.Most = won.Most
			best = s.challenge(best, rule)
		}
	}
	return &best
}

// effectOfUnit is the individuals that a unit adds: those that it moves by the head, or else the change in the next count.
func (s ruleSearch) effectOfUnit(a int) float64 {
	f := s.pl.f
	action := s.p.Actions[a]
	units := s.p.Typical(a)
	counted := min(f.now()+action.Delay+1, f.steps())
	bought := f.nothing().Schedule
	f.trace.Run(bought, 0)
	without := slices.Clone(f.trace.Totals)
	bought[a][f.now()] = units
	f.trace.Run(bought, 0)
	for counted < f.steps() && f.trace.Totals[counted] == without[counted] {
		counted++
	}
	change := (f.trace.Totals[counted] - without[counted]) / units
	if len(action.Moves) == 1 && !action.Moves[0].Share && !action.Endures() && change != 0 {
		return action.Moves[0].Change.Mid()
	}
	return change
}

// figures rounds to so many significant ones.
func figures(x float64, count int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', count, 64), 64) // a formatted number always parses
	return rounded
}

// try rounds the level to one that a ranger would be given.
func (s ruleSearch) try(rule lifecycle.Rule) candidate {
	const wholeFrom = 20
	rule.Level = figures(max(rule.Level, 0), 3)
	if s.size >= wholeFrom {
		rule.Level = math.Round(rule.Level)
	}
	return s.pl.judgeOn(s.batches, s.p, dynamics.Plan{Schedule: s.base, Rules: []lifecycle.Rule{rule}})
}

// scan finds the level with no guess to start from.
func (s ruleSearch) scan(rule lifecycle.Rule) candidate {
	step := 2 * s.size / levelsTried
	best := s.try(rule)
	for k := 1; k <= levelsTried; k++ {
		rule.Level = float64(k) * step
		best = s.pl.better(best, s.try(rule))
	}
	return s.setLevel(best, step/2)
}

// challenge sets another strength against the best, starting from its level.
func (s ruleSearch) challenge(best candidate, rule lifecycle.Rule) candidate {
	if s.p.Work.IsSpent() {
		return best
	}
	rule.Level = best.plan.Rules[0].Level
	return s.pl.simplest(s.setLevel(s.try(rule), s.size/levelsTried), best)
}

// setLevel moves the level while that does better, and halves the step when neither way does.
func (s ruleSearch) setLevel(best candidate, step float64) candidate {
	tried := map[float64]bool{best.plan.Rules[0].Level: true}
	improves := func(move float64) bool {
		rule := best.plan.Rules[0]
		rule.Level += move
		if rule.Level < -step || tried[rule.Level] {
			return false
		}
		tried[rule.Level] = true
		other := s.try(rule)
		if s.pl.aim.lead(other, best) <= 0 {
			return false
		}
		best = other
		return true
	}
	for range mostMoves {
		if math.Abs(step) < finestLevel*s.size || s.p.Work.IsSpent() {
			break
		}
		if !improves(step) && !improves(-step) {
			step /= 2
		}
	}
	return best
}
