package factlang

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func (l *Language) templateKind() construct.Kind {
	return construct.Kind{
		Keyword: "deftemplate", Plural: "deftemplates", Mark: '%', Portable: true,
		Parse: construct.Advised(l.parseTemplate, l.adviseTemplate),
		Syntax: `(deftemplate NAME ["comment"] (slot|multislot NAME ATTRIBUTE...)...) or ` +
			`(deftemplate NAME ["comment"] FROM TO [UNITS] [(declare PROPERTY...)] ((TERM SET)...))`,
		Help: "Defines a kind of fact. The first form gives it named slots. The second makes it fuzzy: " +
			"it covers the numbers FROM to TO, and each TERM is a word, such as warm, for a part of that range. " +
			"See (help Slots) and (help Shapes).",
		Example: "(deftemplate temperature 0 100 C ((cold (z 10 30)) (warm (pi 15 35)) (hot (40 0) (70 1))))",
		Held: func(c construct.Construct) string {
			if count := c.(*facts.Template).Len(); count > 0 {
				return diag.Count(count, "fact")
			}
			return ""
		},
		Release: func(c construct.Construct) {
			t := c.(*facts.Template)
			l.Base.Forget(t)
			l.Sets.Forget(t.Variable)
		},
	}
}

func (l *Language) addTemplate(t *facts.Template) {
	old := l.Templates.Local(t.Module, t.Name)
	t.Watched = l.watch.On || old != nil && old.Watched
	l.Templates.Add(t)
}

func (l *Language) parseTemplate(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseTemplate(form)
	h, err := l.Templates.Begin(written.Heading)
	if err == nil {
		err = checkRelation(h.Name, h.Pos)
	}
	if err != nil {
		return nil, err
	}
	var t *facts.Template
	var uses []*construct.Header
	var variable *fuzzylang.Definition
	if written.Variable != nil {
		variable, err = l.Sets.Define(h.Name, written.Variable)
		if err != nil {
			return nil, err
		}
		t, uses = facts.NewFuzzy(h, variable.Variable), variable.Uses
	} else {
		slots, err := l.parseSlots(&h, written.Slots)
		if err != nil {
			return nil, err
		}
		t, uses = facts.NewTemplate(h, slots), usesOf(slots)
	}
	return func() error {
		// A default may have put the old template to use since it was claimed.
		if err := l.Templates.CheckReplaceable(&h, uses); err != nil {
			return err
		}
		t.SetUses(uses)
		l.addTemplate(t)
		if variable != nil {
			l.Sets.Install(variable)
		}
		return nil
	}, nil
}

func usesOf(slots []facts.Slot) []*construct.Header {
	var uses []*construct.Header
	for i := range slots {
		uses = append(uses, slots[i].Default.Uses()...)
		if slots[i].Fuzzy != nil {
			uses = append(uses, &slots[i].Fuzzy.Header)
		}
	}
	return uses
}

func (l *Language) parseSlots(h *construct.Header, definitions []syntax.SlotDefinition) ([]facts.Slot, error) {
	slots := make([]facts.Slot, len(definitions))
	for i := range definitions {
		written, slot := &definitions[i], &slots[i]
		if written.Name == nil {
			return nil, diag.Syntax(written.Form.Pos, "expected (slot NAME ...) or (multislot NAME ...)").
				WithHint("for a fuzzy variable, write (deftemplate NAME FROM TO [UNITS] ((TERM SET)...))")
		}
		slot.Name, slot.Multi = written.Name.Text, written.Multi
		if slices.ContainsFunc(slots[:i], func(s facts.Slot) bool { return s.Name == slot.Name }) {
			return nil, diag.At(written.Name.Pos, "PRNTUTIL5", "%s has a slot %s already", h.Name, slot.Name)
		}
		var err error
		if written.FuzzyType() != nil {
			err = l.parseFuzzySlot(slot, written.Attributes)
		} else {
			err = l.parseAttributes(slot, "slot "+slot.Name+" of "+h.Name, written.Attributes)
		}
		if err != nil {
			return nil, err
		}
	}
	return slots, nil
}

func (l *Language) parseAttributes(slot *facts.Slot, place string, nodes []reader.Node) (err error) {
	attributes := l.constraints.NewAttributes(slot.Multi)
	hasDefault := false
	for i := range nodes {
		switch keyword := nodes[i].Head(); {
		case constraint.IsAttribute(keyword):
			err = attributes.Parse(&nodes[i])
		case keyword == "facet" || keyword == "multifacet":
			err = l.parseFacet(slot, &nodes[i])
		case !syntax.IsDefault(keyword):
			err = diag.Syntax(nodes[i].Pos, "expected an attribute of the slot, such as (default 0) or (type NUMBER)").
				Suggest(keyword, append(constraint.Keywords(), "default", "default-dynamic", "facet", "multifacet"))
		case hasDefault:
			err = diag.At(nodes[i].Pos, "PRNTUTIL5", "the slot has a default already")
		default:
			slot.Default, err = l.constraints.ParseDefault(&nodes[i], slot.Multi)
			hasDefault = true
		}
		if err != nil {
			return err
		}
	}
	if err := attributes.Finish(); err != nil {
		return err
	}
	slot.Constraint = attributes.Constraint
	slot.Constraint.Types &^= value.FuzzyValues
	return slot.Default.Settle(l.m, &slot.Constraint, slot.Multi, place)
}

func (l *Language) parseFuzzySlot(slot *facts.Slot, nodes []reader.Node) error {
	if len(nodes) > 1 {
		extra, id := &nodes[0], diag.SyntaxID
		if syntax.IsFuzzyType(&nodes[0]) {
			extra = &nodes[1]
		}
		if constraint.IsAttribute(extra.Head()) && extra.Head() != "type" {
			id = "CSTRNPSR3"
		}
		return diag.At(extra.Pos, id, "a fuzzy slot has its type and no other attribute")
	}
	args := nodes[0].Args()
	switch {
	case slot.Multi:
		return diag.Syntax(nodes[0].Pos, "a multislot cannot be fuzzy")
	case len(args) != 2 || args[1].Kind != reader.Symbol:
		return diag.Syntax(nodes[0].Pos, "expected the name of one fuzzy template after FUZZY-VALUE")
	}
	t, err := l.FuzzyTemplate(diag.SyntaxID, args[1].Text)
	if err != nil {
		return diag.Locate(err, args[1].Pos)
	}
	*slot = t.SlotOfValues(slot.Name)
	return nil
}

// FuzzyTemplate returns the fuzzy template of that name, or an error with the
// given identifier.
func (l *Language) FuzzyTemplate(id, name string) (*facts.Template, error) {
	switch t := l.Templates.Find(name); {
	case t == nil:
		return nil, l.Templates.Missing(diag.New(id, "there is no fuzzy template %s", name), name)
	case t.Variable == nil:
		return nil, NotFuzzy(id, "the template "+name, t)
	default:
		return t, nil
	}
}

// NotFuzzy returns the error for needing t, or a fact of it, to be fuzzy.
func NotFuzzy(id, what string, t *facts.Template) error {
	d := diag.New(id, "%s is not fuzzy", what)
	if t.HasFuzzy() {
		return d.WithHint("it only has fuzzy slots; name the template of one, " +
			"or take its value from a fact with get-fuzzy-slot")
	}
	if t.Name == "initial-fact" {
		return d.WithHint("f-0 is always (initial-fact), so the first fact of your own is f-1; " +
			"a fuzzy fact can also be given by the name of its template")
	}
	return d.WithHint("declare %s before anything uses it: (deftemplate %[1]s FROM TO ((TERM SET)...))", t.Name)
}
