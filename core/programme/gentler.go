package programme

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// harsh are the cautions of a plan that waits until the end, or takes nearly all.
var harsh = []string{"end-game", "most-at-once", "far-fewer"}

// gentlerPeaks are the yearly limits that are tried, as shares of the plan's dearest step. A gentler plan keeps within the last.
var gentlerPeaks = []float64{0.5, 0.75}

// Gentler is what the same request gives with one change, which spreads the work out.
type Gentler struct {
	// Budget is the new one. If it is null, the change is to allow only steady programmes.
	Budget *model.Budget `json:"budget"`
	Option
}

// offerGentler decides again with steady effort and, failing that, with a lower yearly limit. It takes the first that has the
// same verdict, and does clearly less in its busiest step.
func offerGentler(d *Decision, request DecisionRequest, warnings report.Warnings, allowance *work.Allowance) {
	if !slices.ContainsFunc(harsh, warnings.Has) || !d.Reachable || request.Steady {
		return
	}
	request.PlanOnly = true
	request.Progress = nil
	peak := func(plan Option) float64 { return slices.Max(plan.Payments[len(request.Model.Record):]) }
	isGentler := func(changed DecisionRequest, budget *model.Budget) bool {
		other, err := decide(changed, allowance)
		if err == nil && !allowance.IsSpent() && other.Verdict == d.Verdict && peak(other.Option) <= slices.Max(gentlerPeaks)*peak(d.Option) {
			d.Gentler = &Gentler{budget, other.Option}
		}
		return d.Gentler != nil
	}
	steady := request
	steady.Steady = true
	if isGentler(steady, nil) {
		if d.Steady != nil && len(d.Gentler.Rules) == 0 { // it is the same plan, from a fuller search
			d.Steady = &d.Gentler.Option
		}
		return
	}
	if d.Futures.Held == nil { // with no marks to keep, less money would only buy less
		return
	}
	stated := cmp.Or(request.Budget, &model.Budget{})
	for _, share := range gentlerPeaks {
		const belowRounding = 0.95 // so that a limit of two figures is still within its share
		request.Budget = &model.Budget{Yearly: new(report.Figures(belowRounding*share*peak(d.Option), 2)), Total: stated.Total}
		if isGentler(request, request.Budget) {
			return
		}
	}
}
