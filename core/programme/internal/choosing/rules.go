package choosing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// The generator of plans with rules (state-dependent policies). It outlines the kinds that a manager would think of, tunes each
// roughly, varies the best, and tunes a few to the end.

const (
	// trigger is a strength at which any excess buys all that is allowed.
	trigger = 1e6
	// usualStrength is the individuals that a first outline moves for each that is past its level. 1 is "back to the level".
	usualStrength = 0.7
	// nearMiss is a lack of chance that a closer look may yet make up.
	nearMiss = 0.08
	// farDearer is how many times the cost of a rule that just misses shows that the best plan is of the wrong kind.
	farDearer = 2
)

// seeksRules reports whether they are allowed, and could learn anything from a count.
func (s *Search) seeksRules() bool { return s.Problem.Adapt && !s.needsNoSearch() }

func (s *Search) proposeRules() {
	if !s.seeksRules() {
		return
	}
	first := s.tuneEach(s.firstOutlines(), 0)
	outlines := s.tuneEach(plansOf(leading(first, 2*s.depth.finalists)), 1)
	finalists := s.finish(s.vary(outlines, 0, s.depth.rounds))
	// Where the marks can only just be kept, a few futures cannot show how. The best kinds may then fall short on all of them.
	if len(finalists) > 0 && finalists[0].Kept.Chance() > s.wanted-nearMiss && !s.isAsPromised(finalists[0]) {
		s.finish(s.vary(s.tuneEach(plansOf(finalists), 3), 1, 1))
	}
	if len(finalists) == 0 || !s.Aim.HasMarksToKeep() {
		return
	}
	if s.IsEnough(s.Best()) && s.Best().Cost > farDearer*finalists[0].Cost {
		s.proposeSafetyNets(finalists[0].Plan)
	}
	if !s.IsEnough(s.Best()) && finalists[0].Kept.Chance() > s.wanted-nearMiss {
		s.proposeSurest(first)
	}
}

// proposeSurest goes back to the first outlines that kept the marks best, whatever they cost. Tuning passes over such a plan
// for a far cheaper one that seems to keep them on a few futures.
func (s *Search) proposeSurest(outlines []outline) {
	sorted.By(outlines, func(a, b outline) int { return cmp.Compare(b.Kept.Chance(), a.Kept.Chance()) })
	harder := s.wanting(1 - (1-s.wanted)/2)
	for _, o := range outlines[:min(len(outlines), s.depth.finalists)] {
		if s.IsEnough(s.Best()) || s.Work.IsSpent() {
			return
		}
		if surer := harder.tune(harder.tune(o.Plan, 1).Plan, 2); s.IsEnough(s.propose(surer.Plan)) {
			s.calibrate(surer.surer, s.propose)
		}
	}
}

// proposeSafetyNets adds a rule for one more action to cheap rules that cannot quite keep the marks. It tries a grid, since
// tuning takes away a rule that is dear and seldom needed.
func (s *Search) proposeSafetyNets(near dynamics.Plan) {
	for _, a := range s.mainActions(s.Best()) {
		if slices.ContainsFunc(near.Rules, func(rule lifecycle.Rule) bool { return rule.Action == a }) {
			continue
		}
		for _, rule := range slices.Concat(s.rulesFor(a, s.f.Now())...) {
			for _, share := range []float64{0.1, 0.25, 0.6} {
				plan := clone(near)
				plan.Rules = append(plan.Rules, rule)
				s.setStrength(&plan.Rules[len(plan.Rules)-1], share*rule.Per, rule.Most)
				if c := s.scout(plan, 2); c.Kept.Chance() >= s.wanted && c.Cost < s.Best().Cost && !s.Work.IsSpent() {
					s.propose(c.Plan)
				}
			}
		}
	}
}

// isAsPromised reports whether the pool has a plan that keeps the marks for about what an outline seemed to cost.
func (s *Search) isAsPromised(o outline) bool {
	best := s.Best()
	return s.IsEnough(best) && (!s.Aim.HasMarksToKeep() || best.Cost < (1+trifle)*o.Cost)
}

// vary takes the best outline that has not been varied, in each round. Its variations are tuned at a stage, and the best at the next.
func (s *Search) vary(outlines []outline, stage, rounds int) []outline {
	isVaried := map[string]bool{}
	for range rounds {
		next := slices.IndexFunc(outlines, func(o outline) bool { return !isVaried[kindOf(o.Plan)] && o.loss < outlines[0].loss+behind })
		if next < 0 {
			break
		}
		isVaried[kindOf(outlines[next].Plan)] = true
		varied := leading(s.tuneEach(s.variations(outlines[next].Candidate), stage), s.depth.finalists)
		outlines = leading(slices.Concat(outlines, s.tuneEach(plansOf(varied), stage+1)), len(outlines)+len(varied))
	}
	return outlines
}

