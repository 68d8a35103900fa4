// Package decode reads a JSON request strictly. Unlike encoding/json, it refuses missing and misspelt fields, and
// says exactly where a fault lies.
package decode

import (
	"encoding/json"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const maxBytes = 64 << 20

// Request fills the struct that target points to.
func Request(data []byte, target any) error {
	if len(data) > maxBytes {
		return report.Errorf(report.TooLarge, "", "The request is %d MB, and the limit is %d MB. Use a smaller model.", len(data)>>20, maxBytes>>20)
	}
	var tree any
	if err := json.Unmarshal(data, &tree); err != nil {
		return report.Errorf(report.Malformed, "", "The request is not valid JSON: %v.", err)
	}
	// A later format has unknown fields, and its version explains them better than their names do.
	request, _ := tree.(map[string]any)
	source, _ := request["model"].(map[string]any)
	version, _ := source["version"].(float64)
	if err := lifecycle.CheckVersion(version); err != nil {
		return err
	}
	if f := assign(reflect.ValueOf(target).Elem(), tree); f != nil {
		return f.explain(tree)
	}
	return nil
}

func assign(target reflect.Value, value any) *fault {
	switch typed := target.Addr().Interface().(type) {
	case *model.Cell:
		return assignCell(typed, value)
	case *model.Estimate:
		return assignEstimate(typed, value)
	case *float64:
		return assignPlain(typed, value, "a number")
	case *string:
		return assignPlain(typed, value, "text")
	case *bool:
		return assignPlain(typed, value, "true or false")
	case *int:
		number, ok := value.(float64)
		if !ok || number != math.Trunc(number) || math.Abs(number) > 1<<53 {
			return wrongType(value, "a whole number")
		}
		*typed = int(number)
		return nil
	}
	if target.Kind() == reflect.Pointer {
		target.Set(reflect.New(target.Type().Elem()))
		return assign(target.Elem(), value)
	}
	if target.Kind() == reflect.Struct {
		return assignStruct(target, value)
	}
	return assignList(target, value)
}

func assignPlain[T any](target *T, value any, wanted string) *fault {
	typed, ok := value.(T)
	if !ok {
		return wrongType(value, wanted)
	}
	*target = typed
	return nil
}

// assignCell lets an empty cell through as NaN, so that validation can name its stages.
func assignCell(cell *model.Cell, value any) *fault {
	if value == nil || value == "" {
		cell.Number = math.NaN()
		return nil
	}
	if text, ok := value.(string); ok {
		cell.Formula = text
		return nil
	}
	return assignPlain(&cell.Number, value, "a number or a formula")
}

func assignEstimate(estimate *model.Estimate, value any) *fault {
	var ends [2]float64
	if number, ok := value.(float64); ok {
		ends = [2]float64{number, number}
	} else if assignList(reflect.ValueOf(&ends).Elem(), value) != nil {
		return wrongType(value, "a number, or a range of two numbers as [low, high]")
	}
	*estimate = model.Estimate{Low: ends[0], High: ends[1]}
	return nil
}

func assignList(target reflect.Value, value any) *fault {
	items, ok := value.([]any)
	switch {
	case target.Kind() == reflect.Array && len(items) != target.Len():
		return wrongType(value, "a list of "+report.Count(target.Len(), "item"))
	case !ok:
		return wrongType(value, "a list")
	case target.Kind() == reflect.Slice:
		target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
	}
	for i, item := range items {
		if f := assign(target.Index(i), item); f != nil {
			return f.within(i)
		}
	}
	return nil
}

func assignStruct(target reflect.Value, value any) *fault {
	object, ok := value.(map[string]any)
	if !ok {
		return wrongType(value, "an object with named fields")
	}
	fields := Fields(target.Type())
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if !slices.ContainsFunc(fields, func(field Field) bool { return field.Key == key }) {
			return unknownField(key, fields)
		}
	}
	for _, field := range fields {
		item := object[field.Key]
		text, _ := item.(string)
		var f *fault
		switch {
		case item == nil && field.Optional:
		case item == nil:
			f = &fault{code: report.Malformed, problem: "is missing. Add it"}
		case len(field.Choices) > 0 && !slices.Contains(field.Choices, text):
			f = wrongType(item, "“"+strings.Join(field.Choices, "” or “")+"”")
		default:
			f = assign(target.FieldByIndex(field.Index), item)
		}
		if f != nil {
			return f.within(field.Key)
		}
	}
	return nil
}
