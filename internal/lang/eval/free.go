package eval

// Free lets a program's own definitions take the place of some built-in functions.
func (l *Library) Free(names []string) {
	for _, name := range names {
		freed := *l.BuiltIn(name)
		freed.Yields = true
		l.Add(freed.Family, []Function{freed})
	}
}
