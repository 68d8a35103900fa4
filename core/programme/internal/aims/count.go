package aims

import (
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// SlightGain is the share of what no action leaves, or of its risk, below which a gain is too little for any cost.
	SlightGain = 0.05
	// realRelief is a cut in risk that makes a plan worth having, however little it adds to the count.
	realRelief = 0.05
)

// newCount wants the best final count that is assured with the stated confidence.
func newCount(f *following.Forecaster, problem Problem) (Aim, error) {
	share := 1 - problem.StatedConfidence()
	score := Score{
		Marks: f.FinalMarks(),
		Of:    func(r Result) float64 { return nearness(r.Scored, share) },
		Tie:   func(_, _ Result, gain float64) float64 { return min(closeLogs, spareGain*gain) },
		Share: func(Result) float64 { return share },
	}
	caution := func(plan following.Outcome, _ []float64) {
		cautions.OfUnspent(f, plan)
		cautions.OfEndGame(f, plan, f.Setting.Years)
	}
	return Aim{Score: score, Test: testCount, Caution: caution}, needBudget(f)
}

// testCount takes the aim as met if the count more often than not ends nearer the goal than it started.
func testCount(plan, idle following.Futures) Standing {
	isSafer := plan.Risk != nil && *idle.Risk-*plan.Risk >= realRelief
	return Standing{Met: plan.Improves >= 0.5, Slight: plan.Gain < SlightGain*idle.Median[len(idle.Median)-1] && !isSafer}
}
