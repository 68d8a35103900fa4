package tracking

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// keptFigures is the significant figures of an estimate that is written into a model.
	keptFigures = 4
	// widestRestartError keeps the error of the estimate within what a model may state.
	widestRestartError = 1.0
)

// restart is the model that starts where the record ends, from the estimate there and the rates as they have been learned.
// totals is by possible present. It is nil if the median of them is 0.
func restart(f *following.Forecaster, present *dynamics.Futures, totals []float64, rates []Learned) *model.Model {
	next := f.Setting.Model
	fan := sorted.Fan(slices.Clone(totals))
	if fan[2] == 0 {
		return nil
	}
	mix := make([]float64, len(present.Counts))
	for class, counts := range present.Counts {
		mix[class] = floats.Sum(counts[:present.Size]) / floats.Sum(totals)
	}
	next.Population = f.Model.Ages.Gather(mix)
	for stage, share := range next.Population {
		next.Population[stage] = report.Figures(share*fan[2], keptFigures)
	}
	next.PopulationError = new(report.Figures(min(math.Log(fan[3]/fan[1])/sorted.QuartileWidth, widestRestartError), 2))
	next.Record = nil
	next.History = historyWithRecord(f)
	next.Parameters = slices.Clone(next.Parameters)
	for _, rate := range rates {
		p := &next.Parameters[slices.IndexFunc(next.Parameters, func(p model.Parameter) bool { return p.Name == rate.Name })]
		p.Value = rate.After
		p.Range = &rate.Range
		p.Distribution = "normal"
	}
	next.Actions = actionsAsQuoted(f)
	next.Scenarios = scenariosFromNow(f)
	return &next
}

// historyWithRecord adds the record to a series of counts that leads up to it, by the year.
func historyWithRecord(f *following.Forecaster) []model.CountRow {
	source := f.Setting.Model
	if len(source.History) == 0 || f.Model.StepName() != "year" {
		return source.History
	}
	rows := slices.Clone(source.History)
	sorted.By(rows, func(a, b model.CountRow) int { return a.Year - b.Year })
	if last := rows[len(rows)-1]; last.Removed > 0 || last.Released > 0 { // the model started at the next census
		rows = append(rows, model.CountRow{Year: last.Year + 1})
	}
	o := f.Outcome(f.Nothing())
	for t, step := range f.Model.Record {
		this := &rows[len(rows)-1]
		for a := range f.Model.Actions {
			this.Removed += report.Figures(o.Removed[a][t], keptFigures)
			this.Released += report.Figures(o.Released[a][t], keptFigures)
		}
		next := model.CountRow{Year: this.Year + 1}
		if step.Count != nil {
			next.Count = new(*step.Count * *cmp.Or(source.Seen, new(1.0)))
		}
		rows = append(rows, next)
	}
	return rows
}

// actionsAsQuoted ties each price that rises with scarcity to the count at which it was quoted.
func actionsAsQuoted(f *following.Forecaster) []model.Action {
	actions := slices.Clone(f.Setting.Model.Actions)
	for a, action := range f.Model.Actions {
		if k := slices.IndexFunc(action.Moves, func(move lifecycle.Move) bool { return move.Scarcity > 0 }); k >= 0 {
			actions[a].Scarcity = &model.Scarcity{Power: action.Moves[k].Scarcity, At: &action.Moves[k].QuotedAt}
		}
	}
	return actions
}

// scenariosFromNow counts their steps from the end of the record. One that has ended keeps no effects.
func scenariosFromNow(f *following.Forecaster) []model.Scenario {
	scenarios := slices.Clone(f.Setting.Model.Scenarios)
	for i := range scenarios {
		s := &scenarios[i]
		s.From = max(0, s.From-f.Now())
		s.Schedule = slices.Clone(s.Schedule)
		for k, purchases := range s.Schedule {
			s.Schedule[k].Units = append([]float64{}, purchases.Units[min(f.Now(), len(purchases.Units)):]...)
		}
		switch {
		case s.Until == nil:
		case *s.Until > f.Now():
			s.Until = new(*s.Until - f.Now())
		default:
			s.Until, s.Effects = nil, nil
		}
	}
	return scenarios
}

// leftBehind says what a restarted model takes differently, a sentence each.
func leftBehind(f *following.Forecaster) []string {
	sentences := []string{}
	recorded := f.Nothing().Schedule
	for a, action := range f.Model.Actions {
		stands := slices.ContainsFunc(recorded[a][max(0, f.Now()+1-action.Capped()):], func(units float64) bool { return units > 0 })
		if stands {
			sentences = append(sentences, fmt.Sprintf("What was bought of %s would still be in force or in upkeep, and a new programme starts without it. Make this programme longer instead, to keep it.", report.Quote(action.Name)))
		}
	}
	if c := f.Model.Crowding; c != nil && c.Form != lifecycle.Ceiling {
		sentences = append(sentences, "The rates will be taken to hold at the new count. If crowding has changed them since, enter them afresh.")
	}
	if slices.ContainsFunc(f.Model.Drivers(), func(driver lifecycle.Driver) bool { return driver.Group == nil }) {
		sentences = append(sentences, "Formulas that use step() will count from 0 again.")
	}
	return sentences
}
