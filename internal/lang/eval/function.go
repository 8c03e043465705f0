package eval

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Function is the one record of something callable. Argument checks, help,
// completion and the reference all come from it.
//
// It has a Body, a Build or a Parse. Build may also stand beside Body, to
// offer faster code for some calls.
type Function struct {
	Name   string
	Params []Param
	Result value.Types
	// Gives is set if the result is the name of something in the program, or a list of such names.
	Gives Names
	// Effects is what a call can do besides giving its result.
	Effects Effects
	// Failure is the result of a call that fails. If it is zero, the result
	// is the empty value of the type: 0.0, 0, "", (), FALSE or nothing.
	Failure value.Value

	// Help is one or two sentences, and Example a few commands that work in
	// a new environment.
	Help, Example string
	// Syntax replaces the signature made from Params, for a special form.
	Syntax string
	// Outline stands beside Syntax if Params cannot say what comes next in a call.
	// It is for completion, so it has only the parts that help to find a word or a name.
	Outline []Param
	// Yields is set if FuzzyCLIPS 6.10d lacked the function. A program's own
	// definition of the name then silently takes its place.
	Yields bool

	// Body gets the arguments evaluated and checked. With an error it may
	// return the zero Value, which stands for Failure.
	Body func(Call) (value.Value, error)
	// Build returns code that evaluates and checks the arguments itself, or
	// nil to leave the call to Body.
	Build func(*Site) Code
	// Parse compiles a special form.
	Parse func(c *Compiler, form *reader.Node) (Expr, error)

	// Vet, if set, can refuse a call as it is written.
	Vet func(*Site) error

	// EffectsFor and ParamFor, if set, give the answers of EffectsOf and ParamOf.
	EffectsFor func(args []reader.Node) Effects
	ParamFor   func(args []reader.Node, i int) (Param, bool)

	// Handling and Recognises say what a function does with values whose types it leaves open.
	// The latter holds the types that it is TRUE for, if it just tests a type.
	Handling   Handling
	Recognises value.Types
	// KeepsGlobals is set for a function that resets, but leaves the globals as they are.
	KeepsGlobals bool
	// Defuzzifies is set if the function turns a fuzzy value into the number that it stands for.
	Defuzzifies Defuzzification
	// Tests is set if the function is there to be a condition, as eq and numberp are.
	Tests bool
	// Order is set if the function just says whether numbers are in that order.
	Order value.Order

	// Owner is the deffunction or generic function, if it is one.
	Owner *construct.Header
	// FromHost is set for a function that the host has defined.
	FromHost bool
	// Family is the heading under which a built-in is listed. Only help reads it.
	Family string
}

// Alias returns f under another name, which older programs use.
func (f Function) Alias(name string) Function {
	f.Example = strings.ReplaceAll(f.Example, "("+f.Name+" ", "("+name+" ")
	f.Name, f.Help = name, "Is another name for "+f.Name+"."
	return f
}

// Arity returns the least and greatest number of arguments; most is -1 if
// there is no limit.
func (f *Function) Arity() (least, most int) {
	for i := range f.Params {
		p := &f.Params[i]
		if !p.Optional {
			least++
		}
		most++
		if p.Repeated {
			return least, -1
		}
	}
	return least, most
}

// Param returns the parameter that takes argument i, counted from 0.
func (f *Function) Param(i int) *Param { return &f.Params[min(i, len(f.Params)-1)] }

// Signature returns how a call is written, such as (sub-string START END TEXT).
func (f *Function) Signature() string {
	if f.Syntax != "" {
		return f.Syntax
	}
	words := []string{f.Name}
	for _, p := range f.Params {
		words = append(words, p.spelling())
	}
	return "(" + strings.Join(words, " ") + ")"
}

// CheckCount returns an error unless f takes that many arguments.
func (f *Function) CheckCount(count int) error {
	least, most := f.Arity()
	if count >= least && (count <= most || most < 0) {
		return nil
	}
	wanted := "at most " + diag.Count(most, "argument")
	if least == most {
		wanted = diag.Count(least, "argument")
	} else if count < least {
		wanted = "at least " + diag.Count(least, "argument")
	}
	return diag.New(diag.ArgumentCountID, "%s takes %s, but got %d", f.Name, wanted, count).
		WithHint("write %s", f.Signature())
}

// Failed returns the result of a call of f that fails.
func (f *Function) Failed() value.Value {
	if !f.Failure.IsZero() {
		return f.Failure
	}
	switch f.Result {
	case value.Voids:
		return value.Void
	case value.Floats:
		return value.Float(0)
	case value.Integers, value.Numbers:
		return value.Int(0)
	case value.Strings:
		return value.String("")
	case value.Multifields:
		return value.Empty
	}
	return value.False
}

// A Library holds the functions of an environment.
type Library struct {
	builtIns map[string]*Function
	definers []Definer
}

// A Definer is a kind of construct that defines functions.
type Definer struct {
	Kind *construct.Kind
	// Function returns the record of one of its constructs.
	Function func(construct.Construct) *Function
}

// Add adds built-in functions under a heading, such as "Strings". It keeps the slice.
func (l *Library) Add(family string, functions []Function) {
	if l.builtIns == nil {
		const roughCount = 700
		l.builtIns = make(map[string]*Function, roughCount)
	}
	for i := range functions {
		functions[i].Family = family
		l.builtIns[functions[i].Name] = &functions[i]
	}
}

// AddDefiner lets a kind of construct define functions, which hide built-ins.
func (l *Library) AddDefiner(d Definer) { l.definers = append(l.definers, d) }

// BuiltIn returns the built-in function of that name, or nil.
func (l *Library) BuiltIn(name string) *Function { return l.builtIns[name] }

// BuiltIns returns the built-in functions, sorted by name.
func (l *Library) BuiltIns() []*Function {
	all := make([]*Function, 0, len(l.builtIns))
	for _, f := range l.builtIns {
		all = append(all, f)
	}
	slices.SortFunc(all, func(a, b *Function) int { return strings.Compare(a.Name, b.Name) })
	return all
}

// Find returns the function that a name stands for in the current module, or nil.
func (l *Library) Find(name string) *Function {
	for _, d := range l.definers {
		if c := d.Kind.Find(name); c != nil {
			return d.Function(c)
		}
	}
	return l.builtIns[name]
}

// Names returns the names of all the functions in scope.
func (l *Library) Names() []string {
	var names []string
	for _, d := range l.definers {
		names = append(names, d.Kind.Names()...)
	}
	for _, f := range l.BuiltIns() {
		names = append(names, f.Name)
	}
	return names
}

// Unknown returns the error for calling a name that stands for nothing.
func (l *Library) Unknown(name string) *diag.Diagnostic {
	d := diag.Lacking(diag.New(diag.UnknownFunctionID, "there is no function %s", name), name)
	if l.suggest(d, name).Hint == "" {
		d.Hint = fmt.Sprintf("define %s before whatever calls it", name)
	}
	return d
}
