package futures

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// Tally sums up a plan's paths against a threshold.
//
// A population is lost once it is below the threshold, or gone, whatever the goal. It is at risk once it is on the wrong
// side of the threshold: below it or, for a pest, above.
type Tally struct {
	runs      int
	threshold float64
	wrongSide scoring.Mark
	// lost is the runs that were first lost at each step, and kept the counts of the first runs.
	lost   []float64
	atRisk int
	kept   [][]float64
}

// FirstJudged is the first step whose count is held against anything: 0, or the first that a record has not reached.
func (r *Runner) FirstJudged() int {
	if now := r.System.Now(); now > 0 {
		return min(now+1, r.Steps)
	}
	return 0
}

// NewTally keeps the counts of so many runs for the percentiles.
func (r *Runner) NewTally(threshold float64, kept int) *Tally {
	t := &Tally{threshold: threshold, lost: make([]float64, r.Steps+1), kept: make([][]float64, r.Steps+1)}
	from := r.FirstJudged()
	if from == 0 && r.System.StartsFromNone() { // one that is still to be founded is lost only if it is missing at the end
		from = r.Steps
	}
	t.wrongSide = scoring.NewMark(threshold, r.System.Goal, from, r.Steps, 1)
	for step := range t.kept {
		t.kept[step] = make([]float64, 0, kept)
	}
	return t
}

// Add counts a batch.
func (t *Tally) Add(paths Paths) {
	t.runs += paths.Size
	for step, counts := range t.kept {
		t.kept[step] = append(counts, paths.At(step)[:min(paths.Size, cap(counts)-len(counts))]...)
	}
	gone := make([]bool, paths.Size)
	for step := t.wrongSide.From; step < len(t.lost); step++ {
		for lane, count := range paths.At(step) {
			if t.IsLost(count) && !gone[lane] {
				gone[lane] = true
				t.lost[step]++
			}
		}
	}
	worst := make([]float64, paths.Size)
	t.wrongSide.Worst(paths.Counts, paths.Lanes(), worst)
	for _, count := range worst {
		if !t.wrongSide.Keeps(count) {
			t.atRisk++
		}
	}
}

// IsLost reports whether a count is.
func (t *Tally) IsLost(count float64) bool { return count < t.threshold || count == 0 }

// Extinction is, by step, the chance of having been lost by then.
func (t *Tally) Extinction() []float64 {
	chances := make([]float64, len(t.lost))
	lost := 0.0
	for step, runs := range t.lost {
		lost += runs
		chances[step] = lost / float64(t.runs)
	}
	return chances
}

// Risk is the chance of ever being on the wrong side.
func (t *Tally) Risk() float64 { return float64(t.atRisk) / float64(t.runs) }

// Fan gives the 5th, 25th, 50th, 75th and 95th percentiles at each step.
func (t *Tally) Fan() (fan [][5]float64) {
	for _, counts := range t.kept {
		fan = append(fan, sorted.Fan(counts))
	}
	return fan
}
