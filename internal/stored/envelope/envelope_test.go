package envelope_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stored/envelope"
)

func refusal(t *testing.T, file []byte) *diag.Diagnostic {
	t.Helper()
	payload, _, err := envelope.Open("BLOAD2", "x.bin", file, envelope.Facts, 2)
	require.Error(t, err)
	assert.Nil(t, payload)
	assert.Equal(t, "BLOAD2", diag.From(err).ID)
	return diag.From(err)
}

func TestEnvelopeKeepsItsFormat(t *testing.T) {
	file := []byte("\x89FZCLIPS\r\n\x1a\nF\x00\x01\x00\x00\x00\x00\x00\x00\x00\x02hi\x3e\x16\x62\xc5")
	assert.Equal(t, file, envelope.Seal(envelope.Facts, 1, []byte("hi")))
	payload, version, err := envelope.Open("BLOAD2", "x.bin", file, envelope.Facts, 2)
	require.NoError(t, err)
	assert.Equal(t, "hi", string(payload))
	assert.Equal(t, uint16(1), version)
}

func TestEveryDamageIsNoticed(t *testing.T) {
	file := envelope.Seal(envelope.Facts, 2, []byte("payload"))
	for length := 1; length < len(file); length++ {
		assert.Contains(t, refusal(t, file[:length]).Message, "cut short")
	}
	for bit := range 8 * len(file) {
		changed := bytes.Clone(file)
		changed[bit/8] ^= 1 << (bit % 8)
		assert.Regexp(t, "is damaged|is not a binary file", refusal(t, changed).Message)
	}
	assert.Contains(t, refusal(t, append(bytes.Clone(file), 0)).Message, "is damaged")
	assert.Contains(t, refusal(t, bytes.ReplaceAll(file, []byte("\r\n"), []byte("\n"))).Message, "is damaged")
}

func TestRefusalSaysWhatTheFileIs(t *testing.T) {
	for want, file := range map[string][]byte{
		"load it with bload\n":        envelope.Seal(envelope.Constructs, 1, nil),
		"is version 3":                envelope.Seal(envelope.Facts, 3, nil),
		"written by a newer":          envelope.Seal('Z', 1, nil),
		"made by the C":               []byte("\x01\x02\x03\x04CLIPS\x00V6.30"),
		"text is read with load":      []byte("(door open)\n"),
		"is not a binary file of fuz": nil,
	} {
		assert.Contains(t, refusal(t, file).Report(), want)
	}
}
