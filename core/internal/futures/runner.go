// Package futures draws what chance may hold, and follows plans through it. Every chance that the product reports comes
// from its one Runner.
package futures

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
)

const (
	// mostLanes is a batch for which looking an operation up costs next to nothing.
	mostLanes = 128
	// cachedNumbers limits the numbers in a batch's step. More fall out of the cache, and fewer leave a large model short batches.
	cachedNumbers = 2e5
	// fewestLanes is the least batch that is worth having, and widestStep a step so large that it is followed alone.
	fewestLanes = 8
	widestStep  = 2e5
	// drawCost is the operations that drawing one flow's luck, or one doubt, is worth.
	drawCost = 25
)

// Options say what makes futures differ. They are named as in the requests.
type Options struct {
	Seed                                    *int
	Environment                             string
	Demographic, DemographicIfSteady, Doubt bool
	Ceiling                                 *float64
}

// Runner follows plans through futures, and counts a group at each step.
type Runner struct {
	System *dynamics.System
	// Doubt is nil unless some rate, price, effect or count is drawn.
	Doubt *doubt.Doubt
	// Luck is true if individuals have their own.
	Luck  bool
	Group lifecycle.Group
	Steps int

	seed        uint64
	possible    func() bool // whether the doubts' last draw is
	populations []*dynamics.Population
	lanes       []int // of each of those
	// present is nil unless the futures have been told the counts of a record.
	present *dynamics.Futures
	// inherited is nil unless another runner learned that. It gives each draw's place among the other's, or −1.
	inherited []int
}

// New prepares a model, and warns of what its futures leave out. They start from step 0 until they are told the record.
func New(m *lifecycle.Model, options Options, group lifecycle.Group, steps int) (*Runner, error) {
	environment, err := dynamics.Environment(m, options.Environment)
	if err != nil {
		return nil, err
	}
	if err := lifecycle.CheckAmount(*cmp.Or(options.Ceiling, new(0.0)), "ceiling", "the ceiling"); err != nil {
		return nil, err
	}
	r := &Runner{Group: group, Steps: steps, seed: uint64(*cmp.Or(options.Seed, new(1)))}
	if options.Doubt {
		if err := r.prepareDoubt(m); err != nil {
			return nil, err
		}
	}
	r.System, err = dynamics.New(m, dynamics.Variety{Environment: environment, Catastrophes: true, Doubt: r.Doubt, Ceiling: options.Ceiling})
	if err != nil {
		return nil, err
	}
	r.Luck = options.Demographic || options.DemographicIfSteady && !r.HasBadYears() && m.Fecundity != nil
	if r.Luck {
		return r, r.System.AllowLuck()
	}
	return r, nil
}

// Over follows the same futures for another number of steps.
func (r *Runner) Over(steps int) *Runner {
	other := *r
	other.Steps = steps
	other.populations, other.lanes = nil, nil
	return &other
}

// HasBadYears reports whether years vary, or catastrophes strike.
func (r *Runner) HasBadYears() bool { return r.System.Varies() || r.System.Strikes() }

// Certain reports whether every future gives the same counts under a schedule.
func (r *Runner) Certain() bool {
	bearsOnCounts := func(in doubt.Input) bool { return !in.Cost }
	return !r.HasBadYears() && !r.Luck && (r.Doubt == nil || !slices.ContainsFunc(r.Doubt.Inputs, bearsOnCounts))
}

// DrawsPrices reports whether any price is in doubt.
func (r *Runner) DrawsPrices() bool {
	return r.Doubt != nil && slices.ContainsFunc(r.Doubt.Inputs, func(in doubt.Input) bool { return in.Cost })
}

// batch is the number of futures that move together.
func (r *Runner) batch() int {
	if r.System.Width() > widestStep {
		return 1
	}
	return min(max(cachedNumbers/r.System.Width()/fewestLanes, 1)*fewestLanes, mostLanes)
}

// Work is the operations in following one plan through one future.
func (r *Runner) Work() float64 {
	each := r.System.Work() + len(r.System.Draws())
	if r.Luck {
		each += drawCost * len(r.System.Flows)
	}
	return float64(r.Steps) * work.OfLanes(each, r.batch()) / float64(r.batch())
}

// CheckRuns refuses to follow some plans through more futures than a request can afford.
func (r *Runner) CheckRuns(runs, plans int) error {
	if allowed := work.Following / r.Work() / float64(plans); float64(runs) > allowed {
		return report.Errorf(report.TooLarge, "runs", "%d runs of %d steps are too much work for a model of this size. Use at most %.0f runs, or look fewer years ahead.", runs, r.Steps, math.Floor(allowed))
	}
	return nil
}

// Paths are the group's counts in a batch of futures.
type Paths struct {
	*dynamics.Futures
	// Counts is by step from 0, and then by lane.
	Counts     []float64
	population *dynamics.Population
	course     *dynamics.Course
}

// At is the counts at a step, by future.
func (p Paths) At(t int) []float64 { return p.Counts[t*p.Lanes():][:p.Size] }

// Bills is what each future pays. It must be asked before the runner follows anything else.
func (p Paths) Bills() []dynamics.Bill { return p.population.Bills(p.course) }

// AddBalance adds in each step's money, over all the futures. It too must be asked at once.
func (p Paths) AddBalance(to dynamics.Balance) { p.population.AddBalance(p.course, to) }

// RuledSpending is what rules spent on an action, in present cost and added up over the futures. It too must be asked at once.
func (p Paths) RuledSpending(action int) float64 { return p.population.RuledSpending(p.course, action) }

// Run follows a course through a batch. It writes over the counts of some earlier paths, which may be empty.
func (r *Runner) Run(f *dynamics.Futures, course *dynamics.Course, earlier Paths) Paths {
	size := (r.Steps + 1) * f.Lanes()
	paths := Paths{f, slices.Grow(earlier.Counts[:0], size)[:size], r.population(f.Lanes()), course}
	paths.population.Run(f, course, paths.Counts)
	return paths
}

func (r *Runner) population(lanes int) *dynamics.Population {
	k := slices.Index(r.lanes, lanes)
	if k < 0 {
		k = len(r.lanes)
		r.lanes = append(r.lanes, lanes)
		r.populations = append(r.populations, r.System.NewPopulation(r.Group, lanes, r.Luck))
	}
	return r.populations[k]
}

// Idle buys nothing beyond the record.
func (r *Runner) Idle(paid int) *dynamics.Course {
	return r.System.Follow(dynamics.Plan{Schedule: r.System.Recorded(paid)}, dynamics.Unlimited(paid), r.Steps)
}

// AddUnharmed gives each future of a batch its final count with no impact and no action.
func (r *Runner) AddUnharmed(f *dynamics.Futures, paid int) {
	course := r.Idle(paid)
	course.Unharmed = true
	f.Unharmed = slices.Clone(r.Run(f, course, Paths{}).At(r.Steps))
}

// Finish refuses runs in which a cell had no value, and warns of what else they met.
func (r *Runner) Finish() error {
	if r.Doubt != nil && !r.System.Warnings.Has("redrawn") {
		r.Doubt.Warn()
	}
	for _, p := range r.populations {
		if err := p.Check(); err != nil {
			return err
		}
	}
	return nil
}
