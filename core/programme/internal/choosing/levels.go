package choosing

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// The generators of plans that go on for good. Each comes from a policy that is the same at every step: some actions hold the
// count to a level (constant escapement), and others are kept up at one amount. No such plan has an end to exploit.

const (
	// mostHeld is the number of actions that are tried together.
	mostHeld = 4
	// mostGrown is the multiple of today's count past which one that is still rising is taken to have no limit.
	mostGrown = 20
	// lastSteps are those of a schedule whose largest purchase is kept up. The very last often buys nothing.
	lastSteps = 3
	// weakest is the least strength of a rule, as a share of its first. With less, the count would not settle in time.
	weakest = 0.05
)

var (
	// levelShares are of the largest count that no action would bring.
	levelShares = []float64{0, 0.15, 0.3, 0.5, 0.7, 0.9}
	// amountShares are of an action's typical amount.
	amountShares = []float64{0.3, 1, 3}
	// tuningRadii is by stage. One future can be tuned more finely than many, so it goes on to the last.
	tuningRadii = []float64{1, 0.6, 0.3, 0.3, 0.1, 0.1}
)

// forGood stands in for the generators of every depth. As a variable it would refer to itself, through proposeCheapest.
func (s *Search) forGood() []generator {
	return []generator{{"level", (*Search).proposeLevels, 0.6}, {"cheapest", (*Search).proposeCheapest, 0.4}}
}

// holder makes plans from policies, whose schedules span all the steps that are followed.
type holder struct {
	*Search
	trimmer scheduling.Trimmer
	// isFixed buys what the policy would if every step went as expected, whatever the counts.
	isFixed bool
}

// held is a policy, with its plan on some futures.
type held struct {
	policy dynamics.Plan
	outline
	// added is the action that joined it last.
	added int
}

func (s *Search) newHolder(isFixed bool) holder {
	limits := s.limits
	limits.Trace = s.futures.forGood.Trace
	limits.Terms.Paid = s.futures.forGood.Steps()
	limits.Terms.Total = math.Inf(1)
	return holder{s, limits.NewTrimmer(), isFixed}
}

func (s *Search) proposeLevels() {
	if s.Problem.Adapt && !s.isCertain() {
		s.newHolder(false).proposeBest()
	}
	s.newHolder(true).proposeBest()
}

// proposeBest tries each action alone, and then adds the others to the best, for as long as that gains.
func (h holder) proposeBest() {
	var alone []held
	for _, a := range h.ByMoney(h.Idle()) {
		if one, found := h.with(h.futures.forGood.Nothing(), a); found {
			alone = append(alone, one)
		}
	}
	if len(alone) == 0 {
		return
	}
	sorted.By(alone, func(p, q held) int { return cmp.Compare(p.loss, q.loss) })
	best := alone[0]
	for _, other := range alone[1:min(len(alone), mostHeld)] {
		if both, found := h.with(best.policy, other.added); found && both.loss < best.loss-notableGain {
			best = both
		}
	}
	stages := 1 + min(h.depth.finalists, 2)
	if h.isCertain() {
		stages = len(tuningRadii)
	}
	for stage := 1; stage < stages; stage++ {
		best = h.tuned(best.policy, stage)
	}
	h.calibrate(best.surer, h.propose)
}

// with adds an action to a policy, in the best of its ways, and tunes the whole roughly.
func (h holder) with(base dynamics.Plan, a int) (best held, found bool) {
	for _, policy := range h.waysOf(base, a) {
		if h.Work.IsSpent() {
			break
		}
		c := h.scout(h.planOf(policy), 0)
		if loss := h.steer(c); !found || loss < best.loss {
			best, found = held{policy: policy, outline: outline{Candidate: c, loss: loss}}, true
		}
	}
	if !found {
		return best, false
	}
	best = h.tuned(best.policy, 0)
	best.added = a
	return best, true
}

// steer is the guide's loss for a plan by itself.
func (h holder) steer(c *Candidate) float64 {
	g := h.guideNear(c)
	return g.loss(g.measure(c))
}

// waysOf are a rule at each of several levels and, for an action that lasts, a few amounts that are kept up.
func (s *Search) waysOf(base dynamics.Plan, a int) (policies []dynamics.Plan) {
	if !s.isOpen(a) {
		return nil
	}
	for _, rule := range s.levelRules(a) {
		policy := clone(base)
		policy.Rules = append(policy.Rules, rule)
		policies = append(policies, policy)
	}
	if action := s.limits.Actions[a]; action.Endures() {
		for _, share := range amountShares {
			policies = append(policies, s.keepingUp(base, a, share*s.limits.Typical(a)))
		}
	}
	return policies
}

// levelRules act at the levels near the marks, and at some that span all the counts there could be.
func (s *Search) levelRules(a int) (rules []lifecycle.Rule) {
	if action := s.limits.Actions[a]; action.Lasts == 0 && action.Endures() { // what stands for good is not bought by the count
		return nil
	}
	for _, kind := range s.rulesFor(a, s.f.Now()) {
		if s.Aim.HasMarksToKeep() {
			rules = append(rules, kind...)
		}
		rule := kind[0]
		s.setStrength(&rule, rule.Per/usualStrength, rule.Most)
		for _, share := range levelShares {
			s.setLevel(&rule, share*s.largestCount())
			rules = append(rules, rule)
		}
	}
	return rules
}

