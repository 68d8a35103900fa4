package formula

import "math"

// Program is many expressions as one list of operations, in which each shared part is worked out once.
//
// A run works in a list of registers that starts with the variables, so a caller may keep several.
type Program struct {
	code    []instruction
	blank   []float64 // the registers, with the constants filled in
	outputs []int32
}

type instruction struct {
	op                  operation
	left, right, result int32
}

// Compile takes expressions over a number of variables.
func Compile(variables int, outputs []*Expr) *Program {
	p := &Program{blank: make([]float64, variables)}
	seen, constants, operations := map[*Expr]int32{}, map[uint64]int32{}, map[instruction]int32{}
	fresh := func(value float64) int32 {
		p.blank = append(p.blank, value)
		return int32(len(p.blank) - 1)
	}
	var visit func(e *Expr) int32
	visit = func(e *Expr) int32 {
		switch e.op {
		case opVariable:
			return int32(e.index)
		case opConstant:
			if _, known := constants[math.Float64bits(e.value)]; !known {
				constants[math.Float64bits(e.value)] = fresh(e.value)
			}
			return constants[math.Float64bits(e.value)]
		}
		if register, known := seen[e]; known {
			return register
		}
		step := instruction{op: e.op, left: visit(e.left)}
		if step.right = step.left; e.right != nil {
			step.right = visit(e.right)
		}
		register, known := operations[step]
		if !known {
			register = fresh(0)
			operations[step] = register
			step.result = register
			p.code = append(p.code, step)
		}
		seen[e] = register
		return register
	}
	for _, e := range outputs {
		p.outputs = append(p.outputs, visit(e))
	}
	return p
}

// Registers is a new place to run in.
func (p *Program) Registers() []float64 { return append([]float64{}, p.blank...) }

// Size is the number of operations in a run.
func (p *Program) Size() int { return len(p.code) }

// Run fills outputs from the variables at the start of the registers. softness rounds the corners of Saturate.
func (p *Program) Run(registers, outputs []float64, softness float64) {
	for _, step := range p.code {
		left, right := registers[step.left], registers[step.right]
		switch step.op {
		case opAdd:
			left += right
		case opSubtract:
			left -= right
		case opMultiply:
			left *= right
		case opDivide:
			left /= right
		case opSaturate:
			if left > right*(1-softness) {
				left, _ = Soften(left, right, softness)
			}
		default:
			left = step.op.apply(left, right)
		}
		registers[step.result] = left
	}
	for i, register := range p.outputs {
		outputs[i] = registers[register]
	}
}

// Soften is min(x, limit) and its slope, with the corner made a parabola within a fraction softness of the limit.
func Soften(x, limit, softness float64) (value, slope float64) {
	switch {
	case x <= limit*(1-softness):
		return x, 1
	case x >= limit*(1+softness):
		return limit, 0
	}
	slope = (limit*(1+softness) - x) / (2 * limit * softness)
	return limit - limit*softness*slope*slope, slope
}

// Back is the backward pass of the last Run in some registers. Given the slope of a result by each output, it fills
// slopes, which is as long as the registers, and starts with the slope by each variable. At a corner it follows the left.
func (p *Program) Back(registers, byOutput, slopes []float64, softness float64) {
	clear(slopes)
	for i, register := range p.outputs {
		slopes[register] += byOutput[i]
	}
	for i := len(p.code) - 1; i >= 0; i-- {
		step := &p.code[i]
		slope := slopes[step.result]
		if slope == 0 {
			continue
		}
		left, right := registers[step.left], registers[step.right]
		byLeft, byRight := 1.0, 0.0
		switch step.op {
		case opAdd:
			byRight = 1
		case opSubtract:
			byRight = -1
		case opMultiply:
			byLeft, byRight = right, left
		case opDivide:
			byLeft, byRight = 1/right, -registers[step.result]/right
		case opSaturate:
			if left > right*(1-softness) {
				_, byLeft = Soften(left, right, softness)
				byRight = 1 - byLeft
			}
		case opMin, opMax:
			if registers[step.result] != left {
				byLeft, byRight = 0, 1
			}
		case opPower:
			if byLeft = right * math.Pow(left, right-1); left > 0 {
				byRight = registers[step.result] * math.Log(left)
			}
		case opNegate:
			byLeft = -1
		case opExp:
			byLeft = registers[step.result]
		case opLog:
			byLeft = 1 / left
		case opSqrt:
			byLeft = 0.5 / registers[step.result]
		default:
			byLeft = 0
		}
		slopes[step.left] += slope * byLeft
		slopes[step.right] += slope * byRight
	}
}
