package perron

import (
	"math/cmplx"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dense"
)

// Subdominant is |λ₂|, the second largest modulus among all eigenvalues, counted with repeats; 0 for a 1×1 matrix.
// ok is false if the full spectrum does not converge.
func (s *Solver) Subdominant() (modulus float64, ok bool) {
	class := s.Dominant()
	lambda := s.roots[s.dominant].Lambda
	_, rival := s.Rival()
	k := len(class)
	switch {
	case k == 1:
		return rival, true
	case s.Period() > 1:
		return lambda, true
	}
	// Scaling by the right vector and λ makes every row sum to 1, however badly the entries were scaled.
	block := s.load(&s.right, class, s.right.scaled)
	for r, i := range class {
		for c, j := range class {
			block[r*k+c] = block[r*k+c] * s.right.x[j] / s.right.x[i] / lambda
		}
	}
	if !s.roots[s.dominant].Converged {
		return 0, false
	}
	spectrum := dense.Eigenvalues(k, block[:k*k])
	if spectrum == nil {
		return 0, false
	}
	moduli := make([]float64, k)
	for i, value := range spectrum {
		moduli[i] = cmplx.Abs(value)
	}
	slices.Sort(moduli)
	return max(rival, lambda*min(1, moduli[k-2])), true
}
