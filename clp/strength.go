package clp

// FiringStrength tells a hook of [Environment.OnFiring] how far the rule's fuzzy
// conditions held together, times its weight. If the rule has none, or no run
// is going on, it returns 1 and false.
func (e *Environment) FiringStrength() (strength float64, isFuzzy bool) {
	f := e.rules.Firing()
	if !e.rules.Running() || f.Alternative == nil || !f.IsFuzzy() {
		return 1, false
	}
	return f.Strength(), true
}
