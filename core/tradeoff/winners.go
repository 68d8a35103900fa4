package tradeoff

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/contour"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// MapRequest varies two rates or costs.
type MapRequest struct {
	Model model.Model   `json:"model"`
	X     model.MapAxis `json:"x"`
	Y     model.MapAxis `json:"y"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// MapResult says which action would be the most efficient if today's values were those of each point.
// A cost axis is in the units of the action's own quote, so yearly for a yearly action.
type MapResult struct {
	X        Axis            `json:"x"`
	Y        Axis            `json:"y"`
	Actions  []Territory     `json:"actions"`
	Warnings []model.Warning `json:"warnings"`
}

// Territory is where one action wins.
type Territory struct {
	Name string `json:"name"`
	// Share is its fraction of the map, with costs on a log scale.
	Share    float64        `json:"share"`
	Outlines [][][2]float64 `json:"outlines"`
	// Centre is a point well inside it, or null if it wins nowhere.
	Centre *[2]float64 `json:"centre"`
}

// dimension is a map's axis: a rate, or if action ≥ 0 that action's cost, which is spaced by its log.
type dimension struct {
	Axis
	rate   lifecycle.Rate
	action int
}

func (d dimension) at(fraction float64) float64 {
	if d.action >= 0 {
		return d.From * math.Pow(d.To/d.From, fraction)
	}
	return d.From + (d.To-d.From)*fraction
}

func readDimension(m *lifecycle.Model, given model.MapAxis, path string) (d dimension, err error) {
	if (given.Rate == "") == (given.Cost == "") {
		return d, report.Errorf(report.Malformed, path, "The %s axis must name either a rate or an action's cost.", path)
	}
	low := 1 / lifecycle.MaxNumber
	high := lifecycle.MaxNumber
	if given.Cost != "" {
		d.action, err = m.Action(given.Cost, path+".cost")
		if err != nil {
			return d, err
		}
		cost := m.Actions[d.action].Quote
		d.Axis = Axis{"Cost of " + given.Cost, cost, max(low, cost/16), min(high, cost*16)}
	} else {
		d.rate, err = m.ResolveOne(given.Rate, path+".rate", "An axis is")
		if err != nil {
			return d, err
		}
		size := cmp.Or(math.Abs(d.rate.Value), 1)
		low = d.rate.Min
		high = min(d.rate.Max, high)
		d.action = -1
		d.Axis = Axis{d.rate.Label, d.rate.Value, max(low, d.rate.Value-size), min(high, d.rate.Value+3*size)}
	}
	d.From, d.To = *cmp.Or(given.From, &d.From), *cmp.Or(given.To, &d.To)
	if !(low <= d.From && d.From < d.To && d.To <= high) {
		return d, report.Errorf(report.OutOfRange, path, "The axis for %s runs from %s to %s. It must rise, and stay within the bounds.",
			report.Quote(d.Label), report.Number(d.From), report.Number(d.To))
	}
	return d, nil
}

// WinnerMap generalizes figures 1, 3 and 4 of Baxter et al. (2006) to any actions, rates and prices.
func WinnerMap(request MapRequest) (MapResult, error) {
	today, err := growth.Priced(request.Model, request.Over)
	if err != nil {
		return MapResult{}, err
	}
	var axes [2]dimension
	var extra []lifecycle.Rate
	for i, given := range []model.MapAxis{request.X, request.Y} {
		axes[i], err = readDimension(today.Model, given, "xy"[i:i+1])
		if err != nil {
			return MapResult{}, err
		}
		if axes[i].action < 0 {
			extra = append(extra, axes[i].rate)
		}
	}
	if axes[0].action == axes[1].action && axes[0].rate.Name == axes[1].rate.Name {
		return MapResult{}, report.Errorf(report.Duplicate, "y", "Both axes are %s. Choose two different ones.", report.Quote(axes[0].Label))
	}
	response, err := spending.NewResponse(today.Model, today.Actions, extra...)
	if err != nil {
		return MapResult{}, err
	}
	m := winnerMap{response, today.Goal, axes, map[[2]float64][]float64{}}
	// The rim is left out: there a rate is at its bound, or λ is 0.
	grid := search.Spaced(1e-4, 1-1e-4, today.GridSteps())
	result := MapResult{X: axes[0].Axis, Y: axes[1].Axis}
	covered := 0.0
	for a := range today.Actions {
		result.Actions = append(result.Actions, m.territory(a, grid))
		covered += result.Actions[a].Share
		report.Progress(request.Progress).At(float64(a+1) / float64(len(today.Actions)))
	}
	if covered < 0.999 {
		today.Warnings.Note("no-winner", "x", "Where the map is blank, no one action is best: they tie, none serves the goal, or the matrix is not valid.")
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

type winnerMap struct {
	*spending.Response
	goal  float64
	axes  [2]dimension
	known map[[2]float64][]float64
}

// efficiencies takes a point as fractions of the axes.
func (m winnerMap) efficiencies(point [2]float64) []float64 {
	if known, ok := m.known[point]; ok {
		return known
	}
	base := m.Surface.Today()
	found := make([]float64, len(m.Actions))
	for i, d := range m.axes {
		if d.action < 0 {
			base[m.Position(d.rate.Name)] = d.at(point[i])
		}
	}
	scenario := m.Scenario(base, nil)
	m.Efficiencies(&scenario, m.goal, make([]float64, len(found)), found)
	for i, d := range m.axes {
		if d.action >= 0 {
			found[d.action] *= m.Actions[d.action].Cost.Mid() / m.Actions[d.action].CostAt(d.at(point[i]))
		}
	}
	m.known[point] = found
	return found
}

// lead is positive where action a serves the goal and beats every other.
func (m winnerMap) lead(a int, x, y float64) float64 {
	efficiencies := m.efficiencies([2]float64{x, y})
	rival := 0.0
	for b, efficiency := range efficiencies {
		if b != a {
			rival = max(rival, efficiency)
		}
	}
	return (efficiencies[a]-rival)/(math.Abs(efficiencies[a])+rival) - 1e-12
}

func (m winnerMap) territory(a int, grid []float64) Territory {
	t := Territory{Name: m.Actions[a].Name}
	_, t.Outlines = contour.Trace(grid, grid, func(x, y float64) float64 { return m.lead(a, x, y) })
	t.Share = contour.Area(t.Outlines) / math.Pow(grid[len(grid)-1]-grid[0], 2)
	deepest := 0.0
	for _, x := range grid {
		for _, y := range grid {
			if m.lead(a, x, y) > 0 {
				if depth := contour.Distance(t.Outlines, x, y); depth >= deepest {
					deepest = depth
					t.Centre = &[2]float64{m.axes[0].at(x), m.axes[1].at(y)}
				}
			}
		}
	}
	for _, outline := range t.Outlines {
		for k, point := range outline {
			outline[k] = [2]float64{m.axes[0].at(point[0]), m.axes[1].at(point[1])}
		}
	}
	return t
}
