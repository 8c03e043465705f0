package instance

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// References are the types of value by which a program can refer to an instance.
const References = value.Instances | value.Symbols

// Find returns the instance of that name, or nil. With MODULE::name its class
// must belong to that module, and with ::name it must be in scope.
func (s *Store) Find(name string) *Instance {
	if i := s.byName[name]; i != nil {
		return i
	}
	module, base, qualified := strings.Cut(name, "::")
	i := s.byName[base]
	if qualified && i != nil && (module == i.class.Module.Name || module == "" && i.class.InScope(s.m.Modules.Current)) {
		return i
	}
	return nil
}

// Lookup returns the instance that a name, symbol or address refers to, or nil
// if there is none any more.
func (s *Store) Lookup(v value.Value) *Instance {
	if v.Is(value.InstanceNames | value.Symbols) {
		return s.Find(v.Text())
	}
	if i := Of(v); i != nil && !i.deleted {
		return i
	}
	return nil
}

// Resolve is Lookup with an error that says why there is no instance.
func (s *Store) Resolve(v value.Value) (*Instance, error) {
	switch i := s.Lookup(v); {
	case i != nil:
		return i, nil
	case v.Is(value.InstanceAddresses):
		return nil, Stale(v)
	case v.Is(References):
		return nil, s.Missing("INSFUN2", v)
	}
	return nil, diag.New("INSFUN1", "expected the name or address of an instance, but got %s", v.Describe())
}

// Missing returns the error, with the given identifier, for a name that no instance has.
func (s *Store) Missing(id string, name value.Value) error {
	const mostCompared = 1000
	if _, base, qualified := strings.Cut(name.Text(), "::"); qualified && s.byName[base] != nil {
		return diag.New(id, "[%s] is not in that scope", base).
			WithHint("its class is %s", s.byName[base].class.QualifiedName())
	}
	var known []string
	for i := s.all.first; i != nil && len(known) < mostCompared; i = i.links[inStore].next {
		known = append(known, i.name.Text())
	}
	d := diag.New(id, "there is no instance [%s]", name.Text()).
		WithHint("(instances) lists them; those of a definstances are made by (reset)")
	return d.Suggest(name.Text(), known)
}

// Stale returns the error for using the address of an instance that has gone.
func Stale(address value.Value) error {
	return diag.New("INSFUN4", "%s does not refer to an instance any more", address).
		WithHint("check it with instance-existp first")
}

// ClassOf returns the class of any value. For a name or address it is that of the instance.
func (s *Store) ClassOf(v value.Value) (*class.Class, error) {
	if !v.Is(value.Instances) {
		return s.Classes.Primitive(v.Kind()), nil
	}
	i, err := s.Resolve(v)
	if err != nil {
		return nil, err
	}
	return i.class, nil
}

// Entity is Resolve for the commands that take either a fact or an instance.
func (s *Store) Entity(reference value.Value) (*rete.Entity, error) {
	i, err := s.Resolve(reference)
	if err != nil {
		d := diag.From(err)
		d.ID = "PRNTUTIL1"
		return nil, d
	}
	return &i.entity, nil
}

// liveValues yields the name and the slots of every instance.
func (s *Store) liveValues(yield func(value.Value) bool) {
	for i := range s.All() {
		more := yield(i.name)
		for index := 0; more && index < len(i.values); index++ {
			more = yield(i.Slot(index))
		}
		if !more {
			return
		}
	}
}

// InClass is the test behind allowed-classes.
func (s *Store) InClass(v value.Value, classes []string) bool {
	i := s.Lookup(v)
	return i != nil && slices.ContainsFunc(i.class.Precedence, func(c *class.Class) bool {
		return slices.Contains(classes, c.Name) || slices.Contains(classes, c.QualifiedName())
	})
}
