package perron

import (
	"math"
	"slices"
)

// Sparse finds the dominant root of many matrices with one pattern, in time that grows with the cells in use.
//
// It eliminates every stage but one, the anchor, from σI − A. What is left is σ = t(σ), the Euler–Lotka equation of the
// loops through the anchor, which the secant method solves. If every pivot is positive there, σ is the dominant root and
// is simple. If not it declines, and the caller turns to a Solver.
type Sparse struct {
	// Values are the matrix's entries, in the order of its pattern. The caller fills them in.
	Values []float64
	// Precision is the relative error that will do. At first it is that of rounding.
	Precision float64

	n, anchor   int
	work        []float64 // Values, and then the cells that elimination fills in
	diagonal    []int32   // by stage
	updates     []update
	right, left []term // in order of elimination
	w, v        []float64
	root, slope float64 // of the last solve, where the next starts
	rest        int     // solves still to be declined at once, after a failure
}

// update adds the way through an eliminated stage: work[sum] += work[out]·work[in]/(σ − work[pivot]).
type update struct{ sum, out, in, pivot int32 }

// term is one neighbour's part in an eliminated stage's entry of an eigenvector.
type term struct{ stage, other, cell int32 }

// leastPivot is the share of σ below which a pivot has lost too many digits.
const leastPivot = 1e-5

// NewSparse plans the elimination of an n×n matrix with some cells, counted by rows. The anchor is the best connected of
// some stages. It is nil if so many cells would fill in that a Solver is quicker.
func NewSparse(n int, cells, anchors []int) *Sparse {
	s := &Sparse{n: n, diagonal: make([]int32, n), w: make([]float64, n), v: make([]float64, n), root: 1, slope: -1, Precision: epsilon}
	place := make([]int32, n*n)
	size := int32(1) // a cell's place in work. Place 0 always holds 0
	from, to := make([][]int32, n), make([][]int32, n)
	find := func(i, j int32) int32 {
		k := int(i)*n + int(j)
		if place[k] == 0 {
			place[k] = size
			size++
			if i != j {
				from[i], to[j] = append(from[i], j), append(to[j], i)
			}
		}
		return place[k]
	}
	for _, k := range cells {
		find(int32(k/n), int32(k%n))
	}
	fill := func(i int) int { return len(from[i]) * len(to[i]) }
	s.anchor = slices.MaxFunc(anchors, func(i, j int) int { return len(from[i]) + len(to[i]) - len(from[j]) - len(to[j]) })
	var waiting []int
	for i := range n {
		s.diagonal[i] = find(int32(i), int32(i))
		if i != s.anchor {
			waiting = append(waiting, i)
		}
	}
	for len(waiting) > 0 { // Markowitz's rule: next is the stage that joins the fewest pairs
		next := slices.MinFunc(waiting, func(i, j int) int { return fill(i) - fill(j) })
		if len(s.updates)+fill(next) > min(n*n*n/24+n*n, 2e5) {
			return nil
		}
		k := int32(next)
		if fill(next) == 0 { // its pivot must still be checked
			s.updates = append(s.updates, update{pivot: s.diagonal[k]})
		}
		for _, i := range to[k] {
			from[i] = slices.DeleteFunc(from[i], func(j int32) bool { return j == k })
			s.left = append(s.left, term{k, i, find(i, k)})
			for _, j := range from[k] {
				s.updates = append(s.updates, update{find(i, j), find(i, k), find(k, j), s.diagonal[k]})
			}
		}
		for _, j := range from[k] {
			to[j] = slices.DeleteFunc(to[j], func(i int32) bool { return i == k })
			s.right = append(s.right, term{k, j, find(k, j)})
		}
		waiting = slices.DeleteFunc(waiting, func(i int) bool { return i == next })
	}
	s.Values = make([]float64, len(cells))
	s.work = make([]float64, size)
	return s
}

// Work is about the number of operations in a solve.
func (s *Sparse) Work() int { return 10*len(s.updates) + len(s.work) + 50 }

// eliminate gives t(σ) and the least pivot, which means nothing unless that is positive.
func (s *Sparse) eliminate(sigma float64) (loops, least float64) {
	work := s.work
	work[0] = 0
	clear(work[1+copy(work[1:], s.Values):])
	least = sigma
	for _, u := range s.updates {
		pivot := sigma - work[u.pivot]
		if pivot < least {
			least = pivot
		}
		work[u.sum] += work[u.out] * work[u.in] / pivot
	}
	return work[s.diagonal[s.anchor]], least
}

// Expect says where the next root is likely to be. A poor guess costs only time.
func (s *Sparse) Expect(root float64) {
	if root > 0 && root < math.MaxFloat64 {
		s.root = root
	}
}

// Solve gives the dominant root to within rounding, or reports false.
func (s *Sparse) Solve() (lambda float64, ok bool) {
	if s.rest > 0 {
		s.rest--
		return 0, false
	}
	sigma := s.root
	slope := s.slope
	low := 0.0
	high := math.Inf(1)
	before := math.NaN()
	gapBefore := 0.0
	failures := 0
	for pass := 0; pass < 40 && failures < 4; pass++ {
		loops, least := s.eliminate(sigma)
		next := math.NaN()
		if !(least > leastPivot*sigma && loops < math.MaxFloat64) {
			low = sigma
			failures++
		} else {
			gap := 2 * (loops - sigma) / (loops + sigma) // near the root this is log(t/σ), which is nearly straight
			if gap > 0.2 || gap < -0.2 {
				gap = math.Log(loops / sigma)
			}
			last := math.Abs(sigma - before)
			if secant := (gap - gapBefore) / (sigma - before); secant < 0 && last > 1e-11*sigma {
				slope = secant
			}
			// The slope is at least 1/σ in size, so the gap itself bounds the error. The secant's error is a product of steps.
			step := -gap / slope
			if math.Abs(gap) < 4*s.Precision || last < 1e-3*least && math.Abs(step)*last < s.Precision*sigma*least/float64(4*s.n) || math.Abs(step) < 2*epsilon*sigma && last < 1e-3*least {
				s.root = sigma + step
				s.slope = slope
				return s.root, true
			}
			before = sigma
			gapBefore = gap
			next = sigma + step
			if gap > 0 {
				low = sigma
			} else {
				high = sigma
			}
		}
		switch {
		case next > low && next < high && next < 4*sigma && next > sigma/4:
			sigma = next
		case math.IsInf(high, 0):
			sigma *= 1 + float64(1+pass*pass)/8
		default:
			sigma = (max(low, high/4) + high) / 2
		}
	}
	s.rest = 3
	return 0, false
}

// Vectors is a Solver's, for the last Solve, which must have succeeded.
func (s *Sparse) Vectors() (w, v []float64, ok bool) {
	s.eliminate(s.root)
	s.substitute(s.w, s.right)
	s.substitute(s.v, s.left)
	total := 0.0
	for _, entry := range s.w {
		total += entry
	}
	return s.w, s.v, divide(s.w, total) && divide(s.v, dot(s.v, s.w)) && s.w[s.anchor] > 1e-250 && s.v[s.anchor] > 1e-250
}

func (s *Sparse) substitute(x []float64, terms []term) {
	clear(x)
	x[s.anchor] = 1
	for k := len(terms) - 1; k >= 0; k-- {
		t := terms[k]
		x[t.stage] += s.work[t.cell] * x[t.other] / (s.root - s.work[s.diagonal[t.stage]])
	}
}
