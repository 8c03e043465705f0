package rete

import (
	"hash/maphash"
	"slices"
)

// An End is one alternative of a rule in the network.
type End struct {
	node *node
	// logical is the node whose tokens give support, if the rule has any.
	logical *node
}

// A builder adds the nodes of one rule.
type builder struct {
	*Network
	added []*node
	trees []*Tree
}

// usualNodes is room for the nodes of most rules.
const usualNodes = 4

// Add builds the alternatives of a rule, sets their ends, and brings them up
// to date with the entities that exist. An error is from a test, and the rule stays.
func (n *Network) Add(alternatives []Alternative) error {
	n.CatchUp()
	b := builder{Network: n, added: make([]*node, 0, usualNodes), trees: make([]*Tree, 0, usualNodes)}
	for _, a := range alternatives {
		b.alternative(a)
	}
	n.busy = true
	for _, a := range alternatives {
		n.prime(a.End.node)
	}
	if n.Incremental {
		for _, replay := range slices.Backward(n.replayers) {
			replay(b.trees)
		}
	}
	for _, j := range b.added {
		j.isNew = false
	}
	for _, tree := range b.trees {
		tree.fresh = slices.Delete(tree.fresh, 0, len(tree.fresh))
	}
	return n.finish()
}

func (b *builder) alternative(a Alternative) {
	e := a.End
	var last *node
	for i := range a.Elements {
		supports := i > 0 && i == a.Logical
		last = b.join(last, &a.Elements[i], supports)
		if supports {
			e.logical = last
		}
	}
	e.node = b.add(&node{kind: end, parent: last, rule: a.Rule}, nil)
	if a.Logical == len(a.Elements) {
		e.logical = e.node
	}
	if e.logical != nil {
		e.logical.logical++
	}
}

// join returns the node of an element, which is new unless one can be shared.
func (b *builder) join(parent *node, e *Element, supports bool) *node {
	id := identity{parent: parent, kind: e.Kind, form: e.Check.Form}
	if e.After.Form != "" {
		id.form += ";" + e.After.Form
	}
	switch {
	case e.Pattern != nil:
		tree := e.Pattern.Tree
		id.right = b.shared.memoryFor(e.Pattern)
		if len(tree.fresh) > 0 && !slices.Contains(b.trees, tree) {
			b.trees = append(b.trees, tree)
		}
	case e.Kind != Test:
		id.chain = parent
		for i := range e.Group {
			id.chain = b.join(id.chain, &e.Group[i], false)
		}
	}
	if parent != nil || id.chain == nil || e.Group[0].Kind != Test {
		if shared := b.shared.findJoin(id, supports); shared != nil {
			return shared
		}
	}
	j := &node{kind: e.Kind, parent: parent, right: id.right, holds: e.Check.Holds, after: e.After.Holds, form: id.form}
	if e.Hashes != nil && !b.host.Plain {
		j.equalities = &equalities{Hashes: e.Hashes, network: b.Network}
	}
	if id.chain != nil {
		j.right = &alphaMemory{key: make([]Field, len(e.Key))}
		for i := range j.right.key {
			j.right.key[i].slot = int32(i)
		}
		j.group = b.add(&node{kind: groupInput, parent: id.chain, group: j}, e)
	}
	if j.right != nil {
		j.right.readers.add(j)
	}
	b.shared.joins.Add(b.shared.hashOf(id), j)
	return b.add(j, e)
}

// An identity is equal for joins that rules can share.
type identity struct {
	parent *node
	// The right input is a pattern's memory, or the last join of a group.
	right *alphaMemory
	chain *node
	kind  Kind
	form  string
}

func (j *node) identity() identity {
	if j.group != nil {
		return identity{j.parent, nil, j.group.parent, j.kind, j.form}
	}
	return identity{j.parent, j.right, nil, j.kind, j.form}
}

func (s *shared) hashOf(id identity) uint64 { return maphash.Comparable(s.seed, id) }

// findJoin returns the newest join with that identity that can be shared, or nil.
func (s *shared) findJoin(id identity, supports bool) (newest *node) {
	for j := range s.joins.With(s.hashOf(id)) {
		// Tokens that a join holds already cannot start to give support.
		usable := !supports || j.logical > 0 || j.tokens.count == 0
		if usable && j.identity() == id && (newest == nil || j.order > newest.order) {
			newest = j
		}
	}
	return newest
}

// add completes a new node and links it to its parent.
func (b *builder) add(j *node, e *Element) *node {
	b.nodes++
	j.isNew = true
	j.order = b.nodes
	j.successors = j.room[:0]
	b.added = append(b.added, j)
	if j.parent == nil {
		if openers := b.openersLike(j); openers != nil {
			*openers = append(*openers, j)
		}
		return j
	}
	j.entries = j.parent.entries + 1
	if j.group != nil && j.kind != groupInput {
		// A group's join comes second, normally just behind the group's first join.
		first := j.parent.successors[len(j.parent.successors)-1]
		j.order, first.order = first.order, j.order
	}
	j.parent.successors = with(j.parent.successors, j)
	if e != nil {
		j.compare(e)
	}
	return j
}

func (j *node) compare(e *Element) {
	j.comparisons = make([]comparison, 0, len(e.Key)+len(e.Comparisons))
	for i, position := range e.Key {
		c := comparison{earlier: position.In(int(j.entries)), equal: true}
		if j.right != nil {
			c.field = j.right.key[i]
		}
		j.comparisons = append(j.comparisons, c)
	}
	if j.kind != groupInput {
		j.keyLength = int32(len(e.Key))
	}
	for _, c := range e.Comparisons {
		j.comparisons = append(j.comparisons, comparison{
			field: c.Field, earlier: c.Earlier.In(int(j.entries)), equal: c.Equal, order: c.Order, general: c.Call,
		})
	}
}
