package decode

import (
	"reflect"
	"strings"
	"sync"
)

// Field is one field of a request or result, as its tags describe it.
type Field struct {
	reflect.StructField
	// Key is the name in JSON.
	Key string
	// Optional fields are those tagged omitempty. All others are required.
	Optional bool
	// Choices are the strings that the enum tag allows.
	Choices []string
}

var fieldCache sync.Map

// Fields lists the fields of a struct that appear in JSON, with those of embedded structs in their place.
func Fields(t reflect.Type) []Field {
	if cached, ok := fieldCache.Load(t); ok {
		fields, _ := cached.([]Field)
		return fields
	}
	var fields []Field
	for _, field := range reflect.VisibleFields(t) {
		key, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key != "" && key != "-" {
			choices := strings.FieldsFunc(field.Tag.Get("enum"), func(r rune) bool { return r == ',' })
			fields = append(fields, Field{field, key, options == "omitempty", choices})
		}
	}
	fieldCache.Store(t, fields)
	return fields
}
