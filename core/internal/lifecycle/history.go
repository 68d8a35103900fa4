package lifecycle

import (
	"cmp"
	"strconv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Limits on a series of counts.
const (
	maxRows    = 500
	latestYear = 9999
	leastSeen  = 0.001
)

func readHistory(source *model.Model) error {
	return cmp.Or(CheckSeries(source.History, "model.history"), CheckSeen(source.Seen, "model.seen"))
}

// CheckSeries refuses rows that are not a series. One that passes may still be too short to fit.
func CheckSeries(rows []model.CountRow, path string) error {
	if len(rows) > maxRows {
		return report.Errorf(report.TooLarge, path, "The series has %d rows, and the limit is %d. Keep the latest years.", len(rows), maxRows)
	}
	for i, row := range rows {
		place := report.Path(path, i)
		year := strconv.Itoa(row.Year)
		switch {
		case row.Year < 0 || row.Year > latestYear:
			return report.Errorf(report.OutOfRange, place+".year", "The series has the year %s. Give one from 0 to %d.", year, latestYear)
		case i > 0 && row.Year == rows[i-1].Year:
			return report.Errorf(report.Duplicate, place+".year", "The series has %s twice. Give one count for each year.", year)
		case i > 0 && row.Year < rows[i-1].Year:
			return report.Errorf(report.Malformed, place+".year", "The series has %s after %d. Put the years in order.", year, rows[i-1].Year)
		}
		err := cmp.Or(CheckAmount(*cmp.Or(row.Count, new(0.0)), place+".count", "the count in "+year),
			CheckAmount(row.Removed, place+".removed", "the number removed in "+year),
			CheckAmount(row.Released, place+".released", "the number released in "+year),
			CheckError(*cmp.Or(row.Error, new(0.0)), place+".error", "the error of the count in "+year))
		if err != nil {
			return err
		}
	}
	return nil
}

// CheckSeen refuses a share of the individuals that a count could not see.
func CheckSeen(seen *float64, path string) error {
	if seen != nil && !(*seen >= leastSeen && *seen <= 1) {
		return report.Errorf(report.OutOfRange, path, "A count is said to see %s of the individuals. Give a share from %g%% to 100%%.", report.Percent(*seen), 100*leastSeen)
	}
	return nil
}
