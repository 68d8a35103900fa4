package spending

import (
	"math"
	"slices"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// This file writes the response as formulas, for the step, whose rates differ in each year of each future.

// Reach is how a rate can be moved, given every rate's value before any action.
type Reach struct {
	// Low and High are its bounds.
	Low, High *f.Expr
	// actual and scale are as in units.
	actual, scale *f.Expr
}

// Reach takes each rate's value.
func (r *Response) Reach(k int, base []*f.Expr) Reach {
	rate := r.Surface.Rates[k]
	actual := r.Surface.Actual(k)
	reach := Reach{Low: f.Constant(rate.Min), High: f.Constant(rate.Max), actual: base[k], scale: f.Constant(1)}
	if rate.Kind == lifecycle.Parameter {
		return reach
	}
	if !slices.Equal(actual.Variables(), []int{k}) {
		reach.actual = actual.Substitute(base)
		reach.scale = f.Ratio(base[k], reach.actual)
	}
	reach.Low = f.Multiply(reach.Low, reach.scale)
	if !math.IsInf(rate.Max, 0) {
		reach.High = f.Max(f.Multiply(reach.High, reach.scale), base[k])
	}
	return reach
}

// move is what an effect's change adds to the rate's variable.
func (reach Reach) move(effect lifecycle.Effect, change *f.Expr) *f.Expr {
	if effect.Relative {
		change = f.Multiply(change, reach.actual)
	}
	return f.Multiply(change, reach.scale)
}

// Shift changes an effect's rates in place, within their bounds.
func (r *Response) Shift(base []*f.Expr, effect lifecycle.Effect, change *f.Expr) {
	for _, rate := range effect.Rates {
		k := r.Position(rate.Name)
		reach := r.Reach(k, base)
		base[k] = f.Min(f.Max(f.Add(base[k], reach.move(effect, change)), reach.Low), reach.High)
	}
}

// Managed is rate k with some units of each action in force. changes is by action and effect.
func (r *Response) Managed(k int, base, units []*f.Expr, changes [][]*f.Expr) *f.Expr {
	zero := f.Constant(0)
	reach := r.Reach(k, base)
	unbounded := math.IsInf(r.Surface.Rates[k].Max, 0)
	above := f.Subtract(reach.High, base[k])
	below := f.Subtract(base[k], reach.Low)
	straight, up, down := zero, zero, zero
	mayRise, mayFall := false, false
	for _, l := range r.linksInto[k] {
		link := r.links[l]
		perUnit := zero
		for _, e := range link.effects {
			perUnit = f.Add(perUnit, reach.move(r.Actions[link.action].Effects[e], changes[link.action][e]))
		}
		rises, falls := r.directions(link)
		mayRise = mayRise || rises
		mayFall = mayFall || falls
		if link.linear {
			straight = f.Add(straight, f.Multiply(perUnit, units[link.action]))
			continue
		}
		if rises {
			up = f.Add(up, f.Multiply(f.Max(perUnit, zero), units[link.action]))
		}
		if falls {
			down = f.Add(down, f.Multiply(f.Max(f.Negate(perUnit), zero), units[link.action]))
		}
	}
	if !unbounded {
		up = approaching(up, above)
	}
	move := f.Subtract(f.Add(straight, up), approaching(down, below))
	if mayRise && !unbounded {
		move = f.Saturate(move, above)
	}
	if mayFall {
		return f.Subtract(base[k], f.Saturate(f.Negate(move), below))
	}
	return f.Add(base[k], move)
}

// approaching is gap·(1 − exp(−push/gap)), the move that a linear push makes under diminishing returns.
func approaching(push, gap *f.Expr) *f.Expr {
	const least = 1e-100 // so that a rate at its bound does not give 0/0
	scale := f.Negate(f.Add(gap, f.Constant(least)))
	return f.Multiply(scale, f.Expm1(f.Divide(push, scale)))
}

// directions says which ways a link can move its rate, whatever is drawn from its effects' ranges.
func (r *Response) directions(link link) (rises, falls bool) {
	for _, e := range link.effects {
		effect := r.Actions[link.action].Effects[e]
		hasTails := effect.Distribution == "normal" && effect.Change.Low < effect.Change.High
		either := hasTails || effect.Relative && r.Surface.Rates[link.rate].Min < 0
		rises = rises || either || effect.Change.High > 0
		falls = falls || either || effect.Change.Low < 0
	}
	return rises, falls
}
