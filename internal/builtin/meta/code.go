package meta

import (
	"errors"
	"io"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// codeFunctions returns those that take a string as a program.
func codeFunctions() []eval.Function {
	code := eval.Params(eval.Arg("code", value.Lexemes))
	return []eval.Function{
		{
			Name: "eval", Params: code, Result: value.Anything, Effects: eval.Evaluates, Body: evaluate,
			Help: "Evaluates the expression in a string. It sees global variables and those bound at the prompt, " +
				"but not those of a rule or function.",
			Example: `(eval (str-cat "(* 6 " 7 ")"))`,
		},
		{
			Name: "build", Params: code, Result: value.Booleans, Effects: eval.Defines | eval.Evaluates, Body: build,
			Help:    "Defines the construct in a string, and is FALSE if that fails.",
			Example: `(build "(deffunction twice (?n) (* 2 ?n))")`,
		},
		{
			Name: "check-syntax", Params: eval.Params(eval.Arg("code", value.Strings)),
			Result: value.Symbols | value.Multifields, Failure: value.True, Effects: eval.Reads, Body: checkSyntax,
			Help: "Is FALSE if the construct or call in a string is sound, and otherwise gives the errors and the " +
				"warnings as two fields. It neither defines nor runs anything.",
			Example: `(check-syntax "(sqrt 2 3)")`,
		},
	}
}

// An embedded program is the first form in the argument of a call.
type embedded struct {
	forms *reader.Reader
	form  reader.Node
	// err is io.EOF if there is no form, or else the fault in it.
	err error
	// extra is the place of whatever follows the form.
	extra reader.Pos
}

// readEmbedded leaves it to the caller to close the reader.
func readEmbedded(c eval.Call) *embedded {
	r := c.OpenReader(reader.NewSource("<"+c.Site.Function.Name+">", c.Args[0].Text(), 1))
	e := &embedded{forms: r}
	e.form, e.err = r.Read()
	if e.err == nil {
		if next, err := r.Read(); !errors.Is(err, io.EOF) {
			e.extra = next.Pos
		}
	}
	return e
}

// compile does work on the form, and counts that as the calls that it is worth.
func (e *embedded) compile(m *eval.Machine, work func(*reader.Node) error) error {
	if e.err != nil {
		return diag.From(e.err)
	}
	cost := eval.Cost(&e.form) + embeddingCost
	if err := m.Enter(cost); err != nil {
		return err
	}
	defer m.Leave(cost)
	return work(&e.form)
}

// embeddingCost is what a program in a string counts against the depth of
// calls, for the reader and compiler that each level keeps.
const embeddingCost = 4

func (e *embedded) warnOfExtra(c eval.Call) {
	if e.extra.IsValid() {
		c.Report(inside(c, diag.Warn(e.extra, "FUZZYREAD1", "%s takes one form, and ignores the rest",
			c.Site.Function.Name)))
	}
}

// inside notes that err arose in the argument of the call.
func inside(c eval.Call, err error) error { return diag.Inside(err, c.Site.Function.Name, c.Site.Pos) }

func evaluate(c eval.Call) (value.Value, error) {
	e := readEmbedded(c)
	defer c.CloseReader(e.forms)
	if err := e.checkExpression(); err != nil {
		return eval.Fail(inside(c, err))
	}
	e.warnOfExtra(c)
	result := value.False
	err := e.compile(c.Machine, func(form *reader.Node) error {
		compiler := c.NewCompiler(eval.InCommand)
		routine, err := compileClosed(compiler, form)
		if err == nil {
			result, err = compiler.Command(routine)
		}
		return err
	})
	return result, inside(c, err)
}

// checkExpression returns the errors that CLIPS has for eval alone.
func (e *embedded) checkExpression() error {
	fault, _ := errors.AsType[*reader.Error](e.err)
	switch {
	case errors.Is(e.err, io.EOF):
		return diag.New(diag.NoExpressionID, "the string holds no expression")
	case fault != nil && (fault.Fault == reader.UnclosedList || fault.Fault == reader.UnopenedList):
		d := diag.From(fault)
		d.ID = diag.NoExpressionID
		return d
	case e.form.Kind == reader.MultiVariable || e.form.Kind == reader.MultiGlobal:
		return diag.At(e.form.Pos, "MISCFUN1", "a multifield can be expanded only among the arguments of a call").
			WithHint("leave out the $")
	}
	return nil
}

// compileClosed compiles an expression that must bind every local variable it reads.
func compileClosed(c *eval.Compiler, form *reader.Node) (*eval.Routine, error) {
	if c.Modules.KindOf(form.Head()) != nil {
		return nil, diag.At(form.Items[0].Pos, diag.UnknownFunctionID, "eval cannot define a %s", form.Head()).
			WithHint("use build")
	}
	body, err := c.Expr(form)
	if err != nil {
		return nil, err
	}
	c.SeePrompt()
	if err := c.CheckDefined("STRNGFUN2"); err != nil {
		return nil, diag.From(err).WithHint("eval cannot see the variables of a rule or function; " +
			"put the value in the string with str-cat, or use funcall")
	}
	return c.Finish(body)
}

func build(c eval.Call) (value.Value, error) {
	e := readEmbedded(c)
	defer c.CloseReader(e.forms)
	kind := c.Modules.KindOf(e.form.Head())
	if kind == nil && (e.err == nil || e.form.Kind != reader.Open) {
		c.Report(diag.Warn(c.Site.Args[0].Pos, "FUZZYBUILD1", "build was given no construct, and does nothing").
			WithHint("use eval for a call"))
		return value.False, nil
	}
	e.warnOfExtra(c)
	err := inside(c, e.compile(c.Machine, func(form *reader.Node) error { return kind.Define(form) }))
	if diag.IsAbort(err) {
		return eval.Fail(err)
	}
	c.Report(err)
	return value.Bool(err == nil), nil
}
