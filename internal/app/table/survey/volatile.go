package survey

import (
	"context"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// isVolatile reports whether a run can leave behind something that a reset
// does not undo, or can use facts and functions that its text does not name.
func isVolatile(ctx context.Context, env *clp.Environment, forms []reader.Node) (bool, error) {
	lasting, err := env.Eval(ctx, "(or (eq (get-strategy) random) (not (get-reset-globals)))")
	if err != nil || lasting.Bool() {
		return true, err
	}
	s := callSearch{wanted: make(map[string]bool), declared: make(map[string]bool)}
	for _, topic := range env.Topics() {
		isBuiltIn := topic.Help != ""
		s.wanted[topic.Name] = isBuiltIn && isVolatileFunction(topic.Name)
	}
	for _, t := range env.Templates() {
		s.declared[t.Name] = true
		for _, slot := range t.Slots {
			s.declared[slot.Name] = true
		}
		if t.Variable != nil {
			for _, term := range t.Variable.Terms() {
				s.declared[term.Name] = true
			}
		}
	}
	return slices.ContainsFunc(forms, func(form reader.Node) bool { return s.finds(&form, false) }), nil
}

func isVolatileFunction(name string) bool {
	switch name {
	case "random", "seed", "gensym", "gensym*", "setgen", "threshold", "unthreshold", "add-fuzzy-modifier", "remove-fuzzy-modifier",
		"build", "eval", "funcall", "load", "load*", "bload", "batch", "batch*", "clear",
		"open", "with-open-file", "close", "chdir", "dribble-on", "fetch", "toss", "get-fact-list", "save-facts", "bsave-facts":
		return true
	}
	return slices.ContainsFunc([]string{"set-", "undef", "enable-", "disable-"}, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// A callSearch looks for calls of the wanted functions. Those have everyday
// names, such as close and load, which are often declared as templates, slots
// and terms too.
type callSearch struct{ wanted, declared map[string]bool }

// finds searches a form. Among data, a declared name is not a call.
func (s callSearch) finds(form *reader.Node, amongData bool) bool {
	head := form.Head()
	holdsData := amongData && s.declared[head]
	if s.wanted[head] && !holdsData {
		return true
	}
	switch head {
	case "", "deftemplate", "deffacts", "defrule", "assert", "modify", "duplicate":
		holdsData = true
	case "and", "or", "not", "exists", "forall", "logical":
		holdsData = amongData
	}
	for i := range form.Items {
		item := &form.Items[i]
		if holdsData = holdsData && !item.IsSymbol("=>"); item.Kind == reader.List && s.finds(item, holdsData) {
			return true
		}
	}
	return false
}
