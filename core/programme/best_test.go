package programme

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

var problems = flag.Int("problems", 40, "the number of seeded problems in each comparison with brute force")

// judge scores schedules by forecast alone: the less the better, and +Inf for one that is not allowed.
func judge(request Request) func(dynamics.Schedule) float64 {
	f := fixture.Must(following.New(request.Setting, nil))
	return func(schedule dynamics.Schedule) float64 {
		for a, action := range f.Model.Actions {
			if slices.Min(schedule[a]) < 0 || slices.Max(dynamics.Capped(action, schedule[a])) > action.MostUnits()*(1+1e-8) ||
				action.Whole && slices.ContainsFunc(schedule[a], func(units float64) bool { return units != math.Round(units) }) {
				return math.Inf(1)
			}
		}
		o, b := f.Outcome(dynamics.Plan{Schedule: schedule}), request.Budget
		if b.Yearly != nil && slices.Max(o.Payments) > *b.Yearly*(1+1e-8) || b.Total != nil && o.PresentCost > *b.Total*(1+1e-8) {
			return math.Inf(1)
		}
		if request.Target == nil {
			return -f.Model.Goal * o.Final
		}
		if slices.ContainsFunc(o.Totals[request.Target.By:], func(total float64) bool { return f.Model.Goal*(total/request.Target.Count-1) < -1e-8 }) {
			return math.Inf(1)
		}
		return o.PresentCost
	}
}

// invented gives a problem. A target lies part of the way to the best count that the budget buys.
func invented(source *rand.Rand, actions, years int, whole func(a int) bool) Request {
	request := Request{Setting: Setting{Model: invent(source, actions), Years: years, After: source.IntN(3) / 2, Discount: 0.05 * float64(source.IntN(2))}, Budget: &model.Budget{}}
	for a := range request.Model.Actions {
		request.Model.Actions[a].Whole = whole(a)
	}
	if money := 150 + 150*source.Float64(); source.IntN(2) == 0 {
		request.Budget.Yearly = &money
	} else {
		request.Budget.Total = new(money * float64(years) / 2)
	}
	if source.IntN(2) == 0 {
		best, by := fixture.Must(Best(request)), years-source.IntN(2)
		request.Target = &model.Target{Count: best.NoAction.Totals[by] + 0.6*(best.Totals[by]-best.NoAction.Totals[by]), By: by}
	}
	return request
}

// grid is the best score over every schedule whose entries come from some levels.
func grid(score func(dynamics.Schedule) float64, actions, years int, levels func(a int) []float64) float64 {
	schedule := dynamics.NewSchedule(actions, years)
	var fill func(k int) float64
	fill = func(k int) float64 {
		if k == actions*years {
			return score(schedule)
		}
		best := math.Inf(1)
		for _, schedule[k/years][k%years] = range levels(k / years) {
			best = min(best, fill(k+1))
		}
		return best
	}
	return fill(0)
}

// wander is the best score that random changes to a schedule find.
func wander(source *rand.Rand, request Request, score func(dynamics.Schedule) float64, from dynamics.Schedule, tries int) float64 {
	best := score(from)
	for range tries {
		trial, size := dynamics.NewSchedule(len(from), request.Years), math.Pow(10, 0.5-3*source.Float64())
		for a := range from {
			copy(trial[a], from[a])
		}
		for k := range 2 + source.IntN(2) {
			a, t := source.IntN(len(from)), source.IntN(request.Years)
			change := float64(1-k%2*2) * size * 100 / request.Model.Actions[a].Cost.Low * (1 - source.Float64()*float64(source.IntN(2)))
			if request.Model.Actions[a].Whole {
				change = math.Round(change)
			}
			trial[a][t] = max(0, trial[a][t]+change)
		}
		if value := score(trial); value < best {
			best, from = value, trial
		}
	}
	return best
}

