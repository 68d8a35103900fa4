package scoring

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Margins are the scores of many futures on some marks, from the worst. With none, there is nothing to miss.
type Margins []float64

// Rank puts some scores in order, in place.
func Rank(scores []float64) Margins {
	slices.Sort(scores)
	return scores
}

// Chance is the share of the futures that keep the marks.
func (m Margins) Chance() float64 {
	if len(m) == 0 {
		return 1
	}
	missed, _ := slices.BinarySearch(m, 0)
	return float64(len(m)-missed) / float64(len(m))
}

// Mean is the typical margin.
func (m Margins) Mean() float64 { return floats.Sum(m) / float64(max(len(m), 1)) }

// Near is the margin that all but a share of the futures reach. It is the mean of those that rank around that one, which is
// less noisy than its own.
func (m Margins) Near(share float64) float64 { return m.Around(share).Mean() }

// Around is those futures. It reaches half of the way to the nearer end, on each side of a share.
func (m Margins) Around(share float64) Margins {
	if len(m) == 0 {
		return nil
	}
	reach := min(share, 1-share) / 2
	count := float64(len(m))
	return m[int((share-reach)*count) : min(int((share+reach)*count), len(m)-1)+1]
}
