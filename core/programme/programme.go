// Package programme plans in animals, years and a yearly budget: what a plan does, and which is best. Its "years" count time steps.
//
// It holds the calls and their names. The work is in internal, one package for each job: following a plan, choosing one,
// the evidence for it, tracking it, and scenarios. docs/architecture.md draws how they fit.
package programme

import (
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/evidence"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/scenarios"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/tracking"
)

// A plan, and what it does.
type (
	// Setting is what is counted, and for how long.
	Setting = following.Setting
	// Trial says what makes futures differ.
	Trial = following.Trial
	// Chance says what did.
	Chance = following.Chance
	// Path is a count at each step.
	Path = following.Path
	// Outcome is what a plan costs and achieves at the model's own rates.
	Outcome = following.Outcome
	// Plan is a schedule and its outcome.
	Plan = following.Plan
	// Futures is what a plan may bring.
	Futures = following.Futures
	// Option is a plan with both.
	Option = following.Option
)

// A decision, and the evidence for it.
type (
	// Problem is a manager's: an aim, some years and the money.
	Problem = aims.Problem
	// Rival is the best plan without an action, or with only one.
	Rival = evidence.Rival
	// Alone is the best plan with only one action.
	Alone = evidence.Alone
	// ActionVerdict says where an action stands.
	ActionVerdict = evidence.ActionVerdict
	// SavingUp is a better plan that a yearly limit hides.
	SavingUp = evidence.SavingUp
	// Undoing is how few arrivals would undo a plan against a pest.
	Undoing = evidence.Undoing
	// Returns is the money of a plan that goes on for good.
	Returns = evidence.Returns
	// Level is where one settles.
	Level = choosing.Level
	// Margins say how wrong its numbers may be before no action is as good.
	Margins = evidence.Margins
	// BreakEven says where an action begins to pay.
	BreakEven = evidence.BreakEven
	// Tip is a value at which the advice changes.
	Tip = evidence.Tip
	// Doubt is what one uncertain number means for the decision.
	Doubt = evidence.Doubt
	// Shortfall explains a target that is out of reach.
	Shortfall = evidence.Shortfall
	// LadderRequest asks what other sizes of budget would achieve.
	LadderRequest = evidence.LadderRequest
	// Ladder has the best plan for each.
	Ladder = evidence.Ladder
	// Rung is one of them.
	Rung = evidence.Rung
	// ToleranceRequest asks how wrong some numbers may be before a plan misses.
	ToleranceRequest = evidence.ToleranceRequest
	// ToleranceResult answers it.
	ToleranceResult = evidence.ToleranceResult
)

// BudgetLadder plans again, briefly, for budgets from a quarter to three times the stated one.
func BudgetLadder(request LadderRequest) (Ladder, error) { return evidence.BudgetLadder(request) }

// Tolerance finds how wrong each number may be, and all of them at once.
func Tolerance(request ToleranceRequest) (ToleranceResult, error) { return evidence.Tolerance(request) }

// A programme that is under way.
type (
	// TrackRequest has a model with a record.
	TrackRequest = tracking.TrackRequest
	// Tracking sets its counts against the forecast.
	Tracking = tracking.Tracking
	// Learned is what they say of a rate.
	Learned = tracking.Learned
	// QuotasRequest gives a plan, to be turned into this step's numbers.
	QuotasRequest = tracking.QuotasRequest
	// Quotas is those numbers.
	Quotas = tracking.Quotas
	// Quota is what is bought at one count.
	Quota = tracking.Quota
	// QuotaChoice gives the odds of one size of purchase.
	QuotaChoice = tracking.QuotaChoice
)

// Track holds a record to the forecast.
func Track(request TrackRequest) (Tracking, error) { return tracking.Track(request) }

// SetQuotas says what a plan asks for now, what it would at other counts, and what other sizes would risk.
func SetQuotas(request QuotasRequest) (Quotas, error) { return tracking.SetQuotas(request) }

// Scenarios.
type (
	// CompareRequest sets the model's scenarios beside no action.
	CompareRequest = scenarios.CompareRequest
	// Comparison has every plan on the same futures.
	Comparison = scenarios.Comparison
	// Compared is one scenario.
	Compared = scenarios.Compared
	// ImpactRequest names a scenario that has effects.
	ImpactRequest = scenarios.ImpactRequest
	// Bearable is the largest impact of its kind that the population can bear.
	Bearable = scenarios.Bearable
)

// Compare follows each scenario. One that is at fault does not stop the others.
func Compare(request CompareRequest) (Comparison, error) { return scenarios.Compare(request) }

// LargestImpact scales a scenario's effects until the population no longer holds its own.
func LargestImpact(request ImpactRequest) (Bearable, error) { return scenarios.LargestImpact(request) }
