package clp_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// Instances are made and changed from Go, and rules and handlers see them.
func Example_instances() {
	ctx := context.Background()
	env := clp.New(clp.WithOutput(os.Stdout))
	must(env.Build(ctx, `
		(defclass TANK (is-a USER) (slot level (type NUMBER)))
		(defmessage-handler TANK drain (?litres) (bind ?self:level (- ?self:level ?litres)))
		(defrule low (object (is-a TANK) (name ?tank) (level ?level&:(< ?level 10)))
		   => (printout t ?tank " is low" crlf))`))

	tank, err := env.MakeInstance(ctx, "TANK", "north", clp.Slots{"level": clp.Int(40)})
	must(err)
	left, err := env.Send(ctx, tank, "drain", clp.Int(35))
	must(err)
	fmt.Println(left, "left")
	_, err = env.Run(ctx, clp.NoLimit)
	must(err)

	must(env.ModifyInstance(ctx, tank, clp.Slots{"level": clp.Int(80)}))
	for tank := range env.InstancesOf("TANK") {
		fmt.Println(tank)
		must(env.DeleteInstance(ctx, tank))
	}
	fmt.Println(tank.Deleted(), tank.Slot("level"))
	// Output:
	// 5 left
	// [north] is low
	// [north] of TANK (level 80)
	// true 80
}

const library = `
(defclass BOOK (is-a USER) (slot pages (type INTEGER) (range 1 9999)) (multislot tags (default new)) (slot isbn (access initialize-only)))
(defclass ATLAS (is-a BOOK))
(defmessage-handler BOOK echo ($?all) ?all)`

func makeInstance(t *testing.T, env *clp.Environment, class, name string, slots clp.Slots) clp.Instance {
	t.Helper()
	made, err := env.MakeInstance(t.Context(), class, name, slots)
	require.NoError(t, err)
	return made
}

func TestInstancesAreMadeReadAndFound(t *testing.T) {
	env := build(t, library)
	atlas := makeInstance(t, env, "ATLAS", "", clp.Slots{"tags": clp.Multifield(), "isbn": clp.String("0-1")})
	novel := makeInstance(t, env, "BOOK", "a novel", clp.Slots{"tags": clp.Symbol("long")})

	assert.Equal(t, `[gen1] of ATLAS (pages 1) (tags) (isbn "0-1")`, atlas.String())
	assert.Equal(t, []string{"a novel", "BOOK"}, []string{novel.Name(), novel.Class()})
	assert.Equal(t, "map[isbn:nil pages:1 tags:(long)]", fmt.Sprint(novel.Slots()))
	assert.Equal(t, clp.KindVoid, novel.Slot("cover").Kind())

	found, exists := env.FindInstance("a novel")
	assert.True(t, exists)
	assert.Equal(t, novel, found)
	_, exists = env.FindInstance("sequel")
	assert.False(t, exists)

	address, err := env.Eval(t.Context(), "(instance-address [gen1])")
	require.NoError(t, err)
	found, exists = address.Instance()
	assert.True(t, exists)
	assert.Equal(t, atlas, found)
	_, exists = clp.InstanceName("gen1").Instance()
	assert.False(t, exists)

	assert.Equal(t, []clp.Instance{atlas, novel}, slices.Collect(env.InstancesOf("BOOK")))
	assert.Equal(t, []clp.Instance{atlas}, slices.Collect(env.InstancesOf("ATLAS")))
	assert.Empty(t, slices.Collect(env.InstancesOf("SCROLL")))
}

func TestInstancesMayComeAndGoDuringIteration(t *testing.T) {
	env := build(t, library)
	evaluate(t, env, "(make-instance a of BOOK) (make-instance b of BOOK)")
	var met []string
	for i := range env.Instances() {
		met = append(met, i.Name())
		evaluate(t, env, "(make-instance of BOOK) (if (instance-existp a) then (unmake-instance a))")
	}
	assert.Equal(t, []string{"initial-object", "b"}, met)
}

func TestWrongSlotsChangeNothing(t *testing.T) {
	env := build(t, library)
	book := makeInstance(t, env, "BOOK", "guide", clp.Slots{"pages": clp.Int(30)})
	foreign := makeInstance(t, build(t, library), "BOOK", "guide", nil)
	for cause, slots := range map[string]clp.Slots{
		"has no slot title":   {"pages": clp.Int(5), "title": clp.String("")},
		"outside the range":   {"pages": clp.Int(0)},
		"holds an integer":    {"pages": clp.Float(2)},
		"exactly one value":   {"pages": clp.Multifield(clp.Int(1), clp.Int(2))},
		"gives no value":      {"tags": {}},
		"another environment": {"pages": clp.Int(5), "tags": foreign.Address()},
	} {
		made, err := env.MakeInstance(t.Context(), "BOOK", "guide", slots)
		require.ErrorContains(t, err, cause)
		assert.True(t, made.Deleted())
		require.ErrorContains(t, env.ModifyInstance(t.Context(), book, slots), cause)
	}
	require.ErrorContains(t, env.ModifyInstance(t.Context(), book, clp.Slots{"isbn": clp.Int(1)}), "being initialized")
	require.ErrorContains(t, env.ModifyInstance(t.Context(), foreign, nil), "another environment")
	assert.False(t, book.Deleted())
	assert.Equal(t, "[guide] of BOOK (pages 30) (tags new) (isbn nil)", book.String())

	for class, id := range map[string]string{"BOOKS": "CLASSFUN1", "USER": "INSMNGR3"} {
		_, err := env.MakeInstance(t.Context(), class, "", nil)
		assert.Equal(t, id, faultIn(t, err).ID)
	}
}

