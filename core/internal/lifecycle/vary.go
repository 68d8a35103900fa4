package lifecycle

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
)

// Varying is one cell as a formula of chosen rates, which are its variables.
type Varying struct {
	// Cell counts by rows.
	Cell                       int
	Whole, Survival, Fecundity *formula.Expr
}

// Vary gives the cells that depend on any of rates, with all other rates fixed at today's values.
//
// Parameters act through the formulas. Cell and stage rates then scale their cells by new value / today's value, so
// several rates on one cell combine in any order. A cell that is 0 today has its rate added instead. After breeding, a
// stage's survival scales its fecundity too.
func (m *Model) Vary(rates []Rate) []Varying {
	cells := m.express(rates, m.values, make([]bool, len(m.Matrix.Values)))
	return slices.DeleteFunc(cells, func(cell Varying) bool { return len(cell.Whole.Variables()) == 0 })
}

// parametersOf gives each parameter and state as a variable if it is among the rates, and otherwise as its value.
func parametersOf(rates []Rate, values []float64) []*formula.Expr {
	parameters := make([]*formula.Expr, len(values))
	for i, value := range values {
		parameters[i] = formula.Constant(value)
	}
	for r, rate := range rates {
		if rate.Kind == Parameter {
			parameters[rate.Index] = formula.Variable(r)
		}
	}
	return parameters
}

// express writes out the candidate cells, and any others that a formula or one of the rates could change.
func (m *Model) express(rates []Rate, values []float64, candidates []bool) []Varying {
	parameters := parametersOf(rates, values)
	type key struct {
		kind  Kind
		index int
	}
	chosen := map[key]*formula.Expr{}
	n := m.Size()
	for r, rate := range rates {
		variable := formula.Variable(r)
		switch rate.Kind {
		case Parameter:
			continue
		case Cell, Fate, Young:
			candidates[rate.Index] = true
		case Survival, Fecundity:
			for k := rate.Index; k < n*n; k += n {
				candidates[k] = candidates[k] || m.Part(rate.Kind, k) > 0 || m.Census == "after" && m.Matrix.Values[k] > 0
			}
		}
		if rate.Value > 0 {
			variable = formula.Divide(variable, formula.Constant(rate.Value))
		}
		chosen[key{rate.Kind, rate.Index}] = variable
	}
	for k := range m.Matrix.formulas {
		candidates[k] = true
	}
	var cells []Varying
	for k, candidate := range candidates {
		if !candidate {
			continue
		}
		cell := m.split(k, parameters, chosen[key{Survival, k % n}], chosen[key{Fecundity, k % n}])
		if fate, young := chosen[key{Fate, k}], chosen[key{Young, k}]; fate != nil || young != nil {
			cell.Survival = formula.Multiply(cell.Survival, cmp.Or(fate, formula.Constant(1)))
			cell.Fecundity = formula.Multiply(cell.Fecundity, cmp.Or(young, formula.Constant(1)))
			cell.Whole = formula.Add(cell.Survival, cell.Fecundity)
		}
		switch own := chosen[key{Cell, k}]; {
		case own != nil && m.Matrix.Values[k] > 0:
			cell = Varying{k, formula.Multiply(cell.Whole, own), formula.Multiply(cell.Survival, own), formula.Multiply(cell.Fecundity, own)}
		case own != nil && m.SurvivalShare(k) > 0:
			cell.Whole, cell.Survival = formula.Add(cell.Whole, own), formula.Add(cell.Survival, own)
		case own != nil:
			cell.Whole, cell.Fecundity = formula.Add(cell.Whole, own), formula.Add(cell.Fecundity, own)
		}
		cells = append(cells, cell)
	}
	return cells
}

// split is cell k and its survival part, with each part scaled by its stage's factor if that is not nil.
func (m *Model) split(k int, parameters []*formula.Expr, survivalFactor, fecundityFactor *formula.Expr) Varying {
	whole := m.Matrix.cell(k, parameters)
	fecundity := formula.Constant(0)
	survival := whole
	if m.Fecundity != nil {
		fecundity = m.Fecundity.cell(k, parameters)
		survival = formula.Subtract(whole, fecundity)
		// A cell that is all fecundity today, or is written as such, stays so.
		if m.SurvivalShare(k) == 0 && !m.mixes(k) {
			survival = formula.Constant(0)
			fecundity = whole
		}
	}
	if survivalFactor == nil && fecundityFactor == nil {
		return Varying{k, whole, survival, fecundity}
	}
	if survivalFactor != nil {
		survival = formula.Multiply(survival, survivalFactor)
	}
	if survivalFactor != nil && m.Census == "after" {
		fecundity = formula.Multiply(fecundity, survivalFactor)
	}
	if fecundityFactor != nil {
		fecundity = formula.Multiply(fecundity, fecundityFactor)
	}
	return Varying{k, formula.Add(survival, fecundity), survival, fecundity}
}

// mixes reports whether cell k and its fecundity are formulas of different parameters, as "f+s" and "f" are.
func (m *Model) mixes(k int) bool {
	whole, part := m.Matrix.formulas[k], m.Fecundity.formulas[k]
	return whole != nil && part != nil && len(whole.Variables()) > len(part.Variables())
}

func (a *Matrix) cell(k int, parameters []*formula.Expr) *formula.Expr {
	if e := a.formulas[k]; e != nil {
		return e.Substitute(parameters)
	}
	return formula.Constant(a.Values[k])
}
