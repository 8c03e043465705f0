package lint

import (
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/flow"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/reader"
)

// A survey is what the forms of a program say about its facts. It goes by
// names alone, whatever the module, and so errs towards silence.
type survey struct {
	rules []*rule
	// asserted holds the facts that are written anywhere, by the name of their
	// relation, and changed the slots that any modify or duplicate sets.
	asserted map[string]*relation
	changed  columns
	oddities []oddity
	// spiky is set for a fuzzy template if it is given values, and all are spikes.
	spiky map[*facts.Template]bool
	// late holds the relations that commands assert after a run.
	late map[string]bool
	// byNumber holds the calls that defuzzify a fact given by its index.
	byNumber []*reader.Node
	// references holds the symbols that calls are given for a fact.
	references []defuzzified
	// printedTo holds the doubtful logical names of printouts, and opened the names
	// that open is given. One that is computed is "".
	printedTo []*reader.Node
	opened    map[string]bool
	// defuzzifying holds, for each deffunction, the parameters that it defuzzifies.
	defuzzifying map[string][]parameter
	// defining holds the deffunctions that can define constructs.
	defining map[string]bool

	// open is set if facts of any relation may come from text or files.
	open bool
	// starts is set if the program supplies facts of its own to start from.
	starts bool
	// asks is set if anything reads input.
	asks bool
	// rulesDefine is set if the actions of a rule can define constructs.
	rulesDefine bool
}

func newSurvey() survey {
	return survey{
		asserted: make(map[string]*relation), changed: make(columns), spiky: make(map[*facts.Template]bool),
		late: make(map[string]bool), opened: make(map[string]bool),
		defuzzifying: make(map[string][]parameter), defining: make(map[string]bool),
	}
}

// A rule is a defrule that was defined without fault.
type rule struct {
	*construct.Header
	// salience is nil if it is computed.
	salience *int64
	patterns []pattern
	actions  *reader.Node
	// asserts holds the relations that the actions assert, and writes those too
	// whose facts they retract or modify.
	asserts, writes []string
}

// A pattern is a condition about the facts of a template.
type pattern struct {
	flow.Pattern
	template *facts.Template
}

func (c *checker) noteConstruct(form *reader.Node, sound bool) {
	args := form.Args()
	defines := c.noteCalls(form)
	if sound {
		c.checkBody(form)
	}
	switch form.Head() {
	case "deftemplate":
		if sound {
			c.checkTerms(form)
		}
	case "deffacts":
		c.starts = true
		c.noteFacts(args)
	case "deffunction":
		if sound {
			c.defuzzifying[bare(args[0].Text)], c.defining[bare(args[0].Text)] = c.defuzzifiedParameters(form), defines
		}
	case "defrule":
		if c.rulesDefine = c.rulesDefine || defines; sound {
			c.noteRule(form)
		}
	}
	c.open = c.open || defines
}

func (c *checker) noteCommand(form *reader.Node) {
	c.noteCalls(form)
	for _, relation := range assertedBy(form) {
		c.starts, c.late[relation] = true, c.late[relation] || c.runs > 0
	}
}

// noteCalls surveys the code in a form, and reports whether it can define constructs.
func (c *checker) noteCalls(form *reader.Node) (defines bool) {
	// Conditions and deffacts hold facts, which may be named like functions.
	code := *form
	if flow.Arrow(form) >= 0 {
		code = *actionsOf(form)
	} else if keyword := form.Head(); keyword == "deffacts" || keyword == "deftemplate" {
		return false
	}
	if !c.Machine.Dialect.ModifiesInPlace {
		c.checkStale(&code, make(stale))
	}
	flow.WalkCalls(&code, func(call *reader.Node) {
		switch name, args := call.Head(), call.Args(); {
		case c.effectsOf(name).Has(eval.Defines) || c.defining[name]:
			defines = true
		case len(args) > 0 && args[0].Kind == reader.Integer && c.isDefuzzifier(name):
			c.byNumber = append(c.byNumber, call)
		default:
			c.noteCall(call)
		}
	})
	return defines
}

