package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// runCheck returns the status and standard output of fuzzyclips check, in a folder of small programs.
func runCheck(t *testing.T, args ...string) (status int, output string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"sound.clp":    "(deffunction area (?r) (* ?r ?r))",
		"caller.clp":   "(area 2)",
		"doubtful.clp": `(defrule a => (printout t "<a>" t))`,
		"russian.clp":  "(\xe4\xe0)",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
	out, err := os.Create("out")
	require.NoError(t, err)
	stdout := os.Stdout
	os.Stdout = out
	status = execute(append([]string{"check"}, args...))
	os.Stdout = stdout
	require.NoError(t, out.Close())
	text, err := os.ReadFile("out")
	require.NoError(t, err)
	return status, string(text)
}

func TestCheckStatus(t *testing.T) {
	for _, test := range []struct {
		args   []string
		status int
		says   string
	}{
		{[]string{"sound.clp", "caller.clp", "--strict"}, 0, "^$"},
		{[]string{"--json", "sound.clp"}, 0, `^\[\]\n$`},
		{[]string{"--each", "sound.clp", "caller.clp"}, 1, `^caller.clp:1:2: \[EXPRNPSR3\] there is no function area\n  1 \| \(area 2\)`},
		{[]string{"doubtful.clp"}, 0, "0 errors, 1 warning\n$"},
		{[]string{"--strict", "doubtful.clp"}, 1, `^doubtful.clp:1:33: \[FUZZYCHECK6\] warning: `},
		{[]string{"absent.clp", "doubtful.clp"}, 1, "(?s)cannot open absent.clp.*1 error, 1 warning"},
		{[]string{"russian.clp"}, 1, "Windows-1252"},
		{[]string{"--encoding", "windows-1251", "russian.clp"}, 1, "^russian.clp:1:2: .* no function да"},
	} {
		status, output := runCheck(t, test.args...)
		assert.Equal(t, test.status, status, test.args)
		assert.Regexp(t, test.says, output, test.args)
	}
}

func TestCheckJSON(t *testing.T) {
	status, output := runCheck(t, "--json", "doubtful.clp", ".")
	assert.Equal(t, 1, status)
	assert.Regexp(t, `(?s)^\[\s*\{\s*"file": "\.",\s*"line": 0,\s*"column": 0,\s*"severity": "error",\s*"id": "ARGACCES2"`, output)

	_, output = runCheck(t, "--json", "doubtful.clp")
	assert.JSONEq(t, `[{
		"file": "doubtful.clp", "line": 1, "column": 33, "severity": "warning", "id": "FUZZYCHECK6",
		"message": "this prints the letter t, where FuzzyCLIPS 6.10d began a new line",
		"hint": "write crlf for a new line, or \"t\" for the letter"
	}]`, output)
}
