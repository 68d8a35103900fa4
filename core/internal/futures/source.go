package futures

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// Purpose keeps apart the futures that a plan is reported on, chosen on and fitted on.
type Purpose uint64

// The purposes. Pasts are what may have happened during a record.
const (
	Reporting Purpose = iota
	Choosing
	Fitting
	pasts
)

func (r *Runner) prepareDoubt(m *lifecycle.Model) error {
	d, err := doubt.OfCounts(m)
	if err != nil || len(d.Inputs) == 0 {
		return err
	}
	var box []formula.Interval
	for _, rate := range d.Rates {
		box = append(box, formula.Interval{Low: rate.Min, High: rate.Max})
	}
	surface := growth.NewSurface(m.Quiet(), d.Rates)
	limits := surface.NewChecker(surface.Limits(box))
	r.Doubt = d
	r.possible = func() bool { return limits.Broken(d.Values) < 0 }
	return nil
}

// Source gives futures in order. Each depends only on the seed, the purpose and its number.
type Source struct {
	runner *Runner
	state  uint64
	doubts *doubt.Stream
}

// Source starts the futures for a purpose.
func (r *Runner) Source(purpose Purpose) *Source {
	s := &Source{runner: r, state: doubt.Mix(doubt.Mix(r.seed) + uint64(purpose))}
	if r.Doubt != nil {
		s.doubts = r.Doubt.Stream(s.state)
	}
	if r.Doubt != nil && purpose == Fitting {
		s.doubts.Stratify()
	}
	return s
}

// Key is that of the next future.
func (s *Source) Key() uint64 {
	s.state += doubt.Golden
	return doubt.Mix(s.state)
}

// Next draws a batch of so many.
func (s *Source) Next(size int) (*dynamics.Futures, error) {
	r := s.runner
	if r.present == nil {
		return s.fromStart(size)
	}
	f := s.fromPresent(size)
	if r.inherited == nil {
		return f, nil
	}
	learned := f.Drawn
	f.Drawn = make([][]float64, len(r.inherited))
	if slices.Contains(r.inherited, -1) {
		aside := *s // so that the keys of the next batch are as they would have been
		fresh, err := aside.fromStart(size)
		if err != nil {
			return nil, err
		}
		f.Drawn = fresh.Drawn
	}
	for k, from := range r.inherited {
		if from >= 0 {
			f.Drawn[k] = learned[from]
		}
	}
	return f, nil
}

// fromStart draws each future's doubts, and starts it at step 0.
func (s *Source) fromStart(size int) (*dynamics.Futures, error) {
	system := s.runner.System
	f := system.NewFutures(size)
	today := system.Count(system.Everyone())
	for lane := range size {
		f.Keys[lane] = s.Key()
		if s.doubts == nil {
			continue
		}
		if err := s.doubts.Next(s.runner.possible); err != nil {
			return nil, err
		}
		for k, value := range system.Draws() {
			f.Drawn[k][lane] = *value
		}
		for class := 0; s.doubts.Today != today && class < len(f.Counts); class++ {
			f.Counts[class][lane] *= s.doubts.Today / today
		}
	}
	return f, nil
}

// fromPresent starts each future where one of the possible pasts has left off.
func (s *Source) fromPresent(size int) *dynamics.Futures {
	keys, chosen := make([]uint64, size), make([]int, size)
	for lane := range keys {
		keys[lane] = s.Key()
		chosen[lane] = int(doubt.Fraction(keys[lane]) * float64(s.runner.present.Size))
	}
	f := s.runner.present.Pick(chosen)
	copy(f.Keys, keys)
	return f
}

// Each visits the first so many futures for a purpose, a batch at a time. first is the number of a batch's first future.
func (r *Runner) Each(purpose Purpose, runs int, visit func(f *dynamics.Futures, first int)) error {
	source := r.Source(purpose)
	for first := 0; first < runs; first += r.batch() {
		f, err := source.Next(min(r.batch(), runs-first))
		if err != nil {
			return err
		}
		visit(f, first)
	}
	return nil
}
