package programme

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// The last phase of a decision: what would change the advice. A tip is located roughly, and then acted on: the number is
// changed in the model, as a user would change it, and the plan is chosen afresh. It is given only if the advice does change.

const (
	// furthestPrice is the factor by which a price is moved at most.
	furthestPrice = 4.0
	// In logs, a tipping price is located to roughStep on a few futures, and then to fineStep on all the fitting ones.
	roughStep = 0.1
	fineStep  = 0.015
	// mostPriced is the number of funded actions, and of others, whose prices are moved.
	mostPriced = 2
	// An action is dropped if it keeps under keptShare of its money, and added if it gets notable of it all.
	keptShare = 0.5
	notable   = 0.2
	// mostPriceTips is the number that are given. The nearest prices are the ones that matter.
	mostPriceTips = 2
	// quickChoice is the work, about a tenth of a second's, up to which a plan can be chosen afresh at every price tried.
	quickChoice = 1e8
)

// beyondTipping is how much further, in logs, a price is tried. A plan gives way only to one that is clearly better.
var beyondTipping = []float64{0.01, 0.05, 0.15}

// The changes that a tip may foretell.
const (
	drop = "drop"
	add  = "add"
)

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

// tipping is a claim, with the log of the factor by which the price must move for it to hold.
type tipping struct {
	claim
	power float64
	// seeds are plans that may be best near there.
	seeds []dynamics.Schedule
}

// outward is the way in which a price moves toward it.
func (c claim) outward() float64 {
	if c.change == add {
		return -1
	}
	return 1
}

func (pl *planner) priceTips(p scheduling.Problem, best candidate, rivals []rival) []Tip {
	var tips []Tip
	for _, t := range pl.locateTippings(p, best, rivals) {
		if len(tips) == mostPriceTips {
			break
		}
		action := p.Actions[t.action]
		tip := Tip{"price", action.Name, action.Path + ".cost", "above", 0, action.Name, t.change}
		if t.change == add {
			tip.Side = "below"
		}
		tip.Value = pl.confirm(p, t, pl.sharpen(p, t))
		if tip.Value > 0 {
			tips = append(tips, tip)
		}
	}
	return tips
}

// confirm gives the nearest price, past the one that was glanced at, at which a plan chosen afresh does tip. It is 0 if none.
func (pl *planner) confirm(p scheduling.Problem, t tipping, glanced float64) float64 {
	price := func(power float64) float64 {
		return report.Figures(p.Actions[t.action].Cost.Mid()*math.Exp(t.outward()*power), 3)
	}
	tips := func(power float64) bool {
		return pl.isTrue(t.claim, withPrice(pl.request.Model, t.action, price(power)), p.Work)
	}
	near := glanced
	for _, beyond := range beyondTipping {
		near = glanced + beyond
		if tips(near) {
			return price(near)
		}
	}
	far := math.Log(furthestPrice)
	if pl.choosingCost > quickChoice || near >= far || !tips(far) {
		return 0
	}
	return price(bisect(near, far, fineStep, tips))
}

// locateTippings moves the prices of the main actions, and of the best rivals' own, on a few futures. It gives the nearest first.
func (pl *planner) locateTippings(p scheduling.Problem, best candidate, rivals []rival) (found []tipping) {
	in, _ := pl.funded(best)
	if len(p.Actions) < 2 || len(in) == 0 {
		return nil
	}
	var drops, adds []claim
	for _, a := range in[:min(len(in), mostPriced)] {
		drops = append(drops, claim{a, drop, best})
	}
	for _, r := range rivals {
		if r.kind == only && len(adds) < mostPriced {
			adds = append(adds, claim{r.action, add, best})
		}
	}
	rough := pl.onFewerFutures(best)
	for _, c := range slices.Concat(drops, adds) {
		t := tipping{c, math.Log(furthestPrice), []dynamics.Schedule{best.plan.Schedule}}
		for _, r := range rivals {
			if r.action == c.action {
				t.seeds = append(t.seeds, r.plan.Schedule)
			}
		}
		if p.Work.Left() > pl.choosingCost && rough.seemsToTip(p, t, t.power) {
			t.power = bisect(0, t.power, roughStep, func(power float64) bool { return rough.seemsToTip(p, t, power) })
			found = append(found, t)
		}
	}
	sorted.By(found, func(a, b tipping) int { return cmp.Compare(a.power, b.power) })
	return found
}

// seemsToTip glances at the plan for a price that has moved so far.
func (pl *planner) seemsToTip(p scheduling.Problem, t tipping, power float64) bool {
	p = repriced(p, t.action, math.Exp(t.outward()*power))
	p.Depth = scheduling.Glance
	return t.holds(pl.f.presentSpending(p.Actions, pl.sketchNear(p, t.from, t.seeds)))
}

// bisect narrows down to a width where the advice tips, and gives the far side.
func bisect(near, far, width float64, tips func(power float64) bool) float64 {
	for far-near > width {
		middle := (near + far) / 2
		if tips(middle) {
			far = middle
		} else {
			near = middle
		}
	}
	return far
}

// sharpen steps from a rough tipping point until it has the true one between two powers.
func (pl *planner) sharpen(p scheduling.Problem, t tipping) float64 {
	far := t.power
	for far < math.Log(furthestPrice) && !pl.seemsToTip(p, t, far) {
		far += roughStep
	}
	near := far - roughStep
	for far <= t.power && near > 0 && pl.seemsToTip(p, t, near) {
		near, far = near-roughStep, near
	}
	return bisect(max(near, 0), far, fineStep, func(power float64) bool { return pl.seemsToTip(p, t, power) })
}

// onFewerFutures is a copy that fits on the first few of its futures, and needs the margin that a plan has on them.
func (pl *planner) onFewerFutures(plan candidate) *planner {
	rough := *pl
	all := pl.fitting.Futures()
	lanes := make([]int, min(doubt.Strata, all.Size))
	for lane := range lanes {
		lanes[lane] = lane
	}
	rough.fitting = pl.traceOf(all.Pick(lanes))
	if plan.enough {
		rough.neededMargin = rough.acrossFutures(pl.problem, 1-pl.reporter.confidence, 0).Margin(plan.plan.Schedule)
	}
	return &rough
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
		m.Parameters[index(2)].Value = value
		m.Parameters[index(2)].Range = nil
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
