package lifecycle

import (
	"errors"
	"fmt"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Slack is the relative rounding that a formula may leave, as when 1 − 0.9 − 0.1 comes out below zero.
const Slack = 1e-12

// Matrix is a square of cells, stored by rows.
type Matrix struct {
	// Values are the cells at today's rates.
	Values   []float64
	formulas map[int]*formula.Expr
}

// IsFormula reports whether cell k depends on a parameter.
func (a *Matrix) IsFormula(k int) bool {
	return a.formulas[k] != nil && len(a.formulas[k].Variables()) > 0
}

// Rows views a square matrix, stored by rows, as a list of rows.
func Rows(values []float64, n int) [][]float64 {
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = values[i*n : (i+1)*n]
	}
	return rows
}

func (m *Model) readMatrices(source *model.Model) error {
	if err := m.readParts(source); err != nil {
		return err
	}
	if err := m.layOutAges(); err != nil {
		return err
	}
	if m.IsCompact() { // the cells were read with a guess at each share that moves on
		if err := m.readParts(source); err != nil {
			return err
		}
	}
	m.ownStates = len(m.states)
	m.sumSurvival()
	return nil
}

func (m *Model) readParts(source *model.Model) (err error) {
	m.Matrix, err = m.readMatrix(source.Matrix, "model.matrix", "the matrix")
	if err != nil || len(source.Fecundity) == 0 {
		return err
	}
	m.Fecundity, err = m.readFecundity(source.Fecundity, m.Matrix, "model.fecundity", "")
	return err
}

// readFecundity reads the part of a matrix. owner is empty, or as in " of observation 2".
func (m *Model) readFecundity(rows [][]model.Cell, matrix Matrix, path, owner string) (*Matrix, error) {
	fecundity, err := m.readMatrix(rows, path, "the fecundity matrix"+owner)
	if err != nil {
		return nil, err
	}
	n := m.Size()
	for k, part := range fecundity.Values {
		whole := matrix.Values[k]
		if part > whole*(1+Slack) {
			return nil, report.Errorf(report.OutOfRange, report.Path(path, k/n, k%n),
				"The fecundity%s %s is %s, more than the whole cell, %s. Fecundity is a part of the cell: lower it or raise the cell.",
				owner, m.place(k), report.Number(part), report.Number(whole))
		}
		if part >= whole*(1-Slack) {
			fecundity.Values[k] = whole
		}
	}
	return &fecundity, nil
}

func (m *Model) readMatrix(rows [][]model.Cell, path, title string) (Matrix, error) {
	n := m.Size()
	if len(rows) != n {
		return Matrix{}, report.Errorf(report.Malformed, path, "%s has %s but the model has %s. Make them the same size.",
			title, report.Count(len(rows), "row"), report.Count(n, "stage"))
	}
	matrix := Matrix{Values: make([]float64, n*n), formulas: map[int]*formula.Expr{}}
	for i, row := range rows {
		if len(row) != n {
			return matrix, report.Errorf(report.Malformed, report.Path(path, i),
				"Row %d of %s has %s, but there are %s. It must be square, with a row and a column for each stage.",
				i+1, title, report.Count(len(row), "cell"), report.Count(n, "row"))
		}
		for j, cell := range row {
			if fault := m.readCell(&matrix, i*n+j, cell); fault != nil {
				return matrix, report.Errorf(fault.code, report.Path(path, i, j), "In %s, the cell %s %s.", title, m.place(i*n+j), fault.words)
			}
		}
	}
	return matrix, nil
}

// cellFault is an error code, and the end of a sentence about a cell.
type cellFault struct{ code, words string }

// readCell fills cell k.
func (m *Model) readCell(matrix *Matrix, k int, cell model.Cell) *cellFault {
	e, value, fault := m.readNumber(cell, m.statesIn(k%m.Size()))
	switch {
	case fault != nil:
		return fault
	case value < 0:
		return &cellFault{report.OutOfRange, fmt.Sprintf("is %s. Survival and fecundity cannot be negative: make it 0 or more", report.Number(value))}
	case e != nil:
		matrix.formulas[k] = e
	}
	matrix.Values[k] = math.Abs(value)
	return nil
}

// readNumber gives a cell's formula, which is nil for a plain number, and its value today.
func (m *Model) readNumber(cell model.Cell, states formula.States) (e *formula.Expr, value float64, fault *cellFault) {
	value = cell.Number
	if cell.Formula != "" {
		e, value, fault = m.readFormula(cell.Formula, states)
	}
	switch {
	case fault != nil:
	case math.IsNaN(value):
		fault = &cellFault{report.Missing, "is empty. Give its value, or 0 if there is none"}
	case value > MaxNumber:
		fault = &cellFault{report.OutOfRange, fmt.Sprintf("is %s. Give a number no larger than %g", report.Number(value), MaxNumber)}
	}
	return e, value, fault
}

func (m *Model) readFormula(text string, states formula.States) (*formula.Expr, float64, *cellFault) {
	e, err := formula.Parse(text, m.index, states)
	if unknown, ok := errors.AsType[*formula.UnknownNameError](err); ok {
		return nil, 0, &cellFault{report.UnknownName, fmt.Sprintf("uses %s, which is not a rate. Add a rate of that name, or correct the spelling", report.Quote(unknown.Name))}
	}
	if err != nil {
		return nil, 0, &cellFault{report.BadFormula, fmt.Sprintf("has the formula %s, which cannot be read: %v", report.Quote(text), err)}
	}
	value := e.Eval(m.values)
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return nil, 0, &cellFault{report.BadFormula, fmt.Sprintf("has the formula %s, which has no value at today's rates. "+
			"Look for a division by zero, or the log or root of a negative number", report.Quote(text))}
	}
	if value < 0 && value > -Slack {
		value = 0
	}
	return e, value, nil
}

func (m *Model) place(k int) string {
	i, j := k/m.Size(), k%m.Size()
	return fmt.Sprintf("from %s to %s (row %d, column %d)", report.Quote(m.Stages[j]), report.Quote(m.Stages[i]), i+1, j+1)
}

// Parts splits cell k at today's rates. Without a fecundity matrix it is all survival.
func (m *Model) Parts(k int) (survival, fecundity float64) {
	if m.Fecundity != nil {
		fecundity = m.Fecundity.Values[k]
	}
	return m.Matrix.Values[k] - fecundity, fecundity
}

// NeedFecundity refuses a model that does not mark it, for the sake of what is named.
func (m *Model) NeedFecundity(what string) error {
	if m.Fecundity == nil {
		return report.Errorf(report.Missing, "model.fecundity", "%s needs to tell births from survival. Mark which cells are fecundity.", what)
	}
	return nil
}
