package lsp

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// ample is a time limit that no machine reaches.
const ample = time.Hour

type object = map[string]any

// A message is any that the server sends.
type message struct {
	ID     *int
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

// A client is the editor's end of a session. It knows the protocol only as JSON.
type client struct {
	t        *testing.T
	in       io.WriteCloser
	messages chan message
	ended    chan error
	// notices holds those that came while it waited for something else.
	notices []message
	calls   int
	log     strings.Builder
}

func connect(t *testing.T, options Options) *client {
	t.Helper()
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{t: t, in: in, messages: make(chan message, 1<<16), ended: make(chan error, 1)}
	options.Log = &c.log
	options.TimeLimit = cmp.Or(options.TimeLimit, ample)
	done := make(chan struct{})
	go func() {
		c.ended <- Serve(context.Background(), serverIn, serverOut, options)
		serverOut.Close()
	}()
	go func() {
		defer close(done)
		defer close(c.messages)
		for frames := bufio.NewReader(out); ; {
			frame, err := readFrame(frames)
			if err != nil {
				return
			}
			var m message
			assert.NoError(t, json.Unmarshal(frame, &m), "%s", frame)
			c.messages <- m
		}
	}()
	t.Cleanup(func() {
		in.Close()
		<-done
		assert.NotContains(t, c.log.String(), "panic")
	})
	return c
}

func initialized(t *testing.T, params object) *client {
	t.Helper()
	c := connect(t, Options{})
	require.Nil(t, c.call("initialize", params).Error)
	c.notify("initialized", object{})
	return c
}

func (c *client) write(text string) {
	_, err := io.WriteString(c.in, text)
	require.NoError(c.t, err)
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) send(m object) {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	require.NoError(c.t, err)
	c.write(framed(string(body)))
}

func (c *client) notify(method string, params any) {
	c.send(object{"method": method, "params": params})
}

func (c *client) await(wanted func(message) bool) message {
	if i := slices.IndexFunc(c.notices, wanted); i >= 0 {
		m := c.notices[i]
		c.notices = slices.Delete(c.notices, i, i+1)
		return m
	}
	// There is no limit but that of go test, so a slow machine fails nothing.
	for m := range c.messages {
		if wanted(m) {
			return m
		}
		c.notices = append(c.notices, m)
	}
	require.FailNow(c.t, "the server has ended without an answer")
	return message{}
}

func (c *client) call(method string, params any) message {
	c.calls++
	c.send(object{"id": c.calls, "method": method, "params": params})
	return c.await(func(m message) bool { return m.ID != nil && *m.ID == c.calls })
}

// ask returns the result of a request about a position, which must not fail.
func (c *client) ask(method, address string, line, character int, more ...object) string {
	params := object{"textDocument": object{"uri": address}, "position": object{"line": line, "character": character}}
	for _, fields := range more {
		maps.Copy(params, fields)
	}
	m := c.call("textDocument/"+method, params)
	require.Nil(c.t, m.Error, method)
	return string(m.Result)
}

func (c *client) open(address, text string) {
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": address, "languageId": "clips", "version": 1, "text": text}})
}

func (c *client) change(address string, version int, changes ...object) {
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": address, "version": version}, "contentChanges": changes})
}

type position struct{ Line, Character int }

// findings waits for those of a document, and gives the range and the code of each.
func (c *client) findings(address string) (all []string) {
	var params struct {
		URI         string
		Diagnostics []struct {
			Range struct{ Start, End position }
			Code  string
		}
	}
	c.await(func(m message) bool {
		return m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &params) == nil && params.URI == address
	})
	for _, d := range params.Diagnostics {
		all = append(all, fmt.Sprintf("%d:%d-%d %s", d.Range.Start.Line, d.Range.Start.Character, d.Range.End.Character, d.Code))
	}
	return all
}

func span(line, start, end int) object {
	return object{"start": object{"line": line, "character": start}, "end": object{"line": line, "character": end}}
}

func asJSON(t *testing.T, v any) string {
	t.Helper()
	text, err := json.Marshal(v)
	require.NoError(t, err)
	return string(text)
}
