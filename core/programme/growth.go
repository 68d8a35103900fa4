package programme

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/plan"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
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
	// Lambda is the geometric mean of each step's λ, with the units that are then in force.
	Lambda float64 `json:"lambda"`
	// Index is the forecast total at each step, as a multiple of today's. With no counts it starts from the stable stages.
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

const (
	// clearChance is the gain in the chance of success for which a safer plan replaces the first, if it is also twice its own error.
	clearChance = 0.01
	// lotTrace is the share of a lot's price that is left as a price, so that it still has one.
	lotTrace = 1e-6
)

// grower turns spending on λ into schedules, and follows them.
type grower struct {
	request GrowthRequest
	over    *model.Horizon
	// averaged is the model with each action at its mean strength over the years, and priced its actions as λ prices them.
	averaged model.Model
	priced   []lifecycle.Action
	f        *following.Forecaster
	response *spending.Response
}

// DecideGrowth recommends one plan for long-run growth.
func DecideGrowth(request GrowthRequest) (GrowthDecision, error) {
	g, err := newGrower(request)
	if err != nil {
		return GrowthDecision{}, err
	}
	d := GrowthDecision{Budget: min(g.f.Terms.Total, g.f.Terms.Yearly*lifecycle.Annuity(*g.over, 1)), NoAction: g.Option(nil)}
	lots, point, err := g.allocate(g.averaged, d.Budget)
	if err != nil {
		return GrowthDecision{}, err
	}
	d.GrowthOption = g.Option(point.Spend)
	d.Warnings = point.Warnings
	if request.Samples != nil {
		if err := g.weighDoubt(&d, lots); err != nil {
			return GrowthDecision{}, err
		}
	}
	if err := g.addRunnerUp(&d); err != nil {
		return GrowthDecision{}, err
	}
	d.Verdict = g.verdict(d)
	d.Warnings = g.warnings(d)
	return d, g.f.Trace.Check()
}

func newGrower(request GrowthRequest) (*grower, error) {
	g := &grower{request: request, over: &model.Horizon{Years: request.Years, Discount: request.Discount}}
	source := request.Model
	source.Record = nil
	today, err := eigen.Analyze(eigen.Request{Model: source})
	if err != nil {
		return nil, err
	}
	if request.Budget.Yearly == nil && request.Budget.Total == nil {
		return nil, report.Errorf(report.Missing, "budget", "A plan needs a budget. Give a yearly or a total one.")
	}
	if err := lifecycle.CheckCount(request.Years, 1, following.MostYears, "years", "the number of years"); err != nil {
		return nil, err
	}
	counted := source
	if floats.Sum(source.Population) == 0 {
		counted.Population = slices.Repeat([]float64{following.Vanishing}, len(source.Matrix))
		for stage, share := range today.StableStage {
			counted.Population[stage] += share
		}
	}
	g.f, err = following.New(Setting{Model: counted, Years: request.Years, Discount: request.Discount}, &request.Budget)
	if err != nil {
		return nil, err
	}
	g.response = spending.Respond(g.f.Model.Quiet(), g.f.Model.Actions)
	g.averaged = g.average(source)
	averaged, err := lifecycle.Compile(g.averaged)
	if err != nil {
		return nil, err
	}
	g.priced, err = averaged.Priced(g.over)
	return g, err
}

