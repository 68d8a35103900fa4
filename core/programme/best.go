package programme

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Limits on a search.
const (
	mostYears       = 200
	mostChoices     = 5000 // actions × years
	mostWork    int = 4e6  // steps × the operations in each
)

// alreadySteady is the share of the money that a programme may spend differently from the steady one, and still be it.
const alreadySteady = 1e-3

// Request gives a budget, a target, or both.
type Request struct {
	Setting
	Budget *model.Budget `json:"budget,omitempty"`
	// Target asks for the least present cost that keeps the count at or beyond it. Without it, the final count is taken
	// as far toward the model's goal as the budget allows.
	Target   *model.Target      `json:"target,omitempty"`
	Progress func(done float64) `json:"-"`
}

// Result is the best programme that was found. If the target is out of reach, it is the one that comes nearest.
type Result struct {
	Plan
	NoAction Path `json:"noAction"`
	// Guarantee is "exact" if no schedule is better, and "searched" if a better one may exist.
	Guarantee string `json:"guarantee" enum:"exact,searched"`
	// Steady is the best programme that keeps each action at one level. It is null if nothing is bought.
	Steady *Steady `json:"steady"`
	// Shortfall is null unless the target is out of reach.
	Shortfall *Shortfall      `json:"shortfall"`
	Warnings  []model.Warning `json:"warnings"`
}

// Plan is a schedule and its outcome.
type Plan struct {
	// Schedule is the units bought, by action and then by step.
	Schedule [][]float64 `json:"schedule"`
	// Reachable is false only if there is a target and the plan misses it. A decision judges its own on the futures.
	Reachable bool `json:"reachable"`
	Outcome
}

// Steady has one level for each action, which may change once: at the target's year, or else after a first year that
// pays for one-off works and set-up costs.
type Steady struct {
	Plan
	// Same is true if the best programme is already steady, to within a thousandth.
	Same bool `json:"same"`
	// Loss is how much less far toward the goal its final count is, and ExtraCost how much more its present cost is.
	Loss      float64 `json:"loss"`
	ExtraCost float64 `json:"extraCost"`
}

// Best searches for the best schedule.
func Best(request Request) (Result, error) {
	f, err := newPlanningForecaster(request.Setting, request.Budget)
	if err != nil {
		return Result{}, err
	}
	a, err := f.aimAtOwnRates(request.Target)
	if err != nil {
		return Result{}, err
	}
	result := Result{}
	result.NoAction, err = f.idle()
	if err != nil {
		return Result{}, err
	}
	p := f.pose(a, work.New(work.Request))
	progress := report.Progress(request.Progress)
	steady, best := solveSteadyThenFree(a, p, progress.Part(0, 0.8))
	result.Schedule = best.Schedule
	result.Reachable = best.Met
	result.Guarantee = guarantee(best.Exact)
	result.Outcome, err = f.assess(dynamics.Plan{Schedule: best.Schedule})
	if err != nil {
		return Result{}, err
	}
	buys := f.apart(best.Schedule, f.nothing().Schedule) > 0
	if buys {
		result.Steady = f.steadiness(result.Plan, steady)
	}
	if !best.Met {
		p.Progress = progress.Part(0.8, 1)
		result.Shortfall = f.explain(p, best, request.Target.By)
	} else if !buys && request.Target != nil {
		f.model.Warnings.Note("already-met", "target", "The target is met with no action, so nothing need be spent.")
	}
	f.warnOfMassRemoval(result.Outcome)
	a.caution(f, result.Outcome, result.Totals)
	result.Warnings = f.model.Warnings.List()
	return result, nil
}

func guarantee(exact bool) string {
	if exact {
		return "exact"
	}
	return "searched"
}

// newPlanningForecaster also refuses a setting that cannot be searched.
func newPlanningForecaster(setting Setting, budget *model.Budget) (*forecaster, error) {
	years := setting.Years
	count := len(setting.Model.Actions)
	if err := cmp.Or(lifecycle.CheckCount(years, 1, mostYears, "years", "the number of years"), lifecycle.CheckCount(setting.After, 0, mostYears, "after", "the number of years after the money stops")); err != nil {
		return nil, err
	}
	if count*years > mostChoices {
		return nil, report.Errorf(report.TooLarge, "years", "%s over %d years make %d choices, and the limit is %d. Plan for fewer years, or with fewer actions.", report.Count(count, "action"), years, count*years, mostChoices)
	}
	f, err := newForecaster(setting, budget)
	if err != nil {
		return nil, err
	}
	if allowed := mostWork / f.trace.System().Work(); f.steps() > allowed {
		return nil, report.Errorf(report.TooLarge, "years", "This model has so many cells and effects that it can be planned for only %d steps, not %d. Plan for fewer years, or merge some stages.", allowed, f.steps())
	}
	if f.now() == years {
		return nil, report.Errorf(report.OutOfRange, "years", "Every %s of the programme has been recorded, so there is nothing left to plan. Make it longer, or start the next one.", f.model.StepName())
	}
	_, _, err = lifecycle.Targets(f.model.Actions)
	return f, err
}

// aimAtOwnRates is a target if there is one, and otherwise the count.
func (f *forecaster) aimAtOwnRates(target *model.Target) (aim, error) {
	if target == nil {
		return newCountAim(f, Problem{})
	}
	if err := f.checkTarget(target); err != nil {
		return nil, err
	}
	return targetAim{leastCost{marks: f.targetMarks(*target)}, *target}, nil
}

// pose is the search for an aim, at the model's own rates.
func (f *forecaster) pose(a aim, allowance *work.Allowance) scheduling.Problem {
	return scheduling.Problem{Trace: f.trace, Actions: f.model.Actions, Terms: f.terms, Marks: a.scoredOn(), Turn: a.deadline(), Work: allowance}
}

// solveSteadyThenFree finds the best steady schedule, and from there the best of all.
func solveSteadyThenFree(a aim, p scheduling.Problem, progress report.Progress) (steady, best scheduling.Found) {
	level := p
	level.Steady = true
	level.Progress = progress.Part(0, 0.25)
	steady = a.solve(level)
	if p.Steady {
		steady.Exact = false // it is only the best of the steady ones
		return steady, steady
	}
	p.Progress = progress.Part(0.25, 1)
	return steady, a.solve(p, steady.Schedule)
}

func (f *forecaster) steadiness(best Plan, found scheduling.Found) *Steady {
	steady := Plan{found.Schedule, found.Met, f.outcome(dynamics.Plan{Schedule: found.Schedule})}
	return &Steady{steady, f.apart(best.Schedule, steady.Schedule) <= alreadySteady, f.model.Goal*(best.Final-steady.Final) + 0, steady.PresentCost - best.PresentCost}
}
