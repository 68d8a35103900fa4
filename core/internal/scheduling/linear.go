package scheduling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

const (
	// mostEntries limits the tableau of a linear programme, and mostLinearStarts the sets of starts that each get one.
	mostEntries      = 3e6
	mostLinearStarts = 2000
	// explosive is the growth with no action from which anchored slots are tried first.
	explosive = 1e4
	// mostCancelling is how many times a count the terms that add up to it may be. Beyond that too few digits are left.
	mostCancelling = 1e7
	// holdingCost is charged for each animal that an anchor leaves, as a share of the largest cost. Without it the exact best
	// would leave a trillionth of an animal to multiply for decades, to save a trillionth of a dollar.
	holdingCost = 1e-8
	// agreement is the share by which the step's counts may differ from the forms', and sameSchedule by which repair may move the money.
	agreement    = 1e-5
	sameSchedule = 1e-6
	// speck is the share of its scale below which a variable is 0.
	speck = 1e-11
)

// exploreLinear solves a linear programme for each set of starts. solved is false if the problem is not linear, or is too
// large, or if rounding error spoilt the answer.
func (s *searcher) exploreLinear() (exact, solved bool) {
	system := s.Trace.System()
	n := len(s.slots)
	steps := s.Trace.Steps()
	height := len(s.rows) + n + (1+len(s.Marks))*steps
	writing := float64(n * steps * (len(system.Flows) + len(s.actions)))
	if !s.isLinear() || float64(height*n) > 2*mostEntries || writing > s.patience {
		return false, false
	}
	for _, anchored := range []bool{true, false} {
		if !s.run(make([]float64, n), 0) || floats.Max(s.Trace.Totals) >= dynamics.Countless {
			return false, false
		}
		if anchored && floats.Max(s.Trace.Totals) < explosive*system.Scale() {
			continue
		}
		s.spend(writing)
		if exact, solved := s.solveForms(s.writeForms(anchored)); solved {
			return exact, true
		}
	}
	return false, false
}

func (s *searcher) solveForms(f *forms) (exact, solved bool) {
	idleRunsShort := slices.ContainsFunc(f.stocks, func(stock form) bool { return len(f.anchors) == 0 && stock[len(s.slots)] < 0 })
	open := s.solveLinear(f, s.region(nil))
	if open == nil || idleRunsShort { // a toll that takes the last of them is not linear
		return false, false
	}
	sound := true
	all := s.tryStarts(mostLinearStarts, s.steer(f, open), func(r region) {
		variables := open
		if s.hasSetups() {
			variables = s.solveLinear(f, r)
		}
		if variables == nil {
			return
		}
		x := s.steer(f, variables)
		c := s.judge(x)
		if !c.isAllowed() || s.isShort(c) {
			c = s.repair(x)
		}
		s.consider(c)
		sound = sound && s.miss(c) == 0 && s.distance(c.x, x) < sameSchedule && s.agrees(f, variables, x)
	})
	return all, sound
}

// programme is a linear one. Its variables are each slot's excess over its lower bound, in units of its scale, and then a
// slack as in a climb.
type programme struct {
	slots         []slot
	lower         []float64
	rows          [][]float64
	limits, upper []float64
}

// scaled is a form in the programme's variables: its weights, with none for the slack, and its constant.
func (p *programme) scaled(f form, factor float64) (weights []float64, constant float64) {
	n := len(p.slots)
	weights = make([]float64, n+1)
	for i, slot := range p.slots {
		weights[i] = factor * f[i] * slot.scale
	}
	return weights, factor * f.at(p.lower)
}

// limit adds the row sign·f ≤ bound + give·slack.
func (p *programme) limit(sign float64, f form, bound, give float64) {
	weights, constant := p.scaled(f, sign)
	weights[len(p.slots)] = -give
	p.rows = append(p.rows, weights)
	p.limits = append(p.limits, bound-constant)
}

// combine adds up some slots' purchases, by weight.
func (f *forms) combine(slots []int, weight func(k int) float64) form {
	sum := make(form, len(f.purchases)+1)
	for k, i := range slots {
		floats.AddScaled(sum, weight(k), f.purchases[i])
	}
	return sum
}

