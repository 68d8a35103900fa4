package api_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/lambda-ledger/lambda-ledger/core/api"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

func ExampleCall() {
	for _, request := range []string{
		`{"model": {"matrix": [[1, 4], [0.5, 0]]}}`,
		`{"model": {"matrix": [[1, 4], [-0.5, 0]]}}`,
	} {
		var reply struct {
			Result struct{ Lambda float64 }
			Error  *model.Error
		}
		if err := json.Unmarshal(api.Call("eigen", []byte(request), nil), &reply); err != nil {
			log.Fatal(err)
		}
		if reply.Error != nil {
			fmt.Println(reply.Error.Code, "at", reply.Error.Path)
			continue
		}
		fmt.Printf("λ = %.3f\n", reply.Result.Lambda)
	}
	// Output:
	// λ = 2.000
	// out-of-range at model.matrix.1.0
}
