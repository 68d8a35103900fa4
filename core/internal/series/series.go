package series

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// fewestCounts give two changes: one for the trend, and one to say how much it varies.
	fewestCounts = 3
	// roughError stands for an unknown error of a count, in judging whether a removal above that count is possible.
	roughError = 0.2
	// longestSpan is the most years that are followed one by one. A longer series is fitted only as steady or changed.
	longestSpan = 600
	// heaviestRemoval is the most times its own number that a population is believed to make good in a year.
	heaviestRemoval = 10
	// fastestSparseGrowth is the most that may be stated. Beyond e² = 7.4 the fitted curve already cycles.
	fastestSparseGrowth = 20
)

// Request is some rows that have passed lifecycle.CheckSeries, and what is known of them.
type Request struct {
	Rows []model.CountRow
	// Seen is the share of the individuals that a count sees, or nil for all.
	Seen *float64
	model.SeriesSettings
	// Path leads to the rows, and SettingsPath, which is empty or ends in a dot, to the settings.
	Path, SettingsPath string
}

// HistoryOf is the request for a model's own series.
func HistoryOf(m model.Model) Request {
	request := Request{Rows: m.History, Seen: m.Seen, Path: "model.history", SettingsPath: "model.settings.series."}
	if m.Settings != nil && m.Settings.Series != nil {
		request.SeriesSettings = *m.Settings.Series
	}
	return request
}

// LuckName is the rate for good and bad years, by which a model that was fitted to its history is known.
const LuckName = "luck"

// IsFitted reports whether a model's rates came from its history.
func IsFitted(m model.Model) bool {
	return len(m.History) > 0 && len(m.Matrix) == 1 && slices.ContainsFunc(m.Parameters, func(p model.Parameter) bool { return p.Name == LuckName })
}

// StartsLater reports whether the last row's removals are over, so that a model starts at the census after it.
func (r Request) StartsLater() bool {
	last := r.Rows[len(r.Rows)-1]
	return r.CountedAfter || last.Removed > 0 || last.Released > 0
}

// series is a request that can be fitted.
type series struct {
	Request
	seen float64
	// rows are those that are fitted. skipped is the number before them, which are only shown.
	rows    []model.CountRow
	skipped int
	// points run from the first count, at rows[first], to the last, at rows[last].
	points      []point
	first, last int
}

// point is a year of the fit.
type point struct {
	year float64
	// row is its place among the fitted rows, or −1 for a year that has none.
	row     int
	counted bool
	// logCount is log(count/seen). Without a count it is that of the last one, to start the search from.
	logCount float64
	// ownError is nil if the count has the error of the series.
	ownError *float64
	// taken is removed less released.
	taken float64
}

func isCounted(row model.CountRow) bool { return row.Count != nil && *row.Count > 0 }

func netRemoved(row model.CountRow) float64 { return row.Removed - row.Released }

func read(request Request, warnings *report.Warnings) (*series, error) {
	s := &series{Request: request, seen: *cmp.Or(request.Seen, new(1.0)), rows: request.Rows}
	for s.Since != nil && len(s.rows) > 0 && s.rows[0].Year < *s.Since {
		s.rows = s.rows[1:]
		s.skipped++
	}
	if err := cmp.Or(s.checkSettings(), s.checkZeros(warnings), s.checkLength(), s.checkRemovals(warnings)); err != nil {
		return nil, err
	}
	s.layOutPoints()
	s.warnOfGaps(warnings)
	return s, nil
}

// place is the path of a field of a fitted row.
func (s *series) place(row int, field string) string {
	return report.Path(s.Path, s.skipped+row, field)
}

func (s *series) checkSettings() error {
	path := s.SettingsPath + "sparseGrowth"
	switch known := s.SparseGrowth; {
	case known == nil:
	case known.Low > known.High:
		return report.Errorf(report.OutOfRange, path, "The growth when few runs from %s down to %s. Put the low end of the range first.", report.Number(known.Low), report.Number(known.High))
	case !(known.Low > 1 && known.High <= fastestSparseGrowth):
		return report.Errorf(report.OutOfRange, path, "The growth when few must be a yearly factor above 1 and up to %d, such as 1.3 for a rise of 30%%. If they would not grow back, leave it out.", fastestSparseGrowth)
	case s.Crowding != nil && !*s.Crowding:
		return report.Errorf(report.Malformed, path, "The growth when few is given, which makes the fit crowded, but crowding is ruled out. Keep one of the two.")
	}
	return lifecycle.CheckError(*cmp.Or(s.CountError, new(0.0)), s.SettingsPath+"countError", "the error of a count")
}

func (s *series) checkLength() error {
	counts := report.Count(s.counts(), "count")
	switch {
	case s.counts() >= fewestCounts:
		return nil
	case s.skipped > 0:
		return report.Errorf(report.OutOfRange, s.SettingsPath+"since", "Since %d the series has %s above 0, which is too short to show a trend. Start the fit earlier, so that it has at least %d.", *s.Since, counts, fewestCounts)
	}
	return report.Errorf(report.Missing, s.Path, "The series has %s above 0, which is too short to show a trend and how sure it is. Give at least %d.", counts, fewestCounts)
}

