package table

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/progress"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/lang/budget"
	"fuzzyclips/reader"
)

const fanRules = `
(deftemplate air-temp -20 2000 C ((cool (10 1) (30 0)) (warm (10 0) (30 1))))
(deftemplate fan 0 100 percent ((slow (0 0) (20 1) (40 0)) (fast (60 0) (80 1) (100 0))))
(defrule cool (air-temp cool) (mode auto) => (assert (fan slow)) (printout t "slow" crlf) (printout stderr "slow" crlf))
(defrule warm (declare (CF 0.8)) (air-temp warm) (mode auto) => (assert (fan fast)))`

const severalWarning = "warning: an output has several conclusions, and only the most certain is taken, " +
	"or of equals the newest; --all takes them all\n"

const echoRules = `
(defrule echo (in $?x) => (assert (out ?x)))
(defrule kind (in ?x) => (assert (kind (type ?x))))`

func optionsFor(rules, outputs string) Options {
	options := Options{New: clp.New, Rules: []*reader.Source{reader.NewSource("rules", rules, 1)}, Workers: 3, Name: "t", Messages: io.Discard}
	for name := range strings.FieldsFuncSeq(outputs, func(r rune) bool { return r == ',' }) {
		options.Headings.Outputs = append(options.Headings.Outputs, heading.Alias{Name: name})
	}
	return options
}

type evaluation struct {
	out, messages string
	summary       Summary
	err           error
}

func evaluate(in string, options Options) (o evaluation) {
	var out, messages strings.Builder
	options.Messages, options.Size = &messages, int64(len(in))
	table, err := Open(context.Background(), strings.NewReader(in), options)
	o.err = err
	if err == nil {
		o.summary, o.err = table.Run(context.Background(), &out)
	}
	o.out, o.messages = out.String(), messages.String()
	return o
}

// A sample is an input with all that it should lead to.
type sample struct {
	rules, outputs, in string
	adjust             func(*Options)
	out, messages, err string
}

func check(t *testing.T, rules, outputs string, samples map[string]sample) {
	t.Helper()
	for name, s := range samples {
		t.Run(name, func(t *testing.T) {
			options := optionsFor(cmp.Or(s.rules, rules), cmp.Or(s.outputs, outputs))
			if s.adjust != nil {
				s.adjust(&options)
			}
			got := evaluate(s.in, options)
			if s.err != "" {
				require.ErrorContains(t, got.err, s.err)
			} else {
				require.NoError(t, got.err)
			}
			assert.Equal(t, s.out, got.out)
			assert.Equal(t, s.messages, got.messages)
		})
	}
}

func TestRowsGetConclusionsOrErrors(t *testing.T) {
	got := evaluate("id,air-temp,mode\na,-5,auto\nb,40,auto\nc,40,off\nd,hot,auto\ne,-99,auto\nf,,auto\ng,5,auto\n", optionsFor(fanRules, "fan"))
	require.NoError(t, got.err)
	assert.Equal(t, "id,air-temp,mode,fan,fan_cf\na,-5,auto,20.0,1.0\nb,40,auto,80.0,0.8\nc,40,off,,\n"+
		"d,hot,auto,,\ne,-99,auto,,\nf,,auto,,\ng,5,auto,20.0,1.0\n", got.out)
	assert.Regexp(t, `^t:5: air-temp: "hot" is neither .*\nt:6: .*-99 is outside the universe.*\n.*--clamp.*\nt:7: warning: the row lacks air-temp.*\n$`, got.messages)
	assert.Equal(t, "7 rows, 2 failed, 2 without a conclusion, 1 lacking air-temp", got.summary.String())
}

