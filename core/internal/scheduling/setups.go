package scheduling

import (
	"fmt"
	"math"
	"slices"
)

// region opens each action that has a set-up cost at its start, where it must buy something. With no starts, every
// slot is open and set-up costs are left out.
func (s *searcher) region(starts []int) region {
	r := region{make([]float64, len(s.slots)), make([]float64, len(s.slots)), starts}
	for i, slot := range s.slots {
		if r.upper[i] = slot.most; starts == nil || s.Actions[slot.action].SetupCost == 0 {
			continue
		}
		switch start := starts[slot.action]; {
		case start < 0 || slot.steps[0] < start:
			r.upper[i] = 0
		case slot.steps[0] == start && slot.whole:
			r.lower[i] = min(1, slot.most)
		case slot.steps[0] == start:
			r.lower[i] = 1e-8 * min(slot.scale, slot.most)
		}
	}
	return r
}

// openings lists, by action, the steps at which its set-up cost could be paid, and −1 for never. It is only −1 for an
// action that has none.
func (s *searcher) openings() [][]int {
	openings := slices.Repeat([][]int{{-1}}, len(s.Actions))
	for _, slot := range s.slots {
		a := slot.action
		// With no yearly budget and no discount, paying at once is never worse, unless a whole unit must come with it.
		timeless := math.IsInf(s.Yearly, 0) && s.Discount == 0 && !slot.whole && len(openings[a]) > 1
		if s.Actions[a].SetupCost > 0 && slot.most > 0 && !timeless {
			openings[a] = append(slices.Clone(openings[a]), slot.steps[0])
		}
	}
	return openings
}

// affordable reports whether the purchases that a region fixes keep the limits.
func (s *searcher) affordable(r region) bool {
	_, _, allowed := s.load(r.lower)
	return allowed
}

// tryStarts calls try for every set of starts if there are at most so many, and reports whether it did. Otherwise it
// begins with none, and with those of a guess, and changes one or two actions at a time while that does better.
func (s *searcher) tryStarts(most int, guess []float64, try func(region)) (all bool) {
	openings, count, tried := s.openings(), 1, map[string]bool{}
	for _, options := range openings {
		count = min(count*len(options), most+1)
	}
	once := func(starts []int) {
		starts = slices.Clone(starts)
		for a, start := range starts {
			if k, known := slices.BinarySearch(openings[a], start); !known {
				starts[a] = openings[a][k-1]
			}
		}
		if key, r := fmt.Sprint(starts), s.region(starts); !tried[key] && (len(tried) < 2 || !s.tired()) {
			if tried[key] = true; s.affordable(r) {
				try(r)
			}
		}
	}
	once(s.starts(guess))
	starts := slices.Repeat([]int{-1}, len(s.Actions))
	once(starts)
	if count <= most {
		for k := range count {
			for a, options := range openings {
				starts[a], k = options[k%len(options)], k/len(options)
			}
			once(starts)
		}
		return len(tried) == count
	}
	for before := (candidate{miss: math.Inf(1)}); s.best.beats(before) && !s.tired(); {
		before = s.best
		for a, options := range openings {
			for _, start := range nearby(options, s.starts(s.best.x)[a]) {
				changed := s.starts(s.best.x)
				changed[a] = start
				once(changed)
			}
		}
		from := s.starts(s.best.x)
		for a, options := range openings {
			for b := 0; len(options) > 1 && b < len(openings); b++ {
				if changed := slices.Clone(from); len(openings[b]) > 1 && from[b] >= 0 && a != b {
					changed[a], changed[b] = from[b], from[a]
					once(changed)
				}
			}
		}
	}
	return false
}

// nearby picks never, the steps beside the present one, and up to eight spread over all.
func nearby(options []int, now int) (picked []int) {
	for k, option := range options {
		if k < 2 || k == len(options)-1 || k%(1+len(options)/8) == 0 || option >= now-2 && option <= now+2 {
			picked = append(picked, option)
		}
	}
	return picked
}

// exploreLinear solves a linear programme for each set of starts. solved is false if rounding error spoilt the answer.
func (s *searcher) exploreLinear() (exact, solved bool) {
	open := s.solveLinear(s.region(nil))
	if open == nil {
		return false, false
	}
	sound := true
	all := s.tryStarts(2000, open, func(r region) {
		x := open
		if slices.Max(r.starts) >= 0 || slices.ContainsFunc(s.Actions, hasSetup) {
			if x = s.solveLinear(r); x == nil {
				return
			}
		}
		c := s.consider(s.repair(x))
		sound = sound && (c.miss == 0 || s.aim == forNearest) && s.distance(c.x, x) < 1e-6 && s.agrees(c)
	})
	return all, sound
}

// agrees reports whether the step gives a candidate the counts that the linear form does.
func (s *searcher) agrees(c candidate) bool {
	s.run(c.x, 0)
	for t, weights := range s.linear.totals {
		total := weights[len(c.x)]
		for i, units := range c.x {
			total += weights[i] * units
		}
		if !(math.Abs(total-s.totals[t]) <= 1e-5*(s.totals[t]+s.Count(s.Everyone()))) {
			return false
		}
	}
	return true
}
