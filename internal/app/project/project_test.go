package project

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/unpack"
)

const (
	templates = "(deftemplate pump (slot rate))"
	rules     = "(defrule idle (pump (rate 0)) => (halt))"
	facts     = "(deffacts plant (pump (rate 0)))"
	heat      = "(deftemplate heat 0 9 ((cold (0 1) (9 0)) (hot (0 0) (9 1))))"
)

type files = map[string]string

func workspaceOf(t *testing.T, texts files) (w *Workspace, root string) {
	t.Helper()
	root = filepath.Join(t.TempDir(), "work [1]")
	saved := make(unpack.Files)
	for name, text := range texts {
		saved[name] = []byte(text)
	}
	require.NoError(t, saved.Into(root))
	return &Workspace{Roots: []string{root}, Cache: new(Cache)}, root
}

// judge returns the files of the program of a file, and the identifiers of its findings.
func judge(t *testing.T, w *Workspace, path string) (program, ids string) {
	t.Helper()
	f := w.File(path)
	found, err := w.ProgramAt(t.Context(), f, len(f.Source().Text()))
	require.NoError(t, err)
	for _, source := range found.Sources {
		program += " " + filepath.Base(source.Name())
	}
	findings, err := w.Findings(t.Context(), f)
	require.NoError(t, err)
	for _, d := range findings {
		ids += " " + d.ID
	}
	return strings.TrimSpace(program), strings.TrimSpace(ids)
}

