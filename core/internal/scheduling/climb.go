package scheduling

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// region is the part of the problem that is left once some choices are made.
type region struct {
	lower, upper []float64
	// starts is, by action, the step at which its set-up cost is paid, or −1.
	starts []int
}

func (r region) clone() region {
	return region{slices.Clone(r.lower), slices.Clone(r.upper), r.starts}
}

// point is where a climb has got to. merit is its Lagrangian, which estimates the value that it will end at.
type point struct {
	x, prices []float64
	merit     float64
}

// stage is one round of the method of multipliers. Corners are rounded less, and limits held more stiffly, each time.
type stage struct {
	softness, stiffness float64
	steps               int
	tolerance           float64
}

var (
	rough = []stage{{0.1, 5, 30, 1e-4}, {0.03, 15, 30, 3e-5}, {0.01, 50, 40, 1e-5}}
	quick = []stage{{0.01, 30, 25, 1e-5}, {0.003, 150, 25, 3e-6}}
	fine  = []stage{{0.003, 100, 120, 1e-7}, {1e-3, 300, 120, 3e-8}, {2e-4, 1e3, 120, 1e-8}, {3e-5, 3e3, 80, 1e-9}, {5e-6, 1e4, 60, 1e-10}}
)

// margin is the share by which a climb aims beyond the target, so that what error is left does not miss it.
const margin = 1e-6

// shortfall is the log of the ratio by which the last run missed the target at a step, and its slope by the count.
func (s *searcher) shortfall(t int) (gap, slope float64) {
	count := s.reach[t] + s.floor
	return s.Goal * math.Log((min(s.Target.Count, s.Ceiling)+s.floor)/count), -s.Goal / count
}

func (s *searcher) worstMiss() float64 {
	worst := math.Inf(-1)
	for t := s.Target.By; t <= s.Steps; t++ {
		gap, _ := s.shortfall(t)
		worst = max(worst, gap)
	}
	return worst
}

// lagrangian is the aim, plus a price and a penalty on each limit. Its variables are the slots over their scales, and
// then the slack that forNearest gives the target or forLeanest the budgets.
type lagrangian struct {
	*searcher
	stage
	prices, gaps []float64
	fixed        []float64 // the set-up costs in each row, and then in all
	x            []float64
}

func (s *searcher) newLagrangian(starts []int, prices []float64) *lagrangian {
	count := len(s.rows) + s.Steps + 1
	l := &lagrangian{searcher: s, prices: make([]float64, count), gaps: slices.Repeat([]float64{-1}, count), x: make([]float64, len(s.slots))}
	copy(l.prices, prices)
	for _, row := range s.rows {
		l.fixed = append(l.fixed, s.setups(row.step, starts))
	}
	l.fixed = append(l.fixed, s.setups(totalRow, starts))
	return l
}

// measure gives the aim's value at l.x, and fills in by how much each limit is passed.
func (l *lagrangian) measure(slack float64) (value float64) {
	if !l.run(l.x, l.softness) {
		return math.Inf(1)
	}
	for r := range l.rows {
		row, allowed := &l.rows[r], 1.0
		if l.isElastic(row) {
			allowed = slack * l.unit
		}
		l.gaps[r] = ((row.sum(l.x)+l.fixed[r])/max(row.limit, 1e-100) - allowed) * l.weight(row)
	}
	if l.aim == forFurthest {
		return -l.Goal * math.Log(l.reach[l.Steps]+l.floor) / l.unit
	}
	for t := max(l.Target.By, 1); t <= l.Steps; t++ {
		gap, _ := l.shortfall(t)
		if gap = (gap + margin) / l.missUnit; l.aim == forNearest {
			gap -= slack
		}
		l.gaps[len(l.rows)+t] = gap
	}
	if l.aim != forCheapest {
		return slack
	}
	value = l.fixed[len(l.rows)]
	for i := range l.slots {
		value += l.slots[i].cost * l.x[i]
	}
	return value / l.unit
}

// weight makes the many yearly rows, together, about as stiff as the one total.
func (l *lagrangian) weight(r *row) float64 {
	weight := 1.0
	if r.step != totalRow {
		weight = 1 / math.Sqrt(float64(l.Paid))
	}
	if l.isElastic(r) {
		weight /= l.unit
	}
	return weight
}

