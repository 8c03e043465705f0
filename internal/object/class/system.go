package class

import (
	"strings"

	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// systemClasses is in the order in which CLIPS lists them. Subclasses are
// listed in an order of their own.
var systemClasses = [...]struct {
	name string
	// kind is the type of the values that belong to the class directly.
	kind value.Kind
	subs []string
}{
	{name: "FLOAT", kind: value.KindFloat},
	{name: "INTEGER", kind: value.KindInteger},
	{name: "SYMBOL", kind: value.KindSymbol},
	{name: "STRING", kind: value.KindString},
	{name: "MULTIFIELD", kind: value.KindMultifield},
	{name: "EXTERNAL-ADDRESS", kind: value.KindExternalAddress},
	{name: "FACT-ADDRESS", kind: value.KindFactAddress},
	{name: "INSTANCE-ADDRESS", kind: value.KindInstanceAddress},
	{name: "INSTANCE-NAME", kind: value.KindInstanceName},
	{name: "FUZZY-VALUE", kind: value.KindFuzzy},
	{name: "OBJECT", subs: []string{"PRIMITIVE", "USER"}},
	{name: "PRIMITIVE", subs: []string{"NUMBER", "LEXEME", "MULTIFIELD", "ADDRESS", "INSTANCE", "FUZZY-VALUE"}},
	{name: "NUMBER", subs: []string{"INTEGER", "FLOAT"}},
	{name: "LEXEME", subs: []string{"SYMBOL", "STRING"}},
	{name: "ADDRESS", subs: []string{"EXTERNAL-ADDRESS", "FACT-ADDRESS", "INSTANCE-ADDRESS"}},
	{name: "INSTANCE", subs: []string{"INSTANCE-ADDRESS", "INSTANCE-NAME"}},
	{name: "USER", subs: []string{Initial}},
	{name: Initial},
}

// Initial is the name of the class of [initial-object]. It comes last, since a
// dialect may leave it out.
const Initial = "INITIAL-OBJECT"

// IsSealed reports whether c describes a reference to an instance, whatever the
// class of that. It is there for the restrictions of methods alone, and can
// have neither subclasses nor message handlers.
func (c *Class) IsSealed() bool { return c.System && strings.HasPrefix(c.Name, "INSTANCE") }

// Covered returns the types whose values all belong to a class. A reference to
// an instance may also belong to it through the class of that instance.
func (r *Registry) Covered(c *Class) (types value.Types) {
	for kind, primitive := range r.primitives {
		if primitive != nil && primitive.Is(c) && primitive.IsSealed() == c.IsSealed() {
			types |= value.Kind(kind).Types()
		}
	}
	return types
}

// Start defines the system classes, in a new or cleared environment.
func (r *Registry) Start() {
	count := len(systemClasses)
	if r.m.Dialect.StartsEmpty {
		count--
	}
	r.system, r.nextID = make([]Class, count), 0
	for i := range r.system {
		c := &r.system[i]
		c.Header = r.NewHeader(systemClasses[i].name, reader.Pos{}, "")
		c.System = true
		c.Abstract = true
		r.add(c)
		if kind := systemClasses[i].kind; kind != value.KindVoid {
			r.primitives[kind] = c
		}
	}
	for i := range r.system {
		for _, name := range systemClasses[i].subs {
			super, sub := &r.system[i], r.Builtin(name)
			if sub != nil {
				super.subs.Add(sub)
				sub.Supers = append([]*Class{super}, sub.Supers...)
			}
		}
	}
	for i := range r.system {
		r.system[i].Precedence = systemPrecedence(&r.system[i])
	}
	if initial := r.Builtin(Initial); initial != nil {
		initial.Abstract, initial.Reactive = false, true
	}
}

// systemPrecedence relies on the direct superclasses of a system class all
// having the same superclasses.
func systemPrecedence(c *Class) []*Class {
	const longest = 5
	precedence := append(make([]*Class, 0, longest), c)
	for ; len(c.Supers) > 0; c = c.Supers[0] {
		precedence = append(precedence, c.Supers...)
	}
	return precedence
}

// Builtin returns the system class of that name, or nil.
func (r *Registry) Builtin(name string) *Class {
	for i := range r.system {
		if r.system[i].Name == name {
			return &r.system[i]
		}
	}
	return nil
}

// Primitive returns the class of the values of a type, or nil for no value.
func (r *Registry) Primitive(kind value.Kind) *Class { return r.primitives[kind] }
