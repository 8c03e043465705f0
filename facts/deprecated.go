package facts

import (
	"fuzzyclips/internal/rete"
	"fuzzyclips/reader"
)

// This file holds what a release exported and the engine no longer needs.

// NewBase is [NewBaseFor] with the base's own fields as its listener.
//
// Deprecated: Pass a [Listener] to [NewBaseFor].
func NewBase(network *rete.Network, maxFacts *int) *Base {
	b := NewBaseFor(nil, network, maxFacts)
	b.listener = fieldListener{b}
	return b
}

type fieldListener struct{ base *Base }

func (l fieldListener) Trace(change Change, f *Fact) {
	if l.base.Trace != nil {
		l.base.Trace(change, f)
	}
}

func (l fieldListener) Record(result, met *Fact, factor float64) {
	if l.base.Record != nil {
		l.base.Record(result, met, factor)
	}
}

// Keep returns f.
//
// Deprecated: Every fact stays as it is after it has been retracted.
func (f *Fact) Keep() *Fact { return f }

// HasSpent returns false.
//
// Deprecated: The garbage collector frees retracted facts.
func (*Base) HasSpent() bool { return false }

// Recycle does nothing.
//
// Deprecated: The garbage collector frees retracted facts.
func (*Base) Recycle() {}

// ReadComment takes the comment off the front of body, if it has one.
//
// Deprecated: A template gets its Comment from its definition.
func (t *Template) ReadComment(body []reader.Node) []reader.Node {
	if len(body) == 0 || body[0].Kind != reader.String {
		return body
	}
	t.Comment = body[0].Text
	return body[1:]
}
