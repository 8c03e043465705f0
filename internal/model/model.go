package model

import (
	"cmp"
	"math"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A model is what any of the three formats describes.
type model struct {
	// start and end are the two ends of the file.
	start, end        reader.Pos
	name, description string
	preface           []string
	inputs, outputs   []*variable
	// relays carry the conclusions on outputs that other rules test.
	relays   []*variable
	rules    []*rule
	warnings []*diag.Diagnostic
	// keys holds the format's settings that decide results.
	keys []string
	// warned counts the warnings of each kind.
	warned map[string]int
}

// A named thing has the model's name for it, and a symbol in the program.
type named struct {
	name, symbol string
	pos          reader.Pos
}

// title returns the name for a message.
func (n *named) title() string { return cmp.Or(printable(n.name), "''") }

type variable struct {
	named
	description string
	from, to    float64
	terms       []*term
	// clamped variables are kept within their range, and disabled ones take no part in rules.
	clamped, disabled bool

	// The rest is for outputs.
	isOutput                              bool
	implication, aggregation, defuzzifier method
	// hasOwnAggregation is set if that does not come from the blocks of rules.
	hasOwnAggregation bool
	// fallback is the result when no rule fires, or NaN.
	fallback float64
}

func newVariable(name string, pos reader.Pos, isOutput bool) *variable {
	return &variable{named: named{name: name, pos: pos}, isOutput: isOutput, from: math.NaN(), to: math.NaN(),
		fallback: math.NaN()}
}

// isSugeno reports whether the terms are numbers, and not sets.
func (v *variable) isSugeno() bool { return v.isOutput && len(v.terms) > 0 && v.terms[0].isSugeno() }

type term struct {
	named
	shape
	// inputs are those that the factors of a linear term belong to.
	inputs []*variable
}

type rule struct {
	named
	when   condition
	then   []clause
	weight float64
	// and and or are the methods that the condition uses.
	and, or method
	// implication is that of the rule's block, where the format has blocks.
	implication method
	// stage is how many rules must have fired, one after another, before this one.
	stage int
}

// A clause says that a variable is a term, with hedges as CLIPS names them, outermost first.
type clause struct {
	variable *variable
	hedges   []string
	term     *term
	pos      reader.Pos
}

const (
	faultID       = "FUZZYMODEL1"
	unsupportedID = "FUZZYMODEL2"
	warningID     = "FUZZYMODEL3"
)

// fault returns the error for a model that is malformed.
func fault(pos reader.Pos, format string, args ...any) *diag.Diagnostic {
	return diag.At(pos, faultID, format, args...)
}

// unsupported returns the error for a feature that the language cannot express.
func unsupported(pos reader.Pos, format string, args ...any) *diag.Diagnostic {
	return diag.At(pos, unsupportedID, format+" is not supported", args...)
}

func (m *model) warn(pos reader.Pos, format string, args ...any) {
	const mostOfAKind = 5
	d := diag.Warn(pos, warningID, format, args...)
	m.warned[format]++
	if m.warned[format] == mostOfAKind {
		d.Message += "; any more like this are not shown"
	}
	if m.warned[format] <= mostOfAKind {
		m.warnings = append(m.warnings, d)
	}
}

// An index finds things by their names or, where that leaves no doubt, whatever the letter case.
type index[T comparable] struct {
	exact, folded map[string]T
	names         []string
}

// add keeps the first thing of a name.
func (x *index[T]) add(name string, thing T) {
	if x.exact == nil {
		x.exact = make(map[string]T)
		x.folded = make(map[string]T)
	}
	if _, taken := x.exact[name]; taken {
		return
	}
	x.exact[name] = thing
	x.names = append(x.names, name)
	if _, alike := x.folded[strings.ToLower(name)]; alike {
		var none T
		thing = none
	}
	x.folded[strings.ToLower(name)] = thing
}

// find returns the zero value if there is no such thing.
func (x *index[T]) find(name string) T {
	if thing, ok := x.exact[name]; ok {
		return thing
	}
	return x.folded[strings.ToLower(name)]
}
