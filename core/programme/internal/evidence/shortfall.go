package evidence

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// A budget that would do has a little to spare, for another search to find the plan: less if that search is exact.
	spareIfSearched = 1e-3
	spareIfExact    = 1e-7
	// leastBudget is the share of an unlimited plan's needs that stands in for a budget of 0, so that it has multiples.
	leastBudget = 1e-3
	// The budget that would do is found to closeEnough, in logs.
	closeEnough = 0.01
	// mostRaises limits the budgets that are tried above one that does not do. Each raise is twice the last.
	mostRaises = 6
)

// Shortfall explains a target that is out of reach.
type Shortfall struct {
	// Nearest is the best count that can be reached by the target's year and held. In a decision it is the one that
	// is assured on the target's own side, though a band may also be missed on the other.
	Nearest float64 `json:"nearest"`
	// Obstacles are clauses that name what stands in the way.
	Obstacles []string `json:"obstacles"`
	// Needed is the least budget, in the terms of the one given, that would do. It is null if none was found.
	Needed *model.Budget `json:"needed"`
}

func unlimited(terms dynamics.Terms) dynamics.Terms {
	terms.Yearly, terms.Total = math.Inf(1), math.Inf(1)
	terms.Saves = false
	return terms
}

// ExplainAtOwnRates says how near the nearest schedule comes at the model's own rates, what stops it, and what budget would do.
func ExplainAtOwnRates(f *following.Forecaster, p scheduling.Problem, nearest scheduling.Found, by int) *Shortfall {
	outcome := f.Outcome(dynamics.Plan{Schedule: nearest.Schedule})
	s := &Shortfall{Nearest: furthestOff(p.Marks, outcome.Totals)}
	enough := nearest
	if p.Terms.IsLimited() {
		rich := p
		rich.Terms = unlimited(p.Terms)
		enough = rich.Cheapest(nearest.Schedule)
	}
	if enough.Met {
		p.Terms = stretchable(f, enough.Schedule)
		lean := p.Leanest(enough.Schedule)
		spare := spareIfSearched
		if lean.Exact {
			spare = spareIfExact
		}
		s.Needed = new(following.BudgetOf(covering(f, lean.Schedule, spare)))
		s.Obstacles = cautions.BudgetObstacles(f, outcome)
	} else {
		s.Obstacles = cautions.Obstacles(f, f.Outcome(dynamics.Plan{Schedule: enough.Schedule}), p.Marks)
	}
	claim := "No programme was found that reaches"
	if nearest.Exact {
		claim = "No programme reaches"
	}
	f.Model.Warnings.Caution("out-of-reach", "target", "%s %s in %s and stays there. The nearest is %.4g: %s.", claim, report.Number(math.Round(p.Marks[0].Count*1e9)/1e9),
		report.Count(by, f.Model.StepName()), s.Nearest, report.Clauses(s.Obstacles))
	return s
}

// furthestOff is the count that has the least margin on any mark.
func furthestOff(marks scoring.Marks, totals []float64) (count float64) {
	least := math.Inf(1)
	worst := make([]float64, 1)
	for _, mark := range marks {
		mark.Worst(totals, 1, worst)
		if margin := mark.Margin(worst[0], 0); margin < least {
			least = margin
			count = worst[0]
		}
	}
	return count
}

// stretchable is the budget, with no limit of 0. enough is a schedule that would do.
func stretchable(f *following.Forecaster, enough dynamics.Schedule) dynamics.Terms {
	terms := f.Terms
	payments := enough.Payments(f.Model.Actions, terms.Paid)
	terms.Yearly = max(terms.Yearly, leastBudget*slices.Max(payments))
	terms.Total = max(terms.Total, leastBudget*terms.Present(payments))
	return terms
}

