package series

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

const (
	// The scatter of yearly changes in the logarithm of a count is taken to lie between these: ±0.1%, and sevenfold.
	leastScatter = 0.001
	mostScatter  = 2
	// A grid is drawn in round the fits that are within this much log likelihood of the best, at most mostZooms times.
	likely    = 8
	mostZooms = 6
	// slight is the share of the best fit's weight below which a fit cannot move a percentile.
	slight = 1e-4
)

// axis is a stretch that is cut into equal cells, and the limits that it may not leave.
type axis struct {
	from, to, least, most float64
	// Coarse cells find where the likelihood lies, and fine ones add it up.
	coarse, fine int
}

// prior lays σ and τ out on a rectangle, over which it is uniform.
type prior struct {
	scatter, split axis
	at             func(scatter, split float64) (variation, countError float64)
}

// newPrior prefers no scale.
//
// With τ unknown, the scatter s of yearly changes has s² = σ² + 2τ². It is uniform in log s and in the angle that splits s.
// With τ known, its density is 1/√(σ² + τ²). For exact counts that gives Student's t interval.
func newPrior(countError *float64) prior {
	if countError != nil {
		scale := max(*countError, leastScatter)
		most := math.Asinh(mostScatter / scale)
		return prior{axis{0, most, 0, most, 16, 64}, axis{0, 1, 0, 1, 1, 1}, func(scatter, _ float64) (float64, float64) {
			return scale * math.Sinh(scatter), *countError
		}}
	}
	least, most := math.Log(leastScatter), math.Log(mostScatter)
	return prior{axis{least, most, least, most, 12, 18}, axis{0, math.Pi / 2, 0, math.Pi / 2, 6, 12}, func(scatter, angle float64) (float64, float64) {
		return math.Exp(scatter) * math.Cos(angle), math.Exp(scatter) * math.Sin(angle) / math.Sqrt2
	}}
}

// cell is a fit, and its place on the prior's rectangle.
type cell struct {
	*fit
	scatter, split float64
}

// survey fits the middle of every cell, and gives those within a distance of the best log likelihood.
// Each cell is beside the one before, so that its search starts close by.
func (p prior) survey(s *smoother, scatters, splits int, within float64, describe bool) []cell {
	var cells []cell
	best := math.Inf(-1)
	s.restart()
	for j := range splits {
		for i := range scatters {
			if j%2 == 0 {
				i = scatters - 1 - i
			}
			c := cell{scatter: p.scatter.middle(i, scatters), split: p.split.middle(j, splits)}
			c.fit = s.fit(p.at(c.scatter, c.split))
			if describe && c.logLikelihood > best-within {
				s.describe(c.fit)
			}
			best = max(best, c.logLikelihood)
			cells = append(cells, c)
		}
	}
	return slices.DeleteFunc(cells, func(c cell) bool { return !(c.logLikelihood > best-within) })
}

func (a *axis) middle(i, cells int) float64 {
	return a.from + (a.to-a.from)*(float64(i)+0.5)/float64(cells)
}

// zoom keeps the likely cells and one more on each side. It reports whether that was worth another look.
func (a *axis) zoom(cells []cell, place func(cell) float64) bool {
	width := a.to - a.from
	margin := width / float64(a.coarse)
	from, to := a.most, a.least
	for _, c := range cells {
		from = min(from, place(c)-margin)
		to = max(to, place(c)+margin)
	}
	a.from, a.to = max(from, a.least), min(to, a.most)
	return a.to-a.from < width/2
}

// posterior is an account's fits, whose weights add up to 1. It has none if nothing could be fitted.
type posterior struct {
	account account
	fits    []*fit
	// logEvidence is the log likelihood of the account, with σ and τ integrated out too. All accounts lack the same constant.
	logEvidence float64
}

// average weighs a grid of σ and τ, drawn in round where the likelihood lies, so that long series cost no more cells.
func average(s *series, a account) posterior {
	smoother := newSmoother(s, a)
	p := newPrior(s.knownError())
	for range mostZooms {
		cells := p.survey(smoother, p.scatter.coarse, p.split.coarse, likely, false)
		if len(cells) == 0 {
			return posterior{}
		}
		narrower := p.scatter.zoom(cells, func(c cell) float64 { return c.scatter })
		clearer := p.split.zoom(cells, func(c cell) float64 { return c.split })
		if !narrower && !clearer {
			break
		}
	}
	cells := p.survey(smoother, p.scatter.fine, p.split.fine, -math.Log(slight), true)
	if len(cells) == 0 {
		return posterior{}
	}
	var likelihoods []float64
	for _, c := range cells {
		likelihoods = append(likelihoods, c.logLikelihood)
	}
	total := floats.LogSumExp(likelihoods)
	result := posterior{account: a, logEvidence: total + math.Log(p.scatter.cellWidth()*p.split.cellWidth())}
	for _, c := range cells {
		c.weight = math.Exp(c.logLikelihood - total)
		result.fits = append(result.fits, c.fit)
	}
	return result
}

func (a *axis) cellWidth() float64 { return (a.to - a.from) / float64(a.fine) }

// median spreads each fit's weight evenly on both sides of its value.
func (p posterior) median(of func(*fit) float64) float64 {
	fits := slices.Clone(p.fits)
	sorted.By(fits, func(a, b *fit) int { return cmp.Compare(of(a), of(b)) })
	below := fits[0].weight / 2
	for i := 1; i < len(fits); i++ {
		between := (fits[i-1].weight + fits[i].weight) / 2
		if below+between >= 0.5 {
			return of(fits[i-1]) + (of(fits[i])-of(fits[i-1]))*(0.5-below)/between
		}
		below += between
	}
	return of(fits[0])
}

// mixture is a weighted sum of normal distributions.
type mixture struct {
	parts   []normal
	weights []float64
}

func (p posterior) mixture(of func(*fit) normal) mixture {
	m := mixture{make([]normal, len(p.fits)), make([]float64, len(p.fits))}
	for i, f := range p.fits {
		m.parts[i] = of(f)
		m.weights[i] = f.weight
	}
	return m
}

// below is the chance of being below x.
func (m mixture) below(x float64) (chance float64) {
	for i, part := range m.parts {
		chance += m.weights[i] * math.Erfc((part.mean-x)/part.sd/math.Sqrt2) / 2
	}
	return chance
}

// quantile lies between the least and the greatest of the parts' own.
func (m mixture) quantile(p float64) float64 {
	z := probit(p)
	low, high := math.Inf(1), math.Inf(-1)
	for _, part := range m.parts {
		low = min(low, part.mean+z*part.sd)
		high = max(high, part.mean+z*part.sd)
	}
	if high-low < exactError {
		return low
	}
	short := func(x float64) float64 { return z - probit(m.below(x)) } // nearly straight, so that few steps are needed
	found, _ := search.CrossingWithin(1e-5, short, low, short(low), high, short(high))
	return found
}

// probit is the standard normal quantile, kept finite.
func probit(p float64) float64 {
	const nearlyOne = 1 - 1e-12
	return math.Sqrt2 * math.Erfinv(min(max(2*p-1, -nearlyOne), nearlyOne))
}
