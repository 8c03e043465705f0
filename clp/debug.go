package clp

// Focus returns the modules on the focus stack, the top one first.
func (e *Environment) Focus() []string {
	var modules []string
	for _, queue := range e.rules.Agenda.FocusStack() {
		modules = append(modules, queue.Module())
	}
	return modules
}

// SetBreakpoint does what set-break or, if on is false, remove-break does: a run
// stops just before the rule fires, unless that is the first of the run.
func (e *Environment) SetBreakpoint(rule string, on bool) error {
	r, err := e.rules.Require(rule)
	if err != nil {
		return err
	}
	r.Breakpoint = on
	return nil
}

// Breakpoints returns the rules that have a breakpoint.
func (e *Environment) Breakpoints() []Construct {
	var rules []Construct
	for _, r := range e.rules.All() {
		if r.Breakpoint {
			rules = append(rules, describe(&r.Header))
		}
	}
	return rules
}
