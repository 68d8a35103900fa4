package dynamics

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Trace follows schedules and keeps each step's working, so that a backward pass can give slopes by every purchase.
type Trace struct {
	*Population
	// Totals is the group's count at each step from 0.
	Totals []float64
	// Reach is the same, but if the group is everyone it is taken before the ceiling, so it has a slope even there.
	Reach []float64

	group   lifecycle.Group
	course  *Course
	frames  []*frame
	after   [][]float64 // the counts after each step
	byUnits [][]float64
	// Scratch for the backward pass. worth is the slope by each class's count.
	worth, byFlow, byMoved, byRateInput, byMoveInput []float64
}

// CheckTrace refuses a trace that would not fit in memory.
func (s *System) CheckTrace(steps int) error {
	const most = 2e7
	if steps*s.Work() > most {
		return report.Errorf(report.TooLarge, "years", "This model has so many cells that it can be followed for only %d steps, not %d. Look fewer years ahead, or merge some stages.", most/s.Work(), steps)
	}
	return nil
}

// NewTrace counts a group over some steps, of which the first are paid for.
func (s *System) NewTrace(group lifecycle.Group, paid, steps int) *Trace {
	tr := &Trace{
		Population: s.NewPopulation(), Totals: make([]float64, steps+1), Reach: make([]float64, steps+1), group: group, course: s.newCourse(paid, steps),
		worth: make([]float64, s.Ages.Size), byFlow: make([]float64, len(s.Flows)+1), byMoved: make([]float64, s.Ages.Size+3*len(s.Actions)),
		byRateInput: s.rates.Registers(), byMoveInput: s.moves.Registers(),
	}
	for range steps {
		tr.frames, tr.after = append(tr.frames, s.newFrame()), append(tr.after, make([]float64, s.Ages.Size))
		tr.byUnits = append(tr.byUnits, make([]float64, 2*len(s.Actions)))
	}
	return tr
}

// Run follows a schedule from today, with the corners of caps and ceilings rounded by softness. It reports false if a
// cell had no value.
func (tr *Trace) Run(schedule Schedule, softness float64) bool {
	tr.course.set(schedule)
	tr.Restart()
	tr.softness, tr.exploded, tr.undefined, tr.negative = softness, false, false, false
	tr.follow()
	return !tr.undefined
}

func (tr *Trace) follow() {
	tr.Totals[0] = tr.Total(tr.group)
	tr.Reach[0] = tr.Totals[0]
	everyone := tr.group == tr.Everyone()
	for t, frame := range tr.frames {
		tr.frame = frame
		tr.Totals[t+1], tr.Reach[t+1] = tr.Step(tr.course, t), frame.unclipped
		if copy(tr.after[t], tr.Counts); !everyone {
			tr.Totals[t+1] = tr.Total(tr.group)
			tr.Reach[t+1] = tr.Totals[t+1]
		}
	}
}

// Moved is what an action really removed and released at a step of the last run.
func (tr *Trace) Moved(action, t int) (removed, released float64) {
	moved := tr.frames[t].moved[tr.Ages.Size+len(tr.Actions):]
	return moved[action], moved[len(tr.Actions)+action]
}

// Rates is the value of each flow at a step of the last run.
func (tr *Trace) Rates(t int) []float64 { return tr.frames[t].flows }

// Effort is the money that was in force for an action at a step of the last run, after fading and coverage.
func (tr *Trace) Effort(action, t int) float64 { return tr.frames[t].moved[tr.Ages.Size+action] }

// Back takes the slope of some result by each entry of Reach in the last run, and fills in its slope by each purchase.
func (tr *Trace) Back(byReach []float64, byPurchase Schedule) {
	clear(tr.worth)
	from, to := tr.Ages.Classes(tr.group)
	everyone := tr.group == tr.Everyone()
	for t := len(tr.frames) - 1; t >= 0; t-- {
		if everyone {
			tr.backThroughCeiling(t)
		}
		for class := from; class < to; class++ {
			tr.worth[class] += byReach[t+1]
		}
		if !everyone {
			tr.backThroughCeiling(t)
		}
		tr.backThroughStep(t)
	}
	tr.course.pull(tr.byUnits, byPurchase)
}

// backThroughCeiling undoes counts·h(N)/N, where N is their total and h the ceiling.
func (tr *Trace) backThroughCeiling(t int) {
	f := tr.frames[t]
	if f.clipped == f.unclipped {
		return
	}
	mean, scale := 0.0, f.clipped/f.unclipped
	for class, count := range tr.after[t] {
		mean += tr.worth[class] * count / f.clipped
	}
	for class := range tr.worth {
		tr.worth[class] = scale*tr.worth[class] + (f.passing-scale)*mean
	}
}

// backThroughStep turns worth after the flows of step t into worth at its start, and fills the step's byUnits.
func (tr *Trace) backThroughStep(t int) {
	f, n, worth := tr.frames[t], len(tr.worth), tr.worth
	byCount := tr.byMoved[:n]
	clear(byCount)
	for k, flow := range tr.Flows {
		tr.byFlow[k] = worth[flow.Row] * f.moved[flow.Column]
		byCount[flow.Column] += worth[flow.Row] * f.flows[k]
	}
	if tr.Future.luck != nil {
		floats.Mul(tr.byFlow[:len(tr.Flows)], tr.Future.luck[t])
	}
	tr.rates.Back(f.rateRegisters, tr.byFlow, tr.byRateInput, tr.softness)
	for class, slope := range tr.byRateInput[tr.inputs.counts:tr.inputs.step] {
		byCount[class] += slope
	}
	tr.response.Chain(f.slopes, tr.byRateInput[tr.inputs.pushed:], tr.byMoved[n:n+len(tr.Actions)])
	tr.moves.Back(f.moveRegisters, tr.byMoved, tr.byMoveInput, tr.softness)
	for i, slope := range tr.byMoveInput[:n+2*len(tr.Actions)] {
		if !(math.Abs(slope) <= 1e200) { // a formula has no slope here
			tr.byMoveInput[i] = 0
		}
	}
	copy(worth, tr.byMoveInput[:n])
	copy(tr.byUnits[t], tr.byMoveInput[n:])
}

// From takes one step, with no action, from any counts, and gives the next. The trace must be one step long.
func (tr *Trace) From(counts []float64) (next []float64, defined bool) {
	copy(tr.Counts, counts)
	tr.undefined = false
	tr.follow()
	return tr.after[0], !tr.undefined
}

// Pull takes weights on the counts that From gave. It gives the slope of their sum by each count that it started from,
// and by each of the system's extra rates. The first list is valid until the next call.
func (tr *Trace) Pull(weights []float64, rates []lifecycle.Rate) (byCount, byRate []float64) {
	copy(tr.worth, weights)
	tr.backThroughCeiling(0)
	tr.backThroughStep(0)
	for _, rate := range rates {
		byRate = append(byRate, tr.byRateInput[tr.inputs.pushed+tr.response.Position(rate.Name)])
	}
	return tr.worth, byRate
}
