// Package marginal prices the first unit of money spent on each action (Baxter et al. 2006).
package marginal

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Return is what an action does to λ per unit of money, positive when it serves the goal. It is NaN where λ has no slope.
type Return struct {
	// Efficiency uses the midpoints of the ranges; Low and High use their ends.
	Efficiency, Low, High float64
	// Elasticity sums the elasticities of the action's targets, each signed by whether the action moves it helpfully.
	Elasticity float64
}

type pricer struct {
	*growth.Today
	surface       *growth.Surface
	position      map[string]int
	sensitivities []float64
	survival      []growth.Limit
}

// Returns prices every action, and adds warnings about them to today's.
func Returns(today *growth.Today) ([]Return, error) {
	rates, position, err := lifecycle.Targets(today.Actions)
	if err != nil {
		return nil, err
	}
	surface := growth.NewSurface(today.Model, rates)
	p := pricer{today, surface, position, today.Sensitivities(surface), surface.SurvivalLimits()}
	returns := make([]Return, len(today.Actions))
	for a, action := range today.Actions {
		returns[a] = p.price(action)
	}
	return returns, nil
}

func (p pricer) price(action lifecycle.Action) Return {
	var r Return
	direction := make([]float64, len(p.surface.Rates))
	for _, effect := range action.Effects {
		for _, rate := range effect.Rates {
			direction[p.position[rate.Name]] += effect.Change.Mid() * effect.Unit(rate.Value)
		}
	}
	for k, rate := range p.surface.Rates {
		if direction[k] != 0 {
			r.Elasticity += p.Goal * math.Copysign(1, direction[k]) * p.sensitivities[k] * rate.Value / p.Lambda
		}
	}
	stuck := p.stuck(action, direction)
	for _, effect := range action.Effects {
		slope := 0.0 // of λ by the effect's change
		for _, rate := range effect.Rates {
			if k := p.position[rate.Name]; !stuck[k] {
				slope += p.Goal * p.sensitivities[k] * effect.Unit(rate.Value)
			}
		}
		r.Efficiency += slope * effect.Change.Mid()
		r.Low += min(slope*effect.Change.Low, slope*effect.Change.High)
		r.High += max(slope*effect.Change.Low, slope*effect.Change.High)
	}
	if p.W != nil && p.blocked(action, direction) {
		return Return{Elasticity: r.Elasticity}
	}
	cost := action.Cost
	return Return{r.Efficiency / cost.Mid(), min(r.Low/cost.Low, r.Low/cost.High), max(r.High/cost.Low, r.High/cost.High), r.Elasticity}
}

// stuck marks the rates that are already at the bound the action pushes them toward, and clears their direction.
func (p pricer) stuck(action lifecycle.Action, direction []float64) []bool {
	stuck := make([]bool, len(direction))
	var labels []string
	for k, rate := range p.surface.Rates {
		if direction[k] > 0 && rate.Value >= rate.Max-lifecycle.Slack*math.Abs(rate.Value) || direction[k] < 0 && rate.Value <= rate.Min {
			stuck[k] = true
			direction[k] = 0
			labels = append(labels, rate.Label)
		}
	}
	if len(labels) > 0 {
		p.Warnings.Caution("at-bound", action.Path, "%s cannot move %s any further than today's value, which is at its limit, so that effect counts for nothing.",
			report.Quote(action.Name), report.Names(labels))
	}
	for _, effect := range action.Effects {
		if rate := effect.Rates[0]; effect.Relative && len(effect.Rates) == 1 && rate.Value == 0 {
			p.Warnings.Caution("relative-to-zero", action.Path, "%s changes %s by a percentage, but that rate is 0, so nothing changes. Give the change as an amount.",
				report.Quote(action.Name), report.Quote(rate.Label))
		}
	}
	return stuck
}

// blocked reports whether no money at all can usefully go to the action.
func (p pricer) blocked(action lifecycle.Action, direction []float64) bool {
	if action.MaxSpend <= action.SetupCost {
		p.Warnings.Caution("no-room", action.Path+".maxSpend", "The spending cap of %s leaves nothing after its set-up cost, so it buys nothing.", report.Quote(action.Name))
		return true
	}
	values := p.surface.Today()
	for _, limit := range p.survival {
		slope := 0.0
		for k, r := range limit.Rates {
			if direction[r] != 0 {
				slope += direction[r] * limit.Slopes[k].Eval(values)
			}
		}
		if slope > lifecycle.Slack && limit.Excess.Eval(values) > -lifecycle.Slack {
			p.Warnings.Caution("at-bound", action.Path, "%s would raise the survival of %s, which is already 1, so it buys nothing.",
				report.Quote(action.Name), report.Quote(p.Stages[limit.Stage]))
			return true
		}
	}
	return false
}

// Amount is the round sum in which to quote efficiencies: the power of ten that moves λ by 0.3% to 3% at best.
func Amount(today *growth.Today, returns []Return) float64 {
	best, largest := 0.0, 0.0
	for _, r := range returns {
		if !math.IsNaN(r.Efficiency) {
			best = max(best, r.Efficiency)
			largest = max(largest, math.Abs(r.Efficiency))
		}
	}
	if best == 0 {
		best = largest
	}
	if best == 0 {
		return 1
	}
	return math.Pow10(int(min(max(math.Round(math.Log10(0.01*today.Lambda/best)), -100), 100)))
}
