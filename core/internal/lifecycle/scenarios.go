package lifecycle

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Impact is a scenario's effects. They act at the steps t with From ≤ t < Until, and cost nothing.
type Impact struct {
	Name, Path  string
	Effects     []Effect
	Moves       []Move
	From, Until int
}

// Acts reports whether it does at a step.
func (i Impact) Acts(t int) bool { return i.From <= t && t < i.Until }

// Impact reads a scenario's effects. path is the scenario's.
func (m *Model) Impact(scenario model.Scenario, path string) (Impact, error) {
	name := report.Quote(scenario.Name)
	impact := Impact{Name: scenario.Name, Path: path, From: scenario.From, Until: *cmp.Or(scenario.Until, new(math.MaxInt32))}
	if err := CheckCount(impact.From, 0, MaxYears, path+".from", "the step at which "+name+" starts"); err != nil {
		return impact, err
	}
	if impact.Until <= impact.From {
		return impact, report.Errorf(report.OutOfRange, path+".until", "%s ends before it starts, in %s. Give a later end, or none.", name, m.When(impact.From))
	}
	var err error
	impact.Effects, impact.Moves, err = m.readChanges(scenario.Effects, path+".effects", name, name)
	return impact, err
}

// Under is a copy of the model in which an impact also holds.
func (m *Model) Under(impact Impact) *Model {
	changed := *m
	changed.Warnings = slices.Clone(m.Warnings)
	changed.Impacts = append(slices.Clone(m.Impacts), impact)
	return &changed
}

// Rule buys Per units of an action for each individual by which a count is past Level, on the side +1 (above) or −1.
type Rule struct {
	Action                 int
	Level, Side, Per, Most float64
	// From is the first step at which it acts.
	From int
	// Latest is what it sees at the first step to come. That count has been made already, so it is the same in every future.
	Latest float64
}

// Wanted is the units that a count calls for, before any other limit.
func (r Rule) Wanted(count float64) float64 { return min(r.Per*max(r.Side*(count-r.Level), 0), r.Most) }

// Rules reads a list of them.
func (m *Model) Rules(given []model.Rule, path string) ([]Rule, error) {
	if len(given) > MaxActions {
		return nil, report.Errorf(report.TooLarge, path, "There are %d rules, and the limit is %d. Remove some.", len(given), MaxActions)
	}
	var rules []Rule
	for i, source := range given {
		rule, err := m.rule(source, report.Path(path, i))
		if err != nil {
			return nil, err
		}
		rules = append(rules, rule)
	}
	return rules, nil
}

func (m *Model) rule(source model.Rule, path string) (Rule, error) {
	name := "the rule for " + report.Quote(source.Action)
	a, err := m.Action(source.Action, path+".action")
	if err != nil {
		return Rule{}, err
	}
	if (source.Above == nil) == (source.Below == nil) {
		return Rule{}, report.Errorf(report.Malformed, path, "%s needs one level. Give the count above which it acts, or the count below which it does.", name)
	}
	rule := Rule{Action: a, Level: *cmp.Or(source.Above, source.Below), Side: 1, Per: source.Per, Most: *cmp.Or(source.Most, new(MaxNumber)), From: source.From}
	level := path + ".above"
	if source.Below != nil {
		rule.Side = -1
		level = path + ".below"
	}
	return rule, cmp.Or(CheckAmount(rule.Level, level, "the level of "+name), CheckAmount(rule.Per, path+".per", "the amount for each individual in "+name),
		CheckAmount(rule.Most, path+".most", "the limit of "+name), CheckCount(rule.From, 0, MaxYears, path+".from", "the step from which "+name+" acts"))
}
