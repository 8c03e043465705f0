package factlang

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds the cure for mistakes in facts and templates. It runs only after an error.

// certaintyHint is the cure for a certainty that stands in the wrong place.
const certaintyHint = "a certainty follows the fact, outside its parentheses: (assert (FACT ...) CF 0.8)"

// NotOrdered adds a hint to an error in the fields of an ordered fact or
// pattern, which may have been meant to have a template.
func (l *Language) NotOrdered(t *facts.Template, form *reader.Node, err error) error {
	d := diag.From(err)
	// The shape (pi WIDTH CENTRE) reads as a call of the function pi.
	isShape := d.ID == diag.ArgumentCountID && strings.HasPrefix(d.Pos.Text(), "(pi ")
	if d.ID != diag.NoFunctionNameID && d.ID != diag.UnknownFunctionID && d.ID != diag.SyntaxID && !isShape {
		return err
	}
	d = diag.Blaming(d, t.Name)
	if t.Name == "goal" && d.ID == diag.SyntaxID && strings.HasPrefix(d.Pos.Text(), "(") {
		if inner, _, _ := strings.Cut(d.Pos.Text()[1:], " "); l.Templates.Find(inner) != nil {
			return d.WithHint("(goal PATTERN) belongs to " + dialect.Seven)
		}
	}
	if classes := l.m.Modules.KindOf("defclass"); classes != nil && classes.Find(t.Name) != nil {
		return d.WithHint("%s is a class, and not a deftemplate: make an instance with (make-instance NAME of %[1]s), "+
			"and match one with (object (is-a %[1]s))", t.Name)
	}
	var declared []string
	for _, other := range l.Templates.All() {
		switch here := l.m.Modules.Current; {
		case other.Ordered:
		case here.Sees(&other.Header):
			declared = append(declared, other.Name)
		case other.Name == t.Name:
			d.Message = fmt.Sprintf("module %s does not see the deftemplate %s of %s, so this is no slot",
				here.Name, t.Name, other.Module.Name)
			return d.WithHint("%s", construct.HowToImport(&other.Header, here))
		}
	}
	if near := diag.Nearest(t.Name, declared); near != "" {
		return diag.Fixing(d.WithHint("there is no deftemplate %s; did you mean %s?", t.Name, near), form.Item(0).Pos, near)
	}
	d = d.WithHint("if %s should have slots or be fuzzy, its deftemplate must come before this and be in scope", t.Name)
	if name := diag.MissingName(d); name != "" {
		if near := diag.Nearest(name, l.m.Functions.Names()); near != "" {
			d.Hint += "; if this is a call, did you mean " + near + "?"
		}
	}
	return d
}

// adviseFacts is for an error in the facts of an assert or a deffacts.
func adviseFacts(s *diag.Spot) string {
	fact := s
	for fact.Up.Up.Node.Kind == reader.List {
		fact = fact.Up
	}
	switch {
	case fact.Node.Head() == "assert" && fact.In("deffacts"):
		return "a deffacts lists its facts without assert"
	case s.ID == diag.CertaintyID && s.Node.IsNumber():
		return PercentHint(s.Node)
	case s == fact && s.Node.IsNumber() && s.Beside(-1).Kind == reader.List:
		return "a certainty needs the word CF before it: CF " + s.Node.Pos.Text()
	case s == fact && s.Node.Kind == reader.Symbol && s.ID == diag.SyntaxID && !syntax.IsCF(s.Beside(-1)):
		return adviseLooseWords(s)
	case s != fact && slices.ContainsFunc(fact.Node.Args(), func(n reader.Node) bool { return syntax.IsCF(&n) }):
		return certaintyHint
	case s.ID == diag.UnknownSlotID && syntax.IsCF(s.Node):
		return certaintyHint
	}
	return adviseSlot(s)
}

// PercentHint returns the cure for a certainty that was given in per cent or is negative, or "".
func PercentHint(number *reader.Node) string {
	switch x := number.Float(); {
	case 5 <= x && x <= 100:
		return fmt.Sprintf("for %g per cent, write %.6g", x, x/100)
	case x < 0:
		return "unlike MYCIN's, these certainties are never negative; " +
			"conclude evidence against as a fact of its own, such as (not-flu)"
	}
	return ""
}

// adviseLooseWords is for words that stand where a fact should.
func adviseLooseWords(s *diag.Spot) string {
	if s.Node.Text == "," {
		return "only blanks stand between facts, and no commas"
	}
	words := s.Up.Node.Items[s.Index:]
	if i := slices.IndexFunc(words, func(n reader.Node) bool { return n.Kind == reader.List }); i == 1 {
		return fmt.Sprintf("the name of a fact goes inside its parentheses: (%s ...)", s.Node.Text)
	} else if i > 0 {
		words = words[:i]
	}
	return fmt.Sprintf("each fact has parentheses of its own: (%s)", reader.Quote(words...))
}

// adviseSlot is for an error in the slots of a fact, or of a modify.
func adviseSlot(s *diag.Spot) string {
	switch {
	case s.ID == diag.SingleSlotID && s.Node.Kind == reader.List:
		if call := eval.Prefixed(s.Node.Args()); call != "" {
			return fmt.Sprintf("a sum or comparison is a call, with the operator first: (%s %s)", s.Node.Head(), call)
		}
		return WordsHint(s.Node.Args())
	case s.ID != diag.SyntaxID || s.Node.Kind != reader.Symbol:
	case s.Node.Text == "," && s.Beside(-1).Kind == reader.List:
		return "only blanks stand between slots, and no commas"
	case s.In("modify", "duplicate") && (s.Beside(1).IsConstant() || s.Beside(1).IsVariable()):
		return fmt.Sprintf("each slot has parentheses of its own: (%s)", reader.Quote(*s.Node, *s.Beside(1)))
	}
	return ""
}

