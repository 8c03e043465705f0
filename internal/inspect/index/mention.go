package index

import (
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds the names in each kind of node.

func (r *referrer) noteUnit() {
	// The variables that get their values here are met again as atoms.
	defined := make(map[reader.Pos]bool)
	define := func(variables ...*reader.Node) {
		for _, v := range variables {
			if v != nil && v.IsVariable() {
				defined[v.Pos] = true
				r.variable(v, Defines)
			}
		}
	}
	var visit func(n syntax.Node) bool
	visit = func(n syntax.Node) bool {
		switch n := n.(type) {
		case syntax.Construct:
			define(r.construct(n)...)
			// The numbers of a term may be computed.
			if template, _ := n.(syntax.Template); template.Variable != nil {
				for _, term := range template.Variable.Terms {
					syntax.Walk(term.Set, r.Facts, visit)
				}
			}
		case syntax.Condition:
			define(n.Address)
		case syntax.Pattern:
			define(r.pattern(r.unit.PatternAt(n.Form.Pos))...)
		case syntax.Fact:
			r.fact(n)
		case syntax.Atom:
			if n.Form.IsVariable() && !defined[n.Form.Pos] {
				r.variable(n.Form, Uses)
			}
		case syntax.Expression:
			define(r.expression(n)...)
		}
		return true
	}
	r.Walk(r.unit, visit)
}

func (r *referrer) variable(token *reader.Node, role Role) {
	if syntax.IsGlobal(token) {
		_, isDefinition := r.unit.Node.(syntax.Globals)
		if role == Defines && !isDefinition {
			role = Modifies
		}
		r.named(eval.GlobalName, role, token)
		return
	}
	symbol := Symbol{Kind: Variable, Name: token.Text}
	if !r.unit.IsCommand() {
		symbol.Unit = r.unit
	}
	owner, slot := syntax.SplitMember(token.Text)
	query, isQueried := r.queried[owner]
	switch {
	case slices.Contains(r.counters, token.Text):
		symbol.Name = strings.TrimSuffix(token.Text, syntax.IndexSuffix)
	case slot == "" || !isQueried && owner != syntax.Self:
	case query.isFact:
		symbol.Name = owner
		r.slot(query.templates, slot, Uses, token)
	default:
		symbol.Name, role = owner, Uses
		r.add(Symbol{Kind: ClassSlot, Name: slot}, Uses, token)
	}
	r.add(symbol, role, token)
}

// construct returns the variables that the construct gives values to.
func (r *referrer) construct(c syntax.Construct) (variables []*reader.Node) {
	h := c.Head()
	switch c := c.(type) {
	case syntax.Procedure:
		return r.procedure(c)
	case syntax.Globals:
		r.named(eval.ModuleName, Uses, c.Module)
		for _, global := range c.Variables {
			variables = append(variables, global.Name)
		}
		return variables
	case syntax.Template:
		r.template(c)
	case syntax.Class:
		r.class(c)
	case syntax.Module:
		r.ports(c.Ports)
	}
	r.named(eval.NameOf(h.Keyword()), Defines, h.Name)
	return nil
}

func (r *referrer) procedure(p syntax.Procedure) (parameters []*reader.Node) {
	if p.Message != nil {
		r.named(eval.ClassName, Uses, p.Name)
		r.message(Defines, p.Message)
	} else {
		r.named(eval.DeffunctionName|eval.GenericName, Defines, p.Name)
	}
	if p.Parameters == nil {
		return nil
	}
	for i := range p.Parameters.Items {
		parameter := syntax.ParseParameter(&p.Parameters.Items[i])
		parameters = append(parameters, parameter.Variable)
		r.allNamed(eval.ClassName, Uses, parameter.Classes)
	}
	return parameters
}

func (r *referrer) allNamed(names eval.Names, role Role, tokens []reader.Node) {
	for i := range tokens {
		if tokens[i].Kind == reader.Symbol {
			r.named(names, role, &tokens[i])
		}
	}
}

func (r *referrer) template(written syntax.Template) {
	if written.Name == nil || r.unit.Header == nil {
		return
	}
	t := r.Facts.Templates.Find(written.Name.Text)
	if t == nil {
		return
	}
	for _, slot := range written.Slots {
		r.slot([]*facts.Template{t}, slot.Name.Text, Defines, slot.Name)
		r.attributes(slot)
		if fuzzyType := slot.FuzzyType(); fuzzyType != nil {
			r.named(eval.TemplateName, Uses, fuzzyType.Item(2))
		}
	}
	if written.Variable == nil {
		return
	}
	for _, term := range written.Variable.Terms {
		r.add(Symbol{Kind: Term, Name: term.Name.Text, Owner: &t.Header}, Defines, term.Name)
		r.terms(t, &term.Set, Uses)
		if term.IsSugeno() {
			r.allNamed(eval.TemplateName, Uses, term.Set.Shape().Args())
		}
	}
}

func (r *referrer) class(c syntax.Class) {
	if c.IsA != nil {
		r.allNamed(eval.ClassName, Uses, c.IsA.Args())
	}
	for i := range c.Members {
		if member := &c.Members[i]; member.Head() == "message-handler" && member.Item(1).Kind == reader.Symbol {
			r.message(Uses, member.Item(1))
		}
	}
	for _, slot := range c.Slots() {
		if slot.Name != nil {
			r.add(Symbol{Kind: ClassSlot, Name: slot.Name.Text}, Defines, slot.Name)
		}
		r.attributes(slot)
	}
}

func (r *referrer) attributes(slot syntax.SlotDefinition) {
	for _, attribute := range slot.Attributes {
		switch attribute.Head() {
		case "allowed-classes":
			r.allNamed(eval.ClassName, Uses, attribute.Args())
		case "override-message":
			r.allNamed(eval.MessageName, Uses, attribute.Args())
		}
	}
}

func (r *referrer) ports(ports []syntax.Port) {
	for _, port := range ports {
		r.named(eval.ModuleName, Uses, port.From)
		if port.Kind != nil {
			r.allNamed(eval.NameOf(port.Kind.Text), Uses, port.Names)
		}
	}
}

// pattern returns the variables that it binds first.
func (r *referrer) pattern(p *Pattern) (variables []*reader.Node) {
	if p.Template != nil {
		r.named(eval.TemplateName, Matches, p.Form.Item(0))
	}
	for _, slot := range p.Slots {
		r.slotOf(p.Template, slot.Form, slot.Name, Matches)
		for _, field := range slot.Fields {
			r.terms(FuzzyTemplateOf(p.Template, slot.Name), field.Set, Matches)
			if v := field.Variable; v != nil && !r.isMentioned(v.Text) && !slices.ContainsFunc(variables, sameName(v)) {
				variables = append(variables, v)
			}
			for _, term := range field.Terms() {
				if slot.Name == "is-a" && p.Template == nil && term.Node.Kind == reader.Symbol {
					r.named(eval.ClassName, Matches, term.Node)
				}
			}
		}
	}
	return variables
}

func sameName(variable *reader.Node) func(*reader.Node) bool {
	return func(other *reader.Node) bool { return other.Text == variable.Text }
}

func (r *referrer) isMentioned(variable string) bool {
	for _, earlier := range slices.Backward(r.references) {
		if earlier.In != r.unit {
			break
		}
		if earlier.Kind == Variable && earlier.Name == variable {
			return true
		}
	}
	return false
}

// slotOf notes the slot that a list starts with, which is one of a class if there is no template.
func (r *referrer) slotOf(t *facts.Template, list *reader.Node, name string, role Role) {
	if t != nil {
		r.slot([]*facts.Template{t}, name, role, list.Item(0))
	} else if r.isClassSlot(name) {
		r.add(Symbol{Kind: ClassSlot, Name: name}, role, list.Item(0))
	}
}

func (r *referrer) fact(f syntax.Fact) {
	t := r.Facts.Templates.Find(f.Form.Head())
	if t == nil {
		return
	}
	r.named(eval.TemplateName, Asserts, f.Form.Item(0))
	for _, slot := range f.Slots(r.Facts) {
		r.slotOf(t, slot.Form, slot.Name, Asserts)
		r.terms(FuzzyTemplateOf(t, slot.Name), slot.Set, Asserts)
	}
}

// expression returns the variables that it gives values to.
func (r *referrer) expression(e syntax.Expression) (variables []*reader.Node) {
	// An instance of a definstances starts with its own name.
	_, isInstance := r.unit.Node.(syntax.Definstances)
	_, isOrdinary := e.(syntax.Call)
	if c := r.unit.CallAt(e.Source().Pos); c != nil || isOrdinary || !isInstance {
		r.named(eval.FunctionName, Uses, e.Source().Item(0))
		if c != nil && isOrdinary {
			r.arguments(c)
		}
	}
	switch e := e.(type) {
	case syntax.Bind:
		return []*reader.Node{e.Target}
	case syntax.Count:
		return []*reader.Node{e.Variable}
	case syntax.Each:
		if e.Variable != nil {
			r.counters = append(r.counters, e.Variable.Text+syntax.IndexSuffix)
		}
		return []*reader.Node{e.Variable}
	case syntax.Query:
		return r.query(e)
	case syntax.Change:
		for _, slot := range e.Slots() {
			r.slot(r.templatesOf(e.Target), slot.Name, Modifies, slot.Form.Item(0))
		}
	case syntax.FuzzyValue:
		if e.Template != nil {
			r.named(eval.TemplateName, Uses, e.Template)
			r.terms(r.Facts.Templates.Find(e.Template.Text), &e.Set, Uses)
		}
	case syntax.Make:
		if e.Class != nil && e.Class.Kind == reader.Symbol {
			r.named(eval.ClassName, Asserts, e.Class)
		}
		r.overrides(e.Overrides, Asserts)
	case syntax.InstanceChange:
		r.overrides(e.Overrides, Modifies)
	}
	return nil
}

func (r *referrer) arguments(c *Call) {
	role := Uses
	if c.Effects.Has(eval.Asserts) {
		role = Asserts
	}
	var previous *reader.Node
	var previousNames eval.Names
	for arg, param := range c.Arguments() {
		switch {
		case arg.Kind != reader.Symbol && arg.Kind != reader.String || param.HasWord(arg.Text):
		case param.Names.Has(eval.SlotName):
			r.slotArgument(arg, previous, previousNames)
		case previousNames.Has(eval.InputName):
			template, slot, _ := strings.Cut(previous.Text, ".")
			r.termsInText(FuzzyTemplateOf(r.Facts.Templates.Find(template), slot), arg, role)
		case param.Names != 0:
			r.named(param.Names, role, arg)
		}
		previous, previousNames = arg, param.Names
	}
}

// termsInText notes those of a symbol, or of an expression that is given as a string.
func (r *referrer) termsInText(t *facts.Template, arg *reader.Node, role Role) {
	words := []reader.Node{*arg}
	if start, end := arg.Pos.Span(); arg.Kind == reader.String {
		words = slices.Collect(arg.Pos.Source().At(start+1, end-1).Tokens())
	}
	r.terms(t, &syntax.Set{Items: words}, role)
}

// slotArgument notes a slot of what the argument before it stands for.
func (r *referrer) slotArgument(slot, owner *reader.Node, names eval.Names) {
	switch {
	case !names.Has(eval.TemplateName | eval.FactName):
		r.add(Symbol{Kind: ClassSlot, Name: slot.Text}, Uses, slot)
	case owner.Kind == reader.Symbol && r.Facts.Templates.Find(owner.Text) != nil:
		r.slot([]*facts.Template{r.Facts.Templates.Find(owner.Text)}, slot.Text, Uses, slot)
	default:
		r.slot(r.templatesOf(owner), slot.Text, Uses, slot)
	}
}

func (r *referrer) templatesOf(fact *reader.Node) []*facts.Template {
	if fact == nil || fact.Kind != reader.Variable {
		return nil
	}
	if query, isQueried := r.queried[fact.Text]; isQueried {
		return query.templates
	}
	if r.isRebound(fact.Text) {
		return nil
	}
	return r.unit.MatchedBy(fact.Text)
}

// isRebound reports whether a bind may give a variable a fact of another template.
// What modify and duplicate make of its own fact is of the same.
func (r *referrer) isRebound(variable string) bool {
	return slices.ContainsFunc(r.unit.Calls, func(c *Call) bool {
		bind, _ := c.Expression.(syntax.Bind)
		if bind.Target == nil || bind.Target.Text != variable || len(bind.Values) != 1 {
			return false
		}
		given := r.unit.CallAt(bind.Values[0].Pos)
		if given == nil {
			return true
		}
		change, _ := given.Expression.(syntax.Change)
		return change.Target == nil || change.Target.Text != variable
	})
}

func (r *referrer) query(q syntax.Query) (variables []*reader.Node) {
	names := eval.ClassName
	if q.IsOfFacts() {
		names = eval.TemplateName
	}
	for name, templates := range r.QueryTemplates(q) {
		r.queried[name] = queried{q.IsOfFacts(), templates}
	}
	for _, variable := range q.Variables {
		variables = append(variables, variable.Name)
		r.allNamed(names, Matches, variable.Groups)
	}
	return variables
}

func (r *referrer) overrides(forms []reader.Node, role Role) {
	for i := range forms {
		r.slotOf(nil, &forms[i], forms[i].Head(), role)
	}
}