// proposeRetuned only tunes again the plans with rules that it was seeded with.
func (s *Search) proposeRetuned() {
	seeds := slices.DeleteFunc(slices.Clone(s.pool), func(c *Candidate) bool { return !c.HasRules() })
	for _, c := range seeds {
		s.calibrate(s.tune(c.Plan, 1).surer, s.propose)
	}
}

// finish tunes the leading outlines on many futures, proposes them, and gives them from the best.
func (s *Search) finish(outlines []outline) []outline {
	finalists := s.tuneEach(plansOf(leading(outlines, s.depth.finalists)), 2)
	for k, o := range finalists {
		if k == 0 || o.loss < finalists[0].loss+behind && !s.isLayered(o.Plan) || !s.IsEnough(s.Best()) {
			s.calibrate(o.surer, s.propose)
		}
	}
	return finalists
}

// tuneEach gives them from the best. It skips any that could not be proposed.
func (s *Search) tuneEach(plans []dynamics.Plan, stage int) (outlines []outline) {
	for _, plan := range plans {
		isSteady := !s.Problem.Steady || s.IsSteady(&Candidate{Plan: plan})
		if !isSteady || len(outlines) > 0 && s.Work.IsSpent() {
			continue
		}
		if o := s.tune(plan, stage); !math.IsInf(o.loss, 1) {
			outlines = append(outlines, o)
		}
	}
	sorted.By(outlines, func(a, b outline) int { return cmp.Compare(a.loss, b.loss) })
	return outlines
}

// leading is the best so many that differ in kind, but for any that are far behind plans which keep the marks.
func leading(outlines []outline, count int) (leaders []outline) {
	sorted.By(outlines, func(a, b outline) int { return cmp.Compare(a.loss, b.loss) })
	for _, o := range outlines {
		isNew := !slices.ContainsFunc(leaders, func(other outline) bool { return kindOf(other.Plan) == kindOf(o.Plan) })
		if len(leaders) < count && isNew && (len(leaders) < 2 || o.loss < leaders[0].loss+4*behind) {
			leaders = append(leaders, o)
		}
	}
	return leaders
}

// kindOf says which parts a plan has, whatever their sizes.
func kindOf(plan dynamics.Plan) string {
	var kind []byte
	for _, bought := range plan.Schedule {
		for _, units := range bought {
			kind = strconv.AppendBool(kind, units > 0)
		}
	}
	for _, rule := range plan.Rules {
		kind = fmt.Append(kind, rule.Action, rule.From, rule.Per == trigger, rule.Most < lifecycle.MaxNumber)
	}
	return string(kind)
}

func plansOf(outlines []outline) (plans []dynamics.Plan) {
	for _, o := range outlines {
		plans = append(plans, o.Plan)
	}
	return plans
}

// usualCount is about where a plan would hold the count: the middle of the marks or, with none to go by, the latest.
func (s *Search) usualCount() float64 {
	sum := 0.0
	marks := s.Aim.Marks()
	for _, mark := range marks {
		sum += mark.Count
	}
	if usual := sum / float64(len(marks)); usual >= 1 {
		return usual
	}
	return max(s.futures.latest, 1)
}

// setLevel rounds it to one that a ranger would be given.
func (s *Search) setLevel(rule *lifecycle.Rule, level float64) {
	const wholeFrom = 20
	rule.Level = report.Figures(max(level, 0), 3)
	if s.usualCount() >= wholeFrom {
		rule.Level = math.Round(rule.Level)
	}
}

// setStrength rounds likewise. A trigger stays one, and so does a rule with no cap.
func (s *Search) setStrength(rule *lifecycle.Rule, per, most float64) {
	action := s.limits.Actions[rule.Action]
	if rule.Per < trigger {
		rule.Per = min(report.Figures(per, 2), trigger)
	}
	if rule.Most == lifecycle.MaxNumber {
		return
	}
	rule.Most = min(report.Figures(most, 3), report.Figures(action.MostUnits(), 9))
	rule.Most = min(rule.Most, s.mostOfUse(action))
	if action.Whole {
		rule.Most = max(math.Round(rule.Most), 1)
	}
}

// mostOfUse is the units of an action that reach everyone, today or at the aim's count. More would be paid for and wasted.
func (s *Search) mostOfUse(action lifecycle.Action) float64 {
	if action.Covers == 0 {
		return math.Inf(1)
	}
	return s.unitsToCover(action, max(s.usualCount(), s.futures.latest, s.Aim.Marks()[0].Count))
}
