package perron

import "math"

const (
	epsilon  = 0x1p-52
	tight    = 16 * epsilon // relative gap between the bounds that ends the iteration
	adequate = 1e-12        // relative gap that counts as converged when rounding allows no better
	maxSteps = 300
	maxSpan  = 1e100 // ratio between a vector's entries beyond which their exponents are stored apart
)

// eigenvector is the latest estimate of each class's own dominant vector: x[i]·2^exponent[i] for stage i.
// Separate exponents let a long life cycle span more than the range of a float64.
type eigenvector struct {
	rowStride, columnStride int // (n, 1) for the right vector, (1, n) for the left
	x                       []float64
	exponent                []int
	scaled                  bool
}

func newEigenvector(n, rowStride, columnStride int) eigenvector {
	return eigenvector{rowStride, columnStride, make([]float64, n), make([]int, n), false}
}

func (e *eigenvector) reset() {
	for i := range e.x {
		e.x[i], e.exponent[i] = 1, 0
	}
	e.scaled = false
}

// load copies a class's block of the matrix, as the similar matrix D⁻¹AD with D = diag(2^exponent) if scaled.
func (s *Solver) load(e *eigenvector, class []int, scaled bool) []float64 {
	k := len(class)
	block := s.block[:k*k]
	if k == s.n && !scaled && e.columnStride == 1 { // the stages of a class are in order
		copy(block, s.a)
		return block
	}
	for r, i := range class {
		for c, j := range class {
			entry := s.a[i*e.rowStride+j*e.columnStride]
			if scaled && entry != 0 {
				entry = math.Ldexp(entry, e.exponent[j]-e.exponent[i])
			}
			block[r*k+c] = entry
		}
	}
	return block
}

// collatzWielandt gives the least and greatest (Bx)ᵢ/xᵢ, which enclose the dominant root for any positive x.
func collatzWielandt(block, x []float64) (low, high float64) {
	k := len(x)
	low = math.Inf(1)
	for i, entry := range x {
		ratio := dot(block[i*k:(i+1)*k], x) / entry
		if ratio < low {
			low = ratio
		}
		if ratio > high {
			high = ratio
		}
	}
	return low, high
}

// iterate refines e on one class by inverse iteration (Noda 1971), x ← (σI − B)⁻¹x with σ the upper bound.
// That converges quadratically but can start slowly on long cycles, so a slow step is followed by a trial shift that
// bisects the bounds. ceiling is a known upper bound on the root, or +Inf.
func (s *Solver) iterate(e *eigenvector, class []int, ceiling float64) Root {
	k := len(class)
	if k == 1 {
		entry := s.a[class[0]*(s.n+1)]
		return Root{entry, entry, entry, true}
	}
	block := s.load(e, class, e.scaled)
	x := s.x[:k]
	for r, i := range class {
		x[r] = e.x[i]
	}
	low, high := collatzWielandt(block, x)
	floor := low
	shift := min(high, ceiling)
	margin := 1 + 4*epsilon
	factored := false
	for step := 0; step < maxSteps && high-low > tight*high; step++ {
		if !factored && !s.resolvent.factor(block, k, shift*margin) || !s.advance(x, shift) {
			if shift >= high {
				margin = 1 + 4*(margin-1) // rounding hid the gap between the shift and the root
			}
			floor = min(shift, high)
			shift = high
			factored = false
			continue
		}
		rescaled := e.normalize(class, x)
		if rescaled {
			block = s.load(e, class, true)
			floor = 0
		}
		before := high / low
		low, high = collatzWielandt(block, x)
		after := high / low
		slow := after*after > before
		if slow && after-1 < adequate/10 {
			break
		}
		factored = !rescaled && before < 2 && 16*(after-1) < before-1
		floor = max(floor, low)
		shift = min(high, ceiling)
		if slow && floor > 0 && floor < shift && ceiling >= high {
			shift = math.Sqrt(floor) * math.Sqrt(shift)
		}
	}
	for r, i := range class {
		e.x[i] = x[r]
	}
	rounding := float64(k+2) * epsilon
	return Root{(low + high) / 2, low * (1 - rounding), high * (1 + rounding), high-low <= adequate*low}
}

// advance takes one step with the current factors. It leaves x alone and reports false on overflow.
func (s *Solver) advance(x []float64, shift float64) bool {
	y := s.y[:len(x)]
	for i, entry := range x {
		y[i] = entry * shift
	}
	s.resolvent.solve(y)
	for _, entry := range y {
		if !(entry > 0 && entry <= math.MaxFloat64) {
			return false
		}
	}
	copy(x, y)
	return true
}

// normalize scales x to a largest entry of 1, or moves its exponents into e and reports true if it spans too much.
func (e *eigenvector) normalize(class []int, x []float64) bool {
	least, most := x[0], x[0]
	for _, entry := range x {
		if entry < least {
			least = entry
		} else if entry > most {
			most = entry
		}
	}
	if most/maxSpan < least {
		for r := range x {
			x[r] /= most
		}
		return false
	}
	for r, i := range class {
		fraction, exponent := math.Frexp(x[r])
		x[r] = fraction
		e.exponent[i] += exponent
	}
	e.scaled = true
	return true
}
