package choosing

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// A generator needs to know which way to go, and the rule of choice has no slopes. So they all steer by one smooth stand-in for
// it. That only decides what is proposed.

const (
	// lackPrice is what each point of chance that a plan lacks is taken to cost, in logs. surePrice is what a spare one is worth.
	lackPrice = 0.1
	surePrice = 0.0006
	// behind is how far a plan's loss on a few futures may be above the best one's, for it still to be tried on more.
	behind = 0.05
)

// guide is for plans near one, on the same futures.
type guide struct {
	score aims.Score
	near  *Candidate
	// keepShare and scoreShare are those of the futures that may do worse on each set of marks.
	keepShare, scoreShare float64
	// perPoint is the margin that a point of chance is worth.
	perPoint float64
}

// The quantities that a guide reads of a plan.
const (
	gain = iota
	assuredMargin
)

// guideNear allows for a few futures being kinder or harsher than the rest, as far as they are so to no action.
func (s *Search) guideNear(c *Candidate) guide {
	const least, most = 1e-4, 0.08 // keep a point's worth sensible where all futures are alike, or far apart
	g := guide{score: s.Aim.Score, near: c}
	if s.Aim.Score.Share != nil {
		g.scoreShare = s.Aim.Score.Share(s.Best().Result)
	}
	g.perPoint = least
	if !s.Aim.HasMarksToKeep() {
		return g
	}
	harshness := (1 - s.onScouts(s.Idle(), c).Kept.Chance()) / max(1-s.Idle().Kept.Chance(), following.NoChange)
	if s.Aim.ForGood { // no action may keep the marks in them all, which says nothing
		harshness = 1
	}
	g.keepShare = (1 - s.wanted) * min(max(harshness, 0.5), 1.5)
	near := c.Kept.Around(g.keepShare)
	points := 100 * float64(len(near)) / float64(len(c.Kept))
	g.perPoint = min(max((softened(near[len(near)-1])-softened(near[0]))/points, least), most)
	return g
}

// softened counts little of a margin beyond a factor of two. Otherwise the futures with none left would outweigh those with
// one, and those that have grown back would outweigh both.
func softened(margin float64) float64 {
	const beyond = 0.05
	within := min(max(margin, -math.Ln2), math.Ln2)
	return within + beyond*(margin-within)
}

// assured is the softened margin that all but a share of the futures reach.
func assured(margins scoring.Margins, share float64) (mean float64) {
	near := margins.Around(share)
	for _, margin := range near {
		mean += softened(margin) / float64(len(near))
	}
	return mean
}

// measure takes a score in money halfway to the near plan's, and doubles it. Its slope is then the same, but no saving is endless.
func (g guide) measure(c *Candidate) []float64 {
	quantities := []float64{gain: c.Scored.Near(g.scoreShare), assuredMargin: assured(c.Kept, g.keepShare)}
	if c.Counts != nil { // it goes on for good, and its lapse is steered by as a margin
		kept := c.Result
		kept.Lasting = 0
		return []float64{gain: g.score.Of(kept), assuredMargin: min(quantities[assuredMargin], c.Lasting)}
	}
	if len(c.Scored) == 0 {
		halfway := c.Result
		halfway.Cost = (c.Cost + g.near.Cost) / 2
		quantities[gain] = 2*g.score.Of(halfway) - g.score.Of(g.near.Result)
	}
	return quantities
}

// loss rises ever more steeply with the points of chance that a plan lacks.
func (g guide) loss(quantities []float64) float64 {
	const mostSpare = 15
	points := quantities[assuredMargin] / g.perPoint
	lack := max(-points, 0)
	return -quantities[gain] + lackPrice*lack*(1+lack/2) - surePrice*min(points, mostSpare)
}

// loss sets plans of any size against each other. One that comes only part of the way from no action to the marks is charged as
// if it had to be scaled up.
func (s *Search) loss(c *Candidate) float64 {
	g := s.guideNear(c)
	quantities := g.measure(c)
	if margin := quantities[assuredMargin]; margin < 0 {
		idle := assured(s.onScouts(s.Idle(), c).Kept, g.keepShare)
		if margin <= idle {
			return math.Inf(1)
		}
		quantities[gain] += math.Log(1 - margin/idle)
	}
	return g.loss(quantities)
}

// isPromising reports whether a plan that has been scouted is not far behind one of the pool. It has the benefit of a standard
// error of its chance, and of whatever that one seems to lack on the same futures.
func (s *Search) isPromising(scouted, best *Candidate) bool {
	rival := s.onScouts(best, scouted)
	g := s.guideNear(rival)
	own, theirs := g.measure(scouted), g.measure(rival)
	if s.IsEnough(best) {
		own[assuredMargin] -= min(theirs[assuredMargin], 0)
		theirs[assuredMargin] = max(theirs[assuredMargin], 0)
	}
	own[assuredMargin] += 100 * following.SamplingError(s.Reporter.Confidence, scouted.Runs) * s.guideNear(scouted).perPoint
	return g.loss(own) < g.loss(theirs)+behind
}
