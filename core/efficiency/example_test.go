package efficiency_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/lambda-ledger/lambda-ledger/core/efficiency"
)

// λ is more sensitive to survival, but fecundity is so much cheaper that it is the better buy.
func ExampleAnalyze() {
	const file = `{
		"matrix": [[1, 4], [0.5, 0]],
		"actions": [
			{"name": "Fencing", "cost": 4000, "effects": [{"targets": ["[2,1]"], "change": 0.1}]},
			{"name": "Nest boxes", "cost": 1000, "effects": [{"targets": ["[1,2]"], "change": 0.3}]}
		]
	}`
	var request efficiency.Request
	if err := json.Unmarshal([]byte(file), &request.Model); err != nil {
		log.Fatal(err)
	}
	result, err := efficiency.Analyze(request)
	if err != nil {
		log.Fatal(err)
	}
	for _, action := range result.Actions {
		fmt.Printf("%s: %.3f of λ for 1,000\n", action.Name, *action.Efficiency*1000)
	}
	fmt.Println("Best:", *result.Best)
	// Output:
	// Fencing: 0.033 of λ for 1,000
	// Nest boxes: 0.050 of λ for 1,000
	// Best: Nest boxes
}
