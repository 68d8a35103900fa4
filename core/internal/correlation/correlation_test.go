package correlation

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// Oracle: by symmetry, three equal correlations can go no lower than −1/2.
func TestTheNearestOfThreeAlike(t *testing.T) {
	stated := [][]float64{{}, {-0.506}, {-0.506, -0.506}}
	if factor, failed := Factor(stated); factor != nil || failed != 2 {
		t.Fatalf("they hold, as %v", factor)
	}
	if _, moved := Nearest(stated); math.Abs(moved-0.006) > 1e-4 {
		t.Errorf("they move by %g", moved)
	}
}

// Correlations from fewer years than rates are singular, so nearly any rounding breaks them.
func TestRoundingToTwoDecimalsIsAlwaysMended(t *testing.T) {
	source := rand.New(rand.NewPCG(41, 1))
	broken := 0
	for range 40 {
		var series, stated [][]float64
		for range 3 + source.IntN(10) {
			years := []float64{source.NormFloat64(), source.NormFloat64(), source.NormFloat64()}
			floats.Scale(1/floats.Norm(years, 2), years)
			row := []float64{}
			for _, other := range series {
				row = append(row, math.Round(100*floats.Dot(years, other))/100)
			}
			series, stated = append(series, years), append(stated, row)
		}
		if factor, _ := Factor(stated); factor != nil {
			continue
		}
		broken++
		if factor, moved := Nearest(stated); factor == nil || moved > 0.01 {
			t.Errorf("%v moves by %g", stated, moved)
		}
	}
	if broken < 20 {
		t.Errorf("only %d were broken", broken)
	}
}
