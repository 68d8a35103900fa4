// Package validate checks a model and describes it.
package validate

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request holds the model to check.
type Request struct {
	Model model.Model `json:"model"`
}

// Result describes a valid model.
type Result struct {
	// Matrix holds the cells at today's rates.
	Matrix [][]float64 `json:"matrix"`
	// Lambda is that matrix's growth rate. Eigen says whether it can be relied on.
	Lambda *float64 `json:"lambda"`
	// Rates lists the parameters, then each stage's survival and fecundity if fecundity is marked.
	Rates []Rate `json:"rates"`
	// Moves holds, for each effect of each action, what its change does to its first target at the starting slope.
	Moves    [][]Move        `json:"moves"`
	Warnings []model.Warning `json:"warnings"`
}

// Rate is something that an action can target or an analysis can vary.
type Rate struct {
	Name  string  `json:"name"`
	Label string  `json:"label"`
	Value float64 `json:"value"`
	Min   float64 `json:"min"`
	// Max is null when there is no upper bound.
	Max *float64 `json:"max"`
}

// Move is a rate, or the count of a group, before and after one unit acts for one step.
type Move struct {
	Label string  `json:"label"`
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	// Reached is where one whole unit takes a rate under diminishing returns, which is short of To.
	Reached *float64 `json:"reached,omitempty"`
	// Others is how many more rates the effect changes.
	Others int `json:"others"`
	// PastBound is true when the whole change cannot be bought, as with a price per unit of survival.
	PastBound bool `json:"pastBound"`
	// Prices gives a unit's price as the group falls from today's count, for a removal that gets dearer.
	Prices []Price `json:"prices,omitempty"`
}

// Price is what one more unit costs at a count.
type Price struct {
	Count float64 `json:"count"`
	Cost  float64 `json:"cost"`
}

// A curve of prices runs down in twentieths of today's count, and stops at a fifth, before it soars.
const (
	priceSteps = 20
	lastPrice  = 4
)

// Check refuses a model that any analysis would refuse.
func Check(request Request) (Result, error) {
	m, err := lifecycle.Compile(request.Model)
	if err != nil {
		return Result{}, err
	}
	if _, err := growth.CrowdingStrength(m); err != nil {
		return Result{}, err
	}
	if err := dynamics.CheckCorrelations(m); err != nil {
		return Result{}, err
	}
	targets, _, _ := lifecycle.Targets(m.Actions) // with no actions there are none
	m.AskCensus(targets)
	result := Result{Matrix: lifecycle.Rows(m.Matrix.Values, m.Size()), Rates: []Rate{}, Moves: [][]Move{}, Warnings: m.Warnings.List()}
	result.Lambda = report.Optional(perron.NewSolver(m.Size()).Solve(m.Matrix.Values).Lambda)
	for _, rate := range slices.Concat(m.Parameters, m.StageRates(lifecycle.Survival), m.StageRates(lifecycle.Fecundity)) {
		result.Rates = append(result.Rates, Rate{rate.Name, rate.Label, rate.Value, rate.Min, report.Optional(rate.Max)})
	}
	for a, action := range m.Actions {
		moves := make([]Move, len(request.Model.Actions[a].Effects))
		for _, effect := range action.Effects {
			rate := effect.Rates[0]
			to := rate.Value + effect.Change.Mid()*effect.Unit(rate.Value)
			moves[effect.Position] = Move{Label: rate.Label, From: rate.Value, To: to, Reached: reached(action, rate, to), Others: len(effect.Rates) - 1, PastBound: to < rate.Min || to > rate.Max}
		}
		for _, move := range slices.Backward(action.Moves) {
			from := m.Count(move.Group)
			to := from + headsMoved(m, action, move)
			others := len(request.Model.Actions[a].Effects[move.Position].Targets) - 1
			moves[move.Position] = Move{Label: m.Label(move.Group), From: from, To: to, Others: others, PastBound: to < 0, Prices: prices(action, move, from)}
		}
		result.Moves = append(result.Moves, moves)
	}
	return result, nil
}

// reached is nil for linear returns, and for a rate that is at its bound or has none.
func reached(action lifecycle.Action, rate lifecycle.Rate, to float64) *float64 {
	push := to - rate.Value
	if bound := rate.BoundToward(push); !action.Diminishing || bound == rate.Value || math.IsInf(bound, 0) {
		return nil
	}
	return new(rate.Value + rate.Diminished(push))
}

// headsMoved is the change in a group's count. A share that is added is a share of the group that it is taken from.
func headsMoved(m *lifecycle.Model, action lifecycle.Action, move lifecycle.Move) float64 {
	if !move.Share {
		return move.Change.Mid()
	}
	source := move
	if move.Change.Mid() > 0 {
		source = action.Moves[slices.IndexFunc(action.Moves, func(other lifecycle.Move) bool { return other.Share && other.Removes() })]
	}
	return move.Change.Mid() * m.Count(source.Group)
}

// prices follows cost × (at/G)^power as the count G falls.
func prices(action lifecycle.Action, move lifecycle.Move, today float64) (curve []Price) {
	if move.Scarcity == 0 || today == 0 {
		return nil
	}
	for step := priceSteps; step >= lastPrice; step-- {
		count := today * float64(step) / priceSteps
		cost := action.Cost.Mid() * math.Pow(move.QuotedAt/count, move.Scarcity)
		if math.IsInf(cost, 0) {
			return nil
		}
		curve = append(curve, Price{count, cost})
	}
	return curve
}
