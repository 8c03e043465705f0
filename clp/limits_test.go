package clp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

const limitID = "FUZZYLIMIT1"

func nested(open string, depth int, inner string) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(")", depth*strings.Count(open, "("))
}

func requireLimit(t *testing.T, env *clp.Environment, program string) {
	t.Helper()
	_, err := env.Eval(t.Context(), program)
	require.ErrorContains(t, err, limitID)
	assert.Equal(t, "2", evaluate(t, env, "(+ 1 1)"))
}

func TestDefaultLimitsStopRunaways(t *testing.T) {
	for name, program := range map[string]string{
		"nesting":        nested("(+ 1 ", 100_000, "1"),
		"token":          strings.Repeat("a", 1<<20+1),
		"recursion":      "(deffunction f (?n) (+ 1 (f ?n))) (f 1)",
		"deep recursion": "(deffunction f (?n) " + nested("(+ 1 ", 900, "(f ?n)") + ") (f 1)",
		"eval":           `(defglobal ?*s* = "(eval ?*s*)") (eval ?*s*)`,
		"funcall":        "(deffunction f () (funcall f)) (f)",
		"sort":           "(deffunction f (?a ?b) (sort f 1 2)) (f 1 2)",
		"default":        "(deffunction f ()) (deftemplate t (slot s (default-dynamic (f)))) (deffunction f () (assert (t))) (f)",
		"method":         "(defmethod f (?n) (f ?n)) (f 1)",
		"message":        "(defmessage-handler INTEGER f () (send ?self f)) (send 1 f)",
		"alternatives":   "(defrule r " + strings.Repeat("(or (a) (b)) ", 40) + "=>)",
		"negated ors":    "(defrule r " + nested("(not (and (or (a) (b)) ", 40, "(c)") + " =>)",
		"format":         `(format nil "%999999999d" 1)`,
		"string":         `(bind ?s "x") (while TRUE (bind ?s (str-cat ?s ?s)))`,
		"multifield":     "(bind ?m (create$ 1)) (while TRUE (bind ?m (create$ ?m ?m)))",
	} {
		t.Run(name, func(t *testing.T) { requireLimit(t, clp.New(), program) })
	}
}

func TestRecursionTenThousandDeepWorks(t *testing.T) {
	env := build(t, "(deffunction sum (?n) (if (= ?n 0) then 0 else (+ ?n (sum (- ?n 1)))))")
	assert.Equal(t, "50005000", evaluate(t, env, "(sum 10000)"))
}

func TestLongChainOfLogicalSupportIsWithdrawn(t *testing.T) {
	env := build(t, "(defrule next (logical (n ?n&:(< ?n 50000))) => (assert (n (+ ?n 1))))")
	assert.Equal(t, "1", evaluate(t, env, "(assert (n 0)) (run) (retract 1) (length$ (get-fact-list))"))
}

func TestHostSetsLimits(t *testing.T) {
	for program, lower := range map[string]func(*clp.Limits){
		"(+ 1 (+ 1 (+ 1 1)))": func(l *clp.Limits) { l.Nesting = 2 },
		"(create$ abcdefghi)": func(l *clp.Limits) { l.TokenLength = 8 },
		"(deffunction f (?n) (if (> ?n 0) then (f (- ?n 1)))) (f 20)":               func(l *clp.Limits) { l.CallDepth = 10 },
		"(defrule r (or (a) (b) (c)) =>)":                                           func(l *clp.Limits) { l.Alternatives = 2 },
		"(deftemplate t 0 9 ((a (1 0) (2 1) (3 0) (4 1))))":                         func(l *clp.Limits) { l.FuzzyPoints = 3 },
		`(format nil "%9d" 1)`:                                                      func(l *clp.Limits) { l.FormatWidth = 8 },
		"(str-cat abc def)":                                                         func(l *clp.Limits) { l.StringLength = 5 },
		"(bind ?x a) (create$ ?x b c)":                                              func(l *clp.Limits) { l.Fields = 2 },
		"(defrule r (n ?) (n ?) (n ?) =>) (loop-for-count (?n 20) (assert (n ?n)))": func(l *clp.Limits) { l.Matches = 1000 },
		"(defrule r (go) (n ?) (n ?) =>) (loop-for-count (?n 50) (assert (n ?n))) (assert (go)) (run)": func(l *clp.Limits) { l.Matches = 1000 },
		"(assert (a) (b) (c))":                func(l *clp.Limits) { l.Facts = 3 },
		"(defrule a =>) (defrule b =>) (run)": func(l *clp.Limits) { l.Firings = 1 },
	} {
		t.Run(program, func(t *testing.T) {
			evaluate(t, clp.New(), program)
			limits := clp.DefaultLimits()
			lower(&limits)
			requireLimit(t, clp.New(clp.WithLimits(limits)), program)
		})
	}
}
