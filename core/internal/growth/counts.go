package growth

import (
	"fmt"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// There is at most one such warning: each that knows more replaces the last.
const (
	uncountedCode = "beyond-counts"
	uncountedPath = "model.population"
)

// beyond lists the stages that some counts never reach under a matrix. It is empty if nothing is counted.
func beyond(matrix, counts []float64) []int {
	var counted []int
	for i, count := range counts {
		if count > 0 {
			counted = append(counted, i)
		}
	}
	if len(counted) == 0 {
		return nil
	}
	return Unreached(matrix, len(counts), counted, false)
}

// emptyStages is beyond for a matrix by age. Individuals enter a stage at its first age.
func (t *Today) emptyStages(byAge, counts []float64) (stages []int) {
	if len(counts) == 0 {
		return nil
	}
	classes := beyond(byAge, t.Ages.Spread(counts))
	for j := range t.Size() {
		if slices.Contains(classes, t.Ages.First[j]) {
			stages = append(stages, j)
		}
	}
	return stages
}

// ByAge is the matrix that Lambda would solve at some values, or today's if that is not valid. The next call overwrites it.
func (s *Surface) ByAge(values []float64) []float64 {
	if !s.fill(values, -lifecycle.Slack) {
		return s.model.Ages.Matrix
	}
	return s.root.full(s.values)
}

// countedRoot is the growth rate of the stages that are not empty, and whether the empty ones set a higher λ.
func countedRoot(solved *perron.Solver, empty []int) (root float64, outgrown bool) {
	lambda := 0.0
	for c, class := range solved.Classes() {
		lambda = max(lambda, solved.ClassRoot(c))
		if !slices.Contains(empty, class[0]) {
			root = max(root, solved.ClassRoot(c))
		}
	}
	return root, root < lambda*(1-1e-9)
}

// warnOfCounts reports a λ that is set by stages which today's counts never reach. advice goes before the cure.
func (t *Today) warnOfCounts(counts []float64, advice string) {
	if root, outgrown := countedRoot(t.Solver, beyond(t.Matrix.Values, counts)); outgrown {
		t.Withdraw(uncountedCode, uncountedPath)
		t.Warnings.Caution(uncountedCode, uncountedPath, "λ is set by %s, which today's counts never reach at today's rates. "+
			"The population that was counted has a λ of %.4g, not %.4g.%s Check the counts, and look for a missing transition.",
			t.StageNames(t.Solver.Dominant()), root, t.Lambda, advice)
	}
}

// warnOfUncountedActions adds to that warning which actions are spent on such stages, and which would lead to them.
func (t *Today) warnOfUncountedActions(counts []float64, actions []lifecycle.Action) {
	empty := beyond(t.Matrix.Values, counts)
	if _, outgrown := countedRoot(t.Solver, empty); !outgrown {
		return
	}
	var opening []string
	for _, action := range actions {
		if !slices.Contains(t.emptyStages(t.nudged(action), counts), t.Solver.Dominant()[0]) {
			opening = append(opening, action.Name)
		}
	}
	advice := " Advice on spending follows λ, so it serves the empty stages."
	if idle := t.confined(actions, empty); len(idle) > 0 {
		advice = fmt.Sprintf(" Money for %s goes only to empty stages.", report.Names(idle))
	}
	if len(opening) > 0 {
		advice += fmt.Sprintf(" %s would open a way to them, which λ does not reward.", report.Names(opening))
	}
	t.warnOfCounts(counts, advice)
}

// nudged is the matrix by age after a little of an action.
func (t *Today) nudged(action lifecycle.Action) []float64 {
	rates, position, _ := lifecycle.Targets([]lifecycle.Action{action}) // there is an action
	s := NewSurface(t.Quiet(), rates)
	values := s.Today()
	for _, effect := range action.Effects {
		for _, rate := range effect.Rates {
			k := position[rate.Name]
			values[k] = min(max(values[k]+1e-6*effect.Change.Mid()*effect.Unit(rate.Value), rate.Min), rate.Max)
		}
	}
	return s.ByAge(values)
}

// confined names the actions that change the fate of no stage but the given ones.
func (t *Today) confined(actions []lifecycle.Action, stages []int) (names []string) {
	for _, action := range actions {
		rates, _, _ := lifecycle.Targets([]lifecycle.Action{action}) // there is an action
		cells := t.Vary(rates)
		if len(cells) > 0 && !slices.ContainsFunc(cells, func(cell lifecycle.Varying) bool { return !slices.Contains(stages, cell.Cell%t.Size()) }) {
			names = append(names, action.Name)
		}
	}
	return names
}

// WarnOfUncountedPlan reports, and returns true, if the funded actions are spent on stages that today's counts never
// reach under the matrix that they bring about, or if such stages set its λ.
func (t *Today) WarnOfUncountedPlan(counts, byAge []float64, funded []lifecycle.Action) bool {
	empty := t.emptyStages(byAge, counts)
	if len(empty) == 0 || len(funded) == 0 {
		return false
	}
	solver := perron.NewSolver(t.Ages.Size)
	lambda := solver.Solve(byAge).Lambda
	root, outgrown := countedRoot(solver, beyond(byAge, t.Ages.Spread(counts)))
	var found string
	if idle := t.confined(funded, empty); len(idle) > 0 {
		found = fmt.Sprintf("The money for %s goes to stages that today's counts can never reach: %s.", report.Names(idle), t.StageNames(empty))
	} else if outgrown {
		found = fmt.Sprintf("After this spending λ is set by %s, which today's counts can never reach.", t.StageNames(t.Ages.Stages(solver.Dominant())))
	} else {
		return false
	}
	if outgrown {
		found += fmt.Sprintf(" The population that was counted would have a λ of %.4g, not %.4g.", root, lambda)
	}
	t.Withdraw(uncountedCode, uncountedPath)
	t.Warnings.Caution(uncountedCode, uncountedPath, "%s Check the counts, and look for a missing transition.", found)
	return true
}

// NoteOpened lowers the caution about today's λ to a note, if a plan's matrix leads the counts to the stages that set it.
func (t *Today) NoteOpened(counts, byAge []float64) {
	dominant := t.Solver.Dominant()
	if root, outgrown := countedRoot(t.Solver, beyond(t.Matrix.Values, counts)); outgrown && !slices.Contains(t.emptyStages(byAge, counts), dominant[0]) {
		t.Withdraw(uncountedCode, uncountedPath)
		t.Warnings.Note(uncountedCode, uncountedPath, "Today's counts reach %s only by a way that this spending opens. "+
			"Without it, the population that was counted has a λ of %.4g, not %.4g.", t.StageNames(dominant), root, t.Lambda)
	}
}
