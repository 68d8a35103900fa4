// Package work limits how much one request may compute.
package work

// Request is the operations that one request may spend on all its searches. That takes about half a minute in a browser.
// Work is counted and not timed, so that an answer does not depend on the machine.
const Request = 4e9

// Following is the operations that it may spend on following plans through the futures that it reports. Unlike a search,
// that cannot be cut short, so a request that needs more is refused.
const Following = 8e9

// laneCost is that of an operation done for many futures together, as a share of one done alone.
const laneCost = 0.35

// Allowance is the operations that are left. A part draws on the whole as well.
type Allowance struct {
	left  float64
	whole *Allowance
}

// New starts with some operations.
func New(operations float64) *Allowance { return &Allowance{left: operations} }

// Part may use up to a share of what is left.
func (a *Allowance) Part(share float64) *Allowance { return &Allowance{share * a.Left(), a} }

// Spend takes some operations from it.
func (a *Allowance) Spend(operations float64) {
	for ; a != nil; a = a.whole {
		a.left -= operations
	}
}

// Left is never below 0.
func (a *Allowance) Left() float64 {
	if a.whole != nil {
		return max(0, min(a.left, a.whole.Left()))
	}
	return max(0, a.left)
}

// IsSpent reports whether nothing is left.
func (a *Allowance) IsSpent() bool { return a.Left() == 0 }

// OfLanes is the cost of doing some operations in each of so many lanes.
func OfLanes(operations, lanes int) float64 {
	return float64(operations) * (1 + laneCost*float64(lanes-1))
}