func TestOutputs(t *testing.T) {
	const rules = `
		(deftemplate size 0 10 ((small (0 0) (2 1) (4 0))))
		(deftemplate order (slot id) (multislot parts) (slot bulk (type FUZZY-VALUE size)))
		(deftemplate single (slot only))
		(defrule all (in ?x) =>
			(assert (order (id ?x) (parts a "b c") (bulk small)) (single (only 0.5)) (alarm))
			(assert (guess old) CF 0.7) (assert (guess new) CF 0.7) (assert (guess weak) CF 0.2))`
	check(t, rules, "", map[string]sample{
		"slots": {outputs: "order.id,order.parts,order.bulk", in: "in\n7\n",
			out: "in,order.id,order.id_cf,order.parts,order.parts_cf,order.bulk,order.bulk_cf\n7,7,1.0,a b c,1.0,2.0,1.0\n"},
		"one slot, and none":               {outputs: "single,Alarm", in: "in\n7\n", out: "in,single,single_cf,Alarm,Alarm_cf\n7,0.5,1.0,TRUE,1.0\n"},
		"most certain, then new":           {outputs: "guess", in: "in\n7\n", out: "in,guess,guess_cf\n7,new,0.7\n", messages: "t:2: " + severalWarning},
		"near name":                        {outputs: "gues", err: `there is no output "gues" (did you mean guess?); the templates are`},
		"slot needed":                      {outputs: "order", err: "must name a slot: order.id, order.parts"},
		"no slots":                         {outputs: "alarm.on", err: "alarm has no slots"},
		"twice":                            {outputs: "alarm,alarm", err: "named twice"},
		"named like a template with slots": {outputs: "alarm", in: "in,order\n1,2\n", out: "in,order,alarm,alarm_cf\n1,2,TRUE,1.0\n"},
		"fuzzy ones by default": {rules: fanRules + "(defrule note (fan ?) => (assert (noted)))", in: "air-temp,mode\n5,auto\n",
			out: "air-temp,mode,fan,fan_cf\n5,auto,20.0,1.0\n"},
		"or else the others": {rules: echoRules, in: "in\n1\n", out: "in,out,out_cf,kind,kind_cf\n1,1,1.0,INTEGER,1.0\n"},
		"but for steps on the way": {rules: "(defrule a (in ?x) => (assert (step ?x))) (defrule b (step ?x) => (assert (out ?x)))",
			in: "in\n1\n", out: "in,out,out_cf\n1,1,1.0\n"},
		"mapped":      {rules: fanRules, adjust: mapping("Speed", "fan"), in: "air-temp,mode\n5,auto\n", out: "air-temp,mode,Speed,Speed_cf\n5,auto,20.0,1.0\n"},
		"none at all": {rules: "(defrule r (in ?) =>)", err: "no rule asserts a fact"},
		"also a column": {outputs: "in", in: "in\n1\n", out: "in,in,in_cf\n1,1,1.0\n",
			messages: "t:1: warning: the column \"in\" is asserted like any other, and so affects the output of that name\n"},
	})
}

func TestModules(t *testing.T) {
	const rules = `
		(defrule start => (focus A B))
		(defmodule A) (deftemplate x 0 9 ((any (0 1)))) (defrule a (x any) (y ?y) => (assert (out a ?y)))
		(defmodule B) (defrule b => (assert (out b)))`
	check(t, rules, "", map[string]sample{
		"qualified": {outputs: "A::out,B::out", in: "x,y\n1,2\n", out: "x,y,A::out,A::out_cf,B::out,B::out_cf\n1,2,a 2,1.0,b,1.0\n"},
		"ambiguous": {outputs: "out", err: "out could be A::out or B::out"},
	})
}

