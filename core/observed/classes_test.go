package observed

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

func TestASizeOnALimitIsInTheClassAbove(t *testing.T) {
	got := fixture.Must(Classes(ClassesRequest{Sizes: []float64{7, 0.3, 2, -1, 5}, Limits: []float64{2, 5}}))
	if !slices.Equal(got.Classes, []int{2, 0, 1, 0, 2}) || !slices.Equal(got.Counts, []int{2, 1, 2}) {
		t.Errorf("got classes %v with counts %v", got.Classes, got.Counts)
	}
	if bars := got.Histogram; !slices.Equal(bars.Edges, []float64{-2, 0, 2, 4, 6, 8}) || !slices.Equal(bars.Counts, []int{1, 1, 1, 1, 1}) {
		t.Errorf("got the histogram %v", bars)
	}
}

func TestLimitsMustRise(t *testing.T) {
	for _, limits := range [][]float64{{5, 2}, {2, 2}} {
		if _, err := Classes(ClassesRequest{Sizes: []float64{1, 3}, Limits: limits}); err == nil {
			t.Errorf("%v was accepted", limits)
		}
	}
}

// The oracle is a plain count of each bar, on skewed, tied, negative and nearly equal sizes.
func TestSuggestedClassesAreNeverEmptyAndBarsHoldEverySize(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	shapes := []func(float64) float64{
		math.Exp,
		math.Round,
		func(x float64) float64 { return math.Round(10*x) / 10 },
		func(x float64) float64 { return 1e6 + x/1e9 },
		func(float64) float64 { return 0 },
	}
	for trial := range 200 {
		sizes := make([]float64, 1+source.IntN(300))
		for k := range sizes {
			sizes[k] = shapes[trial%len(shapes)](2 * source.NormFloat64())
		}
		got := fixture.Must(Classes(ClassesRequest{Sizes: sizes}))
		if slices.Contains(got.Counts, 0) || (len(got.Limits) == 0) != (slices.Min(sizes) == slices.Max(sizes)) {
			t.Fatalf("trial %d: the limits %v give %v", trial, got.Limits, got.Counts)
		}
		edges, total := got.Histogram.Edges, 0
		for bar, count := range got.Histogram.Counts {
			inside := slices.DeleteFunc(slices.Clone(sizes), func(size float64) bool { return size < edges[bar] || size >= edges[bar+1] })
			total += len(inside)
			if count != len(inside) {
				t.Fatalf("trial %d: bar %d holds %d, and counts %d", trial, bar, len(inside), count)
			}
		}
		if total != len(sizes) {
			t.Fatalf("trial %d: the bars hold %d of %d", trial, total, len(sizes))
		}
	}
}
