package programme

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// The third phase of a decision: setting rivals against the plan.

const (
	// mostEach limits the rivals of each kind, and mostTried the unfunded actions from which they are picked.
	mostEach  = 3
	mostTried = 12
	// minor is the share of the money below which an action hardly counts as funded.
	minor = 0.03
	// upset is the lead by which a rival shows that the search for the plan stopped in the wrong valley.
	upset = 2
	// sameScore is a difference between two scores that is only rounding.
	sameScore = 1e-9
)

// The kinds of rival.
const (
	without = "without"
	only    = "only"
)

// Rival is the best plan without one of the recommended actions, or with only one that is not recommended.
type Rival struct {
	Kind   string `json:"kind" enum:"without,only"`
	Action string `json:"action"`
	Option
	// Beaten is the share of the futures in which the recommended plan has the better count. Ties count as half.
	Beaten float64 `json:"beaten"`
	// Close is true if it is too near the recommended plan to choose between them.
	Close bool `json:"close"`
}

type rival struct {
	candidate
	kind   string
	action int
}

// byMoney lists the actions from the one that a candidate spends the most on.
func (pl *planner) byMoney(c candidate) []int {
	actions := pl.f.model.Actions
	order := make([]int, len(actions))
	for a := range order {
		order[a] = a
	}
	sorted.By(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.spending[b], c.spending[a]), cmp.Compare(actions[a].Name, actions[b].Name))
	})
	return order
}

// funded splits them into those that it funds and the rest.
func (pl *planner) funded(c candidate) (in, out []int) {
	order := pl.byMoney(c)
	count := 0
	for count < len(order) && c.spending[order[count]] > minor*c.cost {
		count++
	}
	return order[:count], order[count:]
}

// restricted is a problem without an action, or with only that one.
func restricted(p scheduling.Problem, kind string, action int) scheduling.Problem {
	p.Actions = slices.Clone(p.Actions)
	for a := range p.Actions {
		if (a == action) == (kind == without) {
			p.Actions[a].MaxSpend = 0
		}
	}
	return p
}

// contest finds a plan's rivals, from the best. If one clearly beats the plan, the search goes on from there.
func (pl *planner) contest(p scheduling.Problem, best candidate, progress report.Progress) (candidate, []rival) {
	rivals := pl.rivals(within(p, 0.6), best, progress)
	if len(rivals) == 0 || pl.aim.lead(rivals[0].candidate, best) < upset {
		return best, rivals
	}
	challenger := pl.thrifty(p, pl.aim.fit(pl, within(p, 0.3), rivals[0].plan.Schedule))
	if pl.aim.lead(challenger, best) < upset || pl.aim.isAsGood(pl, best, challenger) && best.cost < firstCut*challenger.cost {
		return best, rivals
	}
	return challenger, pl.rivals(p, challenger, nil)
}

func (pl *planner) rivals(p scheduling.Problem, best candidate, progress report.Progress) (rivals []rival) {
	in, out := pl.funded(best)
	begin := func(kind string, a int) rival {
		return rival{pl.judge(p, pl.sketchAtOwnRates(restricted(within(p, 1.0/mostTried), kind, a))), kind, a}
	}
	rank := func() {
		sorted.By(rivals, func(a, b rival) int {
			return cmp.Compare(pl.aim.lead(b.candidate, best), pl.aim.lead(a.candidate, best))
		})
	}
	for _, a := range out[:min(len(out), mostTried)] {
		rivals = append(rivals, begin(only, a))
	}
	rank()
	rivals = rivals[:min(len(rivals), mostEach)]
	for _, a := range in[:min(len(in), mostEach)] {
		rivals = slices.Insert(rivals, 0, begin(without, a))
	}
	for k, r := range rivals {
		switch {
		case r.kind == only && len(p.Actions) == 2 && len(in) == 1: // the same problem as without the other
			rivals[k].candidate = rivals[0].candidate
		case r.kind == only || len(p.Actions) > 1:
			own := restricted(within(p, 1/float64(len(rivals)-k)), r.kind, r.action)
			rivals[k].candidate = pl.thrifty(own, pl.aim.fit(pl, own, r.plan.Schedule))
		}
		progress.At(float64(k+1) / float64(len(rivals)))
	}
	rank()
	return rivals
}

// beaten is the share of the runs in which a plan scores better than another. Ties count as half.
func beaten(plan, other *record) (share float64) {
	for run, score := range plan.scores {
		if lead := score - other.scores[run]; math.Abs(lead) <= sameScore {
			share += 0.5
		} else if lead > 0 {
			share++
		}
	}
	return share / float64(len(plan.scores))
}
