package lifecycle

import (
	"cmp"
	"math"
	"slices"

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

// Present is what 1 at a step is worth today.
func Present(discount float64, step int) float64 { return math.Pow(1+discount, -float64(step)) }

// Annuity is the present value of 1 at the start of a horizon, and again after every so many steps of it.
func Annuity(over model.Horizon, every int) float64 {
	payments := float64((over.Years + every - 1) / every)
	if over.Discount < 1e-100 {
		return payments
	}
	rate := float64(every) * math.Log1p(over.Discount)
	return math.Expm1(-payments*rate) / math.Expm1(-rate)
}

// Level is the present cost that 1 stands for in sums of money over a horizon, which may be nil.
func Level(over *model.Horizon) float64 {
	if over == nil || !over.PerStep {
		return 1
	}
	return Annuity(*over, 1)
}

// Pricing ties an action, as the analyses of λ take it, to the one that was quoted.
type Pricing struct {
	// Quote is the midpoint of the price that was typed.
	Quote float64
	// Units is the number of quoted units that Cost buys.
	Units float64
	// Unpriced is true for an action that has no lasting effect on λ to price. It then has no effects.
	Unpriced        bool
	perQuote, fixed float64
}

// CostAt is what Cost would be at another quote.
func (p Pricing) CostAt(quote float64) float64 { return p.perQuote*quote + p.fixed }

// QuoteAt is the quote that would give a Cost.
func (p Pricing) QuoteAt(cost float64) float64 { return (cost - p.fixed) / p.perQuote }

// Priced gives the actions as lasting changes in rates. Each costs what it takes to keep a unit in force over a horizon,
// or as quoted if that is nil, and its cap allows the same number of units as before. For an action that covers so many
// individuals, a unit is enough to reach all of today's.
func (m *Model) Priced(over *model.Horizon) ([]Action, error) {
	if over != nil {
		if err := cmp.Or(CheckCount(over.Years, 1, MaxYears, "over.years", "the number of years to price over"), CheckDiscount(over.Discount, "over.discount")); err != nil {
			return nil, err
		}
	}
	priced := slices.Clone(m.Actions)
	for a, action := range m.Actions {
		p := Pricing{Quote: action.Cost.Mid(), Units: 1, perQuote: 1}
		most := action.MostUnits()
		p.Unpriced = len(action.Moves) > 0 || action.IsIntermittent() || action.Covers > 0 && m.Count(action.Of) < 1/MaxNumber
		if action.Covers > 0 && !p.Unpriced {
			p.Units = m.Count(action.Of) / action.Covers
			most = min(most/p.Units, 1)
		}
		if over != nil {
			p.perQuote = Annuity(*over, cmp.Or(action.Lasts, over.Years))
			p.fixed = action.Upkeep * Annuity(*over, 1)
		}
		level := Level(over)
		p.perQuote, p.fixed = p.perQuote*p.Units/level, p.fixed*p.Units/level
		action.SetupCost, action.MaxSpend = action.SetupCost/level, action.MaxSpend/level
		action.Pricing = p
		action.Cost = model.Estimate{Low: p.CostAt(action.Cost.Low), High: p.CostAt(action.Cost.High)}
		if most > 0 && (action.Cost.Mid() != p.Quote || level != 1 || action.Covers > 0) {
			action.MaxSpend = action.SetupCost + most*action.Cost.Mid()
		}
		if p.Unpriced {
			action.Effects = nil
		}
		priced[a] = action
	}
	return priced, nil
}
