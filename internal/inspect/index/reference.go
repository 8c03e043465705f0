package index

import (
	"cmp"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A Symbol is something that a program can name. Equal symbols are the same thing.
type Symbol struct {
	Kind SymbolKind
	Name string
	// Owner is the construct itself, or the template of a slot or a term.
	Owner *construct.Header
	// Unit is that of a local variable. It is nil for those of commands, which share them.
	Unit *Unit
}

// A SymbolKind says what a [Symbol] is.
type SymbolKind uint8

// The kinds of symbol. The slots of classes and the messages go by name alone,
// since the class of an instance is seldom known before the run.
const (
	Construct SymbolKind = iota + 1
	TemplateSlot
	Term
	Variable
	BuiltIn
	ClassSlot
	Message
)

// A Reference is one mention of a symbol.
type Reference struct {
	Symbol
	Role Role
	// Pos covers just the name, without any ?, asterisks, module or get-.
	Pos reader.Pos
	// In is the unit that it stands in.
	In *Unit
	// Doubtful is set if it may mean a slot of that name in another template instead.
	Doubtful bool
}

// A Role says what a mention does with its symbol.
type Role uint8

// The roles. A variable is defined wherever it gets a value.
const (
	Uses Role = iota
	Defines
	Matches
	Asserts
	Modifies
)

// References returns every mention of a symbol, unit by unit.
func (ix *Index) References() []Reference {
	if ix.references == nil {
		withSlot := ix.slotsByName()
		for _, u := range ix.Units {
			r := referrer{Index: ix, unit: u, withSlot: withSlot, queried: make(map[string]queried)}
			r.noteUnit()
		}
	}
	return ix.references
}

// ReferencesTo returns the mentions of one symbol.
func (ix *Index) ReferencesTo(symbol Symbol) (found []Reference) {
	for _, r := range ix.References() {
		if r.Symbol == symbol {
			found = append(found, r)
		}
	}
	return found
}

// Resolve returns what the code of a unit means by a name that is given for a
// parameter. The kind of the symbol is 0 if nothing has that name, or if the
// parameter names something that is no symbol, such as a file.
func (ix *Index) Resolve(u *Unit, names eval.Names, name string) Symbol {
	modules := ix.Machine.Modules
	defer modules.Visit(u.Module)()
	if names.Has(eval.InputName) {
		name, _, _ = strings.Cut(name, ".")
		names |= eval.TemplateName
	}
	for _, keyword := range names.Keywords() {
		if module := modules.Find(name); keyword == "defmodule" && module != nil {
			return symbolOf(&module.Header)
		}
		if c := modules.KindOf(keyword).Find(name); c != nil {
			return symbolOf(c.Head())
		}
	}
	if t := ix.Facts.Templates.Find(name); names.Has(eval.FuzzyTemplateName) && t != nil && t.Variable != nil {
		return symbolOf(&t.Header)
	}
	if f := ix.Machine.Functions.Find(name); names.Has(eval.FunctionName) && f != nil {
		return symbolOfFunction(f)
	}
	if names.Has(eval.MessageName) {
		return Symbol{Kind: Message, Name: name}
	}
	return Symbol{}
}

func symbolOf(h *construct.Header) Symbol { return Symbol{Kind: Construct, Name: h.Name, Owner: h} }

func symbolOfFunction(f *eval.Function) Symbol {
	if f.Owner != nil {
		return symbolOf(f.Owner)
	}
	return Symbol{Kind: BuiltIn, Name: f.Name}
}

// A referrer finds the references of one unit.
type referrer struct {
	*Index
	unit     *Unit
	withSlot map[string][]Field
	// queried holds the variables of the queries so far, and counters the names of
	// the counters of the loops so far.
	queried  map[string]queried
	counters []string
}

// queried is what the variable of a query stands for.
type queried struct {
	isFact    bool
	templates []*facts.Template
}

// add notes that a symbol is mentioned within a token. Its name stands last in the
// token, unless the token is a variable.
func (r *referrer) add(symbol Symbol, role Role, token *reader.Node) {
	offset := strings.LastIndex(token.Pos.Text(), symbol.Name)
	if symbol.Kind == Variable {
		offset = strings.Index(token.Pos.Text(), symbol.Name)
	}
	r.addAt(symbol, role, token, offset)
}

func (r *referrer) addAt(symbol Symbol, role Role, token *reader.Node, offset int) {
	if symbol.Kind == 0 || offset < 0 {
		return
	}
	start, _ := token.Pos.Span()
	pos := token.Pos.Source().At(start+offset, start+offset+len(symbol.Name))
	r.references = append(r.references, Reference{Symbol: symbol, Role: role, Pos: pos, In: r.unit})
}

// named notes a token that names a construct or a function, and the module that qualifies it.
func (r *referrer) named(names eval.Names, role Role, token *reader.Node) {
	if token == nil || token.Text == "" || token.Kind == reader.List || token.Kind == reader.Variable {
		return
	}
	if module, _ := syntax.SplitName(token.Text); module != "" {
		r.addAt(r.Resolve(r.unit, eval.ModuleName, module), Uses, token, strings.Index(token.Pos.Text(), module))
	}
	symbol := r.Resolve(r.unit, names, token.Text)
	template, slot, hasSlot := strings.Cut(token.Text, ".")
	switch {
	case symbol.Kind == Message:
		r.message(role, token)
	case names.Has(eval.InputName) && hasSlot && symbol.Kind != 0:
		r.addAt(symbol, role, token, strings.Index(token.Pos.Text(), template)+len(template)-len(symbol.Name))
		r.add(Symbol{Kind: TemplateSlot, Name: slot, Owner: symbol.Owner}, role, token)
	default:
		r.add(symbol, role, token)
	}
}

// message notes a message or, if that is an accessor, its slot.
func (r *referrer) message(role Role, token *reader.Node) {
	if slot, reads := strings.CutPrefix(token.Text, "get-"); reads && r.isClassSlot(slot) {
		r.add(Symbol{Kind: ClassSlot, Name: slot}, Uses, token)
	} else if slot, writes := strings.CutPrefix(token.Text, "put-"); writes && r.isClassSlot(slot) {
		r.add(Symbol{Kind: ClassSlot, Name: slot}, Modifies, token)
	} else {
		r.add(Symbol{Kind: Message, Name: token.Text}, role, token)
	}
}

func (ix *Index) isClassSlot(name string) bool {
	if ix.classSlots == nil {
		ix.classSlots = make(map[string]bool)
		for _, u := range ix.Units {
			class, _ := u.Node.(syntax.Class)
			for _, slot := range class.Slots() {
				ix.classSlots[cmp.Or(slot.Name, slot.Form).Text] = true
			}
		}
	}
	return ix.classSlots[name]
}

// slot notes a slot of a fact of the templates or, if those are not known, of any.
func (r *referrer) slot(templates []*facts.Template, name string, role Role, token *reader.Node) {
	if templates == nil {
		for _, field := range r.withSlot[name] {
			templates = append(templates, field.Template)
		}
	}
	first := len(r.references)
	for _, t := range templates {
		if t.SlotIndex(name) >= 0 && !t.Ordered {
			r.add(Symbol{Kind: TemplateSlot, Name: name, Owner: &t.Header}, role, token)
		}
	}
	for i := first; i < len(r.references); i++ {
		r.references[i].Doubtful = len(r.references) > first+1
	}
}

// terms notes the terms among the words of a set of t, which may be nil.
func (r *referrer) terms(t *facts.Template, set *syntax.Set, role Role) {
	if t == nil || t.Variable == nil || set == nil {
		return
	}
	for i := range set.Items {
		word := &set.Items[i]
		if _, isTerm := t.Variable.Term(word.Text); isTerm && word.Kind == reader.Symbol {
			r.add(Symbol{Kind: Term, Name: word.Text, Owner: &t.Header}, role, word)
		}
	}
}
