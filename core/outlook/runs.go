package outlook

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Trial says what to simulate.
type Trial struct {
	Model model.Model `json:"model"`
	Years int         `json:"years"`
	Runs  int         `json:"runs"`
	// Threshold is the total below which the population counts as lost.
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
	today        *growth.Today
	climate      *climate
	seed         uint64
	ceiling      float64
	years, luck  *rand.PCG
	counts, next []float64
	totals       []float64 // of the last run, by year
	exploded     bool
}

func newSimulator(trial Trial) (*simulator, error) {
	today, err := growth.Solve(trial.Model)
	if err != nil {
		return nil, err
	}
	s := &simulator{Trial: trial, today: today, seed: uint64(*cmp.Or(trial.Seed, new(1))), ceiling: *cmp.Or(trial.Ceiling, new(countless)), years: new(rand.PCG), luck: new(rand.PCG)}
	if err := cmp.Or(checkStart(trial.Model, trial.Years), lifecycle.CheckCount(trial.Runs, 1, 1e6, "runs", "the number of runs"),
		lifecycle.CheckAmount(trial.Threshold, "threshold", "the threshold"), lifecycle.CheckAmount(*cmp.Or(trial.Ceiling, new(0.0)), "ceiling", "the ceiling")); err != nil {
		return nil, err
	}
	if err := today.NeedFecundity("demographic noise"); trial.Demographic && err != nil {
		return nil, err
	}
	s.counts, s.next, s.totals = make([]float64, today.Size()), make([]float64, today.Size()), make([]float64, trial.Years+1)
	s.climate, err = newClimate(today, trial.Environment)
	return s, err
}

// pick is a uniform index below count.
func pick(source *rand.PCG, count int) int { return int(source.Uint64() >> 32 * uint64(count) >> 32) }

// run fills totals and gives their least. From step delay on it uses later. A run's years depend only on the seed and
// its number, so that actions can be compared on the same ones.
func (s *simulator) run(number int, later *climate, delay int) float64 {
	s.years.Seed(s.seed*0x9e3779b97f4a7c15, uint64(number)*0xbf58476d1ce4e5b9+1)
	s.luck.Seed(s.years.Uint64(), s.years.Uint64())
	copy(s.counts, s.Model.Population)
	least := math.Inf(1)
	for year := range s.totals {
		total := 0.0
		for i, count := range s.counts {
			total, s.next[i] = total+count, 0
		}
		if total > s.ceiling && year > 0 {
			for i := range s.counts {
				s.counts[i] *= s.ceiling / total
			}
			total, s.exploded = s.ceiling, s.Ceiling == nil
		}
		if s.totals[year] = total; total < least {
			least = total
		}
		c := s.climate
		if year >= delay {
			c = later
		}
		matrix := c.matrices[pick(s.years, len(c.matrices))]
		if s.Demographic && total < 1e9 {
			s.stepByChance(matrix)
		} else {
			c.step(matrix, s.counts, s.next)
		}
		s.counts, s.next = s.next, s.counts
	}
	return least
}

// stepByChance deals each stage's individuals among their fates, one binomial at a time. A fraction of an individual
// counts as a whole one with that chance, and any survival past 1 is drawn as births are.
func (s *simulator) stepByChance(matrix []float64) {
	var parents, left, unclaimed float64
	for k, cell := range s.climate.cells {
		if k == 0 || cell.column != s.climate.cells[k-1].column {
			parents = math.Floor(s.counts[cell.column] + float64(s.luck.Uint64()>>11)/(1<<53))
			left, unclaimed = parents, 1
		}
		survival := min(matrix[k]*cell.survival, unclaimed)
		if survival > 0 && left > 0 {
			moved := left
			if survival < unclaimed {
				moved = distuv.Binomial{N: left, P: survival / unclaimed, Src: s.luck}.Rand()
			}
			s.next[cell.row], left = s.next[cell.row]+moved, left-moved
		}
		unclaimed -= survival
		if births := (matrix[k] - survival) * parents; births > 1e12 {
			s.next[cell.row] += births
		} else if births > 0 {
			s.next[cell.row] += distuv.Poisson{Lambda: births, Src: s.luck}.Rand()
		}
	}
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
