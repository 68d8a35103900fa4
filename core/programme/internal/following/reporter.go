package following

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
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	mostRuns = 200000
	// UsualRuns is the number of futures that odds are given on, unless another is asked for.
	UsualRuns = 2000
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

// StatedConfidence is Confidence, or the usual one if that is left out.
func (t Trial) StatedConfidence() float64 { return *cmp.Or(t.Confidence, new(usualConfidence)) }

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

// Reporter follows plans through the futures that results are reported on, which play no part in choosing any.
type Reporter struct {
	Forecaster *Forecaster
	Runner     *futures.Runner
	Trial      Trial
	Runs       int
	Confidence float64
	// Target may be nil. Held is the marks that Futures.Held is about, and is empty without any.
	Target *model.Target
	Held   scoring.Marks
	// Scored is the marks on which plans are set against each other, run by run. It may be empty too.
	Scored scoring.Marks
	// ByValue sets them against each other by their net value instead.
	ByValue bool
	// Inputs is the draws of the last Follow, by doubt and then by run.
	Inputs [][]float64
}

// Followed is one plan's runs.
type Followed struct {
	Plan dynamics.Plan
	// By run: the first and the final count, and that with no impact and no action if there is an impact.
	Starts, Finals, Unharmed []float64
	// Scores is the margin on the scored marks, and Worsts the worst count on the first of the held ones.
	Scores, Worsts []float64

	tally *futures.Tally
	held  int // the runs that keep the held marks
	bills []dynamics.Bill
}

// NewReporter has futures that start where the record ends. Learning from it draws on the allowance.
func NewReporter(f *Forecaster, trial Trial, target *model.Target, allowance *work.Allowance) (*Reporter, error) {
	r, err := NewBlindReporter(f, trial, target)
	if err != nil {
		return nil, err
	}
	_, err = r.Runner.Learn(r.Runs, allowance)
	return r, err
}

// NewBlindReporter has futures that have been told none of the record's counts.
func NewBlindReporter(f *Forecaster, trial Trial, target *model.Target) (*Reporter, error) {
	r := &Reporter{Forecaster: f, Trial: trial, Target: target, Runs: *cmp.Or(trial.Runs, new(UsualRuns)), Confidence: trial.StatedConfidence()}
	if !(r.Confidence >= 0.5 && r.Confidence <= 0.99) {
		return nil, report.Errorf(report.OutOfRange, "confidence", "The confidence is %s%%. Give one from 50%% to 99%%.", report.Number(100*r.Confidence))
	}
	err := cmp.Or(lifecycle.CheckCount(r.Runs, 1, mostRuns, "runs", "the number of runs"), lifecycle.CheckAmount(r.threshold(), "threshold", "the threshold"), f.CheckTarget(target))
	if err != nil {
		return nil, err
	}
	if target != nil {
		r.Held = f.MarksInFutures(*target)
	}
	r.Runner, err = futures.New(f.Model, trial.options(), f.Group, f.Steps())
	return r, err
}

// Under is for the same model with one more impact, or none. It starts from what this one has learned of the record.
func (r *Reporter) Under(f *Forecaster) (*Reporter, error) {
	other, err := NewBlindReporter(f, r.Trial, r.Target)
	if err != nil {
		return nil, err
	}
	other.Runner.Inherit(r.Runner)
	return other, nil
}

// Within has the same futures and another budget.
func (r *Reporter) Within(terms dynamics.Terms) *Reporter {
	f := *r.Forecaster
	f.Terms = terms
	other := *r
	other.Forecaster = &f
	return &other
}

// Kept is the number of runs that percentiles are taken from.
func (r *Reporter) Kept() int { return min(max(mostKept/(r.Forecaster.Steps()+1), fewestKept), r.Runs) }

func (r *Reporter) threshold() float64 { return *cmp.Or(r.Trial.Threshold, new(0.0)) }

// Chance says what makes its futures differ.
func (r *Reporter) Chance() Chance {
	return Chance{r.Runs, r.Runner.System.Varies(), r.Forecaster.Model.Strikes(), r.Runner.Luck, r.Runner.Doubt != nil, r.Runner.Certain()}
}

