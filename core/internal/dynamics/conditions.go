package dynamics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// inputs says where the step's variables are. The live ones come first: the counts by class, the units as a Course lists
// them, and a nudge to each extra rate. The others are conditions, which no plan can change.
type inputs struct {
	units, nudges, live int
	// strikes has one for each catastrophe, and impacts one for each impact. They are 1 where it acts, and otherwise 0.
	step, strikes, impacts int
	// drifts has one for each of the changing rates: how far its timeline has taken it from its value at step 0.
	drifts   int
	changing []lifecycle.Rate
	// wobble is a normal score.
	wobble int
	// draws are the doubts' values, and drawn the variable of each.
	draws []*float64
	drawn []int
	extra []lifecycle.Rate
	count int
}

func (s *System) layOutInputs(extra []lifecycle.Rate) {
	in := &s.inputs
	in.extra = extra
	in.add(s.Ages.Size)
	in.units = in.add(kindsOfUnit * len(s.Actions))
	in.nudges = in.add(len(extra))
	in.live = in.count
	in.step = in.add(1)
	in.wobble = in.add(1)
	in.strikes = in.add(len(s.Catastrophes))
	in.impacts = in.add(len(s.Impacts))
	in.changing = s.Changing()
	in.drifts = in.add(len(in.changing))
	if d := s.variety.Doubt; d != nil {
		for _, input := range d.Inputs {
			in.draw(input.Value)
		}
	}
}

// add makes room for some variables, and gives the first.
func (in *inputs) add(count int) int {
	in.count += count
	return in.count - count
}

// draw is the variable that holds a doubt's value.
func (in *inputs) draw(value *float64) *f.Expr {
	k := slices.Index(in.draws, value)
	if k < 0 {
		k = len(in.draws)
		in.draws = append(in.draws, value)
		in.drawn = append(in.drawn, in.add(1))
	}
	return f.Variable(in.drawn[k])
}

// Draws lists the values that each future takes from the doubt. They start with those of its inputs.
func (s *System) Draws() []*float64 { return s.inputs.draws }

// estimate is a change as each future draws it, or else its midpoint. drawn is nil without doubt.
func (s *System) estimate(change model.Estimate, drawn [][]float64, owner, position int) *f.Expr {
	if drawn == nil || change.Low == change.High && !s.doubt().IsSet {
		return f.Constant(change.Mid())
	}
	return s.inputs.draw(&drawn[owner][position])
}

// writeConditions gives each rate before any action: the year's value about its mean, then impacts and catastrophes.
func (s *System) writeConditions() []*f.Expr {
	base := s.writeMeans()
	for k, rate := range s.response.Surface.Rates {
		if c, varies := s.years.byRate[rate.Name]; varies {
			base[k] = aboutMean(rate, c, base[k])
		}
	}
	d := s.doubt()
	for i, impact := range s.Impacts {
		for e, effect := range impact.Effects {
			s.response.Shift(base, effect, f.Multiply(f.Variable(s.inputs.impacts+i), s.estimate(effect.Change, d.Harms, i, e)))
		}
	}
	for i, c := range s.striking() {
		for e, effect := range c.Effects {
			s.response.Shift(base, effect, f.Multiply(f.Variable(s.inputs.strikes+i), s.estimate(effect.Change, d.Strikes, i, e)))
		}
	}
	return base
}

// writeMeans gives each rate as its future has drawn it, and as its timeline has moved it since, within its bounds.
func (s *System) writeMeans() (means []*f.Expr) {
	for _, rate := range s.response.Surface.Rates {
		means = append(means, f.Constant(rate.Value))
	}
	d := s.doubt()
	for r, rate := range d.Rates {
		means[s.response.Position(rate.Name)] = s.inputs.draw(&d.Values[r])
	}
	for i, rate := range s.inputs.changing {
		k := s.response.Position(rate.Name)
		drifted := f.Add(means[k], f.Variable(s.inputs.drifts+i))
		means[k] = f.Min(f.Max(drifted, f.Constant(rate.Min)), f.Constant(rate.Max))
	}
	return means
}

// striking lists the catastrophes that these futures have.
func (s *System) striking() []lifecycle.Catastrophe {
	if !s.variety.Catastrophes {
		return nil
	}
	return s.Catastrophes
}

// aboutMean moves a rate's yearly values, which are about its own value, to another mean. They stay within its bounds.
//
// About a drawn mean they are stretched from the bound that the mean moves toward. Along a timeline they keep their spread,
// and shrink only if the furthest would pass a bound.
func aboutMean(rate lifecycle.Rate, years column, mean *f.Expr) *f.Expr {
	value := f.Variable(years.variable)
	if len(mean.Variables()) == 0 {
		return value
	}
	lowest, highest := rate.Min, rate.Max
	if len(rate.OverTime) > 0 {
		lowest, highest = floats.Min(years.values), floats.Max(years.values)
	}
	room := func(bound, furthest float64) *f.Expr {
		return f.Multiply(f.Subtract(mean, f.Constant(bound)), f.Constant(1/(rate.Value-furthest)))
	}
	stretch := room(rate.Min, lowest)
	if !math.IsInf(rate.Max, 0) {
		stretch = f.Min(stretch, room(rate.Max, highest))
	}
	if len(rate.OverTime) > 0 {
		stretch = f.Min(stretch, one)
	}
	return f.Add(mean, f.Multiply(stretch, f.Subtract(value, f.Constant(rate.Value))))
}
