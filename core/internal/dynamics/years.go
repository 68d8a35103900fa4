package dynamics

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// The sources of years.
const (
	Observations = "observations"
	Rates        = "rates"
	Constant     = "constant"
)

// years is a table of equally likely years. Each column is a rate or a flow.
type years struct {
	count   int
	columns []column
	// byRate gives the column of each rate that varies.
	byRate   map[string]column
	observed []parts
}

type column struct {
	variable int
	values   []float64
}

const (
	// mostYears covers each rate's distribution finely, and fewestYears coarsely, for a model too large for more.
	mostYears   = 2000
	fewestYears = 50
	// mostYearlyFlows limits the years times the flows, each of which is checked once.
	mostYearlyFlows = 4e6
	// mostImpossible is the share of the years that may be dropped because a cell is negative in them.
	mostImpossible = 0.1
)

func (s *System) isObserved() bool { return s.variety.Environment == Observations }

// Varies reports whether any year differs from another.
func (s *System) Varies() bool {
	return slices.ContainsFunc(s.years.columns, func(c column) bool { return floats.Min(c.values) < floats.Max(c.values) })
}

// Environment checks a choice of source. With none, it takes the first that the model has.
func Environment(m *lifecycle.Model, chosen string) (string, error) {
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

func (s *System) prepareYears() error {
	s.years.count = 1
	switch s.variety.Environment {
	case Rates:
		return s.drawYears(varyingRates(s.Model))
	case Observations:
		s.years.count = len(s.Observations)
		for _, o := range s.Observations {
			if s.Fecundity == nil { // its own part means nothing without the model's
				o.Fecundity = nil
			}
			s.years.observed = append(s.years.observed, parts{o.Values, s.ObservedFecundity(o)})
		}
	}
	return nil
}

// observe adds a flow's observed values to the table, and gives their variable.
func (s *System) observe(flow Flow) int {
	c := column{variable: s.inputs.add(1)}
	for _, p := range s.years.observed {
		c.values = append(c.values, p.of(flow))
	}
	s.years.columns = append(s.years.columns, c)
	return c.variable
}

// WarnOfSplit says when an answer that needs survival and fecundity apart has had to estimate them.
func (s *System) WarnOfSplit() {
	mixed := slices.IndexFunc(s.Flows, func(flow Flow) bool { return s.IsMixed(flow.Origin) })
	if s.isObserved() && mixed >= 0 && slices.ContainsFunc(s.Observations, func(o lifecycle.Observation) bool { return o.Fecundity == nil }) {
		s.Warnings.Note("split-estimated", "model.observations", "The cell %s holds both survival and births, and an observation does not say how much of each. "+
			"It is split as the model's own is, with any survival past 1 counted as births.", report.Quote(s.CellRate(s.Flows[mixed].Origin).Label))
	}
}

// WarnOfObservations says when the years that are drawn do not average to the model's own matrix.
func (s *System) WarnOfObservations() {
	if !s.isObserved() {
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

// drawYears is a Latin hypercube, so that each rate's whole distribution is evenly covered.
func (s *System) drawYears(rates []lifecycle.Rate) error {
	cells := floats.Count(func(value float64) bool { return value > 0 }, s.Matrix.Values) + s.Ages.Size
	size := min(max(mostYearlyFlows/cells, fewestYears), mostYears)
	ranks, err := s.ranks(rates, size)
	if err != nil {
		return err
	}
	s.years.count = size
	s.years.byRate = map[string]column{}
	for r, rate := range rates {
		quantiles, err := yearly(rate, size)
		if err != nil {
			return err
		}
		c := column{s.inputs.add(1), make([]float64, size)}
		for k, year := range ranks[r] {
			c.values[year] = quantiles[k]
		}
		s.years.columns = append(s.years.columns, c)
		s.years.byRate[rate.Name] = c
	}
	return nil
}

// dropImpossibleYears takes out those drawn years in which a cell is negative or has no value.
func (s *System) dropImpossibleYears() error {
	if s.variety.Environment != Rates {
		return nil
	}
	sheet := s.sheetForToday()
	kept := 0
	for year := range s.years.count {
		s.runYear(sheet, year)
		if last := s.movedOutput(s.Ages.Size); !isDefined(sheet.Output(last)[0]) || sheet.Output(last + 1)[0] < -lifecycle.Slack {
			continue
		}
		for _, c := range s.years.columns {
			c.values[kept] = c.values[year]
		}
		kept++
	}
	if float64(kept) < (1-mostImpossible)*float64(s.years.count) {
		return report.Errorf(report.OutOfRange, "model.parameters", "In over a tenth of years the variation makes a cell negative. Lower it, or give the rates tighter bounds.")
	}
	s.years.count = kept
	for i, c := range s.years.columns {
		s.years.columns[i].values = c.values[:kept]
	}
	return nil
}

// sheetForToday has one lane, with today's counts, the doubts' point estimates and no action.
func (s *System) sheetForToday() *formula.Sheet {
	sheet := s.ratesOnly().NewSheet(1)
	sheet.Fill(0, s.Start...)
	for k, value := range s.inputs.draws {
		sheet.Fill(s.inputs.drawn[k], *value)
	}
	return sheet
}

func (s *System) runYear(sheet *formula.Sheet, year int) {
	for _, c := range s.years.columns {
		sheet.Fill(c.variable, c.values[year])
	}
	sheet.Settle()
	sheet.Run(0)
}

func (s *System) flowsOf(sheet *formula.Sheet) []float64 {
	flows := make([]float64, len(s.Flows))
	sheet.CopyOutputs(0, flows)
	return flows
}

// FlowsByYear lists the flows in each year of the table, at today's counts and with no action.
func (s *System) FlowsByYear() (all [][]float64) {
	sheet := s.sheetForToday()
	for year := range s.years.count {
		s.runYear(sheet, year)
		all = append(all, s.flowsOf(sheet))
	}
	return all
}

// FlowsThrough does the same for each step of the future that a key stands for, with today's chance of each catastrophe.
func (s *System) FlowsThrough(key uint64, steps int) [][]float64 {
	type conditions struct{ year, strikes int }
	sheet := s.sheetForToday()
	known := map[conditions][]float64{}
	all := make([][]float64, steps)
	year := []int{noYear}
	subjects := s.catastropheSubjects()
	for t := range all {
		s.nextYears([]uint64{key}, t, year)
		now := conditions{year: year[0]}
		for i, c := range s.striking() {
			strike := strikes(c.Chance, chance(key, t, subjects[i]))
			sheet.Fill(s.inputs.strikes+i, strike)
			now.strikes = 2*now.strikes + int(strike)
		}
		if known[now] == nil {
			s.runYear(sheet, now.year)
			known[now] = s.flowsOf(sheet)
		}
		all[t] = known[now]
	}
	return all
}

// yearly gives a rate's values at the middles of so many equal shares. They have its value as their mean and its variation
// as their standard deviation: a beta between two bounds, and otherwise a lognormal above the minimum.
func yearly(rate lifecycle.Rate, size int) ([]float64, error) {
	const remote = 1e5 // in variances: an upper bound so far off makes no difference
	above, below, variance := rate.Value-rate.Min, rate.Max-rate.Value, rate.Variation*rate.Variation
	if !(variance < above*below) {
		return nil, report.Errorf(report.OutOfRange, report.Path("model.parameters", rate.Index, "variation"),
			"%s cannot vary by %s around %s and stay within its bounds. Lower its variation.", report.Quote(rate.Label), report.Number(rate.Variation), report.Number(rate.Value))
	}
	if above*below <= remote*variance {
		weight := (above*below/variance - 1) / (above + below)
		values := doubt.BetaQuantiles(above*weight, below*weight, size)
		floats.Scale(above+below, values)
		floats.AddConst(rate.Min, values)
		return values, nil
	}
	spread := math.Log1p(variance / above / above)
	values := make([]float64, size)
	for k := range values {
		score := doubt.Normal((float64(k) + 0.5) / float64(size))
		values[k] = min(rate.Min+above*math.Exp(math.Sqrt(spread)*score-spread/2), rate.Max)
	}
	return values, nil
}
