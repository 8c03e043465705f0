package lsp

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.lsp.dev/uri"
)

const scratch = "untitled:Untitled-1"

func TestFindingsFollowTheTyping(t *testing.T) {
	for _, address := range []string{scratch, "file:///C:/Mis%20reglas/a%C3%B1o.clp", "file:///c%3A/rules/a.clp"} {
		c := initialized(t, object{})
		c.open(address, "\ufeff(abss 1)\r\n(progn \"ñ😀\" (prinout t 1))\r\n")
		assert.Equal(t, []string{"0:2-6 EXPRNPSR3", "1:14-21 EXPRNPSR3"}, c.findings(address))

		fixes := c.ask("codeAction", address, 0, 0, object{"range": span(1, 15, 15), "context": object{"diagnostics": []object{}}})
		assert.Contains(t, fixes, `"title":"Change prinout to printout"`)
		assert.Contains(t, fixes, `"`+address+`":[{"range":{"start":{"line":1,"character":14},"end":{"line":1,"character":21}},"newText":"printout"}]`)

		c.change(address, 2, object{"range": span(1, 18, 18), "text": "t"}, object{"range": span(0, 5, 6), "text": ""})
		assert.Empty(t, c.findings(address))
		c.change(address, 3, object{"text": "(abs)"})
		assert.Len(t, c.findings(address), 1)
		c.notify("textDocument/didClose", object{"textDocument": object{"uri": address}})
		assert.Empty(t, c.findings(address))
	}
}

func TestAnUnsavedEditShowsInOtherFiles(t *testing.T) {
	root := t.TempDir()
	types, rules := string(uri.File(filepath.Join(root, "types.clp"))), string(uri.File(filepath.Join(root, "rules.clp")))
	require.NoError(t, os.WriteFile(filepath.Join(root, "types.clp"), []byte("; a\xf1o\r\n(deftemplate pump (slot rate))"), 0o666))
	c := initialized(t, object{"rootUri": uri.File(root)})
	c.open(rules, "(deffacts é😀 (pump (rate 0)))")
	assert.Empty(t, c.findings(rules))
	assert.JSONEq(t, asJSON(t, []object{{"uri": types, "range": span(1, 24, 28)}}), c.ask("definition", rules, 0, 22))
	assert.JSONEq(t, asJSON(t, object{"changes": object{
		types: []object{{"range": span(1, 24, 28), "newText": "speed"}},
		rules: []object{{"range": span(0, 21, 25), "newText": "speed"}},
	}}), c.ask("rename", rules, 0, 22, object{"newName": "speed"}))

	assert.JSONEq(t, asJSON(t, object{"folder": uri.File(root).FsPath(), "files": []string{uri.URI(types).FsPath(), uri.URI(rules).FsPath()}}),
		string(c.call("fuzzyclips/program", object{"uri": rules}).Result))

	c.open(types, "(deftemplate pump (slot speed))")
	assert.Equal(t, []string{"0:21-25 TMPLTDEF1"}, c.findings(rules))
	c.notify("textDocument/didClose", object{"textDocument": object{"uri": types}})
	assert.Empty(t, c.findings(rules))
}

func TestAModelGetsItsErrors(t *testing.T) {
	model, err := os.ReadFile("../../../examples/irrigation/irrigation.fis")
	require.NoError(t, err)
	c, address := initialized(t, object{}), string(uri.File(filepath.Join(t.TempDir(), "a.fis")))
	c.open(address, string(model))
	assert.Empty(t, c.findings(address))
	assert.Equal(t, "null", c.ask("hover", address, 1, 1))
	c.change(address, 2, object{"text": strings.Replace(string(model), "Range=", "Rnage=", 1)})
	before, _, _ := strings.Cut(string(model), "Range=")
	line := strings.Count(before, "\n")
	assert.Equal(t, []string{fmt.Sprintf("%d:0-5 FUZZYMODEL1", line)}, c.findings(address))
}

