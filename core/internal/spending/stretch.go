package spending

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// farBeyond is the multiple of the priced change past which a price is an extrapolation.
const farBeyond = 3

// WarnOfStretch reports actions that move a rate far beyond the change that was priced.
func (p *Problem) WarnOfStretch(efforts []float64) {
	for a, action := range p.Actions {
		alone := make([]float64, len(efforts))
		alone[a] = efforts[a]
		multiple := 0.0
		for k, value := range p.Rates(alone) {
			rate := p.Surface.Rates[k]
			if times := math.Abs((value - rate.Value) / p.Slope(&p.Now, a, k) / action.Cost.Mid()); times > multiple {
				multiple = times
			}
		}
		if multiple > farBeyond {
			p.Today.Warnings.Caution("far-beyond-price", action.Path, "The plan buys %s times the change that was priced for %s. "+
				"Check that the price holds that far, or give it a spending cap.", report.Number(math.Round(multiple*10)/10), report.Quote(action.Name))
		}
	}
	if p.Today.Fecundity == nil && p.Today.Goal > 0 {
		p.Today.Warnings.Note("survival-unchecked", "model.fecundity", "Fecundity is not marked, so only the rates' own bounds keep survival from passing 1.")
	}
}
