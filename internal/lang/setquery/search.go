package setquery

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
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
	// tries holds the function that takes each member for a variable.
	tries []func(Member) bool
}

// newSearch returns a search that is not running. The query keeps one between
// runs, since making it costs more than most queries do.
func (q *query) newSearch() *search {
	if s := q.spare; s != nil {
		q.spare = nil
		return s
	}
	s := &search{query: q, tries: make([]func(Member) bool, len(q.variables))}
	for depth := range s.tries {
		s.tries[depth] = func(member Member) bool { return s.try(depth, member) }
	}
	return s
}

// each calls found for each combination that passes the test.
func (q *query) each(m *eval.Machine, found func() (more bool, err error)) error {
	s := q.newSearch()
	s.m = m
	s.groups = q.groups
	s.found = found
	s.stopped = false
	s.err = nil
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
	s.found, q.spare = nil, s
	return s.err
}

// vary tries each member for the variable at depth.
func (s *search) vary(depth int) {
	for _, group := range s.groups[depth] {
		members := s.Domain.Members(group, s.variables[depth].filter)
		members(s.tries[depth])
		if !s.goesOn(depth) {
			return
		}
	}
}

func (s *search) try(depth int, member Member) bool {
	s.variables[depth].set(s.m, member)
	if err := s.m.Poll(); err != nil {
		s.stopped, s.err = true, diag.Locate(err, s.pos)
	} else if depth == len(s.variables)-1 {
		s.consider()
	} else {
		s.vary(depth + 1)
	}
	return s.goesOn(depth)
}

// goesOn reports whether the variable at depth may take another member: only
// for as long as the members before it exist.
func (s *search) goesOn(depth int) bool { return !s.stopped && s.allExist(s.m, depth) }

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
		return diag.Syntax(names.Pos, "%s needs the name of a %s here, or several in a multifield, but got %s",
			s.function.Name, s.Group, result.Describe())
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
