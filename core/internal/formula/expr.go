// Package formula parses, evaluates and differentiates the arithmetic in matrix cells.
package formula

import (
	"math"
	"slices"
)

type operation uint8

const (
	opConstant operation = iota
	opVariable
	opAdd
	opSubtract
	opMultiply
	opDivide
	opPower
	opNegate
	opExp
	opLog
	opSqrt
	opMin
	opMax
	opSaturate // min, with a corner that a Program may round
	opExpm1    // eˣ − 1
	opRatio    // a/b if both are above 0, and otherwise 1
	opPositive // 1 above 0 and 0 below it; at 0 it has no value, as a corner has no slope
)

// Expr is an immutable expression over numbered variables.
type Expr struct {
	op          operation
	value       float64
	index       int
	left, right *Expr
}

var zero, one = Constant(0), Constant(1)

// Constant is a fixed number.
func Constant(value float64) *Expr { return &Expr{op: opConstant, value: value} }

// Variable is entry index of the values given to Eval.
func Variable(index int) *Expr { return &Expr{op: opVariable, index: index} }

// Add is a + b.
func Add(a, b *Expr) *Expr { return simplified(opAdd, a, b) }

// Subtract is a − b.
func Subtract(a, b *Expr) *Expr { return simplified(opSubtract, a, b) }

// Multiply is a × b.
func Multiply(a, b *Expr) *Expr { return simplified(opMultiply, a, b) }

// Divide is a / b.
func Divide(a, b *Expr) *Expr { return simplified(opDivide, a, b) }

// Min is the lesser of a and b.
func Min(a, b *Expr) *Expr { return simplified(opMin, a, b) }

// Max is the greater of a and b.
func Max(a, b *Expr) *Expr { return simplified(opMax, a, b) }

// Saturate is the lesser of a and a limit of 0 or more. A search may round its corner.
func Saturate(a, limit *Expr) *Expr { return simplified(opSaturate, a, limit) }

// Exp is e to the power a.
func Exp(a *Expr) *Expr { return simplified(opExp, a, nil) }

// Expm1 is eᵃ − 1, which keeps its precision where a is small. Like Ratio, it is for programs: it has no Derivative or Range.
func Expm1(a *Expr) *Expr { return simplified(opExpm1, a, nil) }

// Ratio is a/b if both are above 0, and otherwise 1.
func Ratio(a, b *Expr) *Expr { return simplified(opRatio, a, b) }

// Log is the natural logarithm of a.
func Log(a *Expr) *Expr { return simplified(opLog, a, nil) }

// Sqrt is the square root of a.
func Sqrt(a *Expr) *Expr { return simplified(opSqrt, a, nil) }

// Power is a to the power b.
func Power(a, b *Expr) *Expr { return simplified(opPower, a, b) }

// Negate is −a.
func Negate(a *Expr) *Expr { return Subtract(zero, a) }

// Sum adds any number of terms.
func Sum(terms ...*Expr) *Expr {
	total := zero
	for _, term := range terms {
		total = Add(total, term)
	}
	return total
}

// IsZero reports whether e is the constant 0.
func (e *Expr) IsZero() bool { return e.is(0) }

func (e *Expr) is(value float64) bool { return e != nil && e.op == opConstant && e.value == value }

// simplified folds constants and identities, which keeps derivatives small. b is nil for one operand.
func simplified(op operation, a, b *Expr) *Expr {
	switch {
	case op == opAdd && a.is(0), op == opMultiply && a.is(1):
		return b
	case (op == opAdd || op == opSubtract) && b.is(0), (op == opMultiply || op == opDivide || op == opPower) && b.is(1):
		return a
	case (op == opMin || op == opSaturate) && b.is(math.Inf(1)):
		return a
	case op == opMultiply && (a.is(0) || b.is(0)), op == opDivide && a.is(0):
		return zero
	}
	e := &Expr{op: op, left: a, right: b}
	if a.op == opConstant && (b == nil || b.op == opConstant) {
		return Constant(e.Eval(nil))
	}
	return e
}

// Eval follows IEEE arithmetic: an undefined result is NaN or infinite.
// Leaves are read in place, since calls are dear in WebAssembly.
func (e *Expr) Eval(values []float64) float64 {
	var left, right float64
	switch {
	case e.op == opConstant:
		return e.value
	case e.op == opVariable:
		return values[e.index]
	case e.left.op == opConstant:
		left = e.left.value
	case e.left.op == opVariable:
		left = values[e.left.index]
	default:
		left = e.left.Eval(values)
	}
	switch {
	case e.right == nil:
	case e.right.op == opConstant:
		right = e.right.value
	case e.right.op == opVariable:
		right = values[e.right.index]
	default:
		right = e.right.Eval(values)
	}
	switch e.op {
	case opAdd:
		return left + right
	case opSubtract:
		return left - right
	case opMultiply:
		return left * right
	}
	return e.op.apply(left, right)
}

// apply does the operations that are too rare to be worth doing in place.
func (op operation) apply(left, right float64) float64 {
	switch op {
	case opDivide:
		return left / right
	case opPower:
		return math.Pow(left, right)
	case opNegate:
		return -left
	case opExp:
		return math.Exp(left)
	case opExpm1:
		return math.Expm1(left)
	case opLog:
		return math.Log(left)
	case opRatio:
		if left > 0 && right > 0 {
			return left / right
		}
		return 1
	case opMin, opSaturate:
		return min(left, right)
	case opMax:
		return max(left, right)
	case opPositive:
		return (1 + left/math.Abs(left)) / 2
	default:
		return math.Sqrt(left)
	}
}

// Substitute replaces each variable i by with[i] and simplifies.
func (e *Expr) Substitute(with []*Expr) *Expr {
	switch {
	case e.op == opConstant:
		return e
	case e.op == opVariable:
		return with[e.index]
	case e.right == nil:
		return simplified(e.op, e.left.Substitute(with), nil)
	}
	return simplified(e.op, e.left.Substitute(with), e.right.Substitute(with))
}

// Variables lists the variables that e uses, each once.
func (e *Expr) Variables() []int { return e.appendVariables(nil) }

func (e *Expr) appendVariables(found []int) []int {
	switch {
	case e == nil:
		return found
	case e.op == opVariable && !slices.Contains(found, e.index):
		return append(found, e.index)
	}
	return e.right.appendVariables(e.left.appendVariables(found))
}
