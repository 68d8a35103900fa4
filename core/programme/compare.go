package programme

import (
	"cmp"
	"errors"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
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
	row.Option.Futures.Ratio = own.describe(records[1], baseline, records[0]).Ratio
	return row, nil
}

// LadderRequest asks what other sizes of budget would achieve.
type LadderRequest struct {
	Problem
	// Schedule is the recommended one. It stands for the budget as it is.
	Schedule [][]float64        `json:"schedule"`
	Progress func(done float64) `json:"-"`
}

// Ladder has the best plan for each size of budget, from none, on the same futures.
type Ladder struct {
	Rungs    []Rung          `json:"rungs"`
	Warnings []model.Warning `json:"warnings"`
}

// Rung is one size of budget.
type Rung struct {
	// Multiple is of the stated budget or, with none, of the recommended plan's present cost.
	Multiple float64      `json:"multiple"`
	Budget   model.Budget `json:"budget"`
	Option
}

// BudgetLadder plans again, briefly, for budgets from a quarter to three times the stated one. It stops once more
// money adds nothing.
func BudgetLadder(request LadderRequest) (Ladder, error) {
	j, err := newJury(request.Problem)
	if err != nil {
		return Ladder{}, err
	}
	stated, err := j.read(request.Schedule, "schedule")
	if _, fault := j.idle(); cmp.Or(err, fault) != nil {
		return Ladder{}, cmp.Or(err, fault)
	}
	base, recommended, progress := j.problem, j.try(stated), report.Progress(request.Progress)
	if math.IsInf(base.Yearly, 0) && math.IsInf(base.Total, 0) {
		base.Total = recommended.cost
	}
	var ladder Ladder
	var schedules []dynamics.Schedule
	last, multiples := j.try(j.nothing()), []float64{0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3}
	for k, multiple := range multiples {
		p, rung := base, Rung{Multiple: multiple}
		if !math.IsInf(p.Yearly, 0) {
			p.Yearly *= multiple
			rung.Budget.Yearly = new(p.Yearly)
		}
		if !math.IsInf(p.Total, 0) {
			p.Total *= multiple
			rung.Budget.Total = new(p.Total)
		}
		if multiple > 1 && (j.aim == forTarget && j.suffices(last) || j.aim == forRisk && last.chance >= 1-negligible) {
			break
		}
		if multiple == 1 {
			last = recommended
		} else if multiple > 0 {
			last = j.refine(p, last.schedule, j.first(p))
		}
		ladder.Rungs, schedules = append(ladder.Rungs, rung), append(schedules, last.schedule)
		progress.At(0.9 * float64(k) / float64(len(multiples)))
	}
	records, err := j.follow(progress.Part(0.9, 1), schedules...)
	if err != nil {
		return Ladder{}, err
	}
	for k := range ladder.Rungs {
		ladder.Rungs[k].Option = j.option(records[k], records[0])
	}
	ladder.Warnings = j.Warnings.List()
	return ladder, nil
}
