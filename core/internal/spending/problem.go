package spending

import (
	"math"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
)

// exhausted is the number of e-foldings after which a diminishing action has nothing left to give.
const exhausted = 34

// Problem is a set of actions on a model, at the point estimates.
type Problem struct {
	*Response
	Today *growth.Today
	Now   Scenario
	// Caps is the most effort of any use to each action. It may be infinite.
	Caps []float64
	// Scales is the effort over which each action's returns change, or its cap.
	Scales []float64

	order     []int              // of the actions by name, so that their order in the model cannot matter
	reach     []formula.Interval // of each rate, if its bounds did not stop it
	limits    []growth.Limit     // those that spending could break
	check     growth.Checker     // of them
	stretched []float64          // the largest multiple of each action's price that has been warned of
	// Scratch: values, raw and byRate are by rate, and slopes by link.
	values, raw, byRate, slopes []float64
}

// NewProblem refuses diminishing returns that have no bound to approach.
func NewProblem(today *growth.Today, actions []lifecycle.Action) (*Problem, error) {
	p, err := NewLenientProblem(today, actions)
	if err != nil {
		return nil, err
	}
	return p, p.NeedBounds()
}

// NewLenientProblem takes such returns as linear. Its surface also varies any extra rates.
func NewLenientProblem(today *growth.Today, actions []lifecycle.Action, extra ...lifecycle.Rate) (*Problem, error) {
	response, err := NewResponse(today.Model, actions, extra...)
	if err != nil {
		return nil, err
	}
	p := &Problem{Response: response, Today: today, values: response.Surface.Today(), stretched: make([]float64, len(actions))}
	p.raw, p.byRate = make([]float64, len(p.values)), make([]float64, len(p.values))
	p.slopes = make([]float64, p.Links())
	p.Now = p.Scenario(p.values, nil)
	p.Caps, p.Scales = p.Reaches(&p.Now)
	for a := range actions {
		p.order = append(p.order, a)
	}
	sorted.By(p.order, func(a, b int) int { return strings.Compare(actions[a].Name, actions[b].Name) })
	box := make([]formula.Interval, len(p.values))
	for k, into := range p.linksInto {
		span := formula.Interval{Low: p.values[k], High: p.values[k]}
		for _, l := range into {
			if slope := p.Now.slopes[l]; slope != 0 {
				move := slope * p.Caps[p.links[l].action]
				if p.curved(&p.Now, l) {
					move, _ = approach(move, p.gap(&p.Now, l))
				}
				span.Low, span.High = span.Low+min(move, 0), span.High+max(move, 0)
			}
		}
		p.reach = append(p.reach, span)
		box[k] = formula.Interval{Low: max(span.Low, p.Now.Low[k]), High: min(span.High, p.Now.High[k])}
	}
	p.limits = p.Surface.Limits(box)
	p.check = p.Surface.NewChecker(p.limits)
	return p, nil
}

// Open readies the problem for any Scenario that keeps the limits to be put in Now: only the actions' own caps limit
// their efforts. It gives a check of those limits.
func (p *Problem) Open() growth.Checker {
	box := make([]formula.Interval, len(p.values))
	for k, rate := range p.Surface.Rates {
		box[k] = formula.Interval{Low: rate.Min, High: rate.Max}
	}
	all := p.Surface.Limits(box)
	p.limits = slices.DeleteFunc(slices.Clone(all), func(limit growth.Limit) bool {
		return !slices.ContainsFunc(limit.Rates, func(k int) bool { return k < p.moved })
	})
	p.check = p.Surface.NewChecker(p.limits)
	for a, action := range p.Actions {
		p.Caps[a] = max(0, action.MaxSpend-action.SetupCost)
		if p.Scales[a] == 0 {
			p.Scales[a] = p.Caps[a]
		}
	}
	return p.Surface.NewChecker(all)
}

// Slopes fills in ∂λ/∂effort at the efforts last given to Lambda. It reports false where λ has no slope.
func (p *Problem) Slopes(efforts, byEffort []float64) bool {
	ok := p.subgradient(p.raw, p.byRate)
	p.pull(efforts, byEffort)
	return ok
}

// pull turns byRate into a gradient by effort, leaving out rates that have stopped at a bound.
func (p *Problem) pull(efforts, byEffort []float64) {
	p.Unbounded(&p.Now, efforts, p.raw, p.slopes)
	for k, raw := range p.raw {
		if raw != p.values[k] {
			p.byRate[k] = 0
		}
	}
	p.Chain(p.slopes, p.byRate, byEffort)
}

// Reaches gives each action's cap and scale in a scenario.
func (r *Response) Reaches(s *Scenario) (caps, scales []float64) {
	caps = make([]float64, len(r.Actions))
	scales = slices.Repeat([]float64{math.Inf(1)}, len(r.Actions))
	for l, link := range r.links {
		if s.slopes[l] == 0 {
			continue
		}
		full := r.gap(s, l) / s.slopes[l]
		opposed := slices.ContainsFunc(r.linksInto[link.rate], func(other int) bool { return s.slopes[other]*s.slopes[l] < 0 })
		if r.curved(s, l) && full > 0 {
			scales[link.action] = min(scales[link.action], full)
			full *= exhausted
		} else if opposed && !r.curved(s, l) {
			full = math.Inf(1) // it may have another action's effect to undo first
		}
		caps[link.action] = max(caps[link.action], full)
	}
	for a, action := range r.Actions {
		caps[a] = max(0, min(caps[a], action.MaxSpend-action.SetupCost))
		scales[a] = min(scales[a], caps[a])
	}
	return caps, scales
}

