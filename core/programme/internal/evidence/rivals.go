// Package evidence sets other plans beside the one that is chosen, and says what would change it. Every such plan comes from the
// same search as the plan itself, at its own depth.
package evidence

import (
	"fmt"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// mostEach limits the rivals of each kind.
	mostEach = 3
	// minor is the share of the money below which an action hardly counts as funded.
	minor = 0.03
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
	following.Option
	// Beaten is the share of the futures in which the recommended plan has the better count. Ties count as half.
	Beaten float64 `json:"beaten"`
	// Close is true if it is too near the recommended plan to choose between them.
	Close bool `json:"close"`
}

// Alone is the best plan with only one action.
type Alone struct {
	Action string `json:"action"`
	following.Option
	// Meets is false if it misses a target or an offset, judged as the recommended plan is.
	Meets bool `json:"meets"`
}

// Contender is such a plan, before it is reported on.
type Contender struct {
	*choosing.Candidate
	kind   string
	action int
}

// Field is the contenders, each list from the best.
type Field struct{ Rivals, Alone []Contender }

// funded splits the actions into those that a plan funds, from the dearest, and the rest.
func funded(s *choosing.Search, c *choosing.Candidate) (in, out []int) {
	order := s.ByMoney(c)
	count := 0
	for count < len(order) && c.Spending[order[count]] > minor*c.Cost {
		count++
	}
	return order[:count], order[count:]
}

// contest searches once for each set of actions.
type contest struct {
	search   *choosing.Search
	found    map[string]*choosing.Candidate
	progress report.Progress
}

// Contest finds the best plan with each action alone, and without each of those that get the most money. They join the pool,
// so no rival can be better than the plan. If one is picked in its place, that has rivals of its own.
func Contest(s *choosing.Search, progress report.Progress) Field {
	c := contest{s, map[string]*choosing.Candidate{}, progress}
	for {
		best := s.Best()
		field := c.against(best)
		if s.Best() == best {
			return field
		}
	}
}

func (c contest) against(best *choosing.Candidate) (field Field) {
	s := c.search
	in, out := funded(s, best)
	for _, a := range in[:min(len(in), mostEach)] {
		field.Rivals = append(field.Rivals, c.enter(without, a, best))
	}
	for _, a := range s.ByMoney(best) {
		field.Alone = append(field.Alone, c.enter(only, a, best))
	}
	field.Alone = ranked(s, field.Alone)
	unfunded := slices.DeleteFunc(slices.Clone(field.Alone), func(one Contender) bool { return !slices.Contains(out, one.action) })
	field.Rivals = ranked(s, append(field.Rivals, unfunded[:min(len(unfunded), mostEach)]...))
	return field
}

func (c contest) enter(kind string, action int, best *choosing.Candidate) Contender {
	s := c.search
	allowed := make([]bool, len(best.Spending))
	isBestAllowed := true
	for a := range allowed {
		allowed[a] = (a == action) == (kind == only)
		isBestAllowed = isBestAllowed && (allowed[a] || best.Spending[a] == 0)
	}
	key := fmt.Sprint(allowed)
	searches := len(allowed) + mostEach
	switch {
	case isBestAllowed:
		return Contender{best, kind, action}
	case !slices.Contains(allowed, true):
		return Contender{s.Idle(), kind, action}
	case c.found[key] == nil:
		share := 1 / float64(max(searches-len(c.found), 2))
		c.found[key] = s.Using(func(a int) bool { return allowed[a] }, choosing.Brief, share).Choose(nil)
		s.Admit(c.found[key])
		c.progress.At(min(float64(len(c.found))/float64(searches), 1))
	}
	return Contender{c.found[key], kind, action}
}

func ranked(s *choosing.Search, contenders []Contender) []Contender {
	var plans []*choosing.Candidate
	for _, one := range contenders {
		plans = append(plans, one.Candidate)
	}
	order := s.Ranked(plans)
	sorted.By(contenders, func(a, b Contender) int { return slices.Index(order, a.Candidate) - slices.Index(order, b.Candidate) })
	return contenders
}

// Plans lists the rivals' and then those of the actions alone.
func (field Field) Plans() (plans []*choosing.Candidate) {
	for _, one := range slices.Concat(field.Rivals, field.Alone) {
		plans = append(plans, one.Candidate)
	}
	return plans
}

// Report gives those of the field that a lineup has followed. Neither list is nil.
func (field Field) Report(l Lineup) (rivals []Rival, alone []Alone) {
	rivals, alone = []Rival{}, []Alone{}
	s := l.search
	actions := s.Problem.Model.Actions
	for _, one := range field.Rivals {
		rivals = append(rivals, Rival{one.kind, actions[one.action].Name, *l.Option(one.Candidate), beaten(l.runs[l.best], l.runs[one.Candidate]), s.AreClose(l.best, one.Candidate)})
	}
	for _, one := range field.Alone {
		if option := l.Option(one.Candidate); option != nil {
			alone = append(alone, Alone{actions[one.action].Name, *option, s.Keeps(one.Candidate, option.Futures)})
		}
	}
	return rivals, alone
}

// beaten is the share of the runs in which a plan scores better than another. Ties count as half.
func beaten(plan, other *following.Followed) (share float64) {
	for run, score := range plan.Scores {
		if lead := score - other.Scores[run]; math.Abs(lead) <= sameScore {
			share += 0.5
		} else if lead > 0 {
			share++
		}
	}
	return share / float64(len(plan.Scores))
}
