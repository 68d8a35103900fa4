package programme

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Tip is a value of one number, with the others as they are, past which the advice changes.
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

// Doubt is what one uncertain number means for the decision.
type Doubt struct {
	Label string `json:"label"`
	// Path leads to its range in the request.
	Path string `json:"path"`
	// Share is the part of the variance in the log of the count that knowing it would remove.
	Share float64 `json:"share"`
	// Gain is the fraction by which the count would be better, on average, if one chose between the plan and its rivals
	// after learning it. It is 0 for a target, whose rivals differ in cost.
	Gain float64 `json:"gain"`
}

func checkWorth(worth float64) error {
	return lifecycle.CheckAmount(worth, "worth", "the worth of an individual")
}

// priceTips moves the price of each of the main actions by up to four times, and plans again. That is at the model's own
// rates if those give the action the same standing, and otherwise across futures.
func (j *jury) priceTips(best candidate) []Tip {
	const furthest, notable = 4.0, 0.2
	tips := []Tip{}
	in, out := j.funded(best)
	if len(j.Actions) < 2 || len(in) == 0 {
		return tips
	}
	for k, a := range slices.Concat(in[:min(len(in), 2)], out[:min(len(out), 2)]) {
		action, bought, quick := j.Actions[a], k < min(len(in), 2), true
		tip, end, edge := Tip{"price", action.Name, action.Path + ".cost", "below", 0, action.Name, "add"}, -math.Log(furthest), notable
		if bought {
			tip.Side, tip.Change, end, edge = "above", "drop", -end, best.spending[a]/best.cost/2
		}
		changes := func(power float64) bool { return j.shareAt(a, math.Exp(power), quick) < edge == bought }
		if quick = !changes(0); !changes(end) {
			continue
		}
		near := 0.0
		for range map[bool]int{true: 6, false: 4}[quick] {
			if middle := (near + end) / 2; changes(middle) {
				end = middle
			} else {
				near = middle
			}
		}
		tip.Value = action.Cost.Mid() * math.Exp(end)
		tips = append(tips, tip)
	}
	return tips
}

// shareAt is an action's share of the money if its price is multiplied. Its cap allows as many units as before.
func (j *jury) shareAt(a int, factor float64, quick bool) float64 {
	other := *j
	other.problem.Actions = slices.Clone(j.Actions)
	p, action := other.problem, &other.problem.Actions[a]
	action.Cost, action.MaxSpend = model.Estimate{Low: factor * action.Cost.Low, High: factor * action.Cost.High}, action.SetupCost+factor*(action.MaxSpend-action.SetupCost)
	schedule := other.first(p)
	if !quick {
		schedule = other.refine(p, schedule).schedule
	}
	spending := presentSpending(p.Actions, schedule, p.Discount)
	return spending[a] / max(floats.Sum(spending), 1e-300)
}

// weighDoubts sorts the runs into groups by each uncertain number. A rival counts as better in a group only by over
// three standard errors, so that noise does not pass for value.
func (j *jury) weighDoubts(plan record, others []record, rivals []Rival) (doubts []Doubt, tips []Tip) {
	const groups = 8
	doubts, tips = []Doubt{}, []Tip{}
	runs := len(j.inputs)
	if j.runner.Doubt == nil || runs < 10*groups {
		return doubts, tips
	}
	scores, leads := j.scores(j.judged(plan)[:runs]), make([][]float64, len(others))
	for k, other := range others {
		if lead := floats.SubTo(make([]float64, runs), j.scores(j.judged(other)[:runs]), scores); j.aim != forTarget && floats.Sum(lead) < 0 {
			leads[k] = lead
		}
	}
	mean, variance := stat.MeanVariance(scores, nil)
	for i, input := range j.runner.Doubt.Inputs {
		if input.Cost {
			continue
		}
		draws, order := make([]float64, runs), make([]int, runs)
		for run := range draws {
			draws[run] = j.inputs[run][i]
		}
		floats.Argsort(draws, order)
		within := func(values []float64, g int) (mean, standardError float64) {
			var picked []float64
			for _, run := range order[g*runs/groups : (g+1)*runs/groups] {
				picked = append(picked, values[run])
			}
			mean, deviation := stat.MeanStdDev(picked, nil)
			return mean, deviation / math.Sqrt(float64(len(picked)))
		}
		d, strongest, tip := Doubt{Label: input.Label, Path: input.Path}, 0.0, Tip{}
		for g := range groups {
			own, noise := within(scores, g)
			d.Share += ((own-mean)*(own-mean) - noise*noise) / groups / max(variance, 1e-18)
			gain := 0.0
			for k, lead := range leads {
				if lead == nil {
					continue
				}
				ahead, noise := within(lead, g)
				if ahead < max(3*noise, 0.005) {
					continue
				}
				if gain = max(gain, ahead); ahead > strongest && (g == 0 || g == groups-1) {
					strongest, tip = ahead, doubtTip(d, rivals[k], g == 0, groups, func(g int) (float64, float64) {
						ahead, _ := within(lead, g)
						return draws[(2*g+1)*runs/groups/2], ahead
					})
				}
			}
			d.Gain += gain / groups
		}
		d.Share, d.Gain = min(max(d.Share, 0), 1), math.Expm1(d.Gain)
		if doubts = append(doubts, d); strongest > 0 {
			tips = append(tips, tip)
		}
	}
	sorted.By(doubts, func(a, b Doubt) int { return cmp.Or(cmp.Compare(b.Gain, a.Gain), cmp.Compare(b.Share, a.Share)) })
	return doubts, tips
}

// doubtTip walks in from the end at which a rival is ahead, to where its lead crosses 0. at gives a group's middle draw
// and the rival's lead there.
func doubtTip(d Doubt, rival Rival, low bool, groups int, at func(g int) (draw, lead float64)) Tip {
	tip, g, step := Tip{"doubt", d.Label, d.Path, "above", 0, rival.Action, map[string]string{"without": "drop", "only": "add"}[rival.Kind]}, groups-1, -1
	if low {
		tip.Side, g, step = "below", 0, 1
	}
	for ; g+step >= 0 && g+step < groups; g += step {
		from, ahead := at(g)
		to, next := at(g + step)
		if tip.Value = to; next <= 0 {
			tip.Value = from + (to-from)*ahead/(ahead-next)
			break
		}
	}
	return tip
}
