package uncertainty

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

const (
	mostStarts   = 24
	mostGroups   = 8  // of the fitting draws, for each input
	mostSearches = 16 // so that the work does not grow with the number of inputs
	// alike is the sum of two plans' differences, as a share of the budget, within which one stands for both.
	alike = 0.06
)

// group is the fitting draws in which one input lies in one stretch.
type group struct {
	members []int
	// ranked lists the starting plans from the best, and promise is what that gains over the plan made blind.
	ranked  []int
	promise float64
}

// candidates are the plans among which new knowledge may choose. Each group of the fitting draws tries some simple
// plans. Those that gain most by leaving the robust plan then search for their own best, which any group may use.
func (o *odds) candidates(robust []float64, progress report.Progress) [][]float64 {
	starts, simple := o.starts(robust)
	groups := o.groups(starts)
	plans := slices.Clone(starts[:simple])
	for g, group := range groups {
		if g < mostSearches {
			plans = o.withPlan(plans, o.ownPlan(group, starts, simple), alike)
			progress.At(float64(g+1) / mostSearches)
		} else if len(plans) < mostStarts {
			plans = o.withPlan(plans, starts[group.ranked[0]], alike)
		}
	}
	return plans
}

// withPlan adds efforts to plans, unless one of them is within a share of the budget.
func (w *world) withPlan(plans [][]float64, efforts []float64, within float64) [][]float64 {
	if slices.ContainsFunc(plans, func(other []float64) bool { return floats.Distance(other, efforts, 1) <= within*w.budget }) {
		return plans
	}
	return append(plans, efforts)
}

// starts begins with the simple plans: the robust and point plans, and each action first with the robust plan's
// actions taking what it cannot use. The rest are halfway between the robust plan and those.
func (w *world) starts(robust []float64) (plans [][]float64, simple int) {
	plans = w.withPlan([][]float64{robust}, w.pointPlan, 0.01)
	order := make([]int, len(robust))
	floats.ArgsortStable(floats.ScaleTo(make([]float64, len(robust)), -1, robust), order)
	w.Now = w.Scenario(w.Surface.Today(), nil)
	for k, a := range order {
		plans = w.withPlan(plans, w.Fill(w.budget, slices.Concat([]int{a}, order[:k], order[k+1:])), 0.01)
	}
	simple = len(plans)
	for p := 1; p < simple && len(plans) < mostStarts; p++ {
		plans = w.withPlan(plans, w.blend(robust, plans[p]), 0.01)
	}
	return plans, simple
}

// blend spends the mean of what some plans do.
func (w *world) blend(plans ...[]float64) []float64 {
	spend := make([]float64, len(w.Actions))
	for _, plan := range plans {
		floats.AddScaled(spend, 1/float64(len(plans)), w.Spend(plan))
	}
	return w.Efforts(spend)
}

// groups sorts the fitting draws by each input in turn, and lists the groups from the most promising.
func (o *odds) groups(starts [][]float64) []group {
	chances := table(len(o.scenarios), len(starts))
	for k, scenario := range o.scenarios {
		for p, plan := range starts {
			chances[k][p] = o.softened(o.lambda(scenario, plan))
		}
	}
	var groups []group
	count := min(mostGroups, int(math.Cbrt(float64(len(o.scenarios)))))
	for _, values := range o.values {
		order := make([]int, len(values))
		floats.Argsort(slices.Clone(values), order)
		for g := range count {
			next := group{members: part(order, g, count), ranked: make([]int, len(starts))}
			losses := make([]float64, len(starts))
			for _, k := range next.members {
				floats.Sub(losses, chances[k])
			}
			next.promise = losses[0] - floats.Min(losses)
			floats.ArgsortStable(losses, next.ranked)
			groups = append(groups, next)
		}
	}
	sorted.By(groups, func(a, b group) int { return cmp.Compare(b.promise, a.promise) })
	return groups
}

// ownPlan climbs to a group's best chance. It may start from a blend of its best few simple plans, since a climb
// never pays a new set-up cost. Few draws need a softer step than the whole fit's.
func (o *odds) ownPlan(g group, starts [][]float64, simple int) []float64 {
	seeds := [][]float64{starts[g.ranked[0]]}
	var leading [][]float64
	for _, p := range g.ranked {
		if p < simple && len(leading) < 3 {
			leading = append(leading, starts[p])
			if len(leading) > 1 {
				seeds = append(seeds, o.blend(leading...))
			}
		}
	}
	var scenarios []spending.Scenario
	var lambdas []float64
	for _, k := range g.members {
		scenarios = append(scenarios, o.scenarios[k])
		lambdas = append(lambdas, o.lambda(o.scenarios[k], seeds[0]))
	}
	return o.Climb(o.among(scenarios, max(o.width, 0.2*stat.StdDev(lambdas, nil))), o.budget, seeds...).Efforts
}

// among is the odds on a few scenarios, for a rough climb.
func (o *odds) among(scenarios []spending.Scenario, width float64) *odds {
	return &odds{world: o.world, scenarios: scenarios, width: width, tolerance: alike / 20, margins: make([]float64, len(scenarios)), slopes: o.slopes}
}
