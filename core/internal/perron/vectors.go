package perron

import "math"

// Vectors gives the right and left eigenvectors, scaled so that Σw = 1 and v·w = 1; then ∂λ/∂aᵢⱼ = vᵢwⱼ.
// Structural zeros are exact. The slices are valid until the next call.
// ok is false when λ is not Simple, or when the vectors do not converge or do not fit in floating point.
func (s *Solver) Vectors() (w, v []float64, ok bool) {
	root := s.roots[s.dominant]
	if !s.Simple() || !root.Converged {
		return nil, nil, false
	}
	if !s.iterate(&s.left, s.Dominant(), root.High).Converged {
		s.left.reset()
		if !s.iterate(&s.left, s.Dominant(), root.High).Converged {
			return nil, nil, false
		}
	}
	if !s.extend(s.w, &s.right, +1) || !s.extend(s.v, &s.left, -1) {
		return nil, nil, false
	}
	total := 0.0
	for _, entry := range s.w {
		total += entry
	}
	if !divide(s.w, total) || !divide(s.v, dot(s.v, s.w)) {
		return nil, nil, false
	}
	return s.w, s.v, true
}

// extend fills a whole eigenvector from its part on the dominant class. Each class c that the dominant one feeds
// (direction +1) or is fed by (−1) solves (λI − A_cc)·x_c = inflow from the classes already filled.
func (s *Solver) extend(whole []float64, e *eigenvector, direction int) bool {
	clear(whole)
	top := math.MinInt
	for _, i := range s.Dominant() {
		top = max(top, e.exponent[i])
	}
	for _, i := range s.Dominant() {
		whole[i] = e.x[i]
		if e.scaled {
			whole[i] = math.Ldexp(e.x[i], e.exponent[i]-top)
		}
	}
	for c := s.dominant + direction; c >= 0 && c < len(s.roots); c += direction {
		class := s.classes.members[c]
		inflow := s.y[:len(class)]
		for r, i := range class {
			inflow[r] = 0
			for j, entry := range whole {
				inflow[r] += s.a[i*e.rowStride+j*e.columnStride] * entry
			}
		}
		if !s.resolvent.factor(s.load(e, class, false), len(class), s.roots[s.dominant].Lambda) {
			return false
		}
		s.resolvent.solve(inflow)
		for r, i := range class {
			whole[i] = inflow[r]
		}
	}
	return true
}

// divide scales x in place and reports whether it stayed finite.
func divide(x []float64, by float64) bool {
	for i := range x {
		x[i] /= by
		if !(x[i] <= math.MaxFloat64) {
			return false
		}
	}
	return true
}
