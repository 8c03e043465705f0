package model

import (
	"errors"
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

func FuzzFIS(f *testing.F) {
	fuzz(f, ".fis", "'linear',[1 2 3]", "'trapmf',[-inf 2 1 inf]", "-1.2 0.99, 1")
}
func FuzzFCL(f *testing.F) {
	fuzz(f, ".fcl", "NOT (heat IS any OR", "DEFAULT := 1 | NC;", "(0, 1) (2, 0)")
}
func FuzzFLL(f *testing.F) {
	fuzz(f, ".fll", "rule: if gas is less then gas is more", "enabled: false", "Linear 1 2 3")
}

// fuzz checks that any text is refused at a place, or becomes templates and
// rules that do nothing but assert symbols.
func fuzz(f *testing.F, extension string, phrases ...string) {
	f.Helper()
	text := kilnText(f, extension)
	f.Add(text)
	for _, phrase := range phrases {
		f.Add(text + phrase)
	}
	f.Fuzz(func(t *testing.T, text string) {
		translation, err := Translate(reader.NewSource("fuzz"+extension, text, 1))
		if err != nil {
			require.True(t, diag.From(err).Pos.IsValid(), err)
			require.NotEmpty(t, diag.From(err).Report())
			return
		}
		for r := reader.New(translation.Program, reader.Limits{}); ; {
			form, err := r.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			require.NoError(t, err)
			require.Positive(t, form.Pos.Line())
			requireInert(t, &form)
		}
	})
}

func requireInert(t *testing.T, form *reader.Node) {
	t.Helper()
	require.Contains(t, []string{"deftemplate", "defrule"}, form.Head())
	require.Equal(t, reader.Symbol, form.Items[1].Kind)
	if form.Head() == "deftemplate" {
		return
	}
	arrow, action := form.Items[len(form.Items)-2], form.Items[len(form.Items)-1]
	require.True(t, arrow.IsSymbol("=>"))
	require.Equal(t, "assert", action.Head())
	for _, fact := range action.Args() {
		for _, word := range fact.Items {
			require.Equal(t, reader.Symbol, word.Kind)
		}
	}
}
