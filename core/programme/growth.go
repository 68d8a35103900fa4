package programme

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/plan"
	"github.com/lambda-ledger/lambda-ledger/core/uncertainty"
)

// GrowthRequest asks for the best long-run growth that a budget can keep up for some years. It needs no counts.
type GrowthRequest struct {
	Model    model.Model  `json:"model"`
	Years    int          `json:"years"`
	Discount float64      `json:"discount,omitempty"`
	Budget   model.Budget `json:"budget"`
	// Target is the λ that counts as success; 1 if left out.
	Target *float64 `json:"target,omitempty"`
	// Samples, if given, chooses the plan with the best chance of that under the model's ranges, as robustPlan does.
	Samples  *int               `json:"samples,omitempty"`
	Spread   *float64           `json:"spread,omitempty"`
	Seed     *int               `json:"seed,omitempty"`
	Progress func(done float64) `json:"-"`
}

// GrowthOption is a plan that is bought at the start, and again whenever it lapses.
type GrowthOption struct {
	Schedule    [][]float64 `json:"schedule"`
	Spending    [][]float64 `json:"spending"`
	Payments    []float64   `json:"payments"`
	Cost        float64     `json:"cost"`
	PresentCost float64     `json:"presentCost"`
	Lambda      float64     `json:"lambda"`
	// Index is the population at each step as a multiple of today's, at that growth.
	Index []float64 `json:"index"`
	// Probability is the chance of meeting the target. It is null if it was not worked out, or nothing has a range.
	Probability *float64 `json:"probability"`
}

// GrowthDecision is the recommended plan. Its fields are named as a Decision's are.
type GrowthDecision struct {
	GrowthOption
	Verdict  string        `json:"verdict" enum:"sound,useless,fails,poor"`
	NoAction GrowthOption  `json:"noAction"`
	First    *GrowthOption `json:"first"`
	// RunnerUp is the best plan, at the point estimates, without the action that gets the most money, which is Without.
	RunnerUp *GrowthOption `json:"runnerUp"`
	Without  *string       `json:"without"`
	// Budget is the present cost that the limits allow, for other analyses over the same years.
	Budget   float64         `json:"budget"`
	Warnings []model.Warning `json:"warnings"`
}

// grower turns spending on λ into schedules.
type grower struct {
	*lifecycle.Model
	request GrowthRequest
	over    *model.Horizon
	priced  []lifecycle.Action
}

// DecideGrowth recommends one plan for long-run growth.
func DecideGrowth(request GrowthRequest) (GrowthDecision, error) {
	g, budget, err := newGrower(request)
	if err != nil {
		return GrowthDecision{}, err
	}
	progress, target := report.Progress(request.Progress), *cmp.Or(request.Target, new(1.0))
	source, point, err := g.allocate(request.Model, budget)
	if err != nil {
		return GrowthDecision{}, err
	}
	d := GrowthDecision{GrowthOption: g.option(point.Spend, point.Lambda), NoAction: g.option(nil, point.Baseline), Budget: budget}
	warnings, spend := report.Warnings(point.Warnings), point.Spend
	if request.Samples != nil {
		robust, err := uncertainty.RobustPlan(uncertainty.Request{Model: source, Budget: budget, Target: target, Spread: request.Spread, Samples: request.Samples, Seed: request.Seed, Over: g.over, Progress: progress.Part(0.2, 0.9)})
		if err != nil {
			return GrowthDecision{}, err
		}
		if point, idle := robust.PointPlan.Quantiles, robust.NoAction.Quantiles; point[0] < point[2] || idle[0] < idle[2] {
			d.Probability, d.NoAction.Probability = &robust.PointPlan.Probability, &robust.NoAction.Probability
		}
		if robust.Probability-robust.PointPlan.Probability > max(0.01, 2*robust.GainError) {
			safest, err := plan.Assess(plan.AssessRequest{Model: source, Spend: robust.Spend, Over: g.over})
			if err != nil {
				return GrowthDecision{}, err
			}
			d.First, spend, warnings = new(d.GrowthOption), robust.Spend, robust.Warnings
			d.GrowthOption = g.option(spend, safest.Lambda)
			d.Probability = &robust.Probability
		}
	}
	if err := g.addRunnerUp(&d, floats.MaxIdx(spend)); err != nil {
		return GrowthDecision{}, err
	}
	if yearly := request.Budget.Yearly; yearly != nil && slices.Max(d.Payments) > *yearly*(1+1e-6) {
		warnings.Caution("uneven", "budget.yearly", "The plan needs %s in its first %s. It keeps to %s a %[2]s only on average; give today's counts to plan each %[2]s within the budget.",
			g.Money(d.Payments[0]), g.StepName(), g.Money(*yearly))
	}
	switch {
	case d.Cost == 0:
		d.Verdict = "useless"
	case g.Goal*float64(request.Years)*math.Log(d.Lambda/d.NoAction.Lambda) < 0.05:
		d.Verdict = "poor"
	case g.Goal*(d.Lambda-target) < 0:
		d.Verdict = "fails"
	default:
		d.Verdict = "sound"
	}
	d.Warnings = warnings.List()
	return d, nil
}

