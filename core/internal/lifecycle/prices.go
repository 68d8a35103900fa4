package lifecycle

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// MaxYears limits how far any analysis looks ahead.
const MaxYears = 1000

// CheckDiscount refuses a rate that is not a fraction.
func CheckDiscount(discount float64, path string) error {
	if !(discount >= 0 && discount <= 1) {
		return report.Errorf(report.OutOfRange, path, "The discount rate is %s. Give a fraction from 0 to 1, such as 0.04.", report.Number(discount))
	}
	return nil
}

// Annuity is the present value of 1 at the start of each step of a horizon.
func Annuity(over model.Horizon) float64 {
	if over.Discount == 0 {
		return float64(over.Years)
	}
	return -math.Expm1(-float64(over.Years)*math.Log1p(over.Discount)) * (1 + over.Discount) / over.Discount
}

// Reprice puts each action's cost at the present cost of keeping a unit in force over a horizon. Its cap still allows
// the same number of units.
func (m *Model) Reprice(over model.Horizon) error {
	if err := CheckCount(over.Years, 1, MaxYears, "over.years", "the number of years to price over"); err != nil {
		return err
	}
	if err := CheckDiscount(over.Discount, "over.discount"); err != nil {
		return err
	}
	for a, action := range m.Actions {
		if action.Yearly {
			factor := Annuity(over)
			m.Actions[a].Cost = model.Estimate{Low: factor * action.Cost.Low, High: factor * action.Cost.High}
			if room := action.MaxSpend - action.SetupCost; room > 0 {
				m.Actions[a].MaxSpend = action.SetupCost + factor*room
			}
		}
	}
	return nil
}
