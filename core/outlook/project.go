// Package outlook looks ahead from today's counts: projections, life history, short-term swings, and extinction risk.
// Its "years" count time steps.
package outlook

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	mostYears = 1000
	// countless is where a total is held, so that a population that explodes cannot overflow.
	countless = 1e100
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

func checkStart(source model.Model, years int) error {
	if floats.Sum(source.Population) == 0 {
		return report.Errorf(report.Missing, "model.population", "The model has no population to start from. Give today's count in each stage.")
	}
	return lifecycle.CheckCount(years, 1, mostYears, "years", "the number of years")
}

// Project multiplies today's counts by the matrix, step after step. Actions take effect after their delays.
func Project(request ProjectRequest) (ProjectResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return ProjectResult{}, err
	}
	if err := cmp.Or(checkStart(request.Model, request.Years), lifecycle.CheckAmount(*cmp.Or(request.Budget, new(0.0)), "budget", "the budget"),
		lifecycle.CheckAmount(*cmp.Or(request.Count, new(0.0)), "count", "the count to reach")); err != nil {
		return ProjectResult{}, err
	}
	result := ProjectResult{NoAction: follow(request, today.Lambda, func(int) []float64 { return today.Matrix.Values })}
	if request.Budget != nil {
		p, err := spending.NewProblem(today, today.Actions)
		if err != nil {
			return ProjectResult{}, err
		}
		best := p.Trim(p.Best(*request.Budget, spending.Thorough, nil))
		p.WarnOfStretch(best.Efforts)
		result.Plan = new(follow(request, today.Goal*best.Score, func(step int) []float64 {
			if step == 0 || slices.ContainsFunc(p.Actions, func(action lifecycle.Action) bool { return action.Delay == step }) {
				efforts := slices.Clone(best.Efforts)
				for a, action := range p.Actions {
					if action.Delay > step {
						efforts[a] = 0
					}
				}
				p.Lambda(efforts)
			}
			return p.Surface.Matrix()
		}))
	}
	for _, path := range []*Path{&result.NoAction, result.Plan} {
		if path != nil && floats.Max(path.Totals) > countless/2 {
			warnOfExplosion(&today.Warnings)
			break
		}
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

func warnOfExplosion(warnings *report.Warnings) {
	warnings.Caution("explodes", "years", "The population grows beyond all meaning, and is held at 10¹⁰⁰. Look fewer years ahead, or set a ceiling.")
}

func follow(request ProjectRequest, lambda float64, matrixAt func(step int) []float64) Path {
	path, counts := Path{Lambda: lambda}, request.Model.Population
	n, start := len(counts), floats.Sum(counts)
	for step := 0; step <= mostYears; step++ {
		total := floats.Sum(counts)
		if step <= request.Years {
			path.Counts, path.Totals = append(path.Counts, counts), append(path.Totals, total)
		}
		first := func(when **int, holds bool) {
			if holds && *when == nil {
				*when = new(step)
			}
		}
		first(&path.Doubles, total >= 2*start)
		first(&path.Halves, total <= start/2)
		first(&path.Reaches, request.Count != nil && (total-*request.Count)*(start-*request.Count) <= 0)
		next := make([]float64, n)
		for i, row := range lifecycle.Rows(matrixAt(step), n) {
			next[i] = floats.Dot(row, counts)
		}
		if counts = next; floats.Sum(next) > countless {
			floats.Scale(countless/floats.Sum(next), next)
		}
	}
	return path
}
