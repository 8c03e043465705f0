package format

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"fuzzyclips/reader"
)

func formatted(t require.TestingT, text string) string {
	result, err := File("a.clp", []byte(text), nil)
	require.NoError(t, err, "%q", text)
	return string(result)
}

func TestRules(t *testing.T) {
	for name, c := range map[string][2]string{
		"a flat text gets the default unit": {
			"(defrule r\n(a)\n=>\n(if x\nthen\n(b)\nelse\n(c)\n)\n)",
			"(defrule r\n   (a)\n   =>\n   (if x\n      then\n      (b)\n      else\n      (c)\n   )\n)",
		},
		"the commonest unit wins": {
			"(deffacts a\n\t(a))\n(deffacts b\n  (b))\n(deffacts c\n\t(c\n1))\n",
			"(deffacts a\n\t(a))\n(deffacts b\n\t(b))\n(deffacts c\n\t(c\n\t\t1))\n",
		},
		"arrows go by the majority": {
			"(defrule a\n  (a)\n=>\n)\n(defrule b\n=>\n     (b))\n(defrule c\n  =>\n)",
			"(defrule a\n  (a)\n=>\n)\n(defrule b\n=>\n  (b))\n(defrule c\n=>\n)",
		},
		"what is lined up moves along": {
			"(defrule r\n  (a)\n      (or (b) ; one\n              ; two\n          (c)))",
			"(defrule r\n  (a)\n  (or (b) ; one\n          ; two\n      (c)))",
		},
		"wide letters are lined up as they are drawn": {
			"(deffacts f\n  (a)\n(水 1\n    2))", "(deffacts f\n  (a)\n  (水 1\n      2))",
		},
		"terms stand under each other": {
			"(deftemplate t 0 9\n\t((a (0 1))\n(b (9 1))))", "(deftemplate t 0 9\n\t((a (0 1))\n\t (b (9 1))))",
		},
		"else may stand out": {
			"(deffunction f ()\n  (if x then\n       (a)\n  else\n   (b)))",
			"(deffunction f ()\n  (if x then\n    (a)\n  else\n    (b)))",
		},
		"actions may stand beyond then": {
			"(deffunction f ()\n  (if x\n   then\n         (a)))", "(deffunction f ()\n  (if x\n    then\n      (a)))",
		},
		"comments": {
			"  ; top \n  (deffacts f\n    (a)\n;(b)\n ; c\t\n \n)", "; top\n(deffacts f\n  (a)\n;(b)\n  ; c\n\n)",
		},
		"strings":         {"(a \"one  \n   \n\ttwo\"  \nb) ", "(a \"one  \n   \n\ttwo\"\n   b)"},
		"mixed line ends": {"(a \r\nb \rc \nd)", "(a\r\n   b\r   c\n   d)"},
		"marks at both ends": {
			"\ufeff#!/bin/env it's (\n (a)\r\n\x1a", "\ufeff#!/bin/env it's (\n(a)\r\n\x1a",
		},
		"answers": {
			" (load a) \n (run)\n  Ann :-) \n 5\" \n  \n (no command) \n ; x \n (facts) \n \n",
			"(load a)\n(run)\n  Ann :-) \n 5\" \n  \n (no command) \n ; x \n(facts)\n\n",
		},
		"a program that asks nothing has no answers": {"(defrule r =>)\n(run)\n \n ; x", "(defrule r =>)\n(run)\n\n; x"},
	} {
		assert.Equal(t, c[1], formatted(t, c[0]), name)
		assert.Equal(t, c[1], formatted(t, c[1]), name)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"(defrule a\n  (b\n  =>)\n(defrule c =>)": "a.clp:2:3: [PRNTUTIL2] this parenthesis is never closed",
		"(run)\nyes\n(facts))":                    "a.clp:3:8: [COMMLINE1]",
		"(run)\n )":                               "a.clp:2:2: [COMMLINE1]",
		"(a \"é)\n":                               "a.clp:1:4: [SCANNER1]",
		"FUNCTION_BLOCK a\nRULEBLOCK\n":           "only CLIPS programs",
		"\x89PNG\x00\x00":                         "not text",
		"\xff\xfe(\x00\x00\xd8)\x00":              "would not write back",
		strings.Repeat("(", 2*deepest):            "nested deeper",
	} {
		_, err := File("a.clp", []byte(text), nil)
		assert.ErrorContains(t, err, want)
	}
}

