// Package dynamics moves a population forward. Every projection, simulation and programme stands on its one Step.
//
// Survival and fecundity are kept apart throughout, and a compact model is followed by age.
package dynamics

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

// Countless is where a total is held, so that a population that explodes cannot overflow.
const Countless = 1e100

// System is a model, ready to step under one kind of years.
type System struct {
	*lifecycle.Model
	// Flows are sorted by column, with each column's survival first.
	Flows []Flow
	// Years are equally likely.
	Years []Year
	// Start is today's count in each class.
	Start []float64
	// Ceiling is the most that the total can be after a step.
	Ceiling float64

	usual        *Future
	response     *spending.Response
	moves, rates *formula.Program
	inputs       layout
	observed     bool // whether years are observations
	feedback     bool // whether rates depend on the counts or the step
}

// Flow is the survival or the fecundity of one cell of the matrix by age.
type Flow struct {
	Row, Column int
	// Origin is the cell of the model's own matrix.
	Origin int
	Births bool
}

// New prepares a model whose years come from an environment, one of the three sources. Any extra rates can be
// differentiated by.
func New(m *lifecycle.Model, environment string, extra ...lifecycle.Rate) (*System, error) {
	if err := m.NeedCounts(); err != nil {
		return nil, err
	}
	strength, err := growth.CrowdingStrength(m)
	if err != nil {
		return nil, err
	}
	s := &System{Model: m, Start: m.Ages.Spread(m.Population), Ceiling: Countless, observed: environment == Observations}
	var varying []lifecycle.Rate
	if environment == Rates {
		varying = varyingRates(m)
	}
	rates := slices.Concat(varying, extra)
	for _, driver := range m.Drivers() {
		rates = append(rates, driver.Rate)
	}
	for _, c := range m.Catastrophes {
		for _, effect := range c.Effects {
			rates = append(rates, effect.Rates...)
		}
	}
	if c := m.Crowding; c != nil && c.Form == lifecycle.Ceiling {
		s.Ceiling = c.Capacity
	} else if c != nil {
		rates = append(rates, c.Rates...)
	}
	s.feedback = strength > 0 || len(m.Drivers()) > 0 || slices.ContainsFunc(m.Actions, func(action lifecycle.Action) bool { return action.Covers > 0 })
	s.response = spending.Respond(m, m.Actions, rates...)
	if err := s.response.NeedBounds(); err != nil {
		return nil, err
	}
	observed := s.observedParts()
	s.compileMoves()
	s.compileRates(observed, strength)
	switch environment {
	case Observations:
		s.observeYears(observed)
	case Rates:
		if err := s.drawYears(varying); err != nil {
			return nil, err
		}
	default:
		s.Years = []Year{{base: s.response.Surface.Today()}}
	}
	s.usual = s.usualFuture()
	return s, nil
}

// Work is about the number of operations in a step.
func (s *System) Work() int {
	return 20 + s.moves.Size() + s.rates.Size() + 2*len(s.Flows) + 2*s.response.Links()
}

// varied reports whether any year differs from another.
func (s *System) varied() bool {
	return slices.ContainsFunc(s.Years, func(year Year) bool {
		return !slices.Equal(year.base, s.Years[0].base) || !slices.Equal(year.observed, s.Years[0].observed)
	})
}

// Multiply fills next with the flows from counts, and gives their total.
func (s *System) Multiply(rates, counts, next []float64) (total float64) {
	clear(next)
	flows, k := s.Flows, 0
	for rates = rates[:len(flows)]; k < len(flows)-3; k += 4 { // unrolled for WebAssembly, where loops are dear
		four := flows[k : k+4]
		a, b, c, d := rates[k]*counts[four[0].Column], rates[k+1]*counts[four[1].Column], rates[k+2]*counts[four[2].Column], rates[k+3]*counts[four[3].Column]
		next[four[0].Row] += a
		next[four[1].Row] += b
		next[four[2].Row] += c
		next[four[3].Row] += d
		total += a + b + c + d
	}
	for ; k < len(flows); k++ {
		flow := rates[k] * counts[flows[k].Column]
		next[flows[k].Row] += flow
		total += flow
	}
	return total
}