func TestSettings(t *testing.T) {
	c := initialized(t, object{"rootUri": uri.File(t.TempDir()), "initializationOptions": object{"dialect": 6.4}})
	c.open(scratch, "(defrule r (initial-fact) =>)")
	assert.Len(t, c.findings(scratch), 1)
	configure := func(settings object) {
		c.notify("workspace/didChangeConfiguration", object{"settings": object{"fuzzyclips": settings}})
	}
	configure(object{"dialect": "6.31"})
	assert.Empty(t, c.findings(scratch))
	for want, settings := range map[string]object{
		"in the setting dialect": {"dialect": "7"}, "must be like": {"files": "a.clp"}, "not there: a.clp": {"files": []string{"a.clp"}},
	} {
		configure(settings)
		assert.Contains(t, string(c.await(func(m message) bool { return m.Method == "window/showMessage" }).Params), want)
	}
}

func TestFeatures(t *testing.T) {
	offsets := object{"signatureInformation": object{"parameterInformation": object{"labelOffsetSupport": true}}}
	c := initialized(t, object{"capabilities": object{"textDocument": object{"signatureHelp": offsets}}})
	c.open(scratch, "(deftemplate año (slot día))\r\n(defrule r\r\n\t(año (d))\r\n   => (sub-string 1 2 (assert (año)))\r\n\r\n)")
	assert.JSONEq(t, asJSON(t, object{"isIncomplete": true, "items": []object{
		{"label": "día", "kind": 5, "textEdit": object{"range": span(2, 7, 8), "newText": "día"}},
	}}), c.ask("completion", scratch, 2, 8))
	signature := c.ask("signatureHelp", scratch, 3, 20)
	assert.Contains(t, signature, `"parameters":[{"label":[12,17]},{"label":[18,21]},{"label":[22,26]}]`)
	assert.Contains(t, signature, `"activeParameter":1`)
	assert.Contains(t, c.ask("hover", scratch, 2, 3), "Matched by `r`")
	assert.Contains(t, c.ask("documentSymbol", scratch, 0, 0), `"name":"día"`)
	assert.JSONEq(t, asJSON(t, []object{
		{"range": span(0, 13, 16), "kind": 1}, {"range": span(2, 2, 5), "kind": 2}, {"range": span(3, 31, 34), "kind": 3},
	}), c.ask("documentHighlight", scratch, 2, 3))
	assert.JSONEq(t, asJSON(t, []object{{"uri": scratch, "range": span(3, 31, 34)}, {"uri": scratch, "range": span(2, 2, 5)}}),
		c.ask("references", scratch, 2, 3, object{"context": object{"includeDeclaration": false}}))
	assert.JSONEq(t, asJSON(t, []object{{"uri": scratch, "range": span(3, 31, 34)}}), c.ask("implementation", scratch, 2, 3))
	assert.JSONEq(t, asJSON(t, span(0, 13, 16)), c.ask("prepareRename", scratch, 0, 13))

	options := object{"options": object{"tabSize": 4, "insertSpaces": true}}
	assert.JSONEq(t, asJSON(t, []object{{"range": span(3, 0, 3), "newText": "\t"}}), c.ask("formatting", scratch, 0, 0, options))
	assert.JSONEq(t, "[]", c.ask("rangeFormatting", scratch, 0, 0, options, object{"range": span(2, 0, 5)}))
	assert.JSONEq(t, asJSON(t, []object{{"range": span(4, 0, 0), "newText": "\t"}}), c.ask("onTypeFormatting", scratch, 4, 0, options, object{"ch": "\n"}))
	c.change(scratch, 2, object{"text": "(a\n(b)"})
	refusal := c.call("textDocument/formatting", object{"textDocument": object{"uri": scratch}})
	assert.Contains(t, refusal.Error.Message, ":1:1: [PRNTUTIL2] this parenthesis is never closed")
}

