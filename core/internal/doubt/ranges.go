package doubt

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// uncertainRates are those with a range: their own, or one from the spread if that is not nil.
func uncertainRates(m *lifecycle.Model, spread *float64) ([]lifecycle.Rate, error) {
	rates := slices.Clone(m.Parameters)
	if spread != nil {
		if !(*spread >= 0 && *spread <= 1) {
			return nil, report.Errorf(report.OutOfRange, "spread", "The spread is %s. Give a fraction from 0 to 1, such as 0.1 for ±10%%.", report.Number(*spread))
		}
		rates = spreadRates(m)
		for r, rate := range rates {
			rates[r].Range = around(rate, *spread*math.Abs(rate.Value))
			rates[r].Distribution = ""
		}
	}
	certain := func(rate lifecycle.Rate) bool {
		return rate.Range == nil || rate.Range[0] == rate.Range[1] || rate.Min == rate.Max
	}
	rates = slices.DeleteFunc(rates, certain)
	if len(rates) > mostInputs {
		return nil, report.Errorf(report.TooLarge, "model", "More than %d rates are uncertain, which is the limit. Give ranges only to those that matter.", mostInputs)
	}
	if spread != nil {
		narrow(m, rates, *spread)
	} else {
		warnOfCutRanges(m, rates)
	}
	return slices.DeleteFunc(rates, certain), nil
}

func spreadRates(m *lifecycle.Model) []lifecycle.Rate {
	if len(m.Parameters) == 0 && m.Fecundity != nil {
		return slices.Concat(m.StageRates(lifecycle.Survival), m.StageRates(lifecycle.Fecundity))
	}
	rates := slices.Clone(m.Parameters)
	for k, value := range m.Matrix.Values {
		if value > 0 && !m.Matrix.IsFormula(k) && len(rates) <= len(m.Parameters)+mostInputs {
			rates = append(rates, m.CellRate(k))
		}
	}
	return rates
}

func around(rate lifecycle.Rate, reach float64) *[2]float64 {
	return &[2]float64{rate.Value - reach, rate.Value + reach}
}

// narrow shrinks ranges equally on both sides until they keep within the bounds and limits. Cutting only the side that
// passes, or replacing those draws, would move the centre.
func narrow(m *lifecycle.Model, rates []lifecycle.Rate, spread float64) {
	reaches := make([]float64, len(rates))
	box := make([]formula.Interval, len(rates))
	for r, rate := range rates {
		reaches[r] = min(spread*math.Abs(rate.Value), rate.Value-rate.Min, rate.Max-rate.Value)
		box[r] = formula.Interval{Low: rate.Value - reaches[r], High: rate.Value + reaches[r]}
	}
	surface := growth.NewSurface(m, rates)
	for _, limit := range surface.Limits(box) {
		shrinkWithin(limit, surface.Today(), reaches)
	}
	var narrowed []string
	least := spread
	for r, rate := range rates {
		share := reaches[r] / math.Abs(rate.Value)
		if share < spread*(1-1e-6) {
			if share < 1e-9 { // all that is left is the allowance for rounding
				share, reaches[r] = 0, 0
			}
			narrowed = append(narrowed, rate.Label)
			least = min(least, share)
		}
		rates[r].Range = around(rate, reaches[r])
	}
	if len(narrowed) > 0 {
		to := "to"
		if len(narrowed) > 1 {
			to = "to as little as"
		}
		m.Warnings.Caution("spread-narrowed", "spread", "A spread of ±%.3g%% would take %s past a limit, such as a survival of 1. "+
			"To keep today's value at the centre, it is narrowed there %s ±%.3g%%. If the truth could be further off on one side, give each rate its own range.",
			100*spread, report.Names(narrowed), to, 100*least)
	}
}

// shrinkWithin scales the reaches of the rates that bear on a limit by one factor, so that it holds at their worst corner.
func shrinkWithin(limit growth.Limit, centre, reaches []float64) {
	toward := map[int]float64{}
	for i, r := range limit.Rates {
		if slope := limit.Slopes[i].Eval(centre); math.Abs(slope*reaches[r]) > lifecycle.Slack {
			toward[r] = math.Copysign(reaches[r], slope)
		}
	}
	corner := slices.Clone(centre)
	holds := func(factor float64) bool {
		for r, move := range toward {
			corner[r] = centre[r] + factor*move
		}
		return limit.Holds(corner)
	}
	if !holds(1) {
		factor := search.Edge(1e-9, holds, 0, 1)
		for r := range toward {
			reaches[r] *= factor
		}
	}
}

func warnOfCutRanges(m *lifecycle.Model, rates []lifecycle.Rate) {
	cut := slices.DeleteFunc(slices.Clone(rates), func(rate lifecycle.Rate) bool { return rate.Range[0] >= rate.Min && rate.Range[1] <= rate.Max })
	if len(cut) == 0 {
		return
	}
	var labels []string
	for _, rate := range cut {
		labels = append(labels, rate.Label)
	}
	m.Warnings.Caution("range-cut", report.Path("model.parameters", cut[0].Index, "range"), "The range of %s passes the rate's own bounds. "+
		"Only the part within them is drawn, which moves its centre. Give a range that keeps within the bounds.", report.Names(labels))
}
