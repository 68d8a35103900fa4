package trend

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// exactError stands for a count with no error, which would have an infinite weight.
	exactError = 1e-7
	// mostSteps bounds the work. A series with no removals takes one step, and most others two or three.
	mostSteps = 25
	// settled is a gain in log likelihood too small to matter.
	settled = 1e-3
	// longestStep, in the logarithm of a number, keeps a step within reach of the slopes that chose it.
	longestStep = 2
)

// normal is a normal distribution.
type normal struct{ mean, sd float64 }

// fit is what the counts say at one σ and τ, by Laplace's approximation. With no removals or releases it is exact.
type fit struct {
	variation, countError float64
	// logLikelihood has r and every N integrated out. weight is the fit's share of the posterior.
	logLikelihood, weight float64
	rate                  normal
	// sizes are log N, by point. onRate is the slope of each on r.
	sizes  []normal
	onRate []float64
	// bend is the yearly change in r, were it allowed to change.
	bend      normal
	converged bool
}

// state is a guess at r and at every N.
//
// A level is the logarithm of the smaller of N and of what is left after that year's removals and releases. Both are then
// positive at any level, so no step can remove more than there were.
type state struct {
	rate   float64
	levels []float64
	// before and after are log N and the log of what is left. The slopes are theirs on the level.
	before, after, beforeSlope, afterSlope []float64
}

func newState(n int) *state {
	list := func() []float64 { return make([]float64, n) }
	return &state{levels: list(), before: list(), after: list(), beforeSlope: list(), afterSlope: list()}
}

// smoother finds the likeliest state by Gauss–Newton steps. Each starts from the last one found.
type smoother struct {
	points       []point
	state, trial *state
	// The weights are 1/σ² and 1/τ².
	yearWeight, countWeight float64
	// pivots and links are the LDLᵀ factors of the curvature in the levels, which is tridiagonal.
	pivots, links []float64
	// step is the Gauss–Newton step in the levels at a fixed r.
	step []float64
	// ofRate and ofBend tie the levels to r and to its yearly change.
	ofRate, ofBend coefficient
}

// coefficient is an unknown that adds lengths[i] times itself to the log growth from point i−1 to point i.
type coefficient struct {
	lengths []float64
	// coupling is its curvature with each level, and shift how far the best levels fall as it rises.
	coupling, shift []float64
}

func newSmoother(points []point) *smoother {
	n := len(points)
	list := func() []float64 { return make([]float64, n) }
	s := &smoother{
		points: points, state: newState(n), trial: newState(n), pivots: list(), links: list(), step: list(),
		ofRate: coefficient{list(), list(), list()}, ofBend: coefficient{list(), list(), list()},
	}
	middle := (points[0].year + points[n-1].year) / 2
	for i := 1; i < n; i++ {
		s.ofRate.lengths[i] = points[i].year - points[i-1].year
		s.ofBend.lengths[i] = s.ofRate.lengths[i] * ((points[i].year+points[i-1].year)/2 - middle)
	}
	s.restart()
	return s
}

// restart takes the counts as true, and supposes that a tenth were left by a removal that they cannot supply.
func (s *smoother) restart() {
	s.state.rate = 0
	for i, p := range s.points {
		left := 1 - max(p.taken, 0)/math.Exp(p.logCount)
		if left <= 0 {
			left = 0.1
		}
		s.state.levels[i] = p.logCount + math.Log(left)
	}
	s.expand(s.state)
}

// expand works out the rest of a state from its levels.
func (s *smoother) expand(x *state) {
	for i, p := range s.points {
		larger := x.levels[i]
		slope := 1.0
		if p.taken != 0 {
			smaller := math.Exp(x.levels[i])
			larger = math.Log(smaller + math.Abs(p.taken))
			slope = smaller / (smaller + math.Abs(p.taken))
		}
		if p.taken > 0 {
			x.before[i], x.beforeSlope[i] = larger, slope
			x.after[i] = x.levels[i]
			x.afterSlope[i] = 1
		} else {
			x.before[i] = x.levels[i]
			x.beforeSlope[i] = 1
			x.after[i], x.afterSlope[i] = larger, slope
		}
	}
}

// surprise is the log growth into point i less what r predicts, and its weight. Over k years the variance is kσ².
func (s *smoother) surprise(x *state, i int) (residual, weight float64) {
	years := s.ofRate.lengths[i]
	return x.before[i] - x.after[i-1] - years*x.rate, s.yearWeight / years
}

// misfit is half the weighted sum of squares.
func (s *smoother) misfit(x *state) (sum float64) {
	for i, p := range s.points {
		if p.counted {
			miss := x.before[i] - p.logCount
			sum += s.countWeight * miss * miss
		}
		if i > 0 {
			residual, weight := s.surprise(x, i)
			sum += weight * residual * residual
		}
	}
	return sum / 2
}

// linearise factors the curvature at the present state. It sets step, and gives the fall in misfit that it promises.
func (s *smoother) linearise() (gain float64) {
	x := s.state
	for i, p := range s.points {
		slope := x.beforeSlope[i]
		s.pivots[i], s.step[i] = 0, 0
		if p.counted {
			s.pivots[i] = s.countWeight * slope * slope
			s.step[i] = -s.countWeight * slope * (x.before[i] - p.logCount)
		}
		if i == 0 {
			continue
		}
		residual, weight := s.surprise(x, i)
		earlier := x.afterSlope[i-1]
		s.step[i-1] += weight * earlier * residual
		s.step[i] -= weight * slope * residual
		known := s.pivots[i-1]
		s.pivots[i-1] += weight * earlier * earlier
		s.links[i] = -weight * earlier * slope / s.pivots[i-1]
		s.pivots[i] += weight * slope * slope * known / s.pivots[i-1]
	}
	return s.solve(s.step) / 2
}

