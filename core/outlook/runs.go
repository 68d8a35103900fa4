package outlook

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const mostRuns = 1e6

// Trial says what to simulate.
type Trial struct {
	Model model.Model `json:"model"`
	Years int         `json:"years"`
	Runs  int         `json:"runs"`
	// Threshold is the total below which the population counts as lost. With none left it always does.
	Threshold float64 `json:"threshold"`
	// Seed fixes the draws; 1 if left out.
	Seed *int `json:"seed,omitempty"`
	// Environment is where each year's matrix comes from. If left out it is the first of these that the model has.
	Environment string `json:"environment,omitempty" enum:"observations,rates,constant"`
	// Demographic adds the luck of individuals: multinomial survival and Poisson births.
	Demographic bool `json:"demographic,omitempty"`
	// DemographicIfSteady adds that luck only where no year differs from another and fecundity is marked.
	DemographicIfSteady bool `json:"demographicIfSteady,omitempty"`
	// Ceiling is the most that the habitat holds.
	Ceiling  *float64           `json:"ceiling,omitempty"`
	Progress func(done float64) `json:"-"`
}

// Chance says what made the runs differ. With neither, every run is the same.
type Chance struct {
	// Varies is true if there were good and bad years, or catastrophes.
	Varies bool `json:"varies"`
	// Demographic is true if individuals had their own luck.
	Demographic bool `json:"demographic"`
}

// simulation is a Trial, with the runner that it asks for.
type simulation struct {
	Trial
	runner *futures.Runner
	today  *growth.Today
}

// newSimulation keeps only the actions of today's model, which the caller may have dropped.
func newSimulation(trial Trial, today *growth.Today) (*simulation, error) {
	if err := cmp.Or(today.NeedCounts(), checkYears(trial.Years), lifecycle.CheckCount(trial.Runs, 1, mostRuns, "runs", "the number of runs"),
		lifecycle.CheckAmount(trial.Threshold, "threshold", "the threshold")); err != nil {
		return nil, err
	}
	ignoreRecord(today.Model)
	options := futures.Options{Seed: trial.Seed, Environment: trial.Environment, Demographic: trial.Demographic, DemographicIfSteady: trial.DemographicIfSteady, Ceiling: trial.Ceiling}
	runner, err := futures.New(today.Model, options, today.Everyone(), trial.Years)
	if err != nil {
		return nil, err
	}
	today.Withdraw(growth.Crowded, growth.CrowdedPath)
	today.Withdraw(growth.Calm, growth.CalmPath)
	today.Withdraw(growth.Closed, growth.ClosedPath)
	return &simulation{trial, runner, today}, runner.CheckRuns(trial.Runs, 1+len(today.Actions))
}

// ignoreRecord is for the analyses here, which all start from step 0.
func ignoreRecord(m *lifecycle.Model) {
	if len(m.Record) > 0 {
		m.Warnings.Note("record-ignored", "model.record", "This starts from the counts at the start of the programme, and leaves out what has been recorded since.")
	}
	m.Record = nil
}

func (s *simulation) chance() Chance { return Chance{s.runner.HasBadYears(), s.runner.Luck} }

// each visits every batch of futures.
func (s *simulation) each(visit func(f *dynamics.Futures)) error {
	return s.runner.Each(futures.Reporting, s.Runs, func(f *dynamics.Futures, first int) {
		visit(f)
		report.Progress(s.Progress).At(0.95 * float64(first) / float64(s.Runs))
	})
}

// minima is each run's least total, year 0 included.
func (s *simulation) minima(paths futures.Paths) []float64 {
	least := make([]float64, paths.Size)
	scoring.Mark{Side: scoring.AtLeast, To: s.Years}.Worst(paths.Counts, paths.Lanes(), least)
	return least
}

func (s *simulation) warnings() ([]model.Warning, error) {
	err := s.runner.Finish()
	if s.today.Count(s.today.Everyone()) < s.Threshold {
		s.today.Warnings.Caution("below-threshold", "threshold", "Today's total is already below the threshold, so every run counts as lost. Lower the threshold.")
	} else if s.Threshold == 0 && !s.runner.Luck {
		s.today.Warnings.Caution("never-none", "threshold", "Without the luck of individuals a population only shrinks by fractions, and seldom reaches exactly 0. "+
			"Set a threshold of 1 or more, or add that luck.")
	}
	return s.today.Warnings.List(), err
}

// tally is a running mean and its standard error (Welford's method).
type tally struct{ count, mean, squares float64 }

func (t *tally) add(x float64) {
	t.count++
	gap := x - t.mean
	t.mean += gap / t.count
	t.squares += gap * (x - t.mean)
}

func (t *tally) standardError() float64 { return math.Sqrt(t.squares / max(t.count-1, 1) / t.count) }
