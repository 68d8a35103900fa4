package trend

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

var seriesEach = flag.Int("series", 100, "the seeded series of each kind and length")

// world is a truth to draw series from.
type world struct {
	name                  string
	variation, countError float64
	// cull is the mean share removed, and gaps the chance that an inner year has no count.
	cull, gaps float64
	errorKnown bool
}

var worlds = []world{
	{name: "exact counts", variation: 0.1},
	{name: "mostly variation", variation: 0.2, countError: 0.05},
	{name: "both errors", variation: 0.1, countError: 0.1},
	{name: "mostly count error", variation: 0.03, countError: 0.15},
	{name: "removals", variation: 0.08, countError: 0.1, cull: 0.2},
	{name: "removals and gaps", variation: 0.1, countError: 0.05, cull: 0.3, gaps: 0.2},
	{name: "removals, error known", variation: 0.08, countError: 0.1, cull: 0.2, errorKnown: true},
}

// draw gives a series, its true growth, and the true N in each year and the next.
func (w world) draw(source *rand.Rand, years int) (request Request, growth float64, sizes []float64) {
	growth = math.Exp(0.05*source.NormFloat64()) / (1 - w.cull)
	size := 500.0
	for t := range years {
		row := model.CountRow{Year: 2000 + t, Removed: math.Round(size * w.cull * (0.5 + source.Float64()))}
		if t < 2 || t == years-1 || source.Float64() >= w.gaps {
			row.Count = new(size * math.Exp(w.countError*source.NormFloat64()))
		}
		request.Rows = append(request.Rows, row)
		sizes = append(sizes, size)
		size = (size - row.Removed) * growth * math.Exp(w.variation*source.NormFloat64())
	}
	if w.errorKnown {
		request.CountError = &w.countError
	}
	return request, growth, append(sizes, size)
}

// score is the share of series in which each interval held the truth, and in which a bend was reported.
type score struct {
	growth, size, next, nextHalf, bent float64
	// width is the median for growth, as a multiple of what would do for someone who knew how far the estimates miss.
	width float64
}

func (s *score) add(other score, share float64) {
	s.growth += share * other.growth
	s.size += share * other.size
	s.next += share * other.next
	s.nextHalf += share * other.nextHalf
	s.bent += share * other.bent
	s.width += share * other.width
}

func holds(low, truth, high float64) float64 {
	if low <= truth && truth <= high {
		return 1
	}
	return 0
}

func (w world) score(years int) (s score) {
	source := rand.New(rand.NewPCG(uint64(years), doubt.Key(w.name)))
	var misses, widths []float64
	for range *seriesEach {
		request, growth, sizes := w.draw(source, years)
		got := fixture.Must(Fit(request))
		one := score{
			growth:   holds(got.GrowthInterval[0], growth, got.GrowthInterval[1]),
			size:     holds(got.Band[years-1][0], sizes[years-1], got.Band[years-1][1]),
			next:     holds(got.Next[0], sizes[years], got.Next[4]),
			nextHalf: holds(got.Next[1], sizes[years], got.Next[3]),
		}
		if warnings := report.Warnings(got.Warnings); warnings.Has("crowded") || warnings.Has("growth-changed") {
			one.bent = 1
		}
		s.add(one, 1/float64(*seriesEach))
		misses = append(misses, math.Abs(math.Log(got.Growth/growth)))
		widths = append(widths, math.Log(got.GrowthInterval[1]/got.GrowthInterval[0])/2)
	}
	slices.Sort(misses)
	slices.Sort(widths)
	s.width = widths[len(widths)/2] / misses[len(misses)*95/100]
	return s
}

// No method that must estimate σ and τ is exact in every world: this one is a little narrow where τ is 0, and wide where σ
// nearly is. So each world has a floor, and their mean must be close. Six exact counts alone need 1.2 times the width.
func TestIntervalsHoldTheTruthAsOftenAsTheyClaim(t *testing.T) {
	for _, years := range []int{6, 10, 20} {
		t.Run(fmt.Sprint(years, " years"), func(t *testing.T) {
			t.Parallel()
			var mean score
			for _, w := range worlds {
				s := w.score(years)
				t.Logf("%-22s %+.3v", w.name, s)
				if s.growth < 0.82 {
					t.Errorf("%s: the 95%% interval holds the growth in %.2f of series", w.name, s.growth)
				}
				mean.add(s, 1/float64(len(worlds)))
			}
			t.Logf("%-22s %+.3v", "all", mean)
			fixture.Near(t, "the share of 95% intervals that hold the growth", mean.growth, 0.95, 0.025)
			fixture.Near(t, "the share of 90% bands that hold the last N", mean.size, 0.9, 0.04)
			fixture.Near(t, "the share of 90% bands that hold the next N", mean.next, 0.9, 0.04)
			fixture.Near(t, "the share of 50% bands that hold the next N", mean.nextHalf, 0.5, 0.06)
			if mean.width > 1.7 || mean.bent > 0.08 {
				t.Errorf("intervals are %.2f times the width needed, and %.2f of straight series are said to bend", mean.width, mean.bent)
			}
		})
	}
}
