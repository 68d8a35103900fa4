package following

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Vanishing is the share of today's total below which a count is too small to set the scale of a search.
const Vanishing = 1e-9

// CheckTarget allows none.
func (f *Forecaster) CheckTarget(target *model.Target) error {
	if target == nil {
		return nil
	}
	err := cmp.Or(lifecycle.CheckAmount(target.Count, "target.count", "the count to reach"), lifecycle.CheckCount(target.By, 0, f.Steps(), "target.by", "the year by which to reach the target"),
		lifecycle.CheckAmount(*cmp.Or(target.Limit, new(0.0)), "target.limit", "the other side of the band"))
	if err != nil || target.Limit == nil || f.Model.Goal*(*target.Limit-target.Count) >= 0 {
		return err
	}
	low := *target.Limit
	high := target.Count
	if f.Model.Goal > 0 {
		low, high = high, low
	}
	return report.Errorf(report.OutOfRange, "target.limit", "The band is upside down: it asks for at least %s and at most %s. Swap the two numbers.", report.Number(low), report.Number(high))
}

// ToCome is a step or, if the record has reached it, the first that the record has not.
func (f *Forecaster) ToCome(step int) int {
	if f.Now() == 0 {
		return step
	}
	return min(max(step, f.Now()+1), f.Steps())
}

// Latest is the group's count where the record ends, at the model's own rates.
func (f *Forecaster) Latest() float64 {
	f.Trace.RunPlan(f.Nothing(), f.Terms)
	return f.Trace.Totals[f.Now()]
}

// Typical is the size of the counts that a search is about: today's, or the final one with no action if that is less.
func (f *Forecaster) Typical() float64 {
	f.Trace.RunPlan(f.Nothing(), f.Terms)
	if f.Model.StartsFromNone() {
		return f.Model.Scale()
	}
	today := f.Model.Count(f.Model.Everyone())
	return min(today, max(f.Trace.Totals[f.Steps()], Vanishing*today))
}

// FinalMarks ask only about the final count, which is to go as far toward the goal as it can.
func (f *Forecaster) FinalMarks() scoring.Marks {
	return scoring.Marks{scoring.NewMark(f.Typical(), f.Model.Goal, f.Steps(), f.Steps(), 0)}
}

// TargetMarks hold from the target's year on. The other side of a band holds from the start, if the latest count keeps it.
func (f *Forecaster) TargetMarks(target model.Target) scoring.Marks {
	goal := f.Model.Goal
	by := f.ToCome(target.By)
	marks := scoring.Marks{scoring.NewMark(target.Count, goal, by, f.Steps(), f.Typical())}
	if target.Limit == nil || *target.Limit == 0 && goal < 0 {
		return marks
	}
	other := scoring.NewMark(*target.Limit, -goal, by, f.Steps(), f.Typical())
	if other.Keeps(f.Latest()) {
		other.From = min(by, f.ToCome(1))
	}
	return append(marks, other)
}

// IsEradication reports whether a target is that none are left.
func (f *Forecaster) IsEradication(target model.Target) bool {
	return target.Count == 0 && f.Model.Goal < 0
}

// MarksInFutures are a target's, where animals are whole: none left is less than half of one.
func (f *Forecaster) MarksInFutures(target model.Target) scoring.Marks {
	marks := f.TargetMarks(target)
	if f.IsEradication(target) {
		marks[0] = marks[0].ForFractions()
	}
	return marks
}
