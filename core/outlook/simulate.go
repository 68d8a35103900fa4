package outlook

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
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
	// Risk is the chance of ever being on the wrong side of the threshold: below it or, for a pest, above.
	Risk float64 `json:"risk"`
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
	s, err := newSimulation(request, today)
	if err != nil {
		return SimulateResult{}, err
	}
	var minimum tally
	var paths futures.Paths
	idle := s.runner.Idle(0)
	losses := s.runner.NewTally(s.Threshold, min(s.Runs, mostInFan))
	err = s.each(func(f *dynamics.Futures) {
		paths = s.runner.Run(f, idle, paths)
		losses.Add(paths)
		for _, least := range s.minima(paths) {
			minimum.add(least)
		}
	})
	if err != nil {
		return SimulateResult{}, err
	}
	result := SimulateResult{
		Extinction: losses.Extinction(), Risk: losses.Risk(), Fan: losses.Fan(), Chance: s.chance(),
		ExpectedMinimum: minimum.mean, ExpectedMinimumError: minimum.standardError(),
	}
	lost := result.Extinction[s.Years]
	result.ExtinctionError = math.Sqrt(lost * (1 - lost) / float64(s.Runs))
	if today.Crowding != nil || len(today.Drivers()) > 0 || today.ChangesWithTime() {
		today.Warnings.Note(growth.Crowded, growth.CrowdedPath, "The runs follow the crowding, and any change with the years. The long-run growth rate and its elasticities are for today's counts and conditions.")
	}
	if len(today.Arrivals) > 0 {
		today.Warnings.Note(growth.Closed, growth.ClosedPath, "The runs count the arrivals. The long-run growth rate and its elasticities leave them out.")
	}
	s.longRun(&result)
	result.Tuljapurkar = s.tuljapurkar()
	result.Warnings, err = s.warnings()
	return result, err
}
