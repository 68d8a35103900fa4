// Package tradeoff shows where the choice between actions changes: as their rates move (Baxter et al. 2006), and as
// their prices do (Buhle et al. 2005).
package tradeoff

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Axis is the stretch of a rate or a cost that a chart covers.
type Axis struct {
	Label string  `json:"label"`
	Today float64 `json:"today"`
	From  float64 `json:"from"`
	To    float64 `json:"to"`
}

// pair is two actions on their own. Each is measured by its lead rate: the first that it moves.
type pair struct {
	*spending.Problem
	leads [2]int
}

// newPair leaves out set-up costs if plain is true. Caps then allow the same effort as before.
func newPair(source model.Model, over *model.Horizon, names [2]string, plain bool) (*pair, error) {
	today, err := growth.Priced(source, over, names[:]...)
	if err != nil {
		return nil, err
	}
	if names[0] == names[1] {
		return nil, report.Errorf(report.Duplicate, "pair", "Both actions are %s. Choose two different ones.", report.Quote(names[0]))
	}
	var actions []lifecycle.Action
	for i, name := range names {
		a, err := today.Action(name, report.Path("pair", i))
		if err != nil {
			return nil, err
		}
		actions = append(actions, today.Actions[a])
		if plain {
			actions[i].MaxSpend = max(0, actions[i].MaxSpend-actions[i].SetupCost)
			actions[i].SetupCost = 0
		}
	}
	if err := spending.Afford(today, 3); err != nil {
		return nil, err
	}
	problem, err := spending.NewProblem(today, actions)
	if err != nil {
		return nil, err
	}
	p := &pair{Problem: problem}
	for a, action := range actions {
		p.leads[a] = p.lead(a)
		if p.leads[a] < 0 {
			return nil, report.Errorf(report.OutOfRange, action.Path, "%s cannot move any rate from today's value, so there is nothing to compare. Check its effect and the rate's bounds.", report.Quote(action.Name))
		}
	}
	if today.W == nil {
		return nil, report.Errorf(report.OutOfRange, "model.matrix", "λ has no sensitivities for this matrix, so the actions' efficiencies cannot be compared. Check for a missing transition.")
	}
	return p, nil
}

func (p *pair) lead(a int) int {
	for _, effect := range p.Actions[a].Effects {
		for _, rate := range effect.Rates {
			k := p.Position(rate.Name)
			if slope := p.Slope(&p.Now, a, k); slope > 0 && rate.Value < rate.Max || slope < 0 && rate.Value > rate.Min {
				return k
			}
		}
	}
	return -1
}

// label tells the two leads apart when they are one rate.
func (p *pair) label(a int) string {
	label := p.Surface.Rates[p.leads[a]].Label
	if p.leads[0] == p.leads[1] {
		label += " under " + p.Actions[a].Name
	}
	return label
}

// rate is where an action's effort alone takes its lead rate.
func (p *pair) rate(a int, effort float64) float64 {
	efforts := make([]float64, 2)
	values := make([]float64, len(p.Now.Base))
	efforts[a] = effort
	p.Unbounded(&p.Now, efforts, values, nil)
	return values[p.leads[a]]
}

func (p *pair) effort(a int, rate float64) float64 { return p.Effort(&p.Now, a, p.leads[a], rate) }

// axis runs further in the direction that the action pushes, and stops just short of the bounds.
func (p *pair) axis(a int) Axis {
	rate := p.Surface.Rates[p.leads[a]]
	slope := p.Slope(&p.Now, a, p.leads[a])
	size := math.Abs(rate.Value)
	if size == 0 {
		size = 2 * math.Abs(slope) * p.Actions[a].Cost.Mid()
	}
	below := size
	above := size / 2
	if slope > 0 {
		above = 2 * size
	}
	const inset = 0.995
	return Axis{p.label(a), rate.Value, rate.Value - inset*min(below, rate.Value-rate.Min), rate.Value + inset*min(above, rate.Max-rate.Value)}
}

// farthest is the effort that takes an action to the end of its axis.
func (p *pair) farthest(a int) float64 {
	axis := p.axis(a)
	return max(p.effort(a, axis.From), p.effort(a, axis.To))
}

// at gives λ and the two marginal efficiencies after some efforts.
func (p *pair) at(efforts [2]float64) (lambda float64, efficiencies [2]float64) {
	lambda = p.Efficiencies(&p.Now, p.Today.Goal, efforts[:], efficiencies[:])
	return lambda, efficiencies
}

// edge is positive where the first action is the more efficient, and 0 where χ = 1.
func (p *pair) edge(efforts [2]float64) float64 {
	_, e := p.at(efforts)
	return (e[0] - e[1]) / (math.Abs(e[0]) + math.Abs(e[1]))
}

// ratio is χ, or NaN unless both actions serve the goal.
func ratio(efficiencies [2]float64) float64 {
	if efficiencies[0] <= 0 || efficiencies[1] <= 0 {
		return math.NaN()
	}
	return efficiencies[0] / efficiencies[1]
}
