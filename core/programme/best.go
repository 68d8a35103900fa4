package programme

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Limits on a search.
const (
	mostYears       = 200
	mostChoices     = 5000 // actions × years
	mostWork    int = 2e6  // steps × the operations in each
)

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
	// Reachable is false only if there is a target and the schedule misses it.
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

// Shortfall explains a target that is out of reach.
type Shortfall struct {
	// Nearest is the best count that can be reached by the target's year and held.
	Nearest float64 `json:"nearest"`
	// Obstacles are clauses that name what stands in the way.
	Obstacles []string `json:"obstacles"`
	// Needed is the least budget, in the terms of the one given, that would do. It is null if none would.
	Needed *model.Budget `json:"needed"`
}

// Best searches for the best schedule.
func Best(request Request) (Result, error) {
	f, problem, err := pose(request)
	if err != nil {
		return Result{}, err
	}
	result, progress := Result{Guarantee: "searched"}, report.Progress(request.Progress)
	if result.NoAction, err = f.idle(); err != nil {
		return Result{}, err
	}
	steady, best := search(problem, progress.Part(0, 0.8))
	if result.Schedule, result.Reachable = best.Schedule, best.Met; best.Exact {
		result.Guarantee = "exact"
	}
	if result.Outcome, err = f.assess(best.Schedule); err != nil {
		return Result{}, err
	}
	if result.Cost > 0 {
		result.Steady = f.steadiness(result.Plan, Plan{steady.Schedule, steady.Met, f.outcome(steady.Schedule)})
	}
	switch {
	case !best.Met:
		result.Shortfall = f.explain(problem, best, progress.Part(0.8, 1))
	case problem.Target == nil:
		f.warnOfUnspent(problem, result.Plan)
	case result.Cost == 0:
		f.Warnings.Note("already-met", "target", "The target is met with no action, so nothing need be spent.")
	}
	f.warnOfEndGame(result.Plan, problem.Target)
	result.Warnings = f.Warnings.List()
	return result, nil
}

// search finds the best steady schedule, and from there the best of all.
func search(p scheduling.Problem, progress report.Progress) (steady, best scheduling.Found) {
	level := p
	level.Steady = true
	steady = level.Solve(progress.Part(0, 0.25))
	return steady, p.Solve(progress.Part(0.25, 1), steady.Schedule)
}

// pose checks a request.
func pose(request Request) (*forecaster, scheduling.Problem, error) {
	var p scheduling.Problem
	years, count := request.Years, len(request.Model.Actions)
	if err := cmp.Or(lifecycle.CheckCount(years, 1, mostYears, "years", "the number of years"), lifecycle.CheckCount(request.After, 0, mostYears, "after", "the number of years after the money stops")); err != nil {
		return nil, p, err
	}
	if count*years > mostChoices {
		return nil, p, report.Errorf(report.TooLarge, "years", "%s over %d years make %d choices, and the limit is %d. Plan for fewer years, or with fewer actions.", report.Count(count, "action"), years, count*years, mostChoices)
	}
	f, err := newForecaster(request.Setting)
	if err != nil {
		return nil, p, err
	}
	if allowed := mostWork / f.Work(); f.steps() > allowed {
		return nil, p, report.Errorf(report.TooLarge, "years", "This model has so many cells and effects that it can be planned for only %d steps, not %d. Plan for fewer years, or merge some stages.", allowed, f.steps())
	}
	if _, _, err := lifecycle.Targets(f.Actions); err != nil {
		return nil, p, err
	}
	budget, none := cmp.Or(request.Budget, &model.Budget{}), new(math.Inf(1))
	p = scheduling.Problem{
		System: f.System, Actions: f.Actions, Group: f.group, Paid: years, Steps: years + request.After, Discount: request.Discount,
		Yearly: *cmp.Or(budget.Yearly, none), Total: *cmp.Or(budget.Total, none), Target: request.Target,
	}
	if request.Target == nil && budget.Yearly == nil && budget.Total == nil {
		return nil, p, report.Errorf(report.Missing, "budget", "A programme needs a budget or a target. Give a yearly or a total budget, or a count to reach.")
	}
	if request.Target != nil {
		p.Turn = request.Target.By
	}
	return f, p, cmp.Or(checkBudget(*budget), f.checkTarget(request.Target))
}

func checkBudget(budget model.Budget) error {
	return cmp.Or(lifecycle.CheckAmount(*cmp.Or(budget.Yearly, new(0.0)), "budget.yearly", "the yearly budget"), lifecycle.CheckAmount(*cmp.Or(budget.Total, new(0.0)), "budget.total", "the total budget"))
}

func (f *forecaster) steadiness(best, steady Plan) *Steady {
	return &Steady{steady, f.apart(best.Schedule, steady.Schedule) <= 1e-3, f.Goal*(best.Final-steady.Final) + 0, steady.PresentCost - best.PresentCost}
}

// explain says how near the nearest schedule comes, what stops it, and what budget would do.
func (f *forecaster) explain(p scheduling.Problem, nearest scheduling.Found, progress report.Progress) *Shortfall {
	s := &Shortfall{Nearest: f.worst(f.outcome(nearest.Schedule).Totals[p.Target.By:])}
	rich, enough := p, nearest
	if rich.Yearly, rich.Total = math.Inf(1), math.Inf(1); rich.Yearly != p.Yearly || rich.Total != p.Total {
		enough = rich.Solve(progress.Part(0, 0.5), nearest.Schedule)
	}
	if enough.Met {
		s.Needed, s.Obstacles = f.needed(p, enough.Schedule, progress.Part(0.5, 1)), f.budgetObstacles(p, nearest.Schedule)
	} else {
		s.Obstacles = f.obstacles(p, enough.Schedule)
	}
	claim := "No programme was found that reaches"
	if nearest.Exact {
		claim = "No programme reaches"
	}
	f.Warnings.Caution("out-of-reach", "target", "%s %s in %s and stays there. The nearest is %.4g: %s.", claim, report.Number(p.Target.Count), report.Count(p.Target.By, f.StepName()), s.Nearest, report.Clauses(s.Obstacles))
	return s
}

// needed keeps the ratio of the two budgets as far as it can. It leaves a little to spare, for another search to find.
func (f *forecaster) needed(p scheduling.Problem, enough dynamics.Schedule, progress report.Progress) *model.Budget {
	given, seed := p, f.outcome(enough)
	p.Yearly, p.Total = max(p.Yearly, 1e-3*slices.Max(seed.Payments)), max(p.Total, 1e-3*seed.PresentCost)
	lean, spare := p.Fund(progress, enough), 1.001
	if lean.Exact {
		spare = 1 + 1e-7
	}
	o, needed := f.outcome(lean.Schedule), &model.Budget{}
	if !math.IsInf(given.Yearly, 0) {
		needed.Yearly = new(max(given.Yearly, spare*slices.Max(o.Payments)))
	}
	if !math.IsInf(given.Total, 0) {
		needed.Total = new(max(given.Total, spare*o.PresentCost))
	}
	return needed
}
