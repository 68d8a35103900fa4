package plan

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	curvePoints  = 41
	mostSwitches = 12
)

// CurveRequest asks for every budget from 0 to Budget.
type CurveRequest struct {
	Model  model.Model `json:"model"`
	Budget float64     `json:"budget"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// CurveResult follows the best plan as the budget grows.
type CurveResult struct {
	Points []CurvePoint `json:"points"`
	// Switches are the first few budgets at which the set of funded actions changes.
	Switches []Switch        `json:"switches"`
	Warnings []model.Warning `json:"warnings"`
}

// CurvePoint is one budget's best plan, beside simpler ones.
type CurvePoint struct {
	Budget float64   `json:"budget"`
	Spend  []float64 `json:"spend"`
	Lambda float64   `json:"lambda"`
	// Alone is λ with the whole budget offered to each action in turn.
	Alone        []float64 `json:"alone"`
	ByElasticity *float64  `json:"byElasticity"`
}

// Switch is a budget at which actions enter or leave the best plan.
type Switch struct {
	Budget float64  `json:"budget"`
	Lambda float64  `json:"lambda"`
	Starts []string `json:"starts"`
	Stops  []string `json:"stops"`
}

// BudgetCurve gives λ against budget. Each point starts from its neighbours, and a few are searched as Allocate does.
func BudgetCurve(request CurveRequest) (CurveResult, error) {
	p, err := newProblem(request.Model, request.Over, 8)
	if err != nil {
		return CurveResult{}, err
	}
	if err := lifecycle.CheckAmount(request.Budget, "budget", "the budget"); err != nil {
		return CurveResult{}, err
	}
	progress := report.Progress(request.Progress)
	advised := elasticityPlan(p)
	budgets := search.Spaced(0, request.Budget, curvePoints)
	budgets[0] = 1e-6 * request.Budget // so that the first action to be funded is known
	path := p.Follow(budgets, advised, progress.Part(0, 0.8))
	result := CurveResult{Switches: []Switch{}}
	var plans [][]float64
	add := func(step spending.Step) {
		plans = append(plans, step.Efforts)
		point := CurvePoint{Budget: step.Budget, Spend: p.Spend(step.Efforts), Lambda: p.Today.Goal * step.Score}
		for a := range p.Actions {
			point.Alone = append(point.Alone, p.Lambda(p.Fill(step.Budget, []int{a})))
		}
		if efforts := advised(step.Budget); efforts != nil {
			point.ByElasticity = new(p.Lambda(efforts))
		}
		result.Points = append(result.Points, point)
	}
	add(spending.Step{Plan: p.Best(0, spending.Quick, nil)})
	for k := 1; k < len(path); k++ {
		for from := path[k-1]; len(result.Switches) < mostSwitches && !from.FundsSame(path[k].Plan); {
			before, after := p.FindSwitch(from, path[k])
			add(before)
			add(after)
			result.Switches = append(result.Switches, describe(p, before, after))
			from = after
		}
		add(path[k])
		progress.At(0.8 + 0.2*float64(k)/curvePoints)
	}
	result.Points = slices.CompactFunc(result.Points, func(a, b CurvePoint) bool { return a.Budget == b.Budget })
	p.WarnOfPlans(request.Model.Population, plans...)
	result.Warnings = p.Today.Warnings.List()
	return result, nil
}

func describe(p *spending.Problem, before, after spending.Step) Switch {
	s := Switch{Budget: after.Budget, Lambda: p.Today.Goal * after.Score, Starts: []string{}, Stops: []string{}}
	for a, action := range p.Actions {
		if was, is := before.Efforts[a] > 0, after.Efforts[a] > 0; is && !was {
			s.Starts = append(s.Starts, action.Name)
		} else if was && !is {
			s.Stops = append(s.Stops, action.Name)
		}
	}
	return s
}
