package spending

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// searcher holds the plans tried for one budget. Its methods are the moves that Maximize makes.
type searcher struct {
	*Problem
	objective Objective
	budget    float64
	best      Plan
	starts    map[face]Plan // the best plan seen on each face
	climbed   []climbed
	finished  map[face]Plan
	polished  float64 // the best score among those
}

// climbed is where a rough climb ended, with its start and the set-up costs that it paid.
type climbed struct {
	Plan
	start  []float64
	opened uint64
}

func (p *Problem) newSearcher(objective Objective, budget float64) *searcher {
	s := &searcher{Problem: p, objective: objective, budget: budget, starts: map[face]Plan{}, finished: map[face]Plan{}, polished: math.Inf(-1)}
	s.best = s.plan(make([]float64, len(p.Actions)))
	return s
}

// face is the side of the feasible set on which a plan lies: the actions that are funded, and those that are full.
type face struct{ funded, full uint64 }

func (s *searcher) face(plan Plan) face {
	f := face{funded: plan.funded()}
	for a, effort := range plan.Efforts {
		if effort >= s.Caps[a]*(1-1e-9) {
			f.full |= 1 << a
		}
	}
	return f
}

func (s *searcher) plan(efforts []float64) Plan {
	score := s.objective.Score(efforts)
	if math.IsNaN(score) {
		score = -math.MaxFloat64
	}
	return Plan{efforts, score}
}

// try scores some spending, and remembers it.
func (s *searcher) try(spend []float64) Plan {
	plan := s.plan(s.Efforts(spend))
	if known, ok := s.starts[s.face(plan)]; !ok || plan.beats(known) {
		s.starts[s.face(plan)] = plan
	}
	if plan.beats(s.best) {
		s.best = plan
	}
	return plan
}

// fit scales spending down to the budget. It spares actions that have used up their rates, if it can, because the last
// of such spending is often worth the most.
func (s *searcher) fit(spend []float64) []float64 {
	total := floats.Sum(spend)
	spared := make([]float64, len(spend))
	if total <= s.budget {
		return spend
	}
	for a, effort := range s.Efforts(spend) {
		if s.usedUp(a, effort) {
			spared[a] = spend[a]
		}
	}
	if floats.Sum(spared) >= s.budget {
		clear(spared)
	}
	floats.Sub(spend, spared)
	return floats.AddScaledTo(spend, spared, (s.budget-floats.Sum(spared))/floats.Sum(spend), spend)
}

// grid tries every way to deal out equal parts of the budget, leaving some unspent too.
func (s *searcher) grid(steps int, progress report.Progress) {
	spend := make([]float64, len(s.Actions))
	tried := 0.0
	points := 1.0
	for k := 1; k <= steps; k++ {
		points *= float64(len(spend)+k) / float64(k)
	}
	var deal func(position, left int)
	deal = func(position, left int) {
		if position == len(spend) {
			s.try(spend)
			tried++
			progress.At(tried / points)
			return
		}
		for parts := range left + 1 {
			spend[s.order[position]] = s.budget * float64(parts) / float64(steps)
			deal(position+1, left-parts)
		}
	}
	deal(0, steps)
}

// fills samples the corners of the feasible set, where the best plan lies when returns increase.
func (s *searcher) fills(count int) {
	source := rand.New(rand.NewPCG(1, 1))
	order := slices.Clone(s.order)
	seen := map[float64]bool{}
	for range count {
		source.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		spend := s.Spend(s.Fill(s.budget, order))
		fingerprint := 0.0
		for position, a := range s.order {
			fingerprint += spend[a] * math.Sqrt(float64(position+2))
		}
		if !seen[fingerprint] {
			seen[fingerprint] = true
			s.try(spend)
		}
	}
}

// climb improves a plan, keeping to the set-up costs that it already pays.
func (s *searcher) climb(from Plan) {
	s.climbWith(from.Efforts, from.funded())
}

// room is the caps and the total effort when the given actions' set-up costs, and no others, are paid.
func (s *searcher) room(opened uint64) (caps []float64, total float64) {
	caps = slices.Clone(s.Caps)
	total = s.budget
	for a, action := range s.Actions {
		if opened&(1<<a) != 0 {
			total -= action.SetupCost
		} else if action.SetupCost > 0 {
			caps[a] = 0
		}
	}
	return caps, total
}

