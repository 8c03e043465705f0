// Package pattern owns the object patterns of rules, and feeds the changes of
// instances to the match network, at once or after a delay.
package pattern

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/value"
)

// The network sees an instance as a row of values. After these two columns
// there is one for each name of a slot that a pattern has mentioned. Only the
// first few names have a fixed place, or else every row would be as long as the
// list of all the slots of all the classes. The others are tagged.
const (
	classColumn = iota
	nameColumn
	firstSlotColumn

	fixedSlots = 8
)

// A Matcher keeps the network in step with the instances. It is their store's observer.
type Matcher struct {
	conditions *condition.Parser
	network    *rete.Network
	instances  *instance.Store
	tree       rete.Tree

	columns map[string]int
	// layouts is indexed by the ID of the class. It is nil for a class that no
	// pattern has been about.
	layouts []*layout

	delays  int
	pending queue
	// row is the room for the row in hand, which the network copies if it matches.
	row []value.Value
}

// A layout says how the instances of one class become rows.
type layout struct {
	className value.Value
	// columns holds the column of each slot, or 0 if no pattern has mentioned it.
	columns []int
	// width is the number of fixed columns.
	width int
	// concerned holds the patterns that a change reaches, by the columns that changed.
	// A new instance and a change to one fixed column, which are the usual, have a place in few.
	concerned map[string]*rete.Selection
	few       [firstSlotColumn + fixedSlots]*rete.Selection
}

// Install adds object patterns to the conditions of rules.
func Install(conditions *condition.Parser, instances *instance.Store) *Matcher {
	m := &Matcher{conditions: conditions, network: conditions.Network, instances: instances, tree: rete.Tree{Mixed: true}}
	conditions.Objects, instances.Observer = m.parse, m
	m.network.OnNewRule(m.replay)
	return m
}

// Clear forgets the classes and the pending changes. The rules must have gone.
func (m *Matcher) Clear() {
	m.columns = nil
	m.layouts = nil
	m.pending = queue{}
	m.row = nil
}

func (m *Matcher) layoutOf(c *class.Class) *layout {
	if c.ID < len(m.layouts) {
		return m.layouts[c.ID]
	}
	return nil
}

// expose makes the slots, which the class has, part of its rows.
func (m *Matcher) expose(c *class.Class, slots []string) {
	if missing := c.ID + 1 - len(m.layouts); missing > 0 {
		m.layouts = append(m.layouts, make([]*layout, missing)...)
	}
	if m.layouts[c.ID] == nil {
		m.layouts[c.ID] = &layout{
			className: m.conditions.Machine.Symbols.Symbol(c.Name),
			columns:   make([]int, len(c.Slots)),
			width:     firstSlotColumn,
			concerned: make(map[string]*rete.Selection),
		}
	}
	l := m.layouts[c.ID]
	for _, slot := range slots {
		column := m.column(slot)
		l.columns[c.SlotIndex(slot)] = column
		l.width = max(l.width, column+1)
	}
}

func (m *Matcher) column(slot string) int {
	if m.columns == nil {
		m.columns = make(map[string]int)
	}
	if _, known := m.columns[slot]; !known {
		if n := len(m.columns); n < fixedSlots {
			m.columns[slot] = firstSlotColumn + n
		} else {
			m.columns[slot] = rete.Tagged(n)
		}
	}
	return m.columns[slot]
}

// rowOf returns the values of an instance as they are now, until the next call.
func (m *Matcher) rowOf(i *instance.Instance, l *layout) []value.Value {
	row := slices.Grow(m.row[:0], l.width)[:l.width]
	clear(row)
	row[classColumn] = l.className
	row[nameColumn] = i.Name()
	for index, column := range l.columns {
		if column > 0 {
			row[column] = i.Slot(index)
		} else if column < 0 {
			row = append(row, value.Int(column), i.Slot(index))
		}
	}
	m.row = row
	return row
}

// Created implements [instance.Observer].
func (m *Matcher) Created(i *instance.Instance) error {
	m.pending.created(i)
	return m.flush()
}

