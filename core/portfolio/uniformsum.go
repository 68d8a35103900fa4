package portfolio

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// mostForPolynomial is the number of terms up to which the piecewise polynomial, with up to 2ⁿ pieces, is the cheaper.
const mostForPolynomial = 7

// uniformSum is P(Σ Uᵢ ≤ t) for independent Uᵢ, each uniform on ±halfWidthsᵢ.
func uniformSum(halfWidths []float64, t float64) float64 {
	widths := slices.DeleteFunc(slices.Clone(halfWidths), func(w float64) bool { return w <= 0 })
	total := floats.Sum(widths)
	switch {
	case t >= total:
		return 1
	case t <= -total:
		return 0
	case t > 0:
		return 1 - uniformSum(widths, -t)
	}
	for i := range widths {
		widths[i] /= total
	}
	slices.Sort(widths)
	if len(widths) > mostForPolynomial {
		return max(0, fourierSeries(widths, t/total))
	}
	return max(0, newPieces(widths).partialMoment(len(widths), 0, t/total))
}

// pieces holds, for the sum Sₖ of the k narrowest terms, its half-width and the values E[Sₖʲ]/j!.
type pieces struct {
	widths  []float64
	reach   [mostForPolynomial + 1]float64
	moments [mostForPolynomial + 1][mostForPolynomial + 1]float64
}

func newPieces(widths []float64) *pieces {
	p := &pieces{widths: widths}
	p.moments[0][0] = 1
	for k, width := range widths {
		p.reach[k+1] = p.reach[k] + width
		own := 1.0 // E[Uⁱ]/i! = wⁱ/(i+1)! for even i
		for i := 0; i <= len(widths); i += 2 {
			for j := i; j <= len(widths); j += 2 {
				p.moments[k+1][j] += own * p.moments[k][j-i]
			}
			own *= width * width / float64((i+2)*(i+3))
		}
	}
	return p
}

// partialMoment is E[(t − Sₖ)₊ᵐ]/m!. It integrates out the widest term first, and expands in moments once t is clear
// of the rest. Plain inclusion–exclusion would lose all precision when the widths are very unequal.
func (p *pieces) partialMoment(k, m int, t float64) float64 {
	if t <= -p.reach[k] {
		return 0
	}
	if t < p.reach[k] {
		width := p.widths[k-1]
		return (p.partialMoment(k-1, m+1, t+width) - p.partialMoment(k-1, m+1, t-width)) / (2 * width)
	}
	sum, power := 0.0, 1.0 // tⁱ/i!
	for i := 0; i <= m; i++ {
		sum += power * p.moments[k][m-i]
		power *= t / float64(i+1)
	}
	return sum
}

// fourierSeries is the same distribution for widths that sum to 1: ½ + t/2 + Σₖ sin(πkt)/(πk) · Πᵢ sinc(πkwᵢ).
// It stops when a bound on the terms falls below 1e-14, or at worst with an error under 3e-5.
func fourierSeries(widths []float64, t float64) float64 {
	const maxTerms = 4096
	// sin(πkw) follows from its two predecessors, which saves a sine for each width and term.
	n := len(widths)
	scratch := make([]float64, 3*n)
	twiceCos := scratch[:n]
	sine := scratch[n : 2*n]
	before := scratch[2*n:]
	for i, width := range widths {
		twiceCos[i] = 2 * math.Cos(math.Pi*width)
		sine[i] = math.Sin(math.Pi * width)
	}
	sum := 0.5 + t/2
	for k := 1; k <= maxTerms; k++ {
		frequency := math.Pi * float64(k)
		term := math.Sin(frequency*t) / frequency
		bound := 1 / frequency
		for i, width := range widths {
			angle := frequency * width
			term *= sine[i] / angle
			if angle > 1 {
				bound /= angle
			}
			sine[i], before[i] = twiceCos[i]*sine[i]-before[i], sine[i]
		}
		sum += term
		if bound < 1e-14 {
			break
		}
	}
	return sum
}
