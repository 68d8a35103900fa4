// Package robustness says how wrong the rates can be before λ crosses a target (Deines et al. 2007).
// It works on the dominant root itself, since det(I − A) = 0 can hold where λ is not 1.
package robustness

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const maxVaried = 200

// Request names the rates that may be wrong.
type Request struct {
	Model model.Model `json:"model"`
	// Target is the λ that matters.
	Target float64 `json:"target"`
	// Vary names rates as an effect's targets do.
	Vary []string `json:"vary"`
}

// Result measures the distance from today's rates to the target.
type Result struct {
	Lambda float64 `json:"lambda"`
	// Met is true when today's λ is at the target, or beyond it in the direction of the goal.
	Met        bool        `json:"met"`
	Thresholds []Threshold `json:"thresholds"`
	// Radius is the largest relative error in all the varied rates at once, within bounds, that keeps λ on today's
	// side of the target. It is null if no error crosses the target.
	Radius *float64 `json:"radius"`
	// RadiusProven is true when λ is provably monotone in every varied rate within the radius.
	// Otherwise the worst case comes from a search, and the true radius could be smaller.
	RadiusProven bool `json:"radiusProven"`
	// Leading names the two varied rates with the largest elasticities, or the only one.
	Leading []string `json:"leading"`
	// Boundary is null unless exactly two rates vary.
	Boundary *Boundary       `json:"boundary"`
	Warnings []model.Warning `json:"warnings"`
}

// Threshold is how far one rate can move.
type Threshold struct {
	Name  string  `json:"name"`
	Label string  `json:"label"`
	Today float64 `json:"today"`
	// Value is the nearest value within bounds at which this rate alone reaches the target, or null.
	Value *float64 `json:"value"`
	// Change is (value − today)/|today|. It is null when value is, or when today is 0.
	Change *float64 `json:"change"`
	// Worst is this rate's value in the combination that reaches the target at the radius.
	Worst *float64 `json:"worst"`
}

