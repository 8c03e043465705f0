package app

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestEveryExtraFunctionIsAccepted(t *testing.T) {
	env := clp.New()
	for _, f := range functions(env) {
		require.NoError(t, env.DefineFunction(f))
	}
	assert.Len(t, New().Topics(), len(clp.New().Topics())+len(functions(env)))
}

func TestProgramsThatImportClpLinkNoTerminalOrPlottingLibrary(t *testing.T) {
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", "fuzzyclips/clp").Output()
	require.NoError(t, err)
	modules := slices.Compact(slices.Sorted(strings.FieldsSeq(string(listing))))
	assert.Equal(t, []string{"fuzzyclips", "golang.org/x/text"}, modules)
}
