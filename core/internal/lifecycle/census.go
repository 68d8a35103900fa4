package lifecycle

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Mothers lists the stages among some rates whose survival is changed and that also breed.
func (m *Model) Mothers(rates []Rate) (names []string) {
	for _, rate := range rates {
		if rate.Kind == Survival && m.stageRate(Fecundity, rate.Index).Value > 0 {
			names = append(names, m.Stages[rate.Index])
		}
	}
	return names
}

// CensusMatters reports whether the census is unknown, and would change what some of the rates do.
func (m *Model) CensusMatters(rates []Rate) bool { return m.Census == "" && len(m.Mothers(rates)) > 0 }

// AskCensus cautions, once, if CensusMatters.
func (m *Model) AskCensus(rates []Rate) {
	if m.CensusMatters(rates) && !m.Warnings.Has("census-unknown") {
		m.Warnings.Caution("census-unknown", "model.census", "The model does not say whether the count is before or after breeding, so it is taken as before. "+
			"If it is after, only the survivors of %s breed, so their survival counts for more and the answer may change.", report.Names(m.Mothers(rates)))
	}
}

// warnOfDeadMothers finds actions that, after breeding, change a stage's survival and leave its births as they were.
func (m *Model) warnOfDeadMothers() {
	rates, position, err := Targets(m.Actions)
	if err != nil || m.Census != "after" || m.Fecundity == nil {
		return
	}
	n := m.Size()
	values := make([]float64, len(rates))
	for r, rate := range rates {
		values[r] = rate.Value
	}
	type place struct{ rate, stage int }
	survival, births := map[place]float64{}, map[place]float64{}
	for _, cell := range m.Vary(rates) {
		for _, r := range cell.Whole.Variables() {
			survival[place{r, cell.Cell % n}] += cell.Survival.Derivative(r).Eval(values)
			births[place{r, cell.Cell % n}] += cell.Fecundity.Derivative(r).Eval(values)
		}
	}
	breeders := m.StageRates(Fecundity)
	for _, action := range m.Actions {
		moves := func(slopes map[place]float64, stage int) bool {
			return slices.ContainsFunc(action.Effects, func(effect Effect) bool {
				return slices.ContainsFunc(effect.Rates, func(rate Rate) bool { return math.Abs(slopes[place{position[rate.Name], stage}]) > 1e-9 })
			})
		}
		if i := slices.IndexFunc(breeders, func(stage Rate) bool { return moves(survival, stage.Index) && !moves(births, stage.Index) }); i >= 0 {
			m.Warnings.Caution("survivors-breed", action.Path, "%s changes the survival of %s but not its births. After breeding only survivors have bred, "+
				"so this understates the action. Aim it at the stage's survival as a whole, or put that rate in the fecundity's formula too.",
				report.Quote(action.Name), report.Quote(m.Stages[breeders[i].Index]))
		}
	}
}
