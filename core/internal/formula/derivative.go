package formula

// Derivative is the exact partial derivative of e by one variable.
// It evaluates to NaN or an infinity where e has no slope, as for sqrt(x) at 0.
func (e *Expr) Derivative(variable int) *Expr {
	if e.op == opVariable && e.index == variable {
		return one
	}
	if e.left == nil {
		return zero
	}
	a, b := e.left, e.right
	da := a.Derivative(variable)
	db := zero
	if b != nil {
		db = b.Derivative(variable)
	}
	switch e.op {
	case opAdd:
		return Add(da, db)
	case opSubtract:
		return Subtract(da, db)
	case opMultiply:
		return Add(Multiply(da, b), Multiply(a, db))
	case opDivide: // (a′ − e·b′) / b
		return Divide(Subtract(da, Multiply(e, db)), b)
	case opPower: // b·a^(b−1)·a′ + e·log(a)·b′
		byBase := Multiply(Multiply(b, simplified(opPower, a, Subtract(b, one))), da)
		if a.is(0) {
			return byBase
		}
		return Add(byBase, Multiply(Multiply(e, simplified(opLog, a, nil)), db))
	case opNegate:
		return Subtract(zero, da)
	case opExp:
		return Multiply(e, da)
	case opLog:
		return Divide(da, a)
	case opMin, opSaturate:
		return Add(db, Multiply(Subtract(da, db), simplified(opPositive, Subtract(b, a), nil)))
	case opMax:
		return Add(db, Multiply(Subtract(da, db), simplified(opPositive, Subtract(a, b), nil)))
	case opPositive:
		return zero
	default:
		return Divide(da, Multiply(Constant(2), e))
	}
}
