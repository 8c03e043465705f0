package console

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func textOf(tail Tail) string {
	var text strings.Builder
	for _, e := range tail.Entries {
		text.WriteString(e.Text)
	}
	return text.String()
}

func TestOutputJoinsUpAndCommandsStayApart(t *testing.T) {
	var log Log
	log.Add(Command, "(a)")
	log.Add(Command, "")
	log.Add(Output, "Name? ")
	log.Add(Output, "> ")
	log.Add(Answer, "Ann")

	assert.Equal(t, []Entry{{Command, "(a)"}, {Command, ""}, {Output, "Name? > "}, {Answer, "Ann"}}, log.Since(-5).Entries)
	assert.Equal(t, Tail{From: 3, Entries: []Entry{{Answer, "Ann"}}}, log.Since(3))
	assert.Equal(t, Tail{From: 4, Entries: []Entry{}}, log.Since(9))
}

func TestEndlessOutputKeepsItsEnd(t *testing.T) {
	for name, piece := range map[string]string{
		"lines": "%d\n", "one line": "%d é€😀", "long writes": "%d" + strings.Repeat("€", 999),
	} {
		var log Log
		var all strings.Builder
		for i := 0; all.Len() < 5*capacity; i++ {
			text := fmt.Sprintf(piece, i)
			log.Add(Output, text)
			all.WriteString(text)
		}
		tail := log.Since(0)
		kept := textOf(tail)
		assert.Positive(t, tail.First, name)
		assert.Equal(t, tail.First, tail.From, name)
		assert.True(t, strings.HasSuffix(all.String(), kept), name)
		assert.InDelta(t, capacity, len(kept)+lineSize*strings.Count(kept, "\n"), capacity/20, name)
		for _, e := range tail.Entries {
			require.True(t, utf8.ValidString(e.Text), name)
		}
	}
}
