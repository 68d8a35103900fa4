// Package series fits yearly counts, and the numbers removed and released, as a state-space model. With M the number left:
//
//	N[t+1] = M[t] · exp(r + σε)    count[t] = seen · N[t] · exp(τη)
//
// It weighs three accounts of r: steady, slowing with M (density dependence), and changed in some year. Each is averaged
// over σ and τ, because a short series cannot tell them apart and one best pair is far too sure of r.
package series

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Estimate is what a series says. Its numbers of individuals include those that a count does not see.
type Estimate struct {
	// Growth is the median of exp(r) if that is steady: the yearly growth with no removals or releases. GrowthInterval is its central 95%.
	Growth         float64    `json:"growth"`
	GrowthInterval [2]float64 `json:"growthInterval"`
	// Growing is the chance that it is above 1.
	Growing float64 `json:"growing"`
	// Variation and CountError are the medians of σ and τ, again if growth is steady.
	Variation  float64 `json:"variation"`
	CountError float64 `json:"countError"`
	// Estimates are, by row, the median of N, before that year's removals, given every count. Band holds its 5th and 95th percentiles.
	Estimates []float64    `json:"estimates"`
	Band      [][2]float64 `json:"band"`
	// Next holds the 5th, 25th, 50th, 75th and 95th percentiles of N one year after the last row.
	Next [5]float64 `json:"next"`
	// Crowded is the chance, from the counts alone, that growth slows with numbers.
	Crowded float64 `json:"crowded"`
	// Capacity is the number at which growth stops, and SparseGrowth the yearly growth of a few. Each interval is the
	// central 95%. They are null unless the fit is crowded.
	Capacity             *float64    `json:"capacity"`
	CapacityInterval     *[2]float64 `json:"capacityInterval"`
	SparseGrowth         *float64    `json:"sparseGrowth"`
	SparseGrowthInterval *[2]float64 `json:"sparseGrowthInterval"`
	// Changed is null unless a change of growth in some year is likelier than not.
	Changed *Change `json:"changed"`
	// Suspects are the years whose counts are far out of line with the rest, and have not been checked.
	Suspects []int `json:"suspects"`
	// Level is true if numbers have stayed much the same with few removed, so that they cannot show how fast they would grow back.
	Level bool `json:"level"`
}

// Change is a year from which growth was different.
type Change struct {
	Year int `json:"year"`
	// Before and After are the yearly factors.
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

// Fitted is an estimate, and what else a model of it needs.
type Fitted struct {
	Estimate
	// ChosenVariation and ChosenError are the medians of σ and τ in the account that was chosen.
	ChosenVariation, ChosenError float64
	// Fewest is the lowest count that was fitted, with those that a count does not see.
	Fewest float64
}

const (
	// A level series grows by less than levelGrowth a year, either way, and its highest is under levelRange times its lowest.
	levelGrowth = 0.03
	levelRange  = 1.5
)

// Fit weighs the accounts of a series, and describes the one that is chosen.
func Fit(request Request, warnings *report.Warnings) (Fitted, error) {
	s, err := read(request, warnings)
	if err != nil {
		return Fitted{}, err
	}
	steady := average(s, account{})
	if len(steady.fits) == 0 {
		return Fitted{}, report.Errorf(report.OutOfRange, s.Path, "These counts and removals differ too much in size to be fitted. No population could bear them: check them for a slip.")
	}
	e := steady.describeGrowth()
	if err := s.checkBearable(e.Growth); err != nil {
		return Fitted{}, err
	}
	chosen, err := s.choose(steady, &e)
	if err != nil {
		return Fitted{}, err
	}
	e.describeSizes(s, chosen)
	e.Suspects = s.suspects()
	sizes := e.Estimates[s.skipped+s.first : s.skipped+s.last+1]
	e.Level = e.Capacity == nil && s.counts() >= enoughCounts && math.Abs(math.Log(e.Growth)) < levelGrowth && slices.Max(sizes) < levelRange*slices.Min(sizes)
	s.warnOfFit(e, chosen, warnings)
	fewest, _ := s.countedRange()
	return Fitted{e, chosen.variation(), chosen.countError(), fewest}, nil
}

func (p posterior) describeGrowth() Estimate {
	rate := p.mixture(func(f *fit) normal { return f.rate })
	return Estimate{
		Growth:         antilog(rate.quantile(0.5)),
		GrowthInterval: [2]float64{antilog(rate.quantile(0.025)), antilog(rate.quantile(0.975))},
		Growing:        min(max(1-rate.below(0), 0), 1),
		Variation:      p.variation(),
		CountError:     p.countError(),
	}
}

func (p posterior) variation() float64 { return p.median(func(f *fit) float64 { return f.variation }) }

func (p posterior) countError() float64 {
	return p.median(func(f *fit) float64 { return f.countError })
}

func (e *Estimate) describeSizes(s *series, p posterior) {
	e.Estimates = make([]float64, len(s.Rows))
	e.Band = make([][2]float64, len(s.Rows))
	for i, point := range s.points {
		if point.row < 0 {
			continue
		}
		size := p.mixture(func(f *fit) normal { return f.sizes[i] })
		e.Estimates[s.skipped+point.row] = antilog(size.quantile(0.5))
		e.Band[s.skipped+point.row] = [2]float64{antilog(size.quantile(0.05)), antilog(size.quantile(0.95))}
	}
	e.extend(s, p)
	e.repeatSkipped(s)
}

// repeatSkipped gives each row before the fit its own count or, with none, the next one.
func (e *Estimate) repeatSkipped(s *series) {
	for i := s.skipped - 1; i >= 0; i-- {
		row := s.Rows[i]
		size := e.Estimates[i+1]
		if row.Count != nil {
			size = *row.Count / s.seen
		}
		if row.Count != nil && s.CountedAfter {
			size = max(size+netRemoved(row), 0)
		}
		spread := math.Exp(probit(0.95) * *cmp.Or(row.Error, &e.CountError))
		e.Estimates[i] = size
		e.Band[i] = [2]float64{size / spread, size * spread}
	}
}

// antilog is exp, kept within the numbers that a model can hold.
func antilog(x float64) float64 {
	return min(max(math.Exp(x), 1/lifecycle.MaxNumber), lifecycle.MaxNumber)
}