func TestModifyInstanceSendsMessagesAndMatchesOnce(t *testing.T) {
	env := build(t, library+`
		(defglobal ?*puts* = 0 ?*tests* = 0)
		(defmessage-handler BOOK put-pages after (?n) (bind ?*puts* (+ ?*puts* 1)))
		(deffunction count-test () (bind ?*tests* (+ ?*tests* 1)))
		(defrule look (object (tags $?) (pages ?n&:(count-test))) =>)`)
	book := makeInstance(t, env, "BOOK", "", nil)
	require.NoError(t, env.ModifyInstance(t.Context(), book, clp.Slots{"pages": clp.Int(2), "tags": clp.Symbol("old")}))
	assert.Equal(t, "(1 2)", evaluate(t, env, "(create$ ?*puts* ?*tests*)"))
}

func TestSendPassesValuesAndErrors(t *testing.T) {
	env := build(t, library)
	book := makeInstance(t, env, "BOOK", "", nil)
	echoed, err := env.Send(t.Context(), book, "echo", clp.Int(1), book.Address())
	require.NoError(t, err)
	back, _ := echoed.Items()[1].Instance()
	assert.Equal(t, book, back)

	_, err = env.Send(t.Context(), book, "ehco")
	assert.Equal(t, "did you mean echo?", faultIn(t, err).Hint)
	_, err = env.Send(t.Context(), book, "echo", clp.Value{})
	assert.ErrorContains(t, err, "argument 1 of the message echo is void")
}

func TestHandlersThatDeclineGiveErrors(t *testing.T) {
	env := build(t, library+"(defmessage-handler BOOK delete ()) (defmessage-handler ATLAS init ())")
	require.ErrorContains(t, env.DeleteInstance(t.Context(), makeInstance(t, env, "BOOK", "rare", nil)), "has kept [rare]")
	_, err := env.MakeInstance(t.Context(), "ATLAS", "", nil)
	assert.ErrorContains(t, err, "was not initialized")
}

func TestHandleOfDeletedInstanceIsSafe(t *testing.T) {
	for _, removal := range []string{"(send [old] delete)", "(make-instance old of BOOK)", "(reset)", "(clear)"} {
		env := build(t, library)
		old := makeInstance(t, env, "BOOK", "old", clp.Slots{"pages": clp.Int(7)})
		evaluate(t, env, removal)
		assert.Equal(t, int64(7), old.Slot("pages").Int())

		for _, gone := range []clp.Instance{old, {}} {
			assert.True(t, gone.Deleted())
			_, err := env.Send(t.Context(), gone, "print")
			require.Error(t, err)
			require.Error(t, env.ModifyInstance(t.Context(), gone, nil))
			require.NoError(t, env.DeleteInstance(t.Context(), gone))
		}
	}
	var none clp.Instance
	assert.Empty(t, none.Name()+none.Class()+none.String())
	assert.Empty(t, none.Slots())
	assert.Equal(t, []clp.Kind{clp.KindVoid, clp.KindVoid}, []clp.Kind{none.Address().Kind(), none.Slot("pages").Kind()})
}

// A case that cannot be interrupted never ends, and so fails by the deadline of go test.
func TestCancellationStopsWorkOnInstances(t *testing.T) {
	for name, c := range map[string]struct{ setUp, endless string }{
		"query": {
			"(loop-for-count 300 (make-instance of BOOK))",
			"(any-instancep ((?a BOOK) (?b BOOK) (?c BOOK) (?d BOOK) (?e BOOK) (?f BOOK)) FALSE)",
		},
		"growing query": {"(make-instance of BOOK)", "(do-for-all-instances ((?b BOOK)) TRUE (make-instance of BOOK))"},
		"messages": {
			"(defmessage-handler INTEGER split () (if (> ?self 0) then (send (- ?self 1) split) (send (- ?self 1) split)))", "(send 90 split)",
		},
		"methods": {"(defmethod f ((?n (= ?n 0)))) (defmethod f (?n) (f (- ?n 1)) (f (- ?n 1)))", "(f 90)"},
		"init":    {"(defmessage-handler BOOK init after () (while TRUE do))", "(make-instance of BOOK)"},
		"reset":   {"(make-instance of BOOK) (defmessage-handler BOOK delete before () (make-instance of BOOK))", "(reset)"},
		"clear":   {"(make-instance of BOOK) (defmessage-handler BOOK delete before () (while TRUE do))", "(clear)"},
	} {
		t.Run(name, func(t *testing.T) {
			env := build(t, library)
			evaluate(t, env, c.setUp)
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
			defer cancel()
			_, err := env.Eval(ctx, c.endless)
			require.ErrorIs(t, err, context.DeadlineExceeded)
			assert.Equal(t, "([initial-object])", evaluate(t, env, "(reset) (find-all-instances ((?i USER)) TRUE)"))
		})
	}
}

func TestDeletedInstancesLeaveNothingBehind(t *testing.T) {
	const cycles, slack = 20_000, 16
	env := build(t, library+`
		(defglobal ?*stale* = (instance-address (make-instance of BOOK)))
		(defrule long (object (pages ?n&:(> ?n 5))) =>)
		(deffunction cycle (?count)
		   (loop-for-count ?count
		      (do-for-instance ((?b BOOK)) TRUE (duplicate-instance ?b (pages 9)) (send ?b delete))))`)
	warm := heapAfter(t, env, cycles)
	assert.Less(t, heapAfter(t, env, cycles)-warm, int64(cycles*slack))
}
