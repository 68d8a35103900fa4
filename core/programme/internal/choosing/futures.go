package choosing

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// A model that is slow to follow gets fewer futures.
const (
	// A fit takes a few hundred runs through its futures, so each run may take only fitWork operations.
	mostFits   = 128
	fewestFits = 24
	fitWork    = 4e5
	// Choosing on mostChoosing futures puts a chance of 80% within about half a point. Where no chance has to be hit, and plans
	// are only set against each other, half as many are enough. Each plan may take choosingWork operations.
	mostChoosing   = 4000
	fewestChoosing = 300
	choosingWork   = 4e6
	// RoughRuns is a number of reported futures that cannot show what a fuller search gains, so it gets the fewest of each.
	RoughRuns = 200
	// mostReported is the plans that a decision must be able to report. It leaves out others if they would be too much work.
	mostReported = 11
)

// trials are the futures that play a part in the choice.
type trials struct {
	// fitting follows a few smoothly, so that it has slopes.
	fitting *dynamics.Trace
	// choosing has many more, with the true luck of individuals. Generators scout on the first of them.
	choosing []*dynamics.Futures
	size     int
	// latest is the count that rules see first.
	latest float64
	paths  futures.Paths // scratch
	// For an aim that is for good, runner follows the choosing futures for longer, and forGood does so at the model's own rates.
	runner  *futures.Runner
	forGood *following.Forecaster
	// idleSwing is that of the count there, with no action.
	idleSwing float64
}

// IsRough reports whether so few futures were asked for that the search is only a quick look.
func (s *Search) IsRough() bool { return s.Reporter.Runs <= RoughRuns && !s.isCertain() }

func drawFutures(r *following.Reporter, aim aims.Aim, depth Depth, allowance *work.Allowance) (*trials, error) {
	f, runner := r.Forecaster, r.Runner
	fits := min(max(fitWork/(f.Steps()*runner.System.Work()), fewestFits), mostFits)
	size := min(max(int(choosingWork/runner.Work()), fewestChoosing), mostChoosing)
	switch {
	case runner.Certain():
		fits, size = 1, 1
	case r.Runs <= RoughRuns:
		fits, size = fewestFits, fewestChoosing
	case depth.fits == scheduling.Glance:
		fits, size = max(fits/2, fewestFits), max(size/8, fewestChoosing)
	case !aim.HasMarksToKeep() || aim.ForGood:
		size = min(size, mostChoosing/2)
	}
	if fits > 1 {
		fits = formula.Lanes(fits)
	}
	if err := cmp.Or(runner.System.CheckTrace(fits, f.Steps()), runner.CheckRuns(r.Runs, mostReported)); err != nil {
		return nil, err
	}
	prepare := func(batch *dynamics.Futures) {
		if aim.Marks()[0].Relative {
			runner.AddUnharmed(batch, f.Setting.Years)
		}
		if runner.Certain() && runner.Doubt != nil { // one future stands for all, so it has the middle prices
			for k, input := range runner.Doubt.Inputs {
				formula.Fill(batch.Drawn[k], input.Mid)
			}
		}
	}
	batch, err := runner.Source(futures.Fitting).Next(fits)
	if err != nil {
		return nil, err
	}
	prepare(batch)
	trace := runner.System.NewTrace
	if runner.Luck {
		trace = runner.System.NewWobblingTrace
	}
	all := &trials{fitting: trace(batch, f.Group, f.Setting.Years, f.Steps()), size: size, latest: f.Latest()}
	if aim.ForGood {
		if all.forGood, err = f.ForGood(); err != nil {
			return nil, err
		}
		all.runner = runner.Over(all.forGood.Steps())
		all.forGood.Trace.RunPlan(all.forGood.Nothing(), all.forGood.Terms)
		all.idleSwing = swingOf(all.forGood.Trace.Totals[f.Now():])
	}
	allowance.Spend(float64(size) * runner.Work())
	return all, runner.Each(futures.Choosing, size, func(batch *dynamics.Futures, _ int) {
		prepare(batch)
		all.choosing = append(all.choosing, batch)
	})
}

// judge follows a plan through at least so many of the choosing futures. A rule that buys nothing in any is no part of it,
// unless the plan goes on for good.
func (s *Search) judge(plan dynamics.Plan, runs int) *Candidate {
	runner := s.Reporter.Runner
	whole, terms := plan, s.f.Terms
	var long *longRun
	if s.Aim.ForGood {
		runner = s.futures.runner
		whole, terms = s.f.GoingOn(plan, runner.Steps)
		long = s.newLongRun()
	}
	course := runner.System.Follow(whole, terms, runner.Steps)
	paths := &s.futures.paths
	ruled := make([]float64, len(plan.Schedule))
	var kept, scored []float64
	followed := 0
	for _, batch := range s.futures.choosing {
		if followed >= runs {
			break
		}
		*paths = runner.Run(batch, course, *paths)
		followed += batch.Size
		kept = append(kept, s.Aim.Keep.Score(paths.Counts, batch, scoring.Rounding)...)
		scored = append(scored, s.Aim.Score.Marks.Score(paths.Counts, batch, scoring.Rounding)...)
		for a := range ruled {
			ruled[a] += paths.RuledSpending(a)
		}
		if s.Aim.ForGood {
			long.add(*paths)
		}
	}
	s.Work.Spend(float64(followed) * runner.Work())
	c := &Candidate{Plan: plan, Spending: s.f.PresentSpending(s.f.Model.Actions, plan.Schedule)}
	c.Plan.Rules = slices.DeleteFunc(slices.Clone(plan.Rules), func(rule lifecycle.Rule) bool { return ruled[rule.Action] == 0 && !s.Aim.ForGood })
	floats.AddScaled(c.Spending, 1/float64(followed), ruled)
	c.Result = aims.Result{Cost: max(floats.Sum(c.Spending), 0), CostVaries: c.HasRules(), Kept: scoring.Rank(kept), Scored: scoring.Rank(scored), Runs: followed}
	if s.Aim.ForGood {
		s.enterLongRun(c, long)
	}
	return c
}

// scouts is the futures that a generator looks at in a stage, from 0. Each stage has three times as many as the last, and stage 3
// about all of them.
func (s *Search) scouts(stage int) int {
	const fewest = 64
	return min(max(s.futures.size/32*int(math.Pow(3, float64(stage))), fewest), s.futures.size)
}

// onScouts is a plan of the pool, on as many futures as a scouted one was followed through.
func (s *Search) onScouts(c, scouted *Candidate) *Candidate {
	runs := scouted.Runs
	if c.Runs == runs {
		return c
	}
	if k := slices.IndexFunc(c.scouted, func(known *Candidate) bool { return known.Runs == runs }); k >= 0 {
		return c.scouted[k]
	}
	c.scouted = append(c.scouted, s.judge(c.Plan, runs))
	return c.scouted[len(c.scouted)-1]
}

// scout tries a plan on those futures, and leaves it out of the pool.
func (s *Search) scout(plan dynamics.Plan, stage int) *Candidate {
	return s.judge(s.allowed(plan), s.scouts(stage))
}
