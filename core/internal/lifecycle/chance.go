package lifecycle

import (
	"math"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	maxCatastrophes = 20
	maxCorrelations = 1000
	maxScenarios    = 30
)

// Catastrophe changes some rates for each step that it strikes.
type Catastrophe struct {
	Name, Path string
	// Chance is that at step 0, and OverTime its change from there.
	Chance   float64
	OverTime Timeline
	Effects  []Effect
}

// ChanceAt is that of its striking at a step.
func (c Catastrophe) ChanceAt(step int) float64 { return c.OverTime.At(c.Chance, step) }

// Link is the correlation between the yearly values of two named rates, which are given by their positions.
type Link struct {
	One, Other int
	Value      float64
}

func (m *Model) readCatastrophes(source *model.Model) error {
	if len(source.Catastrophes) > maxCatastrophes {
		return overLimit("model.catastrophes", len(source.Catastrophes), maxCatastrophes, "catastrophe")
	}
	for i, given := range source.Catastrophes {
		path := report.Path("model.catastrophes", i)
		name := report.Quote(given.Name)
		switch {
		case strings.TrimSpace(given.Name) == "":
			return report.Errorf(report.Missing, path+".name", "Catastrophe %d has no name. Give it one.", i+1)
		case slices.ContainsFunc(m.Catastrophes, func(c Catastrophe) bool { return c.Name == given.Name }):
			return report.Errorf(report.Duplicate, path+".name", "Two catastrophes are named %s. Rename one.", name)
		case !(given.Chance >= 0 && given.Chance <= 1):
			return report.Errorf(report.OutOfRange, path+".chance", "The chance of %s is %s. Give a fraction from 0 to 1, such as 0.1 for one %s in ten.", name, report.Number(given.Chance), m.StepName())
		case len(given.Effects) == 0:
			return report.Errorf(report.Missing, path+".effects", "Catastrophe %s has no effect. Say which rate it changes, and by how much.", name)
		}
		if err := checkTimeline(given.OverTime, Rate{Label: "The chance of " + given.Name, Max: 1}, path+".overTime"); err != nil {
			return err
		}
		effects, moves, err := m.readChanges(given.Effects, path+".effects", name, name)
		if err != nil {
			return err
		}
		if len(moves) > 0 {
			return report.Errorf(report.UnknownName, report.Path(path, "effects", moves[0].Position, "targets", 0), "%s changes a count, and a catastrophe changes only rates. Use the name of a rate.", name)
		}
		m.Catastrophes = append(m.Catastrophes, Catastrophe{Name: given.Name, Path: path, Chance: given.Chance, OverTime: given.OverTime, Effects: effects})
	}
	// Two that strike one rate together act in this order, so the model's own order cannot matter.
	sorted.By(m.Catastrophes, func(a, b Catastrophe) int { return strings.Compare(a.Name, b.Name) })
	if len(source.Scenarios) > maxScenarios {
		return overLimit("model.scenarios", len(source.Scenarios), maxScenarios, "scenario")
	}
	return nil
}

// Strikes reports whether any catastrophe can happen.
func (m *Model) Strikes() bool {
	isPossible := func(point model.Waypoint) bool { return point.Value > 0 }
	return slices.ContainsFunc(m.Catastrophes, func(c Catastrophe) bool { return c.Chance > 0 || slices.ContainsFunc(c.OverTime, isPossible) })
}

func (m *Model) readCorrelations(source *model.Model) error {
	m.Autocorrelation = source.Autocorrelation
	if !(m.Autocorrelation >= 0 && m.Autocorrelation <= 0.95) {
		return report.Errorf(report.OutOfRange, "model.autocorrelation", "The likeness of one %s to the next is %s. Give a number from 0, for none, to 0.95.", m.StepName(), report.Number(m.Autocorrelation))
	}
	if len(source.Correlations) > maxCorrelations {
		return overLimit("model.correlations", len(source.Correlations), maxCorrelations, "correlation")
	}
	for i, given := range source.Correlations {
		path := report.Path("model.correlations", i)
		ends := [2]int{}
		for k, name := range given.Pair {
			index, known := m.index[name]
			ends[k] = index
			if !known {
				return report.Errorf(report.UnknownName, report.Path(path, "pair", k), "A correlation names %s, which is not a named rate. Choose one, or remove the correlation.", report.Quote(name))
			}
		}
		link := Link{min(ends[0], ends[1]), max(ends[0], ends[1]), given.Value}
		one, other := report.Quote(m.Parameters[link.One].Label), report.Quote(m.Parameters[link.Other].Label)
		switch {
		case link.One == link.Other:
			return report.Errorf(report.Duplicate, path+".pair", "A correlation pairs %s with itself. Choose two different rates.", one)
		case slices.ContainsFunc(m.Links, func(l Link) bool { return l.One == link.One && l.Other == link.Other }):
			return report.Errorf(report.Duplicate, path+".pair", "The correlation of %s with %s is given twice. Remove one.", one, other)
		case !(math.Abs(link.Value) <= 1):
			return report.Errorf(report.OutOfRange, path+".value", "The correlation of %s with %s is %s. Give a number from −1 to 1.", one, other, report.Number(link.Value))
		}
		m.Links = append(m.Links, link)
	}
	return nil
}
