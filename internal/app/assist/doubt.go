package assist

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds where a program may use a name that the index does not see.

// doubt returns why the mentions of a symbol may not be all its uses and no others, or "".
func (u use) doubt() string {
	for _, r := range u.mentions {
		if r.Pos.Origin() != r.Pos {
			return fmt.Sprintf("it comes from the model at %s", where(r.Pos))
		}
		if r.Doubtful {
			return fmt.Sprintf("the slot at %s may be that of another template", where(r.Pos))
		}
	}
	if pos := u.failedNamesake(); pos.IsValid() {
		return fmt.Sprintf("the definition of that name at %s has an error; mend that first", where(pos))
	}
	if owner := u.symbol.Owner; owner != nil && u.symbol.Kind == index.Construct && u.program.External[owner.Name] {
		return "a comment says that such facts come from outside"
	}
	units := u.program.Units
	if u.symbol.Unit != nil {
		units = []*index.Unit{u.symbol.Unit}
	}
	for _, unit := range units {
		for _, call := range unit.Calls {
			if reason := u.hiddenBy(call); reason != "" {
				return fmt.Sprintf("the %s at %s %s", call.Name(), where(call.Pos()), reason)
			}
		}
	}
	if u.symbol.Kind == index.Variable {
		return ""
	}
	for token := range u.strays {
		if token.Kind == reader.InstanceName && u.names() == eval.ModuleName && strings.Contains(token.Text, "::") {
			return fmt.Sprintf("it is a part of the name of an instance at %s", where(token.Pos))
		}
	}
	if pos := u.unread(); pos.IsValid() {
		return fmt.Sprintf("an error keeps the text at %s from being read; mend that first", where(pos))
	}
	return ""
}

// failedNamesake returns the place of another definition of the name that has failed. It may have
// clashed with this one, and the index cannot tell the uses of the two apart.
func (u use) failedNamesake() reader.Pos {
	owner := u.symbol.Owner
	if u.symbol.Kind != index.Construct || !owner.Pos.IsValid() {
		return reader.Pos{}
	}
	for _, r := range withRole(u.mentions, index.Defines) {
		form := r.In.Node.Source()
		if r.In.Faulty && form.Head() == owner.Kind.Keyword && !form.Pos.Contains(owner.Pos) {
			return r.Pos
		}
	}
	return reader.Pos{}
}

// hiddenBy says how a call may use the symbol unseen, or gives "".
func (u use) hiddenBy(call *index.Call) string {
	if call.Function == nil || call.Function.Owner != nil || call.Followed {
		return ""
	}
	runsText := call.Effects.Has(eval.Evaluates) && call.Naming(eval.FunctionName) == nil
	readsFile := call.Naming(eval.LoadedFile|eval.BatchedFile|eval.InputFile) != nil &&
		call.Effects.Has(eval.Evaluates|eval.Asserts|eval.Defines|eval.Calls)
	switch {
	case runsText && u.occursInText(call.Pos()):
		return "has it in a text"
	case u.symbol.Kind == index.Variable:
		return ""
	case readsFile && u.mayBeIn(call):
		return "reads a file that may use it"
	case runsText && !readsFile && isComputed(call.Args()...) && u.mayBeIn(call):
		return "takes a text that is computed, and may use it"
	}
	return u.namedBy(call)
}

func isComputed(args ...reader.Node) bool {
	return slices.ContainsFunc(args, func(arg reader.Node) bool { return !arg.IsConstant() })
}

// mayBeIn reports whether the unseen text of a call can hold the symbol. That of a
// fact names its template and the parts of that, and seldom holds a call.
func (u use) mayBeIn(call *index.Call) bool {
	if !call.Effects.Has(eval.Asserts) {
		return true
	}
	owner := u.symbol.Owner
	if owner == nil || owner.Kind.Keyword != "deftemplate" {
		pos := u.asData()
		return call.Effects.Has(eval.Evaluates) && strings.Contains(pos.Text(), "(")
	}
	return slices.ContainsFunc(call.Unit.Assertions, func(a *index.Assertion) bool {
		isOwn := a.Relation == "" || syntax.Unqualified(a.Relation) == owner.Name
		hasSlots := a.Template != nil && len(a.Template.SlotNames()) > 0 && !a.Template.Ordered
		return a.Call == call && (isOwn || u.symbol.Kind == index.Term && hasSlots)
	})
}

// spelledBy reports whether a token of the program, or of a text in it, could stand for the symbol.
func (u use) spelledBy(token reader.Node) bool {
	name := u.symbol.Name
	isLocal := token.Kind == reader.Variable || token.Kind == reader.MultiVariable
	owner, slot := syntax.SplitMember(token.Text)
	switch {
	case token.Kind == reader.Comment:
		return false
	case token.Kind == reader.String:
		return strings.Contains(token.Text, name) && u.occursIn(reader.NewSource("", token.Text, 1).Whole())
	case u.symbol.Kind == index.Variable:
		return isLocal && owner == name
	case isLocal:
		return slot == name
	case u.symbol.Kind == index.ClassSlot && (token.Text == "get-"+name || token.Text == "put-"+name):
		return true
	}
	module, rest := syntax.SplitName(token.Text)
	return rest == name || module == name
}

func (u use) occursIn(pos reader.Pos) bool {
	for token := range pos.Tokens() {
		if u.spelledBy(token) {
			return true
		}
	}
	return false
}

func (u use) occursInText(pos reader.Pos) bool {
	for token := range pos.Tokens() {
		if token.Kind == reader.String && u.spelledBy(token) {
			return true
		}
	}
	return false
}

// strays yields the symbols and strings that spell the name, but are no mention of anything.
func (u use) strays(yield func(reader.Node) bool) {
	name, mentioned := u.symbol.Name, make(map[reader.Pos]bool)
	for _, r := range u.program.References() {
		if r.Name == name {
			mentioned[r.Pos] = true
		}
	}
	for _, text := range u.program.Texts() {
		source := text.Source()
		for token := range text.Tokens() {
			if !u.spelledBy(token) {
				continue
			}
			start, _ := token.Pos.Span()
			first := start + strings.Index(token.Pos.Text(), name)
			last := start + strings.LastIndex(token.Pos.Text(), name)
			isMention := mentioned[source.At(first, first+len(name))] || mentioned[source.At(last, last+len(name))]
			if !isMention && !yield(token) {
				return
			}
		}
	}
}

// asData returns a place where the name is a value, which may be handed to a function.
func (u use) asData() reader.Pos {
	for token := range u.strays {
		if token.Kind != reader.String || !strings.Contains(token.Text, " ") || strings.Contains(token.Text, "(") {
			return token.Pos
		}
	}
	return reader.Pos{}
}

// unread returns a place where the name stands in text that has been passed over after an error.
func (u use) unread() reader.Pos {
	if !u.program.Garbled && !slices.ContainsFunc(u.program.Units, func(unit *index.Unit) bool { return unit.Faulty }) {
		return reader.Pos{}
	}
	for token := range u.strays {
		holds := func(unit *index.Unit) bool { return !unit.Faulty && unit.Node.Source().Pos.Contains(token.Pos) }
		if token.Kind != reader.String && !slices.ContainsFunc(u.program.Units, holds) {
			return token.Pos
		}
	}
	return reader.Pos{}
}
