package robustness

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const mostSteps = 1001

// SweepRequest asks for λ on a grid.
type SweepRequest struct {
	Model model.Model `json:"model"`
	X     Steps       `json:"x"`
	// Y may be left out, to give a single row.
	Y        *Steps             `json:"y,omitempty"`
	Progress func(done float64) `json:"-"`
}

// Steps is evenly spaced values of one rate.
type Steps struct {
	Name string  `json:"name"`
	From float64 `json:"from"`
	To   float64 `json:"to"`
	// Steps counts the points, both ends included.
	Steps int `json:"steps"`
}

// SweepResult is λ at each point.
type SweepResult struct {
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
	// Lambda is indexed by y, then x. It is null where the matrix is not valid.
	Lambda   [][]*float64    `json:"lambda"`
	Warnings []model.Warning `json:"warnings"`
}

func readSteps(m *lifecycle.Model, steps Steps, path string) (lifecycle.Rate, []float64, error) {
	rate, err := m.ResolveOne(steps.Name, path+".name", "An axis is")
	if err != nil {
		return rate, nil, err
	}
	err = cmp.Or(rate.CheckValue(steps.From, path+".from"), rate.CheckValue(steps.To, path+".to"),
		lifecycle.CheckCount(steps.Steps, 1, mostSteps, path+".steps", "the number of steps"))
	if err != nil || steps.Steps == 1 {
		return rate, []float64{steps.From}, err
	}
	return rate, search.Spaced(steps.From, steps.To, steps.Steps), nil
}

// Sweep solves λ over one or two rates, each point starting from its neighbour.
func Sweep(request SweepRequest) (SweepResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return SweepResult{}, err
	}
	across, xs, err := readSteps(today.Model, request.X, "x")
	if err != nil {
		return SweepResult{}, err
	}
	result := SweepResult{X: xs, Y: []float64{}}
	rates := []lifecycle.Rate{across}
	rows := []float64{0}
	if request.Y != nil {
		up, ys, err := readSteps(today.Model, *request.Y, "y")
		if err != nil {
			return SweepResult{}, err
		}
		if up.Name == across.Name {
			return SweepResult{}, sameAxes(up, "y.name")
		}
		result.Y = ys
		rates = append(rates, up)
		rows = ys
	}
	if err := today.Afford(len(xs)*len(rows), "x.steps", "Use fewer steps"); err != nil {
		return SweepResult{}, err
	}
	surface := growth.NewSurface(today.Model, rates)
	point := make([]float64, 2)
	invalid := 0
	for j, y := range rows {
		values := make([]float64, len(xs))
		row := make([]*float64, len(xs))
		for step := range xs {
			i := step
			if j%2 == 1 { // turn back at the end of a row, to stay near the last solve
				i = len(xs) - 1 - step
			}
			point[0] = xs[i]
			point[1] = y
			values[i], row[i] = surface.LambdaAlong(point, step), &values[i]
			if math.IsNaN(values[i]) {
				row[i] = nil
				invalid++
			}
		}
		result.Lambda = append(result.Lambda, row)
		report.Progress(request.Progress).At(float64(j+1) / float64(len(rows)))
	}
	if invalid > 0 {
		today.Warnings.Note("invalid-points", "x", "There is no λ at %s, where a cell is negative or has no value.", report.Count(invalid, "point"))
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

// CurvesRequest names the rates to follow.
type CurvesRequest struct {
	Model    model.Model        `json:"model"`
	Vary     []string           `json:"vary"`
	Progress func(done float64) `json:"-"`
}

// CurvesResult is λ against each rate on its own, as in figure 1 of Deines et al. (2007).
type CurvesResult struct {
	Lambda   float64         `json:"lambda"`
	Rates    []Curve         `json:"rates"`
	Warnings []model.Warning `json:"warnings"`
}

// Curve covers a rate's whole range, or up to three times its value if it has no maximum.
type Curve struct {
	Name  string  `json:"name"`
	Label string  `json:"label"`
	Today float64 `json:"today"`
	// Points are [value, λ], leaving out values at which the matrix is not valid.
	Points [][2]float64 `json:"points"`
}

// RateCurves samples each range evenly, and more closely within 100% of today's value.
func RateCurves(request CurvesRequest) (CurvesResult, error) {
	today, rates, err := prepare(request.Model, 1, request.Vary)
	if err != nil {
		return CurvesResult{}, err
	}
	result := CurvesResult{Lambda: today.Lambda, Warnings: today.Warnings.List()}
	for r, rate := range rates {
		size := math.Abs(rate.Value)
		steps := today.GridSteps()
		from, to := span(rate)
		values := slices.Concat(search.Spaced(from, to, steps), search.Spaced(max(from, rate.Value-size), min(to, rate.Value+size), steps), []float64{rate.Value})
		slices.Sort(values)
		surface := growth.NewSurface(today.Model, rates[r:r+1])
		curve := Curve{rate.Name, rate.Label, rate.Value, [][2]float64{}}
		for _, value := range slices.CompactFunc(values, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*(to-from) }) {
			if lambda := surface.Lambda([]float64{value}); !math.IsNaN(lambda) {
				curve.Points = append(curve.Points, [2]float64{value, lambda})
			}
		}
		result.Rates = append(result.Rates, curve)
		report.Progress(request.Progress).At(float64(r+1) / float64(len(rates)))
	}
	return result, nil
}

// span is a rate's bounds, with a stand-in for a missing maximum.
func span(rate lifecycle.Rate) (from, to float64) {
	if math.IsInf(rate.Max, 0) {
		return rate.Min, rate.Value + cmp.Or(2*math.Abs(rate.Value), 1)
	}
	return rate.Min, rate.Max
}
