package message

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (d *Dispatcher) parse(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseProcedure(form)
	header, err := d.kind.HeaderOf(written.Heading)
	if err != nil {
		return nil, err
	}
	d.m.Modules.Announce(&header, nil)
	h := &handler{header: &header, address: address{role: primary}, watched: d.watchHandlers.On}
	if h.class, err = d.claimClass(header.Name); err != nil {
		return nil, diag.Locate(err, header.Pos)
	}
	if written.Message == nil {
		return nil, diag.Syntax(syntax.PosOf(form, form.Args()[1:]), "expected the name of a message after the class")
	}
	h.message = written.Message.Text
	if written.Role != nil {
		if h.role, err = parseRole(written.Role.Text); err != nil {
			return nil, diag.Locate(err, written.Role.Pos)
		}
	}
	if old := d.find(h.class, h.message, h.role); old != nil && old.header == nil {
		return nil, diag.Locate(old.protected(), written.Message.Pos)
	}
	if written.Parameters == nil {
		return nil, diag.Syntax(syntax.PosOf(form, written.Actions), "expected the list of parameters").
			WithHint("write () if %s has none", h.message)
	}
	if err := d.compile(h, written.Parameters.Items, written.Actions); err != nil {
		return nil, err
	}
	return func() error {
		d.add(h)
		return nil
	}, nil
}

// claimClass returns the class of that name, if it may be given a handler now.
func (d *Dispatcher) claimClass(name string) (*class.Class, error) {
	switch c, err := d.classes.Require("MSGPSR1", name); {
	case err != nil:
		return nil, err
	case c.IsSealed():
		return nil, diag.New("MSGPSR8", "%s can have no message handlers", name).WithHint("give the handler to USER")
	case d.isHandling(c):
		return nil, diag.New("MSGPSR2", "a handler of %s cannot be defined while one of its handlers is at work", name)
	default:
		return c, nil
	}
}

func (h *handler) protected() error {
	d := diag.New("MSGPSR3", "the %s is built in, and cannot be changed", h.title())
	if h.class.System {
		return d.WithHint("add a before, after or around handler, or define it in a class of your own")
	}
	return d.WithHint("add a before, after or around handler, or give the slot (create-accessor ?NONE)")
}

func (d *Dispatcher) compile(h *handler, parameters, actions []reader.Node) error {
	c := d.m.NewCompiler(eval.InProcedure)
	declareSelf(c, h.class, h.header.Pos)
	h.Required = 1
	for i := range parameters {
		if p := &parameters[i]; p.IsVariable() && strings.HasPrefix(p.Text, "self:") {
			return diag.At(p.Pos, "MSGPSR4", "?%s stands for a slot, and cannot be a parameter", p.Text)
		}
		if err := h.Declare(c, &parameters[i]); err != nil {
			return err
		}
	}
	compiled, err := procedure.Compile(c, h.Parameters, actions, h.header)
	if err != nil {
		return err
	}
	compiled.Module = h.class.Module
	h.body, h.uses = compiled.Call, compiled.Uses
	return nil
}

func (d *Dispatcher) add(h *handler) {
	owner := &h.class.Header
	if slices.ContainsFunc(h.uses, func(used *construct.Header) bool { return d.isBelow(used, h.class) }) {
		owner = nil // As in CLIPS, the handler keeps the subclass, and so the whole family.
	}
	// The class goes before its superclasses in any case.
	h.header.SetMemberUses(owner, h.uses, func(used *construct.Header) bool {
		return slices.ContainsFunc(h.class.Precedence, func(c *class.Class) bool { return &c.Header == used })
	})
	done := "defined"
	if old := d.handlers[h.address]; old != nil {
		old.header.SetUses(nil)
		h.watched, done = old.watched, "redefined"
		*old = *h
	} else {
		d.enlist(h)
	}
	d.revision++
	d.host.Progress("   Handler " + h.message + " " + h.role.String() + " " + done + ".")
}

// isBelow reports whether a construct is a subclass of c.
func (d *Dispatcher) isBelow(used *construct.Header, c *class.Class) bool {
	sub := d.classes.Local(used.Module, used.Name)
	return sub != nil && &sub.Header == used && sub != c && sub.Is(c)
}
