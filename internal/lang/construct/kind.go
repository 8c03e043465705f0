package construct

import (
	"slices"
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
	// check-syntax leaves that step out.
	Parse func(form *reader.Node) (Install, error)
	// Held, if set, says what besides other constructs keeps one in use: a
	// phrase such as "3 facts", or "" for nothing.
	Held func(Construct) string
	// Release, if set, is called when a construct is deleted or replaced.
	Release func(Construct)
	// Members is set by a kind whose definitions belong to other constructs,
	// and so are on no shelf. It returns those that a program wrote.
	Members func() []Member

	modules *Modules
	shelves map[*Module]*shelf
	// failed is where the definitions of names that are still missing went wrong.
	failed map[string]reader.Pos
}

// A Member is a definition that belongs to a construct, as a method does to
// its generic function and a message handler to its class.
type Member struct {
	// Header is what [Kind.ReadName] returned for the definition.
	Header *Header
	Owner  *Header
	// Uses holds the constructs that the definition refers to.
	Uses []*Header
	// Index is the number of a method, and otherwise 0.
	Index int
}

// Install puts a checked definition in force.
type Install func() error

// A shelf holds the constructs of one kind in one module.
type shelf struct {
	inOrder []Construct
	byName  map[string]Construct
}

// In returns the constructs defined in a module, in order of definition. The
// slice is a snapshot, which later definitions and deletions leave alone.
func (k *Kind) In(module *Module) []Construct {
	if s := k.shelves[module]; s != nil {
		return slices.Clip(s.inOrder)
	}
	return nil
}

// All returns the constructs of every module.
func (k *Kind) All() []Construct {
	var all []Construct
	for _, module := range k.modules.all {
		all = append(all, k.In(module)...)
	}
	return all
}

// Local returns the construct of that name defined in a module, or nil.
func (k *Kind) Local(module *Module, name string) Construct {
	if s := k.shelves[module]; s != nil {
		return s.byName[name]
	}
	return nil
}

// Find returns the construct that a name stands for in the current module, or
// in the module that the name is qualified with. It returns nil if there is none.
func (k *Kind) Find(name string) Construct {
	module := k.modules.Current
	if prefix, base, qualified := strings.Cut(name, "::"); qualified {
		if name = base; prefix != "" {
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
	diag.Lacking(d, name)
	if pos, ok := k.Failure(name); ok {
		return d.WithHint("its definition at %s failed; mend that first", pos)
	}
	for _, module := range k.modules.all {
		if k.Local(module, name) != nil {
			return d.WithHint("module %s has a %s %s, but it is not in scope in %s",
				module.Name, k.Keyword, name, k.modules.Current.Name)
		}
	}
	return d.Suggest(name, k.Names())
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

// Add puts c in force as the newest of its module, in place of any other
// construct of its name. Adding it again only makes it the newest.
func (k *Kind) Add(c Construct) {
	h := c.Head()
	if old := k.Local(h.Module, h.Name); old == c {
		k.unshelve(h)
	} else if old != nil {
		for _, user := range k.modules.outdatedUsers(old.Head()) {
			user.Head().Kind.Discard(user)
		}
		k.Discard(old)
	}
	s := k.shelves[h.Module]
	if s == nil {
		s = &shelf{byName: make(map[string]Construct)}
		k.shelves[h.Module] = s
	}
	s.inOrder, s.byName[h.Name], h.removed = append(s.inOrder, c), c, false
	delete(k.failed, h.Name)
	k.modules.serial++
}

// Revision returns a number that rises whenever a construct is defined or deleted.
func (m *Modules) Revision() int { return m.serial }

// Discard deletes c whether or not it is in use.
func (k *Kind) Discard(c Construct) {
	h := c.Head()
	if h.removed {
		return
	}
	k.unshelve(h)
	h.removed = true
	k.modules.serial++
	h.SetUses(nil)
	if k.Release != nil {
		k.Release(c)
	}
}

// unshelve leaves the old backing array intact for those who hold a snapshot.
func (k *Kind) unshelve(h *Header) {
	s := k.shelves[h.Module]
	delete(s.byName, h.Name)
	if i := slices.IndexFunc(s.inOrder, func(c Construct) bool { return c.Head() == h }); i == 0 {
		s.inOrder = s.inOrder[1:]
	} else {
		s.inOrder = slices.Concat(s.inOrder[:i], s.inOrder[i+1:])
	}
}

// Remove deletes those of the constructs that nothing else needs. They may
// refer to each other. The error is about those that had to stay.
func (k *Kind) Remove(constructs ...Construct) error {
	leaving := headerSet(constructs)
	var err error
	for settled := false; !settled; {
		settled = true
		for _, c := range constructs {
			if h := c.Head(); leaving[h] {
				if reason := k.whyInUse(c, leaving); reason != "" {
					delete(leaving, h)
					settled = false
					err = diag.Chain(err, diag.New("PRNTUTIL4", "cannot delete %s: %s", h.Title(), reason))
				}
			}
		}
	}
	for _, c := range constructs {
		if leaving[c.Head()] {
			k.Discard(c)
		}
	}
	return err
}

func headerSet[T Construct](constructs []T) map[*Header]bool {
	set := make(map[*Header]bool, len(constructs))
	for _, c := range constructs {
		set[c.Head()] = true
	}
	return set
}

// whyInUse says what needs c, apart from the constructs that are leaving too.
func (k *Kind) whyInUse(c Construct, leaving map[*Header]bool) string {
	h := c.Head()
	var holders []string
	if k.Held != nil {
		if holder := k.Held(c); holder != "" {
			holders = append(holders, holder)
		}
	}
	if h.holders > 0 {
		for other := range k.modules.Constructs() {
			if !leaving[other] && slices.Contains(other.uses, h) {
				holders = append(holders, other.Title())
			}
		}
	}
	switch {
	case len(holders) > 0:
		return "it is in use by " + diag.List(holders)
	case h.Busy > 0:
		return "it is in use by what is running now"
	}
	return ""
}

// A Table is a Kind whose constructs all have the type T.
type Table[T Construct] struct {
	*Kind
}

// NewTable makes kind known to modules and returns its table.
func NewTable[T Construct](modules *Modules, kind Kind) Table[T] {
	kind.modules, kind.shelves = modules, make(map[*Module]*shelf)
	modules.kinds = append(modules.kinds, &kind)
	return Table[T]{&kind}
}

// Find is [Kind.Find]; it returns the zero T if there is no such construct.
func (t Table[T]) Find(name string) T { return as[T](t.Kind.Find(name)) }

// Local is [Kind.Local]; it returns the zero T if there is no such construct.
func (t Table[T]) Local(module *Module, name string) T { return as[T](t.Kind.Local(module, name)) }

// Require is [Kind.Require].
func (t Table[T]) Require(name string) (T, error) {
	c, err := t.Kind.Require(name)
	return as[T](c), err
}

// In is [Kind.In].
func (t Table[T]) In(module *Module) []T { return allAs[T](t.Kind.In(module)) }

// All is [Kind.All].
func (t Table[T]) All() []T { return allAs[T](t.Kind.All()) }

func as[T Construct](c Construct) T {
	typed, _ := c.(T)
	return typed
}

func allAs[T Construct](constructs []Construct) []T {
	typed := make([]T, len(constructs))
	for i, c := range constructs {
		typed[i] = as[T](c)
	}
	return typed
}
