package dynamics

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
)

// Purpose keeps apart the futures that a plan is reported on, chosen on and fitted on.
type Purpose uint64

// The purposes.
const (
	Reporting Purpose = iota
	Choosing
	Fitting
)

// Source gives futures in order. A future's years depend only on the seed, the purpose and its number.
type Source struct {
	*Simulator
	steps      int
	seed, next uint64
	years      rand.PCG
	doubts     *doubt.Stream
	keys       []uint64 // of the catastrophes
	calm       []int32  // by year, the altered copy that this future already has of it, or 0
}

// Source starts the futures of some steps for a purpose.
func (s *Simulator) Source(purpose Purpose, steps int) *Source {
	src := &Source{Simulator: s, steps: steps, seed: s.seed*0x9e3779b97f4a7c15 + doubt.Mix(uint64(purpose)), calm: make([]int32, len(s.Years))}
	if s.Doubt != nil {
		src.doubts = s.Doubt.Stream(src.seed)
	}
	for _, c := range s.Catastrophes {
		src.keys = append(src.keys, doubt.Mix(doubt.Key(c.Name)+src.seed))
	}
	return src
}

// Draw overwrites a future with the next.
func (s *Source) Draw(f *Future) error {
	if f.steps == nil {
		f.steps, f.sizes, f.Costs = make([]int32, s.steps), slices.Clone(s.usual.sizes), slices.Clone(s.usual.Costs)
	}
	number := s.next*0xbf58476d1ce4e5b9 + 1
	s.years.Seed(s.seed, number)
	f.seed, f.used, s.next = [2]uint64{s.years.Uint64(), s.years.Uint64()}, 0, s.next+1
	for t := range f.steps {
		// A year repeats with the chance ρ, which gives every rate the autocorrelation ρᵏ at lag k (Jacobs and Lewis's DAR(1)).
		bits := s.years.Uint64()
		if f.steps[t] = int32(bits >> 32 * uint64(len(s.Years)) >> 32); s.Autocorrelation > 0 && t > 0 && float64(uint32(bits)) < s.Autocorrelation*(1<<32) {
			f.steps[t] = f.steps[t-1]
		}
	}
	if s.Doubt == nil && len(s.Catastrophes) == 0 {
		return nil
	}
	if err := s.drawDoubts(f); err != nil {
		return err
	}
	s.alterYears(f, number)
	return nil
}

func (s *Source) drawDoubts(f *Future) error {
	d := s.Doubt
	if d == nil {
		return nil
	}
	err := s.doubts.Next(func() bool { return s.limits.Broken(d.Values) < 0 })
	f.Inputs, f.sizes = f.Inputs[:0], f.sizes[:0]
	for _, in := range d.Inputs {
		f.Inputs = append(f.Inputs, *in.Value)
	}
	for _, moves := range d.Moves {
		for _, change := range moves {
			f.sizes = append(f.sizes, math.Abs(change))
		}
	}
	copy(f.Costs, d.Costs)
	return err
}

// alterYears gives its own year to each step that doubt or a catastrophe changes.
func (s *Source) alterYears(f *Future, number uint64) {
	var perMoney func(a, e int) float64
	if s.Doubt != nil { // a unit does the same whatever it turns out to cost
		perMoney = func(a, e int) float64 { return s.Doubt.Changes[a][e] / s.usual.Costs[a] }
	}
	for _, y := range f.steps {
		s.calm[y] = 0
	}
	for t, y := range f.steps {
		var strikes, lasting uint32
		for i, c := range s.Catastrophes {
			if c.Lasting {
				lasting |= 1 << i
			} else if doubt.Fraction(doubt.Mix(doubt.Mix(s.keys[i]+number)+uint64(t)*0x9e3779b97f4a7c15)) < c.Chance {
				strikes |= 1 << i
			}
		}
		if strikes == 0 && s.calm[y] < 0 {
			f.steps[t] = s.calm[y]
		}
		if strikes == 0 && (s.calm[y] < 0 || lasting == 0 && s.Doubt == nil) {
			continue
		}
		year := f.alter(t, &s.Years[y])
		for r, k := range s.positions {
			year.base[k] = recentre(s.Doubt.Rates[r], year.base[k], s.Doubt.Values[r])
		}
		for i, c := range s.Catastrophes {
			if (strikes|lasting)>>i&1 == 1 && s.Doubt != nil {
				s.strike(year, c, s.Doubt.Strikes[i])
			} else if (strikes|lasting)>>i&1 == 1 {
				s.strike(year, c, nil)
			}
		}
		if s.response.Rescenario(&year.scenario, year.base, perMoney); strikes == 0 {
			s.calm[y] = f.steps[t]
		}
	}
}

// Keep draws so many futures.
func (s *Source) Keep(count int) ([]*Future, error) {
	futures := make([]*Future, count)
	for k := range futures {
		futures[k] = new(Future)
		if err := s.Draw(futures[k]); err != nil {
			return nil, err
		}
	}
	return futures, nil
}
