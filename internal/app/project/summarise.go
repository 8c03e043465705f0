package project

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/app"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A summariser has an index in which nothing is defined.
type summariser struct {
	*summary
	index *index.Index
	// hedges holds the words that may stand beside terms.
	hedges []string
	// relations holds that of the fact around each list that is one of its fields.
	relations map[reader.Pos]string
}

func summarise(source *reader.Source) *summary {
	s := summariser{summary: newSummary(), relations: make(map[reader.Pos]string)}
	if source == nil {
		return s.summary
	}
	env := app.New()
	s.index = access.Of(env).Index()
	s.hedges = append(env.Hedges(), "and", "or", "[", "]")
	for form := range syntax.Forms(source) {
		s.unit(s.index.Add(form, nil))
	}
	return s.summary
}

func (s *summariser) unit(u *index.Unit) {
	for _, p := range u.Patterns {
		s.pattern(p)
	}
	if u.IsRule() && !slices.ContainsFunc(u.Patterns, needsFact) {
		s.hasFirstRule = true
	}
	for _, a := range u.Assertions {
		s.asserts[a.Relation] = true
		if a.Call == nil {
			s.fact(a.Form)
		}
	}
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
	if u.IsCommand() && s.computesLoads && slices.ContainsFunc(u.Calls, mayComputeLoad) {
		s.pathEnds = append(s.pathEnds, pathEnds(u)...)
		s.parts[len(s.parts)-1].hasLoads = true
	}
}

// mayComputeLoad is true of any call of the program's own functions too.
func mayComputeLoad(c *index.Call) bool {
	if c.Function == nil {
		return true
	}
	file := c.Naming(eval.LoadedFile | eval.BatchedFile)
	return file != nil && (!file.IsConstant() || !c.Unit.IsCommand())
}

// need notes a name that must be defined before the file is loaded.
func (s *summariser) need(n name) {
	s.uses[n] = true
	s.usesToLoad[n] = true
}

// use notes a word that may be nil, and the module that qualifies it.
func (s *summariser) use(kind eval.Names, word *reader.Node) {
	if word == nil || word.Kind == reader.List || word.Kind == reader.Variable || word.Text == "" {
		return
	}
	module, text := syntax.SplitName(word.Text)
	s.need(name{kind: kind, text: text})
	if module != "" && module != mainModule {
		s.need(name{kind: eval.ModuleName, text: module})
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
	s.hasTemplates = true
	text := s.define(slotted, t.Name)
	s.defines[name{kind: anyTemplate, text: text}] = true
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
		if p.Message != nil {
			s.defines[name{kind: eval.MessageName, text: p.Message.Text}] = true
		}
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
		if syntax.IsGlobal(e.Form) {
			s.use(eval.GlobalName, e.Form)
		}
	case syntax.Make:
		s.use(eval.ClassName, e.Class)
	case syntax.FuzzyValue:
		s.use(fuzzyTemplate, e.Template)
	case syntax.Query:
		kind := eval.ClassName
		if e.IsOfFacts() {
			kind = anyTemplate
		}
		for _, variable := range e.Variables {
			s.useAll(kind, variable.Groups)
		}
	}
}

func (s *summariser) call(c *index.Call) {
	if c.Function == nil {
		s.use(function, c.Source().Item(0))
		called := syntax.Unqualified(c.Name())
		s.callers[called] = append(s.callers[called], s.relations[c.Pos()])
		return
	}
	for arg, param := range c.Arguments() {
		for _, kind := range []eval.Names{eval.ModuleName, eval.ClassName, eval.MessageName, slotted, fuzzyTemplate} {
			if !param.Names.Has(kind) || arg.Kind != reader.Symbol || arg.Text == mainModule || param.HasWord(arg.Text) {
				continue
			}
			// A rule may name what is defined after it, as MAIN does the modules that import from it.
			s.uses[name{kind: kind, text: syntax.Unqualified(arg.Text)}] = true
			if c.Unit.IsCommand() {
				s.use(kind, arg)
			}
		}
	}
	s.computesLoads = s.computesLoads || mayComputeLoad(c)
	if c.Function.Defuzzifies != 0 {
		s.defuzzified(c)
	}
	if file := c.Naming(eval.InputFile); file != nil && file.IsConstant() && !c.Effects.Has(eval.Defines) {
		s.data = append(s.data, file.Text)
	}
	if c.Unit.IsCommand() {
		s.command(c)
	}
}

func (s *summariser) command(c *index.Call) {
	s.runs = s.runs || c.Effects.Has(eval.Runs)
	if c.Is("clear") {
		_, end := c.Pos().Span()
		s.parts = append(s.parts, part{start: end})
		s.discards = s.discards || len(s.constructs) > 0
	}
	if file := c.Naming(eval.LoadedFile | eval.BatchedFile); file != nil && file.IsConstant() {
		s.loads = append(s.loads, file.Text)
		s.parts[len(s.parts)-1].hasLoads = true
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

func needsFact(p *index.Pattern) bool { return !p.Negated && p.Form.Head() != factlang.InitialFact }

func (s *summariser) pattern(p *index.Pattern) {
	if syntax.KindOf(p.Form.Head()) != syntax.ObjectPattern {
		s.matches[p.Form.Head()] = true
		if needsFact(p) {
			s.requires[p.Form.Head()] = true
		}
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
		if implied := (name{kind: anyTemplate, text: relation}); !s.uses[implied] {
			s.defines[implied] = true
		}
	}
	if len(args) == 0 {
		s.need(name{slotted, relation, anyMember})
	} else if len(args) == 1 && (args[0].Kind == reader.Variable || args[0].Kind == reader.Wildcard) {
		s.need(name{fuzzyTemplate, relation, anyMember})
	}
	for i := range args {
		switch arg := &args[i]; {
		case arg.Kind == reader.Symbol && !slices.Contains(s.hedges, arg.Text):
			s.need(name{fuzzyTemplate, relation, arg.Text})
		case arg.Head() != "" && !isPlain(args[0]) && !s.defines[name{kind: function, text: arg.Head()}]:
			s.relations[arg.Pos] = relation
			s.need(name{slotted, relation, arg.Head()})
		}
	}
	// A list that comes first is a slot, a point or a shape, unless it is a call.
	if first := form.Item(1); first.Kind == reader.List && !s.isCall(first) {
		s.use(slotted, form.Item(0))
	}
}

// isCall tells (pi) from the shape (pi 5 20) too.
func (s *summariser) isCall(list *reader.Node) bool {
	builtIn := s.index.Machine.Functions.Find(list.Head())
	if builtIn == nil {
		return s.defines[name{kind: function, text: list.Head()}]
	}
	_, most := builtIn.Arity()
	return most != 0 || len(list.Args()) == 0
}
