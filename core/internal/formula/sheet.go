package formula

// Sheet runs a program for many cases at once, as a spreadsheet fills a formula down its rows. Each case is a lane.
// An operation is then looked up once for all of them, which is several times quicker than once for each.
type Sheet struct {
	program *Program
	lanes   int
	cells   []float64 // by register, and then by lane
}

// Lanes is the number that a sheet needs for some cases: 1, or a multiple of the stride of its loops.
func Lanes(cases int) int {
	if cases == 1 {
		return 1
	}
	return (cases + stride - 1) / stride * stride
}

// NewSheet takes a number of lanes from Lanes.
func (p *Program) NewSheet(lanes int) *Sheet {
	s := &Sheet{p, lanes, make([]float64, len(p.blank)*lanes)}
	for register, value := range p.blank {
		if value != 0 {
			Fill(s.column(int32(register)), value)
		}
	}
	return s
}

func (s *Sheet) column(register int32) []float64 {
	return s.cells[int(register)*s.lanes : int(register+1)*s.lanes]
}

// Inputs holds a run of variables, each with all its lanes.
func (s *Sheet) Inputs(from, count int) []float64 {
	return s.cells[from*s.lanes : (from+count)*s.lanes]
}

// Fill gives each of a run of variables one value in every lane.
func (s *Sheet) Fill(from int, values ...float64) {
	if s.lanes == 1 {
		copy(s.cells[from:], values)
		return
	}
	for i, value := range values {
		if s.program.read[from+i] {
			Fill(s.column(int32(from+i)), value)
		}
	}
}

// Output is one result, by lane. It must not be changed.
func (s *Sheet) Output(i int) []float64 { return s.column(s.program.outputs[i]) }

// CopyOutputs fills a list with a run of results, each with all its lanes.
func (s *Sheet) CopyOutputs(from int, into []float64) {
	outputs := s.program.outputs[from:]
	if s.lanes == 1 {
		for i := range into {
			into[i] = s.cells[outputs[i]]
		}
		return
	}
	for i := range len(into) / s.lanes {
		copy(into[i*s.lanes:], s.column(outputs[i]))
	}
}

// Settle works out what depends on no live variable. It holds until one of the others changes.
func (s *Sheet) Settle() { s.run(s.program.settling, 0) }

// Run works out the rest. softness rounds the corners of Saturate.
func (s *Sheet) Run(softness float64) { s.run(s.program.code, softness) }

func (s *Sheet) run(code []instruction, softness float64) {
	if s.lanes == 1 {
		run(code, s.cells, softness)
		return
	}
	for _, step := range code {
		result, left, right := s.column(step.result), s.column(step.left), s.column(step.right)
		switch step.op {
		case opAdd:
			add(result, left, right, 1)
		case opSubtract:
			add(result, left, right, -1)
		case opMultiply:
			multiply(result, left, right)
		case opDivide:
			divide(result, left, right)
		case opSqrt:
			root(result, left)
		case opMin:
			lesser(result, left, right, 1)
		case opMax:
			lesser(result, left, right, -1)
		case opSaturate:
			saturate(result, left, right, softness)
		default:
			applyEach(step.op, result, left, right)
		}
	}
}

// Back is the backward pass of the last Run. Given the slope of a result by each of the first outputs, it leaves the
// slope by each live variable in the Inputs of another sheet.
func (s *Sheet) Back(byOutput []float64, slopes *Sheet, softness float64) {
	p := s.program
	clear(slopes.cells)
	if s.lanes == 1 {
		for i, slope := range byOutput {
			slopes.cells[p.outputs[i]] += slope
		}
		back(p.code, s.cells, slopes.cells, softness)
		return
	}
	for i := range len(byOutput) / s.lanes {
		output := slopes.column(p.outputs[i])
		add(output, output, byOutput[i*s.lanes:], 1)
	}
	for i := len(p.code) - 1; i >= 0; i-- {
		s.backThrough(p.code[i], slopes, softness)
	}
}

func (s *Sheet) backThrough(step instruction, slopes *Sheet, softness float64) {
	live := s.program.live
	left, right := s.column(step.left), s.column(step.right)
	byResult, byLeft, byRight := slopes.column(step.result), slopes.column(step.left), slopes.column(step.right)
	switch step.op {
	case opAdd, opSubtract:
		if live[step.left] {
			add(byLeft, byLeft, byResult, 1)
		}
		if live[step.right] && step.op == opAdd {
			add(byRight, byRight, byResult, 1)
		} else if live[step.right] {
			add(byRight, byRight, byResult, -1)
		}
	case opMultiply:
		if live[step.left] {
			AddProduct(byLeft, byResult, right)
		}
		if live[step.right] {
			AddProduct(byRight, byResult, left)
		}
	case opDivide: // byResult is not needed again, so it holds the working
		divide(byResult, byResult, right)
		add(byLeft, byLeft, byResult, 1)
		multiply(byResult, byResult, s.column(step.result))
		add(byRight, byRight, byResult, -1)
	case opSqrt:
		divide(byResult, byResult, s.column(step.result))
		add(byLeft, byLeft, byResult, 0.5)
	case opSaturate:
		for from := 0; from < s.lanes; from += stride {
			if anyPast(block(left, from), block(right, from), 1-softness) {
				s.backThroughEach(step, slopes, softness, from, from+stride)
				clear(byResult[from : from+stride])
			}
		}
		add(byLeft, byLeft, byResult, 1)
	default:
		s.backThroughEach(step, slopes, softness, 0, s.lanes)
	}
}

// backThroughEach is for the rarer operations, in some lanes.
func (s *Sheet) backThroughEach(step instruction, slopes *Sheet, softness float64, from, to int) {
	left, right, result := s.column(step.left), s.column(step.right), s.column(step.result)
	byLeft, byRight, byResult := slopes.column(step.left), slopes.column(step.right), slopes.column(step.result)
	for lane := from; lane < to; lane++ {
		if slope := byResult[lane]; slope != 0 { // 0 × ∞ must not spoil the others
			toLeft, toRight := step.op.slopes(left[lane], right[lane], result[lane], softness)
			byLeft[lane] += slope * toLeft
			byRight[lane] += slope * toRight
		}
	}
}
