package spending

import "github.com/lambda-ledger/lambda-ledger/core/internal/report"

// Step is the best plan for one budget.
type Step struct {
	Budget float64
	Plan
}

// FundsSame reports whether two plans use the same actions.
func (p Plan) FundsSame(other Plan) bool { return p.funded() == other.funded() }

// Follow finds the best plan for each of some rising budgets. Every twentieth gets a thorough search. The rest start
// from the one below and then from the one above, and from seed's efforts if it is not nil.
func (p *Problem) Follow(budgets []float64, seed func(budget float64) []float64, progress report.Progress) []Step {
	path := make([]Step, len(budgets))
	var below []float64
	for k, budget := range budgets {
		depth := Quick
		seeds := [][]float64{below}
		if k > 0 && k%20 == 0 {
			depth = Thorough
		}
		if seed != nil {
			seeds = append(seeds, seed(budget))
		}
		path[k] = Step{budget, p.Best(budget, depth, nil, seeds...)}
		below = path[k].Efforts
		progress.At(0.8 * float64(k+1) / float64(len(budgets)))
	}
	for k := len(path) - 1; k >= 0; k-- {
		if k+1 < len(path) && !path[k].FundsSame(path[k+1].Plan) {
			if other := p.near(path[k].Budget, path[k+1].Plan); other.beats(path[k].Plan) {
				path[k].Plan = other
			}
		}
		path[k].Plan = p.Trim(path[k].Plan)
	}
	return path
}

// near is the best plan for a budget that a climb from any of the given plans finds.
func (p *Problem) near(budget float64, plans ...Plan) Plan {
	s := p.newSearcher(p, budget)
	for _, plan := range plans {
		s.climb(s.try(s.fit(p.Spend(plan.Efforts))))
	}
	s.finish(1)
	return s.best
}

// FindSwitch bisects between two steps that fund different actions, to a millionth of the distance between them.
func (p *Problem) FindSwitch(before, after Step) (Step, Step) {
	for range 20 {
		budget := (before.Budget + after.Budget) / 2
		if middle := (Step{budget, p.Trim(p.near(budget, before.Plan, after.Plan))}); middle.FundsSame(before.Plan) {
			before = middle
		} else {
			after = middle
		}
	}
	return before, after
}
