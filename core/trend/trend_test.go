package trend

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme"
)

// rowsOf starts in 2001. A negative count is left out.
func rowsOf(counts []float64, removed ...float64) (rows []model.CountRow) {
	for i, count := range counts {
		row := model.CountRow{Year: 2001 + i}
		if count >= 0 {
			row.Count = &count
		}
		if i < len(removed) {
			row.Removed = max(removed[i], 0)
			row.Released = max(-removed[i], 0)
		}
		rows = append(rows, row)
	}
	return rows
}

// goats are invented.
func goats() []model.CountRow {
	return rowsOf([]float64{210, 248, 301, 335, 410, 452, 470, 560, 590}, 0, 0, 0, 20, 20, 40, 40, 40, 60)
}

func TestExactCountsGiveStudentsIntervals(t *testing.T) {
	counts, removed := []float64{80, 95, 70, 88, 131, 102, 125, 160}, []float64{10, 30, -5, 0, 40, 12, 0, 50}
	var changes []float64
	for i := range len(counts) - 1 {
		changes = append(changes, math.Log(counts[i+1]/(counts[i]-removed[i])))
	}
	mean, sd := stat.MeanStdDev(changes, nil)
	n := float64(len(changes))
	student := distuv.StudentsT{Sigma: 1, Nu: n - 1}
	got := fixture.Must(Fit(Request{Rows: rowsOf(counts, removed...), CountError: new(0.0)}))
	fixture.Near(t, "growth", got.Growth, math.Exp(mean), 1e-4)
	fixture.Near(t, "its upper end", got.GrowthInterval[1], math.Exp(mean+student.Quantile(0.975)*sd/math.Sqrt(n)), 1e-3)
	fixture.Near(t, "the chance of growing", got.Growing, student.CDF(mean/sd*math.Sqrt(n)), 1e-3)
	fixture.Near(t, "σ", got.Variation, sd*math.Sqrt((n-1)/distuv.ChiSquared{K: n - 1}.Quantile(0.5)), 2e-3)
	for i, p := range []float64{0.05, 0.25, 0.5, 0.75, 0.95} {
		fixture.Near(t, "log next", math.Log(got.Next[i]), math.Log(160-50)+mean+student.Quantile(p)*sd*math.Sqrt(1+1/n), 0.015)
	}
	fixture.Near(t, "an estimate", got.Estimates[4], 131, 1e-3)
}

// The oracle is a Metropolis sampler on the model as it is written, with no linearisation.
func TestAgreesWithASamplerUnderHeavyRemovals(t *testing.T) {
	counts, removed := []float64{100, 135, 96, -1, 150, 104, 128, 90}, []float64{20, 55, 10, -15, 70, 25, 50, 0}
	const countError = 0.1
	n := len(counts)
	density := func(x []float64) float64 { // log N by year, then r and log σ
		variation := math.Exp(x[n+1])
		sum := x[n+1] - math.Log(math.Hypot(variation, countError))
		for i := range n {
			if counts[i] > 0 {
				sum += distuv.Normal{Mu: x[i], Sigma: countError}.LogProb(math.Log(counts[i]))
			}
			if i > 0 {
				sum += distuv.Normal{Mu: math.Log(math.Exp(x[i-1])-removed[i-1]) + x[n], Sigma: variation}.LogProb(x[i])
			}
		}
		return sum
	}
	source := rand.New(rand.NewPCG(1, 2))
	x := append(slices.Repeat([]float64{math.Log(120)}, n), 0.3, -2)
	var rates, gaps []float64
	for here := density(x); len(rates) < 60000; {
		for k, old := range x {
			x[k] += math.Exp(-4*source.Float64()) * source.NormFloat64()
			if there := density(x); math.Log(source.Float64()) < there-here {
				here = there
			} else {
				x[k] = old
			}
		}
		rates = append(rates, x[n])
		gaps = append(gaps, x[3])
	}
	slices.Sort(rates)
	slices.Sort(gaps)
	at := func(draws []float64, p float64) float64 {
		return math.Exp(stat.Quantile(p, stat.Empirical, draws, nil))
	}
	got := fixture.Must(Fit(Request{Rows: rowsOf(counts, removed...), CountError: new(countError)}))
	fixture.Near(t, "growth", got.Growth, at(rates, 0.5), 0.01)
	fixture.Near(t, "its lower end", got.GrowthInterval[0], at(rates, 0.025), 0.02)
	fixture.Near(t, "its upper end", got.GrowthInterval[1], at(rates, 0.975), 0.02)
	fixture.Near(t, "N in the year with no count", got.Estimates[3], at(gaps, 0.5), 2)
	fixture.Near(t, "its 95th percentile", got.Band[3][1], at(gaps, 0.95), 4)
}

