package scheduling

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
)

// gauge turns the trace's last run into the margins that a search works on.
type gauge interface {
	// least is the exact least margin.
	least() float64
	// checks is the number of margins.
	checks() int
	// margins are smooth. Each must be 0 or more for the marks to be kept.
	margins(softness float64) []float64
	// pull takes the slope of some result by each of the last margins, and fills in its slope by each entry of the trace's Reach.
	pull(byMargin, byReach []float64)
}

func (p *Problem) newGauge() gauge {
	if p.Assurance != nil {
		return p.newAssured()
	}
	g := &stepwise{trace: p.Trace, marks: p.Marks}
	for _, mark := range p.Marks {
		if mark.Side == scoring.AtLeast { // nothing can do better than to reach the ceiling
			mark.Count = min(mark.Count, p.Trace.System().Ceiling)
		}
		for t := max(mark.From, 1); t <= mark.To; t++ {
			g.list = append(g.list, check{mark, t})
		}
	}
	g.values = make([]float64, len(g.list))
	return g
}

// stepwise has a margin for each mark at each of its steps, in a single future.
type stepwise struct {
	trace  *dynamics.Trace
	marks  scoring.Marks
	list   []check
	values []float64
}

type check struct {
	mark scoring.Mark
	step int
}

func (g *stepwise) least() float64 {
	return g.marks.Score(g.trace.Totals, g.trace.Futures(), rounding)[0]
}

func (g *stepwise) checks() int { return len(g.list) }

func (g *stepwise) margins(float64) []float64 {
	for k, c := range g.list {
		g.values[k] = c.mark.Margin(g.trace.Reach[c.step], 0)
	}
	return g.values
}

func (g *stepwise) pull(byMargin, byReach []float64) {
	clear(byReach)
	for k, c := range g.list {
		byReach[c.step] += byMargin[k] * c.mark.Slope(g.trace.Reach[c.step])
	}
}

const (
	// bandWidth is the half-width of the ranks that are averaged, as a share of the distance to the nearer end. It is at
	// most that of widestShare, and at least fewestRanks. Wider is smoother, but further from the true quantile.
	bandWidth   = 0.8
	widestShare = 0.2
	fewestRanks = 8
	// closeEnough is a miss that counts as none. The futures of a fit are too few to tell less.
	closeEnough = 1e-3
)

// assured has one margin: a mean of the scores of the futures that rank near the share, weighted by Epanechnikov's
// kernel, so that it changes smoothly with the schedule.
type assured struct {
	trace   *dynamics.Trace
	marks   scoring.Marks
	needed  float64
	weights []float64 // by rank, from the worst future
	// Of the last margins: the scores in order, the lane of each, and their slopes by the reach.
	scores, slopes []float64
	order          []int
}

func (p *Problem) newAssured() *assured {
	count := p.Trace.Futures().Size
	share := p.Assurance.Share
	a := &assured{trace: p.Trace, marks: p.Marks, needed: p.Assurance.Margin, scores: make([]float64, count), slopes: make([]float64, len(p.Trace.Reach)), order: make([]int, count)}
	width := max(bandWidth*min(share, 1-share, widestShare), fewestRanks/float64(count))
	for rank := range count {
		distance := ((float64(rank)+0.5)/float64(count) - share) / width
		a.weights = append(a.weights, max(0, 1-distance*distance))
	}
	floats.Scale(1/floats.Sum(a.weights), a.weights)
	for lane := range a.order {
		a.order[lane] = lane
	}
	return a
}

// mean ranks the scores by insertion, since they are nearly in the order of the last run.
func (a *assured) mean(scores []float64) (mean float64) {
	for rank, lane := range a.order {
		for ; rank > 0 && scores[a.order[rank-1]] > scores[lane]; rank-- {
			a.order[rank] = a.order[rank-1]
		}
		a.order[rank] = lane
	}
	for rank, lane := range a.order {
		mean += a.weights[rank] * scores[lane]
	}
	if math.IsNaN(mean) {
		return math.Inf(-1)
	}
	return mean - a.needed
}

func (a *assured) least() float64 {
	return a.mean(a.marks.Score(a.trace.Reach, a.trace.Futures(), 0)) + closeEnough
}

func (a *assured) checks() int { return 1 }

func (a *assured) margins(softness float64) []float64 {
	a.marks.Smooth(a.trace.Reach, a.trace.Futures(), softness, a.scores, a.slopes)
	return []float64{a.mean(a.scores)}
}

func (a *assured) pull(byMargin, byReach []float64) {
	clear(byReach)
	lanes := a.trace.Futures().Lanes()
	for rank, lane := range a.order {
		for i := lane; a.weights[rank] > 0 && i < len(byReach); i += lanes {
			byReach[i] = byMargin[0] * a.weights[rank] * a.slopes[i]
		}
	}
}
