package robustness

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// LevelRequest asks how far a rate that managers set, such as a harvest, can go while other rates may be wrong.
type LevelRequest struct {
	Model  model.Model `json:"model"`
	Target float64     `json:"target"`
	Rate   string      `json:"rate"`
	// Vary names the rates that may be wrong. Rate itself is left out of them.
	Vary []string `json:"vary"`
	// Error is the relative error to tolerate in all of Vary at once.
	Error    float64            `json:"error"`
	Progress func(done float64) `json:"-"`
}

// LevelResult is the most extreme value of the rate that still meets the target in the direction of the goal.
type LevelResult struct {
	Label string  `json:"label"`
	Today float64 `json:"today"`
	// Limit is "most" if raising the rate works against the goal, so that Level is a ceiling, and "least" if a floor.
	Limit string `json:"limit" enum:"most,least"`
	// Level lies just on the safe side of the limit, so round a ceiling down and a floor up.
	// It is null if no value within bounds tolerates the error.
	Level *float64 `json:"level"`
	// Curve is [error, level], from no error to where no level is enough.
	Curve    [][2]float64    `json:"curve"`
	Warnings []model.Warning `json:"warnings"`
}

// leveller holds a margin whose last rate is set, and runs from the end that helps to the end that harms.
type leveller struct {
	margin
	levels []float64
	proven bool
}

// SafeLevel gives the level for one tolerated error, and its curve over all.
func SafeLevel(request LevelRequest) (LevelResult, error) {
	today, rates, err := prepare(request.Model, request.Target, request.Vary)
	if err != nil {
		return LevelResult{}, err
	}
	rate, err := today.ResolveOne(request.Rate, "rate", "The rate to set is")
	if err != nil {
		return LevelResult{}, err
	}
	if err := lifecycle.CheckAmount(request.Error, "error", "the tolerated error"); err != nil {
		return LevelResult{}, err
	}
	rates = slices.DeleteFunc(rates, func(other lifecycle.Rate) bool { return other.Name == rate.Name })
	l := newLeveller(goalMargin(today, rates, []lifecycle.Rate{rate}, request.Target), rate)
	result := LevelResult{Label: rate.Label, Today: rate.Value, Limit: "most", Level: report.Optional(l.level(request.Error)), Curve: [][2]float64{}}
	if l.levels[0] > l.levels[len(l.levels)-1] {
		result.Limit = "least"
	}
	possible := func(e float64) bool {
		return slices.ContainsFunc(l.levels, func(level float64) bool { return l.worst(level, e) > 0 })
	}
	if most := max(0.5, min(1, 1.5*request.Error)); possible(0) {
		if !possible(most) {
			most = search.Edge(1e-5, possible, 0, most)
		}
		const points = 25
		for k, e := range search.Spaced(0, most, points) {
			if level := l.level(e); !math.IsNaN(level) {
				result.Curve = append(result.Curve, [2]float64{e, level})
			}
			report.Progress(request.Progress).At(float64(k+1) / points)
		}
	}
	if result.Level == nil {
		today.Warnings.Note("no-safe-level", "error", "No value of %s within its bounds meets the target under this much error.", report.Quote(rate.Label))
	}
	if !l.proven {
		noteSearched(today)
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

func newLeveller(m margin, rate lifecycle.Rate) *leveller {
	l := &leveller{margin: m, proven: true}
	from, to := span(rate)
	l.levels = append(search.Spaced(from, to, 13), rate.Value)
	for far := 4 * (to - from); math.IsInf(rate.Max, 0) && far < 1e6*(to-from); far *= 4 {
		l.levels = append(l.levels, from+far)
	}
	slices.Sort(l.levels)
	l.levels = slices.DeleteFunc(l.levels, func(level float64) bool { return math.IsNaN(l.worst(level, 0)) })
	if l.worst(l.levels[0], 0) < l.worst(l.levels[len(l.levels)-1], 0) {
		slices.Reverse(l.levels)
	}
	return l
}

// worst is the least margin at one level, under an error in the other rates.
func (l *leveller) worst(level, e float64) float64 {
	l.centre[l.varied] = level
	if e == 0 {
		return l.at(l.centre)
	}
	_, least, proven := l.lowest(l.box(e), l.centre)
	l.proven = l.proven && proven
	return least
}

// level comes in from the harmful end, so that it finds the most extreme value even if λ is not monotone.
func (l *leveller) level(e float64) float64 {
	beyond := math.NaN()
	for k, level := range slices.Backward(l.levels) {
		here := l.worst(level, e)
		if here > 0 && k+1 < len(l.levels) {
			level, _ = search.CrossingWithin(1e-10, func(level float64) float64 { return l.worst(level, e) }, level, here, l.levels[k+1], beyond)
		}
		beyond = here
		if here > 0 {
			return level
		}
	}
	return math.NaN()
}
