package spending

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// FarBeyond is the multiple of the priced change past which a price is an extrapolation.
const FarBeyond = 3

// WarnOfPlans says what an analysis should of the efforts that it advises or shows: that they stretch a price, or go
// to stages that today's counts never reach.
func (p *Problem) WarnOfPlans(counts []float64, plans ...[]float64) {
	uncounted := false
	for _, efforts := range plans {
		p.warnOfStretch(efforts)
		var funded []lifecycle.Action
		for a, effort := range efforts {
			if effort > 0 {
				funded = append(funded, p.Actions[a])
			}
		}
		if p.Today.WarnOfUncountedPlan(counts, p.Surface.ByAge(p.Rates(efforts)), funded) {
			uncounted = true
		}
	}
	if len(plans) == 1 && !uncounted {
		p.Today.NoteOpened(counts, p.Surface.ByAge(p.Rates(plans[0])))
	}
}

// warnOfStretch reports actions that move a rate far beyond the change that was priced.
// Over several calls it keeps one warning for each action, with the largest multiple.
func (p *Problem) warnOfStretch(efforts []float64) {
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
		if multiple > max(FarBeyond*(1+1e-9), p.stretched[a]) {
			p.stretched[a] = multiple
			p.Today.Withdraw("far-beyond-price", action.Path)
			p.Today.Warnings.Caution("far-beyond-price", action.Path, "This spending buys %s times the change that was priced for %s. "+
				"Check that the price holds that far, or give it a spending cap.", report.Number(math.Round(multiple*10)/10), report.Quote(action.Name))
		}
	}
	if p.Today.Fecundity == nil && p.Today.Goal > 0 {
		p.Today.Withdraw("survival-unchecked", "model.fecundity")
		p.Today.Warnings.Note("survival-unchecked", "model.fecundity", "Fecundity is not marked, so only the rates' own bounds keep survival from passing 1.")
	}
}
