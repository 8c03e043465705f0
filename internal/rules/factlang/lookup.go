package factlang

import (
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func checkRelation(name string, pos reader.Pos) error {
	if syntax.IsReserved(name) {
		return diag.At(pos, "PATTERN1", "%s has a meaning of its own in rules, and cannot name a kind of fact", name)
	}
	return nil
}

// TemplateOf returns the template of a fact or pattern. If there is none, it
// defines the implied template of an ordered fact.
func (l *Language) TemplateOf(form *reader.Node) (*facts.Template, error) {
	name := form.Head()
	if name == "" || name == "=" || name == ":" {
		return nil, diag.Syntax(form.Pos, "expected a fact in parentheses that starts with a symbol, such as (colour red)")
	}
	return l.TemplateNamed(name, form.Items[0].Pos)
}

// TemplateNamed is [Language.TemplateOf] for the name that a fact starts with.
func (l *Language) TemplateNamed(name string, pos reader.Pos) (*facts.Template, error) {
	if strings.Contains(name, "::") {
		return nil, diag.At(pos, "MODULDEF1", "a fact cannot name a module").WithHint("import the template instead")
	}
	if t := l.Templates.Find(name); t != nil {
		return t, nil
	}
	if err := checkRelation(name, pos); err != nil {
		return nil, err
	}
	t := facts.NewOrdered(l.Templates.NewHeader(name, pos, ""))
	if err := l.Templates.CheckConflict(&t.Header); err != nil {
		return nil, err
	}
	l.addTemplate(t)
	return t, nil
}

// SlotOf returns the index of the slot that form starts with. The forms before
// it must not name the same slot.
func SlotOf(t *facts.Template, form *reader.Node, before []reader.Node) (int, error) {
	if err := checkSlotForm(form, before); err != nil {
		return 0, diag.From(err).Choices("", "slots of "+t.Name, t.SlotNames())
	}
	i, err := SlotNamed(t, form.Head())
	if err != nil {
		return 0, diag.Locate(err, form.Items[0].Pos)
	}
	return i, nil
}

func checkSlotForm(form *reader.Node, before []reader.Node) error {
	name := form.Head()
	if name == "" {
		return diag.Syntax(form.Pos, "expected a slot and its value in parentheses")
	}
	for i := range before {
		if before[i].Head() == name {
			return diag.At(form.Pos, "PRNTUTIL5", "the slot %s is given twice", name)
		}
	}
	return nil
}

// SlotNamed returns the index of a slot, or an error that lists the slots.
func SlotNamed(t *facts.Template, name string) (int, error) {
	if i := t.SlotIndex(name); i >= 0 {
		return i, nil
	}
	return 0, diag.New(diag.UnknownSlotID, "%s has no slot %s", t.Name, name).Choices(name, "slots", t.SlotNames())
}

// SingleField returns the error for giving a single-field slot none or several.
func SingleField(pos reader.Pos, t *facts.Template, slot *facts.Slot) error {
	d := diag.At(pos, diag.SingleSlotID, "%s holds exactly one value", Place(t, slot))
	if slot.Fuzzy != nil {
		return d.WithHint("%s", fuzzySlotHint(slot, "..."))
	}
	return d.WithHint(constraint.MultislotHint)
}

// NoDefault returns the error for leaving out a slot that has no default.
func NoDefault(t *facts.Template, slot *facts.Slot) error {
	return diag.New("TMPLTRHS1", "%s has no default, and must be given a value", Place(t, slot))
}

// Place names a slot for a message.
func Place(t *facts.Template, slot *facts.Slot) string { return "slot " + slot.Name + " of " + t.Name }
