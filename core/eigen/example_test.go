package eigen_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/lambda-ledger/lambda-ledger/core/eigen"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

func ExampleAnalyze() {
	result, err := eigen.Analyze(eigen.Request{Model: model.Model{
		Parameters: []model.Parameter{{Name: "survival", Value: 0.5}},
		Matrix: [][]model.Cell{
			{{Number: 1}, {Number: 4}},
			{{Formula: "survival"}, {Number: 0}},
		},
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("λ %.3f\n", result.Lambda)
	fmt.Printf("stable stages %.3f\n", result.StableStage)
	fmt.Printf("elasticity to survival %.3f\n", *result.Parameters[0].Elasticity)
	// Output:
	// λ 2.000
	// stable stages [0.800 0.200]
	// elasticity to survival 0.333
}

func ExampleAnalyze_refusal() {
	_, err := eigen.Analyze(eigen.Request{Model: model.Model{Matrix: [][]model.Cell{{{Number: -1}}}}})
	if refusal, ok := errors.AsType[*model.Error](err); ok {
		fmt.Println(refusal.Code, "at", refusal.Path)
	}
	// Output: out-of-range at model.matrix.0.0
}