// isYearly reports whether every year between the counts is a point, as crowding needs.
func (s *series) isYearly() bool { return s.rows[len(s.rows)-1].Year-s.rows[0].Year <= longestSpan }

func (s *series) layOutPoints() {
	s.first = slices.IndexFunc(s.rows, isCounted)
	s.last = len(s.rows) - 1
	for !isCounted(s.rows[s.last]) {
		s.last--
	}
	var logCount float64
	for i := s.first; i <= s.last; i++ {
		row := s.rows[i]
		for i > s.first && s.isYearly() && s.points[len(s.points)-1].year+1 < float64(row.Year) {
			s.points = append(s.points, point{year: s.points[len(s.points)-1].year + 1, row: -1, logCount: logCount})
		}
		if isCounted(row) {
			logCount = math.Log(*row.Count / s.seen)
		}
		s.points = append(s.points, point{float64(row.Year), i, isCounted(row), logCount, row.Error, netRemoved(row)})
	}
	if !s.CountedAfter { // the last removals then bear only on what comes later
		s.points[len(s.points)-1].taken = 0
	}
}

// countedRange is the least and the most that were counted, with those that a count does not see.
func (s *series) countedRange() (least, most float64) {
	least = math.Inf(1)
	for _, row := range s.rows {
		if isCounted(row) {
			least = min(least, *row.Count/s.seen)
			most = max(most, *row.Count/s.seen)
		}
	}
	return least, most
}

// knownError is the error of a count, or nil if it has to be estimated. If every count has its own, it is the middle one.
func (s *series) knownError() *float64 {
	if s.CountError != nil {
		return s.CountError
	}
	var own []float64
	for _, row := range s.rows {
		if isCounted(row) && row.Error != nil {
			own = append(own, *row.Error)
		}
	}
	if len(own) < s.counts() {
		return nil
	}
	return new(sorted.Quantile(own, 0.5))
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
		return report.Errorf(report.OutOfRange, s.place(last, "count"), "The last count, in %d, is 0, and no rate of growth can be fitted to that. "+
			"If no count was made, leave it blank. If none were found, end the series before that year.", s.rows[last].Year)
	}
	warnings.Caution("zero-count", s.Path, "A count of 0 cannot be fitted, and is left out in %s. If no count was made, leave it blank. "+
		"If none were found, the population swings more than this says.", yearList(zeros))
	return nil
}

// checkRemovals refuses what the counts could not have supplied, even if they were two errors too low. Before a year's
// count those are its removals, and after it its releases.
func (s *series) checkRemovals(warnings *report.Warnings) error {
	_, most := s.countedRange()
	var doubtful []int
	for i, row := range s.rows {
		if netRemoved(row) > heaviestRemoval*most {
			return report.Errorf(report.OutOfRange, s.place(i, "removed"), "In %d, %s were removed, but there have never been more than about %s. No population could bear that. "+
				"Check the number, and that the removals and the counts are of the same individuals.", row.Year, report.Number(row.Removed), report.Whole(most))
		}
		if !isCounted(row) {
			continue
		}
		there := *row.Count / s.seen
		allowance := math.Exp(2 * *cmp.Or(row.Error, s.CountError, new(roughError)))
		switch {
		case s.CountedAfter && -netRemoved(row) >= there*allowance:
			return report.Errorf(report.OutOfRange, s.place(i, "released"), "In %d, %s were released, but only %s were counted afterwards. "+
				"Correct one of them, or give the number that survived their release.", row.Year, report.Number(row.Released), report.Number(*row.Count))
		case s.CountedAfter || netRemoved(row) < there:
		case netRemoved(row) >= there*allowance:
			return report.Errorf(report.OutOfRange, s.place(i, "removed"), "In %d, %s were removed from a count of %s, which leaves none and cannot be fitted. "+
				"Correct one of them, say that the counts were made after the removals, or say what share of the individuals a count sees.", row.Year, report.Number(row.Removed), report.Number(*row.Count))
		default:
			doubtful = append(doubtful, row.Year)
		}
	}
	if len(doubtful) > 0 {
		warnings.Caution("removed-all", s.Path, "The removals in %s are as many as were counted, or more, so the fit takes the count to have been too low. "+
			"If counts always miss some, say what share they see.", yearList(doubtful))
	}
	return nil
}

// checkBearable refuses a fitted growth that only the removals imply, and that no population has.
func (s *series) checkBearable(growth float64) error {
	first, last := s.points[0], s.points[len(s.points)-1]
	counted := math.Exp((last.logCount - first.logCount) / (last.year - first.year))
	if growth <= heaviestRemoval*max(counted, 1) {
		return nil
	}
	return report.Errorf(report.OutOfRange, s.Path, "To make good these removals, those that are left would have to multiply more than %d times every year. No population could bear them. "+
		"Say if the counts were made after the removals, or see only a share of the individuals.", heaviestRemoval)
}

func (s *series) warnOfGaps(warnings *report.Warnings) {
	missing := s.rows[len(s.rows)-1].Year - s.rows[0].Year + 1 - len(s.rows)
	if missing > 0 && slices.ContainsFunc(s.rows, func(row model.CountRow) bool { return row.Removed > 0 }) {
		warnings.Caution("years-missing", s.Path, "The series skips %s, in which none are taken to have been removed. "+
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
