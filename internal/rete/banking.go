package rete

import (
	"slices"

	"fuzzyclips/agenda"
)

// This file chooses the rules of a [bank], and works out the order of its seats.

// A level is a part of the agenda in which activations are ordered by age alone.
type level struct {
	queue    *agenda.Queue
	salience int
}

func levelOf(r *agenda.Rule) level { return level{r.Queue, r.Salience} }

// FormBank makes a bank of as many of the alternatives as can be in one. They
// must match only trees that are meant to hold one entity at a time. Nothing
// happens while one of them is activated.
func (n *Network) FormBank(ends []*End) {
	if n.bank != nil || !n.AtRest() || !n.postponed.isEmpty() {
		return
	}
	var chosen []*node
	for _, e := range ends {
		if t := e.node.onlyToken(); t != nil && t.outcome.activation.Pending() {
			return
		}
		if n.host.Agenda.CanReserve(e.node.rule) && e.node.isPlain() {
			chosen = append(chosen, e.node)
		}
	}
	for count := -1; count != len(chosen); {
		count, chosen = len(chosen), withoutRivals(chosen)
	}
	if len(chosen) == 0 {
		return
	}
	n.bank = new(bank)
	for _, last := range chosen {
		for j := last; j != nil && !j.muted; j = j.parent {
			n.mute(j)
		}
	}
	for _, tree := range treesOf(chosen) {
		tree.inlet = newInlet(tree)
		n.bank.inlets = append(n.bank.inlets, tree.inlet)
	}
}

func (n *Network) mute(j *node) {
	j.muted, n.bank.muted = true, append(n.bank.muted, j)
	if j.parent == nil {
		j.right.readers.sleep(j)
	} else if t := j.onlyToken(); t != nil {
		n.delete(t)
	}
}

// isPlain reports whether the rule that ends at j asks for nothing but a match in each of some memories.
func (j *node) isPlain() bool {
	for p := j.parent; p != nil; j, p = p, p.parent {
		if p.kind != Positive || p.holds != nil || len(p.comparisons) > 0 || p.right.step.parent != &p.right.tree.top || j.logical > 0 {
			return false
		}
	}
	return true
}

// withoutRivals leaves out the levels at which some other rule would have to be
// put in order with the bank's: one that their trees can activate at the same
// level, or one that shares a memory with them.
func withoutRivals(ends []*node) []*node {
	isChosen, contested := make(map[*node]bool), make(map[level]bool)
	for _, j := range ends {
		isChosen[j] = true
	}
	contest := func(reached []*node) {
		if slices.ContainsFunc(reached, func(j *node) bool { return !isChosen[j] }) {
			for _, j := range reached {
				contested[levelOf(j.rule)] = contested[levelOf(j.rule)] || isChosen[j]
			}
		}
	}
	for _, tree := range treesOf(ends) {
		if tree.holdsSeveral() {
			return nil
		}
		byLevel := make(map[level][]*node)
		for _, mem := range tree.memoriesOf(0) {
			reached := mem.ends()
			contest(reached)
			for _, j := range reached {
				if j.rule.Update != nil {
					return nil // It could have any salience.
				}
				byLevel[levelOf(j.rule)] = append(byLevel[levelOf(j.rule)], j)
			}
		}
		for _, reached := range byLevel {
			contest(reached)
		}
	}
	return slices.DeleteFunc(ends, func(j *node) bool { return contested[levelOf(j.rule)] })
}

// ends returns those of the rules that read the memory.
func (mem *memory) ends() (ends []*node) {
	seen := make(map[*node]bool)
	var visit func(j *node)
	visit = func(j *node) {
		if j == nil || seen[j] {
			return
		}
		switch seen[j] = true; j.kind {
		case end:
			ends = append(ends, j)
		case groupInput:
			visit(j.group)
		}
		for _, next := range j.successors {
			visit(next)
		}
	}
	for _, j := range mem.readers.joins {
		visit(j)
	}
	return ends
}

func (t *Tree) holdsSeveral() bool {
	var only *Entity
	for _, mem := range t.memoriesOf(0) {
		for _, m := range mem.listMatches() {
			if only != nil && m.entity != only {
				return true
			}
			only = m.entity
		}
	}
	return false
}

// treesOf returns the trees that some plain rules match, each once.
func treesOf(ends []*node) (trees []*Tree) {
	seen := make(map[*Tree]bool)
	for _, last := range ends {
		for j := last.parent; j != nil; j = j.parent {
			if tree := j.right.tree; !seen[tree] {
				trees, seen[tree] = append(trees, tree), true
			}
		}
	}
	return trees
}

// A rehearsal follows an entity that matches every pattern of a tree, while no
// memory of another tree is empty. Any other entity's tokens come in the same
// order, with some left out.
type rehearsal struct {
	*inlet
	// fed holds the tree's memories that have their match, and reached the nodes that have a token with one.
	fed     map[*memory]bool
	reached map[*node]bool
	byLevel map[level]*lot
}

func newInlet(tree *Tree) *inlet {
	r := rehearsal{&inlet{tree: tree}, make(map[*memory]bool), make(map[*node]bool), make(map[level]*lot)}
	for _, st := range slices.Backward(tree.top.children) {
		if mem := st.memory; mem != nil && slices.ContainsFunc(mem.readers.joins, (*node).isMuted) {
			r.feed(mem)
		}
	}
	// The activation that is made last fires first.
	for _, l := range r.lots {
		slices.Reverse(l.rows)
		for _, row := range l.rows {
			slices.Reverse(row.ends)
		}
	}
	return r.inlet
}

// isMuted takes the nil that stands for a reader that has gone.
func (j *node) isMuted() bool { return j != nil && j.muted }

func (r *rehearsal) feed(mem *memory) {
	r.memories, r.fed[mem] = append(r.memories, mem), true
	for _, j := range slices.Backward(mem.readers.joins) {
		if j.isMuted() && (r.reached[j] || !slices.ContainsFunc(j.inputs(), r.owns)) {
			r.emit(j, mem)
		}
	}
}

func (r *rehearsal) owns(mem *memory) bool { return mem.tree == r.tree }

func (r *rehearsal) emit(from *node, cause *memory) {
	for _, j := range slices.Backward(from.successors) {
		r.reached[j] = true
		r.seat(j, cause)
		if j.kind != end && (!r.owns(j.right) || r.fed[j.right]) {
			r.emit(j, cause)
		}
	}
}

func (r *rehearsal) seat(j *node, cause *memory) {
	s := &Seat{Rule: j.rule, inputs: j.inputs(), node: j}
	if r.seats = append(r.seats, s); j.kind != end {
		return
	}
	l := r.byLevel[levelOf(j.rule)]
	if l == nil {
		l = new(lot)
		l.level, l.place.Rule = agenda.Rule{Queue: j.rule.Queue, Salience: j.rule.Salience, Definition: l}, &l.level
		r.lots, r.byLevel[levelOf(j.rule)] = append(r.lots, l), l
	}
	if len(l.rows) == 0 || l.rows[len(l.rows)-1].memory != cause {
		l.rows = append(l.rows, row{memory: cause})
	}
	last, other := &l.rows[len(l.rows)-1], s.inputs[max(slices.IndexFunc(s.inputs, func(mem *memory) bool { return mem != cause }), 0)]
	s.lot, last.ends = l, append(last.ends, rowEnd{other, s})
}

// inputs returns the memories of the joins before j.
func (j *node) inputs() []*memory {
	inputs := make([]*memory, j.entries)
	for p := j.parent; p != nil; p = p.parent {
		inputs[p.entries] = p.right
	}
	return inputs
}
