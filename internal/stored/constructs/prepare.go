package constructs

import (
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// prepare finds what loading d evaluates, and mends what would not load again.
func (pl *planner) prepare(d *definition) {
	defer pl.Modules.Visit(d.Module)()
	switch written := d.parse().(type) {
	case syntax.Module:
		pl.prepareModule(d, written)
	case syntax.Globals:
		pl.prepareGlobal(d, written)
	case syntax.Rule:
		pl.prepareRule(d, written)
	case syntax.Template:
		pl.prepareSlots(d, written.Slots)
	case syntax.Class:
		pl.prepareSlots(d, written.Slots())
	}
}

// parse returns d's text as it stands, or nil if it has none.
func (d *definition) parse() syntax.Construct {
	form := reader.NewSource("", d.text, 1).Whole().Form()
	return syntax.ParseConstruct(&form)
}

// replace changes d's text at a node. Later nodes must be replaced first.
func (d *definition) replace(node *reader.Node, with string) {
	start, end := node.Pos.Span()
	d.text = d.text[:start] + with + d.text[end:]
}

// evaluates notes that loading d runs the expressions, and reports whether
// all that they refer to still exists.
func (pl *planner) evaluates(d *definition, expressions ...reader.Node) bool {
	// A dry run keeps a user's hedges from being called.
	defer func(earlier bool) { pl.Settings.DryRun = earlier }(pl.Settings.DryRun)
	pl.Settings.DryRun = true
	// Outside a command, a global must exist by the time that it is compiled.
	compiler := pl.NewCompiler(eval.InProcedure)
	compiler.Outer = func(string) eval.Code { return eval.Constant(value.Void, d.Pos).Code }
	if _, err := compiler.Arguments(expressions); err != nil {
		return false
	}
	routine, err := compiler.Finish(eval.Expr{})
	if err == nil {
		d.runs = append(d.runs, routine.Uses...)
	}
	return err == nil
}

func (pl *planner) prepareGlobal(d *definition, written syntax.Globals) {
	if !pl.evaluates(d, *written.Variables[0].Value) {
		d.runs = d.needs
	}
}

// prepareRule looks at the declarations and the tests, which may run before there is any fact.
func (pl *planner) prepareRule(d *definition, written syntax.Rule) {
	for _, property := range written.Properties() {
		pl.evaluates(d, property.Args()...)
	}
	for _, outermost := range written.Conditions(pl.Facts) {
		syntax.Walk(outermost, pl.Facts, func(n syntax.Node) bool {
			condition, _ := n.(syntax.Condition)
			if condition.Kind == syntax.Test {
				pl.evaluates(d, *condition.Call())
			}
			return condition.Kind.IsGroup()
		})
	}
}

// prepareSlots writes out the value of a static default for an image, and for
// text too if what it was computed from has been deleted.
func (pl *planner) prepareSlots(d *definition, slots []syntax.SlotDefinition) {
	d.constant = pl.form == asImage
	for _, slot := range slices.Backward(slots) {
		parts := slot.DefaultValues()
		if !slices.ContainsFunc(parts, isComputed) || slot.Default().Head() != "default" {
			continue
		}
		if pl.form == asText && pl.evaluates(d, parts...) {
			continue
		}
		constants, ok := spell(pl.defaultOf(d, slot.Name.Text))
		if !ok {
			constants = "?DERIVE"
		}
		d.replace(slot.Default(), "(default "+constants+")")
	}
}

func isComputed(node reader.Node) bool { return !node.IsConstant() }

func (pl *planner) defaultOf(d *definition, slot string) value.Value {
	if d.Kind == pl.Facts.Templates.Kind {
		t := pl.Facts.Templates.Local(d.Module, d.Name)
		return t.Slots[t.SlotIndex(slot)].Default.Value
	}
	c := pl.Classes.Local(d.Module, d.Name)
	index, _ := c.SlotNamed("", slot) // The class's own text has the slot.
	v, err := c.Slots[index].Initial(pl.Machine)
	pl.err = diag.Chain(pl.err, err)
	return v
}

// prepareModule finds what a module imports. A name that is gone is left out,
// since only what exists can be imported by name.
func (pl *planner) prepareModule(d *definition, written syntax.Module) {
	for _, spec := range slices.Backward(written.Ports) {
		if !spec.IsImport() {
			continue
		}
		from := pl.Modules.Find(spec.From.Text)
		d.needs = append(d.needs, from.Head())
		if spec.Kind == nil || spec.Names[0].Kind != reader.Symbol {
			continue
		}
		kind := pl.Modules.KindOf(spec.Kind.Text)
		var names []string
		for _, name := range spec.Names {
			if c := kind.Visible(from, name.Text); c != nil && pl.canMake(c.Head()) {
				d.needs, names = append(d.needs, c.Head()), append(names, name.Text)
			}
		}
		if names == nil {
			names = []string{"?NONE"}
		}
		d.replace(spec.Form, "(import "+from.Name+" "+kind.Keyword+" "+strings.Join(names, " ")+")")
	}
}

// canMake is false for an implied template that no saved text would imply.
func (pl *planner) canMake(h *construct.Header) bool {
	return pl.form == asImage || !pl.isImplied(h) || pl.impliers[h] != nil
}

// number gives a method its index, unless it states that already.
func (pl *planner) number(d *definition, index int) {
	if written, isMethod := d.parse().(syntax.Procedure); isMethod && written.Index == nil {
		d.replace(written.Name, written.Name.Text+" "+strconv.Itoa(index))
	}
}
