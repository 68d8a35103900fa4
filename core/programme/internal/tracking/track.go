// Package tracking serves a programme that is under way: it holds the counts to the forecast, gives this step's numbers, and
// starts the next programme.
package tracking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// offTrack is the share of the futures, at either end, in which a count is behind or ahead.
	offTrack = 0.1
	// unforeseen is the share at either end beyond which the model can hardly explain a count.
	unforeseen = 0.002
)

// TrackRequest has a model with a record.
type TrackRequest struct {
	Model model.Model `json:"model"`
	// Under names a scenario whose effects apply throughout.
	Under string `json:"under,omitempty"`
	following.Trial
}

// Tracking sets the recorded counts against the forecast as it stood, and says what they have taught.
type Tracking struct {
	// Percentiles is, by entry of the record, the share of the futures whose count with its error is below the recorded one.
	// They follow the purchases, but are told no count. Ties count as half. It is null for an entry with no count.
	Percentiles []*float64 `json:"percentiles"`
	// Status is by the last count: in the tenth of those futures that is furthest from the goal, the tenth nearest, or between.
	Status *string `json:"status" enum:"behind,ahead,on-track" nullable:"true"`
	// Expected holds the 5th, 25th, 50th, 75th and 95th percentiles of their total, at each step from 0 to the end of the record.
	Expected [][5]float64 `json:"expected"`
	// Estimate is the same for the total where the record ends, given every count.
	Estimate [5]float64 `json:"estimate"`
	// Learned has each named rate that has a range. It is empty without doubt.
	Learned []Learned `json:"learned"`
	// Next is the model for a programme that starts where the record ends. It is null if none are left.
	Next *model.Model `json:"next"`
	// LeftBehind says what Next does not carry over.
	LeftBehind []string         `json:"leftBehind"`
	Chance     following.Chance `json:"chance"`
	Warnings   []model.Warning  `json:"warnings"`
}

// Learned is what the counts say of a rate.
type Learned struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// Before and After are its means.
	Before float64 `json:"before"`
	After  float64 `json:"after"`
	// Range is its central 95% after them.
	Range [2]float64 `json:"range"`
}

// Track holds a record to the forecast.
func Track(request TrackRequest) (Tracking, error) {
	if len(request.Model.Record) == 0 {
		return Tracking{}, report.Errorf(report.Missing, "model.record", "Nothing has been recorded yet. Record what was done in the first step, and the count at its end.")
	}
	f, err := following.New(following.Setting{Model: request.Model, Years: len(request.Model.Record), Under: request.Under}, nil)
	if err != nil {
		return Tracking{}, err
	}
	r, err := following.NewBlindReporter(f, request.Trial, nil)
	if err != nil {
		return Tracking{}, err
	}
	t := Tracking{Chance: r.Chance()}
	if err := placeCounts(r, &t); err != nil {
		return Tracking{}, err
	}
	lesson, err := r.Runner.Learn(r.Runs, work.New(work.Request))
	if err != nil {
		return Tracking{}, err
	}
	totals := lesson.Present.Totals()
	t.Learned = learned(r.Runner.Doubt, lesson)
	t.Estimate = sorted.Fan(slices.Clone(totals))
	t.Next = restart(f, lesson.Present, totals, t.Learned)
	t.LeftBehind = leftBehind(f)
	warnOfRecord(f, t)
	err = r.Runner.Finish()
	t.Warnings = f.Model.Warnings.List()
	return t, err
}

// placeCounts fills in the percentiles, the status and what was expected.
func placeCounts(r *following.Reporter, t *Tracking) error {
	m := r.Forecaster.Model
	if err := r.Runner.CheckRuns(r.Runs, 1); err != nil {
		return err
	}
	var paths futures.Paths
	course := r.Runner.Idle(r.Forecaster.Steps())
	tally := r.Runner.NewTally(0, r.Kept())
	below := make([]float64, len(m.Record))
	err := r.Runner.Each(futures.Reporting, r.Runs, func(batch *dynamics.Futures, _ int) {
		paths = r.Runner.Run(batch, course, paths)
		tally.Add(paths)
		for step, entry := range m.Record {
			for run := 0; entry.Count != nil && run < paths.Size; run++ {
				below[step] += chanceBelow(paths.At(step + 1)[run], *entry.Count, m.CountError)
			}
		}
	})
	if err != nil {
		return err
	}
	t.Expected = tally.Fan()
	t.Percentiles = make([]*float64, len(m.Record))
	for step, entry := range m.Record {
		if entry.Count != nil {
			t.Percentiles[step] = new(below[step] / float64(r.Runs))
			t.Status = new(status(*t.Percentiles[step], m.Goal))
		}
	}
	return nil
}

// chanceBelow is that of a total being counted as less than a number: Φ(log(count/total)/τ).
func chanceBelow(total, count, countError float64) float64 {
	switch {
	case math.Abs(total-count) <= following.NoChange*count:
		return 0.5
	case countError > 0:
		return distuv.UnitNormal.CDF(math.Log(count/total) / countError)
	case total < count:
		return 1
	}
	return 0
}

func status(percentile, goal float64) string {
	switch lead := goal * (percentile - 0.5); {
	case lead < offTrack-0.5:
		return "behind"
	case lead > 0.5-offTrack:
		return "ahead"
	}
	return "on-track"
}

// learned takes no doubt as nil. The named rates come first among a doubt's inputs.
func learned(d *doubt.Doubt, lesson futures.Lesson) []Learned {
	all := []Learned{}
	for k := 0; d != nil && k < len(d.Rates) && d.Rates[k].Kind == lifecycle.Parameter; k++ {
		draws := slices.Clone(lesson.Present.Drawn[k][:lesson.Present.Size])
		all = append(all, Learned{d.Rates[k].Name, d.Rates[k].Label, lesson.Before[k], stat.Mean(draws, nil), [2]float64{sorted.Quantile(draws, 0.025), sorted.Quantile(draws, 0.975)}})
	}
	return all
}

func warnOfRecord(f *following.Forecaster, t Tracking) {
	warnings := &f.Model.Warnings
	for step, percentile := range t.Percentiles {
		path := report.Path("model.record", step, "count")
		switch {
		case percentile == nil:
		case *f.Model.Record[step].Count == 0:
			warnings.Caution("none-counted", path, "The count of 0 after %s is taken to mean that none are left. If some could have been missed, enter your best estimate instead.", f.Model.When(step))
			return
		case t.Chance.Certain && f.Model.CountError == 0:
			warnings.Caution("nothing-uncertain", "model", "Nothing in the model is uncertain, so any count but the forecast itself is off track. Give the rates ranges or variation, and the counts an error.")
			return
		case min(*percentile, 1-*percentile) < unforeseen:
			warnings.Caution("unforeseen", path, "Hardly any future comes near the count after %s. Check it. If it is right, the model leaves something out, and its odds are too sure.", f.Model.When(step))
			return
		}
	}
}
