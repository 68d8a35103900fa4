package formula

import "math"

// Program is many expressions as one list of operations, in which each shared part is worked out once.
//
// A run works in a list of registers that starts with the variables, so a caller may keep several.
type Program struct {
	// settling holds the operations that depend on no live variable, and code the rest.
	settling, code []instruction
	blank          []float64 // the registers, with the constants filled in
	live, read     []bool    // by register: whether it depends on a live variable, and whether anything uses it
	outputs        []int32
}

type instruction struct {
	op                  operation
	left, right, result int32
}

// Compile takes expressions over a number of variables.
func Compile(variables int, outputs []*Expr) *Program {
	return CompileStaged(variables, variables, outputs)
}

// CompileStaged is Compile for a Sheet in which only the first variables are live, and change from one run to the next.
func CompileStaged(variables, live int, outputs []*Expr) *Program {
	c := compiler{program: &Program{}, seen: map[*Expr]int32{}, constants: map[uint64]int32{}, operations: map[instruction]int32{}}
	for v := range variables {
		c.allocate(0, v < live)
	}
	for _, e := range outputs {
		c.program.outputs = append(c.program.outputs, c.register(e))
	}
	return c.program
}

// compiler remembers the register of everything that it has met.
type compiler struct {
	program    *Program
	seen       map[*Expr]int32
	constants  map[uint64]int32
	operations map[instruction]int32
}

func (c *compiler) allocate(value float64, live bool) int32 {
	p := c.program
	p.blank = append(p.blank, value)
	p.live = append(p.live, live)
	p.read = append(p.read, false)
	return int32(len(p.blank) - 1)
}

func (c *compiler) register(e *Expr) int32 {
	switch e.op {
	case opVariable:
		c.program.read[e.index] = true
		return int32(e.index)
	case opConstant:
		bits := math.Float64bits(e.value)
		if _, known := c.constants[bits]; !known {
			c.constants[bits] = c.allocate(e.value, false)
		}
		return c.constants[bits]
	}
	if _, known := c.seen[e]; !known {
		c.seen[e] = c.operation(e)
	}
	return c.seen[e]
}

func (c *compiler) operation(e *Expr) int32 {
	p := c.program
	step := instruction{op: e.op, left: c.register(e.left)}
	step.right = step.left
	if e.right != nil {
		step.right = c.register(e.right)
	}
	if register, known := c.operations[step]; known {
		return register
	}
	live := p.live[step.left] || p.live[step.right]
	register := c.allocate(0, live)
	c.operations[step] = register
	step.result = register
	if live {
		p.code = append(p.code, step)
	} else {
		p.settling = append(p.settling, step)
	}
	return register
}

// Registers is a new place to run in.
func (p *Program) Registers() []float64 { return append([]float64{}, p.blank...) }

// Size is the number of operations in a run.
func (p *Program) Size() int { return len(p.settling) + len(p.code) }

// Width is the number of registers.
func (p *Program) Width() int { return len(p.blank) }

// Run fills outputs from the variables at the start of the registers.
func (p *Program) Run(registers, outputs []float64) {
	run(p.settling, registers, 0)
	run(p.code, registers, 0)
	for i, register := range p.outputs {
		outputs[i] = registers[register]
	}
}

// run is for a single lane. softness rounds the corners of Saturate.
func run(code []instruction, registers []float64, softness float64) {
	for _, step := range code {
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
}

// Soften is min(x, limit) and its slope, with the corner made a parabola within a fraction softness of the limit.
func Soften(x, limit, softness float64) (value, slope float64) {
	switch {
	case !(x > limit*(1-softness)):
		return x, 1
	case x >= limit*(1+softness):
		return limit, 0
	}
	slope = (limit*(1+softness) - x) / (2 * limit * softness)
	return limit - limit*softness*slope*slope, slope
}

// Back is the backward pass of the last Run in some registers. Given the slope of a result by each output, it fills
// slopes, which is as long as the registers, and starts with the slope by each variable.
func (p *Program) Back(registers, byOutput, slopes []float64) {
	clear(slopes)
	for i, register := range p.outputs {
		slopes[register] += byOutput[i]
	}
	back(p.code, registers, slopes, 0)
}

// back is reverse-mode differentiation for a single lane.
func back(code []instruction, registers, slopes []float64, softness float64) {
	for i := len(code) - 1; i >= 0; i-- {
		step := &code[i]
		slope := slopes[step.result]
		if slope == 0 {
			continue
		}
		byLeft, byRight := 1.0, 1.0
		switch step.op {
		case opAdd:
		case opSubtract:
			byRight = -1
		case opMultiply:
			byLeft = registers[step.right]
			byRight = registers[step.left]
		default:
			byLeft, byRight = step.op.slopes(registers[step.left], registers[step.right], registers[step.result], softness)
		}
		slopes[step.left] += slope * byLeft
		slopes[step.right] += slope * byRight
	}
}

// slopes are those of the rarer operations by their two operands. At a corner they follow the left.
func (op operation) slopes(left, right, result, softness float64) (byLeft, byRight float64) {
	switch op {
	case opDivide:
		return 1 / right, -result / right
	case opSaturate:
		if !(left > right*(1-softness)) {
			return 1, 0
		}
		_, byLeft = Soften(left, right, softness)
		if byLeft == 0 {
			return 0, 1
		}
		return byLeft, (result - left*byLeft) / right // by Euler's theorem, as it scales with its operands
	case opMin, opMax:
		if result == left {
			return 1, 0
		}
		return 0, 1
	case opPower:
		if left > 0 {
			return right * result / left, result * math.Log(left)
		}
		return right * math.Pow(left, right-1), 0
	case opNegate:
		return -1, 0
	case opExp:
		return result, 0
	case opExpm1:
		return result + 1, 0
	case opLog:
		return 1 / left, 0
	case opSqrt:
		return 0.5 / result, 0
	}
	return 0, 0
}
