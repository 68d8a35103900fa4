package series

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// enoughCounts is the shortest series whose intervals have been tested.
	enoughCounts = 6
	// tooSmooth is a yearly scatter below that of any real counts.
	tooSmooth = 0.005
	// tooRough is a scatter at which a count is commonly three times the last, or a third of it.
	tooRough = 1
	// mostUnsettled is the share of the posterior that may rest on searches that did not converge.
	mostUnsettled = 0.05
)

func (s *series) warnOfFit(e Estimate, p posterior, warnings *report.Warnings) {
	if s.first > 0 && slices.ContainsFunc(s.rows[:s.first], func(row model.CountRow) bool { return row.Count != nil }) {
		warnings.Note("zero-start", s.Path, "A count of 0 cannot be fitted, so the fit starts in %d.", s.rows[s.first].Year)
	}
	if s.counts() < enoughCounts {
		warnings.Caution("short-series", s.Path, "A series of %d counts is too short to rely on. It says little about how good and bad years differ, "+
			"and one more count could change the trend.", s.counts())
	}
	s.warnOfSuspects(e, warnings)
	s.warnOfOtherAccounts(e, warnings)
	switch scatter := math.Hypot(p.variation(), math.Sqrt2*p.countError()); {
	case scatter < tooSmooth:
		warnings.Caution("too-smooth", s.Path, "These numbers run more smoothly than real counts do. If they were worked out and not counted, the trend is less sure than this says.")
	case scatter > tooRough:
		warnings.Caution("too-rough", s.Path, "The counts often change more than threefold in a year, which one steady trend describes poorly. Check them for a slip, or for a change of method.")
	}
	var unsettled float64
	for _, f := range p.fits {
		if !f.converged {
			unsettled += f.weight
		}
	}
	if unsettled > mostUnsettled {
		warnings.Caution("unconverged", s.Path, "The fit did not settle, so it is only rough. Check that the removals and releases are of the same individuals as are counted.")
	}
	if e.Next[1] == 0 {
		warnings.Caution("none-left", s.Path, "The last removals may have left none.")
	}
}

func (s *series) warnOfSuspects(e Estimate, warnings *report.Warnings) {
	for i, row := range s.rows {
		if slices.Contains(e.Suspects, row.Year) {
			warnings.Caution("odd-count", s.place(i, "count"), "The count of %s in %d is far out of line with the rest, and may sway the whole answer. Keep it, correct it, or leave it out.",
				report.Whole(*row.Count), row.Year)
		}
	}
}

// warnOfOtherAccounts says when the counts favour one that the model does not follow.
func (s *series) warnOfOtherAccounts(e Estimate, warnings *report.Warnings) {
	if c := e.Changed; c != nil {
		way := "improved"
		if c.After < c.Before {
			way = "worsened"
		}
		warnings.Caution("growth-changed", s.Path, "Growth %s in about %d, from %s to %s. The model blends the two. To plan from the present rate, fit only the years since then.",
			way, c.Year, yearlyWords(c.Before), yearlyWords(c.After))
	}
	if e.Capacity == nil && e.Crowded > 0.5 && s.counts() >= enoughCounts {
		warnings.Caution("crowded", s.Path, "Growth seems to have slowed as numbers rose, but the model has one steady rate. If they are crowded, it understates the rebound after a cull. Fit a capacity to see how much that matters.")
	}
}

func yearlyWords(growth float64) string {
	percent := report.Number(report.Figures(100*math.Abs(growth-1), 2))
	if growth < 1 {
		return "a fall of " + percent + "% a year"
	}
	return "a rise of " + percent + "% a year"
}
