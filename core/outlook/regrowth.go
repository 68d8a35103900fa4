package outlook

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// curvePoints draw the curve smoothly. It runs a little past the capacity, or past today's count if that is more.
	curvePoints = 60
	curveReach  = 1.15
	// nearlyNone is the share of the curve's reach that stands for a sparse population.
	nearlyNone = 1e-9
	// narrowings of the best level each keep two thirds of the stretch, which leaves a millionth of it.
	narrowings = 35
)

// RegrowthRequest holds a crowded model.
type RegrowthRequest struct {
	Model model.Model `json:"model"`
	// Count asks what must be taken at each step for the total to come back to so many.
	Count *float64 `json:"count,omitempty"`
}

// RegrowthResult is growth against numbers (the density-dependence curve), at today's conditions, with no action and no arrivals.
type RegrowthResult struct {
	// Curve is from the fewest. Its first point stands for a sparse population.
	Curve []Held `json:"curve"`
	// Today is at today's total.
	Today Held `json:"today"`
	// Capacity is the total at which growth stops. It is null if it never does.
	Capacity *float64 `json:"capacity"`
	// LargestTake is the point with the greatest Take: the maximum sustainable yield. It is null without a capacity.
	LargestTake *Held `json:"largestTake"`
	// Holding is the point that grows back to Count. It is null without one, or if none would have to be taken.
	Holding  *Held           `json:"holding"`
	Warnings []model.Warning `json:"warnings"`
}

// Held is a population that is cut back to one total at every step, in all stages alike.
type Held struct {
	Left float64 `json:"left"`
	// Growth is the factor by which those that are left grow in a step, and Take what that adds: (Growth − 1) × Left.
	Growth float64 `json:"growth"`
	Take   float64 `json:"take"`
}

// Regrowth follows the growth of a crowded population from very few to beyond its capacity.
func Regrowth(request RegrowthRequest) (RegrowthResult, error) {
	m, err := lifecycle.Compile(request.Model)
	count := *cmp.Or(request.Count, new(0.0))
	if err = cmp.Or(err, lifecycle.CheckAmount(count, "count", "the count to hold")); err != nil {
		return RegrowthResult{}, err
	}
	if m.Crowding == nil && !slices.ContainsFunc(m.Drivers(), func(driver lifecycle.Driver) bool { return driver.Group != nil }) {
		return RegrowthResult{}, report.Errorf(report.Missing, "model.crowding", "No rate depends on numbers. Say how many the habitat holds.")
	}
	if len(m.Arrivals) > 0 {
		m.Warnings.Note(growth.Closed, growth.ClosedPath, "This leaves out arrivals from outside, which can be taken as well.")
	}
	today := m.Count(m.Everyone())
	m.Actions, m.Record, m.Arrivals = nil, nil, nil
	if today == 0 { // the step needs some to start from, and the curve does not depend on how many
		m.Population = slices.Repeat([]float64{1}, m.Size())
	}
	system, err := dynamics.New(m, dynamics.Variety{})
	if err != nil {
		return RegrowthResult{}, err
	}
	result := RegrowthResult{Capacity: capacityOf(system), Warnings: m.Warnings.List()}
	reach := curveReach * max(*cmp.Or(result.Capacity, new(2*m.Scale())), today)
	growthAt := system.GrowthWhenHeld()
	held := func(left float64) Held {
		factor := growthAt(max(left, nearlyNone*reach))
		return Held{left, factor, (factor - 1) * left}
	}
	for _, left := range search.Spaced(0, reach, curvePoints) {
		if point := held(left); point.Growth < lifecycle.MaxNumber {
			result.Curve = append(result.Curve, point)
		}
	}
	result.Today = held(today)
	if len(result.Curve) == 0 || !(result.Today.Growth < lifecycle.MaxNumber) {
		return RegrowthResult{}, report.Errorf(report.BadFormula, "model.matrix", "A cell's formula has no value at some counts. Look for a division by zero, and keep it in range with min or max.")
	}
	if result.Capacity != nil {
		result.LargestTake = largestTake(result.Curve, held)
	}
	fallsShort := func(left float64) bool { return left*held(left).Growth < count }
	if count > 0 && held(count).Take > 0 && fallsShort(0) {
		result.Holding = new(held(search.Edge(nearlyNone, fallsShort, 0, count)))
	}
	return result, nil
}

// capacityOf is the greatest total that a step leaves as it is.
func capacityOf(system *dynamics.System) *float64 {
	if c := system.Crowding; c.IsGradual() {
		return &c.Capacity
	}
	points, _ := system.FixedPoints()
	if len(points) == 0 {
		return nil
	}
	return new(floats.Sum(points[len(points)-1].Counts))
}

// largestTake closes in between the neighbours of a curve's best point. It is nil if none can be spared at any level.
func largestTake(curve []Held, held func(left float64) Held) *Held {
	byTake := func(a, b Held) int { return cmp.Compare(a.Take, b.Take) }
	best := slices.MaxFunc(curve, byTake)
	if !(best.Take > 0) {
		return nil
	}
	at := slices.Index(curve, best)
	low, high := curve[max(at-1, 0)].Left, curve[min(at+1, len(curve)-1)].Left
	for range narrowings {
		third := (high - low) / 3
		if held(low+third).Take < held(high-third).Take {
			low += third
		} else {
			high -= third
		}
	}
	return new(slices.MaxFunc([]Held{best, held(low)}, byTake))
}
