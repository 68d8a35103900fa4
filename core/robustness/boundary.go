package robustness

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/contour"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const mostContours = 8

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

// RegionRequest asks for boundaries in the plane of two rates.
type RegionRequest struct {
	Model   model.Model `json:"model"`
	Plane   [2]string   `json:"plane"`
	Targets []float64   `json:"targets"`
	// Family adds the first target's boundary at each value of a third rate.
	Family   *model.Family      `json:"family,omitempty"`
	Progress func(done float64) `json:"-"`
}

// RegionResult holds figures 2 and 3 of Deines et al. (2007). Points are [x, y].
type RegionResult struct {
	X       Axis      `json:"x"`
	Y       Axis      `json:"y"`
	Targets []Contour `json:"targets"`
	Family  []Contour `json:"family"`
	// FamilyLabel is the third rate's.
	FamilyLabel string `json:"familyLabel"`
	// Linear is the first target's boundary as today's sensitivities predict it. It is empty where there are none.
	Linear   [][][2]float64  `json:"linear"`
	Warnings []model.Warning `json:"warnings"`
}

// Contour is one boundary, with Curves and Safe as in a Boundary.
type Contour struct {
	// Value is the target, or in a family the third rate.
	Value  float64        `json:"value"`
	Curves [][][2]float64 `json:"curves"`
	Safe   [][][2]float64 `json:"safe"`
}

// SafeRegion traces several boundaries in one plane.
func SafeRegion(request RegionRequest) (RegionResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return RegionResult{}, err
	}
	rates, err := regionRates(today.Model, request)
	if err != nil {
		return RegionResult{}, err
	}
	p := newPlane(today, rates, request.Targets)
	result := RegionResult{X: p.x, Y: p.y, Family: []Contour{}, Linear: p.linear(request.Targets[0])}
	progress := report.Progress(request.Progress)
	total := float64(len(request.Targets))
	if request.Family != nil {
		total += float64(len(request.Family.Values))
	}
	for k, target := range request.Targets {
		curves, safe := p.trace(target)
		result.Targets = append(result.Targets, Contour{target, curves, safe})
		progress.At(float64(k+1) / total)
	}
	for k := 0; request.Family != nil && k < len(request.Family.Values); k++ {
		p.point[2] = request.Family.Values[k]
		curves, safe := p.trace(request.Targets[0])
		result.Family = append(result.Family, Contour{p.point[2], curves, safe})
		result.FamilyLabel = rates[2].Label
		progress.At(float64(len(request.Targets)+k+1) / total)
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

// regionRates checks a request, and gives the x, y and any family rate.
func regionRates(m *lifecycle.Model, request RegionRequest) ([]lifecycle.Rate, error) {
	if err := lifecycle.CheckCount(len(request.Targets), 1, mostContours, "targets", "the number of targets"); err != nil {
		return nil, err
	}
	for k, target := range request.Targets {
		if err := growth.CheckTarget(target, report.Path("targets", k)); err != nil {
			return nil, err
		}
	}
	rates, err := planeRates(m, request.Plane, "plane")
	if err != nil || request.Family == nil {
		return rates, err
	}
	third, err := readFamily(m, request.Family)
	if err != nil {
		return nil, err
	}
	if position(rates, third) >= 0 {
		return nil, report.Errorf(report.Duplicate, "family.rate", "%s is already an axis. Choose another third rate.", report.Quote(third.Label))
	}
	return append(rates, third), nil
}

// plane varies the first two of a surface's rates, and holds any other at its entry in point.
type plane struct {
	*growth.Today
	surface *growth.Surface
	x, y    Axis
	point   []float64
}

func newPlane(today *growth.Today, rates []lifecycle.Rate, targets []float64) plane {
	surface := growth.NewSurface(today.Model, rates)
	return plane{today, surface, axis(today, rates[0], targets), axis(today, rates[1], targets), surface.Today()}
}

func (p plane) trace(target float64) (curves, safe [][][2]float64) {
	steps := p.GridSteps()
	toGoal := margin{surface: p.surface, target: target, side: p.Goal}
	curves, safe = contour.Trace(search.Spaced(p.x.From, p.x.To, steps), search.Spaced(p.y.From, p.y.To, steps), func(x, y float64) float64 {
		p.point[0], p.point[1] = x, y
		return toGoal.at(p.point)
	})
	if len(curves) == 0 {
		p.Warnings.Note("no-boundary", "plane", "A boundary for λ = %s is missing, because λ does not cross it anywhere in the plane.", report.Number(target))
	}
	return curves, safe
}

func (p plane) linear(target float64) [][][2]float64 {
	slopes := p.Sensitivities(p.surface)
	curves, _ := contour.Trace([]float64{p.x.From, p.x.To}, []float64{p.y.From, p.y.To}, func(x, y float64) float64 {
		return p.Lambda + slopes[0]*(x-p.x.Today) + slopes[1]*(y-p.y.Today) - target
	})
	return curves
}

// axis frames today's value, the plausible range and the rate's own thresholds.
func axis(today *growth.Today, rate lifecycle.Rate, targets []float64) Axis {
	size := math.Abs(rate.Value)
	reach := 0.0
	for _, target := range targets {
		if threshold, _ := newMargin(today, []lifecycle.Rate{rate}, target).threshold(); !math.IsNaN(threshold) {
			reach = max(reach, 1.5*math.Abs(threshold-rate.Value), size/4)
		}
	}
	if reach == 0 {
		reach = size
	}
	if size == 0 && rate.Max-rate.Min <= 1 || reach == 0 {
		reach = 1
	}
	from, to := rate.Value-reach, rate.Value+reach
	if rate.Range != nil {
		from = min(from, rate.Range[0])
		to = max(to, rate.Range[1])
	}
	return Axis{rate.Name, rate.Label, rate.Value, max(from, rate.Min), min(to, rate.Max)}
}
