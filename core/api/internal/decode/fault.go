package decode

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// fault gathers its path on the way out, so that a request without faults builds no paths.
type fault struct {
	code    string
	problem string // follows the place in a sentence
	path    []any  // field names and indexes
}

func (f *fault) within(step any) *fault {
	f.path = slices.Insert(f.path, 0, step)
	return f
}

func wrongType(value any, wanted string) *fault {
	found := "empty"
	switch typed := value.(type) {
	case string:
		found = "the text " + report.Quote(typed)
	case float64:
		found = report.Number(typed)
	case bool:
		found = fmt.Sprint(typed)
	case []any:
		found = "a list of " + report.Count(len(typed), "item")
	case map[string]any:
		found = "an object"
	}
	return &fault{code: report.Malformed, problem: fmt.Sprintf("is %s, but it must be %s", found, wanted)}
}

func unknownField(key string, fields []Field) *fault {
	keys := make([]string, len(fields))
	for i, field := range fields {
		keys[i] = field.Key
	}
	problem := "is not a known field. Remove it, or correct it to one of: " + strings.Join(keys, ", ")
	return &fault{report.UnknownField, problem, []any{key}}
}

// explain words the place from the inside out: “cost” of “Fence” in “actions”.
func (f *fault) explain(tree any) error {
	var places []string
	for depth, step := range f.path {
		list, _ := tree.([]any)
		object, _ := tree.(map[string]any)
		if key, ok := step.(string); ok {
			tree = object[key]
			if depth > 0 || key != "model" || len(f.path) == 1 {
				places = append(places, report.Quote(key))
			}
		}
		if index, ok := step.(int); ok {
			tree = list[index]
			places = append(places, itemName(tree, index, slices.Contains(f.path, "matrix") || slices.Contains(f.path, "fecundity"), f.path[depth-1]))
		}
	}
	slices.Reverse(places)
	if len(places) == 0 {
		places = []string{"the request"}
	}
	return report.Errorf(f.code, report.Path(f.path...), "%s %s.", strings.Join(places, " in "), f.problem)
}

func itemName(item any, index int, inMatrix bool, parent any) string {
	object, _ := item.(map[string]any)
	if name, _ := object["name"].(string); name != "" {
		return report.Quote(name)
	}
	noun := "item"
	if _, inRow := parent.(int); inMatrix && inRow {
		noun = "column"
	} else if parent == "matrix" || parent == "fecundity" {
		noun = "row"
	}
	return fmt.Sprint(noun, " ", index+1)
}
