// Package dynamics moves a population forward. Every projection, simulation and programme stands on its one Step.
//
// The step is written once as formulas (conditions.go, moves.go, rates.go and programs.go), and run for many futures together, each in
// its own lane. Survival and fecundity are kept apart throughout, and a compact model is followed by age.
package dynamics

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

// Countless is where a total is held, so that a population that explodes cannot overflow.
const Countless = 1e100

// Variety says what may differ between futures. With none, every step has the model's own rates.
type Variety struct {
	// Environment is one of the three sources of years, or empty for Constant.
	Environment  string
	Catastrophes bool
	// Doubt may be nil.
	Doubt *doubt.Doubt
	// Ceiling, if not nil, holds the total down as the model's own would.
	Ceiling *float64
}

// System is a model, ready to step.
type System struct {
	*lifecycle.Model
	// Flows are sorted by column, with each column's survival first.
	Flows []Flow
	// Start is today's count in each class.
	Start []float64
	// Ceiling is the most that the total can be after a step.
	Ceiling float64

	variety  Variety
	response *spending.Response
	inputs   inputs
	years    years
	written  formulas
	// step is the whole step. The other programs are compiled from the same formulas, when they are first needed.
	step                          *f.Program
	wobbling, rates, limit, tally *f.Program
}

// formulas are the parts of the step.
type formulas struct {
	// left is the count in each class after removals, moved that after releases, and next that after the flows and arrivals.
	left, moved, next []*f.Expr
	// removed, released and inForce are by action, and flows by flow.
	removed, released, inForce, flows []*f.Expr
	// arrivals are as the model lists them.
	arrivals []*f.Expr
	// money is the income and the damage.
	money []*f.Expr
	// least is negative if a cell's formula has left its meaning.
	least *f.Expr
}

// Flow is the survival or the fecundity of one cell of the matrix by age.
type Flow struct {
	Row, Column int
	// Origin is the cell of the model's own matrix.
	Origin int
	Births bool
}

// New prepares a model. Any extra rates can be differentiated by.
func New(m *lifecycle.Model, variety Variety, extra ...lifecycle.Rate) (*System, error) {
	if err := m.NeedStart(); err != nil {
		return nil, err
	}
	strength, err := growth.CrowdingStrength(m)
	if err != nil {
		return nil, err
	}
	s := &System{Model: m, Start: m.Ages.Spread(m.Population), Ceiling: Countless, variety: variety}
	if c := m.Crowding; c != nil && c.Form == lifecycle.Ceiling {
		s.Ceiling = c.Capacity
	}
	if variety.Ceiling != nil {
		s.Ceiling = min(s.Ceiling, *variety.Ceiling)
	}
	s.response = spending.Respond(m, m.Actions, slices.Concat(extra, s.changingRates())...)
	if err := s.response.NeedBounds(); err != nil {
		return nil, err
	}
	s.layOutInputs(extra)
	if err := s.prepareYears(); err != nil {
		return nil, err
	}
	s.write(strength)
	s.step = s.compileStep(false)
	return s, s.dropImpossibleYears()
}

// changingRates lists those that anything but an action can change.
func (s *System) changingRates() (rates []lifecycle.Rate) {
	if s.variety.Environment == Rates {
		rates = varyingRates(s.Model)
	}
	if s.variety.Doubt != nil {
		rates = append(rates, s.variety.Doubt.Rates...)
	}
	rates = append(rates, s.Changing()...)
	for _, driver := range s.Drivers() {
		rates = append(rates, driver.Rate)
	}
	var effects []lifecycle.Effect
	for _, impact := range s.Impacts {
		effects = append(effects, impact.Effects...)
	}
	for _, c := range s.Catastrophes {
		effects = append(effects, c.Effects...)
	}
	for _, effect := range effects {
		rates = append(rates, effect.Rates...)
	}
	if s.Crowding.IsGradual() {
		rates = append(rates, s.Crowding.Rates...)
	}
	return rates
}

// Now is the first step that has not happened yet.
func (s *System) Now() int { return len(s.Record) }

// Work is about the number of operations in one future's step.
func (s *System) Work() int {
	const overhead = 10
	return overhead + max(s.step.Size(), len(s.Flows)) + 2*s.Ages.Size + len(s.years.columns)
}

// Width is the numbers that one future's step keeps in memory.
func (s *System) Width() int { return s.step.Width() + wobbleWidth }

// Multiply fills next with the flows from counts, and gives their total. It is for analyses of the flows themselves.
func (s *System) Multiply(rates, counts, next []float64) (total float64) {
	clear(next)
	for k, flow := range s.Flows {
		number := rates[k] * counts[flow.Column]
		next[flow.Row] += number
		total += number
	}
	return total
}

// sum adds up a group's classes.
func (s *System) sum(counts []*f.Expr, group lifecycle.Group) *f.Expr {
	from, to := s.Ages.Classes(group)
	return f.Sum(counts[from:to]...)
}

// doubt is never nil.
func (s *System) doubt() *doubt.Doubt { return cmp.Or(s.variety.Doubt, &doubt.Doubt{}) }
