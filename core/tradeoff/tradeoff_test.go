package tradeoff

import (
	"math"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

func baxter(t *testing.T, matrix string) model.Model {
	return fixture.Parse(t, `{"matrix": `+matrix+`, "parameters": [{"name":"f","value":0.5},{"name":"s","value":0.55,"max":1}], "actions": [
		{"name":"f","cost":0.3,"effects":[{"targets":["f"],"change":1}]}, {"name":"s","cost":1,"effects":[{"targets":["s"],"change":1}]}]}`)
}

// Oracle: Baxter's table 1, with φ = 0.3: the slope of the line s = mf, and the split f : s on it.
func TestSwitchingLineAndSplit(t *testing.T) {
	for matrix, want := range map[string][2]float64{
		`[[0,"f"],["s",0]]`:               {0.3, 1},
		`[[0,"f"],["s","s"]]`:             {0.3 / (1 - math.Sqrt(0.3)), 1 - math.Sqrt(0.3)},
		`[[0,"f"],["0.7*s","s"]]`:         {0.3 / (1 - math.Sqrt(0.3/0.7)), 1 - math.Sqrt(0.3/0.7)},
		`[[0,0,"f"],["s",0,0],[0,"s",0]]`: {0.6, 0.5},
	} {
		m := fixture.With(baxter(t, matrix), "s", 0.44)
		result := fixture.Must(Switching(SwitchingRequest{Model: m, Pair: [2]string{"f", "s"}}))
		for _, point := range result.Line[0] {
			fixture.Near(t, matrix+" line", point[1], want[0]*point[0], 1e-9)
		}
		fixture.Near(t, matrix+" split", *result.Balance.Share, want[1]/(1+want[1]), 1e-6)
		if end := result.Path[len(result.Path)-1]; !result.Balance.Stable || math.Abs(*end.Chi-1) > 1e-5 {
			t.Errorf("%s: the path ends at %+v, off the line", matrix, end)
		}
	}
	// Figure 2, whose caption has f and s the wrong way round.
	figure := fixture.Must(Switching(SwitchingRequest{Model: baxter(t, `[[0,"f"],["s","s"]]`), Pair: [2]string{"f", "s"}}))
	fixture.Near(t, "χ", *figure.Chi, 1.341, 5e-4)
	fixture.Near(t, "λ", figure.Path[0].Lambda, 0.867, 5e-4)
}

func TestKoalaSplitIsNotAnOptimum(t *testing.T) {
	result := fixture.Must(Switching(SwitchingRequest{Model: fixture.Example(t, "koala"), Pair: [2]string{"Contraception", "Translocation"}}))
	fixture.Near(t, "Baxter's 110 : 350", *result.Balance.Share, 110.0/460, 1e-3)
	if result.Balance.Stable {
		t.Error("the mix is called stable under linear returns")
	}
}

// Oracle: on matrix A fecundity wins where s > φf.
func TestWinnerMap(t *testing.T) {
	m := baxter(t, `[[0,"f"],["s",0]]`)
	rates := fixture.Must(WinnerMap(MapRequest{Model: m, X: model.MapAxis{Rate: "f"}, Y: model.MapAxis{Rate: "s"}}))
	fixture.Near(t, "share of f from 0 to 2", rates.Actions[0].Share, 0.7, 1e-3)
	price := fixture.Must(WinnerMap(MapRequest{Model: m, X: model.MapAxis{Cost: "f"}, Y: model.MapAxis{Cost: "s"}}))
	lean := math.Log(1.1/0.3) / math.Log(256)
	fixture.Near(t, "share of prices", price.Actions[1].Share, (1-lean)*(1-lean)/2, 1e-3)
	_, err := WinnerMap(MapRequest{Model: m, X: model.MapAxis{Rate: "s", To: new(2.0)}, Y: model.MapAxis{Cost: "s"}})
	fixture.Refused(t, err, "x", "within the bounds")
}

// Oracle: mixing pays while a = r/(1 + r) lies between 1 − f·j and today's a, for the ratio r = κₐ/κ_f.
func TestMixedBand(t *testing.T) {
	drill, pair := fixture.Example(t, "oyster-drill"), [2]string{"Adult removal", "Egg removal"}
	longLived := fixture.With(fixture.With(fixture.With(drill, "a", 0.9), "f", 0.72), "j", 0.5)
	for _, c := range []struct {
		m    model.Model
		band [2]float64
	}{{drill, [2]float64{0.25, 3.0 / 7}}, {longLived, [2]float64{16.0 / 9, 9}}} {
		result := fixture.Must(PriceRatio(PriceRequest{Model: c.m, Pair: pair, Target: 1}))
		if len(result.Mixed) != 1 {
			t.Fatalf("bands are %v", result.Mixed)
		}
		fixture.Near(t, "start of the band", result.Mixed[0][0]/c.band[0], 1, 2e-4)
		fixture.Near(t, "end of the band", result.Mixed[0][1]/c.band[1], 1, 2e-4)
	}
	result := fixture.Must(PriceRatio(PriceRequest{Model: drill, Pair: pair, Target: 1}))
	fixture.Near(t, "Buhle's marginal benefit ratio", result.Margins[0].Benefit, 211, 0.5)
	fixture.Near(t, "marginal cost ratio", result.Margins[0].Cost, 0.375*160/0.3, 1e-6)
	fixture.Near(t, "survival for λ = 1", *result.TargetAt, 0.2, 1e-12)
}

// Oracle: on matrix A the line is s = φf, which f alone reaches at 0.55/0.3, for 0.25 of money.
func TestSwitchingKeepsWithinCaps(t *testing.T) {
	for _, room := range []float64{0, 0.1, 0.41} {
		m := fixture.With(baxter(t, `[[0,"f"],["s",0]]`), "f", 1)
		m.Actions[0].SetupCost, m.Actions[0].MaxSpend = 2, new(2+room)
		result := fixture.Must(Switching(SwitchingRequest{Model: m, Pair: [2]string{"f", "s"}}))
		fixture.Warned(t, result.Warnings, "cap-reached", "“f”")
		fixture.Near(t, "f at the end of the path", result.Path[len(result.Path)-1].X, 1+room/0.3, 1e-6)
		if room > 0.25 {
			fixture.Near(t, "money to reach the line", result.Balance.Spend[0], 0.25, 1e-9)
		} else if fixture.Near(t, "money to reach the cap", result.Capped.Spend, room, 1e-12); result.Balance.Spend != [2]float64{result.Capped.Spend, 0} || *result.Balance.Share != 0 {
			t.Errorf("the switch %+v is not at a cap of %g", result.Balance, room)
		}
	}
}
