package dynamics

import (
	"slices"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// compileMoves writes the start of a step: removals, then releases, then each action's effort.
//
// Its variables are the counts by class, by action the units that arrive and the units in force, and by move how many a
// unit takes. Its outputs are the new counts, and by action the effort, the number removed and the number released.
func (s *System) compileMoves() {
	n, count := s.Ages.Size, len(s.Actions)
	asked, fractions := slices.Repeat([]*f.Expr{zero}, n), make([][]*f.Expr, count)
	sizes, variables := make([][]*f.Expr, count), n+2*count
	for a, action := range s.Actions {
		for range action.Moves {
			sizes[a], variables = append(sizes[a], f.Variable(variables)), variables+1
		}
	}
	for a, action := range s.Actions {
		fractions[a] = make([]*f.Expr, len(action.Moves))
		for i, move := range action.Moves {
			if move.Change.Mid() >= 0 {
				continue
			}
			paidFor := f.Multiply(f.Variable(n+a), sizes[a][i])
			fraction := f.Divide(paidFor, f.Add(s.total(0, move.Group), tiny))
			if action.Diminishing {
				fraction = f.Subtract(one, f.Exp(f.Divide(paidFor, f.Constant(-max(s.Count(move.Group), 1e-100)))))
			}
			fractions[a][i] = fraction
			for class, end := s.Ages.Classes(move.Group); class < end; class++ {
				asked[class] = f.Add(asked[class], fraction)
			}
		}
	}
	left := make([]*f.Expr, n)
	for class := range left {
		left[class] = f.Multiply(f.Variable(class), f.Subtract(one, f.Saturate(asked[class], one)))
	}
	counts, efforts := slices.Clone(left), make([]*f.Expr, count)
	removed, released := slices.Repeat([]*f.Expr{zero}, count), slices.Repeat([]*f.Expr{zero}, count)
	for a, action := range s.Actions {
		wanted := zero
		for i, move := range action.Moves {
			if fractions[a][i] == nil {
				continue
			}
			available := zero
			for class, end := s.Ages.Classes(move.Group); class < end; class++ {
				available = f.Add(available, f.Divide(f.Variable(class), f.Max(asked[class], one)))
			}
			// By the unit, so that the share that is met has a slope even where nothing is bought.
			removed[a], wanted = f.Add(removed[a], f.Multiply(fractions[a][i], available)), f.Add(wanted, sizes[a][i])
		}
		units := f.Variable(n + a)
		if !wanted.IsZero() {
			units = f.Divide(removed[a], f.Add(wanted, tiny))
		}
		for i, move := range action.Moves {
			if move.Change.Mid() > 0 {
				number := f.Multiply(units, sizes[a][i])
				released[a] = f.Add(released[a], number)
				s.release(number, move.Group, left, counts)
			}
		}
	}
	for a, action := range s.Actions {
		units := f.Variable(n + count + a)
		if action.Covers > 0 {
			from, to := s.Ages.Classes(action.Of)
			units = f.Saturate(f.Divide(f.Multiply(units, f.Constant(action.Covers)), f.Add(f.Sum(counts[from:to]...), tiny)), one)
		}
		efforts[a] = f.Multiply(units, f.Constant(action.Cost.Mid()))
	}
	s.moves = f.Compile(variables, slices.Concat(counts, efforts, removed, released))
}

// release adds a number to a group's counts, in proportion to those that are left. An empty group's stages share equally.
func (s *System) release(number *f.Expr, group lifecycle.Group, left, counts []*f.Expr) {
	from, to := s.Ages.Classes(group)
	if to == from+1 {
		counts[from] = f.Add(counts[from], number)
		return
	}
	trace := 1e-12 * s.Count(s.Everyone())
	equal := s.Ages.Spread(slices.Repeat([]float64{trace / float64(group.Last-group.First+1)}, s.Size()))
	each := f.Divide(number, f.Add(f.Sum(left[from:to]...), f.Constant(trace)))
	for class := from; class < to; class++ {
		counts[class] = f.Add(counts[class], f.Multiply(each, f.Add(left[class], f.Constant(equal[class]))))
	}
}
