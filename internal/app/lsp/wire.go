package lsp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// The connection of package jsonrpc2 ends at the first malformed message, so the
// frames are read here. It still reads and writes what is inside them.

// largestFrame is far beyond any program. A larger length is taken for a mistake.
const largestFrame = 256 << 20

// requestFailed is the protocol's code for a request that is sound, but cannot be met.
const requestFailed jsonrpc2.Code = -32803

// readFrame returns the body of the next message. It passes over whatever stands
// before a length, so it finds its way again after a frame whose length was wrong.
func readFrame(in *bufio.Reader) ([]byte, error) {
	const field = "content-length:"
	length := int64(-1)
	for {
		line, err := in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if at := strings.LastIndex(line, field); at >= 0 {
			length, err = strconv.ParseInt(strings.TrimSpace(line[at+len(field):]), 10, 64)
			if err != nil || length > largestFrame {
				length = -1
			}
		}
		if line == "" && length >= 0 {
			var body bytes.Buffer
			_, err := io.CopyN(&body, in, length)
			return body.Bytes(), err
		}
	}
}

// A sender writes messages, for any goroutine.
type sender struct {
	mutex sync.Mutex
	out   io.Writer
}

func (s *sender) send(body []byte) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	// If the editor has gone, the end of the input tells.
	_, _ = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (s *sender) reply(id jsonrpc2.ID, result jsonrpc2.RawMessage, err error) {
	if _, hasCode := errors.AsType[*jsonrpc2.Error](err); err != nil && !hasCode {
		err = jsonrpc2.NewError(requestFailed, err.Error())
	}
	if result == nil {
		result = jsonrpc2.RawMessage("null")
	}
	s.send(jsonrpc2.AppendResponse(nil, id, result, err))
}

func notify[P any](s *sender, method string, params *P) {
	// The types of the protocol can all be written.
	if encoded, err := protocol.Marshal(params); err == nil {
		s.send(jsonrpc2.AppendNotification(nil, method, encoded))
	}
}

func decode[P any](encoded jsonrpc2.RawMessage) (*P, error) {
	params := new(P)
	if err := protocol.Unmarshal(encoded, params); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the parameters are malformed: %v", err)
	}
	return params, nil
}

// A handler answers one kind of request.
type handler func(*state, context.Context, jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error)

// handle returns the handler that calls a typed one.
func handle[P, R any](answer func(*state, context.Context, *P) (R, error)) handler {
	return func(st *state, ctx context.Context, encoded jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
		params, err := decode[P](encoded)
		if err != nil {
			return nil, err
		}
		result, err := answer(st, ctx, params)
		if err != nil {
			return nil, err
		}
		return protocol.Marshal(result)
	}
}
