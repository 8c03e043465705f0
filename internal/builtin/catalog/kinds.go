package catalog

import (
	"strings"

	"fuzzyclips/internal/builtin/textio"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/internal/value"
)

func moduleParam() []eval.Param { return eval.Params(eval.ScopeParam) }

// familyOf returns the commands for a keyword. Their examples are about the
// given definition of name. The one that prints is left without a Body.
func familyOf(keyword, plural, name, definition string) family {
	named := eval.Arg("name", value.Symbols).Naming(eval.NameOf(keyword)).Strict()
	example := func(command string) string { return definition + "\n(" + command + ")" }
	return family{keyword, []eval.Function{
		{
			Name: "list-" + plural, Params: moduleParam(),
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: lister(keyword),
			Help:    "Lists the " + plural + " of a module, or of all modules with *.",
			Example: example("list-" + plural),
		},
		{
			Name: "get-" + keyword + "-list", Params: moduleParam(), Gives: eval.NameOf(keyword),
			Result: value.Multifields, Effects: eval.Reads, Body: collector(keyword),
			Help:    "Gives the names of the " + plural + " of a module, or of all modules with *.",
			Example: example("get-" + keyword + "-list"),
		},
		{
			Name: "pp" + keyword, Params: eval.Params(named, procedure.ShowTo()),
			Result: procedure.Shown, Failure: value.Void, Effects: eval.Reads | eval.Prints,
			Help:    "Prints the definition of a " + keyword + "." + procedure.ShowHelp,
			Example: example("pp" + keyword + " " + name),
		},
		{
			Name: "un" + keyword, Params: eval.Params(named.Or("*")),
			Result: value.Voids, Effects: eval.Deletes | eval.Declares, Body: remover(keyword),
			Help:    "Deletes a " + keyword + ", or with * all those of the current module. What is in use stays.",
			Example: example("un" + keyword + " " + name),
		},
		{
			Name: keyword + "-module", Params: eval.Params(named), Gives: eval.ModuleName,
			Result: value.Symbols, Effects: eval.Reads, Body: withConstruct(keyword, moduleOf),
			Help:    "Gives the module in which a " + keyword + " is defined.",
			Example: example(keyword + "-module " + name),
		},
	}}
}

func rulesFunction() eval.Function {
	return eval.Function{
		Name: "rules", Params: moduleParam(), Result: value.Voids, Effects: eval.Reads | eval.Prints,
		Body:    lister("defrule"),
		Help:    "Is short for list-defrules.",
		Example: helloRule + "\n(rules)",
	}
}

// withScope returns the body of a command whose argument is a module or *.
func withScope(do func(eval.Call, construct.Scope) value.Value) body {
	return func(c eval.Call) (value.Value, error) {
		scope, err := c.Scope(0)
		if err != nil {
			return c.Complain(err)
		}
		return do(c, scope), nil
	}
}

func lister(keyword string) body {
	return withScope(func(c eval.Call, scope construct.Scope) value.Value {
		kind := c.Modules.KindOf(keyword)
		count := scope.List(c.IO.Out, func(module *construct.Module) (names []string) {
			for _, listed := range kind.In(module) {
				names = append(names, listed.Head().Name)
			}
			return names
		})
		c.IO.Out.Tally(count, kind.Keyword, kind.Plural)
		return value.Void
	})
}

func collector(keyword string) body {
	return withScope(func(c eval.Call, scope construct.Scope) value.Value {
		var names []value.Value
		for _, module := range scope.Modules {
			for _, listed := range c.Modules.KindOf(keyword).In(module) {
				name := listed.Head().Name
				if scope.Every {
					name = listed.Head().QualifiedName()
				}
				names = append(names, c.Symbols.Symbol(name))
			}
		}
		return value.Multifield(names)
	})
}

// withConstruct returns the body of a command whose argument names a construct.
func withConstruct(keyword string, do func(eval.Call, construct.Construct) (value.Value, error)) body {
	return func(c eval.Call) (value.Value, error) {
		found, err := find(c.Modules.KindOf(keyword), c.Args[0].Text())
		if err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		return do(c, found)
	}
}

// find takes a qualified name to mean the module that defines the construct,
// never one that only imports it.
func find(kind *construct.Kind, name string) (construct.Construct, error) {
	found, err := kind.Require(name)
	if err == nil && strings.Contains(name, "::") && found.Head().QualifiedName() != name {
		return nil, diag.NotFound(kind.Keyword, name, nil).WithHint("did you mean %s?", found.Head().QualifiedName())
	}
	return found, err
}

func moduleOf(c eval.Call, found construct.Construct) (value.Value, error) {
	return c.Symbols.Symbol(found.Head().Module.Name), nil
}

func printer(facts *factlang.Language, keyword string) body {
	return func(c eval.Call) (value.Value, error) {
		found, err := find(c.Modules.KindOf(keyword), c.Args[0].Text())
		if err != nil {
			return showNothing(c, err)
		}
		return Show(c, facts, found.Head(), 1)
	}
}

// Show is [procedure.Host.Show].
func Show(c eval.Call, facts *factlang.Language, h *construct.Header, to int) (value.Value, error) {
	if to < len(c.Args) && !c.Dialect.RelaxesCounts && !c.Args[to].IsSymbol("nil") {
		if _, err := c.IO.Writer(string(c.Args[to].AppendDisplay(nil))); err != nil {
			return eval.Fail(diag.At(c.Site.Args[to].Pos, diag.ArgumentCountID,
				"%s shows one definition, and %s is no logical name to print it to", c.Site.Function.Name, c.Args[to]).
				WithHint("write %s", c.Site.Function.Signature()))
		}
	}
	if h == nil || h.Text == "" {
		return textio.Deliver(c, to, "")
	}
	text := pretty.Printer{Machine: c.Machine, Facts: facts}.Format(h.Module, h.Text)
	return textio.Deliver(c, to, text+"\n")
}

// showNothing reports that the first argument names no construct, whose text is then empty.
func showNothing(c eval.Call, missing error) (value.Value, error) {
	c.Report(c.AtArg(0, missing))
	return textio.Deliver(c, 1, "")
}

func remover(keyword string) body {
	removeOne := withConstruct(keyword, func(c eval.Call, found construct.Construct) (value.Value, error) {
		return c.Complain(found.Head().Kind.Remove(found))
	})
	return func(c eval.Call) (value.Value, error) {
		// A construct may itself be named *, and then only it goes.
		if kind := c.Modules.KindOf(keyword); c.Args[0].IsSymbol("*") && kind.Find("*") == nil {
			return c.Complain(kind.Remove(kind.In(c.Modules.Current)...))
		}
		return removeOne(c)
	}
}
