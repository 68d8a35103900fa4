package dynamics

import (
	"slices"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
)

// A step's outputs are the next count in each class, and then these.
const (
	// reachOutput is the total before the ceiling, and totalOutput that after it.
	reachOutput = iota
	totalOutput
	leastOutput
)

// wobbleWidth is the registers that a wobble adds.
const wobbleWidth = 8

// write puts the step together: remove and release, work out the rates from the new counts, multiply by them, and add
// the arrivals.
func (s *System) write(strength float64) {
	w := &s.written
	w.left, w.moved, w.removed, w.released = s.writeMoves()
	w.inForce = s.writeCoverage(w.moved)
	w.money = s.writeMoney()
	managed, unmanaged := s.writeRates(s.writeConditions(), w.moved, w.inForce, strength)
	w.flows, w.least = s.writeFlows(managed, unmanaged)
	w.next = slices.Repeat([]*f.Expr{zero}, s.Ages.Size)
	for k, flow := range s.Flows {
		w.next[flow.Row] = f.Add(w.next[flow.Row], f.Multiply(w.flows[k], w.moved[flow.Column]))
	}
	arrivals, least := s.writeArrivals(managed)
	w.arrivals = arrivals
	if !least.IsZero() {
		w.least = f.Min(w.least, least)
	}
	for k, number := range arrivals {
		w.next[s.joins(k)] = f.Add(w.next[s.joins(k)], number)
	}
}

// writeLimit scales all the classes together, for any wobble and then for the ceiling. It gives the first of a step's outputs.
func (s *System) writeLimit(next []*f.Expr, wobbles bool) (outputs []*f.Expr) {
	sum := f.Sum(next...)
	reach := sum
	if wobbles {
		reach = s.writeWobble(sum)
	}
	total := f.Saturate(reach, f.Constant(s.Ceiling))
	scale := f.Divide(f.Add(total, tiny), f.Add(sum, tiny))
	for _, count := range next {
		outputs = append(outputs, f.Multiply(count, scale))
	}
	return append(outputs, reach, total)
}

func (s *System) compile(outputs ...[]*f.Expr) *f.Program {
	return f.CompileStaged(s.inputs.count, s.inputs.live, slices.Concat(outputs...))
}

func (s *System) compileStep(wobbles bool) *f.Program {
	return s.compile(s.writeLimit(s.written.next, wobbles), []*f.Expr{s.written.least}, s.stepMoney())
}

// wobblingStep is the step, with a smooth stand-in for the luck of individuals.
func (s *System) wobblingStep() *f.Program {
	if s.wobbling == nil {
		s.wobbling = s.compileStep(true)
	}
	return s.wobbling
}

// ratesOnly is the step as far as the flows. Its outputs are those, the moved counts, the sum of the flows and the
// arrivals, the least cell, the arrivals, and any money.
func (s *System) ratesOnly() *f.Program {
	if w := s.written; s.rates == nil {
		s.rates = s.compile(w.flows, w.moved, []*f.Expr{f.Sum(slices.Concat(w.flows, w.arrivals)...), w.least}, w.arrivals, s.stepMoney())
	}
	return s.rates
}

func (s *System) movedOutput(class int) int { return len(s.Flows) + class }

func (s *System) arrivalOutput(k int) int {
	const sumAndLeast = 2
	return s.movedOutput(s.Ages.Size) + sumAndLeast + k
}

// joins is the class that one of the model's arrivals comes into.
func (s *System) joins(k int) int { return s.Ages.First[s.Arrivals[k].Stage] }

// limitOnly is the end of the step, for counts that have been drawn.
func (s *System) limitOnly() *f.Program {
	if s.limit == nil {
		s.limit = f.Compile(s.Ages.Size, s.writeLimit(s.countVariables(), false))
	}
	return s.limit
}

// deeds gives the fields of Deeds, in order.
func (s *System) deeds() *f.Program {
	if w := s.written; s.tally == nil {
		s.tally = s.compile(w.removed, w.released, w.inForce, w.left, w.money)
	}
	return s.tally
}

func (s *System) countVariables() (counts []*f.Expr) {
	for class := range s.Ages.Size {
		counts = append(counts, f.Variable(class))
	}
	return counts
}
