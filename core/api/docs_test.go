package api_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lambda-ledger/lambda-ledger/core/api/internal/calls"
)

func readFromRoot(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("../..", path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEveryCallIsDocumented(t *testing.T) {
	page := readFromRoot(t, "docs/api.md")
	for _, call := range calls.Table {
		if !strings.Contains(page, "\n| `"+call.Name+"` |") {
			t.Errorf("docs/api.md has no row for %s", call.Name)
		}
	}
}

// Each program in the page says what it prints in a comment after the call to fmt.
func TestDocumentedProgramsRunInAnotherModule(t *testing.T) {
	programs := regexp.MustCompile("(?ms)^```go\n(.*?)^```").FindAllStringSubmatch(readFromRoot(t, "docs/api.md"), -1)
	if len(programs) == 0 {
		t.Fatal("docs/api.md has no Go program")
	}
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	for _, program := range programs {
		folder := t.TempDir()
		// With the checksums at hand, Go need not ask the network for them.
		for name, text := range map[string]string{"main.go": program[1], "go.sum": readFromRoot(t, "go.sum")} {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		runGo(t, folder, "mod", "init", "example.org/user")
		runGo(t, folder, "mod", "edit", "-replace", "github.com/lambda-ledger/lambda-ledger="+root)
		runGo(t, folder, "mod", "tidy")

		var want strings.Builder
		for _, line := range regexp.MustCompile(`fmt\.Print.*// (.*\n)`).FindAllStringSubmatch(program[1], -1) {
			want.WriteString(line[1])
		}
		if got := runGo(t, folder, "run", "."); got != want.String() {
			t.Errorf("the program printed %q, but the page says %q", got, want.String())
		}
	}
}

func runGo(t *testing.T, folder string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir, command.Stderr = folder, &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, complaints.String())
	}
	return string(output)
}
