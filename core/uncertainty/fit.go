package uncertainty

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

// The wide search uses only some of the fitting draws. Its leading plans are then judged, and the best climbs, on all.
const (
	mostFitted  = 2500
	mostScouted = 400
)

var depth = spending.Depth{Grid: 30, Fills: 6, Climbs: 3, Rounds: 1, Finishes: 2}

// odds scores efforts by their log-odds of meeting the target on fixed scenarios. Each scenario's yes or no is
// softened to a logistic step, which gives the score a slope even where the chance is near 0 or 1.
type odds struct {
	*world
	scenarios []spending.Scenario
	values    [][]float64 // of each input, by scenario
	width     float64
	tolerance float64         // of a climb, as a share of the budget
	last      []float64       // the efforts last scored
	chance    float64         // of the last, unsoftened
	surest    spending.Plan   // the efforts with the best such chance
	bests     []spending.Plan // the best of each set of funded actions
	margins   []float64
	slopes    []float64
}

// fit finds the efforts with the best chance, and gives the draws on which it did.
func (w *world) fit(progress report.Progress) (efforts []float64, o *odds, err error) {
	o = &odds{world: w, values: make([][]float64, len(w.doubt.Inputs)), width: 1, tolerance: 3e-3, slopes: make([]float64, len(w.Actions))}
	err = w.draw(fitting, min(w.samples, mostFitted), func(_ int, scenario spending.Scenario) {
		o.scenarios = append(o.scenarios, scenario)
		o.margins = append(o.margins, w.lambda(scenario, w.pointPlan))
		for i, in := range w.doubt.Inputs {
			o.values[i] = append(o.values[i], *in.Value)
		}
	})
	if err != nil {
		return nil, nil, err
	}
	spread := stat.StdDev(o.margins, nil)
	if len(w.doubt.Inputs) == 0 {
		return w.pointPlan, o, nil
	}
	o.width = max(0.06*spread, 1e-3*math.Abs(stat.Mean(o.margins, nil)-w.target), 1e-9)
	w.Surface.Within(1e-3 * o.width / w.target)
	defer w.Surface.Within(0)
	scout := o.among(o.scenarios[:min(len(o.scenarios), mostScouted)], o.width)
	copy(scout.margins, o.margins)
	w.Maximize(scout, w.budget, depth, progress.Part(0, 0.6), w.pointPlan)
	best := w.Climb(o, w.budget, append(scout.leaders(), w.pointPlan)...)
	// Softening counts a narrow but sure success as partial, so a plan that was tried may really do clearly better.
	o.Score(best.Efforts)
	if o.surest.Score > o.chance+1/math.Sqrt(float64(len(o.scenarios))) {
		return o.surest.Efforts, o, nil
	}
	// The point plan keeps its place unless another is really better, so that equal chances give the familiar answer.
	if best.Score < o.Score(w.pointPlan)+1e-6 {
		return w.pointPlan, o, nil
	}
	return best.Efforts, o, nil
}

// logStep is the log of the logistic function.
func logStep(x float64) float64 { return min(x, 0) - math.Log1p(math.Exp(-math.Abs(x))) }

// softened is a success of 1 or 0, smoothed over the step's width.
func (o *odds) softened(lambda float64) float64 {
	return 1 / (1 + math.Exp(o.Today.Goal*(o.target-lambda)/o.width))
}

// logSums are the logs of the softened counts of success and failure. They are summed about their largest terms, so
// that neither underflows.
func (o *odds) logSums() (successes, failures float64) {
	topSuccess := logStep(floats.Max(o.margins))
	topFailure := logStep(-floats.Min(o.margins))
	for _, margin := range o.margins {
		success := logStep(margin)
		successes += math.Exp(success - topSuccess)
		failures += math.Exp(success - margin - topFailure)
	}
	return topSuccess + math.Log(successes), topFailure + math.Log(failures)
}

// expect starts the solver from a scenario's last λ.
func (o *odds) expect(k int) { o.Surface.Expect(o.target + o.Today.Goal*o.margins[k]*o.width) }

func (o *odds) Score(efforts []float64) float64 {
	o.last = efforts
	for k, scenario := range o.scenarios {
		o.expect(k)
		o.margins[k] = o.Today.Goal * (o.lambda(scenario, efforts) - o.target) / o.width
	}
	o.chance = float64(floats.Count(func(margin float64) bool { return margin >= 0 }, o.margins)) / float64(len(o.margins))
	if o.chance > o.surest.Score {
		o.surest = spending.Plan{Efforts: slices.Clone(efforts), Score: o.chance}
	}
	successes, failures := o.logSums()
	plan := spending.Plan{Efforts: slices.Clone(efforts), Score: successes - failures}
	if k := slices.IndexFunc(o.bests, plan.FundsSame); k < 0 {
		o.bests = append(o.bests, plan)
	} else if plan.Score > o.bests[k].Score {
		o.bests[k] = plan
	}
	return plan.Score
}

// leaders are the efforts of the few best plans that fund different actions, and of the surest.
func (o *odds) leaders() (efforts [][]float64) {
	sorted.By(o.bests, func(a, b spending.Plan) int { return cmp.Compare(b.Score, a.Score) })
	for _, plan := range append(o.bests[:min(len(o.bests), 3)], o.surest) {
		if plan.Efforts != nil {
			efforts = append(efforts, plan.Efforts)
		}
	}
	return efforts
}

// descent is minus the gradient of the last Score. Only the scenarios that decide it are solved again.
func (o *odds) descent(byEffort []float64) bool {
	clear(byEffort)
	successes, failures := o.logSums()
	for k, margin := range o.margins {
		density := 2*logStep(margin) - margin
		weight := math.Exp(density-successes) + math.Exp(density-failures)
		o.expect(k)
		if weight < 1e-7 || math.IsNaN(o.lambda(o.scenarios[k], o.last)) || !o.Slopes(o.trial, o.slopes) {
			continue
		}
		for a, slope := range o.slopes {
			if o.trial[a] == o.last[a] { // otherwise a limit has stopped this action
				byEffort[a] -= o.Today.Goal * weight * slope / o.width
			}
		}
	}
	return true
}

func (o *odds) Improve(efforts, caps []float64, total, _ float64, rough bool) bool {
	steps := 40
	tolerance := o.tolerance
	if rough {
		steps = 3
		tolerance = 0.05
	}
	o.Descend(efforts, caps, total, tolerance, steps, func(efforts []float64) float64 { return -o.Score(efforts) }, o.descent)
	return true
}

// Finish is never needed, since an average over scenarios has no sharp ridge.
func (*odds) Finish(_, _ []float64, _, _ float64) {}
