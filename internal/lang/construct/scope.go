package construct

import (
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// Sees reports whether h is defined in the module or imported into it.
func (m *Module) Sees(h *Header) bool {
	if h.Module == m {
		return true
	}
	found := h.Kind.Visible(m, h.Name)
	return found != nil && found.Head() == h
}

// Visible returns the construct of that name that a module defines or
// imports, or nil.
func (k *Kind) Visible(module *Module, name string) Construct {
	if local := k.Local(module, name); local != nil || !k.Portable || len(module.imports) == 0 || k.definers[name] == 0 {
		return local
	}
	if home, _ := k.homes(module, name, nil); home != nil {
		return k.Local(home, name)
	}
	return nil
}

// homes returns the nearest two modules whose construct of that name the viewer
// can see, or nil for those it lacks. The module supposed, if any, counts as having one.
func (k *Kind) homes(viewer *Module, name string, supposed *Module) (first, second *Module) {
	search := k.modules.searchFrom(viewer)
	reached := append(make([]*Module, 0, 16), viewer)
	for i := 0; i < len(reached); i++ {
		module := reached[i]
		if module == supposed || k.Local(module, name) != nil {
			if first != nil {
				return first, module
			}
			first = module
			if supposed == nil && k.definers[name] == 1 {
				break
			}
		}
		for _, in := range module.imports {
			if in.from.search != search && in.covers(k, name) && in.from.exportsName(k, name) {
				in.from.search, reached = search, append(reached, in.from)
			}
		}
	}
	return first, nil
}

// searchFrom returns the number with which a new search marks the modules that it reaches.
func (m *Modules) searchFrom(start *Module) int {
	m.searches++
	start.search = m.searches
	return m.searches
}

func (m *Module) exportsName(kind *Kind, name string) bool {
	return slices.ContainsFunc(m.exports, func(p port) bool { return p.covers(kind, name) })
}

// CheckConflict returns an error if defining h would let some module see two
// constructs of its name.
func (k *Kind) CheckConflict(h *Header) error {
	if !k.Portable || k.definers[h.Name] == 0 || k.Local(h.Module, h.Name) != nil {
		return nil
	}
	search, viewers := k.modules.searchFrom(h.Module), []*Module{h.Module}
	for i := 0; i < len(viewers); i++ {
		for _, importer := range viewers[i].importers {
			if importer.search != search {
				importer.search, viewers = search, append(viewers, importer)
			}
		}
	}
	slices.SortFunc(viewers, func(a, b *Module) int { return a.place - b.place })
	for _, viewer := range viewers {
		if err := k.checkView(viewer, h.Name, h.Module, h.Pos); err != nil {
			return err
		}
	}
	return nil
}

// checkImports returns an error if a module that has just got its ports sees two
// constructs of one name. No other view changes, as nothing imports from it yet.
func (m *Modules) checkImports(viewer *Module) error {
	for _, kind := range m.kinds {
		for _, name := range slices.Sorted(maps.Keys(kind.repeated)) {
			if err := kind.checkView(viewer, name, nil, viewer.Pos); err != nil {
				return err
			}
		}
	}
	return nil
}

func (k *Kind) checkView(viewer *Module, name string, supposed *Module, pos reader.Pos) error {
	first, second := k.homes(viewer, name, supposed)
	if second == nil {
		return nil
	}
	return diag.At(pos, "CSTRCPSR3", "module %s would see two definitions of %s %s, from %s and from %s",
		viewer.Name, k.Keyword, name, first.Name, second.Name).
		WithHint("rename one of them, or narrow what is imported or exported")
}
