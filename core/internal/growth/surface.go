// Package growth joins a model to the solver: λ today, and λ as a function of chosen rates.
package growth

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// Surface is λ as a function of some rates, with the others fixed. Evaluating it does not allocate.
type Surface struct {
	Rates []lifecycle.Rate

	model   *lifecycle.Model
	cells   []lifecycle.Varying   // of the model's own matrix
	columns [][]lifecycle.Varying // the same cells, by column
	entries []lifecycle.Varying   // of the matrix that is solved, which for a compact model is by age
	program *formula.Program      // of the entries
	byRate  [][]*formula.Expr     // their derivatives, worked out on first use
	actuals []*formula.Expr       // by rate, worked out on first use
	// Scratch: values and weights are by entry, and registers and slopes are the program's.
	values, weights, registers, slopes []float64
	clipped                            []int // entries that the last values made negative
	root                               rootFinder
	trail                              [3]float64 // the last roots along a line, newest first
}

// NewSurface prepares λ as a function of rates, which must be distinct.
func NewSurface(m *lifecycle.Model, rates []lifecycle.Rate) *Surface {
	m.AskCensus(rates)
	s := &Surface{Rates: rates, model: m, cells: m.Vary(rates), columns: make([][]lifecycle.Varying, m.Size())}
	for _, cell := range s.cells {
		s.columns[cell.Cell%m.Size()] = append(s.columns[cell.Cell%m.Size()], cell)
	}
	s.entries = s.cells
	if m.IsCompact() {
		s.entries = nil
		for _, entry := range m.ByAge(rates) {
			s.entries = append(s.entries, entry.Varying)
		}
	}
	wholes := make([]*formula.Expr, len(s.entries))
	places := make([]int, len(s.entries))
	for e, entry := range s.entries {
		wholes[e], places[e] = entry.Whole, entry.Cell
	}
	s.program = formula.Compile(len(rates), wholes)
	s.root = rootFinder{ages: &m.Ages, places: places}
	s.values = make([]float64, len(wholes))
	s.weights = make([]float64, len(wholes))
	s.registers = s.program.Registers()
	s.slopes = s.program.Registers()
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
	t := &s.trail
	if step >= len(t) {
		s.Expect(3*(t[0]-t[1]) + t[2])
	}
	if s.root.dense != nil && !s.root.bySparse {
		s.root.dense.Anticipate(step)
	}
	copy(t[1:], t[:2])
	t[0] = s.Lambda(values)
	return t[0]
}

// Expect says where the next λ is likely to be. A poor guess costs only time.
func (s *Surface) Expect(lambda float64) {
	if s.root.sparse != nil {
		s.root.sparse.Expect(lambda)
	}
}

// Within says what relative error in λ will do from now on, or 0 for none. It makes a sparse model quicker to solve.
func (s *Surface) Within(precision float64) {
	if s.root.sparse != nil {
		s.root.sparse.Precision = max(precision, 0x1p-52)
	}
}

// Relaxed is Lambda with negative cells taken as 0, for a search that may step outside its Limits.
func (s *Surface) Relaxed(values []float64) float64 { return s.solve(values, math.Inf(-1)) }

func (s *Surface) fill(values []float64, floor float64) bool {
	copy(s.registers[:len(s.Rates)], values)
	s.program.Run(s.registers, s.values)
	s.clipped = s.clipped[:0]
	for e, entry := range s.values {
		if entry >= 0 && entry <= lifecycle.MaxNumber {
			continue
		}
		if !(entry > floor && entry < 0) {
			return false
		}
		s.values[e] = 0
		if entry < -lifecycle.Slack {
			s.clipped = append(s.clipped, e)
		}
	}
	return true
}

func (s *Surface) solve(values []float64, floor float64) float64 {
	if !s.fill(values, floor) {
		return math.NaN()
	}
	return s.root.solve(s.values)
}

