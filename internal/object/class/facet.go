package class

import (
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// choiceFacets holds the facets that take one of a few words. Each sets its
// part of a slot from the index of the word.
var choiceFacets = map[string]struct {
	words []string
	set   func(s *Slot, chosen int)
}{
	"access": {[]string{"read-write", "read-only", "initialize-only"}, func(s *Slot, i int) {
		s.Access = Access(i)
	}},
	"storage":       {[]string{"local", "shared"}, func(s *Slot, i int) { s.Shared = i == 1 }},
	"propagation":   {[]string{"inherit", "no-inherit"}, func(s *Slot, i int) { s.NoInherit = i == 1 }},
	"source":        {[]string{"exclusive", "composite"}, func(s *Slot, i int) { s.Composite = i == 1 }},
	"pattern-match": {[]string{"reactive", "non-reactive"}, func(s *Slot, i int) { s.NonReactive = i == 1 }},
	"visibility":    {[]string{"private", "public"}, func(s *Slot, i int) { s.Public = i == 1 }},
	"create-accessor": {[]string{"?NONE", "read", "write", "read-write"}, func(s *Slot, i int) {
		s.Getter, s.Putter = i == 1 || i == 3, i >= 2
	}},
}

// A slotParser works out one slot from its facets and those that it inherits.
type slotParser struct {
	*Registry
	slot *Slot
	// given holds the facets that are not constraint attributes, by keyword.
	given map[string]*reader.Node
}

func (r *Registry) parseSlot(c *Class, form *reader.Node) error {
	written := syntax.ParseClassSlot(form)
	if written.Name == nil {
		return diag.Syntax(syntax.PosOf(form, form.Args()), "expected the name of the slot")
	}
	name, facets := written.Name.Text, written.Attributes
	switch {
	case name == "name" || name == "is-a":
		return diag.Syntax(written.Name.Pos, "%s has a meaning of its own in object patterns, and cannot name a slot",
			name).WithHint("choose another name")
	case slices.ContainsFunc(c.OwnSlots, func(s *Slot) bool { return s.Name == name }):
		return diag.At(written.Name.Pos, "CLSLTPSR1", "%s has a slot %s already", c.Name, name)
	}
	s := &Slot{Name: name, Owner: c, Multi: written.Multi, Message: "put-" + name, facets: copies(facets)}
	p := slotParser{r, s, make(map[string]*reader.Node)}
	for i := range facets {
		if err := p.parseFacet(&facets[i]); err != nil {
			return err
		}
	}
	if s.Composite {
		p.compose(form.Head())
	}
	err := p.parseConstraint(len(facets))
	if err == nil {
		err = p.parseDefault()
	}
	if err == nil {
		err = p.finish()
	}
	c.OwnSlots = append(c.OwnSlots, s)
	return diag.Locate(err, form.Pos)
}

// copies returns nodes that outlast the definition from which they were read.
func copies(nodes []reader.Node) []reader.Node {
	nodes = slices.Clone(nodes)
	for i := range nodes {
		nodes[i].Items = copies(nodes[i].Items)
	}
	return nodes
}

// facetName returns the keyword of a facet, which is the same for both kinds of default.
func facetName(node *reader.Node) string {
	if syntax.IsDefault(node.Head()) {
		return "default"
	}
	return node.Head()
}

// parseFacet reads a facet, or notes it for later if it depends on the others.
func (p *slotParser) parseFacet(node *reader.Node) error {
	keyword := facetName(node)
	if constraint.IsAttribute(keyword) {
		return nil
	}
	if p.given[keyword] != nil {
		return diag.At(node.Pos, "CLSLTPSR2", "the slot has a %s facet already", keyword)
	}
	p.given[keyword] = node
	if facet, isChoice := choiceFacets[keyword]; isChoice {
		chosen, err := parseChoice(node, facet.words...)
		facet.set(p.slot, chosen)
		return err
	}
	switch args := node.Args(); {
	case keyword == "default":
	case keyword != "override-message":
		known := slices.Concat(
			slices.Sorted(maps.Keys(choiceFacets)), constraint.Keywords(), []string{
				"default", "default-dynamic", "override-message",
			},
		)
		return diag.Syntax(node.Pos, "expected a facet of the slot, such as (default 0) or (access read-only)").
			Suggest(keyword, known)
	case len(args) == 1 && args[0].Kind == reader.Symbol:
		p.slot.Message = args[0].Text
	case len(args) != 1 || args[0].Pos.Text() != "?DEFAULT":
		return diag.Syntax(syntax.PosOf(node, args), "override-message takes the name of a message, or ?DEFAULT")
	}
	return nil
}

// compose takes from the inherited slot whatever this one leaves unsaid.
func (p *slotParser) compose(keyword string) {
	s := p.slot
	s.Base = s.Owner.inheritedSlot(s.Name)
	if s.Base == nil {
		return
	}
	if keyword == "slot" {
		s.Multi = s.Base.Multi
	}
	s.facets, s.Default = slices.Concat(s.facets, s.Base.facets), s.Base.Default
	for i := range s.Base.facets {
		// A static default is not evaluated again, and propagation concerns one class only.
		if facet := &s.Base.facets[i]; facetName(facet) != "default" && facet.Head() != "propagation" {
			_ = p.parseFacet(facet) // It has passed once, so it fails only if it is overridden.
		}
	}
}

// parseConstraint reads the constraint attributes, of which some come first
// as the slot's own.
func (p *slotParser) parseConstraint(own int) error {
	s := p.slot
	attributes := p.constraints.NewAttributes(s.Multi)
	for i := range s.facets {
		var err error
		switch node := &s.facets[i]; {
		case !constraint.IsAttribute(node.Head()):
		case i >= own:
			err = attributes.Inherit(node)
		case node.Head() == "cardinality" && !s.Multi:
			err = diag.At(node.Pos, "CLSLTPSR3", "only a multislot can have a cardinality")
		default:
			err = attributes.Parse(node)
		}
		if err != nil {
			return err
		}
	}
	s.Constraint = attributes.Constraint
	if !s.Multi {
		s.Constraint.MinCount, s.Constraint.MaxCount = 1, 1
	}
	return attributes.Finish()
}

func (p *slotParser) parseDefault() (err error) {
	s := p.slot
	if node := p.given["default"]; node != nil {
		if s.Default, err = p.constraints.ParseDefault(node, true); err != nil {
			return err
		}
	}
	if d := &s.Default; !d.IsDerived() && d.Dynamic == nil && !d.Value.IsZero() {
		if _, err := s.Initial(p.m); err != nil {
			return err
		}
	}
	return s.Default.Settle(p.m, &s.Constraint, true, s.Place())
}

// finish fills in what follows from the facets, and checks them against each other.
func (p *slotParser) finish() error {
	s := p.slot
	readOnly := s.Access == ReadOnly
	if p.given["create-accessor"] == nil && !p.m.Settings.ClassConservation {
		s.Getter, s.Putter = true, !readOnly
	}
	s.Shared = s.Shared || readOnly && s.Default.Dynamic == nil
	switch {
	case readOnly && s.Default.Required:
		return diag.New("CLSLTPSR4", "%s is read-only, and so needs a default", s.Place()).
			WithHint("use (access initialize-only) to give each instance its own value")
	case readOnly && s.Putter:
		return diag.New("CLSLTPSR5", "%s is read-only, and so cannot have a put- handler", s.Place()).
			WithHint("write (create-accessor read)")
	case s.NoInherit && s.Public:
		return diag.New("CLSLTPSR6", "%s is not inherited, and so cannot be public", s.Place())
	}
	return nil
}