// Changed implements [instance.Observer].
func (m *Matcher) Changed(i *instance.Instance, slot int) error {
	column := 0
	if l := m.layoutOf(i.Class()); l != nil {
		column = l.columns[slot]
	}
	if column == 0 && m.delays == 0 && m.pending.isEmpty() && m.network.AtRest() && !m.conditions.Machine.Plain {
		// No pattern mentions the slot, so the instance only becomes more recent.
		i.Entity().Stamp = m.network.NextStamp()
		return nil
	}
	m.pending.changed(i, column)
	return m.flush()
}

// Deleted implements [instance.Observer].
func (m *Matcher) Deleted(i *instance.Instance) error {
	m.pending.deleted(i)
	return m.flush()
}

// Delay holds changes back until the matching call of [Matcher.Resume].
func (m *Matcher) Delay() { m.delays++ }

// Resume ends a delay, and after the outermost matches what was held back.
func (m *Matcher) Resume() error {
	m.delays--
	return m.flush()
}

// Promptly does work as if no delay were in force.
func (m *Matcher) Promptly(work func() error) error {
	if m.delays == 0 {
		return work()
	}
	delays := m.delays
	m.delays = 0
	defer func() { m.delays = delays }()
	return diag.Chain(m.flush(), work())
}

// flush matches the pending changes, unless they are delayed. They all count as equally recent.
func (m *Matcher) flush() error {
	stamp := m.network.NextStamp()
	if m.delays > 0 || m.network.Busy() || m.pending.isEmpty() {
		return nil
	}
	return m.network.Together(func() (err error) {
		for _, i := range m.pending.deletions {
			err = diag.Chain(err, m.network.Retract(i.Entity()))
		}
		for n := range m.pending.changes {
			if c := &m.pending.changes[n]; !c.instance.Deleted() {
				c.instance.Entity().Stamp = stamp
				err = diag.Chain(err, m.update(c))
			}
		}
		m.pending.reset()
		return err
	})
}

// update matches one change. As in CLIPS, an error in a rule's test is reported
// and stops nothing, since tests often meet slots that still hold nil.
func (m *Matcher) update(c *change) error {
	i := c.instance
	l := m.layoutOf(i.Class())
	if l == nil || !c.isNew && len(c.columns) == 0 {
		return nil
	}
	err := m.network.Update(m.concernedBy(c, l), i.Entity(), m.rowOf(i, l))
	if err == nil || diag.IsAbort(err) {
		return err
	}
	return m.conditions.Machine.Recover(err)
}

// concernedBy returns the patterns about the instance's class that mention a
// slot that changed. For a new instance, which has no columns, it is all of them.
func (m *Matcher) concernedBy(c *change, l *layout) *rete.Selection {
	if len(c.columns) == 0 || len(c.columns) == 1 && c.columns[0] > 0 {
		patterns := &l.few[cmp.Or(c.columns...)]
		if *patterns == nil {
			*patterns = m.selectFor(c)
		}
		return *patterns
	}
	var room [16]byte
	key := appendNumbers(room[:0], c.columns)
	patterns := l.concerned[string(key)]
	if patterns == nil {
		patterns = m.selectFor(c)
		if len(l.concerned) == mostSelections {
			clear(l.concerned)
		}
		l.concerned[string(key)] = patterns
	}
	return patterns
}

func (m *Matcher) selectFor(c *change) *rete.Selection {
	columns := slices.Clone(c.columns)
	return m.tree.Select(c.instance.Class().ID, func(f rete.Filter) bool {
		return len(columns) == 0 || f.(*filter).mentionsAny(columns)
	})
}

// mostSelections bounds the memory of a program that changes ever new combinations of slots.
const mostSelections = 1024

// replay shows the instances to a new rule. As in CLIPS, they all get new time stamps.
func (m *Matcher) replay(trees []*rete.Tree) {
	hasPatterns := slices.Contains(trees, &m.tree)
	fresh := make(map[*class.Class]*rete.Selection)
	for i := range m.instances.All() {
		c := i.Class()
		if !c.Reactive || m.pending.isNew(i) {
			continue
		}
		i.Entity().Stamp = m.network.NextStamp()
		l := m.layoutOf(c)
		if l == nil || !hasPatterns {
			continue
		}
		patterns := fresh[c]
		if patterns == nil {
			patterns = m.tree.SelectNew(c.ID)
			if patterns == nil {
				continue
			}
			fresh[c] = patterns
		}
		m.network.Replay(patterns, i.Entity(), m.rowOf(i, l))
	}
}
