package instlang

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A compile function gives the code of a special form from its arguments.
type compile func(c *eval.Compiler, form *reader.Node, args []reader.Node) (eval.Code, error)

// forms returns the special forms. Each of those that change an instance holds
// back the matching of patterns until it is done, and has a twin that does not.
func (l *Language) forms() []eval.Function {
	const (
		slots       = " (SLOT VALUE...)...)"
		nameOrFalse = value.InstanceNames | value.Booleans
	)
	changes := [...]struct {
		name, syntax  string
		result        value.Types
		compile       compile
		help, example string
	}{
		{
			"make-instance", " [NAME] of CLASS" + slots, nameOrFalse, l.compileMake,
			"Makes an object of a class, with the slot values that you give, and gives its name. It replaces any instance of " +
				"that name. The new one is sent the messages create, put-SLOT for each value, and init.",
			" back of DOOR (state open))",
		},
		{
			"initialize-instance", " INSTANCE" + slots, nameOrFalse, l.compileInitialize,
			"Gives an instance the slots given and the defaults of all the others, as if it were new.", " [front] (state open))",
		},
		{
			"modify-instance", " INSTANCE" + slots, value.Anything, l.compileModify(directModify),
			"Changes slots of an instance directly, without put- messages.", " [front] (state open))",
		},
		{
			"message-modify-instance", " INSTANCE" + slots, value.Anything, l.compileModify(messageModify),
			"Changes slots of an instance with put- messages.", " [front] (state open))",
		},
		{
			"duplicate-instance", " INSTANCE [to NAME]" + slots, value.Anything, l.compileDuplicate(directDuplicate),
			"Copies an instance directly, with other values in the slots given, and gives the name of the copy.", " [front] to back (state open))",
		},
		{
			"message-duplicate-instance", " INSTANCE [to NAME]" + slots, value.Anything, l.compileDuplicate(messageDuplicate),
			"Is duplicate-instance with the messages that make-instance sends.", " [front] to back (state open))",
		},
	}
	functions := make([]eval.Function, 0, 2*len(changes)+1)
	for _, f := range changes {
		twin := "active-" + f.name
		functions = append(functions, eval.Function{
			Name: f.name, Syntax: "(" + f.name + f.syntax, Result: f.result, Parse: parser(l.delaying(f.compile)),
			Help: f.help, Example: withDoor + "(" + f.name + f.example,
		}, eval.Function{
			Name: twin, Syntax: "(" + twin + f.syntax, Result: f.result, Parse: parser(f.compile),
			Help: "Is " + f.name + ", but rules see each change as it is made.", Example: withDoor + "(" + twin + f.example,
		})
	}
	return append(functions, eval.Function{
		Name: "object-pattern-match-delay", Syntax: "(object-pattern-match-delay ACTION...)", Result: value.Anything, Parse: parser(l.delaying(compileActions)),
		Help:    "Runs actions, and lets rules see their changes to instances only at the end.",
		Example: withDoor + "(object-pattern-match-delay (send [front] put-state open) (send [front] put-keys))",
	})
}

func parser(compile compile) func(*eval.Compiler, *reader.Node) (eval.Expr, error) {
	return func(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
		code, err := compile(c, form, form.Args())
		return eval.Expr{Code: code}, err
	}
}

// delaying makes the code of a form hold back the matching of patterns.
func (l *Language) delaying(compile compile) compile {
	return func(c *eval.Compiler, form *reader.Node, args []reader.Node) (eval.Code, error) {
		code, err := compile(c, form, args)
		return l.delayed(code, form.Pos), err
	}
}

func (l *Language) delayed(code eval.Code, pos reader.Pos) eval.Code {
	return func(m *eval.Machine) (value.Value, error) {
		l.matcher.Delay()
		result, err := code(m)
		switch failure := l.matcher.Resume(); {
		case failure == nil:
			return result, err
		case eval.Return.Is(err) || eval.Break.Is(err):
			return result, diag.Locate(failure, pos)
		default:
			return result, diag.Chain(err, diag.Locate(failure, pos))
		}
	}
}

func compileActions(c *eval.Compiler, form *reader.Node, args []reader.Node) (eval.Code, error) {
	body, err := c.Actions(args, form.Pos)
	return func(m *eval.Machine) (value.Value, error) { return eval.Outcome(body.Code(m)) }, err
}

// compileFirst compiles the expression that args starts with, and returns the rest.
func compileFirst(c *eval.Compiler, form *reader.Node, args []reader.Node, what string) (eval.Expr, []reader.Node, error) {
	if len(args) == 0 {
		return eval.Expr{}, nil, diag.Syntax(construct.PosOf(form, args), "expected %s", what)
	}
	expr, err := c.Single(&args[0])
	return expr, args[1:], err
}

// An override is a slot with the expressions that fill it.
type override struct {
	slot   eval.Expr
	values []eval.Expr
}

func compileOverrides(c *eval.Compiler, nodes []reader.Node) ([]override, error) {
	overrides := make([]override, len(nodes))
	for i := range nodes {
		if len(nodes[i].Items) == 0 {
			return nil, diag.Syntax(nodes[i].Pos, "expected a slot and its value in parentheses")
		}
		var err error
		if overrides[i].slot, err = c.Single(&nodes[i].Items[0]); err != nil {
			return nil, err
		}
		if overrides[i].values, err = c.Arguments(nodes[i].Args()); err != nil {
			return nil, err
		}
	}
	return overrides, nil
}

// name returns the name of the slot, or an error with the given identifier.
func (o *override) name(m *eval.Machine, id string) (string, error) {
	v, err := o.slot.Code(m)
	if err == nil && !v.Is(value.Symbols) {
		err = diag.At(o.slot.Pos, id, "expected the name of a slot, but got %s", v.Describe())
	}
	return v.Text(), err
}

// failed returns the results of a form that went wrong at pos.
func failed(err error, pos reader.Pos) (value.Value, error) {
	return value.False, diag.Locate(err, pos)
}
