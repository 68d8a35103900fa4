// Package search finds roots and constrained minima. Functions may return NaN where they are undefined.
package search

import "math"

// Crossing narrows a bracket to a point where f stops being positive, and returns its two ends.
// f(inside) > 0, and f(outside) is ≤ 0 or NaN; their values are given. The method is regula falsi with the Illinois
// rule, bisecting whenever two steps fail to halve the bracket.
func Crossing(f func(float64) float64, inside, fInside, outside, fOutside float64) (float64, float64) {
	return CrossingWithin(1e-14, f, inside, fInside, outside, fOutside)
}

// CrossingWithin is Crossing to a relative precision, for a costly f.
func CrossingWithin(precision float64, f func(float64) float64, inside, fInside, outside, fOutside float64) (float64, float64) {
	floor := 1e-6 * precision * math.Abs(outside-inside)
	lastSide := 0
	earlier := math.Inf(1)
	for step := range 300 {
		width := math.Abs(outside - inside)
		tolerance := max(precision*max(math.Abs(inside), math.Abs(outside)), floor)
		if width <= tolerance {
			break
		}
		fraction := fInside / (fInside - fOutside)
		if step%3 == 2 && width > earlier/2 || math.IsNaN(fraction) {
			fraction = 0.5
		}
		if step%3 == 0 {
			earlier = width
		}
		least := tolerance / width / 2
		x := inside + (outside-inside)*min(max(fraction, least), 1-least)
		if value := f(x); value > 0 {
			if lastSide > 0 {
				fOutside /= 2
			}
			inside = x
			fInside = value
			lastSide = 1
		} else {
			if lastSide < 0 {
				fInside /= 2
			}
			outside = x
			fOutside = value
			lastSide = -1
		}
	}
	return inside, outside
}

// Spaced is count ≥ 2 evenly spaced numbers, with both ends exact.
func Spaced(from, to float64, count int) []float64 {
	points := make([]float64, count)
	for i := range points {
		points[i] = from + (to-from)*float64(i)/float64(count-1)
	}
	points[count-1] = to
	return points
}

// Edge is the last point from inside toward outside at which a condition still holds, by bisection.
func Edge(precision float64, holds func(float64) bool, inside, outside float64) float64 {
	edge, _ := CrossingWithin(precision, func(x float64) float64 {
		if holds(x) {
			return 1
		}
		return math.NaN()
	}, inside, 1, outside, math.NaN())
	return edge
}
