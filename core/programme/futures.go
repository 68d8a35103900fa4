package programme

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	mostRuns  = 200000
	usualRuns = 2000
	// mostKept limits the counts, over all runs and steps, from which a plan's percentiles are taken. They come from at least fewestKept runs.
	mostKept        = 5e5
	fewestKept      = 1000
	usualConfidence = 0.8
)

// Trial says what makes futures differ.
type Trial struct {
	// Runs is the number of futures that results are reported on. A forecast has none if it is left out; others have 2,000.
	Runs *int `json:"runs,omitempty"`
	// Seed fixes the draws; 1 if left out.
	Seed *int `json:"seed,omitempty"`
	// Threshold is the count below which the group is lost. A pest's risk is that of rising above it.
	Threshold *float64 `json:"threshold,omitempty"`
	// Confidence is the share of the futures in which a count must be reached to be assured; 0.8 if left out.
	Confidence *float64 `json:"confidence,omitempty"`
	// Environment is where each year's rates come from. If left out it is the first of these that the model has.
	Environment string `json:"environment,omitempty" enum:"observations,rates,constant"`
	// Demographic adds the luck of individuals.
	Demographic bool `json:"demographic,omitempty"`
	// DemographicIfSteady adds it only where no year differs from another and fecundity is marked.
	DemographicIfSteady bool `json:"demographicIfSteady,omitempty"`
	// Doubt draws each run's rates, prices, effects and starting count from their ranges.
	Doubt bool `json:"doubt,omitempty"`
	// Ceiling is the most that the total can be in a future.
	Ceiling *float64 `json:"ceiling,omitempty"`
}

func (t Trial) options() futures.Options {
	return futures.Options{Seed: t.Seed, Environment: t.Environment, Demographic: t.Demographic, DemographicIfSteady: t.DemographicIfSteady, Doubt: t.Doubt, Ceiling: t.Ceiling}
}

// Chance says what made the futures differ.
type Chance struct {
	Runs         int  `json:"runs"`
	Varies       bool `json:"varies"`
	Catastrophes bool `json:"catastrophes"`
	Demographic  bool `json:"demographic"`
	Doubt        bool `json:"doubt"`
	// Certain is true if nothing made their counts differ. Every chance is then 0 or 1, and says nothing of real odds.
	Certain bool `json:"certain"`
}

// reporter follows plans through the futures that results are reported on, which play no part in choosing any.
type reporter struct {
	f          *forecaster
	runner     *futures.Runner
	trial      Trial
	runs       int
	confidence float64
	// target may be nil. held is the marks that Futures.Held is about, and is empty without any.
	target *model.Target
	held   scoring.Marks
	// scored is the marks that each run is scored on.
	scored scoring.Marks
	// inputs is the draws of the last follow, by doubt and then by run.
	inputs [][]float64
}

// record is one plan's runs.
type record struct {
	plan  dynamics.Plan
	tally *futures.Tally
	// By run: the first and the final count, that with no impact and no action if there is an impact, the score,
	// and the worst count on the first of the marks.
	starts, finals, unharmed, scores, worsts []float64
	bills                                    []dynamics.Bill
}

// newReporter has futures that start where the record ends.
func (f *forecaster) newReporter(trial Trial, target *model.Target) (*reporter, error) {
	r, err := f.newBlindReporter(trial, target)
	if err != nil {
		return nil, err
	}
	_, err = r.runner.Learn(r.runs)
	return r, err
}

// newBlindReporter has futures that have been told none of the record's counts.
func (f *forecaster) newBlindReporter(trial Trial, target *model.Target) (*reporter, error) {
	r := &reporter{f: f, trial: trial, target: target, runs: *cmp.Or(trial.Runs, new(usualRuns)), confidence: *cmp.Or(trial.Confidence, new(usualConfidence))}
	if !(r.confidence >= 0.5 && r.confidence <= 0.99) {
		return nil, report.Errorf(report.OutOfRange, "confidence", "The confidence is %s%%. Give one from 50%% to 99%%.", report.Number(100*r.confidence))
	}
	err := cmp.Or(lifecycle.CheckCount(r.runs, 1, mostRuns, "runs", "the number of runs"), lifecycle.CheckAmount(r.threshold(), "threshold", "the threshold"), f.checkTarget(target))
	if err != nil {
		return nil, err
	}
	if target != nil {
		r.held = f.marksInFutures(*target)
		r.scored = r.held
	}
	r.runner, err = futures.New(f.model, trial.options(), f.group, f.steps())
	return r, err
}

