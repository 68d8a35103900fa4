package outlook

import "github.com/lambda-ledger/lambda-ledger/core/model"

// EquilibriumResult is the level at which a crowded population stays with no action. Its fields are null or empty if
// there is none. Of several, it is the one that today's counts lead to, or else the nearest stable one.
type EquilibriumResult struct {
	Counts []float64 `json:"counts" nullable:"true"`
	Total  *float64  `json:"total"`
	// Stable is true if the population returns after a small disturbance.
	Stable     *bool    `json:"stable"`
	Parameters []Effect `json:"parameters"`
	// Others are any further equilibria, from the least.
	Others   []Level         `json:"others"`
	Warnings []model.Warning `json:"warnings"`
}

// Effect is the elasticity of the total to a rate, with the strength of crowding held fixed.
type Effect struct {
	Name       string   `json:"name"`
	Label      string   `json:"label"`
	Elasticity *float64 `json:"elasticity"`
}

// Level is one equilibrium.
type Level struct {
	Total  float64 `json:"total"`
	Stable bool    `json:"stable"`
}

// Equilibrium finds the counts that one step leaves unchanged.
func Equilibrium(request Request) (EquilibriumResult, error) {
	panic(request)
}
