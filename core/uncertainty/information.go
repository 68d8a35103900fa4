package uncertainty

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const mostCandidates = 24

// InformationResult ranks the uncertain inputs by what knowing each would add, from the most.
type InformationResult struct {
	// Probability is the chance of meeting the target with the best plan and no new knowledge.
	Probability float64 `json:"probability"`
	// Perfect is what knowing every input would add to it.
	Perfect  float64         `json:"perfect"`
	Inputs   []Input         `json:"inputs"`
	Warnings []model.Warning `json:"warnings"`
}

// Input is the expected value of partial perfect information about one rate, cost or effect.
type Input struct {
	Label string `json:"label"`
	// Path leads to its range in the request.
	Path string `json:"path"`
	// Gain is the rise in the chance of meeting the target, if the plan were chosen after learning this input.
	Gain          float64 `json:"gain"`
	StandardError float64 `json:"standardError"`
	// LambdaGain is the same for the expected λ, positive toward the goal.
	LambdaGain float64 `json:"lambdaGain"`
}

// Information estimates each input's value by sorting the draws into bins of that input.
// Half of the draws choose each bin's plan and the other half judge it, so noise cannot pass for value.
func Information(request Request) (InformationResult, error) {
	w, err := newWorld(request, 50000)
	if err != nil {
		return InformationResult{}, err
	}
	progress := report.Progress(request.Progress)
	efforts, width, err := w.fit(progress.Part(0, 0.5))
	if err != nil {
		return InformationResult{}, err
	}
	plans := w.candidates(efforts)
	draws, successes, softened, lambdas := table(len(w.inputs), w.samples), table(len(plans), w.samples), table(len(plans), w.samples), table(len(plans), w.samples)
	perfect := 0.0
	err = w.draw(judging, w.samples, func(k int, scenario spending.Scenario) {
		for i, in := range w.inputs {
			draws[i][k] = *in.value
		}
		best := 0.0
		for p, plan := range plans {
			lambda := w.lambda(scenario, plan)
			successes[p][k], lambdas[p][k] = w.success(lambda), w.Today.Goal*lambda
			softened[p][k], best = math.Exp(logStep(w.Today.Goal*(lambda-w.target)/width)), max(best, successes[p][k])
		}
		perfect += best / float64(w.samples)
		progress.At(0.5 + 0.45*float64(k)/float64(w.samples))
	})
	if err != nil {
		return InformationResult{}, err
	}
	all := make([]int, w.samples)
	for k := range all {
		all[k] = k
	}
	blind, blindLambda := informed(all, 1, softened, successes), informed(all, 1, lambdas, lambdas)
	result := InformationResult{Probability: stat.Mean(blind, nil), Inputs: []Input{}}
	result.Perfect = max(0, perfect-result.Probability)
	for i, in := range w.inputs {
		floats.Argsort(draws[i], all)
		groups := int(math.Cbrt(float64(w.samples)))
		gains := informed(all, groups, softened, successes)
		floats.Sub(gains, blind)
		gain, deviation := stat.MeanStdDev(gains, nil)
		lambdaGain := stat.Mean(informed(all, groups, lambdas, lambdas), nil) - stat.Mean(blindLambda, nil)
		result.Inputs = append(result.Inputs, Input{in.label, in.path, max(0, gain), deviation / math.Sqrt(float64(w.samples)), max(0, lambdaGain)})
	}
	slices.SortStableFunc(result.Inputs, func(a, b Input) int {
		return cmp.Or(cmp.Compare(b.Gain, a.Gain), cmp.Compare(b.LambdaGain, a.LambdaGain))
	})
	result.Warnings = w.warnings()
	return result, nil
}

func table(rows, columns int) [][]float64 {
	t := make([][]float64, rows)
	for r := range t {
		t[r] = make([]float64, columns)
	}
	return t
}

// candidates are the plans among which new knowledge may choose: the robust and point plans, each action first with
// the robust plan's actions taking what it cannot use, and the halfway mixes between the robust plan and those.
func (w *world) candidates(robust []float64) [][]float64 {
	plans := [][]float64{robust}
	add := func(efforts []float64) {
		if !slices.ContainsFunc(plans, func(other []float64) bool { return floats.Distance(other, efforts, 1) < 0.01*w.budget }) {
			plans = append(plans, efforts)
		}
	}
	add(w.pointPlan)
	order := make([]int, len(robust))
	floats.ArgsortStable(floats.ScaleTo(make([]float64, len(robust)), -1, robust), order)
	w.Now = w.Scenario(w.Surface.Today(), nil)
	for k, a := range order {
		add(w.Fill(w.budget, slices.Concat([]int{a}, order[:k], order[k+1:])))
	}
	for _, other := range slices.Clone(plans[1:]) {
		if spend := w.Spend(other); len(plans) < mostCandidates {
			floats.Add(spend, w.Spend(robust))
			floats.Scale(0.5, spend)
			add(w.Efforts(spend))
		}
	}
	return plans
}

// informed is each draw's outcome when the plan is chosen, from the other half of its group, to maximize a guide.
// order lists the draws so that each group is a run of it.
func informed(order []int, groups int, guide, outcome [][]float64) []float64 {
	got, totals := make([]float64, len(order)), table(2, len(guide))
	for g := range groups {
		members := order[g*len(order)/groups : (g+1)*len(order)/groups]
		clear(totals[0])
		clear(totals[1])
		for p, values := range guide {
			for _, k := range members {
				totals[k%2][p] += values[k]
			}
		}
		chosen := [2]int{floats.MaxIdx(totals[1]), floats.MaxIdx(totals[0])}
		for _, k := range members {
			got[k] = outcome[chosen[k%2]][k]
		}
	}
	return got
}
