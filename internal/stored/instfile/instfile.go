// Package instfile saves and loads instances, as text and as binary images.
package instfile

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/object/instlang"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

type commands struct {
	language  *instlang.Language
	instances *instance.Store
	// facts has the templates of fuzzy values.
	facts *factlang.Language
}

// Install adds the commands to m.
func Install(m *eval.Machine, language *instlang.Language, instances *instance.Store, facts *factlang.Language) {
	f := commands{language, instances, facts}
	chosen := eval.Params(
		eval.Arg("file", value.Lexemes).MaybeNaming(eval.OutputFile),
		eval.Opt("scope", value.Symbols).OneOf("local", "visible"),
		eval.Rest("class", value.Symbols).Naming(eval.ClassName).Or("inherit"),
	)
	file, noFile := eval.Params(chosen[0].Naming(eval.InputFile)), value.Int(-1)
	const (
		choice    = " FILE [local|visible [[inherit] CLASS...]])"
		withDoor  = "(defclass DOOR (is-a USER) (slot state))\n(make-instance front of DOOR (state open))\n"
		saveText  = withDoor + `(save-instances "doors.ins")`
		saveImage = withDoor + `(bsave-instances "doors.bin")`
	)
	m.Functions.Add("Instances", []eval.Function{
		{
			Name: "save-instances", Syntax: "(save-instances" + choice, Params: chosen,
			Result: value.Integers, Effects: eval.Reads | eval.External, Body: f.saver(f.text),
			Help: "Writes instances to a text file, and gives their number: those whose classes the current " +
				"module defines, or with visible all that it can see.",
			Example: saveText,
		},
		{
			Name: "load-instances", Params: file, Result: value.Integers, Failure: noFile,
			Effects: eval.Changes | eval.Calls | eval.External | eval.Lasts, Body: f.textLoader(instlang.ByMessages),
			Help: "Makes the instances in a text file as make-instance would, and gives their number, or -1. " +
				"It stops at the first error.",
			Example: saveText + "\n(load-instances \"doors.ins\")",
		},
		{
			Name: "restore-instances", Params: file, Result: value.Integers, Failure: noFile,
			Effects: eval.Changes | eval.Calls | eval.External | eval.Lasts, Body: f.textLoader(instlang.Directly),
			Help: "Is load-instances without any messages, so that it can also fill " +
				"slots that have no put- handler.",
			Example: saveText + "\n(restore-instances \"doors.ins\")",
		},
		{
			Name: "bsave-instances", Syntax: "(bsave-instances" + choice, Params: chosen,
			Result: value.Integers, Effects: eval.Reads | eval.External, Body: f.saver(seal),
			Help:    "Is save-instances to a binary file.",
			Example: saveImage,
		},
		{
			Name: "bload-instances", Params: file, Result: value.Integers, Failure: noFile,
			Effects: eval.Changes | eval.External, Body: f.loadImage,
			Help: "Is restore-instances for what bsave-instances wrote. A file that is damaged or does not suit " +
				"the classes makes no instance.",
			Example: saveImage + "\n(bload-instances \"doors.bin\")",
		},
	})
}

// A format gives the content of a file of instances.
type format func(m *eval.Machine, instances []*instance.Instance, lost *losses) ([]byte, error)

func (f commands) saver(format format) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		chosen, err := f.choose(c)
		if err != nil {
			return eval.Fail(err)
		}
		var lost losses
		content, err := format(c.Machine, chosen, &lost)
		if err == nil {
			err = c.AtArg(0, c.Disk.Save(c.Args[0].Text(), content))
			if err != nil && c.Dialect.SaveFailsWithMinusOne {
				return value.Int(-1), err
			}
		}
		if err != nil {
			return eval.Fail(err)
		}
		if lost.count > 0 {
			c.Report(diag.Warn(c.Site.Pos, "FUZZYINS1", "%s will not load the same from %s; the first is %s",
				diag.Count(lost.count, "value"), c.Args[0].Text(), lost.first))
		}
		return value.Int(len(chosen)), nil
	}
}

// losses gathers what a file cannot hold, for one warning at the end.
type losses struct {
	count int
	first string
}

func (l *losses) note(field value.Value, in *instance.Instance) {
	l.count++
	if l.count == 1 {
		l.first = field.Describe() + " in " + in.Name().String()
	}
}

// choose returns the instances that the arguments of a save command ask for.
func (f commands) choose(c eval.Call) ([]*instance.Instance, error) {
	visible := len(c.Args) > 1 && c.Args[1].IsSymbol("visible")
	if len(c.Args) > 1 && !visible && !c.Args[1].IsSymbol("local") {
		return nil, c.BadArg(1, "local or visible").WithHint("the names of classes come after that word")
	}
	module := c.Modules.Current
	outOfScope := func(of *class.Class) bool { return of.Module != module && (!visible || !of.InScope(module)) }
	source := f.instances.All()
	if len(c.Args) > 2 {
		classes, err := f.chooseClasses(c, outOfScope)
		if err != nil {
			return nil, err
		}
		source = f.instances.Of(classes...)
	}
	return slices.DeleteFunc(slices.Collect(source), func(i *instance.Instance) bool {
		return outOfScope(i.Class())
	}), nil
}

func (f commands) chooseClasses(c eval.Call, outOfScope func(*class.Class) bool) (classes []*class.Class, err error) {
	first, inherit := 2, len(c.Args) > 3 && c.Args[2].IsSymbol("inherit")
	if inherit {
		first++
	}
	for i := first; i < len(c.Args); i++ {
		name := c.Args[i].Text()
		named := f.instances.Classes.Find(name)
		switch {
		case named == nil:
			return nil, f.instances.Classes.Missing(c.BadArg(i, "the name of a class"), name)
		case outOfScope(named):
			return nil, c.BadArg(i, "a class that is %s to %s", c.Args[1], c.Modules.Current.Name).
				WithHint("%s is defined in %s", named.Name, named.Module.Name)
		case named.Abstract && !inherit:
			return nil, c.BadArg(i,
				"a concrete class").WithHint("put inherit before the classes to save the instances of their subclasses")
		}
		for _, member := range named.Family() {
			if (inherit || member == named) && !slices.Contains(classes, member) {
				classes = append(classes, member)
			}
		}
	}
	return classes, nil
}

// lacksInitial reports whether name is that of the class of [initial-object], in
// a dialect that has neither. A file from the other dialect loads without it.
func (f commands) lacksInitial(name string) bool {
	return name == class.Initial && f.instances.Classes.Find(name) == nil
}

// stopped returns the results of a load that made count instances before it
// failed with err, or before a handler declined to make the next.
func stopped(c eval.Call, count int, err error) (value.Value, error) {
	made := "no instance"
	if count > 0 {
		made = "only " + diag.Count(count, "instance")
	}
	consequence := diag.At(c.Site.Pos, "INSFILE1", "so %s made %s from %s", c.Site.Function.Name, made, c.Args[0].Text())
	if err == nil {
		consequence.Message = "an instance could not be made, " + consequence.Message
		return value.Int(count), consequence
	}
	return value.Int(count), diag.Entail(err, consequence)
}
