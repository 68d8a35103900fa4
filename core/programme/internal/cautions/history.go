package cautions

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/series"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// farBelow is the share of the lowest count under which a series says nothing of regrowth.
	farBelow = 0.5
	// belowLevel is that share for numbers that have stayed level, which may be held there by crowding.
	belowLevel = 0.8
)

// OfHistory repeats the cautions of the series that a model was fitted to, and reports any plan that goes far below its counts.
func OfHistory(f *following.Forecaster, plans ...dynamics.Plan) {
	if !series.IsFitted(f.Setting.Model) {
		return
	}
	warnings := &f.Model.Warnings
	history := series.HistoryOf(f.Setting.Model)
	if len(f.Model.Drivers()) == 0 && history.SparseGrowth == nil { // the model is steady, whatever a fresh fit would choose
		history.Crowding = new(false)
	}
	var found report.Warnings
	fitted, err := series.Fit(history, &found)
	if fault, failed := errors.AsType[*model.Error](err); failed {
		warnings.Caution("unfitted", history.Path, "The counts that this model came from can no longer be fitted. %s", fault.Message)
		return
	}
	hasOwnCurve := f.Model.Crowding.IsGradual()
	for _, w := range found {
		if w.Severity == "caution" && (w.Code != "crowded" || !hasOwnCurve) {
			*warnings = append(*warnings, w)
		}
	}
	unmanaged := slices.Min(leftByStep(f, f.Nothing()))
	fewest := unmanaged
	for _, plan := range plans {
		fewest = min(fewest, slices.Min(leftByStep(f, plan)))
	}
	const cure = "Say how fast they grow when few."
	switch {
	case history.SparseGrowth != nil || hasOwnCurve || fewest == unmanaged:
	case fitted.Level && fewest < belowLevel*fitted.Fewest:
		warnings.Caution("beyond-counts", history.Path, "The counts have stayed level, so the model lets none grow back. If crowding is what holds them there, they will, and far more work will be needed. "+cure)
	case fewest < farBelow*fitted.Fewest:
		warnings.Caution("beyond-counts", history.Path, "This takes them to under half of the lowest count, of %s, where the counts cannot show how fast they would grow back. "+cure, report.Whole(fitted.Fewest))
	}
}

// leftByStep is the total that each step's removals leave, from now on and at the model's own rates, and then the last total.
func leftByStep(f *following.Forecaster, plan dynamics.Plan) (left []float64) {
	f.Trace.RunPlan(plan, f.Terms)
	for t := f.Now(); t < f.Steps(); t++ {
		left = append(left, floats.Sum(f.Trace.Deeds(t).Spared))
	}
	return append(left, f.Trace.Totals[f.Steps()])
}

// OfFractions reports a forecast in which less than one individual grows back, with none released and none arriving.
func OfFractions(f *following.Forecaster, plan dynamics.Plan) {
	if len(f.Model.Arrivals) > 0 || f.Group != f.Model.Everyone() {
		return
	}
	left := leftByStep(f, plan)
	lowest := -1
	for k, total := range left {
		isReleased := k > 0 && floats.Sum(f.Trace.Deeds(f.Now()+k-1).Released) > 0
		switch {
		case isReleased:
			lowest = -1
		case lowest >= 0 && f.Trace.Totals[f.Now()+k] >= 1:
			f.Model.Warnings.Caution("fraction-regrows", "schedule", "In %s this leaves %s of an individual, which then grows back. Real ones are whole: either none are left, or one or more, who come back sooner. "+
				"The odds with the luck of individuals say which is likelier.", f.Model.When(f.Now()+lowest), report.Number(report.Figures(left[lowest], 2)))
			return
		}
		if total < 1 && f.Trace.Totals[0] >= 1 && (lowest < 0 || total < left[lowest]) {
			lowest = k
		}
	}
}
