package scheduling

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// form is a linear function: a weight for each slot's variable, and then a constant.
type form []float64

func (f form) at(x []float64) float64 { return floats.Dot(f[:len(x)], x) + f[len(x)] }

// forms hold the counts as linear functions, for a model whose actions only release and remove.
//
// A slot's variable is usually the units that it buys. In a population that grows, one animal more today is then λᵗ more
// later, and over decades those weights outrun the digits of a number. An anchored slot has instead, as its variable, the
// animals that it leaves. Nothing before it then bears on what follows, so the weights stay small.
type forms struct {
	// totals is by step. purchases is by slot.
	totals, purchases []form
	// stocks are what is left of a class after each step's removals. Asking for more than there is can never help.
	stocks  []form
	anchors []anchor
}

// anchor is a slot that removes from a class at a step, so many with each unit.
type anchor struct {
	slot, step, class int
	size              float64
}

// isLinear needs rates that no count or action moves, and each removal or release to take so many from one class.
func (s *searcher) isLinear() bool {
	system := s.Trace.System()
	isPlain := func(moves []lifecycle.Move) bool {
		removals := 0
		for _, move := range moves {
			if from, to := system.Ages.Classes(move.Group); to > from+1 || move.ByEffort() {
				return false
			}
			if move.Removes() {
				removals++
			}
		}
		return removals <= 1
	}
	for _, action := range s.actions {
		if len(action.Effects) > 0 || action.Whole || !isPlain(action.Moves) {
			return false
		}
	}
	return system.Crowding == nil && s.Assurance == nil &&
		!slices.ContainsFunc(system.Impacts, func(impact lifecycle.Impact) bool { return !isPlain(impact.Moves) }) &&
		!slices.ContainsFunc(system.Drivers(), func(driver lifecycle.Driver) bool { return driver.Group != nil })
}

// strength is how many times over a unit bought at a step makes a move at another.
func (s *searcher) strength(action *lifecycle.Action, move lifecycle.Move, bought, t int) float64 {
	from, to := dynamics.Acts(action, bought, s.Terms.Paid, s.Trace.Steps())
	if t < from || t >= to || t > from && !move.Repeats {
		return 0
	}
	return action.Strength(t - from)
}

// formWriter follows the forms of each class's count through the steps.
type formWriter struct {
	s        *searcher
	forms    *forms
	counts   []form
	recorded dynamics.Schedule
}

// writeForms follows one unit of each variable through the flows of the trace's last run, which must have bought nothing.
func (s *searcher) writeForms(anchored bool) *forms {
	system := s.Trace.System()
	n := len(s.slots)
	w := formWriter{s: s, forms: &forms{}, recorded: system.Recorded(s.Terms.Paid)}
	for i := range n {
		w.forms.purchases = append(w.forms.purchases, w.variable(i))
	}
	for _, count := range s.Trace.Counts(system.Now()) {
		w.counts = append(w.counts, append(make(form, n, n+1), count))
	}
	for t := range system.Now() {
		w.forms.totals = append(w.forms.totals, append(make(form, n, n+1), s.Trace.Totals[t]))
	}
	for t := system.Now(); t < s.Trace.Steps(); t++ {
		w.count()
		w.remove(t, anchored)
		w.move(t, false, nil)
		next := dynamics.NewSchedule(len(w.counts), n+1)
		for k, rate := range s.Trace.Rates(t) {
			floats.AddScaled(next[system.Flows[k].Row], rate, w.counts[system.Flows[k].Column])
		}
		for class, arrived := range s.Trace.Arrived(t) {
			next[class][n] += arrived
			w.counts[class] = next[class]
		}
	}
	w.count()
	return w.forms
}

func (w formWriter) variable(i int) form {
	f := make(form, len(w.s.slots)+1)
	f[i] = 1
	return f
}

func (w formWriter) count() {
	total := make(form, len(w.s.slots)+1)
	for class, end := w.s.Trace.System().Ages.Classes(w.s.Trace.Group()); class < end; class++ {
		floats.Add(total, w.counts[class])
	}
	w.forms.totals = append(w.forms.totals, total)
}

// remove makes a step's removals, with each anchor's last: it takes whatever is there, less its variable.
func (w formWriter) remove(t int, anchored bool) {
	var anchors []anchor
	if anchored {
		anchors = w.anchorsAt(t)
	}
	classes := w.move(t, true, anchors)
	for _, a := range anchors {
		left := w.variable(a.slot)
		floats.Scale(a.size, left)
		floats.SubTo(w.forms.purchases[a.slot], w.counts[a.class], left)
		floats.Scale(1/a.size, w.forms.purchases[a.slot])
		w.counts[a.class] = left
	}
	for _, class := range classes {
		if !slices.ContainsFunc(anchors, func(a anchor) bool { return a.class == class }) {
			w.forms.stocks = append(w.forms.stocks, slices.Clone(w.counts[class]))
		}
	}
	w.forms.anchors = append(w.forms.anchors, anchors...)
}

// anchorsAt picks, for each class, the slot that removes from it most cheaply at this step and at no other.
func (w formWriter) anchorsAt(t int) (anchors []anchor) {
	s := w.s
	for i, slot := range s.slots {
		action := &s.actions[slot.action]
		for _, move := range action.Moves {
			if !move.Removes() || action.Endures() || len(slot.steps) > 1 || slot.most == 0 || s.strength(action, move, slot.steps[0], t) == 0 {
				continue
			}
			a := anchor{i, t, s.Trace.System().Ages.First[move.First], -move.Change.Mid()}
			k := slices.IndexFunc(anchors, func(other anchor) bool { return other.class == a.class })
			if k < 0 {
				anchors = append(anchors, a)
			} else if slot.cost/a.size < s.slots[anchors[k].slot].cost/anchors[k].size {
				anchors[k] = a
			}
		}
	}
	return anchors
}

// move makes the removals or the releases of a step, but for some anchors', and lists the classes that it changed.
func (w formWriter) move(t int, removals bool, except []anchor) (classes []int) {
	s := w.s
	system := w.s.Trace.System()
	constant := w.variable(len(s.slots))
	apply := func(move lifecycle.Move, times float64, units form) {
		if class := system.Ages.First[move.First]; move.Removes() == removals && times > 0 {
			floats.AddScaled(w.counts[class], times*move.Change.Mid(), units)
			classes = append(classes, class)
		}
	}
	for i, slot := range s.slots {
		if slices.ContainsFunc(except, func(a anchor) bool { return a.slot == i }) {
			continue
		}
		for _, move := range s.actions[slot.action].Moves {
			for _, bought := range slot.steps {
				apply(move, s.strength(&s.actions[slot.action], move, bought, t), w.forms.purchases[i])
			}
		}
	}
	for a, bought := range w.recorded {
		for _, move := range s.actions[a].Moves {
			for when, units := range bought[:system.Now()] {
				apply(move, units*s.strength(&s.actions[a], move, when, t), constant)
			}
		}
	}
	for _, impact := range system.Impacts {
		for _, move := range impact.Moves {
			if impact.Acts(t) {
				apply(move, 1, constant)
			}
		}
	}
	slices.Sort(classes)
	return slices.Compact(classes)
}
