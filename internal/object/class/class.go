// Package class owns defclass: the hierarchy of classes, their precedence
// lists, and their slots with all the facets.
package class

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
)

// A Class is a defclass, or one of the system classes.
type Class struct {
	construct.Header
	// ID is a small number that no other class has had since the last clear.
	ID                         int
	Abstract, Reactive, System bool

	// Supers holds the direct superclasses.
	Supers []*Class
	// Precedence holds the class and all its superclasses, most specific first.
	Precedence []*Class
	// OwnSlots holds the slots of the definition. Slots holds all that an
	// instance has, those of the most general class first.
	OwnSlots, Slots []*Slot

	// Instances counts the direct instances.
	Instances                  int
	WatchInstances, WatchSlots bool

	slotIndex map[string]int
	subs      construct.List[*Class]
	// family is nil until it is asked for, and again once a subclass comes or goes.
	family []*Class
}

// Subs returns the direct subclasses. The slice is good until a class is deleted.
func (c *Class) Subs() []*Class { return c.subs.Items() }

// join makes c a subclass of its superclasses.
func (c *Class) join() {
	for _, super := range c.Supers {
		super.subs.Add(c)
	}
	c.forgetFamilies()
}

// leave undoes join, once c has been deleted.
func (c *Class) leave() {
	for _, super := range c.Supers {
		super.subs.NoteRemoved()
	}
	c.forgetFamilies()
}

func (c *Class) forgetFamilies() {
	for _, ancestor := range c.Precedence {
		ancestor.family = nil
	}
}

// Is reports whether c is other or one of its subclasses.
func (c *Class) Is(other *Class) bool { return slices.Contains(c.Precedence, other) }

// Family returns c and all its subclasses, depth first. The caller must not
// change the slice.
func (c *Class) Family() []*Class {
	if len(c.Subs()) == 0 {
		return c.Precedence[:1:1]
	}
	if c.family == nil {
		c.family = slices.Clip(depthFirst([]*Class{c}, (*Class).Subs))
	}
	return c.family
}

// depthFirst lists the roots and whatever is reached from them, each once.
func depthFirst(roots []*Class, neighbours func(*Class) []*Class) []*Class {
	var order []*Class
	seen := make(map[*Class]bool)
	stack := slices.Clone(roots)
	slices.Reverse(stack)
	for len(stack) > 0 {
		c := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[c] {
			continue
		}
		order, seen[c] = append(order, c), true
		for _, next := range slices.Backward(neighbours(c)) {
			stack = append(stack, next)
		}
	}
	return order
}

// InScope reports whether code in a module can name the class.
func (c *Class) InScope(module *construct.Module) bool { return c.System || module.Sees(&c.Header) }

// NameFrom returns the name, qualified if the class belongs to another module.
func (c *Class) NameFrom(module *construct.Module) string {
	if c.System {
		return c.Name
	}
	return c.Header.NameFrom(module)
}

// SlotIndex returns the place of a slot in Slots, or -1.
func (c *Class) SlotIndex(name string) int {
	if i, found := c.slotIndex[name]; found {
		return i
	}
	return -1
}

// SlotNamed is SlotIndex with an error, of the given identifier, that lists the slots.
func (c *Class) SlotNamed(id, name string) (int, error) {
	if i := c.SlotIndex(name); i >= 0 {
		return i, nil
	}
	names := make([]string, len(c.Slots))
	for i, slot := range c.Slots {
		names[i] = slot.Name
	}
	return 0, diag.New(id, "class %s has no slot %s", c.Name, name).Choices(name, "slots", names)
}

func (c *Class) needs() []*construct.Header {
	var uses []*construct.Header
	for _, super := range c.Supers {
		uses = append(uses, &super.Header)
	}
	for _, slot := range c.OwnSlots {
		uses = append(uses, slot.Default.Uses()...)
	}
	return uses
}

// Names returns the names of classes.
func Names(classes []*Class) []string {
	names := make([]string, len(classes))
	for i, c := range classes {
		names[i] = c.Name
	}
	return names
}
