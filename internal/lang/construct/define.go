package construct

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// Define parses a definition and puts it in force. If that fails, an earlier
// definition of the name stays.
func (k *Kind) Define(form *reader.Node) error {
	defer k.modules.beginDefinition(k)()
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

// Begin reads the name and comment of a definition, checks that the name may
// be defined, and announces it. A qualified name changes the current module.
// It returns the header and the rest of the form.
func (k *Kind) Begin(form *reader.Node) (Header, []reader.Node, error) {
	h, body, err := k.ReadName(form)
	if err == nil {
		err = k.Claim(&h)
	}
	if err != nil {
		return Header{}, nil, err
	}
	return h, h.ReadComment(body), nil
}

// ReadName is the first step of [Kind.Begin].
func (k *Kind) ReadName(form *reader.Node) (Header, []reader.Node, error) {
	args := form.Args()
	if len(args) == 0 || args[0].Kind != reader.Symbol {
		return Header{}, nil, diag.At(PosOf(form, args), "CSTRCPSR2", "a %s needs a name, which must be a symbol", k.Keyword).
			WithHint("write %s", k.Syntax)
	}
	name, pos := args[0].Text, args[0].Pos
	if prefix, base, qualified := strings.Cut(name, "::"); qualified {
		if prefix == "" || base == "" || strings.Contains(base, "::") || k == k.modules.Kind {
			return Header{}, nil, diag.Syntax(pos, "%s is not a valid name for a %s", name, k.Keyword)
		}
		if err := k.modules.Enter(prefix); err != nil {
			return Header{}, nil, diag.Locate(err, pos)
		}
		name = base
	}
	return k.NewHeader(name, pos, form.Pos.Text()), args[1:], nil
}

// NewHeader returns the header of a construct in the current module.
func (k *Kind) NewHeader(name string, pos reader.Pos, text string) Header {
	return Header{Kind: k, Module: k.modules.Current, Name: name, Pos: pos, Text: text, Origin: k.modules.defining}
}

// ReadComment takes the comment off the front of body, if it has one.
func (h *Header) ReadComment(body []reader.Node) []reader.Node {
	if len(body) == 0 || body[0].Kind != reader.String {
		return body
	}
	h.Comment = body[0].Text
	return body[1:]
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
	if old == nil || k.InPlace {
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
	return d.WithHint("to load a program again, use (reload) or first (clear); and define a %s before anything uses its name", k.Keyword)
}

// PosOf returns the place of the first of the nodes left in form or, if none
// is left, that of its closing parenthesis.
func PosOf(form *reader.Node, left []reader.Node) reader.Pos {
	if len(left) == 0 {
		return form.Pos.Last()
	}
	return left[0].Pos
}
