//go:build unix

package shell_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/shell"
)

func TestAHistoryThatCannotBeKeptIsOneWarning(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(folder, "history"), 0o777))
	term := start(t, folder)
	term.await(clp.Prompt)
	term.enter("(+ 1 1)", "2")
	assert.Equal(t, 1, strings.Count(term.screen(), "the history is not kept"))
}

func TestAPastedFileArrivesWhole(t *testing.T) {
	term := prompt(t)
	var file strings.Builder
	for i := range 500 {
		fmt.Fprintf(&file, "(assert\t(n\t%d) ; a \"note (\r\n\t(tab \"a\tb\"))\r\n", i)
	}
	term.press(file.String()+"(read)\ranswer\r(save-facts saved)\r", "\nTRUE\n"+clp.Prompt)
	saved, err := os.ReadFile(filepath.Join(term.process.Dir, "saved"))
	require.NoError(t, err)
	assert.Equal(t, 500, strings.Count(string(saved), "(n "))
	assert.Equal(t, 1, strings.Count(string(saved), "(tab "))
	assert.Contains(t, string(saved), "a\tb")
	assert.Contains(t, term.screen(), "(read)\nanswer\nanswer\n")
	assert.NotContains(t, term.screen(), "<prompt>")
}

func TestCtrlCKeepsTheFacts(t *testing.T) {
	term := prompt(t)
	term.enter("(assert (kept))", "<Fact-1>")

	term.press("(retract 1\r", more+"  ")
	term.enter(ctrlC+"(+ 1 1)", "^C\n"+clp.Prompt+"(+ 1 1)\n2")

	term.enter("(defrule spin => (printout t (upcase spinning) crlf) (while TRUE do))", "do))")
	term.press("(run)\r(retract 1)\r", "SPINNING\n")
	term.press(ctrlC, "\n"+clp.Prompt)
	assert.Equal(t, 1, strings.Count(term.screen(), "interrupted"))

	term.press("(progn (printout t (upcase which?)) (retract (read)))\r1", "\nWHICH?1")
	term.press(ctrlC, "\n"+clp.Prompt)
	assert.Equal(t, 2, strings.Count(term.screen(), "interrupted"))

	term.enter("(fact-existp 1)", "TRUE")
}

func TestCtrlDInAFormOnlyEndsTheForm(t *testing.T) {
	term := prompt(t)
	term.press("(+ 1\r", more+"  ")
	term.press(ctrlD, "add the missing )\n"+clp.Prompt)
	term.enter("(+ 1 1)", "2")
}

func TestUnfinishedLinesStayVisible(t *testing.T) {
	term := prompt(t)
	term.press(`(progn (printout t "How" " old? ") (+ (read) 1))`+"\r", "\nHow old? ")
	term.enter("41", "\nHow old? 41\n42")
	term.enter("(printout t (upcase tail))", "\nTAIL")
}

func TestColour(t *testing.T) {
	const session = "(deftemplate v 0 9 ((low (0 1) (9 0))))\r(plot-fuzzy-terms v)\r(nothing 12)"
	t.Run("at a terminal", func(t *testing.T) {
		term := prompt(t)
		term.press(session, "(nothing 12)")
		term.enter("", "calls it")
		for what, drawn := range map[string]string{
			"keyword": "\x1b[35mdeftemplate", "number": "\x1b[33m12", "partner": "\x1b[30;46m(",
			"curve": "\x1b[36m*", "error": "\x1b[31;1m[EXPRNPSR3]",
		} {
			assert.Contains(t, term.raw, drawn, what)
		}
	})
	for _, variable := range []string{"NO_COLOR=1", "TERM=dumb"} {
		t.Run(variable, func(t *testing.T) {
			term := prompt(t, variable)
			term.enter(session, "calls it")
			assert.NotRegexp(t, `\x1b\[[0-9;]*m`, term.raw)
		})
	}
}

func TestExplanationsAreOn(t *testing.T) {
	prompt(t).enter("(get-explain)", "TRUE")
}

func TestThePromptNoticesAnEdit(t *testing.T) {
	term := prompt(t)
	save := func(text string) {
		require.NoError(t, os.WriteFile(filepath.Join(term.process.Dir, "a.clp"), []byte(text), 0o666))
	}
	save("(deffunction f () 1)")
	term.enter("(load* a.clp)", "TRUE")
	save("(deffunction f () 22)")
	term.enter("(f)", "a.clp has been edited since it was loaded\n  hint: (reload) takes up the changes\n1")
	term.enter("(+ (f) 1)", "1)\n2")
	save("(deffunction f () 333)")
	term.enter("(reload)", "(reload)\nLoading a.clp\nTRUE")
	term.enter("(f)", "(f)\n333")
}

func TestASilentRunShowsItsProgress(t *testing.T) {
	term := prompt(t)
	term.press("(defrule first => (assert (go)))\r(defrule second (go) => (while TRUE do))\r(run)\r", "1 rule fired, last first")
	term.press(ctrlC, "\n"+clp.Prompt)
	assert.NotContains(t, term.screen(), "running for")
}

// nagger starts a program that writes to a file and then asks for ever.
func nagger(t *testing.T) *terminal {
	t.Helper()
	t.Parallel()
	folder := t.TempDir()
	const program = `(open log log "w") (printout log written) (while TRUE do (printout t "Well? ") (read))`
	require.NoError(t, os.WriteFile(filepath.Join(folder, "main.clp"), []byte(program), 0o666))
	term := start(t, folder, "SHELL_TEST_ROLE=run")
	term.await("Well? ")
	term.press("no\r", "no\nWell? ")
	return term
}

func TestARunThatIsEndedClosesItsFiles(t *testing.T) {
	for signal, reason := range map[syscall.Signal]string{
		syscall.SIGINT: "Ctrl-C", syscall.SIGHUP: "the terminal has ended", syscall.SIGTERM: "asked to end",
	} {
		t.Run(signal.String(), func(t *testing.T) {
			term := nagger(t)
			require.NoError(t, term.process.Process.Signal(signal))
			assert.Equal(t, 128+int(signal), term.status())
			assert.Equal(t, 1, strings.Count(term.screen(), reason))
			log, err := os.ReadFile(filepath.Join(term.process.Dir, "log"))
			require.NoError(t, err)
			assert.Equal(t, "written", string(log))
		})
	}
}

func TestTheEndOfTheTerminalStopsAQuestion(t *testing.T) {
	t.Parallel()
	device, line, err := pty.Open()
	require.NoError(t, err)
	defer line.Close()
	go func() {
		_, _ = device.WriteString("(while TRUE do (printout t (upcase ready)) (read))\r")
		for seen, block := "", make([]byte, 1024); !strings.Contains(seen, "READY"); {
			n, _ := device.Read(block)
			seen += string(block[:n])
		}
		_ = device.Close()
	}()
	var stderr strings.Builder
	assert.Equal(t, 129, shell.Prompt(t.Context(), shell.Config{Stdin: line, Stdout: line, Stderr: &stderr}))
	assert.Contains(t, stderr.String(), "the terminal has ended")
}
