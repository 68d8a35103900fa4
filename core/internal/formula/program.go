package formula

import "math"

// Program is many expressions as one list of operations, in which each shared part is worked out once.
//
// A run works in a list of registers that starts with the variables, so a caller may keep several.
type Program struct {
	code    []instruction
	blank   []float64 // the registers, with the constants filled in
	outputs []int32
	inputs  int
}

type instruction struct {
	op                  operation
	left, right, result int32
}

// Compile takes expressions over a number of variables.
func Compile(variables int, outputs []*Expr) *Program {
	p := &Program{blank: make([]float64, variables), inputs: variables}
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

// Run fills outputs from the variables at the start of the registers.
func (p *Program) Run(registers, outputs []float64) {
	for _, step := range p.code {
		left, right := registers[step.left], registers[step.right]
		switch step.op {
		case opAdd:
			registers[step.result] = left + right
		case opSubtract:
			registers[step.result] = left - right
		case opMultiply:
			registers[step.result] = left * right
		default:
			registers[step.result] = step.op.apply(left, right)
		}
	}
	for i, register := range p.outputs {
		outputs[i] = registers[register]
	}
}
