package assist

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file finds where a program handles a name as a value.

// namedBy says how a call may take or give the name as a value, or gives "".
func (u use) namedBy(call *index.Call) string {
	if u.isStrayIn(call) {
		return "may take it for an input or an output"
	}
	if u.isSoughtElsewhereBy(call) {
		return "looks for the name in another module, where it means something else"
	}
	givesName, takesName := call.Function.Gives.Has(u.names()), u.takesComputedName(call)
	if !givesName && !takesName {
		return ""
	}
	pos := u.asData()
	switch {
	case pos.IsValid() && givesName:
		return fmt.Sprintf("gives a name, which may be compared with the one at %s", where(pos))
	case pos.IsValid():
		return fmt.Sprintf("takes a name that is computed, which may be the one at %s", where(pos))
	}
	if piece := u.pieceIn(call.Unit); takesName && piece.IsValid() {
		return fmt.Sprintf("takes a name that is computed, perhaps from the %s at %s", piece.Text(), where(piece))
	}
	return ""
}

// isSoughtElsewhereBy reports whether a call takes a module and a name in it, as (instances * C) does, and
// that makes a difference to the symbol. The index reads each name in the module of the call.
func (u use) isSoughtElsewhereBy(call *index.Call) bool {
	scope, name := call.Naming(eval.ModuleName), call.Naming(u.names())
	if scope == nil || name == nil || name == scope || !name.IsSymbol(u.symbol.Name) {
		return false
	}
	isMention := u.program.Resolve(call.Unit, u.names(), name.Text) == u.symbol
	for _, module := range u.program.Machine.Modules.All() {
		isSearched := !scope.IsConstant() || scope.Text == "*" || scope.Text == module.Name
		meant := u.program.Resolve(&index.Unit{Module: module}, u.names(), name.Text)
		if isSearched && meant.Kind != 0 && (meant == u.symbol) != isMention {
			return true
		}
	}
	return false
}

// takesComputedName reports whether a call computes a name of the symbol's kind.
func (u use) takesComputedName(call *index.Call) bool {
	for arg, names := range namesIn(call) {
		isAddress := func(p *index.Pattern) bool { return p.Address != "" && p.Address == arg.Text }
		if names.Has(u.names()) && isComputed(*arg) && !slices.ContainsFunc(call.Unit.Patterns, isAddress) {
			return true
		}
	}
	return false
}

// namesIn returns the parts of a call that stand for names, with the kinds of each.
func namesIn(call *index.Call) map[*reader.Node]eval.Names {
	found := make(map[*reader.Node]eval.Names)
	isValue := false
	for arg, param := range call.Arguments() {
		found[arg] = param.Names
		if isValue {
			found[arg] = eval.TermName
		}
		isValue = found[arg].Has(eval.InputName)
	}
	var overrides []reader.Node
	switch e := call.Expression.(type) {
	case syntax.Make:
		overrides = e.Overrides
	case syntax.InstanceChange:
		overrides = e.Overrides
	case syntax.Query:
		names := eval.ClassName
		if e.IsOfFacts() {
			names = eval.TemplateName
		}
		for _, variable := range e.Variables {
			for i := range variable.Groups {
				found[&variable.Groups[i]] = names
			}
		}
	}
	for i := range overrides {
		found[overrides[i].Item(0)] = eval.SlotName
	}
	return found
}

// pieceIn returns a start or an end of the name that a unit gives to a function that makes words.
func (u use) pieceIn(unit *index.Unit) reader.Pos {
	for _, call := range unit.Calls {
		if !call.IsBuiltIn() || call.Effects != eval.Pure || call.Function.Result&^value.Lexemes != 0 {
			continue
		}
		for _, arg := range call.Args() {
			isWord := (arg.Kind == reader.Symbol || arg.Kind == reader.String) && arg.Text != ""
			if isWord && (strings.HasPrefix(u.symbol.Name, arg.Text) || strings.HasSuffix(u.symbol.Name, arg.Text)) {
				return arg.Pos
			}
		}
	}
	return reader.Pos{}
}

// isStrayIn reports whether a template or a term is given to a function that takes fuzzy templates, and
// other things in their places, so that the index has not counted it.
func (u use) isStrayIn(call *index.Call) bool {
	spells := func(arg reader.Node) bool { return arg.IsSymbol(u.symbol.Name) }
	isFuzzy := u.names().Has(eval.TemplateName|eval.TermName) && call.Naming(eval.FuzzyTemplateName) != nil
	if !isFuzzy || !slices.ContainsFunc(call.Args(), spells) {
		return false
	}
	for token := range u.strays {
		if slices.ContainsFunc(call.Args(), func(arg reader.Node) bool { return arg.Pos == token.Pos }) {
			return true
		}
	}
	return false
}

// names returns the kinds of parameter that the symbol can be given to.
func (u use) names() eval.Names {
	switch u.symbol.Kind {
	case index.TemplateSlot:
		return eval.SlotName | eval.InputName
	case index.ClassSlot:
		return eval.SlotName | eval.MessageName
	case index.Message:
		return eval.MessageName
	case index.Term:
		return eval.TermName
	}
	names := eval.NameOf(u.symbol.Owner.Kind.Keyword)
	switch {
	case isFunction(u.symbol):
		names |= eval.FunctionName
	case names == eval.TemplateName:
		names |= eval.InputName
		if t := u.program.Facts.Templates.Find(u.symbol.Owner.QualifiedName()); t != nil && t.Variable != nil {
			names |= eval.FuzzyTemplateName
		}
	}
	return names
}
