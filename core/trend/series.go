package trend

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// fewestCounts give two changes: one for the trend, and one to say how much it varies.
	fewestCounts = 3
	// roughError stands for an unknown error of a count, in judging whether a removal above that count is possible.
	roughError = 0.2
)

// series is a request that can be fitted.
type series struct {
	rows []model.CountRow
	path string
	// points are the rows from the first count to the last, which begin at rows[first].
	points []point
	first  int
	// countError is nil if it is not known.
	countError *float64
}

type point struct {
	year    float64
	counted bool
	// logCount is log(count/seen). Without a count it is that of the last one, to start the search from.
	logCount float64
	// taken is removed less released. It is 0 at the last point, where it bears only on what comes after.
	taken float64
}

func isCounted(row model.CountRow) bool { return row.Count != nil && *row.Count > 0 }

func netRemoved(row model.CountRow) float64 { return row.Removed - row.Released }

func readSeries(request Request, path string, warnings *report.Warnings) (*series, error) {
	s := &series{rows: request.Rows, path: path, countError: request.CountError}
	seen := *cmp.Or(request.Seen, new(1.0))
	if err := lifecycle.CheckError(*cmp.Or(s.countError, new(0.0)), "countError", "the error of a count"); err != nil {
		return nil, err
	}
	if err := cmp.Or(s.checkZeros(warnings), s.checkRemovals(seen, warnings)); err != nil {
		return nil, err
	}
	if counts := s.counts(); counts < fewestCounts {
		return nil, report.Errorf(report.Missing, path, "The series has %s above 0, which is too short to show a trend and how sure it is. Give at least %d.", report.Count(counts, "count"), fewestCounts)
	}
	s.first = slices.IndexFunc(s.rows, isCounted)
	var logCount float64
	for _, row := range s.rows[s.first:] {
		if isCounted(row) {
			logCount = math.Log(*row.Count / seen)
		}
		s.points = append(s.points, point{float64(row.Year), isCounted(row), logCount, netRemoved(row)})
	}
	for !s.points[len(s.points)-1].counted {
		s.points = s.points[:len(s.points)-1]
	}
	s.points[len(s.points)-1].taken = 0
	s.warnOfGaps(warnings)
	return s, nil
}

func (s *series) counts() (counts int) {
	for _, row := range s.rows {
		if isCounted(row) {
			counts++
		}
	}
	return counts
}

// checkZeros leaves out counts of 0, which have no logarithm. A series that ends in one has nothing to plan from.
func (s *series) checkZeros(warnings *report.Warnings) error {
	var zeros []int
	last := -1
	begun := false
	for i, row := range s.rows {
		if row.Count != nil {
			last = i
		}
		begun = begun || isCounted(row)
		if begun && row.Count != nil && *row.Count == 0 {
			zeros = append(zeros, row.Year)
		}
	}
	if len(zeros) == 0 {
		return nil
	}
	if !isCounted(s.rows[last]) {
		return report.Errorf(report.OutOfRange, report.Path(s.path, last, "count"), "The last count, in %d, is 0, and no rate of growth can be fitted to that. "+
			"If no count was made, leave it blank. If none were found, end the series before that year.", s.rows[last].Year)
	}
	warnings.Caution("zero-count", s.path, "A count of 0 cannot be fitted, and is left out in %s. If no count was made, leave it blank. "+
		"If none were found, the population swings more than this says.", yearList(zeros))
	return nil
}

// checkRemovals refuses a removal that the count could not have supplied, even if it was two errors too low.
func (s *series) checkRemovals(seen float64, warnings *report.Warnings) error {
	allowance := math.Exp(2 * *cmp.Or(s.countError, new(roughError)))
	var doubtful []int
	for i, row := range s.rows {
		if !isCounted(row) || netRemoved(row) < *row.Count/seen {
			continue
		}
		if netRemoved(row) >= *row.Count/seen*allowance {
			return report.Errorf(report.OutOfRange, report.Path(s.path, i, "removed"), "In %d, %s were removed from a count of %s, which leaves none and cannot be fitted. "+
				"A year's count comes before its removals. Correct one of them, or say what share of the individuals a count sees.", row.Year, report.Number(row.Removed), report.Number(*row.Count))
		}
		doubtful = append(doubtful, row.Year)
	}
	if len(doubtful) > 0 {
		warnings.Caution("removed-all", s.path, "The removals in %s are as many as were counted, or more, so the fit takes the count to have been too low. "+
			"If counts always miss some, say what share they see.", yearList(doubtful))
	}
	return nil
}

func (s *series) warnOfGaps(warnings *report.Warnings) {
	missing := s.rows[len(s.rows)-1].Year - s.rows[0].Year + 1 - len(s.rows)
	if missing > 0 && slices.ContainsFunc(s.rows, func(row model.CountRow) bool { return row.Removed > 0 }) {
		warnings.Caution("years-missing", s.path, "The series skips %s, in which none are taken to have been removed. "+
			"If some were, growth is higher than this: add a row with the number removed and no count.", report.Count(missing, "year"))
	}
}

// yearList names the first few years, and counts the rest.
func yearList(years []int) string {
	names := make([]string, len(years))
	for i, year := range years {
		names[i] = strconv.Itoa(year)
	}
	return strings.NewReplacer("“", "", "”", "").Replace(report.Names(names))
}
