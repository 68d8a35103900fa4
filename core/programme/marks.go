package programme

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// vanishing is the share of today's total below which a count is too small to set the scale of a search.
const vanishing = 1e-9

// checkTarget allows none.
func (f *forecaster) checkTarget(target *model.Target) error {
	if target == nil {
		return nil
	}
	err := cmp.Or(lifecycle.CheckAmount(target.Count, "target.count", "the count to reach"), lifecycle.CheckCount(target.By, 0, f.steps(), "target.by", "the year by which to reach the target"),
		lifecycle.CheckAmount(*cmp.Or(target.Limit, new(0.0)), "target.limit", "the other side of the band"))
	if err != nil || target.Limit == nil || f.model.Goal*(*target.Limit-target.Count) >= 0 {
		return err
	}
	low := *target.Limit
	high := target.Count
	if f.model.Goal > 0 {
		low, high = high, low
	}
	return report.Errorf(report.OutOfRange, "target.limit", "The band is upside down: it asks for at least %s and at most %s. Swap the two numbers.", report.Number(low), report.Number(high))
}

// toCome is a step or, if the record has reached it, the first that the record has not.
func (f *forecaster) toCome(step int) int {
	if f.now() == 0 {
		return step
	}
	return min(max(step, f.now()+1), f.steps())
}

// latest is the group's count where the record ends, at the model's own rates.
func (f *forecaster) latest() float64 {
	f.trace.RunPlan(f.nothing(), f.terms)
	return f.trace.Totals[f.now()]
}

// typical is the size of the counts that a search is about: today's, or the final one with no action if that is less.
func (f *forecaster) typical() float64 {
	f.trace.RunPlan(f.nothing(), f.terms)
	if f.model.StartsFromNone() {
		return f.model.Scale()
	}
	today := f.model.Count(f.model.Everyone())
	return min(today, max(f.trace.Totals[f.steps()], vanishing*today))
}

// finalMarks ask only about the final count, which is to go as far toward the goal as it can.
func (f *forecaster) finalMarks() scoring.Marks {
	return scoring.Marks{scoring.NewMark(f.typical(), f.model.Goal, f.steps(), f.steps(), 0)}
}

// targetMarks hold from the target's year on. The other side of a band holds from the start, if the latest count keeps it.
func (f *forecaster) targetMarks(target model.Target) scoring.Marks {
	goal := f.model.Goal
	by := f.toCome(target.By)
	marks := scoring.Marks{scoring.NewMark(target.Count, goal, by, f.steps(), f.typical())}
	if target.Limit == nil || *target.Limit == 0 && goal < 0 {
		return marks
	}
	other := scoring.NewMark(*target.Limit, -goal, by, f.steps(), f.typical())
	if other.Keeps(f.latest()) {
		other.From = min(by, f.toCome(1))
	}
	return append(marks, other)
}

func (f *forecaster) isEradication(target model.Target) bool {
	return target.Count == 0 && f.model.Goal < 0
}

// marksInFutures are a target's, where animals are whole: none left is less than half of one.
func (f *forecaster) marksInFutures(target model.Target) scoring.Marks {
	marks := f.targetMarks(target)
	if f.isEradication(target) {
		marks[0] = marks[0].ForFractions()
	}
	return marks
}
