package doubt

import "math"

// Counts are drawn by inverting one uniform number each, so that two runs with the same seed keep the same luck even
// when their counts differ. gonum's samplers use a varying supply of numbers, and are many times slower.

// many is the variance from which a count comes from the normal expansion of its quantile (Giles 2016; Giles and
// Beentjes 2024). Its distribution function is then within 0.002 of the true one.
const many = 3

// negligible is a probability at which adding up a distribution's tail can stop.
const negligible = 1e-18

// scoreShift leaves 12 of 64 random bits, to pick one of the scores.
const scoreShift = 52

// scores holds the normal quantile at the middle of each of so many equal shares, since working one out takes longer
// than the rest of a draw.
var scores = func() (table [1 << (64 - scoreShift)]float64) {
	for k := range table {
		table[k] = Normal((float64(k) + 0.5) / float64(len(table)))
	}
	return table
}()

// Normal is the standard normal quantile.
func Normal(p float64) float64 { return math.Sqrt2 * math.Erfinv(2*p-1) }

// Score is Normal, quickly, for p strictly between 0 and 1. It never passes ±3.7.
func Score(p float64) float64 { return scores[int(p*float64(len(scores)))%len(scores)] }

// Binomial is the count of successes at the quantile u.
func Binomial(u, trials, chance float64) float64 {
	switch {
	case trials*chance*(1-chance) >= many:
		return within(manySuccesses(Score(u), trials, chance), trials)
	case chance > 0.5:
		return trials - fewSuccesses(1-u, trials, 1-chance)
	}
	return fewSuccesses(u, trials, chance)
}

// manySuccesses is the count at a normal score, before it is rounded down.
func manySuccesses(z, trials, chance float64) float64 {
	spread := chance * (1 - chance)
	deviation := math.Sqrt(trials * spread)
	return trials*chance + deviation*z + (2+2*chance+(1-2*chance)*z*z)*(1.0/6) + z*(14*spread-2-(1+2*spread)*z*z)/(72*deviation)
}

// manyEvents is the same for a Poisson count.
func manyEvents(z, mean float64) float64 {
	deviation := math.Sqrt(mean)
	return mean + deviation*z + (2+z*z)*(1.0/6-z/(72*deviation))
}

// The next three draw for many futures together, each from its own key and a common salt. They take the usual case in
// place, since a call costs more than its arithmetic in WebAssembly.

// Binomials fills in a count of successes for each.
func Binomials(counts []float64, keys []uint64, salt uint64, trials, chances []float64) {
	trials = trials[:len(keys)]
	chances = chances[:len(keys)]
	counts = counts[:len(keys)]
	for i, key := range keys {
		bits := Mix(key + salt)
		n := trials[i]
		chance := chances[i]
		counts[i] = math.Floor(manySuccesses(scores[bits>>scoreShift], n, chance))
		if !(n*chance*(1-chance) >= many && counts[i] >= 0 && counts[i] <= n) {
			counts[i] = Binomial(Fraction(bits), n, chance)
		}
	}
}

// Poissons fills in a count of events for each.
func Poissons(counts []float64, keys []uint64, salt uint64, means []float64) {
	means = means[:len(keys)]
	counts = counts[:len(keys)]
	for i, key := range keys {
		bits := Mix(key + salt)
		counts[i] = math.Floor(manyEvents(scores[bits>>scoreShift], means[i]))
		if !(means[i] >= many && counts[i] >= 0) {
			counts[i] = Poisson(Fraction(bits), means[i])
		}
	}
}

// Rounded fills in a whole number for each, which is the one above with a chance equal to the fraction.
func Rounded(counts []float64, keys []uint64, salt uint64, values []float64) {
	values = values[:len(keys)]
	counts = counts[:len(keys)]
	for i, key := range keys {
		whole := math.Floor(values[i])
		counts[i] = whole + math.Floor(values[i]-whole+Fraction(Mix(key+salt)))
	}
}

// fewSuccesses adds up the binomial's probabilities from 0.
func fewSuccesses(u, trials, chance float64) (count float64) {
	if !(u > 1-trials*chance) { // Bernoulli's inequality settles most draws from a rare event
		return 0
	}
	odds := chance / (1 - chance)
	for mass := wholePower(1-chance, trials); u > mass && count < trials && mass > negligible; {
		u -= mass
		count++
		mass *= odds * (trials - count + 1) / count
	}
	return count
}

// wholePower is by repeated squaring.
func wholePower(base, exponent float64) float64 {
	power := 1.0
	for n := uint64(exponent); n > 0; n >>= 1 {
		if n&1 == 1 {
			power *= base
		}
		base *= base
	}
	return power
}

// Poisson is the count at the quantile u.
func Poisson(u, mean float64) (count float64) {
	if mean >= many {
		return within(manyEvents(Score(u), mean), math.MaxFloat64)
	}
	if u <= 1-mean {
		return 0
	}
	for mass := math.Exp(-mean); u > mass && mass > negligible; {
		u -= mass
		count++
		mass *= mean / count
	}
	return count
}

// within rounds a count down, and keeps it between 0 and a limit.
func within(count, most float64) float64 {
	switch {
	case count < 0:
		return 0
	case count > most:
		return most
	}
	return math.Floor(count)
}
