package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Routine is code together with the frame that it needs.
type Routine struct {
	Body Expr
	// Size is the number of values in its frame.
	Size int
	// Uses holds the constructs that it refers to.
	Uses []*construct.Header
	// Owner is the rule or procedure whose actions it is, or nil.
	Owner *construct.Header

	cost int
}

// nestingPerCall is how many levels of nested forms count as one more call.
// Together with the limit on calls it bounds the Go stack.
const nestingPerCall = 12

// Cost returns what compiling form counts against the limit on calls.
func Cost(form *reader.Node) int { return 1 + nesting(form)/nestingPerCall }

func nesting(node *reader.Node) int {
	deepest := 0
	for i := range node.Items {
		deepest = max(deepest, 1+nesting(&node.Items[i]))
	}
	return deepest
}

// Finish returns the routine whose body is the given expression.
func (c *Compiler) Finish(body Expr) (*Routine, error) {
	if id := c.context.Undefined; id != "" {
		if err := c.CheckDefined(id); err != nil {
			return nil, err
		}
	}
	for _, v := range c.variables {
		if v.Given && v.original != 0 {
			slot := v.Slot
			original := v.original
			code := body.Code
			body.Code = func(m *Machine) (value.Value, error) {
				m.Locals[original] = m.Locals[slot]
				return code(m)
			}
		}
	}
	return &Routine{Body: body, Size: c.slots, Uses: c.uses, cost: 1 + c.deepest/nestingPerCall}, nil
}

// Compile returns the routine for a single expression outside any procedure.
func (m *Machine) Compile(node *reader.Node) (*Routine, error) {
	c := m.NewCompiler(InCommand)
	body, err := c.Expr(node)
	if err != nil {
		return nil, err
	}
	return c.Finish(body)
}

// Enter counts calls that are starting, and fails if they go too deep or the
// machine is interrupted. Whatever may recurse calls it, and then Leave.
func (m *Machine) Enter(cost int) error {
	m.cost += cost
	if m.cost > m.Limits.CallDepth || m.interrupted.Load() {
		return m.confirmEntry(cost)
	}
	return nil
}

// Leave undoes a successful Enter.
func (m *Machine) Leave(cost int) { m.cost -= cost }

// confirmEntry undoes an Enter, unless the interrupt was a false alarm.
func (m *Machine) confirmEntry(cost int) error {
	err := m.Poll()
	if err == nil && m.cost > m.Limits.CallDepth {
		err = diag.Limit("calls are nested deeper than the limit of %d", m.Limits.CallDepth).
			WithHint("does a recursion lack its base case?")
	}
	if err != nil {
		m.Leave(cost)
	}
	return err
}

// Run runs the routine in a frame of its Size, which the caller has filled
// in. A (return) ends it with the error [Return].
func (r *Routine) Run(m *Machine, frame []value.Value) (result value.Value, err error) {
	if err := m.Enter(r.cost); err != nil {
		return value.False, diag.Locate(err, r.Body.Pos)
	}
	caller := m.Locals
	m.Locals = frame
	if m.Timing {
		result, err = m.timer.Time(m, r)
	} else {
		result, err = r.Body.Code(m)
	}
	m.Locals = caller
	m.Leave(r.cost)
	return result, err
}

// Eval runs a routine that has no parameters.
func (r *Routine) Eval(m *Machine) (value.Value, error) {
	frame := m.Push(r.Size)
	result, err := r.Run(m, frame)
	m.Pop(frame)
	return result, err
}

// Initial evaluates a routine for the sake of a definition, as for a global's
// first value. In a dry run it evaluates only constants, and otherwise gives
// the zero Value.
func (r *Routine) Initial(m *Machine) (value.Value, error) {
	if m.Settings.DryRun {
		return r.Body.Const, nil
	}
	defer Hold(r.Uses)()
	return r.Eval(m)
}

// Hold keeps constructs from being deleted until release is called.
func Hold(constructs []*construct.Header) (release func()) {
	for _, h := range constructs {
		h.Busy++
	}
	return func() {
		for _, h := range constructs {
			h.Busy--
		}
	}
}

// Evaluate compiles a form and runs it as a command. If it does not compile,
// the result is the zero Value.
func (m *Machine) Evaluate(node *reader.Node) (value.Value, error) {
	c := m.NewCompiler(InCommand)
	body, err := c.Expr(node)
	if err != nil {
		return value.Value{}, err
	}
	routine, err := c.Finish(body)
	if err != nil {
		return value.Value{}, err
	}
	return c.Command(routine)
}
