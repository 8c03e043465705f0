package process

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOutputIsNotCutInsideACharacter(t *testing.T) {
	for data, want := range map[string]string{
		"": "", "Name?": "Name?", "one\ncaf\xc3": "one\n", "\x83\x5c\x83": "", "a\xa4o.": "a\xa4o.",
		strings.Repeat("\xa4", longestPiece+1): strings.Repeat("\xa4", longestPiece+1),
	} {
		_, piece, _ := wholeCharacters([]byte(data), false)
		assert.Equal(t, want, string(piece))
		_, piece, _ = wholeCharacters([]byte(data), true)
		assert.Equal(t, data, string(piece))
	}
}