// kept is the number of runs that percentiles are taken from.
func (r *reporter) kept() int { return min(max(mostKept/(r.f.steps()+1), fewestKept), r.runs) }

func (r *reporter) threshold() float64 { return *cmp.Or(r.trial.Threshold, new(0.0)) }

func (r *reporter) chance() Chance {
	return Chance{r.runs, r.runner.System.Varies(), r.f.model.Strikes(), r.runner.Luck, r.runner.Doubt != nil, r.runner.Certain()}
}

// follow takes each plan through the same futures.
func (r *reporter) follow(progress report.Progress, plans ...dynamics.Plan) ([]*record, error) {
	hasImpact := len(r.f.model.Impacts) > 0
	steps := r.f.steps()
	if err := r.runner.CheckRuns(r.runs, len(plans)); err != nil {
		return nil, err
	}
	kept := r.kept()
	records := make([]*record, len(plans))
	courses := make([]*dynamics.Course, len(plans))
	for k, plan := range plans {
		records[k] = &record{plan: plan, tally: r.runner.NewTally(r.threshold(), kept)}
		courses[k] = r.runner.System.Follow(plan, r.f.terms, steps)
	}
	var paths futures.Paths
	r.inputs = make([][]float64, len(r.runner.System.Draws()))
	err := r.runner.Each(futures.Reporting, r.runs, func(batch *dynamics.Futures, first int) {
		for i := 0; first < kept && i < len(r.inputs); i++ {
			r.inputs[i] = append(r.inputs[i], batch.Drawn[i][:batch.Size]...)
		}
		if hasImpact {
			r.runner.AddUnharmed(batch, r.f.setting.Years)
		}
		for k, course := range courses {
			paths = r.runner.Run(batch, course, paths)
			r.enter(records[k], paths)
		}
		progress.At(float64(first) / float64(r.runs))
	})
	r.pinStarts(records)
	return records, cmp.Or(err, r.runner.Finish())
}

// pinStarts keeps the baseline at the count that was given. A poor count lowers the futures' own starts, and would raise
// the odds of ending above them.
func (r *reporter) pinStarts(records []*record) {
	if r.f.now() == 0 {
		return
	}
	given := r.f.model.Count(r.runner.Group)
	for _, record := range records {
		formula.Fill(record.starts, given)
	}
}

func (r *reporter) enter(record *record, paths futures.Paths) {
	record.tally.Add(paths)
	record.starts = append(record.starts, paths.At(0)...)
	record.finals = append(record.finals, paths.At(r.f.steps())...)
	record.unharmed = append(record.unharmed, paths.Unharmed...)
	if len(r.scored) > 0 {
		record.scores = append(record.scores, r.scored.Score(paths.Counts, paths.Futures, scoring.Rounding)...)
		worsts := make([]float64, paths.Size)
		r.scored[0].Worst(paths.Counts, paths.Lanes(), worsts)
		record.worsts = append(record.worsts, worsts...)
	}
	costsDiffer := len(record.plan.Rules) > 0 || r.runner.DrawsPrices() && slices.ContainsFunc(record.plan.Schedule, func(bought []float64) bool { return floats.Max(bought) > 0 })
	if costsDiffer || record.bills == nil {
		record.bills = append(record.bills, paths.Bills()...)
	}
}

// warn says where a threshold, a target or the observations would make the odds mislead.
func (r *reporter) warn(odds Futures) {
	m := r.f.model
	if r.trial.Threshold != nil && m.Goal > 0 && r.f.now() == 0 && !m.StartsFromNone() && m.Count(r.f.group) < r.threshold() {
		m.Warnings.Caution("below-threshold", "threshold", "Today's count is already below the threshold, so every run counts as lost. Lower the threshold.")
	}
	if r.target != nil && r.f.isEradication(*r.target) && !r.runner.Luck {
		m.Warnings.Caution("fractions", "demographic", "Without the luck of individuals, less than half of one is taken as none. For true odds of eradication, mark which cells are births and add that luck.")
	}
	if odds.Ratio == nil {
		m.Warnings.Note("no-ratio", "runs", "With no action most futures end with none, so there is no ratio to it.")
	}
	r.runner.System.WarnOfObservations()
}

// samplingError is the standard error of a chance that is estimated from so many futures.
func samplingError(chance float64, runs int) float64 {
	return math.Sqrt(chance * (1 - chance) / float64(runs))
}