// solve replaces b by H⁻¹b, where H is the curvature in the levels, and gives bᵀH⁻¹b.
func (s *smoother) solve(b []float64) (form float64) {
	for i := 1; i < len(b); i++ {
		b[i] -= s.links[i] * b[i-1]
	}
	for i := len(b) - 1; i >= 0; i-- {
		form += b[i] * b[i] / s.pivots[i]
		b[i] /= s.pivots[i]
		if i+1 < len(b) {
			b[i] -= s.links[i+1] * b[i+1]
		}
	}
	return form
}

// couple fills in a coefficient, and gives the slope of the log likelihood in it when the levels follow.
func (s *smoother) couple(c coefficient) (score float64) {
	clear(c.coupling)
	for i := 1; i < len(s.points); i++ {
		residual, weight := s.surprise(s.state, i)
		c.coupling[i-1] += weight * c.lengths[i] * s.state.afterSlope[i-1]
		c.coupling[i] -= weight * c.lengths[i] * s.state.beforeSlope[i]
		score += weight * c.lengths[i] * residual
	}
	copy(c.shift, c.coupling)
	s.solve(c.shift)
	return score - floats.Dot(c.coupling, s.step)
}

// information is the curvature in two coupled coefficients when the levels follow.
func (s *smoother) information(a, b coefficient) (sum float64) {
	for i := 1; i < len(s.points); i++ {
		sum += s.yearWeight / s.ofRate.lengths[i] * a.lengths[i] * b.lengths[i]
	}
	return sum - floats.Dot(a.coupling, b.shift)
}

// advance takes as much of a step as lowers the misfit, and reports whether any did.
func (s *smoother) advance(rateStep float64) bool {
	floats.AddScaled(s.step, -rateStep, s.ofRate.shift)
	misfit := s.misfit(s.state)
	whole := min(1, longestStep/max(floats.Max(s.step), -floats.Min(s.step), 0))
	for share := whole; share > whole/1000; share /= 2 {
		floats.AddScaledTo(s.trial.levels, s.state.levels, share, s.step)
		s.trial.rate = s.state.rate + share*rateStep
		s.expand(s.trial)
		if s.misfit(s.trial) < misfit {
			s.state, s.trial = s.trial, s.state
			return true
		}
	}
	return false
}

// fit finds the likeliest state at one σ and τ. describe can then add its details.
func (s *smoother) fit(variation, countError float64) *fit {
	f := &fit{variation: variation, countError: countError}
	countError = max(countError, exactError)
	s.yearWeight = 1 / (variation * variation)
	s.countWeight = 1 / (countError * countError)
	for steps := 0; ; steps++ {
		gain := s.linearise()
		score := s.couple(s.ofRate)
		information := s.information(s.ofRate, s.ofRate)
		f.rate = normal{s.state.rate + score/information, 1 / math.Sqrt(information)}
		f.converged = gain+score*score/information/2 < settled
		if f.converged || steps == mostSteps {
			break
		}
		if !s.advance(score / information) {
			s.linearise() // advance has changed the step
			break
		}
	}
	// The volume is measured in log N, where the model's densities are, and not in the levels.
	f.logLikelihood = math.Log(f.rate.sd) - s.misfit(s.state) - float64(len(s.points)-1)*math.Log(variation)
	logError := math.Log(countError)
	for i, p := range s.points {
		slope := s.state.beforeSlope[i]
		f.logLikelihood -= math.Log(s.pivots[i]/(slope*slope)) / 2
		if p.counted {
			f.logLikelihood -= logError
		}
	}
	if math.IsNaN(f.logLikelihood) || math.IsInf(f.logLikelihood, 0) {
		f.logLikelihood = math.Inf(-1)
		s.restart()
	}
	return f
}

// describe adds the sizes and the bend to the fit that was last made.
func (s *smoother) describe(f *fit) {
	n := len(s.points)
	f.sizes, f.onRate = make([]normal, n), make([]float64, n)
	var variance, link float64 // of a level at a fixed r, from the last point back
	for i := n - 1; i >= 0; i-- {
		variance = 1/s.pivots[i] + link*link*variance
		link = s.links[i]
		slope := s.state.beforeSlope[i]
		f.onRate[i] = -slope * s.ofRate.shift[i]
		mean := s.state.before[i] + slope*s.step[i] + f.onRate[i]*(f.rate.mean-s.state.rate)
		f.sizes[i] = normal{mean, math.Hypot(slope*math.Sqrt(variance), f.onRate[i]*f.rate.sd)}
	}
	score := s.couple(s.ofBend)
	shared := s.information(s.ofBend, s.ofRate)
	information := s.information(s.ofBend, s.ofBend) - shared*shared*f.rate.sd*f.rate.sd
	f.bend = normal{(score - shared*(f.rate.mean-s.state.rate)) / information, 1 / math.Sqrt(information)}
}
