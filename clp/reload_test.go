package clp_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// A workbench is an environment in a folder whose files a test edits.
type workbench struct {
	t       *testing.T
	env     *clp.Environment
	printed strings.Builder
}

func newWorkbench(t *testing.T, options ...clp.Option) *workbench {
	t.Helper()
	t.Chdir(t.TempDir())
	w := &workbench{t: t}
	w.env = clp.New(append(options, clp.WithOutput(&w.printed), clp.WithErrorOutput(&w.printed))...)
	return w
}

func (w *workbench) write(name, text string) {
	require.NoError(w.t, os.WriteFile(name, []byte(text), 0o666))
}

// enter returns all that commands print.
func (w *workbench) enter(commands string) string {
	w.printed.Reset()
	require.NoError(w.t, w.env.Execute(w.t.Context(), reader.NewSource("typed", commands, 1)))
	return w.printed.String()
}

func TestReloadTakesTheFilesAsTheyAreNow(t *testing.T) {
	w := newWorkbench(t, clp.AllowFiles())
	w.write("old.clp", "(deffacts old (old))")
	w.write("data.clp", "(deftemplate door (slot is)) (deffacts start (door (is open)))")
	w.write("rules.clp", "(defrule say (door (is ?how)) => (println ?how)) (defrule gone => (println gone))")
	require.NoError(t, os.Mkdir("elsewhere", 0o777))
	w.enter(`(load old.clp) (clear)`)
	require.NoError(t, w.env.LoadFile(t.Context(), "data.clp"))
	w.enter(`(load* rules.clp) (load "./data.clp") (load absent.clp) (reset) (run) (chdir elsewhere)`)

	w.write("rules.clp", "(defrule say (door (is ?how)) => (println still- ?how))")
	for range 2 {
		assert.Equal(t, "Loading data.clp\nLoading rules.clp\nTRUE\nstill-open\n(initial-fact start)\n", w.enter("(reload) (run) (get-deffacts-list)"))
	}
}

func TestReloadGoesOnAfterAMistakeIsMended(t *testing.T) {
	w := newWorkbench(t, clp.AllowFiles())
	w.write("a.clp", "(defrule say => (prontln hello))")
	w.enter("(load a.clp)")
	assert.Regexp(t, `(?s)a.clp:1:.*prontln.*\nFALSE\n$`, w.enter("(reload)"))
	w.write("a.clp", "(defrule say => (println hello))")
	assert.Equal(t, "Loading a.clp\nTRUE\nhello\n", w.enter("(reload) (run)"))
}

func TestReloadPutsEachFileInItsModule(t *testing.T) {
	w := newWorkbench(t, clp.AllowFiles())
	w.write("a.clp", "(defmodule A)")
	w.write("b.clp", "(defrule b =>)")
	w.enter("(load a.clp) (reset) (load b.clp) (reload)")
	assert.Equal(t, "MAIN\n", w.enter("(defrule-module b)"))
}

func TestReloadLeavesToTheProgramWhatItLoads(t *testing.T) {
	w := newWorkbench(t, clp.AllowFiles())
	w.write("a.clp", "(defrule more => (load* b.clp))")
	w.write("b.clp", "(deffacts b)")
	w.enter("(load a.clp) (reset) (run)")
	assert.NotContains(t, w.enter("(reload)"), "b.clp")
}

func TestReloadNamesWhatItRemoves(t *testing.T) {
	w := newWorkbench(t, clp.AllowFiles())
	w.write("a.clp", "(defrule both =>)")
	w.enter("(load a.clp) (defrule both (x) =>) (defrule typed =>)")
	assert.Contains(t, w.enter("(reload)"), "none of the loaded files: defrule typed\n")
}

