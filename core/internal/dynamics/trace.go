package dynamics

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// mostTraced limits the numbers that a trace keeps, to about 160 MB.
const mostTraced = 2e7

// steepest is a slope beyond which a formula is taken to have none.
const steepest = 1e200

// Trace follows schedules through one batch of futures and keeps each step's working, so that a backward pass can give
// slopes by every purchase.
type Trace struct {
	// Totals is the group's count, by step from 0 and then by lane.
	Totals []float64
	// Reach is the same, but if the group is everyone it is taken before the ceiling, so it has a slope even there.
	Reach []float64

	system     *System
	population *Population
	futures    *Futures
	course     *Course
	frames     []*frame
	// Scratch for the backward pass. worth is the slope by each class's count and then by the total, all by lane.
	worth   []float64
	slopes  *formula.Sheet
	byUnits [][]float64
}

// MostLanes is the number of futures whose trace over some steps would fit in memory.
func (s *System) MostLanes(steps int) int { return mostTraced / (steps * s.Width()) }

// CheckTrace refuses a trace that would not fit in memory.
func (s *System) CheckTrace(lanes, steps int) error {
	if lanes > s.MostLanes(steps) {
		return report.Errorf(report.TooLarge, "years", "This model has so many cells that it can be followed for only %d steps, not %d. Look fewer years ahead, or merge some stages.", s.MostLanes(lanes), steps)
	}
	return nil
}

// NewTrace counts a group over some steps, of which the first are paid for.
func (s *System) NewTrace(f *Futures, group lifecycle.Group, paid, steps int) *Trace {
	lanes := f.Lanes()
	tr := &Trace{
		Totals: make([]float64, (steps+1)*lanes), Reach: make([]float64, (steps+1)*lanes),
		system: s, population: s.NewPopulation(group, lanes, false), futures: f, course: s.Follow(Plan{}, Unlimited(paid), steps), frames: make([]*frame, steps),
		worth: make([]float64, (s.Ages.Size+1)*lanes), slopes: s.step.NewSheet(lanes), byUnits: NewSchedule(steps, kindsOfUnit*len(s.Actions)),
	}
	tr.population.Start(f, tr.course)
	for t := f.From; t < steps; t++ {
		tr.frames[t] = s.newFrame(lanes)
		tr.population.condition(tr.frames[t], t, true)
	}
	return tr
}

// Wobble adds a smooth stand-in for the luck of individuals.
func (tr *Trace) Wobble() {
	variance := tr.system.demographicVariance()
	for t := tr.futures.From; t < len(tr.frames); t++ {
		tr.frames[t].wobble = tr.system.newWobble(tr.futures, t, variance)
	}
}

// System is the one that it follows.
func (tr *Trace) System() *System { return tr.system }

// Futures is the batch that it follows.
func (tr *Trace) Futures() *Futures { return tr.futures }

// Group is the one that it counts.
func (tr *Trace) Group() lifecycle.Group { return tr.population.group }

// Steps is the number that it follows.
func (tr *Trace) Steps() int { return len(tr.frames) }

// Check is the population's, for the last run.
func (tr *Trace) Check() error { return tr.population.Check() }

// Run follows a schedule, with the corners of caps and ceilings rounded by softness. It reports false if a cell had no value.
func (tr *Trace) Run(schedule Schedule, softness float64) bool {
	tr.course.set(schedule)
	return tr.run(tr.course, softness)
}

// RunPlan follows a plan exactly through a single future, and gives all that it bought, by its rules too.
func (tr *Trace) RunPlan(plan Plan, terms Terms) Schedule {
	tr.run(tr.system.Follow(plan, terms, tr.Steps()), 0)
	bought := plan.Schedule.Clone()
	for a := 0; len(plan.Rules) > 0 && a < len(bought); a++ {
		account := tr.population.ledger.accounts[a]
		for t := 0; account != nil && t < terms.Paid; t++ {
			bought[a][t] += account.bought[t][0]
		}
	}
	return bought
}

