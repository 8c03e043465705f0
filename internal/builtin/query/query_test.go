package query_test

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
	"fuzzyclips/reader"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }

const items = `(progn (build "(deftemplate item (slot n))") (eval "(loop-for-count (?i 100) (assert (item (n ?i))))"))`

func execute(ctx context.Context, env *clp.Environment, command string) error {
	return env.Execute(ctx, reader.NewSource("test", command, 1))
}

func TestLimitsBoundAQuery(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.Fields, limits.CallDepth = 1000, 10
	var wide strings.Builder
	for name := range strings.SplitSeq("abcdefghijklmnopqrstuvwxyz", "") {
		wide.WriteString("(?" + name + " item) (?" + name + "2 item)")
	}
	for _, query := range []string{
		"(find-all-facts ((?a item) (?b item)) TRUE)",
		"(delayed-do-for-all-facts ((?a item) (?b item)) TRUE)",
		"(any-factp (" + wide.String() + ") TRUE)",
	} {
		assert.Contains(t, transcript.Replay(t, clp.Prompt+items+"\n"+clp.Prompt+query, clp.WithLimits(limits)), "[FUZZYLIMIT1]")
	}
}

// A canceller cancels a context when anything is printed.
type canceller context.CancelFunc

func (c canceller) Write(text []byte) (int, error) {
	c()
	return len(text), nil
}

func TestInterruptEndsAQuery(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	env := clp.New(clp.WithErrorOutput(canceller(cancel)))
	require.NoError(t, execute(t.Context(), env, items))

	const endless = "(any-factp ((?a item) (?b item) (?c item) (?d item) (?e item) (?f item)) (progn (printout werror x) FALSE))"
	assert.ErrorIs(t, execute(ctx, env, endless), context.Canceled)
}

// The key is computed once for each member that a query looks at, and the profiler counts those calls.
func TestAQueryByKeyDoesNotLookAtEveryMember(t *testing.T) {
	const members = 400
	const program = `
		(deftemplate item (slot n) (slot hits (default 0)))
		(defclass ITEM (is-a USER) (slot n) (slot hits (default 0)))
		(deffunction fill (?count) (loop-for-count (?i ?count) (assert (item (n ?i))) (make-instance of ITEM (n ?i))))`
	for _, query := range []string{
		"(any-factp ((?f item)) (eq ?f:n KEY))",
		"(find-all-facts ((?f item)) (= KEY ?f:n))",
		"(do-for-fact ((?f item)) (and (eq ?f:n KEY) (< ?f:hits 9)) (modify ?f (hits 1)))",
		"(find-fact ((?f item)) (and (> ?i 0) (and (= ?f:n (+ KEY 0.0)) TRUE)))",
		"(find-all-facts ((?f item) (?g item)) (and (eq ?f:n KEY) (eq ?g:n ?f:n)))",
		"(any-instancep ((?f ITEM)) (eq ?f:n KEY))",
		"(do-for-all-instances ((?f USER)) (= ?f:n KEY) (send ?f put-n (- 0 ?i)))",
	} {
		for _, dialect := range []clp.Dialect{clp.Dialect631, clp.Dialect64} {
			var out strings.Builder
			env := clp.New(clp.WithOutput(&out), clp.WithDialect(dialect))
			require.NoError(t, env.Build(t.Context(), program))
			loop := strings.ReplaceAll(query, "KEY", "(string-to-field (str-cat ?i))")
			_, err := env.Eval(t.Context(), fmt.Sprintf(`(do-for-all-instances ((?o USER)) TRUE (send ?o delete))
				(fill %d) (profile user-functions) (loop-for-count (?i %[1]d) %s) (profile off) (profile-info)`, members, loop))
			require.NoError(t, err, query)
			line := regexp.MustCompile(`(?m)^str-cat +(\d+)`).FindStringSubmatch(out.String())
			require.NotNil(t, line, out.String())
			calls, err := strconv.Atoi(line[1])
			require.NoError(t, err)
			assert.Less(t, calls, 25*members, query)
		}
	}
}

func TestLookingAheadLeavesNoTrace(t *testing.T) {
	var reported []string
	note := clp.WithDiagnostics(func(d *clp.Error) { reported = append(reported, d.ID) })
	env := clp.New(note, clp.WithDialect(clp.Dialect64))
	require.NoError(t, execute(t.Context(), env, items))
	require.NoError(t, execute(t.Context(), env, "(loop-for-count 10 (any-factp ((?f item)) (eq ?f:n (fact-slot-value 999 n))))"))
	assert.Len(t, reported, 10*100, "an error that stops nothing is reported for each fact")

	result, err := env.Eval(t.Context(), `(deftemplate none) (set-error kept)
		(any-factp ((?f item) (?g none)) (eq ?f:n (sqrt 4))) (get-error)`)
	require.NoError(t, err)
	assert.Equal(t, "kept", result.String())
}

func TestAnIndexDoesNotOutliveItsClass(t *testing.T) {
	result, err := clp.New().Eval(t.Context(), `
		(defclass WIDE (is-a USER) (slot a) (slot b))
		(loop-for-count (?i 20) (make-instance of WIDE (b ?i)) (any-instancep ((?w WIDE)) (eq ?w:b 0)))
		(clear) (defclass NARROW (is-a USER)) (make-instance n of NARROW)`)
	require.NoError(t, err)
	assert.Equal(t, "[n]", result.String())
}

func BenchmarkByKey(b *testing.B) {
	for _, count := range []int{100, 10_000} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			env := clp.New()
			require.NoError(b, execute(b.Context(), env, strings.Replace(items, "100", strconv.Itoa(count), 1)))
			for b.Loop() {
				require.NoError(b, execute(b.Context(), env, "(loop-for-count (?i 100) (find-all-facts ((?f item)) (eq ?f:n ?i)))"))
			}
		})
	}
}

func BenchmarkPairs(b *testing.B) {
	env := clp.New()
	require.NoError(b, execute(b.Context(), env, items))
	for b.Loop() {
		require.NoError(b, execute(b.Context(), env, "(find-all-facts ((?a item) (?b item)) (= ?a:n ?b:n))"))
	}
}
