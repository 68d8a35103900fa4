package dynamics

import (
	"math"
	"slices"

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

// writeConditions gives each rate before any action: the year's value about the drawn mean, then impacts and catastrophes.
func (s *System) writeConditions() (base []*f.Expr) {
	for _, rate := range s.response.Surface.Rates {
		base = append(base, f.Constant(rate.Value))
	}
	for name, variable := range s.years.byRate {
		base[s.response.Position(name)] = f.Variable(variable)
	}
	d := s.doubt()
	for r, rate := range d.Rates {
		k := s.response.Position(rate.Name)
		mean := s.inputs.draw(&d.Values[r])
		if _, varies := s.years.byRate[rate.Name]; varies {
			mean = recentre(rate, base[k], mean)
		}
		base[k] = mean
	}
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

// striking lists the catastrophes that these futures have.
func (s *System) striking() []lifecycle.Catastrophe {
	if !s.variety.Catastrophes {
		return nil
	}
	return s.Catastrophes
}

// recentre moves a rate's yearly value so that its mean is another, by stretching from the bound that the mean moves
// toward. It therefore stays within its bounds.
func recentre(rate lifecycle.Rate, value, mean *f.Expr) *f.Expr {
	from := func(bound float64) *f.Expr {
		return f.Multiply(f.Subtract(mean, f.Constant(bound)), f.Constant(1/(rate.Value-bound)))
	}
	stretch := from(rate.Min)
	if !math.IsInf(rate.Max, 0) {
		stretch = f.Min(stretch, from(rate.Max))
	}
	return f.Add(mean, f.Multiply(stretch, f.Subtract(value, f.Constant(rate.Value))))
}
