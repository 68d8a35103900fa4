// Command native answers [name, request] pairs from its input, one reply to a line, so that a test can compare builds.
package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/lambda-ledger/lambda-ledger/core/api"
)

func main() {
	var pairs [][2]string
	if err := json.NewDecoder(os.Stdin).Decode(&pairs); err != nil {
		panic(err)
	}
	for _, pair := range pairs {
		fmt.Printf("%s\n", api.Call(pair[0], []byte(pair[1]), nil))
	}
}
