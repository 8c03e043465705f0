package rete

// A pool hands out tokens and matches from blocks and takes them back, since
// most live only briefly and the collector would otherwise dominate a run.
type pool struct {
	// live counts what has been handed out.
	live int
	// The free lists, linked through the next of a node or a memory. Each of the ends has an outcome.
	tokens, ends *Token
	matches      *match
}

// blockSize grows with the network, so that a small one stays small.
func (p *pool) blockSize() int { return min(8+p.live/4, 1024) }

func (p *pool) newToken() *Token {
	if p.tokens == nil {
		p.tokens = tokenBlock(p.blockSize())
	}
	t := p.tokens
	p.tokens = t.ofNode.next
	p.live++
	return t
}

func tokenBlock(size int) *Token {
	block := make([]Token, size)
	for i := range len(block) - 1 {
		block[i].ofNode.next = &block[i+1]
	}
	return &block[0]
}

func (p *pool) newEnd() *Token {
	if p.ends == nil {
		p.ends = endBlock(p.blockSize())
	}
	t := p.ends
	p.ends = t.ofNode.next
	p.live++
	return t
}

func endBlock(size int) *Token {
	block := make([]struct {
		token   Token
		outcome outcome
	}, size)
	for i := range block {
		t, o := &block[i].token, &block[i].outcome
		t.outcome, o.activation.Basis = o, t
		if i > 0 {
			block[i-1].token.ofNode.next = t
		}
	}
	return &block[0].token
}

// freeToken takes back a token that has no children and no blocker. Its other
// links are all set again before they are read.
func (p *pool) freeToken(t *Token) {
	p.live--
	if t.outcome != nil {
		t.ofNode.next, p.ends = p.ends, t
	} else {
		t.ofNode.next, p.tokens = p.tokens, t
	}
}

func (p *pool) newMatch() *match {
	if p.matches == nil {
		p.matches = matchBlock(p.blockSize())
	}
	m := p.matches
	p.matches = m.next
	p.live++
	return m
}

func matchBlock(size int) *match {
	block := make([]match, size)
	for i := range len(block) - 1 {
		block[i].next = &block[i+1]
	}
	return &block[0]
}

func (p *pool) freeMatch(m *match) {
	p.live--
	if r := m.rare; r != nil {
		clear(r.key)
		*r = rare{marks: r.marks[:0], key: r.key[:0]}
	}
	*m = match{next: p.matches, rare: m.rare}
	p.matches = m
}

// Trim gives up the memory that the network keeps for later use. No change may
// be spreading.
func (n *Network) Trim() {
	p := &n.pool
	// One token in use keeps its whole block, so the rest must point nowhere.
	for _, t := range []*Token{p.tokens, p.ends} {
		for t != nil {
			next := t.ofNode.next
			*t, t = Token{}, next
		}
	}
	for m := p.matches; m != nil; {
		next := m.next
		*m, m = match{}, next
	}
	p.tokens = nil
	p.ends = nil
	p.matches = nil
	n.support.free, n.indexes = nil, nil
}
