package portfolio

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// uniform spreads each efficiency evenly and independently over its interval.
type uniform []marginal.Return

func (u uniform) size() int               { return len(u) }
func (u uniform) centre(a int) float64    { return (u[a].Low + u[a].High) / 2 }
func (u uniform) reach(a int) float64     { return (u[a].High - u[a].Low) / 2 }
func (u uniform) deviation(a int) float64 { return u.reach(a) / math.Sqrt(3) }

func (u uniform) probability(shares []float64, threshold float64) float64 {
	mean := 0.0
	widths := make([]float64, len(u))
	for a, share := range shares {
		mean += share * u.centre(a)
		widths[a] = share * u.reach(a)
	}
	if slices.Max(widths) == 0 && reaches(mean, threshold) {
		return 1
	}
	return 1 - uniformSum(widths, threshold-mean)
}

// mix gives nothing to an action whose centre is not above the threshold, since it only adds noise.
//
// While the outcomes that fall short are a corner of the box, the best shares are in proportion to
// 1/(threshold − low); that always holds for two actions (appendix S2). Otherwise the probability is still
// quasi-concave in the shares, because the distribution is symmetric and log-concave, so a local maximum is global.
func (u uniform) mix(threshold float64) []float64 {
	var used []int
	var scores []float64 // (centre − threshold)/reach, between 0 and 1
	for a := range u {
		if u.centre(a) > threshold {
			used = append(used, a)
			scores = append(scores, (u.centre(a)-threshold)/u.reach(a))
		}
	}
	widths := make([]float64, len(used)) // share × reach
	for k, a := range used {
		if u[a].Low >= threshold { // a low end can be lost in centre − reach when the range is vast
			return only(a, len(u))
		}
		widths[k] = u.reach(a) / (threshold - u[a].Low)
	}
	if float64(len(used))*(1-slices.Min(scores)) > 2 {
		widths = safestWidths(scores)
	}
	shares := make([]float64, len(u))
	for k, a := range used {
		shares[a] = widths[k] / u.reach(a)
	}
	return normalized(shares)
}

// safestWidths minimizes the log of the chance of falling short, starting from the normal distribution's answer.
func safestWidths(scores []float64) []float64 {
	ones := slices.Repeat([]float64{1}, len(scores))
	widths := normalized(slices.Clone(scores))
	search.Descent{
		Tolerance: 1e-7,
		Project:   func(widths []float64) { search.ProjectOnBudget(widths, ones, ones, true) },
		Value: func(widths []float64) float64 {
			excess := 0.0
			for k, width := range widths {
				excess += width * scores[k]
			}
			return math.Log(max(uniformSum(widths, -excess), 1e-11))
		},
	}.Minimize(widths)
	return widths
}