func TestEncodingsAreKept(t *testing.T) {
	for _, c := range []struct {
		saved, declared encoding.Encoding
		word            string
	}{
		{unicode.UTF8BOM, charmap.Windows1251, "año😀"},
		{charmap.Windows1252, nil, "año"},
		{charmap.Windows1251, nil, "вода"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil, "año😀"},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil, "año😀"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil, "año"},
		{japanese.ShiftJIS, japanese.ShiftJIS, "表"}, // Its second byte is a backslash.
	} {
		save := func(text string) []byte {
			data, err := c.saved.NewEncoder().String(strings.ReplaceAll(text, "WORD", c.word))
			require.NoError(t, err)
			return []byte(data)
		}
		result, err := File("a.clp", save(" (a \"WORD\" \r\nb)\r\n"), c.declared)
		require.NoError(t, err)
		assert.Equal(t, save("(a \"WORD\"\r\n   b)\r\n"), result, c.word)
	}
}

func TestALineIsIndentedWhileItIsTyped(t *testing.T) {
	for text, want := range map[string]string{
		"(+ 1\n¦":                               "  ",
		"(+ (* 1\n¦":                            "    ",
		"(defrule r\n\t(a\n¦":                   "\t\t",
		"(defrule r\n  (or (a)\n      (b)\n¦":   "      ",
		"(defrule r\n  (a)\n  )¦":               "",
		"(defrule r\n(deffacts f\n   (a)\n¦(b)": "   ",
		"(deftemplate t 0 9\n  ((a (0 1))\n¦":   "   ",
		"(a)\n  ¦":                              "",
		"(a \"b\n¦":                             "none",
	} {
		before, after, _ := strings.Cut(text, "¦")
		edit, ok := Line(reader.NewSource("", before+after, 1), len(before), "  ")
		if !ok {
			edit.Text = "none"
		}
		assert.Equal(t, want, edit.Text, text)
	}
}

var outerBlanks = regexp.MustCompile(`[ \t]*(^\x{feff}?|\r|\n|$)[ \t]*`)

// checkProperties holds for any text that is balanced.
func checkProperties(t require.TestingT, text string) {
	tokens := func(text string) (all []string) {
		for token := range reader.NewSource("", text, 1).Whole().Tokens() {
			all = append(all, strings.TrimRight(token.Pos.Text(), blanks))
		}
		return all
	}
	once := formatted(t, text)
	require.Equal(t, tokens(text), tokens(once))
	require.Equal(t, outerBlanks.ReplaceAllString(text, "$1"), outerBlanks.ReplaceAllString(once, "$1"))
	require.Equal(t, once, formatted(t, once), "%q", text)
}

func drawForm(t *rapid.T, depth int) string {
	gaps := []string{" ", " ", " ", "\t", "\n", "\n", " \r\n", "\r", " ; c \n", "\n; (\n", "\n ;\n", "\n\n", "\n\u00a0"}
	heads := []string{"defrule", "deffacts", "if", "while", "or", "run", "a", ""}
	atoms := []string{"=>", "then", "else", "do", "x", "?y", "水", "\xe9", `"s"`, "\"a \n b\""}
	form := "(" + rapid.SampledFrom(heads).Draw(t, "head")
	for range rapid.IntRange(0, 5).Draw(t, "items") {
		form += drawGap(t, gaps)
		if depth < 3 && rapid.Bool().Draw(t, "nests") {
			form += drawForm(t, depth+1)
		} else {
			form += rapid.SampledFrom(atoms).Draw(t, "atom")
		}
	}
	return form + drawGap(t, gaps) + ")"
}

func drawGap(t *rapid.T, gaps []string) string {
	gap := rapid.SampledFrom(gaps).Draw(t, "gap")
	if gap == " " {
		return gap
	}
	return gap + strings.Repeat("\t", rapid.IntRange(0, 4).Draw(t, "tabs")/3) + strings.Repeat(" ", rapid.IntRange(0, 9).Draw(t, "spaces"))
}

func TestOnlyBlanksChangeAndOnlyOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SampledFrom([]string{"", byteOrderMark}).Draw(t, "mark")
		for range rapid.IntRange(1, 3).Draw(t, "forms") {
			text += drawForm(t, 0) + drawGap(t, []string{"\n", "\r\n", " ", "\n yes \n"})
		}
		checkProperties(t, text)
	})
}

func TestTheExamplesAreFormatted(t *testing.T) {
	examples, count := os.DirFS("../../../examples"), 0
	require.NoError(t, fs.WalkDir(examples, ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) != ".clp" {
			return err
		}
		data, err := fs.ReadFile(examples, name)
		assert.Equal(t, string(data), formatted(t, string(data)), name)
		checkProperties(t, outerBlanks.ReplaceAllString(string(data), "$1"))
		count++
		return err
	}))
	assert.Positive(t, count)
}
