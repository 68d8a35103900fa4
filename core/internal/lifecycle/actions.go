package lifecycle

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// femaleShare is taken for a model that counts both sexes: an even sex ratio.
const femaleShare = 0.5

// Action is a valid action.
type Action struct {
	Name         string
	Path         string
	Cost         model.Estimate
	Distribution string
	Diminishing  bool
	Whole        bool
	// Lasts is 0 for a unit that acts for good.
	Delay, Lasts int
	// Every is the least number of steps for which a unit counts against the cap.
	Every                   int
	SetupCost, Upkeep, Fade float64
	// MaxSpend is +Inf when there is no cap.
	MaxSpend float64
	// Covers is the number of the group Of that a unit reaches, or 0 if its effects do not depend on numbers.
	Covers  float64
	Of      Group
	Effects []Effect
	Moves   []Move
	// Income is for each individual that is really removed.
	Income model.Estimate
	Pricing
}

// MostUnits is how many units may be held at once.
func (a Action) MostUnits() float64 { return max(0, a.MaxSpend-a.SetupCost) / a.Cost.Mid() }

// Held is the number of steps from a unit's purchase until it lapses.
func (a Action) Held() int {
	if a.Lasts == 0 {
		return math.MaxInt32
	}
	return a.Delay + a.Lasts
}

// Capped is the number of steps from a unit's purchase for which it counts against the cap.
func (a Action) Capped() int { return max(a.Held(), a.Every) }

// Strength is the share of a unit's that is left so many steps after it arrives.
func (a Action) Strength(age int) float64 { return math.Pow(1-a.Fade, float64(age)) }

// IsIntermittent reports whether its spacing leaves steps in which no unit can be in force.
func (a Action) IsIntermittent() bool { return a.Every > a.Held() && !math.IsInf(a.MaxSpend, 0) }

// Endures reports whether a unit does anything after the step at which it arrives.
func (a Action) Endures() bool {
	return len(a.Effects) > 0 || slices.ContainsFunc(a.Moves, func(move Move) bool { return move.Repeats })
}

// Effect is what an action's cost does to each of some rates.
type Effect struct {
	Rates        []Rate
	Change       model.Estimate
	Distribution string
	Relative     bool
	// Position is its place in the action's list.
	Position int
}

// Unit is the amount by which a Change of 1 moves a rate whose value is given.
func (e *Effect) Unit(value float64) float64 {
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
					position[rate.Name] = len(rates)
					rates = append(rates, rate)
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
		if err := m.readEffects(given, &action); err != nil {
			return err
		}
		if err := cmp.Or(readTiming(given, &action), m.readSpacing(given.Every, &action), m.readCoverage(given.Covers, &action), m.readScarcity(given.Scarcity, &action), readIncome(given.Income, &action)); err != nil {
			return err
		}
		m.Actions = append(m.Actions, action)
	}
	return nil
}

func readPrices(given model.Action, path string) (Action, error) {
	action := Action{
		Name: given.Name, Path: path, Cost: given.Cost, Distribution: given.Distribution, Diminishing: given.Returns == "diminishing",
		Whole: given.Whole, Delay: given.Delay, Upkeep: given.Upkeep, Fade: given.Fade, SetupCost: given.SetupCost, MaxSpend: math.Inf(1),
	}
	name := report.Quote(given.Name)
	if err := checkEstimate(given.Cost, path+".cost", "the cost of "+name); err != nil {
		return action, err
	}
	if given.Income != nil && given.Cost.Low == 0 {
		action.Cost = model.Estimate{Low: Free, High: max(given.Cost.High, Free)}
	} else if !(given.Cost.Low >= 1/MaxNumber) {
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

func readTiming(given model.Action, action *Action) error {
	name := report.Quote(given.Name)
	path := action.Path
	if given.Yearly || !action.Endures() {
		action.Lasts = 1
	}
	switch {
	case !(given.Fade >= 0 && given.Fade <= 1):
		return report.Errorf(report.OutOfRange, path+".fade", "The fading of %s is %s. Give the share of its strength that is lost at each step, from 0 to 1.", name, report.Number(given.Fade))
	case given.Lasts == nil:
	case given.Yearly && *given.Lasts != 1:
		return report.Errorf(report.Malformed, path+".lasts", "%s is yearly, but is also said to last %d steps. Keep one of the two.", name, *given.Lasts)
	default:
		if err := CheckCount(*given.Lasts, 1, MaxYears, path+".lasts", "the time that "+name+" lasts"); err != nil {
			return err
		}
		action.Lasts = *given.Lasts
	}
	return CheckAmount(given.Upkeep, path+".upkeep", "the upkeep of "+name)
}

func (m *Model) readSpacing(every *int, action *Action) error {
	if every == nil {
		return nil
	}
	name := report.Quote(action.Name)
	path := action.Path + ".every"
	action.Every = *every
	if math.IsInf(action.MaxSpend, 0) {
		m.Warnings.Caution("spacing-ignored", path, "%s has no limit on how much is bought at a time, so its spacing limits nothing. Give it one.", name)
	}
	return CheckCount(*every, 1, MaxYears, path, "the time between purchases of "+name)
}

func (m *Model) readCoverage(given *model.Coverage, action *Action) (err error) {
	name := report.Quote(action.Name)
	path := action.Path + ".covers"
	switch {
	case given == nil:
		return nil
	case !(given.Count >= 1/MaxNumber && given.Count <= MaxNumber):
		return report.Errorf(report.OutOfRange, path+".count", "A unit of %s covers %s individuals. Give a number above 0.", name, report.Number(given.Count))
	case len(action.Effects) == 0:
		return report.Errorf(report.Malformed, path, "%s covers individuals, but changes none of their rates. Add such an effect, or remove what it covers.", name)
	}
	action.Covers = given.Count
	if given.Females && m.sexes == "" {
		return report.Errorf(report.Missing, "model.sexes", "%s is priced for a female, but the model does not say whether it counts both sexes or only females. Say which.", name)
	}
	if given.Females && m.sexes == "both" {
		action.Covers /= femaleShare
	}
	action.Of, err = m.Group(given.Of, path+".of", "Action "+name+" covers")
	return err
}

func (m *Model) readEffects(given model.Action, action *Action) (err error) {
	if len(given.Effects) == 0 {
		return report.Errorf(report.Missing, action.Path+".effects", "Action %s has no effect. Say which rate it changes, and by how much.", report.Quote(given.Name))
	}
	action.Effects, action.Moves, err = m.readChanges(given.Effects, action.Path+".effects", report.Quote(given.Name), "Action "+report.Quote(given.Name))
	return err
}

// Action finds an action by name.
func (m *Model) Action(name, path string) (int, error) {
	a := slices.IndexFunc(m.Actions, func(action Action) bool { return action.Name == name })
	if a < 0 {
		return 0, report.Errorf(report.UnknownName, path, "There is no action named %s. Use the name of one of the model's actions.", report.Quote(name))
	}
	return a, nil
}
