package scheduling

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

const (
	// mostEnumerated limits the schedules that are all tried, which may take enumerateShare of a search's patience.
	mostEnumerated = 20000
	enumerateShare = 0.1
	// mostEnumeratedSlots is a number of whole slots for which there are always too many.
	mostEnumeratedSlots = 60
	// mostRefitted limits the sets of whole purchases that each get a climb of their own, and mostStarts those of set-up costs.
	mostRefitted = 64
	mostStarts   = 24
	// nearlyWhole is how close to a whole number a purchase must be to count as one.
	nearlyWhole = 1e-3
	// hopeful is how far behind the best a climb with fractions can be, and still be worth making whole.
	hopeful = 0.02
	// leaderShare and diveShare are the parts of a search's patience for all its leaders, and for climbs within one dive.
	leaderShare = 0.25
	diveShare   = 1.0 / 3
	// slight is the share of its scale below which a purchase is no reason to pay a set-up cost.
	slight = 0.01
)

func (l *layout) wholeSlots() (whole []int) {
	for i, slot := range l.slots {
		if slot.whole && slot.most > 0 {
			whole = append(whole, i)
		}
	}
	return whole
}

func (l *layout) hasChoices() bool { return len(l.wholeSlots()) > 0 || l.hasSetups() }

func (l *layout) hasDivisible() bool {
	return slices.ContainsFunc(l.slots, func(slot slot) bool { return !slot.whole && slot.most > 0 })
}

// lattice lists every set of whole purchases that keeps the limits and could win, or is nil if there are more than so many.
func (s *searcher) lattice(most int) (all [][]float64) {
	whole := s.wholeSlots()
	x := make([]float64, len(s.slots))
	couldWin := func() bool {
		cost, multiple, allowed := s.load(x)
		tooDear := s.objective.keepsMarks() && s.best.margin >= 0 && s.objective.value(candidate{cost: cost, multiple: multiple}) > s.objective.value(s.best)
		return allowed && !tooDear
	}
	var fill func(k int) bool
	fill = func(k int) bool {
		if k == len(whole) {
			all = append(all, slices.Clone(x))
			return len(all) <= most
		}
		defer func() { x[whole[k]] = 0 }()
		for ; x[whole[k]] == 0 || couldWin(); x[whole[k]]++ {
			if !fill(k + 1) {
				return false
			}
		}
		return true
	}
	if len(whole) > mostEnumeratedSlots || !fill(0) {
		return nil
	}
	return all
}

// enumerate tries every schedule, if all purchases are whole and there are few enough.
func (s *searcher) enumerate() bool {
	if s.hasDivisible() {
		return false
	}
	all := s.lattice(min(mostEnumerated, int(enumerateShare*s.patience/s.effort)))
	for _, x := range all {
		s.consider(s.judge(x))
	}
	return all != nil
}

// choose searches over set-up costs and whole units, from the best schedules that ignore them.
func (s *searcher) choose(leaders []point) {
	for k, leader := range leaders {
		if k > 0 && s.spent > leaderShare*s.patience {
			break
		}
		for _, upFrom := range []float64{up, 0.5, down} {
			s.consider(s.repair(s.rounded(leader.x, upFrom)))
		}
		s.tryStarts(mostStarts, s.withoutSlight(leader.x), func(r region) {
			relaxed := leader
			if s.hasSetups() {
				relaxed = s.climb(leader, r, s.depth.rough[1:])
			}
			if relaxed.merit < s.merit(s.best)+hopeful {
				s.dive(relaxed, r)
			}
		})
	}
	if s.done() {
		return
	}
	if all := s.lattice(mostRefitted); len(all) > 1 && s.hasDivisible() {
		for _, x := range all {
			if !s.tired() {
				s.refit(s.withWhole(s.best.x, x), s.best.prices, s.depth.rough)
			}
		}
	}
	for improved := true; improved && !s.tired(); {
		improved = s.exchange()
	}
	if s.hasDivisible() && !s.done() {
		s.refit(s.best.x, s.best.prices, s.depth.fine)
	}
}

func (l *layout) withoutSlight(x []float64) []float64 {
	x = slices.Clone(x)
	for i, slot := range l.slots {
		if x[i] < slight*slot.scale {
			x[i] = 0
		}
	}
	return x
}

// withWhole is x with the whole purchases of another.
func (l *layout) withWhole(x, other []float64) []float64 {
	x = slices.Clone(x)
	for _, i := range l.wholeSlots() {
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
	if s.affordable(r.lower) {
		s.settle(point{x: x, prices: prices}, r, stages)
	}
}

// dive fixes whole purchases in order of time. Each that is not whole goes down or up, as does better once the rest
// have adjusted. When work runs short, each carries its remainder on to the action's next.
func (s *searcher) dive(at point, r region) {
	whole := s.wholeSlots()
	carried := make([]float64, len(s.actions))
	sorted.By(whole, func(i, j int) int { return cmp.Compare(s.slots[i].steps[0], s.slots[j].steps[0]) })
	r = r.clone()
	limit := s.spent + diveShare*s.patience
	for _, i := range whole {
		a := s.slots[i].action
		least := r.lower[i]
		most := r.upper[i]
		fix := func(units float64) bool {
			r.lower[i], r.upper[i] = units, units
			return units == 0 || !s.Work.IsSpent() && s.affordable(r.lower)
		}
		wanted := min(max(at.x[i]+carried[a], least), most)
		units := math.Floor(wanted + nearlyWhole)
		for units > least && !fix(units) {
			units = max(math.Floor(0.9*units), least)
			wanted = units
		}
		switch fraction := wanted - units; {
		case fraction < nearlyWhole || units+1 > most || !fix(units+1):
		case s.spent > limit:
			if fraction > 0.5 || s.objective.keepsMarks() {
				units++
			}
			carried[a] = wanted - units
		default:
			above := s.climb(at, r, s.depth.quick)
			fix(units)
			at = s.climb(at, r, s.depth.quick)
			if above.merit < at.merit {
				at = above
				units++
			}
		}
		r.lower[i], r.upper[i] = units, units
	}
	switch c := s.settle(at, r, s.depth.quick); {
	case !s.isShort(c):
	case s.hasDivisible():
		s.settle(point{x: c.x, prices: c.prices}, r, s.depth.fine[:(len(s.depth.fine)+1)/2])
	default:
		s.topUp(c)
	}
}

// topUp adds the whole units that best close a miss, one at a time.
func (s *searcher) topUp(c candidate) {
	for closing := true; closing && c.margin < 0; {
		before := c
		for _, i := range s.wholeSlots() {
			if s.tired() {
				return
			}
			x := slices.Clone(before.x)
			x[i]++
			if more := s.consider(s.judge(x)); s.beats(more, c) {
				c = more
			}
		}
		closing = c.margin > before.margin
	}
}
