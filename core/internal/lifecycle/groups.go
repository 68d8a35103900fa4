package lifecycle

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Group is a run of stages, counted from 0, with both ends included.
type Group struct{ First, Last int }

// Everyone is the group of all stages.
func (m *Model) Everyone() Group { return Group{0, m.Size() - 1} }

// Count is the group's size today, or 0 if the model has no counts.
func (m *Model) Count(g Group) float64 {
	if len(m.Population) == 0 {
		return 0
	}
	return floats.Sum(m.Population[g.First : g.Last+1])
}

// NeedCounts refuses a model with nothing to start from.
func (m *Model) NeedCounts() error {
	if m.Count(m.Everyone()) == 0 {
		return report.Errorf(report.Missing, "model.population", "The model has no population to start from. Give today's count in each stage.")
	}
	return nil
}

// StartsFromNone reports a reintroduction or an invasion: every stage is given as 0, and some are released or arrive.
func (m *Model) StartsFromNone() bool {
	releases := func(action Action) bool {
		return len(action.Moves) > 0 && !slices.ContainsFunc(action.Moves, func(move Move) bool { return move.Removes() || move.Repeats })
	}
	return len(m.Population) > 0 && m.Count(m.Everyone()) == 0 && (len(m.Arrivals) > 0 || slices.ContainsFunc(m.Actions, releases))
}

// NeedStart refuses a model that has nothing to start from, and no way to found a population.
func (m *Model) NeedStart() error {
	if m.StartsFromNone() {
		return nil
	}
	return m.NeedCounts()
}

// founders is the size of a usual first release. It only sets the scale of searches and of rounding.
const founders = 20

// Scale is a count against which others are large or small: today's total, unless there are none.
func (m *Model) Scale() float64 { return cmp.Or(m.Count(m.Everyone()), founders) }

// Label names a group in words.
func (m *Model) Label(g Group) string {
	switch {
	case g.First == g.Last:
		return m.Stages[g.First]
	case g == m.Everyone():
		return "All stages"
	}
	return m.Stages[g.First] + " to " + m.Stages[g.Last]
}

// Classes gives the start and the end of a group's classes.
func (a *Ages) Classes(g Group) (from, to int) { return a.First[g.First], a.First[g.Last+1] }

// IsGroup reports whether a name is written as a group's.
func IsGroup(name string) bool {
	first, _, ok := bracketed(name)
	return ok && first == "count"
}

// group takes no stage, one, or the first and the last, counted from 1.
func (m *Model) group(stages []int) (Group, bool) {
	if len(stages) == 0 {
		return m.Everyone(), true
	}
	g := Group{stages[0] - 1, stages[len(stages)-1] - 1}
	return g, len(stages) <= 2 && 0 <= g.First && g.First <= g.Last && g.Last < m.Size()
}

// Group reads "[count]", "[count,2]" or "[count,2,4]". subject starts the error's sentence.
func (m *Model) Group(name, path, subject string) (Group, error) {
	if !IsGroup(name) {
		return Group{}, report.Errorf(report.UnknownName, path, "%s %s, which is not a group. Use “[count]” for everyone, “[count,2]” for one stage, or “[count,2,4]” for several.", subject, report.Quote(name))
	}
	var stages []int
	for _, text := range strings.Split(strings.TrimSuffix(strings.TrimSpace(name), "]"), ",")[1:] {
		stage, _ := strconv.Atoi(strings.TrimSpace(text)) // 0, which is refused, if it is not a number
		stages = append(stages, stage)
	}
	g, ok := m.group(stages)
	if !ok {
		return g, report.Errorf(report.UnknownName, path, "%s %s, which is outside the matrix. Give one stage, or the first and then the last, from 1 to %d.", subject, report.Quote(name), m.Size())
	}
	return g, nil
}

// Mix is each class's share of today's total. With none today, the stages share equally.
func (m *Model) Mix() []float64 {
	mix := m.Ages.Spread(m.Population)
	if floats.Sum(mix) == 0 {
		mix = m.Ages.Spread(slices.Repeat([]float64{1}, m.Size()))
	}
	floats.Scale(1/floats.Sum(mix), mix)
	return mix
}