// largestCount is the most that no action would bring. One that grows without limit is looked at near today's count.
func (s *Search) largestCount() float64 {
	today := max(s.futures.latest, s.usualCount())
	counts := s.Idle().Counts
	if last := counts[len(counts)-1]; last > mostGrown*today && last > (1+trifle)*following.Settled(counts) {
		return 2 * today
	}
	return max(slices.Max(counts[s.f.Now():]), today)
}

// keepingUp buys some units of an action now, and again whenever they lapse.
func (s *Search) keepingUp(base dynamics.Plan, a int, units float64) dynamics.Plan {
	action := s.limits.Actions[a]
	policy := clone(base)
	if action.Whole {
		units = max(math.Round(units), 1)
	}
	every := min(action.Capped(), len(policy.Schedule[a]))
	if math.IsInf(action.MaxSpend, 0) && action.Lasts > 0 {
		every = action.Lasts
	}
	for t := s.f.Now(); t < len(policy.Schedule[a]); t += every {
		policy.Schedule[a][t] = min(units, action.MostUnits())
	}
	return policy
}

// planOf carries a policy out.
func (h holder) planOf(policy dynamics.Plan) dynamics.Plan {
	long := h.futures.forGood
	policy = dynamics.Plan{Schedule: h.trimmer.Trim(policy.Schedule), Rules: following.Seeing(policy.Rules, h.futures.latest)}
	plan := policy.Until(h.f.Setting.Years)
	if !h.isFixed {
		return plan
	}
	h.Work.Spend(float64(long.Steps() * long.Trace.System().Work()))
	bought := long.Trace.RunPlan(h.f.GoingOn(plan, long.Steps()))
	for k := 0; h.Problem.Steady && k < len(policy.Rules); k++ {
		units := bought[policy.Rules[k].Action]
		formula.Fill(units[h.f.Now():], following.Settled(units))
	}
	for _, units := range bought {
		dropRounding(units[h.f.Now():])
	}
	return dynamics.Plan{Schedule: bought}.Until(h.f.Setting.Years)
}

// dropRounding clears what a rule buys for the last digits of a count.
func dropRounding(units []float64) {
	least := following.TypedDigits * floats.Max(units)
	for t, amount := range units {
		if amount < least {
			units[t] = 0
		}
	}
}

// knobsOf are each amount, and each rule's numbers about the count at which the policy settles.
func (h holder) knobsOf(policy dynamics.Plan) (knobs []knob) {
	long := h.futures.forGood
	for _, a := range h.ByMoney(h.Idle()) {
		if floats.Max(policy.Schedule[a][h.f.Now():]) > 0 && !h.isLumpy(a) {
			knobs = append(knobs, h.amountKnob(a, h.f.Now(), long.Steps()))
		}
	}
	policy.Rules = following.Seeing(policy.Rules, h.futures.latest)
	long.Trace.RunPlan(h.f.GoingOn(policy.Until(h.f.Setting.Years), long.Steps()))
	usual := min(max(following.Settled(long.Trace.Totals), 1), h.largestCount())
	for k, rule := range policy.Rules {
		knobs = append(knobs, h.ruleKnobs(k, rule, usual)...)
	}
	return knobs
}

// tuned looks at more futures, and moves less boldly, in each stage.
func (h holder) tuned(policy dynamics.Plan, stage int) held {
	floors := make([]float64, len(policy.Rules))
	for k, rule := range policy.Rules {
		floors[k] = weakest / math.Abs(h.effectOfUnit(rule.Action))
	}
	carryOut := func(policy dynamics.Plan) dynamics.Plan {
		for k := range policy.Rules {
			h.setStrength(&policy.Rules[k], max(policy.Rules[k].Per, floors[k]), policy.Rules[k].Most)
		}
		return h.planOf(policy)
	}
	t := tuning{knobs: h.knobsOf(policy), carryOut: carryOut, loss: h.steer}
	best, turned, _ := h.tuneBy(t, tuningRadii[stage], policy, min(stage, 2))
	return held{policy: turned, outline: best}
}

// proposeCheapest adds the plan that keeps the marks for the least money, since no level may do so in time. It is tried with
// its last purchases kept up, and without.
func (s *Search) proposeCheapest() {
	if !s.Aim.HasMarksToKeep() || s.IsEnough(s.Idle()) || s.depth.fits == scheduling.Glance && s.IsEnough(s.Best()) {
		return
	}
	aim, err := aims.New(s.f, aims.Problem{Target: s.Aim.Target})
	if err != nil {
		return
	}
	other := *s
	other.Aim = aim
	other.open(s.limits)
	plan := other.Choose(nil).Plan
	s.propose(plan)
	years := s.f.Setting.Years
	whole := plan.GoingOn(s.futures.forGood.Steps())
	for a, units := range whole.Schedule {
		if s.limits.Actions[a].Capped() == 1 {
			formula.Fill(units[years:], floats.Max(units[max(years-lastSteps, s.f.Now()):years]))
		}
	}
	s.propose(whole.Until(years))
}