func TestAMissingRowIsAYearWithNoCount(t *testing.T) {
	rows := rowsOf([]float64{-1, 400, 370, -1, -1, 350, 300, 310, -1})
	whole := fixture.Must(Fit(Request{Rows: rows}))
	sparse := fixture.Must(Fit(Request{Rows: slices.DeleteFunc(slices.Clone(rows), func(row model.CountRow) bool { return row.Count == nil })}))
	fixture.Near(t, "the lower end", whole.GrowthInterval[0], sparse.GrowthInterval[0], 1e-4)
	fixture.Near(t, "N in the last row", whole.Estimates[8], sparse.Next[2], 1e-2)
	fixture.Near(t, "N in the first", whole.Estimates[0], whole.Estimates[1]/whole.Growth, 4)
}

func TestAShareSeenScalesTheCountsAndNotTheRemovals(t *testing.T) {
	halved := goats()
	for _, row := range halved {
		*row.Count /= 2
	}
	whole, part := fixture.Must(Fit(Request{Rows: goats()})), fixture.Must(Fit(Request{Rows: halved, Seen: new(0.5)}))
	fixture.Near(t, "growth", part.Growth, whole.Growth, 1e-9)
	fixture.Near(t, "next", part.Next[2], whole.Next[2], 1e-6)
}

func TestTheLongestSeriesFindsItsTruth(t *testing.T) {
	w := world{variation: 0.05, countError: 0.1, cull: 0.2}
	source := rand.New(rand.NewPCG(5, 5))
	var rows []model.CountRow
	for size := 1000.0; len(rows) < 500; {
		removed := math.Round(size * w.cull * size / (500 + size/2))
		rows = append(rows, model.CountRow{Year: 1500 + len(rows), Count: new(size * math.Exp(w.countError*source.NormFloat64())), Removed: removed})
		size = (size - removed) * 1.25 * math.Exp(w.variation*source.NormFloat64())
	}
	got := fixture.Must(Fit(Request{Rows: rows}))
	fixture.Near(t, "growth", got.Growth, 1.25, 0.01)
	fixture.Near(t, "σ", got.Variation, w.variation, 0.015)
	fixture.Near(t, "τ", got.CountError, w.countError, 0.015)
	_, err := Fit(Request{Rows: append(rows, model.CountRow{Year: 2000})})
	fixture.Refused(t, err, "rows", "the limit is 500")
}

func TestTheModelsFuturesAgreeWithNext(t *testing.T) {
	request, _, _ := world{variation: 0.25}.draw(rand.New(rand.NewPCG(3, 3)), 25)
	request.CountError = new(0.0)
	for _, survival := range []*float64{nil, new(0.7)} {
		request.Survival = survival
		got := fixture.Must(Fit(request))
		fixture.Near(t, "λ", fixture.Must(eigen.Analyze(eigen.Request{Model: got.Model})).Lambda, got.Growth, 1e-4)
		forecast := programme.ForecastRequest{Setting: programme.Setting{Model: got.Model, Years: 10}, Trial: programme.Trial{Runs: new(20000), Doubt: true}}
		fan := fixture.Must(programme.Forecast(forecast)).Futures.Fan
		for i, next := range got.Next {
			fixture.Near(t, "a percentile over next's", fan[1][i]/next, 1, 0.03)
		}
		fixture.Near(t, "the median growth over ten years", math.Pow(fan[10][2]/fan[0][2], 0.1), got.Growth, 0.004)
	}
}

func TestTheModelsFuturesCarryTheDoubtInTodaysNumber(t *testing.T) {
	culled, _, _ := world{variation: 0.1, countError: 0.15, cull: 0.2}.draw(rand.New(rand.NewPCG(4, 4)), 20)
	spared := Request{Rows: slices.Clone(culled.Rows)}
	spared.Rows[19].Removed = 0
	for step, request := range []Request{culled, spared} {
		got := fixture.Must(Fit(request))
		forecast := programme.ForecastRequest{Setting: programme.Setting{Model: got.Model, Years: 1}, Trial: programme.Trial{Runs: new(20000), Doubt: true}}
		fan := fixture.Must(programme.Forecast(forecast)).Futures.Fan
		for i, next := range got.Next {
			fixture.Near(t, "a percentile over next's", fan[step][i]/next, 1, 0.04)
		}
	}
}

func TestTheModelStartsAfterTheLastRemovals(t *testing.T) {
	got := fixture.Must(Fit(Request{Rows: goats(), Survival: new(0.85)}))
	if got.Start != 2010 || got.Model.Population[0] != math.Round(got.Next[2]) {
		t.Errorf("it starts in %d with %v, but next is %v", got.Start, got.Model.Population, got.Next)
	}
	births := fixture.Must(eigen.Analyze(eigen.Request{Model: got.Model})).Fecundity[0][0]
	fixture.Near(t, "births", births, got.Growth-0.85, 1e-4)
}

