package portfolio

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dense"
	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
)

type normal struct {
	means, deviations []float64
	correlation       [][]float64
}

func newNormal(returns []marginal.Return, coverage float64, correlation [][]float64) normal {
	n := normal{correlation: correlation}
	z := distuv.UnitNormal.Quantile((1 + coverage) / 2)
	for _, r := range returns {
		n.means = append(n.means, r.Efficiency)
		n.deviations = append(n.deviations, (r.High-r.Low)/2/z)
	}
	return n
}

func (n normal) size() int               { return len(n.means) }
func (n normal) centre(a int) float64    { return n.means[a] }
func (n normal) deviation(a int) float64 { return n.deviations[a] }

func (n normal) reach(a int) float64 {
	if n.deviations[a] == 0 {
		return 0
	}
	return math.Inf(1)
}

// of gives the moments of a split's return.
func (n normal) of(shares []float64) (mean, variance float64) {
	risks := floats.MulTo(make([]float64, n.size()), shares, n.deviations)
	for a, row := range n.correlation {
		variance += risks[a] * floats.Dot(row, risks)
	}
	return floats.Dot(shares, n.means), variance
}

func (n normal) probability(shares []float64, threshold float64) float64 {
	mean, variance := n.of(shares)
	if variance > 0 {
		return distuv.UnitNormal.CDF((mean - threshold) / math.Sqrt(variance))
	}
	if reaches(mean, threshold) {
		return 1
	}
	return 0
}

// mix maximizes (mean − threshold)/deviation. With yᵢ = xᵢσᵢ and dᵢ = (μᵢ − threshold)/σᵢ, the best y is in
// proportion to the minimum of ½yᵀCy − d·y over y ≥ 0.
func (n normal) mix(threshold float64) []float64 {
	scores := make([]float64, n.size())
	for a := range scores {
		scores[a] = (n.means[a] - threshold) / n.deviations[a] // −Inf for a certain action, which falls short
	}
	floats.Scale(1/floats.Max(scores), scores)
	shares := n.nonNegativeMinimum(scores)
	for a, y := range shares {
		if y > 0 {
			shares[a] = y / n.deviations[a]
		}
	}
	return normalized(shares)
}

// nonNegativeMinimum is an active-set method (Lawson and Hanson 1974): it brings in the action that helps most, and
// drops any that this takes to 0.
func (n normal) nonNegativeMinimum(scores []float64) []float64 {
	y, pull := make([]float64, n.size()), make([]float64, n.size())
	var used []int
	for range 10 * n.size() {
		for a := range pull {
			pull[a] = scores[a]
			for _, b := range used {
				pull[a] -= n.correlation[a][b] * y[b]
			}
		}
		for _, a := range used {
			pull[a] = 0
		}
		if floats.Max(pull) <= 1e-12 {
			break
		}
		for used = append(used, floats.MaxIdx(pull)); len(used) > 0; {
			free := n.freeMinimum(scores, used)
			step := 1.0
			blocking := -1
			for k, a := range used {
				if reach := y[a] / (y[a] - free[k]); free[k] <= 0 && !(reach > step) {
					step = reach
					blocking = k
				}
			}
			for k, a := range used {
				y[a] += step * (free[k] - y[a])
			}
			if blocking < 0 {
				break
			}
			y[used[blocking]] = 0
			used = slices.Delete(used, blocking, blocking+1)
		}
	}
	return y
}

// freeMinimum solves Cy = d over the used actions. The ridge keeps perfect correlations solvable.
func (n normal) freeMinimum(scores []float64, used []int) []float64 {
	var block, d []float64
	for k, a := range used {
		for _, b := range used {
			block = append(block, n.correlation[a][b])
		}
		block[k*len(used)+k] = 1 + 2*indefinite
		d = append(d, scores[a])
	}
	dense.Solve(block, d, false) // the ridge keeps it regular
	return d
}

func normalized(shares []float64) []float64 {
	total := floats.Sum(shares)
	for a := range shares {
		shares[a] /= total
	}
	return shares
}
