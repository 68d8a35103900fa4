package dynamics

import (
	"slices"

	f "github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

var (
	zero, one = f.Constant(0), f.Constant(1)
	// tiny keeps 0/0 from a ratio whose top vanishes with its bottom.
	tiny = f.Constant(1e-100)
)

// layout says where each run of variables starts in the rates' program. The first four are by rate: its value after
// spending, its value before, and its bounds. counts is by class, and observed by flow.
type layout struct{ pushed, base, low, high, counts, step, observed int }

// term is a flow's value with the actions in force, and without them.
type term struct{ managed, unmanaged *f.Expr }

// compileRates writes each flow as a formula of the year and the actions. The last output is the least cell, which is
// negative if a formula has left its meaning.
func (s *System) compileRates(observed []parts, strength float64) {
	rates, today := s.response.Surface.Rates, s.response.Surface.Today()
	r, box := len(rates), make([]f.Interval, len(rates))
	s.inputs = layout{0, r, 2 * r, 3 * r, 4 * r, 4*r + s.Ages.Size, 4*r + s.Ages.Size + 1}
	for k, rate := range rates {
		box[k] = f.Interval{Low: rate.Min, High: rate.Max}
	}
	managed, unmanaged := s.currentRates(strength)
	var outputs []*f.Expr
	least, entries := zero, s.ByAge(rates)
	for len(entries) > 0 {
		column, count := entries[0].Cell%s.Ages.Size, 1
		for count < len(entries) && entries[count].Cell%s.Ages.Size == column {
			count++
		}
		var terms [2][]term
		survival := zero
		for kind, births := range []bool{false, true} {
			for _, entry := range entries[:count] {
				part, flow := separate(entry, births, box), Flow{entry.Cell / s.Ages.Size, column, entry.Origin, births}
				seen := [2]bool{entry.Survives, entry.Breeds}[kind] && s.part(flow) == 0 && slices.ContainsFunc(observed, func(p parts) bool { return p.of(flow) > 0 })
				if part.IsZero() && !seen {
					continue
				}
				if !births {
					survival = f.Add(survival, part)
				}
				inYear := s.inYear(flow, seen)
				terms[kind], s.Flows = append(terms[kind], term{inYear(part.Substitute(managed)), inYear(part.Substitute(unmanaged))}), append(s.Flows, flow)
			}
		}
		for _, entry := range entries[:count] {
			if !(entry.Whole.Range(box).Low >= 0) {
				least = f.Min(least, entry.Whole.Substitute(managed))
			}
		}
		limit := max(1, survival.Eval(today))
		if s.Fecundity != nil && len(survival.Variables()) > 0 && (s.observed || s.varies(lifecycle.Cell, lifecycle.Survival) || survival.Range(box).High > limit+lifecycle.Slack) {
			s.capSurvival(terms[0], terms[1], f.Constant(limit))
		}
		for _, t := range slices.Concat(terms[0], terms[1]) {
			outputs = append(outputs, t.managed)
		}
		entries = entries[count:]
	}
	variables := s.inputs.observed
	if s.observed {
		variables += len(s.Flows)
	}
	s.rates = f.Compile(variables, append(outputs, least))
}

// currentRates writes each rate with the actions in force and without them. Crowding multiplies both.
func (s *System) currentRates(strength float64) (managed, unmanaged []*f.Expr) {
	in := s.inputs
	targets, _, _ := lifecycle.Targets(s.Actions) // with no actions there are none
	for k := range s.response.Surface.Rates {
		value, base := f.Variable(in.pushed+k), f.Variable(in.base+k)
		if k < len(targets) { // the response lists them first
			rise := f.Saturate(f.Subtract(value, base), f.Subtract(f.Variable(in.high+k), base))
			value = f.Subtract(base, f.Saturate(f.Subtract(zero, rise), f.Subtract(base, f.Variable(in.low+k))))
		}
		managed, unmanaged = append(managed, value), append(unmanaged, base)
	}
	for _, driver := range s.Drivers() {
		k := s.response.Position(driver.Name)
		if managed[k] = f.Variable(in.step); driver.Group != nil {
			managed[k] = s.total(in.counts, *driver.Group)
		}
		unmanaged[k] = managed[k]
	}
	if strength == 0 {
		return managed, unmanaged
	}
	total, today, b := s.total(in.counts, s.Everyone()), f.Constant(s.Count(s.Everyone())), f.Constant(strength)
	factor := f.Exp(f.Min(f.Multiply(b, f.Subtract(today, total)), f.Constant(100)))
	if s.Crowding.Form == lifecycle.BevertonHolt {
		factor = f.Divide(f.Add(one, f.Multiply(b, today)), f.Add(one, f.Multiply(b, total)))
	}
	for _, rate := range s.Crowding.Rates {
		k := s.response.Position(rate.Name)
		for _, rates := range [][]*f.Expr{managed, unmanaged} {
			rates[k] = f.Min(f.Max(f.Multiply(rates[k], factor), f.Variable(in.low+k)), f.Variable(in.high+k))
		}
	}
	return managed, unmanaged
}

// total sums a group's classes, whose variables begin at start.
func (s *System) total(start int, group lifecycle.Group) *f.Expr {
	sum := zero
	for class, end := s.Ages.Classes(group); class < end; class++ {
		sum = f.Add(sum, f.Variable(start+class))
	}
	return sum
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
// It serves the next flow to be listed.
func (s *System) inYear(flow Flow, added bool) func(*f.Expr) *f.Expr {
	observed := f.Variable(s.inputs.observed + len(s.Flows))
	return func(e *f.Expr) *f.Expr {
		switch {
		case s.observed && added:
			return f.Add(observed, e)
		case s.observed && s.part(flow) > 0:
			return f.Multiply(observed, f.Divide(e, f.Constant(s.part(flow))))
		}
		return e
	}
}

// capSurvival holds a column's survival to a limit, or to an observed year's own if that is more. The excess comes out
// of what the actions added, so that helping one flow never takes from another. After breeding, births fall with it.
func (s *System) capSurvival(survival, births []term, limit *f.Expr) {
	managed, unmanaged := zero, zero
	for _, t := range survival {
		managed, unmanaged = f.Add(managed, t.managed), f.Add(unmanaged, t.unmanaged)
	}
	if s.observed {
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