func TestAFileIsJudgedWithinItsProgram(t *testing.T) {
	for name, c := range map[string]struct {
		files
		program, ids string
	}{
		"a loader": {
			files{"it.clp": rules, "z.clp": templates + facts, "run.bat": `(load "z.clp") (load it.clp) (reset) (run)`},
			"run.bat z.clp it.clp", "",
		},
		"a loader that has the wrong order": {
			files{"it.clp": rules, "z.clp": templates, "run.clp": `(load "it.clp") (load "z.clp")`}, "run.clp it.clp z.clp", "PRNTUTIL2",
		},
		"the loader of a loader": {
			files{"a/it.clp": rules, "a/part.bat": `(load "a/it.clp")`, "z.clp": templates + facts, "all.bat": `(load z.clp) (batch "a/part.bat")`},
			"all.bat z.clp part.bat it.clp", "",
		},
		"a loader that starts at the root": {
			files{"src/it.clp": rules, "src/z.clp": templates + facts, "bin/go.bat": `(load "src/z.clp") (load "src/it.clp")`},
			"go.bat z.clp it.clp", "",
		},
		"paths on the author's computer, in capitals": {
			files{"it.clp": rules, "z.clp": templates + facts, "go.BAT": `(load "C:/Ann/z.clp") (load "C:\\Ann\\IT.CLP")`}, "go.BAT z.clp it.clp", "",
		},
		"a loader of several programs": {
			files{"it.clp": rules, "z.clp": templates + facts, "y.clp": heat, "go.bat": `(load y.clp) (clear) (load z.clp) (load it.clp) (clear)`},
			"z.clp it.clp", "",
		},
		"the loader of a namesake": {
			files{"one/it.clp": rules, "two/it.clp": "", "two/z.clp": templates, "two/go.bat": "(load z.clp) (load it.clp)"}, "it.clp", "PRNTUTIL2",
		},
		"a computed path": {
			files{"a/it.clp": rules, "b/c/z.clp": templates + facts, "go.bat": `(clear) (load (str-cat (read) "/z.clp")) (load a/it.clp)`},
			"z.clp it.clp", "",
		},
		"a computed path to the file itself": {
			files{"a/it.clp": rules, "b/z.clp": templates + facts, "go.bat": `(load b/z.clp) (load (str-cat (read) "it.clp"))`},
			"go.bat z.clp it.clp", "",
		},
		"a path that is wholly computed": {
			files{"it.clp": rules, "z.clp": templates, "y.clp": facts, "go.bat": `(load (read)) (load it.clp) (load y.clp)`},
			"go.bat z.clp it.clp y.clp", "",
		},
		"a function that loads": {
			files{"it.clp": rules, "z.clp": templates, "go.bat": `(deffunction part (?p) (load (str-cat ?p ".clp"))) (part z) (load it.clp)`},
			"go.bat z.clp it.clp", "",
		},
		"a mistake beside a computed path": {
			files{"it.clp": "(defrule r (pump (rat 0)) =>)", "z.clp": templates, "go.bat": `(load (read)) (load it.clp)`},
			"go.bat z.clp it.clp", "TMPLTDEF1",
		},
		"paths on the author's computer, into folders": {
			files{
				"rules/it.clp": rules, "lib/types/z.clp": templates + facts, "old/z.clp": heat,
				"go.bat": `(load "C:\\Ann\\plant\\Lib\\types\\z.clp") (load "/home/ann/plant/rules/it.clp")`,
			},
			"go.bat z.clp it.clp", "",
		},
		"a loader with such a path": {files{"it.clp": `(load "C:/Ann/lib/z.clp")`, "lib/z.clp": templates}, "it.clp z.clp", "FUZZYIO9"},
		"such a path into another exercise": {
			files{"one/it.clp": `(load "C:/Ann/one/z.clp")`, "two/z.clp": templates}, "it.clp", "ARGACCES2",
		},
		"a loader without an extension": {
			files{"a/it.clp": rules, "b/z.clp": templates + facts, "start": "; Go\n(load b/z.clp) (load a/it.clp)"}, "start z.clp it.clp", "",
		},
		"notes that quote a command": {
			files{"it.clp": rules, "z.clp": templates + facts, "README": "Type\n(load it.clp)"}, "z.clp it.clp", "",
		},
		"templates after a clear": {
			files{"it.clp": "(defrule r (pump (rate 0)) => (ask))", "a.clp": "(deffunction ask ())", "z.clp": "(clear)" + templates + facts},
			"a.clp it.clp", "",
		},
		"templates before a clear":  {files{"it.clp": rules, "z.clp": templates + "(clear)"}, "it.clp", "PRNTUTIL2"},
		"an exercise after a clear": {files{"it.clp": rules, "z.clp": "(clear)" + templates + "(defrule s =>)"}, "it.clp", "PRNTUTIL2"},
		"loaders in a ring":         {files{"it.clp": "(batch b.bat)", "b.bat": "(batch it.clp)"}, "b.bat it.clp", "FUZZYLIMIT1"},
		"neighbours, in the order of their needs": {
			files{
				"it.clp": "(defrule r (pump (rate ?r)) => (show ?r))", "a.clp": facts, "z.clp": templates,
				"b.clp": "(deffunction show (?x) (+ ?x ?*bias*))", "y.clp": "(defglobal ?*bias* = 1)", "other.clp": heat,
			},
			"z.clp y.clp b.clp it.clp a.clp", "",
		},
		"a misspelt slot":  {files{"it.clp": "(defrule r (pump (rat 0)) =>)", "z.clp": templates}, "z.clp it.clp", "TMPLTDEF1"},
		"a fuzzy template": {files{"it.clp": "(deffacts f (heat hot) (heat hott))", "z.clp": heat}, "z.clp it.clp", "PRNTUTIL2"},
		"modules and classes": {
			files{"it.clp": "(defmodule B (import A ?ALL)) (defclass D (is-a C))", "y.clp": "(defclass A::C (is-a USER))", "z.clp": "(defmodule A (export ?ALL))"},
			"z.clp y.clp it.clp", "",
		},
		"the likelier of two": {
			files{"it.clp": rules + facts, "a.clp": "(deftemplate pump (slot size))", "b.clp": templates, "it-types.clp": templates},
			"it-types.clp it.clp", "",
		},
		"an exercise with the same template": {
			files{"it.clp": templates + "(defrule r => (ask))", "two.clp": templates + "(deffunction ask ())"}, "it.clp", "EXPRNPSR3",
		},
		"an exercise with a rule of the same name": {
			files{"it.clp": "(defrule r => (ask))", "two.clp": "(deffunction ask ()) (defrule r =>)"}, "it.clp", "EXPRNPSR3",
		},
		"an exercise with its own rules and facts": {
			files{"it.clp": "(deffacts f (a)) (defrule r (a) => (ask))", "two.clp": "(deffunction ask ()) (deffacts g (b)) (defrule s (b) =>)"},
			"it.clp", "EXPRNPSR3",
		},
		"an exercise with slots for the same relation": {
			files{"it.clp": "(deffacts f (pump on)) (defrule r (pump ?) =>)", "two.clp": templates + rules}, "it.clp", "",
		},
		"a fuzzy exercise with the same words": {
			files{"it.clp": "(deffacts f (heat hot) (heat mild)) (defrule r (heat hot) =>)", "two.clp": heat + "(defrule s (heat cold) =>)"}, "it.clp", "",
		},
		"templates for facts that are written without slots": {
			files{"it.clp": "(defrule r (pump) (valve 1) =>)", "z.clp": templates + "(deftemplate valve (slot size))"}, "it.clp", "",
		},
		"a file that clears": {files{"it.clp": "(clear)" + rules, "z.clp": templates}, "", "PRNTUTIL2"},
		"an exercise with other slots": {
			files{"it.clp": "(defrule r (pump (size 1)) =>)", "two.clp": templates + rules}, "it.clp", "PRNTUTIL2",
		},
		"a call in an ordered fact": {
			files{"it.clp": "(defrule r => (assert (age (ask))))", "z.clp": "(deffunction ask () 1)"}, "z.clp it.clp", "",
		},
		"a shape that is named like a function": {
			files{"it.clp": "(deffunction f () (assert (heat (pi 1 5))))", "z.clp": heat}, "z.clp it.clp", "",
		},
		"rules that wait for each other": {
			files{"it.clp": "(deffacts f (go)) (defrule r (age ?) =>)", "z.clp": "(defrule q (go) => (assert (age 1))) (defrule s (age ?) =>)"},
			"it.clp z.clp", "",
		},
		"a template that only a pattern implies": {
			files{"it.clp": "(deffunction f () (any-factp ((?a arrow)) TRUE)) (deffacts d (arrow 1))", "z.clp": "(defrule r (arrow ?) =>)"},
			"z.clp it.clp", "",
		},
		"a module that MAIN focuses on": {
			files{
				"it.clp":   "(defmodule A (import MAIN ?ALL))" + rules,
				"b.clp":    "(defmodule B (import A ?ALL))",
				"main.clp": "(defmodule MAIN (export ?ALL))" + templates + facts + "(defrule go => (focus B A))",
			},
			"main.clp it.clp b.clp", "",
		},
		"facts of MAIN beside a module": {
			files{"it.clp": "(defmodule A (import MAIN ?ALL))" + rules, "a.clp": facts, "z.clp": "(defmodule MAIN (export ?ALL))" + templates},
			"z.clp a.clp it.clp", "FUZZYCHECK17",
		},
		"the handlers of a class": {
			files{
				"it.clp": "(deffunction f () (send (make-instance of C) greet))", "c.clp": "(defclass C (is-a USER))",
				"a.clp": "(defclass D (is-a USER)) (defmessage-handler D greet ())", "h.clp": "(defmessage-handler C greet ())",
			},
			"c.clp it.clp h.clp", "",
		},
		"rules that ask for what the file waits for": {
			files{"it.clp": "(deffacts f (go)) (defrule r (age ?) =>)", "ask.clp": "(defrule s (go) (not (age ?)) => (assert (age (read))))"},
			"it.clp ask.clp", "",
		},
		"more rules for a fuzzy model": {
			files{"it.clp": "(defrule r (heat very hot) => (halt))", "z.clp": heat + "(defrule s (heat cold) =>)"}, "z.clp it.clp", "",
		},
		"an exercise that asserts what is matched": {
			files{"it.clp": "(deffacts f (a)) (defrule r (a) (b) =>)", "two.clp": "(defrule s => (assert (b)))"}, "it.clp", "FUZZYCHECK4",
		},
	} {
		t.Run(name, func(t *testing.T) {
			w, root := workspaceOf(t, c.files)
			names := slices.Sorted(maps.Keys(c.files))
			it := names[slices.IndexFunc(names, func(name string) bool { return strings.HasSuffix(name, "it.clp") })]
			program, ids := judge(t, w, filepath.Join(root, it))
			assert.Equal(t, c.program, program)
			assert.Equal(t, c.ids, ids)
		})
	}
}

