package plan

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// AllocateRequest gives the money to spend.
type AllocateRequest struct {
	Model  model.Model `json:"model"`
	Budget float64     `json:"budget"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// AllocateResult is the best plan for a budget.
type AllocateResult struct {
	// Spend is the money for each action, set-up costs included.
	Spend []float64 `json:"spend"`
	// Unspent is the money that no action can use.
	Unspent float64 `json:"unspent"`
	Outcome
	Comparisons
	Warnings []model.Warning `json:"warnings"`
}

// Allocate finds the split of a budget that moves λ furthest toward the goal.
func Allocate(request AllocateRequest) (AllocateResult, error) {
	p, err := newProblem(request.Model, request.Over, 3)
	if err != nil {
		return AllocateResult{}, err
	}
	if err := lifecycle.CheckAmount(request.Budget, "budget", "the budget"); err != nil {
		return AllocateResult{}, err
	}
	progress := report.Progress(request.Progress)
	best := p.Trim(p.Best(request.Budget, spending.Thorough, progress.Part(0, 0.5), elasticityPlan(p)(request.Budget)))
	result := AllocateResult{Spend: p.Spend(best.Efforts), Outcome: outcome(p, best.Efforts)}
	if unspent := request.Budget - p.Cost(best); unspent > 1e-8*request.Budget {
		result.Unspent = unspent
		reason := because(result.Obstacles)
		if len(result.Obstacles) == 0 && !anyAffordable(p, request.Budget) {
			reason = "it does not cover any action's set-up cost"
		}
		p.Today.Warnings.Caution("unspent", "budget", "Not all of the budget can be used: %s.", reason)
	}
	result.Comparisons = compare(p, best, request.Budget, progress.Part(0.5, 1), func(other *spending.Problem, progress report.Progress) (spending.Plan, bool) {
		return other.Trim(other.Best(request.Budget, spending.Fair, progress, best.Efforts)), true
	})
	p.WarnOfPlans(request.Model.Population, best.Efforts)
	result.Warnings = p.Today.Warnings.List()
	return result, nil
}

func anyAffordable(p *spending.Problem, budget float64) bool {
	for _, action := range p.Actions {
		if action.SetupCost < budget {
			return true
		}
	}
	return false
}
