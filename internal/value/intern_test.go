package value_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/value"
)

func TestAKnownLexemeCostsNoMemory(t *testing.T) {
	var in value.Interner
	text := []byte("valve")
	assert.Zero(t, testing.AllocsPerRun(10, func() { in.InternBytes(value.KindSymbol, text) }))
}

func TestAForgottenLexemeIsStillEqual(t *testing.T) {
	var in value.Interner
	first := in.Symbol("valve")
	for i := range 100_000 {
		in.Symbol(strconv.Itoa(i))
	}
	assert.True(t, first.Equal(in.Symbol("valve")))
	assert.False(t, first.Equal(in.Intern(value.KindString, "valve")))
}

func TestInternKeepsNoHoldOnItsBuffer(t *testing.T) {
	var in value.Interner
	for _, text := range []string{"short", strings.Repeat("long", 100)} {
		buffer := []byte(text)
		v := in.InternBytes(value.KindString, buffer)
		clear(buffer)
		assert.Equal(t, text, v.Text())
	}
}

func TestWatcherHearsOfKnownLexemesToo(t *testing.T) {
	var in value.Interner
	var heard []string
	in.Symbol("id1")
	in.Watch("id", func(text string) { heard = append(heard, text) })
	for _, text := range []string{"id1", "lid", "id2"} {
		in.Symbol(text)
	}
	assert.Equal(t, []string{"id1", "id2"}, heard)
}
