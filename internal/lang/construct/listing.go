package construct

import "fuzzyclips/internal/stream/router"

// A Scope is the modules that a listing command is about.
type Scope struct {
	Modules []*Module
	// Every is set for the argument *, where each module gets a heading.
	Every bool
}

// Scope returns the scope that the argument of a listing command names: the
// current module if it is "", and every module if it is "*". It reports
// whether there is such a module.
func (m *Modules) Scope(name string) (Scope, bool) {
	switch name {
	case "":
		return Scope{Modules: []*Module{m.Current}}, true
	case "*":
		return Scope{Modules: m.All(), Every: true}, true
	}
	module := m.Find(name)
	return Scope{Modules: []*Module{module}}, module != nil
}

// List prints the lines that each module of the scope has, and returns how many.
func (s Scope) List(out *router.Output, linesOf func(*Module) []string) (count int) {
	indent := ""
	for _, module := range s.Modules {
		if s.Every {
			out.Print(module.Name + ":\n")
			indent = "   "
		}
		for _, line := range linesOf(module) {
			out.Print(indent + line + "\n")
			count++
		}
	}
	return count
}
