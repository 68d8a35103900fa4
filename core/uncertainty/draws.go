// Package uncertainty makes plans on the exact λ when rates, costs and effects are all uncertain, and says which of
// them is most worth measuring.
package uncertainty

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request is a budget and a target, under every range in the model.
type Request struct {
	Model  model.Model `json:"model"`
	Budget float64     `json:"budget"`
	Target float64     `json:"target"`
	// Spread, if given, replaces the rates' own ranges: every rate is then within this fraction of its value, or
	// less on both sides where a bound or a survival of 1 is nearer.
	// That covers parameters and numeric cells or, in a model with fecundity marked and no parameters, stage rates.
	Spread *float64 `json:"spread,omitempty"`
	// Samples is the number of draws on which results are judged; 10,000 if left out.
	Samples *int `json:"samples,omitempty"`
	// Seed fixes the draws; 1 if left out.
	Seed *int `json:"seed,omitempty"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// world draws scenarios, and gives λ in each.
type world struct {
	*spending.Problem
	doubt     *doubt.Doubt
	limits    growth.Checker
	target    float64
	budget    float64
	samples   int
	seed      uint64
	pointPlan []float64         // the best efforts at the point estimates
	point     *spending.Problem // at those estimates
	trial     []float64
}

const fewer = "Use fewer samples, or fewer stages"

// newWorld is for an analysis that will judge so many plans on each sample.
func newWorld(request Request, mostSamples, plans int) (*world, error) {
	today, err := growth.Priced(request.Model, request.Over)
	if err != nil {
		return nil, err
	}
	w := &world{target: request.Target, budget: request.Budget, samples: *cmp.Or(request.Samples, new(10000)), seed: uint64(*cmp.Or(request.Seed, new(1)))}
	if err := cmp.Or(lifecycle.CheckAmount(w.budget, "budget", "the budget"), growth.CheckTarget(w.target, "target"),
		lifecycle.CheckCount(w.samples, 100, mostSamples, "samples", "the number of samples")); err != nil {
		return nil, err
	}
	point, err := spending.NewProblem(today, today.Actions)
	if err != nil {
		return nil, err
	}
	w.doubt, err = doubt.OfGrowth(today.Model, request.Spread)
	if err != nil {
		return nil, err
	}
	// Each sample's inputs and outcomes may be kept.
	solves := plans*w.samples + 100*min(w.samples, mostFitted)
	inputs := len(w.doubt.Inputs)
	if allowed := 3e7 / (inputs + 3*plans); w.samples > allowed {
		return nil, report.Errorf(report.TooLarge, "samples", "%d samples of %s are too many. Use at most %d, or make fewer numbers uncertain.", w.samples, report.Count(inputs, "uncertain number"), allowed)
	}
	if err := today.Afford(solves, "samples", fewer); err != nil {
		return nil, err
	}
	w.Problem, _ = spending.NewLenientProblem(today, today.Actions, w.doubt.Rates...) // the model has actions
	w.limits = w.Open()
	if len(w.doubt.Inputs) == 0 {
		today.Warnings.Caution("no-ranges", "model", "No rate, cost or effect has a range, so the outcome is taken as certain. Give ranges, or a spread for every rate.")
	}
	w.pointPlan = point.Trim(point.Best(w.budget, spending.Thorough, nil)).Efforts
	w.trial = make([]float64, len(w.Actions))
	w.point = point
	return w, nil
}

// The streams of draws on which plans are fitted and judged are separate.
const (
	fitting = iota
	judging
)

// draw visits count scenarios. A draw that makes an impossible matrix is replaced.
func (w *world) draw(purpose uint64, count int, visit func(k int, scenario spending.Scenario)) error {
	d := w.doubt
	base := w.Surface.Today()
	stream := d.Stream(2*w.seed + purpose)
	positions := make([]int, len(d.Rates))
	for r, rate := range d.Rates {
		positions[r] = w.Position(rate.Name)
	}
	possible := func() bool {
		for r, k := range positions {
			base[k] = d.Values[r]
		}
		return w.limits.Broken(base) < 0 && !math.IsNaN(w.Surface.Lambda(base))
	}
	for k := range count {
		if err := stream.Next(possible); err != nil {
			return err
		}
		visit(k, w.Scenario(base, func(a, e int) float64 { return d.Changes[a][e] / d.Costs[a] }))
	}
	return nil
}

// lambda is what efforts give in a scenario. Those that it allowed are left in w.trial.
func (w *world) lambda(scenario spending.Scenario, efforts []float64) float64 {
	w.Now = scenario
	copy(w.trial, efforts)
	return w.Lambda(w.trial)
}

func (w *world) warnings() []model.Warning {
	w.doubt.Warn()
	return w.Today.Warnings.List()
}