// average scales each action's effects by the mean strength that its renewals have over the years, after delay and fading.
// A delayed unit is still held when the next is bought, so they share the cap.
func (g *grower) average(source model.Model) model.Model {
	source.Actions = slices.Clone(source.Actions)
	for a, action := range g.f.Model.Actions {
		strength := 0.0
		given := &source.Actions[a]
		for t := action.Delay; t < g.request.Years; t++ {
			strength += action.Strength((t-action.Delay)%cmp.Or(action.Lasts, g.request.Years)) / float64(g.request.Years)
		}
		if action.Delay == 0 && action.Fade == 0 {
			continue
		}
		given.Delay = 0
		given.Fade = 0
		given.Effects = slices.Clone(given.Effects)
		for e, effect := range given.Effects {
			given.Effects[e].Change = model.Estimate{Low: strength * effect.Change.Low, High: strength * effect.Change.High}
		}
		if action.Lasts > 0 && given.MaxSpend != nil {
			overlap := math.Ceil(float64(action.Held()) / float64(action.Lasts))
			given.MaxSpend = new(action.SetupCost + max(0, action.MaxSpend-action.SetupCost)/overlap)
		}
		if strength == 0 {
			given.Effects = g.request.Model.Actions[a].Effects
			given.MaxSpend = new(0.0)
		}
	}
	return source
}

// allocate keeps to whole units. It gives the model in which each such action is one all-or-nothing lot, with its plan.
func (g *grower) allocate(source model.Model, budget float64) (lots model.Model, best plan.AllocateResult, err error) {
	free, err := plan.Allocate(plan.AllocateRequest{Model: source, Budget: budget, Over: g.over})
	if err != nil || !slices.ContainsFunc(g.priced, func(action lifecycle.Action) bool { return action.Whole }) {
		return source, free, err
	}
	for k, round := range []func(float64) float64{math.Floor, math.Ceil} {
		other := source
		other.Actions = slices.Clone(source.Actions)
		for a, action := range g.priced {
			if action.Whole && !action.Unpriced {
				makeLot(&other.Actions[a], action, max(1, round((free.Spend[a]-action.SetupCost)/action.Cost.Mid()*action.Units)))
			}
		}
		result, err := plan.Allocate(plan.AllocateRequest{Model: other, Budget: budget, Over: g.over})
		if err != nil {
			return source, result, err
		}
		if k == 0 || g.f.Model.Goal*(result.Lambda-best.Lambda) > 0 {
			lots = other
			best = result
		}
	}
	return lots, best, nil
}

// makeLot turns all but a trace of the present cost of some units into a set-up cost.
func makeLot(action *model.Action, priced lifecycle.Action, units float64) {
	if action.MaxSpend != nil {
		units = min(units, math.Floor(max(0, *action.MaxSpend-action.SetupCost)/action.Cost.Mid()+following.Vanishing))
	}
	action.Whole = false
	action.Cost = model.Estimate{Low: lotTrace * priced.Quote, High: lotTrace * priced.Quote}
	action.Upkeep *= lotTrace
	action.SetupCost += (1 - lotTrace) * units * priced.Cost.Mid() / priced.Units
	action.MaxSpend = new(action.SetupCost + units*action.Cost.Low)
}

// weighDoubt adds the chances of success, and takes the safest plan if that is clearly more likely to succeed.
func (g *grower) weighDoubt(d *GrowthDecision, lots model.Model) error {
	request := g.request
	robust, err := uncertainty.RobustPlan(uncertainty.Request{
		Model: lots, Budget: d.Budget, Target: g.target(), Spread: request.Spread, Samples: request.Samples, Seed: request.Seed, Over: g.over,
		Progress: report.Progress(request.Progress).Part(0.2, 0.9),
	})
	if err != nil {
		return err
	}
	if point, idle := robust.PointPlan.Quantiles, robust.NoAction.Quantiles; point[0] < point[2] || idle[0] < idle[2] {
		d.Probability, d.NoAction.Probability = &robust.PointPlan.Probability, &robust.NoAction.Probability
	}
	if robust.Probability-robust.PointPlan.Probability > max(clearChance, 2*robust.GainError) {
		d.First = new(d.GrowthOption)
		d.GrowthOption = g.Option(robust.Spend)
		d.Warnings = robust.Warnings
		d.Probability = &robust.Probability
	}
	return nil
}

func (g *grower) target() float64 { return *cmp.Or(g.request.Target, new(1.0)) }

