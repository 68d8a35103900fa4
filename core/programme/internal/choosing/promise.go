package choosing

import (
	"encoding/json"
	"sync/atomic"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
)

// beginningShare is the part of a request's work that finding its first plan again may take.
const beginningShare = 0.15

// keepPromise stops a programme from spending its risk twice.
//
// A plan that is 80% sure at the start is surer than that after each safe year. Deciding again at 80% would trade that for a
// slacker plan, year after year, and far fewer than 80% of programmes would succeed. So the plan that this problem had before
// its record is found again, and what is left of it is proposed. No plan is then enough that is less sure than it is now.
//
// The risk need never be less than one step's share of the whole. Even if every step took that much, the promise would hold.
func (s *Search) keepPromise() {
	if s.f.Now() == 0 || !s.Aim.HasMarksToKeep() || s.isCertain() {
		return
	}
	begun := asBegun(s.Problem, s.depth)
	s.Work.Spend(begun.work)
	if begun.plan == nil { // the problem could not have been posed then, so nothing was promised
		return
	}
	s.source = "as-begun"
	chance := s.propose(*begun.plan).Kept.Chance()
	surest := 1 - (1-s.Reporter.Confidence)/float64(s.f.Steps())
	if promise := min(chance, surest); promise > s.wanted {
		s.Promise = promise
		s.wanted = promise
	}
}

// beginning is the plan that a problem had before its record, and the work that finding it took.
type beginning struct {
	problem string
	plan    *dynamics.Plan
	work    float64
}

// lastBeginning saves time, since every count that is recorded or corrected asks for the same one. It changes no answer: the
// work is charged as if it were done again.
var lastBeginning atomic.Pointer[beginning]

func asBegun(problem aims.Problem, depth Depth) *beginning {
	problem.Model.Record = nil
	problem.Model.Settings = nil
	key, err := json.Marshal([]any{problem, depth.rounds, depth.fits})
	if last := lastBeginning.Load(); err == nil && last != nil && last.problem == string(key) {
		return last
	}
	allowance := work.New(beginningShare * work.Request)
	begun := &beginning{problem: string(key)}
	if s, err := New(problem, depth, allowance); err == nil {
		begun.plan = new(s.Choose(nil).Plan)
	}
	begun.work = beginningShare*work.Request - allowance.Left()
	lastBeginning.Store(begun)
	return begun
}
