package lifecycle

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Arrival is the individuals that come into a stage from outside at each step (immigration). They join its first age.
type Arrival struct {
	Stage int
	// Today is their number at today's rates.
	Today  float64
	number *formula.Expr
}

func (m *Model) readArrivals(source *model.Model) error {
	const path = "model.arrivals"
	if count := len(source.Arrivals); count != 0 && count != m.Size() {
		return report.Errorf(report.Malformed, path, "The arrivals have %s but the model has %s. Give one for each stage, or 0 where none come.",
			report.Count(count, "number"), report.Count(m.Size(), "stage"))
	}
	for stage, cell := range source.Arrivals {
		number, value, fault := m.readNumber(cell, m.statesOfArrivals)
		if fault == nil && value < 0 {
			fault = &cellFault{report.OutOfRange, fmt.Sprintf("is %s, and it cannot be negative. For a yearly loss, lower survival or add an impact that kills so many", report.Number(value))}
		}
		if fault != nil {
			return report.Errorf(fault.code, report.Path(path, stage), "The number that arrive in %s %s.", report.Quote(m.Stages[stage]), fault.words)
		}
		if number = cmp.Or(number, formula.Constant(value)); !number.IsZero() {
			m.Arrivals = append(m.Arrivals, Arrival{stage, value, number})
		}
	}
	m.ownStates = len(m.states)
	return nil
}

// statesOfArrivals serves their formulas. They belong to no column, so nobody is leaving.
func (m *Model) statesOfArrivals(name string) (func([]int) (int, error), bool) {
	if name == "leaving" {
		return nil, false
	}
	return m.statesIn(0)(name)
}

// VaryArrivals gives each of Arrivals as a formula of some rates, as Vary does the cells.
func (m *Model) VaryArrivals(rates []Rate) (numbers []*formula.Expr) {
	parameters := parametersOf(rates, m.values)
	for _, arrival := range m.Arrivals {
		numbers = append(numbers, arrival.number.Substitute(parameters))
	}
	return numbers
}

// Joined is a copy of the model into which so many more arrive at each step, in one stage.
func (m *Model) Joined(stage int, number float64) *Model {
	changed := m.Quiet()
	changed.Arrivals = append(slices.Clone(m.Arrivals), Arrival{stage, number, formula.Constant(number)})
	return changed
}
