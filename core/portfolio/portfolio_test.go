package portfolio

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
	"github.com/lambda-ledger/lambda-ledger/core/internal/marginal"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// spanning is a model whose actions have exactly the given intervals of efficiency.
func spanning(intervals ...[2]float64) model.Model {
	m := model.Model{Matrix: [][]model.Cell{{{Number: 1}}}}
	for a, ends := range intervals {
		effect := model.Effect{Targets: []string{"[1,1]"}, Change: model.Estimate{Low: ends[0], High: ends[1]}}
		m.Actions = append(m.Actions, model.Action{Name: string(rune('A' + a)), Cost: fixture.Exact(1), Effects: []model.Effect{effect}})
	}
	return m
}

func at(m model.Model, distribution string, threshold float64) Result {
	return fixture.Must(Analyze(Request{Model: m, Distribution: distribution, Threshold: &threshold}))
}

// Oracle: every case of Salomon's S1.26, with the probability as one minus S1.29.
func TestNormalClosedForm(t *testing.T) {
	const z = 1.959963984540054
	for _, c := range []struct{ meanF, sdF, meanS, sdS, ρ, share float64 }{
		{5, 2, 6, 1, 3, 2 / (2 + 4*3.0)}, // below both means
		{6, 1, 5, 2, 5.5, 1},             // between them
		{5, 2, 6, 1, 5.5, 0},
		{5, 2, 6, 1, 6.5, 0}, // above both: the safer action, then the riskier
		{5, 2, 6, 1, 7.5, 1},
	} {
		result := at(spanning([2]float64{c.meanF - z*c.sdF, c.meanF + z*c.sdF}, [2]float64{c.meanS - z*c.sdS, c.meanS + z*c.sdS}), "normal", c.ρ)
		x := c.share
		fixture.Near(t, "share", result.Shares[0], x, 1e-10)
		want := distuv.UnitNormal.CDF((x*c.meanF + (1-x)*c.meanS - c.ρ) / math.Hypot(x*c.sdF, (1-x)*c.sdS))
		fixture.Near(t, "probability", *result.Probability, want, 1e-12)
	}
}

// Oracle: the three classes of Salomon's appendix S2, with probabilities from the areas in the rectangle.
func TestUniformClosedForm(t *testing.T) {
	apart, nested, overlapping := [2][2]float64{{1, 2}, {3, 5}}, [2][2]float64{{0, 10}, {4, 8}}, [2][2]float64{{0, 10}, {4, 12}}
	for _, c := range []struct {
		intervals            [2][2]float64
		ρ, least, most, want float64
	}{
		{apart, 0.5, 0, 1, 1}, {apart, 2.5, 0, 0.25, 1}, {apart, 4.5, 0, 0, 0.25}, {apart, 6, 0, 1, 0},
		{nested, 3, 0, 0.25, 1}, {nested, 4.5, 0.1, 0.1, 1 - 2*4.5*0.5/40}, {nested, 6, 0, 0, 0.5},
		{nested, 6.6, 0, 0, 0.35}, {nested, 6.7, 1, 1, 0.33}, {nested, 10, 0, 1, 0}, // the switch is at 40/6
		{overlapping, 4, 0, 0, 1}, {overlapping, 4.5, 0.1, 0.1, 1 - 2*4.5*0.5/80}, {overlapping, 11, 0, 0, 0.125}, {overlapping, 13, 0, 1, 0},
	} {
		result := at(spanning(c.intervals[:]...), "uniform", c.ρ)
		fixture.Near(t, "least share", result.ShareRanges[0][0], c.least, 1e-12)
		fixture.Near(t, "greatest share", result.ShareRanges[0][1], c.most, 1e-12)
		fixture.Near(t, "the other's least share", result.ShareRanges[1][0], 1-c.most, 1e-12)
		fixture.Near(t, "probability", *result.Probability, c.want, 1e-12)
	}
}

// Oracles: the Irwin–Hall corner tⁿ/n!, a limit, and each method against the other.
func TestUniformSum(t *testing.T) {
	for n, factorial := 1, 1.0; n <= 10; n, factorial = n+1, factorial*float64(n+1) {
		fixture.Near(t, "corner", uniformSum(slices.Repeat([]float64{0.5}, n), 1-float64(n)/2), 1/factorial, 1e-13)
	}
	fixture.Near(t, "very unequal widths", uniformSum([]float64{1, 1e-9, 1e-10, 1e-12}, 0.3), 0.65, 1e-15)
	widths := []float64{0.02, 0.05, 0.1, 0.13, 0.3, 0.4}
	for _, x := range []float64{-0.9, -0.4, -0.01} {
		fixture.Near(t, "series", fourierSeries(widths, x), uniformSum(widths, x), 1e-12)
	}
}

// Oracle: brute force over random splits, near the answer and far from it.
func TestNoSplitIsBetter(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 3))
	for range 150 {
		n := 2 + source.IntN(7)
		returns, loadings := make([]marginal.Return, n), make([]float64, n)
		correlation := identity(n)
		for a := range returns {
			centre, reach := 4+source.Float64(), 3*source.Float64()
			returns[a], loadings[a] = marginal.Return{Efficiency: centre, Low: centre - reach, High: centre + reach}, 2*source.Float64()-1
			for b := range a {
				correlation[a][b], correlation[b][a] = loadings[a]*loadings[b], loadings[a]*loadings[b]
			}
			correlation[a][a] = 1
		}
		threshold := 3.5 + 2*source.Float64()
		for _, b := range []belief{uniform(returns), newNormal(returns, 0.9, correlation)} {
			split := best(b, threshold)
			for k := range 100 {
				shares := slices.Clone(split.Shares)
				for a := range shares {
					shares[a] += math.Pow(source.Float64(), 4) * math.Pow10(1-k%4)
				}
				if p := b.probability(normalized(shares), threshold); p > split.Probability+1e-9 {
					t.Fatalf("%T: %v gives %v, more than %+v", b, shares, p, split)
				}
			}
		}
	}
}

