package perron

// resolvent solves (σI − B)y = x for a non-negative B.
//
// σI − B is an M-matrix exactly when σ is above B's dominant root. Elimination then needs no pivoting and subtracts
// only on the diagonal, so y is positive and its smallest entries are as accurate as its largest.
type resolvent struct {
	k   int
	lu  []float64 // off-diagonal entries are stored negated, so all are non-negative
	end []int     // one past the last non-zero column of each row of U
}

// factor reports false when the shift is not above the dominant root of the k×k block.
func (r *resolvent) factor(block []float64, k int, shift float64) bool {
	r.k = k
	lu := r.lu[:k*k]
	copy(lu, block)
	for p := range k {
		pivot := shift - lu[p*k+p]
		if !(pivot > 0) {
			return false
		}
		lu[p*k+p] = pivot
		end := k
		for end > p+1 && lu[p*k+end-1] == 0 {
			end--
		}
		r.end[p] = end
		pivotRow := lu[p*k+p+1 : p*k+end]
		for i := p + 1; i < k; i++ {
			if lu[i*k+p] == 0 {
				continue
			}
			multiplier := lu[i*k+p] / pivot
			lu[i*k+p] = multiplier
			row := lu[i*k+p+1:][:len(pivotRow)]
			for j, entry := range pivotRow {
				row[j] += multiplier * entry
			}
		}
	}
	return true
}

// solve overwrites x with y.
func (r *resolvent) solve(x []float64) {
	k := r.k
	for i := 1; i < k; i++ {
		x[i] += dot(r.lu[i*k:i*k+i], x)
	}
	for i := k - 1; i >= 0; i-- {
		x[i] = (x[i] + dot(r.lu[i*k+i+1:i*k+r.end[i]], x[i+1:])) / r.lu[i*k+i]
	}
}

// dot is unrolled, since Go's WebAssembly pays for a jump table at every turn of a loop.
func dot(a, b []float64) float64 {
	b = b[:len(a)]
	sum, i := 0.0, 0
	for ; i < len(a)-3; i += 4 {
		sum = sum + a[i]*b[i] + a[i+1]*b[i+1] + a[i+2]*b[i+2] + a[i+3]*b[i+3]
	}
	for ; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// Fundamental gives x ↦ (I − U)⁻¹x for a non-negative n×n matrix. It is nil unless U's dominant root is below 1.
func Fundamental(u []float64, n int) func(x []float64) []float64 {
	r := resolvent{lu: make([]float64, n*n), end: make([]int, n)}
	if !r.factor(u, n, 1-tie) || !r.factor(u, n, 1) {
		return nil
	}
	return func(x []float64) []float64 {
		y := append([]float64(nil), x...)
		r.solve(y)
		return y
	}
}
