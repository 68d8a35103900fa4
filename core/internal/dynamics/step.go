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
	frame  *frame
	// dealer is nil unless individuals have their own luck.
	dealer       *dealer
	ledger       ledger
	catastrophes []uint64 // their subjects
	softness     float64  // by which corners are rounded
	// Whether a total has been held at Countless, a cell has had no value, or one has been negative.
	exploded, undefined, negative bool
}

// frame is the working of one step, which its backward pass needs. Its lists are by lane.
type frame struct {
	sheet *formula.Sheet
	// wobble is nil unless the total has a smooth stand-in for the luck of individuals.
	wobble *wobble
	// reach is the total before the ceiling, and total after it. byReach and byFlows are the slopes of the total by the
	// reach, and of the reach by the sum of the flows.
	reach, total, byReach, byFlows []float64
}

func (s *System) newFrame(lanes int) *frame {
	list := func() []float64 { return make([]float64, lanes) }
	return &frame{sheet: s.step.NewSheet(lanes), reach: list(), total: list(), byReach: list(), byFlows: list()}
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
		for lane, count := range p.class(class) {
			totals[lane] += count
		}
	}
}

// Run follows a course through a batch, and fills in the group's count, by step from 0 and then by lane.
func (p *Population) Run(f *Futures, c *Course, totals []float64) {
	p.Start(f, c)
	p.recall(totals)
	for t := f.From; t < len(totals)/p.lanes-1; t++ {
		p.Step(c, t)
		p.count(p.frame, totals[(t+1)*p.lanes:(t+2)*p.lanes])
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
func (p *Population) count(f *frame, totals []float64) {
	if p.group == p.system.Everyone() {
		copy(totals, f.total)
	} else {
		p.Total(p.group, totals)
	}
}

// Step moves the counts through step t of a course.
func (p *Population) Step(c *Course, t int) {
	if p.frame == nil {
		p.frame = p.system.newFrame(p.lanes)
	}
	p.condition(p.frame, t, !c.Unharmed)
	p.advance(p.frame, c, t)
}

// condition gives a frame what each future holds at a step, whatever the plan.
func (p *Population) condition(f *frame, t int, harmed bool) {
	s, in, keys := p.system, &p.system.inputs, p.futures.Keys
	f.sheet.Fill(in.step, float64(t))
	for k, values := range p.futures.Drawn {
		copy(f.sheet.Inputs(in.drawn[k], 1), values)
	}
	if len(s.years.columns) > 0 {
		for lane, key := range keys {
			p.years[lane] = s.nextYear(key, t, p.years[lane])
		}
	}
	for _, c := range s.years.columns {
		values := f.sheet.Inputs(c.variable, 1)
		for lane, year := range p.years {
			values[lane] = c.values[year]
		}
	}
	for i, c := range s.striking() {
		struck := f.sheet.Inputs(in.strikes+i, 1)
		for lane, key := range keys {
			struck[lane] = strikes(c, chance(key, t, p.catastrophes[i]))
		}
	}
	for i, impact := range s.Impacts {
		f.sheet.Fill(in.impacts+i, 0)
		if impact.Acts(t) && (harmed || t < s.Now()) { // what has happened cannot be undone
			f.sheet.Fill(in.impacts+i, 1)
		}
	}
	f.sheet.Settle()
}

// advance is the one step. It buys, removes, releases, works out the rates, multiplies by them, and applies any ceiling.
func (p *Population) advance(f *frame, c *Course, t int) {
	s := p.system
	copy(f.sheet.Inputs(0, s.Ages.Size), p.counts)
	f.sheet.Fill(s.inputs.units, c.units[t]...)
	if len(c.rules) > 0 {
		p.followRules(f, c, t)
	}
	f.sheet.Run(p.softness)
	f.sheet.CopyOutputs(0, p.counts)
	copy(f.reach, f.sheet.Output(s.totalOutput()))
	p.checkCells(f)
	if p.dealer != nil {
		p.dealer.deal(p, f, t)
	}
	p.limit(f)
	if p.futures.pinned && t < s.Now() && s.Record[t].Count != nil {
		f.total[0], f.reach[0] = *s.Record[t].Count, *s.Record[t].Count
		s.Rescale(p.counts, *s.Record[t].Count)
	}
}

// isDefined is false for NaN, and for a total that only a rate with no meaning could give.
func isDefined(total float64) bool { return total <= Countless*lifecycle.MaxNumber }

// checkCells empties any lane in which a cell had no value.
func (p *Population) checkCells(f *frame) {
	least := f.sheet.Output(p.system.leastCellOutput())
	for lane, total := range f.reach {
		if least[lane] < -lifecycle.Slack {
			p.negative = true
		}
		if isDefined(total) {
			continue
		}
		p.undefined = true
		f.reach[lane] = 0
		for i := lane; i < len(p.counts); i += p.lanes {
			p.counts[i] = 0
		}
	}
}

// limit scales all the classes together, for any wobble and then for the ceiling.
func (p *Population) limit(f *frame) {
	ceiling := p.system.Ceiling
	corner := ceiling * (1 - p.softness)
	for lane, flows := range f.reach {
		reach, byFlows := flows, 1.0
		if f.wobble != nil {
			reach, byFlows = f.wobble.apply(lane, flows)
		}
		total, byReach := reach, 1.0
		if reach > corner {
			total, byReach = formula.Soften(reach, ceiling, p.softness)
			p.exploded = p.exploded || ceiling == Countless
		}
		f.reach[lane], f.total[lane], f.byReach[lane], f.byFlows[lane] = reach, total, byReach, byFlows
		if total == flows {
			continue
		}
		scale := total / flows
		for i := lane; i < len(p.counts); i += p.lanes {
			p.counts[i] *= scale
		}
	}
}

// Rescale makes some counts by class add up to a total. If there are none, they take today's mix.
func (s *System) Rescale(counts []float64, total float64) {
	sum := 0.0
	for _, count := range counts {
		sum += count
	}
	if !(sum > math.SmallestNonzeroFloat64*Countless) {
		copy(counts, s.Start)
		sum = s.Count(s.Everyone())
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
