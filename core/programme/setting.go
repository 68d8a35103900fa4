// Package programme plans in animals, years and a yearly budget: what a schedule of purchases does, and which is best.
// Its "years" count time steps. docs/architecture.md draws the phases of a decision, which each have a file here.
package programme

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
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

// forecaster follows plans in one setting, at the model's own rates.
type forecaster struct {
	model   *lifecycle.Model
	setting Setting
	group   lifecycle.Group
	terms   dynamics.Terms
	trace   *dynamics.Trace
}

// newForecaster takes a budget, which may be nil.
func newForecaster(setting Setting, budget *model.Budget) (*forecaster, error) {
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
	f := &forecaster{setting: setting, group: group, terms: termsOf(setting, budget)}
	return f.of(m)
}

// of is the same setting for another model.
func (f *forecaster) of(m *lifecycle.Model) (*forecaster, error) {
	system, err := dynamics.New(m, dynamics.Variety{})
	if err != nil {
		return nil, err
	}
	if err := system.CheckTrace(1, f.steps()); err != nil {
		return nil, err
	}
	return &forecaster{m, f.setting, f.group, f.terms, system.NewTrace(system.Usual(), f.group, f.setting.Years, f.steps())}, nil
}

func compileUnder(setting Setting) (*lifecycle.Model, error) {
	m, err := lifecycle.Compile(setting.Model)
	if err != nil || setting.Under == "" {
		return m, err
	}
	i, err := findScenario(setting.Model, setting.Under, "under")
	if err != nil {
		return nil, err
	}
	impact, err := m.Impact(setting.Model.Scenarios[i], report.Path("model.scenarios", i))
	return m.Under(impact), err
}

func findScenario(m model.Model, name, path string) (int, error) {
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

func termsOf(setting Setting, budget *model.Budget) dynamics.Terms {
	budget = cmp.Or(budget, &model.Budget{})
	none := new(math.Inf(1))
	return dynamics.Terms{Paid: setting.Years, Discount: setting.Discount, Yearly: *cmp.Or(budget.Yearly, none), Total: *cmp.Or(budget.Total, none)}
}

// budgetOf is the reverse of termsOf.
func budgetOf(terms dynamics.Terms) model.Budget {
	return model.Budget{Yearly: report.Optional(terms.Yearly), Total: report.Optional(terms.Total)}
}

func (f *forecaster) steps() int { return f.setting.Years + f.setting.After }

// now is the first step that has not happened yet.
func (f *forecaster) now() int { return len(f.model.Record) }

// nothing buys no more than the record has.
func (f *forecaster) nothing() dynamics.Plan {
	return dynamics.Plan{Schedule: f.trace.System().Recorded(f.setting.Years)}
}

// committed is the present cost of what the record has bought, with its upkeep.
func (f *forecaster) committed() float64 {
	return f.terms.Present(f.nothing().Schedule.Payments(f.model.Actions, f.terms.Paid))
}

// readPlan checks a user's schedule and rules. path leads to what holds them, and is empty for the request itself.
func (f *forecaster) readPlan(schedule [][]float64, rules []model.Rule, path string) (plan dynamics.Plan, err error) {
	plan.Schedule, err = f.readSchedule(schedule, path+"schedule")
	if err != nil {
		return plan, err
	}
	plan.Rules, err = f.model.Rules(rules, path+"rules")
	return plan, err
}

// readSchedule fills a schedule out with zeros. The record stands in for its first steps.
func (f *forecaster) readSchedule(given [][]float64, path string) (dynamics.Schedule, error) {
	actions := f.model.Actions
	if len(given) > len(actions) {
		return nil, report.Errorf(report.Malformed, path, "The schedule has %s but the model has %s. Give one list for each action, in their order.",
			report.Count(len(given), "list"), report.Count(len(actions), "action"))
	}
	schedule := f.nothing().Schedule
	for a, bought := range given {
		for t := f.now(); t < len(bought); t++ {
			if err := f.checkPurchase(actions[a], bought[t], t, report.Path(path, a, t)); err != nil {
				return nil, err
			}
			if t < f.setting.Years {
				schedule[a][t] = bought[t]
			}
		}
		if err := f.checkCap(actions[a], schedule[a], report.Path(path, a)); err != nil {
			return nil, err
		}
	}
	return schedule, nil
}

// typedDigits is the relative error that a schedule may have from being written out and read back.
const typedDigits = 1e-7

func (f *forecaster) checkPurchase(action lifecycle.Action, units float64, t int, path string) error {
	name := report.Quote(action.Name)
	when := f.model.When(t)
	switch {
	case !(units >= 0 && units <= lifecycle.MaxNumber):
		return lifecycle.CheckAmount(units, path, "the number of units of "+name+" in "+when)
	case units > 0 && t >= f.setting.Years:
		return report.Errorf(report.OutOfRange, path, "%s is bought in %s, after the programme has ended. Remove that, or make the programme longer.", name, when)
	case action.Whole && math.Abs(units-math.Round(units)) > typedDigits:
		return report.Errorf(report.OutOfRange, path, "%s comes only in whole units, but %s is bought in %s. Buy %s or %s.",
			name, report.Number(units), when, report.Number(math.Floor(units)), report.Number(math.Ceil(units)))
	}
	return nil
}

func (f *forecaster) checkCap(action lifecycle.Action, bought []float64, path string) error {
	for t, held := range dynamics.Capped(action, bought) {
		if t < f.now() || bought[t] == 0 || held <= action.MostUnits()*(1+typedDigits) {
			continue
		}
		span := "at a time"
		if action.IsIntermittent() {
			span = "in any " + report.Count(action.Every, f.model.StepName())
		}
		return report.Errorf(report.OutOfRange, report.Path(path, t), "In %s, %s units of %s would be held, and its cap allows %s %s. Buy fewer, or raise the cap.",
			f.model.When(t), report.Number(held), report.Quote(action.Name), report.Number(action.MostUnits()), span)
	}
	return nil
}

// rulesOf is the reverse of reading them. It is never nil.
func (f *forecaster) rulesOf(plan dynamics.Plan) []model.Rule {
	rules := []model.Rule{}
	for _, rule := range plan.Rules {
		written := model.Rule{Action: f.model.Actions[rule.Action].Name, Per: rule.Per}
		if rule.Side > 0 {
			written.Above = &rule.Level
		} else {
			written.Below = &rule.Level
		}
		if rule.Most < lifecycle.MaxNumber {
			written.Most = &rule.Most
		}
		rules = append(rules, written)
	}
	return rules
}
