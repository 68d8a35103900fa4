package lifecycle

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// The forms of crowding.
const (
	Ceiling      = "ceiling"
	BevertonHolt = "beverton-holt"
	Ricker       = "ricker"
)

// Crowding is a valid form and capacity. A ceiling has no rates.
type Crowding struct {
	Form     string
	Capacity float64
	Rates    []Rate
}

func (m *Model) readCrowding(source *model.Model) (err error) {
	const path = "model.crowding"
	given := source.Crowding
	switch {
	case given == nil:
		return nil
	case given.Form != Ceiling && given.Form != BevertonHolt && given.Form != Ricker:
		return report.Errorf(report.Malformed, path+".form", "The form of crowding is %s. Use “ceiling”, “beverton-holt” or “ricker”.", report.Quote(given.Form))
	case !(given.Capacity > 0):
		return report.Errorf(report.OutOfRange, path+".capacity", "The capacity is %s. Give the number that the habitat holds, above 0.", report.Number(given.Capacity))
	case given.Form == Ceiling && len(given.Targets) > 0:
		return report.Errorf(report.Malformed, path+".targets", "A ceiling cuts back every stage, so it has no rates to slow. Remove them, or choose a gradual form of crowding.")
	case given.Form != Ceiling && len(given.Targets) == 0:
		return report.Errorf(report.Missing, path+".targets", "Gradual crowding needs the rates that it slows. Choose some, or use a ceiling.")
	}
	m.Crowding = &Crowding{Form: given.Form, Capacity: given.Capacity}
	m.Crowding.Rates, err = m.resolveAll(given.Targets, path+".targets", "Crowding slows")
	return cmp.Or(err, CheckNumber(given.Capacity, path+".capacity", "the capacity"))
}
