package clp

import (
	"context"

	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// CopyTo gives other the program of e, in place of its own: the constructs with
// their places, the hedges, the settings and the present values of the globals.
// The two then share nothing that changes. Facts and instances are not copied,
// so reset other before it runs, as [Environment.Infer] does.
//
// other must have the same dialect, and keeps its own streams, limits and
// permissions. A host function that it lacks is added as one that does nothing.
// A global that holds an address is FALSE in the copy.
func (e *Environment) CopyTo(ctx context.Context, other *Environment) error {
	if other == e || other.dialect != e.dialect {
		return hostError("a program can be copied only to another environment of dialect %s", e.dialect)
	}
	return e.do(ctx, func() error {
		return other.do(ctx, func() error { return other.copyFrom(e) })
	})
}

func (e *Environment) copyFrom(original *Environment) error {
	if err := e.clearForImage(); err != nil {
		return err
	}
	e.m.Functions.AddStandIns(&original.m.Functions)
	e.m.Disk.Dir = original.m.Disk.Dir
	settings := original.Settings()
	for name := range settings {
		if _, found := e.settingNamed(name); !found {
			delete(settings, name) // The host has taken its name.
		}
	}
	if err := e.applySettings(settings); err != nil {
		return err
	}
	if err := e.program().CopyFrom(original.program()); err != nil {
		return err
	}
	for _, global := range original.m.Globals.All() {
		copied := e.m.Globals.Local(e.m.Modules.Find(global.Module.Name), global.Name)
		copied.Value = e.adopt(original, global.Value)
	}
	return e.copyHedges(original)
}

func (e *Environment) copyHedges(original *Environment) error {
	from, to := original.facts.Sets, e.facts.Sets
	for _, name := range from.Hedges.Names() {
		var err error
		switch f := from.HedgeFunctions[name]; {
		case to.Hedges.Find(name) != nil:
		case f == nil:
			err = to.Hedges.Add(name, from.Hedges.Find(name))
		default:
			function := f.Name
			if f.Owner != nil {
				function = f.Owner.QualifiedName()
			}
			add := e.m.Functions.BuiltIn("add-fuzzy-modifier")
			_, err = add.Apply(e.m, reader.Pos{}, value.Symbol(name), value.Symbol(function))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// adopt returns a value of the original program as a value of its copy, e.
func (e *Environment) adopt(original *Environment, v value.Value) value.Value {
	switch {
	case v.IsAddress():
		return value.False
	case v.IsMultifield():
		fields := make([]value.Value, len(v.Items()))
		for i, field := range v.Items() {
			fields[i] = e.adopt(original, field)
		}
		return value.Multifield(fields)
	case v.Fuzzy() == nil:
		return v
	}
	set := *v.Fuzzy()
	for _, t := range original.facts.Templates.All() {
		if t.Variable == set.Variable {
			set.Variable = e.facts.Templates.Local(e.m.Modules.Find(t.Module.Name), t.Name).Variable
		}
	}
	return value.Fuzzy(set)
}
