package dynamics

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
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
	// Future is what chance holds. At first it is the model's own rates at every step.
	Future *Future

	*frame
	next     []float64
	dealt    []float64 // if not nil, it hears of each flow's luck
	softness float64   // by which corners are rounded
	// Whether a total has been held at Countless, a cell has had no value, or one has been negative.
	exploded, undefined, negative bool
}

// frame is the working of one step, which its backward pass needs.
type frame struct {
	moveRegisters, moved        []float64
	slopes                      []float64 // of rates by effort
	rateRegisters, flows        []float64
	unclipped, clipped, passing float64 // the total before and after the ceiling, and the slope between them
}

func (s *System) newFrame() *frame {
	return &frame{
		moveRegisters: s.moves.Registers(), moved: make([]float64, s.Ages.Size+3*len(s.Actions)), slopes: make([]float64, s.response.Links()),
		rateRegisters: s.rates.Registers(), flows: make([]float64, len(s.Flows)+1),
	}
}

// NewPopulation starts from today's counts.
func (s *System) NewPopulation() *Population {
	return &Population{System: s, Future: s.usual, Counts: slices.Clone(s.Start), next: make([]float64, len(s.Start)), frame: s.newFrame()}
}

// Restart goes back to today's counts, and gives their total.
func (p *Population) Restart() float64 {
	copy(p.Counts, p.Start)
	return floats.Sum(p.Counts)
}

// Total is the size of a group now.
func (p *Population) Total(group lifecycle.Group) (total float64) {
	for class, end := p.Ages.Classes(group); class < end; class++ {
		total += p.Counts[class]
	}
	return total
}

// Step moves the counts through step t of a course, and gives the new total.
// It removes, releases, works out the rates from the new counts, multiplies by them, and applies any ceiling.
func (p *Population) Step(c *Course, t int) float64 {
	var rates []float64
	y := p.Future.at(t)
	known, counts, next, total := c.known[t], p.Counts, p.next, 0.0
	if y < 0 {
		known = nil
	} else if known != nil {
		rates = known[y]
	}
	if rates == nil || c.moves[t] {
		counts = p.move(c, t)
	}
	if rates == nil {
		if rates = p.evaluate(p.year(y), t); known != nil && c.room > 0 {
			known[y], c.room = slices.Clone(rates), c.room-len(rates)
		} else if p.Future.luck != nil { // only a trace follows such a future
			floats.Mul(rates, p.Future.luck[t])
		}
	}
	if p.Luck != nil && floats.Sum(counts) < 1e9 {
		clear(next)
		p.deal(rates, counts, next)
		total = floats.Sum(next)
	} else {
		total = p.Multiply(rates, counts, next)
	}
	if p.unclipped = total; total > p.Ceiling*(1-p.softness) {
		total, p.passing = formula.Soften(total, p.Ceiling, p.softness)
		floats.Scale(total/p.unclipped, next)
		p.exploded = p.exploded || p.Ceiling == Countless
	}
	p.Counts, p.next, p.clipped = next, p.Counts, total
	return total
}

// move gives the counts after removals and releases, and leaves the efforts after them in moved.
func (p *Population) move(c *Course, t int) []float64 {
	n := copy(p.moveRegisters, p.Counts)
	units := copy(p.moveRegisters[n:], c.units[t])
	copy(p.moveRegisters[n+units:], p.Future.sizes)
	p.moves.Run(p.moveRegisters, p.moved, p.softness)
	return p.moved[:n]
}

// evaluate gives the flows that follow the last move.
func (p *Population) evaluate(year *Year, t int) []float64 {
	if year.scenario.Base == nil {
		p.response.Rescenario(&year.scenario, year.base, nil)
	}
	registers, in, n := p.rateRegisters, p.inputs, len(p.Counts)
	p.response.Unbounded(&year.scenario, p.moved[n:], registers[in.pushed:], p.slopes)
	copy(registers[in.base:], year.base)
	copy(registers[in.low:], year.scenario.Low)
	copy(registers[in.high:], year.scenario.High)
	copy(registers[in.counts:], p.moved[:n])
	copy(registers[in.observed:], year.observed)
	registers[in.step] = float64(t)
	p.rates.Run(registers, p.flows, p.softness)
	rates := p.flows[:len(p.Flows)]
	for k, rate := range rates {
		if !(rate <= lifecycle.MaxNumber) {
			rates[k], p.undefined = 0, true
		}
	}
	p.negative = p.negative || p.flows[len(rates)] < -lifecycle.Slack
	return rates
}

// Check refuses runs in which a cell had no value, and warns if a cell or a total had to be held.
func (p *Population) Check() error {
	if p.undefined {
		return report.Errorf(report.BadFormula, "model.matrix", "A cell's formula has no value at the rates or the counts of some step. "+
			"Look for a division by zero, or the log or root of a negative number, and keep it in range with min or max.")
	}
	if p.negative && !p.Warnings.Has("negative-cell") {
		p.Warnings.Caution("negative-cell", "model.matrix", "A cell's formula falls below 0 at some steps, and is then taken as 0. Check that it holds at such rates and counts.")
	}
	if p.exploded && !p.Warnings.Has("explodes") {
		p.Warnings.Caution("explodes", "years", "The population grows beyond all meaning, and is held at 10¹⁰⁰. Look fewer years ahead, or set a ceiling.")
	}
	return nil
}
