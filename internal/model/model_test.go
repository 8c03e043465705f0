package model

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// kilnText returns one model in the format of an extension.
func kilnText(tb testing.TB, extension string) string {
	tb.Helper()
	data, err := os.ReadFile("testdata/kiln" + extension)
	require.NoError(tb, err)
	return string(data)
}

// edits holds pairs of a text and what replaces it.
type edits []string

func kiln(t *testing.T, extension string, changes edits) *reader.Source {
	t.Helper()
	text := kilnText(t, extension)
	for i := 0; i < len(changes); i += 2 {
		require.Contains(t, text, changes[i])
		text = strings.ReplaceAll(text, changes[i], changes[i+1])
	}
	return reader.NewSource("kiln"+extension, text, 1)
}

// A variant is the kiln with some edits, and what becomes of it.
type variant struct {
	changes edits
	// want is part of the program on one line, or of the first line of the error.
	want, warning string
}

func tryVariants(t *testing.T, extension string, variants map[string]variant) {
	t.Helper()
	for name, v := range variants {
		t.Run(name, func(t *testing.T) {
			translation, err := Translate(kiln(t, extension, v.changes))
			if strings.Contains(v.want, "[FUZZYMODEL") {
				require.ErrorContains(t, err, v.want)
				return
			}
			require.NoError(t, err)
			assert.Contains(t, strings.Join(strings.Fields(translation.Program.Text()), " "), v.want)
			if v.warning == "" {
				assert.Empty(t, translation.Warnings)
			} else {
				assert.Contains(t, fmt.Sprint(translation.Warnings), v.warning)
			}
		})
	}
}

const kilnProgram = `; Written for the tests.

(deftemplate heat 0 10
  (declare (bounds open))
  ((low (triangle 0 0 10))
   (high (triangle 0 10 10))))

(deftemplate load 0 4
  (declare (bounds open))
  ((light (trapezoid -1 0 1 3))
   (heavy (gauss-curve 4 1))))

(deftemplate gas 0 100
  (declare (bounds open))
  ((less (triangle 0 20 40))
   (more (triangle 60 80 100))))

(defrule kiln-1
  (heat low)
  (load heavy)
  =>
  (assert (gas more)))

(defrule kiln-2
  (declare (weight 0.5))
  (fuzzy-or (heat high) (load not heavy))
  =>
  (assert (gas less)))

(defrule kiln-3
  (load light)
  =>
  (assert (gas less)))
`

func TestEachFormatGivesTheSameProgram(t *testing.T) {
	for _, f := range formats {
		for _, changes := range []edits{nil, {"\n", "\r\n"}, {"\n", "\r"}, {"\n", " \n\n\t"}, {" ", "\u00a0 "}} {
			translation, err := Translate(kiln(t, f.extension, changes))
			require.NoError(t, err, "%s %q", f.extension, changes)
			assert.Equal(t, "; Translated from kiln"+f.extension+".\n"+kilnProgram, strings.ReplaceAll(translation.Program.Text(), "  for  the  ", " for the "))
			assert.Equal(t, []Column{{"heat", "heat"}, {"load", "load"}}, translation.Inputs)
			assert.Equal(t, []Column{{"gas", "gas"}}, translation.Outputs)
			assert.Empty(t, translation.Warnings)
		}
	}
}

func TestTheTextDecidesWhatAFileIs(t *testing.T) {
	for _, f := range formats {
		for _, name := range []string{"<stdin>", "kiln.txt", "kiln.fis"} {
			_, err := Translate(reader.NewSource(name, kilnText(t, f.extension), 1))
			require.NoError(t, err)
		}
		for _, program := range []string{"(deffacts a)", "; [System] [Rules]\n(run)"} {
			assert.False(t, Is(reader.NewSource("rules"+f.extension, program, 1)), program)
		}
		assert.True(t, Is(reader.NewSource("BROKEN"+strings.ToUpper(f.extension), "what?", 1)))
	}
	assert.False(t, Is(reader.NewSource("<stdin>", "[System]", 1)), "the name of an instance")
	_, err := Translate(reader.NewSource("rules.clp", "(run)", 1))
	require.ErrorContains(t, err, "rules.clp:1:1: [FUZZYMODEL1] this is not a FIS, FCL or FLL model")
}

