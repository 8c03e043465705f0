package assist

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/app/project"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/reader"
)

// Files are named a.clp, b.clp and so on, and ¦ marks the cursor in one of them.
func workspaceOf(t *testing.T, texts ...string) (w *project.Workspace, f *project.File, offset int) {
	t.Helper()
	root, unsaved, marked := t.TempDir(), make(map[string]string), ""
	for i, text := range texts {
		name := filepath.Join(root, fmt.Sprintf("%c.clp", 'a'+i))
		unsaved[name] = strings.Replace(text, "¦", "", 1)
		if at := strings.Index(text, "¦"); at >= 0 {
			marked, offset = name, at
		}
	}
	w = (&project.Workspace{Cache: new(project.Cache)}).With(unsaved)
	return w, w.File(marked), offset
}

func cursorIn(t *testing.T, texts ...string) *Cursor {
	t.Helper()
	w, f, offset := workspaceOf(t, texts...)
	c, err := At(t.Context(), w, f, offset)
	require.NoError(t, err)
	return c
}

func places(mentions []index.Reference) (all []string) {
	for _, r := range mentions {
		all = append(all, where(r.Pos))
	}
	return all
}

func TestReferencesTellAssertingFromMatching(t *testing.T) {
	c := cursorIn(t, "(deftemplate pu¦mp (slot rate))", "(defrule stop (pump) =>)\n(defrule start => (assert (pump)))", "(deftemplate pump)")
	mentions, err := c.References(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"a.clp:1", "b.clp:2", "b.clp:1"}, places(mentions))

	c = cursorIn(t, "(deftemplate pump (slot rate))", "(defrule stop (pump¦ (rate 0)) =>)\n(defrule start => (assert (pump)))")
	assert.Equal(t, []string{"a.clp:1"}, places(c.Definitions()))
	assert.Equal(t, []string{"b.clp:2"}, places(c.Assertions()))
	assert.Equal(t, []string{"b.clp:1", "b.clp:2"}, places(c.Highlights()))
	_, text := c.Hover()
	assert.Equal(t, "```clips\n(deftemplate pump (slot rate))\n```\n\nAsserted by `start`.\n\nMatched by `stop`.", text)
}

func TestDefinitions(t *testing.T) {
	for text, want := range map[string][]string{
		"(defrule r\n(a ?x)\n(b ?x) => (bind ?x 1) (+ ¦?x":               {"a.clp:2"},
		"(deffacts f\n(door open))\n(defrule r (¦door ?) =>)":            {"a.clp:2"},
		"(deffunction f ())\n(clear)\n(deffunction f ())\n(¦f)\n(clear)": {"a.clp:3"},
		"(deffunction f ())\n(¦f)\n(clear)\n(deffunction f ())":          {"a.clp:1"},
		"(¦+ 1 2)": nil,
		"¦":        nil,
	} {
		assert.Equal(t, want, places(cursorIn(t, text).Definitions()), text)
	}
}

const heat = "(deftemplate heat 0 10 ((cold (0 1) (10 0)) (hot (0 0) (10 1))))"

func TestHover(t *testing.T) {
	for text, want := range map[string]string{
		"(str-le¦ngth a)":                                          "(str-length ",
		"(defrule r (n¦ot (a)) =>)":                                "```clips\n(not CONDITION)",
		"(defrule r (a) =¦>)":                                      "separates the conditions",
		"(def¦rule r =>)":                                          "(defrule NAME",
		heat + "(assert (heat ve¦ry hot))":                         "very",
		heat + "(assert (heat very h¦ot))":                         "(hot (0 0) (10 1))\n```\n\n```text\nFuzzy Value: heat\nLinguistic Value: hot (*)\n\n 1.00 ",
		heat + "(assert (he¦at hot))":                              "cold (*),  hot (+)",
		"(deftemplate t (slot s (default 1))) (assert (t (¦s 2)))": "(slot s (default 1))",
	} {
		_, got := cursorIn(t, text).Hover()
		assert.Contains(t, got, want, text)
	}
	_, got := cursorIn(t, `(printout t "ass¦ert") ; assert`).Hover()
	assert.Empty(t, got)
}

