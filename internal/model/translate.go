// Package model translates the fuzzy models of other tools into CLIPS text.
//
// A parser for each of FIS, FCL and FLL reads a file into one typed model, in
// which the conventions of the tool that wrote it are already settled. One
// writer turns that into a program. The package knows nothing of the engine.
package model

import (
	"path/filepath"
	"regexp"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Translation is a model as a program.
type Translation struct {
	// Program holds only constructs. Its positions lead back to the model.
	Program         *reader.Source
	Inputs, Outputs []Column
	// Warnings say where something was taken otherwise than it was written.
	Warnings []*diag.Diagnostic
}

// A Column is a variable's name in the model, with the template that it became.
type Column struct {
	Heading, Template string
}

// A format is a kind of model file.
type format struct {
	extension string
	// opening starts such a file, and rules is what no other text that starts so would hold.
	opening, rules string
	parse          func(*model, *reader.Source) error
}

var formats = []format{
	{".fis", "[system]", "[rules]", parseFIS},
	{".fcl", "function_block", "ruleblock", parseFCL},
	{".fll", "engine:", "ruleblock:", parseFLL},
}

// Is reports whether source is a model, going by its text and then by its name.
func Is(source *reader.Source) bool { return formatOf(source) != nil }

func formatOf(source *reader.Source) *format {
	text := strings.TrimSpace(source.Text())
	// A CLIPS program is one whatever its name, and .fcl is a likely name for one.
	if strings.HasPrefix(text, ";") || strings.HasPrefix(text, "(") && !strings.HasPrefix(text, "(*") {
		return nil
	}
	text = strings.ToLower(text)
	start := text[skipBlanks(text, 0):]
	for i, f := range formats {
		if strings.HasPrefix(start, f.opening) && strings.Contains(start, f.rules) {
			return &formats[i]
		}
	}
	for i, f := range formats {
		if strings.EqualFold(filepath.Ext(source.Name()), f.extension) {
			return &formats[i]
		}
	}
	return nil
}

// Translate returns the program for a model. The error is a diagnostic with a
// place in source.
func Translate(source *reader.Source) (Translation, error) {
	f := formatOf(source)
	if f == nil {
		return Translation{}, fault(source.At(0, 0), "this is not a FIS, FCL or FLL model").
			WithHint("those start with [System], FUNCTION_BLOCK and Engine:")
	}
	end := len(strings.TrimRightFunc(source.Text(), isBlank))
	m := &model{start: source.At(0, 0), end: source.At(end, end), preface: preface(source.Text()),
		warned: make(map[string]int)}
	if err := f.parse(m, source); err != nil {
		return Translation{}, err
	}
	if err := m.settle(); err != nil {
		return Translation{}, err
	}
	m.giveSymbols()
	return Translation{Program: m.write(), Inputs: columns(m.inputs), Outputs: columns(m.outputs),
		Warnings: m.warnings}, nil
}

func columns(variables []*variable) []Column {
	all := make([]Column, len(variables))
	for i, v := range variables {
		all[i] = Column{v.name, v.symbol}
	}
	return all
}

// preface returns the lines of the comments that open a file, which tend to
// name its author and licence.
func preface(text string) (lines []string) {
	marks := regexp.MustCompile(`^\s*(//+|/\*+|\(\*+|\*+/|\*+\)|[#%*]+)|(\*+/|\*+\))\s*$`)
	for _, line := range strings.FieldsFunc(text[:skipBlanks(text, 0)], isLineEnd) {
		line = strings.TrimSpace(marks.ReplaceAllString(line, ""))
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}
