package generic

import (
	"slices"

	"fuzzyclips/internal/object/class"
)

// A methodList holds the methods of a function in order of precedence.
//
// A function often has a method for each of many classes. So the methods are
// also filed by the class that leads them, and neither a call nor a definition
// has to look at those of unrelated classes.
type methodList struct {
	methods []*method
	byIndex map[int64]*method
	// byLead has those without a lead under nil.
	byLead map[*class.Class][]*method
	// relevant caches the results of relevantTo.
	relevant map[*class.Class][]*method
}

// lead returns the class of a program's own to which the first argument must belong, or nil.
func (m *method) lead() *class.Class {
	if m.Required == 0 || len(m.restrictions[0].classes) != 1 || m.restrictions[0].classes[0].System {
		return nil
	}
	return m.restrictions[0].classes[0]
}

// relevantTo returns, in order, the methods that may take an instance of c first.
func (l *methodList) relevantTo(c *class.Class) []*method {
	methods, known := l.relevant[c]
	if known {
		return methods
	}
	methods = slices.Clone(l.byLead[nil])
	for _, ancestor := range c.Precedence {
		methods = append(methods, l.byLead[ancestor]...)
	}
	slices.SortFunc(methods, func(a, b *method) int { return a.place - b.place })
	if l.relevant == nil {
		l.relevant = make(map[*class.Class][]*method)
	}
	l.relevant[c] = methods
	return methods
}

// first returns the first method to which m has a rank, either higher or identical, or nil.
func (l *methodList) first(m *method, r rank) *method {
	rivals := l.methods
	if lead := m.lead(); lead != nil {
		rivals = l.relevantTo(lead)
	}
	if i := slices.IndexFunc(rivals, func(rival *method) bool { return m.compare(rival) == r }); i >= 0 {
		return rivals[i]
	}
	return nil
}

func (l *methodList) insert(m *method, place int) {
	if l.byLead == nil {
		l.byIndex, l.byLead = make(map[int64]*method), make(map[*class.Class][]*method)
	}
	l.byIndex[int64(m.index)], l.byLead[m.lead()] = m, append(l.byLead[m.lead()], m)
	l.methods = slices.Insert(l.methods, place, m)
	l.changedFrom(place)
}

func (l *methodList) delete(m *method) {
	m.header.SetUses(nil)
	delete(l.byIndex, int64(m.index))
	lead := m.lead()
	l.byLead[lead] = slices.DeleteFunc(l.byLead[lead], func(other *method) bool { return other == m })
	if len(l.byLead[lead]) == 0 {
		delete(l.byLead, lead)
	}
	l.methods = slices.Delete(l.methods, m.place, m.place+1)
	l.changedFrom(m.place)
}

// deleteDefined leaves only the built-in method, if there is one.
func (l *methodList) deleteDefined() {
	old := l.methods
	*l = methodList{}
	for _, m := range old {
		if m.builtIn != nil {
			l.insert(m, 0)
		} else {
			m.header.SetUses(nil)
		}
	}
}

func (l *methodList) changedFrom(place int) {
	for ; place < len(l.methods); place++ {
		l.methods[place].place = place
	}
	l.relevant = nil
}
