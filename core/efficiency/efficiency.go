// Package efficiency ranks actions by the change in λ that a unit of money buys (Baxter et al. 2006).
package efficiency

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	tied      = 1e-9 // relative difference within which two actions share a rank
	closeCall = 1.05 // χ below which the winner depends on small errors
)

// Request holds a model with at least one action.
type Request struct {
	Model model.Model `json:"model"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over *model.Horizon `json:"over,omitempty"`
}

// Result compares the actions at today's rates.
type Result struct {
	Lambda  float64  `json:"lambda"`
	Actions []Action `json:"actions"`
	// Best is the most efficient action, or null if none serves the goal.
	Best *string `json:"best"`
	// BestByElasticity is the action that elasticity would choose, ignoring cost.
	BestByElasticity *string `json:"bestByElasticity"`
	// Amount is a round sum of money in which to quote efficiencies.
	Amount   float64         `json:"amount"`
	Warnings []model.Warning `json:"warnings"`
}

// Action is one action's value for money. Its numbers are null where λ has no slope, or cannot price the action.
type Action struct {
	Name string `json:"name"`
	// Efficiency is the change in λ per unit of money, positive when it serves the goal.
	Efficiency *float64 `json:"efficiency"`
	// EfficiencyRange spans the ranges of the cost and the effects.
	EfficiencyRange *[2]float64 `json:"efficiencyRange"`
	// Rank counts from 1 for the most efficient. Ties share a rank.
	Rank *int `json:"rank"`
	// Chi is the efficiency over that of the best other action, so it passes 1 only for the winner.
	// It is null if no other action serves the goal.
	Chi *float64 `json:"chi"`
	// BreakEvenCost is the cost at which the action ties with the best other one. Below it the action is the best.
	// It is in the units of the action's own quote, so yearly for a yearly action, and null if no price would make them tie.
	BreakEvenCost *float64 `json:"breakEvenCost"`
	// Elasticity sums the elasticities of the action's targets, positive when it moves them helpfully.
	Elasticity     *float64 `json:"elasticity"`
	ElasticityRank *int     `json:"elasticityRank"`
}

// Analyze gives each action's marginal efficiency, ε = Σ (∂λ/∂p)·Δp / cost over the rates p that it moves.
func Analyze(request Request) (Result, error) {
	today, err := growth.Priced(request.Model, request.Over)
	if err != nil {
		return Result{}, err
	}
	returns, err := marginal.Returns(today)
	if err != nil {
		return Result{}, err
	}
	efficiencies, elasticities := make([]float64, len(returns)), make([]float64, len(returns))
	for a, r := range returns {
		if today.Actions[a].Unpriced {
			r = marginal.Return{Efficiency: math.NaN(), Low: math.NaN(), High: math.NaN(), Elasticity: math.NaN()}
		}
		returns[a] = r
		efficiencies[a] = r.Efficiency
		elasticities[a] = r.Elasticity
	}
	result := Result{Lambda: today.Lambda, Amount: marginal.Amount(today, returns)}
	for a, r := range returns {
		action := Action{
			Name: today.Actions[a].Name, Efficiency: report.Optional(r.Efficiency), Rank: rank(efficiencies, a),
			Elasticity: report.Optional(r.Elasticity), ElasticityRank: rank(elasticities, a),
		}
		if action.Efficiency != nil {
			action.EfficiencyRange = &[2]float64{r.Low, r.High}
		}
		if rival := leader(efficiencies, a); rival >= 0 {
			chi := r.Efficiency / efficiencies[rival]
			action.Chi = report.Optional(chi)
			if chi > 0 {
				if quote := today.Actions[a].QuoteAt(chi * today.Actions[a].Cost.Mid()); quote > 0 { // upkeep alone may cost more
					action.BreakEvenCost = report.Optional(quote)
				}
			}
		}
		result.Actions = append(result.Actions, action)
	}
	best := leader(efficiencies, -1)
	if best >= 0 {
		result.Best = &result.Actions[best].Name
	}
	if top := leader(elasticities, -1); top >= 0 {
		if best >= 0 && *result.Actions[best].ElasticityRank == 1 {
			top = best // elasticity cannot tell them apart, so it does not disagree
		}
		result.BestByElasticity = &result.Actions[top].Name
	}
	warn(today, returns, best, leader(efficiencies, best))
	result.Warnings = today.Warnings.List()
	return result, nil
}

// leader is the position of the largest positive value other than skip, or −1.
func leader(values []float64, skip int) int {
	best := -1
	for i, value := range values {
		if i != skip && value > 0 && (best < 0 || value > values[best]) {
			best = i
		}
	}
	return best
}

func rank(values []float64, i int) *int {
	if math.IsNaN(values[i]) {
		return nil
	}
	place := 1
	for _, value := range values {
		if value > values[i]+tied*math.Abs(values[i]) {
			place++
		}
	}
	return &place
}

func warn(today *growth.Today, returns []marginal.Return, best, second int) {
	for a, action := range today.Actions {
		if returns[a].Efficiency < 0 {
			today.Warnings.Caution("works-against-goal", action.Path, "%s moves λ away from the goal. Check the direction of its effect, and the goal.", report.Quote(action.Name))
		}
		if action.SetupCost > 0 && !action.Unpriced {
			today.Warnings.Note("setup-ignored", action.Path+".setupCost", "The set-up cost of %s is not part of its marginal efficiency, and counts against it on a small budget.", report.Quote(action.Name))
		}
	}
	if today.W == nil {
		return
	}
	if best < 0 {
		today.Warnings.Caution("no-useful-action", "model.actions", "None of the actions moves λ toward the goal, so none is best.")
		return
	}
	name := report.Quote(today.Actions[best].Name)
	if second < 0 {
		today.Warnings.Note("no-rival", "model.actions", "Only %s serves the goal, so there is no ratio χ or break-even price for it.", name)
		return
	}
	var overlapping []string
	for a, r := range returns {
		if a != best && r.High > returns[best].Low*(1+tied) {
			overlapping = append(overlapping, today.Actions[a].Name)
		}
	}
	if len(overlapping) > 0 {
		today.Warnings.Caution("ranges-overlap", "model.actions", "Within the ranges given for costs and effects, %s could beat %s.", report.Names(overlapping), name)
	} else if returns[best].Efficiency < closeCall*returns[second].Efficiency {
		today.Warnings.Caution("close-call", "model.actions", "%s and %s are within 5%% of each other, so a small error in a price could swap them.", name, report.Quote(today.Actions[second].Name))
	}
}
