package scheduling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// region is the part of the problem that is left once some choices are made.
type region struct {
	lower, upper []float64
	// starts is, by action, the step at which its set-up cost is paid, or −1.
	starts []int
}

func (r region) clone() region { return region{slices.Clone(r.lower), slices.Clone(r.upper), r.starts} }

// point is where a climb has got to. merit is its Lagrangian, which estimates the value that it will end at.
type point struct {
	x, prices []float64
	merit     float64
}

const (
	// overshoot is the margin that a climb aims for, so that what error is left does not miss a mark.
	overshoot = 1e-6
	// spare is the merit beyond keeping the marks at which a search that settles for that stops climbing.
	spare = 0.02
	// backwardCost is that of a backward pass, and stepCost that of a climb's whole step, in runs.
	backwardCost = 1.5
	stepCost     = 4
)

// lagrangian is the objective, plus a price and a penalty on each limit (Hestenes's and Powell's method of multipliers).
//
// Its variables are the slots over their scales, and then a slack. The slack stands in for whatever is the greatest of
// many: the multiple of any budget, or the shortfall on any margin.
type lagrangian struct {
	s     *searcher
	stage stage
	// gaps is how far each row, and then each margin, is past its limit. prices is by the same.
	prices, gaps []float64
	// setups is the set-up costs in each row, and then in all.
	setups []float64
	x      []float64
	// byMargin is scratch. isSpare says that the last margin was more than enough.
	byMargin []float64
	isSpare  bool
}

func (s *searcher) newLagrangian(starts []int, prices []float64) *lagrangian {
	margins := s.gauge.checks()
	count := len(s.rows) + margins
	l := &lagrangian{s: s, prices: make([]float64, count), gaps: slices.Repeat([]float64{-1}, count), x: make([]float64, len(s.slots)), byMargin: make([]float64, margins)}
	copy(l.prices, prices)
	for _, row := range s.rows {
		l.setups = append(l.setups, s.setups(row.step, starts))
	}
	l.setups = append(l.setups, s.setups(totalRow, starts))
	return l
}

// isDirect reports whether the objective is a single margin, which then needs neither slack nor limit.
func (l *lagrangian) isDirect() bool { return !l.s.objective.keepsMarks() && len(l.byMargin) == 1 }

// slackWeight is 1 if the objective is the slack, and otherwise 0.
func (l *lagrangian) slackWeight() float64 {
	if l.isDirect() {
		return 0
	}
	return l.s.objective.shortfall + l.s.objective.multiple
}

// measure gives the objective's value at l.x, and fills in the gaps.
func (l *lagrangian) measure(slack float64) float64 {
	s := l.s
	if !s.run(l.x, l.stage.softness) {
		return math.Inf(1)
	}
	for r := range s.rows {
		row := &s.rows[r]
		allowed := 1.0
		if s.isElastic(row) {
			allowed = slack * s.unit
		}
		l.gaps[r] = ((row.sum(l.x)+l.setups[r])/max(row.limit, 1e-100) - allowed) * l.weight(row)
	}
	margins := s.gauge.margins(l.stage.softness)
	if l.isDirect() {
		value := -margins[0] / s.unit
		l.isSpare = s.objective.settles && value < -spare
		if l.isSpare {
			return -spare
		}
		return value
	}
	for k, margin := range margins {
		l.gaps[len(s.rows)+k] = (overshoot-margin)/s.missUnit - s.objective.shortfall*slack
	}
	cost := l.setups[len(s.rows)]
	for i := range s.slots {
		cost += s.slots[i].cost * l.x[i]
	}
	return s.objective.cost*cost/s.unit + l.slackWeight()*slack
}

// weight makes the many yearly rows, together, about as stiff as the one total.
func (l *lagrangian) weight(r *row) float64 {
	weight := 1.0
	if r.step != totalRow {
		weight = 1 / math.Sqrt(float64(l.s.Terms.Paid))
	}
	if l.s.isElastic(r) {
		weight /= l.s.unit
	}
	return weight
}

// force is how hard a limit pushes back.
func (l *lagrangian) force(i int) float64 { return max(0, l.prices[i]+l.stage.stiffness*l.gaps[i]) }

