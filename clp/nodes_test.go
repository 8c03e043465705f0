package clp

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/reader"
)

// A nodeWatch follows the lists of the forms that have been defined.
type nodeWatch map[weak.Pointer[reader.Node]]string

// follow gives each list in form memory of its own.
func (w nodeWatch) follow(form *reader.Node) {
	if form.Items = slices.Clone(form.Items); len(form.Items) > 0 {
		w[weak.Make(&form.Items[0])] = form.Pos.Text()
	}
	for i := range form.Items {
		w.follow(&form.Items[i])
	}
}

// define defines the constructs of an example, and a rule for each of its commands.
func (w nodeWatch) define(t *testing.T, example string) *Environment {
	t.Helper()
	e := New()
	forms := reader.New(reader.NewSource("", example, 1), reader.Limits{})
	for form, err := forms.Read(); err == nil; form, err = forms.Read() {
		if e.m.Modules.KindOf(form.Head()) == nil {
			rule := fmt.Sprintf("(defrule r%d => %s)", len(w), form.Pos.Text())
			form, err = reader.New(reader.NewSource("", rule, 1), reader.Limits{}).Read()
			require.NoError(t, err)
		}
		w.follow(&form)
		require.NoError(t, e.m.Modules.KindOf(form.Head()).Define(&form), example)
	}
	return e
}

// The reader uses the memory of a form again, so a node that is kept would change.
func TestNoDefinitionKeepsItsNodes(t *testing.T) {
	watch, m := make(nodeWatch), New().m
	defined := []*Environment{watch.define(t, `
		(deftemplate heat 0 10 ((low (z 2 5)) (high (5 0) (8 1)) (mild not low)))
		(deftemplate room (slot id (default-dynamic (gensym)) (type SYMBOL)) (slot air (type FUZZY-VALUE heat)))
		(defclass A (is-a USER) (slot a (default (+ 1 2)) (range 0 9)))
		(defclass B (is-a A) (slot a (source composite)))
		(defmethod g ((?x A (neq ?x 1))) (send ?x get-a))
		(defrule r (declare (salience (+ 1 2)) (CF 0.5))
			(logical ?f <- (room (id ?i&~a|b) (air very low))) (not (row $? ?i =(+ 1 2) ?j&:(> ?j 1)))
			(or (heat high) (exists (object (is-a A) (a ?a)))) (test (neq ?i 2))
			=> (modify ?f (id c)) (assert (heat (pi 1 (+ 2 3))) CF (/ 1 2) (heat (?i 0) (9 1))))`)}
	for _, kind := range m.Modules.Kinds() {
		defined = append(defined, watch.define(t, kind.Example))
	}
	for _, f := range m.Functions.BuiltIns() {
		if f.Parse != nil {
			defined = append(defined, watch.define(t, f.Example))
		}
	}
	runtime.GC()
	require.NotEmpty(t, watch)
	for list, text := range watch {
		assert.Nil(t, list.Value(), "something keeps %s", text)
	}
	runtime.KeepAlive(defined)
}