func TestPlacesInTheProgramLeadToTheModel(t *testing.T) {
	translation, err := Translate(kiln(t, ".fcl", nil))
	require.NoError(t, err)
	at := func(text string) reader.Pos {
		offset := strings.Index(translation.Program.Text(), text)
		return translation.Program.At(offset, offset+len(text))
	}
	assert.Equal(t, "kiln.fcl:16:8", at("(gauss-curve").String())
	assert.Equal(t, "kiln.fcl:29:3", at("(defrule kiln-3").String())
	assert.Equal(t, `kiln.fcl:28:31: [ID] look
  28 |   RULE 2 : IF heat IS high OR load IS NOT heavy THEN gas IS less WITH 0.5;
     |                               ^^^^^^^^^^^^^^^^^
`, diag.At(at("not heavy"), "ID", "look").Report())
}

func TestNamesBecomeDistinctSymbols(t *testing.T) {
	name := func(old, name string) edits { return edits{"'" + old + "'", "'" + name + "'"} }
	tryVariants(t, ".fis", map[string]variant{
		"blanks":       {changes: name("heat", "air heat"), want: `(deftemplate air-heat "air heat" 0`},
		"any script":   {changes: name("low", "низкий"), want: "(heat низкий)"},
		"signs":        {changes: append(name("low", "P"), name("high", "-P")...), want: "((P (triangle 0 0 10)) (-P "},
		"number":       {changes: name("low", "-1e3"), want: `((term_-1e3 (triangle 0 0 10)) ; "-1e3"`},
		"hedge":        {changes: name("low", "Norm"), want: "(heat term_Norm)"},
		"keyword":      {changes: name("heat", "test"), want: `(deftemplate variable_test "test"`},
		"empty":        {changes: name("low", ""), want: "(heat term)"},
		"twice":        {changes: name("high", "low"), want: "(fuzzy-or (heat low_2)"},
		"plain first":  {changes: append(name("low", "a b"), name("high", "a-b")...), want: `((a-b_2 (triangle 0 0 10)) ; "a b" (a-b (`},
		"code":         {changes: name("heat", `x") (exit) ;\`), want: `(deftemplate x-exit "x\") (exit) ;\\" 0`},
		"variable":     {changes: name("heat", "?x::y"), want: "(x-y low)"},
		"quote inside": {changes: name("low", "it's:'low',[1]"), want: "(heat it's-'low'-1)"},
		"comment":      {changes: edits{"the tests.", "\x1b\u2028(exit)"}, want: "; Written for (exit) (deftemplate"},
	})
	translation, err := Translate(kiln(t, ".fis", append(name("load", "heat"), name("gas", "heat")...)))
	require.NoError(t, err)
	assert.Equal(t, []Column{{"heat", "heat"}, {"heat", "heat_2"}}, translation.Inputs)
	assert.Equal(t, []Column{{"heat", "heat_3"}}, translation.Outputs)
}

func TestWarningsOfOneKindAreFew(t *testing.T) {
	translation, err := Translate(kiln(t, ".fis", edits{"NumRules=3", "", "[Rules]\n", "[Rules]\n" + strings.Repeat("0 0, 1\n", 100)}))
	require.NoError(t, err)
	require.Len(t, translation.Warnings, 5)
	assert.Contains(t, translation.Warnings[4].Message, "any more like this are not shown")
}

// largeModel returns the kiln with more rules.
func largeModel(tb testing.TB, extension string, rules int) *reader.Source {
	tb.Helper()
	var text strings.Builder
	for line := range strings.Lines(kilnText(tb, extension)) {
		text.WriteString(line)
		if strings.Contains(line, "0.5") {
			text.WriteString(strings.Repeat(line, rules))
		}
	}
	return reader.NewSource("large"+extension, text.String(), 1)
}

func BenchmarkTranslate(b *testing.B) {
	for _, f := range formats {
		for _, rules := range []int{1000, 10000} {
			source := largeModel(b, f.extension, rules)
			b.Run(fmt.Sprint(f.extension[1:], "/", rules), func(b *testing.B) {
				for b.Loop() {
					_, err := Translate(source)
					require.NoError(b, err)
				}
			})
		}
	}
}
