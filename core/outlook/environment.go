package outlook

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// climate is a set of equally likely matrices, stored as their values at the cells that any of them uses.
type climate struct {
	cells    []cell
	matrices [][]float64
}

// cell is one place in the matrix. Cells are sorted by column.
type cell struct {
	row, column int
	survival    float64 // the share of it that is survival
}

// step adds one matrix times counts to next.
func (c *climate) step(matrix, counts, next []float64) {
	cells, k := c.cells, 0
	for matrix = matrix[:len(cells)]; k < len(cells)-3; k += 4 { // unrolled for WebAssembly, where loops are dear
		four := cells[k : k+4]
		next[four[0].row] += matrix[k] * counts[four[0].column]
		next[four[1].row] += matrix[k+1] * counts[four[1].column]
		next[four[2].row] += matrix[k+2] * counts[four[2].column]
		next[four[3].row] += matrix[k+3] * counts[four[3].column]
	}
	for ; k < len(cells); k++ {
		next[cells[k].row] += matrix[k] * counts[cells[k].column]
	}
}

// newClimate also keeps room for the cells that actions may open.
func newClimate(today *growth.Today, environment string) (*climate, error) {
	varying := slices.DeleteFunc(slices.Clone(today.Parameters), func(rate lifecycle.Rate) bool { return rate.Variation == 0 })
	switch observed := len(today.Observations); {
	case environment == "observations" && observed == 0:
		return nil, report.Errorf(report.Missing, "model.observations", "The model has no observations to draw years from. Add some, or draw from variation in rates.")
	case environment == "rates" && len(varying) == 0:
		return nil, report.Errorf(report.Missing, "model.parameters", "No rate varies from year to year. Give a named rate a variation.")
	case environment == "observations" || environment == "" && observed > 0:
		if observed == 1 {
			today.Warnings.Caution("no-variation", "model.observations", "There is only one observation, so there are no good or bad years, and the true risk may be far from this. Add more.")
		}
		c := cellsOf(today, today.Observations)
		for _, matrix := range today.Observations {
			c.add(matrix.Values, today.Size())
		}
		return c, nil
	case environment == "constant" || len(varying) == 0:
		if environment == "" {
			today.Warnings.Caution("no-variation", "model", "The model has no observations and no rate that varies, so there are no good or bad years, and the true risk may be far from this.")
		}
		c := cellsOf(today, nil)
		c.add(today.Matrix.Values, today.Size())
		return c, nil
	}
	return drawClimate(today, varying)
}

func cellsOf(today *growth.Today, others []lifecycle.Matrix) *climate {
	n, c := today.Size(), &climate{}
	targets, _, _ := lifecycle.Targets(today.Actions) // with no actions there are none
	for j := range n {
		for k := j; k < n*n; k += n {
			if today.Matrix.Values[k] > 0 || today.Matrix.IsFormula(k) || slices.ContainsFunc(others, func(m lifecycle.Matrix) bool { return m.Values[k] > 0 }) ||
				slices.ContainsFunc(targets, func(rate lifecycle.Rate) bool { return rate.Kind == lifecycle.Cell && rate.Index == k }) {
				c.cells = append(c.cells, cell{k / n, j, today.SurvivalShare(k)})
			}
		}
	}
	return c
}

func (c *climate) add(dense []float64, n int) {
	matrix := make([]float64, len(c.cells))
	for k, cell := range c.cells {
		matrix[k] = dense[cell.row*n+cell.column]
	}
	c.matrices = append(c.matrices, matrix)
}

// drawClimate is a Latin hypercube of up to 2,000 years, so that each rate's whole distribution is evenly covered.
func drawClimate(today *growth.Today, rates []lifecycle.Rate) (*climate, error) {
	c, surface, source := cellsOf(today, nil), growth.NewSurface(today.Model, rates), rand.New(rand.NewPCG(1, 1))
	size := min(max(4e6/max(len(c.cells), 1), 50), 2000)
	draws := make([][]float64, len(rates))
	for r, rate := range rates {
		quantile, err := yearly(rate)
		if err != nil {
			return nil, err
		}
		for _, k := range source.Perm(size) {
			draws[r] = append(draws[r], quantile((float64(k)+0.5)/float64(size)))
		}
	}
	values := make([]float64, len(rates))
	for k := range size {
		for r := range rates {
			values[r] = draws[r][k]
		}
		if surface.Evaluate(values) {
			c.add(surface.Matrix(), today.Size())
		}
	}
	if len(c.matrices) < size*9/10 {
		return nil, report.Errorf(report.OutOfRange, "model.parameters", "In over a tenth of years the variation makes a cell negative. Lower it, or give the rates tighter bounds.")
	}
	c.capSurvival(today)
	return c, nil
}

// yearly has the rate's value as its mean and its variation as its standard deviation: a beta between two bounds, and
// otherwise a lognormal above the minimum.
func yearly(rate lifecycle.Rate) (func(p float64) float64, error) {
	above, below, variance := rate.Value-rate.Min, rate.Max-rate.Value, rate.Variation*rate.Variation
	if !(variance < above*below) {
		return nil, report.Errorf(report.OutOfRange, report.Path("model.parameters", rate.Index, "variation"),
			"%s cannot vary by %s around %s and stay within its bounds. Lower its variation.", report.Quote(rate.Label), report.Number(rate.Variation), report.Number(rate.Value))
	}
	if spread := math.Log1p(variance / above / above); math.IsInf(below, 0) || above*below > 1e5*variance {
		d := distuv.LogNormal{Mu: math.Log(above) - spread/2, Sigma: math.Sqrt(spread)}
		return func(p float64) float64 { return min(rate.Min+d.Quantile(p), rate.Max) }, nil
	}
	weight := (above*below/variance - 1) / (above + below)
	d := distuv.Beta{Alpha: above * weight, Beta: below * weight}
	return func(p float64) float64 { return rate.Min + (above+below)*d.Quantile(p) }, nil
}

// capSurvival scales down any stage's survival that is past 1, or past today's if that is more.
func (c *climate) capSurvival(today *growth.Today) {
	limits, sums := slices.Repeat([]float64{1}, today.Size()), make([]float64, today.Size())
	for _, rate := range today.StageRates(lifecycle.Survival) {
		limits[rate.Index] = rate.Max
	}
	for _, matrix := range c.matrices {
		clear(sums)
		for k, cell := range c.cells {
			sums[cell.column] += matrix[k] * cell.survival
		}
		for k, cell := range c.cells {
			if limit := limits[cell.column]; today.Fecundity != nil && sums[cell.column] > limit {
				matrix[k] *= 1 - cell.survival*(1-limit/sums[cell.column])
			}
		}
	}
}

// managed scales each year's cells as an action scales the model's own, and adds those that it opens.
func (c *climate) managed(today *growth.Today, after []float64) *climate {
	changed := &climate{cells: c.cells}
	for _, matrix := range c.matrices {
		matrix = slices.Clone(matrix)
		for k, cell := range c.cells {
			if at := cell.row*today.Size() + cell.column; today.Matrix.Values[at] > 0 {
				matrix[k] *= after[at] / today.Matrix.Values[at]
			} else {
				matrix[k] += after[at]
			}
		}
		changed.matrices = append(changed.matrices, matrix)
	}
	changed.capSurvival(today)
	return changed
}
