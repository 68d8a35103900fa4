package dynamics

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Population takes a batch of futures through the steps.
type Population struct {
	system  *System
	futures *Futures
	lanes   int
	// group is the one that is counted.
	group lifecycle.Group
	// counts is by class and then by lane, and years by lane.
	counts []float64
	years  []int
	sheet  *formula.Sheet
	// reach and total are those of the last step.
	reach, total []float64
	// money is that of the last run: by kind, and then by step and future.
	money [moneyOutputs][]float64
	// dealer is nil unless individuals have their own luck.
	dealer       *dealer
	ledger       ledger
	catastrophes []uint64 // their subjects
	softness     float64  // by which corners are rounded
	// Whether a total has been held at Countless, a cell has had no value, or one has been negative.
	exploded, undefined, negative bool
}

// NewPopulation counts a group in batches that have so many lanes. With luck, each individual's fate is drawn.
func (s *System) NewPopulation(group lifecycle.Group, lanes int, luck bool) *Population {
	p := &Population{system: s, lanes: lanes, group: group, counts: make([]float64, s.Ages.Size*lanes), years: make([]int, lanes), catastrophes: s.catastropheSubjects()}
	if luck {
		p.dealer = s.newDealer(lanes)
	}
	return p
}

// Start goes to the first step of a batch.
func (p *Population) Start(f *Futures, c *Course) {
	p.futures = f
	for class, counts := range f.Counts {
		copy(p.class(class), counts)
	}
	copy(p.years, f.Years)
	if len(c.rules) > 0 {
		p.ledger.open(p.system, c, f)
	}
}

func (p *Population) class(class int) []float64 { return p.counts[class*p.lanes : (class+1)*p.lanes] }

// Counts is by class and then by lane. It is valid until the next step.
func (p *Population) Counts() []float64 { return p.counts }

// Years is the year that each lane has just had.
func (p *Population) Years() []int { return p.years }

// Total fills in a group's size now, by lane.
func (p *Population) Total(group lifecycle.Group, totals []float64) {
	from, to := p.system.Ages.Classes(group)
	copy(totals, p.class(from))
	for class := from + 1; class < to; class++ {
		formula.AddScaled(totals, 1, p.class(class))
	}
}

// Run follows a course through a batch, and fills in the group's count, by step from 0 and then by lane.
func (p *Population) Run(f *Futures, c *Course, totals []float64) {
	p.Start(f, c)
	p.recall(totals)
	for kind, earlier := range p.money {
		p.money[kind] = earlier[:0]
	}
	for t := f.From; t < len(totals)/p.lanes-1; t++ {
		p.Step(c, t)
		p.keepMoney()
		p.count(totals[(t+1)*p.lanes : (t+2)*p.lanes])
	}
}

// recall fills in the group's counts up to the batch's first step.
func (p *Population) recall(totals []float64) {
	for t, counts := range p.futures.Past {
		copy(totals[t*p.lanes:], counts)
	}
	p.Total(p.group, totals[p.futures.From*p.lanes:][:p.lanes])
}

// count is Total for the counted group, just after a step.
func (p *Population) count(totals []float64) {
	if p.group == p.system.Everyone() {
		copy(totals, p.total)
	} else {
		p.Total(p.group, totals)
	}
}

// Step moves the counts through step t of a course.
func (p *Population) Step(c *Course, t int) {
	if p.sheet == nil && p.dealer != nil {
		p.sheet = p.system.ratesOnly().NewSheet(p.lanes)
	} else if p.sheet == nil {
		p.sheet = p.system.step.NewSheet(p.lanes)
	}
	p.condition(p.sheet, t, !c.Unharmed)
	p.advance(p.sheet, c, t)
}

