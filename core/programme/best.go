package programme

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/evidence"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// alreadySteady is the share of the money that a programme may spend differently from the steady one, and still be it.
const alreadySteady = 1e-3

// Request gives a budget, a target, or both.
type Request struct {
	Setting
	Budget *model.Budget `json:"budget,omitempty"`
	// Target asks for the least present cost that keeps the count at or beyond it. Without it, the final count is taken
	// as far toward the model's goal as the budget allows.
	Target   *model.Target      `json:"target,omitempty"`
	Progress func(done float64) `json:"-"`
}

// Result is the best programme that was found. If the target is out of reach, it is the one that comes nearest.
type Result struct {
	Plan
	NoAction Path `json:"noAction"`
	// Guarantee is "exact" if no schedule is better, and "searched" if a better one may exist.
	Guarantee string `json:"guarantee" enum:"exact,searched"`
	// Steady is the best programme that keeps each action at one level. It is null if nothing is bought.
	Steady *Steady `json:"steady"`
	// Shortfall is null unless the target is out of reach.
	Shortfall *Shortfall      `json:"shortfall"`
	Warnings  []model.Warning `json:"warnings"`
}

// Steady has one level for each action, which may change once: at the target's year, or else after a first year that
// pays for one-off works and set-up costs.
type Steady struct {
	Plan
	// Same is true if the best programme is already steady, to within a thousandth.
	Same bool `json:"same"`
	// Loss is how much less far toward the goal its final count is, and ExtraCost how much more its present cost is.
	Loss      float64 `json:"loss"`
	ExtraCost float64 `json:"extraCost"`
}

// Best searches for the best schedule.
func Best(request Request) (Result, error) {
	f, err := following.NewForPlanning(request.Setting, request.Budget)
	if err != nil {
		return Result{}, err
	}
	aim, err := aims.New(f, aims.Problem{Target: request.Target})
	if err != nil {
		return Result{}, err
	}
	result := Result{}
	result.NoAction, err = f.Idle()
	if err != nil {
		return Result{}, err
	}
	p := f.Pose(aim.Marks(), aim.Deadline(), work.New(work.Request))
	if request.Target != nil { // at the model's own rates, individuals are not whole
		p.Marks = f.TargetMarks(*request.Target)
	}
	progress := report.Progress(request.Progress)
	steady, best := choosing.AtOwnRates(aim, p, progress.Part(0, 0.8))
	result.Schedule = best.Schedule
	result.Reachable = best.Met
	result.Guarantee = guarantee(best.Exact)
	result.Outcome, err = cautions.Assess(f, dynamics.Plan{Schedule: best.Schedule})
	if err != nil {
		return Result{}, err
	}
	buys := f.Apart(best.Schedule, f.Nothing().Schedule) > 0
	if buys {
		result.Steady = steadiness(f, result.Plan, steady)
	}
	if !best.Met {
		p.Progress = progress.Part(0.8, 1)
		result.Shortfall = evidence.ExplainAtOwnRates(f, p, best, request.Target.By)
	} else if !buys && request.Target != nil {
		f.Model.Warnings.Note("already-met", "target", "The target is met with no action, so nothing need be spent.")
	}
	cautions.OfMassRemoval(f, result.Outcome)
	cautions.OfHistory(f, dynamics.Plan{Schedule: best.Schedule})
	cautions.OfFractions(f, dynamics.Plan{Schedule: best.Schedule})
	aim.Caution(result.Outcome, result.Totals)
	result.Warnings = f.Model.Warnings.List()
	return result, nil
}

func guarantee(exact bool) string {
	if exact {
		return "exact"
	}
	return "searched"
}

func steadiness(f *following.Forecaster, best Plan, found scheduling.Found) *Steady {
	steady := Plan{Schedule: found.Schedule, Reachable: found.Met, Outcome: f.Outcome(dynamics.Plan{Schedule: found.Schedule})}
	return &Steady{steady, f.Apart(best.Schedule, steady.Schedule) <= alreadySteady, f.Model.Goal*(best.Final-steady.Final) + 0, steady.PresentCost - best.PresentCost}
}
