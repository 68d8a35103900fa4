package scenarios

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// mostDoublings limits how far an impact is multiplied in looking for one that is too much.
	mostDoublings = 12
	// impactPrecision is that of the largest impact. The futures cannot tell it more finely.
	impactPrecision = 0.005
	// impactTrials is about the number of sizes that are followed.
	impactTrials = 25
)

// ImpactRequest names a scenario that has effects.
type ImpactRequest struct {
	following.Setting
	following.Trial
	Scenario string `json:"scenario"`
}

// Bearable is the largest impact of a scenario's kind under which the population, with no action, still holds its own:
// it ends with no fewer than it started with, in the stated share of futures.
type Bearable struct {
	// Multiple is of the midpoints of the scenario's effects. It is null if even none is too much, or no size is.
	Multiple *float64 `json:"multiple"`
	// Toll is the individuals that it then takes at each step. It is null unless the scenario only takes a number of them.
	Toll *float64 `json:"toll"`
	// Unharmed is the chance of holding its own with no impact at all.
	Unharmed float64         `json:"unharmed"`
	Warnings []model.Warning `json:"warnings"`
}

// LargestImpact scales a scenario's effects together, by bisection.
func LargestImpact(request ImpactRequest) (Bearable, error) {
	f, err := following.New(request.Setting, nil)
	if err != nil {
		return Bearable{}, err
	}
	i, err := following.FindScenario(request.Model, request.Scenario, "scenario")
	if err != nil {
		return Bearable{}, err
	}
	scenario := request.Model.Scenarios[i]
	path := report.Path("model.scenarios", i)
	if _, err := f.Model.Impact(scenario, path); err != nil {
		return Bearable{}, err
	}
	if len(scenario.Effects) == 0 {
		return Bearable{}, report.Errorf(report.Missing, path+".effects", "%s has no impact to scale. Say how many it kills, or which rate it changes.", report.Quote(scenario.Name))
	}
	unharmed := f.Model.Quiet()
	unharmed.Warnings = f.Model.Warnings
	unharmed.Impacts = slices.DeleteFunc(slices.Clone(unharmed.Impacts), func(other lifecycle.Impact) bool { return other.Path == path })
	f, err = f.Of(unharmed)
	if err != nil {
		return Bearable{}, err
	}
	r, err := following.NewReporter(f, request.Trial, nil, work.New(work.Request))
	if err != nil {
		return Bearable{}, err
	}
	if err := r.Runner.CheckRuns(r.Runs, 2*impactTrials); err != nil {
		return Bearable{}, err
	}
	var b Bearable
	b.Unharmed, err = chanceOfHolding(r, scaledScenario(scenario, 0), path)
	if err != nil {
		return Bearable{}, err
	}
	if b.Unharmed < r.Confidence {
		f.Model.Warnings.Note("no-room", "confidence", "Even with no impact, the population holds its own in only %.0f%% of futures, so it can bear none with that confidence.", 100*b.Unharmed)
	} else {
		b.Multiple = largestThatHolds(func(multiple float64) bool {
			chance, err := chanceOfHolding(r, scaledScenario(scenario, multiple), path)
			return err == nil && chance >= r.Confidence
		})
	}
	if b.Multiple == nil && b.Unharmed >= r.Confidence {
		f.Model.Warnings.Note("no-limit", "scenario", "No size of %s that was tried makes the population fall.", report.Quote(scenario.Name))
	}
	if toll := tollOf(scenario); b.Multiple != nil && toll > 0 {
		b.Toll = new(*b.Multiple * toll)
	}
	b.Warnings = f.Model.Warnings.List()
	return b, nil
}

func largestThatHolds(holds func(multiple float64) bool) *float64 {
	for inside, k := 0.0, 0; k <= mostDoublings; k++ {
		outside := math.Ldexp(1, k)
		if !holds(outside) {
			return new(search.Edge(impactPrecision, holds, inside, outside))
		}
		inside = outside
	}
	return nil
}

// scaledScenario has each effect at a multiple of its midpoint. A share stops at all of them.
func scaledScenario(scenario model.Scenario, multiple float64) model.Scenario {
	scenario.Effects = slices.Clone(scenario.Effects)
	for e, effect := range scenario.Effects {
		change := multiple * effect.Change.Mid()
		if effect.Share {
			change = min(max(change, -1), 1)
		}
		scenario.Effects[e].Change = model.Estimate{Low: change, High: change}
	}
	return scenario
}

// tollOf is the number that a scenario takes at each step, or 0 if it does anything else.
func tollOf(scenario model.Scenario) (toll float64) {
	for _, effect := range scenario.Effects {
		if effect.Share || effect.Relative || effect.Change.Mid() > 0 || !lifecycle.IsGroup(effect.Targets[0]) {
			return 0
		}
		toll -= effect.Change.Mid() * float64(len(effect.Targets))
	}
	return toll
}

func chanceOfHolding(unharmed *following.Reporter, scenario model.Scenario, path string) (float64, error) {
	harmed, err := with(unharmed.Forecaster, scenario, path)
	if err != nil {
		return 0, err
	}
	r, err := unharmed.Under(harmed)
	if err != nil {
		return 0, err
	}
	records, err := r.Follow(nil, harmed.Nothing())
	if err != nil {
		return 0, err
	}
	own := records[0]
	return following.Share(r.Runs, func(run int) bool { return own.Finals[run] >= own.Starts[run]*(1-following.NoChange) }), nil
}
