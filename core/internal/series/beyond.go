package series

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// pairs of paths put an outer percentile within about 3% of a standard deviation.
const pairs = 2000

// paths are draws of N, r and σ, and of the fall in r for each individual. They come in pairs of opposite luck, which
// steadies the median.
type paths struct {
	sizes, rates, slowings, variations []float64
	isCrowded                          bool
	source                             *rand.Rand
}

// drawPaths starts at a point, and shares the paths among the fits by weight.
func drawPaths(p posterior, point int) *paths {
	all := &paths{isCrowded: p.account.crowding != nil, source: rand.New(rand.NewPCG(1, 1))}
	var reached float64
	for _, f := range p.fits {
		reached += f.weight
		for float64(len(all.sizes)+1) < reached*2*pairs {
			rateLuck, sizeLuck, slowingLuck := all.source.NormFloat64(), all.source.NormFloat64(), 0.0
			if all.isCrowded {
				slowingLuck = all.source.NormFloat64()
			}
			all.draw(f, p.account.crowding, point, rateLuck, sizeLuck, slowingLuck)
			all.draw(f, p.account.crowding, point, -rateLuck, -sizeLuck, -slowingLuck)
		}
	}
	return all
}

// draw adds the path that some normal scores stand for. With crowding, c and r are held to where there is a capacity.
func (p *paths) draw(f *fit, c *crowding, point int, rateLuck, sizeLuck, slowingLuck float64) {
	rate := f.rate
	slowing := 0.0
	if c != nil {
		slowingLuck = f.slowing.scoreAbove(0, slowingLuck)
		drawn := max(f.slowing.mean+f.slowing.sd*slowingLuck, exactError)
		rate.mean += f.rateOnSlowing * (drawn - f.slowing.mean)
		rateLuck = rate.scoreAbove(c.floor*drawn, rateLuck)
		slowing = drawn / c.scale
	}
	size := f.sizes[point]
	throughRate := f.onRate[point] * rate.sd
	throughSlowing := f.onSlowing[point] * f.slowing.sd
	own := math.Sqrt(max(size.sd*size.sd-throughRate*throughRate-throughSlowing*throughSlowing, 0))
	p.sizes = append(p.sizes, antilog(size.mean+throughRate*rateLuck+throughSlowing*slowingLuck+own*sizeLuck))
	p.rates = append(p.rates, rate.mean+rate.sd*rateLuck)
	p.slowings = append(p.slowings, slowing)
	p.variations = append(p.variations, f.variation)
}

// scoreAbove turns a normal score into the one that has its rank among the values above a bound.
func (n normal) scoreAbove(bound, score float64) float64 {
	const tiniest = 1e-300
	least := (bound - n.mean) / n.sd
	beyond := distuv.UnitNormal.CDF(-score) * distuv.UnitNormal.CDF(-least)
	return max(-distuv.UnitNormal.Quantile(min(max(beyond, tiniest), 1-exactError)), least+exactError)
}

func (p *paths) add(individuals float64) {
	for i := range p.sizes {
		p.sizes[i] = min(max(p.sizes[i]+individuals, 0), lifecycle.MaxNumber)
	}
}

// grow moves on by some years, or back if they are negative.
func (p *paths) grow(years int) {
	if !p.isCrowded {
		p.stride(years)
		return
	}
	for range max(years, -years) {
		p.stride(cmp.Compare(years, 0))
	}
}

// stride does so at one rate, which is that of the numbers that it starts from.
func (p *paths) stride(years int) {
	var luck float64
	for i := range p.sizes {
		if i%2 == 0 {
			luck = p.source.NormFloat64() * math.Sqrt(math.Abs(float64(years)))
		} else {
			luck = -luck
		}
		rate := p.rates[i] - p.slowings[i]*p.sizes[i]
		p.sizes[i] = min(p.sizes[i]*antilog(rate*float64(years)+p.variations[i]*luck), lifecycle.MaxNumber)
	}
}

func (p *paths) percentiles() [5]float64 { return sorted.Fan(slices.Clone(p.sizes)) }

// extend follows the population on from the last count, and back from the first, to the rows that lie beyond them.
func (e *Estimate) extend(s *series, p posterior) {
	keep := func(row int, fan [5]float64) {
		e.Estimates[s.skipped+row] = fan[2]
		e.Band[s.skipped+row] = [2]float64{fan[0], fan[4]}
	}
	onward := drawPaths(p, len(s.points)-1)
	for i := s.last + 1; i < len(s.rows); i++ {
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
