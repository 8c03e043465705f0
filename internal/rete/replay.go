package rete

import (
	"slices"

	"fuzzyclips/internal/value"
)

// OnNewRule registers a function that is called for each new rule with the
// trees that have gained memories. It must pass the existing entities of those
// to [Network.Replay] or [Network.ReplayAll]. Functions registered later are called first.
func (n *Network) OnNewRule(replay func([]*Tree)) { n.replayers = append(n.replayers, replay) }

// Replay offers an existing entity to patterns from [Tree.SelectNew]. The slots
// are copied if they are needed.
func (n *Network) Replay(patterns *Selection, e *Entity, slots []value.Value) {
	n.walkTree(visit{selection: patterns, entity: e, slots: slots, borrowed: true})
}

// A Numbered is an entity with its place in the order of a replay.
type Numbered struct {
	Number int64
	*Entity
}

// ReplayAll offers existing entities to the new patterns of their trees, by
// rising number. It is for those whose slots are their fields. The function
// lists the entities of a tree in that order.
func (n *Network) ReplayAll(trees []*Tree, entitiesOf func(*Tree) []Numbered) {
	var queues []replayQueue
	for _, tree := range trees {
		c := n.indexes[tree]
		if c == nil || n.host.Plain {
			c = &entityIndex{all: entitiesOf(tree)}
			if n.indexes == nil {
				n.indexes = make(map[*Tree]*entityIndex)
			}
			n.indexes[tree] = c
		}
		queues = c.appendQueues(queues, tree)
	}
	for len(queues) > 0 {
		oldest := &queues[0]
		for i := range queues {
			if queues[i].entities[0].Number < oldest.entities[0].Number {
				oldest = &queues[i]
			}
		}
		e := oldest.entities[0]
		n.walkTree(visit{selection: oldest.patterns, entity: e.Entity, slots: e.Fields()})
		for i := len(queues) - 1; i >= 0; i-- {
			if q := &queues[i]; q.entities[0] == e {
				q.entities = q.entities[1:]
				if len(q.entities) == 0 {
					queues = slices.Delete(queues, i, i+1)
				}
			}
		}
	}
}

// A replayQueue holds entities that may match some new patterns, oldest first.
type replayQueue struct {
	patterns *Selection
	entities []Numbered
}

// An entityIndex lists the entities of a tree, until one is asserted or retracted.
// When a file of rules is loaded after the facts, it lets each rule look only at
// the facts that have its constants. Otherwise that would take rules times facts.
type entityIndex struct {
	all    []Numbered
	fields map[Field]*fieldIndex
}

// A fieldIndex groups entities by the hash of one field.
type fieldIndex struct {
	// asked counts the rules that could have used it.
	asked  int
	groups map[uint64][]Numbered
}

// Grouping costs as much as this many walks, so it waits for as many rules.
const rulesWorthAnIndex = 3

func (c *entityIndex) appendQueues(queues []replayQueue, tree *Tree) []replayQueue {
	if len(c.all) == 0 {
		return queues
	}
	patterns := tree.SelectNew(0)
	start := len(queues)
	for _, m := range tree.fresh {
		switch entities := c.candidates(m.branch); len(entities) {
		case 0:
		case len(c.all):
			return append(queues[:start], replayQueue{patterns, c.all})
		default:
			queues = append(queues, replayQueue{patterns, entities})
		}
	}
	return queues
}

// candidates returns the entities that may get as far as a branch or a check
// before it. A check may print or fail, and so none can be skipped.
func (c *entityIndex) candidates(last *branch) []Numbered {
	fewest := c.all
	for b := last; b.step != nil; b = b.step.parent {
		if b.step.holds != nil {
			fewest = c.all
		}
		if b.step.role != selector {
			continue
		}
		if groups := c.groupsBy(b.step.field); groups != nil && len(groups[b.constant.Hash()]) < len(fewest) {
			fewest = groups[b.constant.Hash()]
		}
	}
	return fewest
}

// groupsBy returns the index of a field, or nil if it is not yet worth making.
func (c *entityIndex) groupsBy(field Field) map[uint64][]Numbered {
	if field.mode != wholeSlot {
		return nil
	}
	t := c.fields[field]
	if t == nil {
		t = new(fieldIndex)
		if c.fields == nil {
			c.fields = make(map[Field]*fieldIndex)
		}
		c.fields[field] = t
	}
	t.asked++
	if t.asked == rulesWorthAnIndex {
		t.groups = make(map[uint64][]Numbered)
		for _, e := range c.all {
			if values := e.Fields(); int(field.slot) < len(values) {
				hash := values[field.slot].Hash()
				t.groups[hash] = append(t.groups[hash], e)
			}
		}
	}
	return t.groups
}
