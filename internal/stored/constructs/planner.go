package constructs

import (
	"slices"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rules/pretty"
)

// A definition is a module, construct, method or handler that is to be saved.
type definition struct {
	*construct.Header
	// text is that of the header, with the changes that it takes to load.
	text string
	// needs must exist for the text to be accepted, and runs must be complete,
	// since loading the text evaluates them.
	needs, runs []*construct.Header
	// after is the global or module that must keep its place before this one.
	after *definition
	// members are the methods of a generic function, or the handlers of a class.
	members []*definition
	// constant is set if the text evaluates constants and nothing else.
	constant bool

	begun, declared, complete bool
}

// A planner puts definitions in an order that loads.
type planner struct {
	*Program
	form        form
	functions   *construct.Kind
	definitions map[*construct.Header]*definition
	byModule    map[*construct.Module][]*definition
	// impliers holds the first definition that uses each implied template in
	// the template's own module.
	impliers map[*construct.Header]*definition

	steps []step
	err   error
}

func newPlanner(p *Program, form form) *planner {
	pl := &planner{
		Program: p, form: form, functions: p.Modules.KindOf("deffunction"),
		definitions: make(map[*construct.Header]*definition),
		byModule:    make(map[*construct.Module][]*definition),
		impliers:    make(map[*construct.Header]*definition),
	}
	kinds := slices.Clone(p.Modules.Kinds())
	slices.SortStableFunc(kinds, func(a, b *construct.Kind) int {
		return slices.Index(usualOrder, a.Keyword) - slices.Index(usualOrder, b.Keyword)
	})
	for _, kind := range kinds {
		if kind.Members != nil {
			pl.addMembers(kind.Members())
		} else {
			pl.addConstructs(kind)
		}
	}
	var previous *definition
	for _, module := range p.Modules.All() {
		d := &definition{Header: module.Head(), text: module.Text, after: previous}
		pl.definitions[d.Header] = d
		pl.prepare(d)
		if module != p.Modules.Main() {
			previous = d
		}
	}
	return pl
}

func (pl *planner) addConstructs(kind *construct.Kind) {
	var previous *definition
	for _, c := range kind.All() {
		d := pl.add(c.Head(), c.Head().Uses())
		if kind == pl.Globals.Kind && previous != nil && previous.Module == d.Module {
			d.after = previous
		}
		previous = d
	}
}

func (pl *planner) addMembers(members []construct.Member) {
	// Where two methods cannot be ranked, their order of definition decides.
	if len(members) > 0 && members[0].Index != 0 {
		slices.SortFunc(members, func(a, b construct.Member) int { return bySerial(a.Header, b.Header) })
	}
	lastIndex := make(map[*construct.Header]int)
	for _, member := range members {
		d := pl.add(member.Header, append([]*construct.Header{member.Owner}, member.Uses...))
		if last := lastIndex[member.Owner]; member.Index != 0 && member.Index != last+1 {
			pl.number(d, member.Index)
		}
		lastIndex[member.Owner] = max(lastIndex[member.Owner], member.Index)
		if owner := pl.definitions[member.Owner]; owner != nil {
			owner.members = append(owner.members, d)
		}
	}
}

func (pl *planner) add(h *construct.Header, needs []*construct.Header) *definition {
	d := &definition{Header: h, text: h.Text, needs: slices.Clip(needs)}
	pl.definitions[h], pl.byModule[h.Module] = d, append(pl.byModule[h.Module], d)
	for _, used := range needs {
		if used.Module == h.Module && pl.isImplied(used) && pl.impliers[used] == nil {
			pl.impliers[used] = d
		}
	}
	pl.prepare(d)
	return d
}

func (pl *planner) isImplied(h *construct.Header) bool {
	t := pl.Facts.Templates.Local(h.Module, h.Name)
	return t != nil && t.Head() == h && t.Ordered
}

// define adds the steps for d, after those for what it needs.
func (pl *planner) define(d *definition) {
	if d == nil || d.begun {
		return
	}
	d.begun = true
	pl.define(pl.definitions[d.Module.Head()])
	if pl.form == asText {
		for _, h := range d.runs {
			pl.completeAll(pl.definitions[h])
		}
	}
	for _, h := range slices.Concat(d.needs, d.runs) {
		if implier := pl.impliers[h]; pl.form == asText && implier != nil && h.Module != d.Module {
			// Otherwise the template would come to be in the wrong module.
			pl.define(implier)
		}
		pl.declare(pl.definitions[h])
	}
	pl.declare(d.after)
	d.declared = true
	switch {
	case d.text != "":
		pl.write(d, d.text, d.constant)
	case pl.form == asImage && pl.isImplied(d.Header):
		pl.steps = append(pl.steps, stepFor(imply, d.Header))
	}
}

// completeAll defines all that it takes to run d.
func (pl *planner) completeAll(d *definition) {
	if d == nil || d.complete {
		return
	}
	d.complete = true
	pl.define(d)
	for _, h := range d.needs {
		pl.completeAll(pl.definitions[h])
	}
	for _, member := range d.members {
		pl.completeAll(member)
	}
}

// declare makes d's name known. Functions and computed globals may refer to
// each other in a circle, so they get a forward declaration.
func (pl *planner) declare(d *definition) {
	if d == nil || d.declared {
		return
	}
	isFunction := d.Kind == pl.functions
	if !isFunction && (d.Kind != pl.Globals.Kind || len(d.runs) == 0 && !d.begun) {
		pl.define(d)
		return
	}
	pl.define(pl.definitions[d.Module.Head()])
	pl.declare(d.after)
	if d.declared {
		return
	}
	d.declared = true
	if isFunction {
		s := stepFor(define, d.Header)
		s.text = pl.functionDeclaration(d.Header)
		pl.steps = append(pl.steps, s)
	} else {
		pl.write(d, pl.globalDeclaration(d.Header), true)
	}
}

func (pl *planner) write(d *definition, text string, constant bool) {
	s := stepFor(define, d.Header)
	s.unchanged = text == d.Text
	if constant {
		s.action = defineConstants
	}
	if d.Origin != nil {
		s.modes = d.Origin.Modes
		if pl.form == asImage {
			s.hedged = d.Origin.Hedged
		}
	}
	if d.Kind == pl.Rules.Kind {
		r := pl.Rules.Local(d.Module, d.Name)
		s.salience, s.certainty = r.Salience, r.Certainty
	}
	s.text = pretty.Printer{Machine: pl.Machine, Facts: pl.Facts, Exact: true}.Format(d.Module, text)
	pl.steps = append(pl.steps, s)
}
