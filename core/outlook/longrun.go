package outlook

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// longRun follows one long sequence of years forward for growth and back for reproductive value (Tuljapurkar's
// formula for elasticity). The interval comes from the means of 40 batches.
func (s *simulation) longRun(result *SimulateResult) {
	const (
		settling = 300
		batches  = 40
		t975     = 2.023
	)
	c := s.runner.System
	n := s.today.Ages.Size
	batch := min(max(4e7/max(len(c.Flows), 4*n)/batches/10, 50), 500)
	steps := batch*batches + 2*settling
	years := c.FlowsThrough(s.runner.Source(futures.Fitting).Key(), steps)
	mixes := make([]float64, (steps+1)*n)
	floats.AddConst(1/float64(n), mixes[:n])
	var growth tally
	sum := 0.0
	for t := range steps {
		next := mixes[(t+1)*n : (t+2)*n]
		total := c.Multiply(years[t], mixes[t*n:(t+1)*n], next)
		if !(total > 1e-300) {
			s.today.Warnings.Caution("no-growth-rate", "model", "Some sequence of years wipes the population out, so there is no long-run growth rate or elasticity.")
			return
		}
		floats.Scale(1/total, next)
		if t >= settling && t < steps-settling {
			sum += math.Log(total)
			if (t-settling+1)%batch == 0 {
				growth.add(sum / float64(batch))
				sum = 0
			}
		}
	}
	reach := t975 * growth.standardError()
	result.LogGrowth = &growth.mean
	result.LogGrowthInterval = &[2]float64{growth.mean - reach, growth.mean + reach}
	elasticity := make([]float64, c.Size()*c.Size())
	worth := slices.Repeat([]float64{1}, n)
	earlier := make([]float64, n)
	for t := steps - 1; t >= settling; t-- {
		matrix := years[t]
		mix := mixes[t*n : (t+1)*n]
		clear(earlier)
		for k, flow := range c.Flows {
			earlier[flow.Column] += worth[flow.Row] * matrix[k]
		}
		scale := 1 / floats.Dot(earlier, mix)
		for k, flow := range c.Flows {
			if t < steps-settling {
				elasticity[flow.Origin] += worth[flow.Row] * matrix[k] * mix[flow.Column] * scale / float64(batch*batches)
			}
		}
		floats.ScaleTo(worth, scale, earlier)
	}
	if math.Abs(floats.Sum(elasticity)-1) < 1e-6 {
		result.Elasticity = lifecycle.Rows(elasticity, c.Size())
	} else {
		s.today.Warnings.Note("no-vectors", "model", "The stages differ too much in scale for stochastic elasticities to be calculated.")
	}
}

func (s *simulation) tuljapurkar() *float64 {
	if s.today.Strikes() || s.today.Autocorrelation > 0 {
		s.today.Warnings.Note("no-approximation", "model", "Tuljapurkar's approximation is for small, independent swings, so it is not given with catastrophes or runs of years.")
		return nil
	}
	c := s.runner.System
	n := s.today.Ages.Size
	years := s.runner.System.FlowsByYear()
	mean := make([]float64, n*n)
	for _, matrix := range years {
		for k, flow := range c.Flows {
			mean[flow.Row*n+flow.Column] += matrix[k] / float64(len(years))
		}
	}
	solver := perron.NewSolver(n)
	lambda := solver.Solve(mean).Lambda
	w, v, ok := solver.Vectors()
	if !ok {
		s.today.Warnings.Note("no-approximation", "model", "The mean matrix has no sensitivities, so Tuljapurkar's approximation is not given.")
		return nil
	}
	var linear tally
	for _, matrix := range years {
		sum := 0.0
		for k, flow := range c.Flows {
			sum += v[flow.Row] * w[flow.Column] * matrix[k]
		}
		linear.add(sum)
	}
	return report.Optional(math.Log(lambda) - linear.squares/linear.count/2/lambda/lambda)
}
