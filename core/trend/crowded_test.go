package trend

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme"
)

// deer are invented. They level off near 670.
func deer() []model.CountRow {
	return rowsOf([]float64{180, 260, 350, 455, 540, 600, 640, 650, 665, 655})
}

// With exact counts the crowded account is a regression of log growth on the number left.
func TestExactCountsGiveTheRegressionLine(t *testing.T) {
	counts, removed := []float64{100, 151, 209, 262, 300, 377, 405, 468, 470, 502}, []float64{0, 0, 10, 30, 0, 25, 0, 20, 0, 0}
	var left, growths []float64
	for i := range len(counts) - 1 {
		left = append(left, counts[i]-removed[i])
		growths = append(growths, math.Log(counts[i+1]/left[i]))
	}
	rate, slope := stat.LinearRegression(left, growths, nil, false)
	got := fixture.Must(Fit(Request{Rows: rowsOf(counts, removed...), CountError: new(0.0)}))
	fixture.Near(t, "the growth when few", *got.SparseGrowth, math.Exp(rate), 0.005)
	fixture.Near(t, "the capacity", *got.Capacity, -rate/slope, 3)
}

func TestACrowdedModelGrowsAsItWasFittedWithOrWithoutASurvival(t *testing.T) {
	for _, survival := range []*float64{nil, new(0.0), new(0.85)} {
		got := fixture.Must(Fit(Request{Rows: deer(), Survival: survival}))
		for _, count := range []float64{30, 330, 670, 2000} {
			got.Model.Population = []float64{count}
			next := fixture.Must(programme.Forecast(programme.ForecastRequest{Setting: programme.Setting{Model: got.Model, Years: 1}})).Final
			fixture.Near(t, "the growth", next/count, math.Pow(*got.SparseGrowth, 1 - count / *got.Capacity), 2e-4)
		}
	}
}

func TestWithNoBirthsACrowdedHerdOnlySurvives(t *testing.T) {
	m := fixture.Must(Fit(Request{Rows: deer(), Survival: new(0.85)})).Model
	m.Population = []float64{300}
	m.Parameters[1].Value = 0
	fixture.Near(t, "λ", fixture.Must(eigen.Analyze(eigen.Request{Model: m})).Lambda, 0.85, 1e-12)
}

func TestTheChoiceCanBeOverruled(t *testing.T) {
	steady := fixture.Must(Fit(Request{Rows: deer(), Crowding: new(false)}))
	fixture.Warned(t, steady.Warnings, "crowded", "one steady rate")
	crowded := fixture.Must(Fit(Request{Rows: goats(), Crowding: new(true)}))
	if steady.Capacity != nil || *crowded.Capacity < 600 || crowded.Growth != fixture.Must(Fit(Request{Rows: goats()})).Growth {
		t.Errorf("the capacities are %v and %v, with a steady growth of %v", steady.Capacity, *crowded.Capacity, crowded.Growth)
	}
}

func TestCountsAfterTheHuntSayWhatThoseBeforeItDo(t *testing.T) {
	after := goats()
	for _, row := range after {
		*row.Count -= row.Removed
	}
	one, other := fixture.Must(Fit(Request{Rows: goats(), CountError: new(0.0)})), fixture.Must(Fit(Request{Rows: after, CountError: new(0.0), CountedAfter: true}))
	fixture.Near(t, "the lower end of growth", other.GrowthInterval[0], one.GrowthInterval[0], 1e-4)
	fixture.Near(t, "the last estimate", other.Estimates[8], one.Estimates[8], 0.01)
	fixture.Near(t, "the start", other.Model.Population[0], one.Model.Population[0], 1)
}

func TestOneErrorForEveryRowIsTheErrorOfTheSeries(t *testing.T) {
	rows := goats()
	for i := range rows {
		rows[i].Error = new(0.08)
	}
	one, other := fixture.Must(Fit(Request{Rows: goats(), CountError: new(0.08)})), fixture.Must(Fit(Request{Rows: rows}))
	fixture.Near(t, "the upper end of growth", other.GrowthInterval[1], one.GrowthInterval[1], 1e-9)
}

func TestFittingSinceAYearIsFittingOnlyThoseRows(t *testing.T) {
	one, other := fixture.Must(Fit(Request{Rows: goats()[3:]})), fixture.Must(Fit(Request{Rows: goats(), Since: new(2004)}))
	if one.Next != other.Next || !slices.Equal(one.Estimates, other.Estimates[3:]) || other.Estimates[0] != 210 || len(other.Model.History) != len(goats()) {
		t.Errorf("the estimates are %v and %v", one.Estimates, other.Estimates)
	}
}

func TestPlansRepeatTheCautionsOfTheirHistory(t *testing.T) {
	level := rowsOf([]float64{1117, 1031, 1061, 1226, 1059, 947, 934, 1123, 1001, 805, 1032, 1016, 996, 1263, 993})
	slipped := rowsOf([]float64{510, 470, 495, 440, 455, 410, 425, 3900})
	for _, c := range []struct {
		fit  Request
		cull float64
		want []string
	}{
		{Request{Rows: level}, 450, []string{"beyond-counts"}},
		{Request{Rows: level}, 50, nil},
		{Request{Rows: level, SparseGrowth: &model.Estimate{Low: 1.3, High: 1.5}}, 800, nil},
		{Request{Rows: deer()}, 500, nil},
		{Request{Rows: deer()}, 600, []string{"beyond-counts"}},
		{Request{Rows: slipped}, 0, []string{"odd-count"}},
		{Request{Rows: slipped, Checked: []int{2008}}, 0, nil},
	} {
		m := fixture.Must(Fit(c.fit)).Model
		m.Actions = []model.Action{{Name: "Cull", Cost: model.Estimate{Low: 1, High: 1}, Effects: []model.Effect{{Targets: []string{"[count]"}, Change: model.Estimate{Low: -1, High: -1}}}}}
		var got []string
		for _, w := range fixture.Must(programme.Forecast(programme.ForecastRequest{Setting: programme.Setting{Model: m, Years: 3}, Schedule: [][]float64{{c.cull}}})).Warnings {
			if w.Code == "odd-count" || w.Code == "beyond-counts" {
				got = append(got, w.Code)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("a cull of %v from %v has the cautions %v, want %v", c.cull, m.Population, got, c.want)
		}
	}
}
