// Package control holds the special forms that steer evaluation: conditions,
// loops and the jumps out of them.
package control

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Install adds the control forms to m.
func Install(m *eval.Machine) {
	subject := eval.Arg("value", value.Anything)
	m.Functions.Add("Control", []eval.Function{
		{
			Name: "if", Syntax: "(if CONDITION then ACTION... [else ACTION...])",
			Outline: eval.Params(subject, eval.Word("then"), eval.Actions, eval.OptWord("else"), eval.Actions),
			Result:  value.Anything, Effects: eval.Pure, Parse: parseIf,
			Help: "Runs the actions after then if the condition is true, and otherwise those after else. " +
				"Every value but FALSE counts as true. It gives the result of the last action.",
			Example: "(if (> 3 2) then bigger else smaller)",
		},
		{
			Name: "switch", Syntax: "(switch VALUE (case VALUE then ACTION...)... [(default ACTION...)])",
			Result: value.Anything, Effects: eval.Pure, Parse: parseSwitch,
			Help: "Compares a value with that of each case, and runs the actions of the first that is the same. " +
				"If none is, it runs those of default. As for eq, 1 and 1.0 are not the same.",
			Example: "(switch 2 (case 1 then one) (case 2 then two) (default many))",
		},
		{
			Name: "progn", Syntax: "(progn ACTION...)",
			Result: value.Anything, Effects: eval.Pure, Parse: parseProgn,
			Help:    "Runs several actions in order, where only one could stand. It gives the result of the last.",
			Example: "(progn (bind ?x 2) (* ?x ?x))",
		},
		{
			Name: "while", Syntax: "(while CONDITION [do] ACTION...)",
			Outline: eval.Params(subject, eval.OptWord("do"), eval.Actions),
			Result:  value.Anything, Effects: eval.Pure, Parse: parseWhile,
			Help: "Repeats the actions for as long as the condition is true, which is tested before each round. " +
				"(break) leaves the loop early.",
			Example: "(progn (bind ?n 1) (while (< ?n 100) do (bind ?n (* ?n 2))) ?n)",
		},
		{
			Name: "loop-for-count", Syntax: "(loop-for-count END|(?VARIABLE [START] END) [do] ACTION...)",
			Outline: eval.Params(subject, eval.OptWord("do"), eval.Actions),
			Result:  value.Anything, Effects: eval.Pure, Parse: parseCount,
			Help: "Repeats the actions a number of times. With (?i 1 10), the variable ?i counts from 1 to 10; " +
				"the start may be left out if it is 1.",
			Example: "(loop-for-count (?i 3) do (printout t ?i crlf))",
		},
		{
			Name: "progn$", Syntax: "(progn$ (?VARIABLE MULTIFIELD) ACTION...)",
			Result: value.Anything, Effects: eval.Pure, Parse: parsePrognEach,
			Help:    "Repeats actions for each field of a multifield. ?VARIABLE-index counts from 1.",
			Example: `(progn$ (?x (create$ a b)) (printout t ?x-index " " ?x crlf))`,
		},
		{
			Name: "foreach", Syntax: "(foreach ?VARIABLE MULTIFIELD [do] ACTION...)",
			Outline: eval.Params(subject, subject, eval.OptWord("do"), eval.Actions),
			Result:  value.Anything, Effects: eval.Pure, Yields: true, Parse: parseForeach,
			Help:    "Repeats actions for each field of a multifield. ?VARIABLE-index counts from 1.",
			Example: "(foreach ?x (create$ a b) (printout t ?x crlf))",
		},
		{
			Name: "try", Syntax: "(try ACTION... [catch ACTION...])",
			Outline: eval.Params(eval.Actions, eval.OptWord("catch"), eval.Actions),
			Result:  value.Booleans, Effects: eval.Prints, Yields: true, Parse: parseTry,
			Help: "Runs actions. If one fails, it prints the error, runs the actions after catch instead of the " +
				"rest, and lets the program go on. It is TRUE if there was an error.",
			Example: `(try (println (/ 10 4)) catch (println "cannot divide"))`,
		},
		{
			Name: "break", Syntax: "(break)", Result: value.Anything, Effects: eval.Pure, Parse: parseBreak,
			Help:    "Leaves the loop that it stands in, and goes on after it.",
			Example: "(loop-for-count (?i 9) (if (> ?i 2) then (break)) (printout t ?i crlf))",
		},
		{
			Name: "return", Syntax: "(return [VALUE])",
			Result: value.Anything, Effects: eval.Pure, Parse: parseReturn,
			Help: "Leaves a function at once, with the value as its result. In a rule, " +
				"it skips the remaining actions and ends the turn of the rule's module.",
			Example: "(deffunction sign (?x) (if (< ?x 0) then (return -1)) 1)",
		},
	})
}

// malformed adds to a fault in form how that should be written.
func malformed(c *eval.Compiler, form *reader.Node, fault error) error {
	return diag.From(fault).WithHint("write %s", c.Functions.BuiltIn(form.Head()).Syntax)
}

func parseProgn(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	body, err := c.Actions(syntax.ParseBlock(form).Actions, form.Pos)
	return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) { return eval.Outcome(body.Code(m)) }}, err
}

func parseBreak(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	switch {
	case !c.CanBreak():
		return eval.Expr{}, diag.At(form.Pos, "PRCDRPSR2", "break can only be one of the actions of a loop")
	case len(form.Args()) > 0:
		return eval.Expr{}, malformed(c, form, diag.Syntax(form.Items[1].Pos, "break takes no arguments"))
	}
	return eval.Expr{Code: func(*eval.Machine) (value.Value, error) { return value.Void, eval.Break }}, nil
}

func parseReturn(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	if !c.CanReturn() {
		return eval.Expr{}, diag.At(form.Pos, "PRCDRPSR2",
			"return can only be one of the actions of a rule, function, method or handler")
	}
	written := syntax.ParseReturn(form)
	result := eval.Constant(value.Void, form.Pos)
	if written.Value != nil {
		var err error
		if result, err = c.Expr(written.Value); err != nil {
			return eval.Expr{}, err
		}
	}
	if written.Fault != nil {
		return eval.Expr{}, malformed(c, form, written.Fault)
	}
	code := result.Code
	return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) {
		v, err := code(m)
		if err == nil {
			err = eval.Return
		}
		return v, err
	}}, nil
}
