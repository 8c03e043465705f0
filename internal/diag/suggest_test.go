package diag_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/diag"
)

func TestNearest(t *testing.T) {
	known := []string{"pressure", "pump", "valve"}
	for typed, want := range map[string]string{"presure": "pressure", "pmup": "pump", "VALVE": "valve", "tank": "", "pump": "", "": ""} {
		assert.Equal(t, want, diag.Nearest(typed, known), typed)
	}
}

func TestChoices(t *testing.T) {
	hint := func(name string, known ...string) string {
		return diag.New("A1", "a").Choices(name, "slots", known).Hint
	}
	assert.Equal(t, "there are no slots", hint("age"))
	assert.Equal(t, "the slots are name", hint("age", "name"))
	assert.Equal(t, "did you mean name? the slots are id, name and size", hint("names", "id", "name", "size"))
}

func TestSuggestCompletesALongWord(t *testing.T) {
	known := []string{"get-strategy", "instance-name", "set-strategy", "slot-name", "strata"}
	assert.Equal(t, "did you mean get-strategy or set-strategy?", diag.New("A1", "a").Suggest("strategy", known).Hint)
	assert.Empty(t, diag.New("A1", "a").Suggest("name", known).Hint)
}

func TestALongListIsCut(t *testing.T) {
	assert.Equal(t, strings.Repeat("x, ", 19)+"x and 5 more", diag.List(slices.Repeat([]string{"x"}, 25)))
}

func TestCount(t *testing.T) {
	assert.Equal(t, []string{"0 facts", "1 fact"}, []string{diag.Count(0, "fact"), diag.Count(1, "fact")})
}

func TestListsAreBoundedInCountAndInLength(t *testing.T) {
	assert.Equal(t, "a, b, c and d", diag.Few([]string{"a", "b", "c", "d"}))
	assert.Equal(t, "a, b, c and 2 more", diag.Few([]string{"a", "b", "c", "d", "e"}))
	assert.Less(t, len(diag.List(slices.Repeat([]string{strings.Repeat("long", 15)}, 19))), 300)
}
