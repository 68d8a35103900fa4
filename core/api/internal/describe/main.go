// Command describe prints the TypeScript types of every call, with their Go doc comments, or given "schema" the model
// file's JSON Schema. Run it from the repository's root.
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/api/internal/calls"
	"github.com/lambda-ledger/lambda-ledger/core/api/internal/decode"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

type generator struct {
	comments map[string]string // by package.Type or package.Type.Field
	declared map[reflect.Type]bool
}

func main() {
	g := generator{comments: readComments(), declared: map[reflect.Type]bool{}}
	if len(os.Args) > 1 && os.Args[1] == "schema" {
		text, _ := json.MarshalIndent(g.modelSchema(), "", "  ") // plain maps always encode
		fmt.Println(string(text))
		return
	}
	fmt.Println("// Generated from the Go types by ./build.sh. Do not edit.")
	fmt.Println("\n/** A number, or a formula of parameters. */\nexport type Cell = number | string;")
	fmt.Println("\n/** A number, or a range [low, high]. */\nexport type Estimate = number | [number, number];")
	var table, names string
	for _, call := range calls.Table {
		table += fmt.Sprintf("  %s: { request: %s; result: %s };\n", call.Name, g.describe(call.Request), g.describe(call.Result))
		names += fmt.Sprintf("%q, ", call.Name)
	}
	fmt.Printf("\nexport interface Calls {\n%s}\n\nexport const callNames: readonly (keyof Calls)[] = [%s];\n", table, names)
}

func (g generator) describe(t reflect.Type) string {
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[model.Cell](), t == reflect.TypeFor[model.Estimate]():
		return t.Name()
	case kind == reflect.Bool:
		return "boolean"
	case kind == reflect.String:
		return "string"
	case kind == reflect.Pointer:
		return "(" + g.describe(t.Elem()) + " | null)"
	case kind == reflect.Slice:
		return g.describe(t.Elem()) + "[]"
	case kind == reflect.Array:
		return "[" + strings.TrimSuffix(strings.Repeat(g.describe(t.Elem())+", ", t.Len()), ", ") + "]"
	case kind == reflect.Struct:
		return g.declare(t)
	}
	return "number"
}

// declare prints an interface once. Its name starts with that of the public package, except for the model's own types.
func (g generator) declare(t reflect.Type) string {
	_, within, _ := strings.Cut(t.PkgPath(), "/core/")
	pkg, _, _ := strings.Cut(within, "/")
	name := t.Name()
	if pkg != "model" {
		name = strings.ToUpper(pkg[:1]) + pkg[1:] + name
	}
	if g.declared[t] {
		return name
	}
	g.declared[t] = true
	body := ""
	for _, field := range decode.Fields(t) {
		key, typ := field.Key, field.Type
		if field.Optional {
			key += "?"
			if typ.Kind() == reflect.Pointer {
				typ = typ.Elem()
			}
		}
		described := g.describe(typ)
		if len(field.Choices) > 0 {
			described = `"` + strings.Join(field.Choices, `" | "`) + `"`
		}
		if field.Tag.Get("nullable") != "" {
			described += " | null"
		}
		owner := t
		if len(field.Index) > 1 {
			owner = t.Field(field.Index[0]).Type
		}
		body += fmt.Sprintf("%s  %s: %s;\n", g.comment("  ", owner.String()+"."+field.Name), key, described)
	}
	fmt.Printf("\n%sexport interface %s {\n%s}\n", g.comment("", t.String()), name, body)
	return name
}

func (g generator) comment(indent, key string) string {
	if text := g.comments[key]; text != "" {
		return indent + "/** " + text + " */\n"
	}
	return ""
}

func readComments() map[string]string {
	comments := map[string]string{}
	names, _ := filepath.Glob("core/*/*.go") // the pattern is valid
	inner, _ := filepath.Glob("core/programme/internal/*/*.go")
	for _, name := range slices.Concat(names, inner) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			log.Fatal(err)
		}
		var doc, owner string
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.FuncDecl:
				owner = ""
			case *ast.GenDecl:
				doc = node.Doc.Text()
			case *ast.TypeSpec:
				owner = file.Name.Name + "." + node.Name.Name
				comments[owner] = doc
			case *ast.Field:
				if len(node.Names) > 0 {
					comments[owner+"."+node.Names[0].Name] = node.Doc.Text()
				}
			}
		}
	}
	for key, text := range comments {
		comments[key] = strings.Join(strings.Fields(text), " ")
	}
	return comments
}
