// Package spending turns money into rates and λ, and searches for the best way to spend it.
//
// An action's effort is what is spent on it beyond its set-up cost.
package spending

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Response says how efforts move rates.
//
// With k the change per unit of money and y the effort, linear actions add Σky to a rate p. Diminishing ones that
// push it toward a bound b add (b − p)(1 − exp(−Σky/(b − p))). The total stops at the bounds.
type Response struct {
	Surface   *growth.Surface
	Actions   []lifecycle.Action
	position  map[string]int
	links     []link
	linksInto [][]int // the links into each rate
	moved     int     // the number of rates, from the first, that have any
}

// link is one action's hold on one rate, through any number of its effects.
type link struct {
	action, rate int
	effects      []int
	linear       bool
}

// Scenario fixes the rates before any spending, and every price and effect.
type Scenario struct {
	// Base, Low and High are by rate, in the units of the surface's variables.
	Base, Low, High []float64
	slopes          []float64 // k, by link
}

// NewResponse is Respond for an analysis that needs actions.
func NewResponse(m *lifecycle.Model, actions []lifecycle.Action, extra ...lifecycle.Rate) (*Response, error) {
	if _, _, err := lifecycle.Targets(actions); err != nil {
		return nil, err
	}
	return Respond(m, actions, extra...), nil
}

// Respond varies the actions' targets, if there are any, and any extra rates.
func Respond(m *lifecycle.Model, actions []lifecycle.Action, extra ...lifecycle.Rate) *Response {
	rates, position, err := lifecycle.Targets(actions)
	if err != nil {
		position = map[string]int{}
	}
	moved := len(rates)
	for _, rate := range extra {
		if _, known := position[rate.Name]; !known {
			position[rate.Name] = len(rates)
			rates = append(rates, rate)
		}
	}
	r := &Response{Surface: growth.NewSurface(m, rates), Actions: actions, position: position, moved: moved, linksInto: make([][]int, len(rates))}
	for a, action := range actions {
		for e, effect := range action.Effects {
			for _, rate := range effect.Rates {
				k := position[rate.Name]
				if into := r.linksInto[k]; len(into) == 0 || r.links[into[len(into)-1]].action != a {
					r.linksInto[k] = append(into, len(r.links))
					r.links = append(r.links, link{action: a, rate: k, linear: !action.Diminishing})
				}
				last := &r.links[r.linksInto[k][len(r.linksInto[k])-1]]
				last.effects = append(last.effects, e)
			}
		}
	}
	return r
}

// NeedBounds refuses diminishing returns that have no bound to approach. An action that also removes individuals may
// have such returns for that alone.
func (r *Response) NeedBounds() error {
	today := r.Scenario(r.Surface.Today(), nil)
	for l, link := range r.links {
		if action := r.Actions[link.action]; action.Diminishing && len(action.Moves) == 0 && !r.curved(&today, l) {
			return report.Errorf(report.Missing, action.Path+".returns",
				"%s has diminishing returns, but %s has no upper bound for it to approach. Make that a named rate with a maximum, or choose linear returns.",
				report.Quote(action.Name), report.Quote(r.Surface.Rates[link.rate].Label))
		}
	}
	return nil
}

// Position is the place of a rate among the surface's.
func (r *Response) Position(name string) int {
	if k, known := r.position[name]; known {
		return k
	}
	return -1
}

// Scenario starts from the given rates. perMoney is an effect's change divided by its action's cost; if nil, the
// point estimates are used.
func (r *Response) Scenario(base []float64, perMoney func(action, effect int) float64) Scenario {
	n := len(base)
	store := make([]float64, 3*n+len(r.links))
	s := Scenario{store[:n], store[n : 2*n], store[2*n : 3*n], store[3*n:]}
	copy(s.Base, base)
	clear(s.slopes)
	for k := range r.Surface.Rates {
		rate := &r.Surface.Rates[k]
		actual, scale := r.units(k, base)
		s.Low[k], s.High[k] = min(rate.Min*scale, base[k]), max(rate.Max*scale, base[k])
		for _, l := range r.linksInto[k] {
			a := r.links[l].action
			for _, e := range r.links[l].effects {
				effect := &r.Actions[a].Effects[e]
				change := effect.Change.Mid() / r.Actions[a].Cost.Mid()
				if perMoney != nil {
					change = perMoney(a, e)
				}
				s.slopes[l] += change * effect.Unit(actual) * scale
			}
		}
	}
	return s
}

