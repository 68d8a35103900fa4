package evidence

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// withPrice changes an action's price. Its cap allows as many units as before, as it does when the page changes a price.
func withPrice(m model.Model, a int, price float64) model.Model {
	m.Actions = slices.Clone(m.Actions)
	action := &m.Actions[a]
	factor := price / action.Cost.Mid()
	action.Cost = model.Estimate{Low: factor * action.Cost.Low, High: factor * action.Cost.High}
	if action.MaxSpend != nil {
		action.MaxSpend = new(action.SetupCost + factor*max(0, *action.MaxSpend-action.SetupCost))
	}
	return m
}

// withKnown is a model in which the range at a path has become one value. It is false for a path that holds no such range.
func withKnown(m model.Model, path string, value float64) (model.Model, bool) {
	parts := strings.Split(path, ".")
	index := func(k int) int {
		i, _ := strconv.Atoi(parts[k]) // the path is our own
		return i
	}
	known := func(effects []model.Effect) []model.Effect {
		effects = slices.Clone(effects)
		effects[index(4)].Change = model.Estimate{Low: value, High: value}
		return effects
	}
	switch parts[1] {
	case "parameters":
		m.Parameters = slices.Clone(m.Parameters)
		m.Parameters[index(2)] = lifecycle.MovedTo(m.Parameters[index(2)], value)
		m.Parameters[index(2)].Range = nil
	case "actions":
		m.Actions = slices.Clone(m.Actions)
		m.Actions[index(2)].Effects = known(m.Actions[index(2)].Effects)
	case "catastrophes":
		m.Catastrophes = slices.Clone(m.Catastrophes)
		m.Catastrophes[index(2)].Effects = known(m.Catastrophes[index(2)].Effects)
	case "scenarios":
		m.Scenarios = slices.Clone(m.Scenarios)
		m.Scenarios[index(2)].Effects = known(m.Scenarios[index(2)].Effects)
	default:
		return m, false
	}
	return m, true
}
