package choosing

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
)

// The generators that search for a schedule with slopes: at the model's own rates, and across the fitting futures.

// mostRefits limits the fits that are made to bring the chance near the one that is wanted.
const mostRefits = 3

// solve keeps a problem's marks for the least money or, if the aim has none to keep, widens the margin on them.
func solve(aim aims.Aim, p scheduling.Problem, seeds ...dynamics.Schedule) scheduling.Found {
	if aim.HasMarksToKeep() {
		return p.Cheapest(seeds...)
	}
	found := p.Furthest(seeds...)
	found.Met = true // there is nothing to miss
	return found
}

// AtOwnRates finds the best steady schedule at the model's own rates, and from there the best of all.
func AtOwnRates(aim aims.Aim, p scheduling.Problem, progress report.Progress) (steady, best scheduling.Found) {
	level := p
	level.Steady = true
	level.Progress = progress.Part(0, 0.25)
	steady = solve(aim, level)
	if p.Steady {
		steady.Exact = false // it is only the best of the steady ones
		return steady, steady
	}
	p.Progress = progress.Part(0.25, 1)
	return steady, solve(aim, p, steady.Schedule)
}

func (s *Search) proposeAtOwnRates() {
	p := s.limits
	p.Depth = s.depth.ownRates
	if s.isCertain() { // it is then the only search that there is
		p.Depth = min(p.Depth, scheduling.Brief)
	}
	if !s.Aim.HasMarksToKeep() {
		p.Marks = s.f.FinalMarks()
	}
	steady, best := AtOwnRates(s.Aim, p, nil)
	s.first = s.propose(dynamics.Plan{Schedule: best.Schedule})
	s.isExact = best.Exact
	s.propose(dynamics.Plan{Schedule: steady.Schedule})
}

func (s *Search) proposeFit() { s.fit(s.limits, s.Fixed(), s.first) }

func (s *Search) proposeSteady() {
	if s.Problem.Steady || s.IsSteady(s.Fixed()) {
		return
	}
	p := s.limits
	p.Steady = true
	s.fit(p, s.Steady(), s.Fixed())
}

// fit starts from some plans, of which the first is the best so far of the problem's form.
func (s *Search) fit(p scheduling.Problem, from ...*Candidate) {
	if s.needsNoSearch() {
		return
	}
	var seeds []dynamics.Schedule
	for _, c := range from {
		seeds = append(seeds, c.Plan.Schedule)
	}
	near := from[0]
	if s.Aim.HasMarksToKeep() {
		near = s.fitCheapest(p, seeds)
		if s.IsEnough(near) {
			return
		}
		seeds = []dynamics.Schedule{near.Plan.Schedule}
	}
	s.fitWidest(p, near, seeds)
}

// needsNoSearch reports whether no plan could be better than the pool's: nothing is uncertain, or the marks are kept for nothing.
func (s *Search) needsNoSearch() bool {
	return s.isCertain() || s.Aim.HasMarksToKeep() && s.IsEnough(s.Idle())
}

// fitCheapest moves the margin that the fit must reach. The fitting futures are few and smooth, so a schedule that just keeps
// the marks in them does not quite have the confidence.
func (s *Search) fitCheapest(p scheduling.Problem, seeds []dynamics.Schedule) *Candidate {
	share := 1 - s.wanted
	margin := 0.0
	var last *Candidate
	for range mostRefits {
		found := s.acrossFutures(p, share, margin).Cheapest(seeds...)
		last = s.scout(dynamics.Plan{Schedule: found.Schedule}, 2)
		if !found.Met && !s.IsEnough(last) {
			return s.propose(last.Plan)
		}
		if math.Abs(last.Kept.Chance()-s.wanted) < 2*s.samplingError() || s.Work.IsSpent() {
			break
		}
		margin = found.Margin - assured(last.Kept, s.guideNear(last).keepShare)
		seeds = []dynamics.Schedule{found.Schedule}
	}
	return s.proposeScaled(p, last.Plan)
}

// proposeScaled buys more or less of everything, until that is just sure enough. Whole units are rounded in the problem's form.
func (s *Search) proposeScaled(p scheduling.Problem, plan dynamics.Plan) *Candidate {
	return s.calibrate(s.scaling(plan), func(plan dynamics.Plan) *Candidate {
		if p.Steady {
			plan.Schedule = p.Round(plan.Schedule)
		}
		return s.propose(plan)
	})
}

// fitWidest raises the margin of the futures that matter near a plan. While that moves which those are, it does so again.
func (s *Search) fitWidest(p scheduling.Problem, near *Candidate, seeds []dynamics.Schedule) {
	for range mostRefits + 1 {
		share, before := s.share(near), near
		near = s.propose(dynamics.Plan{Schedule: s.acrossFutures(p, share, 0).Furthest(seeds...).Schedule})
		if s.Aim.HasMarksToKeep() && s.IsEnough(near) {
			s.proposeScaled(p, near.Plan)
			return
		}
		isNearer := s.Aim.HasMarksToKeep() && near.Kept.Chance() > before.Kept.Chance()
		if !isNearer && math.Abs(s.share(near)-share) < aims.Hopeless || s.Work.IsSpent() {
			return
		}
		seeds = []dynamics.Schedule{near.Plan.Schedule}
	}
}

// share is that of the futures which may do worse, in a search near a plan.
func (s *Search) share(near *Candidate) float64 {
	switch {
	case !s.Aim.HasMarksToKeep():
		return s.Aim.Score.Share(near.Result)
	case s.IsEnough(near):
		return 1 - s.wanted
	}
	return aims.FailingShare(near.Kept)
}

// acrossFutures poses a problem on the fitting futures, of which a share may miss a margin.
func (s *Search) acrossFutures(p scheduling.Problem, share, margin float64) scheduling.Problem {
	p.Trace = s.futures.fitting
	p.Depth = s.depth.fits
	p.Assurance = &scheduling.Assurance{Share: share, Margin: margin}
	p.Marks = slices.Clone(p.Marks)
	for i := 0; s.Reporter.Runner.Luck && i < len(p.Marks); i++ {
		p.Marks[i] = p.Marks[i].ForFractions()
	}
	return p
}
