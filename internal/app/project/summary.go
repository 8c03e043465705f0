package project

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/app"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A summary says what a file defines and what it uses, as far as it tells by itself.
type summary struct {
	defines, uses names
	// constructs holds what another definition would replace, with its module.
	constructs names
	// asserts and matches hold relations. So does ordered, for those that have plain fields.
	asserts, matches, ordered map[string]bool
	// loads holds the files that its commands name.
	loads []string

	hasRules, hasDeffacts bool
	// These are set if a command runs the rules, or clears the environment.
	runs, clears bool
}

// isWhole reports whether the file says itself what its program is made of.
func (s *summary) isWhole() bool { return s.clears || len(s.loads) > 0 }

// A name is that of a construct or of a part of one.
type name struct {
	kind eval.Names
	text string
	// member is a slot or a term. It is "" for the construct itself.
	member string
}

// anyMember is used by a fact or a pattern that has none, and so would fit a template as well as not.
const anyMember = "?"

type names map[name]bool

// Functions of either kind go by one name, and a fuzzy template has both of those of templates.
const (
	function      = eval.FunctionName
	slotted       = eval.TemplateName
	fuzzyTemplate = eval.FuzzyTemplateName
)

// A summariser has an index in which nothing is defined.
type summariser struct {
	*summary
	index  *index.Index
	module string
}

func summarise(source *reader.Source) *summary {
	s := summariser{module: "MAIN", summary: &summary{
		defines: make(names), uses: make(names), constructs: make(names),
		asserts: make(map[string]bool), matches: make(map[string]bool), ordered: make(map[string]bool),
	}}
	if source == nil {
		return s.summary
	}
	s.index = access.Of(app.New()).Index()
	for form := range syntax.Forms(source) {
		s.unit(s.index.Add(form, nil))
	}
	return s.summary
}

func (s *summariser) unit(u *index.Unit) {
	s.index.Walk(u, func(n syntax.Node) bool {
		switch n := n.(type) {
		case syntax.Construct:
			s.construct(n)
		case syntax.Expression:
			s.expression(n)
		}
		return true
	})
	for _, call := range u.Calls {
		s.call(call)
	}
	for _, p := range u.Patterns {
		s.pattern(p)
	}
	for _, a := range u.Assertions {
		s.asserts[a.Relation] = true
		if a.Call == nil {
			s.fact(a.Form)
		}
	}
}

// use notes a word that may be nil, and the module that qualifies it.
func (s *summariser) use(kind eval.Names, word *reader.Node) {
	if word == nil || word.Kind == reader.List || word.Kind == reader.Variable || word.Text == "" {
		return
	}
	module, text := syntax.SplitName(word.Text)
	s.uses[name{kind: kind, text: text}] = true
	if module != "" && module != "MAIN" {
		s.uses[name{kind: eval.ModuleName, text: module}] = true
	}
}

func (s *summariser) useAll(kind eval.Names, words []reader.Node) {
	for i := range words {
		s.use(kind, &words[i])
	}
}

// define returns the name without its module.
func (s *summariser) define(kind eval.Names, word *reader.Node) string {
	module, text := syntax.SplitName(word.Text)
	s.use(kind, word)
	s.module = cmp.Or(module, s.module)
	s.defines[name{kind: kind, text: text}] = true
	s.constructs[name{kind: kind, text: s.module + "::" + text}] = true
	return text
}

func (s *summariser) construct(c syntax.Construct) {
	heading := c.Head()
	if globals, isGlobals := c.(syntax.Globals); isGlobals {
		s.use(eval.ModuleName, globals.Module)
		for _, global := range globals.Variables {
			s.define(eval.GlobalName, global.Name)
		}
	}
	if heading.Name == nil {
		return
	}
	switch c := c.(type) {
	case syntax.Template:
		s.template(c)
	case syntax.Procedure:
		s.procedure(c)
	case syntax.Module:
		s.defmodule(c)
	case syntax.Class:
		s.define(eval.ClassName, c.Name)
		if c.IsA != nil {
			s.useAll(eval.ClassName, c.IsA.Args())
		}
	default:
		s.define(eval.NameOf(heading.Keyword()), heading.Name)
		s.hasRules = s.hasRules || heading.Keyword() == "defrule"
		s.hasDeffacts = s.hasDeffacts || heading.Keyword() == "deffacts"
	}
}

func (s *summariser) defmodule(m syntax.Module) {
	s.module = m.Name.Text
	s.defines[name{kind: eval.ModuleName, text: s.module}] = true
	s.constructs[name{kind: eval.ModuleName, text: s.module}] = true
	for _, port := range m.Ports {
		s.use(eval.ModuleName, port.From)
	}
}

