package growth

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// nearTie is the relative gap between two classes' roots within which a small error could swap them.
const nearTie = 1e-3

func (t *Today) warnOfRoot() {
	const path = "model.matrix"
	rival, rivalLambda := t.Solver.Rival()
	dominant := t.StageNames(t.Solver.Dominant())
	switch {
	case !t.Converged:
		t.Warnings.Caution("unconverged", path, "λ could only be placed between %s and %s, and has no sensitivities here. "+
			"Look for cells that are extremely large or small.", report.Number(t.Low), report.Number(t.High))
	case t.Lambda == 0:
		t.Warnings.Caution("zero-growth", path, "No path through the life cycle returns to where it began, so the population dies out. "+
			"λ is 0, and there are no stable stages or sensitivities. Check that survival leads to a stage that breeds.")
	case !t.Solver.Simple():
		t.Warnings.Caution("repeated-root", path, "Two separate parts of the life cycle grow at the same rate: %s, and %s. "+
			"Improving either would raise λ but harming only one would not lower it, so sensitivities do not exist and no stable stages are given. "+
			"Check for a missing transition between them.", dominant, t.StageNames(rival))
	case t.W == nil:
		t.Warnings.Caution("no-vectors", path, "The stages differ too much in scale for stable stages and sensitivities to be calculated. "+
			"Look for cells that are extremely large or small.")
	case rivalLambda > t.Lambda*(1-nearTie):
		t.Warnings.Caution("near-tie", path, "λ is set by %s, but a separate part of the life cycle, %s, grows almost as fast. "+
			"A very small change could swap them, so the sensitivities are fragile.", dominant, t.StageNames(rival))
	}
}

func (t *Today) warnOfStructure() {
	if period := t.Solver.Period(); period > 1 {
		t.Warnings.Caution("cycles", "model.matrix", "The mix of stages never settles: it repeats every %d steps. "+
			"λ is the average growth over that cycle, and the stable stages are an average too.", period)
	}
	barren := Unreached(t.Matrix.Values, t.Size(), t.breeders(), true)
	dominant := t.Solver.Dominant()
	switch {
	case len(barren) == t.Size():
		t.Warnings.Caution("no-breeding", "model.matrix", "No stage breeds, so λ only measures how long individuals last. "+
			"Enter fecundity, or mark the cells that hold it.")
	case slices.Contains(barren, dominant[0]):
		t.Warnings.Caution("never-breeds", report.Path("model.stages", barren[0]), "Individuals in %s never go on to breed, yet the survival of %s sets λ, "+
			"because the breeding stages shrink faster. λ then says little about the population's future. Check for a missing transition.",
			t.StageNames(barren), t.StageNames(dominant))
	case len(barren) > 0:
		t.Warnings.Caution("never-breeds", report.Path("model.stages", barren[0]), "Individuals in %s never go on to breed, so their survival does not affect λ. "+
			"That is right for stages past breeding age; otherwise a transition is missing.", t.StageNames(barren))
	}
	if empty := Unreached(t.Matrix.Values, t.Size(), dominant, false); len(empty) > 0 && t.W != nil {
		t.Warnings.Caution("never-reached", report.Path("model.stages", empty[0]), "Nothing leads to %s from the stages that set λ, "+
			"so their share falls to zero and their rates do not affect λ. Check for a missing transition.", t.StageNames(empty))
	}
}

// breeders are the stages with fecundity. If that is not marked, they are taken to be those that add to the first
// stage or to any earlier one, or that more than replace themselves.
func (t *Today) breeders() []int {
	var stages []int
	n := t.Size()
	for j := range n {
		for i := range n {
			entry := t.Matrix.Values[i*n+j]
			guessed := t.Fecundity == nil && (entry > 1 || entry > 0 && (i == 0 || i < j))
			if guessed || t.Part(lifecycle.Fecundity, i*n+j) > 0 {
				stages = append(stages, j)
				break
			}
		}
	}
	return stages
}

// Unreached lists the stages of an n×n matrix that cannot be reached from any start, or if backwards that lead to none.
func Unreached(matrix []float64, n int, starts []int, backwards bool) []int {
	seen := make([]bool, n)
	for _, i := range starts {
		seen[i] = true
	}
	for queue := slices.Clone(starts); len(queue) > 0; queue = queue[1:] {
		for i := range n {
			k := i*n + queue[0]
			if backwards {
				k = queue[0]*n + i
			}
			if !seen[i] && matrix[k] > 0 {
				seen[i] = true
				queue = append(queue, i)
			}
		}
	}
	var stages []int
	for i := range n {
		if !seen[i] {
			stages = append(stages, i)
		}
	}
	return stages
}