// Each file of an exercise must be judged as it is without the other exercise.
func TestExercisesInOneFolderStayApart(t *testing.T) {
	const ask = "(deffunction ask ())"
	for name, c := range map[string]struct{ own, other files }{
		"a bare fact that the other has a template for": {
			files{"a.clp": "(defrule r (pump) =>)"}, files{"b.clp": templates + facts + "(defrule s (pump) =>)"},
		},
		"a variable where the other has a fuzzy template": {
			files{"a.clp": "(defrule r (heat ?x) =>)"}, files{"b.clp": heat + "(defrule s (heat hot) =>)"},
		},
		"one word that is a term of the other": {
			files{"a.clp": "(defrule r (heat hot) => (assert (fever yes)))"}, files{"b.clp": heat + "(defrule s (heat hot) =>)"},
		},
		"a call of its own function in an ordered fact": {
			files{"a.clp": "(deffunction rate () 1) (defrule r => (assert (pump (rate))))"}, files{"b.clp": templates + rules},
		},
		"a slot that is named like a function of the other": {
			files{"a.clp": templates + facts, "more.clp": "(defrule r => (assert (pump (rate 1))))"},
			files{"b.clp": "(deffunction rate (?x))"},
		},
		"a function, where both start without facts": {
			files{"a.clp": "(defrule r => (ask))"}, files{"b.clp": ask + "(defrule s (initial-fact) => (ask))"},
		},
		"a template that is missing in one of a series": {
			files{"ex1.clp": facts + rules}, files{"ex2.clp": templates + "(deffacts f (pump)) (defrule s (pump) =>)"},
		},
		"facts in one of a series": {files{"ex1.clp": "(defrule r (door ?) =>)"}, files{"ex2.clp": "(deffacts f (door open))"}},
		"facts that are named after other rules": {
			files{"car.clp": "(defrule r (door ?) =>)"},
			files{"house.clp": "(defrule r (door ?) =>)", "house-facts.clp": "(deffacts f (door open))"},
		},
		"facts in the folder of other rules": {
			files{"a.clp": "(defrule r (door ?) =>)"},
			files{"b/rules.clp": "(defrule r (door ?) =>)", "b/facts.clp": "(deffacts f (door open))"},
		},
		"facts with other slots":   {files{"a.clp": templates + rules}, files{"b.clp": "(deffacts f (pump (size 1)))"}},
		"facts without any slots":  {files{"a.clp": templates + rules}, files{"b.clp": "(deffacts f (pump on))"}},
		"rules that ask and infer": {files{"a.clp": "(defrule r (age ?) =>)"}, files{"b.clp": "(defrule q => (assert (age 1))) (defrule s (age ?) =>)"}},
		"sets of files, with a slot of the other by mistake": {
			files{"ex1-rules.clp": "(defrule r (pump (size 1)) (door ?) =>)", "ex1-types.clp": templates, "ex1-facts.clp": facts},
			files{
				"ex2-rules.clp": "(defrule r (pump (size 1)) (door ?) =>)", "ex2-types.clp": "(deftemplate pump (slot size))",
				"ex2-facts.clp": "(deffacts f (pump (size 1)) (door open))",
			},
		},
		"one relation that each waits for and the other asserts": {
			files{"a.clp": "(deffacts f (c)) (defrule r (c) (d) =>)"}, files{"b.clp": "(defrule s (a) (b) (c) => (assert (d)))"},
		},
		"a library that both use": {
			files{"a.clp": "(defrule r (age ?) => (ask))", "library.clp": ask},
			files{"b.clp": "(defrule q => (assert (age (ask)))) (defrule s (age ?) =>)"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			alone, aloneRoot := workspaceOf(t, c.own)
			maps.Copy(c.other, c.own)
			both, bothRoot := workspaceOf(t, c.other)
			for file := range c.own {
				wantProgram, wantIDs := judge(t, alone, filepath.Join(aloneRoot, file))
				program, ids := judge(t, both, filepath.Join(bothRoot, file))
				assert.Equal(t, wantProgram, program, file)
				assert.Equal(t, wantIDs, ids, file)
			}
		})
	}
}

