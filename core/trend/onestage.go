package trend

import (
	"fmt"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/series"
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

// startOf is a model with no rates yet, and the year in which it starts.
func startOf(counts series.Request, e series.Fitted) (model.Model, int) {
	last := len(counts.Rows) - 1
	start := counts.Rows[last].Year
	size := e.Estimates[last]
	band := e.Band[last]
	if counts.StartsLater() {
		start++
		size = e.Next[2]
		band = [2]float64{e.Next[0], e.Next[4]}
	}
	m := model.Model{
		Version:         versionFor(counts),
		Stages:          []string{"All"},
		Population:      []float64{roundedCount(size)},
		CountError:      report.Figures(e.ChosenError, 3),
		PopulationError: new(errorOf(band)),
		History:         counts.Rows,
		Seen:            counts.Seen,
	}
	if counts.CountError != nil || hasLaterSettings(counts.SeriesSettings) {
		m.Settings = &model.Settings{Series: &counts.SeriesSettings}
	}
	return m, start
}

// versionFor is the oldest format that holds a series.
func versionFor(counts series.Request) int {
	const firstWithHistory = 3
	if hasLaterSettings(counts.SeriesSettings) || slices.ContainsFunc(counts.Rows, func(row model.CountRow) bool { return row.Error != nil }) {
		return model.Version
	}
	return firstWithHistory
}

func hasLaterSettings(s model.SeriesSettings) bool {
	return s.SparseGrowth != nil || s.Crowding != nil || s.Since != nil || s.CountedAfter || len(s.Checked) > 0
}

// writeGrowth gives a model its one cell. With a rough survival, that is split into survival and births.
//
// The year's luck is a rate of its own. A rate's value is its mean, and the mean of exp(r + σε) is above exp(r), so a
// variation on growth itself would make the futures fall behind by σ²/2 a year.
func writeGrowth(m *model.Model, fitted series.Fitted, survival *float64) error {
	write := writeSteady
	growth := fitted.Growth
	if fitted.Capacity != nil {
		write = writeCrowded
		growth = 1
	}
	if err := checkSurvival(survival, growth, fitted.Capacity != nil); err != nil {
		return err
	}
	if survival != nil {
		m.Census = "before"
		m.Parameters = []model.Parameter{
			{Name: "survival", Label: "Survival", Value: *survival, Max: new(1.0)},
			{Name: "births", Label: "Births per head", Value: report.Figures(growth-*survival, 4)},
		}
	}
	write(m, fitted.Estimate, survival)
	m.Parameters = append(m.Parameters, model.Parameter{Name: series.LuckName, Label: "Good and bad years", Min: new(leastLuck), Variation: report.Figures(fitted.ChosenVariation, 3)})
	return nil
}

func checkSurvival(survival *float64, growth float64, isCrowded bool) error {
	switch {
	case survival == nil:
	case !(*survival >= 0 && *survival <= 1):
		return report.Errorf(report.OutOfRange, "survival", "The yearly survival is %s. Give one from 0%% to 100%%.", report.Percent(*survival))
	case isCrowded && *survival == 1:
		return report.Errorf(report.OutOfRange, "survival", "If all survived, none could be born at the capacity. Give a survival below 100%%.")
	case *survival > growth:
		return report.Errorf(report.OutOfRange, "survival", "The counts fall by %.3g%% a year, which a survival of %s could not do even with no births. Give a survival below %.3g%%.",
			100*(1-growth), report.Percent(*survival), 100*growth)
	}
	return nil
}

// writeSteady makes births whatever growth survival leaves over. A year too poor even for that has no births and more deaths.
func writeSteady(m *model.Model, e Estimate, survival *float64) {
	if survival == nil {
		m.Parameters = append(m.Parameters, doubted("growth", "Yearly growth factor", e.Growth, e.GrowthInterval))
		m.Matrix = [][]model.Cell{{{Formula: "growth*exp(luck)"}}}
		return
	}
	const whole = "(survival+births)*trend*exp(luck)"
	m.Parameters = append(m.Parameters, doubted("trend", "The trend as a whole", 1, [2]float64{e.GrowthInterval[0] / e.Growth, e.GrowthInterval[1] / e.Growth}))
	m.Matrix = [][]model.Cell{{{Formula: whole}}}
	m.Fecundity = [][]model.Cell{{{Formula: "max(0," + whole + "-survival)"}}}
}

// writeCrowded writes Ricker's curve as a formula, so that the rebound and the capacity each have their own doubt. Its other
// rates are those at the capacity, and keep their names, so that an action on one holds under either fit.
//
// Crowding and bad years take the births first, and only then the survival. Each part is scaled by its own rate.
func writeCrowded(m *model.Model, e Estimate, survival *float64) {
	const pace = "rebound^(1-count()/capacity)*exp(luck)"
	if survival == nil {
		m.Parameters = append(m.Parameters, model.Parameter{Name: "growth", Label: "Yearly growth factor at the capacity", Value: 1})
		m.Matrix = [][]model.Cell{{{Formula: "growth*" + pace}}}
	} else {
		replacing := &m.Parameters[1]
		replacing.Label += " at the capacity"
		replacing.Value = report.Figures(1-*survival, keptDigits)
		survivors := fmt.Sprintf("survival*min(1,%s/%s)", pace, report.Number(max(*survival, lifecycle.Slack)))
		young := fmt.Sprintf("births*max(0,%s-%s)/%s", pace, report.Number(*survival), report.Number(replacing.Value))
		m.Matrix = [][]model.Cell{{{Formula: survivors + "+" + young}}}
		m.Fecundity = [][]model.Cell{{{Formula: young}}}
	}
	rebound := doubted("rebound", "Yearly growth factor when few", *e.SparseGrowth, *e.SparseGrowthInterval)
	rebound.Min = new(1.0)
	m.Parameters = append(m.Parameters, rebound, doubted("capacity", "Capacity", *e.Capacity, evenAbout(*e.Capacity, *e.CapacityInterval)))
}

// evenAbout is an interval as a lognormal range can hold it: as far above its median as below, in logs. The long upper tail
// of a capacity that the counts have not reached would otherwise move the centre.
func evenAbout(median float64, interval [2]float64) [2]float64 {
	const mostWidening = 1.5
	below, above := math.Log(median/interval[0]), math.Log(interval[1]/median)
	spread := math.Exp(min((below+above)/2, mostWidening*below))
	return [2]float64{median / spread, median * spread}
}

// doubted is a rate with its central 95%.
func doubted(name, label string, value float64, interval [2]float64) model.Parameter {
	const figures = 5
	return model.Parameter{Name: name, Label: label, Value: report.Figures(value, figures), Range: &[2]float64{report.Figures(interval[0], figures), report.Figures(interval[1], figures)}, Distribution: "lognormal"}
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
