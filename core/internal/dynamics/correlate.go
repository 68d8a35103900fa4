package dynamics

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/correlation"
	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// ranks gives, for each rate, the years in order from its lowest value. They follow the model's correlations by Iman and
// Conover's method: normal scores are mixed by the Cholesky factor, and only their order is kept. The rates are sorted
// by name, so that the model's order cannot matter.
func (s *System) ranks(rates []lifecycle.Rate, size int) ([][]int, error) {
	linked, err := linkedRates(s.Model, rates)
	if err != nil {
		return nil, err
	}
	ranks := make([][]int, len(rates))
	scores := map[int][]float64{}
	for r, rate := range rates {
		ranks[r] = rand.New(rand.NewPCG(1, doubt.Mix(doubt.Key(rate.Name)))).Perm(size)
		row, isLinked := linked[r]
		if !isLinked {
			continue
		}
		own, mixed := make([]float64, size), make([]float64, size)
		for k, year := range ranks[r] {
			own[year] = doubt.Normal((float64(k) + 0.5) / float64(size))
		}
		for earlier := range r { // chance likeness to the earlier scores is taken out
			if other := scores[earlier]; other != nil && len(scores) < size/2 {
				floats.AddScaled(own, -floats.Dot(own, other), other)
			}
		}
		floats.Scale(1/floats.Norm(own, 2), own)
		scores[r] = own
		for earlier, weight := range row {
			if weight != 0 {
				floats.AddScaled(mixed, weight, scores[earlier])
			}
		}
		floats.Argsort(mixed, ranks[r])
	}
	return ranks, nil
}

// CheckCorrelations refuses those that cannot all hold at once.
func CheckCorrelations(m *lifecycle.Model) error {
	_, err := linkedRates(m.Quiet(), varyingRates(m))
	return err
}

// roundingOfCorrelations is how far one may be moved so that all can hold. Printing to two decimals moves each by up to half of it.
const roundingOfCorrelations = 0.01

// linkedRates gives the Cholesky factor's row for each rate that has a correlation.
func linkedRates(m *lifecycle.Model, rates []lifecycle.Rate) (map[int][]float64, error) {
	const path = "model.correlations"
	var linked []int
	given := map[[2]int]float64{}
	for i, link := range m.Links {
		var ends [2]int
		for k, index := range []int{link.One, link.Other} {
			ends[k] = slices.IndexFunc(rates, func(rate lifecycle.Rate) bool { return rate.Index == index })
			if ends[k] < 0 {
				m.Warnings.Caution("correlation-ignored", report.Path(path, i), "%s does not vary from %s to %[2]s, so its correlation has no effect. Give it a variation.", report.Quote(m.Parameters[index].Label), m.StepName())
			}
		}
		if one, other := max(ends[0], ends[1]), min(ends[0], ends[1]); other >= 0 {
			given[[2]int{one, other}] = link.Value
			linked = append(linked, one, other)
		}
	}
	slices.Sort(linked)
	linked = slices.Compact(linked)
	stated := make([][]float64, len(linked))
	for i, one := range linked {
		for _, other := range linked[:i] {
			stated[i] = append(stated[i], given[[2]int{one, other}])
		}
	}
	factor, failed := correlation.Factor(stated)
	if factor == nil {
		var moved float64
		factor, moved = correlation.Nearest(stated)
		if moved > roundingOfCorrelations {
			return nil, report.Errorf(report.OutOfRange, path, "The correlations of %s cannot all hold at once. Move the strongest toward 0, or add the missing ones: "+
				"two rates that both follow a third also follow each other.", report.Quote(rates[linked[failed]].Label))
		}
		if !m.Warnings.Has("correlations-rounded") {
			m.Warnings.Note("correlations-rounded", path, "As they are rounded, the correlations cannot quite all hold at once. The nearest that can are used, and none moves by more than %s.", report.Number(report.Figures(moved, 1)))
		}
	}
	rows := map[int][]float64{}
	for i, r := range linked {
		rows[r] = make([]float64, r+1)
		for j, weight := range factor[i] {
			rows[r][linked[j]] = weight
		}
	}
	return rows, nil
}
