package dynamics

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

// The sources of years.
const (
	Observations = "observations"
	Rates        = "rates"
	Constant     = "constant"
)

// Year is the luck of one step: each rate before any action, and each flow if it was observed.
type Year struct {
	base, observed []float64
	scenario       spending.Scenario // worked out on first use
}

// environment checks a choice of source. With none, it takes the first that the model has.
func environment(m *lifecycle.Model, chosen string) (string, error) {
	switch observed, varying := len(m.Observations), len(varyingRates(m)); {
	case chosen == Observations && observed == 0:
		return "", report.Errorf(report.Missing, "model.observations", "The model has no observations to draw years from. Add some, or draw from variation in rates.")
	case chosen == Rates && varying == 0:
		return "", report.Errorf(report.Missing, "model.parameters", "No rate varies from year to year. Give a named rate a variation.")
	case chosen == Observations || chosen == "" && observed > 0:
		if observed == 1 {
			m.Warnings.Caution("no-variation", "model.observations", "There is only one observation, so there are no good or bad years, and the true risk may be far from this. Add more.")
		}
		if varying > 0 && chosen == "" {
			m.Warnings.Note("variation-ignored", "model.observations", "Years are drawn from the observations, so the rates' own variation and correlations are not used.")
		}
		return Observations, nil
	case chosen == "" && varying == 0:
		if !m.Strikes() {
			m.Warnings.Caution("no-variation", "model", "The model has no observations and no rate that varies, so there are no good or bad years, and the true risk may be far from this.")
		}
		return Constant, nil
	case chosen == Constant:
		return Constant, nil
	}
	return Rates, nil
}

func varyingRates(m *lifecycle.Model) []lifecycle.Rate {
	rates := slices.DeleteFunc(slices.Clone(m.Parameters), func(rate lifecycle.Rate) bool { return rate.Variation == 0 })
	sorted.By(rates, func(a, b lifecycle.Rate) int { return strings.Compare(a.Name, b.Name) })
	return rates
}

// parts is an observation's cells, and the fecundity in them.
type parts struct{ whole, fecundity []float64 }

func (p parts) of(flow Flow) float64 {
	if flow.Births {
		return p.fecundity[flow.Origin]
	}
	return max(p.whole[flow.Origin]-p.fecundity[flow.Origin], 0)
}

func (s *System) observedParts() (all []parts) {
	for i := 0; s.observed && i < len(s.Observations); i++ {
		o := s.Observations[i]
		if s.Fecundity == nil { // its own part means nothing without the model's
			o.Fecundity = nil
		}
		all = append(all, parts{o.Values, s.ObservedFecundity(o)})
	}
	return all
}

func (s *System) observeYears(observed []parts) {
	base := s.response.Surface.Today()
	for _, p := range observed {
		year := Year{base: base, observed: make([]float64, len(s.Flows))}
		for k, flow := range s.Flows {
			year.observed[k] = p.of(flow)
		}
		s.Years = append(s.Years, year)
	}
}

// WarnOfSplit says when an answer that needs survival and fecundity apart has had to estimate them.
func (s *System) WarnOfSplit() {
	mixed := slices.IndexFunc(s.Flows, func(flow Flow) bool { return s.IsMixed(flow.Origin) })
	if s.observed && mixed >= 0 && slices.ContainsFunc(s.Observations, func(o lifecycle.Observation) bool { return o.Fecundity == nil }) {
		s.Warnings.Note("split-estimated", "model.observations", "The cell %s holds both survival and births, and an observation does not say how much of each. "+
			"It is split as the model's own is, with any survival past 1 counted as births.", report.Quote(s.CellRate(s.Flows[mixed].Origin).Label))
	}
}

// WarnOfObservations says when the years that are drawn do not average to the model's own matrix.
func (s *System) WarnOfObservations() {
	if !s.observed {
		return
	}
	mean := make([]float64, len(s.Matrix.Values))
	for _, o := range s.Observations {
		floats.AddScaled(mean, 1/float64(len(s.Observations)), o.Values)
	}
	for k, own := range s.Matrix.Values {
		if math.Abs(mean[k]-own) > 0.1*max(mean[k], own)+0.005 {
			s.Warnings.Caution("observations-differ", "model.observations", "The futures draw their years from the observations, in which %s averages %.3g, but the model's own matrix has %.3g. "+
				"Use the observations' mean as the matrix, or draw the years from the rates.", report.Quote(s.CellRate(k).Label), mean[k], own)
			return
		}
	}
}

// drawYears is a Latin hypercube of up to 2,000 years, so that each rate's whole distribution is evenly covered.
func (s *System) drawYears(rates []lifecycle.Rate) error {
	size := min(max(4e6/max(len(s.Flows), 1), 50), 2000)
	ranks, err := s.ranks(rates, size)
	if err != nil {
		return err
	}
	years := make([]Year, size)
	for y := range years {
		years[y].base = s.response.Surface.Today()
	}
	for r, rate := range rates {
		quantile, err := yearly(rate)
		if err != nil {
			return err
		}
		position := s.response.Position(rate.Name)
		for k, y := range ranks[r] {
			years[y].base[position] = quantile((float64(k) + 0.5) / float64(size))
		}
	}
	s.Years = years
	s.usual = s.usualFuture()
	p, idle := s.NewPopulation(), s.Follow(nil, 1, 1)
	p.move(idle, 0)
	s.Years = slices.DeleteFunc(years, func(year Year) bool {
		p.undefined, p.negative = false, false
		p.evaluate(&year, 0)
		return p.undefined || p.negative
	})
	if len(s.Years) < size*9/10 {
		return report.Errorf(report.OutOfRange, "model.parameters", "In over a tenth of years the variation makes a cell negative. Lower it, or give the rates tighter bounds.")
	}
	return nil
}

// yearly has the rate's value as its mean and its variation as its standard deviation: a beta between two bounds, and
// otherwise a lognormal above the minimum.
func yearly(rate lifecycle.Rate) (func(p float64) float64, error) {
	above, below, variance := rate.Value-rate.Min, rate.Max-rate.Value, rate.Variation*rate.Variation
	if !(variance < above*below) {
		return nil, report.Errorf(report.OutOfRange, report.Path("model.parameters", rate.Index, "variation"),
			"%s cannot vary by %s around %s and stay within its bounds. Lower its variation.", report.Quote(rate.Label), report.Number(rate.Variation), report.Number(rate.Value))
	}
	if spread := math.Log1p(variance / above / above); math.IsInf(below, 0) || above*below > 1e5*variance {
		d := distuv.LogNormal{Mu: math.Log(above) - spread/2, Sigma: math.Sqrt(spread)}
		return func(p float64) float64 { return min(rate.Min+d.Quantile(p), rate.Max) }, nil
	}
	weight := (above*below/variance - 1) / (above + below)
	d := distuv.Beta{Alpha: above * weight, Beta: below * weight}
	return func(p float64) float64 { return rate.Min + (above+below)*d.Quantile(p) }, nil
}