func TestConfidenceInvertsThreshold(t *testing.T) {
	koala := fixture.Example(t, "koala")
	for _, distribution := range []string{"uniform", "normal"} {
		for _, confidence := range []float64{0.05, 0.5, 0.9, 0.999} {
			result := fixture.Must(Analyze(Request{Model: koala, Distribution: distribution, Confidence: &confidence}))
			fixture.Near(t, distribution, *at(koala, distribution, *result.Threshold).Probability, confidence, 1e-9)
		}
	}
	// Salomon's equation 6 at the highest price, $120 for each of 100 koalas.
	fixture.Near(t, "worst case", *fixture.Must(Analyze(Request{Model: koala, Confidence: new(1.0)})).Threshold, 0.2488/12000, 5e-8)
}

func TestCertainAndHedgedActions(t *testing.T) {
	m := spanning([2]float64{2, 2}, [2]float64{0, 6})
	for _, distribution := range []string{"uniform", "normal"} {
		if sure, bold := at(m, distribution, 2), at(m, distribution, 3); sure.Shares[0] != 1 || *sure.Probability != 1 || bold.Shares[1] != 1 || *bold.Probability != 0.5 {
			t.Errorf("%s: got %v and %v", distribution, sure.Shares, bold.Shares)
		}
		fixture.Near(t, "threshold", *fixture.Must(Analyze(Request{Model: m, Distribution: distribution, Confidence: new(0.99)})).Threshold, 2, 1e-12)
	}
	hedge := fixture.Must(Analyze(Request{
		Model: spanning([2]float64{1, 3}, [2]float64{0, 6}), Distribution: "normal", Threshold: new(2.1), Correlation: [][]float64{{1, -1}, {-1, 1}},
	}))
	fixture.Near(t, "perfect hedge", hedge.Shares[0], 0.75, 1e-6)
	fixture.Near(t, "its probability", *hedge.Probability, 1, 1e-9)
	fixture.Warned(t, at(spanning([2]float64{2, 2}), "uniform", 1).Warnings, "no-ranges", "no risk")
	fixture.Warned(t, at(fixture.Example(t, "turtle"), "normal", 1e-7).Warnings, "wrong-sign", "Turtle excluders")
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		request       Request
		path, mention string
	}{
		{Request{}, "threshold", "no threshold"},
		{Request{Confidence: new(90.0)}, "confidence", "90"},
		{Request{Confidence: new(1.0), Distribution: "normal"}, "confidence", "no worst case"},
		{Request{Confidence: new(0.9), Coverage: new(1.0)}, "coverage", "between 0 and 1"},
		{Request{Confidence: new(0.9), Correlation: [][]float64{{1}}}, "correlation", "needs the normal"},
		{Request{Confidence: new(0.9), Distribution: "normal", Correlation: [][]float64{{1}}}, "correlation", "3 by 3"},
		{Request{Confidence: new(0.9), Distribution: "normal", Correlation: [][]float64{{1, 0.2, 0}, {0.3, 1, 0}, {0, 0, 1}}}, "correlation.0.1", "“A” with “B”"},
		{Request{Confidence: new(0.9), Distribution: "normal", Correlation: [][]float64{{1, -0.9, -0.9}, {-0.9, 1, -0.9}, {-0.9, -0.9, 1}}}, "correlation", "cannot all hold"},
	} {
		c.request.Model = spanning([2]float64{1, 2}, [2]float64{1, 3}, [2]float64{0, 4})
		_, err := Analyze(c.request)
		fixture.Refused(t, err, c.path, c.mention)
	}
}

// Oracle: two equal uniforms on 2 to 8 have variance 3 each, so an even split has 1.5, and the bound at 3 is 1 − 1.5/4.
func TestChebyshev(t *testing.T) {
	bound := at(spanning([2]float64{2, 8}, [2]float64{2, 8}), "uniform", 3).Chebyshev
	fixture.Near(t, "share", bound.Shares[0], 0.5, 1e-9)
	fixture.Near(t, "bound", bound.Probability, 0.625, 1e-9)
}

func TestChecksOnTheAssumptions(t *testing.T) {
	ask := func(name string, budget float64) Result {
		return fixture.Must(Analyze(Request{Model: fixture.Example(t, name), Confidence: new(0.9), Budget: &budget}))
	}
	// Appendix S4: the koala is linear for $1,000, but the honeyeater's fecundity soon saturates.
	if koala, bird := ask("koala", 1000), ask("honeyeater", 50000); !koala.Check.Holds || koala.Other.Disagrees || bird.Check.Holds {
		t.Errorf("got %+v, %v and %+v", koala.Check, koala.Other.Disagrees, bird.Check)
	}
	fixture.Warned(t, ask("turtle", 1000).Warnings, "lopsided", "optimistic")
	fixture.Warned(t, ask("turtle", 1000).Warnings, "distributions-disagree", "Both are shown")
}
