package perron

// trail remembers how the right vector moved along a line of matrices.
type trail struct {
	last   []float64
	ratios [][3]float64 // of each entry to the one a step before, newest first
}

// Anticipate prepares for the matrix at a step of an evenly spaced line, when the last Solve was of the step before.
// It extrapolates the logarithm of the right vector by a cubic, which saves most iterations. Any positive start gives
// true bounds, so a poor guess costs only time.
func (s *Solver) Anticipate(step int) {
	t := &s.trail
	x := s.right.x
	if t.last == nil {
		t.last = make([]float64, s.n)
		t.ratios = make([][3]float64, s.n)
	}
	for i, entry := range x {
		r := &t.ratios[i]
		r[1], r[2] = r[0], r[1]
		r[0] = entry / t.last[i]
		t.last[i] = entry
		bend := r[0] / r[1]
		if ratio := bend * bend * bend * r[2]; step >= 4 && ratio > 0.5 && ratio < 2 {
			x[i] *= ratio
		}
	}
}
