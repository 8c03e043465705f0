package evidence

// settleAll brings every node up to date.
func (g *graph) settleAll() {
	for _, n := range g.stale {
		n.listed = false
		g.settle(n)
	}
	clear(g.stale)
	g.stale = g.stale[:0]
	g.fallen = false
}

// settle brings a node up to date, and first the stale nodes that it rests on.
//
// It finds the circles among those by Tarjan's algorithm for strongly connected
// components, without recursion, since a chain of conclusions may be very long.
// Only dirty pieces need be followed: once a node in a circle is stale, so are
// the others, and the pieces between them are dirty.
func (g *graph) settle(root *node) {
	if !root.stale {
		return
	}
	var s search
	s.enter(root)
	for len(s.path) > 0 {
		at := s.path[len(s.path)-1]
		if len(s.premises) > at.premisesBefore {
			s.follow(at.node, pop(&s.premises))
			continue
		}
		pop(&s.path)
		if len(s.path) > 0 {
			caller := s.path[len(s.path)-1].node
			caller.low = min(caller.low, at.node.low)
		}
		if at.node.low == at.node.order {
			g.compute(s.open[at.openBefore:])
			s.open = s.open[:at.openBefore]
		}
	}
}

// A search is the state of one call of settle.
type search struct {
	path []visit
	// premises stacks the nodes that those on the path have yet to visit.
	premises []*node
	// open stacks the nodes that have been entered and not computed.
	open    []*node
	entered int
}

// A visit is a node on the path, with the heights that the stacks had before it.
type visit struct {
	node                       *node
	premisesBefore, openBefore int
}

func (s *search) enter(n *node) {
	s.entered++
	n.order = s.entered
	n.low = s.entered
	s.path = append(s.path, visit{n, len(s.premises), len(s.open)})
	s.open = append(s.open, n)
	for _, p := range n.dirty {
		for t := range p.terms {
			if t.node.stale {
				s.premises = append(s.premises, t.node)
			}
		}
	}
}

func (s *search) follow(from, premise *node) {
	switch {
	case !premise.stale:
	case premise.order == 0:
		s.enter(premise)
	default:
		from.low = min(from.low, premise.order)
	}
}

// compute settles a node or a circle of them. Whatever else they rest on is up
// to date, so the premises that are still stale are the members themselves.
func (g *graph) compute(members []*node) {
	var inner []*piece
	for _, n := range members {
		model := g.modelOf(n)
		for _, p := range n.dirty {
			p.dirty = false
			if p.listen() {
				inner = append(inner, p)
				n.tally.set(model, p.index, 0)
			} else {
				n.tally.set(model, p.index, p.record(asItStands))
			}
		}
		n.dirty = n.dirty[:0]
		n.certainty = max(n.restored, n.tally.with(model))
	}
	if inner != nil {
		g.computeCircle(members, inner)
	}
	for _, n := range members {
		n.stale = false
		n.order = 0
		n.fact.Entity().Certainty = n.certainty
	}
}

// listen has a piece told when one of its premises goes stale, and reports whether one is stale now.
func (p *piece) listen() (inCircle bool) {
	for t := range p.terms {
		if !t.listening {
			t.listening = true
			t.node.listeners = append(t.node.listeners, t)
		}
		t.inCircle = t.node.stale
		inCircle = inCircle || t.inCircle
	}
	return inCircle
}