func newGrower(request GrowthRequest) (g *grower, budget float64, err error) {
	g = &grower{request: request, over: &model.Horizon{Years: request.Years, Discount: request.Discount}}
	if g.Model, err = lifecycle.Compile(request.Model); err != nil {
		return nil, 0, err
	}
	if request.Budget == (model.Budget{}) {
		return nil, 0, report.Errorf(report.Missing, "budget", "A plan needs a budget. Give a yearly or a total one.")
	}
	if err := cmp.Or(lifecycle.CheckCount(request.Years, 1, mostYears, "years", "the number of years"), lifecycle.CheckDiscount(request.Discount, "discount"), checkBudget(request.Budget)); err != nil {
		return nil, 0, err
	}
	none := new(math.Inf(1))
	g.priced, err = g.Priced(g.over)
	return g, min(*cmp.Or(request.Budget.Total, none), *cmp.Or(request.Budget.Yearly, none)*lifecycle.Annuity(*g.over, 1)), err
}

// allocate keeps to whole units. It gives the model in which each such action is one all-or-nothing lot, with its plan.
func (g *grower) allocate(source model.Model, budget float64) (lots model.Model, best plan.AllocateResult, err error) {
	free, err := plan.Allocate(plan.AllocateRequest{Model: source, Budget: budget, Over: g.over})
	if err != nil || !slices.ContainsFunc(g.Actions, func(action lifecycle.Action) bool { return action.Whole }) {
		return source, free, err
	}
	for k, round := range []func(float64) float64{math.Floor, math.Ceil} {
		other := source
		other.Actions = slices.Clone(source.Actions)
		for a, action := range g.priced {
			if action.Whole && !action.Unpriced {
				g.makeLot(&other.Actions[a], action, max(1, round((free.Spend[a]-action.SetupCost)/action.Cost.Mid()*action.Units)))
			}
		}
		result, err := plan.Allocate(plan.AllocateRequest{Model: other, Budget: budget, Over: g.over})
		if err != nil {
			return source, result, err
		}
		if k == 0 || g.Goal*(result.Lambda-best.Lambda) > 0 {
			lots, best = other, result
		}
	}
	return lots, best, nil
}

// makeLot turns all but a trace of the present cost of some units into a set-up cost.
func (g *grower) makeLot(action *model.Action, priced lifecycle.Action, units float64) {
	if action.MaxSpend != nil {
		units = min(units, math.Floor(max(0, *action.MaxSpend-action.SetupCost)/action.Cost.Mid()+1e-9))
	}
	const trace = 1e-6
	action.Cost, action.Upkeep, action.Whole = model.Estimate{Low: trace * priced.Quote, High: trace * priced.Quote}, trace*action.Upkeep, false
	action.SetupCost += (1 - trace) * units * priced.Cost.Mid() / priced.Units
	action.MaxSpend = new(action.SetupCost + units*action.Cost.Low)
}

func (g *grower) option(spend []float64, lambda float64) GrowthOption {
	efforts := make([]float64, len(g.priced))
	for a, money := range spend {
		efforts[a] = max(0, money-g.priced[a].SetupCost)
	}
	years := g.request.Years
	o := GrowthOption{Schedule: dynamics.Renewals(g.priced, efforts, years), Payments: make([]float64, years), Lambda: lambda, PresentCost: floats.Sum(spend)}
	for a, action := range g.Actions {
		for t := 0; action.Whole && t < years; t++ {
			o.Schedule[a][t] = math.Round(o.Schedule[a][t])
		}
		o.Spending = append(o.Spending, dynamics.Payments(action, o.Schedule[a]))
		floats.Add(o.Payments, o.Spending[a])
	}
	for t := range years + 1 {
		o.Index = append(o.Index, min(math.Pow(lambda, float64(t)), dynamics.Countless))
	}
	o.Cost = floats.Sum(o.Payments)
	return o
}

func (g *grower) addRunnerUp(d *GrowthDecision, lead int) error {
	others := g.request.Model
	others.Actions = slices.Clone(others.Actions)
	if others.Actions[lead].MaxSpend = new(0.0); d.Cost == 0 {
		return nil
	}
	_, next, err := g.allocate(others, d.Budget)
	if err == nil {
		d.RunnerUp, d.Without = new(g.option(next.Spend, next.Lambda)), &g.Actions[lead].Name
	}
	return err
}
