package outlook

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// mixed invents a model in which the first stage breeds into itself, with either observations or rates that vary.
func mixed(source *rand.Rand, observed bool) model.Model {
	m := fixture.Stages(source, 2+source.IntN(3))
	n := len(m.Matrix)
	m.Parameters = append(m.Parameters, model.Parameter{Name: "f1", Value: 0.1 + source.Float64()})
	m.Matrix[0][0].Formula, m.Fecundity[0][0].Formula = m.Matrix[0][0].Formula+"+f1", "f1"
	m.Population = slices.Repeat([]float64{20}, n)
	for i, p := range m.Parameters {
		if !observed {
			m.Parameters[i].Variation = p.Value * map[byte]float64{'f': 0.7, 's': 0.15}[p.Name[0]]
		}
	}
	today := fixture.Must(growth.Solve(m)).Matrix.Values
	for year := 0; observed && year < 5; year++ {
		rows := make([][]model.Cell, n)
		for k, value := range today {
			rows[k/n] = append(rows[k/n], model.Cell{Number: value * (0.3 + 1.5*source.Float64())})
		}
		m.Observations = append(m.Observations, model.Observation{Matrix: rows})
	}
	return m
}

func TestMarkingFecundityChangesNoPath(t *testing.T) {
	source := rand.New(rand.NewPCG(11, 1))
	for k := range 20 {
		trial := Trial{Model: mixed(source, k%2 == 0), Years: 15, Runs: 20}
		marked := fixture.Must(Simulate(trial))
		trial.Model.Fecundity = nil
		for year, totals := range fixture.Must(Simulate(trial)).Fan {
			if !floats.EqualApprox(totals[:], marked.Fan[year][:], 1e-10) {
				t.Fatalf("model %d, year %d: %v unmarked, %v marked", k, year, totals, marked.Fan[year])
			}
		}
	}
}

func TestAHelpfulActionLowersNoRun(t *testing.T) {
	source := rand.New(rand.NewPCG(11, 2))
	for k := range 80 {
		m := mixed(source, k%2 == 0)
		m.Census = []string{"before", "after"}[source.IntN(2)]
		target := []string{"[fecundity]", "[survival]", "[survival,1]", "[1,1]", "[2,1]", "[2,2]", "s1", "f1"}[k/2%8]
		m.Actions = []model.Action{{Name: "Help", Cost: fixture.Exact(1), Effects: []model.Effect{{Targets: []string{target}, Change: fixture.Exact(source.Float64()), Relative: true}}}}
		runner := fixture.Must(newSimulation(Trial{Model: m, Years: 12, Runs: 10}, fixture.Must(growth.Solve(m)))).runner
		batch := fixture.Must(runner.Source(futures.Reporting).Next(10))
		helped := runner.System.Follow(dynamics.Plan{Schedule: dynamics.Schedule{{1}}}, dynamics.Unlimited(12), 12)
		before := runner.Run(batch, runner.Idle(0), futures.Paths{}).At(12)
		for run, after := range runner.Run(batch, helped, futures.Paths{}).At(12) {
			if after < before[run]*(1-1e-12) {
				t.Fatalf("model %d: more of %s lowers run %d from %g to %g", k, target, run, before[run], after)
			}
		}
	}
}

// Oracle: one year with survival 0.5 and fecundity 0.6, whatever the model's own split is.
func TestAnObservationKeepsItsOwnParts(t *testing.T) {
	for target, want := range map[string]float64{"[fecundity]": 6, "[survival]": 5} {
		m := fixture.Parse(t, fmt.Sprintf(`{"matrix": [[1]], "fecundity": [[0.1]], "census": "before", "population": [100], "observations": [{"matrix": [[1.1]], "fecundity": [[0.6]]}],
			"actions": [{"name": "Help", "cost": 1, "effects": [{"targets": [%q], "change": 0.1, "relative": true}]}]}`, target))
		fixture.Near(t, target, fixture.Must(Risk(RiskRequest{Trial: Trial{Model: m, Years: 1, Runs: 1}, Budget: 1})).Actions[0].Average.Value, want, 1e-9)
	}
	_, err := Simulate(Trial{Years: 1, Runs: 1, Model: fixture.Parse(t, `{"matrix": [[1]], "population": [1], "observations": [{"name": "Wet", "matrix": [[1]], "fecundity": [[2]]}]}`)})
	fixture.Refused(t, err, "model.observations.0.fecundity.0.0", "“Wet”")
}