// WordsHint returns the cure for several words that were meant as one value, or "".
func WordsHint(values []reader.Node) string {
	words := make([]string, len(values))
	for i := range values {
		words[i] = values[i].Pos.Text()
		if values[i].Kind != reader.Symbol && !values[i].IsNumber() {
			return ""
		}
	}
	return constraint.WordsHint(words)
}

// adviseChange is for an error in a modify or duplicate.
func (l *Language) adviseChange(s *diag.Spot) string {
	call := s.Up.Up
	switch {
	case s.ID == diag.SingleSlotID && l.fuzzySlotNamed(s.Node.Head()) != nil:
		return fuzzySlotHint(l.fuzzySlotNamed(s.Node.Head()), reader.Quote(s.Node.Args()...))
	case s.ID == diag.ArgumentTypeID && s.Up.Node.Kind == reader.End && s.Node.Item(1).Kind == reader.Symbol:
		return fmt.Sprintf("bind the fact in the conditions, as in ?f <- (PATTERN), and write (%s ?f (SLOT VALUE))",
			s.Node.Head())
	case s.ID == diag.UnknownFunctionID && call.Index > 1 && call.In("modify", "duplicate") &&
		l.Templates.Find(call.Node.Head()) != nil:
		return fmt.Sprintf("give the slots without the name of their template: (%s %s)",
			reader.Quote(call.Up.Node.Items[:2]...), reader.Quote(call.Node.Args()...))
	}
	return adviseSlot(s)
}

// fuzzySlotNamed returns a fuzzy slot of that name in any template, or nil.
func (l *Language) fuzzySlotNamed(name string) *facts.Slot {
	for _, t := range l.Templates.All() {
		if i := t.SlotIndex(name); i >= 0 && t.Slots[i].Fuzzy != nil {
			return &t.Slots[i]
		}
	}
	return nil
}

// adviseTemplate is for an error in a deftemplate.
func (l *Language) adviseTemplate(s *diag.Spot) string {
	if s.ID != diag.SyntaxID {
		return ""
	}
	switch {
	case s.In("deftemplate") && s.Node.Head() == "is-a":
		return inheritanceHint(s.Node.Item(1).Text)
	case s.In("deftemplate") && s.Node.IsSymbol("extends"):
		return "extends belongs to " + dialect.Jess + "; repeat the slots, or use defclass"
	case s.In("deftemplate") && slices.ContainsFunc(s.Up.Node.Items, holdsPoints):
		return fuzzylang.AdviseVariable(s)
	case s.In("deftemplate") && s.Node.Kind == reader.Symbol &&
		!slices.ContainsFunc(s.Up.Node.Items, func(n reader.Node) bool { return n.IsNumber() }):
		return fmt.Sprintf("each slot is declared on its own: (slot %s)", s.Node.Text)
	case s.In("deftemplate") && s.Node.Head() == "slots":
		return fmt.Sprintf("each slot is declared on its own: (slot %s)", s.Node.Item(1).Text)
	case s.In("deftemplate") && s.Node.Head() != "" && !syntax.IsTemplateSlot(s.Node):
		return new(diag.Diagnostic).WithHint("write (slot %s)", s.Node.Head()).
			Suggest(s.Node.Head(), []string{"slot", "multislot"}).Hint
	case syntax.IsTemplateSlot(s.Up.Node) && syntax.IsTemplateSlot(s.Node):
		return fmt.Sprintf("a ) is missing at the end of slot %s", s.Up.Node.Item(1).Text)
	case syntax.IsTemplateSlot(s.Up.Node) && s.Node.Kind == reader.Symbol && s.Node.Text == strings.ToUpper(s.Node.Text):
		return fmt.Sprintf("if this is the slot's type, write (type %s)", s.Node.Text)
	case s.In("type") && l.Templates.Find(s.Node.Text) != nil && l.Templates.Find(s.Node.Text).Variable != nil:
		return fmt.Sprintf("a fuzzy slot is declared with (type FUZZY-VALUE %s)", s.Node.Text)
	}
	return fuzzylang.AdviseVariable(s)
}

// inheritanceHint is for (is-a PARENT) in a deftemplate.
func inheritanceHint(parent string) string {
	hint := "a deftemplate with is-a belongs to " + dialect.Seven
	if parent == "CFD" {
		return hint + "; here any fact can have a certainty, as in (assert (FACT ...) CF 0.6)"
	}
	return hint + "; repeat the slots, or use defclass"
}

// fuzzySlotHint is the cure for giving a fuzzy slot some words where only assert takes those.
func fuzzySlotHint(slot *facts.Slot, words string) string {
	return fmt.Sprintf("here a fuzzy slot needs a call: (%s (create-fuzzy-value %s %s))", slot.Name, slot.Fuzzy.Name, words)
}

// holdsPoints reports whether n looks like a fuzzy term, or a list of them.
func holdsPoints(n reader.Node) bool {
	term := &n
	if n.Head() == "" {
		term = n.Item(0)
	}
	set := term.Item(1)
	return !syntax.IsTemplateSlot(term) && set.Kind == reader.List && set.Item(1).IsNumber()
}
