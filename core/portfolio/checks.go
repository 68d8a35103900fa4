package portfolio

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

// Rival is the answer under the distribution that was not asked for. The uniform ignores any correlation.
type Rival struct {
	Distribution string `json:"distribution" enum:"uniform,normal"`
	Split
	// Disagrees is true if a fifth of the money moves, or the probability differs by 0.1.
	Disagrees bool `json:"disagrees"`
	// Curve is at the thresholds of the main curve, and is empty unless they disagree.
	Curve []Split `json:"curve"`
}

func rival(today *growth.Today, request Request, returns []marginal.Return, main Result) *Rival {
	r := &Rival{Distribution: "normal", Curve: []Split{}}
	if request.Distribution == "normal" {
		r.Distribution = "uniform"
	}
	other, _ := newBelief(Request{Threshold: new(0.0), Distribution: r.Distribution, Coverage: request.Coverage}, today.Model, returns) // the coverage is checked already
	r.Split = best(other, *main.Threshold)
	// Splits differ only if the main one also does worse than the rival's best: where both are sure, either will do.
	moves := floats.Distance(r.Shares, main.Shares, 1)/2 > 0.2 && r.Probability-other.probability(main.Shares, r.Threshold) > 0.01
	r.Disagrees = moves || math.Abs(r.Probability-*main.Probability) > 0.1
	if r.Disagrees {
		for _, split := range main.Curve {
			r.Curve = append(r.Curve, best(other, split.Threshold))
		}
		today.Warnings.Caution("distributions-disagree", "distribution", "The normal and the uniform disagree here, so the answer rests on how likely the ends of the ranges are. Both are shown.")
	}
	return r
}

// chebyshev bounds the chance of success below by 1 − variance/(mean − threshold)² (S1.3). The split that makes this
// largest is the normal's, for the same means and variances.
func chebyshev(b belief, threshold float64) *Split {
	moments, isNormal := b.(normal)
	if !isNormal {
		moments.correlation = identity(b.size())
		for a := range b.size() {
			moments.means = append(moments.means, b.centre(a))
			moments.deviations = append(moments.deviations, b.deviation(a))
		}
	}
	split := best(moments, threshold)
	if mean, variance := moments.of(split.Shares); variance > 0 {
		split.Probability = max(0, 1-variance/math.Pow(max(mean-threshold, 0), 2))
	}
	return &split
}

// LinearCheck sets the assumption that returns add up beside the exact λ, at the point estimates (appendix S4).
type LinearCheck struct {
	Linear float64 `json:"linear"`
	Exact  float64 `json:"exact"`
	// Holds is true if the split keeps within the spending caps, and the exact change in λ is within a tenth of the linear one.
	Holds bool `json:"holds"`
}

func checkLinearity(today *growth.Today, counts []float64, returns []marginal.Return, shares []float64, budget float64) *LinearCheck {
	p, _ := spending.NewLenientProblem(today, today.Actions) // the model has actions
	spend := floats.ScaleTo(make([]float64, len(shares)), budget, shares)
	change := 0.0
	for a, r := range returns {
		change += today.Goal * r.Efficiency * spend[a]
	}
	efforts := p.Efforts(spend)
	check := &LinearCheck{Linear: today.Lambda + change, Exact: p.Lambda(efforts)}
	p.WarnOfPlans(counts, efforts)
	check.Holds = math.Abs(check.Exact-check.Linear) <= 0.1*math.Abs(change)+1e-12
	if !check.Holds {
		today.Warnings.Caution("not-linear", "budget", "At this budget returns do not simply add up. This split is assumed to give λ = %.4g, but it really gives %.4g. "+
			"Rely on a plan that is made on the exact λ.", check.Linear, check.Exact)
	}
	for a, action := range today.Actions {
		if spend[a] > action.MaxSpend*(1+1e-9) {
			check.Holds = false
			today.Warnings.Caution("over-cap", action.Path+".maxSpend", "This split gives %s more than its spending cap, which this method cannot allow for.", report.Quote(action.Name))
		}
	}
	return check
}
