package programme

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// CompareRequest sets the model's scenarios beside no action.
type CompareRequest struct {
	Setting
	Trial
	// Schedule is the recommended one, if there is one.
	Schedule [][]float64 `json:"schedule,omitempty"`
	// Target adds the chance of keeping to it.
	Target   *model.Target      `json:"target,omitempty"`
	Progress func(done float64) `json:"-"`
	// Rules are the recommended plan's, if it has any.
	Rules []model.Rule `json:"rules,omitempty"`
	// Budget limits every rule, and adds the chance that drawn prices pass it.
	Budget *model.Budget `json:"budget,omitempty"`
}

// Comparison has every schedule on the same futures.
type Comparison struct {
	NoAction    Option  `json:"noAction"`
	Recommended *Option `json:"recommended"`
	// Scenarios are in the model's order.
	Scenarios []Compared      `json:"scenarios"`
	Chance    Chance          `json:"chance"`
	Warnings  []model.Warning `json:"warnings"`
}

// Compared is one scenario. Its ratios are to no scenario and no action, and its gain is over no action with its own effects.
type Compared struct {
	Name string `json:"name"`
	// Option is null if the scenario cannot be followed. Error then says why.
	Option *Option      `json:"option"`
	Error  *model.Error `json:"error"`
	// Warnings are those of its own schedule.
	Warnings []model.Warning `json:"warnings"`
}

// Compare follows each scenario. One that is at fault does not stop the others.
func Compare(request CompareRequest) (Comparison, error) {
	f, err := newForecaster(request.Setting, request.Budget)
	if err != nil {
		return Comparison{}, err
	}
	plan, err := f.readPlan(request.Schedule, request.Rules, "")
	if err != nil {
		return Comparison{}, err
	}
	r, err := f.newReporter(request.Trial, request.Target)
	if err != nil {
		return Comparison{}, err
	}
	scenarios := request.Model.Scenarios
	progress := report.Progress(request.Progress)
	_, fault := f.idle()
	if err := cmp.Or(fault, r.runner.CheckRuns(r.runs, 2+3*len(scenarios))); err != nil {
		return Comparison{}, err
	}
	records, err := r.follow(nil, f.nothing(), plan)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{NoAction: r.compared(records[0], records[0]), Scenarios: []Compared{}, Chance: r.chance()}
	var recommended *dynamics.Plan
	if request.Schedule != nil || request.Rules != nil {
		recommended = &plan
		c.Recommended = new(r.compared(records[1], records[0]))
	}
	for i, scenario := range scenarios {
		progress.At(float64(i+1) / float64(len(scenarios)+1))
		row, err := r.compare(scenario, report.Path("model.scenarios", i), recommended)
		row.Name = scenario.Name
		if err != nil && !errors.As(err, &row.Error) {
			return Comparison{}, err
		}
		c.Scenarios = append(c.Scenarios, row)
	}
	r.warn(c.NoAction.Futures)
	c.Warnings = f.model.Warnings.List()
	return c, nil
}

// compared is an option whose ratios are to no impact and no action, run by run. These are the counterfactuals of
// population size and of growth rate that British seabird assessments report.
func (r *reporter) compared(own, idle *record) Option {
	o := r.option(own, idle)
	baseline := idle.finals
	began := r.f.now()
	if impacts := r.f.model.Impacts; len(impacts) > 0 {
		baseline = own.unharmed
		began = max(began, slices.MinFunc(impacts, func(a, b lifecycle.Impact) int { return a.From - b.From }).From)
	}
	all := ratios(own.finals, baseline)
	median, low, high := sorted.Quantile(all, 0.5), sorted.Quantile(all, 0.025), sorted.Quantile(all, 0.975)
	o.Futures.Ratio = report.Optional(median)
	if !math.IsInf(high, 0) {
		o.Futures.RatioRange = &[2]float64{low, high}
	}
	o.Futures.GrowthRatio = report.Optional(math.Pow(median, 1/float64(max(r.f.steps()-began, 1))))
	return o
}

// compare takes the recommended plan, or nil if there is none.
func (r *reporter) compare(scenario model.Scenario, path string, recommended *dynamics.Plan) (Compared, error) {
	row := Compared{Warnings: []model.Warning{}}
	f, err := r.f.with(scenario, path)
	if err != nil {
		return row, err
	}
	plan, err := f.planOf(scenario, path, recommended)
	if err != nil {
		return row, err
	}
	f.model.Warnings = nil
	if _, err := f.assess(plan); err != nil {
		return row, err
	}
	row.Warnings = f.model.Warnings.List()
	own, err := f.newReporter(r.trial, r.target)
	if err != nil {
		return row, err
	}
	records, err := own.follow(nil, f.nothing(), plan)
	if err != nil {
		return row, err
	}
	row.Option = new(own.compared(records[1], records[0]))
	return row, nil
}

// with adds a scenario's effects, unless they hold already. They cannot change what has been recorded.
func (f *forecaster) with(scenario model.Scenario, path string) (*forecaster, error) {
	impact, err := f.model.Impact(scenario, path)
	if err != nil {
		return nil, err
	}
	if len(scenario.Effects) == 0 || slices.ContainsFunc(f.model.Impacts, func(other lifecycle.Impact) bool { return other.Path == path }) {
		return f.of(f.model.Quiet())
	}
	impact.From = max(impact.From, f.now())
	return f.of(f.model.Under(impact))
}

func (f *forecaster) planOf(scenario model.Scenario, path string, recommended *dynamics.Plan) (dynamics.Plan, error) {
	given := make([][]float64, len(f.model.Actions))
	for k, purchases := range scenario.Schedule {
		place := report.Path(path, "schedule", k, "action")
		a, err := f.model.Action(purchases.Action, place)
		if err != nil {
			return dynamics.Plan{}, err
		}
		if given[a] != nil {
			return dynamics.Plan{}, report.Errorf(report.Duplicate, place, "%s lists %s twice. Remove one.", report.Quote(scenario.Name), report.Quote(purchases.Action))
		}
		given[a] = purchases.Units
	}
	if !scenario.Recommended {
		return f.readPlan(given, scenario.Rules, path+".")
	}
	if recommended == nil {
		return dynamics.Plan{}, report.Errorf(report.Missing, "schedule", "%s follows the recommended plan, and there is none yet.", report.Quote(scenario.Name))
	}
	own, err := f.model.Rules(scenario.Rules, path+".rules")
	return dynamics.Plan{Schedule: recommended.Schedule, Rules: slices.Concat(recommended.Rules, own)}, err
}
