package robustness_test

import (
	"fmt"
	"log"

	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/robustness"
)

func ExampleAnalyze() {
	m := model.Model{
		Parameters: []model.Parameter{{Name: "fecundity", Value: 3.125}, {Name: "survival", Value: 0.5}},
		Matrix: [][]model.Cell{
			{{Number: 0}, {Formula: "fecundity"}},
			{{Formula: "survival"}, {Number: 0}},
		},
	}
	result, err := robustness.Analyze(robustness.Request{Model: m, Target: 1, Vary: []string{"fecundity", "survival"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, threshold := range result.Thresholds {
		fmt.Printf("%s alone may fall to %.2f\n", threshold.Name, *threshold.Value)
	}
	fmt.Printf("both may fall by %.0f%%\n", *result.Radius*100)
	// Output:
	// fecundity alone may fall to 2.00
	// survival alone may fall to 0.32
	// both may fall by 20%
}
