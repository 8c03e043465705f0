package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/examples"
)

const examplesFolder = "../../examples"

// A trial is the arguments of one fuzzyclips test.
type trial struct{ rules, cases []string }

// trialsOf finds the cases beside an example. Sessions are for the whole of it.
// Tables are for its first file, which has the rules without their demonstration.
func trialsOf(t *testing.T, e examples.Example) (trials []trial) {
	t.Helper()
	var files []string
	for _, name := range e.Files {
		files = append(files, filepath.Join(examplesFolder, name))
	}
	for extension, rules := range map[string][]string{".session": files, ".csv": files[:1]} {
		for _, pattern := range []string{e.Name + extension, e.Name + "/*" + extension} {
			cases, err := filepath.Glob(filepath.Join(examplesFolder, pattern))
			require.NoError(t, err)
			if cases != nil {
				trials = append(trials, trial{rules, cases})
			}
		}
	}
	return trials
}

// run uses the command that TestMain has put on the path.
func (tr trial) run(t *testing.T, flags ...string) (output string, err error) {
	t.Helper()
	args := slices.Concat([]string{"test", "--all", "--timeout", "5m"}, flags, tr.rules, tr.cases)
	printed, err := exec.CommandContext(t.Context(), "fuzzyclips", args...).CombinedOutput()
	return string(printed), err
}

func TestEveryExampleHasCasesThatPass(t *testing.T) {
	var flags []string
	if os.Getenv("UPDATE_SESSIONS") != "" {
		flags = []string{"--update"}
	}
	for _, e := range examples.All() {
		t.Run(e.Name, func(t *testing.T) {
			trials := trialsOf(t, e)
			require.NotEmpty(t, trials)
			for _, tr := range trials {
				output, err := tr.run(t, flags...)
				require.NoError(t, err, output)
				assert.NotContains(t, output, "warning")
			}
		})
	}
}

var (
	modelRule = regexp.MustCompile(`(?m)^([-\d ]+), (\d) \([\d.]+\)`)
	ruleName  = regexp.MustCompile(`(?m)^\(defrule (\S+)`)
	factor    = regexp.MustCompile(`\(CF [\d.]+\)`)
)

// mutantsOf returns copies of a file, each with one rule broken in one way.
func mutantsOf(text string) (mutants []string) {
	replace := func(start, end int, with string) { mutants = append(mutants, text[:start]+with+text[end:]) }
	for _, at := range modelRule.FindAllStringSubmatchIndex(text, -1) {
		conditions, term := text[at[2]:at[3]], text[at[4]:at[5]]
		replace(at[0], at[1], fmt.Sprintf("%s, %s (0)", conditions, term))
		replace(at[0], at[1], fmt.Sprintf("%s, %s (0.8)", conditions, term))
		replace(at[4], at[5], fmt.Sprint((term[0]-'0')%4+1))
	}
	for _, at := range ruleName.FindAllStringIndex(text, -1) {
		arrow := at[1] + strings.Index(text[at[1]:], "=>\n")
		replace(arrow, arrow, "(test (= 1 2)) ")
	}
	for _, at := range factor.FindAllStringIndex(text, -1) {
		replace(at[0], at[1], "(CF 0.95)")
	}
	return mutants
}

func TestBreakingAnyRuleMakesACaseFail(t *testing.T) {
	for _, e := range examples.All() {
		if !slices.Contains([]string{"irrigation", "consult", "bread"}, e.Name) {
			continue
		}
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			trials, count := trialsOf(t, e), 0
			for i, name := range e.Files {
				text, err := os.ReadFile(filepath.Join(examplesFolder, name))
				require.NoError(t, err)
				broken := filepath.Join(t.TempDir(), filepath.Base(name))
				for j, mutant := range mutantsOf(strings.ReplaceAll(string(text), "\r\n", "\n")) {
					count++
					require.NoError(t, os.WriteFile(broken, []byte(mutant), 0o600))
					assert.True(t, anyCaseFails(t, trials, i, broken), "mutant %d of %s", j, name)
				}
			}
			assert.Greater(t, count, 10)
		})
	}
}

// anyCaseFails tries the cases with another file in place of the one at an index.
// Rules that do not even load would prove nothing.
func anyCaseFails(t *testing.T, trials []trial, index int, path string) bool {
	t.Helper()
	return slices.ContainsFunc(trials, func(tr trial) bool {
		if index >= len(tr.rules) {
			return false
		}
		tr.rules = slices.Clone(tr.rules)
		tr.rules[index] = path
		output, err := tr.run(t)
		require.NotContains(t, output, "no case was run")
		return err != nil
	})
}
