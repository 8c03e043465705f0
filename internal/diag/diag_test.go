package diag_test

import (
	"errors"
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

func ids(err error) (ids []string) {
	for d := diag.From(err); d != nil; d = d.Next {
		ids = append(ids, d.ID)
	}
	return ids
}

func TestChain(t *testing.T) {
	first, exit := diag.New("A1", "a"), errors.New("exit")
	require.NoError(t, diag.Chain(nil, nil))
	assert.Same(t, first, diag.Chain(nil, first))
	assert.Same(t, exit, diag.Chain(first, exit))
	assert.Same(t, exit, diag.Chain(exit, first))

	second := diag.New("B1", "b")
	assert.Equal(t, []string{"A1", "B1"}, ids(diag.Chain(diag.Chain(first, second), second)))
}

func TestAChainStaysShort(t *testing.T) {
	var err error
	for range 1000 {
		err = diag.Chain(err, diag.New("A1", "a"))
	}
	assert.Len(t, ids(err), 12)
}

func TestEntailAddsNothingTwiceOrToAnAbort(t *testing.T) {
	consequence := func() *diag.Diagnostic { return diag.New("B1", "so b") }
	require.NoError(t, diag.Entail(nil, consequence()))
	assert.Equal(t, []string{"A1", "B1"}, ids(diag.Entail(diag.Entail(diag.New("A1", "a"), consequence()), consequence())))
	assert.Equal(t, []string{"FUZZYLIMIT1"}, ids(diag.Entail(diag.Limit("too deep"), consequence())))
}

func TestFromKeepsTheCause(t *testing.T) {
	require.ErrorIs(t, diag.From(fs.ErrNotExist), fs.ErrNotExist)
	require.ErrorIs(t, diag.New("A1", "cannot open it: %w", fs.ErrNotExist), fs.ErrNotExist)
}

func TestFaultsOfTheReaderGetIdentifiers(t *testing.T) {
	for text, id := range map[string]string{"(a": "PRNTUTIL2", `"a`: "SCANNER1", ")": "COMMLINE1", "(((a)))": "FUZZYLIMIT1"} {
		_, err := reader.New(reader.NewSource("f.clp", text, 1), reader.Limits{Nesting: 2}).Read()
		assert.Equal(t, []string{id}, ids(err), text)
	}
}