func (l *lagrangian) force(i int) float64 { return max(0, l.prices[i]+l.stiffness*l.gaps[i]) }

func (l *lagrangian) value(z []float64) float64 {
	for i := range l.x {
		l.x[i] = z[i] * l.slots[i].scale
	}
	value := l.measure(z[len(l.x)])
	for i, price := range l.prices {
		force := l.force(i)
		value += (force*force - price*price) / 2 / l.stiffness
	}
	return value
}

func (l *lagrangian) gradient(slopes []float64) {
	slack := &slopes[len(l.x)]
	if clear(l.byReach); l.aim == forFurthest {
		l.byReach[l.Steps] = -l.Goal / (l.reach[l.Steps] + l.floor) / l.unit
	}
	*slack = 1
	for t := 1; t <= l.Steps && l.aim != forFurthest; t++ {
		if force := l.force(len(l.rows) + t); force > 0 {
			_, slope := l.shortfall(t)
			if l.byReach[t] = force * slope / l.missUnit; l.aim == forNearest {
				*slack -= force
			}
		}
	}
	l.gauge.Back(l.byReach, l.slopes)
	for i := range l.slots {
		slot := &l.slots[i]
		if slopes[i] = 0; l.aim == forCheapest {
			slopes[i] = slot.cost / l.unit
		}
		for _, t := range slot.steps {
			slopes[i] += l.slopes[slot.action][t]
		}
	}
	for r := range l.rows {
		row := &l.rows[r]
		force := l.force(r) * l.weight(row)
		for k := 0; force > 0 && k < len(row.slots); k++ {
			slopes[row.slots[k]] += force * row.weights[k] / max(row.limit, 1e-100)
		}
		if l.isElastic(row) {
			*slack -= force * l.unit
		}
	}
	for i := range l.slots {
		slopes[i] *= l.slots[i].scale
	}
}

// slackAt is the slack that l.x needs.
func (l *lagrangian) slackAt() float64 {
	switch l.aim {
	case forNearest:
		l.run(l.x, 0)
		return l.worstMiss() / l.missUnit
	case forLeanest:
		_, multiple, _ := l.load(l.x)
		return multiple / l.unit
	}
	return 0
}

// climb moves to a local best within a region, by the method of multipliers.
func (s *searcher) climb(from point, within region, stages []stage) point {
	l, n := s.newLagrangian(within.starts, from.prices), len(s.slots)
	z, lower, upper := make([]float64, n+1), make([]float64, n+1), make([]float64, n+1)
	for i, slot := range s.slots {
		l.x[i] = min(max(from.x[i], within.lower[i]), within.upper[i])
		z[i], lower[i], upper[i] = l.x[i]/slot.scale, within.lower[i]/slot.scale, within.upper[i]/slot.scale
	}
	if z[n] = l.slackAt(); s.aim == forNearest || s.aim == forLeanest {
		lower[n], upper[n] = -0.02, math.Inf(1)
	}
	merit := 0.0
	for _, l.stage = range stages {
		if s.work > 10*thorough.patience { // only a very large problem gets here, and it stops short
			l.steps = 3
		}
		search.Boxed{Value: l.value, Gradient: l.gradient, Lower: lower, Upper: upper}.Minimize(z, l.steps, l.tolerance)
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

// estimate is the Lagrangian of x at some prices, without penalties: a first guess at its merit after a climb.
func (s *searcher) estimate(x, prices []float64) float64 {
	l := s.newLagrangian(s.starts(x), prices)
	copy(l.x, x)
	value := l.measure(l.slackAt())
	for i, price := range l.prices {
		value += price * l.gaps[i]
	}
	return value
}

// merit is a candidate's value in the units of a point's.
func (s *searcher) merit(c candidate) float64 {
	switch {
	case math.IsInf(c.miss, 0) || c.miss > 0 && s.aim != forNearest:
		return math.Inf(1)
	case s.aim == forFurthest:
		return -s.Goal * math.Log(math.Abs(c.value)+s.floor) / s.unit
	case s.aim == forNearest:
		return s.Goal * math.Log((s.Target.Count+s.floor)/(s.Target.Count-s.Goal*c.miss+s.floor)) / s.missUnit
	}
	return c.value / s.unit
}
