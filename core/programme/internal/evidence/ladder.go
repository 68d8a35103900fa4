package evidence

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// LadderRequest asks what other sizes of budget would achieve.
type LadderRequest struct {
	aims.Problem
	// Schedule is the recommended one. It stands for the budget as it is.
	Schedule [][]float64        `json:"schedule"`
	Progress func(done float64) `json:"-"`
	// Rules are the recommended plan's, if it has any.
	Rules []model.Rule `json:"rules,omitempty"`
}

// Ladder has the best plan for each size of budget, from none, on the same futures.
type Ladder struct {
	Rungs    []Rung          `json:"rungs"`
	Warnings []model.Warning `json:"warnings"`
}

// Rung is one size of budget.
type Rung struct {
	// Multiple is of the stated budget or, with none, of the recommended plan's present cost.
	Multiple float64      `json:"multiple"`
	Budget   model.Budget `json:"budget"`
	following.Option
	// Meets is false if it misses a target or an offset, judged as the recommended plan is.
	Meets bool `json:"meets"`
}

// multiples are the sizes of budget that are tried.
var multiples = []float64{0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3}

// BudgetLadder plans again, briefly, for budgets from a quarter to three times the stated one. It stops once more
// money adds nothing. A total budget is multiplied only as far as the record has not committed it.
func BudgetLadder(request LadderRequest) (Ladder, error) {
	s, err := choosing.New(request.Problem, choosing.Full, work.New(work.Request))
	if err != nil {
		return Ladder{}, err
	}
	f := s.Reporter.Forecaster
	stated, err := f.ReadPlan(request.Schedule, request.Rules, "")
	if err != nil {
		return Ladder{}, err
	}
	recommended := s.Judge(stated)
	base := f.Terms
	if !base.IsLimited() {
		base.Total = f.Committed() + recommended.Cost
	}
	var ladder Ladder
	var idle *following.Followed
	last := s.Idle()
	for k, multiple := range multiples {
		if multiple > 1 && !s.Aim.ForGood && s.Aim.HasMarksToKeep() && s.IsEnough(last) {
			break
		}
		terms := multiplied(base, multiple, f.Committed())
		reporter := s.Reporter.Within(terms)
		if multiple == 1 {
			last = recommended
			reporter = s.Reporter
		} else if multiple > 0 {
			last = s.Within(terms, choosing.Brief, 1/float64(len(multiples)-k)).Seed(last.Plan, stated).Choose(nil)
		}
		runs, err := reporter.Follow(nil, last.Plan)
		if err != nil {
			return Ladder{}, err
		}
		idle = cmp.Or(idle, runs[0])
		ladder.Rungs = append(ladder.Rungs, Rung{multiple, following.BudgetOf(terms), reporter.Option(runs[0], idle), false})
		rung := &ladder.Rungs[k]
		rung.Meets = s.Keeps(last, rung.Futures)
		report.Progress(request.Progress).At(float64(k+1) / float64(len(multiples)))
	}
	ladder.Warnings = f.Model.Warnings.List()
	return ladder, nil
}

func multiplied(terms dynamics.Terms, multiple, committed float64) dynamics.Terms {
	if !math.IsInf(terms.Yearly, 0) {
		terms.Yearly *= multiple
	}
	if !math.IsInf(terms.Total, 0) {
		terms.Total = committed + multiple*max(0, terms.Total-committed)
	}
	return terms
}
