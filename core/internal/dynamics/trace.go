package dynamics

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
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
	frames     []*formula.Sheet // by step
	// Scratch for the backward pass. worth is the slope by each class's count and then by the reach, all by lane.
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
	return s.newTrace(s.step, f, group, paid, steps)
}

// NewWobblingTrace has a smooth stand-in for the luck of individuals.
func (s *System) NewWobblingTrace(f *Futures, group lifecycle.Group, paid, steps int) *Trace {
	return s.newTrace(s.wobblingStep(), f, group, paid, steps)
}

func (s *System) newTrace(step *formula.Program, f *Futures, group lifecycle.Group, paid, steps int) *Trace {
	lanes := f.Lanes()
	tr := &Trace{
		Totals: make([]float64, (steps+1)*lanes), Reach: make([]float64, (steps+1)*lanes),
		system: s, population: s.NewPopulation(group, lanes, false), futures: f, course: s.Follow(Plan{}, Unlimited(paid), steps), frames: make([]*formula.Sheet, steps),
		worth: make([]float64, (s.Ages.Size+1)*lanes), slopes: step.NewSheet(lanes), byUnits: NewSchedule(steps, kindsOfUnit*len(s.Actions)),
	}
	tr.population.Start(f, tr.course)
	for t := f.From; t < steps; t++ {
		tr.frames[t] = step.NewSheet(lanes)
		for lane, key := range f.Keys {
			tr.frames[t].Inputs(s.inputs.wobble, 1)[lane] = doubt.Score(chance(key, t, wobbling))
		}
		tr.population.condition(tr.frames[t], t, true)
	}
	return tr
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
	p := tr.population
	lanes := tr.population.lanes
	p.softness = softness
	p.exploded, p.undefined, p.negative = false, false, false
	p.Start(tr.futures, course)
	p.recall(tr.Totals)
	copy(tr.Reach, tr.Totals[:(tr.futures.From+1)*lanes])
	everyone := p.group == tr.system.Everyone()
	for t := tr.futures.From; t < len(tr.frames); t++ {
		totals := tr.Totals[(t+1)*lanes : (t+2)*lanes]
		p.advance(tr.frames[t], course, t)
		p.count(totals)
		if everyone {
			totals = p.reach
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
	Spared         []float64
	Income, Damage float64
}

// Deeds is for a step of the last run through a single future.
func (tr *Trace) Deeds(t int) Deeds {
	count := len(tr.system.Actions)
	money := 3*count + tr.system.Ages.Size
	outputs := tr.rework(t, tr.system.deeds(), money+moneyOutputs)
	return Deeds{outputs[:count], outputs[count : 2*count], outputs[2*count : 3*count], outputs[3*count : money], outputs[money+incomeOutput], outputs[money+damageOutput]}
}

// rework gives the first outputs of another of the system's programs, from a step's inputs.
func (tr *Trace) rework(t int, program *formula.Program, count int) []float64 {
	sheet := program.NewSheet(1)
	inputs := tr.system.inputs.count
	sheet.Fill(0, tr.frames[t].Inputs(0, inputs)...)
	sheet.Settle()
	sheet.Run(0)
	outputs := make([]float64, count)
	sheet.CopyOutputs(0, outputs)
	return outputs
}

// Counts is by class at the start of a step of that run.
func (tr *Trace) Counts(t int) []float64 {
	return slices.Clone(tr.frames[t].Inputs(0, tr.system.Ages.Size))
}

// Rates is the value of each flow at a step of that run.
func (tr *Trace) Rates(t int) []float64 {
	return tr.rework(t, tr.system.ratesOnly(), len(tr.system.Flows))
}

// Arrived is the number that come into each class from outside at a step of that run.
func (tr *Trace) Arrived(t int) []float64 {
	s := tr.system
	arrived := make([]float64, s.Ages.Size)
	if len(s.Arrivals) == 0 {
		return arrived
	}
	outputs := tr.rework(t, s.ratesOnly(), s.arrivalOutput(len(s.Arrivals)))
	for k := range s.Arrivals {
		arrived[s.joins(k)] += outputs[s.arrivalOutput(k)]
	}
	return arrived
}

// Back takes the slope of some result by each entry of Reach in the last run, and fills in its slope by each purchase
// that is still to come.
func (tr *Trace) Back(byReach []float64, byPurchase Schedule) {
	s := tr.system
	lanes := tr.population.lanes
	clear(tr.worth)
	from, to := s.Ages.Classes(tr.Group())
	for t := len(tr.frames) - 1; t >= s.Now(); t-- {
		direct := byReach[(t+1)*lanes : (t+2)*lanes]
		if tr.Group() == s.Everyone() {
			copy(tr.worth[s.Ages.Size*lanes:], direct)
		} else {
			for class := from; class < to; class++ {
				formula.AddScaled(tr.worth[class*lanes:(class+1)*lanes], 1, direct)
			}
		}
		tr.backThroughStep(t)
	}
	tr.course.pull(tr.byUnits, byPurchase)
}

// backThroughStep turns worth at the end of step t into worth at its start, and fills the step's byUnits.
func (tr *Trace) backThroughStep(t int) {
	n := tr.system.Ages.Size
	lanes := tr.population.lanes
	tr.frames[t].Back(tr.worth, tr.slopes, tr.population.softness)
	for v := range n + unitsWithSlopes*len(tr.system.Actions) {
		slopes := tr.slopes.Inputs(v, 1)
		sum := formula.Total(slopes)
		if !(math.Abs(sum) <= steepest) {
			sum = dropSteep(slopes)
		}
		if v >= n {
			tr.byUnits[t][v-n] = sum
		}
	}
	copy(tr.worth, tr.slopes.Inputs(0, n))
	clear(tr.worth[n*lanes:])
}

// dropSteep sets to 0 the slopes that do not exist, and gives the sum of the rest.
func dropSteep(slopes []float64) (sum float64) {
	for lane, slope := range slopes {
		if !(math.Abs(slope) <= steepest) {
			slopes[lane] = 0
		}
		sum += slopes[lane]
	}
	return sum
}
