package lint

import (
	"iter"
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file warns of patterns that nothing in the program can match. Facts also
// come from the prompt, other files and Go, so it takes some sign that a pattern
// is not meant for those.

// A patternCheck keeps what it has learnt for one pattern, for the next.
type patternCheck struct {
	*checker
	// starts is set if the program supplies facts of its own to start from.
	starts bool
	// relations holds those that are asserted or declared.
	relations *speller
	// warned holds the relations that nothing was said to assert.
	warned  map[string]bool
	lengths map[string]*lengths
	columns map[index.Field]*column
}

func (c *checker) checkPatterns() {
	pc := patternCheck{
		checker: c, starts: c.hasOwnFacts(), relations: c.knownRelations(), warned: make(map[string]bool),
		lengths: make(map[string]*lengths), columns: make(map[index.Field]*column),
	}
	for _, r := range c.rules {
		if c.isInterrupted() {
			return
		}
		for _, p := range r.patterns {
			pc.check(p)
		}
	}
}

func (c *checker) hasOwnFacts() bool {
	supplies := func(u *index.Unit) bool {
		_, isDeffacts := u.Node.(syntax.Deffacts)
		isStated := func(a *index.Assertion) bool { return a.Call == nil || a.Call.Naming(eval.InputName) == nil }
		return isDeffacts || u.IsCommand() && slices.ContainsFunc(u.Assertions, isStated)
	}
	startsOff := func(r *rule) bool { return !r.needsFacts() && r.asserts != nil }
	return slices.ContainsFunc(c.Units, supplies) || slices.ContainsFunc(c.rules, startsOff)
}

func (c *checker) knownRelations() *speller {
	names := slices.Collect(maps.Keys(c.asserted))
	for _, t := range c.Facts.Templates.All() {
		if !t.Ordered {
			names = append(names, t.Name)
		}
	}
	slices.Sort(names)
	return &speller{words: slices.Compact(names)}
}

// isBuiltAsText reports whether the fields of some fact of a relation are not known.
func (c *checker) isBuiltAsText(relation string) bool {
	isUnwritten := func(a *index.Assertion) bool { return a.Call != nil && !a.Measures }
	return c.excused[relation] || slices.ContainsFunc(c.asserted[relation], isUnwritten)
}

func (c *patternCheck) check(p *index.Pattern) {
	switch name := p.Template.Name; {
	case name == factlang.InitialFact || c.Broken[name] || c.External[name]:
	case c.checkMisread(p) || c.Unseen.IsValid() || c.checkPrivate(p):
	case c.asserted[name] == nil:
		c.checkRelation(p)
	case c.open || p.Template.Variable != nil || c.lengthsOf(name).unwritten:
	default:
		for constraint, place := range singleFields(p) {
			c.checkConstants(constraint, place)
		}
		c.checkLength(p)
	}
}

// lengths sums up how many fields the facts of a relation have.
type lengths struct {
	written map[int]bool
	// unwritten is set if a fact is built as text, and computed if one has a
	// variable or a call, which may give any number of fields.
	unwritten, computed bool
}

func (c *patternCheck) lengthsOf(relation string) *lengths {
	l := c.lengths[relation]
	if l != nil {
		return l
	}
	l = &lengths{written: make(map[int]bool), unwritten: c.excused[relation]}
	for _, a := range c.asserted[relation] {
		l.written[len(a.Form.Args())] = true
		l.unwritten = l.unwritten || a.Call != nil
		l.computed = l.computed || slices.ContainsFunc(a.Form.Args(), func(n reader.Node) bool { return !n.IsConstant() })
	}
	c.lengths[relation] = l
	return l
}

// checkMisread reports whether it has warned that p was meant as something else.
func (c *patternCheck) checkMisread(p *index.Pattern) bool {
	if !p.Template.Ordered {
		return false
	}
	name := p.Template.Name
	if cure := condition.Misread(&c.Machine.Functions, p.Form); cure != "" && c.asserted[name] == nil {
		c.report(diag.Warn(p.Form.Pos, misreadID, "this waits for a fact of %s, which nothing asserts", name).WithHint("%s", cure))
		return true
	}
	place, cure := condition.Compared(p.Form)
	if place < 0 {
		return false
	}
	operator, asserted := &p.Form.Args()[place], c.lengthsOf(name)
	if asserted.unwritten || asserted.written[place+2] && c.column(index.Field{Template: p.Template, Index: place}).mayHold(operator) {
		return false
	}
	c.report(diag.Warn(operator.Pos, misreadID, "this compares nothing, but waits for a fact that holds the symbol %s", operator.Text).
		WithHint("%s", cure))
	return true
}

// checkPrivate reports whether the facts that p is meant for are those of another module's template.
func (c *patternCheck) checkPrivate(p *index.Pattern) bool {
	t := p.Template
	other := c.Namesake(t, p)
	// Two deftemplates of one name are no accident, unless one is a copy of the other.
	if other == nil || !t.Ordered && !slices.Equal(t.SlotNames(), other.Template.SlotNames()) {
		return false
	}
	mayAssertHere := func(call *index.Call) bool { return call.Unit.Module.Sees(&t.Header) }
	if !c.warned[t.QualifiedName()] && !c.Garbled && !slices.ContainsFunc(c.Hidden(), mayAssertHere) {
		c.warned[t.QualifiedName()] = true
		cure := construct.HowToShare(&t.Header, &other.Template.Header)
		if !t.Ordered {
			cure = "keep only the first deftemplate; " + cure
		}
		c.report(diag.Warn(p.Form.Pos, unassertedID, "this never sees the facts of %s that are asserted in %s, since each module has its own template",
			t.Name, other.Template.Module.Name).WithHint("%s", cure))
	}
	return true
}

func (c *patternCheck) checkRelation(p *index.Pattern) {
	t, near := p.Template, ""
	if t.Ordered {
		near = c.relations.slip(t.Name)
	}
	selfContained := !c.open && (c.runs || c.starts && t.Ordered)
	if near == "" && (p.Negated || !selfContained || c.warned[t.Name]) {
		return
	}
	c.warned[t.Name] = true
	d := diag.Warn(p.Form.Pos, unassertedID, "nothing asserts a fact of %s", t.Name)
	switch f := c.Machine.Functions.Find(t.Name); {
	case near != "":
		d = diag.Meaning(d, t.Name, near)
	case t.Variable != nil:
		d = d.WithHint("give it a value before the run, as with (fuzzify %s NUMBER)", t.Name)
	case t.Ordered && f != nil && f.Owner != nil:
		d = d.WithHint("to call the function %s, write (test %s)", t.Name, reader.Quote(*p.Form))
		d = diag.Fixing(d, p.Form.Pos, "(test "+p.Form.Pos.Text()+")")
	default:
		d = d.WithHint("if such facts come from another file, check the two together; "+
			"if from outside, add the comment ; fuzzyclips: external facts %s", t.Name)
	}
	c.report(d)
}

// checkLength warns of a number of fields that no asserted fact has.
func (c *patternCheck) checkLength(p *index.Pattern) {
	if !p.Template.Ordered || !p.Slot("").IsFixed() {
		return
	}
	name, length := p.Template.Name, len(p.Slot("").Fields)
	if asserted := c.lengthsOf(name); c.starts && !p.Negated && !asserted.written[length] && !asserted.computed {
		first := c.asserted[name][0].Form
		c.report(diag.Warn(p.Form.Pos, unassertedID, "nothing asserts a fact of %s with %s", name, diag.Count(length, "field")).
			WithHint("the one at %s has %d; $? matches any number", first.Pos, len(first.Args())))
	}
}

// singleFields yields the constraints of a pattern that are sure to be about one crisp value, with its place.
func singleFields(p *index.Pattern) iter.Seq2[*syntax.Field, index.Field] {
	t := p.Template
	return func(yield func(*syntax.Field, index.Field) bool) {
		for _, slot := range p.Slots {
			place := index.Field{Template: t, Index: t.SlotIndex(slot.Name)}
			if !t.Ordered && (place.Index < 0 || t.Slots[place.Index].Multi || t.Slots[place.Index].Fuzzy != nil) {
				continue
			}
			for i := 0; i < len(slot.Fields) && !slot.Fields[i].Multi; i++ {
				if t.Ordered {
					place.Index = i
				}
				if !yield(&slot.Fields[i], place) {
					return
				}
			}
		}
	}
}

// checkConstants compares the words in a constraint with all that is put in its place. It gives one warning at most.
func (c *patternCheck) checkConstants(constraint *syntax.Field, place index.Field) {
	before := len(c.findings)
	for _, term := range constraint.Terms() {
		if term.Kind == syntax.Constant && len(c.findings) == before {
			c.checkConstant(term.Node, constraint, place)
		}
	}
}

func (c *patternCheck) checkConstant(wanted *reader.Node, constraint *syntax.Field, place index.Field) {
	column := c.column(place)
	if column.isOpen() {
		c.checkMatchedType(wanted, place, column)
		return
	}
	if column.mayHold(wanted) {
		return
	}
	// Beside other words, one that is spelt a little differently is most likely meant.
	near := column.quotedOtherwise(wanted)
	if near == "" && constraint.Constant() != nil && !wanted.IsNumber() {
		near = column.slip(spellingOf(wanted))
	}
	isListed := func(term syntax.Term) bool { return spellingOf(term.Node) == near }
	if near != "" && !slices.ContainsFunc(constraint.Terms(), isListed) {
		d := diag.Warn(wanted.Pos, unassertedID, "nothing asserts a fact of %s with %s here", place.Template.Name, wanted.Pos.Text())
		c.report(diag.Meaning(d, wanted.Pos.Text(), near))
	}
}

// A column holds the words that can stand in one field.
type column struct {
	// computed holds the types of what else may stand there, unless the index has lost track.
	computed  value.Types
	lostTrack bool
	// spellings maps the text of a word, without quotes, to the ways it is written.
	spellings map[string][]string
	speller
}

func (c *patternCheck) column(place index.Field) *column {
	if known := c.columns[place]; known != nil {
		return known
	}
	supply := c.Supply(place)
	words := &column{computed: supply.Computed, lostTrack: supply.LostTrack, spellings: make(map[string][]string)}
	for _, constant := range supply.Constants {
		text, spelling := constant.Text(), constant.String()
		if !constant.Is(value.Texts) {
			text = spelling
		}
		if !slices.Contains(words.spellings[text], spelling) {
			words.spellings[text] = append(words.spellings[text], spelling)
			words.add(spelling)
		}
	}
	c.columns[place] = words
	return words
}

// isOpen reports whether anything but its words may stand in the column.
func (c *column) isOpen() bool { return c.lostTrack || c.computed != 0 }

// mayHold reports whether a symbol or a string may stand in the column.
func (c *column) mayHold(word *reader.Node) bool {
	return c.isOpen() || slices.Contains(c.spellings[word.Text], spellingOf(word))
}

func spellingOf(word *reader.Node) string {
	if word.Kind == reader.String {
		return value.String(word.Text).String()
	}
	return word.Text
}

// quotedOtherwise is for a word that the column lacks. It returns the same word with or without quotes, or "".
func (c *column) quotedOtherwise(word *reader.Node) string {
	if others := c.spellings[word.Text]; others != nil {
		return others[0]
	}
	return ""
}
