package programme

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	mostRuns  = 200000
	usualRuns = 2000
	// mostKept limits the counts, over all runs and steps, from which a schedule's percentiles are taken.
	mostKept        = 5e5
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
	// Doubt draws each run's rates, prices and effects from their ranges.
	Doubt bool `json:"doubt,omitempty"`
	// Ceiling is the most that the total can be in a future.
	Ceiling *float64 `json:"ceiling,omitempty"`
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

// Futures is what a schedule may bring. Each run is matched with one of no action, in the same years.
type Futures struct {
	// Median is by step. Fan holds the 5th, 25th, 50th, 75th and 95th percentiles.
	Median []float64    `json:"median"`
	Fan    [][5]float64 `json:"fan"`
	// Extinction is, by step, the chance that the count has been below the threshold, or 0, by then.
	Extinction []float64 `json:"extinction"`
	// Risk is the chance of ever being on the wrong side of the threshold: below it or, for a pest, above.
	Risk *float64 `json:"risk"`
	// Held is the chance of keeping to the target from its year on. It is null if there is none.
	Held *float64 `json:"held"`
	// Assured is the final count that is reached, or for a pest not passed, with the stated confidence.
	Assured float64 `json:"assured"`
	// Improves is the chance of ending nearer the goal than today, and Better that of ending nearer than with no action.
	Improves float64 `json:"improves"`
	Better   float64 `json:"better"`
	// Ratio is the median of the final count over that with no action. It is null if no action mostly leaves none.
	Ratio *float64 `json:"ratio"`
	// Gain is the median number by which the final count is nearer the goal than with no action.
	Gain float64 `json:"gain"`
	// CostPerHead is the present cost over that. It is null unless both are above 0.
	CostPerHead *float64 `json:"costPerHead"`
	// Cost holds the 5th, 50th and 95th percentiles of the whole cost.
	Cost [3]float64 `json:"cost"`
}

// simulation follows schedules through futures.
type simulation struct {
	*forecaster
	runner     *dynamics.Simulator
	trial      Trial
	target     *model.Target
	runs       int
	confidence float64
	// inputs is each doubt's draws, by run, in the last follow.
	inputs [][]float64
}

// record is one schedule's runs.
type record struct {
	schedule dynamics.Schedule
	// By run: the final count, the worst of all steps, the worst from the target's year, and the whole cost.
	finals, worsts, helds, costs []float64
	// By step: the runs that were first lost then, and the counts of the first runs.
	lost   []float64
	counts [][]float64
}

func (f *forecaster) newSimulation(m *lifecycle.Model, trial Trial, target *model.Target) (*simulation, error) {
	s := &simulation{forecaster: f, trial: trial, target: target, runs: *cmp.Or(trial.Runs, new(usualRuns)), confidence: *cmp.Or(trial.Confidence, new(usualConfidence))}
	if !(s.confidence >= 0.5 && s.confidence <= 0.99) {
		return nil, report.Errorf(report.OutOfRange, "confidence", "The confidence is %s%%. Give one from 50%% to 99%%.", report.Number(100*s.confidence))
	}
	err := cmp.Or(lifecycle.CheckCount(s.runs, 1, mostRuns, "runs", "the number of runs"), lifecycle.CheckAmount(s.threshold(), "threshold", "the threshold"))
	if err == nil {
		s.runner, err = dynamics.NewSimulator(m, dynamics.Options{
			Seed: trial.Seed, Environment: trial.Environment, Demographic: trial.Demographic, DemographicIfSteady: trial.DemographicIfSteady, Doubt: trial.Doubt, Ceiling: trial.Ceiling,
		})
	}
	return s, err
}

func (s *simulation) threshold() float64 { return *cmp.Or(s.trial.Threshold, new(0.0)) }

func (s *simulation) chance() Chance {
	r := s.runner
	return Chance{s.runs, r.Varies, r.Strikes(), r.Luck != nil, r.Doubt != nil, r.Certain()}
}

// worst is the count that is furthest from the goal.
func (f *forecaster) worst(totals []float64) float64 {
	if f.Goal < 0 {
		return floats.Max(totals)
	}
	return floats.Min(totals)
}

// meets allows for rounding. A population that has died out meets nothing that is meant to keep it.
func (f *forecaster) meets(count, mark float64) bool {
	return f.Goal*(count-mark) >= -1e-8*mark && (count > 0 || f.Goal < 0)
}