// Oracle: a plain simulation of each young and adult, in which births come before or after the year's deaths.
func TestLuckMatchesIndividuals(t *testing.T) {
	const years, runs = 12, 6000
	source := rand.New(rand.NewPCG(11, 3))
	poisson := func(mean float64) (count int) {
		for wait := source.ExpFloat64(); wait < mean; wait += source.ExpFloat64() {
			count++
		}
		return count
	}
	for _, census := range []string{"before", "after", "after"} {
		survival := [2]float64{0.2 + 0.2*source.Float64(), 0.4 + 0.2*source.Float64()}
		litter, lost := (1-survival[1])/survival[0], 0.0
		for range runs {
			counts := [2]int{6, 4}
			for range years {
				var next [2]int
				for stage, count := range counts {
					for range count {
						lives := source.Float64() < survival[stage]
						if lives {
							next[1]++
						}
						if census == "after" && lives || census == "before" && stage == 1 {
							next[0] += poisson(litter)
						}
					}
				}
				counts = next
			}
			if counts == [2]int{} {
				lost += 1.0 / runs
			}
		}
		births := fmt.Sprint("[0,", litter, "]")
		if census == "after" {
			births = fmt.Sprint("[", survival[0]*litter, ",", survival[1]*litter, "]")
		}
		m := fixture.Parse(t, fmt.Sprintf(`{"census": %q, "matrix": [%s, [%g,%g]], "fecundity": [%[2]s, [0,0]], "population": [6,4]}`, census, births, survival[0], survival[1]))
		result := fixture.Must(Simulate(Trial{Model: m, Years: years, Runs: runs, Demographic: true}))
		fixture.Near(t, "extinction with the census "+census, result.Extinction[years], lost, 4*math.Sqrt2*result.ExtinctionError)
	}
}

func TestChanceIsReported(t *testing.T) {
	trial := Trial{Years: 3, Runs: 3, DemographicIfSteady: true, Model: fixture.Parse(t, `{"matrix": [[1]], "fecundity": [[0.2]], "population": [9]}`)}
	steady := fixture.Must(Simulate(trial))
	fixture.Warned(t, steady.Warnings, "census-unknown", "before or after")
	trial.Model.Observations = fixture.Parse(t, `{"observations": [{"matrix": [[0.9]]}, {"matrix": [[1.1]]}]}`).Observations
	varied := fixture.Must(Simulate(trial))
	fixture.Warned(t, varied.Warnings, "never-none", "threshold of 1")
	if steady.Chance != (Chance{Demographic: true}) || varied.Chance != (Chance{Varies: true}) {
		t.Errorf("got %+v and %+v", steady.Chance, varied.Chance)
	}
}

// Oracle: $100 a year for ten years is $1,000, after which the patrol stops.
func TestProjectionPaysEveryYear(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [[0.9]], "population": [100], "actions": [{"name": "Patrol", "cost": 100, "yearly": true, "effects": [{"targets": ["[1,1]"], "change": 0.05}]}]}`)
	fixture.Near(t, "total", fixture.Must(Project(ProjectRequest{Model: m, Years: 10, Budget: new(1000.0)})).Plan.Totals[10], 100*math.Pow(0.95, 10), 1e-6)
	longer := fixture.Must(Project(ProjectRequest{Model: m, Years: 12, Budget: new(1000.0), Over: &model.Horizon{Years: 10}}))
	fixture.Near(t, "total after it lapses", longer.Plan.Totals[12], 100*math.Pow(0.95, 10)*0.81, 1e-6)
}

func TestRiskOfGrowingPopulationsAndSmallBuys(t *testing.T) {
	for goal, sign := range map[string]string{"increase": "", "decrease": "-"} {
		m := fixture.Parse(t, fmt.Sprintf(`{"matrix": [[1.5]], "goal": %q, "population": [10], "actions": [
			{"name": "Signs", "cost": 100, "maxSpend": 100, "effects": [{"targets": ["[1,1]"], "change": %s0.01}]},
			{"name": "Fence", "cost": 20000, "effects": [{"targets": ["[1,1]"], "change": %[2]s0.05}]}]}`, goal, sign))
		result := fixture.Must(Risk(RiskRequest{Trial: Trial{Model: m, Years: 1, Runs: 2, Threshold: 1}, Budget: 100000}))
		if result.Measure != "average" || *result.Best != "Signs" || *result.Most != "Fence" {
			t.Errorf("got %+v", result)
		}
		fixture.Near(t, "gain", result.Actions[1].Average.Value, 2.5, 1e-9)
		fixture.Warned(t, result.Warnings, "unspent", "leaves $99,900 unspent. “Fence”")
		fixture.Warned(t, result.Warnings, "far-beyond-price", "“Fence”")
	}
}
