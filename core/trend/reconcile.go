package trend

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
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
	// Agrees is true when that is within GrowthInterval.
	Agrees bool `json:"agrees"`
	// Match is null if no rate was named, or if no possible value of it gives the growth.
	Match    *Match          `json:"match"`
	Warnings []model.Warning `json:"warnings"`
}

// Match is the model with one rate scaled, so that it grows as its history does.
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
	e, err := estimate(Request{Rows: source.History, CountError: request.CountError, Seen: source.Seen}, "model.history", &warnings)
	if err != nil {
		return ReconcileResult{}, err
	}
	steps := 1.0
	if step := source.TimeStep; step != nil {
		steps = stepsInYear[step.Unit] / step.Length
	}
	result := ReconcileResult{Estimate: e, Lambda: min(math.Pow(today.Lambda, steps), lifecycle.MaxNumber)}
	result.Agrees = result.Lambda >= e.GrowthInterval[0] && result.Lambda <= e.GrowthInterval[1]
	if request.Rate != "" {
		rates, err := today.Resolve(request.Rate, "rate", "The rate to scale is")
		if err != nil {
			return ReconcileResult{}, err
		}
		result.Match = match(scaling{source, today.Model, rates}, today.Lambda, math.Pow(e.Growth, 1/steps))
		warnOfMatch(source, result.Match, &warnings)
	}
	result.Warnings = warnings.List()
	return result, nil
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
		warnings.Note("no-match", "rate", "No possible value of this rate gives the growth of the counts. Choose another.")
	case len(source.Observations) > 0:
		warnings.Caution("match-observations", "model.observations", "Futures draw their years from the observed matrices, whose numbers this does not scale.")
	case len(source.Catastrophes) > 0:
		warnings.Caution("match-catastrophes", "model.catastrophes", "λ leaves out catastrophes. If one struck during the series, matching would count it twice.")
	case source.Crowding != nil:
		warnings.Caution("match-crowding", "model.crowding", "λ is at today's numbers. If the series was at other numbers, crowding may explain the difference.")
	}
}
