package textio

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

const withOpenFileSyntax = "(with-open-file (FILE NAME [MODE]) ACTION...)"

func withOpenFile() eval.Function {
	return eval.Function{
		Name: "with-open-file", Syntax: withOpenFileSyntax,
		Result: value.Booleans, Effects: eval.Lasts | eval.External, Yields: true, Parse: parseWithOpenFile,
		Help: "Opens a file as open does, runs the actions, and closes it, even after an error. " +
			"It is TRUE if all that worked. If the file cannot be opened, it runs no action.",
		Example: `(with-open-file ("notes.txt" notes "w") (printout notes "pump 12.5" crlf))`,
	}
}

// A fileBlock is a compiled with-open-file.
type fileBlock struct {
	// opening holds the arguments, as those of a call of open.
	opening *eval.Site
	actions eval.Code
}

func parseWithOpenFile(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	written := syntax.ParseWithFile(form)
	if written.Fault != nil {
		return eval.Expr{}, diag.From(written.Fault).WithHint("write %s", withOpenFileSyntax)
	}
	opener := *c.Functions.BuiltIn("open")
	opener.Name = form.Head()
	call, err := c.Call(&opener, &reader.Node{
		Kind: reader.List, Pos: written.Opening.Pos, Items: slices.Concat(form.Items[:1], written.Opening.Items),
	})
	if err != nil {
		return eval.Expr{}, err
	}
	for i := range call.Call.Args {
		call.Call.Args[i] = eval.Only(call.Call.Args[i])
	}
	actions, err := c.Actions(written.Actions, form.Pos)
	block := &fileBlock{&eval.Site{Function: &opener, Pos: form.Pos, Args: call.Call.Args}, actions.Code}
	return eval.Expr{Code: block.run}, err
}

func (b *fileBlock) run(m *eval.Machine) (_ value.Value, err error) {
	c := eval.Call{Machine: m, Site: b.opening, Args: make([]value.Value, len(b.opening.Args))}
	for i := range c.Args {
		if c.Args[i], err = b.opening.Eval(m, i); err != nil {
			return value.False, err
		}
	}
	if opened, err := open(c); err != nil || !opened.Truth() {
		return value.False, diag.Locate(err, b.opening.Pos)
	}
	result, err := b.actions(m)
	c.Args = c.Args[1:2]
	closed, closeErr := closeFiles(c)
	if err != nil {
		return eval.Outcome(result, err)
	}
	return value.Bool(closeErr == nil && closed.Truth()), closeErr
}
