package construct

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// Define parses a definition and puts it in force. If that fails, an earlier
// definition of the name stays.
func (k *Kind) Define(form *reader.Node) error {
	defer k.modules.beginDefinition(k, form.Pos)()
	install, err := k.Parse(form)
	if err == nil {
		err = install()
	}
	if args := form.Args(); err != nil && len(args) > 0 && args[0].Kind == reader.Symbol {
		if k.failed == nil {
			k.failed = make(map[string]reader.Pos)
		}
		k.failed[args[0].Text] = form.Pos
		k.markOutdated(args[0].Text)
	}
	return diag.Locate(err, form.Pos)
}

// Failure returns where a definition of name went wrong, if it is still missing.
func (k *Kind) Failure(name string) (reader.Pos, bool) {
	pos, ok := k.failed[name]
	return pos, ok
}

// Begin takes the name and comment of a definition, checks that the name may be
// defined, and announces it. A qualified name changes the current module.
func (k *Kind) Begin(heading syntax.Heading) (Header, error) {
	h, err := k.HeaderOf(heading)
	if err != nil {
		return Header{}, err
	}
	return h, k.Claim(&h)
}

// HeaderOf is the first step of [Kind.Begin].
func (k *Kind) HeaderOf(heading syntax.Heading) (Header, error) {
	form := heading.Form
	if heading.Name == nil {
		return Header{}, diag.At(syntax.PosOf(form, form.Args()), "CSTRCPSR2",
			"a %s needs a name, which must be a symbol", k.Keyword).
			WithHint("write %s", k.Syntax)
	}
	name, pos := heading.Name.Text, heading.Name.Pos
	if prefix, base, qualified := strings.Cut(name, "::"); qualified {
		if prefix == "" || base == "" || strings.Contains(base, "::") || k == k.modules.Kind {
			return Header{}, diag.Syntax(pos, "%s is not a valid name for a %s", name, k.Keyword)
		}
		if err := k.modules.Enter(prefix); err != nil {
			return Header{}, diag.Locate(err, pos)
		}
		name = base
	}
	h := k.NewHeader(name, pos, form.Pos.Text())
	if heading.Comment != nil {
		h.Comment = heading.Comment.Text
	}
	return h, nil
}

// NewHeader returns the header of a construct in the current module.
func (k *Kind) NewHeader(name string, pos reader.Pos, text string) Header {
	return Header{Kind: k, Module: k.modules.Current, Name: name, Pos: pos, Text: text, Origin: k.modules.defining}
}

// Claim checks that h's name may be defined, and announces the definition.
func (k *Kind) Claim(h *Header) error {
	if err := k.CheckConflict(h); err != nil {
		return err
	}
	if err := k.CheckReplaceable(h, nil); err != nil {
		return err
	}
	old := k.Local(h.Module, h.Name)
	if old != nil && k.InPlace && h.Origin != nil {
		h.Origin.takeovers = append(h.Origin.takeovers, takeover{old.Head(), h.Pos})
	}
	k.modules.Announce(h, old)
	return nil
}

// CheckReplaceable returns an error if h, which will refer to uses, would
// replace a construct that is in use, or needs one that has gone.
func (k *Kind) CheckReplaceable(h *Header, uses []*Header) error {
	for _, used := range uses {
		if used.removed {
			return diag.At(h.Pos, "CSTRCPSR4", "%s was deleted while %s was being defined", used.Title(), h.Title())
		}
	}
	old := k.Local(h.Module, h.Name)
	if old == nil || k.InPlace || k.modules.SyntaxOnly {
		return nil
	}
	reason := k.whyInUse(old, headerSet(outdatedUsers(old.Head())))
	if slices.Contains(uses, old.Head()) {
		reason = "its new definition refers to the old one"
	}
	if reason == "" {
		return nil
	}
	d := diag.At(h.Pos, "CSTRCPSR4", "cannot redefine %s: %s", h.Title(), reason)
	if implied := old.Head(); implied.Text == "" && implied.Pos.IsValid() {
		return d.WithHint("its use at %s made it an implied %s; put this definition before that", implied.Pos, k.Keyword)
	}
	return d.WithHint("to load a program again, use (reload) or first (clear); and define a "+
		"%s before anything uses its name", k.Keyword)
}
