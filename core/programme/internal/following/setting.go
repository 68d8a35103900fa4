// Package following takes a plan through the years: at the model's own rates (Forecaster), and through futures (Reporter).
// It chooses nothing.
package following

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Setting is what is counted, and for how long. With a record, everything still runs from step 0.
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
	// Under names a scenario whose effects apply throughout, to no action too.
	Under string `json:"under,omitempty"`
}

// Forecaster follows plans in one setting, at the model's own rates.
type Forecaster struct {
	Model   *lifecycle.Model
	Setting Setting
	Group   lifecycle.Group
	Terms   dynamics.Terms
	Trace   *dynamics.Trace
}

// New takes a budget, which may be nil.
func New(setting Setting, budget *model.Budget) (*Forecaster, error) {
	m, err := compileUnder(setting)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(m.NeedStart(), checkSetting(m, setting), checkBudget(budget)); err != nil {
		return nil, err
	}
	group, err := m.Group(cmp.Or(setting.Of, "[count]"), "of", "What is counted is")
	if err != nil {
		return nil, err
	}
	f := &Forecaster{Setting: setting, Group: group, Terms: TermsOf(setting, budget)}
	return f.Of(m)
}

// Of is the same setting for another model.
func (f *Forecaster) Of(m *lifecycle.Model) (*Forecaster, error) {
	system, err := dynamics.New(m, dynamics.Variety{})
	if err != nil {
		return nil, err
	}
	if err := system.CheckTrace(1, f.Steps()); err != nil {
		return nil, err
	}
	return &Forecaster{m, f.Setting, f.Group, f.Terms, system.NewTrace(system.Usual(), f.Group, f.Setting.Years, f.Steps())}, nil
}

func compileUnder(setting Setting) (*lifecycle.Model, error) {
	m, err := lifecycle.Compile(setting.Model)
	if err != nil || setting.Under == "" {
		return m, err
	}
	i, err := FindScenario(setting.Model, setting.Under, "under")
	if err != nil {
		return nil, err
	}
	impact, err := m.Impact(setting.Model.Scenarios[i], report.Path("model.scenarios", i))
	return m.Under(impact), err
}

// FindScenario gives its place in the model, or refuses the name at a path.
func FindScenario(m model.Model, name, path string) (int, error) {
	i := slices.IndexFunc(m.Scenarios, func(scenario model.Scenario) bool { return scenario.Name == name })
	if i < 0 {
		return 0, report.Errorf(report.UnknownName, path, "There is no scenario named %s. Use the name of one of the model's scenarios.", report.Quote(name))
	}
	return i, nil
}

func checkSetting(m *lifecycle.Model, setting Setting) error {
	if err := cmp.Or(lifecycle.CheckCount(setting.Years, 1, lifecycle.MaxYears, "years", "the number of years"),
		lifecycle.CheckCount(setting.After, 0, lifecycle.MaxYears-setting.Years, "after", "the number of years after the money stops"),
		lifecycle.CheckDiscount(setting.Discount, "discount")); err != nil {
		return err
	}
	if len(m.Record) > setting.Years {
		return report.Errorf(report.OutOfRange, "years", "The record has %s, and the programme only %d. Make the programme longer, or start the next one.", report.Count(len(m.Record), m.StepName()), setting.Years)
	}
	return nil
}

// checkBudget allows none.
func checkBudget(budget *model.Budget) error {
	if budget == nil {
		return nil
	}
	return cmp.Or(lifecycle.CheckAmount(*cmp.Or(budget.Yearly, new(0.0)), "budget.yearly", "the yearly budget"), lifecycle.CheckAmount(*cmp.Or(budget.Total, new(0.0)), "budget.total", "the total budget"))
}

// TermsOf takes a budget, which may be nil.
func TermsOf(setting Setting, budget *model.Budget) dynamics.Terms {
	budget = cmp.Or(budget, &model.Budget{})
	none := new(math.Inf(1))
	return dynamics.Terms{Paid: setting.Years, Discount: setting.Discount, Yearly: *cmp.Or(budget.Yearly, none), Total: *cmp.Or(budget.Total, none), Saves: budget.Save && budget.Yearly != nil}
}

// BudgetOf is the reverse of TermsOf.
func BudgetOf(terms dynamics.Terms) model.Budget {
	return model.Budget{Yearly: report.Optional(terms.Yearly), Total: report.Optional(terms.Total), Save: terms.Saves}
}

// Steps is the number that are followed, paid for or not.
func (f *Forecaster) Steps() int { return f.Setting.Years + f.Setting.After }

// Now is the first step that has not happened yet.
func (f *Forecaster) Now() int { return len(f.Model.Record) }

// Nothing buys no more than the record has.
func (f *Forecaster) Nothing() dynamics.Plan {
	return dynamics.Plan{Schedule: f.Trace.System().Recorded(f.Setting.Years)}
}

// Committed is the present cost of what the record has bought, with its upkeep.
func (f *Forecaster) Committed() float64 {
	return f.Terms.Present(f.Nothing().Schedule.Payments(f.Model.Actions, f.Terms.Paid))
}

// Limits on a search.
const (
	MostYears       = 200
	mostChoices     = 5000 // actions × years
	mostWork    int = 4e6  // steps × the operations in each
)

// NewForPlanning also refuses a setting that cannot be searched.
func NewForPlanning(setting Setting, budget *model.Budget) (*Forecaster, error) {
	years := setting.Years
	count := len(setting.Model.Actions)
	if err := cmp.Or(lifecycle.CheckCount(years, 1, MostYears, "years", "the number of years"), lifecycle.CheckCount(setting.After, 0, MostYears, "after", "the number of years after the money stops")); err != nil {
		return nil, err
	}
	if count*years > mostChoices {
		return nil, report.Errorf(report.TooLarge, "years", "%s over %d years make %d choices, and the limit is %d. Plan for fewer years, or with fewer actions.", report.Count(count, "action"), years, count*years, mostChoices)
	}
	f, err := New(setting, budget)
	if err != nil {
		return nil, err
	}
	if allowed := mostWork / f.Trace.System().Work(); f.Steps() > allowed {
		return nil, report.Errorf(report.TooLarge, "years", "This model has so many cells and effects that it can be planned for only %d steps, not %d. Plan for fewer years, or merge some stages.", allowed, f.Steps())
	}
	if f.Now() == years {
		return nil, report.Errorf(report.OutOfRange, "years", "Every %s of the programme has been recorded, so there is nothing left to plan. Make it longer, or start the next one.", f.Model.StepName())
	}
	_, _, err = lifecycle.Targets(f.Model.Actions)
	return f, err
}

// Pose is the search for a schedule on some marks, at the model's own rates. A steady one may change at the step turn.
func (f *Forecaster) Pose(marks scoring.Marks, turn int, allowance *work.Allowance) scheduling.Problem {
	return scheduling.Problem{Trace: f.Trace, Actions: f.Model.Actions, Terms: f.Terms, Marks: marks, Turn: turn, Work: allowance}
}