func TestRules(t *testing.T) {
	const header = "in,out,out_cf\n"
	check(t, "", "out", map[string]sample{
		"commands among the constructs": {rules: "(set-threshold 0.5) (defrule weak (declare (CF 0.4)) (in ?) => (assert (out 1))) (exit)",
			in: "in\n1\n", out: header + "1,,\n"},
		"faulty": {rules: "(defrule r => (nonesuch))", err: "the rules have errors",
			messages: loadReport("(defrule r => (nonesuch))")},
		"input": {rules: "(defrule r (in 1) => (while (neq (read) yes) do (printout t again))) (defrule s (in ?x) => (assert (out ?x)))",
			in: "in\n1\n2\n", out: header + "1,,\n2,2,1.0\n", messages: "t:2: " + errAsksForInput.Error() + "\n"},
		"exit": {rules: "(defrule r (in ?x) => (assert (out ?x)) (exit ?x))",
			in: "in\n3\n0\n", out: header + "3,,\n0,0,1.0\n", messages: "t:2: the rules called (exit 3)\n"},
		"words that the rules quote": {rules: `(defrule r (in "red") => (assert (out stop)))`, in: "in\nred\n", out: header + "red,stop,1.0\n"},
		"near misses": {rules: `(defrule r (in red) => (assert (out stop)))`, in: "in\nRed.\nRed.\nblue\n", out: header + "Red.,,\nRed.,,\nblue,,\n",
			messages: "t:2: warning: in: \"Red.\" is taken as it stands, and does not match the \"red\" of the rules\n"},
		"facts without a template": {rules: `(defrule r (in ?) => (assert (out (length$ (get-fact-list)))))`,
			in: "in,other,not\n1,2,\n", out: "in,other,not,out,out_cf\n1,2,,3,1.0\n"},
	})
}

func loadReport(rules string) string {
	d, _ := errors.AsType[*clp.Error](clp.New().Load(context.Background(), "rules", strings.NewReader(rules)))
	return d.Report()
}

func TestErrorOfTheRulesIsExplainedOnce(t *testing.T) {
	got := evaluate("in\n0\n2\n0\n", optionsFor("(defrule r (in ?x) => (assert (out (div 4 ?x))))", "out"))
	assert.Equal(t, "in,out,out_cf\n0,,\n2,2,1.0\n0,,\n", got.out)
	assert.Regexp(t, `(?s)^t:2: rules:1:.*defrule r.*\nt:4: rules:1:[^\n]*\n$`, got.messages)
}

func TestEndlessRowIsGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := optionsFor("(defrule r (in ?x) => (while (= ?x 1) (pause)) (assert (out ?x)))", "out")
		var status strings.Builder
		options.Workers, options.Timeout = 1, time.Second
		options.Progress = progress.New(&status)
		options.New = withFunction("pause", func() { time.Sleep(300 * time.Millisecond) })
		got := evaluate("in\n2\n1\n3\n", options)
		assert.Equal(t, "in,out,out_cf\n2,2,1.0\n1,,\n3,3,1.0\n", got.out)
		assert.Regexp(t, "^(\r1 row)+\r     \r", status.String())
		assert.Contains(t, got.messages, "t:3: the rules were still running after 1s")
	})
}

func TestRowStoppedForMemoryIsTriedAlone(t *testing.T) {
	var calls atomic.Int64
	options := optionsFor("(defrule r (in ?x) => (grow ?x) (assert (out ?x)))", "out")
	options.New = func(options ...clp.Option) *clp.Environment {
		env := clp.New(options...)
		_ = env.DefineFunction(clp.Function{Name: "grow", Params: []clp.Param{{Name: "x"}}, Body: func(_ context.Context, args []clp.Value) (clp.Value, error) {
			if args[0].Text() == "culprit" || args[0].Text() == "bystander" && calls.Add(1) == 1 {
				return clp.Value{}, budget.ErrExceeded
			}
			return clp.Value{}, nil
		}})
		return env
	}
	assert.Equal(t, "in,out,out_cf\nculprit,,\nbystander,bystander,1.0\n", evaluate("in\nculprit\nbystander\n", options).out)
}

func withFunction(name string, body func()) func(...clp.Option) *clp.Environment {
	return func(options ...clp.Option) *clp.Environment {
		env := clp.New(options...)
		_ = env.DefineFunction(clp.Function{Name: name, Body: func(context.Context, []clp.Value) (clp.Value, error) {
			body()
			return clp.Value{}, nil
		}})
		return env
	}
}

