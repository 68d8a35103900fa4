package outlook

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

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

// simulator holds one run at a time.
type simulator struct {
	Trial
	population *dynamics.Simulator
	today      *growth.Today
	chance     Chance
	future     dynamics.Future
	totals     []float64 // of the last run, by year
}

// newSimulator keeps only the actions of today's model, which the caller may have dropped.
func newSimulator(trial Trial, today *growth.Today) (*simulator, error) {
	if err := cmp.Or(today.NeedCounts(), checkYears(trial.Years), lifecycle.CheckCount(trial.Runs, 1, 1e6, "runs", "the number of runs"),
		lifecycle.CheckAmount(trial.Threshold, "threshold", "the threshold")); err != nil {
		return nil, err
	}
	population, err := dynamics.NewSimulator(today.Model, dynamics.Options{
		Seed: trial.Seed, Environment: trial.Environment, Demographic: trial.Demographic, DemographicIfSteady: trial.DemographicIfSteady, Ceiling: trial.Ceiling,
	})
	if err != nil {
		return nil, err
	}
	if err := population.CheckRuns(trial.Runs, trial.Years, 1+len(today.Actions)); err != nil {
		return nil, err
	}
	today.Withdraw(growth.Crowded, growth.CrowdedPath)
	today.Withdraw(growth.Calm, growth.CalmPath)
	return &simulator{Trial: trial, population: population, today: today, totals: make([]float64, trial.Years+1),
		chance: Chance{population.Varies || today.Strikes(), population.Luck != nil}}, nil
}

// runs follows a course through every future, which are the same for each course. visit is given the least of totals.
func (s *simulator) runs(course *dynamics.Course, visit func(number int, least float64)) {
	source := s.population.Source(dynamics.Reporting, s.Years)
	for number := range s.Runs {
		_ = source.Draw(&s.future) // only doubt can fail
		s.population.Run(&s.future, course, s.today.Everyone(), s.totals)
		least := s.totals[0]
		for _, total := range s.totals {
			if total < least {
				least = total
			}
		}
		visit(number, least)
	}
}

func (s *simulator) lost(total float64) bool { return total < s.Threshold || total == 0 }

func (s *simulator) warnings() ([]model.Warning, error) {
	err := s.population.Check()
	if s.lost(s.totals[0]) {
		s.today.Warnings.Caution("below-threshold", "threshold", "Today's total is already below the threshold, so every run counts as lost. Lower the threshold.")
	} else if s.Threshold == 0 && !s.chance.Demographic {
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
