package contour

import "math"

// Area is what Trace's outlines enclose. Holes run the other way round, so they subtract.
func Area(outlines [][][2]float64) float64 {
	area := 0.0
	for _, outline := range outlines {
		for k, p := range outline {
			q := outline[(k+1)%len(outline)]
			area += (p[0]*q[1] - q[0]*p[1]) / 2
		}
	}
	return math.Abs(area)
}

// Distance is from a point to the nearest corner of any outline.
func Distance(outlines [][][2]float64, x, y float64) float64 {
	least := math.Inf(1)
	for _, outline := range outlines {
		for _, p := range outline {
			if squared := (p[0]-x)*(p[0]-x) + (p[1]-y)*(p[1]-y); squared < least {
				least = squared
			}
		}
	}
	return math.Sqrt(least)
}
