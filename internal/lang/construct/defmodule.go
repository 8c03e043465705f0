package construct

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (m *Modules) parse(form *reader.Node) (Install, error) {
	written := syntax.ParseModule(form)
	h, err := m.Kind.HeaderOf(written.Heading)
	if err != nil {
		return nil, err
	}
	// MAIN exists from the start, and may be given its ports once.
	module := m.Find(h.Name)
	isSettled := module != nil && (module != m.Main() || len(module.imports)+len(module.exports) > 0)
	if isSettled && !m.SyntaxOnly {
		return nil, diag.At(h.Pos, "CSTRCPSR4", "cannot redefine defmodule %s", h.Name).
			WithHint("to load a program again, use (reload) or first (clear)")
	}
	m.Announce(&h, nil)
	defined := Module{Header: h}
	for _, spec := range written.Ports {
		if err := m.parsePorts(&defined, &spec); err != nil {
			return nil, err
		}
	}
	return func() error { return m.install(module, defined) }, nil
}

func (m *Modules) install(module *Module, defined Module) error {
	isNew := module == nil
	if isNew {
		module = &Module{place: len(m.all)}
	}
	old := *module
	*module = defined
	module.Module = module
	module.Busy = old.Busy
	module.place = old.place
	if err := m.checkImports(module); err != nil {
		*module = old
		return err
	}
	if isNew {
		m.all, m.byName[module.Name] = append(m.all, module), module
	}
	for _, in := range module.imports {
		in.from.importers = append(in.from.importers, module)
	}
	m.Current = module
	return nil
}

func (m *Modules) parsePorts(module *Module, spec *syntax.Port) error {
	switch {
	case spec.IsExport():
		ports, _, err := m.parseItems(spec)
		module.exports = append(module.exports, ports...)
		return err
	case !spec.IsImport():
		return diag.Syntax(spec.Form.Pos, "expected (export ...) or (import ...) in a defmodule")
	case spec.From == nil:
		return diag.Syntax(syntax.PosOf(spec.Form, spec.Form.Args()), "import needs the name of a module")
	}
	ports, err := m.parseImport(spec)
	module.imports = append(module.imports, ports...)
	return err
}

func (m *Modules) parseImport(spec *syntax.Port) ([]port, error) {
	name := spec.From
	from, err := m.Require(name.Text)
	if err != nil {
		return nil, diag.Locate(err, name.Pos)
	}
	unexported := func(what string) error {
		return diag.At(spec.Form.Pos, "MODULPSR1", "module %s does not export %s", from.Name, what).
			WithHint("add an (export ...) to its defmodule")
	}
	if len(from.exports) == 0 {
		return nil, unexported("anything")
	}
	ports, kind, err := m.parseItems(spec)
	if err != nil {
		return nil, err
	}
	if kind != nil && len(ports) > 0 && !slices.ContainsFunc(from.exports, func(p port) bool {
		return p.kind == nil || p.kind == kind
	}) {
		return nil, unexported("any " + kind.Keyword)
	}
	for i, p := range ports {
		switch {
		case p.name == "":
		case kind.Visible(from, p.name) == nil:
			return nil, noneToImport(spec.Form, from, kind, p.name)
		case !from.exportsName(kind, p.name):
			return nil, unexported("a " + kind.Keyword + " " + p.name)
		}
		ports[i].from = from
	}
	return ports, nil
}

// noneToImport returns the error for importing a name that a module does not have.
func noneToImport(spec *reader.Node, from *Module, kind *Kind, name string) error {
	d := diag.At(spec.Pos, "MODULPSR1", "module %s has no %s %s to export", from.Name, kind.Keyword, name)
	if name == "initial-fact" {
		return d.WithHint("CLIPS 6.4 has no initial-fact: drop it from the import, " +
			"or run the program without --dialect 6.4")
	}
	var known []string
	for _, c := range kind.All() {
		if h := c.Head(); from.Sees(h) {
			known = append(known, h.Name)
		}
	}
	return d.WithHint("define it in %s before this defmodule", from.Name).Suggest(name, known)
}

// parseItems reads ?ALL, ?NONE, or a keyword followed by one of those or by names.
func (m *Modules) parseItems(spec *syntax.Port) (ports []port, kind *Kind, err error) {
	if word := spec.Kind; word != nil {
		kind = m.KindOf(word.Text)
		if kind == nil || !kind.Portable {
			return nil, nil, diag.Syntax(word.Pos, "%s is not a kind of construct that modules can share", word.Text).
				Choices(word.Text, "kinds", m.portableKeywords())
		}
	}
	items := spec.Names
	if len(items) == 1 && items[0].Kind == reader.Variable {
		switch items[0].Text {
		case "ALL":
			return []port{{kind: kind}}, kind, nil
		case "NONE":
			return nil, kind, nil
		}
	}
	for ; kind != nil && len(items) > 0 && items[0].Kind == reader.Symbol; items = items[1:] {
		ports = append(ports, port{kind: kind, name: items[0].Text})
	}
	if len(items) > 0 || len(ports) == 0 {
		return nil, nil, diag.Syntax(syntax.PosOf(spec.Form, items),
			"expected ?ALL, ?NONE, or a keyword such as deftemplate followed by ?ALL, ?NONE or names")
	}
	return ports, kind, nil
}

func (m *Modules) portableKeywords() []string {
	var keywords []string
	for _, kind := range m.kinds {
		if kind.Portable {
			keywords = append(keywords, kind.Keyword)
		}
	}
	return keywords
}
