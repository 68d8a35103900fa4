package outlook

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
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

// annuity is the present value of 1 at the start of each of some steps.
func annuity(discount float64, steps int) float64 {
	if discount == 0 {
		return float64(steps)
	}
	return -math.Expm1(-float64(steps)*math.Log1p(discount)) * (1 + discount) / discount
}

// Risk compares actions by what they do for the worst moment of each future.
func Risk(request RiskRequest) (RiskResult, error) {
	s, err := newSimulator(request.Trial)
	if err != nil {
		return RiskResult{}, err
	}
	if err := lifecycle.CheckAmount(request.Budget, "budget", "the budget"); err != nil {
		return RiskResult{}, err
	}
	if !(request.Discount >= 0 && request.Discount <= 1) {
		return RiskResult{}, report.Errorf(report.OutOfRange, "discount", "The discount rate is %s. Give a fraction from 0 to 1, such as 0.04.", report.Number(request.Discount))
	}
	p, err := spending.NewProblem(s.today, s.today.Actions)
	if err != nil {
		return RiskResult{}, err
	}
	lost := func(least float64) float64 {
		if least < s.Threshold {
			return 1
		}
		return 0
	}
	var result RiskResult
	baseline, most := make([]float64, s.Runs), 0.0
	for number := range baseline {
		baseline[number] = s.run(number, s.climate, 0)
		result.ExpectedMinimum, result.Extinction = result.ExpectedMinimum+baseline[number]/float64(s.Runs), result.Extinction+lost(baseline[number])
		report.Progress(s.Progress).At(float64(number) / float64(s.Runs*(len(p.Actions)+1)))
	}
	result.Extinction /= float64(s.Runs)
	for a, action := range p.Actions {
		factor, relief := 1.0, Relief{Name: action.Name}
		if action.Yearly {
			factor = annuity(request.Discount, s.Years)
		}
		efforts := p.Fill(action.SetupCost+(request.Budget-action.SetupCost)/factor, []int{a})
		if p.Lambda(efforts); efforts[a] > 0 {
			if relief.Spend = action.SetupCost + efforts[a]*factor; action.Yearly {
				relief.Payment = efforts[a]
			}
		}
		managed := s.climate.managed(s.today, p.Surface.Matrix())
		var minimum, extinction tally
		for number, before := range baseline {
			after := s.run(number, managed, action.Delay)
			minimum.add(s.today.Goal * (after - before))
			extinction.add(s.today.Goal * (lost(before) - lost(after)))
			report.Progress(s.Progress).At((float64(a+1) + float64(number)/float64(s.Runs)) / float64(len(p.Actions)+1))
		}
		relief.Minimum, relief.Extinction = minimum.gain(relief.Spend), extinction.gain(relief.Spend)
		if result.Actions = append(result.Actions, relief); relief.Minimum.PerMoney > most {
			result.Best, most = new(action.Name), relief.Minimum.PerMoney
		}
	}
	if result.Best == nil {
		s.today.Warnings.Note("no-useful-action", "model.actions", "No action improves the expected minimum, so none is best.")
	}
	result.Warnings = s.warnings()
	return result, nil
}