func TestFuzzyTemplatesAreJudgedWithTheirRules(t *testing.T) {
	const valve = "(deftemplate valve 0 9 ((shut (0 1) (1 0)) (wide (8 0) (9 1))))"
	for _, start := range []string{"", "(clear)"} {
		for rule, want := range map[string]string{
			"(defrule r (heat hot) => (assert (valve wide)))": "",
			"(defrule r (valve wide) => (assert (heat hot)))": "FUZZYCHECK5",
		} {
			w, root := workspaceOf(t, files{"z.clp": start + heat + valve, "a.clp": "(defrule q (heat cold) =>)", "b.clp": rule})
			_, ids := judge(t, w, filepath.Join(root, "z.clp"))
			assert.Equal(t, want, ids, start+rule)
		}
	}
}

func TestALoaderWithoutAnExtensionSharesNames(t *testing.T) {
	w, root := workspaceOf(t, files{"it.clp": templates, "go.bat": "(load it.clp)", "test": "(load it.clp) (assert (pump))"})
	f := w.File(filepath.Join(root, "it.clp"))
	own, err := w.ProgramAt(t.Context(), f, 0)
	require.NoError(t, err)
	others, err := w.Sharing(t.Context(), f, own, "pump")
	require.NoError(t, err)
	require.Len(t, others, 1)
	assert.Equal(t, "test", filepath.Base(others[0].Files[0].Path))
}

