package eval

import (
	"slices"
	"strings"

	"fuzzyclips/internal/value"
)

// A Param is a parameter of a function.
//
// Its types are checked for the function. What it names and which words it takes
// are stated for the tools, and the function still checks those itself.
type Param struct {
	Name  string
	Types value.Types
	// Names is what a symbol or a string given here is the name of.
	Names Names
	// Optional and Repeated parameters come last.
	Optional, Repeated bool
	// MayBeMissing is set if it is no mistake that nothing has the name, since the
	// call asks whether anything does, or makes it. A fact may then be a retracted one.
	MayBeMissing bool

	late, strict bool
	// words is nil for most parameters. It is a pointer to keep a Param small.
	words *words
}

// words are the symbols that have a meaning of their own for a parameter.
type words struct {
	// shown are those that help and completion give.
	shown, hidden []string
	// closed is set if any other symbol is a mistake.
	closed bool
}

// Arg returns a parameter that must be given.
func Arg(name string, types value.Types) Param { return Param{Name: name, Types: types} }

// Opt returns a parameter that may be left out.
func Opt(name string, types value.Types) Param {
	return Param{Name: name, Types: types, Optional: true}
}

// Rest returns a parameter that takes any number of arguments, even none.
func Rest(name string, types value.Types) Param {
	return Param{Name: name, Types: types, Optional: true, Repeated: true}
}

// Some returns a parameter that takes one argument or more.
func Some(name string, types value.Types) Param {
	return Param{Name: name, Types: types, Repeated: true}
}

// Word returns a word that a special form has in its outline, such as then.
func Word(word string) Param { return Arg(word, value.Symbols).OneOf(word) }

// OptWord is [Word] for one that may be left out.
func OptWord(word string) Param { return Opt(word, value.Symbols).OneOf(word) }

// Params returns its arguments, to keep function tables short.
func Params(params ...Param) []Param { return params }

// Late returns p with its type checked only when the call runs, as CLIPS does
// for some functions. The difference shows: the call then yields a result.
func (p Param) Late() Param {
	p.late = true
	return p
}

// IsLate reports whether p came from [Param.Late], so that CLIPS declares no type for it.
func (p Param) IsLate() bool { return p.late }

// Strict returns p as a symbol for which CLIPS takes no instance name.
func (p Param) Strict() Param {
	p.strict = true
	return p
}

// convertsInstanceNames reports whether p takes a computed instance name as the symbol with its text.
func (p Param) convertsInstanceNames() bool {
	return (p.Types == value.Symbols || p.Types == value.Lexemes) && !p.strict && !p.Names.Has(FileName|FolderName)
}

// Naming returns p as the name of something that must exist.
func (p Param) Naming(names Names) Param {
	p.Names, p.MayBeMissing = names, false
	return p
}

// MaybeNaming returns p as the name of something that need not exist.
func (p Param) MaybeNaming(names Names) Param {
	p.Names, p.MayBeMissing = names, true
	return p
}

// OneOf returns p with the only words that it takes.
func (p Param) OneOf(choices ...string) Param {
	p.words = &words{shown: choices, closed: true}
	return p
}

// Usually returns p with the words that are mostly given for it. Others will do too.
func (p Param) Usually(choices ...string) Param {
	p.words = &words{shown: choices}
	return p
}

// Or returns p with further words that it takes, which are not worth showing, such as * for all.
func (p Param) Or(hidden ...string) Param {
	more := words{hidden: hidden}
	if p.words != nil {
		more.shown, more.closed = p.words.shown, p.words.closed
	}
	p.words = &more
	return p
}

// Words returns the words to offer for p. The caller must not change them.
func (p Param) Words() []string {
	if p.words == nil {
		return nil
	}
	return p.words.shown
}

// HasWord reports whether a symbol is one of the words of p, and so names nothing.
func (p Param) HasWord(symbol string) bool {
	return p.words != nil && (slices.Contains(p.words.shown, symbol) || slices.Contains(p.words.hidden, symbol))
}

// IsClosed reports whether any symbol but the words of p is a mistake.
func (p Param) IsClosed() bool { return p.words != nil && p.words.closed }

// spelling returns how p stands in a signature, such as [MODULE] or on|off.
func (p Param) spelling() string {
	text := strings.ToUpper(p.Name)
	if choices := p.Words(); choices != nil {
		text = strings.Join(choices, "|")
	}
	if p.Repeated {
		text += "..."
	}
	if p.Optional {
		text = "[" + text + "]"
	}
	return text
}

// The parameters that many functions share.
var (
	// ScopeParam is a module, or * for all. See [Call.Scope].
	ScopeParam = Opt("module", value.Symbols).Naming(ModuleName).Or("*").Strict()
	// Actions stands for the actions in the outline of a special form.
	Actions = Rest("action", value.Anything)
)
