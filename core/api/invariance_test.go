package api

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/efficiency"
	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/outlook"
	"github.com/lambda-ledger/lambda-ledger/core/portfolio"
	"github.com/lambda-ledger/lambda-ledger/core/robustness"
)

func reorder(rows [][]model.Cell, order []int) (moved [][]model.Cell) {
	for _, i := range order {
		row := make([]model.Cell, len(order))
		for c, j := range order {
			row[c] = rows[i][j]
		}
		moved = append(moved, row)
	}
	return moved
}

// answers are the figures that depend neither on the order of stages or actions, nor on the currency.
func answers(m model.Model, rate float64) map[string]float64 {
	growth := fixture.Must(eigen.Analyze(eigen.Request{Model: m}))
	life := fixture.Must(outlook.LifeHistory(outlook.Request{Model: m}))
	safety := fixture.Must(robustness.Analyze(robustness.Request{Model: m, Target: 0.95 * growth.Lambda, Vary: []string{"s1", "s2", "f2"}}))
	split := fixture.Must(portfolio.Analyze(portfolio.Request{Model: m, Confidence: new(0.8), Distribution: "normal"}))
	none := new(-1.0) // the three rates may be unable to reach the target
	found := map[string]float64{"λ": growth.Lambda, "damping": *growth.DampingRatio, "R0": *life.NetReproductiveRate, "radius": *cmp.Or(safety.Radius, none)}
	for _, row := range growth.Elasticity {
		found["elasticities"] += floats.Sum(row)
	}
	for _, parameter := range growth.Parameters {
		found[parameter.Name] = *parameter.Elasticity
	}
	for a, action := range fixture.Must(efficiency.Analyze(efficiency.Request{Model: m})).Actions {
		found[action.Name], found["share of "+action.Name] = *action.Efficiency*rate*1000, split.Shares[a]
	}
	return found
}

func TestOrderAndCurrencyChangeNoAnswer(t *testing.T) {
	source := rand.New(rand.NewPCG(8, 8))
	for range 5 * *mutants {
		m, rate := fixture.Stages(source, 2+source.IntN(7)), math.Pow(10, 8*source.Float64()-4)
		var converted []model.Action
		for _, target := range []string{"s1", "s2", "f2"} {
			low := 100 + 200*source.Float64()
			action := model.Action{Name: "Raise " + target, Cost: model.Estimate{Low: low, High: low * (1.2 + source.Float64())},
				Effects: []model.Effect{{Targets: []string{target}, Change: fixture.Exact(0.05), Relative: true}}}
			m.Actions = append(m.Actions, action)
			action.Cost = model.Estimate{Low: rate * action.Cost.Low, High: rate * action.Cost.High}
			converted = slices.Insert(converted, 0, action)
		}
		other, order := m, source.Perm(len(m.Matrix))
		other.Matrix, other.Fecundity, other.Actions = reorder(m.Matrix, order), reorder(m.Fecundity, order), converted
		before, after := answers(m, 1), answers(other, rate)
		fixture.Near(t, "the sum of elasticities", before["elasticities"], 1, 1e-12)
		for name, value := range before {
			fixture.Near(t, name, after[name], value, 1e-7)
		}
	}
}
