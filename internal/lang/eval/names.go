package eval

import (
	"math/bits"

	"fuzzyclips/reader"
)

// Names is a set of the kinds of thing that a symbol or a string can name.
// A parameter that has several takes the name of any one of them.
type Names uint32

// The names of constructs.
const (
	ModuleName Names = 1 << iota
	TemplateName
	DeffactsName
	RuleName
	// GlobalName is written without the question mark and the asterisks.
	GlobalName
	DeffunctionName
	GenericName
	ClassName
	DefinstancesName

	// FuzzyTemplateName is that of a template with a universe and terms. Beside
	// FactName, it stands for the fact of that template.
	FuzzyTemplateName
	// FactName is a label such as f-4. It marks each parameter that takes a
	// fact, by its address and its index too.
	FactName
	// SlotName is a slot of what the argument before it stands for: a template,
	// a class, a fact or an instance. In first place, it is a slot of ?self.
	SlotName
	// InputName is TEMPLATE or TEMPLATE.SLOT. The argument after it is its value.
	InputName
	// MessageName is that of a message handler.
	MessageName
	// FunctionName is that of any function: built in, or defined by the host or the program.
	FunctionName
	// HedgeName is that of a hedge, such as very.
	HedgeName
	// TermName is that of a term of a fuzzy template.
	TermName
	// LogicalName is that of a router or of an open file.
	LogicalName

	// LoadedFile holds constructs, which are defined.
	LoadedFile
	// BatchedFile holds commands, which are run.
	BatchedFile
	// InputFile is read in some other way.
	InputFile
	// OutputFile is written or removed.
	OutputFile
	// FolderName is the path of a folder.
	FolderName

	// FileName holds every kind of file.
	FileName = LoadedFile | BatchedFile | InputFile | OutputFile
	// FactReference is what most functions take for a fact.
	FactReference = FactName | FuzzyTemplateName
)

// keywords has the keyword of each name of a construct, in the order of the bits.
var keywords = [...]string{
	"defmodule", "deftemplate", "deffacts", "defrule", "defglobal",
	"deffunction", "defgeneric", "defclass", "definstances",
}

// NameOf returns the kind of name that the constructs of a keyword have, or 0.
func NameOf(keyword string) Names {
	for bit, known := range keywords {
		if known == keyword {
			return 1 << bit
		}
	}
	return 0
}

// Has reports whether n includes any of some.
func (n Names) Has(some Names) bool { return n&some != 0 }

// Keywords returns those of the constructs that n can name. A fuzzy template is not counted.
func (n Names) Keywords() []string {
	var found []string
	for rest := n & (1<<len(keywords) - 1); rest != 0; rest &= rest - 1 {
		found = append(found, keywords[bits.TrailingZeros32(uint32(rest))])
	}
	return found
}

// ParamOf returns the parameter that takes argument i of a call as it is written.
// It reports false if there is none, as for the actions of a special form.
//
// Unlike [Function.Param], it knows the calls in which the place of an argument
// does not settle what it is, such as (watch rules NAME) and (put-char CODE).
func (f *Function) ParamOf(args []reader.Node, i int) (Param, bool) {
	if f.ParamFor != nil {
		return f.ParamFor(args, i)
	}
	_, most := f.Arity()
	if most >= 0 && i >= most {
		return Param{}, false
	}
	return *f.Param(i), true
}

// Leading returns the ParamFor of a special form whose first arguments are ordinary.
func Leading(params ...Param) func([]reader.Node, int) (Param, bool) {
	return func(_ []reader.Node, i int) (Param, bool) {
		if i >= len(params) {
			return Param{}, false
		}
		return params[i], true
	}
}

// OptionalFirst returns the ParamFor of a function of two arguments, of which the first may be left out.
func OptionalFirst(first, second Param) func([]reader.Node, int) (Param, bool) {
	both, one := Leading(first, second), Leading(second)
	return func(args []reader.Node, i int) (Param, bool) {
		if len(args) == 1 {
			return one(args, i)
		}
		return both(args, i)
	}
}
