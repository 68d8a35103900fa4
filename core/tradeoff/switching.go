package tradeoff

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/contour"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// SwitchingRequest names two actions.
type SwitchingRequest struct {
	Model model.Model `json:"model"`
	Pair  [2]string   `json:"pair"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// SwitchingResult is the plane of the two actions' rates. Points are [x, y]. Set-up costs are left out.
// The path and the balance keep within spending caps.
type SwitchingResult struct {
	// X is the first rate that the first action moves, and Y the second action's. Their other rates move in step.
	X Axis `json:"x"`
	Y Axis `json:"y"`
	// Chi is the first action's efficiency over the second's, today. It is null unless both serve the goal.
	Chi *float64 `json:"chi"`
	// Line holds the pieces of χ = 1, and First outlines where the first action is the more efficient.
	Line  [][][2]float64 `json:"line"`
	First [][][2]float64 `json:"first"`
	// Path is the best plan for ever larger budgets, until it leaves the plane.
	Path []PathPoint `json:"path"`
	// Balance is null if spending on neither action alone leads to χ = 1 within its cap.
	Balance *Balance `json:"balance"`
	// Capped is null unless the better action reaches its spending cap while it is still the better. Balance is then at
	// that cap, with all further money going to the other action.
	Capped   *Capped         `json:"capped"`
	Warnings []model.Warning `json:"warnings"`
}

// Capped is a switch that a spending cap forces.
type Capped struct {
	Action string `json:"action"`
	// Spend is the money that it can take.
	Spend float64 `json:"spend"`
}

// PathPoint is the best plan for one budget.
type PathPoint struct {
	Budget float64  `json:"budget"`
	X      float64  `json:"x"`
	Y      float64  `json:"y"`
	Lambda float64  `json:"lambda"`
	Chi    *float64 `json:"chi"`
}

// Balance is where spending on one action meets χ = 1, and how to stay there.
type Balance struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Spend is the money for each action that reaches the line.
	Spend [2]float64 `json:"spend"`
	// Share is the first action's part of further money that keeps χ = 1. It is null if no split of money does.
	Share *float64 `json:"share"`
	// Stable is true if a mix on the line beats its neighbours. If false, leaving the line either way does better.
	Stable bool `json:"stable"`
}

// Switching finds where two actions are equally efficient, and the best path across that line.
func Switching(request SwitchingRequest) (SwitchingResult, error) {
	p, err := newPair(request.Model, request.Over, request.Pair, true)
	if err != nil {
		return SwitchingResult{}, err
	}
	_, efficiencies := p.at([2]float64{})
	result := SwitchingResult{X: p.axis(0), Y: p.axis(1), Chi: report.Optional(ratio(efficiencies))}
	result.Capped, result.Balance = p.capped()
	if result.Capped == nil {
		result.Balance = p.balance()
	}
	steps := p.Today.GridSteps()
	result.Line, result.First = contour.Trace(search.Spaced(result.X.From, result.X.To, steps), search.Spaced(result.Y.From, result.Y.To, steps),
		func(x, y float64) float64 { return p.edge([2]float64{p.effort(0, x), p.effort(1, y)}) })
	var plans [][]float64
	result.Path, plans = p.path(report.Progress(request.Progress).Part(0.3, 1))
	if result.Chi == nil {
		p.Today.Warnings.Caution("works-against-goal", "pair", "These actions do not both serve the goal today, so they have no ratio χ.")
	}
	switch {
	case result.Capped != nil:
	case result.Balance == nil:
		p.Today.Warnings.Note("no-balance", "pair", "Neither action on its own reaches χ = 1 within the rates shown and its spending cap, so there is no long-run split.")
	case result.Balance.Share == nil:
		p.Today.Warnings.Note("no-balance", "pair", "No split of further money stays on the line χ = 1.")
	}
	p.warnOfCaps(result.Capped, plans)
	if result.Balance != nil { // the advice ends there, though the path goes on to the edge of the plane
		plans = [][]float64{result.Balance.Spend[:]}
	}
	p.WarnOfPlans(request.Model.Population, plans...)
	result.Warnings = p.Today.Warnings.List()
	return result, nil
}

func (p *pair) warnOfCaps(capped *Capped, plans [][]float64) {
	for a, action := range p.Actions {
		name := report.Quote(action.Name)
		path := action.Path + ".maxSpend"
		if capped != nil && capped.Action == action.Name {
			p.Today.Warnings.Caution("cap-reached", path, "%s reaches its spending cap while it is still the better buy. "+
				"The cap, not χ = 1, decides when to switch.", name)
		} else if slices.ContainsFunc(plans, func(efforts []float64) bool { return efforts[a] >= action.MaxSpend*(1-1e-6) }) {
			p.Today.Warnings.Caution("cap-reached", path, "Along the best path %s reaches its spending cap, and can take no share of further money.", name)
		}
	}
}

// path gives the points, and the efforts at each.
func (p *pair) path(progress report.Progress) (points []PathPoint, plans [][]float64) {
	limits := [2]float64{p.farthest(0), p.farthest(1)}
	inside := func(plan spending.Plan) bool { return plan.Efforts[0] <= limits[0] && plan.Efforts[1] <= limits[1] }
	most := min(limits[0], p.Actions[0].MaxSpend) + min(limits[1], p.Actions[1].MaxSpend)
	if fits := func(budget float64) bool { return inside(p.Best(budget, spending.Quick, nil)) }; !fits(most) {
		most = search.Edge(1e-3, fits, 0, most)
	}
	budgets := search.Spaced(0, most, 61)
	for _, action := range p.Actions {
		if action.MaxSpend < most { // the path may turn a corner there
			budgets = append(budgets, action.MaxSpend)
		}
	}
	slices.Sort(budgets)
	steps := p.Follow(slices.Compact(budgets), nil, progress)
	for k, step := range steps {
		some := []spending.Step{step}
		if k > 1 && !steps[k-1].FundsSame(step.Plan) {
			before, after := p.FindSwitch(steps[k-1], step)
			some = []spending.Step{before, after, step}
		}
		for _, s := range some {
			if efforts := [2]float64(s.Efforts); inside(s.Plan) {
				plans = append(plans, s.Efforts)
				_, efficiencies := p.at(efforts)
				points = append(points, PathPoint{s.Budget, p.rate(0, efforts[0]), p.rate(1, efforts[1]), p.Today.Goal * s.Score, report.Optional(ratio(efficiencies))})
			}
		}
	}
	return points, plans
}

// equalAt is the least effort on one action that makes the two equally efficient, or NaN.
func (p *pair) equalAt(a int) float64 {
	start := p.edge([2]float64{})
	if math.Abs(start) < 1e-12 {
		return 0
	}
	along := func(effort float64) float64 {
		var efforts [2]float64
		efforts[a] = effort
		return math.Copysign(1, start) * p.edge(efforts)
	}
	efforts := search.Spaced(0, p.farthest(a), 101)
	for k := 1; k < len(efforts); k++ {
		if value := along(efforts[k]); value <= 0 {
			effort, _ := search.Crossing(along, efforts[k-1], along(efforts[k-1]), efforts[k], value)
			return effort
		}
	}
	return math.NaN()
}

// byMerit lists the actions from the more efficient today.
func (p *pair) byMerit() [2]int {
	if p.edge([2]float64{}) < 0 {
		return [2]int{1, 0}
	}
	return [2]int{0, 1}
}

// capped is nil unless the better action serves the goal, and its cap comes before both the line and the plane's edge.
func (p *pair) capped() (*Capped, *Balance) {
	a := p.byMerit()[0]
	_, efficiencies := p.at([2]float64{})
	if action := p.Actions[a]; efficiencies[a] > 0 && action.MaxSpend < p.farthest(a) && !(p.equalAt(a) <= action.MaxSpend) {
		var efforts [2]float64
		efforts[a] = action.MaxSpend
		return &Capped{action.Name, action.MaxSpend}, &Balance{p.rate(0, efforts[0]), p.rate(1, efforts[1]), efforts, new(float64(a)), true}
	}
	return nil, nil
}

// balance follows the better action to the line, or failing that the other. Along the line g = ε₁ − ε₂ stays 0, so the
// first action's share is g₂/(g₂ − g₁), with gᵢ the slope of g by effort i. The mix is a maximum if g₁ < g₂.
func (p *pair) balance() *Balance {
	if p.Actions[0].MaxSpend == 0 || p.Actions[1].MaxSpend == 0 {
		return nil
	}
	for _, a := range p.byMerit() {
		var efforts, slopes [2]float64
		efforts[a] = p.equalAt(a)
		if !(efforts[a] <= p.Actions[a].MaxSpend) {
			continue
		}
		for b := range 2 {
			step := 1e-5 * min(p.farthest(b), p.Scales[b])
			less := efforts
			more := efforts
			less[b], more[b] = efforts[b]-step, efforts[b]+step
			slopes[b] = (p.edge(more) - p.edge(less)) / 2 / step
			if math.IsNaN(slopes[b]) {
				slopes[b] = p.edge(more) / step
			}
		}
		balance := &Balance{X: p.rate(0, efforts[0]), Y: p.rate(1, efforts[1]), Spend: efforts, Stable: slopes[0] < slopes[1]}
		if share := slopes[1] / (slopes[1] - slopes[0]); share > -1e-6 && share < 1+1e-6 {
			balance.Share = new(min(max(share, 0), 1))
		}
		return balance
	}
	return nil
}
