// Package dynamics moves a population forward. Every projection, simulation and programme stands on its one Step.
//
// The step is written once as formulas (conditions.go, moves.go and rates.go), and run for many futures together, each in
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
	// step gives the outputs listed below. tally gives the fields of Deeds.
	step, tally *f.Program
}

// Flow is the survival or the fecundity of one cell of the matrix by age.
type Flow struct {
	Row, Column int
	// Origin is the cell of the model's own matrix.
	Origin int
	Births bool
}

// The step's outputs start with the next count in each class. These give the places of the rest.
func (s *System) totalOutput() int          { return s.Ages.Size }
func (s *System) leastCellOutput() int      { return s.Ages.Size + 1 }
func (s *System) movedOutput(class int) int { return s.Ages.Size + 2 + class }
func (s *System) flowOutput(k int) int      { return 2*s.Ages.Size + 2 + k }

// New prepares a model. Any extra rates can be differentiated by.
func New(m *lifecycle.Model, variety Variety, extra ...lifecycle.Rate) (*System, error) {
	if err := m.NeedCounts(); err != nil {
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
	s.response = spending.Respond(m, m.Actions, slices.Concat(extra, s.changingRates())...)
	if err := s.response.NeedBounds(); err != nil {
		return nil, err
	}
	s.layOutInputs(extra)
	if err := s.prepareYears(); err != nil {
		return nil, err
	}
	s.compile(strength)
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
	if c := s.Crowding; c != nil && c.Form != lifecycle.Ceiling {
		rates = append(rates, c.Rates...)
	}
	return rates
}

// compile writes the step: remove and release, work out the rates from the new counts, and multiply by them.
func (s *System) compile(strength float64) {
	left, moved, removed, released := s.writeMoves()
	inForce := s.writeCoverage(moved)
	flows, least := s.writeFlows(s.writeRates(s.writeConditions(), moved, inForce, strength))
	next := slices.Repeat([]*f.Expr{zero}, s.Ages.Size)
	for k, flow := range s.Flows {
		next[flow.Row] = f.Add(next[flow.Row], f.Multiply(flows[k], moved[flow.Column]))
	}
	s.step = f.CompileStaged(s.inputs.count, s.inputs.live, slices.Concat(next, []*f.Expr{f.Sum(next...), least}, moved, flows))
	s.tally = f.Compile(s.inputs.count, slices.Concat(removed, released, inForce, left))
}

// Now is the first step that has not happened yet.
func (s *System) Now() int { return len(s.Record) }

// Work is about the number of operations in one future's step.
func (s *System) Work() int {
	const overhead = 20
	return overhead + max(s.step.Size(), len(s.Flows)) + 2*s.Ages.Size + len(s.years.columns)
}

// Width is the numbers that one future's step keeps in memory.
func (s *System) Width() int { return s.step.Width() }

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
