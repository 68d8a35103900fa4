package api

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// priced is a request for each analysis that uses prices, on a model with actions A and B.
func priced(budget, target float64) map[string]map[string]any {
	pair := []string{"A", "B"}
	return map[string]map[string]any{
		"efficiency":     {},
		"allocate":       {"budget": budget},
		"leastCost":      {"target": target},
		"assessPlan":     {"spend": []float64{budget / 2, budget / 2}},
		"budgetCurve":    {"budget": budget},
		"response":       {"action": "A"},
		"switching":      {"pair": pair},
		"winnerMap":      {"x": map[string]any{"cost": "A"}, "y": map[string]any{"cost": "B"}},
		"priceRatio":     {"pair": pair, "target": target},
		"compareOptions": {"budget": budget, "target": target, "vary": []string{"[2,2]"}},
		"portfolio":      {"budget": budget, "confidence": 0.8},
		"robustPlan":     {"budget": budget, "target": target, "samples": 100},
		"information":    {"budget": budget, "target": target, "samples": 100},
	}
}

// ask gives a result's numbers by their paths, and its warnings.
func ask(t *testing.T, name string, request map[string]any, m model.Model, over *model.Horizon) (map[string]float64, []model.Warning) {
	t.Helper()
	request = maps.Clone(request)
	if request["model"] = m; over != nil {
		request["over"] = over
	}
	encoded := Call(name, fixture.Must(json.Marshal(request)), nil)
	var whole struct{ Result any }
	var warned struct {
		Result struct{ Warnings []model.Warning }
	}
	if json.Unmarshal(encoded, &whole) != nil || json.Unmarshal(encoded, &warned) != nil || whole.Result == nil {
		t.Fatalf("%s gave %s", name, encoded)
	}
	numbers := map[string]float64{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case float64:
			numbers[path] = value
		case []any:
			for i, item := range value {
				walk(fmt.Sprint(path, ".", i), item)
			}
		case map[string]any:
			for key, item := range value {
				walk(path+"."+key, item)
			}
		}
	}
	walk(name, whole.Result)
	return numbers, warned.Result.Warnings
}

func coded(warnings []model.Warning, code string) []model.Warning {
	return slices.DeleteFunc(slices.Clone(warnings), func(w model.Warning) bool { return w.Code != code })
}

// inQuotes is true of the figures that are given in the units of A's own quote.
func inQuotes(path string) bool {
	switch {
	case strings.HasPrefix(path, "winnerMap"):
		return strings.Contains(path, ".x.") || strings.HasSuffix(path, ".0")
	case strings.HasPrefix(path, "priceRatio"):
		return strings.HasSuffix(path, ".ratio") || strings.Contains(path, ".mixed.")
	}
	return path == "efficiency.actions.0.breakEvenCost"
}

// Oracle: the same action bought once, at the sum of its discounted payments.
func TestAYearlyPriceOverYearsIsItsPresentCost(t *testing.T) {
	source := rand.New(rand.NewPCG(11, 11))
	for round := range 2 {
		over, factor := model.Horizon{Years: 2 + source.IntN(20), Discount: 0.07 * float64(round)}, 0.0
		for year := range over.Years {
			factor += math.Pow(1+over.Discount, -float64(year))
		}
		yearly := fixture.Stages(source, 2)
		once := yearly
		actions := func(scale float64, isYearly bool) []model.Action {
			raise := func(target string) []model.Effect {
				return []model.Effect{{Targets: []string{target}, Change: fixture.Exact(0.05), Relative: true}}
			}
			return []model.Action{
				{Name: "A", Cost: model.Estimate{Low: 80 * scale, High: 120 * scale}, Yearly: isYearly, SetupCost: 30, MaxSpend: new(30 + 150*scale), Effects: raise("s2")},
				{Name: "B", Cost: model.Estimate{Low: 900, High: 1500}, Delay: 2, Effects: raise("f2")},
			}
		}
		yearly.Actions, once.Actions = actions(1, true), actions(factor, false)
		today, _ := ask(t, "efficiency", map[string]any{}, once, nil)
		for name, request := range priced(2000, 1.02*today["efficiency.lambda"]) {
			got, warnings := ask(t, name, request, yearly, &over)
			want, _ := ask(t, name, request, once, nil)
			if len(got) != len(want) || len(coded(warnings, "unlike-prices")) > 0 {
				t.Errorf("%s has %d numbers, want %d, and warns %+v", name, len(got), len(want), warnings)
			}
			for path, value := range want {
				if inQuotes(path) {
					value /= factor
				}
				fixture.Near(t, path, got[path], value, 1e-5*math.Abs(value)+1e-12)
			}
		}
	}
}

func cheapActions(t *testing.T) model.Model {
	return fixture.Parse(t, `{"matrix": [[0, 0.5], [0.3, 0.7]], "fecundity": [[0, 0.5], [0, 0]], "actions": [
		{"name": "A", "cost": [90, 110], "yearly": true, "effects": [{"targets": ["[2,2]"], "change": 0.01}]},
		{"name": "B", "cost": [90, 110], "delay": 3, "effects": [{"targets": ["[1,2]"], "change": 0.001}]}]}`)
}

