package trend

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// leastLuck is so far down that the luck, a lognormal above its minimum, is as good as normal.
	leastLuck = -100.0
	// z95 is the 95th percentile of the standard normal distribution.
	z95 = 1.6448536269514722
	// wholeFrom is the count from which rounding to whole individuals changes it by 1% or less.
	wholeFrom = 50
)

// oneStage writes an estimate as a model, and gives the year in which that starts.
//
// The year's luck is a rate of its own. A rate's value is its mean, and the mean of exp(r + σε) is above exp(r), so a
// variation on growth itself would make the futures fall behind by σ²/2 a year.
func oneStage(request Request, e Estimate) (model.Model, int, error) {
	last := len(request.Rows) - 1
	start := request.Rows[last].Year
	size := e.Estimates[last]
	band := e.Band[last]
	if row := request.Rows[last]; row.Removed > 0 || row.Released > 0 {
		start++
		size = e.Next[2]
		band = [2]float64{e.Next[0], e.Next[4]}
	}
	m := model.Model{
		Version: 3,
		Stages:  []string{"All"},
		Parameters: []model.Parameter{
			doubted("growth", "Yearly growth factor", e, 1),
			{Name: "luck", Label: "Good and bad years", Min: new(leastLuck), Variation: report.Figures(e.Variation, 3)},
		},
		Matrix:          [][]model.Cell{{{Formula: "growth*exp(luck)"}}},
		Population:      []float64{roundedCount(size)},
		CountError:      report.Figures(e.CountError, 3),
		PopulationError: new(errorOf(band)),
		History:         request.Rows,
		Seen:            request.Seen,
	}
	if request.CountError != nil {
		m.Settings = &model.Settings{Series: &model.SeriesSettings{CountError: request.CountError}}
	}
	if request.Survival == nil {
		return m, start, nil
	}
	return m, start, splitGrowth(&m, e, *request.Survival)
}

// splitGrowth makes births whatever growth survival leaves over. A year too poor even for that has no births and more deaths.
func splitGrowth(m *model.Model, e Estimate, survival float64) error {
	growth := e.Growth
	if !(survival >= 0 && survival <= 1) {
		return report.Errorf(report.OutOfRange, "survival", "The yearly survival is %s. Give one from 0%% to 100%%.", report.Percent(survival))
	}
	if survival > growth {
		return report.Errorf(report.OutOfRange, "survival", "The counts fall by %.3g%% a year, which a survival of %s could not do even with no births. Give a survival below %.3g%%.",
			100*(1-growth), report.Percent(survival), 100*growth)
	}
	m.Parameters = append([]model.Parameter{
		{Name: "survival", Label: "Survival", Value: survival, Max: new(1.0)},
		{Name: "births", Label: "Births per head", Value: report.Figures(growth-survival, 4)},
		doubted("trend", "The trend as a whole", e, growth),
	}, m.Parameters[1:]...)
	const whole = "(survival+births)*trend*exp(luck)"
	m.Matrix = [][]model.Cell{{{Formula: whole}}}
	m.Fecundity = [][]model.Cell{{{Formula: "max(0," + whole + "-survival)"}}}
	m.Census = "before"
	return nil
}

// doubted is the growth and its interval, in some unit.
func doubted(name, label string, e Estimate, unit float64) model.Parameter {
	in := func(growth float64) float64 { return report.Figures(growth/unit, 5) }
	return model.Parameter{Name: name, Label: label, Value: in(e.Growth), Range: &[2]float64{in(e.GrowthInterval[0]), in(e.GrowthInterval[1])}, Distribution: "lognormal"}
}

// errorOf is that of the lognormal with these 5th and 95th percentiles.
func errorOf(band [2]float64) float64 {
	if band[0] == 0 {
		return lifecycle.WidestError
	}
	return min(math.Round(1000*math.Log(band[1]/band[0])/(2*z95))/1000, lifecycle.WidestError)
}

func roundedCount(size float64) float64 {
	if size >= wholeFrom {
		return math.Round(size)
	}
	return report.Figures(size, 3)
}
