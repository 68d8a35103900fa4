package formula

import "math"

// Interval is a closed range of numbers. Its ends may be infinite.
type Interval struct{ Low, High float64 }

var anything = Interval{math.Inf(-1), math.Inf(1)}

// Range encloses, up to rounding, every defined value of e while each variable i stays in box[i].
// It is wider than the true range when a variable appears more than once.
func (e *Expr) Range(box []Interval) Interval {
	if e.op == opConstant {
		return Interval{e.value, e.value}
	}
	if e.op == opVariable {
		return box[e.index]
	}
	a := e.left.Range(box)
	b := Interval{}
	if e.right != nil {
		b = e.right.Range(box)
	}
	r := combine(e.op, a, b)
	if math.IsNaN(r.Low) || math.IsNaN(r.High) {
		return anything
	}
	return r
}

func combine(op operation, a, b Interval) Interval {
	switch op {
	case opAdd:
		return Interval{a.Low + b.Low, a.High + b.High}
	case opSubtract:
		return Interval{a.Low - b.High, a.High - b.Low}
	case opMultiply:
		return corners(a, b, product)
	case opDivide:
		return corners(a, reciprocal(b), product)
	case opPower:
		return power(a, b)
	case opNegate:
		return Interval{-a.High, -a.Low}
	case opExp:
		return Interval{math.Exp(a.Low), math.Exp(a.High)}
	case opLog:
		return Interval{math.Log(max(a.Low, 0)), math.Log(a.High)}
	case opMin, opSaturate:
		return Interval{min(a.Low, b.Low), min(a.High, b.High)}
	case opMax:
		return Interval{max(a.Low, b.Low), max(a.High, b.High)}
	case opPositive:
		if a.Low > 0 || a.High < 0 {
			return Interval{op.apply(a.Low, 0), op.apply(a.Low, 0)}
		}
		return Interval{0, 1}
	default:
		return Interval{math.Sqrt(max(a.Low, 0)), math.Sqrt(a.High)}
	}
}

// corners is the range of a function that is monotone in each argument.
func corners(a, b Interval, f func(x, y float64) float64) Interval {
	p, q, r, s := f(a.Low, b.Low), f(a.Low, b.High), f(a.High, b.Low), f(a.High, b.High)
	return Interval{min(p, q, r, s), max(p, q, r, s)}
}

// product takes 0 × ∞ as 0, since an infinite end is never attained.
func product(x, y float64) float64 {
	if x == 0 || y == 0 {
		return 0
	}
	return x * y
}

func reciprocal(a Interval) Interval {
	switch {
	case a.Low > 0 || a.High < 0:
		return Interval{1 / a.High, 1 / a.Low}
	case a.Low == 0 && a.High > 0:
		return Interval{1 / a.High, math.Inf(1)}
	}
	return anything
}

func power(base, exponent Interval) Interval {
	if base.Low >= 0 {
		return corners(Interval{math.Abs(base.Low), math.Abs(base.High)}, exponent, math.Pow)
	}
	n := exponent.Low
	if n != exponent.High || n != math.Trunc(n) || n < 0 && base.High >= 0 {
		return anything
	}
	r := corners(base, exponent, math.Pow)
	if base.High > 0 && n > 0 {
		r.Low = min(r.Low, 0)
	}
	return r
}
