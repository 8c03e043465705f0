package construct

import (
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Kind is one keyword, such as defrule, and the constructs defined with it.
type Kind struct {
	Keyword, Plural string
	// Mark is the character that load prints for each definition.
	Mark byte
	// Portable is set if modules can export and import these constructs.
	Portable bool
	// InPlace is set if a new definition takes over from one that other
	// constructs refer to, as a deffunction does.
	InPlace bool
	// Syntax, Help and Example are shown by the help command.
	Syntax, Help, Example string

	// Parse checks a definition and returns the step that puts it in force.
	// check-syntax leaves that step out. Once the step has been taken, nothing
	// may refer to a node of form, whose memory is used again.
	Parse func(form *reader.Node) (Install, error)
	// Held, if set, says what besides other constructs keeps one in use: a
	// phrase such as "3 facts", or "" for nothing.
	Held func(Construct) string
	// Release, if set, is called when a construct is deleted or replaced.
	Release func(Construct)
	// Members is set by a kind whose definitions belong to other constructs,
	// and so are in no namespace. It returns those that a program wrote.
	Members func() []Member

	modules    *Modules
	namespaces map[*Module]*namespace
	// definers counts the modules that define each name. For a portable kind,
	// repeated holds the names that have several, since only those can clash.
	definers map[string]int
	repeated map[string]struct{}
	// failed is where the definitions of names that are still missing went wrong.
	failed map[string]reader.Pos
}

// A Member is a definition that belongs to a construct, as a method does to
// its generic function and a message handler to its class.
type Member struct {
	// Header is what [Kind.HeaderOf] returned for the definition.
	Header *Header
	Owner  *Header
	// Uses holds the constructs that the definition refers to.
	Uses []*Header
	// Index is the number of a method, and otherwise 0.
	Index int
}

// Install puts a checked definition in force.
type Install func() error

// Find returns the construct that a name stands for in the current module, or
// in the module that the name is qualified with. It returns nil if there is none.
func (k *Kind) Find(name string) Construct {
	if len(k.definers) == 0 {
		return nil
	}
	module := k.modules.Current
	if prefix, base, qualified := strings.Cut(name, "::"); qualified {
		name = base
		if prefix != "" {
			module = k.modules.Find(prefix)
		}
	}
	if module == nil {
		return nil
	}
	return k.Visible(module, name)
}

// Require is Find, with an error that suggests a near name.
func (k *Kind) Require(name string) (Construct, error) {
	if found := k.Find(name); found != nil {
		return found, nil
	}
	return nil, k.Missing(diag.New("PRNTUTIL1", "there is no %s %s", k.Keyword, name), name)
}

// Missing adds to d, which says that name was not found, the likely cure.
func (k *Kind) Missing(d *diag.Diagnostic, name string) *diag.Diagnostic {
	d = diag.Lacking(d, name)
	if pos, ok := k.Failure(name); ok {
		return d.WithHint("its definition at %s failed; mend that first", pos)
	}
	for _, module := range k.modules.all {
		if k.Local(module, name) != nil {
			return d.WithHint("module %s has a %s %s, but it is not in scope in %s; %s",
				module.Name, k.Keyword, name, k.modules.Current.Name, k.howToReach(module, name))
		}
	}
	return d.Suggest(name, k.Names())
}

func (k *Kind) howToReach(home *Module, name string) string {
	qualified := "a command can name it as " + home.Name + "::" + name
	if !k.Portable || k.modules.Defining() == nil {
		return qualified
	}
	return HowToImport(k.Local(home, name).Head(), k.modules.Current)
}

// IsDefinedAnywhere reports whether any module has a construct of that name.
func (k *Kind) IsDefinedAnywhere(name string) bool { return k.definers[name] > 0 }

// FindAnywhere is Find for a command that only looks. If the name is not in scope
// and just one module has it, that one is meant.
func (k *Kind) FindAnywhere(name string) Construct {
	found := k.Find(name)
	if found != nil || k.definers[name] != 1 {
		return found
	}
	for _, module := range k.modules.all {
		if local := k.Local(module, name); local != nil {
			return local
		}
	}
	return nil
}

// Names returns the names that are in scope in the current module.
func (k *Kind) Names() []string {
	var names []string
	for _, c := range k.All() {
		if k.modules.Current.Sees(c.Head()) {
			names = append(names, c.Head().Name)
		}
	}
	return names
}

// A Table is a Kind whose constructs all have the type T.
type Table[T Construct] struct {
	*Kind
}

// NewTable makes kind known to modules and returns its table.
func NewTable[T Construct](modules *Modules, kind Kind) Table[T] {
	kind.modules = modules
	modules.kinds = append(modules.kinds, &kind)
	return Table[T]{&kind}
}

// Find is [Kind.Find]; it returns the zero T if there is no such construct.
func (t Table[T]) Find(name string) T { return as[T](t.Kind.Find(name)) }

// FindAnywhere is [Kind.FindAnywhere]; it returns the zero T if there is no such construct.
func (t Table[T]) FindAnywhere(name string) T { return as[T](t.Kind.FindAnywhere(name)) }

// Local is [Kind.Local]; it returns the zero T if there is no such construct.
func (t Table[T]) Local(module *Module, name string) T { return as[T](t.Kind.Local(module, name)) }

// Require is [Kind.Require].
func (t Table[T]) Require(name string) (T, error) {
	c, err := t.Kind.Require(name)
	return as[T](c), err
}

// In is [Kind.In].
func (t Table[T]) In(module *Module) []T { return appendIn[T](nil, t.Kind, module) }

// All is [Kind.All].
func (t Table[T]) All() []T { return all[T](t.Kind) }

func as[T Construct](c Construct) T {
	typed, _ := c.(T)
	return typed
}
