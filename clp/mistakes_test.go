package clp_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

const slope = "(deftemplate slope 0 40 ((gentle (5 1) (20 0)) (steep (10 0) (30 1))))\n"

// commonMistakes are those that people make most. Each shows when the program
// is loaded and run or, if it is silent, when it is checked.
var commonMistakes = []struct {
	name, program      string
	place, cause, cure string
	silent             bool
	stack              []string
}{
	{
		name: "a command in a loaded file", program: "(defrule a (x) =>)\n(reset)",
		place: "2:1", cause: "load does not run commands such as reset", cure: "(batch FILE)",
	},
	{
		name: "prose", program: "My rules, version 2\n(defrule a (x) =>)",
		place: "1:1", cause: "outside any construct", cure: "comment with ;",
	},
	{
		name: "a spare parenthesis", program: "(defrule a (x) =>))",
		place: "1:19", cause: "closes nothing", cure: "remove it",
	},
	{
		name: "a rule closed too soon", program: "(defrule a (x) => (halt))\n  (assert (y)))",
		place: "2:3", cause: "this call of assert stands outside any construct", cure: "a ) too many",
	},
	{
		name: "defuzzifying too early", silent: true,
		program: slope + "(deftemplate gear 0 9 ((low (z 1 6)) (high (s 3 8))))\n(defrule show (gear ?g) => (moment-defuzzify ?g))\n" +
			"(defrule a (slope steep) => (assert (gear low)))\n(defrule b (slope gentle) => (assert (gear high)))",
		place: "3:10", cause: "show can defuzzify gear before a and b have contributed", cure: "(declare (salience -1))",
	},
	{
		name: "an output never declared fuzzy", program: "(deffacts s (effort low))\n(defrule a ?f <- (effort ?) => (moment-defuzzify ?f))",
		place: "2:50", cause: "(effort low), is not fuzzy", cure: "(deftemplate effort FROM TO",
	},
	{
		name: "an invented construct", program: "(deffuzzyset speed (slow 0 10))",
		place: "1:1", cause: "deffuzzyset is not a kind of construct", cure: "a fuzzy variable is a deftemplate",
	},
	{
		name: "an invented function", program: "(defrule a (x) => (defuzzyfy 1))",
		place: "1:20", cause: "no function defuzzyfy", cure: "did you mean defuzzify?",
	},
	{
		name: "an invented rule syntax", program: "(defrule a (x) then (assert (y)))",
		place: "1:33", cause: "has no =>", cure: "CONDITION... => ACTION...",
	},
	{
		name: "a misspelt function", program: "(defrule a => (prinout t 1))",
		place: "1:16", cause: "no function prinout", cure: "did you mean printout?",
	},
	{
		name: "a misspelt slot", program: "(deftemplate p (slot name) (slot age))\n(defrule a (p (naame x)) =>)",
		place: "2:16", cause: "p has no slot naame", cure: "did you mean name? the slots are name and age",
	},
	{
		name: "an unknown term", program: slope + "(defrule a (slope flat) =>)",
		place: "2:19", cause: "flat is neither a term of slope nor a hedge", cure: "the terms are gentle and steep",
	},
	{
		name: "a misspelt term", program: slope + "(defrule a (slope very stepe) =>)",
		place: "2:24", cause: "stepe is neither", cure: "did you mean steep?",
	},
	{
		name: "points before their template", program: "(defrule a (x ?x) => (assert (slope (?x 0) (?x 1))))\n" + slope,
		place: "1:38", cause: "name of a function", cure: "if slope should have slots or be fuzzy, its deftemplate must come before",
	},
	{
		name: "a shape before its template", program: "(defrule a (x ?x) => (assert (slope (pi 2 ?x))))\n" + slope,
		place: "1:37", cause: "pi takes 0 arguments", cure: "its deftemplate must come before",
	},
	{
		name: "a pattern before its template", program: "(defrule a (slope steep) =>)\n" + slope,
		place: "2:14", cause: "in use by defrule a", cure: "its use at m.clp:1:13 made it an implied deftemplate",
	},
	{
		name: "a template in use", program: "(deftemplate p)\n(deffacts s (p))\n(defrule a (p) =>)\n(deftemplate p (slot age))",
		place: "4:14", cause: "in use by deffacts s and defrule a", cure: "(clear)",
	},
	{
		name: "a rule name used again", program: "(defrule a (x) =>)\n(defrule a (y) =>)",
		place: "2:10", cause: "replaces the defrule a defined at m.clp:1:10", cure: "another name",
	},
	{
		name: "a value outside the universe", program: slope + "(deffunction sense (?x) (assert (slope (?x 0) (?x 1) (?x 0))))\n(defrule a => (sense 55))",
		place: "2:33", cause: "55 is outside the universe, which runs from 0 to 40", cure: "within 0 and 40",
		stack: []string{"in deffunction sense at m.clp:3:15", "in defrule a"},
	},
	{
		name: "asking after the input has ended", program: "(defrule ask => (while (neq (read) yes) do))",
		place: "1:29", cause: "the input has ended", cure: "EOF", stack: []string{"in defrule ask"},
	},
	{
		name: "a caller of a failed function", program: "(deffunction f (?x) (+ ?x ?y))\n(defrule a => (f 1))",
		place: "2:16", cause: "no function f", cure: "its definition at m.clp:1:1 failed",
	},
	{
		name: "an unclosed rule", program: "(defrule a (x) =>)\n(defrule b (x)\n  => (halt)\n(defrule c (y) =>)",
		place: "2:1", cause: "never closed", cure: "add the missing )",
	},
	{
		name: "an unclosed pattern", program: "(defrule a (w) (x\n  => (halt))\n(defrule b (y) =>)",
		place: "1:16", cause: "never closed", cure: "add the missing )",
	},
	{
		name: "an unclosed string", program: "(defrule a => (printout t \"a crlf))\n(defrule b => (printout t \"b\" crlf))",
		place: "1:27", cause: "lack its closing quote", cure: `add the missing "`,
	},
	{
		name: "typographic quotes", program: "(defrule a => (printout t “a b” crlf))",
		place: "1:27", cause: "typographic quote", cure: `write " instead`,
	},
	{
		name: "a path with backslashes", program: `(defrule a => (load "rules\a.clp"))`,
		place: "1:21", cause: "cannot open rulesa.clp", cure: "write the path with /",
	},
}

func TestCommonMistakesGetPlaceLineCauseAndCure(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, m := range commonMistakes {
		t.Run(m.name, func(t *testing.T) {
			require.NoError(t, os.WriteFile("m.clp", []byte(m.program), 0o666))
			var found []*clp.Error
			env := clp.New(clp.AllowFiles(), clp.WithDiagnostics(func(d *clp.Error) { found = append(found, d) }))
			if m.silent {
				source, err := env.ReadFile("m.clp")
				require.NoError(t, err)
				found, err = env.Check(t.Context(), source)
				require.NoError(t, err)
			} else {
				require.NoError(t, env.Execute(t.Context(), reader.NewSource("prompt", `(load* "m.clp") (reset) (run)`, 1)))
			}
			i := slices.IndexFunc(found, func(d *clp.Error) bool { return d.Pos.String() == "m.clp:"+m.place })
			require.GreaterOrEqual(t, i, 0, "%v", found)
			d := found[i]
			assert.Contains(t, d.Message, m.cause)
			assert.Contains(t, d.Hint, m.cure)
			line := strings.Split(m.program, "\n")[d.Pos.Line()-1]
			for _, part := range append(m.stack, line[:min(len(line), 60)], "^") {
				assert.Contains(t, d.Report(), part)
			}
		})
	}
}