func (tr *Trace) run(course *Course, softness float64) bool {
	p, lanes := tr.population, tr.population.lanes
	p.softness = softness
	p.exploded, p.undefined, p.negative = false, false, false
	p.Start(tr.futures, course)
	p.recall(tr.Totals)
	copy(tr.Reach, tr.Totals[:(tr.futures.From+1)*lanes])
	everyone := p.group == tr.system.Everyone()
	for t := tr.futures.From; t < len(tr.frames); t++ {
		frame, totals := tr.frames[t], tr.Totals[(t+1)*lanes:(t+2)*lanes]
		p.advance(frame, course, t)
		p.count(frame, totals)
		if everyone {
			totals = frame.reach
		}
		copy(tr.Reach[(t+1)*lanes:], totals)
	}
	return !p.undefined
}

// Deeds is what each action did at one step.
type Deeds struct {
	Removed, Released []float64
	// InForce is the units, after fading and coverage.
	InForce []float64
	// Spared is what the removals left of each class.
	Spared []float64
}

// Deeds is for a step of the last run through a single future.
func (tr *Trace) Deeds(t int) Deeds {
	s, count := tr.system, len(tr.system.Actions)
	registers, outputs := s.tally.Registers(), make([]float64, 3*count+s.Ages.Size)
	copy(registers, tr.frames[t].sheet.Inputs(0, s.inputs.count))
	s.tally.Run(registers, outputs)
	return Deeds{outputs[:count], outputs[count : 2*count], outputs[2*count : 3*count], outputs[3*count:]}
}

// Counts is by class at the start of a step of that run.
func (tr *Trace) Counts(t int) []float64 {
	return slices.Clone(tr.frames[t].sheet.Inputs(0, tr.system.Ages.Size))
}

// Rates is the value of each flow at a step of that run.
func (tr *Trace) Rates(t int) []float64 { return tr.system.flowsOf(tr.frames[t].sheet) }

// Back takes the slope of some result by each entry of Reach in the last run, and fills in its slope by each purchase
// that is still to come.
func (tr *Trace) Back(byReach []float64, byPurchase Schedule) {
	s, lanes := tr.system, tr.population.lanes
	clear(tr.worth)
	from, to := s.Ages.Classes(tr.Group())
	for t := len(tr.frames) - 1; t >= s.Now(); t-- {
		direct := byReach[(t+1)*lanes : (t+2)*lanes]
		if tr.Group() == s.Everyone() {
			copy(tr.worth[s.Ages.Size*lanes:], direct)
		} else {
			for i := from * lanes; i < to*lanes; i++ {
				tr.worth[i] += direct[i%lanes]
			}
		}
		tr.backThroughLimit(t)
		tr.backThroughStep(t)
	}
	tr.course.pull(tr.byUnits, byPurchase)
}

// backThroughLimit undoes counts·h(N)/N, where N is their sum and h the wobble and the ceiling. It starts with the slope by
// the reach in the total's place.
func (tr *Trace) backThroughLimit(t int) {
	f, lanes, n := tr.frames[t], tr.population.lanes, tr.system.Ages.Size
	byTotal := tr.worth[n*lanes:]
	for lane, flows := range f.sheet.Output(tr.system.totalOutput()) {
		byTotal[lane] *= f.byFlows[lane]
		if f.total[lane] == flows || !(flows > 0) {
			continue
		}
		mean, scale := 0.0, f.total[lane]/flows
		for class := range n {
			mean += tr.worth[class*lanes+lane] * f.sheet.Output(class)[lane] / flows
			tr.worth[class*lanes+lane] *= scale
		}
		byTotal[lane] += (f.byReach[lane]*f.byFlows[lane] - scale) * mean
	}
}

// backThroughStep turns worth after the flows of step t into worth at its start, and fills the step's byUnits.
func (tr *Trace) backThroughStep(t int) {
	s, lanes, n := tr.system, tr.population.lanes, tr.system.Ages.Size
	tr.frames[t].sheet.Back(tr.worth, tr.slopes, tr.population.softness)
	slopes := tr.slopes.Inputs(0, n+unitsWithSlopes*len(s.Actions))
	for i, slope := range slopes {
		if !(math.Abs(slope) <= steepest) {
			slopes[i] = 0
		}
	}
	copy(tr.worth, slopes[:n*lanes])
	clear(tr.worth[n*lanes:])
	for i := range unitsWithSlopes * len(s.Actions) {
		sum := 0.0
		for _, slope := range slopes[(n+i)*lanes : (n+i+1)*lanes] {
			sum += slope
		}
		tr.byUnits[t][i] = sum
	}
}
