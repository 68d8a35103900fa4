package robustness

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/contour"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// Boundary is where λ equals the target as two rates vary. Points are [x, y].
type Boundary struct {
	X Axis `json:"x"`
	Y Axis `json:"y"`
	// Curves are the pieces of the boundary. Every point is solved on the exact λ.
	Curves [][][2]float64 `json:"curves"`
	// Safe outlines the region in which λ meets the target in the direction of the goal. Fill it by the even-odd rule.
	Safe [][][2]float64 `json:"safe"`
}

// Axis is the stretch of one rate that a plane covers.
type Axis struct {
	Name  string  `json:"name"`
	Label string  `json:"label"`
	Today float64 `json:"today"`
	From  float64 `json:"from"`
	To    float64 `json:"to"`
}

func boundary(today *growth.Today, plane []lifecycle.Rate, target float64) *Boundary {
	b := &Boundary{X: axis(today, plane[0], target), Y: axis(today, plane[1], target)}
	steps := today.GridSteps()
	toGoal, point := margin{growth.NewSurface(today.Model, plane), target, today.Goal}, make([]float64, 2)
	b.Curves, b.Safe = contour.Trace(search.Spaced(b.X.From, b.X.To, steps), search.Spaced(b.Y.From, b.Y.To, steps), func(x, y float64) float64 {
		point[0], point[1] = x, y
		return toGoal.at(point)
	})
	if len(b.Curves) == 0 {
		today.Warnings.Note("no-boundary", "plane", "λ does not cross the target anywhere in the plane of these two rates, so there is no boundary.")
	}
	return b
}

// axis frames today's value, the plausible range and the rate's own threshold.
func axis(today *growth.Today, rate lifecycle.Rate, target float64) Axis {
	size := math.Abs(rate.Value)
	threshold, _ := newMargin(today, []lifecycle.Rate{rate}, target).threshold()
	reach := max(1.5*math.Abs(threshold-rate.Value), size/4)
	if math.IsNaN(threshold) || reach == 0 {
		reach = size
	}
	if size == 0 && rate.Max-rate.Min <= 1 || reach == 0 {
		reach = 1
	}
	from, to := rate.Value-reach, rate.Value+reach
	if rate.Range != nil {
		from, to = min(from, rate.Range[0]), max(to, rate.Range[1])
	}
	return Axis{rate.Name, rate.Label, rate.Value, max(from, rate.Min), min(to, rate.Max)}
}
