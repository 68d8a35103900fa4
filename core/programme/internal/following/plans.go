package following

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// ReadPlan checks a user's schedule and rules. path leads to what holds them, and is empty for the request itself.
func (f *Forecaster) ReadPlan(schedule [][]float64, rules []model.Rule, path string) (plan dynamics.Plan, err error) {
	plan.Schedule, err = f.readSchedule(schedule, path+"schedule")
	if err != nil {
		return plan, err
	}
	plan.Rules, err = f.ReadRules(rules, path+"rules")
	return plan, err
}

// ReadRules checks some, and shows them the latest count.
func (f *Forecaster) ReadRules(given []model.Rule, path string) ([]lifecycle.Rule, error) {
	rules, err := f.Model.Rules(given, path)
	return Seeing(rules, f.Latest()), err
}

// Seeing is a copy of some rules whose latest count is the one given.
func Seeing(rules []lifecycle.Rule, latest float64) []lifecycle.Rule {
	rules = slices.Clone(rules)
	for k := range rules {
		rules[k].Latest = latest
	}
	return rules
}

// readSchedule fills a schedule out with zeros. The record stands in for its first steps.
func (f *Forecaster) readSchedule(given [][]float64, path string) (dynamics.Schedule, error) {
	actions := f.Model.Actions
	if len(given) > len(actions) {
		return nil, report.Errorf(report.Malformed, path, "The schedule has %s but the model has %s. Give one list for each action, in their order.",
			report.Count(len(given), "list"), report.Count(len(actions), "action"))
	}
	schedule := f.Nothing().Schedule
	for a, bought := range given {
		for t := f.Now(); t < len(bought); t++ {
			if err := f.checkPurchase(actions[a], bought[t], t, report.Path(path, a, t)); err != nil {
				return nil, err
			}
			if t < f.Setting.Years {
				schedule[a][t] = bought[t]
			}
		}
		if err := f.checkCap(actions[a], schedule[a], report.Path(path, a)); err != nil {
			return nil, err
		}
	}
	return schedule, nil
}

// TypedDigits is the relative error that a schedule may have from being written out and read back.
const TypedDigits = 1e-7

func (f *Forecaster) checkPurchase(action lifecycle.Action, units float64, t int, path string) error {
	name := report.Quote(action.Name)
	when := f.Model.When(t)
	switch {
	case !(units >= 0 && units <= lifecycle.MaxNumber):
		return lifecycle.CheckAmount(units, path, "the number of units of "+name+" in "+when)
	case units > 0 && t >= f.Setting.Years:
		return report.Errorf(report.OutOfRange, path, "%s is bought in %s, after the programme has ended. Remove that, or make the programme longer.", name, when)
	case action.Whole && math.Abs(units-math.Round(units)) > TypedDigits:
		return report.Errorf(report.OutOfRange, path, "%s comes only in whole units, but %s is bought in %s. Buy %s or %s.",
			name, report.Number(units), when, report.Number(math.Floor(units)), report.Number(math.Ceil(units)))
	}
	return nil
}

func (f *Forecaster) checkCap(action lifecycle.Action, bought []float64, path string) error {
	for t, held := range dynamics.Capped(action, bought) {
		if t < f.Now() || bought[t] == 0 || held <= action.MostUnits()*(1+TypedDigits) {
			continue
		}
		span := "at a time"
		if action.IsIntermittent() {
			span = "in any " + report.Count(action.Every, f.Model.StepName())
		}
		return report.Errorf(report.OutOfRange, report.Path(path, t), "In %s, %s units of %s would be held, and its cap allows %s %s. Buy fewer, or raise the cap.",
			f.Model.When(t), report.Number(held), report.Quote(action.Name), report.Number(action.MostUnits()), span)
	}
	return nil
}

// rulesOf is the reverse of reading them. It is never nil.
func (f *Forecaster) rulesOf(plan dynamics.Plan) []model.Rule {
	rules := []model.Rule{}
	for _, rule := range plan.Rules {
		written := model.Rule{Action: f.Model.Actions[rule.Action].Name, Per: rule.Per, From: rule.From}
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
