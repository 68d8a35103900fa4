// Package programme plans in animals, years and a yearly budget: what a schedule of purchases does, and which is best.
// Its "years" count time steps.
package programme

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Setting is what is counted, and for how long.
type Setting struct {
	Model model.Model `json:"model"`
	// Years is the number of steps in which money is spent.
	Years int `json:"years"`
	// Discount is the rate for each step. Step 0 is not discounted.
	Discount float64 `json:"discount,omitempty"`
	// Of is the group that is counted; "[count]", everyone, if left out.
	Of string `json:"of,omitempty"`
	// After is a number of further steps in which nothing is paid, and whatever needs upkeep has lapsed.
	After int `json:"after,omitempty"`
}

// ForecastRequest gives a schedule to follow.
type ForecastRequest struct {
	Setting
	// Schedule is the units bought, by action and then by step from 0. Short lists end in zeros.
	Schedule [][]float64 `json:"schedule"`
}

// ForecastResult is what the schedule does.
type ForecastResult struct {
	Outcome
	NoAction Path            `json:"noAction"`
	Warnings []model.Warning `json:"warnings"`
}

// Path is the group's count before anything happens at each step, from 0 to the end of Years and After.
type Path struct {
	Totals []float64 `json:"totals"`
	Final  float64   `json:"final"`
}

// Outcome is what a schedule costs and achieves, at the model's own rates and the midpoints of its ranges.
type Outcome struct {
	Path
	// Payments are by step, and Spending by action and then by step. They include set-up costs and upkeep.
	Payments    []float64   `json:"payments"`
	Spending    [][]float64 `json:"spending"`
	Cost        float64     `json:"cost"`
	PresentCost float64     `json:"presentCost"`
	// Removed and Released are the individuals really moved, by action and then by the step at which they are.
	Removed  [][]float64 `json:"removed"`
	Released [][]float64 `json:"released"`
}

// Forecast follows a schedule, beside no action.
func Forecast(request ForecastRequest) (ForecastResult, error) {
	f, err := newForecaster(request.Setting)
	if err != nil {
		return ForecastResult{}, err
	}
	schedule, err := f.read(request.Schedule, "schedule")
	if err != nil {
		return ForecastResult{}, err
	}
	var result ForecastResult
	if result.NoAction, err = f.idle(); err != nil {
		return ForecastResult{}, err
	}
	if result.Outcome, err = f.assess(schedule); err != nil {
		return ForecastResult{}, err
	}
	result.Warnings = f.Warnings.List()
	return result, nil
}

// forecaster follows schedules in one setting.
type forecaster struct {
	*dynamics.Trace
	setting Setting
	group   lifecycle.Group
}

func newForecaster(setting Setting) (*forecaster, error) {
	m, err := lifecycle.Compile(setting.Model)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(m.NeedCounts(), lifecycle.CheckCount(setting.Years, 1, lifecycle.MaxYears, "years", "the number of years"),
		lifecycle.CheckCount(setting.After, 0, lifecycle.MaxYears-setting.Years, "after", "the number of years after the money stops"), lifecycle.CheckDiscount(setting.Discount, "discount")); err != nil {
		return nil, err
	}
	group, err := m.Group(cmp.Or(setting.Of, "[count]"), "of", "What is counted is")
	if err != nil {
		return nil, err
	}
	system, err := dynamics.New(m, dynamics.Constant)
	if err != nil {
		return nil, err
	}
	if err := system.CheckTrace(setting.Years + setting.After); err != nil {
		return nil, err
	}
	return &forecaster{system.NewTrace(group, setting.Years, setting.Years+setting.After), setting, group}, nil
}

// read checks a user's schedule, and fills it out with zeros.
func (f *forecaster) read(given [][]float64, path string) (dynamics.Schedule, error) {
	if len(given) > len(f.Actions) {
		return nil, report.Errorf(report.Malformed, path, "The schedule has %s but the model has %s. Give one list for each action, in their order.",
			report.Count(len(given), "list"), report.Count(len(f.Actions), "action"))
	}
	schedule := dynamics.NewSchedule(len(f.Actions), f.setting.Years)
	for a, bought := range given {
		action := f.Actions[a]
		name := report.Quote(action.Name)
		for t, units := range bought {
			switch place := report.Path(path, a, t); {
			case !(units >= 0 && units <= lifecycle.MaxNumber):
				return nil, lifecycle.CheckAmount(units, place, "the number of units of "+name+" in "+f.When(t))
			case units > 0 && t >= f.setting.Years:
				return nil, report.Errorf(report.OutOfRange, place, "%s is bought in %s, after the programme has ended. Remove that, or make the programme longer.", name, f.When(t))
			case action.Whole && math.Abs(units-math.Round(units)) > 1e-9:
				return nil, report.Errorf(report.OutOfRange, place, "%s comes only in whole units, but %s is bought in %s. Buy %s or %s.",
					name, report.Number(units), f.When(t), report.Number(math.Floor(units)), report.Number(math.Ceil(units)))
			}
		}
		copy(schedule[a], bought)
		for t, held := range dynamics.Held(action, schedule[a]) {
			if held > action.MostUnits()*(1+1e-7) {
				return nil, report.Errorf(report.OutOfRange, report.Path(path, a, t), "In %s, %s units of %s would be held, and its cap allows %s at a time. Buy fewer, or raise the cap.",
					f.When(t), report.Number(held), name, report.Number(action.MostUnits()))
			}
		}
	}
	return schedule, nil
}

// idle is the path with no action.
func (f *forecaster) idle() (Path, error) {
	f.Run(nil, 0)
	return f.path(), f.Check()
}

func (f *forecaster) path() Path { return Path{slices.Clone(f.Totals), f.Totals[len(f.Totals)-1]} }

// outcome follows a schedule.
func (f *forecaster) outcome(schedule dynamics.Schedule) Outcome {
	f.Run(schedule, 0)
	count, steps := len(f.Actions), len(f.Totals)-1
	o := Outcome{Path: f.path(), Payments: make([]float64, f.setting.Years), Spending: make([][]float64, count), Removed: dynamics.NewSchedule(count, steps), Released: dynamics.NewSchedule(count, steps)}
	for a, action := range f.Actions {
		o.Spending[a] = dynamics.Payments(action, schedule[a])
		floats.Add(o.Payments, o.Spending[a])
		for t := range steps {
			o.Removed[a][t], o.Released[a][t] = f.Moved(a, t)
		}
	}
	for t, payment := range o.Payments {
		o.Cost, o.PresentCost = o.Cost+payment, o.PresentCost+payment*lifecycle.Present(f.setting.Discount, t)
	}
	return o
}

// assess is outcome, with its warnings.
func (f *forecaster) assess(schedule dynamics.Schedule) (Outcome, error) {
	o := f.outcome(schedule)
	for a := range f.Actions {
		f.warnOfScarcity(a, schedule[a], o.Removed[a])
		f.warnOfStretch(a)
	}
	return o, f.Check()
}
