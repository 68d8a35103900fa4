package lifecycle

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// SurvivalRoom is how much stage j's survival can rise before it passes 1. It is 1 if fecundity is not marked.
func (m *Model) SurvivalRoom(j int) float64 {
	if m.Fecundity == nil {
		return 1
	}
	return max(0, 1-m.survival[j])
}

// sumSurvival totals each stage's survival, and warns of stages from which more individuals survive than there were.
// Without a fecundity matrix it takes the first row as reproduction.
func (m *Model) sumSurvival() {
	n := m.Size()
	first := 0
	if m.Fecundity == nil {
		first = 1
	}
	var rounded, wrong []string
	worst, worstStage, roundedStage := 0.0, 0, 0
	for j, stage := range m.Stages {
		sum, terms, lastPlace := 0.0, 0, 0.01
		for i := first; i < n; i++ {
			if survival, _ := m.Parts(i*n + j); survival > 0 {
				sum += survival
				terms++
				if math.Abs(survival*100-math.Round(survival*100)) > 1e-9 {
					lastPlace = 0.001
				}
			}
		}
		m.survival = append(m.survival, sum)
		// Each printed term can be out by half a unit in its last place, taken as the second or third decimal.
		switch excess := sum - 1; {
		case excess <= Slack:
		case excess <= float64(terms)*lastPlace/2+Slack:
			rounded = append(rounded, stage)
			roundedStage = j
		default:
			wrong = append(wrong, stage)
			if sum > worst {
				worst = sum
				worstStage = j
			}
		}
	}
	if len(wrong) > 0 {
		total := report.Number(worst)
		if len(wrong) > 1 {
			total = "as much as " + total
		}
		cure := "Check for a typing slip, or for reproduction that is not marked as fecundity."
		if m.Fecundity == nil {
			cure = "This takes only the first row as reproduction. Mark which cells are fecundity, and check that columns are “from” and rows “to”."
		}
		m.Warnings.Caution("survival-above-one", report.Path("model.stages", worstStage),
			"Survival from %s adds up to %s, so more individuals survive than there were. %s", report.Names(wrong), total, cure)
	}
	if len(rounded) > 0 {
		m.Warnings.Note("survival-rounding", report.Path("model.stages", roundedStage),
			"Survival from %s adds up to just over 1, by no more than rounding can explain. The numbers are used as given.", report.Names(rounded))
	}
}

// ColumnSurvival is the sum of the survival in stage j's column today.
func (m *Model) ColumnSurvival(j int) float64 { return m.survival[j] }
