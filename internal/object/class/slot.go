package class

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Slot is the definition of a slot. Subclasses that inherit it share it.
type Slot struct {
	Name  string
	Owner *Class
	Multi bool
	// Constraint has a cardinality of exactly 1 unless the slot is Multi.
	Constraint constraint.Constraint
	// Default always gives a multifield; see [Slot.Initial].
	Default constraint.Default
	Access  Access

	Shared, NoInherit, Composite, NonReactive, Public bool
	// Getter and Putter are set if the class has the handlers get-NAME and put-NAME.
	Getter, Putter bool
	// Message is what is sent to fill the slot from an override.
	Message string
	// Base is the inherited slot that a composite one refines, if any.
	Base *Slot

	// SharedValue is the value of a Shared slot, or zero while it has none.
	// Sharers counts the instances that have the slot.
	SharedValue value.Value
	Sharers     int

	// facets holds what was written for the slot and its bases, nearest first.
	facets []reader.Node
}

// Access says when a slot may be written.
type Access uint8

// The kinds of access.
const (
	ReadWrite Access = iota
	ReadOnly
	InitializeOnly
)

// Place names the slot for a message.
func (s *Slot) Place() string { return "slot " + s.Name + " of class " + s.Owner.Name }

// Initial returns the default of the slot, evaluating a dynamic one. The
// default must not be Required.
func (s *Slot) Initial(m *eval.Machine) (value.Value, error) {
	v, err := s.Default.Eval(m)
	if err != nil {
		return value.False, err
	}
	return s.Fit(m, []value.Value{v})
}

// Fit returns values as the one value of the slot.
func (s *Slot) Fit(m *eval.Machine, values []value.Value) (value.Value, error) {
	if len(values) == 1 {
		switch v := values[0]; {
		case v.IsVoid():
			return value.False, diag.New("INSFUN8", "%s cannot be set to something that gives no value", s.Place())
		case v.IsMultifield() == s.Multi:
			return v, nil
		}
	}
	if err := m.Limits.CheckFields(value.CountFields(values)); err != nil {
		return value.False, err
	}
	switch v := value.Flatten(values); {
	case s.Multi:
		return v, nil
	case v.Len() == 1:
		return v.Items()[0], nil
	default:
		return value.False, diag.New("INSFUN7", "%s holds exactly one value, but got %s", s.Place(), v.Describe()).
			WithHint("%s", constraint.CountHint(v.Items()))
	}
}

// CheckVisible returns an error unless the handlers of a class may use the slot directly.
func (s *Slot) CheckVisible(from *Class) error {
	if s.Public || s.Owner == from {
		return nil
	}
	return diag.New("MSGFUN6", "%s is private, so a handler of %s cannot use it directly", s.Place(), from.Name).
		WithHint("send get-%s or put-%[1]s, or give the slot (visibility public)", s.Name)
}

// Denied returns the error for writing a slot whose access forbids that.
func (s *Slot) Denied() error {
	if s.Access == InitializeOnly {
		return diag.New("MSGFUN3", "%s can be written only while its instance is being initialized", s.Place())
	}
	return diag.New("MSGFUN3", "%s is read-only", s.Place())
}
