package lint

import (
	"maps"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// checkPatterns warns of the patterns of r that nothing in the program can
// match. Facts also come from the prompt, other files and Go, so it takes
// some sign that the pattern is not meant for those.
func (c *checker) checkPatterns(r *rule, relations []string) {
	for i := range r.patterns {
		p := &r.patterns[i]
		switch name := p.template.Name; {
		case name == "initial-fact" || c.broken[name] || c.unseen.IsValid():
		case c.asserted[name] == nil:
			c.checkRelation(p, relations)
		case c.open || p.template.Variable != nil || slices.Contains(c.asserted[name], nil):
		case p.template.Ordered:
			c.checkFields(p)
		default:
			c.checkSlots(p)
		}
	}
}

func (c *checker) checkRelation(p *pattern, relations []string) {
	name, near := p.template.Name, ""
	if p.template.Ordered {
		near = slip(name, relations)
	}
	selfContained := !c.open && (c.ran || c.starts && p.template.Ordered)
	if near == "" && (p.negated || !selfContained) {
		return
	}
	d := diag.Warn(p.form.Pos, unassertedID, "nothing asserts a fact of %s", name)
	if near != "" {
		c.report(d.WithHint("did you mean %s?", near))
	} else if !c.warned[name] {
		c.warned[name] = true
		c.report(d.WithHint("if such facts come from another file, check the two together"))
	}
}

// relations returns those that are asserted or declared.
func (c *checker) relations() []string {
	names := slices.Collect(maps.Keys(c.asserted))
	for _, t := range c.Facts.Templates.All() {
		if !t.Ordered {
			names = append(names, t.Name)
		}
	}
	slices.Sort(names)
	return names
}

// slip returns the known word that word is a misspelling of, if any. Words that
// are short, or differ in a digit or a prefix, are more often just different.
func slip(word string, known []string) string {
	const shortest, digits = 4, "0123456789"
	mayBeMistyped := len(word) >= shortest && !strings.ContainsAny(word, digits)
	for _, other := range known {
		// A slip leaves one half intact, which is quick to test.
		isAlike := mayBeMistyped && other[0] == word[0] &&
			(strings.HasPrefix(other, word[:len(word)/2]) || strings.HasSuffix(other, word[len(word)/2+1:]))
		if other != word && (len(word) == len(other) && strings.EqualFold(word, other) || isAlike && !strings.ContainsAny(other, digits) && diag.Distance(word, other) == 1) {
			return other
		}
	}
	return ""
}

// checkFields warns of a constant in an ordered pattern that is a slip for one
// that is asserted, and of a number of fields that no asserted fact has.
func (c *checker) checkFields(p *pattern) {
	fields, written := p.form.Args(), c.asserted[p.template.Name]
	plain := func(n reader.Node) bool {
		return n.IsConstant() || n.Kind == reader.Variable || n.Kind == reader.Wildcard
	}
	for i := range fields {
		if !plain(fields[i]) || i+1 < len(fields) && (fields[i+1].Kind == reader.And || fields[i+1].Kind == reader.Or) {
			return
		}
		var values []*reader.Node
		for _, fact := range written {
			// A variable or call before the field may give any number of fields.
			given := fact.Args()[:min(i+1, len(fact.Args()))]
			if at := slices.IndexFunc(given, isComputed); at >= 0 {
				values = append(values, &given[at])
			} else if len(given) > i {
				values = append(values, &given[i])
			}
		}
		c.checkConstant(p, &fields[i], values)
	}
	if c.starts && !p.negated && !slices.ContainsFunc(written, func(fact *reader.Node) bool {
		return len(fact.Args()) == len(fields) || slices.ContainsFunc(fact.Args(), isComputed)
	}) {
		c.report(diag.Warn(p.form.Pos, unassertedID, "nothing asserts a fact of %s with %s", p.template.Name, diag.Count(len(fields), "field")).
			WithHint("the one at %s has %d; $? matches any number", written[0].Pos, len(written[0].Args())))
	}
}

func isComputed(n reader.Node) bool { return !n.IsConstant() }

func (c *checker) checkSlots(p *pattern) {
	for _, form := range p.form.Args() {
		slot := &p.template.Slots[p.template.SlotIndex(form.Head())]
		if len(form.Items) != 2 || slot.Fuzzy != nil || slot.Multi || slot.Default.Dynamic != nil || slot.Default.Value.Text() == form.Items[1].Text {
			continue
		}
		var values []*reader.Node
		for _, fact := range c.asserted[p.template.Name] {
			if given := slotOf(fact, slot.Name); given != nil && len(given.Items) > 1 {
				values = append(values, &given.Items[len(given.Items)-1])
			}
		}
		for _, given := range c.changed {
			if given.Head() == slot.Name && len(given.Items) > 1 {
				values = append(values, &given.Items[len(given.Items)-1])
			}
		}
		c.checkConstant(p, &form.Items[1], values)
	}
}

// checkConstant compares a word in a pattern with all that is asserted in its place.
func (c *checker) checkConstant(p *pattern, wanted *reader.Node, values []*reader.Node) {
	if wanted.Kind != reader.Symbol && wanted.Kind != reader.String {
		return
	}
	var words []string
	for _, v := range values {
		if !v.IsConstant() || v.Kind == wanted.Kind && v.Text == wanted.Text {
			return
		}
		words = append(words, v.Pos.Text())
	}
	near := slip(wanted.Pos.Text(), words)
	if i := slices.IndexFunc(values, func(v *reader.Node) bool { return v.Text == wanted.Text }); i >= 0 {
		near = words[i] // One is a string and the other a symbol.
	}
	if near != "" {
		c.report(diag.Warn(wanted.Pos, unassertedID, "nothing asserts a fact of %s with %s here", p.template.Name, wanted.Pos.Text()).
			WithHint("did you mean %s?", near))
	}
}
