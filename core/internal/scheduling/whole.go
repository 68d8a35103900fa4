package scheduling

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

func hasSetup(action lifecycle.Action) bool { return action.SetupCost > 0 }

func (s *searcher) wholeSlots() (whole []int) {
	for i, slot := range s.slots {
		if slot.whole && slot.most > 0 {
			whole = append(whole, i)
		}
	}
	return whole
}

func (s *searcher) hasChoices() bool {
	return len(s.wholeSlots()) > 0 || slices.ContainsFunc(s.Actions, hasSetup)
}

func (s *searcher) hasDivisible() bool {
	return slices.ContainsFunc(s.slots, func(slot slot) bool { return !slot.whole && slot.most > 0 })
}

// lattice lists every set of whole purchases that keeps the limits, or is nil if there are more than so many.
func (s *searcher) lattice(most int) (all [][]float64) {
	whole, x := s.wholeSlots(), make([]float64, len(s.slots))
	var fill func(k int) bool
	fill = func(k int) bool {
		if k == len(whole) {
			all = append(all, slices.Clone(x))
			return len(all) <= most
		}
		defer func() { x[whole[k]] = 0 }()
		for ; ; x[whole[k]]++ {
			if cost, multiple, allowed := s.load(x); !allowed || s.best.miss == 0 && (s.aim == forCheapest && cost > s.best.value || s.aim == forLeanest && multiple > s.best.value) {
				return true
			}
			if !fill(k + 1) {
				return false
			}
		}
	}
	if len(whole) > 60 || !fill(0) {
		return nil
	}
	return all
}

// enumerate tries every schedule, if all purchases are whole and there are few enough.
func (s *searcher) enumerate() bool {
	if s.hasDivisible() {
		return false
	}
	all := s.lattice(min(20000, int(s.patience/10/s.effort)))
	for _, x := range all {
		s.consider(s.judge(x))
	}
	return all != nil
}

// choose searches over set-up costs and whole units, from the best schedules that ignore them.
func (s *searcher) choose(leaders []point) {
	if s.done() {
		return
	}
	for _, leader := range leaders {
		s.tryStarts(24, s.withoutDust(leader.x), func(r region) {
			relaxed := leader
			if slices.ContainsFunc(s.Actions, hasSetup) {
				relaxed = s.climb(leader, r, s.rough[1:])
			}
			if relaxed.merit < s.merit(s.best)+0.02 {
				s.dive(relaxed, r)
			}
		})
		if s.work > s.patience/4 {
			break
		}
	}
	if all := s.lattice(64); len(all) > 1 && s.hasDivisible() {
		for _, x := range all {
			if !s.tired() {
				s.refit(s.withWhole(s.best.x, x), s.best.prices, s.rough)
			}
		}
	}
	for !s.tired() && s.exchange() {
		s.progress.At(s.work / s.patience)
	}
	if s.hasDivisible() && !s.done() {
		s.refit(s.best.x, s.best.prices, s.fine)
	}
}

func (s *searcher) withoutDust(x []float64) []float64 {
	x = slices.Clone(x)
	for i, slot := range s.slots {
		if x[i] < 0.01*slot.scale {
			x[i] = 0
		}
	}
	return x
}

// withWhole is x with the whole purchases of another.
func (s *searcher) withWhole(x, other []float64) []float64 {
	x = slices.Clone(x)
	for _, i := range s.wholeSlots() {
		x[i] = other[i]
	}
	return x
}

// refit keeps the whole purchases and set-up costs of x, and climbs with the rest.
func (s *searcher) refit(x, prices []float64, stages []stage) {
	r := s.region(s.starts(x))
	for _, i := range s.wholeSlots() {
		r.lower[i], r.upper[i] = x[i], x[i]
	}
	if s.affordable(r) {
		s.settle(point{x: x, prices: prices}, r, stages)
	}
}