// Option buys what some spending pays for, but for units that would arrive too late, and follows it through the step.
func (g *grower) Option(spend []float64) GrowthOption {
	efforts := make([]float64, len(g.priced))
	years := g.request.Years
	for a, money := range spend {
		efforts[a] = max(0, money-g.priced[a].SetupCost)
	}
	schedule := dynamics.Renewals(g.priced, efforts, years)
	for a, action := range g.f.Model.Actions {
		clear(schedule[a][max(0, years-action.Delay):])
		for t := 0; action.Whole && t < years; t++ {
			schedule[a][t] = math.Round(schedule[a][t])
		}
	}
	o := g.f.Outcome(dynamics.Plan{Schedule: schedule})
	floats.Scale(1/o.Totals[0], o.Totals)
	return GrowthOption{Schedule: schedule, Spending: o.Spending, Payments: o.Payments, Cost: o.Cost, PresentCost: o.PresentCost, Lambda: g.meanLambda(), Index: o.Totals}
}

// meanLambda is for the plan that was last followed.
func (g *grower) meanLambda() float64 {
	surface := g.response.Surface
	today := g.response.Scenario(surface.Today(), nil)
	values := surface.Today()
	var efforts []float64
	var lambda, logs float64
	for t := range g.request.Years {
		now := g.f.Trace.Deeds(t).InForce
		for a, action := range g.f.Model.Actions {
			now[a] *= action.Cost.Mid()
		}
		if t == 0 || !slices.Equal(now, efforts) {
			efforts = now
			g.response.Values(&today, efforts, values)
			lambda = surface.Relaxed(values)
		}
		logs += math.Log(lambda)
	}
	return math.Exp(logs / float64(g.request.Years))
}

func (g *grower) addRunnerUp(d *GrowthDecision) error {
	if d.Cost == 0 {
		return nil
	}
	lead := floats.MaxIdx(g.f.PresentSpending(g.f.Model.Actions, d.Schedule))
	others := g.averaged
	others.Actions = slices.Clone(others.Actions)
	others.Actions[lead].MaxSpend = new(0.0)
	_, next, err := g.allocate(others, d.Budget)
	if err == nil {
		d.RunnerUp = new(g.Option(next.Spend))
		d.Without = &others.Actions[lead].Name
	}
	return err
}

// verdict wants the forecast to bear λ out: a plan that is to stop a decline must not end with fewer than it started with.
func (g *grower) verdict(d GrowthDecision) string {
	goal := g.f.Model.Goal
	years := g.request.Years
	target := g.target()
	least := goal * min(goal*math.Pow(target, float64(years)), goal)
	s := aims.Standing{
		Met:    goal*(d.Lambda-target) >= -following.NoChange && goal*(d.Index[years]-least) >= -following.TypedDigits*least,
		Slight: !(goal*math.Log(d.Index[years]/d.NoAction.Index[years]) >= aims.SlightGain),
	}
	return s.Verdict(d.Cost > 0, nil, nil)
}

func (g *grower) warnings(d GrowthDecision) []model.Warning {
	warnings := report.Warnings(d.Warnings)
	m := g.f.Model
	step := m.StepName()
	if yearly := g.f.Terms.Yearly; slices.Max(g.f.Terms.Drawn(d.Payments)) > yearly*(1+10*following.TypedDigits) {
		warnings.Caution("uneven", "budget.yearly", "The plan needs %s in its first %s. It keeps to %s a %[2]s only on average; give today's counts to plan each %[2]s within the budget.",
			m.Money(d.Payments[0]), step, m.Money(yearly))
	}
	for _, action := range m.Actions {
		if action.Delay >= g.request.Years {
			warnings.Note("too-late", action.Path+".delay", "%s would not take effect within %s, so it is not bought. Plan for longer to weigh it.", report.Quote(action.Name), report.Count(g.request.Years, step))
		}
	}
	if len(g.request.Model.Record) > 0 {
		warnings.Note("record-ignored", "model.record", "Long-run growth is planned from the start, and leaves out what has been recorded since.")
	}
	return warnings.List()
}
