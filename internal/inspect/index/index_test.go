package index_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/dryrun"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/inspect/lint"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func indexOf(tb testing.TB, program string) *index.Index {
	tb.Helper()
	env := clp.New()
	require.NoError(tb, env.Build(tb.Context(), program), program)
	return access.Of(env).Index()
}

func firstField(ix *index.Index, relation string) index.Field {
	return index.Field{Template: ix.Facts.Templates.Find(relation)}
}

func spell(constants []index.Constant) (words []string) {
	for _, c := range constants {
		words = append(words, c.String())
	}
	slices.Sort(words)
	return slices.Compact(words)
}

func TestExpectationFollowsAValueWhereverItGoes(t *testing.T) {
	for program, want := range map[string]string{
		`(defrule r (in ?x) => (printout t ?x (str-cat "a" ?x)))`:                                                                                   "",
		`(defrule r (in ?x&:(> ?x 1)) =>)`:                                                                                                          "number",
		`(defrule r (in ?x) (test (numberp ?x)) =>)`:                                                                                                "number",
		`(defrule r (in a|"b") =>)`:                                                                                                                 `"b" a`,
		`(defrule r (in ?x) => (str-length ?x))`:                                                                                                    "text",
		`(defrule r (in ?x) => (format nil "%5.2f%n%%" ?x))`:                                                                                        "number",
		`(defrule r (in ?x) => (format nil "%d %s" 1 ?x))`:                                                                                          "text",
		`(deffunction f (?a ?b) (+ ?a 1) (str-cat ?b)) (defrule r (in ?x) => (f 1 ?x))`:                                                             "",
		`(deffunction f (?a ?b) (+ ?a 1)) (deffunction g (?c) (f ?c 0)) (defrule r (in ?x) => (g ?x))`:                                              "number",
		`(deffunction f (?a) (return ?a)) (defrule r (in ?x) => (abs (f ?x)))`:                                                                      "number",
		`(deffunction f ($?all) (foreach ?one ?all (abs ?one))) (defrule r (in ?x) => (f 1 ?x))`:                                                    "number",
		`(defmethod f ((?a STRING)) ?a) (defrule r (in ?x) => (f ?x))`:                                                                              "text",
		`(defglobal ?*g* = a) (defrule r (in ?x) => (bind ?*g* ?x)) (defrule s => (sqrt ?*g*))`:                                                     "number",
		`(defglobal ?*g* = 8) (defrule r (in ?x&:(eq ?x ?*g*)) =>)`:                                                                                 "number 8",
		`(defrule r (in ?x) => (assert (next a ?x))) (defrule s (next ? ?y) => (abs ?y))`:                                                           "number",
		`(defrule r (in ?x) => (assert (next ?x 1))) (defrule s (next ? ?y) => (abs ?y))`:                                                           "",
		`(defrule r (in ?x) (l $?l) => (assert (next ?l ?x))) (defrule s (next ? ? ?y) => (abs ?y))`:                                                "number",
		`(defrule r (in ?x) (due ?x) =>) (defrule s (start ?y) => (assert (due (+ ?y 1))))`:                                                         "number",
		`(defrule r (in ?x) (other ?x) =>) (defrule s (other ?y) => (upcase ?y))`:                                                                   "text",
		`(defrule r (in ?x) => (switch ?x (case low then 1) (case 3 then 2)))`:                                                                      "number 3 low",
		`(defrule r (in ?x&:(member$ ?x (create$ a b))) =>)`:                                                                                        "a b",
		`(deftemplate t (slot s)) (defrule r (in ?x) ?f <- (t) => (modify ?f (s ?x))) (defrule s (t (s ?y&:(< ?y 1))) =>)`:                          "number",
		`(deftemplate t (slot s (type FLOAT))) (defrule r (in ?x) => (assert (t (s ?x))))`:                                                          "number",
		`(deftemplate in (slot s)) (defrule r => (any-factp ((?f in)) (> ?f:s 1)))`:                                                                 "number",
		`(deftemplate in (slot s)) (defrule r ?f <- (in) => (abs (fact-slot-value ?f s)))`:                                                          "number",
		`(deftemplate h 0 9 ((t (0 1)))) (defrule r (in ?x) => (assert (h (?x 0) (?x 1) (?x 0))))`:                                                  "number",
		`(defrule r (in ?x) => (send [a] put-b ?x))`:                                                                                                "lost",
		`(defclass C (is-a USER) (slot s)) (defrule r (in ?x) => (make-instance of C (s ?x)))`:                                                      "lost",
		`(defclass C (is-a USER) (slot s)) (defrule r (in ?x) => (modify-instance [a] (s ?x)))`:                                                     "lost",
		`(defclass C (is-a USER) (multislot s)) (defrule r (in ?x) => (slot-insert$ [a] s 1 ?x))`:                                                   "lost",
		`(defclass C (is-a USER) (slot s)) (defrule r (in ?x) (object (s ?x)) =>)`:                                                                  "lost",
		`(defclass C (is-a USER) (slot s)) (defrule r (in ?x) => (any-instancep ((?c C)) (eq ?c:s ?x)))`:                                            "lost",
		`(defclass C (is-a USER) (slot s)) (deftemplate in (slot s)) (defmessage-handler C m () (do-for-fact ((?f in)) TRUE (dynamic-put s ?f:s)))`: "lost",
		`(defclass C (is-a USER) (slot s)) (deftemplate in (slot s)) (defrule r => (any-instancep ((?c C)) (> ?c:s 1)))`:                            "",
		`(deffunction f (?l ?x) (assert (next ?l ?x))) (defrule r (in ?x) => (f (create$ a b) ?x)) (defrule s (next ? ? ?y) => (abs ?y))`:           "number",
		`(deffunction f () (create$ a b)) (defrule r (in ?x) => (assert (next (f) ?x))) (defrule s (next ? ? ?y) => (abs ?y))`:                      "number",
		`(defrule r (in ?x) => (assert (next (send [a] get-l) ?x))) (defrule s (next ? ? ?y) => (abs ?y))`:                                          "number",
		`(defrule r (in ?x&:(eq ?x (eval "1"))) =>)`:                                                                                                "lost",
	} {
		ix := indexOf(t, program)
		expected := ix.Expectation(firstField(ix, "in"))
		var got []string
		for i, holds := range []bool{expected.Number, expected.Text, expected.LostTrack} {
			if holds {
				got = append(got, []string{"number", "text", "lost"}[i])
			}
		}
		assert.Equal(t, want, strings.Join(append(got, spell(expected.Constants)...), " "), program)
	}
}

