package plan

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// LeastCostRequest gives the λ to reach, or to pass in the direction of the model's goal.
type LeastCostRequest struct {
	Model  model.Model `json:"model"`
	Target float64     `json:"target"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// LeastCostResult is the cheapest plan. If the target is out of reach, it describes the best λ that any sum can buy.
type LeastCostResult struct {
	Reachable bool `json:"reachable"`
	// Cost is null when the target is out of reach, as is Spend.
	Cost  *float64  `json:"cost"`
	Spend []float64 `json:"spend" nullable:"true"`
	// ShadowPrice is the cost per unit of λ of a slightly harder target. It is 0 when the target is already met.
	ShadowPrice *float64 `json:"shadowPrice"`
	Outcome
	Comparisons
	Warnings []model.Warning `json:"warnings"`
}

// LeastCost finds the cheapest plan that reaches a target.
func LeastCost(request LeastCostRequest) (LeastCostResult, error) {
	p, err := newProblem(request.Model, request.Over, 6)
	if err != nil {
		return LeastCostResult{}, err
	}
	if err := growth.CheckTarget(request.Target, "target"); err != nil {
		return LeastCostResult{}, err
	}
	progress := report.Progress(request.Progress)
	warnings := &p.Today.Warnings
	best, reached := p.Cheapest(request.Target, spending.Thorough, progress.Part(0, 0.5), nil)
	result := LeastCostResult{Reachable: reached, Outcome: outcome(p, best.Efforts)}
	cost := p.Cost(best)
	switch {
	case !reached:
		warnings.Caution("out-of-reach", "target", "No budget reaches λ = %s with these actions. The closest is %.4g, where %s.",
			report.Number(request.Target), result.Lambda, because(result.Obstacles))
	case cost == 0:
		result.Cost = &cost
		result.Spend = p.Spend(best.Efforts)
		result.ShadowPrice = new(0.0)
		warnings.Note("already-met", "target", "Today's λ already meets the target for this goal, so nothing need be spent.")
	default:
		result.Cost = &cost
		result.Spend = p.Spend(best.Efforts)
		if price := p.ShadowPrice(best); price > 0 {
			result.ShadowPrice = report.Optional(price)
		}
		if result.ShadowPrice == nil {
			warnings.Note("no-shadow-price", "target", "There is no shadow price, because the last of the money barely moves λ.")
		}
		result.Comparisons = compare(p, best, cost, progress.Part(0.5, 1), func(other *spending.Problem, progress report.Progress) (spending.Plan, bool) {
			return other.Cheapest(request.Target, spending.Fair, progress, best.Efforts)
		})
		p.WarnOfPlans(request.Model.Population, best.Efforts)
	}
	result.Warnings = warnings.List()
	return result, nil
}