// dive fixes whole purchases in order of time. Each that is not whole goes down or up, as does better once the rest
// have adjusted. When work runs short, each carries its remainder on to the action's next.
func (s *searcher) dive(at point, r region) {
	whole, carried := s.wholeSlots(), make([]float64, len(s.Actions))
	sorted.By(whole, func(i, j int) int { return cmp.Compare(s.slots[i].steps[0], s.slots[j].steps[0]) })
	r, limit := r.clone(), s.work+s.patience/3
	for _, i := range whole {
		a, most, least := s.slots[i].action, r.upper[i], r.lower[i]
		wanted := min(max(at.x[i]+carried[a], least), most)
		fix := func(units float64) bool {
			r.lower[i], r.upper[i] = units, units
			return s.affordable(r)
		}
		down := math.Floor(wanted + 1e-3)
		for ; down > least && !fix(down); down = math.Floor(down * 0.9) {
			wanted = down
		}
		down = max(down, least)
		chosen := down
		switch {
		case wanted-down < 1e-3 || down+1 > most || !fix(down+1):
		case wanted-down > 1-1e-3:
			chosen++
		case s.work > limit:
			if wanted-down > 0.5 || s.aim == forCheapest || s.aim == forLeanest {
				chosen++
			}
			carried[a] = wanted - chosen
		default:
			above := s.climb(at, r, quick)
			fix(down)
			if at = s.climb(at, r, quick); above.merit < at.merit {
				at, chosen = above, down+1
			}
		}
		fix(chosen)
	}
	if c := s.settle(at, r, quick); c.miss > 0 && s.hasDivisible() {
		s.settle(point{x: c.x, prices: c.prices}, r, s.fine[:3])
	} else if c.miss > 0 {
		s.topUp(c)
	}
}

// topUp adds the whole units that best close a miss, one at a time.
func (s *searcher) topUp(c candidate) {
	for before := (candidate{miss: math.Inf(1)}); c.miss > 0 && c.miss < before.miss && !s.tired(); {
		before = c
		for _, i := range s.wholeSlots() {
			x := slices.Clone(before.x)
			x[i]++
			if more := s.consider(s.judge(x)); more.beats(c) {
				c = more
			}
		}
	}
}

// neighbours buy one whole unit more, one less, or one in place of another. In a long programme the two must be close in time.
func (s *searcher) neighbours(x []float64) (all [][]float64) {
	whole := append(s.wholeSlots(), -1)
	for _, less := range whole {
		for _, more := range whole {
			if less == more || less >= 0 && x[less] < 1 || more >= 0 && x[more]+1 > s.slots[more].most {
				continue
			}
			if len(whole) > 40 && min(less, more) >= 0 && math.Abs(float64(s.slots[less].steps[0]-s.slots[more].steps[0])) > 2 {
				continue
			}
			other := slices.Clone(x)
			if less >= 0 {
				other[less]--
			}
			if more >= 0 {
				other[more]++
			}
			all = append(all, other)
		}
	}
	return all
}

// exchange reports whether a neighbour beats the best. Where divisible purchases must adjust, it climbs only from those
// that the Lagrangian favours.
func (s *searcher) exchange() bool {
	from := s.best
	var hopes []point
	for _, x := range s.neighbours(from.x) {
		switch {
		case s.tired():
		case !s.hasDivisible():
			s.consider(s.judge(x))
		case s.affordable(region{lower: s.withWhole(make([]float64, len(x)), x)}):
			hopes = append(hopes, point{x, from.prices, s.estimate(x, from.prices)})
		}
	}
	sorted.By(hopes, func(a, b point) int { return cmp.Compare(a.merit, b.merit) })
	for _, hope := range hopes[:min(len(hopes), 12)] {
		if s.refit(hope.x, hope.prices, quick); s.merit(s.best) < s.merit(from)-1e-4 || s.tired() {
			break
		}
	}
	return s.merit(s.best) < s.merit(from)-1e-9 || s.best.miss < from.miss*(1-1e-6)
}