func TestSupplyAndTypesGoBackToWhereValuesComeFrom(t *testing.T) {
	ix := indexOf(t, `
		(deffunction pick (?n) (if (> ?n 0) then up else (return down)))
		(defrule a (in ?n) => (assert (way (pick ?n)) (line (upcase (readline))) (copy ?n) (turn left)))
		(defrule b (way ?w) => (assert (turn ?w)))
		(defrule c (turn ?w) => (assert (way ?w)))`)

	turn := ix.Supply(firstField(ix, "turn"))
	assert.Equal(t, []string{"down", "left", "up"}, spell(turn.Constants))
	assert.False(t, turn.LostTrack)
	assert.True(t, ix.Supply(firstField(ix, "copy")).LostTrack)

	for relation, want := range map[string]value.Types{
		"way": value.Symbols, "turn": value.Symbols, "line": value.Strings, "copy": value.Values,
	} {
		assert.Equal(t, want, ix.TypesOf(firstField(ix, relation)), relation)
	}
}

func TestEffectsReachEveryCaller(t *testing.T) {
	for program, want := range map[string]eval.Effects{
		`(deftemplate load (slot random)) (defrule r (load (random 1)) => (assert (load (random 2))))`:   eval.Changes,
		`(deffunction unused () (random)) (defrule r =>)`:                                                0,
		`(deffunction b ()) (deffunction a () (b)) (deffunction b () (a) (random)) (defrule r => (a))`:   eval.Lasts,
		`(defrule r => (funcall random))`:                                                                eval.Lasts | eval.Calls,
		`(defrule r (f ?f) => (funcall ?f))`:                                                             eval.Evaluates | eval.Calls,
		`(deftemplate t (slot id (default-dynamic (gensym))))`:                                           eval.Lasts,
		`(defclass C (is-a USER)) (defmessage-handler C init after () (read)) (definstances d (c of C))`: eval.Changes | eval.Calls | eval.Asks,
	} {
		assert.Equal(t, want, indexOf(t, program).RunEffects(), program)
	}
}

func TestItKnowsWhereItLosesTrackOfFacts(t *testing.T) {
	ix := indexOf(t, `
		(defrule told (a ?x) => (assert-string (str-cat "(b " ?x ")")) (assert-string (format nil "(c %s)" ?x)))
		(defrule untold (a ?x) => (assert-string (str-cat "(" ?x ")")) (load-facts more))
		(defrule uses (b ?) (c ?) =>)`)
	var hidden []string
	for _, call := range ix.Hidden() {
		hidden = append(hidden, call.Unit.Header.Name+" "+call.Name())
	}
	assert.Equal(t, []string{"untold assert-string", "untold load-facts"}, hidden)
	assert.Len(t, ix.Relation(ix.Facts.Templates.Find("b")).Asserters, 1)
	assert.Len(t, ix.Relation(ix.Facts.Templates.Find("c")).Asserters, 1)
}

