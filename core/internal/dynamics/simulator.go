package dynamics

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Options say what makes futures differ. They are named as in the requests.
type Options struct {
	Seed                                    *int
	Environment                             string
	Demographic, DemographicIfSteady, Doubt bool
	Ceiling                                 *float64
}

// Simulator draws futures, and follows courses through them.
type Simulator struct {
	*Population
	// Doubt is nil unless some rate, price or effect is drawn.
	Doubt *doubt.Doubt
	// Varies is true if there are good and bad years.
	Varies bool

	seed      uint64
	positions []int // of the doubtful rates
	limits    growth.Checker
}

// NewSimulator prepares a model, and warns of what its futures leave out.
func NewSimulator(m *lifecycle.Model, options Options) (*Simulator, error) {
	s := &Simulator{seed: uint64(*cmp.Or(options.Seed, new(1)))}
	environment, err := environment(m, options.Environment)
	if err = cmp.Or(err, lifecycle.CheckAmount(*cmp.Or(options.Ceiling, new(0.0)), "ceiling", "the ceiling")); err != nil {
		return nil, err
	}
	var doubtful []lifecycle.Rate
	if options.Doubt {
		d, err := doubt.OfCounts(m)
		if err != nil {
			return nil, err
		}
		if len(d.Inputs) > 0 {
			s.Doubt, doubtful = d, d.Rates
		}
	}
	system, err := New(m, environment, doubtful...)
	if err != nil {
		return nil, err
	}
	system.Ceiling = min(system.Ceiling, *cmp.Or(options.Ceiling, &system.Ceiling))
	s.Population, s.Varies = system.NewPopulation(), system.varied()
	if len(doubtful) > 0 {
		s.limitDoubt()
	}
	if options.Demographic || options.DemographicIfSteady && !s.Varies && !m.Strikes() && m.Fecundity != nil {
		s.Luck = new(rand.PCG)
		return s, system.allowLuck()
	}
	return s, nil
}

func (s *Simulator) limitDoubt() {
	var box []formula.Interval
	for _, rate := range s.Doubt.Rates {
		s.positions, box = append(s.positions, s.response.Position(rate.Name)), append(box, formula.Interval{Low: rate.Min, High: rate.Max})
	}
	surface := growth.NewSurface(s.Quiet(), s.Doubt.Rates)
	s.limits = surface.NewChecker(surface.Limits(box))
}

// Certain reports whether every future gives the same counts.
func (s *Simulator) Certain() bool {
	return !s.Varies && !s.Strikes() && s.Luck == nil && (s.Doubt == nil || !slices.ContainsFunc(s.Doubt.Inputs, func(in doubt.Input) bool { return !in.Cost }))
}

// CheckRuns refuses more work than can be done in about a minute.
func (s *Simulator) CheckRuns(runs, steps, courses int) error {
	const most = 5e9
	each := float64(s.Work())
	if !s.feedback && s.Doubt == nil { // each year's flows are worked out once
		each = float64(10 + len(s.Flows))
	}
	if s.Luck != nil {
		each += 10 * float64(len(s.Flows))
	}
	if allowed := most / each / float64(steps) / float64(courses); float64(runs) > allowed {
		return report.Errorf(report.TooLarge, "runs", "%d runs of %d steps are too much work for a model of this size. Use at most %.0f runs, or look fewer years ahead.", runs, steps, math.Floor(allowed))
	}
	return nil
}

// CheckKept refuses to hold more futures than fit in memory.
func (s *Simulator) CheckKept(futures, steps int) error {
	const most = 3e7
	if allowed := most / futures / (20 + 4*len(s.response.Surface.Rates) + s.response.Links()); steps > allowed && !s.Certain() {
		return report.Errorf(report.TooLarge, "years", "This model has so many rates that a plan can be fitted to its futures for only %d steps, not %d. Plan for fewer years.", allowed, steps)
	}
	return nil
}

// Run follows a course through a future, and fills in a group's count at each step from 0.
func (s *Simulator) Run(f *Future, course *Course, group lifecycle.Group, totals []float64) {
	if s.Future = f; s.Luck != nil {
		s.Luck.Seed(f.seed[0], f.seed[1])
	}
	s.Restart()
	totals[0] = s.Total(group)
	everyone := group == s.Everyone()
	for t := range len(totals) - 1 {
		if totals[t+1] = s.Step(course, t); !everyone {
			totals[t+1] = s.Total(group)
		}
	}
}

// FreezeLuck keeps the luck that individuals have under one course, as a factor on each flow. A trace can then follow
// any course through the future smoothly, with about the right noise for those that give similar counts.
func (s *Simulator) FreezeLuck(f *Future, course *Course) {
	if s.Luck == nil {
		return
	}
	s.Future, f.luck = f, nil
	s.Luck.Seed(f.seed[0], f.seed[1])
	s.Restart()
	var luck [][]float64
	for t := range f.steps {
		s.dealt = slices.Repeat([]float64{1}, len(s.Flows))
		s.Step(course, t)
		luck = append(luck, s.dealt)
	}
	f.luck, s.dealt = luck, nil
}

// Finish is Check, with what the draws had to say.
func (s *Simulator) Finish() error {
	if s.Doubt != nil {
		s.Doubt.Warn()
	}
	return s.Check()
}

// Fan sorts one step's counts in place, and gives their 5th, 25th, 50th, 75th and 95th percentiles.
func Fan(counts []float64) [5]float64 {
	slices.Sort(counts)
	n := len(counts)
	return [5]float64{counts[n/20], counts[n/4], counts[n/2], counts[3*n/4], counts[19*n/20]}
}