// follow takes each schedule through the same futures, which played no part in choosing any.
func (s *simulation) follow(progress report.Progress, schedules ...dynamics.Schedule) ([]record, error) {
	if err := s.runner.CheckRuns(s.runs, s.steps(), len(schedules)); err != nil {
		return nil, err
	}
	records, courses, totals := make([]record, len(schedules)), make([]*dynamics.Course, len(schedules)), make([]float64, s.steps()+1)
	units, fixed := make([][]float64, len(schedules)), make([]float64, len(schedules))
	for k, schedule := range schedules {
		courses[k], units[k] = s.runner.Follow(schedule, s.setting.Years, s.steps()), make([]float64, len(s.Actions))
		records[k] = record{schedule: schedule, lost: make([]float64, len(totals)), counts: make([][]float64, len(totals))}
		for a, bought := range schedule {
			units[k][a] = floats.Sum(bought)
			fixed[k] += floats.Sum(dynamics.Payments(s.Actions[a], bought)) - units[k][a]*s.Actions[a].Cost.Mid()
		}
	}
	var future dynamics.Future
	source, threshold, kept := s.runner.Source(dynamics.Reporting, s.steps()), s.threshold(), max(mostKept/len(totals), 1000)
	s.inputs = nil
	for run := range s.runs {
		if err := source.Draw(&future); err != nil {
			return nil, err
		}
		if run < kept {
			s.inputs = append(s.inputs, slices.Clone(future.Inputs))
		}
		for k, course := range courses {
			r := &records[k]
			s.runner.Run(&future, course, s.group, totals)
			r.finals, r.worsts, r.costs = append(r.finals, totals[s.steps()]), append(r.worsts, s.worst(totals)), append(r.costs, fixed[k]+floats.Dot(units[k], future.Costs))
			if s.target != nil {
				r.helds = append(r.helds, s.worst(totals[s.target.By:]))
			}
			if t := slices.IndexFunc(totals, func(count float64) bool { return count < threshold || count == 0 }); t >= 0 {
				r.lost[t]++
			}
			for t := 0; run < kept && t < len(totals); t++ {
				r.counts[t] = append(r.counts[t], totals[t])
			}
		}
		progress.At(float64(run) / float64(s.runs))
	}
	return records, s.runner.Finish()
}

// quantile sorts its values in place.
func quantile(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[min(int(share*float64(len(values))), len(values)-1)]
}

// assured is the count that a share of some counts meet.
func (f *forecaster) assured(counts []float64, share float64) float64 {
	sorted, enough := slices.Sorted(slices.Values(counts)), int(math.Ceil(share*float64(len(counts))-1e-9))
	if f.Goal < 0 {
		return sorted[enough-1]
	}
	return sorted[len(sorted)-enough]
}

// meeting is the share of some counts that meet a mark.
func (f *forecaster) meeting(counts []float64, mark float64) float64 {
	return float64(floats.Count(func(count float64) bool { return f.meets(count, mark) }, counts)) / float64(len(counts))
}

// ratioTo is the median of the final counts over another record's, or nil if that is infinite.
func (r record) ratioTo(other record) *float64 {
	ratios := make([]float64, len(r.finals))
	for run, final := range r.finals {
		if ratios[run] = 1; final != other.finals[run] {
			ratios[run] = final / other.finals[run]
		}
	}
	return report.Optional(quantile(ratios, 0.5))
}

// describe sums up a record. Its ratio and its gain are against one of no action.
func (s *simulation) describe(r, idle record) Futures {
	runs, today := float64(s.runs), s.Count(s.group)
	f := Futures{Extinction: floats.CumSum(make([]float64, len(r.lost)), r.lost), Assured: s.assured(r.finals, s.confidence), Improves: s.meeting(r.finals, today*(1+s.Goal*1e-6))}
	for t, counts := range r.counts {
		f.Extinction[t] /= runs
		fan := dynamics.Fan(counts)
		f.Median, f.Fan = append(f.Median, fan[2]), append(f.Fan, fan)
	}
	if s.trial.Threshold != nil {
		f.Risk = new(1 - s.meeting(r.worsts, s.threshold()))
	}
	if s.target != nil {
		f.Held = new(s.meeting(r.helds, s.target.Count))
	}
	gains := make([]float64, s.runs)
	for run, final := range r.finals {
		gains[run] = s.Goal*(final-idle.finals[run]) + 0
	}
	f.Better = float64(floats.Count(func(gain float64) bool { return gain > 1e-9*today }, gains)) / runs
	f.Ratio, f.Gain = r.ratioTo(idle), quantile(gains, 0.5)
	f.Cost = [3]float64{quantile(r.costs, 0.05), quantile(r.costs, 0.5), quantile(r.costs, 0.95)}
	if cost := s.outcome(r.schedule).PresentCost; cost > 0 && f.Gain > 0 {
		f.CostPerHead = report.Optional(cost / f.Gain)
	}
	return f
}

// warnOfFutures says where a threshold or the observations would make the odds mislead.
func (s *simulation) warnOfFutures(futures Futures) {
	if s.trial.Threshold != nil && s.Goal > 0 && s.Count(s.group) < s.threshold() {
		s.Warnings.Caution("below-threshold", "threshold", "Today's count is already below the threshold, so every run counts as lost. Lower the threshold.")
	}
	if futures.Ratio == nil {
		s.Warnings.Note("no-ratio", "runs", "With no action most futures end with none, so there is no ratio to it.")
	}
	s.runner.WarnOfObservations()
}
