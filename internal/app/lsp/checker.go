package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A checker publishes the findings of the open documents, one at a time. Any change
// may show in any of them, so each change has them all checked again.
type checker struct {
	server *server
	wake   chan struct{}

	mutex sync.Mutex
	state *state
	// waiting holds the keys of the documents to check, the next one first.
	waiting []string
	// interrupt stops the check in hand, and idle is closed when none is left.
	interrupt context.CancelFunc
	idle      chan struct{}
	published map[string]publication
}

// A publication is what the editor was last told of a document.
type publication struct {
	of       *document
	findings string
}

func startChecker(ctx context.Context, s *server) *checker {
	c := &checker{server: s, wake: make(chan struct{}, 1), interrupt: func() {}, published: make(map[string]publication)}
	go func() {
		for {
			select {
			case <-c.wake:
				for c.checkNext(ctx) {
				}
			case <-ctx.Done():
				return
			}
		}
	}()
	return c
}

// update starts afresh with another state.
func (c *checker) update(st *state, changed *document) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.interrupt()
	c.state = st
	maps.DeleteFunc(c.published, func(key string, _ publication) bool { return st.documents[key] == nil })
	// Those that have changed since the editor last heard of them come first.
	rank := func(key string) int {
		switch d := st.documents[key]; {
		case d == changed:
			return 0
		case d != c.published[key].of:
			return 1
		}
		return 2
	}
	c.waiting = slices.SortedFunc(maps.Keys(st.documents), func(a, b string) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a, b))
	})
	if c.idle == nil {
		c.idle = make(chan struct{})
	}
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// checkNext reports whether there was a document to check.
func (c *checker) checkNext(ctx context.Context) bool {
	checking, interrupt := context.WithCancel(ctx)
	defer interrupt()
	st, key, found := c.next(interrupt)
	if !found {
		return false
	}
	d := st.documents[key]
	findings, err := within(checking, c.server, func(ctx context.Context) ([]*diag.Diagnostic, error) {
		return st.Findings(ctx, d.file)
	})
	if err != nil {
		reason := diag.From(err).Message
		findings = append(findings, diag.Warn(reader.Pos{}, diag.InterruptID, "this file could not be checked: %s", reason))
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if checking.Err() == nil {
		c.publish(key, d, findings)
	}
	return ctx.Err() == nil
}

func (c *checker) next(interrupt context.CancelFunc) (st *state, key string, found bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.waiting) == 0 {
		if c.idle != nil {
			close(c.idle)
			c.idle = nil
		}
		return nil, "", false
	}
	key, c.waiting = c.waiting[0], c.waiting[1:]
	c.interrupt = interrupt
	return c.state, key, true
}

// publish says nothing if the editor knows it all.
func (c *checker) publish(key string, d *document, findings []*diag.Diagnostic) {
	params := &protocol.PublishDiagnosticsParams{
		URI: d.address, Version: protocol.NewOptional(d.version), Diagnostics: []protocol.Diagnostic{},
	}
	var summary strings.Builder
	for _, finding := range findings {
		params.Diagnostics = append(params.Diagnostics, diagnosticOf(finding))
		summary.WriteString(finding.Error() + finding.Hint)
	}
	if latest := (publication{d, summary.String()}); c.published[key] != latest {
		c.published[key] = latest
		notify(c.server.out, protocol.MethodTextDocumentPublishDiagnostics, params)
	}
}

// finish waits a little for the checks that are due, and drops the rest.
func (c *checker) finish() {
	const grace = 2 * time.Second
	c.mutex.Lock()
	idle := c.idle
	c.mutex.Unlock()
	if idle == nil {
		return
	}
	select {
	case <-idle:
	case <-time.After(grace):
		c.update(new(state), nil)
	}
}

func diagnosticOf(d *diag.Diagnostic) protocol.Diagnostic {
	message, severity := d.Message, protocol.DiagnosticSeverityError
	if d.Hint != "" {
		message += "\nhint: " + d.Hint
	}
	if d.Warning {
		severity = protocol.DiagnosticSeverityWarning
	}
	return protocol.Diagnostic{
		Range: rangeOf(firstLineOf(d.Pos)), Severity: severity,
		Code: protocol.String(d.ID), Source: protocol.NewOptional(name), Message: protocol.String(message),
	}
}
