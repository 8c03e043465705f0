package dryrun

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file reads the comments in which a program tells a check what its text cannot:
//
//	; fuzzyclips: external facts NAME...
//	; fuzzyclips: external functions NAME...
//	; fuzzyclips: ignore ID...

const (
	directiveMark = "fuzzyclips:"
	directiveHint = "write external facts NAME..., external functions NAME... or ignore ID... after " + directiveMark
)

// A silence is one warning on one line that is not to be reported.
type silence struct {
	file string
	line int
	id   string
}

func (d *dryRun) isSilenced(finding *diag.Diagnostic) bool {
	return finding.Warning && d.silenced[silence{finding.Pos.File(), finding.Pos.Line(), finding.ID}]
}

// readDirectives takes in those of a whole file, wherever they stand in it.
func (d *dryRun) readDirectives(source *reader.Source) {
	if !strings.Contains(source.Text(), directiveMark) {
		return
	}
	// waiting holds what is to be ignored on the next line that has code.
	var waiting []string
	codeLine := 0
	for token := range source.Whole().Tokens() {
		if token.Kind != reader.Comment {
			codeLine = token.Pos.End().Line()
			d.silence(waiting, token.Pos)
			waiting = nil
			continue
		}
		ignored := d.directive(&token)
		if token.Pos.Line() == codeLine {
			d.silence(ignored, token.Pos)
		} else {
			waiting = append(waiting, ignored...)
		}
	}
}

func (d *dryRun) silence(ids []string, at reader.Pos) {
	for _, id := range ids {
		d.silenced[silence{at.File(), at.Line(), id}] = true
	}
}

// directive acts on a comment, and returns the identifiers that it says to ignore.
func (d *dryRun) directive(comment *reader.Node) (ignored []string) {
	text, isDirective := strings.CutPrefix(strings.TrimLeft(comment.Text, "; \t"), directiveMark)
	if !isDirective {
		return nil
	}
	text, _, _ = strings.Cut(text, ";") // The reason may follow.
	words := strings.Fields(strings.ReplaceAll(text, ",", " "))
	isExternal := len(words) > 2 && words[0] == "external"
	switch {
	case len(words) > 1 && words[0] == "ignore" && !slices.ContainsFunc(words[1:], isNoIdentifier):
		return words[1:]
	case isExternal && (words[1] == "facts" || words[1] == "fact"):
		for _, name := range words[2:] {
			d.external[name] = true
		}
	case isExternal && (words[1] == "functions" || words[1] == "function"):
		for _, name := range words[2:] {
			d.declareFunction(name)
		}
	default:
		d.Diagnose(diag.Warn(comment.Pos, directiveID, "this comment is meant for a check, but says nothing that it knows").
			WithHint(directiveHint))
	}
	return nil
}

func isNoIdentifier(word string) bool {
	name := strings.TrimRight(word, "0123456789")
	return name == word || name != strings.ToUpper(name)
}

// declareFunction adds one that takes any arguments, as a host would have.
func (d *dryRun) declareFunction(name string) {
	if own := d.Machine.Functions.BuiltIn(name); own != nil && (own.FromHost || !own.Yields) {
		return
	}
	d.Machine.Functions.Add("Host", []eval.Function{{
		Name: name, Params: eval.Params(eval.Rest("argument", value.Anything)), Result: value.Anything,
		Effects: eval.AnyEffect, FromHost: true, Yields: true,
		Body: func(eval.Call) (value.Value, error) { return value.False, nil },
	}})
}
