package clp

import (
	"context"
	"maps"
	"slices"
	"strings"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Settings holds the values of settings by their names, such as "strategy" and
// "threshold". A setting is whatever a program reads with (get-NAME) and changes
// with (set-NAME VALUE), and a reset or clear leaves alone.
type Settings map[string]Value

// String returns the commands that make the settings, one to a line.
func (s Settings) String() string {
	var commands []byte
	for _, name := range slices.Sorted(maps.Keys(s)) {
		commands = append(commands, "(set-"+name+" "...)
		commands = append(s[name].v.AppendExact(commands), ")\n"...)
	}
	return string(commands)
}

// Settings returns all the settings as they are now.
func (e *Environment) Settings() Settings {
	settings := make(Settings)
	for _, f := range e.m.Functions.BuiltIns() {
		name, isSetter := strings.CutPrefix(f.Name, "set-")
		if !isSetter {
			continue
		}
		if s, found := e.settingNamed(name); found {
			settings[name] = Value{v: s.read(e.m)}
		}
	}
	return settings
}

// ApplySettings makes some or all of the settings, as their set- functions do.
func (e *Environment) ApplySettings(ctx context.Context, settings Settings) error {
	return e.do(ctx, func() error { return e.applySettings(settings) })
}

func (e *Environment) applySettings(settings Settings) error {
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		s, found := e.settingNamed(name)
		if !found {
			return hostError("there is no setting %s", name).Suggest(name, slices.Sorted(maps.Keys(e.Settings())))
		}
		wanted, err := e.accept(settings[name])
		// Some settings cannot be touched while there are rules, even to leave them as they are.
		if err == nil && !wanted.Equal(s.read(e.m)) {
			_, err = s.set.Apply(e.m, reader.Pos{}, wanted)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A setting is a pair of built-ins. There is no list of them, so a new pair is
// copied, saved and listed with the others.
type setting struct{ get, set *eval.Function }

func (e *Environment) settingNamed(name string) (s setting, found bool) {
	s = setting{e.m.Functions.BuiltIn("get-" + name), e.m.Functions.BuiltIn("set-" + name)}
	if s.get == nil || s.set == nil || s.get.FromHost || s.set.FromHost {
		return s, false
	}
	// The error that a program has noted is an outcome, and no choice of the user's.
	return s, len(s.get.Params) == 0 && s.set.Effects.Has(eval.Lasts) && name != "error"
}

func (s setting) read(m *eval.Machine) value.Value {
	v, _ := s.get.Body(eval.Call{Machine: m}) // It only looks at a field.
	return v
}

func (e *Environment) listSettingsFunction() eval.Function {
	return eval.Function{
		Name: "list-settings", Effects: eval.Reads | eval.Prints, Result: value.Voids, Yields: true,
		Body: func(c eval.Call) (value.Value, error) {
			c.IO.Out.Print(e.Settings().String())
			return value.Void, nil
		},
		Help:    "Lists every setting, such as the strategy and the threshold, as the command that makes it.",
		Example: "(list-settings)",
	}
}
