// Package perron finds the dominant root of a non-negative matrix, and its eigenvectors.
//
// The matrix is split into strongly connected classes, and each class is solved by Noda's iteration, so reducible,
// imprimitive and badly scaled matrices need no special handling by the caller.
package perron

import "math"

// tie is the relative difference within which two classes share the dominant root. It allows for decimal inputs
// that are equal on paper but not in binary.
const tie = 1e-12

// Root is a dominant eigenvalue, with bounds that enclose the true value whether or not the iteration converged.
type Root struct {
	Lambda, Low, High float64
	Converged         bool
}

// Solver solves matrices of one size. Each Solve starts from the last one's vectors. Solve and Vectors do not allocate.
type Solver struct {
	n           int
	a           []float64
	classes     classes
	roots       []Root // by class
	dominant    int    // the class with the largest root
	right, left eigenvector
	w, v        []float64

	resolvent   resolvent
	block, x, y []float64
	trail       trail
}

// NewSolver makes a solver for n×n matrices, n ≥ 1.
func NewSolver(n int) *Solver {
	return &Solver{
		n: n, classes: newClasses(n), roots: make([]Root, 0, n),
		right: newEigenvector(n, n, 1), left: newEigenvector(n, 1, n),
		w: make([]float64, n), v: make([]float64, n),
		resolvent: resolvent{lu: make([]float64, n*n), end: make([]int, n)},
		block:     make([]float64, n*n), x: make([]float64, n), y: make([]float64, n),
	}
}

// Solve finds the dominant root of a, stored by rows, with finite entries ≥ 0.
// The other methods describe this matrix, and a must not change while they are in use.
func (s *Solver) Solve(a []float64) Root {
	s.a = a
	cold := s.classes.update(a)
	root := s.solveClasses(cold)
	if !root.Converged && !cold {
		root = s.solveClasses(true)
	}
	return root
}

func (s *Solver) solveClasses(cold bool) Root {
	if cold {
		s.right.reset()
		s.left.reset()
	}
	s.roots = s.roots[:0]
	s.dominant = 0
	var all Root
	for c, class := range s.classes.members {
		root := s.iterate(&s.right, class, math.Inf(1))
		s.roots = append(s.roots, root)
		if root.Lambda > all.Lambda {
			all.Lambda = root.Lambda
			s.dominant = c
		}
		all.Low, all.High = max(all.Low, root.Low), max(all.High, root.High)
	}
	all.Converged = all.High-all.Low <= 2*adequate*all.Low
	return all
}

// Classes lists the stages of each strongly connected class. Individuals flow only to later classes.
func (s *Solver) Classes() [][]int { return s.classes.members }

// ClassRoot is the dominant root of one of the Classes on its own.
func (s *Solver) ClassRoot(class int) float64 { return s.roots[class].Lambda }

// Dominant lists the stages of the class that sets λ.
func (s *Solver) Dominant() []int { return s.classes.members[s.dominant] }

// Rival is the class with the next largest root, and that root. It is nil and 0 for an irreducible matrix.
func (s *Solver) Rival() (class []int, lambda float64) {
	for c, root := range s.roots {
		if c != s.dominant && (class == nil || root.Lambda > lambda) {
			class = s.classes.members[c]
			lambda = root.Lambda
		}
	}
	return class, lambda
}

// Simple reports whether λ is positive and not repeated. Only then is it differentiable.
func (s *Solver) Simple() bool {
	_, rival := s.Rival()
	return rival < s.roots[s.dominant].Lambda*(1-tie)
}

// Period is the length of the cycle in which the dominant class repeats: 1 when it settles, 0 when λ is 0.
func (s *Solver) Period() int { return s.classes.period(s.Dominant()) }
