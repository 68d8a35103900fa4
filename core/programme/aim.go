package programme

import (
	"cmp"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
)

// aim is what a manager wants. Each has a file, and a line in aims. No other code asks which one it has.
type aim interface {
	// scoredOn is the marks that give each future its score, and that score its slope.
	scoredOn() scoring.Marks
	// deadline is the step from which they hold, where that is a manager's own date, and otherwise 0.
	deadline() int
	// isKept reports whether it is a thing to be kept to with the stated confidence, at the least cost.
	isKept() bool

	// solve is the best schedule at the model's own rates, and fit the best across futures. sketch is fit, quickly, near a
	// plan that has been fitted already.
	solve(p scheduling.Problem, seeds ...dynamics.Schedule) scheduling.Found
	fit(pl *planner, p scheduling.Problem, seeds ...dynamics.Schedule) candidate
	sketch(pl *planner, p scheduling.Problem, near candidate, seeds ...dynamics.Schedule) dynamics.Schedule
	// share is that of the futures which a fit near a candidate should let do worse.
	share(pl *planner, near candidate) float64

	// lead is how far one candidate is ahead of another, on a scale where 1 is just worth a change of plan.
	lead(c, other candidate) float64
	// isEnough reports whether nothing more is wanted than a chance of keeping the marks.
	isEnough(pl *planner, chance float64) bool
	// isAsGood reports whether a much cheaper candidate achieves as much as the best.
	isAsGood(pl *planner, cheaper, best candidate) bool

	// test says how the plan stands, on the futures that it is reported on.
	test(pl *planner, chosen candidate, plan, idle Futures) standing
	// caution warns of what a manager would not expect of a plan. typical is its count at each step.
	caution(f *forecaster, plan Outcome, typical []float64)
}

// standing is an aim's view of a plan.
type standing struct {
	// met is true if it achieves the aim, needless if no action does, and slight if it changes too little for any cost.
	met, needless, slight bool
}

// aims makes each one from a request.
var aims = map[string]func(*forecaster, Problem) (aim, error){
	"count":  newCountAim,
	"target": newTargetAim,
	"risk":   newRiskAim,
	"offset": newOffsetAim,
}

func (f *forecaster) newAim(problem Problem) (aim, error) {
	unnamed := "count"
	if problem.Target != nil {
		unnamed = "target"
	}
	create, known := aims[cmp.Or(problem.Aim, unnamed)]
	if !known {
		return nil, report.Errorf(report.Malformed, "aim", "The aim is %s. Use “count”, “target”, “risk” or “offset”.", report.Quote(problem.Aim))
	}
	return create(f, problem)
}

// verdict puts a standing in a word. worth may be nil.
func (s standing) verdict(buys bool, costPerHead, worth *float64) string {
	switch {
	case !buys && s.needless:
		return "needless"
	case !buys:
		return "useless"
	case s.slight || worth != nil && (costPerHead == nil || *costPerHead > *worth):
		return "poor"
	case !s.met:
		return "fails"
	}
	return "sound"
}

// withinBudget is what the aims share that get as much as a budget buys.
type withinBudget struct {
	marks scoring.Marks
	// final is the marks of the search at the model's own rates.
	final scoring.Marks
}

func newWithinBudget(f *forecaster, marks scoring.Marks) (withinBudget, error) {
	if !f.terms.IsLimited() {
		return withinBudget{}, report.Errorf(report.Missing, "budget", "A programme needs a budget or a target. Give a yearly or a total budget, or a count to reach.")
	}
	return withinBudget{marks, f.finalMarks()}, nil
}

func (a withinBudget) scoredOn() scoring.Marks { return a.marks }
func (withinBudget) deadline() int             { return 0 }
func (withinBudget) isKept() bool              { return false }

func (a withinBudget) solve(p scheduling.Problem, seeds ...dynamics.Schedule) scheduling.Found {
	p.Marks = a.final
	found := p.Furthest(seeds...)
	found.Met = true // there is nothing to miss
	return found
}

func (withinBudget) sketch(pl *planner, p scheduling.Problem, near candidate, seeds ...dynamics.Schedule) dynamics.Schedule {
	return pl.acrossFutures(p, pl.aim.share(pl, near), 0).Furthest(seeds...).Schedule
}
