package lifecycle

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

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

func (m *Model) readMatrices(source *model.Model) (err error) {
	if m.Matrix, err = m.readMatrix(source.Matrix, "model.matrix", "the matrix"); err != nil {
		return err
	}
	if len(source.Fecundity) > 0 {
		if err := m.readFecundity(source); err != nil {
			return err
		}
	}
	m.sumSurvival()
	return nil
}

func (m *Model) readFecundity(source *model.Model) error {
	fecundity, err := m.readMatrix(source.Fecundity, "model.fecundity", "the fecundity matrix")
	if err != nil {
		return err
	}
	n := m.Size()
	for k, part := range fecundity.Values {
		i, j, whole := k/n, k%n, m.Matrix.Values[k]
		if part > whole*(1+Slack) {
			return report.Errorf(report.OutOfRange, report.Path("model.fecundity", i, j),
				"The fecundity %s is %s, more than the whole cell, %s. Fecundity is a part of the cell: lower it or raise the cell.",
				m.place(k), report.Number(part), report.Number(whole))
		}
		if part >= whole*(1-Slack) {
			fecundity.Values[k] = whole
		}
	}
	m.Fecundity = &fecundity
	return nil
}

func (m *Model) readObservations(source *model.Model) error {
	if len(source.Observations) > MaxObservations {
		return overLimit("model.observations", len(source.Observations), MaxObservations, "observation")
	}
	for i, observation := range source.Observations {
		title := fmt.Sprint("observation ", i+1)
		if observation.Name != "" {
			title = "observation " + report.Quote(observation.Name)
		}
		matrix, err := m.readMatrix(observation.Matrix, report.Path("model.observations", i, "matrix"), title)
		if err != nil {
			return err
		}
		m.Observations = append(m.Observations, matrix)
	}
	return nil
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
			if code, fault := m.readCell(&matrix, i*n+j, cell); code != "" {
				return matrix, report.Errorf(code, report.Path(path, i, j), "In %s, the cell %s %s.", title, m.place(i*n+j), fault)
			}
		}
	}
	return matrix, nil
}

// readCell fills cell k, or returns an error code and the end of a sentence about the cell.
func (m *Model) readCell(matrix *Matrix, k int, cell model.Cell) (code, fault string) {
	value := cell.Number
	if cell.Formula != "" {
		e, err := formula.Parse(cell.Formula, m.index)
		if unknown, ok := errors.AsType[*formula.UnknownNameError](err); ok {
			return report.UnknownName, fmt.Sprintf("uses %s, which is not a rate. Add a rate of that name, or correct the spelling", report.Quote(unknown.Name))
		}
		if err != nil {
			return report.BadFormula, fmt.Sprintf("has the formula %s, which cannot be read: %v", report.Quote(cell.Formula), err)
		}
		if value = e.Eval(m.values); math.IsNaN(value) || math.IsInf(value, 0) {
			return report.BadFormula, fmt.Sprintf("has the formula %s, which has no value at today's rates. "+
				"Look for a division by zero, or the log or root of a negative number", report.Quote(cell.Formula))
		}
		if value < 0 && value > -Slack {
			value = 0
		}
		matrix.formulas[k] = e
	}
	switch {
	case math.IsNaN(value):
		return report.Missing, "is empty. Give its value, or 0 if there is no such transition"
	case value < 0:
		return report.OutOfRange, fmt.Sprintf("is %s. Survival and fecundity cannot be negative: make it 0 or more", report.Number(value))
	case value > MaxNumber:
		return report.OutOfRange, fmt.Sprintf("is %s. Give a number no larger than %g", report.Number(value), MaxNumber)
	}
	matrix.Values[k] = math.Abs(value)
	return "", ""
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

// Mean is exact for a cell that never varies, because it sums the differences from the first.
func Mean(matrices []Matrix) []float64 {
	first := matrices[0].Values
	sum := make([]float64, len(first))
	for _, matrix := range matrices {
		for k, value := range matrix.Values {
			sum[k] += value - first[k]
		}
	}
	return floats.AddScaledTo(sum, first, 1/float64(len(matrices)), sum)
}

// NeedFecundity refuses a model that does not mark it, for the sake of what is named.
func (m *Model) NeedFecundity(what string) error {
	if m.Fecundity == nil {
		return report.Errorf(report.Missing, "model.fecundity", "%s needs to tell births from survival. Mark which cells are fecundity.", what)
	}
	return nil
}
