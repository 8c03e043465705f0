package assist

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"fuzzyclips/internal/app/project"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds the place of a missing parenthesis.

// These bound the work, since each place takes a reading of the form, and each trial one of the program.
const (
	mostPlaces = 2000
	mostTrials = 40
)

// closing adds a parenthesis to the unfinished form around a place. It does so only if, of the places
// that suit the indentation best, just one leaves the form without errors.
func closing(ctx context.Context, w *project.Workspace, f *project.File, pos reader.Pos) []Fix {
	form := unclosedAround(pos)
	places := likeliestPlaces(form)
	if len(places) > mostTrials {
		return nil
	}
	var fixes []Fix
	for _, place := range places {
		fix := diag.Fix{Pos: place, Text: ")"}
		changed := w.With(applied([]diag.Fix{fix}))
		findings, err := changed.Findings(ctx, changed.File(f.Path))
		if err != nil {
			return nil
		}
		if !hasErrorIn(findings, form) {
			fixes = append(fixes, Fix{fmt.Sprintf("Add the missing ) on line %d", place.Line()), fix})
		}
		if len(fixes) > 1 {
			return nil
		}
	}
	return fixes
}

func unclosedAround(pos reader.Pos) reader.Pos {
	for form := range syntax.Forms(pos.Source()) {
		if form.Pos.Contains(pos) && form.IsUnclosed() {
			return form.Pos
		}
	}
	return reader.Pos{}
}

// hasErrorIn takes the place of a form before it got its parenthesis.
func hasErrorIn(findings []*diag.Diagnostic, form reader.Pos) bool {
	start, end := form.Span()
	return slices.ContainsFunc(findings, func(d *diag.Diagnostic) bool {
		at, _ := d.Pos.Span()
		return !d.Warning && start <= at && at <= end
	})
}

// likeliestPlaces returns those at which a parenthesis balances a form, and goes least against its layout.
func likeliestPlaces(form reader.Pos) (best []reader.Pos) {
	if !form.IsValid() {
		return nil
	}
	var places []reader.Pos
	for token := range form.Tokens() {
		// After a ) it would mean the same as before it.
		if token.Kind != reader.Comment && token.Kind != reader.Close {
			places = append(places, token.Pos.End())
		}
	}
	if len(places) > mostPlaces {
		return nil
	}
	text := form.Source().Text()
	start, end := form.Span()
	margin := strings.Repeat(" ", form.Column()-1)
	fewest := math.MaxInt
	for _, place := range places {
		at, _ := place.Span()
		mended := reader.NewSource("", margin+text[start:at]+")"+text[at:end], 1)
		count, isSound := misfitsIn(mended)
		if isSound && count < fewest {
			fewest, best = count, nil
		}
		if isSound && count == fewest {
			best = append(best, place)
		}
	}
	return best
}

// misfitsIn counts the items of a text that are laid out as if they were in another list.
// The text is not sound if it is unbalanced, or has an action or a command that is a mere word.
func misfitsIn(source *reader.Source) (count int, isSound bool) {
	var previous reader.Node
	for form := range syntax.Forms(source) {
		if form.IsUnclosed() || hasIdleAction(form) || form.Kind != reader.List && !startsLine(form.Pos) {
			return 0, false
		}
		if previous.Kind == reader.List && (!startsLine(form.Pos) || isUnder(*form, previous)) {
			count++
		}
		count += misfits(form, true)
		previous = *form
	}
	return count, true
}

func hasIdleAction(form *reader.Node) bool {
	arrow := slices.IndexFunc(form.Items, func(item reader.Node) bool { return item.IsSymbol(syntax.Arrow) })
	isWord := func(item reader.Node) bool { return item.Kind != reader.List }
	return arrow >= 0 && slices.ContainsFunc(form.Items[arrow+1:], isWord)
}

func misfits(list *reader.Node, isOutermost bool) (count int) {
	for i := range list.Items {
		item := &list.Items[i]
		count += misfits(item, false)
		if i == 0 || !startsLine(item.Pos) {
			continue
		}
		previous := list.Items[i-1]
		isOutside := indentation(item.Pos) <= indentation(list.Pos)
		if isOutermost {
			// Some write the => or all the parts of a construct in the first column.
			followsIndented := previous.Kind == reader.List && indentation(previous.Pos) > indentation(list.Pos)
			isOutside = isOutside && followsIndented && item.Kind == reader.List
		}
		if isOutside || isUnder(*item, previous) {
			count++
		}
	}
	return count
}

// isUnder reports whether an item is further in than the list before it.
func isUnder(item, previous reader.Node) bool {
	return previous.Kind == reader.List && item.Pos.Column() > previous.Pos.Column()
}

func startsLine(pos reader.Pos) bool { return pos.Column() == indentation(pos)+1 }

func indentation(pos reader.Pos) int {
	line := pos.SourceLine()
	return len(line) - len(strings.TrimLeft(line, " \t"))
}