func TestCompletionSeesTheWholeProgram(t *testing.T) {
	for text, want := range map[string]string{
		"(defrule r (heat very h¦\n(defrule s (heat cold) =>)":                                                    "hot",
		"(deftemplate pump) (defrule r => (assert (pu¦)))":                                                        "pump",
		"(defrule r (a ?first) => (+ ?f¦ 1)) (defrule s (a ?far) =>)":                                             "?first",
		"(defmodule A) (deftemplate t (slot in)) (defrule r (t (¦)) =>) (defmodule B) (deftemplate t (slot out))": "in",
	} {
		assert.Equal(t, []string{want}, completions(t, text, heat), text)
	}
}

func completions(t *testing.T, texts ...string) (names []string) {
	t.Helper()
	w, f, offset := workspaceOf(t, texts...)
	_, suggestions, err := Complete(t.Context(), w, f, offset)
	require.NoError(t, err)
	for _, s := range suggestions {
		names = append(names, s.Name)
	}
	return names
}

func TestCompletionOffersWhatANeighbourDefinesBeforeItIsUsed(t *testing.T) {
	const library = heat + "(deftemplate pump (slot rate)) (deffunction twice (?x))"
	for text, want := range map[string]string{
		"(defrule r (pu¦": "pump", "(defrule r (pump (ra¦)) =>)": "rate", "(defrule r (heat very h¦": "hot", "(defrule r => (tw¦": "twice",
	} {
		assert.Equal(t, []string{want}, completions(t, text, library), text)
	}
	assert.Equal(t, []string{"rate"}, completions(t, "(defrule r (pump (ra¦", library+"(defrule s =>)"))
	// These are other exercises.
	assert.Empty(t, completions(t, "(defrule r (pu¦", library+"(defrule s =>)"))
	assert.Empty(t, completions(t, "(deftemplate own) (defrule r (pu¦", library))
	assert.Empty(t, completions(t, "(deffacts a) (defrule r (pu¦", library+"(deffacts b)"))
}

func TestCompletionOfTheSlotsOfClasses(t *testing.T) {
	for _, text := range []string{
		"(defrule r (object (is-a C) (si¦", "(make-instance of C (si¦", "(modify-instance [c] (si¦", "(definstances d (c of C (si¦",
	} {
		assert.Equal(t, []string{"size"}, completions(t, "(defclass C (is-a USER) (slot size))"+text), text)
	}
}

