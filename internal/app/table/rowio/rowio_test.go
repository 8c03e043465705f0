package rowio

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Each of these lines opens a quote whether or not one is open already.
func TestStrayQuotesAreNotSearchedAgainAndAgain(t *testing.T) {
	const lines = 2000
	allocations := testing.AllocsPerRun(1, func() {
		in, err := NewReader(strings.NewReader(strings.Repeat("a\",\"b\n", lines)), Options{})
		require.NoError(t, err)
		records := CSVReader{Reader: in, Delimiter: ','}
		var r Record
		for !errors.Is(records.Read(&r), io.EOF) {
			require.Equal(t, errQuote, r.Err)
		}
		require.Equal(t, lines, in.count)
	})
	assert.Less(t, allocations, 20.0*lines)
}

func TestMembersAreThoseOfValidObjects(t *testing.T) {
	pieces := []string{"{", "}", `"a"`, `"a":`, `"\u00e9": `, ",", " ", "1.50", "[1, 2]", "{}", "null"}
	rapid.Check(t, func(t *rapid.T) {
		text := "{" + strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 6).Draw(t, "pieces"), "") + "}"
		var want map[string]json.RawMessage
		invalid := json.Unmarshal([]byte(text), &want)
		members, err := AppendMembers(nil, text)
		require.Equal(t, invalid == nil, err == nil)
		got := make(map[string]json.RawMessage)
		for _, m := range members {
			got[m.Name] = json.RawMessage(m.Value)
		}
		if err == nil {
			require.Equal(t, want, got)
		}
	})
}
