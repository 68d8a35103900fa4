// Package growth joins a model to the solver: λ today, and λ as a function of chosen rates.
package growth

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
)

// Surface is λ as a function of some rates, with the others fixed. Evaluating it does not allocate.
type Surface struct {
	Rates []lifecycle.Rate

	model   *lifecycle.Model
	cells   []lifecycle.Varying   // of the model's own matrix
	entries []lifecycle.Varying   // of the matrix that is solved, which for a compact model is by age
	columns [][]lifecycle.Varying // the same cells, by column
	slopes  [][]slope             // by rate
	matrix  []float64
	clipped []bool // cells that the last values made negative
	solver  *perron.Solver
}

// slope is the derivative of one cell by one rate.
type slope struct {
	row, column int
	expr        *formula.Expr
}

// NewSurface prepares λ as a function of rates, which must be distinct.
func NewSurface(m *lifecycle.Model, rates []lifecycle.Rate) *Surface {
	m.AskCensus(rates)
	n := m.Ages.Size
	s := &Surface{
		Rates: rates, model: m, cells: m.Vary(rates), slopes: make([][]slope, len(rates)),
		matrix: slices.Clone(m.Ages.Matrix), clipped: make([]bool, n*n), solver: perron.NewSolver(n),
	}
	s.columns = make([][]lifecycle.Varying, m.Size())
	for _, cell := range s.cells {
		s.columns[cell.Cell%m.Size()] = append(s.columns[cell.Cell%m.Size()], cell)
	}
	if s.entries = s.cells; m.IsCompact() {
		s.entries = nil
		for _, entry := range m.ByAge(rates) {
			s.entries = append(s.entries, entry.Varying)
		}
	}
	for _, cell := range s.entries {
		for _, r := range cell.Whole.Variables() {
			s.slopes[r] = append(s.slopes[r], slope{cell.Cell / n, cell.Cell % n, cell.Whole.Derivative(r)})
		}
	}
	return s
}

// Today is a new list of the rates' present values.
func (s *Surface) Today() []float64 {
	values := make([]float64, len(s.Rates))
	for r, rate := range s.Rates {
		values[r] = rate.Value
	}
	return values
}

// Lambda is NaN where the values make a cell negative or undefined, or the solver does not converge.
func (s *Surface) Lambda(values []float64) float64 { return s.solve(values, -lifecycle.Slack) }

// LambdaAlong is Lambda, but quicker, for the points of an evenly spaced line taken in order from step 0.
func (s *Surface) LambdaAlong(values []float64, step int) float64 {
	s.solver.Anticipate(step)
	return s.Lambda(values)
}

// Relaxed is Lambda with negative cells taken as 0, for a search that may step outside its Limits.
func (s *Surface) Relaxed(values []float64) float64 { return s.solve(values, math.Inf(-1)) }

func (s *Surface) fill(values []float64, floor float64) bool {
	for _, cell := range s.entries {
		entry := cell.Whole.Eval(values)
		if !(entry > floor && entry <= lifecycle.MaxNumber) {
			return false
		}
		if s.clipped[cell.Cell] = entry < -lifecycle.Slack; entry < 0 {
			entry = 0
		}
		s.matrix[cell.Cell] = entry
	}
	return true
}

func (s *Surface) solve(values []float64, floor float64) float64 {
	if s.fill(values, floor) {
		if root := s.solver.Solve(s.matrix); root.Converged {
			return root.Lambda
		}
	}
	return math.NaN()
}

// Gradient fills in ∂λ/∂rate at the values last given to Lambda, and reports false where λ has no slope.
// An entry is NaN or infinite where only that rate's formulas have none.
func (s *Surface) Gradient(values, gradient []float64) bool {
	w, v, ok := s.solver.Vectors()
	if ok {
		s.chain(values, w, v, gradient)
	}
	return ok
}

// chain is ∂λ/∂p = Σᵢⱼ vᵢwⱼ·∂aᵢⱼ/∂p.
func (s *Surface) chain(values, w, v, gradient []float64) {
	for r, slopes := range s.slopes {
		gradient[r] = 0
		for _, slope := range slopes {
			if sensitivity := v[slope.row] * w[slope.column]; sensitivity != 0 && !s.clipped[slope.row*len(w)+slope.column] {
				gradient[r] += sensitivity * slope.expr.Eval(values)
			}
		}
	}
}

// Trend is +1 if λ provably never falls as rate r rises anywhere in the box, −1 if it never rises, and else 0.
// The proof is that every cell moves one way, since λ rises with each cell.
func (s *Surface) Trend(r int, box []formula.Interval) float64 {
	rises, falls := false, false
	for _, slope := range s.slopes[r] {
		span := slope.expr.Range(box)
		rises, falls = rises || span.High > 0, falls || span.Low < 0
	}
	switch {
	case !falls:
		return 1
	case !rises:
		return -1
	}
	return 0
}

// Bound is at least λ everywhere in the box if side is +1, and at most λ if side is −1.
// It is the λ of every cell at its own extreme.
func (s *Surface) Bound(box []formula.Interval, side float64) float64 {
	for _, cell := range s.entries {
		span := cell.Whole.Range(box)
		entry := span.Low
		if side > 0 {
			entry = span.High
		}
		s.matrix[cell.Cell] = min(max(entry, 0), lifecycle.MaxNumber)
	}
	if side > 0 {
		return s.solver.Solve(s.matrix).High
	}
	return s.solver.Solve(s.matrix).Low
}

// Tied reports whether, at the last Lambda, a separate part of the life cycle grew almost as fast as the dominant one.
func (s *Surface) Tied(lambda float64) bool {
	_, rival := s.solver.Rival()
	return rival > lambda*(1-nearTie)
}

// Actual is what rate r comes to when all the values apply. It differs from values[r] for a cell or stage that another
// of the rates also moves.
func (s *Surface) Actual(r int, values []float64) float64 {
	rate, n := s.Rates[r], s.model.Size()
	if rate.Kind == lifecycle.Parameter || rate.Kind >= lifecycle.Fate {
		return values[r]
	}
	actual := rate.Value
	for _, cell := range s.columns[rate.Index%n] {
		switch k := cell.Cell; {
		case rate.Kind == lifecycle.Cell && k == rate.Index:
			return cell.Whole.Eval(values)
		case rate.Kind == lifecycle.Survival:
			actual += (cell.Survival.Eval(values) - s.model.Part(rate.Kind, k)) * rate.Value / s.model.ColumnSurvival(rate.Index)
		case rate.Kind == lifecycle.Fecundity:
			actual += cell.Fecundity.Eval(values) - s.model.Part(rate.Kind, k)
		}
	}
	return actual
}
