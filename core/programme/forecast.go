package programme

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// ForecastRequest gives a schedule to follow.
type ForecastRequest struct {
	Setting
	// Schedule is the units bought, by action and then by step from 0. Short lists end in zeros.
	Schedule [][]float64 `json:"schedule"`
	Trial
	// Target adds the chance of keeping to it.
	Target   *model.Target      `json:"target,omitempty"`
	Progress func(done float64) `json:"-"`
	// Rules buy more after the schedule, according to each step's count.
	Rules []model.Rule `json:"rules,omitempty"`
	// Budget limits the rules, and adds the chance that drawn prices pass it.
	Budget *model.Budget `json:"budget,omitempty"`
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

// Outcome is what a plan costs and achieves, at the model's own rates, with exact counts and the midpoints of its ranges.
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
	// Bought is all the units, by action and then by step: those of the record, the schedule and the rules.
	Bought [][]float64 `json:"bought"`
}

// Forecast follows a schedule, beside no action.
func Forecast(request ForecastRequest) (ForecastResult, error) {
	f, err := newForecaster(request.Setting, request.Budget)
	if err != nil {
		return ForecastResult{}, err
	}
	plan, err := f.readPlan(request.Schedule, request.Rules, "")
	if err != nil {
		return ForecastResult{}, err
	}
	var result ForecastResult
	result.NoAction, err = f.idle()
	if err != nil {
		return ForecastResult{}, err
	}
	result.Outcome, err = f.assess(plan)
	if err != nil {
		return ForecastResult{}, err
	}
	if request.Runs != nil {
		err = f.addFutures(&result, request, plan)
	} else if request.Trial != (Trial{}) || request.Target != nil {
		err = report.Errorf(report.Missing, "runs", "These options are for futures. Give the number of runs, or leave them out.")
	}
	result.Warnings = f.model.Warnings.List()
	return result, err
}

func (f *forecaster) addFutures(result *ForecastResult, request ForecastRequest, plan dynamics.Plan) error {
	r, err := f.newReporter(request.Trial, request.Target)
	if err != nil {
		return err
	}
	records, err := r.follow(request.Progress, f.nothing(), plan)
	if err != nil {
		return err
	}
	result.NoActionFutures = new(r.describe(records[0], records[0]))
	result.Futures = new(r.describe(records[1], records[0]))
	result.Chance = new(r.chance())
	r.warn(*result.Futures)
	return nil
}

// idle is the path with no action.
func (f *forecaster) idle() (Path, error) {
	f.trace.RunPlan(f.nothing(), f.terms)
	return f.path(), f.trace.Check()
}

func (f *forecaster) path() Path {
	return Path{slices.Clone(f.trace.Totals), f.trace.Totals[f.steps()]}
}

// outcome follows a plan.
func (f *forecaster) outcome(plan dynamics.Plan) Outcome {
	bought := f.trace.RunPlan(plan, f.terms)
	count := len(f.model.Actions)
	o := Outcome{
		Path: f.path(), Bought: bought, Payments: bought.Payments(f.model.Actions, f.setting.Years), Spending: make([][]float64, count),
		Removed: dynamics.NewSchedule(count, f.steps()), Released: dynamics.NewSchedule(count, f.steps()),
	}
	o.Cost = floats.Sum(o.Payments)
	o.PresentCost = f.terms.Present(o.Payments)
	for a, action := range f.model.Actions {
		o.Spending[a] = dynamics.Payments(action, bought[a])
	}
	for t := range f.steps() {
		deeds := f.trace.Deeds(t)
		for a := range count {
			o.Removed[a][t], o.Released[a][t] = deeds.Removed[a]+0, deeds.Released[a]+0
		}
	}
	return o
}

// assess is outcome, with its warnings.
func (f *forecaster) assess(plan dynamics.Plan) (Outcome, error) {
	o := f.outcome(plan)
	most := make([]float64, len(f.model.Actions))
	for t := f.now(); t < f.steps(); t++ {
		for a, units := range f.trace.Deeds(t).InForce {
			most[a] = max(most[a], units)
		}
	}
	for a, action := range f.model.Actions {
		f.warnOfTooFew(a, o)
		f.warnOfStretch(action, most[a])
		f.warnOfAddingUp(action, most[a])
	}
	return o, f.trace.Check()
}

// presentSpending is the present cost of each action, beyond what the record has committed.
func (f *forecaster) presentSpending(actions []lifecycle.Action, schedule dynamics.Schedule) []float64 {
	spending := make([]float64, len(actions))
	recorded := f.nothing().Schedule
	for a, action := range actions {
		spending[a] = f.terms.Present(dynamics.Payments(action, schedule[a])) - f.terms.Present(dynamics.Payments(action, recorded[a]))
	}
	return spending
}

// apart is the money that two schedules spend differently, as a share of the greater cost.
func (f *forecaster) apart(one, other dynamics.Schedule) float64 {
	var distance, oneCost, otherCost float64
	for a, action := range f.model.Actions {
		ones, others := dynamics.Payments(action, one[a])[f.now():], dynamics.Payments(action, other[a])[f.now():]
		distance += floats.Distance(ones, others, 1)
		oneCost += floats.Sum(ones)
		otherCost += floats.Sum(others)
	}
	return distance / cmp.Or(max(oneCost, otherCost), 1)
}
