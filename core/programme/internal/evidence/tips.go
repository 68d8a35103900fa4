package evidence

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// What would change the advice. A tip is located by glances, and then acted on: the number is changed in the model, as a user
// would change it, and the plan is chosen afresh. A price is given only if the advice changes there, and not just short of it.

const (
	// furthestPrice is the factor by which a price is moved at most.
	furthestPrice = 4.0
	// In logs, a tipping price is found to fineStep, or to roughStep if choosing takes over quickChoice operations (about 0.3 s).
	fineStep    = 0.02
	roughStep   = 0.06
	quickChoice = 5e7
	// mostPriced is the number of funded actions, and of others, whose prices are moved.
	mostPriced = 2
	// An action is dropped if it keeps under keptShare of its money, and added if it gets notable of it all.
	keptShare = 0.5
	notable   = 0.2
	// mostPriceTips is the number that are given. The nearest prices are the ones that matter.
	mostPriceTips = 2
)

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
	from *choosing.Candidate
}

// holds reports whether it does, when the money is spent so.
func (c claim) holds(spending []float64) bool {
	own := spending[c.action]
	share := own / max(floats.Sum(spending), 1e-300)
	if c.change == add {
		return share >= notable
	}
	before := c.from.Spending[c.action]
	return own < keptShare*before && share < keptShare*before/c.from.Cost
}

// outward is the way in which a price moves toward it.
func (c claim) outward() float64 {
	if c.change == add {
		return -1
	}
	return 1
}

// Tipster tries changes to the problem of a plan that has been chosen.
type Tipster struct {
	Search *choosing.Search
	Best   *choosing.Candidate
	Field  Field
	// ChoosingWork is what choosing it took, and so about what choosing again will.
	ChoosingWork float64
}

// Tips acts on some leads, and then on prices. It is never nil.
func (t Tipster) Tips(leads []Lead, progress report.Progress) []Tip {
	tips := append([]Tip{}, t.doubtTips(leads, t.Search.Work.Part(0.5))...)
	progress.At(0.2)
	tippings := t.locate()
	given := 0
	for k, one := range tippings {
		progress.Part(0.4, 1).At(float64(k) / float64(len(tippings)))
		if given == mostPriceTips {
			break
		}
		action := t.Search.Reporter.Forecaster.Model.Actions[one.action]
		tip := Tip{"price", action.Name, action.Path + ".cost", "above", t.confirm(one), action.Name, one.change}
		if one.change == add {
			tip.Side = "below"
		}
		if tip.Value > 0 {
			tips = append(tips, tip)
			given++
		}
	}
	return tips
}

// actOn reports whether a claim holds when the plan is chosen afresh for a changed model, and whether there was work enough to tell.
func (t Tipster) actOn(c claim, changed model.Model, allowance *work.Allowance) (holds, isKnown bool) {
	if allowance.Left() < 2*t.ChoosingWork {
		return false, false
	}
	problem := t.Search.Problem
	problem.Model = changed
	_, again := decideAgain(problem, allowance)
	return again != nil && c.holds(again.Spending), again != nil
}

// tipping is a claim, with the log of the factor by which the price seems to have to move for it to hold.
type tipping struct {
	claim
	power float64
}

func (t Tipster) price(c claim, power float64) float64 {
	return report.Figures(t.Search.Problem.Model.Actions[c.action].Cost.Mid()*math.Exp(c.outward()*power), 3)
}

func (t Tipster) repriced(c claim, power float64) model.Model {
	return withPrice(t.Search.Problem.Model, c.action, t.price(c, power))
}

func (t Tipster) step() float64 {
	if t.ChoosingWork > quickChoice {
		return roughStep
	}
	return fineStep
}

// locate moves the prices of the main actions, and of the best that are not funded. It gives the nearest first.
func (t Tipster) locate() (found []tipping) {
	in, _ := funded(t.Search, t.Best)
	if len(t.Best.Spending) < 2 || len(in) == 0 {
		return nil
	}
	var drops, adds []claim
	for _, a := range in[:min(len(in), mostPriced)] {
		drops = append(drops, claim{a, drop, t.Best})
	}
	for _, rival := range t.Field.Rivals {
		if rival.kind == only && len(adds) < mostPriced {
			adds = append(adds, claim{rival.action, add, t.Best})
		}
	}
	furthest := math.Log(furthestPrice)
	for _, c := range slices.Concat(drops, adds) {
		seemsToTip := func(power float64) bool { return t.seemsToTip(c, power) }
		isFree := t.Search.Reporter.Forecaster.Model.Actions[c.action].IsFree()
		if !isFree && t.Search.Work.Left() > 2*t.ChoosingWork && seemsToTip(furthest) {
			found = append(found, tipping{c, bisect(0, furthest, roughStep, seemsToTip)})
		}
	}
	sorted.By(found, func(a, b tipping) int { return cmp.Compare(a.power, b.power) })
	return found
}

// seemsToTip glances at the choice for a price that has moved so far, from the plan and the action's own rival.
func (t Tipster) seemsToTip(c claim, power float64) bool {
	problem := t.Search.Problem
	problem.Model = t.repriced(c, power)
	s, err := choosing.New(problem, choosing.Glance, t.Search.Work)
	if err != nil {
		return false
	}
	s.Seed(t.Best.Plan)
	for _, rival := range t.Field.Rivals {
		if rival.action == c.action {
			s.Seed(rival.Plan)
		}
	}
	return c.holds(s.Choose(nil).Spending)
}

// confirm strides from where a price seems to tip until full searches have it between two powers, and then closes in.
// It is 0 if the advice never tips, or the work runs out.
func (t Tipster) confirm(seen tipping) float64 {
	isKnown := true
	tips := func(power float64) bool {
		holds, known := t.actOn(seen.claim, t.repriced(seen.claim, power), t.Search.Work)
		isKnown = isKnown && known
		return holds
	}
	furthest := math.Log(furthestPrice)
	near, far := 0.0, math.Inf(1)
	for power, stride := seen.power, t.step(); power > near && power < far && isKnown; stride *= 2 {
		if tips(power) {
			far = power
			power -= stride
		} else {
			near = power
			power = min(power+stride, furthest)
		}
	}
	if far > furthest {
		return 0
	}
	far = bisect(near, far, t.step(), tips)
	if !isKnown {
		return 0
	}
	return t.price(seen.claim, far)
}

// bisect narrows down to a width where the advice tips, and gives the far side.
func bisect(near, far, width float64, tips func(power float64) bool) float64 {
	for far-near > width*(1+following.NoChange) {
		middle := (near + far) / 2
		if tips(middle) {
			far = middle
		} else {
			near = middle
		}
	}
	return far
}
