package outlook

import (
	"math"
	"reflect"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

// Oracle: half of the young leave each year for adulthood and a quarter stay, and adults live 1/0.2 years.
func TestLifeHistory(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0.25,0.6],[0.5,0.8]], "fecundity": [[0,0.6],[0,0]], "timeStep": {"length": 2, "unit": "year"}}`)
	result := fixture.Must(LifeHistory(Request{m}))
	fixture.Near(t, "R0", *result.NetReproductiveRate, 2.0/3*5*0.6, 1e-12)
	fixture.Near(t, "life expectancy", *result.LifeExpectancy[0], 2*(4.0/3+2.0/3*5), 1e-12)
	fixture.Near(t, "first breeding", *result.AgeAtFirstBreeding, 2*(1+4.0/3), 1e-12)
	// At λ = 1 the generation time is the mean age of mothers: 1 + 1/0.2.
	steady := fixture.Must(LifeHistory(Request{fixture.Parse(t, `{"matrix": [[0,0.4],[0.5,0.8]], "fecundity": [[0,0.4],[0,0]]}`)}))
	fixture.Near(t, "generation time", *steady.GenerationTime, 6, 1e-9)
}

func TestLifeHistoryNamesTheStage(t *testing.T) {
	const stages = `"stages": ["Egg","Larva","Adult"], "fecundity": [[0,0,2],[0,0,0],[0,0,0]]}`
	immortal := fixture.Must(LifeHistory(Request{fixture.Parse(t, `{"matrix": [[0,0,2],[0.5,0,0],[0,0.5,1]], `+stages)}))
	fixture.Warned(t, immortal.Warnings, "never-dies", "“Adult”")
	if immortal.NetReproductiveRate != nil || immortal.LifeExpectancy[0] != nil {
		t.Errorf("got %+v", immortal)
	}
	fixture.Warned(t, fixture.Must(LifeHistory(Request{fixture.Parse(t, `{"matrix": [[0,0,2],[0.5,0.5,0],[0,0,0.5]], `+stages)})).Warnings, "no-generation", "“Larva”")
	_, err := LifeHistory(Request{fixture.Parse(t, `{"matrix": [[1]]}`)})
	fixture.Refused(t, err, "model.fecundity", "Mark")
}

// Oracle: A/λ has column sums 0.75 and 2, and v = (5/6, 5/3).
func TestTransient(t *testing.T) {
	result := fixture.Must(Transient(Request{fixture.Parse(t, `{"matrix": [[1,4],[0.5,0]], "population": [0,7]}`)}))
	for what, pair := range map[string][2]float64{
		"reactivity": {result.ReactivityBounds[0], 0.75}, "inertia": {result.InertiaBounds[0], 5.0 / 6}, "own inertia": {*result.Inertia, 5.0 / 3},
		"amplification": {result.ExtremeBounds[1], 2}, "own amplification": {*result.Amplification, 2}, "own attenuation": {*result.Attenuation, 1},
	} {
		fixture.Near(t, what, pair[0], pair[1], 1e-12)
	}
}

func TestWithoutNoiseSimulationIsProjection(t *testing.T) {
	m := fixture.Example(t, "orchid")
	path := fixture.Must(Project(ProjectRequest{Model: m, Years: 30})).NoAction
	result := fixture.Must(Simulate(Trial{Model: m, Years: 30, Runs: 5, Environment: "constant"}))
	for year, total := range path.Totals {
		fixture.Near(t, "total", result.Fan[year][0], total, 1e-9)
	}
	fixture.Near(t, "growth", *result.LogGrowth, math.Log(path.Lambda), 1e-12)
	fixture.Near(t, "Tuljapurkar", *result.Tuljapurkar, math.Log(path.Lambda), 1e-12)
	fixture.Near(t, "elasticity of the loop", result.Elasticity[0][2], result.Elasticity[1][0], 1e-9)
}

// Oracle: doubling or halving is a random walk. It falls two steps by year 2 with chance 1/4, and by year 4 with 3/8.
func TestRandomWalk(t *testing.T) {
	trial := Trial{Years: 4, Runs: 40000, Threshold: 30, Model: fixture.Parse(t, `{"matrix": [[1]], "population": [100], "observations": [{"matrix": [[2]]}, {"matrix": [[0.5]]}]}`)}
	result := fixture.Must(Simulate(trial))
	fixture.Near(t, "by year 2", result.Extinction[2], 0.25, 4*result.ExtinctionError)
	fixture.Near(t, "by year 4", result.Extinction[4], 0.375, 4*result.ExtinctionError)
	fixture.Near(t, "minimum", result.ExpectedMinimum, (6*100+4*50+4*25+12.5+6.25)/16, 4*result.ExpectedMinimumError)
	fixture.Near(t, "growth", *result.LogGrowth, 0, result.LogGrowthInterval[1]-result.LogGrowthInterval[0])
	if !reflect.DeepEqual(result, fixture.Must(Simulate(trial))) {
		t.Error("the same seed gave another result")
	}
}

// Oracles: three animals all die in two years with chance (1 − 0.5²)³; a lognormal has mean log −½ log(1 + cv²).
func TestNoise(t *testing.T) {
	few := fixture.Must(Simulate(Trial{Years: 2, Runs: 20000, Threshold: 1, Demographic: true, Model: fixture.Parse(t, `{"matrix": [[0.5]], "fecundity": [[0]], "population": [3]}`)}))
	fixture.Near(t, "extinction", few.Extinction[2], 27.0/64, 4*few.ExtinctionError)
	varied := fixture.Must(Simulate(Trial{Years: 9, Runs: 50, Ceiling: new(4.0), Model: fixture.Parse(t, `{"matrix": [["r"]], "population": [3], "parameters": [{"name": "r", "value": 1, "variation": 0.5}]}`)}))
	fixture.Near(t, "growth", *varied.LogGrowth, -math.Log(1.25)/2, varied.LogGrowthInterval[1]-varied.LogGrowthInterval[0])
	fixture.Near(t, "ceiling", varied.Fan[1][4], 4, 0)
}

func TestExplosionAndMissingCounts(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[1e20]], "population": [3]}`)
	fixture.Warned(t, fixture.Must(Project(ProjectRequest{Model: m, Years: 1000})).Warnings, "explodes", "held")
	fixture.Near(t, "held total", fixture.Must(Simulate(Trial{Model: m, Years: 1000, Runs: 2})).Fan[1000][2]/1e100, 1, 0)
	m.Population = nil
	_, err := Simulate(Trial{Model: m, Years: 5, Runs: 5})
	fixture.Refused(t, err, "model.population", "today's count")
}

