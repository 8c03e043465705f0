package setquery

import (
	"fuzzyclips/internal/construct"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/value"
)

// variablesPerCall is how many variables take about as much Go stack as a call.
const variablesPerCall = 4

// A search is one run of a query. It varies the last variable fastest.
type search struct {
	*query
	m      *eval.Machine
	groups [][]construct.Construct
	// found is called with the members in the frame, and says whether to go on.
	found   func() (more bool, err error)
	stopped bool
	err     error
}

// each calls found for each combination that passes the test.
func (q *query) each(m *eval.Machine, found func() (more bool, err error)) error {
	s := &search{query: q, m: m, groups: q.groups, found: found}
	if s.groups == nil {
		held, err := s.computeGroups()
		if err != nil {
			return err
		}
		defer eval.Hold(held)()
	}
	cost := len(q.variables) / variablesPerCall
	if err := m.Enter(cost); err != nil {
		return diag.Locate(err, q.pos)
	}
	s.vary(0)
	m.Leave(cost)
	return s.err
}

// vary tries each member for the variable at depth, for as long as those
// before it exist.
func (s *search) vary(depth int) {
	v, last := &s.variables[depth], depth == len(s.variables)-1
	goOn := true
	try := func(member Member) bool {
		v.set(s.m, member)
		if err := s.m.Poll(); err != nil {
			s.stopped, s.err = true, diag.Locate(err, s.pos)
		} else if last {
			s.consider()
		} else {
			s.vary(depth + 1)
		}
		goOn = !s.stopped && s.allExist(s.m, depth)
		return goOn
	}
	for i := 0; i < len(s.groups[depth]) && goOn; i++ {
		s.Domain.Members(s.groups[depth][i])(try)
	}
}

func (s *search) consider() {
	passed, err := s.test(s.m)
	more := true
	if err == nil && passed.Truth() {
		more, err = s.found()
	}
	if err != nil || !more {
		s.stopped, s.err = true, err
	}
}

func (v *variable) set(m *eval.Machine, member Member) {
	m.Locals[v.address], m.Locals[v.shown] = member.Address, member.Shown
}

// allExist reports whether the members of the first count variables exist.
func (q *query) allExist(m *eval.Machine, count int) bool {
	for i := range count {
		if !q.Domain.Exists(m.Locals[q.variables[i].address]) {
			return false
		}
	}
	return true
}

// computeGroups sets the groups of each variable, and returns them all.
func (s *search) computeGroups() (all []*construct.Header, err error) {
	s.groups = make([][]construct.Construct, len(s.variables))
	for i, v := range s.variables {
		for _, r := range v.restrictions {
			if r.group != nil {
				s.groups[i] = append(s.groups[i], r.group)
			} else if s.groups[i], err = s.appendComputed(s.groups[i], &r.names); err != nil {
				return nil, err
			}
		}
		for _, group := range s.groups[i] {
			all = append(all, group.Head())
		}
	}
	return all, nil
}

func (s *search) appendComputed(groups []construct.Construct, names *eval.Expr) ([]construct.Construct, error) {
	result, err := names.Code(s.m)
	if err != nil {
		return nil, err
	}
	notGroups := func() *diag.Diagnostic {
		return diag.Syntax(names.Pos, "%s needs the name of a %s here, or several in a multifield, but got %s", s.function.Name, s.Group, result.Describe())
	}
	fields := value.AppendFields(nil, result)
	if len(fields) == 0 {
		return nil, notGroups()
	}
	for _, name := range fields {
		if !name.Is(value.Symbols) {
			return nil, notGroups()
		}
		group, err := s.Domain.Group(name.Text(), true)
		if err != nil {
			return nil, diag.Entail(diag.Locate(err, names.Pos), notGroups())
		}
		groups = append(groups, group)
	}
	return groups, nil
}
