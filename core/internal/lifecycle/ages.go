package lifecycle

import (
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Ages is the model with a class for each step of age in every stage whose column uses leaving(n). No one moves on
// before the last of them, and everyone does then. For any other model the classes are the stages.
type Ages struct {
	// Size is the number of classes.
	Size int
	// First is each stage's first class, and then Size.
	First []int
	// Matrix and Fecundity are today's, by rows. Fecundity is nil if it is not marked.
	Matrix, Fecundity []float64

	shares   []float64 // each class's share of its stage, at the stable ages
	survival []float64 // by stage
}

// Steps is the number of classes in a stage.
func (a *Ages) Steps(stage int) int { return a.First[stage+1] - a.First[stage] }

// Spread deals each stage's count among its ages as they are in the long run.
func (a *Ages) Spread(counts []float64) []float64 {
	spread := make([]float64, a.Size)
	for stage, count := range counts {
		for c := a.First[stage]; c < a.First[stage+1]; c++ {
			spread[c] = count * a.shares[c]
		}
	}
	return spread
}

// Gather totals the classes of each stage.
func (a *Ages) Gather(counts []float64) []float64 {
	totals := make([]float64, len(a.First)-1)
	for stage := range totals {
		for _, count := range counts[a.First[stage]:a.First[stage+1]] {
			totals[stage] += count
		}
	}
	return totals
}

// Stages lists the stages of some classes, each once.
func (a *Ages) Stages(classes []int) (stages []int) {
	for _, class := range classes {
		if after, _ := slices.BinarySearch(a.First, class+1); !slices.Contains(stages, after-1) {
			stages = append(stages, after-1)
		}
	}
	return stages
}

// IsCompact reports whether any stage stands for several ages.
func (m *Model) IsCompact() bool { return m.Ages.Size > m.Size() }

// Entry is a cell of the matrix by age.
type Entry struct {
	Varying
	// Origin is the cell of the model's own matrix that it comes from.
	Origin int
	// Survives and Breeds say which of that cell's parts it holds. A stage's survivors and its young go to different ages.
	Survives, Breeds bool
}

// ByAge lists, column by column, every entry that is not 0 in all years and at all values of the rates.
func (m *Model) ByAge(rates []Rate) []Entry {
	n := m.Size()
	first := m.Ages.First
	columns := func(share float64) [][]Varying {
		values := slices.Clone(m.values)
		candidates := make([]bool, n*n)
		columns := make([][]Varying, n)
		for i, s := range m.states {
			if s.name == "leaving" {
				values[len(m.Parameters)+i] = share
			}
		}
		for k, value := range m.Matrix.Values {
			candidates[k] = value > 0 || slices.ContainsFunc(m.Observations, func(o Observation) bool { return o.Values[k] > 0 })
		}
		for _, cell := range m.express(rates, values, candidates) {
			columns[cell.Cell%n] = append(columns[cell.Cell%n], cell)
		}
		return columns
	}
	oldest := columns(1)
	younger := oldest
	if m.IsCompact() {
		younger = columns(0)
	}
	var entries []Entry
	nothing := formula.Constant(0)
	for j := range n {
		for column := first[j]; column < first[j+1]; column++ {
			cells := younger[j]
			older := column + 1
			if older == first[j+1] {
				cells = oldest[j]
				older = column
			}
			for _, cell := range cells {
				origin := cell.Cell
				row := first[cell.Cell/n]
				cell.Cell = row*m.Ages.Size + column
				if origin/n != j || older == row {
					entries = append(entries, Entry{cell, origin, true, true})
					continue
				}
				entries = append(entries, Entry{Varying{cell.Cell, cell.Fecundity, nothing, cell.Fecundity}, origin, false, true},
					Entry{Varying{older*m.Ages.Size + column, cell.Survival, cell.Survival, nothing}, origin, true, false})
			}
		}
	}
	return entries
}

// layOutAges also sets each share that moves on. In the long run each age is survival/λ times the one before, and the
// share is that of the last. The common 1/duration, Kendall's third error, is right only when survival equals λ.
func (m *Model) layOutAges() error {
	steps := slices.Repeat([]int{1}, m.Size())
	for _, s := range m.states {
		if s.name == "leaving" {
			steps[s.first] = s.steps
		}
	}
	a := &m.Ages
	for _, count := range steps {
		a.First = append(a.First, a.Size)
		a.Size += count
	}
	a.First = append(a.First, a.Size)
	a.shares = slices.Repeat([]float64{1}, a.Size)
	a.survival = make([]float64, m.Size())
	if !m.IsCompact() {
		a.Matrix = m.Matrix.Values
		if m.Fecundity != nil {
			a.Fecundity = m.Fecundity.Values
		}
		return nil
	}
	if a.Size > MaxStages {
		return report.Errorf(report.TooLarge, "model.matrix", "The stages last %d steps in all, and the limit is %d. Shorten some, or use a longer time step.", a.Size, MaxStages)
	}
	if err := m.NeedFecundity("a stage that lasts a fixed time"); err != nil {
		return err
	}
	a.Matrix, a.Fecundity = make([]float64, a.Size*a.Size), make([]float64, a.Size*a.Size)
	for _, entry := range m.ByAge(nil) {
		survival, fecundity := entry.Survival.Eval(nil), entry.Fecundity.Eval(nil)
		if !(min(survival, fecundity) > -Slack && survival+fecundity <= MaxNumber) {
			return report.Errorf(report.BadFormula, report.Path("model.matrix", entry.Origin/m.Size(), entry.Origin%m.Size()),
				"The cell %s is negative or has no value when leaving is 0 or 1. Write it as s*leaving(n), or s*(1-leaving(n)).", m.place(entry.Origin))
		}
		a.Matrix[entry.Cell] = max(survival, 0) + max(fecundity, 0)
		a.Fecundity[entry.Cell] = max(fecundity, 0)
		if j := entry.Origin % m.Size(); entry.Cell%a.Size == a.First[j] {
			a.survival[j] += survival
		}
	}
	lambda := perron.NewSolver(a.Size).Solve(a.Matrix).Lambda
	for i, s := range m.states {
		if s.name == "leaving" {
			m.values[len(m.Parameters)+i] = a.settle(s.first, lambda)
		}
	}
	return nil
}

// settle fills in a stage's shares, and gives that of its last age.
func (a *Ages) settle(stage int, lambda float64) float64 {
	from := a.First[stage]
	to := a.First[stage+1]
	for c := from + 1; c < to; c++ {
		ratio := 1.0
		if lambda > 1e-100 {
			ratio = a.Matrix[c*a.Size+c-1] / lambda
		}
		next := ratio * a.shares[c-1]
		a.shares[c] = next
		for k := from; k <= c; k++ { // rescaled as it goes, so that nothing overflows
			a.shares[k] /= 1 + next
		}
	}
	return a.shares[to-1]
}

// WarnOfCompact cautions that some figures belong to the compact matrix, and not to the life that it stands for.
func (m *Model) WarnOfCompact(figures string) {
	if m.IsCompact() {
		m.Warnings.Caution("compact", "model.matrix", "This model is compact, so %s are only rough: its matrix lets some individuals pass through a long stage "+
			"early or late. For exact figures, build it with a class for each age.", figures)
	}
}

// warnOfFrozenShares knows the compact models that the builder wrote in format 1 by their rates' labels.
func (m *Model) warnOfFrozenShares() {
	for _, rate := range m.Parameters {
		if strings.HasPrefix(rate.Name, "g") && strings.HasSuffix(rate.Label, ": share that moves on") {
			m.Warnings.Caution("frozen-share", report.Path("model.parameters", rate.Index), "This compact model holds the share that moves on from each stage fixed, "+
				"so it undervalues the survival of long stages and can rank actions wrongly. Build it again from the same rates.")
			return
		}
	}
}
