package lsp

import (
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// handlerOf returns nil for a request that the server does not know.
func handlerOf(method string) handler {
	switch method {
	case protocol.MethodTextDocumentCompletion:
		return handle((*state).completion)
	case protocol.MethodTextDocumentSignatureHelp:
		return handle((*state).signature)
	case protocol.MethodTextDocumentHover:
		return handle((*state).hover)
	case protocol.MethodTextDocumentDocumentSymbol:
		return handle((*state).outline)
	case protocol.MethodTextDocumentDefinition:
		return handle((*state).definition)
	case protocol.MethodTextDocumentImplementation:
		return handle((*state).assertions)
	case protocol.MethodTextDocumentReferences:
		return handle((*state).references)
	case protocol.MethodTextDocumentDocumentHighlight:
		return handle((*state).highlights)
	case protocol.MethodTextDocumentPrepareRename:
		return handle((*state).prepareRename)
	case protocol.MethodTextDocumentRename:
		return handle((*state).rename)
	case protocol.MethodTextDocumentCodeAction:
		return handle((*state).quickFixes)
	case protocol.MethodTextDocumentFormatting:
		return handle((*state).formatAll)
	case protocol.MethodTextDocumentRangeFormatting:
		return handle((*state).formatRange)
	case protocol.MethodTextDocumentOnTypeFormatting:
		return handle((*state).formatLine)
	case methodProgram:
		return handle((*state).programOf)
	}
	return nil
}

func capabilities() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	return protocol.ServerCapabilities{
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
		},
		CompletionProvider: &protocol.CompletionOptions{TriggerCharacters: []string{"(", "?"}},
		SignatureHelpProvider: &protocol.SignatureHelpOptions{
			TriggerCharacters: []string{" "}, RetriggerCharacters: []string{")"},
		},
		HoverProvider:                   yes,
		DocumentSymbolProvider:          yes,
		DefinitionProvider:              yes,
		ImplementationProvider:          yes,
		ReferencesProvider:              yes,
		DocumentHighlightProvider:       yes,
		RenameProvider:                  &protocol.RenameOptions{PrepareProvider: new(true)},
		CodeActionProvider:              yes,
		DocumentFormattingProvider:      yes,
		DocumentRangeFormattingProvider: yes,
		DocumentOnTypeFormattingProvider: protocol.DocumentOnTypeFormattingOptions{
			FirstTriggerCharacter: "\n", MoreTriggerCharacter: []string{")"},
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
	}
}

// notice acts on a notification. Those that it does not know mean nothing to it.
func (s *server) notice(n *jsonrpc2.Notification) error {
	if !s.initialized || s.isShutDown {
		return nil
	}
	switch n.Method() {
	case protocol.MethodCancelRequest:
		return take(n, s.cancelRequest)
	case protocol.MethodInitialized:
		s.warnOfUnmatched()
	case protocol.MethodTextDocumentDidOpen:
		return take(n, func(params *protocol.DidOpenTextDocumentParams) {
			s.open(params.TextDocument, spellingIn(n.Params()))
		})
	case protocol.MethodTextDocumentDidChange:
		return take(n, s.change)
	case protocol.MethodTextDocumentDidClose:
		return take(n, s.close)
	case protocol.MethodTextDocumentDidSave, protocol.MethodWorkspaceDidChangeWatchedFiles:
		s.advance(s.state, nil)
	case protocol.MethodWorkspaceDidChangeConfiguration:
		return take(n, s.reconfigure)
	case protocol.MethodWorkspaceDidChangeWorkspaceFolders:
		return take(n, s.changeRoots)
	}
	return nil
}

func take[P any](n *jsonrpc2.Notification, act func(*P)) error {
	params, err := decode[P](n.Params())
	if err == nil {
		act(params)
	}
	return err
}
