// Package choosing finds the plan. Generators only propose plans, into one pool. Each is judged on the same futures, and one rule
// picks among them (choice.go). Nothing alters a plan once it is picked: a better way to find plans is one more generator.
package choosing

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// Depth is how hard a search tries.
type Depth struct {
	// generators run in order. A later one may start from the plans that lead so far.
	generators []generator
	// ownRates and fits are the depths of the searches for a schedule.
	ownRates, fits scheduling.Depth
	// Of the outlines of plans with rules, finalists are tuned to the end. The best is varied for so many rounds.
	finalists, rounds int
}

type generator struct {
	// name is recorded with each plan that it proposes.
	name    string
	propose func(*Search)
	// share is about its part of a search's time. It may use twice that share of the work that is left.
	share float64
}

var (
	ownRates = generator{"own-rates", (*Search).proposeAtOwnRates, 0.15}
	fitted   = generator{"fit", (*Search).proposeFit, 0.2}
	steady   = generator{"steady", (*Search).proposeSteady, 0.15}
	plain    = generator{"plain", (*Search).proposePlain, 0.1}
	reshaped = generator{"reshaped", (*Search).proposeReshaped, 0.1}
	sweeps   = generator{"take-all", (*Search).proposeSweeps, 0.1}
	ruled    = generator{"rule", (*Search).proposeRules, 0.4}
	retuned  = generator{"retuned", (*Search).proposeRetuned, 0.3}
	surer    = generator{"surer", (*Search).proposeSurer, 0.1}
	leaner   = generator{"leaner", (*Search).proposeLeaner, 0.2}
)

// The depths. Full is for the plan itself, Brief for the plans that are set beside it, and Glance for seeing which way the
// choice leans, near plans that are known.
var (
	Full   = Depth{[]generator{ownRates, fitted, steady, plain, reshaped, sweeps, ruled, surer, leaner}, scheduling.Thorough, scheduling.Brief, 3, 2}
	Brief  = Depth{[]generator{ownRates, fitted, plain, reshaped, sweeps, ruled, surer, leaner}, scheduling.Brief, scheduling.Brief, 1, 0}
	Glance = Depth{[]generator{ownRates, fitted, retuned}, scheduling.Glance, scheduling.Glance, 1, 0}
)

// Search is for one problem. Those that are made from it share its futures.
type Search struct {
	Problem aims.Problem
	Aim     aims.Aim
	// Reporter follows plans through the reported futures, which choose nothing.
	Reporter *following.Reporter
	// Work is the request's one allowance, or a part of it.
	Work *work.Allowance
	// Promise is the chance of keeping the marks that a plan is held to: the confidence, or with a record perhaps more.
	Promise float64
	// WasCutShort says that some generator ran out of work.
	WasCutShort bool

	f       *following.Forecaster
	futures *trials
	// limits are the actions and the terms, posed at the model's own rates.
	limits  scheduling.Problem
	trimmer scheduling.Trimmer
	// wanted is the chance on the choosing futures that counts as keeping the promise.
	wanted float64

	depth Depth
	// source is the generator that is proposing.
	source string
	pool   []*Candidate
	// first is the best at the model's own rates, or nil. isExact says that no schedule is better there.
	first   *Candidate
	isExact bool
}

// New states a problem, and draws its futures.
func New(problem aims.Problem, depth Depth, allowance *work.Allowance) (*Search, error) {
	f, err := following.NewForPlanning(problem.Setting, problem.Budget)
	if err != nil {
		return nil, err
	}
	s := &Search{Problem: problem, Work: allowance, f: f, depth: depth}
	s.Aim, err = aims.New(f, problem)
	if err != nil {
		return nil, err
	}
	if _, err := f.Idle(); err != nil {
		return nil, err
	}
	s.Reporter, err = newReporter(f, s.Aim, problem.Trial, allowance)
	if err != nil {
		return nil, err
	}
	s.futures, err = drawFutures(s.Reporter, s.Aim, depth, allowance)
	if err != nil {
		return nil, err
	}
	s.Promise = s.Reporter.Confidence
	s.wanted = s.Promise + s.samplingError()
	s.open(f.Pose(s.Aim.Marks(), s.Aim.Deadline(), allowance))
	s.keepPromise()
	return s, nil
}

