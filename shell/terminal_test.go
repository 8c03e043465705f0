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

const more = "\n        ... "

func TestAFormGoesOnOverIndentedLines(t *testing.T) {
	term := prompt(t)
	term.press("(+ 1\r", more+"  ")
	term.press("(* 2\r", more+"    ")
	term.enter("3))", "7")
	term.press(ctrlD, clp.Prompt+"\n")
	assert.Zero(t, term.status())
}

func TestHistoryOutlivesTheShell(t *testing.T) {
	first := prompt(t)
	first.press("(str-length ; how long?\r", more+"  ")
	first.press("\"a\r", "\"a"+more)
	first.enter("b\" )", "3")
	first.enter("(+ 1 1)", "2")
	first.enter(up, "2\n"+clp.Prompt+"(+ 1 1)\n2")
	first.press("(exit 3)\r", "(exit 3)\n")
	assert.Equal(t, 3, first.status())

	info, err := os.Stat(filepath.Join(first.process.Dir, "history"))
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())

	second := start(t, first.process.Dir)
	second.await(clp.Prompt)
	second.enter(up+up+up, `(str-length "a␤b")`+"\n3")
	second.press(up+up, clp.Prompt+"(exit 3)")
}

func TestAHistoryThatCannotBeKeptIsOneWarning(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(folder, "history"), 0o777))
	term := start(t, folder)
	term.await(clp.Prompt)
	term.enter("(+ 1 1)", "2")
	assert.Equal(t, 1, strings.Count(term.screen(), "the history is not kept"))
}

func TestTabCompletes(t *testing.T) {
	term := prompt(t)
	term.enter("(deftemplate heat 0 9 ((scalding (0 0) (9 1))))", "))))")
	term.press("(asse\t", "(assert")
	term.press(" (he\t", "(assert (heat ")
	term.press("ver\t", "very ")
	term.press("sc\t", "scalding ")
	term.enter("))", "<Fact-1>")

	term.press("(str-c\t", "")
	term.until("the choices", func() bool { return strings.Contains(term.screen(), "str-compare") })
}

func TestKeysThatTheLibraryMishandles(t *testing.T) {
	term := prompt(t)
	const deleteKey, home, end, ctrlZ = "\x1b[3~", "\x1b[1~", "\x1b[4~", "\x1a"
	const search = "\x12"
	term.press(search+ctrlC+"1", clp.Prompt+"1")
	term.press(ctrlC, "^C\n"+clp.Prompt)
	term.enter(deleteKey+"\x00+ 1 2"+home+"(x"+left+deleteKey+end+"\x16)", "(+ 1 2)\n3")
	const transpose, cutWord = "\x14", "\x17"
	term.enter("1"+transpose+cutWord+"56"+left+cutWord, clp.Prompt+"6\n6")
	term.press("(+ 3"+ctrlZ, "(+ 3")
	term.enter(" 4)", "7")
}

func TestAPromptAsWideAsTheTerminal(t *testing.T) {
	term := prompt(t)
	require.NoError(t, pty.Setsize(term.device, &pty.Winsize{Rows: 24, Cols: uint16(len(clp.Prompt))}))
	term.press("(+ 1 )"+left+"2\r", "")
	term.until("the sum", func() bool { return strings.Contains(term.raw, "\n3\r\n") })
}

func TestMovingBackOverAWrappedLineGoesUpOnce(t *testing.T) {
	term := prompt(t)
	term.press(strings.Repeat("x", 130)+"\x01", "")
	term.until("a move up", func() bool { return strings.Contains(term.raw, "\x1b[A\r\x1b[120C") })
	assert.Regexp(t, "x\b{22}\x1b\\[A\r", term.raw)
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
	assert.NotContains(t, term.screen(), "<stdin>")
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

	term.press("(retract (read))\r", "(read))\n")
	term.until("the editor", func() bool { return strings.HasSuffix(term.raw, "\x1b[2K\r \b") })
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
		term.enter(session, "calls it")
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
