package panels_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/panels"
)

// step takes a snapshot of what some commands do after others.
func step(t *testing.T, before, commands string, windows panels.Windows, options ...clp.Option) *panels.Snapshot {
	t.Helper()
	env := clp.New(options...)
	_, err := env.Eval(t.Context(), before)
	require.NoError(t, err)
	s := panels.Begin(t.Context(), env)
	env.OnFiring(0, func(f clp.Firing) error {
		s.Fired(f)
		return nil
	})
	_, err = env.Eval(t.Context(), commands)
	require.NoError(t, err)
	return s.Snapshot(t.Context(), windows)
}

func factsIn(snapshot *panels.Snapshot) (rows []string) {
	for _, f := range snapshot.Facts.Rows {
		rows = append(rows, fmt.Sprintf("%d %s %g %s", f.Index, f.Text, f.Certainty, f.Change))
	}
	return rows
}

func TestFactsAreMarkedByWhatTheStepDid(t *testing.T) {
	const before = "(retract 0) (assert (a) (b) CF 0.5 (c) (d))"
	snapshot := step(t, before, "(retract 1 4) (assert (b) CF 0.8 (e) (f)) (retract 6)", panels.Windows{})
	assert.Equal(t, []string{"1 (a) 1 gone", "2 (b) 0.8 changed", "3 (c) 1 ", "4 (d) 1 gone", "5 (e) 1 new"}, factsIn(snapshot))
	assert.Equal(t, 3, snapshot.Facts.Total)

	assert.Equal(t, []string{"0 (initial-fact) 1 new"}, factsIn(step(t, before, "(reset)", panels.Windows{})))
}

func TestAModifyInPlaceIsAChange(t *testing.T) {
	snapshot := step(t, "(deftemplate p (slot n)) (assert (p (n 1)) (p (n 2)))", "(modify 1 (n 3))",
		panels.Windows{}, clp.WithDialect(clp.Dialect64))
	assert.Equal(t, []string{"1 (p (n 3)) 1 changed", "2 (p (n 2)) 1 "}, factsIn(snapshot))
}

func TestFuzzyFactsHaveTheirShapesAndNumbers(t *testing.T) {
	snapshot := step(t, `(deftemplate heat 0 40 C ((mild (10 0) (20 1) (30 0))))
		(deftemplate room (slot air (type FUZZY-VALUE heat)))`, "(fuzzify heat 7) (assert (room (air mild)))", panels.Windows{})
	spike, mild := snapshot.Facts.Rows[1].Sets[0], snapshot.Facts.Rows[2].Sets[0]
	assert.InDelta(t, 7, *spike.Number, 0)
	assert.InDelta(t, 20, *mild.Number, 1e-9)
	assert.Equal(t, "[[0 0] [10 0] [20 1] [30 0] [40 0]]", fmt.Sprint(mild.Outline))
}

func TestLongListsComeInPages(t *testing.T) {
	const many = "(loop-for-count (?i 1050) (assert (Item ?i)))"
	for window, want := range map[panels.Window][3]int64{
		{}:                        {951, 1050, 11},
		{Page: 1}:                 {851, 950, 11},
		{Page: 99}:                {0, 50, 11},
		{Filter: " item 10"}:      {10, 1050, 1},
		{Filter: "f-77 "}:         {77, 779, 1},
		{Filter: "new", Page: -1}: {951, 1050, 11},
	} {
		list := step(t, "", many, panels.Windows{Facts: window}).Facts
		got := [3]int64{list.Rows[0].Index, list.Rows[len(list.Rows)-1].Index, int64(list.Pages)}
		assert.Equal(t, want, got, window)
		assert.Equal(t, 1051, list.Total)
	}
}

func TestTheAgendaFollowsTheFocus(t *testing.T) {
	snapshot := step(t, `(defmodule MAIN (export ?ALL))
		(defrule first (declare (salience 1)) => (assert (go)) (focus B))
		(defrule last =>)
		(defmodule A (import MAIN ?ALL)) (defrule never (go) =>)
		(defmodule B (import MAIN ?ALL)) (defrule next (go) (not (stop)) =>)
		(reset) (set-break last)`, "(run 1)", panels.Windows{})

	assert.Equal(t, []panels.Activation{
		{Module: "B", Rule: "next", Basis: "f-1, *", InFocus: true, Change: panels.Added},
		{Module: "MAIN", Rule: "last", Basis: "*", InFocus: true},
		{Module: "A", Rule: "never", Basis: "f-1", Change: panels.Added},
	}, snapshot.Agenda.Rows)
	assert.Equal(t, []string{"B", "MAIN"}, snapshot.Focus)
	assert.True(t, snapshot.FocusChanged)
	assert.Equal(t, "first", snapshot.LastFired.Rule)
	assert.Equal(t, []panels.Rule{
		{Module: "MAIN", Name: "first", Firings: 1, Change: panels.Fired},
		{Module: "MAIN", Name: "last", Breakpoint: true},
	}, snapshot.Rules.Rows[:2])
}

func TestAHugeAgendaIsCountedButNotListed(t *testing.T) {
	snapshot := step(t, "(defrule pair (n ?) (n ?) =>) (loop-for-count (?i 100) (assert (n ?i)))", "(run 1)", panels.Windows{})
	assert.Equal(t, 5000, snapshot.Agenda.Total)
	assert.Equal(t, 4999, snapshot.Agenda.Unlisted)
	assert.Empty(t, snapshot.Agenda.Changes)
}

func TestInstancesAreMarked(t *testing.T) {
	snapshot := step(t, "(defclass P (is-a USER) (slot n)) (make-instance a of P) (make-instance b of P) (make-instance c of P)",
		"(send [a] delete) (send [b] put-n 1) (make-instance d of P)", panels.Windows{})
	assert.Equal(t, []panels.Instance{
		{Text: "[a] of P (n nil)", Change: panels.Removed},
		{Text: "[b] of P (n 1)", Change: panels.Changed},
		{Text: "[c] of P (n nil)"},
		{Text: "[d] of P (n nil)", Change: panels.Added},
	}, snapshot.Instances.Rows)
}

func BenchmarkStepAmong100000Facts(b *testing.B) {
	env := clp.New()
	_, err := env.Eval(b.Context(), "(defrule each (item ?) =>) (loop-for-count (?i 100000) (assert (item ?i)))")
	require.NoError(b, err)
	for b.Loop() {
		panels.Begin(b.Context(), env).Snapshot(b.Context(), panels.Windows{})
	}
}
