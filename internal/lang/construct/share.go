package construct

import "fmt"

// HowToImport says what it takes for a module to see a construct of another.
func HowToImport(h *Header, viewer *Module) string {
	home, item := h.Module, h.Kind.Keyword+" "+h.Name
	if viewer.place < home.place {
		// A module can import only from those before it.
		return fmt.Sprintf("move it to %s, give that (export %s), and give %s (import %[1]s %[2]s)",
			viewer.Name, item, home.Name)
	}
	cure := fmt.Sprintf("%s needs (import %s %s)", viewer.Name, home.Name, item)
	if !home.exportsName(h.Kind, h.Name) {
		cure = fmt.Sprintf("%s needs (export %s), and %s", home.Name, item, cure)
	}
	return cure
}

// HowToShare says how two modules can have one construct in place of a and b, which have one name.
func HowToShare(a, b *Header) string {
	if b.Module.place < a.Module.place {
		a, b = b, a
	}
	cure := HowToImport(a, b.Module)
	if a.Origin != nil && b.Module.Origin != nil && a.Origin.Serial > b.Module.Origin.Serial {
		cure += fmt.Sprintf("; and %s must first use %s before the defmodule of %s", a.Module.Name, a.Name, b.Module.Name)
	}
	return cure
}
