package api

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

func refusal(t *testing.T, encoded []byte) error {
	t.Helper()
	var r reply
	if err := json.Unmarshal(encoded, &r); err != nil {
		t.Fatal(err)
	}
	if r.Error == nil {
		return nil
	}
	return r.Error
}

func repeated(item string, count int) string {
	return "[" + strings.Repeat(item+",", count-1) + item + "]"
}

func TestRefusalsNameThePlace(t *testing.T) {
	action := func(fields string) string { return `{"matrix": [[1]], "actions": [{"name": "Fence", ` + fields + `}]}` }
	effect := func(fields string) string { return action(`"cost": 1, "effects": [{` + fields + `}]`) }
	rate := func(fields string) string { return `{"matrix": [[1]], "parameters": [{` + fields + `}]}` }
	for _, c := range [][3]string{
		{`null`, "model", "missing"},
		{`{"version": 7, "novelty": 1}`, "model.version", "version 7"},
		{`{"matrix": []}`, "model.matrix", "empty"},
		{`{"matrix": [[0,1],[1]]}`, "model.matrix.1", "square"},
		{`{"matrix": [[0,null],[1,0]], "stages": ["Egg","Hen"]}`, "model.matrix.0.1", "from “Hen” to “Egg”"},
		{`{"matrix": [[0,true],[1,0]]}`, "model.matrix.0.1", "Column 2 in row 1"},
		{`{"matrix": [[-0.3]]}`, "model.matrix.0.0", "-0.3"},
		{`{"matrix": [[1e300]]}`, "model.matrix.0.0", "no larger"},
		{`{"matrix": [["2*eggs"]]}`, "model.matrix.0.0", "“eggs”"},
		{`{"matrix": [["0/0"]]}`, "model.matrix.0.0", "division by zero"},
		{`{"matrix": [[1]], "fecundity": [[2]]}`, "model.fecundity.0.0", "more than the whole"},
		{`{"matrix": [[1]], "stages": ["a","b"]}`, "model.stages", "2 stages"},
		{`{"matrix": [[1]], "population": [-4]}`, "model.population.0", "-4"},
		{`{"matrix": [[1]], "goal": "up"}`, "model.goal", "“increase” or “decrease”"},
		{`{"matrix": [[1]], "observations": [{"name": "2019", "matrix": [[1],[1]]}]}`, "model.observations.0.matrix", "2019"},
		{`{"matrix": ` + repeated("[]", 501) + `}`, "model.matrix", "limit is 500"},
		{`{"matrix": [[1]], "actions": ` + repeated(`{"name":"a","cost":1,"effects":[]}`, 51) + `}`, "model.actions", "limit is 50"},
		{rate(`"name": "2x", "value": 1`), "model.parameters.0.name", "Start with a letter"},
		{rate(`"name": "s"`), "model.parameters.0.value", "“value” in “s”"},
		{rate(`"name": "s", "value": 1.2, "max": 1`), "model.parameters.0.value", "maximum of 1"},
		{rate(`"name": "s", "value": 1, "range": [2, 1]`), "model.parameters.0.range", "low end"},
		{action(`"cost": 0, "effects": []`), "model.actions.0.cost", "Fence"},
		{action(`"cost": [9, 3], "effects": []`), "model.actions.0.cost", "from 9 down to 3"},
		{action(`"cost": "cheap", "effects": []`), "model.actions.0.cost", "“cost” in “Fence”"},
		{action(`"cost": 1, "maxspend": 1`), "model.actions.0.maxspend", "maxSpend"},
		{effect(`"targets": ["[2,1]"], "change": 1`), "model.actions.0.effects.0.targets.0", "outside the matrix"},
		{effect(`"targets": ["[survival]"], "change": 1`), "model.actions.0.effects.0.targets.0", "which cells are fecundity"},
		{effect(`"targets": ["[1,1]", "[1, 1]"], "change": 1`), "model.actions.0.effects.0.targets.1", "twice"},
	} {
		fixture.Refused(t, refusal(t, Call("eigen", []byte(`{"model": `+c[0]+`}`), nil)), c[1], c[2])
	}
	fixture.Refused(t, refusal(t, Call("eigen", []byte(`{`), nil)), "", "not valid JSON")
	fixture.Refused(t, refusal(t, Call("eigne", []byte(`{}`), nil)), "", "eigne")
	fixture.Refused(t, refusal(t, Call("efficiency", []byte(`{"model": {"matrix": [[1]]}}`), nil)), "model.actions", "no actions")
}

func TestBugsBecomeErrors(t *testing.T) {
	for _, run := range []func() (any, error){
		func() (any, error) { panic("broken") },
		func() (any, error) { return math.NaN(), nil },
	} {
		if encoded := string(guard(run)); !strings.Contains(encoded, `"code":"internal"`) {
			t.Errorf("got %s", encoded)
		}
	}
}

// FuzzCalls runs every analysis on a small model with arbitrary numbers. None may end in an internal error.
func FuzzCalls(f *testing.F) {
	f.Add("x*y", 0.5, 2.0, 0.3, 0.1, 100.0, 1.0)
	f.Add("0", 0.0, 0.0, 0.0, 0.0, 1.0, 1.0)
	f.Add("0", 5e-324, 2.0, 0.3, 0.1, 100.0, 1.0) // a quarter of this rate is 0, so a walk from it must not scale its step
	f.Add("sqrt(x)", 0.0, 1e40, 1e-300, -1e30, 1e-40, 1e-9)
	f.Fuzz(func(t *testing.T, cell string, x, y, entry, change, cost, target float64) {
		formula, _ := json.Marshal(cell)
		m := fmt.Sprintf(`"model": {"matrix": [[%s, "y"], ["x", %g]], "fecundity": [[0, "y"], [0, 0]],
			"parameters": [{"name": "x", "value": %g, "max": 1}, {"name": "y", "value": %g}], "actions": [
			{"name": "a", "cost": [%g, %g], "effects": [{"targets": ["x"], "change": %g}]},
			{"name": "b", "cost": [1, 3], "effects": [{"targets": ["[fecundity]"], "change": %[7]g, "relative": true}]}]}`,
			formula, entry, x, y, cost, 2*cost, change)
		for _, call := range [][2]string{
			{"eigen", ""}, {"efficiency", ""},
			{"robustness", fmt.Sprintf(`, "target": %g, "vary": ["x", "y"]`, target)},
			{"portfolio", fmt.Sprintf(`, "threshold": %g`, target)},
			{"portfolio", `, "confidence": 0.8, "distribution": "normal"`},
		} {
			if encoded := string(Call(call[0], []byte("{"+m+call[1]+"}"), nil)); strings.Contains(encoded, `"code":"internal"`) {
				t.Errorf("%s: %s", call[0], encoded)
			}
		}
	})
}