func TestNoScheduleBeatsTheBest(t *testing.T) {
	for name, c := range map[string]struct {
		actions, years int
		whole          func(a int) bool
	}{
		"whole": {2, 3, func(int) bool { return true }}, "mixed": {2, 3, func(a int) bool { return a == 0 }}, "divisible": {2, 3, func(int) bool { return false }},
		"longer": {3, 8, func(a int) bool { return a == 2 }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range *problems * 3 / c.years {
				source := rand.New(rand.NewPCG(13, uint64(seed)))
				request := invented(source, c.actions, c.years, c.whole)
				result, score := fixture.Must(Best(request)), judge(request)
				found := score(result.Schedule)
				if math.IsInf(found, 0) == result.Reachable {
					t.Fatalf("seed %d: the schedule %v scores %g, and reachable is %t", seed, result.Schedule, found, result.Reachable)
				}
				rival := wander(source, request, score, result.Schedule, 1500)
				if result.Steady != nil {
					rival = min(rival, score(result.Steady.Schedule))
				}
				if c.years == 3 {
					rival = min(rival, grid(score, c.actions, c.years, func(a int) []float64 {
						if c.whole(a) {
							return []float64{0, 1, 2, 3}
						}
						return []float64{0, 0.5, 1, 2}
					}))
				}
				if rival < found-1e-4*math.Abs(rival)-1e-9 {
					t.Errorf("seed %d: %.7g beats the %s best, %.7g, of %v", seed, rival, result.Guarantee, found, result.Schedule)
				}
			}
		})
	}
}

const deer = `{"matrix": [[1.12]], "goal": "decrease", "population": [800], "actions": [{"name": "Cull", "cost": 250, "effects": [{"targets": ["[count]"], "change": -1}] %s}]}`

// Oracle: a deer left alive multiplies, so all that must go are best taken at once.
// A steady cull c has 800·1.12⁵ − c·Σ1.12ᵏ = 300.
func TestDeerInClosedForm(t *testing.T) {
	request := Request{Setting: Setting{Model: fixture.Parse(t, fmt.Sprintf(deer, "")), Years: 10}, Target: &model.Target{Count: 300, By: 5}}
	result, growth := fixture.Must(Best(request)), math.Pow(1.12, 5)
	same(t, "cull", result.Schedule[0], 800-300/growth/growth, 0, 0, 0, 0, 0, 0, 0, 0, 0)
	level := (800*growth - 300) / (1.12 * (growth - 1) / 0.12)
	if result.Guarantee != "exact" || result.Steady.Same || result.Steady.ExtraCost <= 0 || result.Steady.Schedule[0][0] < level*(1-1e-9) {
		t.Errorf("got %+v, with %+v", result, result.Steady)
	}
	request.Budget = &model.Budget{Yearly: new(20000.0)}
	short := fixture.Must(Best(request))
	fixture.Near(t, "budget that would do", *short.Shortfall.Needed.Yearly, 250*level, 0.01)
	fixture.Warned(t, short.Warnings, "out-of-reach", "$20,000 a year is too little")
	if request.Budget = short.Shortfall.Needed; !fixture.Must(Best(request)).Reachable {
		t.Error("the budget that would do does not")
	}
	request.Model = fixture.Parse(t, fmt.Sprintf(deer, `, "maxSpend": 25000`))
	if capped := fixture.Must(Best(request)); capped.Shortfall.Needed != nil || capped.Shortfall.Obstacles[0] != "“Cull” is at its limit" {
		t.Errorf("got %+v", capped.Shortfall)
	}
}

