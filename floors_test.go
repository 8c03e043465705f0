package fuzzyclips_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// floors lists the parts of the module from the top down, as the picture in
// docs/architecture.md does. A package may import those of its own part, and
// those on lower floors.
var floors = [][]string{
	{"cmd"},
	{"shell", "examples"},
	{"internal/app"},
	{"internal/transcript", "internal/generate", "."},
	{"clp"},
	{"internal/stored"},
	{"internal/builtin"},
	{"internal/inspect"},
	{"internal/object"},
	{"internal/rules"},
	{"facts"},
	{"internal/rete"},
	{"agenda", "internal/lang"},
	{"internal/stream"},
	{"internal/model"},
	{"internal/syntax"},
	{"internal/value", "internal/diag"},
	{"reader", "fuzzy", "certainty"},
	{"internal/charset", "internal/lazy", "internal/hashtable"},
}

// partOf returns the part that holds a folder, and its floor, or -1.
func partOf(folder string) (part string, floor int) {
	for floor, parts := range floors {
		if i := slices.IndexFunc(parts, func(p string) bool { return strings.HasPrefix(folder+"/", p+"/") }); i >= 0 {
			return parts[i], floor
		}
	}
	return "", -1
}

// importsOf returns the folders of this module that a file imports.
func importsOf(t *testing.T, name string) (folders []string) {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
	require.NoError(t, err)
	for _, spec := range file.Imports {
		if rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`)+"/", "fuzzyclips/"); ours {
			folders = append(folders, path.Clean(rest))
		}
	}
	return folders
}

func TestImportsPointDown(t *testing.T) {
	var checked int
	require.NoError(t, fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Base(name) == "node_modules" {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "testdata/") {
			return err
		}
		part, floor := partOf(path.Dir(name))
		assert.NotEqual(t, -1, floor, "%s is on no floor", name)
		for _, imported := range importsOf(t, name) {
			checked++
			if other, otherFloor := partOf(imported); other != part {
				assert.Greater(t, otherFloor, floor, "%s imports %s, which is not on a lower floor", name, imported)
			}
		}
		return nil
	}))
	assert.Positive(t, checked)
}

func TestManualShowsEveryPartInOrder(t *testing.T) {
	page, err := os.ReadFile("docs/architecture.md")
	require.NoError(t, err)
	_, picture, _ := strings.Cut(string(page), "```text\n")
	picture, _, _ = strings.Cut(picture, "```")
	rows := strings.Split(strings.TrimSpace(picture), "\n")
	require.Len(t, rows, len(floors))
	for i, parts := range floors {
		for _, part := range parts {
			assert.Contains(t, rows[i], part)
		}
	}
}
