package growth

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// Limit is a condition on a surface's rates that their own bounds do not ensure: Excess ≤ 0.
type Limit struct {
	Excess *formula.Expr
	// Slopes are the derivatives of Excess by each of Rates.
	Rates  []int
	Slopes []*formula.Expr
	// Stage is the column concerned. Row is the cell that must not turn negative, or −1 for the stage's survival.
	Stage, Row int
}

// Holds allows for rounding.
func (l Limit) Holds(values []float64) bool { return l.Excess.Eval(values) <= lifecycle.Slack/2 }

// Checker tests many limits at once.
type Checker struct {
	program           *formula.Program
	rates             int
	registers, excess []float64
}

// NewChecker takes limits on the surface's rates.
func (s *Surface) NewChecker(limits []Limit) Checker {
	excesses := make([]*formula.Expr, len(limits))
	for i, limit := range limits {
		excesses[i] = limit.Excess
	}
	program := formula.Compile(len(s.Rates), excesses)
	return Checker{program, len(s.Rates), program.Registers(), make([]float64, len(limits))}
}

// Broken is the first limit that does not hold, or −1.
func (c *Checker) Broken(values []float64) int {
	if len(c.excess) > 0 {
		copy(c.registers[:c.rates], values)
		c.program.Run(c.registers, c.excess)
	}
	for i, excess := range c.excess {
		if !(excess <= lifecycle.Slack/2) {
			return i
		}
	}
	return -1
}

func newLimit(excess *formula.Expr, stage, row int) Limit {
	limit := Limit{Excess: excess, Rates: excess.Variables(), Stage: stage, Row: row}
	for _, r := range limit.Rates {
		limit.Slopes = append(limit.Slopes, excess.Derivative(r))
	}
	return limit
}

// SurvivalLimits keep each stage's survival at or below 1, or at today's where that is already more.
// There are none unless the model marks fecundity.
func (s *Surface) SurvivalLimits() []Limit {
	if s.model.Fecundity == nil {
		return nil
	}
	n := s.model.Size()
	excess := make([]*formula.Expr, n)
	for j := range excess {
		excess[j] = formula.Constant(-s.model.SurvivalRoom(j))
	}
	for _, cell := range s.cells {
		today := formula.Constant(s.model.Part(lifecycle.Survival, cell.Cell))
		excess[cell.Cell%n] = formula.Add(excess[cell.Cell%n], formula.Subtract(cell.Survival, today))
	}
	var limits []Limit
	for j, e := range excess {
		if limit := newLimit(e, j, -1); len(limit.Rates) > 0 {
			limits = append(limits, limit)
		}
	}
	return limits
}

// Limits are those on survival and on negative cells that could be broken within a box of values.
func (s *Surface) Limits(box []formula.Interval) []Limit {
	limits := slices.DeleteFunc(s.SurvivalLimits(), func(limit Limit) bool { return limit.Excess.Range(box).High <= lifecycle.Slack })
	for _, cell := range s.cells {
		if n := s.model.Size(); cell.Whole.Range(box).Low < -lifecycle.Slack {
			limits = append(limits, newLimit(formula.Subtract(formula.Constant(0), cell.Whole), cell.Cell%n, cell.Cell/n))
		}
	}
	return limits
}

// Overflows reports whether the values push any stage's survival past 1.
func (s *Surface) Overflows(values []float64) bool {
	return slices.ContainsFunc(s.SurvivalLimits(), func(limit Limit) bool { return limit.Excess.Eval(values) > 1e-9 })
}