func (l *lagrangian) value(z []float64) float64 {
	for i := range l.x {
		l.x[i] = z[i] * l.s.slots[i].scale
	}
	value := l.measure(z[len(l.x)])
	for i, price := range l.prices {
		force := l.force(i)
		value += (force*force - price*price) / 2 / l.stage.stiffness
	}
	return value
}

// gradient is at the point last measured.
func (l *lagrangian) gradient(slopes []float64) {
	s := l.s
	bySlack := l.slackWeight()
	for k := range l.byMargin {
		force := l.force(len(s.rows) + k)
		l.byMargin[k] = -force / s.missUnit
		bySlack -= s.objective.shortfall * force
	}
	if l.isDirect() && !l.isSpare {
		l.byMargin[0] = -1 / s.unit
	}
	s.gauge.pull(l.byMargin, s.byReach)
	s.Trace.Back(s.byReach, s.slopes)
	s.spend(backwardCost * s.effort)
	for i := range s.slots {
		slot := &s.slots[i]
		slopes[i] = s.objective.cost * slot.cost / s.unit
		for _, t := range slot.steps {
			slopes[i] += s.slopes[slot.action][t]
		}
	}
	for r := range s.rows {
		row := &s.rows[r]
		force := l.force(r) * l.weight(row)
		for k := 0; force > 0 && k < len(row.slots); k++ {
			slopes[row.slots[k]] += force * row.weights[k] / max(row.limit, 1e-100)
		}
		if s.isElastic(row) {
			bySlack -= force * s.unit
		}
	}
	for i := range s.slots {
		slopes[i] *= s.slots[i].scale
	}
	slopes[len(l.x)] = bySlack
}

// slackAt is the slack that l.x needs.
func (l *lagrangian) slackAt() float64 {
	s := l.s
	switch {
	case l.slackWeight() == 0 || len(l.byMargin) == 0:
		return 0
	case s.elastic:
		_, multiple, _ := s.load(l.x)
		return multiple / s.unit
	}
	s.run(l.x, 0)
	return -floats.Min(s.gauge.margins(0)) / s.missUnit
}

// climb moves to a local best within a region. It cuts its stages short if the request has too little work left for them.
func (s *searcher) climb(from point, within region, stages []stage) point {
	l := s.newLagrangian(within.starts, from.prices)
	n := len(s.slots)
	z, lower, upper := make([]float64, n+1), make([]float64, n+1), make([]float64, n+1)
	for i, slot := range s.slots {
		l.x[i] = min(max(from.x[i], within.lower[i]), within.upper[i])
		z[i], lower[i], upper[i] = l.x[i]/slot.scale, within.lower[i]/slot.scale, within.upper[i]/slot.scale
	}
	z[n] = l.slackAt()
	if l.slackWeight() > 0 {
		lower[n] = -spare
		upper[n] = math.Inf(1)
	}
	merit := math.Inf(1)
	for _, l.stage = range stages {
		affordable := patienceShare * s.Work.Left() / (stepCost * s.effort)
		search.Boxed{Value: l.value, Gradient: l.gradient, Lower: lower, Upper: upper}.Minimize(z, int(min(float64(l.stage.steps), affordable)), l.stage.tolerance)
		merit = l.value(z)
		for i := range l.prices {
			l.prices[i] = l.force(i)
		}
	}
	for i := range l.x { // so that a bound is kept exactly
		switch {
		case z[i] <= lower[i]:
			l.x[i] = within.lower[i]
		case z[i] >= upper[i]:
			l.x[i] = within.upper[i]
		}
	}
	if math.IsNaN(merit) {
		merit = math.Inf(1)
	}
	return point{l.x, l.prices, merit}
}

// settle climbs, and judges where it ends.
func (s *searcher) settle(from point, within region, stages []stage) candidate {
	end := s.climb(from, within, stages)
	c := s.repair(end.x)
	c.prices = end.prices
	return s.consider(c)
}

// estimate is the Lagrangian of x at some prices, without penalties: a first guess at its merit after a climb.
func (s *searcher) estimate(x, prices []float64) float64 {
	l := s.newLagrangian(s.starts(x), prices)
	copy(l.x, x)
	return l.measure(l.slackAt()) + floats.Dot(l.prices, l.gaps)
}
