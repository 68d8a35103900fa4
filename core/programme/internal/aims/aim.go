// Package aims describes what a manager wants: a score to raise, and marks to keep with a confidence (a chance constraint).
// Each aim has a file, and a line in the list below. No other code asks which one it has.
package aims

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// Problem is a manager's: an aim, some years and the money.
type Problem struct {
	following.Setting
	following.Trial
	// Aim is the best final count that is assured, the least risk, or the least cost of the target or of offsetting the
	// scenario Under, with the stated confidence. "value" is the best net value for good that keeps any target.
	// If left out it is the target if there is one, and otherwise the count.
	Aim    string        `json:"aim,omitempty" enum:"count,target,risk,offset,value"`
	Budget *model.Budget `json:"budget,omitempty"`
	Target *model.Target `json:"target,omitempty"`
	// Steady allows only steady programmes.
	Steady bool `json:"steady,omitempty"`
	// Adapt allows rules, which act on each step's count. The least cost is then the least mean cost.
	Adapt bool `json:"adapt,omitempty"`
}

// Aim is a description. It does no searching.
type Aim struct {
	Score Score
	// Keep is the marks that must be kept with the stated confidence. It may be empty.
	Keep scoring.Marks
	// Target is the one that Keep stands for, or nil.
	Target *model.Target
	// ForGood judges a plan as if it went on without end. Near then stands in for the marks, if there are none.
	ForGood bool
	Near    scoring.Marks
	// Floor gives the target that the problem needs before its best plan can be offered, or nil. It may be nil itself.
	Floor func(best, idle Result) *model.Target
	// Test says how a plan stands on its score, beside no action. It is nil if only the marks matter.
	Test func(plan, idle following.Futures) Standing
	// Caution warns of what a manager would not expect of a schedule. typical is its count at each step.
	Caution func(plan following.Outcome, typical []float64)
}

var aims = map[string]func(*following.Forecaster, Problem) (Aim, error){
	"count":  newCount,
	"target": newTarget,
	"risk":   newRisk,
	"offset": newOffset,
	"value":  newValue,
}

// New describes a problem's aim.
func New(f *following.Forecaster, problem Problem) (Aim, error) {
	unnamed := "count"
	if problem.Target != nil {
		unnamed = "target"
	}
	create, known := aims[cmp.Or(problem.Aim, unnamed)]
	if !known {
		return Aim{}, report.Errorf(report.Malformed, "aim", "The aim is %s. Use “count”, “target”, “risk”, “offset” or “value”.", report.Quote(problem.Aim))
	}
	return create(f, problem)
}

// Marks are those that a search for a schedule works on: the score's, or if it reads only money, those to keep.
func (a Aim) Marks() scoring.Marks {
	if len(a.Score.Marks) > 0 {
		return a.Score.Marks
	}
	if a.HasMarksToKeep() {
		return a.Keep
	}
	return a.Near
}

// HasMarksToKeep reports whether a plan can miss it.
func (a Aim) HasMarksToKeep() bool { return len(a.Keep) > 0 }

// Deadline is the manager's own date for the marks, or 0.
func (a Aim) Deadline() int {
	if a.Target == nil {
		return 0
	}
	return a.Target.By
}

// Standing is an aim's view of a plan.
type Standing struct {
	// Met is true if it achieves the aim, Needless if no action does, and Slight if it changes too little for any cost.
	Met, Needless, Slight bool
}

// Stand takes whether the plan keeps the marks.
func (a Aim) Stand(keeps bool, plan, idle following.Futures) Standing {
	if a.Test == nil {
		return Standing{Met: keeps, Needless: keeps}
	}
	s := a.Test(plan, idle)
	s.Met = s.Met && keeps
	s.Needless = s.Needless && keeps
	return s
}

// Verdict puts a standing in a word. worth may be nil.
func (s Standing) Verdict(buys bool, costPerHead, worth *float64) string {
	switch {
	case !buys && s.Needless:
		return "needless"
	case !buys:
		return "useless"
	case s.Slight || worth != nil && (costPerHead == nil || *costPerHead > *worth):
		return "poor"
	case !s.Met:
		return "fails"
	}
	return "sound"
}

func needBudget(f *following.Forecaster) error {
	if f.Terms.IsLimited() {
		return nil
	}
	return report.Errorf(report.Missing, "budget", "A programme needs a budget or a target. Give a yearly or a total budget, or a count to reach.")
}
