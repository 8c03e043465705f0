package rete

import (
	"fuzzyclips/agenda"
	"fuzzyclips/internal/value"
)

// This file holds the description of a rule that the network is built from.

// An Alternative is a rule whose conditions have no "or" left in them.
type Alternative struct {
	Elements []Element
	// Logical is how many of the first elements give logical support.
	Logical int
	Rule    *agenda.Rule
	// End is where [Network.Add] notes what it has built.
	End *End
}

// A Kind says what an element asks of its pattern or group.
type Kind uint8

// The kinds of element, and of the nodes made from them.
const (
	Positive Kind = iota // each match extends the token
	Negative             // there is no match
	Exists               // there is a match
	Optional             // a match if there is one, and otherwise a star; see optional.go
	Test                 // no pattern, just a check

	end        // its tokens are activations
	groupInput // its tokens are the right input of a group
)

// An Element is one condition. It adds one entry to each token that passes.
type Element struct {
	Kind Kind
	// An element has a Pattern or a Group, unless it is a Test.
	Pattern *Pattern
	Group   []Element

	// Key lists the earlier values that a match must repeat: in the fields of
	// the pattern's Key or, for a group, in the same positions.
	Key []Position
	// Comparisons and then Check decide whether a match fits a token.
	Comparisons []Comparison
	Check       Check
	// Hashes is set if those hold an equality, by which the join can be hashed further.
	Hashes Hashes
	// After is the check of a Test, or one that follows a Negative, Exists or Optional.
	After Check
}

// A Check is a compiled test. The zero Check always holds.
type Check struct {
	// Form is equal for checks that mean the same. In an element, it covers
	// the key and the comparisons too.
	Form string
	// Holds reads its variables with [Network.Left] and [Network.Right].
	Holds func() bool
}

// A Comparison relates a field of a pattern to an earlier value.
type Comparison struct {
	Earlier Position
	Field   Field
	// The two must be Equal, or not, unless there is an Order. Then they are
	// numbers, and the field must be in that order to the earlier value.
	Equal bool
	Order value.Order
	// Call is the test that it stands for, if that was written as a call. It
	// decides for what should be a number and is not.
	Call func() bool
}

// A Position is a field in one of the entries of a token, counted from 0.
type Position struct {
	Entry int
	Field Field
}

// A Pattern describes the entities of a tree that match it.
type Pattern struct {
	Tree *Tree
	// Slots are in the order in which they were written.
	Slots []SlotPattern
	// Key lists the fields by which matches are looked up.
	Key []Field
	// Filter is for the owner of a mixed tree to choose among patterns.
	Filter Filter
	// SharesCatchAll lets it share a memory even if it takes the slots as one
	// list and tests nothing.
	SharesCatchAll bool
}

// A Filter is a condition on a whole entity that the network does not test
// itself. Patterns whose filters have different forms have different memories.
type Filter interface {
	Form() string
	// Sorts lists the sorts of entity that can match, each a small number.
	Sorts() []int
}

// AllSlots is the Slot of a pattern that takes an entity's slots as one list.
const AllSlots = -1

// A SlotPattern is the part of a pattern that is about one slot.
type SlotPattern struct {
	Slot int
	// Multi is set if the slot holds a list. Otherwise there is one field.
	Multi  bool
	Fields []FieldPattern
}

// A FieldPattern matches one field or, if it is Multi, any number.
type FieldPattern struct {
	Multi bool
	// Named is set if a variable opens it.
	Named bool
	// The field must equal Constant, unless that is zero, or else pass Check.
	Constant value.Value
	Check    Check
}