// In each case, @ stands for the name that is renamed, wherever that must happen.
func TestRename(t *testing.T) {
	for _, texts := range [][]string{
		{"(defrule r (a ?@¦ $?rest) (b ?y&:(> ?y ?@)) => (+ ?@ 1)) (defrule s (a ?old) =>)"},
		{"(deffunction f ($?@) (foreach ?x ?¦@ ?x-index))"},
		{"(deffunction f () (foreach ?¦@ (create$) ?@-index))"},
		{"(defglobal ?*@¦* = 1) (deftemplate t 0 9 ((low (z ?*@* 9))))", "(defrule r => (bind ?*@* $?*@*) (ppdefglobal @))"},
		{"(deffunction @¦ (?a ?b))", "(defrule r => (sort @ (create$)) (@ 1 2) (assert (old)))"},
		{"(deftemplate MAIN::@¦ (slot old))", "(defrule r (@ (old 1)) =>)", "(deffacts f (@ (old 2)))", "(deftemplate old) (deffacts f (old))"},
		{"(deffacts f (@ 1 old)) (defrule r (¦@ ? old) => (any-factp ((?f @)) TRUE))"},
		{
			"(deftemplate t (slot @)) (deftemplate u (slot old))",
			"(defrule r ?f <- (t (¦@ 1)) (u (old 1)) => (modify ?f (@ 2)) (fact-slot-value ?f @) (any-factp ((?q t)) ?q:@))",
		},
		{
			"(deftemplate h 0 9 ((@ (0 1) (9 0)) (new not @))) (deftemplate k 0 9 ((old (0 1) (9 0)))) (deftemplate t (slot s (type FUZZY-VALUE h)))",
			`(defrule r (h very ¦@) (k old) => (assert (t (s [ @ ]))) (create-fuzzy-value h @))`,
		},
		{"(defmodule @¦ (export ?ALL)) (defmodule B (import @ ?ALL)) (defrule @::r => (focus @))"},
		{"(defrule ¦@ =>) (set-break @) (deffacts old)"},
		{"(defclass C (is-a USER) (slot ¦@)) (defmessage-handler C m () ?self:@ (send ?self get-@)) (make-instance of C (@ 1))"},
		{`(deffunction ¦@ ()) (deffunction f (?x) (eval "(+ 1 2)") (assert-string (str-cat "(a " ?x ")")) (printout t "old"))`},
		{"(deftemplate ¦@) (deffunction drop (?f) (retract ?f)) (deffacts f (kind old) (@))"},
		{"(defclass ¦@ (is-a USER)) (deftemplate t (slot s (allowed-classes @))) (deffunction f (?x) (class ?x))"},
		{"(defclass C (is-a USER) (slot s (override-message @))) (defmessage-handler C ¦@ (?x))"},
		{"(defclass C (is-a USER))", "(defmessage-handler C @ ())", "(send (make-instance of C) ¦@)"},
		{"(deftemplate t (slot ¦@)) (deftemplate u (slot old)) (defrule r ?f <- (t) => (bind ?f (modify ?f)) (modify ?f (@ 1)))"},
		{"(deftemplate ¦@ 0 9 ((low (0 1)))) (deffunction f (?v) (get-u @) (get-fs ?v))"},
		{"(defrule ask => (assert (¦@ (read))))", "(defrule r (@ ?) =>)"},
		{"(deftemplate ¦@)", "(load a.clp) (assert (@)) (clear) (assert (old)) (clear) (load a.clp) (assert (@))"},
		{"(deftemplate @)", "(load a.clp) (assert (@)) (clear) (load a.clp) (assert (¦@)) (clear) (load a.clp) (assert (@))"},
		{"(defclass ¦@ (is-a USER)) (instances * @) (instances MAIN @)"},
		{"(clear) (deftemplate ¦@ (slot s))", "(defrule r (@ (s 1)) =>)"},
		{"(clear) (deftemplate @ (slot s))", "(defrule r (¦@ (s 1)) =>)", "(deffacts f (@ (s 2)))"},
		{`(defrule r (a ?¦@) => (eval (str-cat ?@)))`},
	} {
		var before []string
		for _, text := range texts {
			before = append(before, strings.ReplaceAll(text, "@", "old"))
		}
		changes, err := cursorIn(t, before...).Rename(t.Context(), "fresh")
		require.NoError(t, err, texts[0])
		after := make(map[string]string)
		for path, text := range applied(changes) {
			after[filepath.Base(path)] = text
		}
		for i, text := range texts {
			want := strings.NewReplacer("@", "fresh", "¦", "").Replace(text)
			assert.Equal(t, want, cmp.Or(after[fmt.Sprintf("%c.clp", 'a'+i)], before[i]))
		}
	}
}

