package lint

import (
	"regexp"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/reader"
)

// A survey is what the forms of a program say about its facts. It goes by
// names alone, whatever the module, and so errs towards silence.
type survey struct {
	rules []*rule
	// asserted holds the facts that are written anywhere, by relation. One that
	// is built as text is nil, since its fields are not known.
	asserted map[string][]*reader.Node
	// changed holds the slots that any modify or duplicate sets.
	changed []*reader.Node
	// late holds the relations that commands assert after a run.
	late map[string]bool
	// byNumber holds the calls that defuzzify a fact given by its index.
	byNumber []*reader.Node
	// defuzzifying holds, for each deffunction, the parameters that it defuzzifies.
	defuzzifying map[string][]int
	// defining holds the deffunctions that can define constructs.
	defining map[string]bool

	// open is set if facts of any relation may come from text or files.
	open bool
	// starts is set if the program supplies facts of its own to start from.
	starts bool
	// asks is set if anything reads input, and ran once a command has called run.
	asks, ran bool
	// rulesDefine is set if the actions of a rule can define constructs.
	rulesDefine bool
}

func newSurvey() survey {
	return survey{
		asserted: make(map[string][]*reader.Node), late: make(map[string]bool),
		defuzzifying: make(map[string][]int), defining: make(map[string]bool),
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
	form     *reader.Node
	template *facts.Template
	// address is the variable before <-, if there is one.
	address string
	// negated is set inside not or forall.
	negated bool
}

func (c *checker) noteConstruct(form *reader.Node, sound bool) {
	args := form.Args()
	defines := c.noteCalls(form)
	switch form.Head() {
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
		c.starts, c.late[relation] = true, c.late[relation] || c.ran
	}
}

// noteCalls surveys the code in a form, and reports whether it can define constructs.
func (c *checker) noteCalls(form *reader.Node) (defines bool) {
	// Conditions and deffacts hold facts, which may be named like functions.
	code := *form
	if arrow := arrowOf(form); arrow >= 0 {
		code.Items = form.Items[arrow:]
	} else if keyword := form.Head(); keyword == "deffacts" || keyword == "deftemplate" {
		return false
	}
	walkCalls(&code, func(call *reader.Node) {
		switch name, args := call.Head(), call.Args(); {
		case slices.Contains(defining, name) || c.defining[name]:
			defines = true
		case len(args) > 0 && args[0].Kind == reader.Integer && isDefuzzifier(name):
			c.byNumber = append(c.byNumber, call)
		default:
			c.noteCall(name, args)
		}
	})
	return defines
}

func (c *checker) noteCall(name string, args []reader.Node) {
	switch name {
	case "assert":
		c.noteFacts(args)
	case "modify", "duplicate":
		for i := 1; i < len(args); i++ {
			c.changed = append(c.changed, &args[i])
		}
	case "assert-string", "str-assert", "fuzzify":
		if relation := relationInText(name, args); relation != "" {
			c.asserted[relation] = append(c.asserted[relation], nil)
		} else {
			c.open = true
		}
	case "eval", "load-facts", "bload-facts":
		c.open = true
	case "read", "readline", "read-number", "get-char":
		c.asks = true
	case "printout":
		for i := 1; i < len(args); i++ {
			if args[i].IsSymbol("t") {
				c.report(diag.Warn(args[i].Pos, lineBreakID, "this prints the letter t, where FuzzyCLIPS 6.10d began a new line").
					WithHint(`write crlf for a new line, or "t" for the letter`))
				break
			}
		}
	}
}

// walkCalls is walk without the facts and slots that assert and modify are given.
func walkCalls(form *reader.Node, visit func(call *reader.Node)) {
	if form.Kind != reader.List {
		return
	}
	visit(form)
	for i := range form.Items {
		item := &form.Items[i]
		if head := form.Head(); head == "assert" || i > 1 && (head == "modify" || head == "duplicate") {
			for j := range item.Items {
				walkCalls(&item.Items[j], visit)
			}
		} else {
			walkCalls(item, visit)
		}
	}
}

func (c *checker) noteFacts(nodes []reader.Node) {
	for i := range nodes {
		if relation := nodes[i].Head(); relation != "" {
			c.asserted[relation] = append(c.asserted[relation], &nodes[i])
		}
	}
}

var opensFact = regexp.MustCompile(`^\s*\(\s*([^\s()%]+)[\s()]`)

// relationInText returns the relation of a fact that is built as text, if the
// text starts with it.
func relationInText(function string, args []reader.Node) string {
	switch {
	case len(args) == 0:
	case function == "fuzzify" && args[0].IsConstant():
		return args[0].Text
	case args[0].Kind == reader.String:
		if match := opensFact.FindStringSubmatch(args[0].Text); match != nil {
			return match[1]
		}
	case args[0].Head() == "str-cat":
		return relationInText("", args[0].Args())
	case args[0].Head() == "format" && len(args[0].Items) > 2:
		return relationInText("", args[0].Items[2:])
	}
	return ""
}

func assertedBy(code *reader.Node) (relations []string) {
	walkCalls(code, func(call *reader.Node) {
		switch name := call.Head(); name {
		case "assert":
			for _, fact := range call.Args() {
				relations = append(relations, fact.Head())
			}
		case "assert-string", "str-assert", "fuzzify":
			relations = append(relations, relationInText(name, call.Args()))
		}
	})
	return relations
}

// arrowOf returns the index of the => in a rule, or -1.
func arrowOf(form *reader.Node) int {
	for i := 2; form.Head() == "defrule" && i < len(form.Items); i++ {
		if form.Items[i].IsSymbol("=>") {
			return i
		}
	}
	return -1
}

func (c *checker) noteRule(form *reader.Node) {
	arrow := arrowOf(form)
	r := &rule{
		Header:   c.Machine.Modules.KindOf("defrule").Find(form.Items[1].Text).Head(),
		salience: new(int64), actions: &reader.Node{Kind: reader.List, Items: form.Items[arrow:]},
	}
	c.noteConditions(r, form.Items[2:arrow], false)
	r.asserts = assertedBy(r.actions)
	r.writes = slices.Clone(r.asserts)
	walkCalls(r.actions, func(call *reader.Node) {
		for _, p := range r.patterns {
			isAddress := func(n reader.Node) bool { return n.Kind == reader.Variable && n.Text == p.address }
			if (call.Head() == "retract" || call.Head() == "modify") && slices.ContainsFunc(call.Items, isAddress) {
				r.writes = append(r.writes, p.template.Name)
			}
		}
	})
	c.starts = c.starts || !r.needsFacts() && r.asserts != nil
	c.rules = append(c.rules, r)
}

// needsFacts reports whether it takes more than a reset to activate the rule.
func (r *rule) needsFacts() bool {
	return slices.ContainsFunc(r.patterns, func(p pattern) bool { return !p.negated && p.template.Name != "initial-fact" })
}

func (c *checker) noteConditions(r *rule, nodes []reader.Node, negated bool) {
	for i := range nodes {
		switch node := &nodes[i]; node.Head() {
		case "", "test", "object":
		case "declare":
			c.noteSalience(r, node)
		case "and", "or", "exists", "logical":
			c.noteConditions(r, node.Args(), negated)
		case "not", "forall":
			c.noteConditions(r, node.Args(), true)
		default:
			p := pattern{form: node, template: c.Facts.Templates.Find(node.Head()), negated: negated}
			if i >= 2 && nodes[i-1].IsSymbol("<-") {
				p.address = nodes[i-2].Text
			}
			r.patterns = append(r.patterns, p)
		}
	}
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

func isDefuzzifier(function string) bool { return strings.HasSuffix(function, "-defuzzify") }