func TestMalformedMessagesDoNotEndTheSession(t *testing.T) {
	c := connect(t, Options{})
	assert.Equal(t, -32002, c.call("textDocument/hover", object{}).Error.Code)
	require.Nil(t, c.call("initialize", object{}).Error)
	for _, garbage := range []string{
		framed("{not json"), framed(""), framed("[]"), framed("null"), framed(`{"id":"x"}`), framed(`{"jsonrpc":"2.0","id":99,"result":1}`),
		"no header\r\n\r\n", "Content-Length: many\r\n\r\n{}", "Content-Length: -1\r\n\r\n", "Content-Length: 99999999999\r\n\r\n",
		"Content-Length: 3\r\n\r\n{\"too\": \"long\"}",
		framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":7}}`),
		framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen"}`),
		framed(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///shut.clp"}}}`),
		framed(`{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":1234}}`),
	} {
		c.write(garbage)
		assert.Equal(t, "null", c.ask("hover", scratch, 0, 0), garbage)
	}
	assert.Equal(t, -32601, c.call("textDocument/unheardOf", object{}).Error.Code)
	assert.Equal(t, -32602, c.call("textDocument/hover", object{"position": "here"}).Error.Code)
	c.open(scratch, "(abs 1)")
	assert.Equal(t, "null", c.ask("hover", scratch, 1<<30, 1<<30))

	assert.Equal(t, "null", string(c.call("shutdown", nil).Result))
	assert.Equal(t, -32600, c.call("textDocument/hover", object{}).Error.Code)
	c.notify("exit", nil)
	assert.NoError(t, <-c.ended)
}

func TestExitNeedsAShutdown(t *testing.T) {
	c := initialized(t, object{})
	c.notify("exit", nil)
	assert.ErrorIs(t, <-c.ended, ErrNoShutdown)
}

func TestACheckThatTakesTooLongIsGivenUp(t *testing.T) {
	// This limit has passed before the work starts, however coarse the clock is.
	c := connect(t, Options{TimeLimit: -time.Second})
	require.Nil(t, c.call("initialize", object{}).Error)
	c.open(scratch, "(abs 1)")
	assert.Equal(t, []string{"0:0-0 FUZZYHALT1"}, c.findings(scratch))
	assert.Contains(t, c.call("textDocument/hover", object{"textDocument": object{"uri": scratch}}).Error.Message, "took longer")
}

func TestWorkThatHangsOrPanicsIsLeftBehind(t *testing.T) {
	var log strings.Builder
	s := &server{Options: Options{TimeLimit: time.Millisecond, Log: &log}, workers: make(chan struct{}, mostWorkers)}
	_, err := within(t.Context(), s, func(context.Context) (int, error) {
		<-t.Context().Done()
		return 0, nil
	})
	require.ErrorContains(t, err, "took longer")
	s.TimeLimit = ample
	_, err = within(t.Context(), s, func(context.Context) (int, error) { panic("a bug") })
	require.ErrorContains(t, err, "a bug")
	assert.Contains(t, log.String(), "server_test.go")
}

// With EVERY_PREFIX=1, as in .ci/editors, it takes every byte and not a sample.
func TestEveryPrefixOfTheExamplesGetsAnAnswer(t *testing.T) {
	stride := 193
	if os.Getenv("EVERY_PREFIX") != "" {
		stride = 1
	}
	methods := []string{"completion", "signatureHelp", "hover", "definition", "references", "documentSymbol", "onTypeFormatting"}
	prefixes := 0
	require.NoError(t, filepath.WalkDir("../../../examples", func(path string, _ fs.DirEntry, err error) error {
		if ext := filepath.Ext(path); ext != ".clp" && ext != ".fis" {
			return err
		}
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		path, err = filepath.Abs(path)
		c, address := initialized(t, object{}), string(uri.File(path))
		c.open(address, "")
		c.findings(address)
		for end := 1; end <= len(text); end += stride {
			c.change(address, end, object{"text": string(text[:end])})
			assert.NotContains(t, strings.Join(c.findings(address), ""), "FUZZYHALT1", "%s up to %d", path, end)
			c.ask(methods[prefixes%len(methods)], address, bytes.Count(text[:end], []byte("\n")), end)
			prefixes++
		}
		return err
	}))
	assert.Greater(t, prefixes, 100)
}
