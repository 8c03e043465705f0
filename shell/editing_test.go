//go:build unix

package shell_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

const ready = "\n" + clp.Prompt

func TestAFormGoesOnOverIndentedLines(t *testing.T) {
	term := prompt(t)
	term.press("(+ 1\r", more+"  ")
	term.press("(str-length\r", more+"    ")
	term.press("\"a\r", `"a`+more)
	term.enter(`b"))`, "4")
	term.press(ctrlD, "\n")
	assert.Zero(t, term.status())
}

func TestLinesAreIndentedAsFmtWould(t *testing.T) {
	term := prompt(t)
	term.press("(deftemplate heat 0 9\r", more+"  ")
	term.press("((low (0 1) (9 0))\r", "(9 0))"+more+"   ¦")
	term.press(")\r", "(9 0))"+more+"  )"+more+"  ¦")
	term.press(")", more+"  )"+more+")")
}

func TestAnEarlierLineCanBeMended(t *testing.T) {
	term := prompt(t)
	term.press("(+ 1\r", more+"  ")
	term.press("20\r", "20"+more+"  ")
	term.press("300)"+up, "(+ 1"+more+"  20¦"+more+"  300)")
	term.press(up+up, "Welcome"+ready+"(+ 1¦"+more+"  20"+more+"  300)")
	term.press(down+down, "  30¦0)")
	term.press(up+up+"5"+altEnter+"4000", "(+ 15"+more+"  4000¦"+more+"  20"+more+"  300)")
	term.enter("", "Welcome"+ready+"(+ 15"+more+"  4000"+more+"  20"+more+"  300)\n4335")
}

func TestKeysReachAcrossLines(t *testing.T) {
	term := prompt(t)
	term.press("(+ (* 1\r", more+"    ")
	term.press("2"+left+backspace, "(+ (* 1"+more+"  ¦2")
	term.press(backspace+backspace, "Welcome"+ready+"(+ (* 1¦2")
	term.press("\r", "(+ (* 1"+more+"    ¦2")
	term.press(home+left, "(+ (* 1¦"+more+"    2")
	term.press(right, "(+ (* 1"+more+"¦    2")
	term.press(left+deleteKey, ready+"(+ (* 1¦    2")
}

func TestKeysWithinALine(t *testing.T) {
	const wordBack, wordOn, cutWord, cutWordOn, cutRest, putBack, transpose = "\x1b[1;5D", "\x1bf", "\x17", "\x1bd", "\x0b", "\x19", "\x14"
	term := prompt(t)
	for _, step := range [][2]string{
		{deleteKey + "\x00\x16\x1b[15~\x1bx" + "1" + transpose, "1"},
		{cutWord + "56" + left + cutWord, "¦6"},
		{ctrlD + "(un año más", "(un año más"},
		{wordBack + wordBack + cutWordOn, "(un ¦ más"},
		{wordOn + " " + putBack, "(un  más año"},
		{home + right + cutRest + "ab" + transpose + putBack, "(baun  más año"},
		{ctrlU + "🇪🇸👍🏽x" + left + left + backspace + deleteKey, "¦x"},
		{"\x1a" + end + "y", "xy"}, // Ctrl-Z, without job control.
	} {
		term.press(step[0], "Welcome"+ready+step[1])
	}
	term.press("\x0c", "xy")
	term.until("a clear screen", func() bool { return term.emulator.CursorPosition().Y == 0 })
}

func TestUndoAndRedo(t *testing.T) {
	const redo = "\x1e"
	term := prompt(t)
	term.press("(one two\r", more+"  ")
	term.press("three"+ctrlU, "(one two"+more)
	term.press(undo, more+"  three")
	term.press(undo+undo, ready+"(one two")
	term.press(undo, ready+"(one")
	term.press(undo+undo, ready)
	term.press(redo+redo, ready+"(one two")
}

