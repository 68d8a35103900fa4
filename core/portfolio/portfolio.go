// Package portfolio splits a budget for the best chance of an acceptable return, when each action's marginal
// efficiency is uncertain (Salomon et al. 2013). Returns are taken to add up, and not to depend on the amount spent.
package portfolio

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request gives either Threshold or Confidence.
type Request struct {
	Model model.Model `json:"model"`
	// Threshold is the least acceptable efficiency: change in λ toward the goal per unit of money.
	Threshold *float64 `json:"threshold,omitempty"`
	// Confidence asks instead for the highest threshold that can be met with this probability. 1 is the worst case.
	Confidence *float64 `json:"confidence,omitempty"`
	// Distribution spreads each efficiency over the interval from its ranges; "uniform" if left out.
	Distribution string `json:"distribution,omitempty" enum:"uniform,normal"`
	// Coverage is the probability that a normal gives to an interval of that width; 0.95 if left out.
	Coverage *float64 `json:"coverage,omitempty"`
	// Correlation is between the actions' efficiencies, for the normal only.
	Correlation [][]float64 `json:"correlation,omitempty"`
	// Budget, if given, is the Amount, and the split is checked against the exact λ that it buys.
	Budget *float64 `json:"budget,omitempty"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over *model.Horizon `json:"over,omitempty"`
}

// Result is the best split. Its numbers are null, and its lists empty, where λ has no slope.
type Result struct {
	Lambda    float64  `json:"lambda"`
	Threshold *float64 `json:"threshold"`
	// Shares are the fractions of the budget, by action.
	Shares []float64 `json:"shares" nullable:"true"`
	// ShareRanges are each action's least and greatest share among equally good splits.
	ShareRanges [][2]float64 `json:"shareRanges" nullable:"true"`
	// Probability is the chance that the split meets the threshold.
	Probability *float64 `json:"probability"`
	Actions     []Action `json:"actions"`
	// Curve is the best split at each threshold, from sure to out of reach.
	Curve []Split `json:"curve"`
	// Other is the same threshold under the other distribution.
	Other *Rival `json:"other"`
	// Chebyshev is the split with the best guaranteed chance if only means and variances are trusted.
	Chebyshev *Split `json:"chebyshev"`
	// Check is null unless a budget is given.
	Check *LinearCheck `json:"check"`
	// Amount is the budget, or else a round sum of money, in which to quote efficiencies.
	Amount   float64         `json:"amount"`
	Warnings []model.Warning `json:"warnings"`
}

// Action is one action's uncertain efficiency.
type Action struct {
	Name string `json:"name"`
	// Efficiency is the point estimate, from the midpoints of the ranges.
	Efficiency      float64    `json:"efficiency"`
	EfficiencyRange [2]float64 `json:"efficiencyRange"`
	// Probability is the chance of meeting the threshold with the whole budget on this action.
	Probability float64 `json:"probability"`
}

// Split is the best use of the budget for one threshold.
type Split struct {
	Threshold   float64      `json:"threshold"`
	Shares      []float64    `json:"shares"`
	ShareRanges [][2]float64 `json:"shareRanges"`
	Probability float64      `json:"probability"`
}

// Analyze maximizes P(Σ xᵢRᵢ ≥ threshold) over shares x ≥ 0 that sum to 1.
func Analyze(request Request) (Result, error) {
	today, err := growth.Priced(request.Model, request.Over)
	if err != nil {
		return Result{}, err
	}
	returns, err := marginal.Returns(today)
	if err != nil {
		return Result{}, err
	}
	belief, err := newBelief(request, today.Model, returns)
	if err != nil {
		return Result{}, err
	}
	result := Result{Lambda: today.Lambda, Amount: marginal.Amount(today, returns), Actions: []Action{}, Curve: []Split{}}
	if !slices.ContainsFunc(returns, func(r marginal.Return) bool { return math.IsNaN(r.Efficiency) }) {
		var split Split
		if request.Threshold != nil {
			split = best(belief, *request.Threshold)
		} else {
			split = atConfidence(belief, *request.Confidence)
		}
		result.Threshold = &split.Threshold
		result.Shares = split.Shares
		result.ShareRanges = split.ShareRanges
		result.Probability = &split.Probability
		result.Curve = curve(belief, returns, split.Threshold)
		for a, r := range returns {
			alone := belief.probability(only(a, len(returns)), split.Threshold)
			result.Actions = append(result.Actions, Action{today.Actions[a].Name, r.Efficiency, [2]float64{r.Low, r.High}, alone})
		}
		warn(today, belief, returns, split)
		result.Other = rival(today, request, returns, result)
		result.Chebyshev = chebyshev(belief, split.Threshold)
		if request.Budget != nil && *request.Budget > 0 {
			result.Amount = *request.Budget
			result.Check = checkLinearity(today, request.Model.Population, returns, split.Shares, *request.Budget)
		}
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

func newBelief(request Request, m *lifecycle.Model, returns []marginal.Return) (belief, error) {
	if err := checkAsk(request); err != nil {
		return nil, err
	}
	if err := lifecycle.CheckAmount(*cmp.Or(request.Budget, new(0.0)), "budget", "the budget"); err != nil {
		return nil, err
	}
	coverage := *cmp.Or(request.Coverage, new(0.95))
	if !(coverage > 1e-6 && coverage < 1-1e-12) {
		return nil, report.Errorf(report.OutOfRange, "coverage", "The coverage is %s. Give a probability between 0 and 1, such as 0.95.", report.Number(coverage))
	}
	switch request.Distribution {
	case "normal":
		correlation, err := readCorrelation(request.Correlation, m.Actions)
		return newNormal(returns, coverage, correlation), err
	case "", "uniform":
		if request.Correlation != nil {
			return nil, report.Errorf(report.Malformed, "correlation", "A correlation needs the normal distribution. Choose “normal”, or leave the correlation out.")
		}
		return uniform(returns), nil
	}
	return nil, report.Errorf(report.Malformed, "distribution", "The distribution is %s. Use “uniform” or “normal”.", report.Quote(request.Distribution))
}

func checkAsk(request Request) error {
	switch confidence := request.Confidence; {
	case request.Threshold == nil && confidence == nil:
		return report.Errorf(report.Missing, "threshold", "There is no threshold. Give the least acceptable efficiency, or a confidence.")
	case confidence == nil:
		return lifecycle.CheckNumber(*request.Threshold, "threshold", "the threshold")
	case request.Threshold != nil:
		return report.Errorf(report.Malformed, "confidence", "Both a threshold and a confidence are given. Leave one out: each decides the other.")
	case !(*confidence >= 1e-6 && *confidence <= 1):
		return report.Errorf(report.OutOfRange, "confidence", "The confidence is %s. Give a probability above 0 and up to 1, such as 0.9.", report.Number(*confidence))
	case *confidence == 1 && request.Distribution == "normal":
		return report.Errorf(report.OutOfRange, "confidence", "A normal distribution has no worst case. Lower the confidence, or use the uniform distribution.")
	}
	return nil
}

func warn(today *growth.Today, b belief, returns []marginal.Return, split Split) {
	const realWeight = 0.01
	var certain, wrongSign []string
	worst := 0.0
	priced := len(returns)
	for a, r := range returns {
		if today.Actions[a].Unpriced {
			priced--
		} else if r.Low == r.High {
			certain = append(certain, today.Actions[a].Name)
		} else if weight := 1 - b.probability(only(a, len(returns)), 0); r.Low >= 0 && weight > realWeight {
			wrongSign = append(wrongSign, today.Actions[a].Name)
			worst = max(worst, weight)
		}
	}
	if len(certain) == priced {
		today.Warnings.Caution("no-ranges", "model.actions", "No cost or effect has a range, so there is no risk to spread. Give a low and a high price for each action.")
	} else if len(certain) > 0 {
		today.Warnings.Note("certain-action", "model.actions", "The return of %s is taken as certain, because no range affects it.", report.Names(certain))
	}
	if len(wrongSign) > 0 {
		today.Warnings.Caution("wrong-sign", "distribution", "The normal distribution gives %s up to a %.0f%% chance of doing harm, which the ranges rule out. "+
			"The ranges are too wide or lopsided for a normal; prefer the uniform.", report.Names(wrongSign), 100*worst)
	}
	var lopsided []string
	for a, r := range returns {
		if r.Efficiency > 0 && b.centre(a) > 1.5*r.Efficiency {
			lopsided = append(lopsided, today.Actions[a].Name)
		}
	}
	if len(lopsided) > 0 {
		today.Warnings.Caution("lopsided", "distribution", "The price range of %s is so wide that an even spread of efficiency leans far toward the cheap end, "+
			"and these chances are optimistic. A plan that draws the prices themselves avoids this.", report.Names(lopsided))
	}
	if split.Probability == 0 {
		today.Warnings.Caution("out-of-reach", "threshold", "No split can meet this threshold, so the shares are only those that come closest. Lower the threshold.")
	}
}
