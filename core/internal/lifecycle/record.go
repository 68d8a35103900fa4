package lifecycle

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// WidestError is an error of a count at which it could be fifty times too high or too low.
const WidestError = 2

// Step is one that has already happened.
type Step struct {
	// Bought is the units, by action.
	Bought []float64
	// Removed is by action: the number that the purchase really took, or nil if that is not known.
	Removed []*float64
	// Count is the total at the end of the step, or nil if none was made.
	Count *float64
}

// CheckError refuses an error that is not the standard deviation of a logarithm. what names it, as in "the error of a count".
func CheckError(size float64, path, what string) error {
	if !(size >= 0 && size <= WidestError) {
		return report.Errorf(report.OutOfRange, path, "%s is %s. Give one from 0%% to %d%%.", what, report.Percent(size), 100*WidestError)
	}
	return nil
}

func (m *Model) readErrors(source *model.Model) error {
	m.CountError = source.CountError
	m.PopulationError = *cmp.Or(source.PopulationError, &source.CountError)
	return cmp.Or(CheckError(m.CountError, "model.countError", "the error of a count"), CheckError(m.PopulationError, "model.populationError", "the error of today's count"))
}

// maxRecord is the years of the longest programme.
const maxRecord = 200

func (m *Model) readRecord(source *model.Model) error {
	if len(source.Record) > maxRecord {
		return overLimit("model.record", len(source.Record), maxRecord, "recorded step")
	}
	for t, entry := range source.Record {
		path := report.Path("model.record", t)
		step := Step{Bought: make([]float64, len(m.Actions)), Removed: make([]*float64, len(m.Actions)), Count: entry.Count}
		if err := CheckAmount(*cmp.Or(entry.Count, new(0.0)), path+".count", "the count after "+m.When(t)); err != nil {
			return err
		}
		for k, purchase := range entry.Bought {
			place := report.Path(path, "bought", k)
			if slices.ContainsFunc(entry.Bought[:k], func(other model.Purchase) bool { return other.Action == purchase.Action }) {
				return report.Errorf(report.Duplicate, place+".action", "The record of %s lists %s twice. Add them together.", m.When(t), report.Quote(purchase.Action))
			}
			if err := m.readPurchase(purchase, step, place, m.When(t)); err != nil {
				return err
			}
		}
		m.Record = append(m.Record, step)
	}
	return nil
}

func (m *Model) readPurchase(purchase model.Purchase, step Step, path, when string) error {
	a, err := m.Action(purchase.Action, path+".action")
	if err != nil {
		return err
	}
	name := report.Quote(purchase.Action)
	removesOnce := slices.ContainsFunc(m.Actions[a].Moves, func(move Move) bool { return move.Removes() && !move.Repeats })
	if purchase.Removed != nil && !removesOnce {
		return report.Errorf(report.Malformed, path+".removed", "The record of %s gives a number removed by %s, which removes none. Leave that out.", when, name)
	}
	step.Bought[a] = purchase.Units
	step.Removed[a] = purchase.Removed
	return cmp.Or(CheckAmount(purchase.Units, path+".units", "the amount of "+name+" in "+when),
		CheckAmount(*cmp.Or(purchase.Removed, new(0.0)), path+".removed", "the number removed by "+name+" in "+when))
}