// A ceiling that is never reached hides the linearity, so the general search must find the linear programme's answer.
func TestTheSearchMatchesTheLinearProgramme(t *testing.T) {
	source := rand.New(rand.NewPCG(13, 2))
	for k := range *problems {
		request := invented(source, 3, 6, func(int) bool { return false })
		m := fixture.Stages(source, 3)
		m.Population, m.Goal, m.Actions = []float64{60, 50, 40}, request.Model.Goal, request.Model.Actions
		sign := map[string]float64{"": 1, "decrease": -1}[m.Goal]
		for a, action := range m.Actions {
			m.Actions[a] = model.Action{Name: action.Name, Cost: action.Cost, Delay: action.Delay, MaxSpend: action.MaxSpend, SetupCost: action.SetupCost,
				Effects: []model.Effect{{Targets: []string{fmt.Sprintf("[count,%d]", a+1)}, Change: fixture.Exact(sign * 12)}}}
		}
		request.Model = m
		if request.Target != nil {
			request.Target.Count = forecastOf(request.Setting).Totals[request.Target.By] * (1 + 0.3*sign)
		}
		exact := fixture.Must(Best(request))
		request.Model.Crowding = &model.Crowding{Form: "ceiling", Capacity: 1e9}
		searched, score := fixture.Must(Best(request)), judge(request)
		if exact.Guarantee != "exact" || exact.Reachable != searched.Reachable {
			t.Fatalf("problem %d: got %+v and %+v", k, exact, searched)
		}
		if best := score(exact.Schedule); exact.Reachable {
			fixture.Near(t, fmt.Sprint("problem ", k), score(searched.Schedule), best, 1e-3*math.Abs(best)+1e-3)
		}
	}
}

func forecastOf(setting Setting) ForecastResult {
	return fixture.Must(Forecast(ForecastRequest{Setting: setting}))
}

func TestOrderAndCurrencyChangeNoProgramme(t *testing.T) {
	source := rand.New(rand.NewPCG(13, 3))
	for range 8 {
		request := invented(source, 3, 5, func(a int) bool { return a == 0 })
		request.Budget = &model.Budget{Yearly: new(256.0)}
		first := fixture.Must(Best(request))
		request.Model.Actions, request.Budget = slices.Clone(request.Model.Actions), &model.Budget{Yearly: new(256.0 * 1024)}
		slices.Reverse(request.Model.Actions)
		for a := range request.Model.Actions {
			action := &request.Model.Actions[a]
			action.Cost, action.SetupCost, action.Upkeep = fixture.Exact(1024*action.Cost.Low), 1024*action.SetupCost, 1024*action.Upkeep
			if action.MaxSpend != nil {
				action.MaxSpend = new(1024 * *action.MaxSpend)
			}
		}
		second := fixture.Must(Best(request))
		fixture.Near(t, "cost", second.PresentCost/1024, first.PresentCost, 1e-3*first.PresentCost)
		fixture.Near(t, "final count", second.Final, first.Final, 1e-3*first.Final)
	}
}

func TestThriftAndEndGames(t *testing.T) {
	request := Request{Setting: Setting{Model: fixture.Parse(t, `{"matrix": [[0.9]], "population": [100], "crowding": {"form": "ceiling", "capacity": 100},
		"actions": [{"name": "Release", "cost": 1, "effects": [{"targets": ["[count]"], "change": 1}]}]}`), Years: 5}, Budget: &model.Budget{Yearly: new(1000.0)}}
	full := fixture.Must(Best(request))
	fixture.Near(t, "cost of filling the habitat at the last moment", full.Cost, 100/0.9-100*math.Pow(0.9, 4), 1e-3)
	fixture.Warned(t, full.Warnings, "unspent", "holds only 100")
	fixture.Warned(t, full.Warnings, "end-game", "last year")
	request.Model = fixture.Parse(t, `{"matrix": [[0.5,2],[0.001,0.9]], "population": [60,30], "actions": [{"name": "Seed", "cost": 1, "effects": [{"targets": ["[count,1]"], "change": 1}]}]}`)
	fixture.Warned(t, fixture.Must(Best(request)).Warnings, "end-game", "leans on its last year")
	request.Years = 5000
	_, err := Best(request)
	fixture.Refused(t, err, "years", "200")
}
