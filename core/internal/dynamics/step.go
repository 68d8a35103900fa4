package dynamics

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Population is one run of a system.
type Population struct {
	*System
	// Counts is by class.
	Counts []float64
	// Luck, if not nil, draws the fates of individuals.
	Luck *rand.PCG

	next, registers []float64
	exploded        bool // whether a total has been held at Countless
	undefined       bool // whether a cell has had no value
}

// NewPopulation starts from today's counts.
func (s *System) NewPopulation() *Population {
	return &Population{System: s, Counts: slices.Clone(s.Start), next: make([]float64, len(s.Start)), registers: s.rates.Registers()}
}

// Restart goes back to today's counts, and gives their total.
func (p *Population) Restart() float64 {
	copy(p.Counts, p.Start)
	return floats.Sum(p.Counts)
}

// Step moves the counts through step t of a course, in one of the system's years, and gives the new total.
func (p *Population) Step(c *Course, t, year int) float64 {
	rates, next, total := p.Rates(c, t, year), p.next, 0.0
	clear(next)
	if p.Luck != nil && floats.Sum(p.Counts) < 1e9 {
		p.deal(rates, next)
	} else {
		p.Multiply(rates, p.Counts, next)
	}
	for _, count := range next {
		total += count
	}
	if total > p.Ceiling {
		floats.Scale(p.Ceiling/total, next)
		total, p.exploded = p.Ceiling, p.exploded || p.Ceiling == Countless
	}
	p.Counts, p.next = next, p.Counts
	return total
}

// Rates is the value of each flow at step t of a course, in one of the system's years.
func (p *Population) Rates(c *Course, t, year int) []float64 {
	r := c.regimes[t]
	if r.known == nil {
		r.known = make([][]float64, len(p.Years))
	}
	if r.known[year] == nil {
		rates := make([]float64, len(p.Flows)+1)
		p.evaluate(p.Years[year], r.efforts, rates)
		for k, rate := range rates[:len(p.Flows)] {
			if rates[k] = min(rate, lifecycle.MaxNumber); math.IsNaN(rate) {
				rates[k], p.undefined = 0, true
			}
		}
		r.known[year] = rates
	}
	return r.known[year]
}

func (p *Population) evaluate(year Year, efforts, rates []float64) {
	scenario, in := p.response.Scenario(year.base, nil), p.inputs
	p.response.Unbounded(&scenario, efforts, p.registers[in.pushed:], nil)
	copy(p.registers[in.base:], year.base)
	copy(p.registers[in.low:], scenario.Low)
	copy(p.registers[in.high:], scenario.High)
	copy(p.registers[in.observed:], year.observed)
	p.rates.Run(p.registers, rates)
}

// Check refuses runs in which a cell had no value, and warns if any total had to be held.
func (p *Population) Check() error {
	if p.undefined {
		return report.Errorf(report.BadFormula, "model.matrix", "A cell's formula has no value at the rates of some year. "+
			"Look for a division by zero, or the log or root of a negative number, and tighten the rates' bounds.")
	}
	if p.exploded {
		p.Warnings.Caution("explodes", "years", "The population grows beyond all meaning, and is held at 10¹⁰⁰. Look fewer years ahead, or set a ceiling.")
	}
	return nil
}
