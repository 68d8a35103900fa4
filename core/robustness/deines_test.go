package robustness

import (
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Oracle: the honeyeater's λ is (s + √(s² + 4sf))/2.
func TestSweepAndCurves(t *testing.T) {
	bird := fixture.Example(t, "honeyeater")
	exact := func(f, s float64) float64 { return (s + math.Sqrt(s*s+4*s*f)) / 2 }
	grid := fixture.Must(Sweep(SweepRequest{Model: bird, X: Steps{"f", 0, 1, 6}, Y: &Steps{"s", 0, 1, 5}}))
	for j, row := range grid.Lambda {
		for i, lambda := range row {
			fixture.Near(t, "λ", *lambda, exact(float64(i)/5, float64(j)/4), 1e-14)
		}
	}
	for _, point := range fixture.Must(RateCurves(CurvesRequest{Model: bird, Vary: []string{"s"}})).Rates[0].Points {
		fixture.Near(t, "λ against s", point[1], exact(0.4, point[0]), 1e-14)
	}
	_, err := Sweep(SweepRequest{Model: bird, X: Steps{"s", 0, 2, 3}})
	fixture.Refused(t, err, "x.to", "maximum of 1")
	_, err = Sweep(SweepRequest{Model: bird, X: Steps{"s", 0, 1, 1e9}})
	fixture.Refused(t, err, "x.steps", "1001")
	partly := fixture.Must(Sweep(SweepRequest{Model: fixture.Parse(t, `{"matrix": [["1-x"]], "parameters": [{"name":"x","value":0}]}`), X: Steps{"x", 0, 2, 3}}))
	fixture.Warned(t, partly.Warnings, "invalid-points", "1 point")
}

func TestFamilyOfHarvests(t *testing.T) {
	result := fixture.Must(SafeRegion(RegionRequest{
		Model: fixture.Example(t, "falcon"), Plane: [2]string{"B", "S2"}, Targets: []float64{1, 1.03},
		Family: &model.Family{Rate: "h", Values: []float64{0.05, 0.2}},
	}))
	for _, member := range result.Family {
		for _, point := range member.Curves[0] {
			fixture.Near(t, "boundary", point[1], falconSurvival(point[0], member.Value), 1e-12)
		}
	}
	for _, point := range result.Linear[0] { // with the sensitivities of Deines's table 1
		fixture.Near(t, "linear boundary", 1.0287+0.0453*point[0]+0.8901*(point[1]-0.8), 1, 1e-4)
	}
}

// Oracle: with no young breeders, λ = 1 where (1 − h)·k·s = 1 − s.
func TestSafeLevel(t *testing.T) {
	falcon := fixture.Example(t, "falcon")
	harvest := func(s float64) float64 { return 1 - (1-s)/(s*1.66*0.5*0.544*0.67) }
	request := LevelRequest{Model: falcon, Target: 1, Rate: "h", Vary: []string{"S2", "h"}, Error: 0.02}
	growing := fixture.Must(SafeLevel(request))
	fixture.Near(t, "largest harvest", *growing.Level, harvest(0.8*0.98), 1e-8)
	for _, point := range growing.Curve {
		fixture.Near(t, "curve", point[1], harvest(0.8*(1-point[0])), 1e-8)
	}
	request.Model.Goal = "decrease"
	declining := fixture.Must(SafeLevel(request))
	fixture.Near(t, "least harvest", *declining.Level, harvest(0.8*1.02), 1e-8)
	request.Model.Goal, request.Error = "increase", 0.05
	if none := fixture.Must(SafeLevel(request)); growing.Limit != "most" || declining.Limit != "least" || none.Level != nil {
		t.Errorf("got limits %s and %s, and %+v", growing.Limit, declining.Limit, none)
	}
}

func TestOptions(t *testing.T) {
	result := fixture.Must(CompareOptions(OptionsRequest{
		Model: fixture.Example(t, "falcon"), Target: 1, Vary: []string{"S2"}, Budget: new(30000.0), Family: &model.Family{Rate: "h", Values: []float64{0.05, 0.3}},
	}))
	want := map[string]float64{
		"No action": 1 - falconSurvival(0, 0)/0.8, "Cliff closures": 1 - falconSurvival(0, -0.12)/0.8, "Power-line safety": 1 - falconSurvival(0, 0)/0.82,
		"Harvest of nestlings at 0.05": 1 - falconSurvival(0, 0.05)/0.8, "Harvest of nestlings at 0.3": 0,
	}
	for _, option := range result.Options {
		if radius, listed := want[option.Name]; listed {
			fixture.Near(t, option.Name, *option.Radius, radius, 1e-10)
			delete(want, option.Name)
		}
	}
	if len(want) > 0 {
		t.Errorf("missing %v", want)
	}
}
