package choosing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// mostProbes limits the plans that are tried along one line. The first is firstStride from its start.
	mostProbes  = 9
	firstStride = 0.1
	// longestStride multiplies an amount by about four.
	longestStride = 5
)

// line is a family of plans that get surer as a number rises from 0. A change of 1 is a bold one.
type line func(x float64) dynamics.Plan

// scaling buys more or less of everything.
func (s *Search) scaling(plan dynamics.Plan) line {
	return func(x float64) dynamics.Plan { return s.scaled(plan, math.Exp(boldAmount*x)) }
}

// scaled multiplies all that a plan has still to buy, but for the few whole units of a fence or the like.
func (s *Search) scaled(plan dynamics.Plan, factor float64) dynamics.Plan {
	plan = clone(plan)
	for a, bought := range plan.Schedule {
		if !s.isLumpy(a) {
			floats.Scale(factor, bought[s.f.Now():])
		}
	}
	for k := range plan.Rules {
		if rule := &plan.Rules[k]; !s.isLumpy(rule.Action) {
			s.setStrength(rule, factor*rule.Per, factor*rule.Most)
		}
	}
	return plan
}

func clone(plan dynamics.Plan) dynamics.Plan {
	return dynamics.Plan{Schedule: plan.Schedule.Clone(), Rules: slices.Clone(plan.Rules)}
}

// probe is a plan on a line. gap is how far its chance is past the one that is wanted, as a normal score.
type probe struct {
	*Candidate
	x, gap float64
}

// calibrate moves along a line to the plan that is just sure enough, by the secant method. It gives the best that it has tried.
func (s *Search) calibrate(along line, try func(dynamics.Plan) *Candidate) *Candidate {
	var tried []*Candidate
	var short, enough, before *probe
	x := 0.0
	for len(tried) < mostProbes {
		last := &probe{Candidate: try(along(x)), x: x}
		last.gap = s.gap(last.Candidate)
		tried = append(tried, last.Candidate)
		isEnough := s.IsEnough(last.Candidate)
		isDearer := isEnough && enough != nil && s.Aim.Score.Of(last.Result) < s.Aim.Score.Of(enough.Result)
		isNoSurer := enough == nil && short != nil && last.Cost != short.Cost && aims.Sureness(last.Kept) <= aims.Sureness(short.Kept)
		if isDearer || isNoSurer { // the line has stopped leading the right way
			break
		}
		if isEnough {
			enough = last
		} else {
			short = last
		}
		if !s.Aim.HasMarksToKeep() || s.Work.IsSpent() || s.isSettled(short, enough) {
			break
		}
		x = nextProbe(last, before, short, enough)
		before = last
	}
	return s.pick(tried)
}

// gap aims a little past what is wanted, so that a near guess is enough.
func (s *Search) gap(c *Candidate) float64 {
	edge := 0.5 / float64(max(len(c.Kept), 1))
	normal := func(chance float64) float64 { return doubt.Normal(min(max(chance, edge), 1-edge)) }
	return normal(c.Kept.Chance()) - normal(s.wanted+s.resolution(c)/2)
}

// resolution is the excess of chance that is not worth another probe: half of its sampling error.
func (s *Search) resolution(c *Candidate) float64 {
	return following.SamplingError(s.Reporter.Confidence, max(len(c.Kept), 1)) / 2
}

func (s *Search) isSettled(short, enough *probe) bool {
	if enough == nil {
		return false
	}
	isNear := enough.Kept.Chance() <= s.wanted+s.resolution(enough.Candidate)
	if s.Aim.ForGood {
		return isNear
	}
	return isNear || enough.Cost == 0 || short != nil && enough.Cost-short.Cost < realSaving/10*enough.Cost
}

// nextProbe stays well inside a bracket. Until there is one, it goes at most four times as far as the last stride.
func nextProbe(last, before, short, enough *probe) float64 {
	const (
		inside = 0.1
		bolder = 4
	)
	switch {
	case short != nil && enough != nil:
		part := short.gap / min(short.gap-enough.gap, -following.NoChange)
		return short.x + (enough.x-short.x)*min(max(part, inside), 1-inside)
	case before == nil && short != nil:
		return firstStride
	case before == nil:
		return -firstStride
	}
	strides := last.gap / (before.gap - last.gap)
	if !(strides > 0 && strides < bolder) {
		strides = bolder
	}
	return last.x + min(max((last.x-before.x)*strides, -longestStride), longestStride)
}
