package lsp

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/project"
	"fuzzyclips/internal/diag"
)

func (s *server) initialize(encoded jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	params, err := decode[protocol.InitializeParams](encoded)
	if err != nil {
		return nil, err
	}
	next := *s.state
	next.Roots = nil
	folders, _ := params.WorkspaceFolders.Get()
	for _, folder := range folders {
		next.Roots = append(next.Roots, pathOf(folder.URI))
	}
	root := params.RootURI //nolint:staticcheck // Older editors give only this.
	if len(folders) == 0 && root != nil && root.IsFile() {
		next.Roots = []string{pathOf(*root)}
	}
	next.Settings = s.settingsIn(params.InitializationOptions, s.Settings)
	next.takesOffsets = takesOffsets(params.Capabilities.TextDocument)
	s.Settings = next.Settings
	s.state, s.initialized = &next, true
	return protocol.Marshal(&protocol.InitializeResult{
		Capabilities: capabilities(),
		ServerInfo:   protocol.ServerInfo{Name: name, Version: protocol.NewOptional(s.Version)},
	})
}

func takesOffsets(c *protocol.TextDocumentClientCapabilities) bool {
	if c == nil || c.SignatureHelp == nil || c.SignatureHelp.SignatureInformation == nil {
		return false
	}
	params := c.SignatureHelp.SignatureInformation.ParameterInformation
	return params != nil && params.LabelOffsetSupport != nil && *params.LabelOffsetSupport
}

// name is that of the server, and of its section of an editor's settings.
const name = "fuzzyclips"

// writtenSettings are those of an editor, which may stand in their section or by themselves.
type writtenSettings struct {
	Section *writtenSettings `json:"fuzzyclips"`
	Files   []string         `json:"files"`
	// Dialect may be written as a number.
	Dialect json.RawMessage `json:"dialect"`
}

// settingsIn returns the settings with those that the editor has given. It tells the user of a mistake.
func (s *server) settingsIn(encoded []byte, settings project.Settings) project.Settings {
	var written writtenSettings
	// Lua writes an empty table as a list.
	if text := strings.TrimSpace(string(encoded)); text == "" || text == "[]" {
		return settings
	}
	if err := json.Unmarshal(encoded, &written); err != nil {
		s.warn(`the settings must be like {"files": ["templates.clp", "rules.clp"], "dialect": "6.4"}`)
	}
	if written.Section != nil {
		written = *written.Section
	}
	if written.Files != nil {
		settings.Files = written.Files
	}
	if version := strings.Trim(string(written.Dialect), `"`); version != "" && version != "null" {
		dialect, err := clp.ParseDialect(version)
		if err != nil {
			s.warn(fmt.Sprintf("in the setting dialect, %v", err))
			return settings
		}
		settings.Dialect = dialect
	}
	return settings
}

func (s *server) reconfigure(params *protocol.DidChangeConfigurationParams) {
	next := *s.state
	next.Settings = s.settingsIn(params.Settings, s.Settings)
	isSame := slices.Equal(next.Files, s.state.Files)
	s.advance(&next, nil)
	if !isSame {
		s.warnOfUnmatched()
	}
}

func (s *server) changeRoots(params *protocol.DidChangeWorkspaceFoldersParams) {
	next := *s.state
	next.Roots = slices.Clone(next.Roots)
	for _, folder := range params.Event.Removed {
		next.Roots = slices.DeleteFunc(next.Roots, func(root string) bool { return root == pathOf(folder.URI) })
	}
	for _, folder := range params.Event.Added {
		next.Roots = append(next.Roots, pathOf(folder.URI))
	}
	s.advance(&next, nil)
}

func (s *server) warnOfUnmatched() {
	if missing := s.state.Unmatched(); len(missing) > 0 {
		s.warn("the setting files names what is not there: " + diag.List(missing))
	}
}

func (s *server) warn(message string) {
	params := &protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: name + ": " + message}
	notify(s.out, protocol.MethodWindowShowMessage, params)
}
