package lifecycle

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// Free stands for a price of 0, so that such purchases still count as purchases, and a budget can be divided by their price.
	Free = 1e-80
	// leastPaid is far above any sum of those, and far below any price that can be stated.
	leastPaid  = 1e-62
	maxDamages = 50
)

// Paid is a sum of money as it is reported. What was free costs nothing.
func Paid(sum float64) float64 {
	if math.Abs(sum) < leastPaid {
		return 0
	}
	return sum
}

// Damage is the money that each individual of a group costs at each step, once there are more than Above.
type Damage struct {
	Group
	Path  string
	Cost  model.Estimate
	Above float64
}

// HasMoney reports whether the individuals themselves earn or cost any.
func (m *Model) HasMoney() bool {
	return len(m.Damage) > 0 || slices.ContainsFunc(m.Actions, func(action Action) bool { return action.Income.High > 0 })
}

// IsFree reports whether a unit costs nothing.
func (a Action) IsFree() bool { return a.Cost.High == Free }

// Removes reports whether it takes any individuals away.
func (a Action) Removes() bool { return slices.ContainsFunc(a.Moves, Move.Removes) }

func checkMoney(sum model.Estimate, path, what string) error {
	return cmp.Or(checkEstimate(sum, path, what), CheckAmount(sum.Low, path, what))
}

func readIncome(given *model.Estimate, action *Action) error {
	if given == nil {
		return nil
	}
	name := report.Quote(action.Name)
	if !action.Removes() {
		return report.Errorf(report.Malformed, action.Path+".income", "%s has an income for each individual removed, but removes none. Add a removal, or take the income away.", name)
	}
	action.Income = *given
	if action.IsFree() && action.MaxSpend > action.SetupCost { // a cap on money limits nothing that is free
		action.MaxSpend = math.Inf(1)
	}
	return checkMoney(*given, action.Path+".income", "the income from "+name)
}

func (m *Model) readDamage(source *model.Model) error {
	if len(source.Damage) > maxDamages {
		return overLimit("model.damage", len(source.Damage), maxDamages, "damage")
	}
	for i, given := range source.Damage {
		path := report.Path("model.damage", i)
		group, err := m.Group(cmp.Or(given.Of, "[count]"), path+".of", "Damage is done by")
		if err := cmp.Or(err, checkMoney(given.Cost, path+".cost", "the damage that each one does"), CheckAmount(given.Above, path+".above", "the number that do no damage")); err != nil {
			return err
		}
		if given.Cost.High > 0 {
			m.Damage = append(m.Damage, Damage{group, path, given.Cost, given.Above})
		}
	}
	return nil
}
