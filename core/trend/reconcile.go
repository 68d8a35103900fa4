package trend

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/series"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// The search for a factor starts with a change of 5%, and doubles its logarithm up to about five-hundredfold.
const (
	firstChange = 0.05
	doublings   = 8
)

var stepsInYear = map[string]float64{"day": 365.25, "week": 365.25 / 7, "month": 12, "year": 1}

// ReconcileRequest holds a model with a history.
type ReconcileRequest struct {
	Model model.Model `json:"model"`
	// CountError is that of the history's counts. It is estimated if left out.
	CountError *float64 `json:"countError,omitempty"`
	// Rate is the one to scale, named as an effect's target is. "[survival]" and "[fecundity]" scale every stage's alike.
	Rate string `json:"rate,omitempty"`
}

// ReconcileResult sets the model's growth beside that of its history.
type ReconcileResult struct {
	Estimate
	// Lambda is the model's own growth over a year.
	Lambda float64 `json:"lambda"`
	// Agrees is true when that is within GrowthInterval or, if the fit is crowded, its like at the count where the rates hold.
	Agrees bool `json:"agrees"`
	// Match is null if no rate was named, or if no possible value of it gives the growth.
	Match    *Match          `json:"match"`
	Warnings []model.Warning `json:"warnings"`
}

// Match is the model with one rate scaled, so that it grows as its history does, or as was stated.
type Match struct {
	Factor float64     `json:"factor"`
	Model  model.Model `json:"model"`
}

// Reconcile says whether a model grows as its history does, and scales a rate so that it would.
func Reconcile(request ReconcileRequest) (ReconcileResult, error) {
	source := request.Model
	today, err := growth.Solve(source)
	if err != nil {
		return ReconcileResult{}, err
	}
	var warnings report.Warnings
	history := series.HistoryOf(source)
	history.CountError = request.CountError
	if err := lifecycle.CheckError(*cmp.Or(request.CountError, new(0.0)), "countError", "the error of a count"); err != nil {
		return ReconcileResult{}, err
	}
	fitted, err := series.Fit(history, &warnings)
	if err != nil {
		return ReconcileResult{}, err
	}
	e := fitted.Estimate
	steps := 1.0
	if step := source.TimeStep; step != nil {
		steps = stepsInYear[step.Unit] / step.Length
	}
	result := ReconcileResult{Estimate: e, Lambda: min(math.Pow(today.Lambda, steps), lifecycle.MaxNumber)}
	counted, low, high := growthAt(e, ratesHoldAt(today.Model, e))
	result.Agrees = result.Lambda >= low && result.Lambda <= high
	if request.Rate != "" {
		result.Match, err = matchRate(source, today, request.Rate, math.Pow(counted, 1/steps), &warnings)
	}
	result.Warnings = warnings.List()
	return result, err
}

// ratesHoldAt is the count at which a model's λ is taken. With no counts it is the last of its history.
func ratesHoldAt(m *lifecycle.Model, e Estimate) float64 {
	if m.Crowding.IsGradual() {
		return m.Crowding.At
	}
	return cmp.Or(m.Count(m.Everyone()), e.Estimates[len(e.Estimates)-1])
}

// growthAt is what a series says of growth at a count. For a crowded one, the ends of both intervals bound it.
func growthAt(e Estimate, count float64) (growth, low, high float64) {
	if e.Capacity == nil {
		return e.Growth, e.GrowthInterval[0], e.GrowthInterval[1]
	}
	curve := func(sparse, capacity float64) float64 { return math.Pow(sparse, 1-count/capacity) }
	low = math.Inf(1)
	for _, sparse := range e.SparseGrowthInterval {
		low = min(low, curve(sparse, e.CapacityInterval[0]))
		high = max(high, curve(sparse, e.CapacityInterval[1]))
	}
	return curve(*e.SparseGrowth, *e.Capacity), low, high
}

// ScaleRequest asks for a model with a stated λ.
type ScaleRequest struct {
	Model model.Model `json:"model"`
	// Lambda is the growth over one step.
	Lambda float64 `json:"lambda"`
	// Rate is the one to scale, as in ReconcileRequest.
	Rate string `json:"rate"`
}

// ScaleResult holds the scaled model.
type ScaleResult struct {
	// Match is null if no possible value of the rate gives that λ.
	Match    *Match          `json:"match"`
	Warnings []model.Warning `json:"warnings"`
}

// ScaleTo scales a rate so that the model has a stated λ.
func ScaleTo(request ScaleRequest) (ScaleResult, error) {
	today, err := growth.Solve(request.Model)
	if err = cmp.Or(err, growth.CheckTarget(request.Lambda, "lambda")); err != nil {
		return ScaleResult{}, err
	}
	var warnings report.Warnings
	found, err := matchRate(request.Model, today, request.Rate, request.Lambda, &warnings)
	return ScaleResult{found, warnings.List()}, err
}

func matchRate(source model.Model, today *growth.Today, rate string, target float64, warnings *report.Warnings) (*Match, error) {
	rates, err := today.Resolve(rate, "rate", "The rate to scale is")
	if err != nil {
		return nil, err
	}
	found := match(scaling{source, today.Model, rates}, today.Lambda, target)
	warnOfMatch(source, found, warnings)
	return found, nil
}

// match finds the factor nearest to 1 that gives a λ. It solves the rewritten model itself, so the match holds when it is used.
func match(s scaling, lambda, target float64) *Match {
	side := math.Copysign(1, target-lambda)
	short := func(logFactor float64) float64 { return side * (target - s.lambda(math.Exp(logFactor))) }
	directions := []float64{side, -side} // a rate such as a harvest lowers λ as it rises
	var reached [2]float64
	for doubling := range doublings {
		for d, direction := range directions {
			if math.IsNaN(reached[d]) {
				continue
			}
			next := direction * math.Ldexp(firstChange, doubling)
			left := short(next)
			if left > 0 {
				reached[d] = next
				continue
			}
			_, found := search.CrossingWithin(1e-7, short, reached[d], short(reached[d]), next, left)
			if !math.IsNaN(short(found)) {
				return &Match{math.Exp(found), s.by(math.Exp(found))}
			}
			reached[d] = math.NaN() // the rate met a bound first
		}
	}
	return nil
}

func warnOfMatch(source model.Model, found *Match, warnings *report.Warnings) {
	switch {
	case found == nil:
		warnings.Note("no-match", "rate", "No possible value of this rate gives that growth. Choose another.")
	case len(source.Observations) > 0:
		warnings.Caution("match-observations", "model.observations", "Futures draw their years from the observed matrices, whose numbers this does not scale.")
	case len(source.Catastrophes) > 0:
		warnings.Caution("match-catastrophes", "model.catastrophes", "λ leaves out catastrophes. If the growth to be matched includes any, matching would count them twice.")
	case len(source.Arrivals) > 0:
		warnings.Caution("match-arrivals", "model.arrivals", "λ leaves out arrivals. If the growth to be matched includes them, matching would count them twice.")
	case source.Crowding != nil:
		warnings.Caution("match-crowding", "model.crowding", "λ is at one count. If the growth to be matched was at another, crowding may explain the difference.")
	}
}