func (s *searcher) climbWith(start []float64, opened uint64) {
	if caps, total := s.room(opened); total > 0 {
		efforts := slices.Clone(start)
		s.objective.Improve(efforts, caps, total, 0, true)
		s.climbed = append(s.climbed, climbed{s.arrive(efforts, total), start, opened})
	}
}

// arrive tries the end of a climb, without its dust.
func (s *searcher) arrive(efforts []float64, total float64) Plan {
	for a, effort := range efforts {
		if effort < 1e-10*min(total, s.Scales[a]) {
			efforts[a] = 0
		}
	}
	return s.try(s.fit(s.Spend(efforts)))
}

// finish takes the best few rough climbs to their ends, but none that is close below an end on the same face.
func (s *searcher) finish(count int) {
	sorted.By(s.climbed, func(p, q climbed) int { return s.compare(p.Plan, q.Plan) })
	for _, from := range s.climbed {
		if count == 0 {
			break
		}
		if known, ok := s.finished[s.face(from.Plan)]; ok && !from.beats(known) && floats.Distance(from.Efforts, known.Efforts, 1) < 0.05*s.budget {
			continue
		}
		caps, total := s.room(from.opened)
		if total <= 0 {
			continue
		}
		efforts := slices.Clone(from.Efforts)
		settled := s.objective.Improve(efforts, caps, total, s.polished, false)
		plan := s.arrive(efforts, total)
		if !settled {
			// The climb may have drawn money from an action that had used up its rates, whose last is worth the most.
			if start := s.try(s.fit(s.Spend(from.start))); s.face(start).full&^s.face(plan).full != 0 {
				s.followRidge(start)
			}
			plan = s.followRidge(plan)
		}
		s.finished[s.face(from.Plan)] = plan
		s.finished[s.face(plan)] = plan
		count--
		s.polished = max(s.polished, plan.Score)
	}
	s.climbed = nil
}

func (s *searcher) followRidge(from Plan) Plan {
	caps, total := s.room(from.funded())
	efforts := slices.Clone(from.Efforts)
	s.objective.Finish(efforts, caps, total, s.best.Score)
	return s.arrive(efforts, total)
}

// compare puts the better plan first, breaking ties by the actions' names.
func (s *searcher) compare(p, q Plan) int {
	order := cmp.Compare(q.Score, p.Score)
	for _, a := range s.order {
		order = cmp.Or(order, cmp.Compare(q.Efforts[a], p.Efforts[a]))
	}
	return order
}

func (s *searcher) ranked(plans []Plan) []Plan {
	sorted.By(plans, s.compare)
	return plans
}

func (s *searcher) climbFromBest(count int, progress report.Progress) {
	var plans []Plan
	for _, plan := range s.starts {
		plans = append(plans, plan)
	}
	for k, plan := range s.ranked(plans)[:min(count, len(plans))] {
		s.climb(plan)
		progress.At(float64(k+1) / float64(count))
	}
}

// setups climbs once for every set of the actions that have set-up costs, if they are few enough.
func (s *searcher) setups() {
	const most = 6
	costly := slices.DeleteFunc(slices.Clone(s.order), func(a int) bool { return s.Actions[a].SetupCost == 0 })
	if len(costly) == 0 || len(costly) > most {
		return
	}
	for subset := range 1 << len(costly) {
		var opened uint64
		for k, a := range costly {
			opened |= uint64(subset>>k&1) << a
		}
		s.climbWith(slices.Repeat([]float64{s.budget}, len(s.Actions)), opened)
	}
}

// exchange tries moving all of one action's money to each other action, and climbs from the best few of those moves.
// It also climbs with each set-up cost newly paid or newly saved.
func (s *searcher) exchange(climbs int, progress report.Progress) {
	from := s.best
	var moves []Plan
	for position, a := range s.order {
		for _, b := range s.order {
			if spend := s.Spend(from.Efforts); a != b && spend[a] > 0 {
				spend[a], spend[b] = 0, spend[a]+spend[b]
				moves = append(moves, s.try(spend))
			}
		}
		if s.Actions[a].SetupCost > 0 {
			start := slices.Clone(from.Efforts)
			start[a] = s.budget / float64(len(start))
			s.climbWith(start, from.funded()^1<<a)
		}
		progress.At(float64(position+1) / float64(len(s.order)))
	}
	for _, move := range s.ranked(moves)[:min(climbs, len(moves))] {
		s.climb(move)
	}
}
