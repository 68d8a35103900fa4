package outlook

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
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

// Simulate follows the population through many futures, with no action.
func Simulate(request Trial) (SimulateResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return SimulateResult{}, err
	}
	today.Actions = nil
	s, err := newSimulator(request, today)
	if err != nil {
		return SimulateResult{}, err
	}
	result, kept := SimulateResult{Extinction: make([]float64, s.Years+1), Chance: s.chance}, min(s.Runs, mostInFan)
	var minimum tally
	idle := s.population.Follow(nil, 0, s.Years)
	fan := make([]float64, (s.Years+1)*kept)
	s.runs(idle, func(number int, least float64) {
		if minimum.add(least); s.lost(least) {
			result.Extinction[slices.IndexFunc(s.totals, s.lost)]++
		}
		for year := 0; number < kept && year <= s.Years; year++ {
			fan[year*kept+number] = s.totals[year]
		}
		report.Progress(s.Progress).At(0.95 * float64(number) / float64(s.Runs))
	})
	for year, lost := range floats.CumSum(result.Extinction, result.Extinction) {
		result.Extinction[year] = lost / float64(s.Runs)
		result.Fan = append(result.Fan, dynamics.Fan(fan[year*kept:(year+1)*kept]))
	}
	risk := result.Extinction[s.Years]
	result.ExtinctionError, result.ExpectedMinimum, result.ExpectedMinimumError = math.Sqrt(risk*(1-risk)/float64(s.Runs)), minimum.mean, minimum.standardError()
	if today.Crowding != nil || len(today.Drivers()) > 0 {
		today.Warnings.Note(growth.Crowded, growth.CrowdedPath, "The runs follow the crowding. The long-run growth rate and its elasticities are for today's counts and step 0.")
	}
	s.longRun(&result)
	result.Tuljapurkar = s.tuljapurkar()
	result.Warnings, err = s.warnings()
	return result, err
}
