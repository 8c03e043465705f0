package clp_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "; Grüße\n(deffacts start (name \"Zoë\") (saison été))\n" +
		"(defrule greet (name ?n) (saison été)\n  => (printout t ?n \" \" (str-length \"a\nb\") crlf))\n"
	encode := func(enc encoding.Encoding) string {
		text, err := enc.NewEncoder().String(clean)
		require.NoError(t, err)
		return text
	}
	between := func(space string) string { return strings.ReplaceAll(clean, "(name ", "(name"+space) }
	t.Chdir(t.TempDir())
	for name, saved := range map[string]struct{ data, warning string }{
		"as it is":            {data: clean},
		"CRLF":                {data: strings.ReplaceAll(clean, "\n", "\r\n")},
		"CR":                  {data: strings.ReplaceAll(clean, "\n", "\r")},
		"a byte order mark":   {data: "\ufeff" + clean},
		"two files joined":    {data: "\ufeff; first\n\ufeff" + clean},
		"UTF-16":              {data: encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))},
		"unmarked UTF-16":     {data: encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))},
		"a closing Ctrl-Z":    {data: clean + "\x1a"},
		"no-break spaces":     {data: between("\u00a0")},
		"ideographic spaces":  {data: between("\u3000")},
		"zero-width spaces":   {data: between("\u200b ")},
		"Windows-1252":        {data: encode(charmap.Windows1252), warning: "--encoding"},
		"a stray byte":        {data: clean + "; caf\xe9\n", warning: "--encoding"},
		"a dash for a minus":  {data: clean + "(deffacts cold (low –5))", warning: "does not make a number negative"},
		"a dash between text": {data: clean + `(deffacts note (span 1–5 – "–5"))`},
	} {
		t.Run(name, func(t *testing.T) {
			require.NoError(t, os.WriteFile("rules.clp", []byte(saved.data), 0o666))
			for _, function := range []string{"load", "batch", "batch*"} {
				var out, warnings strings.Builder
				env := clp.New(clp.AllowFiles(), clp.Quiet(), clp.WithOutput(&out), clp.WithErrorOutput(&warnings))
				require.NoError(t, env.BatchQuietly(t.Context(), reader.NewSource("start", "("+function+" rules.clp)\n(reset)\n(run)", 1)))
				assert.Equal(t, "Zoë 3\n", out.String(), function)
				assert.Equal(t, saved.warning == "", warnings.Len() == 0, "%s: %s", function, &warnings)
				assert.Contains(t, warnings.String(), saved.warning, function)
			}
			env := clp.New()
			source, err := env.ReadFile("rules.clp")
			require.NoError(t, err)
			findings, err := env.Check(t.Context(), source)
			require.NoError(t, err)
			assert.Empty(t, findings)
		})
	}
}
