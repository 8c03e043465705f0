// Package construct owns what all constructs share: names within modules,
// import and export, and the rule that nothing in use is deleted.
package construct

import "fuzzyclips/reader"

// A Construct is a rule, template, function or the like. Each embeds a [Header].
type Construct interface {
	Head() *Header
}

// A Header is the part that every construct has.
type Header struct {
	Kind    *Kind
	Module  *Module
	Name    string
	Comment string
	// Pos is the place of the name in the definition.
	Pos reader.Pos
	// Text is the definition as it was written. It is empty for a construct
	// that nobody wrote, such as an implied template.
	Text string
	// Origin is nil for a construct that no definition made.
	Origin *Origin
	// Busy counts the calls, firings and commands now running that need it.
	// See [Header.Hold].
	Busy int

	// uses holds the constructs that it refers to, and users those that refer to it.
	uses  []*Header
	users map[*Header]struct{}
	// owner is the construct with which a [Member] goes.
	owner *Header
	// added is the revision at which it was last put in force.
	added   int
	removed bool
	// outdated is set once a new definition of the name has failed.
	outdated bool
}

// Hold keeps the construct from being deleted or replaced until release is called.
// Write defer h.Hold()(), so that no way out of the function can forget that.
func (h *Header) Hold() (release func()) {
	h.Busy++
	return func() { h.Busy-- }
}

// Head returns h, which makes whatever embeds it a [Construct].
func (h *Header) Head() *Header { return h }

// QualifiedName returns MODULE::name.
func (h *Header) QualifiedName() string { return h.Module.Name + "::" + h.Name }

// Title returns the keyword and name, such as "defrule start".
func (h *Header) Title() string { return h.Kind.Keyword + " " + h.Name }

// Removed reports whether the construct has been deleted or replaced.
func (h *Header) Removed() bool { return h.removed }

// NameFrom returns the name, qualified unless h is defined in the module.
func (h *Header) NameFrom(module *Module) string {
	if h.Module == module {
		return h.Name
	}
	return h.QualifiedName()
}