// condition gives a sheet what each future holds at a step, whatever the plan.
func (p *Population) condition(sheet *formula.Sheet, t int, harmed bool) {
	s := p.system
	in := &p.system.inputs
	keys := p.futures.Keys
	sheet.Fill(in.step, float64(t))
	for k, values := range p.futures.Drawn {
		copy(sheet.Inputs(in.drawn[k], 1), values)
	}
	if len(s.years.columns) > 0 {
		s.nextYears(keys, t, p.years)
	}
	for _, c := range s.years.columns {
		formula.Gather(sheet.Inputs(c.variable, 1), c.values, p.years)
	}
	for i, c := range s.striking() {
		struck := sheet.Inputs(in.strikes+i, 1)
		likelihood := c.ChanceAt(t)
		for lane, key := range keys {
			struck[lane] = strikes(likelihood, chance(key, t, p.catastrophes[i]))
		}
	}
	for i, rate := range in.changing {
		sheet.Fill(in.drifts+i, rate.OverTime.At(rate.Value, t)-rate.Value)
	}
	for i, impact := range s.Impacts {
		sheet.Fill(in.impacts+i, 0)
		if impact.Acts(t) && (harmed || t < s.Now()) { // what has happened cannot be undone
			sheet.Fill(in.impacts+i, 1)
		}
	}
	sheet.Settle()
}

// advance is the one step. It buys, removes, releases, works out the rates, multiplies by them, adds the arrivals, and
// applies any ceiling.
func (p *Population) advance(sheet *formula.Sheet, c *Course, t int) {
	s := p.system
	copy(sheet.Inputs(0, s.Ages.Size), p.counts)
	sheet.Fill(s.inputs.units, c.units[t]...)
	if len(c.rules) > 0 {
		p.followRules(sheet, c, t)
	}
	sheet.Run(p.softness)
	n := s.Ages.Size
	if p.dealer != nil {
		p.checkCells(sheet.Output(s.movedOutput(n)), sheet.Output(s.movedOutput(n)+1))
		sheet = p.dealer.deal(p, sheet, t)
	} else {
		p.checkCells(sheet.Output(n+reachOutput), sheet.Output(n+leastOutput))
	}
	sheet.CopyOutputs(0, p.counts)
	p.reach, p.total = sheet.Output(n+reachOutput), sheet.Output(n+totalOutput)
	if s.Ceiling == Countless && formula.Total(p.reach) > Countless {
		p.exploded = true
	}
	if p.futures.pinned && t < s.Now() && s.Record[t].Count != nil {
		p.reach = []float64{*s.Record[t].Count}
		p.total = p.reach
		s.Rescale(p.counts, *s.Record[t].Count)
	}
}

// isDefined is false for NaN, and for a sum that only a rate with no meaning could give.
func isDefined(sum float64) bool { return sum <= Countless*lifecycle.MaxNumber }

// checkCells takes, by lane, a sum that every flow is part of, and the least cell.
func (p *Population) checkCells(sums, least []float64) {
	p.undefined = p.undefined || !isDefined(formula.Total(sums))
	p.negative = p.negative || formula.Total(least) < -lifecycle.Slack*float64(p.lanes)
}

// Rescale makes some counts by class add up to a total. If there are none, they take today's mix, or with none today an even one.
func (s *System) Rescale(counts []float64, total float64) {
	sum := 0.0
	for _, count := range counts {
		sum += count
	}
	if !(sum > math.SmallestNonzeroFloat64*Countless) {
		copy(counts, s.Start)
		sum = s.Count(s.Everyone())
	}
	if sum == 0 {
		formula.Fill(counts, 1)
		sum = float64(len(counts))
	}
	for class, count := range counts {
		counts[class] = total * (count / sum)
	}
}

// Check refuses runs in which a cell had no value, and warns if a cell or a total had to be held.
func (p *Population) Check() error {
	warnings := &p.system.Warnings
	if p.undefined {
		return report.Errorf(report.BadFormula, "model.matrix", "A cell's formula has no value at the rates or the counts of some step. "+
			"Look for a division by zero, or the log or root of a negative number, and keep it in range with min or max.")
	}
	if p.negative && !warnings.Has("negative-cell") {
		warnings.Caution("negative-cell", "model.matrix", "A cell's formula falls below 0 at some steps, and is then taken as 0. Check that it holds at such rates and counts.")
	}
	if p.exploded && !warnings.Has("explodes") {
		warnings.Caution("explodes", "years", "The population grows beyond all meaning, and is held at 10¹⁰⁰. Look fewer years ahead, or set a ceiling.")
	}
	return nil
}
