package generic

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/value"
)

// A method is one implementation of a generic function.
type method struct {
	index int
	// place is its rank in the order of precedence, from 0.
	place int
	procedure.Parameters
	// restrictions has one entry for each parameter.
	restrictions []restriction
	watched      bool

	// A method is either a built-in function or a definition.
	builtIn *eval.Function
	header  *construct.Header
	actions *procedure.Procedure
	uses    []*construct.Header
}

// A restriction says which arguments a parameter takes.
type restriction struct {
	// An argument must belong to one of the classes, if there are any.
	classes []*class.Class
	// types holds those of which every value does.
	types value.Types
	// test is the text of the query, with the parameters numbered. It is empty if there is none.
	test  string
	query *eval.Routine
}

// label returns the index as listings and traces show it.
func (m *method) label() string {
	if m.builtIn != nil {
		return fmt.Sprint("SYS", m.index)
	}
	return fmt.Sprint(m.index)
}

// describe returns the index and the restrictions, as in "2  (STRING) $?".
func (m *method) describe() string {
	words := make([]string, len(m.restrictions))
	for i, r := range m.restrictions {
		parts := class.Names(r.classes)
		if r.test != "" {
			parts = append(parts, "<qry>")
		}
		if i == m.Required {
			parts = slices.Insert(parts, 0, "$?")
		}
		words[i] = strings.Join(parts, " ")
		if words[i] != "$?" {
			words[i] = "(" + words[i] + ")"
		}
	}
	index := fmt.Sprintf("%-2d ", m.index)
	if m.builtIn != nil {
		index = "SYS" + index
	}
	return index + strings.Join(words, " ")
}
