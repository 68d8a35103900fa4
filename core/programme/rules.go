package programme

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
)

// The search for a rule. A rule has only a level and a strength, so it is found by trying them on true futures, with no
// slopes: for each of a few strengths, a compass search (Hooke and Jeeves 1961) finds the level.

const (
	// mostRuled is the number of actions that are each tried under a rule.
	mostRuled = 3
	// scoutingShare is the part of the choosing futures on which strengths are compared. The winner's level is set on all.
	scoutingShare = 0.15
	// Levels are first tried from 0 to twice the counts in question, in levelsTried steps. They are found to roughLevel of
	// those counts while strengths are compared, and the winner's to fineLevel.
	levelsTried = 8
	roughLevel  = 0.006
	fineLevel   = 0.003
	// trigger is a strength at which any excess buys all that is allowed.
	trigger = 1e6
	// fewUnits is a cap on whole units so low that a rule can only be a trigger.
	fewUnits = 3
	// mostMoves limits one compass search.
	mostMoves = 30
	// Among levels that cost the same, a step of surerStep of the counts is taken while it adds surerChance.
	surerStep   = 0.01
	surerChance = 0.01
)

// strengths are the individuals moved for each that is past the level. 1 is "back to the level". Each is set against its
// neighbours, a fifth weaker and a quarter stronger, if it wins.
var strengths = []float64{1, 0.6, 0.35, 1.6, 3}

// ruleSearch is for one rule, on top of a plan that may have another. The one that is searched for comes last.
type ruleSearch struct {
	pl      *planner
	p       scheduling.Problem
	base    dynamics.Plan
	batches []*dynamics.Futures
	// size is that of the counts in question, and precision the share of it to which a level is found.
	size, precision float64
}

// seeksRule reports whether a rule is allowed, and could learn anything from a count.
func (pl *planner) seeksRule() bool { return pl.request.Adapt && !pl.runner.Certain() }

func lastRule(c candidate) lifecycle.Rule { return c.plan.Rules[len(c.plan.Rules)-1] }

// bestRule gives the best plan with one rule, or with two if one cannot keep the marks for the fixed plan's money.
// It is the fixed plan if no action can be ruled.
func (pl *planner) bestRule(p scheduling.Problem, fixed candidate, progress report.Progress) candidate {
	scouting := pl.choosing[:int(math.Ceil(scoutingShare*float64(len(pl.choosing))))]
	s := ruleSearch{pl: pl, p: p, batches: scouting, size: max(pl.f.latest(), pl.aim.scoredOn()[0].Count), precision: roughLevel}
	actions := pl.byMoney(fixed)[:min(len(p.Actions), mostRuled)]
	var best *candidate
	var besideSchedules []candidate
	for tried, a := range actions {
		for k, base := range pl.basesFor(a, fixed) {
			s.base = dynamics.Plan{Schedule: base}
			found := s.bestFor(a)
			best = pl.ahead(best, found)
			if k > 0 && found != nil {
				besideSchedules = append(besideSchedules, *found)
			}
		}
		progress.Part(0, 0.4).At(float64(tried+1) / float64(len(actions)))
	}
	if best == nil {
		return fixed
	}
	single := s.finish(*best)
	progress.At(0.5)
	if !pl.aim.isKept() || single.enough && single.cost <= fixed.cost {
		return single
	}
	var pair *candidate
	for tried, start := range besideSchedules {
		pair = pl.ahead(pair, s.addRule(pl.byMoney(start)[0], start))
		progress.Part(0.5, 0.9).At(float64(tried+1) / float64(len(besideSchedules)))
	}
	if pair == nil {
		return single
	}
	return pl.simplest(s.finish(*pair), single)
}

// ahead is the better of two, either of which may be nil.
func (pl *planner) ahead(c, other *candidate) *candidate {
	if c == nil || other != nil && pl.aim.lead(*other, *c) > 0 {
		return other
	}
	return c
}

// omit gives a schedule that buys no more of an action.
func (pl *planner) omit(a int, schedule dynamics.Schedule) dynamics.Schedule {
	rest := schedule.Clone()
	clear(rest[a][pl.f.now():])
	return rest
}

// addRule puts a second action under a rule, in place of its schedule, and then finds the first rule again beside it.
func (s ruleSearch) addRule(a int, single candidate) *candidate {
	s.base = dynamics.Plan{Schedule: s.pl.omit(a, single.plan.Schedule), Rules: single.plan.Rules}
	pair := s.bestFor(a)
	if pair == nil {
		return nil
	}
	s.base.Rules = []lifecycle.Rule{lastRule(*pair)}
	return s.pl.ahead(pair, s.bestFor(lastRule(single).Action))
}

