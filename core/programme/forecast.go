// Package programme plans in animals, years and a yearly budget: what a schedule of purchases does, and which is best.
// Its "years" count time steps.
package programme

import (
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Setting is what is counted, and for how long.
type Setting struct {
	Model model.Model `json:"model"`
	// Years is the number of steps in which money is spent.
	Years int `json:"years"`
	// Discount is the rate for each step. Step 0 is not discounted.
	Discount float64 `json:"discount,omitempty"`
	// Of is the group that is counted; "[count]", everyone, if left out.
	Of string `json:"of,omitempty"`
	// After is a number of further steps in which nothing is paid, and whatever needs upkeep has lapsed.
	After int `json:"after,omitempty"`
}

// ForecastRequest gives a schedule to follow.
type ForecastRequest struct {
	Setting
	// Schedule is the units bought, by action and then by step from 0. Short lists end in zeros.
	Schedule [][]float64 `json:"schedule"`
}

// ForecastResult is what the schedule does.
type ForecastResult struct {
	Outcome
	NoAction Path            `json:"noAction"`
	Warnings []model.Warning `json:"warnings"`
}

// Path is the group's count before anything happens at each step, from 0 to the end of Years and After.
type Path struct {
	Totals []float64 `json:"totals"`
	Final  float64   `json:"final"`
}

// Outcome is what a schedule costs and achieves, at the model's own rates and the midpoints of its ranges.
type Outcome struct {
	Path
	// Payments are by step, and Spending by action and then by step. They include set-up costs and upkeep.
	Payments    []float64   `json:"payments"`
	Spending    [][]float64 `json:"spending"`
	Cost        float64     `json:"cost"`
	PresentCost float64     `json:"presentCost"`
	// Removed and Released are the individuals really moved, by action and then by the step at which they are.
	Removed  [][]float64 `json:"removed"`
	Released [][]float64 `json:"released"`
}

// Forecast follows a schedule, beside no action.
func Forecast(request ForecastRequest) (ForecastResult, error) {
	panic(request)
}
