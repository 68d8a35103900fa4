package lifecycle

import (
	"cmp"
	"math"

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
	// At is the total at which the model's own rates hold, and Shape the power θ of the total.
	At, Shape float64
	// AtIsGiven is false if At is simply today's total.
	AtIsGiven bool
}

// The powers that a shape may have. Fitted ones lie from about 0.1 to 10, and beyond 20 crowding is as good as a ceiling.
const (
	flattestShape = 0.05
	sharpestShape = 20
)

// IsGradual reports crowding that slows rates. It may be called on nil.
func (c *Crowding) IsGradual() bool { return c != nil && c.Form != Ceiling }

// Density is (N/K)^θ, for a total N.
func (c *Crowding) Density(total float64) float64 { return math.Pow(total/c.Capacity, c.Shape) }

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
	case given.Form == Ceiling && given.At != nil:
		return report.Errorf(report.Malformed, path+".at", "Under a ceiling the rates are the same at any count. Leave out the count at which they hold, or choose a gradual form of crowding.")
	case given.Form == Ceiling && given.Shape != nil:
		return report.Errorf(report.Malformed, path+".shape", "A ceiling has no curve to shape. Leave the shape out, or choose a gradual form of crowding.")
	case given.Shape != nil && !(*given.Shape >= flattestShape && *given.Shape <= sharpestShape):
		return report.Errorf(report.OutOfRange, path+".shape", "The shape of crowding is %s. Give a power from %g to %d, where 1 is the usual curve.", report.Number(*given.Shape), flattestShape, sharpestShape)
	}
	today := m.Count(m.Everyone())
	m.Crowding = &Crowding{Form: given.Form, Capacity: given.Capacity, At: *cmp.Or(given.At, &today), Shape: *cmp.Or(given.Shape, new(1.0)), AtIsGiven: given.At != nil}
	m.Crowding.Rates, err = m.resolveAll(given.Targets, path+".targets", "Crowding slows")
	return cmp.Or(err, CheckNumber(given.Capacity, path+".capacity", "the capacity"), CheckAmount(*cmp.Or(given.At, new(0.0)), path+".at", "the count at which the rates hold"))
}
