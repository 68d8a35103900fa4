package programme

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
)

// The fitting futures are few and smooth, so a plan that just keeps the marks in them does not quite have the stated
// confidence. Calibration moves the margin that the fit must reach until the choosing futures, which are many and true, do
// have it. The last step is a blend of the dearest plan that falls short and the cheapest that does not.

const (
	mostFitsEach = 5
	mostBlends   = 8
	// A gap is in normal scores. At 80%, closeGap is half a point and nearGap four points.
	closeGap = 0.02
	nearGap  = 0.15
	// leastSpread stands in for the spread of scores that are all alike.
	leastSpread = 0.02
	// closeCost is the difference in cost, as a share, within which blending stops.
	closeCost = 0.003
	// leastMove keeps each blend this share of the way from either end, so that both ends close in.
	leastMove = 0.15
)

// trial is a candidate, with the margin that it has on the fitting futures and its gap on the others.
type trial struct {
	candidate
	margin, gap float64
}

// trialOf has how far a candidate's chance is below the one that is wanted, as a normal score. That is near to straight
// against the margin.
func (pl *planner) trialOf(c candidate) trial {
	edge := 0.5 / float64(pl.choices)
	return trial{candidate: c, gap: doubt.Normal(min(pl.wanted, 1-edge)) - doubt.Normal(min(max(c.chance, edge), 1-edge))}
}

// calibrate gives the best plan that a search finds with the wanted chance, or else the nearest.
func (pl *planner) calibrate(p scheduling.Problem, solve func(scheduling.Problem, ...dynamics.Schedule) scheduling.Found, seeds []dynamics.Schedule) candidate {
	var short, enough *trial
	margin := pl.neededMargin
	for round := range mostFitsEach {
		found := solve(pl.acrossFutures(p, 1-pl.reporter.confidence, margin), seeds...)
		last := new(pl.trialOf(pl.judge(p, found.Schedule)))
		last.margin = found.Margin
		seeds = []dynamics.Schedule{found.Schedule}
		if last.enough {
			enough = last
		} else {
			short = last
		}
		if enough == nil && !found.Met || p.Work.IsSpent() || isBracketed(short, enough) {
			break
		}
		margin = nextMargin(last, short, enough, round)
	}
	if enough == nil {
		return short.candidate
	}
	pl.neededMargin = enough.margin
	if short == nil {
		short = new(pl.trialOf(pl.idle()))
	}
	return pl.blend(p, *short, *enough)
}

func isBracketed(short, enough *trial) bool {
	return enough != nil && (enough.gap > -closeGap || short != nil && min(short.gap, -enough.gap) < nearGap)
}

// nextMargin is on the line through two trials or, until there is one on each side, a bolder step each time past the first guess.
func nextMargin(last, short, enough *trial, round int) float64 {
	if short != nil && enough != nil {
		return short.margin + (enough.margin-short.margin)*between(*short, *enough)
	}
	step := (last.gap + math.Copysign(closeGap, last.gap)) * max(last.spread, leastSpread)
	return last.margin + math.Ldexp(step, round)
}

// between is the share of the way from one trial to the other at which the gap is expected to close.
func between(short, enough trial) float64 {
	return min(max(short.gap/(short.gap-enough.gap+1e-300), leastMove), 1-leastMove)
}

// blend narrows two trials down by false position, and gives the one that is enough. Their budgets are kept by any mix of
// them, unless it has to be rounded or pays for more set-up.
func (pl *planner) blend(p scheduling.Problem, short, enough trial) candidate {
	if !p.Allows(enough.plan.Schedule) { // the search was for a budget
		p = unlimited(p)
	}
	for range mostBlends {
		if enough.gap > -closeGap/2 || math.Abs(enough.cost-short.cost) < closeCost*enough.cost || p.Work.IsSpent() {
			break
		}
		mixed := short.plan.Schedule.Clone()
		part := between(short, enough)
		for a, bought := range mixed {
			rest := bought[pl.f.now():]
			floats.Scale(1-part, rest)
			floats.AddScaled(rest, part, enough.plan.Schedule[a][pl.f.now():])
		}
		mixed = p.Round(mixed)
		if !p.Allows(mixed) || pl.f.apart(mixed, short.plan.Schedule) == 0 || pl.f.apart(mixed, enough.plan.Schedule) == 0 {
			break
		}
		next := pl.trialOf(pl.judge(p, mixed))
		switch {
		case !next.enough:
			short = next
		case next.cost > enough.cost && short.cost < enough.cost:
			return enough.candidate
		default:
			enough = next
		}
	}
	return enough.candidate
}
