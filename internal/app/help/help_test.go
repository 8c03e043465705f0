package help_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app"
	"fuzzyclips/reader"
)

// execute returns what commands print in a new environment, and their errors.
func execute(t *testing.T, commands string) (output string, faults []*clp.Error) {
	t.Helper()
	var printed strings.Builder
	env := app.New(clp.WithOutput(&printed), clp.AllowFiles(), clp.WithDiagnostics(func(d *clp.Error) {
		if !d.Warning {
			faults = append(faults, d)
		}
	}))
	require.NoError(t, env.Execute(t.Context(), reader.NewSource("test", commands, 1)))
	require.NoError(t, env.Close())
	return printed.String(), faults
}

func TestEveryTopicHasHelpAndAnExampleThatWorks(t *testing.T) {
	for _, topic := range app.New().Topics() {
		t.Run(topic.Name, func(t *testing.T) {
			assert.Regexp(t, `^[A-Z(].*\.$`, topic.Help, "help is in whole sentences")
			assert.True(t, strings.HasPrefix(topic.Syntax, "("+topic.Name), topic.Syntax)
			assert.Contains(t, topic.Example, topic.Name)
			t.Chdir(t.TempDir())
			_, faults := execute(t, topic.Example)
			assert.Empty(t, faults)
		})
	}
}

func TestTheIndexNamesEveryTopicWithinTheWidth(t *testing.T) {
	output, faults := execute(t, "(help)")
	require.Empty(t, faults)
	assert.True(t, strings.HasPrefix(output, "Constructs\n  defmodule "))
	words := strings.Fields(output)
	for _, topic := range app.New().Topics() {
		assert.Contains(t, words, topic.Name)
	}
	for line := range strings.Lines(output) {
		assert.LessOrEqual(t, len(line), 80)
	}
}

func TestAPage(t *testing.T) {
	output, _ := execute(t, `(help "help")`)
	assert.Equal(t, `(help [NAME])
  Says how a function or construct is written and what it does, with an
  example. Without a name, it lists them all.
Example:
  (help moment-defuzzify)
`, output)
}

func TestTheFunctionsOfTheProgramHaveHelp(t *testing.T) {
	output, _ := execute(t, `(deffunction mean "Averages." (?a $?more) 0) (help mean)`)
	assert.Equal(t, "(mean A [MORE...])\n  Averages.\n", output)
}

func TestAnUnknownNameGetsLeads(t *testing.T) {
	for word, want := range map[string]string{
		"defrlue":    `^did you mean defrule\?$`,
		"defuzzify":  `see .*maximum-defuzzify`,
		"auto-focus": `see .*defrule`,
		"qqqq":       `^\(help\) lists them all$`,
	} {
		output, faults := execute(t, "(help "+word+")")
		require.Len(t, faults, 1, word)
		assert.Regexp(t, want, faults[0].Hint)
		assert.Empty(t, output)
	}
}
