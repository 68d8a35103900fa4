package doubt

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// Oracle: gonum's distribution functions, against the share of evenly spread numbers that give each count or less.
func TestCountsFollowTheirDistributions(t *testing.T) {
	check := func(name string, parameters any, draw, cdf func(float64) float64) {
		const points = 20000
		for k, last := 0, draw(0.5/points); k < points; k++ {
			count := draw((float64(k) + 0.5) / points)
			if count < last || count > last && math.Abs(cdf(last)-float64(k)/points) > 0.002 {
				t.Fatalf("%s %v: %g follows %g at %g", name, parameters, count, last, float64(k)/points)
			}
			last = count
		}
	}
	for _, mean := range []float64{0.01, 1, 2.9, 3, 3.5, 4.2, 6, 16, 40, 5000} {
		check("Poisson", mean, func(u float64) float64 { return Poisson(u, mean) }, distuv.Poisson{Lambda: mean}.CDF)
	}
	for _, c := range [][2]float64{{1, 0.3}, {5, 0.99}, {11, 0.5}, {12, 0.5}, {16, 0.75}, {19, 0.2}, {34, 0.9}, {65, 0.05}, {400, 0.008}, {31, 0.5}, {32, 0.5}, {54, 0.7}, {170, 0.1}, {1e6, 1e-5}, {1e4, 0.8}} {
		check("binomial", c, func(u float64) float64 { return Binomial(u, c[0], c[1]) }, distuv.Binomial{N: c[0], P: c[1]}.CDF)
	}
}

// Oracle: gonum's own inverse, at every share.
func TestBetaQuantilesAreInterpolatedClosely(t *testing.T) {
	for _, shape := range [][2]float64{{0.2, 3}, {0.7, 0.7}, {8, 2}, {87, 29}, {9, 24}, {5000, 1}} {
		for k, got := range BetaQuantiles(shape[0], shape[1], 2000) {
			if want := (distuv.Beta{Alpha: shape[0], Beta: shape[1]}).Quantile((float64(k) + 0.5) / 2000); !(math.Abs(got-want) < 1e-6) {
				t.Fatalf("beta %v: quantile %d is %.9g, want %.9g", shape, k, got, want)
			}
		}
	}
}
