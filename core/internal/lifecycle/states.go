package lifecycle

import (
	"errors"
	"fmt"
	"math"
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
		switch name {
		case "leaving":
			return func(arguments []int) (int, error) { return m.leaving(column, arguments) }, true
		case "count":
			return m.count, true
		}
		return m.step, name == "step"
	}
}

// variable adds a state with its value today, unless it is known already.
func (m *Model) variable(s state, value float64) int {
	i := slices.Index(m.states, s)
	if i < 0 {
		i = len(m.states)
		m.states = append(m.states, s)
		m.values = append(m.values, value)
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

func (m *Model) count(stages []int) (int, error) {
	group, ok := m.group(stages)
	if !ok {
		return 0, fmt.Errorf("count takes nothing, a stage, or a first and a last stage, from 1 to %d", m.Size())
	}
	if len(m.Population) == 0 {
		return 0, errors.New("it uses a count, and the model has none; give today's count in each stage")
	}
	return m.variable(state{"count", group.First, group.Last, 0}, m.Count(group)), nil
}

func (m *Model) step(arguments []int) (int, error) {
	if len(arguments) > 0 {
		return 0, errors.New("step takes nothing; write step()")
	}
	return m.variable(state{name: "step"}, 0), nil
}

// Driver is a count, or the step, as a rate that the matrix uses.
type Driver struct {
	Rate
	// Group is nil for the step.
	Group *Group
}

// Drivers lists what the matrix depends on that changes as the population moves on.
func (m *Model) Drivers() (drivers []Driver) {
	for i, s := range m.states[:m.ownStates] {
		index := len(m.Parameters) + i
		driver := Driver{Rate: Rate{Name: fmt.Sprint(s), Value: m.values[index], Max: math.Inf(1), Index: index}}
		if s.name == "count" {
			driver.Group = &Group{s.first, s.last}
		}
		if s.name != "leaving" {
			drivers = append(drivers, driver)
		}
	}
	return drivers
}
