package constructs_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"fuzzyclips/clp"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/reader"
)

// run returns what the commands print in a new environment, diagnostics included.
func run(t *testing.T, commands string, options ...clp.Option) string {
	t.Helper()
	var out strings.Builder
	env := clp.New(append(options, clp.WithOutput(&out), clp.WithErrorOutput(&out), clp.AllowFiles())...)
	require.NoError(t, env.Execute(t.Context(), reader.NewSource("test", commands, 1)))
	return out.String()
}

func TestImageOfVersion1Loads(t *testing.T) {
	assert.Equal(t, "TRUE\n7      reef: f-0,f-1\nFor a total of 1 activation.\nsea 0.5 7 3\n",
		run(t, `(bload "testdata/version1.bin") (reset) (agenda DECK) (run)`))
}

func TestFaultyImageIsRefusedAndChangesNothing(t *testing.T) {
	good, err := os.ReadFile("testdata/version1.bin")
	require.NoError(t, err)
	flipped := slices.Clone(good)
	flipped[len(good)/2]++
	t.Chdir(t.TempDir())
	for message, file := range map[string][]byte{
		"it is cut short":              good[:len(good)-9],
		"checksum does not match":      flipped,
		"cannot be unpacked":           envelope.Seal(envelope.Constructs, 1, []byte("no stream")),
		"written by a newer":           envelope.Seal(envelope.Constructs, 3, nil),
		"made by the C implementation": []byte("\x01\x02\x03\x04CLIPS\x00V6.30\x00"),
		"load it with bload-facts":     envelope.Seal(envelope.Facts, 1, nil),
	} {
		require.NoError(t, os.WriteFile("faulty.bin", file, 0o666))
		out := run(t, `(defrule mine =>) (assert (mine)) (bload "faulty.bin") (get-defrule-list) (fact-existp 1)`)
		assert.Contains(t, out, message)
		assert.True(t, strings.HasSuffix(out, "FALSE\n(mine)\nTRUE\n"), out)
	}
}

func TestImageOverALimitChangesNothing(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.FuzzyPoints = 3
	out := run(t, `(defrule mine =>) (bload "testdata/version1.bin") (get-defrule-list)`, clp.WithLimits(limits))
	assert.Contains(t, out, "[BLOAD6] testdata/version1.bin cannot be loaded into this environment: in deftemplate wind")
	assert.True(t, strings.HasSuffix(out, "FALSE\n(mine)\n"), out)
}

func TestConstantsComeBackUnchanged(t *testing.T) {
	t.Chdir(t.TempDir())
	const constants = `(create$ "" "a\"b\\" "line` + "\r\n\t" + `; no comment" "café ☂" <a [b] 0.1 -0.0 5e-324
		1.7976931348623157e308 0.30000000000000004 1e999 -1e999 -9223372036854775808 1e15)`
	for _, commands := range [][2]string{{"save", "load*"}, {"bsave", "bload"}} {
		out := run(t, `(deffunction all () `+constants+`) (`+commands[0]+` "p") (clear) (`+commands[1]+` "p") (eq (all) `+constants+`)`,
			clp.WithEncoding(charmap.ISO8859_1))
		assert.Equal(t, "TRUE\nTRUE\nTRUE\n", out, commands[0])
	}
}

func TestSaveThatCannotWriteIsFalse(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, command := range []string{"save", "bsave"} {
		out := run(t, `(`+command+` "missing/p")`)
		assert.Contains(t, out, "[ARGACCES2] cannot save missing/p")
		assert.True(t, strings.HasSuffix(out, "FALSE\n"), out)
	}
}
