package observed

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request asks for a life table response experiment.
type Request struct {
	Model model.Model `json:"model"`
	// Design is "random" to split the variance of λ, or "fixed" to split the difference between two observations.
	Design    string `json:"design" enum:"random,fixed"`
	Reference string `json:"reference,omitempty"`
	Treatment string `json:"treatment,omitempty"`
}

// Result says what made λ differ. Fields of the other design are null, as are all that need sensitivities if the mean
// or midpoint matrix has none.
type Result struct {
	Observations []Growth `json:"observations"`
	// Variance is that of λ, with divisor N − 1.
	Variance *float64 `json:"variance"`
	// Difference is the treatment's λ minus the reference's.
	Difference *float64 `json:"difference"`
	// Contributions are by cell. They sum to Approximation, and Residual is what that leaves unexplained.
	Contributions [][]float64 `json:"contributions" nullable:"true"`
	Approximation *float64    `json:"approximation"`
	Residual      *float64    `json:"residual"`
	// WithoutCovariance is the approximation if cells were taken to vary independently (equation 10).
	WithoutCovariance *float64 `json:"withoutCovariance"`
	// Entries are the cells that differ, by columns. If there are over 100, it holds those that contribute most.
	Entries []Entry `json:"entries"`
	// Covariances and PairContributions are between Entries, in the random design (equations 8 and 9).
	Covariances       [][]float64 `json:"covariances" nullable:"true"`
	PairContributions [][]float64 `json:"pairContributions" nullable:"true"`
	// Responses follow the cell with the top elasticity, then the one with the top contribution, from −10% to +10%.
	Responses []Response      `json:"responses"`
	Warnings  []model.Warning `json:"warnings"`
}

// Growth is one observation's λ.
type Growth struct {
	Name   string  `json:"name"`
	Lambda float64 `json:"lambda"`
}

// Entry is one cell, with its elasticity at the mean or midpoint matrix.
type Entry struct {
	// Name is "[row,column]".
	Name         string  `json:"name"`
	Label        string  `json:"label"`
	Contribution float64 `json:"contribution"`
	Elasticity   float64 `json:"elasticity"`
}

// Response is the exact λ as one cell of the mean matrix changes. Points are [relative change, λ].
type Response struct {
	Entry
	Points [][2]float64 `json:"points"`
}

// centre is the matrix at which sensitivities are taken.
type centre struct {
	*lifecycle.Model
	solver              *perron.Solver
	values, sensitivity []float64
	lambda              float64
}

// LTRE splits past variation in λ among the cells. It looks back, and must not be used to choose actions.
func LTRE(request Request) (Result, error) {
	m, err := lifecycle.Compile(request.Model)
	if err != nil {
		return Result{}, err
	}
	if count := len(m.Observations); count < 2 {
		return Result{}, report.Errorf(report.Missing, "model.observations", "The model has %s, and variation needs at least two. Add the matrices of other years, sites or treatments.", report.Count(count, "observation"))
	}
	m.WarnOfCompact("the contributions of single cells")
	c := centre{Model: m, solver: perron.NewSolver(m.Size())}
	result := Result{Entries: []Entry{}, Responses: []Response{}}
	lambdas := make([]float64, len(m.Observations))
	for k, matrix := range m.Observations {
		name := request.Model.Observations[k].Name
		if name == "" {
			name = fmt.Sprint("Observation ", k+1)
		}
		lambdas[k] = c.solver.Solve(matrix.Values).Lambda
		result.Observations = append(result.Observations, Growth{name, lambdas[k]})
	}
	switch request.Design {
	case "random":
		result.Variance = new(stat.Variance(lambdas, nil))
		if c.solve(m.Observations) {
			c.random(&result)
		}
	case "fixed":
		from, to, err := pick(result.Observations, request)
		if err != nil {
			return Result{}, err
		}
		result.Difference = new(lambdas[to] - lambdas[from])
		if c.solve([]lifecycle.Observation{m.Observations[from], m.Observations[to]}) {
			contributions := floats.SubTo(make([]float64, len(c.values)), m.Observations[to].Values, m.Observations[from].Values)
			floats.Mul(contributions, c.sensitivity)
			c.describe(&result, *result.Difference, contributions, contributions)
		}
	default:
		return Result{}, report.Errorf(report.Malformed, "design", "The design is %s. Use “random” or “fixed”.", report.Quote(request.Design))
	}
	result.Warnings = m.Warnings.List()
	return result, nil
}

func pick(observations []Growth, request Request) (reference, treatment int, err error) {
	var found [2]int
	for i, wanted := range [2][2]string{{"reference", request.Reference}, {"treatment", request.Treatment}} {
		named := func(g Growth) bool { return g.Name == wanted[1] }
		found[i] = slices.IndexFunc(observations, named)
		if found[i] < 0 {
			return 0, 0, report.Errorf(report.UnknownName, wanted[0], "The %s is %s, but no observation has that name. Name one of them.", wanted[0], report.Quote(wanted[1]))
		}
		if slices.ContainsFunc(observations[found[i]+1:], named) {
			return 0, 0, report.Errorf(report.Duplicate, wanted[0], "Two observations are named %s. Rename one.", report.Quote(wanted[1]))
		}
	}
	return found[0], found[1], nil
}

// solve takes sensitivities at the mean of some matrices, and reports whether there are any.
func (c *centre) solve(matrices []lifecycle.Observation) bool {
	c.values = mean(matrices, whole)
	c.lambda = c.solver.Solve(c.values).Lambda
	w, v, ok := c.solver.Vectors()
	if !ok {
		c.Warnings.Caution("no-vectors", "model.observations", "The mean of these matrices has no sensitivities, because its λ is 0 or a repeated root, so the variation cannot be split.")
	}
	for _, row := range v {
		for _, column := range w {
			c.sensitivity = append(c.sensitivity, row*column)
		}
	}
	return ok
}
