package construct

import "slices"

// A namespace holds the constructs of one kind in one module.
type namespace struct {
	inOrder List[entry]
	byName  map[string]Construct
}

// An entry is a construct's place in a namespace. One that is added again gets a new place.
type entry struct {
	construct Construct
	added     int
}

func (p entry) Removed() bool { return p.construct.Head().added != p.added }

// In returns the constructs defined in a module, in order of definition. The
// slice is a snapshot, which later definitions and deletions leave alone.
func (k *Kind) In(module *Module) []Construct { return appendIn[Construct](nil, k, module) }

// All returns the constructs of every module.
func (k *Kind) All() []Construct { return all[Construct](k) }

func all[T Construct](k *Kind) (constructs []T) {
	for _, module := range k.modules.all {
		constructs = appendIn(constructs, k, module)
	}
	return constructs
}

func appendIn[T Construct](constructs []T, k *Kind, module *Module) []T {
	if s := k.namespaces[module]; s != nil {
		constructs = slices.Grow(constructs, len(s.byName))
		for _, p := range s.inOrder.Items() {
			constructs = append(constructs, as[T](p.construct))
		}
	}
	return constructs
}

// Local returns the construct of that name defined in a module, or nil.
func (k *Kind) Local(module *Module, name string) Construct {
	if s := k.namespaces[module]; s != nil {
		return s.byName[name]
	}
	return nil
}

// Add puts c in force as the newest of its module, in place of any other
// construct of its name. Adding it again only makes it the newest.
func (k *Kind) Add(c Construct) {
	h := c.Head()
	if old := k.Local(h.Module, h.Name); old == c {
		k.unregister(h)
	} else if old != nil {
		for _, user := range outdatedUsers(old.Head()) {
			user.Head().Kind.Discard(user)
		}
		k.Discard(old)
	}
	k.register(c)
	delete(k.failed, h.Name)
}

// Discard deletes c whether or not it is in use.
func (k *Kind) Discard(c Construct) {
	h := c.Head()
	if h.removed {
		return
	}
	k.unregister(h)
	h.removed = true
	h.SetUses(nil)
	if k.Release != nil {
		k.Release(c)
	}
}

func (k *Kind) register(c Construct) {
	if k.namespaces == nil {
		k.namespaces = make(map[*Module]*namespace)
		k.definers = make(map[string]int)
		k.repeated = make(map[string]struct{})
	}
	h := c.Head()
	s := k.namespaces[h.Module]
	if s == nil {
		s = &namespace{byName: make(map[string]Construct)}
		k.namespaces[h.Module] = s
	}
	h.added = k.modules.revise()
	h.removed = false
	s.byName[h.Name] = c
	s.inOrder.Add(entry{c, h.added})
	k.countDefiners(h.Name, +1)
}

func (k *Kind) unregister(h *Header) {
	s := k.namespaces[h.Module]
	delete(s.byName, h.Name)
	h.added = 0
	s.inOrder.NoteRemoved()
	k.countDefiners(h.Name, -1)
	k.modules.revise()
}

func (k *Kind) countDefiners(name string, change int) {
	count := k.definers[name] + change
	k.definers[name] = count
	switch count {
	case 0:
		delete(k.definers, name)
	case 1:
		delete(k.repeated, name)
	default:
		if k.Portable {
			k.repeated[name] = struct{}{}
		}
	}
}

// Defines reports whether a module, or a construct in any module, has that name.
func (m *Modules) Defines(name string) bool {
	return m.Find(name) != nil || slices.ContainsFunc(m.kinds, func(k *Kind) bool { return k.definers[name] > 0 })
}

// Revision returns a number that rises whenever a construct is defined or deleted.
func (m *Modules) Revision() int { return m.serial }

func (m *Modules) revise() int {
	m.serial++
	return m.serial
}

// DiscardSince deletes the constructs that have been added since a revision.
func (m *Modules) DiscardSince(revision int) {
	var newer []Construct
	for _, kind := range slices.Backward(m.kinds) {
		for _, module := range m.all {
			if s := kind.namespaces[module]; s != nil {
				newer = s.appendSince(newer, revision)
			}
		}
	}
	for _, c := range newer {
		c.Head().Kind.Discard(c)
	}
}

func (s *namespace) appendSince(constructs []Construct, revision int) []Construct {
	for _, p := range slices.Backward(s.inOrder.items) {
		if p.added <= revision {
			break
		}
		if !p.Removed() {
			constructs = append(constructs, p.construct)
		}
	}
	return constructs
}
