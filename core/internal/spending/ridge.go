package spending

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// mostOnRidge limits the actions that move along a ridge, since the work grows as the square of their number.
const mostOnRidge = 10

// Finish goes on from where a climb stalled. That happens when control splits a life cycle into parts that grow at
// the same rate, so that no one action helps on its own. An action that has used up its rates stays as it is.
func (p *Problem) Finish(efforts, caps []float64, total, bar float64) {
	var free []int
	for _, funded := range []bool{true, false} {
		for _, a := range p.order {
			if caps[a] > 0 && !p.usedUp(a, efforts[a]) && efforts[a] > 0 == funded && len(free) < mostOnRidge {
				free = append(free, a)
			}
		}
	}
	trial := slices.Clone(efforts)
	byEffort := make([]float64, len(efforts))
	start := make([]float64, len(free))
	for i, a := range free {
		start[i] = efforts[a]
	}
	best := p.Score(efforts)
	search.Ellipsoid(start, total, 1e-10*total, func(x, normal []float64) (wanted float64) {
		clear(normal)
		for i, a := range free {
			trial[a] = x[i]
			if x[i] < 0 || x[i] > caps[a] {
				normal[i] = x[i]
				return 0
			}
		}
		if floats.Sum(trial) > total {
			floats.AddConst(1, normal)
			return 0
		}
		if i := p.broken(trial); i >= 0 {
			clear(p.byRate)
			addSlopes(p.byRate, p.limits[i], 1, p.values)
			p.pull(trial, byEffort)
		} else {
			score := p.Today.Goal * p.Surface.Lambda(p.Rates(trial))
			if score > best {
				best = score
				copy(efforts, trial)
			}
			if math.IsNaN(score) || !p.Slopes(trial, byEffort) {
				return math.Inf(1)
			}
			wanted = (max(best, bar)-score)/8 + 1e-11 // only a part, since λ is not convex
			floats.Scale(-p.Today.Goal, byEffort)
		}
		for i, a := range free {
			normal[i] = byEffort[a]
		}
		return wanted
	})
	for _, a := range free {
		if efforts[a] < 1e-7*min(total, p.Scales[a]) {
			efforts[a] = 0
		}
	}
}

// usedUp reports whether an effort takes all of an action's rates to their bounds.
func (p *Problem) usedUp(a int, effort float64) bool {
	return effort >= p.Caps[a]*(1-1e-9) && p.Caps[a] < p.Actions[a].MaxSpend-p.Actions[a].SetupCost
}

func addSlopes(byRate []float64, limit growth.Limit, weight float64, values []float64) {
	for k, r := range limit.Rates {
		byRate[r] += weight * limit.Slopes[k].Eval(values)
	}
}

// subgradient is the gradient at the last rates or, on the ridge itself, just to one side.
func (p *Problem) subgradient(scratch, byRate []float64) bool {
	if p.Surface.Gradient(byRate) {
		return true
	}
	for k, value := range p.values {
		scratch[k] = value * (1 - 1e-9*math.Sqrt(float64(k+1)))
	}
	return !math.IsNaN(p.Surface.Lambda(scratch)) && p.Surface.Gradient(byRate)
}
