package setquery

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func (q *query) exists(m *eval.Machine) (value.Value, error) {
	found := false
	err := q.each(m, func() (bool, error) {
		found = true
		return false, nil
	})
	return value.Bool(found), err
}

func (q *query) findFirst(m *eval.Machine) (value.Value, error) { return q.find(m, false) }

func (q *query) findAll(m *eval.Machine) (value.Value, error) { return q.find(m, true) }

func (q *query) find(m *eval.Machine, all bool) (value.Value, error) {
	var fields []value.Value
	err := q.each(m, func() (bool, error) {
		for i := range q.variables {
			fields = append(fields, m.Locals[q.variables[i].shown])
		}
		return all, q.checkLength(m, len(fields))
	})
	if err != nil {
		return value.Empty, err
	}
	return value.Multifield(fields), nil
}

func (q *query) checkLength(m *eval.Machine, members int) error {
	if err := m.Limits.CheckFields(members); err != nil {
		return diag.Locate(err, q.pos)
	}
	return nil
}

func (q *query) doForFirst(m *eval.Machine) (value.Value, error) { return q.do(m, false) }

func (q *query) doForAll(m *eval.Machine) (value.Value, error) { return q.do(m, true) }

func (q *query) do(m *eval.Machine, all bool) (value.Value, error) {
	result := value.False
	err := q.each(m, func() (_ bool, err error) {
		result, err = q.actions(m)
		return all, err
	})
	return leave(result, err)
}

func (q *query) doForAllDelayed(m *eval.Machine) (value.Value, error) {
	var members []Member
	err := q.each(m, func() (bool, error) {
		for _, v := range q.variables {
			members = append(members, Member{m.Locals[v.address], m.Locals[v.shown]})
		}
		return true, q.checkLength(m, len(members))
	})
	if err != nil {
		return value.False, err
	}
	result := value.False
	for combination := range slices.Chunk(members, len(q.variables)) {
		if err := m.Poll(); err != nil {
			return value.False, diag.Locate(err, q.pos)
		}
		for i, member := range combination {
			q.variables[i].set(m, member)
		}
		if !q.allExist(m, len(combination)) {
			continue
		}
		if result, err = q.actions(m); err != nil {
			break
		}
	}
	return leave(result, err)
}

// leave returns the result of a query whose actions last ended with v and err.
func leave(v value.Value, err error) (value.Value, error) {
	if eval.Break.Is(err) {
		return value.Void, nil
	}
	return eval.Outcome(v, err)
}
