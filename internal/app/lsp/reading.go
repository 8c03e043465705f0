package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"fuzzyclips/internal/app/assist"
	"fuzzyclips/internal/app/completion"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/reader"
)

// This file answers the requests that only look at a program.

// program returns a document's source, or nil if it is not open or is not written in CLIPS.
func (d *document) program() *reader.Source {
	if d == nil || d.file.Source() == nil {
		return nil
	}
	if whole := d.file.Source().Whole(); whole.Origin() != whole {
		return nil
	}
	return d.file.Source()
}

// cursor returns nil where there is no program, for which each answer is empty.
func (st *state) cursor(ctx context.Context, at protocol.TextDocumentPositionParams) (*assist.Cursor, error) {
	d := st.document(at.TextDocument)
	if d.program() == nil {
		return nil, nil
	}
	return assist.At(ctx, &st.Workspace, d.file, offsetOf(d.program().Text(), at.Position))
}

func (st *state) completion(ctx context.Context, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	// The choices depend on the letters so far, so the editor must ask again after each.
	list := &protocol.CompletionList{IsIncomplete: true, Items: []protocol.CompletionItem{}}
	d := st.document(params.TextDocument)
	if d.program() == nil {
		return list, nil
	}
	word, suggestions, err := assist.Complete(ctx, &st.Workspace, d.file, offsetOf(d.program().Text(), params.Position))
	if err != nil {
		return nil, err
	}
	replaced := rangeOf(word)
	for _, s := range suggestions {
		item := protocol.CompletionItem{Label: s.Name, Kind: itemKinds[s.Kind]}
		item.TextEdit = &protocol.TextEdit{Range: replaced, NewText: s.Name}
		if s.Syntax != "" {
			item.Detail, item.Documentation = protocol.NewOptional(s.Syntax), protocol.String(s.Help)
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

var itemKinds = [...]protocol.CompletionItemKind{
	completion.Keyword:   protocol.CompletionItemKindKeyword,
	completion.Function:  protocol.CompletionItemKindFunction,
	completion.Template:  protocol.CompletionItemKindStruct,
	completion.Construct: protocol.CompletionItemKindReference,
	completion.Slot:      protocol.CompletionItemKindField,
	completion.Term:      protocol.CompletionItemKindEnumMember,
	completion.Hedge:     protocol.CompletionItemKindOperator,
	completion.Variable:  protocol.CompletionItemKindVariable,
	completion.Value:     protocol.CompletionItemKindValue,
	completion.File:      protocol.CompletionItemKindFile,
}

func (st *state) signature(ctx context.Context, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, err
	}
	signature, found := c.Signature()
	if !found {
		return nil, nil
	}
	information := protocol.SignatureInformation{Label: signature.Syntax, Documentation: protocol.String(signature.Help)}
	// One parameter may be spelled like a part of another, so its place is better than its name.
	end := max(strings.Index(signature.Syntax, " "), 0)
	for _, param := range signature.Params {
		start := end + strings.Index(signature.Syntax[end:], param)
		end = start + len(param)
		var label protocol.ParameterInformationLabel = protocol.String(param)
		if st.takesOffsets {
			from := lengthOf(signature.Syntax[:start])
			label = protocol.ParameterInformationLabelTuple{from, from + lengthOf(param)}
		}
		information.Parameters = append(information.Parameters, protocol.ParameterInformation{Label: label})
	}
	active := signature.Active
	if active < 0 {
		active = len(signature.Params)
	}
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{information}, ActiveParameter: protocol.NewNullable(uint32(active)),
	}, nil
}

func (st *state) hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, err
	}
	word, text := c.Hover()
	if text == "" {
		return nil, nil
	}
	contents := &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: text}
	return &protocol.Hover{Contents: contents, Range: new(rangeOf(word))}, nil
}

func (st *state) outline(_ context.Context, params *protocol.DocumentSymbolParams) (protocol.DocumentSymbolSlice, error) {
	source := st.document(params.TextDocument).program()
	if source == nil {
		return protocol.DocumentSymbolSlice{}, nil
	}
	return symbolsOf(assist.Outline(source)), nil
}

