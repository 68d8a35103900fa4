package main

import (
	"reflect"

	"github.com/lambda-ledger/lambda-ledger/core/api/internal/decode"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

type object = map[string]any

func (g generator) modelSchema() object {
	root := g.schema(reflect.TypeFor[model.Model]())
	root["$schema"], root["title"] = "https://json-schema.org/draft/2020-12/schema", "Lambda Ledger model"
	if properties, ok := root["properties"].(object); ok {
		properties["version"] = object{"type": "integer", "minimum": 1, "maximum": model.Version}
	}
	return root
}

func (g generator) schema(t reflect.Type) object {
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[model.Cell]():
		return object{"anyOf": []object{{"type": "number"}, {"type": "string"}}}
	case t == reflect.TypeFor[model.Estimate]():
		return object{"anyOf": []object{{"type": "number"}, g.schema(reflect.TypeFor[[2]float64]())}}
	case kind == reflect.Pointer:
		return g.schema(t.Elem())
	case kind == reflect.Slice:
		return object{"type": "array", "items": g.schema(t.Elem())}
	case kind == reflect.Array:
		return object{"type": "array", "items": g.schema(t.Elem()), "minItems": t.Len(), "maxItems": t.Len()}
	case kind == reflect.Int:
		return object{"type": "integer"}
	case kind != reflect.Struct:
		return object{"type": g.describe(t)}
	}
	properties := object{}
	required := []string{}
	for _, field := range decode.Fields(t) {
		property := g.schema(field.Type)
		if len(field.Choices) > 0 {
			property["enum"] = field.Choices
		}
		if text := g.comments[t.String()+"."+field.Name]; text != "" {
			property["description"] = text
		}
		properties[field.Key] = property
		if !field.Optional {
			required = append(required, field.Key)
		}
	}
	return object{"type": "object", "properties": properties, "required": required, "additionalProperties": false}
}
