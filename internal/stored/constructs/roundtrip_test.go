package constructs_test

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// grammar holds the choices for each <name>. In a definition, # is its place in the program.
var grammar = map[string][]string{
	"definition": {
		`(defglobal ?*g#* = <value>) (deffacts g# (seen # ?*g#*))`,
		`(deftemplate t# <string> (slot a (default <constant>)) (multislot b (default-dynamic <value> [box]))) (deffacts t# (t#) CF <factor>)`,
		`(deftemplate t# (slot a (default (twice <number>))) (slot warmth (type FUZZY-VALUE heat))) (deffacts t# (t# (warmth <words>)))`,
		`(deffacts d<digit> (item <constant>) (item <value>) (heat <set>) CF <factor>)`,
		`(deffunction show# (?x $?rest) (create$ ?x <constant> ?rest)) (deffacts f# (seen # (show# <value> <value>)))`,
		`(defmethod show ((?x <type>)) (create$ ?x <constant>))`,
		`(defclass C# (is-a USER) (slot a (default <constant>))) (definstances c# (c# of C#))
		 (defmessage-handler C# init after () (assert (item ?self:a)))`,
		`(defrule r<digit> (declare (salience (- <digit> 2)) (CF <factor>)) (item ?x) <condition> => (assert (seen # (show ?x))))`,
		`(defrule r<digit> (heat <words>) <condition> => (assert (fan <set>)) (printout t <value> crlf))`,
		`(defmodule M# (import MAIN ?ALL)) (defrule r# (declare (auto-focus TRUE)) (item ?x) => (printout t # ?x crlf))
		 (defglobal MAIN)`,
	},
	"condition": {"", "(not (item <constant>))", "(exists (heat <words>))", "(or (item ~<constant>) (test (> (twice 1) <number>)))"},
	"value":     {"<constant>", "(twice <number>)", "(show <constant>)", "(str-cat <string> <number>)"},
	"constant":  {"<number>", "<string>", "red", "é/☂"},
	"words":     {"low", "high", "very high", "not [ low or somewhat high ]"},
	"set":       {"<words>", "(1 0) (2.123456789 <factor>) (7 0)", "(PI 2 5)"},
	"type":      {"NUMBER", "INTEGER", "STRING", "LEXEME"},
	"digit":     {"1", "2", "3"},
}

const preamble = `(defmodule MAIN (export ?ALL))
	(deftemplate heat 0 10 ((low (Z 1 6)) (high (3 0) (9.87654321 1))))
	(deftemplate fan 0 10 rpm ((low (0 1) (5 0)) (high not low)))
	(deffunction twice (?x) (* ?x 2))
	(defmethod show (?x) ?x)
	(deffacts start (item 1) (heat high))
`

var blank = regexp.MustCompile(`<[a-z]+>`)

func expand(t *rapid.T, text string) string {
	return blank.ReplaceAllStringFunc(text, func(name string) string {
		switch name = strings.Trim(name, "<>"); name {
		case "number":
			return strconv.FormatFloat(rapid.Float64Range(-1e300, 1e300).Draw(t, name), 'g', -1, 64)
		case "factor":
			return strconv.FormatFloat(rapid.Float64Range(0, 1).Draw(t, name), 'g', -1, 64)
		case "string":
			return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(rapid.StringOf(rapid.RuneFrom([]rune("a \"\\;()\n\té"))).Draw(t, name)) + `"`
		}
		return expand(t, rapid.SampledFrom(grammar[name]).Draw(t, name))
	})
}

// programs may redefine their rules, deffacts and methods.
var programs = rapid.Custom(func(t *rapid.T) string {
	program := preamble
	for i := range rapid.IntRange(4, 12).Draw(t, "length") {
		program += strings.ReplaceAll(expand(t, "<definition>"), "#", strconv.Itoa(i)) + "\n"
	}
	return program
})

func TestProgramsComeBackTheSame(t *testing.T) {
	t.Chdir(t.TempDir())
	const behave = `(set-fuzzy-display-precision 16) (reset) (agenda *) (watch rules) (run) (bsave-facts "facts" visible) (facts *) (instances *)`
	for seed := range 25 {
		program := programs.Example(seed)
		out := run(t, program+`(progn (save "text") (bsave "image") (printout t "ready")) `+behave)
		require.NotRegexp(t, `\[[A-Z]+\d+\] [^w]`, out, "it may only warn:\n%s", program)
		_, want, _ := strings.Cut(out, "ready")
		facts := read(t, "facts")
		for _, way := range []struct{ file, load, save string }{{"text", "load*", "save"}, {"image", "bload", "bsave"}} {
			about := fmt.Sprintf("seed %d, the %s of\n%s", seed, way.file, program)
			require.Equal(t, "TRUE\nTRUE\n"+want, run(t, fmt.Sprintf("(%s %s) (%s again) %s", way.load, way.file, way.save, behave)), about)
			require.Equal(t, facts, read(t, "facts"), about)
			require.Equal(t, read(t, way.file), read(t, "again"), about)
		}
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(content)
}

func TestImageWithTheHostsFunctionsAndHedges(t *testing.T) {
	var out strings.Builder
	hosted := func() *clp.Environment {
		env := clp.New(clp.WithOutput(&out), clp.WithErrorOutput(&out))
		require.NoError(t, env.DefineHedge("half", func(y float64) float64 { return y / 2 }))
		require.NoError(t, env.DefineFunction(clp.Function{
			Name: "sensor", Body: func(context.Context, []clp.Value) (clp.Value, error) { return clp.Int(7), nil },
		}))
		return env
	}
	saver, loader, bare := hosted(), hosted(), clp.New()
	require.NoError(t, saver.Execute(t.Context(), reader.NewSource("test", `
		(deftemplate heat 0 10 ((high (0 0) (7 1)) (mild half high)))
		(defglobal ?*level* = (+ (sensor) 0))
		(deffacts start (heat half mild))
		(defrule report (declare (salience (sensor))) ?f <- (heat half high) => (printout t (get-fs-value ?f ?*level*) crlf))`, 1)))
	image, err := saver.Image(t.Context())
	require.NoError(t, err)

	require.NoError(t, loader.LoadImage(t.Context(), "kiln", image))
	require.NoError(t, loader.Execute(t.Context(), reader.NewSource("test", "(reset) (run)", 1)))
	assert.Equal(t, "0.25\n", out.String())
	assert.ErrorContains(t, bare.LoadImage(t.Context(), "kiln", image), "there is no function sensor")
}
