// Package uncertainty makes plans on the exact λ when rates, costs and effects are all uncertain, and says which of
// them is most worth measuring.
package uncertainty

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const mostInputs = 300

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

// input is one uncertain number.
type input struct {
	label, path string
	quantile    func(p float64) float64
	value       *float64 // where a draw goes
	stream      uint64   // from its name, so that the order of the model's lists cannot change the draws
}

// world draws scenarios, and gives λ in each.
type world struct {
	*spending.Problem
	inputs       []input
	base, costs  []float64
	changes      [][]float64
	target       float64
	budget       float64
	samples      int
	seed         uint64
	pointPlan    []float64         // the best efforts at the point estimates
	point        *spending.Problem // at those estimates
	trial        []float64
	redrawn, all int
}

func newWorld(request Request, mostSamples int) (*world, error) {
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
	rates, err := uncertainRates(today.Model, request.Spread)
	if err != nil {
		return nil, err
	}
	w.Problem, _ = spending.NewLenientProblem(today, today.Actions, rates...) // the model has actions
	w.Open()
	if err := w.addInputs(rates); err != nil {
		return nil, err
	}
	if len(w.inputs) == 0 {
		today.Warnings.Caution("no-ranges", "model", "No rate, cost or effect has a range, so the outcome is taken as certain. Give ranges, or a spread for every rate.")
	}
	w.pointPlan, w.trial = point.Trim(point.Best(w.budget, spending.Thorough, nil)).Efforts, make([]float64, len(w.Actions))
	w.point = point
	return w, nil
}

func (w *world) addInputs(rates []lifecycle.Rate) error {
	var faults []error
	add := func(value *float64, label, path, distribution string, ends [2]float64, least, most float64) {
		if ends[0] < ends[1] {
			quantile, err := newQuantile(distribution, ends, *value, least, most, path, report.Quote(label))
			hash := fnv.New64a()
			hash.Write([]byte(label))
			w.inputs, faults = append(w.inputs, input{label, path, quantile, value, hash.Sum64()}), append(faults, err)
		}
	}
	w.base, w.costs, w.changes = w.Surface.Today(), make([]float64, len(w.Actions)), make([][]float64, len(w.Actions))
	for _, rate := range rates {
		path := "model.matrix"
		if rate.Kind == lifecycle.Parameter {
			path = report.Path("model.parameters", rate.Index, "range")
		}
		add(&w.base[w.Position(rate.Name)], rate.Label, path, rate.Distribution, *rate.Range, rate.Min, rate.Max)
	}
	for a, action := range w.Actions {
		w.costs[a], w.changes[a] = action.Cost.Mid(), make([]float64, len(action.Effects))
		// A normal cost is kept clear of 0, where an action would be free.
		add(&w.costs[a], "Cost of "+action.Name, action.Path+".cost", action.Distribution, [2]float64{action.Cost.Low, action.Cost.High}, action.Cost.Low/100, lifecycle.MaxNumber)
		for e, effect := range action.Effects {
			label := "Effect of " + action.Name
			if w.changes[a][e] = effect.Change.Mid(); len(action.Effects) > 1 {
				label = fmt.Sprintf("%s on %s", label, effect.Rates[0].Label)
			}
			add(&w.changes[a][e], label, report.Path(action.Path, "effects", e, "change"), effect.Distribution,
				[2]float64{effect.Change.Low, effect.Change.High}, -lifecycle.MaxNumber, lifecycle.MaxNumber)
		}
	}
	return cmp.Or(faults...)
}

// The streams of draws on which plans are fitted and judged are separate.
const (
	fitting = iota
	judging
)

// draw visits count scenarios. A draw that makes an impossible matrix is replaced.
func (w *world) draw(purpose uint64, count int, visit func(k int, scenario spending.Scenario)) error {
	sources, taken := make([]*rand.Rand, len(w.inputs)), map[uint64]uint64{}
	for i, in := range w.inputs {
		sources[i] = rand.New(rand.NewPCG(mix(2*w.seed+purpose), mix(in.stream+taken[in.stream])))
		taken[in.stream]++ // inputs may share a label
	}
	for k, failures := 0, 0; k < count; w.all++ {
		for i, in := range w.inputs {
			*in.value = in.quantile((float64(sources[i].Uint64()>>12) + 0.5) / (1 << 52))
		}
		if w.Allows(w.base) && !math.IsNaN(w.Surface.Lambda(w.base)) {
			visit(k, w.Scenario(w.base, func(a, e int) float64 { return w.changes[a][e] / w.costs[a] }))
			k++
		} else if w.redrawn, failures = w.redrawn+1, failures+1; failures > 1000+20*k {
			return report.Errorf(report.OutOfRange, "model.parameters", "Nearly every draw from the rates' ranges makes a cell negative or a survival above 1. Narrow the ranges.")
		}
	}
	return nil
}

// mix is SplitMix64's finalizer. It keeps neighbouring seeds from giving related streams.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// lambda is what efforts give in a scenario. Those that it allowed are left in w.trial.
func (w *world) lambda(scenario spending.Scenario, efforts []float64) float64 {
	w.Now = scenario
	copy(w.trial, efforts)
	return w.Lambda(w.trial)
}

func (w *world) warnings() []model.Warning {
	const replaced = "%.0f%% of the draws made a cell negative or a survival above 1, and were replaced."
	if share := float64(w.redrawn) / float64(w.all); share >= 0.05 {
		w.Today.Warnings.Caution("redrawn", "model.parameters", replaced+" That moves the centre of the ranges. Narrow them.", 100*share)
	} else if share >= 0.01 {
		w.Today.Warnings.Note("redrawn", "model.parameters", replaced, 100*share)
	}
	return w.Today.Warnings.List()
}
