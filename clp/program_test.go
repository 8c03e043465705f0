package clp_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestLoadReportsEveryFaultAndKeepsTheRest(t *testing.T) {
	env := clp.New()
	files := fstest.MapFS{"a.clp": {Data: []byte("(defrule one (x) => (nope))\n(deffunction two () 2)\n(defrule three (x))")}}
	err := env.LoadFS(t.Context(), files, "a.clp")
	require.ErrorContains(t, err, "a.clp:1:22: [EXPRNPSR3]")
	require.ErrorContains(t, err, "a.clp:3:")
	assert.Equal(t, "2", evaluate(t, env, "(two)"))
	assert.ErrorIs(t, env.LoadFS(t.Context(), files, "b.clp"), fs.ErrNotExist)
}

func TestProgramsNeedLeaveToTouchTheMachine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept.clp")
	require.NoError(t, os.WriteFile(path, []byte("(deffunction kept () 1)"), 0o600))
	env := clp.New()
	require.NoError(t, env.LoadFile(t.Context(), path), "the host itself may read files")
	for _, call := range []string{
		`(open FILE f "w")`, "(load FILE)", "(batch* FILE)", "(save FILE)", "(bsave FILE)", "(bload FILE)", "(save-facts FILE)",
		"(bsave-facts FILE)", "(load-facts FILE)", "(save-instances FILE)", "(bsave-instances FILE)", "(load-instances FILE)",
		"(remove FILE)", "(rename FILE FILE)", "(dribble-on FILE)", "(fetch FILE)", `(system "echo >" FILE)`,
	} {
		_, err := env.Eval(t.Context(), strings.ReplaceAll(call, "FILE", strconv.Quote(path)))
		assert.Contains(t, faultIn(t, err).Report(), "this environment allows no", call)
	}
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "(deffunction kept () 1)", string(content))
}

func TestRunTimeErrorNamesTheCallsAndTheRule(t *testing.T) {
	env := build(t, "(deffunction half (?x) (/ ?x 2))\n(defrule split (n ?x) => (half ?x))")
	_, err := env.Eval(t.Context(), "(assert (n many)) (run)")
	fault := faultIn(t, err)
	assert.Equal(t, "<build>:1:27", fault.Pos.String())
	require.Len(t, fault.Stack, 2)
	assert.Equal(t, "deffunction half", fault.Stack[0].Name)
	assert.Equal(t, "defrule split, fired on f-1", fault.Stack[1].Name)
}

func TestExitIsAnErrorOfItsOwn(t *testing.T) {
	env := clp.New()
	_, err := env.Eval(t.Context(), "(exit 3)")
	var exit *clp.ExitError
	require.ErrorAs(t, err, &exit)
	assert.Equal(t, 3, exit.Status)
	assert.Equal(t, "2", evaluate(t, env, "(+ 1 1)"))
}

func TestGlobalsAreSetUntilTheNextReset(t *testing.T) {
	env := build(t, "(defglobal ?*limit* = 4)")
	require.NoError(t, env.SetGlobal("limit", clp.Int(9)))
	assert.Equal(t, "9", evaluate(t, env, "?*limit*"))
	require.NoError(t, env.Reset(t.Context()))
	limit, err := env.Global("limit")
	require.NoError(t, err)
	assert.EqualValues(t, 4, limit.Int())
	assert.Error(t, env.SetGlobal("limits", limit))
}

func TestInputComesFromTheHost(t *testing.T) {
	env := clp.New(clp.WithInput(clp.Lines(strings.NewReader("12\r\nthe rest\n"))))
	assert.Equal(t, `(12 "the rest" EOF)`, evaluate(t, env, "(create$ (read) (readline) (read))"))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, fs.ErrPermission }

func TestLostOutputIsAnError(t *testing.T) {
	_, err := clp.New(clp.WithOutput(fullDisk{})).Eval(t.Context(), "(printout t lost)")
	assert.ErrorIs(t, err, fs.ErrPermission)
}

func TestInspection(t *testing.T) {
	env := build(t, plant+`(defrule idle "waits" (declare (salience 3)) (not (pump)) =>)`)

	pump, err := env.Template("pump")
	require.NoError(t, err)
	assert.Equal(t, []clp.Slot{{Name: "id"}, {Name: "speed", Default: clp.Int(0)}, {Name: "tags", Multi: true, Default: clp.Multifield()}}, pump.Slots)
	assert.Len(t, env.Templates(), 5)

	rules := env.Rules()
	require.Len(t, rules, 3)
	assert.InDelta(t, 0.9, rules[1].Certainty, 0)
	assert.Equal(t, "waits", rules[2].Comment)

	activations, err := env.Agenda(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []clp.Activation{{Firing: clp.Firing{Module: "MAIN", Rule: "idle", Matched: make([]clp.Value, 1)}, Salience: 3}}, activations)

	require.NoError(t, env.Clear())
	assert.Empty(t, env.Rules())
}
