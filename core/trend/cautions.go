package trend

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// enoughCounts is the shortest series whose intervals have been tested.
	enoughCounts = 6
	// sureOfBend is the chance, on one side, at which growth is said to have changed.
	sureOfBend = 0.975
	// tooSmooth is a yearly scatter below that of any real counts.
	tooSmooth = 0.005
	// tooRough is a scatter at which a count is commonly three times the last, or a third of it.
	tooRough = 1
	// mostUnsettled is the share of the posterior that may rest on searches that did not converge.
	mostUnsettled = 0.05
)

func (s *series) warnOfFit(e Estimate, p posterior, warnings *report.Warnings) {
	if s.first > 0 && slices.ContainsFunc(s.rows[:s.first], func(row model.CountRow) bool { return row.Count != nil }) {
		warnings.Note("zero-start", s.path, "A count of 0 cannot be fitted, so the fit starts in %d.", s.rows[s.first].Year)
	}
	if s.counts() < enoughCounts {
		warnings.Caution("short-series", s.path, "A series of %d counts is too short to rely on. It says little about how good and bad years differ, "+
			"and one more count could change the trend.", s.counts())
	} else {
		s.warnOfBend(e, p, warnings)
	}
	switch scatter := math.Hypot(e.Variation, math.Sqrt2*e.CountError); {
	case scatter < tooSmooth:
		warnings.Caution("too-smooth", s.path, "These numbers run more smoothly than real counts do. If they were worked out and not counted, the trend is less sure than this says.")
	case scatter > tooRough:
		warnings.Caution("too-rough", s.path, "The counts often change more than threefold in a year, which one steady trend describes poorly. Check them for a slip, or for a change of method.")
	}
	var unsettled float64
	for _, f := range p {
		if !f.converged {
			unsettled += f.weight
		}
	}
	if unsettled > mostUnsettled {
		warnings.Caution("unconverged", s.path, "The fit did not settle, so it is only rough. Check that the removals and releases are of the same individuals as are counted.")
	}
	if e.Next[1] == 0 {
		warnings.Caution("none-left", s.path, "The last removals may have left none.")
	}
}

// warnOfBend asks whether r has drifted over the years. Setting growth against the counts themselves would find crowding
// in any series with errors, since a count that is too high is followed by a fall.
func (s *series) warnOfBend(e Estimate, p posterior, warnings *report.Warnings) {
	bend := p.mixture(func(f *fit) normal { return f.bend })
	// Allowing a bend multiplies each fit's likelihood by sd · exp(z²/2).
	for i, part := range bend.parts {
		z := part.mean / part.sd
		bend.weights[i] = math.Log(bend.weights[i]*part.sd) + z*z/2
	}
	most := slices.Max(bend.weights)
	for i := range bend.weights {
		bend.weights[i] = math.Exp(bend.weights[i] - most)
	}
	slowing := bend.below(0) / bend.below(math.Inf(1))
	rose := e.Estimates[s.first+len(s.points)-1] > e.Estimates[s.first]
	const cure = "To plan from the present rate, keep only the later years"
	switch {
	case slowing > sureOfBend && rose:
		warnings.Caution("crowded", s.path, "Growth has slowed as numbers rose, as if crowded. One steady rate then overstates growth at today's numbers, "+
			"and understates the rebound after a cull. %s, or add crowding to the model.", cure)
	case slowing > sureOfBend:
		warnings.Caution("growth-changed", s.path, "Growth has worsened over the series, so one steady rate overstates it today. %s.", cure)
	case slowing < 1-sureOfBend && !rose:
		warnings.Caution("crowded", s.path, "Growth has improved as numbers fell, as if they had been crowded. One steady rate then understates growth at today's numbers. "+
			"%s, or add crowding to the model.", cure)
	case slowing < 1-sureOfBend:
		warnings.Caution("growth-changed", s.path, "Growth has improved over the series, so one steady rate understates it today. %s.", cure)
	}
}
