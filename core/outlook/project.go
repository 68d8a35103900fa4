// Package outlook looks ahead from today's counts: projections, life history, short-term swings, and extinction risk.
// Its "years" count time steps.
package outlook

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// ProjectRequest looks ahead from the model's population.
type ProjectRequest struct {
	Model model.Model `json:"model"`
	Years int         `json:"years"`
	// Budget adds a projection under the best plan for it.
	Budget *float64 `json:"budget,omitempty"`
	// Over is the time for which the budget must keep its actions going; Years, undiscounted, if left out.
	Over *model.Horizon `json:"over,omitempty"`
	// Count is a total to reach.
	Count *float64 `json:"count,omitempty"`
}

// ProjectResult holds the path with no action, and with the plan if there is a budget.
type ProjectResult struct {
	NoAction Path  `json:"noAction"`
	Plan     *Path `json:"plan"`
	// Spend is the present cost of each action in the plan.
	Spend    []float64       `json:"spend" nullable:"true"`
	Warnings []model.Warning `json:"warnings"`
}

// Path is one projection. Its times are the first step at which the total does so, or null if not within 1,000.
type Path struct {
	Lambda float64 `json:"lambda"`
	// Counts is by step, from 0, and then by stage.
	Counts  [][]float64 `json:"counts"`
	Totals  []float64   `json:"totals"`
	Doubles *int        `json:"doubles"`
	Halves  *int        `json:"halves"`
	Reaches *int        `json:"reaches"`
}

func checkYears(years int) error {
	return lifecycle.CheckCount(years, 1, lifecycle.MaxYears, "years", "the number of years")
}

// Project multiplies today's counts by the matrix, step after step. Actions take effect after their delays, and yearly
// ones lapse when the money ends.
func Project(request ProjectRequest) (ProjectResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return ProjectResult{}, err
	}
	over := *cmp.Or(request.Over, &model.Horizon{Years: request.Years})
	if err := cmp.Or(today.NeedCounts(), checkYears(request.Years), lifecycle.CheckAmount(*cmp.Or(request.Budget, new(0.0)), "budget", "the budget"),
		lifecycle.CheckAmount(*cmp.Or(request.Count, new(0.0)), "count", "the count to reach")); err != nil {
		return ProjectResult{}, err
	}
	if request.Budget == nil {
		today.Actions = nil
		today.Withdraw(growth.Crowded, growth.CrowdedPath)
		today.Withdraw(growth.Closed, growth.ClosedPath)
	}
	ignoreRecord(today.Model)
	system, err := dynamics.New(today.Model, dynamics.Variety{})
	if err != nil {
		return ProjectResult{}, err
	}
	var result ProjectResult
	result.NoAction, err = follow(request, system, nil, 0, today.Lambda)
	if err != nil {
		return ProjectResult{}, err
	}
	if request.Budget != nil {
		p, err := priced(today, over)
		if err != nil {
			return ProjectResult{}, err
		}
		best := p.Trim(p.Best(*request.Budget, spending.Thorough, nil))
		p.WarnOfPlans(request.Model.Population, best.Efforts)
		result.Spend = p.Spend(best.Efforts)
		path, err := follow(request, system, dynamics.Renewals(p.Actions, best.Efforts, over.Years), over.Years, today.Goal*best.Score)
		if err != nil {
			return ProjectResult{}, err
		}
		result.Plan = &path
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

// priced is the problem of spending on λ. It leaves today's own actions as they were quoted, for the step to use.
func priced(today *growth.Today, over model.Horizon) (*spending.Problem, error) {
	quoted := today.Actions
	defer func() { today.Actions = quoted }()
	if err := cmp.Or(today.Price(&over), spending.Afford(today, 1)); err != nil {
		return nil, err
	}
	return spending.NewProblem(today, today.Actions)
}

// follow goes on past the years asked for, to find when the total doubles or halves. Only faults within those years count.
func follow(request ProjectRequest, system *dynamics.System, schedule dynamics.Schedule, paid int, lambda float64) (Path, error) {
	course := system.Follow(dynamics.Plan{Schedule: schedule}, dynamics.Unlimited(paid), lifecycle.MaxYears)
	population := system.NewPopulation(system.Everyone(), 1, false)
	population.Start(system.Usual(), course)
	path := Path{Lambda: lambda}
	start := floats.Sum(population.Counts())
	for step := 0; ; step++ {
		total := floats.Sum(population.Counts())
		if step <= request.Years {
			path.Counts = append(path.Counts, system.Ages.Gather(population.Counts()))
			path.Totals = append(path.Totals, total)
		}
		if step == request.Years {
			if err := population.Check(); err != nil {
				return path, err
			}
		}
		first := func(when **int, holds bool) {
			if holds && *when == nil {
				*when = new(step)
			}
		}
		first(&path.Doubles, total >= 2*start)
		first(&path.Halves, total <= start/2)
		first(&path.Reaches, request.Count != nil && (total-*request.Count)*(start-*request.Count) <= 0)
		if step == lifecycle.MaxYears {
			return path, nil
		}
		population.Step(course, step)
	}
}
