package plan_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/plan"
)

// declining has λ = √(fecundity × survival), which is about 0.89 today.
func declining() model.Model {
	const file = `{
		"parameters": [{"name": "fecundity", "value": 2}, {"name": "survival", "value": 0.4, "max": 1}],
		"matrix": [[0, "fecundity"], ["survival", 0]],
		"actions": [
			{"name": "Nest boxes", "cost": 1000, "effects": [{"targets": ["fecundity"], "change": 1}]},
			{"name": "Fencing", "cost": 1000, "effects": [{"targets": ["survival"], "change": 0.1}]}
		]
	}`
	var m model.Model
	if err := json.Unmarshal([]byte(file), &m); err != nil {
		log.Fatal(err)
	}
	return m
}

func ExampleAllocate() {
	result, err := plan.Allocate(plan.AllocateRequest{Model: declining(), Budget: 4000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("spend %.0f for λ = %.3f\n", result.Spend, result.Lambda)
	// Output: spend [3000 1000] for λ = 1.581
}

func ExampleLeastCost() {
	result, err := plan.LeastCost(plan.LeastCostRequest{Model: declining(), Target: 1})
	if err != nil {
		log.Fatal(err)
	}
	if result.Reachable {
		fmt.Printf("%.0f stops the decline, spent as %.0f\n", *result.Cost, result.Spend)
	}
	// Output: 500 stops the decline, spent as [500 0]
}
