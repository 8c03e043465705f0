package setquery

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/slotindex"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A query is one compiled call.
type query struct {
	*Family
	function  *eval.Function
	pos       reader.Pos
	variables []variable
	// groups holds the groups of each variable, unless some must be computed.
	groups  [][]construct.Construct
	test    eval.Code
	actions eval.Code
	spare   *search
}

// A variable stands for one member of each combination.
type variable struct {
	// address and shown are the places of the [Member] in the frame.
	address, shown int
	restrictions   []restriction
	// filter is set if the test has an equality by which members can be looked up.
	filter *slotindex.Filter
}

// A restriction is a group that was named, or else code that gives names.
type restriction struct {
	group construct.Construct
	names eval.Expr
}

func (q *query) parse(c *eval.Compiler, form *reader.Node, acts bool) error {
	written := syntax.ParseQuery(form)
	declarations := written.Variables
	if len(declarations) == 0 {
		return q.malformed(syntax.PosOf(form, form.Args()),
			"expected a list of variables, each in parentheses with its "+q.Group)
	}
	for i := range declarations {
		if err := q.parseVariable(c, &declarations[i], declarations[:i]); err != nil {
			return err
		}
	}
	q.groups = q.namedGroups()
	switch {
	case written.Test == nil:
		return q.malformed(form.Pos.Last(), "expected a test; TRUE lets everything pass")
	case len(written.Actions) > 0 && !acts:
		return q.malformed(written.Actions[0].Pos, q.function.Name+" takes one test and no actions")
	}
	scoped := q.declare(c, declarations)
	defer c.EndScope(scoped[0])
	if err := q.parseTest(c, written.Test, scoped); err != nil {
		return err
	}
	for _, v := range scoped {
		v.ReadOnly = q.ParserID + "3"
	}
	actions, err := c.LoopBody(written.Actions, form.Pos)
	q.actions = actions.Code
	return err
}

func (q *query) malformed(pos reader.Pos, problem string) error {
	return diag.Syntax(pos, "%s", problem).WithHint("write %s", q.function.Syntax)
}

func (q *query) parseVariable(c *eval.Compiler, declared *syntax.QueryVariable, before []syntax.QueryVariable) error {
	name := declared.Name
	if name == nil || len(declared.Groups) == 0 {
		return q.malformed(declared.Form.Pos, "expected a variable and at least one "+q.Group+" in parentheses")
	}
	if slices.ContainsFunc(before, func(other syntax.QueryVariable) bool { return other.Name.Text == name.Text }) {
		return diag.At(name.Pos, q.ParserID+"1", "the query has a variable ?%s already", name.Text).
			WithHint("give each %s a name of its own", q.Member)
	}
	restrictions := make([]restriction, len(declared.Groups))
	for i := range restrictions {
		var err error
		if r, written := &restrictions[i], &declared.Groups[i]; written.Kind != reader.Symbol {
			r.names, err = c.Argument(written)
		} else if r.group, err = q.Domain.Group(written.Text, false); err == nil {
			c.Use(r.group)
		}
		if err != nil {
			return diag.Locate(err, declared.Groups[i].Pos)
		}
	}
	q.variables = append(q.variables, variable{restrictions: restrictions})
	return nil
}

// namedGroups returns the groups of each variable, or nil if some are computed.
func (q *query) namedGroups() [][]construct.Construct {
	groups := make([][]construct.Construct, len(q.variables))
	for i, v := range q.variables {
		for _, r := range v.restrictions {
			if r.group == nil {
				return nil
			}
			groups[i] = append(groups[i], r.group)
		}
	}
	return groups
}

// declare brings the variables into scope, ready for the test.
func (q *query) declare(c *eval.Compiler, declarations []syntax.QueryVariable) []*eval.Variable {
	scoped := make([]*eval.Variable, len(declarations))
	for i := range declarations {
		v := &q.variables[i]
		scoped[i] = c.Scoped(declarations[i].Name.Text, q.ParserID+"2")
		v.address, v.shown = c.NewSlot(), scoped[i].Slot
		scoped[i].ReadMember = func(slot string, pos reader.Pos) (eval.Expr, error) {
			if token, _ := reader.NewScanner(reader.NewSource("", slot, 1), reader.Limits{}).
				Next(); token.Kind != reader.Symbol {
				return eval.Expr{}, diag.At(pos, "PRNTUTIL14", "%s cannot be the name of a slot, which is a symbol", slot)
			}
			return eval.Expr{Code: q.Domain.ReadSlot(v.address, slot, pos), Types: value.Values, Pos: pos}, nil
		}
	}
	return scoped
}

func (q *query) parseTest(c *eval.Compiler, node *reader.Node, scoped []*eval.Variable) error {
	binds := c.Binds()
	test, err := c.Single(node)
	if err != nil {
		return err
	}
	if c.Binds() > binds {
		return diag.At(node.Pos, q.ParserID+"2", "the test of a query cannot bind a variable").
			WithHint("bind it before the query, or in the actions")
	}
	q.test = test.Code
	if !c.Plain {
		q.findFilters(c.Machine, condition{node, &test}, scoped)
	}
	return nil
}
