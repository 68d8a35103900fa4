package programme

import (
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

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

// Plan is a schedule and its outcome.
type Plan struct {
	// Schedule is the units bought, by action and then by step.
	Schedule [][]float64 `json:"schedule"`
	// Reachable is false only if there is a target and the schedule misses it.
	Reachable bool `json:"reachable"`
	Outcome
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

// Shortfall explains a target that is out of reach.
type Shortfall struct {
	// Nearest is the best count that can be reached by the target's year and held.
	Nearest float64 `json:"nearest"`
	// Obstacles are clauses that name what stands in the way.
	Obstacles []string `json:"obstacles"`
	// Needed is the least budget, in the terms of the one given, that would do. It is null if none would.
	Needed *model.Budget `json:"needed"`
}

// Best searches for the best schedule.
func Best(request Request) (Result, error) {
	panic(request)
}
