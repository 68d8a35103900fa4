package spending

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// Score is λ, signed so that more is better. It cuts back efforts that break a limit.
func (p *Problem) Score(efforts []float64) float64 { return p.Today.Goal * p.Lambda(efforts) }

// Improve climbs to a local best by the method of multipliers (Hestenes 1969).
// Limits are penalized, and the corner where a rate meets
// its bound is rounded off; the multipliers then remove the error that both introduce.
func (p *Problem) Improve(efforts, caps []float64, total, bar float64, rough bool) bool {
	n := len(p.values)
	l := lagrangian{
		Problem: p, stiffness: 20, onLimits: make([]float64, len(p.limits)), onBounds: make([][2]float64, n),
		rates: make([]float64, n), passed: make([]float64, n), byRate: make([]float64, n), slopes: make([]float64, p.Links()),
	}
	settled := false
	rounds := 12
	steps := 300
	tolerance := 1e-10
	if rough {
		rounds = 3
		steps = 25
		tolerance = 1e-5
	}
	for range rounds {
		stationary := p.Descend(efforts, caps, total, tolerance, steps, l.value, l.gradient)
		unsettled := l.evaluate(efforts, true)
		if unsettled < 10*tolerance {
			settled = stationary
			break
		}
		if !rough && unsettled < 1e-4 && -l.value(efforts) < bar+1e-9 { // further rounds only tighten the limits
			settled = true
			break
		}
		l.stiffness = min(4*l.stiffness, 1e5)
	}
	return settled && (rough || !p.Surface.Tied(p.Surface.Relaxed(l.rates))) // a slope from one side of a ridge proves nothing
}

// Descend minimizes a function of efforts within caps and a total, in variables scaled to each action's own range.
func (p *Problem) Descend(efforts, caps []float64, total, tolerance float64, steps int, value func([]float64) float64, gradient func([]float64) bool) (stationary bool) {
	n := len(efforts)
	scratch := make([]float64, 4*n)
	x := scratch[:n]
	units := scratch[n : 2*n]
	prices := scratch[2*n : 3*n]
	limits := scratch[3*n:]
	for a := range efforts {
		units[a] = total
		if caps[a] > 0 {
			units[a] = min(total, p.Scales[a])
		}
		x[a] = efforts[a] / units[a]
		prices[a] = units[a] / total
		limits[a] = caps[a] / units[a]
	}
	descent := search.Descent{
		Tolerance: tolerance,
		Steps:     steps,
		Project:   func(x []float64) { search.ProjectOnBudget(x, prices, limits, false) },
		Value:     func(x []float64) float64 { return value(floats.MulTo(efforts, x, units)) },
		Gradient: func(_, byEffort []float64) bool {
			ok := gradient(byEffort)
			floats.Mul(byEffort, units)
			return ok
		},
	}
	descent.Minimize(x)
	stationary = steps < 100 || descent.Stationary(x) // a short descent is not asked to settle
	for a := range efforts {
		efforts[a] = min(max(x[a]*units[a], 0), caps[a])
	}
	return stationary
}

type lagrangian struct {
	*Problem
	stiffness float64
	onLimits  []float64    // multipliers
	onBounds  [][2]float64 // multipliers, from 0 to 1, on each rate's low and high bound
	// From the last evaluation. passed is the share of a change in a rate that gets past its bounds.
	rates, passed, byRate, slopes []float64
}

// evaluate sets the rates, with their corners rounded. If update is true it also moves the multipliers, and returns
// how far the answer was from settled.
func (l *lagrangian) evaluate(efforts []float64, update bool) (unsettled float64) {
	l.Unbounded(&l.Now, efforts, l.rates, l.slopes)
	for k, raw := range l.rates {
		l.passed[k] = 1
		for side, bound := range [2]float64{l.Now.Low[k], l.Now.High[k]} {
			sign := float64(2*side - 1)
			farthest := [2]float64{l.reach[k].Low, l.reach[k].High}[side]
			size := max(math.Abs(bound-l.Now.Base[k]), 1e-3*math.Abs(bound), 1e-12)
			if !(sign*(farthest-bound) > lifecycle.Slack*size) {
				continue
			}
			// A smooth max(0, t), whose slope runs from 0 to 1 and is the multiplier at t = 0.
			t := sign * (raw - bound) / size
			old := l.onBounds[k][side]
			slope := min(max(old+l.stiffness*t, 0), 1)
			l.rates[k] -= sign * size * (slope*t - (slope-old)*(slope-old)/2/l.stiffness)
			l.passed[k] -= slope
			if update {
				l.onBounds[k][side] = slope
				unsettled = max(unsettled, math.Abs(slope-old)/l.stiffness)
			}
		}
	}
	for i := 0; update && i < len(l.limits); i++ {
		force := l.force(i)
		unsettled = max(unsettled, math.Abs(force-l.onLimits[i])/l.stiffness)
		l.onLimits[i] = force
	}
	return unsettled
}

func (l *lagrangian) force(limit int) float64 {
	return max(0, l.onLimits[limit]+l.stiffness*l.limits[limit].Excess.Eval(l.rates))
}

func (l *lagrangian) value(efforts []float64) float64 {
	l.evaluate(efforts, false)
	value := -l.Today.Goal * l.Surface.Relaxed(l.rates)
	for i, multiplier := range l.onLimits {
		force := l.force(i)
		value += (force*force - multiplier*multiplier) / 2 / l.stiffness
	}
	return value
}

func (l *lagrangian) gradient(byEffort []float64) bool {
	if !l.Surface.Gradient(l.byRate) {
		return false
	}
	floats.Scale(-l.Today.Goal, l.byRate)
	for i, limit := range l.limits {
		if force := l.force(i); force > 0 {
			addSlopes(l.byRate, limit, force, l.rates)
		}
	}
	floats.Mul(l.byRate, l.passed)
	l.Chain(l.slopes, l.byRate, byEffort)
	return true
}
