package choosing

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
)

// proposeSurer tunes the leading plans for more of a chance than they have.
func (s *Search) proposeSurer() {
	if !s.Aim.HasMarksToKeep() || s.isCertain() {
		return
	}
	for _, c := range slices.Compact([]*Candidate{s.Fixed(), s.Best()}) {
		switch {
		case c.Kept.Chance() < aims.Hopeless:
		case !s.IsEnough(c):
			s.proposeNearer(c)
		case c.HasRules():
			s.proposeMuchSurer(c)
		}
	}
}

// wanting is the same search, steering for another chance.
func (s *Search) wanting(chance float64) *Search {
	other := *s
	other.wanted = chance
	return &other
}

// proposeNearer steers a miss for only a little more than its own chance, since the futures that it nearly keeps are the ones to be won.
func (s *Search) proposeNearer(c *Candidate) {
	easier := s.wanting(min(s.wanted, c.Kept.Chance()+nearMiss))
	nearer := easier.tune(easier.tune(c.Plan, 1).Plan, 2)
	if s.IsEnough(s.propose(nearer.Plan)) || nearer.Kept.Chance() > s.wanted-nearMiss/2 {
		s.calibrate(nearer.surer, s.propose)
	}
}

// proposeMuchSurer steers for a quarter of the risk. What a rule does not buy now it often buys later, so that may cost next to nothing.
func (s *Search) proposeMuchSurer(c *Candidate) {
	harder := s.wanting(1 - (1-s.wanted)/4)
	if harder.IsEnough(c) {
		return
	}
	surer := harder.tune(c.Plan, 1)
	if surer.Cost < (1+behind)*s.onScouts(c, surer.Candidate).Cost && surer.Kept.Chance() > c.Kept.Chance() {
		s.propose(harder.tune(surer.Plan, 2).Plan)
	}
}
