package scheduling

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// depth is how hard a search tries.
type depth struct {
	// patience is the work after which it tries nothing new. It is counted in operations, so that the answer does not
	// depend on the machine.
	patience         float64
	entries, leaders int
	// dust is the share of a slot's scale below which a purchase is dropped, if that loses under a hundredth as much.
	dust        float64
	rough, fine []stage
}

var (
	thorough = depth{2e8, math.MaxInt, 3, 1e-4, rough, fine}
	brief    = depth{2e7, 2, 1, 0.05, []stage{{0.05, 10, 12, 3e-4}, {0.015, 40, 12, 1e-4}}, []stage{{0.005, 100, 15, 3e-5}, {0.002, 400, 10, 1e-5}, {5e-4, 2e3, 6, 1e-5}}}
)

func (s *searcher) tired() bool {
	s.progress.At(min(s.work/s.patience, 1))
	return s.work > s.patience || s.done()
}

// explore improves s.best from some seeds, and reports whether nothing can beat it.
func (s *searcher) explore(seeds [][]float64) (exact bool) {
	for _, seed := range seeds {
		s.consider(s.repair(s.rounded(seed)))
	}
	if len(s.slots) == 0 || s.done() || s.enumerate() {
		return true
	}
	spreads := s.spreads()
	s.setUnit(spreads)
	if s.linear != nil {
		if exact, solved := s.exploreLinear(); solved {
			return exact
		}
		s.linear = nil
	}
	if s.done() {
		return true
	}
	leaders := s.race(slices.Concat([][]float64{s.best.x}, spreads, seeds))
	if s.hasChoices() {
		s.choose(leaders)
		return false
	}
	for k, leader := range leaders {
		if k == 0 || !s.tired() {
			s.settle(leader, s.region(nil), s.fine)
		}
	}
	return false
}

// rounded takes whole purchases down to whole numbers.
func (s *searcher) rounded(x []float64) []float64 {
	x = slices.Clone(x)
	for i, slot := range s.slots {
		if slot.whole {
			x[i] = math.Floor(x[i] + 1e-6)
		}
	}
	return x
}

// settle climbs, and judges where it ends.
func (s *searcher) settle(from point, within region, stages []stage) candidate {
	end := s.climb(from, within, stages)
	c := s.repair(end.x)
	c.prices = end.prices
	return s.consider(c)
}

// spreads are schedules to start from: all actions together, evenly, early and late; each alone; and seeded mixes.
func (s *searcher) spreads() (spreads [][]float64) {
	source := rand.New(rand.NewPCG(1, 1))
	add := func(share func(slot slot, when float64) float64) {
		x := make([]float64, len(s.slots))
		for i, slot := range s.slots {
			x[i] = slot.scale * share(slot, (float64(slot.steps[0])+0.5)/float64(s.Paid))
		}
		spreads = append(spreads, x)
	}
	add(func(slot, float64) float64 { return 0.5 })
	add(func(_ slot, when float64) float64 { return max(0, 3-8*when) })
	add(func(_ slot, when float64) float64 { return max(0, 8*when-5) })
	for i, first := range s.slots {
		if len(s.Actions) > 1 && (i == 0 || first.action != s.slots[i-1].action) {
			add(func(slot slot, _ float64) float64 { return map[bool]float64{true: 1.5}[slot.action == first.action] })
		}
	}
	for range 4 {
		peaks := make([]float64, len(s.Actions))
		for i, slot := range s.slots {
			if i == 0 || slot.action != s.slots[i-1].action {
				peaks[slot.action] = source.Float64()
			}
		}
		add(func(slot slot, when float64) float64 {
			return max(0, 4-14*math.Abs(when-peaks[slot.action])) * source.Float64()
		})
	}
	for k, x := range spreads {
		spreads[k] = s.fit(x)
	}
	return spreads
}

