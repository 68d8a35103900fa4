package doubt

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

const (
	mostSampled = 3000
	// smallSample is the size below which redrawing a sample clearly understates its error.
	smallSample = 20
)

// OfSampling covers only the error that comes from the model's sample sizes.
func OfSampling(m *lifecycle.Model) (*Doubt, error) {
	rates, err := sampledRates(m)
	d := newDoubt(m, rates)
	d.addSamples(0)
	return d, err
}

// sampleSize is the number in a stage whose fates were followed, or whose young were counted.
func sampleSize(m *lifecycle.Model, kind lifecycle.Kind, stage int) float64 {
	if kind == lifecycle.Young {
		return m.BirthSampleSizes[stage]
	}
	return m.SampleSizes[stage]
}

// sampledRates lists, stage by stage, the survival and the young of each cell that has any.
func sampledRates(m *lifecycle.Model) (rates []lifecycle.Rate, err error) {
	for j := range m.SampleSizes {
		for _, kind := range []lifecycle.Kind{lifecycle.Fate, lifecycle.Young} {
			size := sampleSize(m, kind, j)
			if size > 0 && m.Fecundity == nil {
				m.Warnings.Caution("samples-ignored", "model.fecundity", "The sample sizes are left out, because the model does not say which cells are births. Mark them.")
				return nil, nil
			}
			for k := j; size > 0 && k < len(m.Matrix.Values); k += m.Size() {
				if rate := m.PartRate(kind, k); rate.Value > 0 {
					rates = append(rates, rate)
				}
			}
		}
	}
	if len(rates) > mostSampled {
		return nil, report.Errorf(report.TooLarge, "model.sampleSizes", "The sampled stages have %d cells, and the limit is %d. Give sample sizes only to the stages that matter.", len(rates), mostSampled)
	}
	return rates, nil
}

// addSamples makes inputs of the rates from a position on. A stage's fates are multinomial, drawn as one binomial after
// another, and its young are Poisson. A stage that lasts a fixed time has only the two fates of living and dying.
func (d *Doubt) addSamples(from int) {
	m := d.model
	var left, unclaimed float64 // of the stage that is being drawn
	for r := from; r < len(d.Rates); r++ {
		rate := d.Rates[r]
		stage := d.Rates[r].Index % m.Size()
		size := sampleSize(m, rate.Kind, stage)
		survival := m.ColumnSurvival(stage)
		in := Input{Label: rate.Label, Path: report.Path("model.sampleSizes", stage), Value: &d.Values[r]}
		first := r == from || d.Rates[r-1].Index%m.Size() != stage
		whole := max(1, survival) // which rounding may have put past 1
		switch {
		case rate.Kind == lifecycle.Young:
			in.quantile = func(u float64) float64 { return Poisson(u, size*rate.Value) / size }
		case m.Ages.Steps(stage) > 1 && !first:
			ratio := rate.Value / d.Rates[r-1].Value
			d.copies = append(d.copies, func() { d.Values[r] = ratio * d.Values[r-1] })
			continue
		case m.Ages.Steps(stage) > 1:
			in.quantile = func(u float64) float64 {
				return rate.Value * Binomial(u, size, survival/whole) / size * whole / survival
			}
		default:
			in.quantile = func(u float64) float64 {
				if first {
					left = size
					unclaimed = whole
				}
				count := Binomial(u, left, min(rate.Value/max(unclaimed, rate.Value), 1))
				left -= count
				unclaimed -= rate.Value
				return whole * count / size
			}
		}
		d.Inputs = append(d.Inputs, in)
	}
	warnOfSmallSamples(m, d.Rates[from:])
}

func warnOfSmallSamples(m *lifecycle.Model, sampled []lifecycle.Rate) {
	for stage, size := range m.SampleSizes {
		if size > 0 && size < smallSample && len(sampled) > 0 {
			m.Warnings.Caution("small-sample", report.Path("model.sampleSizes", stage), "The rates of %s come from only %s. A fate that none of them met is taken as impossible, so the true doubt is wider.",
				report.Quote(m.Stages[stage]), report.Count(int(size), "individual"))
			return
		}
	}
	for _, rate := range sampled {
		stage := rate.Index % m.Size()
		if size := m.BirthSampleSizes[stage]; rate.Kind == lifecycle.Young && size < smallSample {
			m.Warnings.Caution("small-sample", report.Path("model.birthSampleSizes", stage), "The young of only %s in %s were counted, so the true doubt about births may be wider.",
				report.Count(int(size), "individual"), report.Quote(m.Stages[stage]))
			return
		}
	}
}
