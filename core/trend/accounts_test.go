package trend

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// shape is a kind of series, of 14 to 24 years, with σ up to 0.07 and τ up to 0.1. logGrowth takes the year and the number.
type shape struct {
	years     int
	start     float64
	logGrowth func(year int, size float64) float64
}

func between(source *rand.Rand, low, high float64) float64 { return low + (high-low)*source.Float64() }

func (s shape) draw(source *rand.Rand) []model.CountRow {
	variation, countError := between(source, 0.02, 0.07), between(source, 0.03, 0.1)
	var counts []float64
	size := s.start
	for year := range s.years {
		counts = append(counts, math.Round(size*math.Exp(countError*source.NormFloat64())))
		size *= math.Exp(s.logGrowth(year, size) + variation*source.NormFloat64())
	}
	return rowsOf(counts)
}

func steadyShape(source *rand.Rand, fastest float64) shape {
	rate := between(source, -fastest, fastest)
	return shape{14 + source.IntN(11), 2000, func(int, float64) float64 { return rate }}
}

// shares gives how often each of some findings is true, over seeded series.
func shares(t *testing.T, findings func(source *rand.Rand) []bool) (shares []float64) {
	source := rand.New(rand.NewPCG(7, doubt.Key(t.Name())))
	for range 2 * *seriesEach {
		found := findings(source)
		if shares == nil {
			shares = make([]float64, len(found))
		}
		for k, holds := range found {
			if holds {
				shares[k] += 1 / float64(2**seriesEach)
			}
		}
	}
	t.Logf("%.3f", shares)
	return shares
}

func TestAHerdThatLevelsOffIsCalledCrowded(t *testing.T) {
	t.Parallel()
	const capacity = 1000
	got := shares(t, func(source *rand.Rand) []bool {
		rate := between(source, 0.3, 0.6)
		start := []float64{capacity / 10, capacity / 4}[source.IntN(2)]
		herd := shape{14 + source.IntN(11), start, func(_ int, size float64) float64 { return rate * (1 - size/capacity) }}
		fit := fixture.Must(Fit(Request{Rows: herd.draw(source)}))
		if fit.Capacity == nil {
			return make([]bool, 3)
		}
		regrowth := math.Pow(*fit.SparseGrowth, 1 - capacity/2 / *fit.Capacity) - 1
		return []bool{true, fit.CapacityInterval[0] < capacity && capacity < fit.CapacityInterval[1], math.Abs(regrowth/math.Expm1(rate/2)-1) < 0.25}
	})
	if got[0] < 0.9 || got[1] < 0.85 || got[2] < 0.85 {
		t.Errorf("the shares that are crowded, that hold K, and that have the regrowth within a quarter are %.2f", got)
	}
}

func TestARiseAndThenAFallIsCalledChanged(t *testing.T) {
	t.Parallel()
	got := shares(t, func(source *rand.Rand) []bool {
		years := 14 + source.IntN(11)
		turn := years - 5 - source.IntN(4)
		rise, fall := math.Log(between(source, 1.03, 1.1)), math.Log(between(source, 0.82, 0.89))
		fit := fixture.Must(Fit(Request{Rows: shape{years, 500, func(year int, _ float64) float64 {
			if year < turn {
				return rise
			}
			return fall
		}}.draw(source)}))
		return []bool{fit.Changed != nil, fit.Changed != nil && math.Abs(float64(fit.Changed.Year-2001-turn)) <= 2, fit.Capacity != nil}
	})
	if got[0] < 0.8 || got[1] < 0.75 || got[2] > 0.1 {
		t.Errorf("the shares that are changed, changed within two years of the truth, and crowded are %.2f", got)
	}
}

func TestASlipInTheLastCountIsASuspect(t *testing.T) {
	t.Parallel()
	got := shares(t, func(source *rand.Rand) []bool {
		rows := steadyShape(source, 0.1).draw(source)
		last := rows[len(rows)-1]
		*last.Count *= []float64{3, 1.0 / 3}[source.IntN(2)]
		return []bool{slices.Equal(fixture.Must(Fit(Request{Rows: rows})).Suspects, []int{last.Year})}
	})
	if got[0] < 0.9 {
		t.Errorf("it is the one suspect in %.2f of series", got[0])
	}
}

func TestASteadySeriesIsLeftAlone(t *testing.T) {
	for name, fastest := range map[string]float64{"level": 0, "rising or falling": 0.12} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := shares(t, func(source *rand.Rand) []bool {
				fit := fixture.Must(Fit(Request{Rows: steadyShape(source, fastest).draw(source)}))
				return []bool{fit.Crowded > 0.5 || fit.Changed != nil, len(fit.Suspects) > 0, fit.Capacity != nil}
			})
			if got[0] > 0.15 || got[1] > 0.05 {
				t.Errorf("the shares that are crowded or changed, that have a suspect, and whose model is crowded are %.2f", got)
			}
		})
	}
}
