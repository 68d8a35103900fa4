// Package report words errors and warnings for users.
package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Error codes.
const (
	Malformed    = "malformed"     // the wrong type or shape
	Missing      = "missing"       // something needed is absent
	UnknownField = "unknown-field" // a field that the request does not have
	UnknownName  = "unknown-name"  // a rate, cell, action or function that does not exist
	BadName      = "bad-name"      // a name that formulas could not use
	Duplicate    = "duplicate"     // a name used twice
	BadFormula   = "bad-formula"   // a formula that cannot be read or evaluated
	OutOfRange   = "out-of-range"  // a number that is not allowed
	TooLarge     = "too-large"     // beyond a stated limit
	LaterVersion = "later-version" // a file from a later release
	Internal     = "internal"      // a bug
)

// Errorf makes an error whose message starts with a capital.
func Errorf(code, path, format string, args ...any) error {
	return &model.Error{Code: code, Path: path, Message: sentence(format, args)}
}

// Warnings collects a result's warnings.
type Warnings []model.Warning

// Caution adds a warning that may change a decision.
func (w *Warnings) Caution(code, path, format string, args ...any) {
	*w = append(*w, model.Warning{Code: code, Path: path, Message: sentence(format, args), Severity: "caution"})
}

// Note adds a warning that only explains.
func (w *Warnings) Note(code, path, format string, args ...any) {
	*w = append(*w, model.Warning{Code: code, Path: path, Message: sentence(format, args), Severity: "note"})
}

// Has reports whether there is a warning with a code.
func (w *Warnings) Has(code string) bool {
	return slices.ContainsFunc(*w, func(warning model.Warning) bool { return warning.Code == code })
}

// List is never nil, so that JSON has an empty list.
func (w *Warnings) List() []model.Warning { return append([]model.Warning{}, *w...) }

func sentence(format string, args []any) string {
	text := fmt.Sprintf(format, args...)
	if text[0] >= 'a' && text[0] <= 'z' {
		return strings.ToUpper(text[:1]) + text[1:]
	}
	return text
}

// Path joins field names and indexes with dots.
func Path(parts ...any) string {
	return strings.ReplaceAll(strings.TrimSpace(fmt.Sprintln(parts...)), " ", ".")
}

// Quote sets a user's text apart, shortened if it is long.
func Quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return "“" + text + "”"
}

// Figures rounds to so many significant ones, for a number that people will read.
func Figures(x float64, count int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', count, 64), 64) // a formatted number always parses
	return rounded
}

// Number shows up to six significant digits, with an exponent only at extremes.
func Number(x float64) string {
	if size := math.Abs(x); size >= 1e-9 && size < 1e15 {
		return strconv.FormatFloat(Figures(x, 6), 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

// Percent shows a fraction as a percentage. One too large to multiply is shown as it is.
func Percent(fraction float64) string {
	if math.IsInf(100*fraction, 0) {
		return Number(fraction)
	}
	return Number(100*fraction) + "%"
}

// Whole shows a number of individuals, with its thousands marked.
func Whole(x float64) string {
	if !(x < 1e15) {
		return Number(x)
	}
	text := strconv.FormatFloat(x, 'f', 0, 64)
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// Names quotes and joins the first few names, and counts the rest.
func Names(names []string) string {
	const shown = 4
	var items []string
	for _, name := range names[:min(shown, len(names))] {
		items = append(items, Quote(name))
	}
	if len(names) > shown {
		items = append(items, fmt.Sprint(len(names)-shown, " more"))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Count is "1 row" or "3 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// Optional is nil for a quantity that does not exist, which calculations carry as NaN or an infinity.
func Optional(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	x += 0 // turns −0 into 0
	return &x
}

// Clauses joins the first few clauses, and counts the rest.
func Clauses(clauses []string) string {
	const shown = 5
	if len(clauses) > shown {
		clauses = append(clauses[:shown:shown], Count(len(clauses)-shown, "other limit"))
	}
	return strings.Join(clauses, "; ")
}
