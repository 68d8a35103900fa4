package spending

import (
	"fmt"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Obstacles says, a clause each, which bounds, caps and limits some efforts have run into.
func (p *Problem) Obstacles(efforts []float64) []string {
	const near = 1e-6
	found := []string{}
	values := p.Rates(efforts)
	for a, action := range p.Actions {
		if efforts[a] >= (action.MaxSpend-action.SetupCost)*(1-near) {
			reason := " is at its spending cap"
			if action.Covers > 0 && action.MaxSpend-action.SetupCost >= action.Cost.Mid()*(1-1e-9) {
				reason = " already reaches every individual"
			}
			found = append(found, report.Quote(action.Name)+reason)
		}
	}
	for k, rate := range p.Surface.Rates {
		for _, l := range p.linksInto[k] {
			gap := p.gap(&p.Now, l)
			if bound := rate.Value + gap; p.Now.slopes[l] != 0 && !math.IsInf(gap, 0) && math.Abs(values[k]-bound) <= near*math.Abs(gap) {
				found = append(found, fmt.Sprintf("%s is at its limit of %s", report.Quote(rate.Label), report.Number(bound)))
				break
			}
		}
	}
	for _, limit := range p.limits {
		switch from := p.Today.Stages[limit.Stage]; {
		case limit.Excess.Eval(values) < -near:
		case limit.Row < 0:
			found = append(found, "the survival of "+report.Quote(from)+" cannot pass 1")
		default:
			found = append(found, "the cell "+report.Quote(from+" → "+p.Today.Stages[limit.Row])+" cannot fall below 0")
		}
	}
	return found
}
