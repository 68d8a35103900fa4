package outlook

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// mostInFan is the number of runs whose totals are kept for the quantiles.
const mostInFan = 1000

// SimulateResult describes many futures.
type SimulateResult struct {
	// LogGrowth is the long-run stochastic growth rate, log λs, without ceiling or demographic noise.
	LogGrowth *float64 `json:"logGrowth"`
	// LogGrowthInterval is its 95% interval.
	LogGrowthInterval *[2]float64 `json:"logGrowthInterval"`
	// Tuljapurkar is its small-noise approximation, log λ − var(Σ sᵢⱼaᵢⱼ)/2λ² at the mean matrix.
	Tuljapurkar *float64 `json:"tuljapurkar"`
	// Elasticity is that of λs to each cell. It sums to 1.
	Elasticity [][]float64 `json:"elasticity" nullable:"true"`
	// Extinction is, for each year from 0, the chance that the total has been below the threshold by then.
	Extinction []float64 `json:"extinction"`
	// ExtinctionError is the standard error of its last entry.
	ExtinctionError float64 `json:"extinctionError"`
	// ExpectedMinimum is the mean of each run's least total, year 0 included.
	ExpectedMinimum      float64 `json:"expectedMinimum"`
	ExpectedMinimumError float64 `json:"expectedMinimumError"`
	// Fan holds the 5th, 25th, 50th, 75th and 95th percentiles of the total for each year, from the first 1,000 runs.
	Fan [][5]float64 `json:"fan"`
	Chance
	Warnings []model.Warning `json:"warnings"`
}

// Simulate draws each year's matrix independently.
func Simulate(request Trial) (SimulateResult, error) {
	s, err := newSimulator(request)
	if err != nil {
		return SimulateResult{}, err
	}
	result, kept := SimulateResult{Extinction: make([]float64, s.Years+1)}, min(s.Runs, mostInFan)
	var minimum tally
	fan := make([]float64, (s.Years+1)*kept)
	for number := range s.Runs {
		least := s.run(number, s.climate, 0)
		if minimum.add(least); least < s.Threshold {
			result.Extinction[slices.IndexFunc(s.totals, func(total float64) bool { return total < s.Threshold })]++
		}
		for year := 0; number < kept && year <= s.Years; year++ {
			fan[year*kept+number] = s.totals[year]
		}
		report.Progress(s.Progress).At(0.95 * float64(number) / float64(s.Runs))
	}
	for year, lost := range floats.CumSum(result.Extinction, result.Extinction) {
		result.Extinction[year] = lost / float64(s.Runs)
		totals := fan[year*kept : (year+1)*kept]
		slices.Sort(totals)
		result.Fan = append(result.Fan, [5]float64{totals[kept/20], totals[kept/4], totals[kept/2], totals[3*kept/4], totals[19*kept/20]})
	}
	risk := result.Extinction[s.Years]
	result.ExtinctionError, result.ExpectedMinimum, result.ExpectedMinimumError = math.Sqrt(risk*(1-risk)/float64(s.Runs)), minimum.mean, minimum.standardError()
	s.longRun(&result)
	result.Tuljapurkar = s.tuljapurkar()
	result.Warnings = s.warnings()
	return result, nil
}

func (s *simulator) warnings() []model.Warning {
	if s.exploded {
		warnOfExplosion(&s.today.Warnings)
	}
	if floats.Sum(s.Model.Population) < s.Threshold {
		s.today.Warnings.Caution("below-threshold", "threshold", "Today's total is already below the threshold, so every run counts as lost. Lower the threshold.")
	}
	return s.today.Warnings.List()
}

// longRun follows one long sequence of years forward for growth and back for reproductive value (Tuljapurkar's
// formula for elasticity). The interval comes from the means of 40 batches.
func (s *simulator) longRun(result *SimulateResult) {
	const settling, batches, t975 = 300, 40, 2.023
	c, n, source := s.climate, s.today.Size(), rand.NewPCG(s.seed*0x9e3779b97f4a7c15, 0)
	batch := min(max(4e7/max(len(c.cells), 4*n)/batches/10, 50), 500)
	steps := batch*batches + 2*settling
	sequence, mixes := make([]int, steps), make([]float64, (steps+1)*n)
	floats.AddConst(1/float64(n), mixes[:n])
	var growth tally
	sum := 0.0
	for t := range steps {
		sequence[t] = pick(source, len(c.matrices))
		next := mixes[(t+1)*n : (t+2)*n]
		c.step(c.matrices[sequence[t]], mixes[t*n:(t+1)*n], next)
		total := floats.Sum(next)
		if !(total > 1e-300) {
			s.today.Warnings.Caution("no-growth-rate", "model", "Some sequence of years wipes the population out, so there is no long-run growth rate or elasticity.")
			return
		}
		if floats.Scale(1/total, next); t >= settling && t < steps-settling {
			if sum += math.Log(total); (t-settling+1)%batch == 0 {
				growth.add(sum / float64(batch))
				sum = 0
			}
		}
	}
	reach := t975 * growth.standardError()
	result.LogGrowth, result.LogGrowthInterval = &growth.mean, &[2]float64{growth.mean - reach, growth.mean + reach}
	elasticity, worth, earlier := make([]float64, n*n), slices.Repeat([]float64{1}, n), make([]float64, n)
	for t := steps - 1; t >= settling; t-- {
		matrix, mix := c.matrices[sequence[t]], mixes[t*n:(t+1)*n]
		clear(earlier)
		for k, cell := range c.cells {
			earlier[cell.column] += worth[cell.row] * matrix[k]
		}
		scale := 1 / floats.Dot(earlier, mix)
		for k, cell := range c.cells {
			if t < steps-settling {
				elasticity[cell.row*n+cell.column] += worth[cell.row] * matrix[k] * mix[cell.column] * scale / float64(batch*batches)
			}
		}
		floats.ScaleTo(worth, scale, earlier)
	}
	if math.Abs(floats.Sum(elasticity)-1) < 1e-6 {
		result.Elasticity = lifecycle.Rows(elasticity, n)
	} else {
		s.today.Warnings.Note("no-vectors", "model", "The stages differ too much in scale for stochastic elasticities to be calculated.")
	}
}

func (s *simulator) tuljapurkar() *float64 {
	c, n := s.climate, s.today.Size()
	mean := make([]float64, n*n)
	for _, matrix := range c.matrices {
		for k, cell := range c.cells {
			mean[cell.row*n+cell.column] += matrix[k] / float64(len(c.matrices))
		}
	}
	lambda := s.today.Solver.Solve(mean).Lambda
	w, v, ok := s.today.Solver.Vectors()
	if !ok {
		s.today.Warnings.Note("no-approximation", "model", "The mean matrix has no sensitivities, so Tuljapurkar's approximation is not given.")
		return nil
	}
	var linear tally
	for _, matrix := range c.matrices {
		sum := 0.0
		for k, cell := range c.cells {
			sum += v[cell.row] * w[cell.column] * matrix[k]
		}
		linear.add(sum)
	}
	return report.Optional(math.Log(lambda) - linear.squares/linear.count/2/lambda/lambda)
}
