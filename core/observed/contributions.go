package observed

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

const mostEntries = 100

// random uses χᵢⱼ = sᵢⱼ·cov(aᵢⱼ, Σₖₗ sₖₗaₖₗ), which is equation 13 without its n⁴ covariances.
func (c *centre) random(result *Result) {
	size := len(c.values)
	divisor := float64(len(c.Observations) - 1)
	contributions, own, terms := make([]float64, size), make([]float64, size), make([]float64, size)
	for _, matrix := range c.Observations {
		floats.Mul(floats.SubTo(terms, matrix.Values, c.values), c.sensitivity)
		floats.AddScaled(contributions, floats.Sum(terms)/divisor, terms)
		for k, term := range terms {
			own[k] += term * term / divisor
		}
	}
	result.WithoutCovariance = new(floats.Sum(own))
	cells := c.describe(result, *result.Variance, contributions, own)
	n := len(cells)
	result.Covariances = lifecycle.Rows(make([]float64, n*n), n)
	result.PairContributions = lifecycle.Rows(make([]float64, n*n), n)
	for p, k := range cells {
		for q, l := range cells {
			for _, matrix := range c.Observations {
				result.Covariances[p][q] += (matrix.Values[k] - c.values[k]) * (matrix.Values[l] - c.values[l]) / divisor
			}
			result.PairContributions[p][q] = result.Covariances[p][q] * c.sensitivity[k] * c.sensitivity[l]
		}
	}
	elasticities := floats.MulTo(terms, c.values, c.sensitivity)
	for _, k := range []int{floats.MaxIdx(elasticities), floats.MaxIdx(contributions)} {
		response := Response{Entry: c.entry(k, contributions)}
		changed := slices.Clone(c.values)
		for _, change := range search.Spaced(-0.1, 0.1, 11) {
			changed[k] = c.values[k] * (1 + change)
			response.Points = append(response.Points, [2]float64{change, c.solver.Solve(changed).Lambda})
		}
		result.Responses = append(result.Responses, response)
	}
}

func (c *centre) entry(k int, contributions []float64) Entry {
	rate := c.CellRate(k)
	return Entry{rate.Name, rate.Label, contributions[k], c.values[k] * c.sensitivity[k] / c.lambda}
}

// describe fills in what both designs share, and gives the cells of its Entries: those where differs is not 0.
func (c *centre) describe(result *Result, exact float64, contributions, differs []float64) []int {
	n := c.Size()
	total := floats.Sum(contributions)
	result.Contributions = lifecycle.Rows(contributions, n)
	result.Approximation = &total
	result.Residual = new(exact - total)
	if math.Abs(exact-total) > 0.2*math.Abs(exact)+lifecycle.Slack {
		c.Warnings.Caution("rough-split", "model.observations", "The contributions add up to %s, but the true figure is %s. "+
			"The matrices differ too much for a straight-line split, so read them as a rough guide.", report.Number(total), report.Number(exact))
	}
	var cells []int
	for k, value := range differs {
		if value != 0 {
			cells = append(cells, k)
		}
	}
	sorted.By(cells, func(k, l int) int { return cmp.Compare(math.Abs(contributions[l]), math.Abs(contributions[k])) })
	cells = cells[:min(len(cells), mostEntries)]
	sorted.By(cells, func(k, l int) int { return cmp.Or(k%n-l%n, k-l) })
	for _, k := range cells {
		result.Entries = append(result.Entries, c.entry(k, contributions))
	}
	return cells
}
