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
	Trial
	// Target adds the chance of keeping to it.
	Target   *model.Target      `json:"target,omitempty"`
	Progress func(done float64) `json:"-"`
}

// ForecastResult is what the schedule does.
type ForecastResult struct {
	Outcome
	NoAction Path `json:"noAction"`
	// Futures, NoActionFutures and Chance are null unless runs are asked for.
	Futures         *Futures        `json:"futures"`
	NoActionFutures *Futures        `json:"noActionFutures"`
	Chance          *Chance         `json:"chance"`
	Warnings        []model.Warning `json:"warnings"`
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
	if request.Runs != nil {
		err = f.addFutures(&result, request, schedule)
	} else if request.Trial != (Trial{}) || request.Target != nil {
		err = report.Errorf(report.Missing, "runs", "These options are for futures. Give the number of runs, or leave them out.")
	}
	result.Warnings = f.Warnings.List()
	return result, err
}

func (f *forecaster) addFutures(result *ForecastResult, request ForecastRequest, schedule dynamics.Schedule) error {
	s, err := f.newSimulation(f.Model, request.Trial, request.Target)
	if err = cmp.Or(err, f.checkTarget(request.Target)); err != nil {
		return err
	}
	records, err := s.follow(request.Progress, f.nothing(), schedule)
	if err != nil {
		return err
	}
	result.NoActionFutures, result.Futures, result.Chance = new(s.describe(records[0], records[0])), new(s.describe(records[1], records[0])), new(s.chance())
	s.warnOfFutures(*result.Futures)
	return nil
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
	return forecasterOf(m, setting)
}

func forecasterOf(m *lifecycle.Model, setting Setting) (*forecaster, error) {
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

func (f *forecaster) steps() int { return f.setting.Years + f.setting.After }

func (f *forecaster) nothing() dynamics.Schedule {
	return dynamics.NewSchedule(len(f.Actions), f.setting.Years)
}

// checkTarget allows none.
func (f *forecaster) checkTarget(target *model.Target) error {
	if target == nil {
		return nil
	}
	return cmp.Or(lifecycle.CheckAmount(target.Count, "target.count", "the count to reach"), lifecycle.CheckCount(target.By, 0, f.steps(), "target.by", "the year by which to reach the target"))
}

// read checks a user's schedule, and fills it out with zeros.
func (f *forecaster) read(given [][]float64, path string) (dynamics.Schedule, error) {
	if len(given) > len(f.Actions) {
		return nil, report.Errorf(report.Malformed, path, "The schedule has %s but the model has %s. Give one list for each action, in their order.",
			report.Count(len(given), "list"), report.Count(len(f.Actions), "action"))
	}
	schedule := f.nothing()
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

// presentSpending is the present cost of each action.
func presentSpending(actions []lifecycle.Action, schedule dynamics.Schedule, discount float64) []float64 {
	spending := make([]float64, len(actions))
	for a, action := range actions {
		for t, payment := range dynamics.Payments(action, schedule[a]) {
			spending[a] += payment * lifecycle.Present(discount, t)
		}
	}
	return spending
}

// apart is the money that two schedules spend differently, as a share of the greater cost.
func (f *forecaster) apart(one, other dynamics.Schedule) float64 {
	distance, costs := 0.0, [2]float64{}
	for a, action := range f.Actions {
		ones, others := dynamics.Payments(action, one[a]), dynamics.Payments(action, other[a])
		distance, costs = distance+floats.Distance(ones, others, 1), [2]float64{costs[0] + floats.Sum(ones), costs[1] + floats.Sum(others)}
	}
	return distance / max(costs[0], costs[1], 1e-300)
}
