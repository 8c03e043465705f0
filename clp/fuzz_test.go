package clp_test

import (
	"context"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// confined returns an environment in which nothing can grow large.
func confined() *clp.Environment {
	limits := clp.DefaultLimits()
	limits.CallDepth, limits.Alternatives, limits.FuzzyPoints = 2000, 64, 2000
	limits.StringLength, limits.Fields, limits.Matches, limits.Facts = 1<<16, 1<<12, 20_000, 2000
	return clp.New(clp.WithLimits(limits), clp.WithExplanations(), clp.WithErrorOutput(io.Discard))
}

// execute runs text as at the prompt. Errors are expected; a panic is a bug.
func execute(t *testing.T, env *clp.Environment, text string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_ = env.BatchQuietly(ctx, reader.NewSource("fuzz", text, 1))
}

func requireUsable(t *testing.T, env *clp.Environment) {
	t.Helper()
	// A program's own handlers may object to the deletion of its instances.
	execute(t, env, "(clear)")
	result, err := env.Eval(t.Context(), "3")
	require.NoError(t, err)
	require.EqualValues(t, 3, result.Int())
}

func FuzzEvaluate(f *testing.F) {
	for _, topic := range clp.New().Topics() {
		f.Add(topic.Example)
	}
	for _, moment := range moments {
		f.Add(strings.ReplaceAll(moment, "(intrude)", "(eval \"(reset)\")"))
	}
	f.Add(churn + "(cycle 2)")
	f.Add(scene + "(run) (why 3) (why-not lone)")
	f.Fuzz(func(t *testing.T, text string) {
		env := confined()
		execute(t, env, text)
		requireUsable(t, env)
	})
}

const scene = plant + `
(defclass k (is-a USER) (slot s) (multislot m))
(defmessage-handler k h (?x) ?x)
(defmethod g ((?x INTEGER)) ?x)
(deffunction f ($?x) ?x)
(deffacts d (pump (id 1) (tags a b)) (heat mild) (a 1 2) (gone))
(defrule lone (logical (a $? ?x)) (not (and (b ?x) (c ?x))) (or (pump (id ?x)) (object (is-a k) (s ?x))) => (assert (b ?x)))
(defglobal ?*fact* = 0 ?*gone* = 0 ?*instance* = 0 ?*dead* = 0 ?*set* = 0)
(reset)
(bind ?*fact* (assert (pump (id 2))))
(retract (bind ?*gone* (assert (x))))
(bind ?*instance* (instance-address (make-instance i of k)))
(send (bind ?*dead* (instance-address (make-instance of k))) delete)
(bind ?*set* (create-fuzzy-value heat hot))
`

var awkwardArguments = strings.Split(`0 1 2 -1 9223372036854775807 -9223372036854775808 0.5 1e308 1e999 (-_1e999_1e999) "" "%" "(" "é" `+
	`a * t nil FALSE MAIN MAIN:: ::x heat hot pump id lone k s m h g f d [i] [none] (create$) (create$_1_a) (create$_?*gone*_?*set*) `+
	`(printout_nil) ?*fact* ?*gone* ?*instance* ?*dead* ?*set* ?x $?x (s_1) (id) ((?x_pump)) ((?x_k)) of then inherit`, " ")

// call returns a call of a function with arguments chosen by picks.
func call(function string, picks []byte) string {
	words := []string{function}
	for _, pick := range picks {
		words = append(words, strings.ReplaceAll(awkwardArguments[int(pick)%len(awkwardArguments)], "_", " "))
	}
	return "(" + strings.Join(words, " ") + ")\n"
}

// FuzzCalls reaches the bodies of functions far more often than random text does.
func FuzzCalls(f *testing.F) {
	topics := clp.New().Topics()
	f.Add([]byte{1, 200, 1, 3, 0, 90, 2, 40, 41})
	f.Fuzz(func(t *testing.T, plan []byte) {
		env := confined()
		evaluate(t, env, scene)
		for len(plan) >= 3 {
			topic, count := topics[(int(plan[0])<<8|int(plan[1]))%len(topics)], min(int(plan[2])%6, len(plan)-3)
			execute(t, env, call(topic.Name, plan[3:3+count]))
			plan = plan[3+count:]
		}
		requireUsable(t, env)
	})
}

func TestEveryFunctionSurvivesAwkwardArguments(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, topic := range clp.New().Topics() {
		if topic.Name == "while" || topic.Name == "loop-for-count" {
			continue // Most calls would run until they are interrupted.
		}
		env := confined()
		evaluate(t, env, scene)
		for i := range 60 {
			picks := make([]byte, i%5)
			for j := range picks {
				picks[j] = byte(random.Uint32())
			}
			command := call(topic.Name, picks)
			require.NotPanics(t, func() { execute(t, env, command) }, command)
		}
		requireUsable(t, env)
	}
}
