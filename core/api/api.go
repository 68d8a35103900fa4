// Package api runs any analysis by name, with JSON in and JSON out. It is the whole protocol with JavaScript.
package api

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/lambda-ledger/lambda-ledger/core/api/internal/calls"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

type reply struct {
	Result any          `json:"result,omitempty"`
	Error  *model.Error `json:"error,omitempty"`
}

// Call answers {"result": …} or {"error": {"code", "message", "path"}}. It never panics.
// A long analysis reports the fraction done to progress, which may be nil.
func Call(name string, request []byte, progress func(done float64)) []byte {
	return guard(func() (any, error) {
		for _, call := range calls.Table {
			if call.Name == name {
				return call.Run(request, report.Progress(progress).Coarse())
			}
		}
		return nil, report.Errorf(report.UnknownName, "", "There is no function named %s.", report.Quote(name))
	})
}

func guard(run func() (any, error)) (encoded []byte) {
	defer func() {
		if cause := recover(); cause != nil {
			encoded = failure(fmt.Errorf("%v", cause))
		}
	}()
	result, err := run()
	if err == nil {
		encoded, err = json.Marshal(reply{Result: result})
	}
	if err != nil {
		return failure(err)
	}
	return encoded
}

func failure(err error) []byte {
	refusal, ok := errors.AsType[*model.Error](err)
	if !ok {
		refusal = &model.Error{Code: report.Internal, Message: fmt.Sprintf(
			"The calculation failed because of a fault in Lambda Ledger, not in your model (%v). Save the model and send it with a bug report.", err)}
	}
	encoded, _ := json.Marshal(reply{Error: refusal}) // three strings always encode
	return encoded
}