// finish sets the last rule's level on all the choosing futures.
func (s ruleSearch) finish(c candidate) candidate {
	s.base = dynamics.Plan{Schedule: c.plan.Schedule, Rules: c.plan.Rules[:len(c.plan.Rules)-1]}
	s.batches = s.pl.choosing
	s.precision = fineLevel
	return s.surest(s.setLevel(s.try(lastRule(c)), s.size/(4*levelsTried)))
}

// surest moves the level while that raises the chance for no clear cost. A herd that is kept a little larger takes fewer
// now and more later, so the cheapest level can be far less sure than one that ties with it.
func (s ruleSearch) surest(cheapest candidate) candidate {
	if !s.pl.aim.isKept() || !cheapest.enough {
		return cheapest
	}
	best := cheapest
	for _, step := range []float64{surerStep * s.size, -surerStep * s.size} {
		for range mostMoves {
			rule := lastRule(best)
			rule.Level += step
			other := s.try(rule)
			if other.chance < best.chance+surerChance || s.pl.aim.lead(cheapest, other) >= 1 {
				break
			}
			best = other
		}
	}
	return best
}

// basesFor lists the schedules that a rule for an action is tried on: none, and the rest of the fixed plan.
func (pl *planner) basesFor(a int, fixed candidate) []dynamics.Schedule {
	nothing := pl.f.nothing().Schedule
	if fixed.cost-fixed.spending[a] <= minor*fixed.cost {
		return []dynamics.Schedule{nothing}
	}
	return []dynamics.Schedule{nothing, pl.omit(a, fixed.plan.Schedule)}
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
		rule.Per = report.Figures(strength/math.Abs(perUnit), 2)
		kinds = append(kinds, rule)
	}
	if action.Whole && action.MostUnits() <= fewUnits {
		kinds = nil
	}
	if !math.IsInf(action.MaxSpend, 0) {
		rule.Per = trigger
		rule.Most = report.Figures(action.MostUnits(), 9)
		kinds = append(kinds, rule)
	}
	best := s.scan(kinds[0])
	for _, kind := range kinds[1:] {
		best = s.challenge(best, kind)
	}
	if won := lastRule(best); won.Per != trigger {
		for _, factor := range []float64{0.8, 1.25} {
			rule.Per = report.Figures(factor*won.Per, 2)
			rule.Most = won.Most
			best = s.challenge(best, rule)
		}
	}
	if action.Covers > 0 {
		best = s.limitDoses(best, action)
	}
	return &best
}

// limitDoses tries a rule that stops at the units that reach everyone, today or at the aim's count. More are paid for and wasted.
func (s ruleSearch) limitDoses(best candidate, action lifecycle.Action) candidate {
	m := s.pl.f.model
	eachCounted := m.Count(action.Of) / m.Count(s.pl.runner.Group) / action.Covers
	for _, count := range []float64{s.size, s.pl.aim.scoredOn()[0].Count} {
		rule := lastRule(best)
		if all := math.Ceil(eachCounted * count); all > 0 && all < rule.Most {
			rule.Most = all
			best = s.pl.better(best, s.try(rule))
		}
	}
	return best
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

// try rounds the level to one that a ranger would be given.
func (s ruleSearch) try(rule lifecycle.Rule) candidate {
	const wholeFrom = 20
	rule.Level = report.Figures(max(rule.Level, 0), 3)
	if s.size >= wholeFrom {
		rule.Level = math.Round(rule.Level)
	}
	return s.pl.judgeOn(s.batches, s.p, dynamics.Plan{Schedule: s.base.Schedule, Rules: append(slices.Clip(s.base.Rules), rule)})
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
	rule.Level = lastRule(best).Level
	other := s.setLevel(s.try(rule), s.size/levelsTried)
	// A stronger rule swings the count about, and is far less sure at much the same cost.
	if s.pl.aim.isKept() && best.enough && rule.Per > lastRule(best).Per && other.cost > (1-realSaving)*best.cost {
		return best
	}
	return s.pl.simplest(other, best)
}

// setLevel moves the level while that does better, and halves the step when neither way does.
func (s ruleSearch) setLevel(best candidate, step float64) candidate {
	tried := map[float64]bool{lastRule(best).Level: true}
	improves := func(move float64) bool {
		rule := lastRule(best)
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
		if math.Abs(step) < s.precision*s.size || s.p.Work.IsSpent() {
			break
		}
		if !improves(step) && !improves(-step) {
			step /= 2
		}
	}
	return best
}
