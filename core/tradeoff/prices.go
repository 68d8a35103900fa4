package tradeoff

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// PriceRequest names two actions and the λ that they are to reach.
type PriceRequest struct {
	Model  model.Model `json:"model"`
	Pair   [2]string   `json:"pair"`
	Target float64     `json:"target"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// PriceResult follows the cheapest plan as the first action's cost varies. The ratio is that cost over the second's,
// both as quoted. Sums of money, and the margins' cost ratios, are at the prices that the request asks for.
type PriceResult struct {
	// Ratio is today's.
	Ratio float64 `json:"ratio"`
	// Rates are the first rate that each action moves, with the stretch that the plans cover.
	Rates [2]Axis `json:"rates"`
	// Points is empty if the target is already met or out of reach.
	Points []PricePoint `json:"points"`
	// Mixed lists the stretches of the ratio in which the cheapest plan uses both actions.
	Mixed [][2]float64 `json:"mixed"`
	// Margins follows the first action on its own, at today's prices.
	Margins []Margin `json:"margins"`
	// EqualAt is the first rate where benefit and cost ratios cross, and TargetAt where λ meets the target. Either may be null.
	EqualAt  *float64        `json:"equalAt"`
	TargetAt *float64        `json:"targetAt"`
	Warnings []model.Warning `json:"warnings"`
}

// PricePoint is the cheapest plan at one ratio.
type PricePoint struct {
	Ratio float64    `json:"ratio"`
	Cost  float64    `json:"cost"`
	Spend [2]float64 `json:"spend"`
	Rates [2]float64 `json:"rates"`
}

// Margin compares a unit of the first rate with a unit of the second (Buhle's equation 8).
type Margin struct {
	Rate float64 `json:"rate"`
	// Benefit is the ratio of their effects on λ, and Cost the ratio of their prices.
	Benefit float64 `json:"benefit"`
	Cost    float64 `json:"cost"`
}

// PriceRatio gives figures 4 to 6 of Buhle et al. (2005) for any two actions.
func PriceRatio(request PriceRequest) (PriceResult, error) {
	p, err := newPair(request.Model, request.Over, request.Pair, false)
	if err != nil {
		return PriceResult{}, err
	}
	if err := growth.CheckTarget(request.Target, "target"); err != nil {
		return PriceResult{}, err
	}
	result := PriceResult{
		Ratio: p.Actions[0].Quote / p.Actions[1].Quote, Rates: [2]Axis{p.axis(0), p.axis(1)},
		Points: []PricePoint{}, Mixed: [][2]float64{},
	}
	switch plan, reached := p.Cheapest(request.Target, spending.Thorough, nil, nil); {
	case !reached:
		p.Today.Warnings.Caution("out-of-reach", "target", "These two actions cannot reach λ = %s at any price. The closest is %.4g.", report.Number(request.Target), p.Today.Goal*plan.Score)
	case p.Cost(plan) == 0:
		p.Today.Warnings.Caution("already-met", "target", "Today's λ already meets the target of %s, so nothing need be spent at any price. Set a harder target.", report.Number(request.Target))
	default:
		p.followPrices(&result, request.Target, request.Progress)
		p.WarnOfPlans(request.Model.Population, plan.Efforts)
	}
	p.followMargins(&result, request.Target)
	result.Warnings = p.Today.Warnings.List()
	return result, nil
}

// cheapestAt moves the first action's price so that the ratio of the quotes goes from today to ratio.
func (p *pair) cheapestAt(ratio, today, target float64) PricePoint {
	actions := slices.Clone(p.Actions)
	cost := actions[0].CostAt(ratio / today * actions[0].Quote)
	actions[0].Cost = model.Estimate{Low: cost, High: cost}
	repriced, _ := spending.NewLenientProblem(p.Today, actions) // it has actions
	plan, reached := repriced.Cheapest(target, spending.Quick, nil, nil)
	if !reached { // a spending cap binds at this price
		return PricePoint{Ratio: ratio}
	}
	values := repriced.Rates(plan.Efforts)
	return PricePoint{ratio, repriced.Cost(plan), [2]float64(repriced.Spend(plan.Efforts)), [2]float64{values[p.leads[0]], values[p.leads[1]]}}
}

func (point PricePoint) uses(a int) bool { return point.Spend[a] > 1e-7*point.Cost }

func (point PricePoint) mixed() bool { return point.uses(0) && point.uses(1) }

// followPrices spans today's ratio and the one at which the actions tie, and bisects wherever the actions used change.
func (p *pair) followPrices(result *PriceResult, target float64, progress report.Progress) {
	const (
		points = 37
		beyond = 20
	)
	tie := result.Ratio
	if _, efficiencies := p.at([2]float64{}); !math.IsNaN(ratio(efficiencies)) {
		tie *= min(max(ratio(efficiencies), 1e-6), 1e6)
	}
	var all []PricePoint
	var reach func(next PricePoint, depth int)
	reach = func(next PricePoint, depth int) {
		if last := len(all) - 1; last >= 0 && depth > 0 && (all[last].uses(0) != next.uses(0) || all[last].uses(1) != next.uses(1)) {
			reach(p.cheapestAt(math.Sqrt(all[last].Ratio*next.Ratio), result.Ratio, target), depth-1)
			reach(next, depth-1)
			return
		}
		all = append(all, next)
	}
	for k, power := range search.Spaced(math.Log(min(result.Ratio, tie)/beyond), math.Log(max(result.Ratio, tie)*beyond), points) {
		reach(p.cheapestAt(math.Exp(power), result.Ratio, target), 12)
		progress.At(float64(k+1) / points)
	}
	for k, point := range all {
		if point.mixed() && k > 0 && all[k-1].mixed() {
			result.Mixed[len(result.Mixed)-1][1] = point.Ratio
		} else if point.mixed() {
			result.Mixed = append(result.Mixed, [2]float64{point.Ratio, point.Ratio})
		}
	}
	result.Points = slices.DeleteFunc(all, func(point PricePoint) bool { return point.Cost == 0 })
	for a := range result.Rates {
		axis := &result.Rates[a]
		axis.From, axis.To = axis.Today, axis.Today
		for _, point := range result.Points {
			axis.From, axis.To = min(axis.From, point.Rates[a]), max(axis.To, point.Rates[a])
		}
	}
}

func (p *pair) followMargins(result *PriceResult, target float64) {
	short := func(effort float64) float64 {
		lambda, _ := p.at([2]float64{effort, 0})
		return p.Today.Goal * (target - lambda)
	}
	end := p.farthest(0)
	equal := p.equalAt(0)
	shown := equal
	if short(0) > 0 && short(end) <= 0 {
		_, enough := search.Crossing(short, 0, short(0), end, short(end))
		result.TargetAt = new(p.rate(0, enough))
		if !(equal > enough) {
			shown = enough
		}
	}
	result.EqualAt = report.Optional(p.rate(0, equal))
	if shown > 0 {
		end = min(end, 1.5*shown)
	}
	result.Margins = []Margin{}
	second := math.Abs(p.Slope(&p.Now, 1, p.leads[1]))
	for _, effort := range search.Spaced(0, end, 41) {
		step := 1e-6 * end
		cost := second / math.Abs((p.rate(0, effort+step)-p.rate(0, effort-step))/2/step)
		if _, efficiencies := p.at([2]float64{effort, 0}); report.Optional(cost*ratio(efficiencies)) != nil {
			result.Margins = append(result.Margins, Margin{p.rate(0, effort), cost * ratio(efficiencies), cost})
		}
	}
}
