package generic

import (
	"cmp"
	"slices"
	"strconv"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// parseParameters declares the parameters of a method in c, and sets its restrictions.
func (l *library) parseParameters(c *eval.Compiler, m *method, nodes []reader.Node) error {
	m.restrictions = make([]restriction, len(nodes))
	tests := make([]*reader.Node, len(nodes))
	for i := range nodes {
		written := syntax.ParseParameter(&nodes[i])
		err := checkParameter(&nodes[i], written.Variable)
		if err == nil {
			err = m.Declare(c, written.Variable)
		}
		if err == nil && nodes[i].Kind == reader.List {
			tests[i] = written.Query
			m.restrictions[i].classes, err = l.parseRestriction(&nodes[i], written)
		}
		if err != nil {
			return err
		}
		m.restrictions[i].types = l.typesOf(m.restrictions[i].classes)
		for _, used := range m.restrictions[i].classes {
			m.uses = append(m.uses, &used.Header)
		}
	}
	// A test may refer to any parameter, even a later one.
	for i, test := range tests {
		if test == nil {
			continue
		}
		query, err := l.compileQuery(c.Variables(), test)
		if err != nil {
			return err
		}
		m.restrictions[i].query, m.restrictions[i].test = query, string(appendForm(nil, test, c.Variables()))
		m.uses = append(m.uses, query.Uses...)
	}
	return nil
}

// typesOf returns the types whose values all belong to one of the classes.
func (l *library) typesOf(classes []*class.Class) (types value.Types) {
	if len(classes) == 0 {
		return value.Values
	}
	for _, c := range classes {
		types |= l.instances.Classes.Covered(c)
	}
	return types
}

func checkParameter(form, variable *reader.Node) error {
	switch {
	case variable.Kind == reader.Variable || variable.Kind == reader.MultiVariable:
		return nil
	case form.Kind != reader.List:
		return diag.At(form.Pos, "GENRCPSR9", "expected a parameter, such as ?x or (?x NUMBER)")
	}
	return diag.At(variable.Pos, "GENRCPSR8", "a restriction starts with its parameter, as in (?x NUMBER)")
}

// parseRestriction returns the classes that follow a parameter, and checks what follows them.
func (l *library) parseRestriction(form *reader.Node, written syntax.Parameter) (classes []*class.Class, err error) {
	for _, name := range written.Classes {
		named, err := l.instances.Classes.Require("GENRCPSR14", name.Text)
		if err == nil {
			err = checkRedundancy(named, classes)
		}
		if err != nil {
			return nil, diag.Locate(err, name.Pos)
		}
		classes = append(classes, named)
	}
	switch test := cmp.Or(written.Query, syntax.Missing(form)); {
	case written.Query == nil && len(classes) > 0:
	case test.Kind != reader.List && test.Kind != reader.Global:
		return nil, diag.At(test.Pos, "GENRCPSR13", "expected a class, or a call or global variable as the test")
	case len(written.Extra) > 0:
		return nil, diag.At(written.Extra[0].Pos, "GENRCPSR10", "nothing can follow the test of a parameter").
			WithHint("put the classes first, and join tests with and")
	}
	return classes, nil
}

func checkRedundancy(c *class.Class, before []*class.Class) error {
	for _, other := range before {
		switch {
		case c == other:
			return diag.New("GENRCPSR11", "%s is named twice", c.Name)
		case c.Is(other) || other.Is(c):
			return diag.New("GENRCPSR15", "one of %s and %s covers the other", other.Name, c.Name).
				WithHint("leave the subclass out")
		}
	}
	return nil
}

// compileQuery compiles a test whose frame holds the parameters and then ?current-argument.
func (l *library) compileQuery(parameters []*eval.Variable, test *reader.Node) (*eval.Routine, error) {
	c := l.m.NewCompiler(eval.InProcedure)
	for _, p := range parameters {
		c.Parameter(p.Name, p.Pos)
	}
	c.Parameter(syntax.CurrentArgument, test.Pos)
	body, err := c.Expr(test)
	switch {
	case err != nil:
		return nil, err
	case c.Binds() > 0:
		return nil, diag.At(test.Pos, "GENRCPSR12", "the test of a parameter cannot bind a variable").
			WithHint("call a deffunction that does")
	}
	return c.Finish(body)
}

// appendForm appends text that is the same for tests that differ only in
// layout and in the names of the parameters.
func appendForm(b []byte, node *reader.Node, parameters []*eval.Variable) []byte {
	switch at := slices.IndexFunc(parameters, func(p *eval.Variable) bool { return p.Name == node.Text }); {
	case node.Kind == reader.List:
		b = append(b, '(')
		for i := range node.Items {
			b = appendForm(b, &node.Items[i], parameters)
		}
		return append(b, ')')
	case (node.Kind == reader.Variable || node.Kind == reader.MultiVariable) && at >= 0:
		return append(strconv.AppendInt(append(b, '?'), int64(at), 10), ' ')
	}
	return append(append(b, node.Pos.Text()...), ' ')
}
