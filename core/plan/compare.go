package plan

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
)

// flipped is the share of the money that must change hands for two plans to count as different advice.
const flipped = 0.25

// Comparisons set a plan beside the advice that other assumptions give.
type Comparisons struct {
	// ByElasticity spends the same money as elasticity alone would advise. It is null where there are no elasticities.
	ByElasticity *ElasticityPlan `json:"byElasticity"`
	// Flip is the best plan under the other shape of returns, if that moves over a quarter of the money. Otherwise it is null.
	Flip *FlippedPlan `json:"flip"`
	// GridSteps is the guarantee: no split of the money into this many equal parts beats the plan, nor does any small shift.
	GridSteps int `json:"gridSteps"`
}

// ElasticityPlan funds the action with the highest elasticity until it can use no more, then the next.
type ElasticityPlan struct {
	Spend  []float64 `json:"spend"`
	Lambda float64   `json:"lambda"`
	// Waste is the money that a best plan would save while reaching this same λ.
	Waste float64 `json:"waste"`
}

// FlippedPlan is the best plan if every action had the given returns.
type FlippedPlan struct {
	Returns string    `json:"returns" enum:"linear,diminishing"`
	Spend   []float64 `json:"spend"`
	Lambda  float64   `json:"lambda"`
}

type solver func(*spending.Problem, report.Progress) (spending.Plan, bool)

func compare(p *spending.Problem, best spending.Plan, budget float64, progress report.Progress, solve solver) Comparisons {
	c := Comparisons{GridSteps: p.GridSteps(spending.Thorough)}
	if efforts := elasticityPlan(p)(budget); efforts != nil {
		lambda := p.Lambda(efforts)
		c.ByElasticity = &ElasticityPlan{Spend: p.Spend(efforts), Lambda: lambda}
		if best.Score-p.Today.Goal*lambda > 1e-9 {
			same, _ := p.Cheapest(lambda, spending.Quick, nil, best.Efforts)
			c.ByElasticity.Waste = max(0, floats.Sum(c.ByElasticity.Spend)-p.Cost(same))
		}
	} else {
		p.Today.Warnings.Note("no-elasticity-plan", "model.actions", "Elasticity favours none of the actions, so there is no such plan to compare.")
	}
	if len(p.Actions) > 1 && p.Cost(best) > 0 {
		c.Flip = flip(p, best, progress, solve)
	}
	if p.Surface.Tied(p.Lambda(best.Efforts)) && p.Cost(best) > 0 {
		p.Today.Warnings.Caution("plan-splits-cycle", "model.actions", "This plan cuts the life cycle into parts that change at the same rate. "+
			"The search is less exact there, so a slightly better plan may exist.")
	}
	return c
}

// elasticityPlan gives the efforts that elasticity advises for a budget, or nil.
func elasticityPlan(p *spending.Problem) func(budget float64) []float64 {
	quiet := *p.Today.Model // its warnings about single actions belong to the efficiency analysis
	quiet.Warnings = nil
	today := *p.Today
	today.Model = &quiet
	returns, _ := marginal.Returns(&today) // the problem has actions
	var order []int
	for a, r := range returns {
		if r.Elasticity > 0 {
			order = append(order, a)
		}
	}
	sorted.By(order, func(a, b int) int {
		if math.Abs(returns[a].Elasticity-returns[b].Elasticity) < 1e-9 {
			return cmp.Compare(returns[b].Efficiency, returns[a].Efficiency)
		}
		return cmp.Compare(returns[b].Elasticity, returns[a].Elasticity)
	})
	return func(budget float64) []float64 {
		if order == nil {
			return nil
		}
		return p.Fill(budget, order)
	}
}

func flip(p *spending.Problem, best spending.Plan, progress report.Progress, solve solver) *FlippedPlan {
	for _, returns := range []string{"diminishing", "linear"} {
		actions := slices.Clone(p.Actions)
		changed := false
		for a := range actions {
			changed = changed || actions[a].Diminishing != (returns == "diminishing")
			actions[a].Diminishing = returns == "diminishing"
		}
		if !changed {
			continue
		}
		other, _ := spending.NewLenientProblem(p.Today, actions) // the problem has actions
		plan, ok := solve(other, progress)
		if !ok || other.Cost(plan) == 0 {
			continue
		}
		spend, gains := other.Spend(plan.Efforts), p.Spend(best.Efforts)
		floats.Scale(-1/p.Cost(best), gains)
		floats.AddScaled(gains, 1/other.Cost(plan), spend)
		if floats.Norm(gains, 1)/2 > flipped {
			from := floats.MinIdx(gains)
			to := floats.MaxIdx(gains)
			p.Today.Warnings.Caution("advice-flips", "model.actions", "The advice depends on the shape of returns. If they were %s, %s would get %.0f%% of the money "+
				"instead of %.0f%%, mostly at the expense of %s. Check how the price changes as more is done.", returns, report.Quote(actions[to].Name),
				100*spend[to]/other.Cost(plan), 100*p.Spend(best.Efforts)[to]/p.Cost(best), report.Quote(actions[from].Name))
			return &FlippedPlan{returns, spend, p.Today.Goal * plan.Score}
		}
	}
	return nil
}
