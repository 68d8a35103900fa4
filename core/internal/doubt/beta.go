package doubt

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// betaKnots is the number of exact quantiles between which the rest are interpolated.
	betaKnots = 41
	// leastShape is where a beta piles up against a bound, and its quantiles bend too sharply for that.
	leastShape = 0.7
)

// BetaQuantiles gives a beta distribution's values at the middles of so many equal shares.
//
// Inverting its distribution function thousands of times would take longer than a whole forecast. The logit of a quantile
// is nearly straight against its normal score, so a cubic through four knots (Lagrange's) is good to a millionth.
func BetaQuantiles(alpha, beta float64, size int) []float64 {
	d := distuv.Beta{Alpha: alpha, Beta: beta}
	values := make([]float64, size)
	share := func(k int) float64 { return (float64(k) + 0.5) / float64(size) }
	if min(alpha, beta) < leastShape || size <= betaKnots {
		for k := range values {
			values[k] = d.Quantile(share(k))
		}
		return values
	}
	first := Normal(share(0))
	spacing := -2 * first / (betaKnots - 1)
	var logits [betaKnots]float64
	for i := range logits {
		value := d.Quantile(distuv.UnitNormal.CDF(first + spacing*float64(i)))
		logits[i] = math.Log(value / (1 - value))
	}
	for k := range values {
		place := (Normal(share(k)) - first) / spacing
		i := min(max(int(place), 1), betaKnots-3)
		x := place - float64(i)
		logit := (x+1)*(x-2)*((x-1)*logits[i]-x*logits[i+1])/2 + x*(x-1)*((x+1)*logits[i+2]-(x-2)*logits[i-1])/6
		values[k] = 1 / (1 + math.Exp(-logit))
	}
	return values
}
