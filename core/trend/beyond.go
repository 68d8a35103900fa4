package trend

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// pairs of paths put an outer percentile within about 3% of a standard deviation.
const pairs = 2000

// paths are draws of N, r and σ. They come in pairs of opposite luck, which steadies the median.
type paths struct {
	sizes, rates, variations []float64
	source                   *rand.Rand
}

// drawPaths starts at a point, and shares the paths among the fits by weight.
func drawPaths(p posterior, point int) *paths {
	all := &paths{source: rand.New(rand.NewPCG(1, 1))}
	var reached float64
	for _, f := range p {
		reached += f.weight
		size := f.sizes[point]
		throughRate := f.onRate[point] * f.rate.sd
		own := math.Sqrt(max(size.sd*size.sd-throughRate*throughRate, 0))
		for float64(len(all.sizes)+1) < reached*2*pairs {
			rateLuck, sizeLuck := all.source.NormFloat64(), all.source.NormFloat64()
			for _, sign := range []float64{1, -1} {
				all.sizes = append(all.sizes, antilog(size.mean+sign*(throughRate*rateLuck+own*sizeLuck)))
				all.rates = append(all.rates, f.rate.mean+sign*f.rate.sd*rateLuck)
				all.variations = append(all.variations, f.variation)
			}
		}
	}
	return all
}

func (p *paths) add(individuals float64) {
	for i := range p.sizes {
		p.sizes[i] = min(max(p.sizes[i]+individuals, 0), lifecycle.MaxNumber)
	}
}

// grow moves on by some years, or back if they are negative.
func (p *paths) grow(years int) {
	var luck float64
	for i := range p.sizes {
		if i%2 == 0 {
			luck = p.source.NormFloat64() * math.Sqrt(math.Abs(float64(years)))
		} else {
			luck = -luck
		}
		p.sizes[i] = min(p.sizes[i]*antilog(p.rates[i]*float64(years)+p.variations[i]*luck), lifecycle.MaxNumber)
	}
}

func (p *paths) percentiles() [5]float64 { return sorted.Fan(slices.Clone(p.sizes)) }

// extend follows the population on from the last count, and back from the first, to the rows that lie beyond them.
func (e *Estimate) extend(s *series, p posterior) {
	keep := func(row int, fan [5]float64) {
		e.Estimates[row] = fan[2]
		e.Band[row] = [2]float64{fan[0], fan[4]}
	}
	onward := drawPaths(p, len(s.points)-1)
	for i := s.first + len(s.points); i < len(s.rows); i++ {
		onward.add(-netRemoved(s.rows[i-1]))
		onward.grow(s.rows[i].Year - s.rows[i-1].Year)
		keep(i, onward.percentiles())
	}
	onward.add(-netRemoved(s.rows[len(s.rows)-1]))
	onward.grow(1)
	e.Next = onward.percentiles()

	if s.first == 0 {
		return
	}
	back := drawPaths(p, 0)
	for i := s.first - 1; i >= 0; i-- {
		back.grow(s.rows[i].Year - s.rows[i+1].Year)
		back.add(netRemoved(s.rows[i]))
		if s.rows[i].Count != nil { // a count of 0, before the population began
			clear(back.sizes)
		}
		keep(i, back.percentiles())
	}
}