func TestHistoryKeepsFormsAsTheyWereTyped(t *testing.T) {
	first := prompt(t)
	first.press("(str-length ; how long?\r", more+"  ")
	first.press("\"a\r", "\"a"+more)
	first.enter(pasted("\tb\" )"), "4")
	first.enter("(+ 1 1)", "2")
	first.enter(up, "2"+ready+"(+ 1 1)\n2")
	first.press("(exit 3)\r", "(exit 3)\n")
	assert.Equal(t, 3, first.status())

	info, err := os.Stat(filepath.Join(first.process.Dir, "history"))
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())

	second := start(t, first.process.Dir)
	second.await(clp.Prompt)
	const form = "(str-length ; how long?" + more + `  "a` + more + `    b" )`
	second.press(up+up+up, ready+form)
	second.press(down, "Welcome"+ready+"(+ 1 1)")
	second.enter(up, form+"\n4")
	second.press(pageUp+pageUp, "4"+ready+"(exit 3)")
}

func TestHistoryGoesByWhatHasBeenTyped(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	const olderFile = "(+ 1 1)\n(str-length \"a\ufdd1b\")\n(+ 2 2)\n(* 3 3)\n(+ 2 2)\n"
	require.NoError(t, os.WriteFile(filepath.Join(folder, "history"), []byte(olderFile), 0o600))
	term := start(t, folder)
	term.await(ready)
	term.press("(+"+up, ready+"(+ 2 2)")
	term.press(left+"0"+up, ready+"(+ 1 1)")
	term.press(up+down, ready+"(+ 2 20)")
	term.press(down, ready+"(+")
	term.press(ctrlU+ctrlR+"LEN", ready+`(str-¦length "a`+more+`b")`+"\nsearch: LEN")
	term.enter("", "3")

	term.press("kept"+ctrlR+"+"+ctrlR, ready+"(¦+ 1 1)\nsearch: +")
	term.press(ctrlR, ready+"(¦+ 1 1)\nsearch (no more found): +")
	term.press("\x07", ready+"kept")
}

func TestADroppedFormCanBeRecalled(t *testing.T) {
	term := prompt(t)
	term.press("(+ 1\r", more+"  ")
	term.press("2"+up+ctrlC, "(+ 1"+more+"  2^C"+ready)
	term.enter(up+")", "3")
}

func TestAPasteDoesNotFloodTheHistory(t *testing.T) {
	term := prompt(t)
	term.enter("(+ 1 1)", "2")
	var file strings.Builder
	for i := range 100 {
		fmt.Fprintf(&file, "; a fact\n(assert\n\t(n %d))\n", i+1)
	}
	term.press(pasted(file.String()+"(unfinished"), "<Fact-100>"+ready+"(unfinished")
	term.press(ctrlU+strings.Repeat(pageUp, 20), ready+"(assert"+more+"    (n 81))")
	term.press(pageUp, ready+"(+ 1 1)")
}

func TestAPasteWithinAFormRunsNothing(t *testing.T) {
	term := prompt(t)
	term.press("(+ )"+left+pasted("1\r\n2\r\n"), "(+ 1"+more+"2"+more+"¦)")
	term.press(undo, ready+"(+ ¦)")
}

func TestPastedPromptsAreIgnored(t *testing.T) {
	term := prompt(t)
	term.enter("FuzzyCLIPS> (+ 1 1)", "(+ 1 1)\n2")
	term.press(pasted("CLIPS> (create$ exit)\n(exit)\nFuzzyCLIPS> (+ 1"+more+"2)\n3\n"),
		"2"+ready+"(create$ exit)\n(exit)"+ready+"(+ 1"+more+"2)\n3"+ready)
}

func TestTheWordsForLeavingNeedNoParentheses(t *testing.T) {
	for _, word := range []string{"exit", " quit ", "(quit)", "exit()"} {
		t.Run(word, func(t *testing.T) {
			term := prompt(t)
			term.press(word+"\r", "\n")
			assert.Zero(t, term.status())
		})
	}
}

