package search

import (
	"math"
	"testing"
)

// Oracle: the least of x + y on a circle of radius 2 is at −√2 in both.
func TestASurfaceFindsTheCornerOfAConstraint(t *testing.T) {
	tries := 0
	measure := func(x []float64) []float64 {
		tries++
		return []float64{x[0] + x[1], x[0]*x[0] + x[1]*x[1] - 4}
	}
	loss := func(q []float64) float64 { return q[0] + 5*max(q[1], 0) }
	x, slopes := Surface{Measure: measure, Loss: loss, Notable: 0.01, Stop: func() bool { return false }}.Minimize(2, 1, 8)
	if math.Abs(x[0]+x[1]+2*math.Sqrt2) > 0.01 || tries > 30 || math.Abs(slopes[1][0]-2*x[0]) > 0.1 {
		t.Errorf("it is at %v after %d tries, with slopes %v", x, tries, slopes)
	}
}