// units gives what a rate comes to, and the change in its variable for a change of 1 in that. A cell's or stage's
// variable scales it, so where a parameter has moved it too their units differ.
func (r *Response) units(k int, base []float64) (actual, scale float64) {
	actual = r.Surface.Actual(k).Eval(base)
	if base[k] > 0 && actual > 0 && math.Abs(actual-base[k]) > lifecycle.Slack*actual {
		return actual, base[k] / actual
	}
	return actual, 1
}

// gap is the signed distance from a link's rate to the bound that it is pushed toward.
func (r *Response) gap(s *Scenario, l int) float64 {
	k := r.links[l].rate
	if s.slopes[l] > 0 {
		return s.High[k] - s.Base[k]
	}
	return s.Low[k] - s.Base[k]
}

// curved is false for linear returns, and for diminishing ones with no bound, which tend to linear.
func (r *Response) curved(s *Scenario, l int) bool {
	return !r.links[l].linear && !math.IsInf(r.gap(s, l), 0)
}

// Unbounded fills in the rates that efforts give before they stop at their bounds.
// If slopes is not nil, it is filled with the derivative of each link's rate by its action's effort.
func (r *Response) Unbounded(s *Scenario, efforts, values, slopes []float64) {
	copy(values[r.moved:len(s.Base)], s.Base[r.moved:])
	for k, into := range r.linksInto[:r.moved] {
		if l := into[0]; len(into) == 1 && r.links[l].linear { // the usual case
			values[k] = s.Base[k] + s.slopes[l]*efforts[r.links[l].action]
			if slopes != nil {
				slopes[l] = s.slopes[l]
			}
			continue
		}
		value := s.Base[k]
		up := 0.0
		down := 0.0
		for _, l := range into {
			switch push := s.slopes[l] * efforts[r.links[l].action]; {
			case !r.curved(s, l):
				value += push
			case s.slopes[l] > 0:
				up += push
			default:
				down += push
			}
		}
		rise, leftUp := approach(up, s.High[k]-s.Base[k])
		fall, leftDown := approach(down, s.Low[k]-s.Base[k])
		values[k] = value + rise + fall
		for _, l := range into {
			switch {
			case slopes == nil:
			case !r.curved(s, l):
				slopes[l] = s.slopes[l]
			case s.slopes[l] > 0:
				slopes[l] = s.slopes[l] * leftUp
			default:
				slopes[l] = s.slopes[l] * leftDown
			}
		}
	}
}

// approach is the move that a linear push makes under diminishing returns, and the fraction of the gap that is left.
func approach(push, gap float64) (move, left float64) {
	switch {
	case gap == 0:
		return 0, 0
	case push == 0:
		return 0, 1
	}
	closed := -math.Expm1(-push / gap)
	return gap * closed, 1 - closed
}

// Values fills in the rates that efforts give.
func (r *Response) Values(s *Scenario, efforts, values []float64) {
	r.Unbounded(s, efforts, values, nil)
	for k, value := range values[:r.moved] {
		// A rate that should be exactly 0 matters: the rounding left over would join parts of the life cycle.
		if value-s.Low[k] <= 1e-13*(s.Base[k]-s.Low[k]) {
			value = s.Low[k]
		}
		if value > s.High[k] {
			value = s.High[k]
		}
		values[k] = value
	}
}

// Links is the length that a list of slopes needs.
func (r *Response) Links() int { return len(r.links) }

// Chain turns a gradient by rate into one by effort, with the slopes from Unbounded.
func (r *Response) Chain(slopes, byRate, byEffort []float64) {
	clear(byEffort)
	for l, link := range r.links {
		if slopes[l] != 0 {
			byEffort[link.action] += byRate[link.rate] * slopes[l]
		}
	}
}

// Slope is the change in a rate per unit of an action's first effort.
func (r *Response) Slope(s *Scenario, action, rate int) float64 {
	if l := r.link(action, rate); l >= 0 {
		return s.slopes[l]
	}
	return 0
}

// Effort is what an action alone needs to take a rate that it moves to a value. It is negative for a value on the
// other side of the base.
func (r *Response) Effort(s *Scenario, action, rate int, value float64) float64 {
	l := r.link(action, rate)
	move := value - s.Base[rate]
	if gap := r.gap(s, l); r.curved(s, l) {
		move = -gap * math.Log1p(-move/gap)
	}
	return move / s.slopes[l]
}

func (r *Response) link(action, rate int) int {
	for _, l := range r.linksInto[rate] {
		if r.links[l].action == action {
			return l
		}
	}
	return -1
}
