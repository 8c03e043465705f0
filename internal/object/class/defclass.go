package class

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (r *Registry) parse(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseClass(form)
	h, err := r.HeaderOf(written.Heading)
	if err == nil {
		err = r.claim(&h)
	}
	if err != nil {
		return nil, err
	}
	c := &Class{Header: h}
	if written.IsA == nil {
		return nil, diag.Syntax(syntax.PosOf(form, written.Members), "expected the superclasses of %s", c.Name).
			WithHint("write (is-a USER) if it has no others")
	}
	if err := r.parseSupers(c, written.IsA); err != nil {
		return nil, err
	}
	if err := r.parseBody(c, written.Members); err != nil {
		return nil, err
	}
	c.inheritSlots()
	return func() error { return r.install(c) }, nil
}

func (r *Registry) claim(h *construct.Header) error {
	if r.Builtin(h.Name) != nil {
		return diag.At(h.Pos, "CLASSPSR2", "%s is a system class, and cannot be redefined", h.Name).
			WithHint("choose another name")
	}
	if err := r.CheckConflict(h); err != nil {
		return err
	}
	r.m.Modules.Announce(h, r.Kind.Local(h.Module, h.Name))
	if r.m.Modules.SyntaxOnly {
		return nil
	}
	_, err := r.displaced(h)
	return err
}

// displaced returns the classes that a definition takes away: the earlier one
// of its name, and the subclasses of that.
func (r *Registry) displaced(h *construct.Header) ([]*Class, error) {
	old := r.Local(h.Module, h.Name)
	if old == nil {
		return nil, nil
	}
	family := old.Family()
	if reason := r.WhyInUse(family); reason != "" {
		return nil, diag.At(h.Pos, "CLASSPSR3", "cannot redefine %s: %s", h.Title(), reason).
			WithHint("to load a program again, use (reload) or first (clear)")
	}
	return family, nil
}

// install checks again what a default may have changed since the name was claimed.
func (r *Registry) install(c *Class) error {
	displaced, err := r.displaced(&c.Header)
	if err != nil {
		return err
	}
	uses := c.needs()
	for _, used := range uses {
		if used.Removed() || slices.ContainsFunc(displaced, func(old *Class) bool { return &old.Header == used }) {
			return diag.At(c.Pos, "CLASSPSR3", "%s needs %s, which does not outlast the definition",
				c.Title(), used.Title())
		}
	}
	for _, old := range slices.Backward(displaced) {
		r.Discard(old)
	}
	c.join()
	c.SetUses(uses)
	r.add(c)
	r.listener.Defined(c)
	return nil
}

func (r *Registry) parseSupers(c *Class, form *reader.Node) (err error) {
	names := form.Args()
	if len(names) == 0 {
		return diag.At(form.Pos, "INHERPSR4", "%s needs at least one superclass", c.Name).WithHint("write (is-a USER)")
	}
	for i := range names {
		super, err := r.parseSuper(c, &names[i])
		if err != nil {
			return diag.Locate(err, names[i].Pos)
		}
		c.Supers = append(c.Supers, super)
	}
	c.Precedence, err = linearize(c)
	return diag.Locate(err, form.Pos)
}

func (r *Registry) parseSuper(c *Class, name *reader.Node) (*Class, error) {
	if name.Kind != reader.Symbol {
		return nil, diag.Syntax(name.Pos, "expected the name of a superclass")
	}
	if name.Text == c.Name {
		return nil, diag.New("INHERPSR1", "%s cannot be its own superclass", c.Name)
	}
	switch super, err := r.Require("INHERPSR3", name.Text); {
	case err != nil:
		return nil, err
	case !super.InScope(c.Module):
		return nil, diag.New("INHERPSR3", "class %s is not in scope in module %s", name.Text, c.Module.Name).
			WithHint("import it")
	case slices.Contains(c.Supers, super):
		return nil, diag.New("INHERPSR2", "%s is named twice as a superclass", super.Name)
	case super.IsSealed():
		return nil, diag.New("INHERPSR6", "%s can have no subclasses", super.Name).WithHint("inherit from USER")
	case super.Is(r.Local(c.Module, c.Name)):
		return nil, diag.New("INHERPSR5", "%s cannot inherit from %s, which inherits from it", c.Name, super.Name)
	default:
		return super, nil
	}
}

func (r *Registry) parseBody(c *Class, nodes []reader.Node) error {
	// A class takes after its first superclass, but for convenience not after USER.
	first := c.Precedence[1]
	convenient := first.System && !r.m.Settings.ClassConservation
	c.Abstract = first.Abstract && !convenient
	given := make(map[string]reader.Pos)
	for i := range nodes {
		var err error
		switch node, keyword := &nodes[i], nodes[i].Head(); {
		case keyword == "role":
			c.Abstract, err = parseSpecifier(node, given, "abstract", "concrete")
		case keyword == "pattern-match":
			c.Reactive, err = parseSpecifier(node, given, "reactive", "non-reactive")
		case syntax.IsClassSlot(node):
			err = r.parseSlot(c, node)
		case keyword == "message-handler": // It only documents the class.
		default:
			err = diag.Syntax(node.Pos, "expected (slot ...), (multislot ...), (role ...) or (pattern-match ...) "+
				"in a defclass").
				Suggest(keyword, []string{"slot", "single-slot", "multislot", "role", "pattern-match", "message-handler"})
		}
		if err != nil {
			return err
		}
	}
	if !given["pattern-match"].IsValid() {
		c.Reactive = first.Reactive || convenient && !c.Abstract
	}
	if c.Abstract && c.Reactive {
		return diag.At(c.Pos, "CLASSPSR1", "%s is abstract, and so cannot be reactive", c.Name).
			WithHint("add (pattern-match non-reactive)")
	}
	return nil
}

// parseSpecifier reads a role or pattern-match, and reports whether it is yes.
func parseSpecifier(node *reader.Node, given map[string]reader.Pos, yes, no string) (bool, error) {
	if earlier, twice := given[node.Head()]; twice {
		return false, diag.At(node.Pos, "CLASSPSR4", "the class has a %s already, on line %d",
			node.Head(), earlier.Line())
	}
	given[node.Head()] = node.Pos
	chosen, err := parseChoice(node, yes, no)
	return chosen == 0, err
}

// parseChoice reads a keyword followed by one of the words, and returns which.
func parseChoice(node *reader.Node, words ...string) (int, error) {
	args, word := node.Args(), ""
	if len(args) == 1 {
		word = args[0].Pos.Text()
	}
	if i := slices.Index(words, word); i >= 0 {
		return i, nil
	}
	return 0, diag.Syntax(syntax.PosOf(node, args), "%s takes one word that it knows", node.Head()).
		Choices(word, "choices", words)
}
