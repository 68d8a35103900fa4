package programme

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

const (
	// mostEach limits the rivals of each kind, and mostTried the unfunded actions from which they are picked.
	mostEach, mostTried = 3, 12
	// minor is the share of the money below which an action hardly counts as funded.
	minor = 0.03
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

// funded splits the actions into those that a candidate funds, from the most, and the rest.
func (j *jury) funded(c candidate) (in, out []int) {
	order := make([]int, len(j.Actions))
	for a := range order {
		order[a] = a
	}
	sorted.By(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.spending[b], c.spending[a]), cmp.Compare(j.Actions[a].Name, j.Actions[b].Name))
	})
	count := floats.Count(func(money float64) bool { return money > minor*c.cost }, c.spending)
	return order[:count], order[count:]
}

// restricted is the problem without an action, or with only that one.
func (j *jury) restricted(kind string, action int) scheduling.Problem {
	p := j.problem
	p.Actions = slices.Clone(p.Actions)
	for a := range p.Actions {
		if (a == action) == (kind == "without") {
			p.Actions[a].MaxSpend = 0
		}
	}
	return p
}

// contest finds a plan's rivals, from the best. If one beats the plan, the search goes on from there.
func (j *jury) contest(best candidate, progress report.Progress) (candidate, []rival) {
	rivals := j.rivals(best, progress)
	if len(rivals) > 0 && j.lead(rivals[0].candidate, best) > 1 {
		best = j.refine(j.problem, rivals[0].schedule)
		rivals = j.rivals(best, nil)
	}
	if less := j.thrifty(best); less.cost < best.cost {
		return less, j.rivals(less, nil)
	}
	return best, rivals
}

func (j *jury) rivals(best candidate, progress report.Progress) (rivals []rival) {
	in, out := j.funded(best)
	begin := func(kind string, a int) rival { return rival{j.try(j.first(j.restricted(kind, a))), kind, a} }
	rank := func() {
		sorted.By(rivals, func(a, b rival) int { return cmp.Compare(j.lead(b.candidate, best), j.lead(a.candidate, best)) })
	}
	for _, a := range out[:min(len(out), mostTried)] {
		rivals = append(rivals, begin("only", a))
	}
	rank()
	rivals = rivals[:min(len(rivals), mostEach)]
	for _, a := range in[:min(len(in), mostEach)] {
		rivals = slices.Insert(rivals, 0, begin("without", a))
	}
	for k, r := range rivals {
		if r.kind == "only" && len(j.Actions) == 2 && len(in) == 1 { // the same problem as without the other
			rivals[k].candidate = rivals[0].candidate
		} else if len(j.Actions) > 1 || r.kind == "only" {
			rivals[k].candidate = j.refine(j.restricted(r.kind, r.action), r.schedule)
		}
		progress.At(float64(k+1) / float64(len(rivals)))
	}
	rank()
	return rivals
}

// judged is each run's count, as the aim takes it.
func (j *jury) judged(r record) []float64 {
	switch j.aim {
	case forTarget:
		return r.helds
	case forRisk:
		return r.worsts
	}
	return r.finals
}

func (j *jury) beaten(plan, other record) (share float64) {
	theirs := j.judged(other)
	for run, count := range j.judged(plan) {
		if lead := j.score(count) - j.score(theirs[run]); lead > 1e-9 {
			share++
		} else if math.Abs(lead) <= 1e-9 {
			share += 0.5
		}
	}
	return share / float64(j.runs)
}