func (c *checker) noteCall(call *reader.Node) {
	name, args := call.Head(), call.Args()
	f := c.Machine.Functions.Find(name)
	isBuiltIn := f != nil && f.Owner == nil
	if isBuiltIn {
		c.noteReferences(f, args)
	}
	switch name {
	case "assert":
		c.noteFacts(args)
	case "modify", "duplicate":
		c.noteChanges(args)
	case "assert-string", "str-assert", "fuzzify":
		c.noteText(call, isBuiltIn)
	case "create-fuzzy-value":
		if t := c.Facts.Templates.Find(diag.Item(call, 1).Text); t != nil && t.Variable != nil {
			c.noteShape(t, isSpike(t, args[1:]))
		}
	case "infer":
		if isBuiltIn {
			c.noteInputs(args)
		}
	case "eval", "load-facts", "bload-facts":
		c.open = true
	case "read", "readline", "read-number", "get-char":
		c.asks = true
	case "open":
		c.opened[constantText(diag.Item(call, 2))] = true
	case "with-open-file":
		c.opened[constantText(diag.Item(diag.Item(call, 1), 1))] = true
	case "bind":
		c.checkBind(args)
	case "printout":
		c.notePrintout(args)
	case "print", "println":
		c.checkLineBreaks(args)
	}
}

func constantText(n *reader.Node) string {
	if n.IsConstant() {
		return n.Text
	}
	return ""
}

func (c *checker) noteChanges(args []reader.Node) {
	for i := 1; i < len(args); i++ {
		c.changed.add(&args[i])
	}
}

// noteInputs is for the names and values that infer is given.
func (c *checker) noteInputs(args []reader.Node) {
	for i := 0; i < len(args); i += 2 {
		template, _, _ := strings.Cut(constantText(&args[i]), ".")
		if template == "" {
			c.open = true
		} else {
			c.relationOf(bare(template)).asText = true
		}
	}
}

// noteText is for a call that asserts a fact which is not written out.
func (c *checker) noteText(call *reader.Node, isBuiltIn bool) {
	name := flow.Asserted(call)[0]
	switch t := c.Facts.Templates.Find(name); {
	case name == "":
		c.open = true
	case isBuiltIn && call.Head() == "fuzzify" && t != nil && t.Variable != nil:
		c.relationOf(name)
		c.noteShape(t, len(call.Items) < 4 || isZero(&call.Items[3]))
	default:
		c.relationOf(name).asText = true
	}
}

// assertedBy returns the relations that code asserts, each once.
func assertedBy(code *reader.Node) (relations []string) {
	flow.WalkCalls(code, func(call *reader.Node) { relations = append(relations, flow.Asserted(call)...) })
	slices.Sort(relations)
	return slices.Compact(relations)
}

// actionsOf returns the actions of a rule as a list that starts with =>.
func actionsOf(rule *reader.Node) *reader.Node {
	return &reader.Node{Kind: reader.List, Items: rule.Items[flow.Arrow(rule):]}
}

func (c *checker) noteRule(form *reader.Node) {
	r := &rule{Header: c.Machine.Modules.KindOf("defrule").Find(form.Items[1].Text).Head(), salience: new(int64), actions: actionsOf(form)}
	conditions := form.Items[2:flow.Arrow(form)]
	for i := range conditions {
		if conditions[i].Head() == "declare" {
			c.noteSalience(r, &conditions[i])
		}
	}
	for _, p := range flow.Patterns(conditions) {
		if t := c.Facts.Templates.Find(p.Form.Head()); t != nil {
			r.patterns = append(r.patterns, pattern{p, t})
		}
	}
	r.asserts = assertedBy(r.actions)
	r.writes = slices.Clone(r.asserts)
	flow.WalkCalls(r.actions, func(call *reader.Node) {
		for _, p := range r.patterns {
			isAddress := func(n reader.Node) bool { return n.Kind == reader.Variable && n.Text == p.Address }
			if (call.Head() == "retract" || call.Head() == "modify") && slices.ContainsFunc(call.Items, isAddress) && !slices.Contains(r.writes, p.template.Name) {
				r.writes = append(r.writes, p.template.Name)
			}
		}
	})
	c.starts = c.starts || !r.needsFacts() && r.asserts != nil
	c.rules = append(c.rules, r)
}

// needsFacts reports whether it takes more than a reset to activate the rule.
func (r *rule) needsFacts() bool {
	return slices.ContainsFunc(r.patterns, func(p pattern) bool { return !p.Negated && p.template.Name != "initial-fact" })
}

func (c *checker) noteSalience(r *rule, declaration *reader.Node) {
	for _, property := range declaration.Args() {
		if property.Head() != "salience" {
			continue
		}
		switch given := &property.Items[1]; {
		case given.Kind == reader.Integer:
			r.salience = new(given.Int())
		case given.Kind == reader.Global && c.Machine.Globals.Find(given.Text) != nil && c.Machine.Globals.Find(given.Text).Value.IsInt():
			r.salience = new(c.Machine.Globals.Find(given.Text).Value.Int())
		default:
			r.salience = nil
		}
	}
}
