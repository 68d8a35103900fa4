package scheduling

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Found is the best schedule of a search.
type Found struct {
	dynamics.Schedule
	// Met is false if it misses the target.
	Met bool
	// Exact is true if no schedule is better.
	Exact bool
}

// Solve is the best schedule for the budget or, with a target, the cheapest that meets it or else the nearest.
// Seeds are schedules to start from, and the answer is no worse than any of them that keeps the limits.
func (p Problem) Solve(progress report.Progress, seeds ...dynamics.Schedule) Found {
	if p.Target != nil {
		nearest, _ := p.search(forNearest, progress.Part(0, 0.3), seeds...)
		if !nearest.Met {
			return nearest
		}
		cheapest, _ := p.search(forCheapest, progress.Part(0.3, 1), append(seeds, nearest.Schedule)...)
		return cheapest
	}
	best, s := p.search(forFurthest, progress.Part(0, 0.7), seeds...)
	// Where the count has gone as far as it can, many schedules tie, and the cheapest is wanted.
	if final := math.Abs(s.best.value); s.best.cost > 0 && (s.linear != nil || s.saturated || final < 1e-9*p.Count(p.Everyone()) || final >= p.Ceiling) {
		p.Target = &model.Target{Count: final, By: p.Steps}
		cheapest, _ := p.search(forCheapest, progress.Part(0.7, 1), best.Schedule)
		best.Schedule = cheapest.Schedule
	}
	return best
}

// Fund is the schedule that meets the target with the least multiple of the budget, from a seed that meets it.
func (p Problem) Fund(progress report.Progress, seed dynamics.Schedule) Found {
	found, _ := p.search(forLeanest, progress, seed)
	return found
}

func (p Problem) search(aim aimKind, progress report.Progress, seeds ...dynamics.Schedule) (Found, *searcher) {
	s := p.newSearcher(aim, progress)
	var starts [][]float64
	for _, seed := range seeds {
		starts = append(starts, s.read(seed))
	}
	exact := aim != forFurthest && s.best.miss == 0 || s.explore(starts)
	if !s.done() {
		s.saturated = s.trim()
	}
	if p.Brief && aim == forFurthest && !s.saturated { // a brief climb stops a little inside the budget
		s.consider(s.judge(s.scaled(s.best.x, 1.02)))
	}
	s.run(s.best.x, 0)
	return Found{s.schedule, s.best.miss == 0, exact}, s
}

// Level is the schedule of the problem's own form, steady or not, that buys as much as another.
func (p Problem) Level(schedule dynamics.Schedule) dynamics.Schedule {
	s := &searcher{Problem: &p, schedule: dynamics.NewSchedule(len(p.Actions), p.Paid)}
	s.slots, _ = p.layOut(false)
	s.write(s.read(schedule))
	return s.schedule
}
