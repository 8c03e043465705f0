package instlang

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A compile function gives the code of a special form.
type compile func(c *eval.Compiler, form *reader.Node) (eval.Code, error)

// forms returns the special forms. Each of those that change an instance holds
// back the matching of patterns until it is done, and has an active- form that does not.
func (l *Language) forms() []eval.Function {
	const (
		slots       = " (SLOT VALUE...)...)"
		nameOrFalse = value.InstanceNames | value.Booleans
		changes     = eval.Changes | eval.Calls
	)
	name := eval.Arg("name", value.Anything)
	making := eval.Params(eval.Opt("name", value.Anything), eval.Word("of"), class.Param)
	copying := eval.Params(name, eval.OptWord("to"), name)
	functions := make([]eval.Function, 0, 13)
	// add completes the syntax and the example, which lack the name of the form.
	add := func(f eval.Function, compile compile) {
		active := f
		active.Name = "active-" + f.Name
		active.Help = "Is " + f.Name + ", but rules see each change as it is made."
		f.Parse, active.Parse = parser(l.delaying(compile)), parser(compile)
		for _, f := range [...]eval.Function{f, active} {
			f.Syntax = "(" + f.Name + f.Syntax
			f.Example = withDoor + "(" + f.Name + f.Example
			functions = append(functions, f)
		}
	}
	add(eval.Function{
		Name: "make-instance", Syntax: " [NAME] of CLASS" + slots, Outline: making, ParamFor: classAfterOf,
		Result: nameOrFalse, Effects: changes | eval.Lasts, EffectsFor: makeEffects,
		Help: "Makes an object of a class, with the slot values that you give, and gives its name. " +
			"It replaces any instance of that name. The new one is sent the messages create, " +
			"put-SLOT for each value, and init.",
		Example: " back of DOOR (state open))",
	}, l.compileMake)
	add(eval.Function{
		Name: "initialize-instance", Syntax: " INSTANCE" + slots,
		Result: nameOrFalse, Effects: changes,
		Help:    "Gives an instance the slots given and the defaults of all the others, as if it were new.",
		Example: " [front] (state open))",
	}, l.compileInitialize)
	add(eval.Function{
		Name: "modify-instance", Syntax: " INSTANCE" + slots,
		Result: value.Anything, Effects: changes,
		Help:    "Changes slots of an instance directly, without put- messages.",
		Example: " [front] (state open))",
	}, l.compileModify(directModify))
	add(eval.Function{
		Name: "message-modify-instance", Syntax: " INSTANCE" + slots,
		Result: value.Anything, Effects: changes,
		Help:    "Changes slots of an instance with put- messages.",
		Example: " [front] (state open))",
	}, l.compileModify(messageModify))
	add(eval.Function{
		Name: "duplicate-instance", Syntax: " INSTANCE [to NAME]" + slots, Outline: copying,
		Result: value.Anything, Effects: changes | eval.Lasts, EffectsFor: duplicateEffects,
		Help:    "Copies an instance directly, with other values in the slots given, and gives the name of the copy.",
		Example: " [front] to back (state open))",
	}, l.compileDuplicate(directDuplicate))
	add(eval.Function{
		Name: "message-duplicate-instance", Syntax: " INSTANCE [to NAME]" + slots, Outline: copying,
		Result: value.Anything, Effects: changes | eval.Lasts, EffectsFor: duplicateEffects,
		Help:    "Is duplicate-instance with the messages that make-instance sends.",
		Example: " [front] to back (state open))",
	}, l.compileDuplicate(messageDuplicate))
	return append(functions, eval.Function{
		Name: "object-pattern-match-delay", Syntax: "(object-pattern-match-delay ACTION...)",
		Result: value.Anything, Effects: eval.Pure, Parse: parser(l.delaying(compileActions)),
		Help:    "Runs actions, and lets rules see their changes to instances only at the end.",
		Example: withDoor + "(object-pattern-match-delay (send [front] put-state open) (send [front] put-keys))",
	})
}

// namingEffects returns those of making an instance. One that is given no name
// takes a number from gensym*, and a reset does not put that back.
func namingEffects(isNamed bool) eval.Effects {
	if isNamed {
		return eval.Changes | eval.Calls
	}
	return eval.Changes | eval.Calls | eval.Lasts
}

func makeEffects(args []reader.Node) eval.Effects {
	return namingEffects(len(args) > 0 && !args[0].IsSymbol("of"))
}

func duplicateEffects(args []reader.Node) eval.Effects {
	return namingEffects(len(args) > 1 && args[1].IsSymbol("to"))
}

func classAfterOf(args []reader.Node, i int) (eval.Param, bool) {
	if i > 0 && args[i-1].IsSymbol("of") {
		return class.Param, true
	}
	return eval.Param{}, false
}

func parser(compile compile) func(*eval.Compiler, *reader.Node) (eval.Expr, error) {
	return func(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
		code, err := compile(c, form)
		return eval.Expr{Code: code}, err
	}
}

// delaying makes the code of a form hold back the matching of patterns.
func (l *Language) delaying(compile compile) compile {
	return func(c *eval.Compiler, form *reader.Node) (eval.Code, error) {
		code, err := compile(c, form)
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

func compileActions(c *eval.Compiler, form *reader.Node) (eval.Code, error) {
	body, err := c.Actions(syntax.ParseBlock(form).Actions, form.Pos)
	return func(m *eval.Machine) (value.Value, error) { return eval.Outcome(body.Code(m)) }, err
}

// compileTarget compiles the instance that a form changes.
func compileTarget(c *eval.Compiler, written syntax.InstanceChange) (eval.Expr, error) {
	if written.Instance == nil {
		return eval.Expr{}, written.Fault
	}
	return c.Single(written.Instance)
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
