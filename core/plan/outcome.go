// Package plan spends real sums on the exact, nonlinear λ: the best use of a budget, and the cheapest way to a target
// (Baxter et al. 2006; Buhle et al. 2005).
package plan

import (
	"math"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// farBeyond is the multiple of the priced change past which a price is an extrapolation.
const farBeyond = 3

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

func newProblem(source model.Model) (*spending.Problem, error) {
	today, err := growth.Solve(source)
	if err != nil {
		return nil, err
	}
	if !today.Converged {
		return nil, report.Errorf(report.OutOfRange, "model.matrix", "λ does not converge for this matrix, so no plan can be made. Look for cells that are extremely large or small.")
	}
	return spending.NewProblem(today, today.Actions)
}

func outcome(p *spending.Problem, efforts []float64) Outcome {
	o := Outcome{Baseline: p.Today.Lambda, Lambda: p.Lambda(efforts), Obstacles: p.Obstacles(efforts)}
	values := p.Rates(efforts)
	for k, rate := range p.Surface.Rates {
		o.Rates = append(o.Rates, RateChange{rate.Name, rate.Label, rate.Value, p.Surface.Actual(k, values)})
	}
	return o
}

// warnOfStretch reports actions that move a rate far beyond the change that was priced.
func warnOfStretch(p *spending.Problem, efforts []float64) {
	for a, action := range p.Actions {
		alone := make([]float64, len(efforts))
		alone[a] = efforts[a]
		multiple, label := 0.0, ""
		for k, value := range p.Rates(alone) {
			rate := p.Surface.Rates[k]
			if times := math.Abs((value - rate.Value) / p.Slope(&p.Now, a, k) / action.Cost.Mid()); times > multiple {
				multiple, label = times, rate.Label
			}
		}
		if multiple > farBeyond {
			p.Today.Warnings.Caution("far-beyond-price", action.Path, "%s moves %s by %s times the change that was priced. "+
				"Check that the price holds that far, or give it a spending cap.", report.Quote(action.Name), report.Quote(label), report.Number(math.Round(multiple*10)/10))
		}
	}
	if p.Today.Fecundity == nil && p.Today.Goal > 0 {
		p.Today.Warnings.Note("survival-unchecked", "model.fecundity", "Fecundity is not marked, so only the rates' own bounds keep survival from passing 1.")
	}
}

func because(obstacles []string) string {
	const shown = 5
	if len(obstacles) == 0 {
		return "more spending does not move λ toward the goal"
	}
	if len(obstacles) > shown {
		obstacles = append(obstacles[:shown:shown], report.Count(len(obstacles)-shown, "other limit"))
	}
	return strings.Join(obstacles, "; ")
}
