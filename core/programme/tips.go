package programme

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// The last phase of a decision: what would change the advice. A tip is located roughly, and then acted on: the number is
// changed in the model, as a user would change it, and the plan is chosen afresh. It is given only if the advice does change.

const (
	// furthestPrice is the factor by which a price is moved at most, and halvings how finely the tipping one is found.
	furthestPrice, halvings = 4.0, 6
	// mostPriced is the number of funded actions, and of others, whose prices are moved.
	mostPriced = 2
	// An action is dropped if it keeps under keptShare of its money, and added if it gets notable of it all.
	keptShare, notable = 0.5, 0.2
	// secondTry is how much further a price is moved, if the advice stands at the first.
	secondTry = 1.15
)

// The changes that a tip may foretell.
const drop, add = "drop", "add"

// Tip is a value of one number, with the others as they are, at and past which the advice changes.
type Tip struct {
	// Kind is "price" for an action's cost, and "doubt" for a rate or an effect that has a range.
	Kind  string  `json:"kind" enum:"price,doubt"`
	Label string  `json:"label"`
	Path  string  `json:"path"`
	Side  string  `json:"side" enum:"above,below"`
	Value float64 `json:"value"`
	// Action then loses over half of its money, if Change is "drop", or gets a real share of it, if that is "add".
	Action string `json:"action"`
	Change string `json:"change" enum:"drop,add"`
}

// claim is what a tip says will happen to an action's money.
type claim struct {
	action int
	change string
	// from is the plan as it stands.
	from candidate
}

// holds reports whether it does, when the money is spent so.
func (c claim) holds(spending []float64) bool {
	own := spending[c.action]
	share := own / max(floats.Sum(spending), 1e-300)
	if c.change == add {
		return share >= notable
	}
	before := c.from.spending[c.action]
	return own < keptShare*before && share < keptShare*before/c.from.cost
}

// replan chooses again for a changed request. It is nil if that is refused, or there is too little work left to be sure.
func replan(request Problem, allowance *work.Allowance) (*planner, *choice) {
	if allowance.IsSpent() {
		return nil, nil
	}
	pl, err := newPlanner(request, allowance)
	if err != nil {
		return nil, nil
	}
	c := pl.choose(pl.problem, nil)
	if allowance.IsSpent() {
		return nil, nil
	}
	return pl, &c
}

// isTrue acts on a tip.
func (pl *planner) isTrue(c claim, changed model.Model, allowance *work.Allowance) bool {
	request := pl.request
	request.Model = changed
	if allowance.Left() < pl.choosingCost {
		return false
	}
	_, again := replan(request, allowance)
	return again != nil && c.holds(again.best.spending)
}

func (pl *planner) priceTips(p scheduling.Problem, best candidate, rivals []rival) []Tip {
	tips := []Tip{}
	in, out := pl.funded(best)
	if len(p.Actions) < 2 || len(in) == 0 {
		return tips
	}
	seeds := []dynamics.Schedule{best.plan.Schedule}
	var claims []claim
	for _, a := range in[:min(len(in), mostPriced)] {
		claims = append(claims, claim{a, drop, best})
	}
	for _, r := range rivals { // which are from the best
		if r.kind == only && len(claims) < min(len(in), mostPriced)+min(len(out), mostPriced) {
			claims = append(claims, claim{r.action, add, best})
		}
	}
	for _, c := range claims {
		own := seeds
		for _, r := range rivals {
			if r.action == c.action {
				own = append(slices.Clone(seeds), r.plan.Schedule)
			}
		}
		if tip := pl.priceTip(p, c, own); tip != nil {
			tips = append(tips, *tip)
		}
	}
	return tips
}

// priceTip is nil if no price within reach was found to change the advice.
func (pl *planner) priceTip(p scheduling.Problem, c claim, seeds []dynamics.Schedule) *Tip {
	action := p.Actions[c.action]
	tip, outward := Tip{"price", action.Name, action.Path + ".cost", "above", 0, action.Name, c.change}, 1.0
	if c.change == add {
		tip.Side, outward = "below", -1
	}
	changes := func(power float64) bool {
		other := repriced(p, c.action, math.Exp(outward*power))
		return c.holds(pl.f.presentSpending(other.Actions, pl.sketchNear(other, c.from, seeds)))
	}
	near, far := 0.0, math.Log(furthestPrice)
	if p.Work.Left() < pl.choosingCost || !changes(far) {
		return nil
	}
	for range halvings {
		if middle := (near + far) / 2; changes(middle) {
			far = middle
		} else {
			near = middle
		}
	}
	for _, power := range []float64{far, far + math.Log(secondTry)} {
		tip.Value = figures(action.Cost.Mid()*math.Exp(outward*power), 3)
		if pl.isTrue(c, withPrice(pl.request.Model, c.action, tip.Value), p.Work) {
			return &tip
		}
	}
	return nil
}

// sketchNear plans again, quickly, for a problem near one whose plan is known.
func (pl *planner) sketchNear(p scheduling.Problem, known candidate, seeds []dynamics.Schedule) dynamics.Schedule {
	if pl.runner.Certain() {
		return pl.sketchAtOwnRates(p)
	}
	return pl.aim.sketch(pl, p, known, seeds...)
}

// repriced multiplies an action's price. Its cap allows as many units as before, as it does when the page changes a price.
func repriced(p scheduling.Problem, a int, factor float64) scheduling.Problem {
	p.Actions = slices.Clone(p.Actions)
	action := &p.Actions[a]
	action.Cost = model.Estimate{Low: factor * action.Cost.Low, High: factor * action.Cost.High}
	action.MaxSpend = action.SetupCost + factor*(action.MaxSpend-action.SetupCost)
	return p
}

// withPrice is repriced, for a model.
func withPrice(m model.Model, a int, price float64) model.Model {
	m.Actions = slices.Clone(m.Actions)
	action := &m.Actions[a]
	factor := price / action.Cost.Mid()
	action.Cost = model.Estimate{Low: factor * action.Cost.Low, High: factor * action.Cost.High}
	if action.MaxSpend != nil {
		action.MaxSpend = new(action.SetupCost + factor*max(0, *action.MaxSpend-action.SetupCost))
	}
	return m
}

// withKnown is a model in which the range at a path has become one value. It is false for a path that holds no such range.
func withKnown(m model.Model, path string, value float64) (model.Model, bool) {
	parts := strings.Split(path, ".")
	index := func(k int) int {
		i, _ := strconv.Atoi(parts[k]) // the path is our own
		return i
	}
	known := func(effects []model.Effect) []model.Effect {
		effects = slices.Clone(effects)
		effects[index(4)].Change = model.Estimate{Low: value, High: value}
		return effects
	}
	switch parts[1] {
	case "parameters":
		m.Parameters = slices.Clone(m.Parameters)
		m.Parameters[index(2)].Value, m.Parameters[index(2)].Range = value, nil
	case "actions":
		m.Actions = slices.Clone(m.Actions)
		m.Actions[index(2)].Effects = known(m.Actions[index(2)].Effects)
	case "catastrophes":
		m.Catastrophes = slices.Clone(m.Catastrophes)
		m.Catastrophes[index(2)].Effects = known(m.Catastrophes[index(2)].Effects)
	case "scenarios":
		m.Scenarios = slices.Clone(m.Scenarios)
		m.Scenarios[index(2)].Effects = known(m.Scenarios[index(2)].Effects)
	default:
		return m, false
	}
	return m, true
}
