package lifecycle

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// A timeline may have a point for every step of the longest forecast, and may look a good way past it.
const (
	maxWaypoints = MaxYears
	lastWaypoint = 10 * MaxYears
)

// Timeline is the points that a number passes through after step 0, in order. It is empty for a number that stays.
type Timeline []model.Waypoint

// At is the number at a step, given its value at step 0. It runs in straight lines, and stays after the last point.
func (line Timeline) At(start float64, step int) float64 {
	before := model.Waypoint{Value: start}
	for _, next := range line {
		if step < next.Step {
			share := float64(step-before.Step) / float64(next.Step-before.Step)
			return before.Value + share*(next.Value-before.Value)
		}
		before = next
	}
	return before.Value
}

// From is what is left of it, counted from a later step.
func (line Timeline) From(step int) (left Timeline) {
	for _, point := range line {
		if point.Step > step {
			left = append(left, model.Waypoint{Step: point.Step - step, Value: point.Value})
		}
	}
	return left
}

// Map changes each point's value.
func (line Timeline) Map(change func(value float64) float64) (changed Timeline) {
	for _, point := range line {
		changed = append(changed, model.Waypoint{Step: point.Step, Value: change(point.Value)})
	}
	return changed
}

// MovedTo gives a parameter another value. Its timeline moves as far, within its bounds, as it does for a draw from its range.
func MovedTo(p model.Parameter, value float64) model.Parameter {
	least, most := *cmp.Or(p.Min, new(0.0)), *cmp.Or(p.Max, new(MaxNumber))
	shift := value - p.Value
	p.OverTime = Timeline(p.OverTime).Map(func(old float64) float64 { return min(max(old+shift, least), most) })
	p.Value = value
	return p
}

// checkTimeline holds its values to the bounds of a rate.
func checkTimeline(line Timeline, rate Rate, path string) error {
	name := report.Quote(rate.Label)
	if len(line) > maxWaypoints {
		return report.Errorf(report.TooLarge, path, "%s changes through %d points, and the limit is %d. Keep the first ones.", name, len(line), maxWaypoints)
	}
	before := 0
	for i, point := range line {
		place := report.Path(path, i)
		switch {
		case point.Step < 1 || point.Step > lastWaypoint:
			return report.Errorf(report.OutOfRange, place+".step", "%s is given a value at step %d. Give a step from 1 to %d: at step 0 it has its own value.", name, point.Step, lastWaypoint)
		case point.Step <= before:
			return report.Errorf(report.Malformed, place+".step", "%s is given a value at step %d after one at step %d. Put the steps in order, each once.", name, point.Step, before)
		}
		if err := rate.CheckValue(point.Value, place+".value"); err != nil {
			return err
		}
		before = point.Step
	}
	return nil
}

// Changing lists the named rates that have a timeline.
func (m *Model) Changing() []Rate {
	return slices.DeleteFunc(slices.Clone(m.Parameters), func(rate Rate) bool { return len(rate.OverTime) == 0 })
}

// UsesStep reports whether a formula calls step().
func (m *Model) UsesStep() bool {
	return slices.ContainsFunc(m.Drivers(), func(driver Driver) bool { return driver.Group == nil })
}

// ChangesWithTime reports whether any rate does, by a timeline or by a formula.
func (m *Model) ChangesWithTime() bool { return m.UsesStep() || len(m.Changing()) > 0 }