func TestCautions(t *testing.T) {
	for code, c := range map[string]struct {
		rows    []model.CountRow
		mention string
	}{
		"short-series":   {rowsOf([]float64{50, 58, 55, 70}), "4 counts"},
		"growth-changed": {rowsOf([]float64{200, 204, 197, 199, 185, 176, 152, 133, 104, 83}), "worsened"},
		"odd-count":      {rowsOf([]float64{510, 470, 495, 44, 455, 410, 425, 390}), "44 in 2004"},
		"zero-count":     {rowsOf([]float64{5, 8, 0, 6, 9, 7, 11}), "in 2003"},
		"zero-start":     {rowsOf([]float64{0, 18, 25, 24, 33}, -20), "starts in 2002"},
		"removed-all":    {rowsOf([]float64{50, 61, 20, 26, 30}, 0, 63), "in 2002"},
		"years-missing":  {slices.Delete(goats(), 4, 6), "skips 2 years"},
		"too-smooth":     {rowsOf([]float64{100, 110, 121, 133.1, 146.41, 161.051}), "smoothly"},
		"too-rough":      {rowsOf([]float64{100, 900, 40, 1200, 70, 2000}), "threefold"},
		"none-left":      {rowsOf([]float64{50, 61, 52, 66, 60, -1}, 0, 0, 0, 0, 0, 90), "none"},
	} {
		fixture.Warned(t, fixture.Must(Fit(Request{Rows: c.rows})).Warnings, code, c.mention)
	}
	if warnings := fixture.Must(Fit(Request{Rows: goats()})).Warnings; len(warnings) > 0 {
		t.Errorf("a plain series has %+v", warnings)
	}
}

func TestRefusals(t *testing.T) {
	falling := rowsOf([]float64{100, 82, 63, 52})
	for _, c := range []struct {
		request       Request
		path, mention string
	}{
		{Request{}, "rows", "at least 3"},
		{Request{Rows: rowsOf([]float64{5, -1, 7})}, "rows", "2 counts"},
		{Request{Rows: rowsOf([]float64{9, 5, 2, 0, -1})}, "rows.3.count", "2004"},
		{Request{Rows: rowsOf([]float64{50, 51, 52}, 0, 51), CountError: new(0.0)}, "rows.1.removed", "2002"},
		{Request{Rows: rowsOf([]float64{50, 51, 52}, 0, 200)}, "rows.1.removed", "2002"},
		{Request{Rows: append(goats(), goats()[8])}, "rows.9.year", "2009 twice"},
		{Request{Rows: append(goats(), goats()[0])}, "rows.9.year", "in order"},
		{Request{Rows: goats(), Seen: new(44.0)}, "seen", "4400%"},
		{Request{Rows: goats(), CountError: new(10.0)}, "countError", "1000%"},
		{Request{Rows: rowsOf([]float64{100, -1, 110, 95}, 0, 1e6)}, "rows.1.removed", "No population could bear"},
		{Request{Rows: rowsOf([]float64{100, 103, 98, 101, 99, 100}, 102, 104, 99, 103, 101)}, "rows", "No population could bear"},
		{Request{Rows: rowsOf([]float64{50, 51, 52}, 0, -200), CountedAfter: true}, "rows.1.released", "2002"},
		{Request{Rows: goats(), Since: new(2008)}, "since", "2 counts"},
		{Request{Rows: goats(), SparseGrowth: &model.Estimate{Low: 0.3, High: 0.3}}, "sparseGrowth", "such as 1.3"},
		{Request{Rows: goats(), SparseGrowth: &model.Estimate{Low: 1.3, High: 1.3}, Crowding: new(false)}, "sparseGrowth", "ruled out"},
		{Request{Rows: append(goats(), model.CountRow{Year: 2010, Error: new(-1.0)})}, "rows.9.error", "2010"},
		{Request{Rows: falling, Survival: new(0.9)}, "survival", "even with no births"},
	} {
		_, err := Fit(c.request)
		fixture.Refused(t, err, c.path, c.mention)
	}
	_, err := eigen.Analyze(eigen.Request{Model: model.Model{Matrix: [][]model.Cell{{{Number: 1}}}, History: []model.CountRow{{Year: 2020, Removed: -3}}}})
	fixture.Refused(t, err, "model.history.0.removed", "2020")
}

// Norway's lynx from 1996 to 2021: family groups counted and females shot (Rovdata, as tabulated in DrMattG/HarvestGolem, MIT).
// The official forecast for 2022 is 67 groups, with a 75% interval of 58 to 78. A group stands for 1/0.44 females.
func TestNorwaysLynxForecast(t *testing.T) {
	const seen = 0.44
	groups := []float64{69, 82, 68, 76, 61, 55, 56, 46, 44, 56, 65, 74, 76, 92, 80, 74, 69, 52.5, 53, 60.5, 52, 55.5, 57.5, 55, 66.5, 67}
	shot := []float64{21, 22, 43, 26, 29, 36, 34, 23, 12, 16, 16, 20, 24, 39, 51, 46, 25, 27, 23, 19, 24, 17, 15, 20, 16, 28}
	next := fixture.Must(Fit(Request{Rows: rowsOf(groups, shot...), Seen: new(seen)})).Next
	// The 75% interval is 1.15 standard deviations either way in logs, and the 90% one 1.645.
	spread := math.Pow(next[4]/next[0], 1.15/1.645/2)
	ours := []float64{seen * next[2] / spread, seen * next[2], seen * next[2] * spread}
	for k, official := range []float64{58, 67, 78} {
		fixture.Near(t, "family groups", ours[k], official, 0.05*official)
	}
}