// Analyze finds each rate's threshold, the joint radius and the boundary in a plane.
func Analyze(request Request) (Result, error) {
	today, rates, err := prepare(request.Model, request.Target, request.Vary)
	if err != nil {
		return Result{}, err
	}
	result := Result{Lambda: today.Lambda, Met: today.Meets(today.Lambda, request.Target)}
	result.Thresholds = thresholds(today, rates, request.Target)
	joint := newMargin(today, rates, request.Target).radius(result.Thresholds)
	result.Radius = report.Optional(joint.radius)
	result.RadiusProven = joint.proven
	for r, value := range joint.worst {
		result.Thresholds[r].Worst = report.Optional(value)
	}
	warnOfRadius(today, rates, joint)
	for _, rate := range mostElastic(today, rates) {
		result.Leading = append(result.Leading, rate.Name)
	}
	if len(rates) == 2 {
		p := newPlane(today, rates, []float64{request.Target})
		curves, safe := p.trace(request.Target)
		result.Boundary = &Boundary{p.x, p.y, curves, safe}
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

func prepare(source model.Model, target float64, vary []string) (*growth.Today, []lifecycle.Rate, error) {
	today, err := growth.Solve(source)
	if err != nil {
		return nil, nil, err
	}
	rates, err := readQuestion(today, target, vary)
	return today, rates, err
}

// readQuestion checks the target, and gives the rates to vary.
func readQuestion(today *growth.Today, target float64, vary []string) ([]lifecycle.Rate, error) {
	if err := growth.CheckTarget(target, "target"); err != nil {
		return nil, err
	}
	rates, err := varied(today.Model, vary, "vary")
	return rates, cmp.Or(err, today.Afford(200+50*len(rates), "vary", "Vary fewer rates"))
}

func varied(m *lifecycle.Model, names []string, path string) ([]lifecycle.Rate, error) {
	if len(names) == 0 {
		return nil, report.Errorf(report.Missing, path, "No rates are chosen to vary. Name at least one.")
	}
	var rates []lifecycle.Rate
	for i, name := range names {
		found, err := m.Resolve(name, report.Path(path, i), "The rates to vary include")
		if err != nil {
			return nil, err
		}
		if len(rates)+len(found) > maxVaried {
			return nil, report.Errorf(report.TooLarge, path, "More than %d rates are chosen to vary, which is the limit. Choose fewer.", maxVaried)
		}
		for _, rate := range found {
			if position(rates, rate) >= 0 {
				return nil, report.Errorf(report.Duplicate, report.Path(path, i), "The rates to vary include %s twice. Remove one.", report.Quote(rate.Label))
			}
			rates = append(rates, rate)
		}
	}
	return rates, nil
}

// mostElastic keeps the two rates with the largest elasticities, in the order given.
func mostElastic(today *growth.Today, rates []lifecycle.Rate) []lifecycle.Rate {
	if len(rates) <= 2 {
		return rates
	}
	weights := today.Sensitivities(growth.NewSurface(today.Model, rates))
	order := make([]int, len(rates))
	for r, rate := range rates {
		weights[r] = -math.Abs(weights[r] * rate.Value)
	}
	floats.ArgsortStable(weights, order)
	return []lifecycle.Rate{rates[min(order[0], order[1])], rates[max(order[0], order[1])]}
}

func planeRates(m *lifecycle.Model, names [2]string, path string) ([]lifecycle.Rate, error) {
	rates := make([]lifecycle.Rate, 2)
	for i, name := range names {
		var err error
		rates[i], err = m.ResolveOne(name, report.Path(path, i), "An axis is")
		if err != nil {
			return nil, err
		}
	}
	if rates[0].Name == rates[1].Name {
		return nil, sameAxes(rates[0], path)
	}
	return rates, nil
}

func sameAxes(rate lifecycle.Rate, path string) error {
	return report.Errorf(report.Duplicate, path, "Both axes are %s. Choose two different rates.", report.Quote(rate.Label))
}

func thresholds(today *growth.Today, rates []lifecycle.Rate, target float64) []Threshold {
	var found []Threshold
	var none, unsure, impossible []string
	for r, rate := range rates {
		margin := newMargin(today, rates[r:r+1], target)
		value, proven := margin.threshold()
		found = append(found, Threshold{
			Name: rate.Name, Label: rate.Label, Today: rate.Value,
			Value: report.Optional(value), Change: report.Optional((value - rate.Value) / math.Abs(rate.Value)),
		})
		if !proven {
			unsure = append(unsure, rate.Label)
		}
		if math.IsNaN(value) {
			none = append(none, rate.Label)
		} else if margin.surface.Overflows([]float64{value}) {
			impossible = append(impossible, rate.Label)
		}
	}
	if len(none) > 0 {
		today.Warnings.Note("no-threshold", "vary", "There is no threshold for %s: no value within bounds gives λ = %s on its own.", report.Names(none), report.Number(target))
	}
	if len(unsure) > 0 {
		today.Warnings.Note("threshold-searched", "vary", "λ rises and falls with %s too finely to rule out a nearer threshold than the one found.", report.Names(unsure))
	}
	if len(impossible) > 0 {
		today.Warnings.Caution("threshold-impossible", "vary", "At the threshold for %s, a stage's survival would be above 1, so it cannot really be reached. Set a tighter bound on the rate.", report.Names(impossible))
	}
	return found
}

func warnOfRadius(today *growth.Today, rates []lifecycle.Rate, joint worstCase) {
	var zeros []string
	for _, rate := range rates {
		if rate.Value == 0 {
			zeros = append(zeros, rate.Label)
		}
	}
	if len(zeros) > 0 {
		today.Warnings.Note("zero-rate", "vary", "A percentage error leaves a rate of 0 unchanged, so the joint error does not cover %s.", report.Names(zeros))
	}
	if math.IsNaN(joint.radius) {
		today.Warnings.Note("no-radius", "vary", "No joint error in these rates, within their bounds, takes λ across the target.")
	} else if growth.NewSurface(today.Model, rates).Overflows(joint.worst) {
		today.Warnings.Caution("radius-impossible", "vary", "The combination that reaches the target has a stage's survival above 1, so the true joint error is larger than shown.")
	}
	if !joint.proven {
		noteSearched(today)
	}
}

func noteSearched(today *growth.Today) {
	today.Warnings.Note("radius-searched", "vary", "Some of these rates raise one cell and lower another, so the worst combination was found by search, not proof.")
}
