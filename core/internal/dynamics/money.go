package dynamics

import (
	"gonum.org/v1/gonum/floats"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// The money of a step. They end the outputs of its programs, if the model has any.
const (
	incomeOutput = iota
	damageOutput
	moneyOutputs
)

// writeMoney gives the income from those that are removed, and the damage by those that are then there.
func (s *System) writeMoney() []*f.Expr {
	d := s.doubt()
	income, damage := zero, zero
	for a, action := range s.Actions {
		income = f.Add(income, f.Multiply(s.written.removed[a], s.money(action.Income, d.Incomes, a)))
	}
	for i, harm := range s.Damage {
		excess := f.Max(f.Subtract(s.sum(s.written.moved, harm.Group), f.Constant(harm.Above)), zero)
		damage = f.Add(damage, f.Multiply(excess, s.money(harm.Cost, d.Damages, i)))
	}
	return []*f.Expr{incomeOutput: income, damageOutput: damage}
}

// money is a sum as each future draws it, or else its midpoint. drawn is nil without doubt.
func (s *System) money(sum model.Estimate, drawn []float64, place int) *f.Expr {
	if drawn == nil || sum.Low == sum.High {
		return f.Constant(sum.Mid())
	}
	return s.inputs.draw(&drawn[place])
}

// stepMoney is empty for a model that has none, which then pays nothing for it.
func (s *System) stepMoney() []*f.Expr {
	if !s.HasMoney() {
		return nil
	}
	return s.written.money
}

// keepMoney follows each step of a run.
func (p *Population) keepMoney() {
	s := p.system
	first := s.Ages.Size + leastOutput + 1
	if p.dealer != nil {
		first = s.arrivalOutput(len(s.Arrivals))
	}
	for kind := range s.stepMoney() {
		p.money[kind] = append(p.money[kind], p.sheet.Output(first + kind)[:p.futures.Size]...)
	}
}

// moneyAt is by future, for a step of the last run. It is empty before the batch's first step, and if the model has none.
func (p *Population) moneyAt(kind, t int) []float64 {
	first := (t - p.futures.From) * p.futures.Size
	if first < 0 || first >= len(p.money[kind]) {
		return nil
	}
	return p.money[kind][first:][:p.futures.Size]
}

// addMoney enters the present value of each future's income and damage.
func (p *Population) addMoney(c *Course, bills []Bill) {
	for t := 0; p.system.HasMoney() && t < len(c.units); t++ {
		worth := lifecycle.Present(c.terms.Discount, t)
		damage := p.moneyAt(damageOutput, t)
		for lane, income := range p.moneyAt(incomeOutput, t) {
			bills[lane].Income += worth * income
			bills[lane].Damage += worth * damage[lane]
		}
	}
}

// Balance is the money of each paid step.
type Balance struct{ Income, Damage, Payments []float64 }

// NewBalance has none in any of some steps.
func NewBalance(steps int) Balance {
	return Balance{make([]float64, steps), make([]float64, steps), make([]float64, steps)}
}

// AddBalance adds in all the futures of the last run.
func (p *Population) AddBalance(c *Course, to Balance) {
	p.openLedger(c)
	for t, payments := range p.ledger.payments {
		to.Income[t] += floats.Sum(p.moneyAt(incomeOutput, t))
		to.Damage[t] += floats.Sum(p.moneyAt(damageOutput, t))
		to.Payments[t] += floats.Sum(payments[:p.futures.Size])
	}
}