func TestAReloadThatCannotBeDoneChangesNothing(t *testing.T) {
	for name, c := range map[string]struct{ commands, cause string }{
		"nothing loaded":  {"(clear) (deffacts kept) (reload)", "no file has been loaded"},
		"a file has gone": {"(remove a.clp) (reload)", "cannot open a.clp"},
		"within a rule":   {"(defrule r => (reload)) (run)", "call (reload) at the prompt"},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorkbench(t, clp.AllowFiles())
			w.write("a.clp", "")
			assert.Contains(t, w.enter("(load a.clp) (deffacts kept) "+c.commands), c.cause)
			assert.Equal(t, "(initial-fact kept)\n", w.enter("(get-deffacts-list)"))
		})
	}
	t.Run("no files allowed", func(t *testing.T) {
		w := newWorkbench(t)
		w.write("a.clp", "(deffacts kept)")
		require.NoError(t, w.env.LoadFile(t.Context(), "a.clp"))
		assert.Contains(t, w.enter("(reload)"), "allows no files")
	})
}

func TestReloadTakesTheProgramFromABatchFile(t *testing.T) {
	const script = `(defrule dropped =>)
		(clear)
		(load* kinds.clp)
		(set-threshold %s)
		(deffacts start (door (is open)))
		(load* say.clp)
		(defrule last (declare (salience -1)) => (println (word)))
		(println batched)
		(reset)
		(run)`
	for _, command := range []string{"batch", "batch*"} {
		w := newWorkbench(t, clp.AllowFiles())
		w.write("kinds.clp", "(deftemplate door (slot is))")
		w.write("say.clp", "(deffunction word () old) (defrule say (door (is ?how)) => (println ?how))")
		w.write("all.bat", fmt.Sprintf(script, "0.2"))
		w.write("go.bat", "(println going)")
		w.enter("(" + command + " all.bat)")
		w.enter("(" + command + " go.bat)")

		w.write("all.bat", fmt.Sprintf(script, "0.4"))
		w.write("say.clp", "(deffunction word () new) (defrule say (door (is ?how)) => (println ?how))")
		for range 2 {
			assert.Equal(t, "Loading kinds.clp\nLoading all.bat\nTRUE\nopen\nnew\n0.4\n(say last)\n",
				w.enter("(reload) (run) (get-threshold) (get-defrule-list)"), command)
		}
		w.write("all.bat", "(defrlue slip =>)\n(defrule good =>)\n(defrule open")
		assert.Regexp(t, `(?s)never closed.*defrlue.*\nFALSE\n\(good say\)\n$`, w.enter("(reload) (get-defrule-list)"))
	}
}

func TestReloadLeavesOutTheBatchFileThatCallsIt(t *testing.T) {
	for _, command := range []string{"batch", "batch*"} {
		w := newWorkbench(t, clp.AllowFiles())
		w.write("a.clp", "(defrule kept =>)")
		w.write("steps.bat", "(load a.clp)\n(defrule typed =>)\n(reload)")
		assert.Contains(t, w.enter("("+command+" steps.bat)"), "none of the loaded files: defrule typed\n")
	}
}

func TestEachEditIsNoticedOnce(t *testing.T) {
	w := newWorkbench(t, clp.AllowFiles())
	w.write("a.clp", "(defrule a =>)")
	w.write("b.bat", "(defrule b =>)")
	w.enter("(load a.clp) (batch* b.bat)")
	assert.Empty(t, w.env.EditedFiles())
	w.write("a.clp", "(defrule a => 1)")
	w.write("b.bat", "(defrule b => 1)")
	assert.Equal(t, []string{"a.clp", "b.bat"}, w.env.EditedFiles())
	assert.Empty(t, w.env.EditedFiles())
	for i, again := range []string{"(reload)", "(load a.clp) (batch* b.bat)"} {
		w.write("a.clp", "(defrule a => 22)"+strings.Repeat(" ", i))
		w.write("b.bat", "(defrule b => 22)"+strings.Repeat(" ", i))
		w.enter(again)
		assert.Empty(t, w.env.EditedFiles(), again)
	}
}