func (s *summariser) template(t syntax.Template) {
	text := s.define(slotted, t.Name)
	for _, slot := range t.Slots {
		if slot.Name != nil {
			s.defines[name{slotted, text, slot.Name.Text}] = true
		}
		if fuzzyType := slot.FuzzyType(); fuzzyType != nil {
			s.use(fuzzyTemplate, fuzzyType.Item(2))
		}
	}
	if t.Variable == nil {
		s.defines[name{slotted, text, anyMember}] = true
		return
	}
	s.defines[name{fuzzyTemplate, text, anyMember}] = true
	s.defines[name{kind: fuzzyTemplate, text: text}] = true
	for _, term := range t.Variable.Terms {
		if term.Name != nil {
			s.defines[name{fuzzyTemplate, text, term.Name.Text}] = true
		}
	}
}

func (s *summariser) procedure(p syntax.Procedure) {
	switch p.Keyword() {
	case "defmessage-handler":
		s.use(eval.ClassName, p.Name)
	case "defmethod": // Several files may add methods to one function.
		s.defines[name{kind: function, text: syntax.Unqualified(p.Name.Text)}] = true
	default:
		s.define(function, p.Name)
	}
	if p.Parameters != nil {
		for i := range p.Parameters.Items {
			s.useAll(eval.ClassName, syntax.ParseParameter(&p.Parameters.Items[i]).Classes)
		}
	}
}

func (s *summariser) expression(e syntax.Expression) {
	switch e := e.(type) {
	case syntax.Atom:
		if e.Form.Kind == reader.Global || e.Form.Kind == reader.MultiGlobal {
			s.use(eval.GlobalName, e.Form)
		}
	case syntax.Make:
		s.use(eval.ClassName, e.Class)
	case syntax.FuzzyValue:
		s.use(fuzzyTemplate, e.Template)
	case syntax.Query:
		kind := eval.ClassName
		if e.IsOfFacts() {
			kind = slotted
		}
		for _, variable := range e.Variables {
			s.useAll(kind, variable.Groups)
		}
	}
}

func (s *summariser) call(c *index.Call) {
	if c.Function == nil {
		s.use(function, c.Source().Item(0))
		return
	}
	for arg, param := range c.Arguments() {
		for _, kind := range []eval.Names{eval.ModuleName, eval.ClassName, slotted, fuzzyTemplate} {
			if param.Names.Has(kind) && arg.Kind == reader.Symbol && arg.Text != "MAIN" {
				s.use(kind, arg)
			}
		}
	}
	if c.Function.Defuzzifies != 0 {
		s.defuzzified(c)
	}
	if !c.Unit.IsCommand() {
		return
	}
	s.runs = s.runs || c.Effects.Has(eval.Runs)
	s.clears = s.clears || c.Is("clear")
	if file := c.Naming(eval.LoadedFile | eval.BatchedFile); file != nil && file.IsConstant() {
		s.loads = append(s.loads, file.Text)
	}
}

// defuzzified notes the template of the fact that a call is given.
func (s *summariser) defuzzified(c *index.Call) {
	for _, p := range c.Unit.Patterns {
		if given := c.Source().Item(1); given.Kind == reader.Variable && given.Text == p.Address {
			s.use(fuzzyTemplate, p.Form.Item(0))
		}
	}
}

func (s *summariser) pattern(p *index.Pattern) {
	if syntax.KindOf(p.Form.Head()) != syntax.ObjectPattern {
		s.matches[p.Form.Head()] = true
		s.fact(p.Form)
	} else if classes := p.Slot("is-a"); classes != nil {
		s.useAll(eval.ClassName, classes.Form.Args())
	}
}

// fact notes what a fact or a pattern would need if its relation had a template.
func (s *summariser) fact(form *reader.Node) {
	relation, args := form.Head(), form.Args()
	isPlain := func(arg reader.Node) bool { return arg.Kind != reader.List }
	if slices.ContainsFunc(args, isPlain) {
		s.ordered[relation] = true
	}
	if len(args) == 0 {
		s.uses[name{slotted, relation, anyMember}] = true
	} else if len(args) == 1 && (args[0].Kind == reader.Variable || args[0].Kind == reader.Wildcard) {
		s.uses[name{fuzzyTemplate, relation, anyMember}] = true
	}
	for i := range args {
		switch arg := &args[i]; {
		case arg.Kind == reader.Symbol:
			s.uses[name{fuzzyTemplate, relation, arg.Text}] = true
		case arg.Head() != "" && !isPlain(args[0]):
			s.uses[name{slotted, relation, arg.Head()}] = true
		}
	}
	// A list that comes first is a slot, a point or a shape, unless it is a call.
	if first := form.Item(1); first.Kind == reader.List && s.index.Machine.Functions.Find(first.Head()) == nil {
		s.use(slotted, form.Item(0))
	}
}
