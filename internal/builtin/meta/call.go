package meta

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// callingFunctions returns those that call something named at run time.
func callingFunctions() []eval.Function {
	arguments := eval.Rest("argument", value.Anything)
	const unsupported = " There are none here, so it always fails."
	return []eval.Function{
		{
			Name:   "funcall",
			Params: eval.Params(eval.Arg("function", value.Lexemes).Naming(eval.FunctionName), arguments),
			Result: value.Anything, Effects: eval.Calls, Yields: true, Body: funcall,
			Help:    "Calls the function of that name with the arguments.",
			Example: "(funcall (sym-cat str- length) valve)",
		},
		{
			Name: "new", Params: eval.Params(eval.Arg("language", value.Symbols), arguments),
			Result: value.Anything, Effects: eval.Pure, Yields: true,
			Body:    foreign("the name of an external language"),
			Help:    "Makes an object of an external language." + unsupported,
			Example: "(get-function-restrictions new)",
		},
		{
			Name: "call", Params: eval.Params(eval.Arg("target", value.Anything), arguments),
			Result: value.Anything, Effects: eval.Pure, Yields: true,
			Body:    foreign("an external language or one of its objects"),
			Help:    "Calls a method of an external language." + unsupported,
			Example: "(get-function-restrictions call)",
		},
		{
			Name: "void", Result: value.Voids, Effects: eval.Pure, Yields: true,
			Body:    func(eval.Call) (value.Value, error) { return value.Void, nil },
			Help:    "Gives no value, so that a function that ends with it prints nothing at the prompt.",
			Example: "(void)",
		},
	}
}

func funcall(c eval.Call) (value.Value, error) {
	f, err := c.Callee(0)
	if err != nil {
		return c.Complain(err)
	}
	args := c.Args[1:]
	if err := f.CheckCount(len(args)); err != nil && f.Owner != nil {
		return eval.Fail(diag.Entail(err, diag.New("MISCFUN4", "so funcall did not call %s", f.Owner.Title())))
	}
	return f.Apply(c.Machine, c.Site.Pos, args...)
}

func foreign(wanted string) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		return eval.Fail(c.BadArg(0, "%s",
			wanted).WithHint("there are no external languages; a Go host can add functions instead"))
	}
}