func TestAProgramsOwnHelpAndQuitAreCalled(t *testing.T) {
	term := prompt(t)
	term.enter("(deffunction quit () stay)\r(quit)", "stay")
	term.enter("(deffunction help ($?about) (length$ ?about))\rhelp", "0")
	term.enter("help facts", "1")
	term.enter("help()", "0")
}

func TestAFunctionWithoutParenthesesGetsAHint(t *testing.T) {
	term := prompt(t)
	term.enter("run", "hint: to call it, write (run)\nrun")
	term.enter("ran", ready+"ran\nran")
	term.enter(`load "fan.clp"`, `hint: to call it, write (load "fan.clp")`)
	term.enter("assert (door open)", "hint: to call it, write (assert (door open))")
}

func TestACommandForTheSystemsShellGetsAHint(t *testing.T) {
	const warning = "[FUZZYREAD1] warning: this is a command for your system's shell, and you are already in fuzzyclips\n" +
		"  hint: leave with (exit), and type it there"
	term := prompt(t)
	for _, line := range []string{"fuzzyclips", "fuzzyclips run fan.clp", "$ fuzzyclips check fan.clp"} {
		term.enter(line, line+"\n"+warning)
	}
}

func TestTabCompletes(t *testing.T) {
	term := prompt(t)
	term.enter("(deftemplate heat 0 9 ((scalding (0 0) (9 1))))", "))))")
	term.press("\t", ready+"(")
	term.press("asse\t", "(assert¦\nassert         assert-string")
	term.press(" \r", more+"  ")
	term.press("(he\t", "(heat ")
	term.press("ver\t", "very ")
	term.press("sc\t", "scalding ")
	term.enter("))", "<Fact-1>")
}

func TestTheListOfChoices(t *testing.T) {
	const list, backTab = "\nzip-a   zip-b   zip-bc", "\x1b[Z"
	term := prompt(t)
	term.enter("(deffunction zip-a () 1) (deffunction zip-b () 2) (deffunction zip-bc () 3)", "3)")
	term.press("()"+left+"zi\t", ready+"(zip-¦)"+list)
	term.press("b", ready+"(zip-b¦)\nzip-b   zip-bc")
	term.press(backspace+"\t\t", ready+"(zip-b¦)"+list)
	term.press(backTab+backTab, ready+"(zip-bc¦)"+list)
	term.press("\r", ready+"(zip-bc¦)")
	term.enter("", "(zip-bc)\n3")

	term.press("(zi\t", "(zip-¦"+list)
	term.enter(ctrlC+"(+ 1 1)", "(zip-^C"+ready+"(+ 1 1)\n2")

	term.send("(progn (\t")
	term.until("a page of a long list", func() bool { return strings.Contains(term.screen(), "type more") })
}

func TestParenthesesMatchAcrossLines(t *testing.T) {
	term := prompt(t)
	marked := func() bool { return term.emulator.CellAt(len(clp.Prompt), 1).Style.Bg != nil }
	term.press(pasted("(+ 1\n2)"), "2)")
	assert.True(t, marked())
	term.press(" ", "2) ")
	assert.False(t, marked())
}

func TestWideCharactersWrapWhole(t *testing.T) {
	term := prompt(t)
	term.resize(20, 24)
	term.press(`"日本語、テキスト`, "Welcome"+ready+"\"日本語\n、テキスト")
	term.press(up, "Welcome"+ready+"¦\"日本語\n、テキスト")
	term.press(end+strings.Repeat(backspace, 5), "Welcome"+ready+`"日本語`)
	term.press("x", "Welcome"+ready+"\"日本語x\n")
	term.press(left+left, "Welcome"+ready+`"日本¦語x`)
}

