package aims

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// These are differences in the log of a count, and of a cost, that the choosing futures cannot tell from none. A cost is
	// less sure, since it is set by a chance.
	closeLogs  = 0.005
	closeCosts = 0.01
	// closeChances is the same for arcsin √chance: two standard errors of 4,000 futures, or 1.3 points at 80%.
	closeChances = 0.016
	// spareGain limits a tie to this share of what the best plan gains over no action, so that weak actions are still told apart.
	spareGain = 0.01
	// Hopeless is a chance too small to steer by, since too few futures keep the marks.
	Hopeless = 0.03
	// negligible is a risk that the futures cannot tell from none.
	negligible = 0.002
	// safeShare is that of the futures which may do worse, where hopeless plans are told apart by how near they come.
	safeShare = 0.2
)

// Result is all that an aim may read of a plan, across some futures.
type Result struct {
	// Cost is the mean present cost, beyond what the record has committed.
	Cost float64
	// CostVaries is true if that differs between futures, as it does under rules.
	CostVaries bool
	// Kept is on the marks to keep, and Scored on the score's own.
	Kept, Scored scoring.Margins
	// Worth and Counts, the mean by step, are those of the plan if it goes on. Only an aim that is for good has them.
	Worth  following.Worth
	Counts []float64
	// Lasting is the margin that it keeps on the marks once it has settled, with the confidence. It is +Inf if there are none.
	Lasting float64
	// Swing is how much more than with no action the count then goes up and down by itself, as a share of it.
	Swing float64
	// Runs is the number of futures.
	Runs int
}

// Score is what a plan should raise.
type Score struct {
	// Marks are those that it reads. There are none if it reads only the money.
	Marks scoring.Marks
	Of    func(Result) float64
	// Tie is the difference that is within sampling error, between the best plan and another. gain is the best's over no action.
	Tie func(best, other Result, gain float64) float64
	// Share is that of the futures which a fit should let do worse on those marks, near a plan. It is nil without marks.
	Share func(near Result) float64
}

// leastCost is the score of the aims that keep some marks for the least money.
var leastCost = Score{
	Of: func(r Result) float64 { return -math.Log(r.Cost + math.SmallestNonzeroFloat64) },
	Tie: func(best, other Result, _ float64) float64 {
		if best.CostVaries && other.CostVaries { // means over the futures have an error of their own
			return 2 * closeCosts
		}
		return closeCosts
	},
}

// Sureness is the chance of keeping some marks, on a scale where 1 is its sampling error. Where that is hopeless, it goes on
// down by how near the plan comes.
func Sureness(margins scoring.Margins) float64 {
	chance := margins.Chance()
	sureness := math.Asin(math.Sqrt(min(max(chance, Hopeless), 1-negligible))) / closeChances
	if chance < Hopeless {
		sureness += nearness(margins, safeShare) / closeLogs
	}
	return sureness
}

// nearness is the assured margin and, where that is level, the typical one.
func nearness(margins scoring.Margins, share float64) float64 {
	return margins.Near(share) + closeLogs*margins.Mean()
}

// FailingShare is the share at which raising the assured margin raises the chance: that of the futures which miss the marks.
func FailingShare(margins scoring.Margins) float64 {
	chance := margins.Chance()
	if chance < Hopeless {
		return safeShare
	}
	return min(max(1-chance, Hopeless), 1-Hopeless)
}
