package doubt

import "math"

// Counts are drawn by inverting one uniform number each, so that two runs with the same seed keep the same luck even
// when their counts differ. gonum's samplers use a varying supply of numbers, and are many times slower.

// many is the mean from which a count is taken as normal, with Cornish and Fisher's correction for skew. Its
// distribution function is then within 0.002 of the true one.
const many = 16

// Binomial is the count of successes at the quantile u.
func Binomial(u, trials, chance float64) float64 {
	switch mean := trials * chance; {
	case chance > 0.5:
		return trials - Binomial(1-u, trials, 1-chance)
	case mean == 0:
		return 0
	case mean >= many:
		return min(skewed(u, mean, mean*(1-chance), 1-2*chance), trials)
	}
	count, odds := 0.0, chance/(1-chance)
	for mass := math.Exp(trials * math.Log1p(-chance)); u > mass && count < trials && mass > 1e-18; {
		u, count = u-mass, count+1
		mass *= odds * (trials - count + 1) / count
	}
	return count
}

// Poisson is the count at the quantile u.
func Poisson(u, mean float64) float64 {
	if mean >= many {
		return skewed(u, mean, mean, 1)
	}
	count := 0.0
	for mass := math.Exp(-mean); u > mass && mass > 1e-18; {
		u, count = u-mass, count+1
		mass *= mean / count
	}
	return count
}

// skewed takes the third moment over the variance as its lean. Rounding adds a twelfth to the variance.
func skewed(u, mean, variance, lean float64) float64 {
	z := math.Sqrt2 * math.Erfinv(2*u-1)
	return max(0, math.Floor(mean+math.Sqrt(variance-1.0/12)*z+lean*(z*z-1)/6+0.5))
}