// solveLinear gives the variables of the exact best in a region, or nil if none was found.
func (s *searcher) solveLinear(f *forms, within region) []float64 {
	n := len(s.slots)
	p := &programme{slots: s.slots, lower: slices.Clone(within.lower), upper: make([]float64, n+1)}
	for i, slot := range s.slots {
		p.upper[i] = (within.upper[i] - within.lower[i]) / slot.scale
	}
	for _, a := range f.anchors {
		p.lower[a.slot] = 0
		p.upper[a.slot] = math.Inf(1)
	}
	s.addLimits(p, f, within)
	costs := s.linearCosts(p, f)
	s.spend(float64(len(p.rows)) * float64(n) * float64(min(len(p.rows), n)) / 4)
	z := search.Linear(costs, p.rows, p.limits, p.upper)
	if z == nil {
		return nil
	}
	for i, slot := range s.slots {
		if z[i] < speck {
			z[i] = 0
		}
		z[i] = p.lower[i] + z[i]*slot.scale
	}
	return z[:n]
}

func (s *searcher) addLimits(p *programme, f *forms, within region) {
	for _, a := range f.anchors {
		p.limit(-1, f.purchases[a.slot], -within.lower[a.slot], 0)
		if most := within.upper[a.slot]; !math.IsInf(most, 0) {
			p.limit(1, f.purchases[a.slot], most, 0)
		}
	}
	for r := range s.rows {
		row := &s.rows[r]
		used := f.combine(row.slots, func(k int) float64 { return row.weights[k] })
		fixed := row.committed + s.setups(row.step, within.starts)
		if s.isElastic(row) {
			p.limit(1, used, -fixed, row.limit*s.unit)
		} else {
			p.limit(1, used, row.limit-fixed, 0)
		}
	}
	for _, stock := range f.stocks {
		p.limit(-1, stock, 0, 0)
	}
	for _, mark := range s.Marks {
		for t := mark.From; t <= mark.To && s.objective != furthest; t++ {
			p.limit(-mark.Side, f.totals[t], -mark.Side*mark.Count, s.objective.shortfall*mark.Scale())
		}
	}
}

func (s *searcher) linearCosts(p *programme, f *forms) (costs []float64) {
	n := len(s.slots)
	if s.objective == furthest {
		costs, _ = p.scaled(f.totals[s.Marks[0].To], -s.Marks[0].Side)
	} else {
		all := make([]int, n)
		for i := range all {
			all[i] = i
		}
		costs, _ = p.scaled(f.combine(all, func(i int) float64 { return s.slots[i].cost }), s.objective.cost)
		costs[n] = s.objective.shortfall + s.objective.multiple
	}
	if costs[n] > 0 {
		p.upper[n] = math.Inf(1)
	}
	holding := holdingCost * floats.Norm(costs, math.Inf(1))
	for _, a := range f.anchors {
		costs[a.slot] += holding
	}
	return costs
}

// steer turns a programme's variables into purchases. Each anchor is set, in turn, from the counts that the step really
// gives, so that rounding errors are not left to multiply.
func (s *searcher) steer(f *forms, variables []float64) []float64 {
	const thoroughly = 1 + 1e-12 // so that not even a rounding error is left where none should be
	x := make([]float64, len(s.slots))
	for i, purchase := range f.purchases {
		x[i] = min(max(purchase.at(variables), 0), s.slots[i].most)
	}
	for _, a := range f.anchors {
		planned, left := x[a.slot], variables[a.slot]
		x[a.slot] = 0
		if planned < speck*s.slots[a.slot].scale && left > 0 {
			continue
		}
		s.run(x, 0)
		there := s.Trace.Deeds(a.step).Spared[a.class] / a.size
		if left == 0 {
			there *= thoroughly
		}
		x[a.slot] = min(max(there-left, 0), s.slots[a.slot].most)
	}
	return x
}

// agrees reports whether the step gives a schedule the counts that the forms do, and those have digits to spare.
func (s *searcher) agrees(f *forms, variables, x []float64) bool {
	s.run(x, 0)
	system := s.Trace.System()
	for t, total := range f.totals {
		size := s.Trace.Totals[t] + system.Scale()
		terms := 0.0
		for i, variable := range variables {
			terms += math.Abs(total[i] * variable)
		}
		if !(math.Abs(total.at(variables)-s.Trace.Totals[t]) <= agreement*size) || terms > mostCancelling*size {
			return false
		}
	}
	return true
}
