package observed

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/fixture"
)

// Oracle: the mean matrix has λ = 2 and sensitivities [[2/3, 1/6], [4/3, 1/3]]. Its cells [1,2] and [2,1] have
// variances 0.72 and 0.02, and covariance −0.12.
const opposed = `{"matrix": [[1,4],[0.5,0]], "observations": [
	{"name": "dry", "matrix": [[1,3.4],[0.6,0]]}, {"name": "wet", "matrix": [[1,4.6],[0.4,0]]}]}`

func TestRandomDesign(t *testing.T) {
	result := fixture.Must(LTRE(Request{Model: fixture.Parse(t, opposed), Design: "random"}))
	pair := -0.12 * 4 / 18
	fixture.Near(t, "χ of [1,2]", result.Contributions[0][1], 0.02+pair, 1e-14)
	fixture.Near(t, "equation 10", *result.WithoutCovariance, 0.02+0.32/9, 1e-14)
	fixture.Near(t, "equation 8", *result.Approximation, 0.02+0.32/9+2*pair, 1e-14)
	fixture.Near(t, "the pair", result.PairContributions[0][1], pair, 1e-14)
	gap := result.Observations[0].Lambda - result.Observations[1].Lambda
	fixture.Near(t, "variance", *result.Variance, gap*gap/2, 1e-14)
	if len(result.Entries) != 2 || result.Responses[1].Name != "[2,1]" {
		t.Errorf("got %+v and %+v", result.Entries, result.Responses)
	}
	orchid := fixture.Must(LTRE(Request{Model: fixture.Example(t, "orchid"), Design: "random"}))
	for p, entry := range orchid.Entries {
		fixture.Near(t, "equation 13", floats.Sum(orchid.PairContributions[p]), entry.Contribution, 1e-15)
	}
}

func TestFixedDesign(t *testing.T) {
	request := Request{Model: fixture.Parse(t, opposed), Design: "fixed", Reference: "dry", Treatment: "wet"}
	result := fixture.Must(LTRE(request))
	fixture.Near(t, "contribution", result.Contributions[1][0], -0.2*4/3, 1e-14)
	fixture.Near(t, "residual", *result.Residual, *result.Difference-(0.2-0.8/3), 1e-14)
	request.Treatment = "damp"
	_, err := LTRE(request)
	fixture.Refused(t, err, "treatment", "damp")
	request.Model.Observations = request.Model.Observations[:1]
	_, err = LTRE(request)
	fixture.Refused(t, err, "model.observations", "1 observation")
}
