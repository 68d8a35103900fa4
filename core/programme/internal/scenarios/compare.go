// Package scenarios sets a user's own plans and impacts beside no action, on the same futures.
package scenarios

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// CompareRequest sets the model's scenarios beside no action.
type CompareRequest struct {
	following.Setting
	following.Trial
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
	NoAction    following.Option  `json:"noAction"`
	Recommended *following.Option `json:"recommended"`
	// Scenarios are in the model's order.
	Scenarios []Compared       `json:"scenarios"`
	Chance    following.Chance `json:"chance"`
	Warnings  []model.Warning  `json:"warnings"`
}

// Compared is one scenario. Its ratios are to no scenario and no action, and its gain is over no action with its own effects.
type Compared struct {
	Name string `json:"name"`
	// Option is null if the scenario cannot be followed. Error then says why.
	Option *following.Option `json:"option"`
	Error  *model.Error      `json:"error"`
	// Warnings are those of its own schedule.
	Warnings []model.Warning `json:"warnings"`
}

// Compare follows each scenario. One that is at fault does not stop the others.
func Compare(request CompareRequest) (Comparison, error) {
	f, err := following.New(request.Setting, request.Budget)
	if err != nil {
		return Comparison{}, err
	}
	plan, err := f.ReadPlan(request.Schedule, request.Rules, "")
	if err != nil {
		return Comparison{}, err
	}
	r, err := following.NewReporter(f, request.Trial, request.Target, work.New(work.Request))
	if err != nil {
		return Comparison{}, err
	}
	scenarios := request.Model.Scenarios
	progress := report.Progress(request.Progress)
	_, fault := f.Idle()
	if err := cmp.Or(fault, r.Runner.CheckRuns(r.Runs, 2+3*len(scenarios))); err != nil {
		return Comparison{}, err
	}
	records, err := r.Follow(nil, f.Nothing(), plan)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{NoAction: compared(r, records[0], records[0]), Scenarios: []Compared{}, Chance: r.Chance()}
	var recommended *dynamics.Plan
	if request.Schedule != nil || request.Rules != nil {
		recommended = &plan
		c.Recommended = new(compared(r, records[1], records[0]))
	}
	for i, scenario := range scenarios {
		progress.At(float64(i+1) / float64(len(scenarios)+1))
		row, err := compare(r, scenario, report.Path("model.scenarios", i), recommended)
		row.Name = scenario.Name
		if err != nil && !errors.As(err, &row.Error) {
			return Comparison{}, err
		}
		c.Scenarios = append(c.Scenarios, row)
	}
	r.Warn(c.NoAction.Futures)
	cautions.OfHistory(f, plan)
	c.Warnings = f.Model.Warnings.List()
	return c, nil
}

// compared is an option whose ratios are to no impact and no action, run by run. These are the counterfactuals of
// population size and of growth rate that British seabird assessments report.
func compared(r *following.Reporter, own, idle *following.Followed) following.Option {
	o := r.Option(own, idle)
	baseline := idle.Finals
	began := r.Forecaster.Now()
	if impacts := r.Forecaster.Model.Impacts; len(impacts) > 0 {
		baseline = own.Unharmed
		began = max(began, slices.MinFunc(impacts, func(a, b lifecycle.Impact) int { return a.From - b.From }).From)
	}
	all := following.Ratios(own.Finals, baseline)
	median, low, high := sorted.Quantile(all, 0.5), sorted.Quantile(all, 0.025), sorted.Quantile(all, 0.975)
	o.Futures.Ratio = report.Optional(median)
	if !math.IsInf(high, 0) {
		o.Futures.RatioRange = &[2]float64{low, high}
	}
	o.Futures.GrowthRatio = report.Optional(math.Pow(median, 1/float64(max(r.Forecaster.Steps()-began, 1))))
	return o
}

// compare takes the recommended plan, or nil if there is none.
func compare(r *following.Reporter, scenario model.Scenario, path string, recommended *dynamics.Plan) (Compared, error) {
	row := Compared{Warnings: []model.Warning{}}
	f, err := with(r.Forecaster, scenario, path)
	if err != nil {
		return row, err
	}
	plan, err := planOf(f, scenario, path, recommended)
	if err != nil {
		return row, err
	}
	f.Model.Warnings = nil
	if _, err := cautions.Assess(f, plan); err != nil {
		return row, err
	}
	row.Warnings = f.Model.Warnings.List()
	own, err := r.Under(f)
	if err != nil {
		return row, err
	}
	records, err := own.Follow(nil, f.Nothing(), plan)
	if err != nil {
		return row, err
	}
	row.Option = new(compared(own, records[1], records[0]))
	return row, nil
}

// with adds a scenario's effects, unless they hold already. They cannot change what has been recorded.
func with(f *following.Forecaster, scenario model.Scenario, path string) (*following.Forecaster, error) {
	impact, err := f.Model.Impact(scenario, path)
	if err != nil {
		return nil, err
	}
	if len(scenario.Effects) == 0 || slices.ContainsFunc(f.Model.Impacts, func(other lifecycle.Impact) bool { return other.Path == path }) {
		return f.Of(f.Model.Quiet())
	}
	impact.From = max(impact.From, f.Now())
	return f.Of(f.Model.Under(impact))
}

func planOf(f *following.Forecaster, scenario model.Scenario, path string, recommended *dynamics.Plan) (dynamics.Plan, error) {
	given := make([][]float64, len(f.Model.Actions))
	for k, purchases := range scenario.Schedule {
		place := report.Path(path, "schedule", k, "action")
		a, err := f.Model.Action(purchases.Action, place)
		if err != nil {
			return dynamics.Plan{}, err
		}
		if given[a] != nil {
			return dynamics.Plan{}, report.Errorf(report.Duplicate, place, "%s lists %s twice. Remove one.", report.Quote(scenario.Name), report.Quote(purchases.Action))
		}
		given[a] = purchases.Units
	}
	if !scenario.Recommended {
		return f.ReadPlan(given, scenario.Rules, path+".")
	}
	if recommended == nil {
		return dynamics.Plan{}, report.Errorf(report.Missing, "schedule", "%s follows the recommended plan, and there is none yet.", report.Quote(scenario.Name))
	}
	own, err := f.ReadRules(scenario.Rules, path+".rules")
	return dynamics.Plan{Schedule: recommended.Schedule, Rules: slices.Concat(recommended.Rules, own)}, err
}
