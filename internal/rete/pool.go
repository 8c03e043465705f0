package rete

import "fuzzyclips/agenda"

// A pool hands out tokens and matches from blocks and takes them back, since
// most live only briefly and the collector would otherwise dominate a run.
type pool struct {
	// live counts what has been handed out.
	live int
	// The free lists, linked through next. Each of the ends has an activation.
	tokens, ends *Token
	matches      *match
}

// blockSize grows with the network, so that a small one stays small.
func (p *pool) blockSize() int { return min(8+p.live/4, 512) }

func (p *pool) newToken() *Token {
	if p.tokens == nil {
		p.refillTokens()
	}
	t := p.tokens
	p.tokens = t.next
	p.live++
	return t
}

func (p *pool) refillTokens() {
	block := make([]Token, p.blockSize())
	for i := len(block) - 1; i >= 0; i-- {
		block[i].next, p.tokens = p.tokens, &block[i]
	}
}

func (p *pool) newEnd() *Token {
	if p.ends == nil {
		p.refillEnds()
	}
	t := p.ends
	p.ends = t.next
	p.live++
	return t
}

func (p *pool) refillEnds() {
	block := make([]struct {
		token      Token
		activation agenda.Activation
	}, p.blockSize())
	for i := len(block) - 1; i >= 0; i-- {
		t, a := &block[i].token, &block[i].activation
		t.activation, a.Basis = a, t
		t.next, p.ends = p.ends, t
	}
}

// freeToken takes back a token that has no children and no blocker. Its other
// links are all set again before they are read, except for these.
func (p *pool) freeToken(t *Token) {
	p.live--
	t.prevSibling, t.prevOfMatch, t.nextOfMatch = nil, nil, nil
	if t.activation != nil {
		t.next, p.ends = p.ends, t
	} else {
		t.next, p.tokens = p.tokens, t
	}
}

func (p *pool) newMatch() *match {
	if p.matches == nil {
		block := make([]match, p.blockSize())
		for i := len(block) - 1; i >= 0; i-- {
			block[i].next, p.matches = p.matches, &block[i]
		}
	}
	m := p.matches
	p.matches = m.next
	p.live++
	return m
}

func (p *pool) freeMatch(m *match) {
	p.live--
	*m = match{next: p.matches}
	p.matches = m
}
