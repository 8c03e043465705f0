package factlang

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A Deffacts is a list of facts that each reset asserts.
type Deffacts struct {
	construct.Header
	// Asserted is set once a reset has asserted its facts.
	Asserted bool

	routine *eval.Routine
}

func (l *Language) deffactsKind() construct.Kind {
	return construct.Kind{
		Keyword: "deffacts", Plural: "deffacts", Mark: '$', Parse: l.parseDeffacts,
		Syntax:  `(deffacts NAME ["comment"] FACT [CF CERTAINTY]...)`,
		Help:    "Lists the facts that a program starts with. They are asserted by each (reset), and not before.",
		Example: "(deffacts start (door open) (alarm armed) CF 0.8)",
	}
}

func (l *Language) parseDeffacts(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseDeffacts(form)
	h, err := l.Deffacts.Begin(written.Heading)
	if err != nil {
		return nil, err
	}
	routine, err := l.compileDeffacts(written.Facts)
	if err != nil {
		return nil, err
	}
	return func() error {
		l.addDeffacts(h, routine)
		return nil
	}, nil
}

func (l *Language) addDeffacts(h construct.Header, routine *eval.Routine) {
	d := &Deffacts{Header: h, routine: routine}
	d.SetUses(routine.Uses)
	l.Deffacts.Add(d)
}

func (l *Language) compileDeffacts(list syntax.FactList) (*eval.Routine, error) {
	c := l.m.NewCompiler(eval.InCommand)
	return l.compileStandalone(c, "a deffacts", list)
}

// compileStandalone returns the routine that asserts facts which have no
// variables to refer to.
func (l *Language) compileStandalone(c *eval.Compiler, what string, list syntax.FactList) (*eval.Routine, error) {
	body, err := l.compileFacts(c, list)
	if err != nil {
		return nil, err
	}
	if c.CheckDefined("") != nil {
		return nil, diag.At(c.Variables()[0].Pos, diag.LocalVariableID, "%s cannot use a local variable", what)
	}
	return c.Finish(body)
}

// AssertDeffacts asserts the facts of every deffacts, as they are written
// even if a rule is firing.
func (l *Language) AssertDeffacts() error {
	defer l.firing.Pause()()
	outer, module := l.asserting, l.m.Modules.Current
	defer func() { l.asserting, l.m.Modules.Current = outer, module }()
	var failures error
	for _, d := range l.Deffacts.All() {
		if d.Removed() || l.m.IsFatal(failures) {
			continue
		}
		l.asserting = d
		l.m.Modules.Current = d.Module
		d.Asserted = true
		if err := d.assertAll(l.m); err != nil {
			failures = diag.Chain(failures, diag.Inside(err, d.Title(), d.Pos))
		}
	}
	return failures
}

func (d *Deffacts) assertAll(m *eval.Machine) error {
	defer d.Hold()()
	_, err := d.routine.Eval(m)
	return err
}