func newReporter(f *following.Forecaster, aim aims.Aim, trial following.Trial, allowance *work.Allowance) (*following.Reporter, error) {
	if aim.Marks()[0].Relative { // two runs with different numbers cannot share each individual's luck
		trial.Demographic, trial.DemographicIfSteady = false, false
	}
	r, err := following.NewReporter(f, trial, nil, allowance)
	if err != nil {
		return nil, err
	}
	r.Scored = aim.Marks()
	r.ByValue = aim.ForGood
	r.Held = aim.Keep
	r.Target = aim.Target
	return r, nil
}

// samplingError is that of the confidence on the choosing futures. A plan that was fitted must have this much more, so that
// fresh futures seldom show less.
func (s *Search) samplingError() float64 {
	if s.isCertain() {
		return 0
	}
	return following.SamplingError(s.Reporter.Confidence, s.futures.size)
}

func (s *Search) isCertain() bool { return s.Reporter.Runner.Certain() }

// open starts a pool with no action in it.
func (s *Search) open(limits scheduling.Problem) {
	limits.Steady = s.Problem.Steady
	limits.Work = s.Work
	s.limits = limits
	s.trimmer = limits.NewTrimmer()
	s.pool = nil
	s.first = nil
	s.source = "none"
	s.propose(s.f.Nothing())
}

// variant has other limits, and a pool of its own.
func (s *Search) variant(limits scheduling.Problem, depth Depth, share float64) *Search {
	other := *s
	other.Work = s.Work.Part(share)
	other.Reporter = s.Reporter.Within(limits.Terms)
	other.f = other.Reporter.Forecaster
	other.depth = depth
	other.open(limits)
	return &other
}

// Within is the same search with another budget, and a share of the work that is left.
func (s *Search) Within(terms dynamics.Terms, depth Depth, share float64) *Search {
	limits := s.limits
	limits.Terms = terms
	return s.variant(limits, depth, share)
}

// Using is the same search with only some of the actions. It starts from this one's plans that use no other.
func (s *Search) Using(isAllowed func(action int) bool, depth Depth, share float64) *Search {
	limits := s.limits
	limits.Actions = slices.Clone(limits.Actions)
	for a := range limits.Actions {
		if !isAllowed(a) {
			limits.Actions[a].MaxSpend = 0
		}
	}
	other := s.variant(limits, depth, share)
	for _, c := range s.pool {
		if !slices.ContainsFunc(s.ByMoney(c), func(a int) bool { return c.Spending[a] > 0 && !isAllowed(a) }) {
			other.Admit(c)
		}
	}
	return other
}

// Seed proposes plans that may be near the best, cut down to the limits.
func (s *Search) Seed(plans ...dynamics.Plan) *Search {
	s.source = "seed"
	for _, plan := range plans {
		s.propose(plan)
	}
	return s
}

// Choose runs the generators, and picks from the pool.
func (s *Search) Choose(progress report.Progress) *Candidate {
	return s.generate(progress, func() bool { return false })
}

// Reaches stops as soon as some plan keeps the marks, and reports whether one does.
func (s *Search) Reaches() bool {
	return s.IsEnough(s.generate(nil, func() bool { return s.IsEnough(s.Best()) }))
}

func (s *Search) generate(progress report.Progress, isDone func() bool) *Candidate {
	whole := s.Work
	generators := s.depth.generators
	if s.Aim.ForGood {
		generators = s.forGood()
	}
	all, done := 0.0, 0.0
	for _, g := range generators {
		all += g.share
	}
	for _, g := range generators {
		if isDone() {
			break
		}
		s.source = g.name
		s.Work = whole.Part(min(2*g.share/(all-done), 1))
		s.limits.Work = s.Work
		g.propose(s)
		s.WasCutShort = s.WasCutShort || s.Work.IsSpent()
		done += g.share
		progress.At(done / all)
	}
	s.Work = whole
	s.limits.Work = whole
	return s.Best()
}