func TestAFileOfDataIsNoProgram(t *testing.T) {
	w, root := workspaceOf(t, files{
		"it.clp":    templates + `(defrule r => (load-facts "pumps.clp") (load-instances "data/Tanks.clp"))`,
		"pumps.clp": "(pump (rate 1))", "data/tanks.clp": "([t] of TANK)", "unread.clp": "(pump (rate 1))",
	})
	for file, want := range map[string]string{"pumps.clp": "", "data/tanks.clp": "", "unread.clp": "EXPRNPSR3"} {
		_, ids := judge(t, w, filepath.Join(root, file))
		assert.Equal(t, want, ids, file)
	}
}

func TestSettingsNameTheFilesAndTheDialect(t *testing.T) {
	w, root := workspaceOf(t, files{
		"x/y/z.clp": templates + facts, "rules/it.clp": rules, "new.clp": "(defrule r (initial-fact) =>)",
	})
	w.Files = []string{"x/y/z.clp", "rules/*.clp", "gone.clp"}
	program, ids := judge(t, w, filepath.Join(root, "rules", "it.clp"))
	assert.Equal(t, "z.clp it.clp", program)
	assert.Empty(t, ids)
	assert.Equal(t, []string{"gone.clp"}, w.Unmatched())

	w.Dialect = clp.Dialect64
	program, ids = judge(t, w, filepath.Join(root, "new.clp"))
	assert.Equal(t, "new.clp", program)
	assert.Equal(t, "FUZZYDIALECT2", ids)
}

func TestChangesShowInOtherFiles(t *testing.T) {
	for _, loader := range []string{"", "(load z.clp) (load it.clp)", `(load "/home/ann/Z.clp") (load it.clp)`} {
		w, root := workspaceOf(t, files{"it.clp": rules + facts, "z.clp": templates, "go.bat": loader})
		it, z := filepath.Join(root, "it.clp"), filepath.Join(root, "z.clp")
		_, ids := judge(t, w.With(files{z: "(deftemplate pump (slot speed))"}), it)
		assert.Equal(t, "TMPLTDEF1 TMPLTDEF1", ids, loader)
		_, ids = judge(t, w, it)
		assert.Empty(t, ids, loader)
		first := w.File(z)
		assert.Same(t, first, w.File(z))
		require.NoError(t, os.WriteFile(z, []byte("(deftemplate pump)"), 0o666))
		_, ids = judge(t, w, it)
		assert.Equal(t, "TMPLTDEF1 TMPLTDEF1", ids, loader)
	}
}

func TestNothingIsRun(t *testing.T) {
	w, root := workspaceOf(t, files{"it.clp": `(deffunction make () (open "made" f "w"))
		(defglobal ?*x* = (make)) (deffacts f (a (make))) (defrule r (test (make)) => (make))
		(make) (reset) (run) (save "saved") (system "echo > ran")`})
	t.Chdir(root)
	judge(t, w, filepath.Join(root, "it.clp"))
	entries, err := os.ReadDir(root)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

// BenchmarkFindings is one edit of a file of 2,000 lines, whose templates are in another.
func BenchmarkFindings(b *testing.B) {
	var types, text strings.Builder
	for i := range 250 {
		fmt.Fprintf(&types, "(deftemplate t%d (slot id) (slot size (type NUMBER)))\n", i)
		fmt.Fprintf(&text, "(defrule r%d\n  ?f <- (t%[1]d (id ?id) (size ?n&:(> ?n 1)))\n  (not (done ?id))\n  =>\n"+
			"  (modify ?f (size (- ?n 1)))\n  (assert (done ?id) (t%d (id ?id) (size ?n)))\n  (printout t ?id crlf))\n\n", i, (i+1)%250)
	}
	for name, loader := range map[string]string{"neighbours": "", "loader": "(load types.clp) (load it.clp)"} {
		root := b.TempDir()
		saved := unpack.Files{"types.clp": []byte(types.String()), "it.clp": nil, "go.bat": []byte(loader)}
		require.NoError(b, saved.Into(root))
		w, it := &Workspace{Roots: []string{root}, Cache: new(Cache)}, filepath.Join(root, "it.clp")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				edited := w.With(files{it: text.String() + "(defrule last (t0 (sise 1)) =>)"})
				findings, err := edited.Findings(b.Context(), edited.File(it))
				require.NoError(b, err)
				require.Len(b, findings, 1)
			}
		})
	}
}
