package lsp

import (
	"cmp"
	"encoding/json"
	"maps"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"fuzzyclips/internal/app/project"
	"fuzzyclips/internal/stream/disk"
)

// A state is all that the editor has said up to some moment.
type state struct {
	project.Workspace
	// documents holds those that are open, by the same keys as the unsaved files.
	documents map[string]*document
	// takesOffsets is set if the editor can find a parameter in a signature by its place.
	takesOffsets bool
}

// A document is one version of a file that is open.
type document struct {
	// address is spelled as the editor spells it, since some compare it as text.
	address uri.URI
	version int32
	text    string
	file    *project.File
}

// pathOf returns an absolute path for the address of a file, and a mere name for any other.
func pathOf(address uri.URI) string {
	if !address.IsFile() {
		return address.String()
	}
	return disk.Absolute(address.FsPath())
}

func keyOf(address uri.URI) string { return disk.Identity(pathOf(address)) }

// document returns nil for one that is not open.
func (st *state) document(id protocol.TextDocumentIdentifier) *document {
	return st.documents[keyOf(id.URI)]
}

// addressOf returns that of a file, which need not be open.
func (st *state) addressOf(path string) uri.URI {
	if open := st.documents[disk.Identity(path)]; open != nil {
		return open.address
	}
	return uri.File(path)
}

// with returns the state in which a key has a document or, for nil, none.
func (st *state) with(key string, d *document) *state {
	next := *st
	next.documents, next.Unsaved = make(map[string]*document), make(map[string]*project.File)
	maps.Copy(next.documents, st.documents)
	delete(next.documents, key)
	if d != nil {
		next.documents[key] = d
	}
	for key, open := range next.documents {
		next.Unsaved[key] = open.file
	}
	return &next
}

// advance goes on to another state. The document that has changed, if any, is checked first.
func (s *server) advance(next *state, changed *document) {
	s.state = next
	s.checker.update(next, changed)
}

// spellingIn returns the address in a notification before the protocol makes it canonical.
func spellingIn(params []byte) uri.URI {
	var written struct{ TextDocument struct{ URI string } }
	_ = json.Unmarshal(params, &written) // The protocol has read the same.
	return uri.URI(written.TextDocument.URI)
}

func (s *server) open(item protocol.TextDocumentItem, spelling uri.URI) {
	if item.URI.IsZero() {
		return
	}
	d := &document{cmp.Or(spelling, item.URI), item.Version, item.Text, project.NewFile(pathOf(item.URI), item.Text)}
	s.advance(s.state.with(keyOf(item.URI), d), d)
}

func (s *server) change(params *protocol.DidChangeTextDocumentParams) {
	old := s.state.document(params.TextDocument.TextDocumentIdentifier)
	if old == nil {
		return
	}
	text := old.text
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			text = change.Text
		case *protocol.TextDocumentContentChangePartial:
			start := offsetOf(text, change.Range.Start)
			end := max(offsetOf(text, change.Range.End), start)
			text = text[:start] + change.Text + text[end:]
		}
	}
	d := &document{old.address, params.TextDocument.Version, text, project.NewFile(old.file.Path, text)}
	s.advance(s.state.with(keyOf(params.TextDocument.URI), d), d)
}

func (s *server) close(params *protocol.DidCloseTextDocumentParams) {
	if old := s.state.document(params.TextDocument); old != nil {
		s.advance(s.state.with(keyOf(params.TextDocument.URI), nil), nil)
		cleared := &protocol.PublishDiagnosticsParams{URI: old.address, Diagnostics: []protocol.Diagnostic{}}
		notify(s.out, protocol.MethodTextDocumentPublishDiagnostics, cleared)
	}
}
