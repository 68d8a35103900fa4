package plan

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// ResponseRequest names an action.
type ResponseRequest struct {
	Model  model.Model `json:"model"`
	Action string      `json:"action"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over *model.Horizon `json:"over,omitempty"`
}

// ResponseResult is the curve of money against rate, for an action on its own.
type ResponseResult struct {
	// Spend runs from 0 to a few times the action's cost, set-up included.
	Spend []float64 `json:"spend"`
	// Rates holds a curve for the first target of each effect.
	Rates    []ResponseCurve `json:"rates"`
	Warnings []model.Warning `json:"warnings"`
}

// ResponseCurve is one rate at each sum.
type ResponseCurve struct {
	Label  string    `json:"label"`
	Values []float64 `json:"values"`
}

// Response shows how an action's spending moves its rates, with its set-up cost, cap, returns and limits.
func Response(request ResponseRequest) (ResponseResult, error) {
	today, err := growth.Priced(request.Model, request.Over, request.Action)
	if err != nil {
		return ResponseResult{}, err
	}
	a, err := today.Action(request.Action, "action")
	if err != nil {
		return ResponseResult{}, err
	}
	p, err := spending.NewProblem(today, today.Actions[a:a+1])
	if err != nil {
		return ResponseResult{}, err
	}
	action := today.Actions[a]
	reach := 4 * action.Cost.Mid()
	if p.Caps[0] > 0 {
		reach = math.Min(reach, 1.25*p.Caps[0])
	}
	result := ResponseResult{Spend: search.Spaced(action.SetupCost, action.SetupCost+reach, 61), Warnings: today.Warnings.List()}
	if action.SetupCost > 0 {
		result.Spend = append([]float64{0}, result.Spend...)
	}
	for _, effect := range action.Effects {
		curve := ResponseCurve{Label: effect.Rates[0].Label}
		for _, money := range result.Spend {
			curve.Values = append(curve.Values, p.Surface.Actual(p.Position(effect.Rates[0].Name)).Eval(p.Rates(p.Fill(money, []int{0}))))
		}
		result.Rates = append(result.Rates, curve)
	}
	return result, nil
}
