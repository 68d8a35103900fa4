package outlook

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// RiskRequest gives each action the whole budget in turn.
type RiskRequest struct {
	Trial
	// Budget is a sum today. A yearly action gets the level payment that it funds, at the start of each step.
	Budget float64 `json:"budget"`
	// Discount is the rate for each step, such as 0.04.
	Discount float64 `json:"discount,omitempty"`
	// Over is the time for which the budget must keep an action going. It stands in for Years and Discount in prices.
	Over *model.Horizon `json:"over,omitempty"`
}

// RiskResult is Baxter's stochastic comparison. Every action meets the same sequences of years.
type RiskResult struct {
	// ExpectedMinimum, Average and Extinction, by the last year, are with no action.
	Average         float64  `json:"average"`
	ExpectedMinimum float64  `json:"expectedMinimum"`
	Extinction      float64  `json:"extinction"`
	Actions         []Relief `json:"actions"`
	// Measure is what the actions are judged on. It is the average total for a pest, or where no action moves the minimum.
	Measure string `json:"measure" enum:"minimum,average"`
	// Best gains the most for its money, and Most the most in all. They are null if none gains any.
	Best *string `json:"best"`
	Most *string `json:"most"`
	Chance
	Warnings []model.Warning `json:"warnings"`
}

// Relief is what one action gains. Gains are positive when they serve the goal.
type Relief struct {
	Name string `json:"name"`
	// Spend is the present value of the money used, and Payment its yearly amount, or 0 for an action paid once.
	Spend   float64 `json:"spend"`
	Payment float64 `json:"payment"`
	// Unspent is the part of the budget that the action cannot use.
	Unspent float64 `json:"unspent"`
	// Minimum is the gain in expected minimum population, Average in the mean total over the years after today, and
	// Extinction in the chance of falling below the threshold.
	Minimum    Gain `json:"minimum"`
	Average    Gain `json:"average"`
	Extinction Gain `json:"extinction"`
}

// Gain is a mean difference between paired runs.
type Gain struct {
	Value         float64 `json:"value"`
	StandardError float64 `json:"standardError"`
	// PerMoney is Value over Spend, or 0 if nothing could be spent.
	PerMoney float64 `json:"perMoney"`
}

func (t *tally) gain(spend float64) Gain {
	if spend == 0 {
		return Gain{}
	}
	return Gain{t.mean + 0, t.standardError(), t.mean/spend + 0}
}

// ending is what one run came to. lost is 1 or 0.
type ending struct{ minimum, average, lost float64 }

func (s *simulation) endings(paths futures.Paths, losses *futures.Tally) []ending {
	endings := make([]ending, paths.Size)
	for run, least := range s.minima(paths) {
		endings[run].minimum = least
		if losses.IsLost(least) {
			endings[run].lost = 1
		}
	}
	for t := 1; t <= s.Years; t++ {
		for run, total := range paths.At(t) {
			endings[run].average += total / float64(s.Years)
		}
	}
	return endings
}

// tallies are those of each part of an ending.
type tallies struct{ minimum, average, lost tally }

func (t *tallies) add(e ending) {
	t.minimum.add(e.minimum)
	t.average.add(e.average)
	t.lost.add(e.lost)
}

// compare follows no action and each course through the same futures. It gives the first, and each course's gains over it.
func (s *simulation) compare(courses []*dynamics.Course) (baseline tallies, gains []tallies, err error) {
	var paths futures.Paths
	idle := s.runner.Idle(0)
	losses := s.runner.NewTally(s.Threshold, 0)
	goal := s.today.Goal
	gains = make([]tallies, len(courses))
	err = s.each(func(f *dynamics.Futures) {
		paths = s.runner.Run(f, idle, paths)
		before := s.endings(paths, losses)
		for _, e := range before {
			baseline.add(e)
		}
		for k, course := range courses {
			paths = s.runner.Run(f, course, paths)
			for run, after := range s.endings(paths, losses) {
				gains[k].add(ending{goal * (after.minimum - before[run].minimum), goal * (after.average - before[run].average), goal * (before[run].lost - after.lost)})
			}
		}
	})
	return baseline, gains, err
}

