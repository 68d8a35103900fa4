package series

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// normal is a normal distribution.
type normal struct{ mean, sd float64 }

func (n normal) precision() float64 { return 1 / (n.sd * n.sd) }

func (n normal) squaredScore(x float64) float64 { return (x - n.mean) * (x - n.mean) * n.precision() }

// aboveZero is the chance of being so.
func (n normal) aboveZero() float64 { return distuv.UnitNormal.CDF(n.mean / n.sd) }

// fit is what the counts say at one σ and τ, by Laplace's approximation. With no removals, releases or crowding it is exact.
type fit struct {
	variation, countError float64
	// logLikelihood has the rates and every N integrated out. weight is the fit's share of the posterior.
	logLikelihood, weight float64
	// slowing is c, which is 0 without crowding. rate is r at its mean, and rateOnSlowing the slope of r on it.
	slowing, rate normal
	rateOnSlowing float64
	// sizes are log N, by point. onRate is the slope of each on r, and onSlowing that on c when r follows.
	sizes             []normal
	onRate, onSlowing []float64
	// turns has one for each of the account's.
	turns     []turn
	converged bool
}

// turn is r before and after a point, if it changed there, and that point's share of the chance of a change.
type turn struct{ share, before, after float64 }

// fit finds the likeliest state at one σ and τ. describe can then add its details.
func (s *smoother) fit(variation, countError float64) *fit {
	f := &fit{variation: variation, countError: countError}
	logErrors := s.weigh(variation, countError)
	for steps := 0; ; steps++ {
		gain := s.linearise()
		gain += s.estimateRates(f)
		f.converged = gain < settled
		if f.converged || steps == mostSteps {
			break
		}
		if !s.advance(f.rate.mean-s.state.rate, f.slowing.mean-s.state.slowing) {
			s.linearise() // advance has changed the step
			break
		}
	}
	// The volume is measured in log N, where the model's densities are, and not in the levels.
	f.logLikelihood = math.Log(f.rate.sd) - s.misfit(s.state) - logErrors
	for i, slope := range s.state.beforeSlope {
		f.logLikelihood -= math.Log(s.pivots[i]/(slope*slope)) / 2
	}
	if c := s.crowding; c != nil {
		f.logLikelihood += math.Log(2 * f.slowing.sd / c.slowing.sd * f.hasCapacity(c.floor)) // the prior is half of a normal
	}
	if len(s.turns) > 0 {
		f.logLikelihood += s.tryTurns(f)
	}
	if math.IsNaN(f.logLikelihood) || math.IsInf(f.logLikelihood, 0) {
		f.logLikelihood = math.Inf(-1)
		s.restart()
	}
	return f
}

// weigh sets the weights, and gives the sum of the logs of all the standard deviations.
func (s *smoother) weigh(variation, countError float64) (logErrors float64) {
	s.yearWeight = 1 / (variation * variation)
	for i, p := range s.points {
		if p.counted {
			own := max(*cmp.Or(p.ownError, &countError), exactError)
			s.countWeights[i] = 1 / (own * own)
			logErrors += math.Log(own)
		}
	}
	return logErrors + float64(len(s.points)-1)*math.Log(variation)
}

// estimateRates takes a Newton step in r and any c, with the levels following. It gives the fall in misfit that it promises.
func (s *smoother) estimateRates(f *fit) (gain float64) {
	x := s.state
	score := s.couple(s.ofRate)
	information := s.information(s.ofRate, s.ofRate)
	if c := s.crowding; c != nil {
		score -= c.rate.precision() * (x.rate - c.rate.mean)
		information += c.rate.precision()
	}
	f.rate = normal{x.rate + score/information, 1 / math.Sqrt(information)}
	gain = score * score / information / 2
	if s.crowding == nil {
		return gain
	}
	f.slowing, f.rateOnSlowing = s.estimateBeside(f, s.ofSlowing, x.slowing, s.crowding.slowing)
	f.rate.mean += f.rateOnSlowing * (f.slowing.mean - x.slowing)
	return gain + f.slowing.squaredScore(x.slowing)/2
}

// estimateBeside estimates a second coefficient from its present value, with r following, and gives the slope of r on it.
func (s *smoother) estimateBeside(f *fit, c coefficient, present float64, prior normal) (estimate normal, rateSlope float64) {
	score := s.couple(c) - prior.precision()*(present-prior.mean)
	shared := s.information(c, s.ofRate)
	rateSlope = -shared * f.rate.sd * f.rate.sd
	score -= shared * (f.rate.mean - s.state.rate)
	information := s.information(c, c) + prior.precision() + shared*rateSlope
	return normal{present + score/information, 1 / math.Sqrt(information)}, rateSlope
}

// hasCapacity is about the chance that c is above 0, and r above floor·c. Seldom are both in doubt.
func (f *fit) hasCapacity(floor float64) float64 {
	margin := normal{f.rate.mean - floor*f.slowing.mean, math.Hypot(f.rate.sd, (f.rateOnSlowing-floor)*f.slowing.sd)}
	return min(f.slowing.aboveZero(), margin.aboveZero())
}

// tryTurns gives the log of the factor by which a change in r, at any of the turns, multiplies the likelihood of a steady fit.
// At one turn that is exp(z²/2) times the change's standard deviation over its prior's, where z is its score.
func (s *smoother) tryTurns(f *fit) float64 {
	factors := make([]float64, len(s.turns))
	f.turns = make([]turn, len(s.turns))
	for k, from := range s.turns {
		clear(s.ofChange.lengths)
		copy(s.ofChange.lengths[from+1:], s.ofRate.lengths[from+1:])
		change, rateSlope := s.estimateBeside(f, s.ofChange, 0, normal{0, usualChange})
		factors[k] = math.Log(change.sd/usualChange) + change.squaredScore(0)/2
		before := f.rate.mean + rateSlope*change.mean
		f.turns[k] = turn{before: before, after: before + change.mean}
	}
	total := floats.LogSumExp(factors)
	for k, factor := range factors {
		f.turns[k].share = math.Exp(factor - total)
	}
	return total - math.Log(float64(len(factors)))
}

// describe adds the sizes to the fit that was last made.
func (s *smoother) describe(f *fit) {
	n := len(s.points)
	x := s.state
	f.sizes, f.onRate, f.onSlowing = make([]normal, n), make([]float64, n), make([]float64, n)
	var variance, link float64 // of a level at a fixed r and c, from the last point back
	for i := n - 1; i >= 0; i-- {
		variance = 1/s.pivots[i] + link*link*variance
		link = s.links[i]
		slope := x.beforeSlope[i]
		onSlowingAlone := -slope * s.ofSlowing.shift[i]
		f.onRate[i] = -slope * s.ofRate.shift[i]
		f.onSlowing[i] = onSlowingAlone + f.onRate[i]*f.rateOnSlowing
		mean := x.before[i] + slope*s.step[i] + f.onRate[i]*(f.rate.mean-x.rate) + onSlowingAlone*(f.slowing.mean-x.slowing)
		throughRates := math.Hypot(f.onRate[i]*f.rate.sd, f.onSlowing[i]*f.slowing.sd)
		f.sizes[i] = normal{mean, math.Hypot(slope*math.Sqrt(variance), throughRates)}
	}
}
