package constructs

import (
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// prepare finds what loading d evaluates, and mends what would not load again.
func (pl *planner) prepare(d *definition) {
	prepare := map[string]func(*definition, []reader.Node){
		"defmodule": pl.prepareModule, "defglobal": pl.prepareGlobal, "defrule": pl.prepareRule,
		"deftemplate": pl.prepareSlots, "defclass": pl.prepareSlots,
	}[d.Kind.Keyword]
	if prepare != nil && d.text != "" {
		defer pl.Modules.Visit(d.Module)()
		prepare(d, pl.read(d))
	}
}

// read returns the items of d's text after the keyword.
func (pl *planner) read(d *definition) []reader.Node {
	form, err := pretty.Read(d.text)
	pl.err = diag.Chain(pl.err, err)
	return form.Args()
}

// replace changes d's text at a node. Later nodes must be replaced first.
func (d *definition) replace(node *reader.Node, with string) {
	start, end := node.Pos.Span()
	d.text = d.text[:start] + with + d.text[end:]
}

// evaluates notes that loading d runs the expressions, and reports whether
// all that they refer to still exists.
func (pl *planner) evaluates(d *definition, expressions []reader.Node) bool {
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

func (pl *planner) prepareGlobal(d *definition, args []reader.Node) {
	if !pl.evaluates(d, args[len(args)-1:]) {
		d.runs = d.needs
	}
}

func (pl *planner) prepareRule(d *definition, args []reader.Node) {
	for i := range args {
		switch args[i].Head() {
		case "declare":
			for _, property := range args[i].Args() {
				pl.evaluates(d, property.Args())
			}
		case "test":
			pl.evaluates(d, args[i].Args())
		case "and", "or", "not", "exists", "forall", "logical":
			pl.prepareRule(d, args[i].Args())
		case "":
			if args[i].IsSymbol("=>") {
				return
			}
		}
	}
}

// prepareSlots writes out the value of a static default for an image, and for
// text too if what it was computed from has been deleted.
func (pl *planner) prepareSlots(d *definition, args []reader.Node) {
	d.constant = pl.form == asImage
	for _, slot := range slices.Backward(args) {
		for _, attribute := range slot.Args() {
			parts := attribute.Args()
			if attribute.Head() != "default" || !slices.ContainsFunc(parts, isComputed) || pl.form == asText && pl.evaluates(d, parts) {
				continue
			}
			constants, ok := spell(pl.defaultOf(d, slot.Items[1].Text))
			if !ok {
				constants = "?DERIVE"
			}
			d.replace(&attribute, "(default "+constants+")")
		}
	}
}

func isComputed(node reader.Node) bool { return !node.IsConstant() && node.Kind != reader.Variable }

func (pl *planner) defaultOf(d *definition, slot string) value.Value {
	if t := pl.Facts.Templates.Local(d.Module, d.Name); d.Kind == pl.Facts.Templates.Kind {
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
func (pl *planner) prepareModule(d *definition, args []reader.Node) {
	for _, spec := range slices.Backward(args) {
		if spec.Head() != "import" {
			continue
		}
		from := pl.Modules.Find(spec.Items[1].Text)
		d.needs = append(d.needs, from.Head())
		if len(spec.Items) < 4 || spec.Items[3].Kind != reader.Symbol {
			continue
		}
		kind := pl.Modules.KindOf(spec.Items[2].Text)
		var names []string
		for _, name := range spec.Items[3:] {
			if c := kind.Visible(from, name.Text); c != nil && pl.canMake(c.Head()) {
				d.needs, names = append(d.needs, c.Head()), append(names, name.Text)
			}
		}
		if names == nil {
			names = []string{"?NONE"}
		}
		d.replace(&spec, "(import "+from.Name+" "+kind.Keyword+" "+strings.Join(names, " ")+")")
	}
}

// canMake is false for an implied template that no saved text would imply.
func (pl *planner) canMake(h *construct.Header) bool {
	return pl.form == asImage || !pl.isImplied(h) || pl.impliers[h] != nil
}

// number gives a method its index, unless it states that already.
func (pl *planner) number(d *definition, index int) {
	if args := pl.read(d); len(args) > 1 && args[1].Kind != reader.Integer {
		d.replace(&args[0], args[0].Text+" "+strconv.Itoa(index))
	}
}