func TestRenameIsRefusedWithTheReason(t *testing.T) {
	const pump = "(deftemplate ¦pump (slot rate))\n"
	const twoClasses = "(defmodule A) (defclass ¦C (is-a USER)) (defmodule B) (defclass C (is-a USER))\n"
	for _, c := range []struct{ text, name, reason string }{
		{pump + `(assert-string "(pump (rate 1))")`, "p", "the assert-string at a.clp:2 has it in a text"},
		{pump + `(deffunction f (?x) (assert-string (str-cat "(" ?x ")")))`, "p", "the assert-string at a.clp:2 takes a text that is computed"},
		{pump + `(build "(defrule r (pump) =>)")`, "p", "the build at a.clp:2"},
		{pump + `(load-facts "saved.fct")`, "p", "reads a file"},
		{"(deffunction ¦f ())\n(eval (readline))", "g", "the eval at a.clp:2"},
		{"(deffunction ¦f ()) (deffacts d (do f)) (defrule r (do ?g) => (funcall ?g))", "g", "takes a name that is computed"},
		{`(defrule r (a ?¦x) => (eval "?x"))`, "y", "has it in a text"},
		{"(deftemplate a (slot ¦s)) (deftemplate b (slot s)) (deffunction f (?x) (modify ?x (s 1)))", "p", "of another template"},
		{pump + "(deffunction f (?t) (any-factp ((?f ?t)) TRUE)) (f pump)", "p", "the any-factp at a.clp:2 takes a name"},
		{"(defclass ¦C (is-a USER)) (deffunction f (?c) (any-instancep ((?i ?c)) TRUE)) (f C)", "D", "takes a name"},
		{"(defclass C (is-a USER) (slot ¦s)) (deffunction f (?s) (make-instance of C (?s 1))) (f s)", "p", "takes a name"},
		{"(defclass C (is-a USER) (slot ¦s)) (deffunction f (?s) (modify-instance [c] (?s 1))) (f s)", "p", "takes a name"},
		{"(deftemplate h 0 9 ((¦low (0 1)))) (deffunction f (?t) (infer h ?t)) (f low)", "p", "takes a name"},
		{"(defmodule ¦step1) (defrule r (n ?n) => (bind ?m (sym-cat step ?n)) (focus ?m))", "p", "perhaps from the step"},
		{pump + "(deffunction f (?f) (eq (fact-relation ?f) pump))", "p", "the fact-relation at a.clp:2 gives a name"},
		{"(deftemplate t (slot ¦s)) (member$ s (deftemplate-slot-names t))", "p", "gives a name"},
		{"(defclass ¦C (is-a USER)) (deffunction f (?x) (eq (type ?x) C))", "D", "gives a name"},
		{"(defmodule ¦A) (defrule r => (eq (get-focus) A))", "B", "gives a name"},
		{"(defrule ¦r =>) (member$ r (get-defrule-list))", "p", "gives a name"},
		{"(deftemplate h 0 9 ((¦low (0 1)))) (defrule r ?f <- (h ?) => (eq (get-fs-lv ?f) low))", "p", "gives a name"},
		{"(defmodule ¦A) (send [A::x] print)", "B", "the name of an instance"},
		{heat + "(defrule r (heat hot) => (assert (¦out 1))) (save-surface-plot a.svg out heat)", "p", "an input or an output"},
		{"(deftemplate a (slot ¦s)) (deftemplate b (slot s)) (defrule r ?f <- (b) => (bind ?f (assert (a))) (modify ?f (s 1)))", "p", "of another template"},
		{"(defrule r (a ?¦x) => (foreach ?y (create$) (abs ?x)))", "y-index", "would mean something else"},
		{"(defrule r (a ?y-index) => (foreach ?¦x (create$) (abs ?y-index)))", "y", "would mean something else"},
		{"(deftemplate h 0 9 ((¦low (0 1))))", "very", "in use already"},
		{"(deftemplate h 0 9 ((¦low (0 1))))", "or", "in use already"},
		{"(defmethod m ((?x (> ?¦current-argument 0))))", "p", "the language defines it"},
		{pump + "(defrule r (a))\n  (not (pump)) =>)", "p", "an error keeps the text at a.clp:3"},
		{pump + "(deffacts f (valve))", "valve", "in use already"},
		{"(defrule r (a ?¦x ?y) =>)", "?y", "in use already"},
		{"(deffunction ¦f ())", "abs", "in use already"},
		{pump, "test", "would make an error at a.clp:1"},
		{pump, "two words", "must be one word"},
		{pump, "12", "must be one word"},
		{"(a¦bs 1)", "p", "the language defines it"},
		{"(defrule ¦MAIN::r =>)", "p", "the language defines it"},
		{"(defmessage-handler USER ¦print before ())", "p", "the language defines it"},
		{twoClasses + "(instances * C)", "D", "the instances at a.clp:2 looks for the name in another module"},
		{twoClasses + "(instances A C)", "D", "looks for the name in another module"},
		{"(defmodule A) (defclass ¦C (is-a USER)) (defmodule B) (instances A C)", "D", "looks for the name in another module"},
		{"(defmodule A (export ?ALL)) (defglobal ?*¦g* = 1) (defmodule B (import A ?ALL))\n(defglobal B ?*g* = 2)", "h", "a.clp:2 has an error"},
		{"(defmodule A (export ?ALL)) (deftemplate ¦t) (defmodule B (import A ?ALL))\n(deftemplate t)", "u", "a.clp:2 has an error"},
		{"(clear) (deffunction ¦f ()) (deffacts d (do f)) (defrule r (do ?g) => (funcall ?g))", "g", "takes a name that is computed"},
		{"(+ ¦1 2)", "p", "no name here"},
	} {
		_, err := cursorIn(t, c.text).Rename(t.Context(), c.name)
		assert.ErrorContains(t, err, c.reason, c.text)
	}
}

