package portfolio

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dense"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// indefinite is how far below 0 rounding may put an eigenvalue of a valid correlation matrix.
const indefinite = 1e-11

func identity(n int) [][]float64 {
	matrix := lifecycle.Rows(make([]float64, n*n), n)
	for a := range n {
		matrix[a][a] = 1
	}
	return matrix
}

// readCorrelation gives the identity for nil.
func readCorrelation(rows [][]float64, actions []lifecycle.Action) ([][]float64, error) {
	n := len(actions)
	correlation := identity(n)
	if rows == nil {
		return correlation, nil
	}
	for _, row := range append(rows[:len(rows):len(rows)], make([]float64, len(rows))) {
		if len(row) != n {
			return nil, report.Errorf(report.Malformed, "correlation", "The correlation matrix must be %d by %[1]d, with a row and a column for each action.", n)
		}
	}
	for a, row := range rows {
		for b, value := range row {
			fault := ""
			switch {
			case a == b && math.Abs(value-1) > 1e-9:
				fault = "An action's correlation with itself is 1"
			case !(math.Abs(value) <= 1+1e-9):
				fault = "Give a number from −1 to 1"
			case math.Abs(value-rows[b][a]) > 1e-9:
				fault = "It is " + report.Number(rows[b][a]) + " the other way round; make the two agree"
			case a < b:
				correlation[a][b] = min(max(value, -1), 1)
				correlation[b][a] = correlation[a][b]
			}
			if fault != "" {
				return nil, report.Errorf(report.OutOfRange, report.Path("correlation", a, b), "The correlation of %s with %s is %s. %s.",
					report.Quote(actions[a].Name), report.Quote(actions[b].Name), report.Number(value), fault)
			}
		}
	}
	if spectrum := dense.Eigenvalues(n, slices.Concat(correlation...)); spectrum == nil || slices.ContainsFunc(spectrum, func(value complex128) bool { return real(value) < -indefinite }) {
		return nil, report.Errorf(report.OutOfRange, "correlation", "These correlations cannot all hold at once: the correlation matrix is not positive semi-definite. Move the strongest ones toward 0.")
	}
	return correlation, nil
}