func TestRowsAreIndependent(t *testing.T) {
	const count = "(defglobal ?*n* = 0) (defrule r (in ?) => (bind ?*n* (+ ?*n* 1)) (assert (out ?*n*)))"
	for name, rules := range map[string]string{
		"globals":             count,
		"lasting globals":     count + "(set-reset-globals FALSE)",
		"chance":              "(defrule r (in ?) => (assert (out (random))))",
		"new symbols":         "(defrule r (in ?) => (assert (out (gensym*))))",
		"new instances":       "(defclass c (is-a USER)) (defrule r (in ?) => (assert (out (make-instance of c))))",
		"initial object":      "(defrule r (in ?) (object) => (assert (out seen)))",
		"settings":            "(defrule r (in ?) => (assert (out (set-strategy breadth))))",
		"new rules":           `(defrule r (in ?) => (assert (out (length$ (get-defrule-list)))) (build "(defrule s =>)"))`,
		"chance in a string":  `(defrule r (in ?) => (assert-string "(out (random))")) (defrule s (out none) =>)`,
		"chance by name":      `(defrule r (in ?) => (assert (out (funcall (sym-cat ran dom)))))`,
		"chance in a default": "(deftemplate out (slot n (default-dynamic (random)))) (defrule r (in ?) => (assert (out)))",
		"chance in a method":  "(defmethod random ((?x SYMBOL)) 0) (defrule r (in ?) => (assert (out (random))))",
		"chance in a handler": "(defclass c (is-a USER)) (defmessage-handler c delete before () (random)) (defglobal ?*g* = 0)" +
			"(defrule r (in ?) => (make-instance a of c) (assert (out (str-cat (get-strategy)))))" +
			"(defmessage-handler c delete after () (set-strategy breadth))",
		"shared slots": "(defclass c (is-a USER) (slot n (storage shared) (default 0)))" +
			"(defrule r (in ?) => (make-instance a of c) (assert (out (send [a] put-n (+ 1 (send [a] get-n))))))",
		"implied templates": `(defrule r (in ?) => (assert (out (length$ (get-deftemplate-list)))) (assert-string "(new)"))`,
		"time tags":         "(defrule r ?f <- (in ?) => (assert (out (timetag ?f))))",
		"new methods":       `(defgeneric g) (defrule r (in ?) => (assert (out (length$ (get-defmethod-list g)))) (build "(defmethod g ())"))`,
		"random strategy":   "(set-strategy random) (deffacts f (n 1) (n 2) (n 3) (n 4)) (defrule r (in ?) (n ?n) => (assert (out ?n)))",
	} {
		t.Run(name, func(t *testing.T) {
			options := optionsFor(rules, "out")
			options.Workers = 1
			header, row, _ := strings.Cut(evaluate("in\n1\n", options).out, "\n")
			require.Regexp(t, `^1,.+,1.0\n$`, row)
			assert.Equal(t, header+"\n"+strings.Repeat(row, 12), evaluate("in\n"+strings.Repeat("1\n", 12), options).out)
		})
	}
}

func TestRulesAreLoadedAgainOnlyAfterALastingEffect(t *testing.T) {
	const everydayNames = `
		(deftemplate load 0 9 ((close (0 1) (9 0))))
		(deftemplate gap 0 9 ((close (0 1) (9 0))))
		(defclass c (is-a USER))
		(deffacts start (open door) (threshold 3))
		(defrule fuzzy (fuzzy-or (load close) (gap close)) =>)
		(defrule r (in ?) (not (open gate)) => (assert (open sesame) (out random)))`
	for more, want := range map[string]int{
		"": 1,
		`(defrule s => (eval "(+ 1 1)") (funcall + 1 1) (make-instance a of c) (focus MAIN))`: 1,
		"(defrule s (in 2) => (random))":                2,
		"(defrule s (in ?x) (test (threshold 0.5)) =>)": 4,
	} {
		loads := 0
		options := optionsFor(everydayNames+more, "out")
		options.Workers, options.Loaded = 1, func(*clp.Environment) { loads++ }
		got := evaluate("id,in\na,1\nb,2\nc,3\nd,4\n", options)
		require.NoError(t, got.err, got.messages)
		assert.Equal(t, want, loads, more)
	}
}

func TestARowDoesNotReadOnWhereAnotherStopped(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("data", []byte("a b c"), 0o600))
	options := optionsFor("(open data d) (defrule r (in ?) => (assert (out (read d))))", "out")
	options.Workers = 1
	options.New = func(options ...clp.Option) *clp.Environment {
		options = append(options, clp.AllowFiles())
		return clp.New(options...)
	}
	assert.Equal(t, "in,out,out_cf\n1,a,1.0\n1,a,1.0\n", evaluate("in\n1\n1\n", options).out)
}

