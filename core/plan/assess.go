package plan

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// AssessRequest gives a split of one's own.
type AssessRequest struct {
	Model model.Model `json:"model"`
	// Spend is the money for each action, set-up costs included.
	Spend []float64 `json:"spend"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over *model.Horizon `json:"over,omitempty"`
}

// AssessResult is what that split does.
type AssessResult struct {
	Outcome
	Warnings []model.Warning `json:"warnings"`
}

// Assess gives the λ that some spending buys. Money beyond a cap or a limit buys nothing.
func Assess(request AssessRequest) (AssessResult, error) {
	p, err := newProblem(request.Model, request.Over, 0)
	if err != nil {
		return AssessResult{}, err
	}
	efforts, err := p.ReadSpend(request.Spend, "spend")
	if err != nil {
		return AssessResult{}, err
	}
	result := AssessResult{Outcome: outcome(p, efforts)}
	var wasted []string
	reasons := result.Obstacles
	for a, used := range p.Spend(efforts) {
		if action := p.Actions[a]; used < request.Spend[a]*(1-1e-9) {
			wasted = append(wasted, action.Name)
			if request.Spend[a] <= action.SetupCost {
				reasons = append([]string{"it does not cover the set-up cost of " + report.Quote(action.Name)}, reasons...)
			}
		}
	}
	if len(wasted) > 0 {
		p.Today.Warnings.Caution("money-wasted", "spend", "Some of the money for %s buys nothing: %s.", report.Names(wasted), because(reasons))
	}
	p.WarnOfPlans(request.Model.Population, efforts)
	result.Warnings = p.Today.Warnings.List()
	return result, nil
}
