package constructs

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/lang/construct"
)

// usualOrder is that in which CLIPS saves the constructs of a module.
var usualOrder = []string{
	"defgeneric", "defglobal", "defclass", "defmessage-handler", "deftemplate",
	"deffacts", "definstances", "deffunction", "defrule", "defmethod",
}

// A form is what a plan is for.
type form bool

const (
	asText  form = false
	asImage form = true
)

// plan returns the steps that make the program again. They are in the order of
// CLIPS, except that each comes after whatever it needs.
func (p *Program) plan(form form) ([]step, error) {
	pl := newPlanner(p, form)
	if form == asImage {
		pl.steps = p.removals()
	}
	var rules []*definition
	for _, module := range pl.moduleOrder() {
		pl.define(pl.definitions[module.Head()])
		for _, f := range pl.functions.In(module) {
			pl.declare(pl.definitions[f.Head()])
		}
		for _, d := range pl.byModule[module] {
			if form == asImage && d.Kind == p.Rules.Kind {
				rules = append(rules, d)
			} else {
				pl.defineWithHandlers(d)
			}
		}
	}
	// Rules share joins even across modules, which shows in the firing order.
	slices.SortFunc(rules, func(a, b *definition) int { return bySerial(a.Header, b.Header) })
	for _, d := range rules {
		pl.define(d)
	}
	return pl.steps, pl.err
}

func bySerial(a, b *construct.Header) int { return cmp.Compare(a.Origin.Serial, b.Origin.Serial) }

// removals returns the steps that delete what a new environment has and the
// program has not. What is defined later goes first, as it may use the rest.
func (p *Program) removals() []step {
	var steps []step
	for h := range p.Scratch().Modules.Constructs() {
		if p.Modules.KindOf(h.Kind.Keyword).Local(p.Modules.Main(), h.Name) == nil {
			steps = append(steps, stepFor(remove, h))
		}
	}
	slices.Reverse(steps)
	return steps
}

// moduleOrder puts off a MAIN that imports until another module imports from it.
func (pl *planner) moduleOrder() []*construct.Module {
	main, others := pl.Modules.Main(), pl.Modules.All()[1:]
	imported := func(module *construct.Module) []*construct.Header { return pl.definitions[module.Head()].needs }
	if len(imported(main)) == 0 {
		return pl.Modules.All()
	}
	at := slices.IndexFunc(others, func(m *construct.Module) bool { return slices.Contains(imported(m), main.Head()) })
	if at < 0 {
		at = len(others)
	}
	return slices.Insert(slices.Clone(others), at, main)
}

func (pl *planner) defineWithHandlers(d *definition) {
	pl.define(d)
	for _, member := range d.members {
		if member.Kind.Keyword == "defmessage-handler" && member.Module == d.Module {
			pl.define(member)
		}
	}
}
