package scheduling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// mostEntries limits the tableau of a linear programme.
const mostEntries = 3e6

// linear holds the counts as linear functions of the slots, for a model whose actions only release and remove.
// Each list has an entry for each slot, and then the count with no action.
type linear struct {
	totals [][]float64 // by step
	// stocks are what is left of a class after each step's removals. Asking for more than there is can never help.
	stocks [][]float64
}

// isLinear needs rates that no count or action moves, and each removal or release to take so many from one class.
func (p *Problem) isLinear() bool {
	for _, action := range p.Actions {
		removals := 0
		for _, move := range action.Moves {
			if from, to := p.Ages.Classes(move.Group); to > from+1 {
				return false
			} else if move.Change.Mid() < 0 {
				removals++
			}
		}
		if len(action.Effects) > 0 || action.Whole || removals > 1 || removals > 0 && action.Diminishing {
			return false
		}
	}
	for _, driver := range p.Drivers() {
		if driver.Group != nil {
			return false
		}
	}
	return p.Crowding == nil && p.Safety == nil
}

// linearize follows one unit of each slot through the flows of each step. It is nil if the problem is not linear, or too large.
func (s *searcher) linearize() *linear {
	n := len(s.slots)
	if !s.isLinear() || float64(n)*float64(len(s.Flows))*float64(s.Steps) > 1e9 || !s.run(make([]float64, n), 0) || floats.Max(s.totals) > 1e90 {
		return nil
	}
	l, counts := &linear{}, make([][]float64, n+1)
	for i := range counts {
		counts[i] = make([]float64, s.Ages.Size)
	}
	copy(counts[n], s.Start)
	gather := func(from, to int) []float64 {
		sums := make([]float64, n+1)
		for i := range sums {
			sums[i] = floats.Sum(counts[i][from:to])
		}
		return sums
	}
	move := func(t int, sign float64) (classes []int) {
		for i, slot := range s.slots {
			action := &s.Actions[slot.action]
			for _, m := range action.Moves {
				if class := s.Ages.First[m.First]; sign*m.Change.Mid() > 0 && slices.Contains(slot.steps, t-action.Delay) && (action.Upkeep == 0 || t < s.Paid) {
					counts[i][class], classes = counts[i][class]+m.Change.Mid(), append(classes, class)
				}
			}
		}
		slices.Sort(classes)
		return slices.Compact(classes)
	}
	next := make([]float64, s.Ages.Size)
	for t := range s.Steps {
		l.totals = append(l.totals, gather(s.Ages.Classes(s.Group)))
		for _, class := range move(t, -1) {
			l.stocks = append(l.stocks, gather(class, class+1))
		}
		if move(t, 1); float64(len(l.stocks)+len(s.rows)+s.Steps)*float64(n) > mostEntries {
			return nil
		}
		for i := range counts {
			s.Multiply(s.trace.Rates(t), counts[i], next)
			counts[i], next = next, counts[i]
		}
	}
	l.totals = append(l.totals, gather(s.Ages.Classes(s.Group)))
	return l
}

// solveLinear is the exact best in a region, or nil if none was found. Its variables are each slot's excess over its
// lower bound, in units of its scale, and then the slack.
func (s *searcher) solveLinear(within region) []float64 {
	n := len(s.slots)
	costs, upper := make([]float64, n+1), make([]float64, n+1)
	var rows [][]float64
	var limits []float64
	add := func(weights []float64, sign, slack, limit float64) {
		row := append(make([]float64, n, n+1), -slack)
		for i, slot := range s.slots {
			row[i], limit = sign*weights[i]*slot.scale, limit-sign*weights[i]*within.lower[i]
		}
		rows, limits = append(rows, row), append(limits, limit)
	}
	for r := range s.rows {
		row, weights := &s.rows[r], make([]float64, n)
		for k, i := range row.slots {
			weights[i] = row.weights[k]
		}
		if fixed := s.setups(row.step, within.starts); s.isElastic(row) {
			add(weights, 1, row.limit*s.unit, -fixed)
		} else {
			add(weights, 1, 0, row.limit-fixed)
		}
	}
	for _, stock := range s.linear.stocks {
		add(stock, -1, 0, stock[n])
	}
	slack := 0.0
	if s.aim == forNearest {
		slack = max(s.Target.Count, s.floor)
	}
	for t := 0; s.aim != forFurthest && t <= s.Steps; t++ {
		if total := s.linear.totals[t]; t >= s.Target.By {
			add(total, -s.Goal, slack, s.Goal*(total[n]-s.Target.Count))
		}
	}
	for i, slot := range s.slots {
		if upper[i] = (within.upper[i] - within.lower[i]) / slot.scale; s.aim == forFurthest {
			costs[i] = -s.Goal * s.linear.totals[s.Steps][i] * slot.scale
		} else if s.aim == forCheapest {
			costs[i] = slot.cost * slot.scale
		}
	}
	if s.aim == forNearest || s.aim == forLeanest {
		costs[n], upper[n] = 1, math.Inf(1)
	}
	s.work += float64(len(rows)) * float64(n) * float64(min(len(rows), n)) / 4
	z := search.Linear(costs, rows, limits, upper)
	if z == nil {
		return nil
	}
	for i, slot := range s.slots {
		if z[i] < 1e-11 {
			z[i] = 0
		}
		z[i] = min(within.lower[i]+z[i]*slot.scale, within.upper[i])
	}
	return z[:n]
}