func TestWorkersRunAtOnceAndKeepTheOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := optionsFor("(defrule r (in ?x) => (loop-for-count ?x (pause)) (assert (out ?x)))", "out")
		options.New = withFunction("pause", func() { time.Sleep(time.Second) })
		start := time.Now()
		assert.Equal(t, "in,out,out_cf\n3,3,1.0\n2,2,1.0\n1,1,1.0\n", evaluate("in\n3\n2\n1\n", options).out)
		assert.Equal(t, 3*time.Second, time.Since(start), "by the clock of the bubble")
	})
}

// endless is a table without end, which counts the bytes read from it.
type endless struct{ count atomic.Int64 }

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, "1\n")
	e.count.Add(int64(n))
	return n, nil
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestEndlessInputIsStreamedUntilAnInterrupt(t *testing.T) {
	var rows endless
	options := optionsFor(echoRules, "out")
	table, err := Open(t.Context(), io.MultiReader(strings.NewReader("in\n"), &rows), options)
	require.NoError(t, err)
	ctx, interrupt := context.WithCancel(t.Context())
	var out strings.Builder
	summary, err := table.Run(ctx, writerFunc(func(p []byte) (int, error) {
		out.Write(p)
		written := strings.Count(out.String(), "\n")
		assert.LessOrEqual(t, int(rows.count.Load())/2, written+(batchesPerWorker*options.Workers+1)*mostBatchRows, "rows read ahead")
		if written > 20_000 {
			interrupt()
		}
		return len(p), nil
	}))
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, "in,out,out_cf\n"+strings.Repeat("1,1,1.0\n", summary.Rows), out.String())
}

func TestPipeIsAnsweredRowByRow(t *testing.T) {
	questions, ask := io.Pipe()
	answers, answer := io.Pipe()
	go func() {
		table, err := Open(t.Context(), questions, optionsFor(echoRules, "out"))
		if err == nil {
			_, err = table.Run(t.Context(), answer)
		}
		answer.CloseWithError(err)
	}()
	lines := bufio.NewScanner(answers)
	for i := range 3 {
		fmt.Fprintf(ask, "{\"in\":%d}\r", i)
		require.True(t, lines.Scan())
		assert.JSONEq(t, fmt.Sprintf(`{"in":%d,"out":%[1]d,"out_cf":1}`, i), lines.Text())
	}
	ask.Close()
	assert.False(t, lines.Scan())
	assert.NoError(t, lines.Err())
}

func TestAPipeIsReadAheadUntilItShowsADecimalMark(t *testing.T) {
	options := optionsFor("(defrule r (in ?x) => (assert (out (integer ?x))))", "out")
	table, err := Open(t.Context(), strings.NewReader("in\n\"4,200\"\n7\n\"1,250.5\"\n"), options)
	require.NoError(t, err)
	var out strings.Builder
	summary, err := table.Run(t.Context(), &out)
	require.NoError(t, err)
	assert.Contains(t, out.String(), `"4,200",4200,`)
	assert.True(t, summary.IsClean())
}

func TestFailuresOfTheStreams(t *testing.T) {
	broken := errors.New("broken")
	table, err := Open(t.Context(), io.MultiReader(strings.NewReader("in\n1\n"), iotest.ErrReader(broken)), optionsFor(echoRules, "out"))
	require.NoError(t, err)
	var out strings.Builder
	_, err = table.Run(t.Context(), &out)
	require.EqualError(t, err, "t: broken")
	assert.Equal(t, "in,out,out_cf\n1,1,1.0\n", out.String())

	table, err = Open(t.Context(), io.MultiReader(strings.NewReader("in\n"), new(endless)), optionsFor(echoRules, "out"))
	require.NoError(t, err)
	_, err = table.Run(t.Context(), writerFunc(func([]byte) (int, error) { return 0, broken }))
	assert.EqualError(t, err, "cannot write the table: broken")
}
