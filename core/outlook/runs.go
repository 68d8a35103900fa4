package outlook

import (
	"cmp"
	"math"
	"math/rand/v2"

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
	// Varies is true if there were good and bad years.
	Varies bool `json:"varies"`
	// Demographic is true if individuals had their own luck.
	Demographic bool `json:"demographic"`
}

// simulator holds one run at a time.
type simulator struct {
	Trial
	population *dynamics.Population
	today      *growth.Today
	chance     Chance
	seed       uint64
	years      *rand.PCG
	totals     []float64 // of the last run, by year
}

// newSimulator keeps only the actions of today's model, which the caller may have dropped.
func newSimulator(trial Trial, today *growth.Today) (*simulator, error) {
	s := &simulator{Trial: trial, today: today, seed: uint64(*cmp.Or(trial.Seed, new(1))), years: new(rand.PCG)}
	if err := cmp.Or(today.NeedCounts(), checkYears(trial.Years), lifecycle.CheckCount(trial.Runs, 1, 1e6, "runs", "the number of runs"),
		lifecycle.CheckAmount(trial.Threshold, "threshold", "the threshold"), lifecycle.CheckAmount(*cmp.Or(trial.Ceiling, new(0.0)), "ceiling", "the ceiling")); err != nil {
		return nil, err
	}
	environment, err := dynamics.Environment(today.Model, trial.Environment)
	if err != nil {
		return nil, err
	}
	system, err := dynamics.New(today.Model, environment)
	if err != nil {
		return nil, err
	}
	system.Ceiling = min(system.Ceiling, *cmp.Or(trial.Ceiling, &system.Ceiling))
	today.Withdraw(growth.Crowded, growth.CrowdedPath)
	s.population, s.totals, s.chance.Varies = system.NewPopulation(), make([]float64, trial.Years+1), system.Varies()
	if s.chance.Demographic = trial.Demographic || trial.DemographicIfSteady && !s.chance.Varies && today.Fecundity != nil; s.chance.Demographic {
		s.population.Luck = new(rand.PCG)
		return s, system.AllowLuck()
	}
	return s, nil
}

// pick is a uniform index below count.
func pick(source *rand.PCG, count int) int { return int(source.Uint64() >> 32 * uint64(count) >> 32) }

// run fills totals and gives their least. A run's years depend only on the seed and its number, so that actions can be
// compared on the same ones.
func (s *simulator) run(number int, course *dynamics.Course) float64 {
	p := s.population
	s.years.Seed(s.seed*0x9e3779b97f4a7c15, uint64(number)*0xbf58476d1ce4e5b9+1)
	if high, low := s.years.Uint64(), s.years.Uint64(); p.Luck != nil {
		p.Luck.Seed(high, low)
	}
	least := p.Restart()
	s.totals[0] = least
	for t := range s.Years {
		total := p.Step(course, t, pick(s.years, len(p.Years)))
		if s.totals[t+1] = total; total < least {
			least = total
		}
	}
	return least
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
