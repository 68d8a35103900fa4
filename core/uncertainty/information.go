package uncertainty

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// mostRescues is the number of draws that may search for a plan of their own, towards the value of knowing everything.
const mostRescues = 1000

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

// Information estimates each input's value by sorting the draws into bins of that input (Strong and Oakley 2013).
// Half of the draws choose each bin's plan and the other half judge it, so noise cannot pass for value.
func Information(request Request) (InformationResult, error) {
	w, err := newWorld(request, 50000, mostStarts+mostSearches)
	if err != nil {
		return InformationResult{}, err
	}
	progress := report.Progress(request.Progress)
	efforts, fitted, err := w.fit(progress.Part(0, 0.4))
	if err != nil {
		return InformationResult{}, err
	}
	w.point.WarnOfPlans(request.Model.Population, efforts)
	if len(w.doubt.Inputs) > 0 {
		w.Surface.Within(1e-3 * fitted.width / w.target)
	}
	plans := fitted.candidates(efforts, progress.Part(0.4, 0.6))
	draws := table(len(w.doubt.Inputs), w.samples)
	successes := table(w.samples, len(plans))
	softened := table(w.samples, len(plans))
	lambdas := table(w.samples, len(plans))
	var met, tried, rescued float64
	err = w.draw(judging, w.samples, func(k int, scenario spending.Scenario) {
		for i, in := range w.doubt.Inputs {
			draws[i][k] = *in.Value
		}
		for p, plan := range plans {
			lambda := w.lambda(scenario, plan)
			successes[k][p] = w.success(lambda)
			softened[k][p] = fitted.softened(lambda)
			lambdas[k][p] = w.Today.Goal * lambda
		}
		if best := floats.MaxIdx(lambdas[k]); successes[k][best] > 0 {
			met++
		} else if tried < min(mostRescues, float64(w.samples)/10) {
			own := w.Climb(fitted.among([]spending.Scenario{scenario}, fitted.width), w.budget, plans[best])
			tried++
			rescued += w.success(w.lambda(scenario, own.Efforts))
		}
		progress.At(0.6 + 0.35*float64(k)/float64(w.samples))
	})
	if err != nil {
		return InformationResult{}, err
	}
	perfect := met / float64(w.samples)
	perfect += (1 - perfect) * rescued / max(tried, 1)
	all := make([]int, w.samples)
	for k := range all {
		all[k] = k
	}
	blind, blindLambda := informed(all, 1, softened, successes), informed(all, 1, lambdas, lambdas)
	result := InformationResult{Probability: stat.Mean(blind, nil), Inputs: []Input{}}
	result.Perfect = max(0, perfect-result.Probability)
	for i, in := range w.doubt.Inputs {
		floats.Argsort(draws[i], all)
		groups := int(math.Cbrt(float64(w.samples)))
		gains := informed(all, groups, softened, successes)
		floats.Sub(gains, blind)
		gain, deviation := stat.MeanStdDev(gains, nil)
		lambdaGain := stat.Mean(informed(all, groups, lambdas, lambdas), nil) - stat.Mean(blindLambda, nil)
		result.Inputs = append(result.Inputs, Input{in.Label, in.Path, max(0, gain), deviation / math.Sqrt(float64(w.samples)), max(0, lambdaGain)})
	}
	sorted.By(result.Inputs, func(a, b Input) int {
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

// part is run g of count equal runs of a list.
func part(order []int, g, count int) []int { return order[g*len(order)/count : (g+1)*len(order)/count] }

// informed is each draw's outcome when the plan is chosen, from the other half of its group, to maximize a guide.
// order lists the draws so that each group is a run of it. The tables are by draw, then by plan.
func informed(order []int, groups int, guide, outcome [][]float64) []float64 {
	got := make([]float64, len(order))
	totals := table(2, len(guide[0]))
	for g := range groups {
		members := part(order, g, groups)
		clear(totals[0])
		clear(totals[1])
		for _, k := range members {
			floats.Add(totals[k%2], guide[k])
		}
		chosen := [2]int{floats.MaxIdx(totals[1]), floats.MaxIdx(totals[0])}
		for _, k := range members {
			got[k] = outcome[k][chosen[k%2]]
		}
	}
	return got
}
