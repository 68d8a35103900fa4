package dynamics

import (
	"math"
	"slices"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

var (
	zero = f.Constant(0)
	one  = f.Constant(1)
	// tiny keeps 0/0 from a ratio whose top vanishes with its bottom.
	tiny = f.Constant(1e-100)
)

// mover is some removals and releases that happen together, so many times over.
type mover struct {
	// action is −1 for an impact.
	action int
	units  *f.Expr
	moves  []sized
}

// sized is a move, with how many one unit moves: a number or a share, above 0.
type sized struct {
	lifecycle.Move
	size *f.Expr
	// asked is the share of its group that a removal would take alone.
	asked *f.Expr
}

// movers lists, for each action, what it does on arrival, what it repeats and what a record says that it really took.
// The impacts follow.
func (s *System) movers() (all []mover) {
	d := s.doubt()
	for a, action := range s.Actions {
		arriving := mover{action: a, units: f.Variable(s.inputs.units + s.unit(unitsArriving, a))}
		repeating := mover{action: a, units: f.Variable(s.inputs.units + s.unit(unitsInForce, a))}
		for _, move := range s.size(action.Moves, d.Moves, a) {
			if move.Repeats {
				repeating.moves = append(repeating.moves, move)
			} else {
				arriving.moves = append(arriving.moves, move)
			}
		}
		all = append(all, arriving, repeating)
		if slices.ContainsFunc(s.Record, func(step lifecycle.Step) bool { return step.Removed[a] != nil }) {
			all = append(all, s.recordedMover(arriving))
		}
	}
	for i, impact := range s.Impacts {
		all = append(all, mover{-1, f.Variable(s.inputs.impacts + i), s.size(impact.Moves, d.Tolls, i)})
	}
	return all
}

func (s *System) size(moves []lifecycle.Move, drawn [][]float64, owner int) (all []sized) {
	for i, move := range moves {
		size := s.estimate(move.Change, drawn, owner, i)
		if move.Removes() {
			size = f.Negate(size)
		}
		if move.Change.Mid() != 0 {
			all = append(all, sized{Move: move, size: size})
		}
	}
	return all
}

// recordedMover does what an action does on arrival, by the head. Its unit is one individual removed.
func (s *System) recordedMover(arriving mover) mover {
	perUnit := 0.0
	for _, move := range arriving.moves {
		perUnit += max(0, -move.Change.Mid())
	}
	recorded := mover{action: arriving.action, units: f.Variable(s.inputs.units + s.unit(reallyRemoved, arriving.action))}
	for _, move := range arriving.moves {
		byTheHead := lifecycle.Move{Group: move.Group, Change: move.Change}
		recorded.moves = append(recorded.moves, sized{Move: byTheHead, size: f.Constant(math.Abs(move.Change.Mid()) / perUnit)})
	}
	return recorded
}

// spared is the share of a group that a removal by effort leaves.
//
// With a price that rises as (at/G)^p, paying for m individuals gives dG/dm = −(G/at)^p. That leaves exp(−m/at) if p is 1,
// and otherwise (1 + (p − 1)·(m/at)·(G/at)^(p−1))^(1/(1 − p)).
func spared(move sized, units, group *f.Expr) *f.Expr {
	const (
		least   = 1e-15 // a share that is left of everything, so that it has a log
		nearOne = 1e-6  // a power this near 1 is taken as 1
	)
	if move.Share {
		return f.Exp(f.Multiply(units, f.Log(f.Max(f.Subtract(one, move.size), f.Constant(least)))))
	}
	at := f.Constant(max(move.QuotedAt, 1e-100))
	excess := move.Scarcity - 1
	paid := f.Multiply(units, f.Divide(move.size, at))
	if math.Abs(excess) < nearOne {
		return f.Exp(f.Negate(paid))
	}
	plenty := f.Power(f.Add(f.Divide(group, at), tiny), f.Constant(excess))
	return f.Power(f.Max(f.Add(one, f.Multiply(f.Multiply(f.Constant(excess), paid), plenty)), zero), f.Constant(-1/excess))
}

// demand is what the removals ask of one class, as shares of it.
type demand struct {
	// spared is the product of what those by effort would each leave, and efforts the sum of what they would each take.
	spared, efforts *f.Expr
	// numbers is the sum of the others.
	numbers *f.Expr
}

// left is the share that remains. Efforts compound, and fixed numbers come out of what they spare.
func (d demand) left() *f.Expr {
	if d.numbers.IsZero() {
		return d.spared
	}
	return f.Subtract(d.spared, f.Saturate(d.numbers, d.spared))
}

// met is the share of its own demand that a removal gets. All are scaled down alike if they ask for more than there is.
func (d demand) met(move sized) *f.Expr {
	compounded := f.Subtract(one, d.spared)
	fit := f.Divide(one, f.Max(f.Add(compounded, d.numbers), one))
	if move.ByEffort() {
		return f.Multiply(fit, f.Divide(f.Add(compounded, tiny), f.Add(d.efforts, tiny)))
	}
	return fit
}

// demands works each removal out alone, from the counts at the start of the step.
func (s *System) demands(movers []mover, counts []*f.Expr) []demand {
	demands := slices.Repeat([]demand{{one, zero, zero}}, len(counts))
	for _, mover := range movers {
		for i := range mover.moves {
			move := &mover.moves[i]
			if !move.Removes() {
				continue
			}
			group := s.sum(counts, move.Group)
			left := one
			move.asked = f.Divide(f.Multiply(mover.units, move.size), f.Add(group, tiny))
			if move.ByEffort() {
				left = spared(*move, mover.units, group)
				move.asked = f.Subtract(one, left)
			}
			for class, end := s.Ages.Classes(move.Group); class < end; class++ {
				d := &demands[class]
				if move.ByEffort() {
					d.spared = f.Multiply(d.spared, left)
					d.efforts = f.Add(d.efforts, move.asked)
				} else {
					d.numbers = f.Add(d.numbers, move.asked)
				}
			}
		}
	}
	return demands
}

// writeMoves gives the counts by class after removals and then after releases, and how many each action removed and released.
func (s *System) writeMoves() (left, moved, removed, released []*f.Expr) {
	counts := s.countVariables()
	left = make([]*f.Expr, s.Ages.Size)
	movers := s.movers()
	demands := s.demands(movers, counts)
	for class, d := range demands {
		left[class] = f.Multiply(counts[class], d.left())
	}
	moved = slices.Clone(left)
	removed = slices.Repeat([]*f.Expr{zero}, len(s.Actions))
	released = slices.Clone(removed)
	for _, mover := range movers {
		taken, added := zero, zero
		takings := s.takings(mover, counts, demands)
		for i, move := range mover.moves {
			if move.Removes() {
				taken = f.Add(taken, takings[i])
				continue
			}
			number := f.Multiply(mover.achieved(takings, move.Share), move.size)
			added = f.Add(added, number)
			s.release(number, move.Group, left, moved)
		}
		if a := mover.action; a >= 0 {
			removed[a], released[a] = f.Add(removed[a], taken), f.Add(released[a], added)
		}
	}
	return left, moved, removed, released
}

// takings is the number that each of a mover's removals really takes.
func (s *System) takings(mover mover, counts []*f.Expr, demands []demand) []*f.Expr {
	takings := make([]*f.Expr, len(mover.moves))
	for i, move := range mover.moves {
		available := zero
		for class, end := s.Ages.Classes(move.Group); move.Removes() && class < end; class++ {
			available = f.Add(available, f.Multiply(counts[class], demands[class].met(move)))
		}
		if move.Removes() {
			takings[i] = f.Multiply(move.asked, available)
		}
	}
	return takings
}

// achieved is the units that a release is made for. An action that moves individuals adds them only as far as it took them,
// by the head or by the share as the release is. An impact's gains do not wait on its losses.
func (m mover) achieved(takings []*f.Expr, share bool) *f.Expr {
	taken, perUnit := zero, zero
	for i, move := range m.moves {
		if move.Removes() && move.Share == share {
			taken = f.Add(taken, takings[i])
			perUnit = f.Add(perUnit, move.size)
		}
	}
	if perUnit.IsZero() || m.action < 0 && !share {
		return m.units
	}
	return f.Divide(taken, f.Add(perUnit, tiny))
}

// release adds a number to a group's counts, in proportion to those that are left. An empty group's stages share equally.
func (s *System) release(number *f.Expr, group lifecycle.Group, left, counts []*f.Expr) {
	from, to := s.Ages.Classes(group)
	if to == from+1 {
		counts[from] = f.Add(counts[from], number)
		return
	}
	trace := 1e-12 * s.Scale()
	equal := s.Ages.Spread(slices.Repeat([]float64{trace / float64(group.Last-group.First+1)}, s.Size()))
	each := f.Divide(number, f.Add(f.Sum(left[from:to]...), f.Constant(trace)))
	for class := from; class < to; class++ {
		counts[class] = f.Add(counts[class], f.Multiply(each, f.Add(left[class], f.Constant(equal[class]))))
	}
}

// writeCoverage gives each action's units in force. Where a unit reaches so many individuals, that is the share reached.
func (s *System) writeCoverage(moved []*f.Expr) (inForce []*f.Expr) {
	for a, action := range s.Actions {
		units := f.Variable(s.inputs.units + s.unit(unitsInForce, a))
		if action.Covers > 0 {
			reached := f.Multiply(units, f.Constant(action.Covers))
			units = f.Saturate(f.Divide(reached, f.Add(s.sum(moved, action.Of), tiny)), one)
		}
		inForce = append(inForce, units)
	}
	return inForce
}
