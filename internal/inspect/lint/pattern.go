package lint

import (
	"cmp"
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/flow"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/reader"
)

// checkPatterns warns of the patterns of r that nothing in the program can
// match. Facts also come from the prompt, other files and Go, so it takes
// some sign that the pattern is not meant for those.
func (c *checker) checkPatterns(r *rule, relations *speller) {
	for i := range r.patterns {
		p := &r.patterns[i]
		switch name := p.template.Name; {
		case name == "initial-fact" || c.broken[name] || c.checkMisread(p) || c.unseen.IsValid():
		case c.asserted[name] == nil:
			c.checkRelation(p, relations)
		case c.open || p.template.Variable != nil || c.asserted[name].asText || c.asserted[name].first == nil:
		case p.template.Ordered:
			c.checkFields(p, c.asserted[name])
		default:
			c.checkSlots(p, c.asserted[name])
		}
	}
}

// checkMisread reports whether it has warned that p was meant as something else.
func (c *checker) checkMisread(p *pattern) bool {
	if !p.template.Ordered {
		return false
	}
	name, asserted := p.template.Name, c.asserted[p.template.Name]
	if cure := condition.Misread(&c.Machine.Functions, p.Form); cure != "" && asserted == nil {
		c.report(diag.Warn(p.Form.Pos, misreadID, "this waits for a fact of %s, which nothing asserts", name).WithHint("%s", cure))
		return true
	}
	place, cure := condition.Compared(p.Form)
	if place < 0 {
		return false
	}
	operator := &p.Form.Args()[place]
	if asserted != nil && (asserted.asText || asserted.lengths[place+2] && (asserted.computed <= place || asserted.fields[place].has(operator))) {
		return false
	}
	c.report(diag.Warn(operator.Pos, misreadID, "this compares nothing, but waits for a fact that holds the symbol %s", operator.Text).WithHint("%s", cure))
	return true
}

func (c *checker) checkRelation(p *pattern, relations *speller) {
	name, near := p.template.Name, ""
	if p.template.Ordered {
		near = relations.slip(name)
	}
	selfContained := !c.open && (c.runs > 0 || c.starts && p.template.Ordered)
	if near == "" && (p.Negated || !selfContained || c.warned[name]) {
		return
	}
	c.warned[name] = true
	d := diag.Warn(p.Form.Pos, unassertedID, "nothing asserts a fact of %s", name)
	switch f := c.Machine.Functions.Find(name); {
	case near != "":
		d = d.WithHint("did you mean %s?", near)
	case p.template.Variable != nil:
		d = d.WithHint("give it a value before the run, as with (fuzzify %s NUMBER)", name)
	case p.template.Ordered && f != nil && f.Owner != nil:
		d = d.WithHint("to call the function %s, write (test %s)", name, diag.Quote(*p.Form))
	default:
		d = d.WithHint("if such facts come from another file, check the two together")
	}
	c.report(d)
}

// relations returns those that are asserted or declared.
func (c *checker) relations() *speller {
	names := slices.Collect(maps.Keys(c.asserted))
	for _, t := range c.Facts.Templates.All() {
		if !t.Ordered {
			names = append(names, t.Name)
		}
	}
	slices.Sort(names)
	return &speller{words: slices.Compact(names)}
}

// checkFields warns of a constant in an ordered pattern that is a slip for one
// that is asserted, and of a number of fields that no asserted fact has.
func (c *checker) checkFields(p *pattern, asserted *relation) {
	fields := p.Form.Args()
	for i := range fields {
		if !flow.IsPlain(&fields[i]) || i+1 < len(fields) && (fields[i+1].Kind == reader.And || fields[i+1].Kind == reader.Or) {
			return
		}
		if i < min(asserted.computed, len(asserted.fields)) {
			c.checkConstant(p, &fields[i], asserted.fields[i], nil)
		}
	}
	if c.starts && !p.Negated && !asserted.lengths[len(fields)] && !asserted.hasComputed() {
		c.report(diag.Warn(p.Form.Pos, unassertedID, "nothing asserts a fact of %s with %s", p.template.Name, diag.Count(len(fields), "field")).
			WithHint("the one at %s has %d; $? matches any number", asserted.first.Pos, len(asserted.first.Args())))
	}
}

func (c *checker) checkSlots(p *pattern, asserted *relation) {
	for _, form := range p.Form.Args() {
		slot := &p.template.Slots[p.template.SlotIndex(form.Head())]
		if len(form.Items) == 2 && slot.Fuzzy == nil && !slot.Multi && slot.Default.Dynamic == nil && slot.Default.Value.Text() != form.Items[1].Text {
			c.checkConstant(p, &form.Items[1], asserted.slots[slot.Name], c.changed[slot.Name])
		}
	}
}

// checkConstant compares a word in a pattern with all that is put in its place.
func (c *checker) checkConstant(p *pattern, wanted *reader.Node, asserted, changed *column) {
	if wanted.Kind != reader.Symbol && wanted.Kind != reader.String || asserted.has(wanted) || changed.has(wanted) {
		return
	}
	if near := cmp.Or(asserted.near(wanted), changed.near(wanted)); near != "" {
		c.report(diag.Warn(wanted.Pos, unassertedID, "nothing asserts a fact of %s with %s here", p.template.Name, wanted.Pos.Text()).
			WithHint("did you mean %s?", near))
	}
}
