package table

import (
	"bufio"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const plantRules = `
(defrule rot (declare (CF 0.5)) (soil wet) => (assert (cause rot)))
(defrule mould (declare (CF 0.5)) (air damp) => (assert (cause mould)))
(defrule frost (declare (CF 0.9)) (air cold) => (assert (cause frost)))`

func wantAll(o *Options) { o.All = true }

func TestInputsHaveCertainties(t *testing.T) {
	const single = "(defrule r (declare (CF 0.5)) (in ?x) => (assert (out ?x)))"
	const header = "in,in_cf,out,out_cf\n"
	check(t, single, "out", map[string]sample{
		"beside the input": {in: "in,in_cf\na,0.4\nb,\nc,20%\n", out: header + "a,0.4,a,0.2\nb,,b,0.5\nc,20%,c,0.1\n"},
		"spelt otherwise":  {in: "In CF;IN\n0,4;a\n", out: "In CF;IN;out;out_cf\n0,4;a;a;0,2\n"},
		"in JSON":          {in: `{"in":1,"in_cf":0.4}`, out: `{"in":1,"in_cf":0.4,"out":1,"out_cf":0.2}` + "\n"},
		"mapped":           {in: "x,x_cf\na,0.4\n", adjust: mapping("x", "in"), out: "x,x_cf,out,out_cf\na,0.4,a,0.2\n"},
		"left out":         {in: "in,in_cf\na,0.4\n", adjust: mapping("in_cf", ""), out: header + "a,0.4,a,0.5\n"},
		"misspelt": {in: "in,im_cf\na,0.4\n", out: "in,im_cf,out,out_cf\na,0.4,a,0.5\n",
			messages: "t:1: warning: the column \"im_cf\" is not used, since there is no column that it could be the certainty of\n"},
		"of a copied column": {in: "in,x,x_cf\na,b,0.4\n", out: "in,x,x_cf,out,out_cf\na,b,0.4,a,0.5\n"},
		"out of range": {in: "in,in_cf\na,40\n", out: header + "a,40,,\n",
			messages: "t:2: in_cf: \"40\" is not a certainty, which is from 0 to 1\n"},
		"too few": {in: "in,in_cf\na,1 | 1\n", out: header + "a,\"1 | 1\",,\n",
			messages: "t:2: in_cf: \"1 | 1\" does not have one certainty for each value\n"},
		"a template of that name": {rules: "(defrule r (in ?) (in_cf ?x) => (assert (out ?x)))", in: "in,in_cf\na,0.4\n", out: header + "a,0.4,0.4,1.0\n"},
		"one that rules can conclude too": {rules: single + "(defrule s (not (in ?)) => (assert (in none)))",
			in: "in,in_cf\na,0.4\n", out: header + "a,0.4,a,0.2\n"},
		"the least of the slots": {rules: "(deftemplate p (slot a) (slot b)) (defrule r (p (a 1) (b 2)) => (assert (out x)))",
			in: "p.a,p.a_cf,p.b,p.b_cf\n1,0.3,2,0.6\n", out: "p.a,p.a_cf,p.b,p.b_cf,out,out_cf\n1,0.3,2,0.6,x,0.3\n"},
		"a controller": {rules: plainController, outputs: "y", in: "a,a_cf,b,b_cf\n4,0.5,4,0.5\n", out: "a,a_cf,b,b_cf,y,y_cf\n4,0.5,4,0.5,4.5,0.5\n"},
	})
}

func TestSeveralConclusions(t *testing.T) {
	got := evaluate("soil,air\nwet,cold\nwet,dry\nwet,damp\n", optionsFor(plantRules, ""))
	assert.Equal(t, "3 rows, 2 with several conclusions", got.summary.String())
	assert.Equal(t, "t:2: "+severalWarning, got.messages)

	check(t, plantRules, "", map[string]sample{
		"most certain first": {adjust: wantAll, in: "soil,air\nwet,cold\nwet,dry\ndry,dry\n",
			out: "soil,air,cause,cause_cf\nwet,cold,\"frost | rot\",\"0.9 | 0.5\"\nwet,dry,rot,0.5\ndry,dry,,\n"},
		"equals whatever the order of the columns": {adjust: wantAll,
			in: `{"soil":"wet","air":"damp"}` + "\n" + `{"air":"damp","soil":"wet"}` + "\n" + `{"air":1,"soil":1}`,
			out: `{"soil":"wet","air":"damp","cause":["mould","rot"],"cause_cf":[0.5,0.5]}` + "\n" +
				`{"air":"damp","soil":"wet","cause":["mould","rot"],"cause_cf":[0.5,0.5]}` + "\n" +
				`{"air":1,"soil":1,"cause":[],"cause_cf":[]}` + "\n"},
		"slots stay in step": {adjust: wantAll, outputs: "o.name,o.size", in: "in\n1\n",
			rules: `(deftemplate size 0 9 ((s (0 0) (1 1) (2 0)) (l (7 0) (8 1) (9 0))))
				(deftemplate o (slot name) (slot size (type FUZZY-VALUE size)))
				(defrule r (in ?) => (assert (o (name b) (size s)) (o (name a) (size l))))`,
			out: "in,o.name,o.name_cf,o.size,o.size_cf\n1,\"a | b\",\"1.0 | 1.0\",\"8.0 | 1.0\",\"1.0 | 1.0\"\n"},
	})
}

func TestOneTableFeedsTheNext(t *testing.T) {
	const advice = "(defrule r (declare (CF 0.5)) (cause ?c) => (assert (treat ?c)))"
	for _, in := range []string{"soil,air\nwet,cold\ndry,dry\n", `{"soil":"wet","air":"cold"}`} {
		for _, all := range []bool{false, true} {
			run := func(in, rules, outputs string) string {
				options := optionsFor(rules, outputs)
				options.All = all
				return evaluate(in, options).out
			}
			together := run(in, plantRules+advice, "cause,treat")
			require.Contains(t, together, "0.45")
			assert.Equal(t, together, run(run(in, plantRules, "cause"), advice, "treat"))
		}
	}
}

// converse sends one line at a time, and checks the answer before it sends the next.
func converse(t *testing.T, exchanges ...string) {
	t.Helper()
	questions, ask := io.Pipe()
	answers, answer := io.Pipe()
	options := optionsFor("(defrule r (in ?x) => (assert (out (/ 1 ?x))))", "out")
	options.Errors = true
	go func() {
		table, err := Open(t.Context(), questions, options)
		if err == nil {
			_, err = table.Run(t.Context(), answer)
		}
		answer.CloseWithError(err)
	}()
	lines := bufio.NewScanner(answers)
	for i := 0; i < len(exchanges); i += 2 {
		fmt.Fprintln(ask, exchanges[i])
		require.True(t, lines.Scan(), lines.Err())
		assert.Contains(t, lines.Text(), exchanges[i+1])
	}
	ask.Close()
	assert.False(t, lines.Scan())
}

func TestWithErrorsEveryLineIsAnswered(t *testing.T) {
	const good, answer = `{"in":2}`, `{"in":2,"out":0.5,"out_cf":1.0,"row_error":null}`
	for line, cause := range map[string]string{
		"": "the line is empty", "\t\r": "the line is empty", `{"in":`: "not one whole JSON object", "{": "not one whole JSON object",
		"oops": "not one whole JSON object", "[1]": "not an object", `{"in":0}`: "zero", "{}": `"row_error":null`,
	} {
		converse(t, line, cause, good, answer, line, cause, good, answer)
	}
	converse(t, "in;z", "in;z;out;out_cf;row_error", "2;a", "2;a;0,5;1,0;", "", ";;;;the line is empty", "1.500;a", "could be 1500",
		`"2;a`, "does not end on its line", "in;z", "repeats the header", "4;a", "0,25")
}

func TestErrorsOfAFileGoInItsRows(t *testing.T) {
	options := optionsFor(fanRules, "fan")
	options.Errors = true
	got := evaluate("air-temp,mode\n5,\"au\nto\"\n\nx,auto\n", options)
	assert.Equal(t, "air-temp,mode,fan,fan_cf,row_error\n5,\"au\nto\",,,\n,,,,the line is empty\n"+
		`x,auto,,,"air-temp: ""x"" is neither a number nor a term; the terms are cool and warm"`+"\n", got.out)
	assert.Equal(t, "2 rows, 1 failed, 1 without a conclusion", got.summary.String())
}
