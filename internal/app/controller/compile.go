package controller

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/reader"
)

// A compiler reads forms that the engine has accepted, so it need not check
// their syntax. Its methods are false for what a controller cannot hold.
type compiler struct {
	*Controller
	env *clp.Environment
	// spelt finds a test by its text.
	spelt map[string]int
	// forks is set if the present rule has a plain or, and so fires for each branch.
	forks bool
}

// Compile returns the controller for a program, or nil if that is anything more.
// The environment must have taken in the sources without error, and nothing else.
func Compile(env *clp.Environment, sources []*reader.Source) *Controller {
	c := &compiler{Controller: &Controller{indexes: make(map[string]int)}, env: env, spelt: make(map[string]int)}
	for _, source := range sources {
		for r := reader.New(source, reader.Limits{}); ; r.Recycle() {
			form, err := r.Read()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil || !c.construct(&form) {
				return nil
			}
		}
	}
	// A rule may have replaced another, or may test what another concludes.
	if len(c.rules) != len(env.Rules()) || slices.ContainsFunc(c.variables, func(v variable) bool { return v.isInput && v.isOutput }) {
		return nil
	}
	return c.Controller
}

func (c *compiler) construct(form *reader.Node) bool {
	if len(form.Items) < 3 {
		return false
	}
	body := form.Items[2:]
	if body[0].Kind == reader.String {
		body = body[1:]
	}
	switch form.Head() {
	case "deftemplate":
		return c.template(form.Items[1].Text, body)
	case "defrule":
		return c.rule(body)
	}
	return false
}

func (c *compiler) template(name string, body []reader.Node) bool {
	t, err := c.env.Template(name)
	if err != nil || t.Variable == nil || t.Variable.Method == nil || t.Name != name || c.Index(name) >= 0 || len(body) == 0 {
		return false
	}
	v := variable{Variable: t.Variable, planes: make(map[string]*plane)}
	for _, term := range body[len(body)-1].Items {
		if !v.Method.Sugeno || len(term.Items) != 2 {
			continue
		}
		p, args := new(plane), term.Items[1].Args()
		for ; len(args) > 1; args = args[2:] {
			p.factors, p.inputs = append(p.factors, args[0].Float()), append(p.inputs, c.Index(args[1].Text))
		}
		if len(args) == 1 {
			p.constant = args[0].Float()
		}
		if v.planes[term.Head()] = p; slices.Contains(p.inputs, -1) {
			return false
		}
	}
	c.indexes[name], c.variables = len(c.variables), append(c.variables, v)
	return true
}

func (c *compiler) rule(body []reader.Node) bool {
	r, implication := rule{weight: 1}, fuzzy.Unstated
	if len(body) > 0 && body[0].Head() == "declare" {
		for _, property := range body[0].Args() {
			switch value := &property.Items[1]; property.Head() {
			case "weight":
				r.weight = value.Float()
			case "fuzzy-and":
				r.and = fuzzylang.TNorms[value.Text]
			case "fuzzy-or":
				r.or = fuzzylang.SNorms[value.Text]
			case "implication":
				implication = fuzzylang.Implications[value.Text]
			default:
				return false
			}
		}
		body = body[1:]
	}
	arrow := slices.IndexFunc(body, func(n reader.Node) bool { return n.IsSymbol("=>") })
	if c.forks = false; arrow < 0 || !c.conditions(&r.when, body[:arrow]) {
		return false
	}
	for _, action := range body[arrow+1:] {
		if action.Head() != "assert" || slices.ContainsFunc(action.Args(), func(fact reader.Node) bool { return !c.conclusion(&r, &fact, implication) }) {
			return false
		}
	}
	c.rules = append(c.rules, r)
	return true
}

func (c *compiler) conditions(joined *condition, nodes []reader.Node) bool {
	for i := range nodes {
		node := &nodes[i]
		if head := node.Head(); (head == "and" || head == "or" || head == "fuzzy-or") && c.Index(head) < 0 {
			nested := condition{isOr: head != "and"}
			if c.forks = c.forks || head == "or"; !c.conditions(&nested, node.Args()) {
				return false
			}
			joined.nested = append(joined.nested, nested)
			continue
		}
		input, words := c.clause(node)
		if input < 0 {
			return false
		}
		spelling := node.Head() + " " + strings.Join(words, " ")
		if _, known := c.spelt[spelling]; !known {
			pattern, err := c.variables[input].ParsePattern(words, nil)
			if err != nil {
				return false
			}
			c.spelt[spelling], c.tests = len(c.tests), append(c.tests, test{pattern, input})
		}
		c.variables[input].isInput, joined.tests = true, append(joined.tests, c.spelt[spelling])
	}
	return true
}

// clause returns the variable of (TEMPLATE WORD...), or -1.
func (c *compiler) clause(node *reader.Node) (index int, words []string) {
	for _, word := range node.Args() {
		if word.Kind != reader.Symbol {
			return -1, nil
		}
		words = append(words, word.Text)
	}
	if words == nil {
		return -1, nil
	}
	return c.Index(node.Head()), words
}

func (c *compiler) conclusion(r *rule, fact *reader.Node, stated fuzzy.Implication) bool {
	output, words := c.clause(fact)
	if output < 0 {
		return false
	}
	v := &c.variables[output]
	// A firing for each branch is one for the strongest only if nothing adds them up.
	if c.forks && (r.or != fuzzy.Maximum || v.Method.Aggregation != fuzzy.Maximum) {
		return false
	}
	then := conclusion{output: output, plane: v.planes[words[0]], implication: cmp.Or(stated, v.Method.Implication, fuzzy.Cutting)}
	if then.plane != nil {
		for _, input := range then.plane.inputs {
			c.variables[input].isInput = true
		}
	} else if pattern, err := v.ParsePattern(words, nil); err == nil && !v.Method.Sugeno {
		then.set = pattern.Set
	} else {
		return false
	}
	v.isOutput, r.then = true, append(r.then, then)
	return true
}
