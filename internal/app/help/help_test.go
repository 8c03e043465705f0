package help_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app"
	"fuzzyclips/internal/app/help"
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
	output, faults := execute(t, "(help all)")
	require.Empty(t, faults)
	assert.True(t, strings.HasPrefix(output, "Constructs\n  defmodule "))
	words := strings.Fields(output)
	for _, topic := range help.Topics(app.New()) {
		assert.Contains(t, words, topic.Name)
	}
	for line := range strings.Lines(output) {
		assert.LessOrEqual(t, len(line), 80)
	}
}

func TestTheOverviewFitsOnAScreen(t *testing.T) {
	output, _ := execute(t, "(help)")
	assert.Less(t, strings.Count(output, "\n"), 22)
	assert.NotRegexp(t, ".{80}", output)
	for _, family := range help.Families(help.Topics(app.New())) {
		name := family[0].Family
		assert.Contains(t, output, name)
		listing, faults := execute(t, "(help "+name+")")
		assert.Empty(t, faults)
		assert.True(t, strings.HasPrefix(listing, name+"\n  "+family[0].Name+" "), listing)
	}
}

func TestAPage(t *testing.T) {
	output, _ := execute(t, `(help "test")`)
	assert.Equal(t, `(test CALL)
  A condition that holds if the call gives anything but FALSE. Use it to
  compare variables from earlier patterns.
Example:
  (defrule adult (age ?years) (test (>= ?years 18)) => (assert (adult)))
`, output)
}

func TestWhatIsAskedForIsFound(t *testing.T) {
	for asked, want := range map[string]string{
		"facts":     `^\(facts `,
		"Facts":     `(?s)^Facts\n  assert  .*\n  retract  `,
		"strings":   `^Strings\n`,
		"Hedges":    `(?s)^Shapes and hedges\n.* very `,
		"Fuzzy":     `(?s)^Fuzzy inference.*\nFuzzy values\n`,
		"cf":        `^\(CF NUMBER\)`,
		"patterns":  `^pattern\n`,
		"=>":        `^CONDITION... => `,
		`"~"`:       `^~VALUE\n`,
		"not":       `(?s)^\(not CONDITION\).*\n\n\(not CONDITION\).*\n\nnot TERM\n`,
		"watch":     `(?s)\|activations\|.*\|all`,
		"triangle":  `^\(triangle START PEAK END\)`,
		"Multislot": `^\(multislot `,
	} {
		output, faults := execute(t, "(help "+asked+")")
		assert.Empty(t, faults, asked)
		assert.Regexp(t, want, output, asked)
	}
}

func TestTheFunctionsOfTheProgramHaveHelp(t *testing.T) {
	output, _ := execute(t, `(deffunction mean "Averages." (?a $?more) 0) (help mean)`)
	assert.Equal(t, "(mean A [MORE...])\n  Averages.\n", output)
}

func TestAnUnknownNameGetsLeads(t *testing.T) {
	for word, want := range map[string]string{
		"defrlue":  `^did you mean defrule\?$`,
		"maximun":  `^see maximum-defuzzify`,
		"priority": `^see .*salience`,
		"breadth":  `^see .*set-strategy`,
		"ery":      `^\(help\) lists the families`,
		"iff":      `^\(help\) lists the families`,
		"fan":      `^it is a deftemplate of the program, which \(ppdeftemplate fan\) shows$`,
	} {
		output, faults := execute(t, "(deftemplate fan) (help "+word+")")
		require.Len(t, faults, 1, word)
		assert.Regexp(t, want, faults[0].Hint)
		assert.Empty(t, output)
	}
}
