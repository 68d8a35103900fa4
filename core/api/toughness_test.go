package api

import (
	"encoding/json"
	"flag"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lambda-ledger/lambda-ledger/core/api/internal/calls"
	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

var mutants = flag.Uint64("mutants", 40, "scales the seeded tests: the damaged requests tried on each call")

// sample is a fresh copy of a good request for a call.
func sample(t testing.TB, name string) map[string]any {
	t.Helper()
	var file struct {
		Model map[string]any
		// OverYears replaces parts of the model, for the calls that follow counts.
		OverYears                 map[string]any
		Calls                     map[string]map[string]any
		TakeNoModel, FollowCounts []string
	}
	if err := json.Unmarshal(fixture.Must(os.ReadFile("testdata/requests.json")), &file); err != nil || file.Calls[name] == nil {
		t.Fatalf("testdata/requests.json needs a request for %s: %v", name, err)
	}
	if slices.Contains(file.FollowCounts, name) {
		maps.Copy(file.Model, file.OverYears)
	}
	if !slices.Contains(file.TakeNoModel, name) {
		file.Calls[name]["model"] = file.Model
	}
	return file.Calls[name]
}

// slot is one value in a request.
type slot struct {
	key   string
	value any
	set   func(any)
}

func slots(tree any, key string) (all []slot) {
	switch typed := tree.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(typed)) {
			all = append(append(all, slot{key, typed[key], func(value any) { typed[key] = value }}), slots(typed[key], key)...)
		}
	case []any:
		for i, item := range typed {
			all = append(append(all, slot{key, item, func(value any) { typed[i] = value }}), slots(item, key)...)
		}
	}
	return all
}

// damage makes up to six changes, mostly of a kind that passes decoding and so reaches the mathematics.
func damage(request map[string]any, source *rand.Rand) {
	numbers := []float64{0, 0, 0, 1, 1, -1, 2, 0.5, 1 - 1e-15, 1e-9, 1e-50, 1e-300, 5e-324, 1e9, 1e49, -1e49, 1e308}
	texts := []string{"", "0", "s", "f", "h", "[1,1]", "[survival]", "[count]", "[count,2]", "count()", "step()", "1/(s-0.8)", "sqrt(s-0.8)", "f^1000", "exp(100*f)", "s*(1-s)", "Fence", "decrease", "fixed", "uniform", "normal", "linear"}
	for range 1 + source.IntN(6) {
		all := slots(request, "")
		if source.IntN(3) == 0 { // the call's own options are few beside the model's values
			all = slices.DeleteFunc(all, func(s slot) bool { return s.key != "model" && request[s.key] == nil })
		}
		if len(all) == 0 {
			return
		}
		chosen := all[source.IntN(len(all))]
		switch value := chosen.value.(type) {
		case float64:
			scaled := value * math.Pow(10, 90*math.Pow(source.Float64()-0.5, 3)*4)
			chosen.set([]float64{numbers[source.IntN(len(numbers))], min(max(scaled, -1e308), 1e308)}[source.IntN(2)])
		case string:
			chosen.set(texts[source.IntN(len(texts))])
		case []any:
			chosen.set([]any{nil, value[:len(value)/2], slices.Repeat(value, 2)}[source.IntN(3)])
		default:
			if chosen.key != "model" {
				chosen.set(nil)
			}
		}
	}
}

var unsound = regexp.MustCompile(`"code":"internal"|NaN|\bInf\b|%!`)

// survive fails on a panic, a hang, or a NaN in a number or a sentence.
func survive(t *testing.T, name string, request any) string {
	t.Helper()
	encoded, done := fixture.Must(json.Marshal(request)), make(chan []byte, 1)
	go func() { done <- Call(name, encoded, nil) }()
	select {
	case reply := <-done:
		if at := unsound.FindIndex(reply); at != nil {
			t.Errorf("%s: …%s…", name, reply[max(at[0]-150, 0):min(at[1]+250, len(reply))])
		}
		return string(reply)
	case <-time.After(time.Minute):
		t.Fatalf("%s hangs on %.3000s", name, encoded)
		return ""
	}
}

func tryMutant(t *testing.T, name string, seed uint64) {
	t.Helper()
	request, failedBefore := sample(t, name), t.Failed()
	damage(request, rand.New(rand.NewPCG(seed, uint64(len(name)))))
	if survive(t, name, request); t.Failed() && !failedBefore {
		t.Logf("seed %d", seed)
	}
}

func TestEveryCallSurvivesDamage(t *testing.T) {
	for _, call := range calls.Table {
		t.Run(call.Name, func(t *testing.T) {
			t.Parallel()
			if reply := survive(t, call.Name, sample(t, call.Name)); !strings.HasPrefix(reply, `{"result"`) {
				t.Fatalf("the undamaged request gives %s", reply)
			}
			for seed := range *mutants {
				tryMutant(t, call.Name, seed)
			}
		})
	}
}

func TestEverySizeHasALimit(t *testing.T) {
	counts := []string{"steps", "samples", "years", "runs", "duration", "after", "by", "lasts"}
	lists := []string{"stages", "matrix", "parameters", "observations", "actions", "effects", "targets", "vary", "values", "spend", "correlation", "population", "sampleSizes", "history"}
	for _, call := range calls.Table {
		for i, place := range slots(sample(t, call.Name), "") {
			request := sample(t, call.Name)
			list, isList := place.value.([]any)
			switch {
			case request[place.key] == nil && call.Name != "validate" && place.key != "values" && !slices.Contains(counts, place.key):
				continue // the model is checked alike for every call
			case slices.Contains(counts, place.key):
				slots(request, "")[i].set(1e12)
			case isList && slices.Contains(lists, place.key):
				slots(request, "")[i].set(slices.Repeat(list[:1], 5000))
			default:
				continue
			}
			if reply := survive(t, call.Name, request); !strings.HasPrefix(reply, `{"error"`) {
				t.Errorf("%s accepts a huge %s", call.Name, place.key)
			}
		}
	}
}

func FuzzRequests(f *testing.F) {
	f.Add(uint8(0), uint64(0))
	f.Fuzz(func(t *testing.T, call uint8, seed uint64) {
		tryMutant(t, calls.Table[int(call)%len(calls.Table)].Name, seed)
	})
}

// FuzzModelFile damages the text itself.
func FuzzModelFile(f *testing.F) {
	f.Add(fixture.Must(json.Marshal(sample(f, "eigen"))))
	f.Fuzz(func(t *testing.T, request []byte) {
		if reply := Call("eigen", request, nil); !json.Valid(reply) || strings.HasPrefix(string(reply), `{"error":{"code":"internal"`) {
			t.Errorf("got %s", reply)
		}
	})
}