// Gradient fills in ∂λ/∂rate at the values last given to Lambda, and reports false where λ has no slope.
// An entry is NaN or infinite where only that rate's formulas have none.
func (s *Surface) Gradient(gradient []float64) bool {
	w, v, ok := s.root.vectors(s.values)
	if ok {
		s.chain(w, v, gradient)
	}
	return ok
}

// chain is ∂λ/∂p = Σᵢⱼ vᵢwⱼ·∂aᵢⱼ/∂p, at the last fill.
func (s *Surface) chain(w, v, gradient []float64) {
	for e, k := range s.root.places {
		s.weights[e] = v[k/len(w)] * w[k%len(w)]
	}
	for _, e := range s.clipped {
		s.weights[e] = 0
	}
	s.program.Back(s.registers, s.weights, s.slopes)
	copy(gradient, s.slopes[:len(s.Rates)])
}

// Trend is +1 if λ provably never falls as rate r rises anywhere in the box, −1 if it never rises, and else 0.
// The proof is that every cell moves one way, since λ rises with each cell.
func (s *Surface) Trend(r int, box []formula.Interval) float64 {
	rises, falls := false, false
	for _, slope := range s.derivatives(r) {
		span := slope.Range(box)
		rises = rises || span.High > 0
		falls = falls || span.Low < 0
	}
	switch {
	case !falls:
		return 1
	case !rises:
		return -1
	}
	return 0
}

// derivatives are those of the entries that a rate moves.
func (s *Surface) derivatives(r int) []*formula.Expr {
	if s.byRate == nil {
		s.byRate = make([][]*formula.Expr, len(s.Rates))
		for _, entry := range s.entries {
			for _, r := range entry.Whole.Variables() {
				s.byRate[r] = append(s.byRate[r], entry.Whole.Derivative(r))
			}
		}
	}
	return s.byRate[r]
}

// Bound is at least λ everywhere in the box if side is +1, and at most λ if side is −1.
// It is the λ of every cell at its own extreme.
func (s *Surface) Bound(box []formula.Interval, side float64) float64 {
	for e, cell := range s.entries {
		span := cell.Whole.Range(box)
		entry := span.Low
		if side > 0 {
			entry = span.High
		}
		s.values[e] = min(max(entry, 0), lifecycle.MaxNumber)
	}
	if side > 0 {
		return s.root.solveDense(s.values).High
	}
	return s.root.solveDense(s.values).Low
}

// Tied reports whether, at the last Lambda, a separate part of the life cycle grew almost as fast as the dominant one.
func (s *Surface) Tied(lambda float64) bool {
	if s.root.bySparse {
		s.root.solveDense(s.values)
	}
	_, rival := s.root.dense.Rival()
	return rival > lambda*(1-nearTie)
}

// Actual is what rate r comes to when all the values apply, as a formula of them. It differs from r's own value for a
// cell or stage that another of the rates also moves.
func (s *Surface) Actual(r int) *formula.Expr {
	if s.actuals == nil {
		s.actuals = make([]*formula.Expr, len(s.Rates))
	}
	if s.actuals[r] == nil {
		s.actuals[r] = s.writeActual(r)
	}
	return s.actuals[r]
}

func (s *Surface) writeActual(r int) *formula.Expr {
	rate := s.Rates[r]
	if rate.Kind == lifecycle.Parameter || rate.Kind >= lifecycle.Fate {
		return formula.Variable(r)
	}
	actual := formula.Constant(rate.Value)
	for _, cell := range s.columns[rate.Index%s.model.Size()] {
		today := formula.Constant(s.model.Part(rate.Kind, cell.Cell))
		switch {
		case rate.Kind == lifecycle.Cell && cell.Cell == rate.Index:
			return cell.Whole
		case rate.Kind == lifecycle.Survival:
			weight := formula.Constant(rate.Value / s.model.ColumnSurvival(rate.Index))
			actual = formula.Add(actual, formula.Multiply(formula.Subtract(cell.Survival, today), weight))
		case rate.Kind == lifecycle.Fecundity:
			actual = formula.Add(actual, formula.Subtract(cell.Fecundity, today))
		}
	}
	return actual
}
