package growth

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Today is a model solved at its present rates.
type Today struct {
	*lifecycle.Model
	perron.Root
	Solver *perron.Solver
	// W and V are the right and left eigenvectors, with Σw = 1 and v·w = 1. They are nil when λ has no sensitivities.
	W, V []float64
}

// Solve validates and solves a model, and adds to its Warnings what any analysis of it should say.
func Solve(source model.Model) (*Today, error) {
	m, err := lifecycle.Compile(source)
	if err != nil {
		return nil, err
	}
	t := &Today{Model: m, Solver: perron.NewSolver(m.Size())}
	t.Root = t.Solver.Solve(m.Matrix.Values)
	t.W, t.V, _ = t.Solver.Vectors()
	t.warnOfRoot()
	t.warnOfLeftOut()
	if t.Lambda > 0 {
		t.warnOfStructure()
		t.warnOfCounts(source.Population, "")
	}
	return t, nil
}

// Sensitivities gives ∂λ/∂rate for each of a surface's rates, or NaN where there is none.
func (t *Today) Sensitivities(s *Surface) []float64 {
	gradient := slices.Repeat([]float64{math.NaN()}, len(s.Rates))
	if t.W == nil {
		return gradient
	}
	hasSlopes := true
	if t.IsCompact() {
		s.Lambda(s.Today())
		hasSlopes = s.Gradient(gradient)
	} else {
		s.fill(s.Today(), math.Inf(-1))
		s.chain(t.W, t.V, gradient)
	}
	if !hasSlopes {
		t.Warnings.Caution("no-vectors", "model.matrix", "Counted by age, the classes differ too much in scale for sensitivities to be calculated.")
		return gradient
	}
	for r, rate := range s.Rates {
		if report.Optional(gradient[r]) == nil {
			gradient[r] = math.NaN()
			t.Warnings.Caution("no-slope", report.Path("model.parameters", rate.Index),
				"λ has no sensitivity to %s at %s, because a formula that uses it has no finite slope there. Try a value close by.",
				report.Quote(rate.Label), report.Number(rate.Value))
		}
	}
	return gradient
}

// StageNames quotes and joins the names of some stages.
func (t *Today) StageNames(stages []int) string {
	names := make([]string, len(stages))
	for k, i := range stages {
		names[k] = t.Stages[i]
	}
	return report.Names(names)
}

// Meets reports whether a λ is at a target, or beyond it in the direction of the goal.
func (t *Today) Meets(lambda, target float64) bool {
	return t.Goal*(lambda-target) >= -lifecycle.Slack*target
}

// GridSteps is the number of points along each side of a chart's grid: fewer when each solve is costly.
func (t *Today) GridSteps() int {
	switch n := t.Size(); {
	case n <= 30:
		return 49
	case n <= 120:
		return 21
	}
	return 9
}

// CheckTarget refuses a target that is not a growth rate.
func CheckTarget(target float64, path string) error {
	if !(target > 0) {
		return report.Errorf(report.OutOfRange, path, "The target is %s. Give a λ above 0, such as 1 for a steady population or 0.9 for a fall of 10%% a step.", report.Number(target))
	}
	return lifecycle.CheckNumber(target, path, "the target")
}
