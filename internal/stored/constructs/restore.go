package constructs

import (
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// try takes the steps in a scratch environment.
func (p *Program) try(steps []step) error {
	scratch := p.Scratch()
	defer scratch.Under(p.Context())()
	scratch.Facts.Clear()
	defer scratch.beginRestoring()()
	for i := range steps {
		if err := diag.Chain(scratch.take(&steps[i]), scratch.Poll()); err != nil {
			return err
		}
	}
	return nil
}

// restore takes steps that have been tried, in an environment just cleared.
func (p *Program) restore(steps []step) error {
	end := p.beginRestoring()
	var failures error
	for i := range steps {
		failures = diag.Chain(failures, p.takeDespiteInterrupt(&steps[i]))
	}
	end()

	// As in CLIPS, the globals are the one thing that is evaluated anew. A
	// failure there is no more the image's than it would be at a reset.
	resets := p.Globals.Resets
	p.Globals.Resets = true
	failures = diag.Chain(failures, p.Recover(p.Globals.Reset()))
	p.Globals.Resets = resets
	return failures
}

// beginRestoring leaves no activations before the next reset, as in
// CLIPS. No test of a rule is evaluated either.
func (p *Program) beginRestoring() (end func()) {
	settings, incremental := p.Settings, p.Rules.Network.Incremental
	// What was defined has either passed the checks or was exempt from them.
	p.Settings.StaticChecking, p.Settings.DynamicChecking = false, false
	p.Rules.Network.Incremental = false
	// A hedge of the host's must not hide a term of the same name.
	hedges := p.Facts.Sets.Hedges
	p.Facts.Sets.Hedges = fuzzy.Hedges{}
	return func() {
		p.Settings = settings
		p.Rules.Network.Incremental = incremental
		p.Facts.Sets.Hedges = hedges
		p.Facts.Sets.Known, p.Modules.Current = nil, p.Modules.Main()
	}
}

// takeDespiteInterrupt puts off an interrupt, which would leave half a program.
func (p *Program) takeDespiteInterrupt(s *step) error {
	err := p.take(s)
	if err != nil && p.Interrupted().Swap(false) {
		defer p.Interrupted().Store(true)
		return p.take(s)
	}
	return err
}

func (p *Program) take(s *step) error {
	return diag.Inside(p.act(s), s.keyword+" "+s.name, reader.Pos{})
}

func (p *Program) act(s *step) error {
	kind := p.Modules.KindOf(s.keyword)
	if kind == nil {
		return diag.NotFound("kind of construct", s.keyword, nil)
	}
	if kind != p.Modules.Kind {
		if err := p.Modules.Enter(s.module); err != nil {
			return err
		}
	}
	switch s.action {
	case imply:
		_, err := p.Facts.TemplateOf(&reader.Node{
			Kind: reader.List, Items: []reader.Node{{Kind: reader.Symbol, Text: s.name}},
		})
		return err
	case remove:
		if c := kind.Local(p.Modules.Current, s.name); c != nil {
			return kind.Remove(c)
		}
		return nil
	}
	return p.define(kind, s)
}

func (p *Program) define(kind *construct.Kind, s *step) error {
	form, err := s.read(p.Limits.Reader())
	if err != nil {
		return diag.From(err)
	}
	if form.Head() != kind.Keyword {
		return diag.Syntax(form.Pos, "expected a %s", kind.Keyword)
	}
	for _, h := range s.hedged {
		if err := p.Facts.Sets.CheckSize(h.Set); err != nil {
			return err
		}
	}
	p.Settings.DryRun, p.Facts.Sets.Known = s.action == define, s.hedged
	p.Settings.Adopt(s.modes)
	module := p.Modules.Current
	if kind == p.Globals.Kind {
		defer p.keepValue(module, s.name)()
	}
	err = kind.Define(&form)
	if r := p.Rules.Local(module, s.name); kind == p.Rules.Kind && r != nil {
		r.Salience, r.Certainty = s.salience, s.certainty
	}
	return err
}

// keepValue sees that a global whose expression is not evaluated has a value
// all the same: that of its forward declaration, or else FALSE.
func (p *Program) keepValue(module *construct.Module, name string) (afterwards func()) {
	kept := value.False
	if declared := p.Globals.Local(module, name); declared != nil {
		kept = declared.Value
	}
	return func() {
		if global := p.Globals.Local(module, name); global != nil && global.Value.IsZero() {
			global.Value = kept
		}
	}
}