// Risk compares actions by what they do for the worst moment of each future. A growing population is at its least
// today whatever is done, so a pest is judged on its average total.
func Risk(request RiskRequest) (RiskResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return RiskResult{}, err
	}
	over := *cmp.Or(request.Over, &model.Horizon{Years: request.Years, Discount: request.Discount})
	if err := cmp.Or(checkYears(request.Years), lifecycle.CheckAmount(request.Budget, "budget", "the budget"),
		lifecycle.CheckDiscount(request.Discount, "discount")); err != nil {
		return RiskResult{}, err
	}
	p, err := priced(today, over)
	if err != nil {
		return RiskResult{}, err
	}
	s, err := newSimulation(request.Trial, today)
	if err != nil {
		return RiskResult{}, err
	}
	result := RiskResult{Chance: s.chance()}
	var courses []*dynamics.Course
	for a, action := range p.Actions {
		efforts := p.Fill(request.Budget, []int{a})
		p.Lambda(efforts) // cuts back what would break a limit
		p.WarnOfPlans(request.Model.Population, efforts)
		relief := Relief{Name: action.Name, Spend: p.Spend(efforts)[a]}
		if relief.Spend < request.Budget*(1-1e-8) {
			relief.Unspent = request.Budget - relief.Spend
		}
		if action.Lasts == 1 {
			relief.Payment = efforts[a] * lifecycle.Level(&over) / lifecycle.Annuity(over, 1)
		}
		plan := dynamics.Plan{Schedule: dynamics.Renewals(p.Actions, efforts, over.Years)}
		courses = append(courses, s.runner.System.Follow(plan, dynamics.Unlimited(over.Years), s.Years))
		result.Actions = append(result.Actions, relief)
	}
	baseline, gains, err := s.compare(courses)
	if err != nil {
		return RiskResult{}, err
	}
	result.ExpectedMinimum = baseline.minimum.mean
	result.Average = baseline.average.mean
	result.Extinction = baseline.lost.mean
	for a, gain := range gains {
		relief := &result.Actions[a]
		relief.Minimum = gain.minimum.gain(relief.Spend)
		relief.Average = gain.average.gain(relief.Spend)
		relief.Extinction = gain.lost.gain(relief.Spend)
	}
	result.choose(today, request.Budget)
	if !s.runner.Luck {
		s.runner.System.WarnOfSplit()
	}
	result.Warnings, err = s.warnings()
	return result, err
}

// choose names the winners, and warns if the best buy is a small one.
func (r *RiskResult) choose(today *growth.Today, budget float64) {
	r.Measure = "minimum"
	gain := func(relief Relief) Gain { return relief.Minimum }
	if today.Goal < 0 || !slices.ContainsFunc(r.Actions, func(relief Relief) bool { return relief.Minimum.Value > 1e-9*r.ExpectedMinimum }) {
		r.Measure = "average"
		gain = func(relief Relief) Gain { return relief.Average }
	}
	best := slices.MaxFunc(r.Actions, func(a, b Relief) int { return cmp.Compare(gain(a).PerMoney, gain(b).PerMoney) })
	most := slices.MaxFunc(r.Actions, func(a, b Relief) int { return cmp.Compare(gain(a).Value, gain(b).Value) })
	if gain(best).PerMoney <= 0 {
		today.Warnings.Note("no-useful-action", "model.actions", "None of the actions moves the population toward the goal, so none is best.")
		return
	}
	r.Best, r.Most = &best.Name, &most.Name
	if best.Unspent > 0.01*budget {
		rival := ""
		if most.Name != best.Name {
			rival = " " + report.Quote(most.Name) + " gains more in all."
		}
		today.Warnings.Caution("unspent", "budget", "%s gains the most for what it spends, but it can use only %s, and leaves %s unspent.%s",
			report.Quote(best.Name), today.Money(best.Spend), today.Money(best.Unspent), rival)
	}
}
