package scheduling

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

const (
	// randomSpreads is the number of starts in which each action peaks at a seeded time.
	randomSpreads = 4
	// usualGain is the unit of a margin when no start widens it.
	usualGain = 0.1
	// roughScale is the precision to which a start that keeps the marks is scaled down.
	roughScale = 0.02
	// raceShare is the part of a search's patience that goes on rough climbs.
	raceShare = 1.0 / 3
	// Two climbs have found the same valley if they spend under sameMoney differently, and are within sameValley in merit.
	sameMoney  = 0.1
	sameValley = 2e-3
	// hopeless is how far behind in merit a rough climb can be, and still be unable to win.
	hopeless = 0.03
)

// explore improves s.best from some seeds, and reports whether nothing can beat it.
func (s *searcher) explore(seeds [][]float64) (exact bool) {
	for _, seed := range seeds {
		if !s.done() {
			s.consider(s.repair(s.rounded(seed, down)))
		}
	}
	if len(s.slots) == 0 || s.done() || s.enumerate() {
		return true
	}
	spreads := s.spreads()
	s.setUnit(spreads)
	if s.done() {
		return true
	}
	if exact, solved := s.exploreLinear(); solved {
		return exact
	}
	leaders := s.race(slices.Concat([][]float64{s.best.x}, spreads, seeds))
	if s.hasChoices() {
		s.choose(leaders)
		return false
	}
	for k, leader := range leaders {
		if k == 0 || !s.tired() {
			s.settle(leader, s.region(nil), s.depth.fine)
		}
	}
	return false
}

// spreads are schedules to start from: all actions together, evenly, early and late; each alone; and seeded mixes.
// Each gives a slot a multiple of its scale, by its action and by how far through the programme it is.
func (s *searcher) spreads() (spreads [][]float64) {
	now := s.Trace.System().Now()
	add := func(multiple func(action int, when float64) float64) {
		if len(spreads) == s.depth.spreads {
			return
		}
		x := make([]float64, len(s.slots))
		for i, slot := range s.slots {
			x[i] = slot.scale * max(0, multiple(slot.action, (float64(slot.steps[0]-now)+0.5)/float64(s.Terms.Paid-now)))
		}
		spreads = append(spreads, s.fit(x))
	}
	add(func(int, float64) float64 { return 0.5 })
	add(func(_ int, when float64) float64 { return 3 - 8*when })
	add(func(_ int, when float64) float64 { return 8*when - 5 })
	open := s.openActions()
	for _, alone := range open {
		if len(open) == 1 {
			break
		}
		add(func(action int, _ float64) float64 {
			if action == alone {
				return 1.5
			}
			return 0
		})
	}
	source := rand.New(rand.NewPCG(1, 1))
	for range randomSpreads {
		peaks := make([]float64, len(s.actions))
		for _, action := range open {
			peaks[action] = source.Float64()
		}
		add(func(action int, when float64) float64 {
			return (4 - 14*math.Abs(when-peaks[action])) * source.Float64()
		})
	}
	return spreads
}

// openActions lists those that can be bought, in the order of the slots.
func (l *layout) openActions() (actions []int) {
	for _, slot := range l.slots {
		if slot.most > 0 && !slices.Contains(actions, slot.action) {
			actions = append(actions, slot.action)
		}
	}
	return actions
}

// setUnit takes the size of the objective's value from the best of some starts.
func (s *searcher) setUnit(spreads [][]float64) {
	idle := s.judge(make([]float64, len(s.slots)))
	gain := 0.0
	for _, x := range append(spreads, s.best.x) {
		x = s.rounded(x, down)
		c := s.consider(s.judge(s.fit(x)))
		switch {
		case !c.isAllowed() || s.Work.IsSpent():
		case !s.objective.keepsMarks():
			gain = max(gain, math.Abs(c.margin-idle.margin))
		case c.margin >= 0 && s.hasDivisible() && (s.Depth == Thorough || c.cost <= s.best.cost):
			meets := func(factor float64) bool { return s.judge(s.scaled(x, factor)).margin >= 0 }
			if meets(1 - roughScale) {
				s.consider(s.judge(s.scaled(x, search.Edge(roughScale, meets, 1-roughScale, 0))))
			}
		}
	}
	switch value := s.objective.value(s.best); {
	case s.objective == furthest:
		s.unit = cmp.Or(gain, usualGain)
	case s.objective.keepsMarks() && value > 0:
		s.unit = value
	}
}

// agreeing is the number of starts after which, if all have found one valley, no other is looked for.
func (s *searcher) agreeing() int {
	switch {
	case s.Steady: // it has few levels to set
		return 3
	case !slices.ContainsFunc(s.actions, func(a lifecycle.Action) bool { return !a.Diminishing }): // none is then best alone
		return 4
	}
	return 6
}

// race climbs roughly from many starts, with every choice left open, and gives the best few that differ.
func (s *searcher) race(starts [][]float64) (leaders []point) {
	open := s.region(nil)
	for k, x := range starts {
		if k > 0 && (s.spent > raceShare*s.patience || s.tired()) || k == s.depth.entries || k == s.agreeing() && len(leaders) == 1 {
			break
		}
		end := s.climb(point{x: x}, open, s.depth.rough)
		if s.objective.settles {
			s.consider(s.judge(s.fit(s.rounded(end.x, down))))
		}
		if s.done() {
			return nil
		}
		same := slices.IndexFunc(leaders, func(other point) bool {
			return s.distance(other.x, end.x) < sameMoney && math.Abs(other.merit-end.merit) < sameValley
		})
		if same < 0 {
			leaders = append(leaders, end)
		} else if end.merit < leaders[same].merit {
			leaders[same] = end
		}
	}
	sorted.By(leaders, func(a, b point) int { return cmp.Compare(a.merit, b.merit) })
	best := leaders[0].merit
	return slices.DeleteFunc(leaders[:min(len(leaders), s.depth.leaders)], func(p point) bool { return p.merit > best+hopeless })
}
