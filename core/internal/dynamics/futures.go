package dynamics

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
)

// noYear stands before a future's first step.
const noYear = -1

// Futures is a batch that moves through each step together. Every course can be followed through the same one.
// Its lists are by lane. Lanes past Size only fill out the last stride of a sheet.
type Futures struct {
	Size int
	// Keys fix each future's years, catastrophes and luck.
	Keys []uint64
	// Drawn is by the system's draws, and Counts by class at the step From.
	Drawn, Counts [][]float64
	From          int
	// Past is the counted group's size at each step before From.
	Past [][]float64
	// Years is the year before From.
	Years []int
	// Unharmed, where an aim needs it, is the final count with no impact and no action.
	Unharmed []float64
	// pinned says that the counts are scaled to each recorded one.
	pinned bool
}

// NewFutures starts so many from today's counts, with the doubts' values as they stand.
func (s *System) NewFutures(size int) *Futures {
	lanes := formula.Lanes(size)
	f := &Futures{Size: size, Keys: make([]uint64, lanes), Years: slices.Repeat([]int{noYear}, lanes)}
	for _, value := range s.inputs.draws {
		f.Drawn = append(f.Drawn, slices.Repeat([]float64{*value}, lanes))
	}
	for _, count := range s.Start {
		f.Counts = append(f.Counts, slices.Repeat([]float64{count}, lanes))
	}
	return f
}

// Usual is the one future of a system in which nothing varies. It keeps to the counts of the record.
func (s *System) Usual() *Futures {
	f := s.NewFutures(1)
	f.pinned = true
	return f
}

// Lanes is the length of its lists.
func (f *Futures) Lanes() int { return len(f.Keys) }

// Totals gives each future's count of all its stages, at the start.
func (f *Futures) Totals() []float64 {
	totals := make([]float64, f.Size)
	for _, counts := range f.Counts {
		for lane := range totals {
			totals[lane] += counts[lane]
		}
	}
	return totals
}

// Pick makes a batch of some of its futures.
func (f *Futures) Pick(lanes []int) *Futures {
	padded := slices.Concat(lanes, slices.Repeat(lanes[:1], formula.Lanes(len(lanes))-len(lanes)))
	picked := &Futures{Size: len(lanes), From: f.From, Keys: pick(f.Keys, padded), Years: pick(f.Years, padded)}
	picked.Drawn = pickEach(f.Drawn, padded)
	picked.Counts = pickEach(f.Counts, padded)
	picked.Past = pickEach(f.Past, padded)
	return picked
}

func pick[T any](values []T, lanes []int) []T {
	picked := make([]T, len(lanes))
	for i, lane := range lanes {
		picked[i] = values[lane]
	}
	return picked
}

func pickEach(lists [][]float64, lanes []int) (picked [][]float64) {
	for _, values := range lists {
		picked = append(picked, pick(values, lanes))
	}
	return picked
}

// A subject is one thing that chance decides at each step. These are the fixed ones; catastrophes and flows have their own.
const (
	whichYear uint64 = iota + 1
	countingError
	wobbling
	firstOwnSubject
)

// chance is a number between 0 and 1 that depends only on a future's key, the step and the subject. No future's luck then
// depends on the plan, on the order of the model's lists, or on which others are in its batch.
func chance(key uint64, t int, subject uint64) float64 {
	return doubt.Fraction(doubt.Mix(key + salt(t, subject)))
}

// salt spreads steps and subjects apart, with odd multipliers whose bits look random.
func salt(t int, subject uint64) uint64 {
	return uint64(t)*doubt.Golden + subject*0xd1b54a32d192ed03
}

// nextYears replaces each future's last year. It repeats with the chance ρ, which gives every rate the autocorrelation ρᵏ
// at lag k (Jacobs and Lewis's DAR(1)).
func (s *System) nextYears(keys []uint64, t int, years []int) {
	salted := salt(t, whichYear)
	count := uint64(s.years.count)
	repeats := uint64(s.Autocorrelation * (1 << 32))
	for lane, key := range keys {
		bits := doubt.Mix(key + salted)
		year := years[lane]
		fresh := int(bits >> 32 * count >> 32) // the high half picks a year, and the low half says whether to take it
		if uint64(uint32(bits)) >= repeats || year == noYear {
			year = fresh
		}
		years[lane] = year
	}
}

func (s *System) catastropheSubjects() (subjects []uint64) {
	for _, c := range s.striking() {
		subjects = append(subjects, doubt.Key(c.Name))
	}
	return subjects
}

// strikes is 1 if a catastrophe does, and otherwise 0.
func strikes(likelihood, luck float64) float64 {
	if luck < likelihood {
		return 1
	}
	return 0
}
