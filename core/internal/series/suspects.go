package series

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// A suspect is found as a Hampel filter would: by medians, which the slip itself cannot move.
const (
	// fewestToJudge counts leave three changes that do not touch the one in question.
	fewestToJudge = 6
	// A suspect is out of line by over farOut standard deviations of the yearly changes, and by over leastSlip times.
	farOut    = 3.5
	leastSlip = 1.8
	// nearbyChanges give the growth around a count.
	nearbyChanges = 5
	// mostSuspects are named. With more, the series is simply rough.
	mostSuspects = 4
	// medianDeviation is that of the standard normal distribution.
	medianDeviation = 0.6745
	// leastLeft is the share that is taken to be left by a removal that the count cannot supply.
	leastLeft = 0.1
)

// census is a count, and what happened between it and the next.
type census struct {
	row  int
	year float64
	// size is the count over the share that is seen, and doubt the error that is known to be in it.
	size, doubt float64
	// takenAfter is removed less released before the next year's growth, and takenBefore that just before the count.
	takenAfter, takenBefore float64
}

// suspects lists the years of the counts that are far out of line, and have not been checked.
func (s *series) suspects() []int {
	years := []int{}
	counts := s.censuses()
	for found := 0; found < mostSuspects && len(counts) >= fewestToJudge; found++ {
		k := oddest(counts)
		if k < 0 {
			break
		}
		if year := s.rows[counts[k].row].Year; !slices.Contains(s.Checked, year) {
			years = append(years, year)
		}
		if k > 0 {
			counts[k-1].takenAfter += counts[k].takenBefore + counts[k].takenAfter
		}
		counts = slices.Delete(counts, k, k+1)
	}
	slices.Sort(years)
	return years
}

func (s *series) censuses() (counts []census) {
	for i := s.first; i <= s.last; i++ {
		row := s.rows[i]
		if isCounted(row) {
			chance := 1 / math.Sqrt(*row.Count) // of a Poisson count
			counts = append(counts, census{row: i, year: float64(row.Year), size: *row.Count / s.seen, doubt: max(chance, *cmp.Or(row.Error, s.CountError, new(0.0)))})
		}
		if latest := &counts[len(counts)-1]; s.CountedAfter && isCounted(row) {
			latest.takenBefore = netRemoved(row)
		} else {
			latest.takenAfter += netRemoved(row)
		}
	}
	return counts
}

// change is the log growth from one count to the next, with removals put back, over some years.
type change struct{ growth, years float64 }

func changesOf(counts []census) (changes []change) {
	for k := range len(counts) - 1 {
		from, to := counts[k], counts[k+1]
		left := max(from.size-from.takenAfter, leastLeft*from.size)
		reached := max(to.size+to.takenBefore, leastLeft*to.size)
		changes = append(changes, change{math.Log(reached / left), to.year - from.year})
	}
	return changes
}

func medianRate(changes []change) float64 {
	var rates []float64
	for _, c := range changes {
		rates = append(rates, c.growth/c.years)
	}
	return sorted.Quantile(rates, 0.5)
}

// scatter is the standard deviation of the yearly changes, from their median deviation.
func scatter(changes []change) float64 {
	rate := medianRate(changes)
	var deviations []float64
	for _, c := range changes {
		deviations = append(deviations, math.Abs(c.growth-rate*c.years)/math.Sqrt(c.years))
	}
	return sorted.Quantile(deviations, 0.5) / medianDeviation
}

// oddest is the count that is furthest out of line, or −1 if none is far enough. One between two others goes first, since
// it makes an end beside it look odd too.
func oddest(counts []census) int {
	changes := changesOf(counts)
	usual := scatter(changes)
	oddness := make([]float64, len(counts))
	for k := range counts {
		doubt := 0.0
		for _, near := range counts[max(k-1, 0):min(k+2, len(counts))] {
			doubt = max(doubt, near.doubt)
		}
		oddness[k] = outOfLine(changes, k) / max(farOut*max(usual, doubt), math.Log(leastSlip))
	}
	if inner := 1 + floats.MaxIdx(oddness[1:len(counts)-1]); oddness[inner] > 1 {
		return inner
	}
	if k := floats.MaxIdx(oddness); oddness[k] > 1 {
		return k
	}
	return -1
}

// outOfLine is how far count k is, in logs, from what the growth around it would give. One between two others must be out
// of line with both, on the same side: a lasting step is no slip.
func outOfLine(changes []change, k int) float64 {
	others := slices.Concat(changes[:max(k-1, 0)], changes[min(k+1, len(changes)):])
	from := max(min(k-1-nearbyChanges/2, len(others)-nearbyChanges), 0)
	rate := medianRate(others[from:min(from+nearbyChanges, len(others))])
	excess := func(c change) float64 { return (c.growth - rate*c.years) / math.Sqrt(c.years) }
	switch {
	case k == 0:
		return math.Abs(excess(changes[0]))
	case k == len(changes):
		return math.Abs(excess(changes[k-1]))
	}
	rise, fall := excess(changes[k-1]), -excess(changes[k])
	return max(min(rise, fall), min(-rise, -fall), 0)
}