func TestResizingDrawsTheFormAnew(t *testing.T) {
	term := prompt(t)
	term.press(pasted("(+ 1000 2000 3000\n4000"), "4000")
	term.resize(20, 24)
	term.await("Welcome" + ready + "(+ 1000\n2000 3000" + more + "4000")
	term.resize(8, 24)
	term.await("Welcome\nFuzzyCLI\nPS> (+ 1\n000 2000\n 3000\n\n... 4000\n")
	term.resize(80, 24)
	term.await("Welcome" + ready + "(+ 1000 2000 3000" + more + "4000")
}

func TestAFormTallerThanTheWindow(t *testing.T) {
	term := prompt(t)
	term.resize(40, 4)
	term.press(pasted("(+ 1\n2\n3\n4\n5\n6"), "Welcome"+more+"4"+more+"5"+more+"6¦\n(rows 4-6 of 6)")
	term.press(")"+strings.Repeat(up, 5), "Welcome"+ready+"(+¦ 1"+more+"2"+more+"3\n(rows 1-3 of 6)")
	term.enter("", "Welcome"+ready+"(+ 1"+more+"2"+more+"3"+more+"4"+more+"5"+more+"6)\n21")
}

func TestAFormInTheUsersEditor(t *testing.T) {
	const elsewhere = "\x18\x05"
	t.Run("that saves", func(t *testing.T) {
		term := prompt(t, `VISUAL=sh -c 'echo "3)" >> "$0"'`, "EDITOR=false")
		term.press(pasted("(+ 1\n2")+elsewhere, "Welcome"+ready+"(+ 1"+more+"2"+more+"3)")
		term.enter("", "6")
	})
	t.Run("that fails", func(t *testing.T) {
		term := prompt(t, "VISUAL=", "EDITOR=false")
		term.press("(+ 1"+elsewhere, "(+ 1¦\nfalse failed (exit status 1), so nothing is changed; VISUAL or EDITOR names the editor")
		term.enter(" 2)", "(+ 1 2)\n3")
	})
}

func TestAnswersAreEditedApartFromCommands(t *testing.T) {
	term := prompt(t)
	const ask = `(progn (printout t "Name" "? ") (readline))` + "\r"
	term.press(ask, "\nName? ")
	term.enter("(An"+altEnter+home+"é", "\nName? é(An\n\"é(An\"")
	term.press(up+"\r", "\nName? ")
	term.press(up+up, "\nName? é(An")
	term.press(ctrlU+ctrlD, "\nEOF"+ready)
}

func TestMessagesWrapBetweenWords(t *testing.T) {
	term := prompt(t)
	term.resize(30, 24)
	term.enter("(nothing-at-all 1 2 3 4 5 6 7 8 9)", `<prompt>:1:2: [EXPRNPSR3]
    there is no function
    nothing-at-all
  1 | (nothing-at-all 1 2 3...
    |  ^^^^^^^^^^^^^^
  hint: define nothing-at-all
    before whatever calls it`)
}

func TestExplanationsWrapBetweenWordsAndKeepTheirShape(t *testing.T) {
	term := prompt(t)
	term.enter("(defrule ring-the-bell (door wide open) (night) => (assert (alarm)))\r(assert (door wide open))", "<Fact-1>")
	term.resize(36, 40)
	term.enter("(why-not alarm) (+ 1 2)", "\n3")
	assert.Contains(t, term.screen(), "\n  defrule ring-the-bell would supply\n      one, but")
	term.enter("(assert (night)) (run) (why alarm)", `f-3 (alarm) CF 1
  by defrule ring-the-bell at
      <prompt>:1:10
    f-1 (door wide open) CF 1
      asserted outside any rule
    f-2 (night) CF 1
      asserted outside any rule`)
	term.enter(`(println "what a program prints is left to the terminal")`, "what a program prints is left to the\n terminal")
}

func TestErrorsCountLinesFromTheCommand(t *testing.T) {
	term := prompt(t)
	term.enter("1\r; a comment\r\r(+ 1\r(nothing))", "calls it")
	assert.Contains(t, term.screen(), "\n<prompt>:2:2: ")
}