func TestFixesDoWhatTheHintSays(t *testing.T) {
	const pump = "(deftemplate pump (slot rate) (slot mode (allowed-values \"fast\" slow)))\n"
	for text, want := range map[string]string{
		"(prinout t 1)":                                       "(printout t 1)",
		"(defrul r =>)":                                       "(defrule r =>)",
		pump + "(assert (pump (rat 1)))":                      "(rate 1)",
		pump + "(assert (pump (mode slwo)))":                  "(mode slow)",
		pump + "(assert (pump (mode \"fats\")))":              `(mode "fast")`,
		pump + "(defrule r (pupm (rate 1)) =>)":               "(pump (rate 1))",
		heat + "(assert (heat very hott))":                    "very hot)",
		"(defrule r (a $?items) => (length$ $?itmes))":        "(length$ $?items)",
		"(defglobal ?*limit* = 1) (+ ?*limt* 1)":              "(+ ?*limit* 1)",
		"(deffacts f (door open)) (defrule r (doro ?) =>)":    "(door ?)",
		"(deffacts f (door open)) (defrule r (door opne) =>)": "r (door open)",
		"(deffunction f (?x) (if (?x > 1) then 2))":           "(if (> ?x 1) then",
		"(deffunction f (?x) (bind ?y ?x + 1) ?y)":            "(bind ?y (+ ?x 1))",
		"(deffunction f (?x) (bind ?y = 1) ?y)":               "(bind ?y 1)",
		"(defrule r => (alarm on))":                           "(assert (alarm on))",
		"(defrule r => halt (halt))":                          "(halt) (halt)",
		"(assert (door open CF 0.5))":                         "(door open) CF 0.5)",
		`(printout "hello" crlf)`:                             `(printout t "hello"`,
		"(printout t 1 clrf)":                                 "1 crlf)",
		"(printout t “two words”)":                            `"two words")`,
		"(defrule r =>))":                                     "(defrule r =>)",
		"(defrule r\n  (a\n  (b)\n  =>)":                      "(a)\n  (b)",
		"(defrule r\n  (not (a)\n  =>)":                       "(not (a))\n",
		"(defrule r\n  =>\n  (halt) ; stop\n\n(deffacts f)":   "(halt)) ; stop",
	} {
		w, f, _ := workspaceOf(t, "¦"+text)
		findings, err := w.Findings(t.Context(), f)
		require.NoError(t, err)
		var fixes []Fix
		for _, d := range findings {
			fixes = append(fixes, Fixes(t.Context(), w, f, d)...)
		}
		if !assert.NotEmpty(t, fixes, text) {
			continue
		}
		fixed := diag.Apply(f.Source(), []diag.Fix{fixes[0].Fix})
		assert.Contains(t, fixed, want)
		w = w.With(map[string]string{f.Path: fixed})
		left, err := w.Findings(t.Context(), w.File(f.Path))
		require.NoError(t, err)
		assert.False(t, slices.ContainsFunc(left, func(d *diag.Diagnostic) bool { return d.ID == findings[0].ID }), fixed)
	}
}

