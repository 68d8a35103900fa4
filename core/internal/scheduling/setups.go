package scheduling

import (
	"fmt"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// token is the share of its scale that an action must buy at the step where its set-up cost is paid.
const token = 1e-8

func (l *layout) hasSetups() bool {
	return slices.ContainsFunc(l.actions, func(action lifecycle.Action) bool { return action.SetupCost > 0 })
}

// region opens each action that has a set-up cost at its start, where it must buy something. With no starts, every
// slot is open and set-up costs are left out.
func (l *layout) region(starts []int) region {
	r := region{make([]float64, len(l.slots)), make([]float64, len(l.slots)), starts}
	for i, slot := range l.slots {
		r.upper[i] = slot.most
		if starts == nil || l.actions[slot.action].SetupCost == 0 {
			continue
		}
		switch start := starts[slot.action]; {
		case start < 0 || slot.steps[0] < start:
			r.upper[i] = 0
		case slot.steps[0] == start && slot.whole:
			r.lower[i] = min(1, slot.most)
		case slot.steps[0] == start:
			r.lower[i] = token * min(slot.scale, slot.most)
		}
	}
	return r
}

// openings lists, by action, the steps at which its set-up cost could be paid, and −1 for never. It is only −1 for an
// action that has none.
func (l *layout) openings() [][]int {
	openings := slices.Repeat([][]int{{-1}}, len(l.actions))
	for _, slot := range l.slots {
		a := slot.action
		// With no yearly budget and no discount, paying at once is never worse, unless a whole unit must come with it.
		timeless := math.IsInf(l.terms.Yearly, 0) && l.terms.Discount == 0 && !slot.whole && len(openings[a]) > 1
		if l.actions[a].SetupCost > 0 && slot.most > 0 && !timeless {
			openings[a] = append(slices.Clone(openings[a]), slot.steps[0])
		}
	}
	return openings
}

// affordable reports whether some purchases keep the limits.
func (s *searcher) affordable(x []float64) bool {
	s.spend(float64(s.entries() + len(x)))
	_, _, allowed := s.load(x)
	return allowed
}

// startsTrial tries sets of starts, each only once.
type startsTrial struct {
	s        *searcher
	openings [][]int
	tried    map[string]bool
	try      func(region)
}

// once moves each start back to an opening. The first two sets, a guess and none, are tried however tired the search is.
func (t startsTrial) once(starts []int) {
	starts = slices.Clone(starts)
	for a, start := range starts {
		if k, known := slices.BinarySearch(t.openings[a], start); !known {
			starts[a] = t.openings[a][k-1]
		}
	}
	key := fmt.Sprint(starts)
	if t.tried[key] || len(t.tried) >= 2 && t.s.tired() {
		return
	}
	t.tried[key] = true
	if r := t.s.region(starts); t.s.affordable(r.lower) {
		t.try(r)
	}
}

// tryStarts calls try for every set of starts if there are at most so many, and reports whether it did. Otherwise it
// begins with those of a guess, and with none, and changes one or two actions at a time while that does better.
func (s *searcher) tryStarts(most int, guess []float64, try func(region)) (all bool) {
	t := startsTrial{s, s.openings(), map[string]bool{}, try}
	count := 1
	for _, options := range t.openings {
		count = min(count*len(options), most+1)
	}
	starts := slices.Repeat([]int{-1}, len(s.actions))
	t.once(s.starts(guess))
	t.once(starts)
	if count > most {
		for improved := true; improved && !s.tired(); {
			before := s.best
			t.moveEach()
			t.swapPairs()
			improved = s.beats(s.best, before)
		}
		return false
	}
	for k := range count {
		for a, options := range t.openings {
			starts[a] = options[k%len(options)]
			k /= len(options)
		}
		t.once(starts)
	}
	return len(t.tried) == count
}

func (t startsTrial) moveEach() {
	for a, options := range t.openings {
		for _, start := range nearby(options, t.s.starts(t.s.best.x)[a]) {
			changed := t.s.starts(t.s.best.x)
			changed[a] = start
			t.once(changed)
		}
	}
}

func (t startsTrial) swapPairs() {
	from := t.s.starts(t.s.best.x)
	for a := range t.openings {
		for b := range t.openings {
			if a != b && len(t.openings[a]) > 1 && len(t.openings[b]) > 1 && from[b] >= 0 {
				changed := slices.Clone(from)
				changed[a], changed[b] = from[b], from[a]
				t.once(changed)
			}
		}
	}
}

// nearby picks never, the first and the last, the steps beside the present one, and a few spread over all.
func nearby(options []int, now int) (picked []int) {
	const (
		spread = 8
		beside = 2
	)
	for k, option := range options {
		if k < 2 || k == len(options)-1 || k%(1+len(options)/spread) == 0 || option >= now-beside && option <= now+beside {
			picked = append(picked, option)
		}
	}
	return picked
}
