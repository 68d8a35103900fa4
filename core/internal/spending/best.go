package spending

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// Objective is what a search maximizes.
type Objective interface {
	// Score may cut efforts back to make them feasible.
	Score(efforts []float64) float64
	// Improve moves efforts to a local best within caps and a total, and reports false if it stalled short of one.
	// A rough one only comes near. Any other may stop once it is clear that it will not pass a score.
	Improve(efforts, caps []float64, total, bar float64, rough bool) bool
	// Finish is a slower way on from where Improve stalled. It may give up on passing a score.
	Finish(efforts, caps []float64, total, bar float64)
}

// Depth is how hard a search tries. The problem is not convex, so it samples widely and climbs from several starts.
type Depth struct {
	// Grid is the most splits in the even grid over all actions.
	Grid int
	// Fills is the number of random orders in which actions are filled to their caps.
	Fills int
	// Climbs is the number of different faces from which to climb.
	Climbs int
	// Rounds limits the rounds of opening, closing and swapping actions.
	Rounds int
	// Finishes is the number of rough climbs to take further.
	Finishes int
}

// Thorough is for an answer, Fair for one that it is compared with, and Quick for the points of a curve, which also start from their neighbours.
var (
	Thorough = Depth{Grid: 1800, Fills: 120, Climbs: 12, Rounds: 6, Finishes: 8}
	Fair     = Depth{Grid: 300, Fills: 30, Climbs: 6, Rounds: 1, Finishes: 2}
	Quick    = Depth{Grid: 24, Fills: 4, Climbs: 2, Finishes: 1}
)

// Afford refuses a model that is too large for so many thorough searches.
func Afford(today *growth.Today, searches int) error {
	return today.Afford(searches*(1500+100*len(today.Actions)), "model", growth.Shrink+", or remove some actions")
}

// Plan is some efforts and their score.
type Plan struct {
	Efforts []float64
	Score   float64
}

func (p Plan) beats(other Plan) bool { return p.Score > other.Score+1e-14*math.Abs(other.Score) }

// funded is the set of actions in use, as bits.
func (p Plan) funded() (set uint64) {
	for a, effort := range p.Efforts {
		if effort > 0 {
			set |= 1 << a
		}
	}
	return set
}

// GridSteps is the number of equal parts of the budget in a search's grid.
func (p *Problem) GridSteps(depth Depth) int {
	steps := 1
	points := len(p.Actions) + 1
	for ; steps < 40; steps++ {
		points = points * (len(p.Actions) + steps + 1) / (steps + 1)
		if points > depth.Grid {
			break
		}
	}
	return steps
}

// Best searches for the best λ within a budget. Seeds are efforts to start from, which may be for other budgets.
func (p *Problem) Best(budget float64, depth Depth, progress report.Progress, seeds ...[]float64) Plan {
	return p.Maximize(p, budget, depth, progress, seeds...)
}

// Maximize is Best for any objective.
func (p *Problem) Maximize(objective Objective, budget float64, depth Depth, progress report.Progress, seeds ...[]float64) Plan {
	s := p.newSearcher(objective, budget)
	if budget <= 0 {
		return s.best
	}
	for _, seed := range seeds {
		if seed != nil {
			s.climb(s.try(s.fit(p.Spend(seed))))
		}
	}
	s.grid(p.GridSteps(depth), progress.Part(0, 0.4))
	s.fills(depth.Fills)
	s.climbFromBest(depth.Climbs, progress.Part(0.4, 0.7))
	if depth.Rounds > 0 {
		s.setups()
	}
	s.finish(depth.Finishes)
	for round := range depth.Rounds {
		before := s.best
		s.exchange(depth.Climbs/2, progress.Part(1-0.3/float64(round+1), 1-0.3/float64(round+2)))
		s.finish(depth.Finishes / 2)
		if s.best.Score < before.Score+1e-10 {
			break
		}
	}
	return s.best
}

// Climb is the local best above the best of some seeds, which are efforts. It pays no set-up cost that the seed does not.
func (p *Problem) Climb(objective Objective, budget float64, seeds ...[]float64) Plan {
	s := p.newSearcher(objective, budget)
	for _, seed := range seeds {
		s.try(s.fit(p.Spend(seed)))
	}
	s.climbed = []climbed{{s.best, s.best.Efforts, s.best.funded()}}
	s.finish(1)
	return s.best
}

// Fill gives the budget to actions in turn, each until it can use no more.
func (p *Problem) Fill(budget float64, order []int) []float64 {
	efforts := make([]float64, len(p.Actions))
	for _, a := range order {
		left := budget - floats.Sum(p.Spend(efforts))
		efforts[a] = min(max(left-p.Actions[a].SetupCost, 0), p.Caps[a])
		if efforts[a] > 0 && p.broken(efforts) >= 0 {
			only := make([]bool, len(efforts))
			only[a] = true
			p.cutBack(efforts, only, func() bool { return p.broken(efforts) < 0 })
		}
	}
	return efforts
}

// Trim takes back money that buys nothing, as when two actions push one rate to its bound.
func (p *Problem) Trim(plan Plan) Plan {
	efforts := slices.Clone(plan.Efforts)
	for _, a := range slices.Backward(p.order) {
		full := efforts[a]
		needless := func(effort float64) bool {
			trial := slices.Clone(efforts)
			trial[a] = effort
			return p.broken(trial) < 0 && !plan.beats(Plan{Score: p.Score(trial)})
		}
		switch {
		case full == 0:
		case needless(0):
			efforts[a] = 0
		case needless(full * (1 - 1e-4)):
			efforts[a] = search.Edge(1e-10, needless, full, 0)
		}
	}
	return Plan{efforts, p.Score(efforts)}
}
