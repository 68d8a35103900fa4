package dynamics

import (
	"slices"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// term is a value with the actions in force, and without them.
type term struct{ managed, unmanaged *f.Expr }

// writeRates gives each rate with the actions in force and without them. Crowding multiplies both.
func (s *System) writeRates(base, moved, inForce []*f.Expr, strength float64) (managed, unmanaged []*f.Expr) {
	changes := make([][]*f.Expr, len(s.Actions))
	for a, action := range s.Actions {
		for e, effect := range action.Effects {
			changes[a] = append(changes[a], s.estimate(effect.Change, s.doubt().Changes, a, e))
		}
	}
	unmanaged = slices.Clone(base)
	for k := range base {
		managed = append(managed, s.response.Managed(k, base, inForce, changes))
	}
	for i, rate := range s.inputs.extra {
		k := s.response.Position(rate.Name)
		managed[k] = f.Add(managed[k], f.Variable(s.inputs.nudges+i))
	}
	for _, driver := range s.Drivers() {
		value := f.Variable(s.inputs.step)
		if driver.Group != nil {
			value = s.sum(moved, *driver.Group)
		}
		k := s.response.Position(driver.Name)
		managed[k], unmanaged[k] = value, value
	}
	if strength == 0 {
		return managed, unmanaged
	}
	factor := s.crowdingFactor(s.sum(moved, s.Everyone()), strength)
	for _, rate := range s.Crowding.Rates {
		k := s.response.Position(rate.Name)
		reach := s.response.Reach(k, base)
		for _, rates := range [][]*f.Expr{managed, unmanaged} {
			rates[k] = f.Min(f.Max(f.Multiply(rates[k], factor), reach.Low), reach.High)
		}
	}
	return managed, unmanaged
}

// crowdingFactor is (1 + bx₀)/(1 + bx) for Beverton–Holt, and exp(−b(x − x₀)) for Ricker, where x = (N/K)^θ.
func (s *System) crowdingFactor(total *f.Expr, strength float64) *f.Expr {
	c := s.Crowding
	own := f.Constant(strength * c.Density(c.At))
	pressure := f.Multiply(total, f.Constant(strength/c.Capacity))
	if c.Shape != 1 {
		share := f.Add(f.Multiply(total, f.Constant(1/c.Capacity)), tiny) // so that the power has a slope at 0
		pressure = f.Multiply(f.Constant(strength), f.Power(share, f.Constant(c.Shape)))
	}
	if c.Form == lifecycle.BevertonHolt {
		return f.Divide(f.Add(one, own), f.Add(one, pressure))
	}
	return f.Exp(f.Min(f.Subtract(own, pressure), f.Constant(growth.MostCrowding)))
}

// writeArrivals gives the number of each of the model's arrivals. least is negative if one's formula is.
func (s *System) writeArrivals(managed []*f.Expr) (numbers []*f.Expr, least *f.Expr) {
	box := s.bounds()
	least = zero
	for _, varying := range s.VaryArrivals(s.response.Surface.Rates) {
		number := varying.Substitute(managed)
		if !(varying.Range(box).Low >= 0) {
			least = f.Min(least, number)
			number = f.Max(number, zero)
		}
		numbers = append(numbers, number)
	}
	return numbers, least
}

// bounds are those of each rate that can change.
func (s *System) bounds() (box []f.Interval) {
	for _, rate := range s.response.Surface.Rates {
		box = append(box, f.Interval{Low: rate.Min, High: rate.Max})
	}
	return box
}

// writeFlows lists the flows, and gives each as a formula of the rates. least is negative if a cell's formula has left its meaning.
func (s *System) writeFlows(managed, unmanaged []*f.Expr) (flows []*f.Expr, least *f.Expr) {
	box := s.bounds()
	entries := s.ByAge(s.response.Surface.Rates)
	least = zero
	for _, entry := range entries {
		if !(entry.Whole.Range(box).Low >= 0) {
			least = f.Min(least, entry.Whole.Substitute(managed))
		}
	}
	for len(entries) > 0 {
		count := 1
		for count < len(entries) && entries[count].Cell%s.Ages.Size == entries[0].Cell%s.Ages.Size {
			count++
		}
		flows = append(flows, s.writeColumn(entries[:count], box, managed, unmanaged)...)
		entries = entries[count:]
	}
	return flows, least
}

// writeColumn lists the survival out of one class, and then its births.
func (s *System) writeColumn(entries []lifecycle.Entry, box []f.Interval, managed, unmanaged []*f.Expr) (flows []*f.Expr) {
	list := func(births bool) (terms []term, sum *f.Expr) {
		sum = zero
		for _, entry := range entries {
			part := separate(entry, births, box)
			flow := Flow{entry.Cell / s.Ages.Size, entry.Cell % s.Ages.Size, entry.Origin, births}
			onlyObserved := s.isOnlyObserved(entry, flow)
			if part.IsZero() && !onlyObserved {
				continue
			}
			inYear := s.inYear(flow, onlyObserved)
			terms = append(terms, term{inYear(part.Substitute(managed)), inYear(part.Substitute(unmanaged))})
			s.Flows = append(s.Flows, flow)
			sum = f.Add(sum, part)
		}
		return terms, sum
	}
	survival, total := list(false)
	births, _ := list(true)
	limit := max(1, total.Eval(s.response.Surface.Today()))
	mayOverflow := s.isObserved() || s.varies(lifecycle.Cell, lifecycle.Survival) || total.Range(box).High > limit+lifecycle.Slack
	if s.Fecundity != nil && len(total.Variables()) > 0 && mayOverflow {
		s.capSurvival(survival, births, f.Constant(limit))
	}
	for _, t := range slices.Concat(survival, births) {
		flows = append(flows, t.managed)
	}
	return flows
}

// isOnlyObserved reports whether a flow that is 0 in the model's own matrix was seen in some year.
func (s *System) isOnlyObserved(entry lifecycle.Entry, flow Flow) bool {
	possible := entry.Survives
	if flow.Births {
		possible = entry.Breeds
	}
	return possible && s.part(flow) == 0 && slices.ContainsFunc(s.years.observed, func(p parts) bool { return p.of(flow) > 0 })
}

func (s *System) varies(kinds ...lifecycle.Kind) bool {
	return slices.ContainsFunc(s.response.Surface.Rates, func(rate lifecycle.Rate) bool { return slices.Contains(kinds, rate.Kind) })
}

// separate is one part of an entry. Neither can be negative, and wherever the whole is not they add up to it.
func separate(entry lifecycle.Entry, births bool, box []f.Interval) *f.Expr {
	positive := func(e *f.Expr) *f.Expr {
		if e.Range(box).Low >= 0 {
			return e
		}
		return f.Max(e, zero)
	}
	whole := positive(entry.Whole)
	switch {
	case entry.Fecundity.IsZero() && !births, entry.Survival.IsZero() && births:
		return whole
	case entry.Fecundity.IsZero(), entry.Survival.IsZero():
		return zero
	}
	fecundity := f.Min(positive(entry.Fecundity), whole)
	if births {
		return fecundity
	}
	return f.Subtract(whole, fecundity)
}

// part is today's value of the part of the model's own cell that a flow comes from.
func (s *System) part(flow Flow) float64 {
	if flow.Births {
		return s.Part(lifecycle.Fecundity, flow.Origin)
	}
	return s.Part(lifecycle.Survival, flow.Origin)
}

// inYear scales an observed flow as the model's own has been scaled. If the model has none, the two are added.
func (s *System) inYear(flow Flow, added bool) func(*f.Expr) *f.Expr {
	if !s.isObserved() || !added && s.part(flow) == 0 {
		return func(e *f.Expr) *f.Expr { return e }
	}
	observed := f.Variable(s.observe(flow))
	if added {
		return func(e *f.Expr) *f.Expr { return f.Add(observed, e) }
	}
	return func(e *f.Expr) *f.Expr { return f.Multiply(observed, f.Divide(e, f.Constant(s.part(flow)))) }
}

// capSurvival holds a column's survival to a limit, or to an observed year's own if that is more. The excess comes out
// of what the actions added, so that helping one flow never takes from another. After breeding, births fall with it.
func (s *System) capSurvival(survival, births []term, limit *f.Expr) {
	managed, unmanaged := zero, zero
	for _, t := range survival {
		managed = f.Add(managed, t.managed)
		unmanaged = f.Add(unmanaged, t.unmanaged)
	}
	if s.isObserved() {
		limit = f.Max(limit, unmanaged)
	}
	held := func(sum *f.Expr) *f.Expr { return f.Divide(limit, f.Max(sum, limit)) }
	if len(survival) == 1 {
		survival[0].managed = f.Min(managed, limit)
	} else {
		rises := make([]*f.Expr, len(survival))
		for k, t := range survival {
			rises[k] = f.Max(f.Subtract(t.managed, f.Multiply(t.unmanaged, held(unmanaged))), zero)
		}
		undone := f.Min(f.Divide(f.Subtract(f.Max(managed, limit), limit), f.Add(f.Sum(rises...), tiny)), one)
		for k, t := range survival {
			survival[k].managed = f.Subtract(t.managed, f.Multiply(undone, rises[k]))
		}
	}
	for k, t := range births {
		if s.Census == "after" {
			births[k].managed = f.Max(f.Multiply(t.managed, held(managed)), f.Min(t.managed, f.Multiply(t.unmanaged, held(unmanaged))))
		}
	}
}
