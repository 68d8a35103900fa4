// Package plan spends real sums on the exact, nonlinear λ: the best use of a budget, and the cheapest way to a target
// (Baxter et al. 2006; Buhle et al. 2005).
package plan

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Outcome is what some spending does.
type Outcome struct {
	// Baseline is λ with no spending, and Lambda is λ after it.
	Baseline float64 `json:"baseline"`
	Lambda   float64 `json:"lambda"`
	// Rates lists every rate that an action targets.
	Rates []RateChange `json:"rates"`
	// Obstacles are clauses that name the bounds, caps and limits that the plan has reached.
	Obstacles []string `json:"obstacles"`
}

// RateChange is one rate before and after a plan.
type RateChange struct {
	Name   string  `json:"name"`
	Label  string  `json:"label"`
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

// newProblem is for so many thorough searches.
func newProblem(source model.Model, over *model.Horizon, searches int) (*spending.Problem, error) {
	today, err := growth.Priced(source, over)
	if err != nil {
		return nil, err
	}
	if !today.Converged {
		return nil, report.Errorf(report.OutOfRange, "model.matrix", "λ does not converge for this matrix, so no plan can be made. Look for cells that are extremely large or small.")
	}
	if err := spending.Afford(today, searches); err != nil {
		return nil, err
	}
	return spending.NewProblem(today, today.Actions)
}

func outcome(p *spending.Problem, efforts []float64) Outcome {
	o := Outcome{Baseline: p.Today.Lambda, Lambda: p.Lambda(efforts), Obstacles: p.Obstacles(efforts)}
	values := p.Rates(efforts)
	for k, rate := range p.Surface.Rates {
		o.Rates = append(o.Rates, RateChange{rate.Name, rate.Label, rate.Value, p.Surface.Actual(k).Eval(values)})
	}
	return o
}

func because(obstacles []string) string {
	if len(obstacles) == 0 {
		return "more spending does not move λ toward the goal"
	}
	return report.Clauses(obstacles)
}