// Oracles: Baxter's $50,000 is $2,238 a year for 50 years at 4%; the minimum of a steady decline is its last total.
func TestRiskWithDelayAndDiscount(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0.9]], "population": [1000], "actions": [
		{"name": "Yearly", "cost": 100000, "yearly": true, "effects": [{"targets": ["[1,1]"], "change": 1}]},
		{"name": "Late", "cost": 1000000, "delay": 15, "effects": [{"targets": ["[1,1]"], "change": 1}]}]}`)
	result := fixture.Must(Risk(RiskRequest{Trial: Trial{Model: m, Years: 50, Runs: 3, Threshold: 20}, Budget: 50000, Discount: 0.04}))
	fixture.Near(t, "payment", result.Actions[0].Payment, 2238, 0.5)
	late := 1000 * math.Pow(0.9, 15) * math.Pow(0.95, 35)
	fixture.Near(t, "delayed gain", result.Actions[1].Minimum.Value, late-1000*math.Pow(0.9, 50), 1e-9)
	fixture.Near(t, "risk removed", result.Actions[1].Extinction.PerMoney, 1.0/50000, 1e-15)
	m.Actions = m.Actions[1:]
	fixture.Near(t, "projection with the plan", fixture.Must(Project(ProjectRequest{Model: m, Years: 50, Budget: new(50000.0)})).Plan.Totals[50], late, 1e-6)
}
