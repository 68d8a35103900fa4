package series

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

// state is a guess at r, at the slowing c, and at every N.
//
// A level is the logarithm of the smaller of N and of what is left after that year's removals and releases. Both are then
// positive at any level, so no step can remove more than there were.
type state struct {
	rate, slowing float64
	levels        []float64
	// before and after are log N and the log of what is left. The slopes are theirs on the level.
	before, after, beforeSlope, afterSlope []float64
	// density is what is left, over the scale of crowding. It is 0 without crowding.
	density []float64
}

func newState(n int) *state {
	list := func() []float64 { return make([]float64, n) }
	return &state{levels: list(), before: list(), after: list(), beforeSlope: list(), afterSlope: list(), density: list()}
}

// smoother finds the likeliest state by Gauss–Newton steps. Each starts from the last one found.
type smoother struct {
	account
	points       []point
	countedAfter bool
	state, trial *state
	// yearWeight is 1/σ². countWeights are 1/τ² by point, and 0 with no count.
	yearWeight   float64
	countWeights []float64
	// pivots and links are the LDLᵀ factors of the curvature in the levels, which is tridiagonal.
	pivots, links []float64
	// step is the Gauss–Newton step in the levels at a fixed r and c.
	step []float64
	// These tie the levels to r, to c, and to a change in r.
	ofRate, ofSlowing, ofChange coefficient
}

// coefficient is an unknown that adds lengths[i] times itself to the log growth from point i−1 to point i.
type coefficient struct {
	lengths []float64
	// coupling is its curvature with each level, and shift how far the best levels fall as it rises.
	coupling, shift []float64
}

func newSmoother(of *series, a account) *smoother {
	n := len(of.points)
	list := func() []float64 { return make([]float64, n) }
	unknown := func() coefficient { return coefficient{list(), list(), list()} }
	s := &smoother{
		account: a, points: of.points, countedAfter: of.CountedAfter, state: newState(n), trial: newState(n),
		countWeights: list(), pivots: list(), links: list(), step: list(), ofRate: unknown(), ofSlowing: unknown(), ofChange: unknown(),
	}
	for i := 1; i < n; i++ {
		s.ofRate.lengths[i] = s.points[i].year - s.points[i-1].year
	}
	s.restart()
	return s
}

// restart takes the counts as true, and supposes that a few were left by a removal that they cannot supply.
func (s *smoother) restart() {
	s.state.rate, s.state.slowing = 0, 0
	for i, p := range s.points {
		lost := p.taken // between the count and the smaller number
		if s.countedAfter {
			lost = -p.taken
		}
		left := 1 - max(lost, 0)/math.Exp(p.logCount)
		if left <= 0 {
			left = leastLeft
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
		if s.crowding != nil {
			x.density[i] = math.Exp(x.after[i]) / s.crowding.scale
		}
	}
}

// miss is the log of what a point's count is of, less the log of the count, and its slope on the level.
func (s *smoother) miss(x *state, i int) (miss, slope float64) {
	if s.countedAfter {
		return x.after[i] - s.points[i].logCount, x.afterSlope[i]
	}
	return x.before[i] - s.points[i].logCount, x.beforeSlope[i]
}

// carried is the slope, on a point's level, of the log N that it leads to.
func (s *smoother) carried(i int) float64 {
	return s.state.afterSlope[i] * (1 - s.state.slowing*s.state.density[i])
}

// surprise is the log growth into point i less what r and c predict, and its weight. Over k years the variance is kσ².
func (s *smoother) surprise(x *state, i int) (residual, weight float64) {
	years := s.ofRate.lengths[i]
	return x.before[i] - x.after[i-1] - years*x.rate + x.slowing*x.density[i-1], s.yearWeight / years
}

// misfit is half the weighted sum of squares, with those of any priors.
func (s *smoother) misfit(x *state) (sum float64) {
	if c := s.crowding; c != nil {
		sum = c.rate.squaredScore(x.rate) + c.slowing.squaredScore(x.slowing)
	}
	for i := range s.points {
		miss, _ := s.miss(x, i)
		sum += s.countWeights[i] * miss * miss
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
	for i := range s.points {
		miss, countSlope := s.miss(x, i)
		s.pivots[i] = s.countWeights[i] * countSlope * countSlope
		s.step[i] = -s.countWeights[i] * countSlope * miss
		if i == 0 {
			continue
		}
		residual, weight := s.surprise(x, i)
		slope := x.beforeSlope[i]
		earlier := s.carried(i - 1)
		s.ofSlowing.lengths[i] = -x.density[i-1]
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
		c.coupling[i-1] += weight * c.lengths[i] * s.carried(i-1)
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
func (s *smoother) advance(rateStep, slowingStep float64) bool {
	floats.AddScaled(s.step, -rateStep, s.ofRate.shift)
	floats.AddScaled(s.step, -slowingStep, s.ofSlowing.shift)
	misfit := s.misfit(s.state)
	whole := min(1, longestStep/max(floats.Max(s.step), -floats.Min(s.step), 0))
	for share := whole; share > whole/1000; share /= 2 {
		floats.AddScaledTo(s.trial.levels, s.state.levels, share, s.step)
		s.trial.rate = s.state.rate + share*rateStep
		s.trial.slowing = s.state.slowing + share*slowingStep
		s.expand(s.trial)
		if s.misfit(s.trial) < misfit {
			s.state, s.trial = s.trial, s.state
			return true
		}
	}
	return false
}
