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
	"github.com/lambda-ledger/lambda-ledger/core/internal/series"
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
	if len(next.History) > len(f.Setting.Model.History) && series.HistoryOf(next).CountedAfter { // they are now counts before removals
		settings, counting := *next.Settings, *next.Settings.Series
		counting.CountedAfter = false
		settings.Series = &counting
		next.Settings = &settings
	}
	next.Parameters = parametersFromNow(f, rates)
	next.Catastrophes = catastrophesFromNow(f)
	if c := f.Model.Crowding; c.IsGradual() { // the rates still hold at the count at which they did
		next.Crowding = new(*next.Crowding)
		next.Crowding.At = &c.At
		next.Version = model.Version
	}
	next.Actions = actionsAsQuoted(f)
	next.Scenarios = scenariosFromNow(f)
	return &next
}

// parametersFromNow are as they have been learned, and as far along their timelines as the record has come.
func parametersFromNow(f *following.Forecaster, rates []Learned) []model.Parameter {
	parameters := slices.Clone(f.Setting.Model.Parameters)
	for _, rate := range rates {
		p := &parameters[slices.IndexFunc(parameters, func(p model.Parameter) bool { return p.Name == rate.Name })]
		*p = lifecycle.MovedTo(*p, rate.After)
		p.Range = &rate.Range
		p.Distribution = "normal"
	}
	for i, p := range parameters {
		line := lifecycle.Timeline(p.OverTime)
		now := line.At(p.Value, f.Now())
		if bounds := f.Model.Parameters[i]; p.Range != nil && now != p.Value {
			parameters[i].Range = &[2]float64{max(p.Range[0]+now-p.Value, bounds.Min), min(p.Range[1]+now-p.Value, bounds.Max)}
		}
		parameters[i].Value = now
		parameters[i].OverTime = line.From(f.Now())
	}
	return parameters
}

func catastrophesFromNow(f *following.Forecaster) []model.Catastrophe {
	catastrophes := slices.Clone(f.Setting.Model.Catastrophes)
	for i, c := range catastrophes {
		line := lifecycle.Timeline(c.OverTime)
		catastrophes[i].Chance = line.At(c.Chance, f.Now())
		catastrophes[i].OverTime = line.From(f.Now())
	}
	return catastrophes
}

// historyWithRecord adds the record to a series of counts that leads up to it, by the year. Every count is then one before
// that year's removals, as the record's are.
func historyWithRecord(f *following.Forecaster) []model.CountRow {
	source := f.Setting.Model
	if len(source.History) == 0 || f.Model.StepName() != "year" {
		return source.History
	}
	rows := slices.Clone(source.History)
	history := series.HistoryOf(source)
	seen := *cmp.Or(source.Seen, new(1.0))
	for i, row := range rows {
		if history.CountedAfter && row.Count != nil {
			rows[i].Count = new(max(*row.Count+seen*(row.Removed-row.Released), 0))
		}
	}
	if history.StartsLater() {
		rows = append(rows, model.CountRow{Year: rows[len(rows)-1].Year + 1})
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
			next.Count = new(*step.Count * seen)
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
		s.Rules = slices.Clone(s.Rules)
		for k, rule := range s.Rules {
			s.Rules[k].From = max(0, rule.From-f.Now())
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
	if c := f.Model.Crowding; c.IsGradual() && !c.AtIsGiven {
		sentences = append(sentences, fmt.Sprintf("The rates will stay those at a count of %s, so λ will no longer be the growth at today's count. Forecasts allow for that.", report.Number(c.At)))
	}
	if f.Model.Crowding.IsGradual() && len(f.Model.Changing()) > 0 {
		sentences = append(sentences, "The capacity will be taken to hold at the rates as they have changed. If it has changed with them, enter it afresh.")
	}
	if f.Model.UsesStep() {
		sentences = append(sentences, "Formulas that use step() will count from 0 again.")
	}
	return sentences
}
