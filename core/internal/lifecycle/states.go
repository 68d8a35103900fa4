package lifecycle

import (
	"fmt"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
)

// state is a quantity that formulas call for and the engine works out. States are the variables after the parameters.
type state struct {
	name        string
	first, last int // the stages concerned
	steps       int
}

// statesIn serves the formulas of one column.
func (m *Model) statesIn(column int) formula.States {
	return func(name string) (func([]int) (int, error), bool) {
		return func(arguments []int) (int, error) { return m.leaving(column, arguments) }, name == "leaving"
	}
}

// variable adds a state with its value today, unless it is known already.
func (m *Model) variable(s state, value float64) int {
	i := slices.Index(m.states, s)
	if i < 0 {
		i, m.states, m.values = len(m.states), append(m.states, s), append(m.values, value)
	}
	return len(m.Parameters) + i
}

func (m *Model) leaving(column int, arguments []int) (int, error) {
	if len(arguments) != 1 || arguments[0] < 1 || arguments[0] > MaxStages {
		return 0, fmt.Errorf("leaving needs the number of steps that the stage lasts, from 1 to %d, as in leaving(4)", MaxStages)
	}
	wanted := state{"leaving", column, column, arguments[0]}
	for _, s := range m.states {
		if s.name == wanted.name && s.first == column && s != wanted {
			return 0, fmt.Errorf("another cell of this column has leaving(%d); give a stage one duration", s.steps)
		}
	}
	if m.Ages.Size > 0 && !slices.Contains(m.states, wanted) {
		return 0, fmt.Errorf("this column of the model's own matrix has no leaving(%d); give a number instead", wanted.steps)
	}
	return m.variable(wanted, 1/float64(wanted.steps)), nil
}