// Spend is the money for each action, with the set-up costs of those that are used.
func (r *Response) Spend(efforts []float64) []float64 {
	spend := make([]float64, len(efforts))
	for a, effort := range efforts {
		if effort > 0 {
			spend[a] = min(effort+r.Actions[a].SetupCost, r.Actions[a].MaxSpend)
		}
	}
	return spend
}

// Efforts is what some spending comes to, after set-up costs and within caps.
func (p *Problem) Efforts(spend []float64) []float64 {
	efforts := make([]float64, len(spend))
	for a, money := range spend {
		efforts[a] = min(max(money-p.Actions[a].SetupCost, 0), p.Caps[a])
	}
	return efforts
}

// ReadSpend checks a user's list of sums, and gives its efforts.
func (p *Problem) ReadSpend(spend []float64, path string) ([]float64, error) {
	if len(spend) != len(p.Actions) {
		return nil, report.Errorf(report.Malformed, path, "The spending has %s but the model has %s. Give one for each action.",
			report.Count(len(spend), "sum"), report.Count(len(p.Actions), "action"))
	}
	for a, money := range spend {
		if err := lifecycle.CheckAmount(money, report.Path(path, a), "the spending on "+report.Quote(p.Actions[a].Name)); err != nil {
			return nil, err
		}
	}
	return p.Efforts(spend), nil
}

// Rates is the surface's values at some efforts. It is valid until the next call on p.
func (p *Problem) Rates(efforts []float64) []float64 {
	p.Values(&p.Now, efforts, p.values)
	return p.values
}

// Lambda is λ at some efforts. If they would break a limit, it first cuts them back in place.
func (p *Problem) Lambda(efforts []float64) float64 {
	values := p.Rates(efforts)
	if p.check.Broken(values) >= 0 {
		p.Restrain(efforts)
		values = p.Rates(efforts)
	}
	lambda := p.Surface.Lambda(values)
	if math.IsNaN(lambda) {
		p.cutBack(efforts, nil, func() bool { return !math.IsNaN(p.Surface.Lambda(p.Rates(efforts))) })
		lambda = p.Surface.Lambda(p.Rates(efforts))
	}
	return lambda
}

// broken is the first limit that some efforts break, or −1.
func (p *Problem) broken(efforts []float64) int {
	if len(p.limits) == 0 {
		return -1
	}
	return p.check.Broken(p.Rates(efforts))
}

// Restrain cuts back, in place, the efforts that push a survival past 1 or a cell below 0.
func (p *Problem) Restrain(efforts []float64) {
	for round, i := 0, p.broken(efforts); i >= 0; round, i = round+1, p.broken(efforts) {
		if round > 2*len(p.limits) { // the limits pull against each other
			p.cutBack(efforts, nil, func() bool { return p.broken(efforts) < 0 })
			return
		}
		involved := make([]bool, len(efforts))
		for _, k := range p.limits[i].Rates {
			for _, l := range p.linksInto[k] {
				involved[p.links[l].action] = true
			}
		}
		p.cutBack(efforts, involved, func() bool { return p.limits[i].Holds(p.Rates(efforts)) })
	}
}

// cutBack scales the involved efforts, or all if that is nil, by the largest factor at which they are allowed.
func (p *Problem) cutBack(efforts []float64, involved []bool, allowed func() bool) {
	full := slices.Clone(efforts)
	scale := func(factor float64) bool {
		for a := range efforts {
			if involved == nil || involved[a] {
				efforts[a] = factor * full[a]
			}
		}
		return allowed()
	}
	scale(search.Edge(1e-13, scale, 0, 1))
}

// Efficiencies fills in the change in λ toward the goal per unit of further effort on each action, and returns λ.
// Efforts may be negative. All are NaN where a rate is out of bounds or λ has no slope.
func (r *Response) Efficiencies(s *Scenario, goal float64, efforts, efficiencies []float64) float64 {
	n := len(s.Base)
	scratch := make([]float64, 2*n+len(r.links))
	values := scratch[:n]
	byRate := scratch[n : 2*n]
	slopes := scratch[2*n:]
	r.Unbounded(s, efforts, values, slopes)
	inBounds := true
	for k, value := range values {
		slack := lifecycle.Slack * math.Abs(s.Base[k])
		inBounds = inBounds && value >= s.Low[k]-slack && value <= s.High[k]+slack
	}
	lambda := r.Surface.Lambda(values)
	if !inBounds || math.IsNaN(lambda) || !r.Surface.Gradient(byRate) {
		lambda = math.NaN()
		goal = math.NaN()
	}
	r.Chain(slopes, byRate, efficiencies)
	for a := range efficiencies {
		efficiencies[a] *= goal
	}
	return lambda
}
