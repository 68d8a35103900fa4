package doubt

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Z95 is the normal quantile that makes a range the central 95%.
const Z95 = 1.959963984540054

type distribution interface {
	CDF(x float64) float64
	Quantile(p float64) float64
}

// stretched is a distribution on 0 to 1, laid over a range.
type stretched struct {
	unit       distribution
	low, width float64
}

func (s stretched) CDF(x float64) float64      { return s.unit.CDF(min(max((x-s.low)/s.width, 0), 1)) }
func (s stretched) Quantile(p float64) float64 { return s.low + s.width*s.unit.Quantile(p) }

// newQuantile gives the inverse distribution function of a range, cut to the bounds.
// The triangular and the beta (PERT) peak at the mode and end at the range. The normal and lognormal have it as their central 95%.
func newQuantile(name string, ends [2]float64, mode, least, most float64, path, what string) (func(p float64) float64, error) {
	low, high := ends[0], ends[1]
	peak := min(max((mode-low)/(high-low), 0), 1)
	var d distribution
	switch name {
	case "", "uniform":
		d = distuv.Uniform{Min: low, Max: high}
	case "triangular":
		d = stretched{distuv.NewTriangle(0, 1, peak, nil), low, high - low}
	case "beta":
		d = stretched{distuv.Beta{Alpha: 1 + 4*peak, Beta: 5 - 4*peak}, low, high - low}
	case "normal":
		d = distuv.Normal{Mu: (low + high) / 2, Sigma: (high - low) / 2 / Z95}
	case "lognormal":
		if high < 0 { // a cut: the size of the change is lognormal
			mirrored, err := newQuantile(name, [2]float64{-high, -low}, -mode, -most, -least, path, what)
			return func(p float64) float64 { return -mirrored(1 - p) }, err
		}
		if low <= 0 {
			return nil, report.Errorf(report.OutOfRange, path, "%s is lognormal, but its range includes 0. Move the range, or choose another distribution.", what)
		}
		d = distuv.LogNormal{Mu: math.Log(low*high) / 2, Sigma: math.Log(high/low) / 2 / Z95}
		least = max(least, 0)
	default:
		return nil, report.Errorf(report.Malformed, path, "%s has the unknown distribution %s. Use uniform, triangular, normal, lognormal or beta.", what, report.Quote(name))
	}
	from, to := d.CDF(least), d.CDF(most)
	if !(to-from > 1e-6) {
		return nil, report.Errorf(report.OutOfRange, path, "The range of %s lies outside its bounds. Move the range, or widen the bounds.", what)
	}
	return func(p float64) float64 { return min(max(d.Quantile(min(from+p*(to-from), 1-1e-16)), least), most) }, nil
}
