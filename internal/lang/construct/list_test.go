package construct_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/reader"
)

func TestShelfKeepsTheOrderOfAddition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		modules := construct.NewModules(new(host))
		table := newTable(modules)
		var pool, want []*construct.Header
		for _, name := range []string{"a", "b", "c", "d", "e", "f", "a", "b"} {
			pool = append(pool, new(table.NewHeader(name, reader.Pos{}, "")))
		}
		for range 40 {
			h := rapid.SampledFrom(pool).Draw(t, "construct")
			switch rapid.IntRange(0, 3).Draw(t, "step") {
			case 0:
				require.True(t, slices.Equal(want, table.All()))
			case 1:
				if at := slices.Index(want, h); at >= 0 {
					table.Discard(h)
					want = slices.Delete(want, at, at+1)
				}
			default:
				table.Add(h)
				want = append(slices.DeleteFunc(want, func(old *construct.Header) bool { return old.Name == h.Name }), h)
			}
		}
		require.True(t, slices.Equal(want, table.All()))
	})
}

func TestDiscardSinceKeepsWhatCameBefore(t *testing.T) {
	modules := construct.NewModules(new(host))
	table := newTable(modules)
	older := things(t, table, "a", "b")
	revision := modules.Revision()
	things(t, table, "c", "d", "e")
	table.Discard(table.Find("d"))
	modules.DiscardSince(revision)
	assert.Equal(t, older, table.All())
}