func symbolsOf(entries []assist.Entry) []protocol.DocumentSymbol {
	symbols := []protocol.DocumentSymbol{}
	for _, entry := range entries {
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: entry.Name, Kind: symbolKind(entry.Kind),
			Detail: new(strings.TrimSpace(entry.Kind + " " + entry.Comment)),
			Range:  rangeOf(entry.Whole), SelectionRange: rangeOf(entry.Label), Children: symbolsOf(entry.Members),
		})
	}
	return symbols
}

func symbolKind(kind string) protocol.SymbolKind {
	switch kind {
	case "defrule":
		return protocol.SymbolKindEvent
	case "deftemplate":
		return protocol.SymbolKindStruct
	case "defclass":
		return protocol.SymbolKindClass
	case "deffacts", "definstances":
		return protocol.SymbolKindArray
	case "defglobal":
		return protocol.SymbolKindVariable
	case "defmodule":
		return protocol.SymbolKindModule
	case "defmethod", "defmessage-handler":
		return protocol.SymbolKindMethod
	case "slot":
		return protocol.SymbolKindField
	case "term":
		return protocol.SymbolKindEnumMember
	}
	return protocol.SymbolKindFunction
}

func (st *state) definition(ctx context.Context, params *protocol.DefinitionParams) (protocol.LocationSlice, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, err
	}
	return st.locations(c.Definitions()), nil
}

func (st *state) assertions(ctx context.Context, params *protocol.ImplementationParams) (protocol.LocationSlice, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, err
	}
	return st.locations(c.Assertions()), nil
}

func (st *state) references(ctx context.Context, params *protocol.ReferenceParams) (protocol.LocationSlice, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, err
	}
	mentions, err := c.References(ctx)
	if !params.Context.IncludeDeclaration {
		mentions = slices.DeleteFunc(mentions, func(r index.Reference) bool { return r.Role == index.Defines })
	}
	return st.locations(mentions), err
}

func (st *state) locations(mentions []index.Reference) protocol.LocationSlice {
	locations := protocol.LocationSlice{}
	for _, r := range mentions {
		locations = append(locations, protocol.Location{URI: st.addressOf(r.Pos.File()), Range: rangeOf(r.Pos)})
	}
	return locations
}

func (st *state) highlights(
	ctx context.Context, params *protocol.DocumentHighlightParams,
) ([]protocol.DocumentHighlight, error) {
	c, err := st.cursor(ctx, params.TextDocumentPositionParams)
	if c == nil {
		return nil, err
	}
	var highlights []protocol.DocumentHighlight
	for _, r := range c.Highlights() {
		kind := protocol.DocumentHighlightKindRead
		switch {
		case r.Role == index.Asserts, r.Role == index.Modifies, r.Role == index.Defines && r.Kind == index.Variable:
			kind = protocol.DocumentHighlightKindWrite
		case r.Role == index.Defines:
			kind = protocol.DocumentHighlightKindText
		}
		highlights = append(highlights, protocol.DocumentHighlight{Range: rangeOf(r.Pos), Kind: kind})
	}
	return highlights, nil
}

// methodProgram is our own request. It asks how to run the program that a document belongs to.
const methodProgram = name + "/program"

// A launch names the files to give to fuzzyclips run, and the folder to start it in.
type launch struct {
	Files  []string `json:"files"`
	Folder string   `json:"folder"`
}

func (st *state) programOf(ctx context.Context, id *protocol.TextDocumentIdentifier) (*launch, error) {
	d := st.document(*id)
	if d == nil {
		return nil, nil
	}
	program, err := st.ProgramAt(ctx, d.file, 0)
	if err != nil {
		return nil, err
	}
	start := &launch{Folder: program.Folder}
	for _, f := range program.Files {
		start.Files = append(start.Files, f.Path)
	}
	return start, nil
}
