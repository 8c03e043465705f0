package eval

import "fuzzyclips/internal/value"

// This file holds what lasts from one command to the next, until a reset.

// A command is a routine that runs as at the prompt, with the frame that it has.
type command struct {
	variables []*Variable
	frame     []value.Value
}

// Command runs a routine that c has finished, as a command at the prompt: its
// variables keep their values from one command to the next. A command within
// another, as that of eval is, shares them with it.
func (c *Compiler) Command(r *Routine) (value.Value, error) {
	m := c.Machine
	defer Hold(r.Uses)()
	outer := m.command
	m.keepVariables()
	m.command = command{c.variables, m.Push(r.Size)}
	m.fetchVariables()

	result, err := r.Run(m, m.command.frame)

	m.keepVariables()
	m.Pop(m.command.frame)
	m.command = outer
	m.fetchVariables()
	return result, err
}

func (m *Machine) fetchVariables() {
	for _, v := range m.command.variables {
		if kept, known := m.session[v.Name]; known {
			m.command.frame[v.Slot] = kept
		}
	}
}

func (m *Machine) keepVariables() {
	for _, v := range m.command.variables {
		if v.Assigned != 0 {
			if m.session == nil {
				m.session = make(map[string]value.Value)
			}
			m.session[v.Name] = m.command.frame[v.Slot]
		}
	}
}

// SeePrompt counts the variables that have a value at the prompt as defined.
func (c *Compiler) SeePrompt() {
	c.keepVariables()
	for _, v := range c.variables {
		if !c.session[v.Name].IsZero() {
			v.Assigned = value.Anything
		}
	}
}

// ForgetSession unbinds the variables bound at the prompt.
func (m *Machine) ForgetSession() {
	clear(m.session)
	m.lists = value.Joiner{} // It would keep the last lists alive.
	m.NoteError("")
}

// NoteError leaves a symbol for get-error, or with "" clears it, if the dialect
// has the system do so.
func (m *Machine) NoteError(symbol string) {
	switch {
	case !m.Dialect.NotesErrors:
	case symbol == "":
		m.ErrorValue = value.False
	default:
		m.ErrorValue = m.Symbols.Symbol(symbol)
	}
}
