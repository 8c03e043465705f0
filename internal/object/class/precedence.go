package class

import (
	"slices"

	"fuzzyclips/internal/diag"
)

// linearize returns the precedence list of c, in which each class comes before
// its direct superclasses, and those in the order in which it names them.
//
// Where that leaves a choice, families stay together: the next class is the
// first free one that a depth-first walk meets after the class taken last.
func linearize(c *Class) ([]*Class, error) {
	if len(c.Supers) == 1 {
		return append([]*Class{c}, c.Supers[0].Precedence...), nil
	}
	left := depthFirst([]*Class{c}, func(c *Class) []*Class { return c.Supers })
	followers, waiting := make(map[*Class][]*Class), make(map[*Class]int)
	for _, before := range left {
		for _, after := range before.Supers {
			followers[before] = append(followers[before], after)
			waiting[after]++
			before = after
		}
	}
	isFree := func(c *Class) bool { return waiting[c] == 0 }
	var precedence []*Class
	for len(left) > 0 {
		i := slices.IndexFunc(left, isFree)
		if i < 0 {
			return nil, diag.New("INHERPSR5", "%s cannot be put in an order that suits them all",
				diag.List(Names(c.Supers))).
				WithHint("name a class before its own superclasses, and keep to the order in " +
					"which those are named elsewhere")
		}
		for _, follower := range followers[left[i]] {
			waiting[follower]--
		}
		precedence, left = append(precedence, left[i]), slices.Concat(left[i+1:], left[:i])
	}
	return precedence, nil
}

// inheritSlots sets the slots of c. One that is redefined takes its place among
// those of the class that redefines it.
func (c *Class) inheritSlots() {
	c.slotIndex = make(map[string]int)
	for _, source := range c.Precedence {
		for _, slot := range slices.Backward(source.OwnSlots) {
			if _, hidden := c.slotIndex[slot.Name]; !hidden && (source == c || !slot.NoInherit) {
				c.Slots, c.slotIndex[slot.Name] = append(c.Slots, slot), 0
			}
		}
	}
	slices.Reverse(c.Slots)
	for i, slot := range c.Slots {
		c.slotIndex[slot.Name] = i
	}
}

// inheritedSlot returns the slot of that name that c would get from its
// superclasses, or nil.
func (c *Class) inheritedSlot(name string) *Slot {
	for _, source := range c.Precedence[1:] {
		for _, slot := range source.OwnSlots {
			if slot.Name == name && !slot.NoInherit {
				return slot
			}
		}
	}
	return nil
}