// covering raises the budget as far as a schedule needs, with a share to spare.
func covering(f *following.Forecaster, schedule dynamics.Schedule, spare float64) dynamics.Terms {
	terms := f.Terms
	payments := schedule.Payments(f.Model.Actions, terms.Paid)
	terms.Yearly = max(terms.Yearly, (1+spare)*slices.Max(terms.Drawn(payments)[f.Now():]))
	terms.Total = max(terms.Total, (1+spare)*terms.Present(payments))
	return terms
}

// Explain is for a plan that does not have the stated confidence. Unless asked to, it does not look for a budget.
func Explain(l Lineup, seeksBudget bool) *Shortfall {
	s := l.search
	f := s.Reporter.Forecaster
	marks := s.Aim.Keep
	shortfall := &Shortfall{Nearest: following.Assured(l.runs[l.best].Worsts, s.Reporter.Confidence, marks[0].Side), Obstacles: []string{}}
	if !seeksBudget {
		return shortfall
	}
	rich := l.best
	if f.Terms.IsLimited() {
		rich = s.Within(unlimited(f.Terms), choosing.Brief, 0.2).Seed(l.best.Plan).Choose(nil)
	}
	spent := s.Reporter.Within(unlimited(f.Terms)).Forecaster.Outcome(rich.Plan)
	if f.Terms.IsLimited() && s.IsEnough(rich) {
		shortfall.Needed = neededBudget(l, rich, spent.Bought)
	}
	shortfall.Obstacles = cautions.Obstacles(f, spent, marks)
	if shortfall.Needed != nil {
		shortfall.Obstacles = cautions.BudgetObstacles(f, f.Outcome(l.best.Plan))
	}
	return shortfall
}

// neededBudget bisects between the budget that was given and one that would pay for a plan with none, and then takes the
// answer up as a user would. bought is what that plan buys at the model's own rates.
func neededBudget(l Lineup, rich *choosing.Candidate, bought dynamics.Schedule) *model.Budget {
	s := l.search
	f := s.Reporter.Forecaster
	least, ample := stretchable(f, bought), covering(f, bought, spareIfSearched)
	yearly := rise(least.Yearly, ample.Yearly)
	total := rise(least.Total, ample.Total)
	span := max(yearly, total, closeEnough)
	// Up to the span, each limit rises as far as it must. Past it both rise alike, for rules that need more in bad years.
	raised := func(power float64) dynamics.Terms {
		terms := least
		terms.Yearly *= math.Exp(yearly*min(power/span, 1) + max(power-span, 0))
		terms.Total *= math.Exp(total*min(power/span, 1) + max(power-span, 0))
		return terms
	}
	lean := rich.Plan
	reaches := func(power float64) bool {
		other := s.Within(raised(power), choosing.Brief, 0.1).Seed(lean, l.best.Plan)
		if !other.Reaches() {
			return false
		}
		lean = other.Best().Plan
		return true
	}
	near, far := 0.0, span
	for k := 0; k < mostRaises && !reaches(far); k++ {
		near, far = far, far+math.Ln2/2
	}
	precision := closeEnough
	if s.Reporter.Runner.Certain() {
		precision = spareIfSearched
	}
	far = bisect(near, far, precision, reaches)
	for k := range mostRaises {
		if budget := following.BudgetOf(raised(far)); wouldDo(s, budget) {
			return &budget
		}
		far += math.Ldexp(precision, k)
	}
	return nil
}

// rise is the log of one limit over another, or 0 if there is no such limit.
func rise(from, to float64) float64 {
	if math.IsInf(from, 0) || from == 0 {
		return 0
	}
	return math.Log(to / from)
}

// wouldDo takes up a budget.
func wouldDo(s *choosing.Search, budget model.Budget) bool {
	problem := s.Problem
	problem.Budget = &budget
	again, best := decideAgain(problem, s.Work)
	if best == nil || best.Kept.Chance() < s.Reporter.Confidence {
		return false
	}
	l, err := LineUp(again, best)
	return err == nil && again.Keeps(best, l.Option(best).Futures)
}
