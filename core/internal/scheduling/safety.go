package scheduling

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
)

// Safety judges a schedule across futures, by the count that it assures: the one that all but a share of the futures
// reach. This is the safety-first rule, carried over time. A future's own count is its worst from some step on.
type Safety struct {
	Futures []*dynamics.Future
	// Share is that of the futures that may do worse.
	Share float64
	// From is the first step that is judged.
	From int
}

// gauge gives the counts that a search works on, and slopes by each purchase.
type gauge interface {
	Run(schedule dynamics.Schedule, softness float64) bool
	Back(byReach []float64, byPurchase dynamics.Schedule)
}

// assured is the gauge of a Safety. It has one count, at the last step. That is a weighted mean, in logs, of the futures
// that rank near the share, so that it changes smoothly with the schedule.
type assured struct {
	*Problem
	trace         *dynamics.Trace
	totals, reach []float64
	floor         float64
	weights       []float64 // by rank, from the worst future
	// Of the last run.
	schedule dynamics.Schedule
	softness float64
	scores   []float64
	order    []int
	// Scratch.
	byStep []float64
	slopes dynamics.Schedule
}

func (p *Problem) newAssured(trace *dynamics.Trace) *assured {
	count, share := len(p.Safety.Futures), p.Safety.Share
	a := &assured{
		Problem: p, trace: trace, totals: make([]float64, p.Steps+1), reach: make([]float64, p.Steps+1), floor: 1e-3 * p.Count(p.Everyone()),
		scores: make([]float64, count), order: make([]int, count), byStep: make([]float64, p.Steps+1), slopes: dynamics.NewSchedule(len(p.Actions), p.Paid),
	}
	width := max(0.8*min(share, 1-share, 0.2), 8/float64(count))
	for rank := range count {
		distance := ((float64(rank)+0.5)/float64(count) - share) / width
		a.weights = append(a.weights, max(0, 1-distance*distance))
	}
	floats.Scale(1/floats.Sum(a.weights), a.weights)
	return a
}

// follow gives a future's score: the log of its worst count, signed so that more is better. It leaves the slope of that
// by each count in byStep.
func (a *assured) follow(future *dynamics.Future) (score float64, defined bool) {
	a.trace.Future = future
	defined = a.trace.Run(a.schedule, a.softness)
	counts := a.trace.Reach[a.Safety.From:]
	worst := floats.Min(counts)
	if a.Goal < 0 {
		worst = floats.Max(counts)
	}
	// The corner of the worst is rounded as a power mean.
	power, sum := -a.Goal/max(a.softness, 1e-9), 0.0
	slopes := a.byStep[a.Safety.From:]
	for t, count := range counts {
		slopes[t] = 1
		if gap := power * (count - worst) / (worst + a.floor); gap < -30 {
			slopes[t] = 0
		} else if count != worst {
			slopes[t] = math.Exp(gap)
		}
		sum += slopes[t]
	}
	floats.Scale(a.Goal/sum/(worst+a.floor), slopes)
	return a.Goal * (math.Log(worst+a.floor) + math.Log(sum)/power), defined
}

func (a *assured) Run(schedule dynamics.Schedule, softness float64) bool {
	a.schedule, a.softness = schedule, softness
	for k, future := range a.Safety.Futures {
		var defined bool
		if a.scores[k], defined = a.follow(future); !defined {
			return false
		}
	}
	floats.Argsort(a.scores, a.order)
	a.reach[a.Steps] = max(0, math.Exp(a.Goal*floats.Dot(a.scores, a.weights))-a.floor)
	a.totals[a.Steps] = min(a.reach[a.Steps], a.Ceiling)
	return true
}

func (a *assured) Back(byReach []float64, byPurchase dynamics.Schedule) {
	for _, slopes := range byPurchase {
		clear(slopes)
	}
	outer := byReach[a.Steps] * a.Goal * (a.reach[a.Steps] + a.floor)
	for rank, weight := range a.weights {
		if weight*outer == 0 {
			continue
		}
		a.follow(a.Safety.Futures[a.order[rank]])
		a.trace.Back(a.byStep, a.slopes)
		for action, slopes := range a.slopes {
			floats.AddScaled(byPurchase[action], weight*outer, slopes)
		}
	}
}
