package instlang

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Definstances is a list of instances that each reset makes.
type Definstances struct {
	construct.Header

	create eval.Code
}

func (l *Language) definstancesKind() construct.Kind {
	return construct.Kind{
		Keyword: "definstances", Plural: "definstances", Mark: '@', Parse: l.parseDefinstances,
		Syntax: `(definstances NAME [active] ["comment"] ([NAME] of CLASS (SLOT VALUE...)...)...)`,
		Help: "Lists the instances that a program starts with. They are made by each (reset). " +
			"With the word active, rules see each slot as it is filled.",
		Example: withClass + "(definstances doors (front of DOOR (state shut)) (back of DOOR))",
	}
}

func (l *Language) parseDefinstances(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseDefinstances(form)
	h, err := l.definstances.Begin(written.Heading)
	if err != nil {
		return nil, err
	}
	routine, err := l.compileInstances(written)
	return func() error {
		d := &Definstances{h, routine.Eval}
		d.SetUses(routine.Uses)
		l.definstances.Add(d)
		return nil
	}, err
}

// compileInstances returns the routine that makes instances until one fails.
func (l *Language) compileInstances(written syntax.Definstances) (*eval.Routine, error) {
	c := l.m.NewCompiler(eval.InCommand)
	makers := make([]eval.Code, len(written.Instances))
	for i, instance := range written.Instances {
		if instance.Form.Kind != reader.List {
			return nil, diag.Syntax(instance.Form.Pos, "expected an instance in parentheses, such as (front of DOOR)")
		}
		var err error
		if makers[i], err = l.compileCreation(c, instance); err != nil {
			return nil, err
		}
		if !written.Active {
			makers[i] = l.delayed(makers[i], instance.Form.Pos)
		}
	}
	if c.CheckDefined("") != nil {
		return nil, diag.At(c.Variables()[0].Pos, diag.LocalVariableID, "a definstances cannot use a local variable")
	}
	return c.Finish(eval.Expr{Code: func(m *eval.Machine) (value.Value, error) {
		for _, maker := range makers {
			if name, err := maker(m); err != nil || !name.Truth() {
				return value.False, err
			}
		}
		return value.True, nil
	}})
}

// startInitialObject defines [initial-object], in a new or cleared environment.
func (l *Language) startInitialObject() {
	if l.m.Dialect.StartsEmpty {
		return
	}
	const name = "initial-object"
	create := func(*eval.Machine) (value.Value, error) {
		_, err := l.Make(reader.Pos{}, value.InstanceName(name), l.classes.Builtin(class.Initial), nil, ByMessages)
		return value.True, err
	}
	l.definstances.Add(&Definstances{l.definstances.NewHeader(name, reader.Pos{}, ""), create})
}

func (l *Language) makeDefinstances() (failures error) {
	current := l.m.Modules.Current
	for _, module := range l.m.Modules.All() {
		for _, c := range l.definstances.Kind.In(module) {
			d := c.(*Definstances)
			if d.Removed() || l.m.IsFatal(failures) {
				continue
			}
			l.m.Modules.Current = module
			if err := d.makeAll(l.m); err != nil {
				failures = diag.Chain(failures, diag.Inside(err, d.Title(), d.Pos))
			}
		}
	}
	l.m.Modules.Current = current
	return failures
}

func (d *Definstances) makeAll(m *eval.Machine) error {
	defer d.Hold()()
	_, err := d.create(m)
	return err
}
