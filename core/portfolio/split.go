package portfolio

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// belief is a joint distribution of the actions' efficiencies, symmetric about its centres.
type belief interface {
	size() int
	centre(action int) float64
	// reach is the half-width of the support, which may be 0 or infinite.
	reach(action int) float64
	deviation(action int) float64
	probability(shares []float64, threshold float64) float64
	// mix is the best split when some uncertain action's centre is above the threshold but none is sure of it.
	mix(threshold float64) []float64
}

func only(action, count int) []float64 {
	shares := make([]float64, count)
	shares[action] = 1
	return shares
}

// best covers the three regimes: sure, worth spreading, and a long shot.
func best(b belief, threshold float64) Split {
	n := b.size()
	floors := make([]float64, n)
	centres := make([]float64, n)
	ceilings := make([]float64, n)
	scores := make([]float64, n)
	for a := range n {
		centres[a] = b.centre(a)
		floors[a], ceilings[a] = centres[a]-b.reach(a), centres[a]+b.reach(a)
		scores[a] = (centres[a] - threshold) / b.deviation(a)
	}
	split := Split{Threshold: threshold}
	switch {
	case reaches(floats.Max(floors), threshold):
		split.Shares = only(floats.MaxIdx(floors), n)
		split.Probability = 1
		split.ShareRanges = sureRanges(floors, min(threshold, floats.Max(floors)))
		return split
	case floats.Max(ceilings) <= threshold:
		split.Shares = only(floats.MaxIdx(ceilings), n)
		split.ShareRanges = slices.Repeat([][2]float64{{0, 1}}, n)
		return split
	case floats.Max(centres) > threshold:
		split.Shares = b.mix(threshold)
	default:
		// With no better than even odds the probability is quasi-convex in the shares, so one action takes all.
		split.Shares = only(floats.MaxIdx(scores), n)
	}
	split.Probability = b.probability(split.Shares, threshold)
	for _, share := range split.Shares {
		split.ShareRanges = append(split.ShareRanges, [2]float64{share, share})
	}
	return split
}

// reaches is value ≥ threshold, allowing for rounding.
func reaches(value, threshold float64) bool { return value >= threshold-1e-13*math.Abs(threshold) }

// sureRanges bounds each share over the splits whose worst case, Σ xᵢ·floorᵢ, meets the threshold (S2.37).
func sureRanges(floors []float64, threshold float64) [][2]float64 {
	ranges := make([][2]float64, len(floors))
	for a, own := range floors {
		other := math.Inf(-1)
		for b, floor := range floors {
			if b != a {
				other = max(other, floor)
			}
		}
		switch {
		case own < threshold:
			ranges[a] = [2]float64{0, (other - threshold) / (other - own)}
		case other < threshold:
			ranges[a] = [2]float64{1 - (own-threshold)/(own-other), 1}
		default:
			ranges[a] = [2]float64{0, 1}
		}
	}
	return ranges
}

// span covers every action's centre, plus or minus some standard deviations within its support.
func span(b belief, deviations float64) (low, high float64) {
	low = math.Inf(1)
	high = math.Inf(-1)
	for a := range b.size() {
		reach := min(b.reach(a), deviations*b.deviation(a))
		low = min(low, b.centre(a)-reach)
		high = max(high, b.centre(a)+reach)
	}
	return low, high
}

// atConfidence is the best split for the highest threshold that can be met with a given probability.
func atConfidence(b belief, confidence float64) Split {
	sure := math.Inf(-1)
	for a := range b.size() {
		sure = max(sure, b.centre(a)-b.reach(a))
	}
	low, high := span(b, 10)
	spare := func(threshold float64) float64 { return best(b, threshold).Probability - confidence }
	// Just past a certain action's return the probability can drop at once.
	low = max(low, sure)
	if confidence == 1 || low >= high || spare(low+1e-9*(high-low)) < 0 {
		return best(b, low)
	}
	threshold, _ := search.Crossing(spare, low, spare(low), high, -confidence)
	return best(b, threshold)
}

// curve samples thresholds evenly, and more finely where the split changes fast.
func curve(b belief, returns []marginal.Return, asked float64) []Split {
	low, high := span(b, 3)
	padding := (high - low) / 12
	if padding == 0 {
		padding = max(math.Abs(high)/4, 1e-12)
	}
	low -= padding
	high += padding
	if !slices.ContainsFunc(returns, func(r marginal.Return) bool { return r.Low < 0 }) {
		low = max(low, 0)
	}
	points, depth := 81, 7
	if b.size() > 6 {
		points = 41
		depth = 2
	}
	var splits []Split
	var refine func(next Split, depth int)
	refine = func(next Split, depth int) {
		if last := len(splits) - 1; last >= 0 && depth > 0 && differ(splits[last], next) {
			refine(best(b, (splits[last].Threshold+next.Threshold)/2), depth-1)
			refine(next, depth-1)
			return
		}
		splits = append(splits, next)
	}
	for _, threshold := range search.Spaced(min(low, asked), max(high, asked), points) {
		refine(best(b, threshold), depth)
	}
	return splits
}

func differ(a, b Split) bool {
	const visible = 0.06
	for i, ends := range a.ShareRanges {
		if math.Abs(ends[0]-b.ShareRanges[i][0]) > visible || math.Abs(ends[1]-b.ShareRanges[i][1]) > visible {
			return true
		}
	}
	return math.Abs(a.Probability-b.Probability) > visible
}
