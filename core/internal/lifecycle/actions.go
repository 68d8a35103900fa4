package lifecycle

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Action is a valid action.
type Action struct {
	Name         string
	Path         string
	Cost         model.Estimate
	Distribution string
	Diminishing  bool
	Yearly       bool
	Delay        int
	SetupCost    float64
	// MaxSpend is +Inf when there is no cap.
	MaxSpend float64
	Effects  []Effect
}

// Effect is what an action's cost does to each of some rates.
type Effect struct {
	Rates        []Rate
	Change       model.Estimate
	Distribution string
	Relative     bool
}

// Unit is the amount by which a Change of 1 moves a rate whose value is given.
func (e Effect) Unit(value float64) float64 {
	if e.Relative {
		return value
	}
	return 1
}

// Targets lists the rates that any action moves, each once, and gives each one's position by name.
// It refuses an empty list.
func Targets(actions []Action) (rates []Rate, position map[string]int, err error) {
	if len(actions) == 0 {
		return nil, nil, report.Errorf(report.Missing, "model.actions", "The model has no actions. Add one, with what it costs and which rate it changes.")
	}
	position = map[string]int{}
	for _, action := range actions {
		for _, effect := range action.Effects {
			for _, rate := range effect.Rates {
				if _, seen := position[rate.Name]; !seen {
					position[rate.Name], rates = len(rates), append(rates, rate)
				}
			}
		}
	}
	return rates, position, nil
}

func (m *Model) readActions(source *model.Model) error {
	if len(source.Actions) > MaxActions {
		return overLimit("model.actions", len(source.Actions), MaxActions, "action")
	}
	taken := map[string]bool{}
	for i, given := range source.Actions {
		path := report.Path("model.actions", i)
		if strings.TrimSpace(given.Name) == "" {
			return report.Errorf(report.Missing, path+".name", "Action %d has no name. Give it one.", i+1)
		}
		if taken[given.Name] {
			return report.Errorf(report.Duplicate, path+".name", "Two actions are named %s. Rename one.", report.Quote(given.Name))
		}
		taken[given.Name] = true
		action, err := readPrices(given, path)
		if err != nil {
			return err
		}
		if action.Effects, err = m.readEffects(given, path); err != nil {
			return err
		}
		m.Actions = append(m.Actions, action)
	}
	return nil
}

func readPrices(given model.Action, path string) (Action, error) {
	action := Action{
		Name: given.Name, Path: path, Cost: given.Cost, Distribution: given.Distribution, Diminishing: given.Returns == "diminishing",
		Yearly: given.Yearly, Delay: given.Delay, SetupCost: given.SetupCost, MaxSpend: math.Inf(1),
	}
	name := report.Quote(given.Name)
	if err := checkEstimate(given.Cost, path+".cost", "the cost of "+name); err != nil {
		return action, err
	}
	if !(given.Cost.Low >= 1/MaxNumber) {
		return action, report.Errorf(report.OutOfRange, path+".cost",
			"The cost of %s is %s. Give a cost above 0: even unpaid work uses time that has a price.", name, report.Number(given.Cost.Low))
	}
	if given.Returns != "" && given.Returns != "linear" && !action.Diminishing {
		return action, report.Errorf(report.Malformed, path+".returns", "The returns of %s are %s. Use “linear” or “diminishing”.", name, report.Quote(given.Returns))
	}
	if given.MaxSpend != nil {
		action.MaxSpend = *given.MaxSpend
		if err := CheckAmount(action.MaxSpend, path+".maxSpend", "the spending cap of "+name); err != nil {
			return action, err
		}
	}
	return action, cmp.Or(CheckAmount(given.SetupCost, path+".setupCost", "the set-up cost of "+name), CheckCount(given.Delay, 0, 1000, path+".delay", "the delay of "+name))
}

func (m *Model) readEffects(given model.Action, actionPath string) ([]Effect, error) {
	name := report.Quote(given.Name)
	if len(given.Effects) == 0 {
		return nil, report.Errorf(report.Missing, actionPath+".effects", "Action %s has no effect. Say which rate it changes, and by how much.", name)
	}
	if len(given.Effects) > maxEffects {
		return nil, report.Errorf(report.TooLarge, actionPath+".effects", "Action %s has %d effects, and the limit is %d. Give like changes as one effect with several targets.", name, len(given.Effects), maxEffects)
	}
	var effects []Effect
	for e, source := range given.Effects {
		path := report.Path(actionPath, "effects", e)
		if len(source.Targets) == 0 {
			return nil, report.Errorf(report.Missing, path+".targets", "An effect of %s has no target. Choose the rate that it changes.", name)
		}
		if err := checkEstimate(source.Change, path+".change", "the change made by "+name); err != nil {
			return nil, err
		}
		effect, seen := Effect{Change: source.Change, Distribution: source.Distribution, Relative: source.Relative}, map[string]bool{}
		for t, target := range source.Targets {
			rates, err := m.Resolve(target, report.Path(path, "targets", t), "Action "+name+" changes")
			if err != nil {
				return nil, err
			}
			for _, rate := range rates {
				if seen[rate.Name] {
					return nil, report.Errorf(report.Duplicate, report.Path(path, "targets", t),
						"An effect of %s names %s twice. Remove one.", name, report.Quote(rate.Label))
				}
				seen[rate.Name] = true
			}
			effect.Rates = append(effect.Rates, rates...)
		}
		effects = append(effects, effect)
	}
	return effects, nil
}

// Action finds an action by name.
func (m *Model) Action(name, path string) (int, error) {
	a := slices.IndexFunc(m.Actions, func(action Action) bool { return action.Name == name })
	if a < 0 {
		return 0, report.Errorf(report.UnknownName, path, "There is no action named %s. Use the name of one of the model's actions.", report.Quote(name))
	}
	return a, nil
}