// Follow takes each plan through the same futures.
func (r *Reporter) Follow(progress report.Progress, plans ...dynamics.Plan) ([]*Followed, error) {
	hasImpact := len(r.Forecaster.Model.Impacts) > 0
	steps := r.Forecaster.Steps()
	if err := r.Runner.CheckRuns(r.Runs, len(plans)); err != nil {
		return nil, err
	}
	kept := r.Kept()
	all := make([]*Followed, len(plans))
	courses := make([]*dynamics.Course, len(plans))
	for k, plan := range plans {
		all[k] = &Followed{Plan: plan, tally: r.Runner.NewTally(r.threshold(), kept)}
		courses[k] = r.Runner.System.Follow(plan, r.Forecaster.Terms, steps)
	}
	var paths futures.Paths
	r.Inputs = make([][]float64, len(r.Runner.System.Draws()))
	err := r.Runner.Each(futures.Reporting, r.Runs, func(batch *dynamics.Futures, first int) {
		for i := 0; first < kept && i < len(r.Inputs); i++ {
			r.Inputs[i] = append(r.Inputs[i], batch.Drawn[i][:batch.Size]...)
		}
		if hasImpact {
			r.Runner.AddUnharmed(batch, r.Forecaster.Setting.Years)
		}
		for k, course := range courses {
			paths = r.Runner.Run(batch, course, paths)
			r.enter(all[k], paths)
		}
		progress.At(float64(first) / float64(r.Runs))
	})
	r.pinStarts(all)
	return all, cmp.Or(err, r.Runner.Finish())
}

// pinStarts keeps the baseline at the count that was given. A poor count lowers the futures' own starts, and would raise
// the odds of ending above them.
func (r *Reporter) pinStarts(all []*Followed) {
	if r.Forecaster.Now() == 0 {
		return
	}
	given := r.Forecaster.Model.Count(r.Runner.Group)
	for _, runs := range all {
		formula.Fill(runs.Starts, given)
	}
}

func (r *Reporter) enter(runs *Followed, paths futures.Paths) {
	runs.tally.Add(paths)
	runs.Starts = append(runs.Starts, paths.At(0)...)
	runs.Finals = append(runs.Finals, paths.At(r.Forecaster.Steps())...)
	runs.Unharmed = append(runs.Unharmed, paths.Unharmed...)
	if r.ByValue {
		for _, bill := range paths.Bills() {
			runs.Scores = append(runs.Scores, r.Forecaster.OnMoneyScale(bill.Income-bill.Damage-bill.Present))
		}
	} else if len(r.Scored) > 0 {
		runs.Scores = append(runs.Scores, r.Scored.Score(paths.Counts, paths.Futures, scoring.Rounding)...)
	}
	if len(r.Held) > 0 {
		for _, margin := range r.Held.Score(paths.Counts, paths.Futures, scoring.Rounding) {
			if margin >= 0 {
				runs.held++
			}
		}
		worsts := make([]float64, paths.Size)
		r.Held[0].Worst(paths.Counts, paths.Lanes(), worsts)
		runs.Worsts = append(runs.Worsts, worsts...)
	}
	costsDiffer := len(runs.Plan.Rules) > 0 || r.Runner.DrawsPrices() && slices.ContainsFunc(runs.Plan.Schedule, func(bought []float64) bool { return floats.Max(bought) > 0 })
	if costsDiffer || r.Forecaster.Model.HasMoney() || runs.bills == nil {
		runs.bills = append(runs.bills, paths.Bills()...)
	}
}

// Warn says where a threshold, a target or the observations would make the odds mislead.
func (r *Reporter) Warn(odds Futures) {
	m := r.Forecaster.Model
	if r.Trial.Threshold != nil && m.Goal > 0 && r.Forecaster.Now() == 0 && !m.StartsFromNone() && m.Count(r.Forecaster.Group) < r.threshold() {
		m.Warnings.Caution("below-threshold", "threshold", "Today's count is already below the threshold, so every run counts as lost. Lower the threshold.")
	}
	if r.Target != nil && r.Forecaster.IsEradication(*r.Target) && !r.Runner.Luck {
		m.Warnings.Caution("fractions", "demographic", "Without the luck of individuals, less than half of one is taken as none. For true odds of eradication, mark which cells are births and add that luck.")
	}
	if odds.Ratio == nil {
		m.Warnings.Note("no-ratio", "runs", "With no action most futures end with none, so there is no ratio to it.")
	}
	r.Runner.System.WarnOfObservations()
}

// SamplingError is the standard error of a chance that is estimated from so many futures.
func SamplingError(chance float64, runs int) float64 {
	return math.Sqrt(chance * (1 - chance) / float64(runs))
}
