package programme

import (
	"cmp"
	"errors"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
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

// Compared is one scenario. Its ratio is to no action at today's rates, and its gain is over no action at its own.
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
	f, err := newForecaster(request.Setting)
	if err != nil {
		return Comparison{}, err
	}
	schedule, err := f.read(request.Schedule, "schedule")
	if err = cmp.Or(err, f.checkTarget(request.Target)); err != nil {
		return Comparison{}, err
	}
	s, err := f.newSimulation(f.Model, request.Trial, request.Target)
	if err != nil {
		return Comparison{}, err
	}
	scenarios, progress := request.Model.Scenarios, report.Progress(request.Progress)
	if err := s.runner.CheckRuns(s.runs, s.steps(), 2+2*len(scenarios)); err != nil {
		return Comparison{}, err
	}
	records, err := s.follow(nil, f.nothing(), schedule)
	if _, fault := f.idle(); cmp.Or(err, fault) != nil {
		return Comparison{}, cmp.Or(err, fault)
	}
	c := Comparison{NoAction: s.option(records[0], records[0]), Scenarios: []Compared{}, Chance: s.chance()}
	if request.Schedule != nil {
		c.Recommended = new(s.option(records[1], records[0]))
	}
	for i, scenario := range scenarios {
		progress.At(float64(i+1) / float64(len(scenarios)+1))
		row, err := s.compare(scenario, report.Path("model.scenarios", i), request.Schedule, records[0])
		if row.Name = scenario.Name; err != nil && !errors.As(err, &row.Error) {
			return Comparison{}, err
		}
		c.Scenarios = append(c.Scenarios, row)
	}
	s.warnOfFutures(c.NoAction.Futures)
	c.Warnings = f.Warnings.List()
	return c, nil
}

func (s *simulation) compare(scenario model.Scenario, path string, recommended [][]float64, baseline record) (Compared, error) {
	row := Compared{Warnings: []model.Warning{}}
	m, err := s.Under(scenario, path)
	if err != nil {
		return row, err
	}
	f, err := forecasterOf(m, s.setting)
	if err != nil {
		return row, err
	}
	given := make([][]float64, len(m.Actions))
	for k, purchases := range scenario.Schedule {
		a, err := m.Action(purchases.Action, report.Path(path, "schedule", k, "action"))
		if err != nil {
			return row, err
		}
		if given[a] != nil {
			return row, report.Errorf(report.Duplicate, report.Path(path, "schedule", k, "action"), "%s lists %s twice. Remove one.", report.Quote(scenario.Name), report.Quote(purchases.Action))
		}
		given[a] = purchases.Units
	}
	if scenario.Recommended {
		if given = recommended; given == nil {
			return row, report.Errorf(report.Missing, "schedule", "%s follows the recommended plan, and there is none yet.", report.Quote(scenario.Name))
		}
	}
	schedule, err := f.read(given, path+".schedule")
	if err != nil {
		return row, err
	}
	m.Warnings = nil
	if _, err := f.assess(schedule); err != nil {
		return row, err
	}
	row.Warnings = m.Warnings.List()
	own, err := f.newSimulation(m, s.trial, s.target)
	if err != nil {
		return row, err
	}
	records, err := own.follow(nil, f.nothing(), schedule)
	if err != nil {
		return row, err
	}
	row.Option = new(own.option(records[1], records[0]))
	row.Option.Futures.Ratio = records[1].ratioTo(baseline)
	return row, nil
}
