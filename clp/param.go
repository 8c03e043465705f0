package clp

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// A Param is a parameter of a [Function].
type Param struct {
	Name string
	// Kinds lists the types that it takes. If it is empty, it takes any.
	Kinds []Kind
	// Optional parameters come last. The very last may be Repeated.
	Optional, Repeated bool
	// Names lists what an argument may be the name of, and Words the symbols
	// that have a meaning of their own here. Both are for completion: no call
	// is refused because of them.
	Names []Referent
	Words []string
}

// A Referent is a kind of thing that an argument can be the name of. It is one
// of the constants, or the keyword of a construct, such as "defrule".
type Referent string

// The referents that are not keywords.
const (
	FuzzyTemplateName Referent = "fuzzy template"
	// SlotName is a slot of what the argument before it stands for.
	SlotName Referent = "slot"
	// InputName is one of [Environment.Inputs]. The argument after it is its value.
	InputName    Referent = "input"
	FunctionName Referent = "function"
	HedgeName    Referent = "hedge"
	LogicalName  Referent = "logical name"
	// FileName is the path of a file or a folder.
	FileName Referent = "file"
)

// referents pairs each constant with the names in a record that it stands for.
var referents = [...]struct {
	Referent
	// names is what a record may say, and ofHost what a host's function is taken to mean.
	names, ofHost eval.Names
}{
	{FuzzyTemplateName, eval.FuzzyTemplateName, eval.FuzzyTemplateName},
	{SlotName, eval.SlotName, eval.SlotName},
	{InputName, eval.InputName, eval.InputName},
	{FunctionName, eval.FunctionName, eval.FunctionName},
	{HedgeName, eval.HedgeName, eval.HedgeName},
	{LogicalName, eval.LogicalName, eval.LogicalName},
	{FileName, eval.FileName | eval.FolderName, eval.InputFile | eval.OutputFile},
}

// Params returns the parameters of the function that a name stands for, and
// reports whether there is such a function. For one with a syntax of its own,
// such as if, they are only an outline: its words, and the parts around them.
func (e *Environment) Params(function string) ([]Param, bool) {
	f := e.m.Functions.Find(function)
	if f == nil {
		return nil, false
	}
	records := f.Params
	if f.Outline != nil {
		records = f.Outline
	}
	var params []Param
	for _, record := range records {
		params = append(params, paramOf(record))
	}
	return params, true
}

func paramOf(record eval.Param) Param {
	p := Param{
		Name: record.Name, Kinds: kindsOf(record.Types), Words: slices.Clone(record.Words()),
		Optional: record.Optional, Repeated: record.Repeated,
	}
	for _, keyword := range record.Names.Keywords() {
		p.Names = append(p.Names, Referent(keyword))
	}
	for _, r := range referents {
		if record.Names.Has(r.names) {
			p.Names = append(p.Names, r.Referent)
		}
	}
	return p
}

// record returns p for the record of a host's function.
func (p Param) record() eval.Param {
	record := eval.Param{Name: p.Name, Types: typesOf(p.Kinds), Optional: p.Optional, Repeated: p.Repeated}
	var names eval.Names
	for _, referent := range p.Names {
		names |= eval.NameOf(string(referent))
	}
	for _, r := range referents {
		if slices.Contains(p.Names, r.Referent) {
			names |= r.ofHost
		}
	}
	if len(p.Words) > 0 {
		record = record.Usually(slices.Clone(p.Words)...)
	}
	return record.MaybeNaming(names)
}

func typesOf(kinds []Kind) (types value.Types) {
	if len(kinds) == 0 {
		return value.Values
	}
	for _, kind := range kinds {
		types |= value.Kind(kind).Types()
	}
	return types
}

func kindsOf(types value.Types) (kinds []Kind) {
	if types&value.Values == value.Values {
		return nil
	}
	for kind := range value.KindFuzzy + 1 {
		if types&kind.Types() != 0 {
			kinds = append(kinds, Kind(kind))
		}
	}
	return kinds
}