// In each case, @ stands for the parenthesis that is missing.
func TestAParenthesisIsAddedOnlyWhereItsPlaceIsSure(t *testing.T) {
	for text, isSure := range map[string]bool{
		"(defrule r\n  (a ?x@ (b ?y)\n  =>)":                                  true,
		"(deftemplate t\n  (slot a@ (slot b))":                                true,
		"(defrule r\n  =>\n  (printout t (+ 1 2@ crlf))":                      true,
		"(defrule r\n  (a ?x)\n  =>\n  (printout t ?x@\n  (halt))":            true,
		"(defrule r\n  (a ?x)\n  =>\n  (if (> ?x 1@ then\n    (halt)))":       true,
		"(defrule r\n  =>\n  (halt)@\n\n(reset)\n(run)":                       true,
		"(defrule r\n(a ?x@\n(b)\n=>\n(halt))":                                true,
		"(defrule r\n\t(or (a)\n\t\t(b)@\n\t(c)\n=>\n\t(halt))":               true,
		"(deffunction f (?x)\n  (+ (* ?x 2@ 3 4))":                            false,
		"(defrule r\n  (or (a) (b)@ (c)\n  =>)":                               false,
		"(defrule r\n  (a ?x)\n  =>\n  (printout t (str-cat ?x@ \" \" crlf))": false,
		"(defrule r =>\n(halt)@\n(reset)":                                     false,
		"(defrule r\n  (not (a@@\n  =>)":                                      false,
	} {
		w, f, _ := workspaceOf(t, "¦"+strings.ReplaceAll(text, "@", ""))
		findings, err := w.Findings(t.Context(), f)
		require.NoError(t, err)
		require.NotEmpty(t, findings, text)
		var fixes []Fix
		for _, d := range findings {
			if strings.Contains(d.Message, "never closed") {
				fixes = append(fixes, Fixes(t.Context(), w, f, d)...)
			}
		}
		if !isSure {
			assert.Empty(t, fixes, text)
		} else if assert.Len(t, fixes, 1, text) {
			assert.Equal(t, strings.ReplaceAll(text, "@", ")"), diag.Apply(f.Source(), []diag.Fix{fixes[0].Fix}))
		}
	}
}

func TestOutline(t *testing.T) {
	text := heat + `(defglobal ?*a* = 1 ?*b*) (reset) (defrule open "Why" (a (defclass C (slot s)) (defmessage-handler C m ()) (deffacts`
	var got []string
	for _, entry := range Outline(reader.NewSource("", text, 1)) {
		for _, e := range append([]Entry{entry}, entry.Members...) {
			assert.True(t, e.Whole.Contains(e.Label), e.Name)
			got = append(got, e.Kind+" "+e.Name+e.Comment)
		}
	}
	assert.Equal(t, []string{
		"deftemplate heat", "term cold", "term hot", "defglobal ?*a*", "defglobal ?*b*", "defrule openWhy",
		"defclass C", "slot s", "defmessage-handler C m", "deffacts deffacts",
	}, got)
}
