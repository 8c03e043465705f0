package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Code is a compiled expression.
type Code func(m *Machine) (value.Value, error)

// An Expr is code with what is known of it before it runs.
type Expr struct {
	Code Code
	Pos  reader.Pos
	// Const is the result of a constant, and otherwise the zero Value.
	Const value.Value
	// Call is set for a call of an ordinary function.
	Call *Site
	// Variable is set if the expression just reads a local variable.
	Variable *Variable
	// Types holds every type that the result may have.
	Types value.Types
	// spread is set if a multifield result counts as many arguments.
	spread bool
}

// Constant returns the expression that always gives v.
func Constant(v value.Value, pos reader.Pos) (e Expr) {
	e.setConstant(v, pos)
	return e
}

func (e *Expr) setConstant(v value.Value, pos reader.Pos) {
	e.Code = func(*Machine) (value.Value, error) { return v, nil }
	e.Types = v.Kind().Types()
	e.Pos = pos
	e.Const = v
}

// failing returns the expression that gives FALSE and a new error each time.
func failing(pos reader.Pos, fault func() *diag.Diagnostic) Expr {
	return Expr{
		Code:  func(*Machine) (value.Value, error) { return value.False, diag.Locate(fault(), pos) },
		Types: value.Anything, Pos: pos,
	}
}

// IsConstant reports whether the result is known.
func (e *Expr) IsConstant() bool { return !e.Const.IsZero() }

// Describe says in words what e gives, for a message.
func (e *Expr) Describe() string {
	switch {
	case e.IsConstant():
		return e.Const.Describe()
	case e.Call != nil:
		return "a call of " + e.Call.Function.Name + ", which gives " + e.Types.String()
	}
	return e.Types.String()
}

// An Operand is an expression whose value can often be had without a call.
type Operand struct {
	Code     Code
	slot     int
	constant value.Value
}

// Operand returns e in the form for hot paths.
func (e *Expr) Operand() Operand {
	o := Operand{Code: e.Code, slot: -1, constant: e.Const}
	if e.Variable != nil && e.Variable.outer == nil {
		o.slot = e.Variable.Slot
	}
	return o
}

// Peek returns the value of a constant or a bound local variable. For
// anything else it returns the zero Value, and Code must be run.
func (o *Operand) Peek(m *Machine) value.Value {
	if uint(o.slot) < uint(len(m.Locals)) {
		return m.Locals[o.slot]
	}
	return o.constant
}

// Constant returns the value of a constant, and otherwise the zero Value.
func (o *Operand) Constant() value.Value { return o.constant }

// Operands returns the operand of each expression.
func Operands(exprs []Expr) []Operand {
	operands := make([]Operand, len(exprs))
	for i := range exprs {
		operands[i] = exprs[i].Operand()
	}
	return operands
}

// Codes returns the code of each expression.
func Codes(exprs []Expr) []Code {
	codes := make([]Code, len(exprs))
	for i := range exprs {
		codes[i] = exprs[i].Code
	}
	return codes
}

// Sequence returns the expression that runs actions in order and gives the
// last result, or FALSE if there are none.
func Sequence(actions []Expr, pos reader.Pos) Expr {
	switch len(actions) {
	case 0:
		return Constant(value.False, pos)
	case 1:
		return actions[0]
	}
	codes := Codes(actions)
	code := func(m *Machine) (result value.Value, err error) {
		for _, action := range codes {
			if result, err = action(m); err != nil {
				break
			}
		}
		return result, err
	}
	return Expr{Code: code, Types: value.Anything, Pos: pos}
}

// Concatenation returns the expression that joins the results of parts into
// one multifield.
func Concatenation(parts []Expr, pos reader.Pos) Expr {
	codes := Codes(parts)
	code := func(m *Machine) (value.Value, error) {
		joined, err := m.Concatenate(codes)
		return joined, diag.Locate(err, pos)
	}
	if len(parts) == 1 {
		code = func(m *Machine) (value.Value, error) {
			v, err := codes[0](m)
			if err != nil {
				return value.Empty, err
			}
			return value.Flatten([]value.Value{v}), nil
		}
	}
	return Expr{Code: code, Types: value.Multifields, Pos: pos}
}

// Concatenate runs codes and returns the multifield of all their results. If that fails, it is empty.
func (m *Machine) Concatenate(codes []Code) (value.Value, error) {
	results := m.Push(len(codes))
	defer m.Pop(results)
	for i, code := range codes {
		var err error
		if results[i], err = code(m); err != nil {
			return value.Empty, err
		}
	}
	joined, err := m.Join(results)
	if err != nil {
		return value.Empty, err
	}
	return joined, nil
}

// A Jump is the error with which (return) and (break) leave the actions
// around them. The value beside it is the result.
type Jump struct{ name string }

// Error implements the error interface.
func (j *Jump) Error() string { return "(" + j.name + ") has nowhere to go" }

// The two jumps.
var (
	Return = &Jump{"return"}
	Break  = &Jump{"break"}
)

// Is reports whether err is the jump j. Jumps are never wrapped.
func (j *Jump) Is(err error) bool {
	jump, ok := err.(*Jump)
	return ok && jump == j
}

// Outcome returns what a block gives when its actions end with v and err:
// FALSE for a failure, and otherwise v.
func Outcome(v value.Value, err error) (value.Value, error) {
	if err != nil && !Return.Is(err) && !Break.Is(err) {
		return value.False, err
	}
	return v, err
}
