// Package calls lists the functions that JavaScript can call. Their TypeScript types are generated from this table.
package calls

import (
	"reflect"

	"github.com/lambda-ledger/lambda-ledger/core/api/internal/decode"
	"github.com/lambda-ledger/lambda-ledger/core/builder"
	"github.com/lambda-ledger/lambda-ledger/core/efficiency"
	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/observed"
	"github.com/lambda-ledger/lambda-ledger/core/outlook"
	"github.com/lambda-ledger/lambda-ledger/core/plan"
	"github.com/lambda-ledger/lambda-ledger/core/portfolio"
	"github.com/lambda-ledger/lambda-ledger/core/programme"
	"github.com/lambda-ledger/lambda-ledger/core/robustness"
	"github.com/lambda-ledger/lambda-ledger/core/tradeoff"
	"github.com/lambda-ledger/lambda-ledger/core/trend"
	"github.com/lambda-ledger/lambda-ledger/core/uncertainty"
	"github.com/lambda-ledger/lambda-ledger/core/validate"
)

// Table holds every call.
var Table = []Call{
	call("validate", validate.Check),
	call("build", builder.Build),
	call("lifeTable", builder.FromLifeTable),
	call("tally", observed.Tally),
	call("trend", trend.Fit),
	call("reconcile", trend.Reconcile),
	call("scaleTo", trend.ScaleTo),
	call("sizeClasses", observed.Classes),
	call("meanMatrix", observed.Mean),
	call("eigen", eigen.Analyze),
	call("efficiency", efficiency.Analyze),
	call("allocate", plan.Allocate),
	call("leastCost", plan.LeastCost),
	call("assessPlan", plan.Assess),
	call("budgetCurve", plan.BudgetCurve),
	call("response", plan.Response),
	call("switching", tradeoff.Switching),
	call("winnerMap", tradeoff.WinnerMap),
	call("priceRatio", tradeoff.PriceRatio),
	call("robustness", robustness.Analyze),
	call("sweep", robustness.Sweep),
	call("rateCurves", robustness.RateCurves),
	call("safeRegion", robustness.SafeRegion),
	call("safeLevel", robustness.SafeLevel),
	call("compareOptions", robustness.CompareOptions),
	call("portfolio", portfolio.Analyze),
	call("robustPlan", uncertainty.RobustPlan),
	call("information", uncertainty.Information),
	call("confidence", uncertainty.Confidence),
	call("ltre", observed.LTRE),
	call("project", outlook.Project),
	call("lifeHistory", outlook.LifeHistory),
	call("transient", outlook.Transient),
	call("simulate", outlook.Simulate),
	call("risk", outlook.Risk),
	call("forecast", programme.Forecast),
	call("programme", programme.Best),
	call("decide", programme.Decide),
	call("decideGrowth", programme.DecideGrowth),
	call("compare", programme.Compare),
	call("budgetLadder", programme.BudgetLadder),
	call("largestImpact", programme.LargestImpact),
	call("track", programme.Track),
	call("quotas", programme.SetQuotas),
	call("tolerance", programme.Tolerance),
	call("equilibrium", outlook.Equilibrium),
	call("regrowth", outlook.Regrowth),
}

// Call is one function, from a JSON request to a result.
type Call struct {
	Name            string
	Request, Result reflect.Type
	Run             func(request []byte, progress func(float64)) (any, error)
}

// call wraps an analysis. A request with a Progress field is given the caller's progress function.
func call[Request, Result any](name string, analyze func(Request) (Result, error)) Call {
	return Call{name, reflect.TypeFor[Request](), reflect.TypeFor[Result](), func(data []byte, progress func(float64)) (any, error) {
		var request Request
		if err := decode.Request(data, &request); err != nil {
			return nil, err
		}
		if field := reflect.ValueOf(&request).Elem().FieldByName("Progress"); field.IsValid() {
			field.Set(reflect.ValueOf(progress))
		}
		return analyze(request)
	}}
}