func TestReferencesCoverJustTheName(t *testing.T) {
	ix := indexOf(t, `(defglobal ?*top* = 1)
(deftemplate heat 0 9 ((hot (0 0) (9 1)) (mild not hot)))
(deftemplate room (slot size))
(defrule MAIN::r ?f <- (room (size ?n)) (heat very hot)
  => (modify ?f (size (+ ?n ?*top*))) (assert (room)) (any-factp ((?q room)) ?q:size) (fuzzify heat 1))`)
	roles := map[index.Role]string{index.Uses: "uses", index.Defines: "defines", index.Matches: "matches", index.Asserts: "asserts", index.Modifies: "modifies"}
	got := make(map[string][]string)
	for _, r := range ix.References() {
		assert.Equal(t, r.Name, r.Pos.Text())
		got[r.Name] = append(got[r.Name], fmt.Sprint(r.Pos.Line(), " ", roles[r.Role]))
	}
	assert.Equal(t, []string{"1 defines", "5 uses"}, got["top"])
	assert.Equal(t, []string{"2 defines", "4 matches", "5 asserts"}, got["heat"])
	assert.Equal(t, []string{"2 defines", "2 uses", "4 matches"}, got["hot"])
	assert.Equal(t, []string{"3 defines", "4 matches", "5 asserts", "5 matches"}, got["room"])
	assert.Equal(t, []string{"3 defines", "4 matches", "5 modifies", "5 uses"}, got["size"])
	assert.Equal(t, []string{"4 defines", "5 uses"}, got["n"])
	assert.Equal(t, []string{"4 uses"}, got["MAIN"])
}

// The tools would take the parts of a special form that syntax lacks for calls.
func TestSyntaxKnowsEverySpecialFormAndConstruct(t *testing.T) {
	ix := indexOf(t, "")
	for _, f := range ix.Machine.Functions.BuiltIns() {
		form := reader.NewSource("", "("+f.Name+")", 1).Whole().Form()
		_, isOrdinary := syntax.ParseExpression(&form, ix.Facts).(syntax.Call)
		// These are compiled in ways of their own, but are written as any call.
		looksOrdinary := f.Parse == nil || f.Name == "break" || f.Name == "expand$"
		assert.Equal(t, looksOrdinary, isOrdinary, f.Name)
	}
	for _, keyword := range ix.Machine.Modules.Keywords() {
		assert.True(t, syntax.IsKeyword(keyword), keyword)
	}
}

func dryRun(t *testing.T, unsaved map[string]*reader.Source, text string, review dryrun.Review) []*diag.Diagnostic {
	t.Helper()
	scratch, done := access.Of(clp.New(clp.AllowFiles())).Scratch(t.Context())
	defer done()
	scratch.Unsaved = unsaved
	findings, err := dryrun.Read(scratch, []*reader.Source{reader.NewSource("main.bat", text, 1)}, review)
	require.NoError(t, err)
	return findings
}

func TestUnsavedTextTakesThePlaceOfAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("part.clp", []byte("(deffunction old ())"), 0o666))
	path, err := filepath.Abs("part.clp")
	require.NoError(t, err)
	unsaved := map[string]*reader.Source{path: reader.NewSource(path, "(deffunction edited ())", 1)}

	findings := dryRun(t, unsaved, "(load part.clp)\n(edited)\n(old)", lint.Review)
	require.Len(t, findings, 1)
	assert.Equal(t, "there is no function old", findings[0].Message)
}

func TestEveryPrefixOfAProgramHasAnIndex(t *testing.T) {
	text, err := os.ReadFile("testdata/everything.clp")
	require.NoError(t, err)
	for token := range reader.NewSource("", string(text), 1).Whole().Tokens() {
		_, end := token.Pos.Span()
		units := 0
		dryRun(t, nil, string(text[:end]), func(p *dryrun.Program) ([]*diag.Diagnostic, error) {
			units += len(p.Units)
			for _, r := range p.References() {
				assert.Equal(t, r.Name, r.Pos.Text())
			}
			for _, relation := range p.Relations() {
				if len(relation.Template.Slots) > 0 {
					p.Expectation(index.Field{Template: relation.Template})
				}
			}
			return lint.Review(p)
		})
		require.Positive(t, units, "%s", text[:end])
	}
}

func BenchmarkIndex(b *testing.B) {
	for _, rules := range []int{500, 5000} {
		var program strings.Builder
		for i := range rules {
			fmt.Fprintf(&program, "(defrule r%d (f%[1]d ?x&:(neq ?x a)) => (assert (f%d ?x)))\n", i, i+1)
		}
		built := indexOf(b, program.String())
		b.Run(fmt.Sprint(rules), func(b *testing.B) {
			for b.Loop() {
				ix := index.Of(built.Machine, built.Facts)
				ix.References()
				for _, relation := range ix.Relations()[1:] {
					ix.TypesOf(index.Field{Template: relation.Template})
				}
			}
		})
	}
}
