package lsp

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"fuzzyclips/internal/app/assist"
	"fuzzyclips/internal/app/format"
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// This file answers the requests that change a program.

var errNotRenamable = errors.New("only names in a CLIPS program can be renamed")

func (st *state) prepareRename(ctx context.Context, params *protocol.PrepareRenameParams) (*protocol.Range, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, cmp.Or(err, errNotRenamable)
	}
	pos, err := c.Renamable(ctx)
	return new(rangeOf(pos)), err
}

func (st *state) rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, cmp.Or(err, errNotRenamable)
	}
	changes, err := c.Rename(ctx, params.NewName)
	return st.workspaceEdit(changes...), err
}

func (st *state) workspaceEdit(changes ...diag.Fix) *protocol.WorkspaceEdit {
	edits := make(map[uri.URI][]protocol.TextEdit)
	for _, change := range changes {
		address := st.addressOf(change.Pos.File())
		edits[address] = append(edits[address], textEdits(change)...)
	}
	return &protocol.WorkspaceEdit{Changes: edits}
}

func textEdits(changes ...diag.Fix) []protocol.TextEdit {
	edits := []protocol.TextEdit{}
	for _, change := range changes {
		edits = append(edits, protocol.TextEdit{Range: rangeOf(change.Pos), NewText: change.Text})
	}
	return edits
}

// quickFixes returns those for the findings on the lines of a range.
func (st *state) quickFixes(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	d, only := st.document(params.TextDocument), params.Context.Only
	if d == nil || len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return nil, nil
	}
	findings, err := st.Findings(ctx, d.file)
	var actions []protocol.CodeAction
	for _, finding := range findings {
		diagnostic := diagnosticOf(finding)
		if !hasLine(params.Range, diagnostic.Range.Start.Line) {
			continue
		}
		fixes := assist.Fixes(ctx, &st.Workspace, d.file, finding)
		for _, fix := range fixes {
			if strings.Contains(d.text, "\r\n") {
				fix.Text = strings.ReplaceAll(fix.Text, "\n", "\r\n")
			}
			actions = append(actions, protocol.CodeAction{
				Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(len(fixes) == 1),
				Diagnostics: []protocol.Diagnostic{diagnostic}, Edit: st.workspaceEdit(fix.Fix),
			})
		}
	}
	return actions, err
}

func hasLine(r protocol.Range, line uint32) bool { return r.Start.Line <= line && line <= r.End.Line }

// asWritten returns the text of a document with its own line ends, or nil if it is not open or is a model.
func (d *document) asWritten() *reader.Source {
	if d.program() == nil {
		return nil
	}
	return reader.NewSource(filepath.Base(d.file.Path), d.text, 1)
}

// unitOf returns the editor's unit of indentation, which is for a text that has none of its own.
func unitOf(options protocol.FormattingOptions) string {
	switch {
	case options.TabSize == 0:
		return format.DefaultUnit
	case !options.InsertSpaces:
		return "\t"
	}
	return strings.Repeat(" ", min(int(options.TabSize), format.WidestUnit))
}

func (st *state) formatAll(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	source := st.document(params.TextDocument).asWritten()
	if source == nil {
		return nil, nil
	}
	edits, err := format.Edits(source, unitOf(params.Options))
	return textEdits(edits...), err
}

func (st *state) formatRange(
	ctx context.Context, params *protocol.DocumentRangeFormattingParams,
) ([]protocol.TextEdit, error) {
	whole := protocol.DocumentFormattingParams{TextDocument: params.TextDocument, Options: params.Options}
	edits, err := st.formatAll(ctx, &whole)
	lines := params.Range
	if lines.End.Character == 0 && lines.End.Line > lines.Start.Line {
		lines.End.Line--
	}
	isOutside := func(edit protocol.TextEdit) bool { return !hasLine(lines, edit.Range.Start.Line) }
	return slices.DeleteFunc(edits, isOutside), err
}

// formatLine indents a new line, or one that starts with the parenthesis just typed.
func (st *state) formatLine(
	_ context.Context, params *protocol.DocumentOnTypeFormattingParams,
) ([]protocol.TextEdit, error) {
	source := st.document(params.TextDocument).asWritten()
	if source == nil {
		return nil, nil
	}
	offset := offsetOf(source.Text(), params.Position)
	edit, ok := format.Line(source, offset, unitOf(params.Options))
	_, bodyStart := edit.Pos.Span()
	typed := source.At(bodyStart, offset).Text()
	if !ok || strings.Trim(typed, ")") != "" || edit.Text == edit.Pos.Text() {
		return nil, nil
	}
	return textEdits(edit), nil
}