func TestUnlikeAndStretchedPricesAreFlagged(t *testing.T) {
	for name, request := range priced(1000, 0.95) {
		m := cheapActions(t)
		_, warnings := ask(t, name, request, m, nil)
		if name != "response" {
			fixture.Warned(t, warnings, "unlike-prices", "“A” must be paid for every year, but “B” only once")
			fixture.Warned(t, warnings, "timing-ignored", "“B”")
		}
		if !slices.Contains([]string{"efficiency", "response", "winnerMap"}, name) {
			stretched := slices.DeleteFunc(coded(warnings, "far-beyond-price"), func(w model.Warning) bool { return w.Path != "model.actions.0" })
			if len(stretched) != 1 {
				t.Errorf("%s warns of A's stretched price %d times", name, len(stretched))
			}
		}
		if name == "budgetCurve" {
			fixture.Warned(t, warnings, "far-beyond-price", "10 times")
		}
		m.Actions[1].Yearly = true
		_, warnings = ask(t, name, request, m, nil)
		if fixture.Warned(t, warnings, "yearly-prices", "per year"); len(coded(warnings, "unlike-prices")) > 0 {
			t.Errorf("%s calls two yearly prices unlike", name)
		}
	}
}

// twoSites is counted only at the first, where λ = 0.87202. B raises survival at the second.
func twoSites(t *testing.T, fecundity float64, first string) model.Model {
	return fixture.Parse(t, fmt.Sprintf(`{"matrix": [[0,0.5,0,0], [0.3,0.7,0,0], [0,0,0,%g], [0,0,0.4,0.7]], "population": [50,100,0,0], "actions": [
		{"name": "A", "cost": [900, 1100], "effects": [{"targets": ["%s"], "change": 0.001}]},
		{"name": "B", "cost": [900, 1100], "effects": [{"targets": ["[4,4]"], "change": 0.1}]}]}`, fecundity, first))
}

func TestMoneyForStagesThatTheCountsNeverReach(t *testing.T) {
	requests := priced(1000, 1.1)
	for name, request := range requests {
		m := twoSites(t, 1, "[2,2]")
		_, warnings := ask(t, name, request, m, nil)
		if fixture.Warned(t, warnings, "beyond-counts", "today's counts"); len(coded(warnings, "beyond-counts")) > 1 {
			t.Errorf("%s repeats itself: %+v", name, warnings)
		}
		m.Population[2] = 1
		if _, warnings := ask(t, name, request, m, nil); len(coded(warnings, "beyond-counts")) > 0 {
			t.Errorf("%s warns though both sites are counted", name)
		}
	}
	for _, c := range []struct {
		name, first       string
		fecundity         float64
		severity, mention string
	}{
		{"eigen", "[2,2]", 1, "caution", "λ of 0.872,"},
		{"allocate", "[2,2]", 0.3, "caution", "The money for “B”"}, // the second site sets λ only after the spending
		{"efficiency", "[3,2]", 1, "caution", "“A” would open a way"},
		{"allocate", "[3,2]", 1, "caution", "The money for “B”"}, // the way is not paid for
		{"assessPlan", "[3,2]", 1, "note", "this spending opens"},
	} {
		request := map[string]any{}
		maps.Copy(request, requests[c.name])
		_, warnings := ask(t, c.name, request, twoSites(t, c.fecundity, c.first), nil)
		if found := coded(warnings, "beyond-counts"); len(found) != 1 || found[0].Severity != c.severity || !strings.Contains(found[0].Message, c.mention) {
			t.Errorf("%+v: got %+v", c, found)
		}
	}
}

func TestCountsAreFollowedThroughACompactModel(t *testing.T) {
	m := fixture.Parse(t, `{"matrix": [["0.5*(1-leaving(3))", 1, 0], ["0.5*leaving(3)", 0.6, 0], [0, 0, 0.9]],
		"fecundity": [[0, 1, 0], [0, 0, 0], [0, 0, 0.4]], "population": [10, 0, 0],
		"actions": [{"name": "A", "cost": 1, "effects": [{"targets": ["[3,3]"], "change": 0.1}]}]}`)
	_, warnings := ask(t, "allocate", map[string]any{"budget": 1}, m, nil)
	fixture.Warned(t, warnings, "beyond-counts", "never reach: “Stage 3”.")
}

// Oracle: the payments are added up by hand, and given as one price.
func TestRenewalsUpkeepAndCoverageArePriced(t *testing.T) {
	const text = `{"matrix": [[0, 1.5], [0.3, 0.6]], "population": [30, 40], "actions": [{"name": "A", %s, "effects": [{"targets": ["[2,2]"], "change": 0.1}]},
		{"name": "B", "cost": 700, "effects": [{"targets": ["[1,2]"], "change": 0.1}]}, {"name": "Release", "cost": 1, "effects": [{"targets": ["[count]"], "change": 1}]}]}`
	over, perUnit := &model.Horizon{Years: 5, Discount: 0.25}, 100*(1+0.64+0.4096)+10*(1+0.8+0.64+0.512+0.4096)
	got, warnings := ask(t, "efficiency", map[string]any{}, fixture.Parse(t, fmt.Sprintf(text, `"cost": 100, "lasts": 2, "upkeep": 10, "covers": {"count": 8, "of": "[count,2]"}`)), over)
	want, _ := ask(t, "efficiency", map[string]any{}, fixture.Parse(t, fmt.Sprintf(text, fmt.Sprint(`"cost": `, perUnit*40/8))), nil)
	if key := "efficiency.actions.0.efficiency"; want[key] == 0 || math.Abs(got[key]/want[key]-1) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
	fixture.Warned(t, warnings, "unpriced", "“Release”")
}
