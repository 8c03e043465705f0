package lint

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/reader"
)

// command compiles a command, follows what it defines, and reports whether it was sound.
func (c *checker) command(form *reader.Node) bool {
	err := c.compile(form)
	c.noteCommand(form)
	if err != nil {
		c.fail(form, err)
		c.standIn(form)
		return false
	}
	walk(form, func(call *reader.Node) {
		if f := c.Machine.Functions.Find(call.Head()); f != nil && f.Owner == nil {
			c.follow(f, call, call == form)
		} else if f != nil && c.defining[f.Name] {
			c.lostSight(call)
		}
	})
	c.answering = c.asks
	return true
}

// compile also finds the variables that would have no value.
func (c *checker) compile(form *reader.Node) error {
	compiler := c.Machine.NewCompiler(eval.InCommand)
	if _, err := compiler.Expr(form); err != nil {
		return err
	}
	for _, v := range compiler.Variables() {
		v.Given = v.Given || c.bound[v.Name]
		c.bound[v.Name] = v.Given || v.Assigned != 0
	}
	err := compiler.CheckDefined("EVALUATN1")
	walk(&reader.Node{Kind: reader.List, Items: []reader.Node{*form}}, func(list *reader.Node) {
		for _, n := range list.Items {
			if err == nil && (n.Kind == reader.Global || n.Kind == reader.MultiGlobal) && c.Machine.Globals.Find(n.Text) == nil {
				err = c.Machine.Globals.Missing(diag.At(n.Pos, "GLOBLDEF1", "there is no global variable ?*%s*", n.Text), n.Text)
			}
		}
	})
	return err
}

// follow does what a call of a built-in would do to the definitions. One that
// is not the whole command may depend on a condition.
func (c *checker) follow(f *eval.Function, call *reader.Node, certain bool) {
	args := call.Args()
	literal := !slices.ContainsFunc(args, func(n reader.Node) bool { return !n.IsConstant() })
	file, _ := f.ParamOf(args, 0)
	switch {
	case file.Names.Has(eval.LoadedFile|eval.BatchedFile) && literal && len(args) == 1:
		c.followFile(&args[0], file.Names.Has(eval.BatchedFile), certain)
	case f.Effects.Has(eval.Defines):
		c.lostSight(call)
	case file.Names.Has(eval.OutputFile) && len(args) > 0:
		c.written[args[0].Text] = true
	case f.Name == "with-open-file":
		c.written[diag.Item(diag.Item(call, 1), 0).Text] = true
	case f.Effects.Has(eval.Runs):
		c.runs++
		if c.rulesDefine {
			c.lostSight(call)
		}
	case f.Effects.Has(eval.Resets):
		c.Machine.Modules.Current = c.Machine.Modules.Main()
	case literal && f.Effects.Has(eval.Declares):
		if f.Name == "clear" && c.finishProgram() != nil {
			return
		}
		if _, err := c.Machine.Evaluate(call); err != nil {
			c.fail(call, err)
		}
	}
}

// effectsOf returns those of the built-in that a name stands for, or 0.
func (c *checker) effectsOf(name string) eval.Effects {
	if f := c.Machine.Functions.Find(name); f != nil && f.Owner == nil {
		return f.Effects
	}
	return 0
}

func (c *checker) lostSight(call *reader.Node) {
	if c.open = true; !c.unseen.IsValid() {
		c.unseen = call.Pos
	}
}

// followFile checks the file that a command names.
func (c *checker) followFile(name *reader.Node, script, certain bool) {
	if c.written[name.Text] {
		c.lostSight(name)
		return
	}
	source, err := c.Machine.Disk.PreviewSource(name.Text, name.Pos)
	if err != nil {
		if certain {
			c.report(diag.From(diag.Locate(err, name.Pos)))
		}
		c.lostSight(name)
		return
	}
	switch path := identity(source.Name()); {
	case slices.Contains(c.reading, path):
		if certain {
			c.report(diag.At(name.Pos, "FUZZYLIMIT1", "%s is being read already, so this would never end", source.Name()))
		}
	case !c.named[path]:
		c.loaded[path] = true
		_ = c.read(source, script) // The caller's own loop notices an interrupt.
	}
}
