//go:build js && wasm

// Command wasm offers core/api to JavaScript as one function, lambdaLedger(name, requestJSON, onProgress).
package main

import (
	"github.com/hack-pad/safejs"

	"github.com/lambda-ledger/lambda-ledger/core/api"
)

func main() {
	function, err := safejs.FuncOf(call)
	if err == nil {
		err = safejs.Global().Set("lambdaLedger", function)
	}
	if err != nil {
		panic(err)
	}
	select {}
}

// call returns the reply's JSON. api.Call turns a panic into an error, which safejs would not.
// Arguments of the wrong type arrive as text that api.Call refuses.
func call(_ safejs.Value, args []safejs.Value) any {
	if len(args) != 3 {
		return string(api.Call("", nil, nil))
	}
	name, _ := args[0].String()
	request, _ := args[1].String()
	return string(api.Call(name, []byte(request), func(done float64) {
		_, _ = args[2].Invoke(done) // a listener's failure must not stop the analysis
	}))
}