// setUnit takes the size of the aim's value from the best of some simple schedules, so that penalties are in proportion to it.
func (s *searcher) setUnit(spreads [][]float64) {
	idle := s.merit(s.judge(make([]float64, len(s.slots))))
	gain := 0.0
	for _, x := range append(spreads, s.best.x) {
		x = s.rounded(x)
		c := s.consider(s.judge(s.fit(x)))
		if s.aim == forFurthest && c.miss == 0 {
			gain = max(gain, math.Abs(s.merit(c)-idle))
		} else if s.aim != forNearest && c.miss == 0 {
			meets := func(factor float64) bool { return s.judge(s.scaled(x, factor)).miss == 0 }
			s.consider(s.judge(s.scaled(x, search.Edge(0.02, meets, 1, 0))))
		}
	}
	switch {
	case s.aim == forFurthest:
		s.unit = cmp.Or(gain, 0.1)
	case s.aim != forNearest && s.best.value > 0:
		s.unit = s.best.value
	}
}

// race climbs roughly from many starts, with every choice left open, and gives the best few that differ. It stops early
// if the first few all agree.
func (s *searcher) race(starts [][]float64) (leaders []point) {
	open, agreeing := s.region(nil), 6
	switch {
	case s.Steady: // it has few levels to set
		agreeing = 3
	case !slices.ContainsFunc(s.Actions, func(a lifecycle.Action) bool { return !a.Diminishing }): // none is then best alone
		agreeing = 4
	}
	for k, x := range starts {
		if k > 0 && s.work > s.patience/3 || k == s.entries || k == agreeing && len(leaders) == 1 {
			break
		}
		end := s.climb(point{x: x}, open, s.rough)
		if s.aim == forNearest {
			if s.consider(s.judge(s.fit(s.rounded(end.x)))); s.done() {
				return nil
			}
		}
		same := slices.IndexFunc(leaders, func(other point) bool {
			return s.distance(other.x, end.x) < 0.1 && math.Abs(other.merit-end.merit) < 2e-3
		})
		if same < 0 {
			leaders = append(leaders, end)
		} else if end.merit < leaders[same].merit {
			leaders[same] = end
		}
		s.tired()
	}
	sorted.By(leaders, func(a, b point) int { return cmp.Compare(a.merit, b.merit) })
	best := leaders[0].merit
	return slices.DeleteFunc(leaders[:min(len(leaders), s.leaders)], func(p point) bool { return p.merit > best+0.03 })
}

// distance is the share of the money that two schedules spend differently.
func (s *searcher) distance(x, y []float64) float64 {
	apart, all := 0.0, 1e-300
	for i, slot := range s.slots {
		apart, all = apart+slot.cost*math.Abs(x[i]-y[i]), all+slot.cost*(x[i]+y[i])
	}
	return apart / all
}

// trim takes back purchases that add nothing, from the last, and reports whether it saved much.
func (s *searcher) trim() (saved bool) {
	from, n := s.best, len(s.slots)
	if floats.Sum(from.x) == 0 || s.aim == forLeanest {
		return false
	}
	// Where the final count still has a slope by a divisible purchase, it is of use and need not be tried.
	l, slopes := s.newLagrangian(nil, nil), make([]float64, n+1)
	if l.stiffness = 1; s.aim == forFurthest {
		copy(l.x, from.x)
		l.measure(0)
		l.gradient(slopes)
		if s.totals[s.Steps] >= s.Ceiling {
			clear(slopes)
		}
	}
	limit := s.work + thorough.patience/2
	for i := n - 1; i >= 0 && s.work < limit; i-- {
		slot, full := s.slots[i], s.best.x[i]
		dust := full < s.dust*slot.scale && !slot.whole
		if full == 0 || !dust && !slot.whole && slopes[i]*full/slot.scale < -1e-7 {
			continue
		}
		with := func(units float64) []float64 {
			x := slices.Clone(s.best.x)
			if x[i] = units; slot.whole {
				x[i] = math.Ceil(units - 1e-9)
			}
			return x
		}
		near := func(c candidate, loss float64) bool {
			return c.miss <= from.miss*(1+loss) && c.value <= from.value+loss*math.Abs(from.value)
		}
		needless := func(units float64) bool { return near(s.judge(with(units)), 1e-10) }
		less := full * (1 - 1e-3)
		if slot.whole {
			less = full - 1
		}
		if dust {
			if c := s.repair(with(0)); near(c, s.dust/100) {
				s.best = c
			}
		} else if (s.Safety == nil || s.aim != forCheapest) && needless(less) {
			if less = 0; !needless(0) {
				less = search.Edge(s.dust*s.dust, needless, full, 0)
			}
			s.best = s.judge(with(less))
		}
	}
	return s.best.cost < from.cost*(1-1e-3)
}
