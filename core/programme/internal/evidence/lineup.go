package evidence

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// Lineup is the chosen plan and others, followed through the same reported futures.
type Lineup struct {
	search *choosing.Search
	best   *choosing.Candidate
	runs   map[*choosing.Candidate]*following.Followed
}

// LineUp follows no action, the plan, and as many of some others as a request can afford, from the first. They may repeat, or be nil.
func LineUp(s *choosing.Search, best *choosing.Candidate, others ...*choosing.Candidate) (Lineup, error) {
	var entered []*choosing.Candidate
	var plans []dynamics.Plan
	for _, c := range slices.Concat([]*choosing.Candidate{s.Idle(), best}, others) {
		if c != nil && !slices.Contains(entered, c) && s.Reporter.Runner.CheckRuns(s.Reporter.Runs, len(plans)+1) == nil {
			entered = append(entered, c)
			plans = append(plans, c.Plan)
		}
	}
	all, err := s.Reporter.Follow(nil, plans...)
	l := Lineup{s, best, map[*choosing.Candidate]*following.Followed{}}
	for k, runs := range all {
		l.runs[entered[k]] = runs
	}
	return l, err
}

// Option is nil for a plan that was not followed.
func (l Lineup) Option(c *choosing.Candidate) *following.Option {
	if l.runs[c] == nil {
		return nil
	}
	return new(l.search.Reporter.Option(l.runs[c], l.runs[l.search.Idle()]))
}

// decideAgain chooses for a changed problem, just as a user who made the change would find. It is nil if that is refused, or the
// work ran out, since the choice might then differ.
func decideAgain(problem aims.Problem, allowance *work.Allowance) (*choosing.Search, *choosing.Candidate) {
	if allowance.IsSpent() {
		return nil, nil
	}
	s, err := choosing.New(problem, choosing.Full, allowance)
	if err != nil {
		return nil, nil
	}
	best := s.Choose(nil)
	if allowance.IsSpent() {
		return nil, nil
	}
	return s, best
}
