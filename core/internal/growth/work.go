package growth

import "github.com/lambda-ledger/lambda-ledger/core/internal/report"

// mostWork limits the solves of λ in one request times the operations in each. It takes about a minute in a browser.
const mostWork = 2e10

// Shrink is the cure for a request whose only size is the model's.
const Shrink = "Merge some stages, or set the smallest cells to 0"

// Afford refuses a request that would solve λ too often for a model of this size. The cure says what to reduce.
func (t *Today) Afford(solves int, path, cure string) error {
	n := float64(t.Ages.Size)
	if float64(solves)*n*n*(n+30) < mostWork { // even if every cell is in use
		return nil
	}
	if excess := float64(solves) * NewSurface(t.Quiet(), nil).root.work() / mostWork; excess > 1 {
		return report.Errorf(report.TooLarge, path, "This would find λ about %d times for a model of %d stages, which is %.2g times the limit on work. %s.", solves, t.Ages.Size, excess, cure)
	}
	return nil
}
