package construct_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

type host struct{ modes construct.Modes }

func (*host) Announce(*construct.Header, construct.Construct) {}

func (h *host) ModesFor(*construct.Kind) construct.Modes { return h.modes }

// newTable returns a kind whose constructs are bare headers, which a new
// definition changes in place. Any word after the name is a fault.
func newTable(modules *construct.Modules) construct.Table[*construct.Header] {
	var table construct.Table[*construct.Header]
	table = construct.NewTable[*construct.Header](modules, construct.Kind{
		Keyword: "defthing", Portable: true, InPlace: true,
		Parse: func(form *reader.Node) (construct.Install, error) {
			written := syntax.ParseDeffacts(form)
			body := written.Facts.Items
			h, err := table.Begin(written.Heading)
			if len(body) > 0 {
				err = assert.AnError
			}
			return func() error {
				if old := table.Local(h.Module, h.Name); old != nil {
					old.Pos = h.Pos
				} else {
					table.Add(&h)
				}
				return nil
			}, err
		},
	})
	return table
}

func define(t *testing.T, kind *construct.Kind, text string) error {
	t.Helper()
	form, err := reader.New(reader.NewSource("test", text, 1), reader.Limits{}).Read()
	require.NoError(t, err)
	return kind.Define(&form)
}

func things(t *testing.T, table construct.Table[*construct.Header], names ...string) []*construct.Header {
	t.Helper()
	for _, name := range names {
		require.NoError(t, define(t, table.Kind, "(defthing "+name+")"))
	}
	return table.All()
}

func TestListingIsASnapshot(t *testing.T) {
	modules := construct.NewModules(new(host))
	table := newTable(modules)
	all := things(t, table, "a", "b", "c")
	snapshot := table.Kind.In(modules.Main())

	require.NoError(t, table.Remove(all[1]))
	things(t, table, "d")

	assert.Equal(t, []construct.Construct{all[0], all[1], all[2]}, snapshot)
	assert.Equal(t, []string{"a", "c", "d"}, table.Names())
	assert.True(t, all[1].Removed())
}

func TestRemoveKeepsAllThatASurvivorNeeds(t *testing.T) {
	table := newTable(construct.NewModules(new(host)))
	all := things(t, table, "leaf", "branch", "busy", "free")
	all[1].SetUses(all[:1])
	all[2].SetUses(all[1:2])
	all[2].Busy++

	require.ErrorContains(t, table.Remove(table.Kind.All()...), "cannot delete defthing busy")
	assert.Equal(t, []string{"leaf", "branch", "busy"}, table.Names())

	all[2].Busy--
	require.NoError(t, table.Remove(table.Kind.All()...))
	assert.Empty(t, table.Names())
}

func TestOriginFollowsTheDefinitionInForce(t *testing.T) {
	settings := &host{modes: 1}
	modules := construct.NewModules(settings)
	table := newTable(modules)
	thing := things(t, table, "a")[0]

	settings.modes = 2
	require.Error(t, define(t, table.Kind, "(defthing a faulty)"))
	assert.Equal(t, construct.Modes(1), thing.Origin.Modes)

	things(t, table, "a")
	assert.Equal(t, construct.Modes(2), thing.Origin.Modes)
	assert.Nil(t, modules.Defining())
}

func TestQualifiedNameEntersItsModule(t *testing.T) {
	modules := construct.NewModules(new(host))
	table := newTable(modules)
	require.NoError(t, define(t, modules.Kind, "(defmodule SIDE)"))
	thing := things(t, table, "MAIN::a")[0]
	assert.Same(t, modules.Main(), modules.Current)

	leave := modules.Visit(modules.Find("SIDE"))
	assert.Nil(t, table.Find("a"))
	assert.Same(t, thing, table.Find("MAIN::a"))
	assert.Equal(t, "MAIN::a", thing.NameFrom(modules.Current))
	leave()
	assert.Equal(t, "a", thing.NameFrom(modules.Current))
}
