package construct

import (
	"iter"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
)

// A Module is a defmodule: a space of names with an agenda of its own.
type Module struct {
	Header

	imports, exports []port
	// importers holds the modules that import from it.
	importers []*Module
	// place is its index among the modules, and search the last one that reached it.
	place, search int
}

// A port lets constructs into or out of a module.
type port struct {
	from *Module // for an import
	kind *Kind   // nil for every kind
	name string  // "" for every name
}

func (p port) covers(kind *Kind, name string) bool {
	return (p.kind == nil || p.kind == kind) && (p.name == "" || p.name == name)
}

// Modules holds the modules of an environment and the kinds of construct that
// can be defined in them.
type Modules struct {
	// Kind describes defmodule itself. Its namespaces are empty.
	Kind *Kind
	// Current is the module in which names are looked up and defined.
	Current *Module
	// SyntaxOnly is set while definitions are parsed but will never be put in
	// force. It is then no fault that one would replace what cannot be replaced.
	SyntaxOnly bool

	host     Host
	all      []*Module
	byName   map[string]*Module
	searches int
	kinds    []*Kind
	defining *Origin
	serial   int
}

// A Host is what the modules need of their environment.
type Host interface {
	// Announce is told of each definition once its name has been read, and of
	// the construct that it replaces, if any.
	Announce(h *Header, old Construct)
	// ModesFor gives what the [Origin] of a definition records of the settings.
	ModesFor(*Kind) Modes
}

// Announce tells the host of a definition whose name has been read.
func (m *Modules) Announce(h *Header, old Construct) { m.host.Announce(h, old) }

// NewModules returns a set that holds only MAIN.
func NewModules(host Host) *Modules {
	m := &Modules{host: host}
	m.Kind = NewTable[*Module](m, Kind{
		Keyword: "defmodule", Plural: "defmodules", Mark: '+', Parse: m.parse,
		Syntax: `(defmodule NAME ["comment"] (export ITEM)... (import MODULE ITEM)...)`,
		Help: "Starts a module: a group of constructs with its own names and agenda. What is defined next belongs to " +
			"it, and its rules fire only while it has the focus. See export, import and focus.",
		Example: "(defmodule SENSORS (export deftemplate ?ALL))",
	}).Kind
	m.Clear()
	return m
}

// Clear leaves only a new MAIN. The constructs must have been discarded.
func (m *Modules) Clear() {
	for _, kind := range m.kinds {
		kind.namespaces = nil
		kind.definers = nil
		kind.repeated = nil
		kind.failed = nil
	}
	m.Current = &Module{Header: Header{Kind: m.Kind, Name: "MAIN"}}
	m.Current.Module = m.Current
	m.all, m.byName = []*Module{m.Current}, map[string]*Module{m.Current.Name: m.Current}
}

// Main returns the module MAIN.
func (m *Modules) Main() *Module { return m.all[0] }

// All returns the modules in order of definition.
func (m *Modules) All() []*Module { return slices.Clip(m.all) }

// Kinds returns the kinds of construct, in the order in which they were made known.
func (m *Modules) Kinds() []*Kind { return m.kinds }

// KindOf returns the kind with that keyword, or nil.
func (m *Modules) KindOf(keyword string) *Kind {
	for _, kind := range m.kinds {
		if kind.Keyword == keyword {
			return kind
		}
	}
	return nil
}

// Keywords returns the keywords of all the kinds.
func (m *Modules) Keywords() []string {
	keywords := make([]string, len(m.kinds))
	for i, kind := range m.kinds {
		keywords[i] = kind.Keyword
	}
	return keywords
}

// SuggestKeyword adds to d a hint for a word that was meant to start a construct.
func (m *Modules) SuggestKeyword(d *diag.Diagnostic, word string) *diag.Diagnostic {
	if strings.HasPrefix(word, "def") && strings.Contains(word, "fuzz") {
		return d.WithHint("a fuzzy variable is a deftemplate: (deftemplate NAME FROM TO [UNITS] ((TERM SET)...))")
	}
	if foreign := dialect.Foreign(word); foreign != "" {
		return d.WithHint("%s", foreign)
	}
	return d.Choices(word, "constructs", m.Keywords())
}

// Constructs yields the headers of all the constructs in all the modules.
func (m *Modules) Constructs() iter.Seq[*Header] {
	return func(yield func(*Header) bool) {
		for _, kind := range m.kinds {
			for _, c := range kind.All() {
				if !yield(c.Head()) {
					return
				}
			}
		}
	}
}

// Find returns the module of that name, or nil.
func (m *Modules) Find(name string) *Module { return m.byName[name] }

// Require is Find, with an error that suggests a near name.
func (m *Modules) Require(name string) (*Module, error) {
	if module := m.Find(name); module != nil {
		return module, nil
	}
	return nil, diag.NotFound("defmodule", name, m.Names())
}

// Names returns the names of the modules in order of definition.
func (m *Modules) Names() []string {
	names := make([]string, len(m.all))
	for i, module := range m.all {
		names[i] = module.Name
	}
	return names
}

// Enter makes the named module the current one.
func (m *Modules) Enter(name string) error {
	module, err := m.Require(name)
	if err == nil {
		m.Current = module
	}
	return err
}

// Visit makes module the current one, until leave is called.
func (m *Modules) Visit(module *Module) (leave func()) {
	earlier := m.Current
	m.Current = module
	return func() { m.Current = earlier }
}
