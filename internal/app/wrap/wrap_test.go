package wrap_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/app/wrap"
)

func TestLine(t *testing.T) {
	for line, want := range map[string]string{
		"":                     "",
		"  a  b":               "  a  b",
		"fills ten! and more":  "fills ten!\n  and more",
		"a far-too-long-one b": "a\n  far-too-long-one\n  b",
		"call (run 5).":        "call\n  (run 5).",
		"(x one|two|three)":    "(x one|\n  two|\n  three)",
		"日本語 テキスト":             "日本語\n  テキスト",
	} {
		assert.Equal(t, want, wrap.Line(line, "  ", 10))
	}
}

func TestClip(t *testing.T) {
	assert.Equal(t, "a日", wrap.Clip("a日本", 4))
	assert.Equal(t, "a日本", wrap.Clip("a日本", 5))
}

func TestIndented(t *testing.T) {
	assert.Equal(t, "  by the rule that comes first\n      in the file", wrap.Indented("  by the rule that comes first in the file", 30))
	assert.Equal(t, "fits  as it is ", wrap.Indented("fits  as it is ", 30))
	const deep = "                too deep to leave room for more than a word"
	assert.Equal(t, deep, wrap.Indented(deep, 30))
}
