package clp_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

const alarms = "(deftemplate alarm (slot room) (slot level (default 1))) (defclass BELL (is-a USER) (slot volume))"

func assertRefused[T any](t *testing.T, v T, reason string) {
	t.Helper()
	env := build(t, alarms)
	_, err := env.Assert(t.Context(), clp.Struct("alarm", v))
	require.ErrorContains(t, err, reason)
	assert.Empty(t, slices.Collect(env.FactsOf("alarm")))

	fact, err := env.Assert(t.Context(), clp.Struct("alarm", struct{}{}))
	require.NoError(t, err)
	_, err = clp.Scan[T](fact)
	require.ErrorContains(t, err, reason)
}

func TestStructThatWouldDoNothingIsRefused(t *testing.T) {
	assertRefused(t, struct{ Room string }{"lab"}, "has a tag; name the slot")
	assertRefused(t, struct {
		Room string `json:"room"`
	}{"lab"}, "has a tag; name the slot")
	assertRefused(t, struct {
		room string `clp:"room"`
	}{"lab"}, "is not exported")
	assertRefused(t, struct {
		Room string `clp:"room,symbl"`
	}{"lab"}, `the option "symbl"`)
}

func TestEmbeddedStructs(t *testing.T) {
	type Place struct {
		Room string `clp:"room,symbol"`
	}
	type Loudness struct {
		Level int `clp:"level"`
	}
	type Secret struct {
		Code int `clp:"code"`
	}
	type alarm struct {
		Place
		*Loudness
		Secret `clp:"-"`
	}
	env := build(t, alarms)
	fact, err := env.Assert(t.Context(), clp.Struct("alarm", alarm{Place: Place{"lab"}}))
	require.NoError(t, err)
	assert.Equal(t, "(alarm (room lab) (level 1))", fact.String())
	scanned, err := clp.Scan[alarm](fact)
	require.NoError(t, err)
	assert.Equal(t, alarm{Place: Place{"lab"}, Loudness: &Loudness{1}}, scanned)
}

func TestMisspeltNamesAreWarnedOf(t *testing.T) {
	var hints []string
	env := clp.New(clp.WithDiagnostics(func(d *clp.Error) { hints = append(hints, d.Hint) }))
	require.NoError(t, env.Build(t.Context(), alarms))
	fact, err := env.Assert(t.Context(), clp.Slotted("alarm", nil))
	require.NoError(t, err)
	bell, err := env.MakeInstance(t.Context(), "BELL", "", nil)
	require.NoError(t, err)

	assert.Empty(t, slices.Collect(env.FactsOf("alrm")))
	assert.Empty(t, slices.Collect(env.InstancesOf("BEL")))
	for _, v := range []clp.Value{fact.Slot("levl"), bell.Slot("volme"), fact.Slot("colour"), bell.Slot("colour")} {
		assert.Equal(t, clp.KindVoid, v.Kind())
	}
	assert.Equal(t, []string{"did you mean alarm?", "did you mean BELL?", "did you mean level?", "did you mean volume?"}, hints)
}
