package lifecycle

import (
	"math"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Money words a sum in the model's currency: a symbol goes before it, and a word after.
func (m *Model) Money(amount float64) string {
	text := report.Number(math.Round(amount*100) / 100)
	if amount >= 100 {
		text = report.Whole(amount)
	}
	if last, _ := utf8.DecodeLastRuneInString(m.currency); !unicode.Is(unicode.Sc, last) {
		return text + " " + m.currency
	}
	return m.currency + text
}

// When names a step as people count them: step 0 is "year 1".
func (m *Model) When(step int) string { return m.StepName() + " " + strconv.Itoa(step+1) }

// StepName is "year", or whatever else one step is called.
func (m *Model) StepName() string {
	switch step := m.timeStep; {
	case step == nil:
		return "year"
	case step.Length == 1 && slices.Contains([]string{"day", "week", "month", "year"}, step.Unit):
		return step.Unit
	}
	return "time step"
}
