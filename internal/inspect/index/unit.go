package index

import (
	"iter"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A Unit is a form at the top of a file: a definition or a command.
type Unit struct {
	Node syntax.Node
	// Header is nil for a command, and for a definition that failed. That of a method
	// or a handler is its own, or that of its owner.
	Header *construct.Header
	Module *construct.Module
	// Faulty is set by whoever has added a form that did not compile.
	Faulty bool

	// Calls holds all its calls, special forms too, in the order of the text.
	Calls      []*Call
	Patterns   []*Pattern
	Assertions []*Assertion
	Changes    []*Change
	// Effects is all that its code can do, itself or through what it calls.
	Effects eval.Effects

	// callees are the procedures that it calls by name, and bodyOf those that it is a part of.
	callees, bodyOf []*procedure
}

// IsCommand reports whether u is no definition.
func (u *Unit) IsCommand() bool {
	_, isConstruct := u.Node.(syntax.Construct)
	return !isConstruct
}

// IsRule reports whether u is a defrule.
func (u *Unit) IsRule() bool {
	_, isRule := u.Node.(syntax.Rule)
	return isRule
}

// InForce reports whether u has defined something that has not been deleted since.
func (u *Unit) InForce() bool { return u.Header != nil && !u.Header.Removed() }

// IsAction reports whether a place in a rule lies behind its arrow.
func (u *Unit) IsAction(pos reader.Pos) bool {
	written, _ := u.Node.(syntax.Rule)
	if written.Arrow == nil {
		return false
	}
	arrow, _ := written.Arrow.Pos.Span()
	start, _ := pos.Span()
	return start > arrow
}

// PatternAt returns the pattern that is written at a place, or nil.
func (u *Unit) PatternAt(pos reader.Pos) *Pattern {
	for _, p := range u.Patterns {
		if p.Form.Pos == pos {
			return p
		}
	}
	return nil
}

// A Call is a call of a function or a special form.
type Call struct {
	syntax.Expression
	Unit *Unit
	// Function is nil if there is none of that name.
	Function *eval.Function
	// Effects is what the call does itself, apart from the procedures that it runs.
	// What a host's function does is left to the host.
	Effects eval.Effects
	// Followed is set by whoever has added the file that the call loads.
	Followed bool
}

// Name returns the name of the function.
func (c *Call) Name() string { return c.Source().Head() }

// Args returns what follows the name.
func (c *Call) Args() []reader.Node { return c.Source().Args() }

// Pos returns the place of the whole call.
func (c *Call) Pos() reader.Pos { return c.Source().Pos }

// IsBuiltIn reports whether the function is neither the program's nor the host's.
func (c *Call) IsBuiltIn() bool {
	return c.Function != nil && c.Function.Owner == nil && !c.Function.FromHost
}

// Is reports whether c calls the built-in function of a name.
func (c *Call) Is(builtIn string) bool { return c.IsBuiltIn() && c.Name() == builtIn }

// Arguments yields those that a parameter of the function takes.
func (c *Call) Arguments() iter.Seq2[*reader.Node, eval.Param] {
	return func(yield func(*reader.Node, eval.Param) bool) {
		args := c.Args()
		for i := 0; c.Function != nil && i < len(args); i++ {
			if param, known := c.Function.ParamOf(args, i); known && !yield(&args[i], param) {
				return
			}
		}
	}
}

// Naming returns the first argument that names one of those kinds of thing, or nil.
func (c *Call) Naming(names eval.Names) *reader.Node {
	for arg, param := range c.Arguments() {
		if param.Names.Has(names) {
			return arg
		}
	}
	return nil
}

// A Pattern is one in the conditions of a rule.
type Pattern struct {
	syntax.Pattern
	Unit *Unit
	// Template is nil for a pattern of objects, and may be in a rule that failed.
	Template *facts.Template
	// Address is the variable before <-, or "".
	Address string
	// Negated is set inside not or forall, where the rule can do without a match.
	Negated bool
	// Quantified is set inside exists too. The rule is then not handed what matches.
	Quantified bool
}

// An Assertion is a place where a fact is asserted.
type Assertion struct {
	Unit *Unit
	// Form is the fact or, if that is not written out, the call.
	Form *reader.Node
	// Relation is "" if it is computed. Template is set once there is one of that name.
	Relation string
	Template *facts.Template

	// Call is set if the fact is not written out. Otherwise it has Slots, and perhaps a Certainty.
	Call      *Call
	Slots     []syntax.SlotValue
	Certainty *reader.Node
	// Measures is set if the fact is, or probably is, a number made fuzzy.
	Measures bool
}

// A Change is a place where a fact is retracted, modified or duplicated.
type Change struct {
	Call *Call
	// Template is nil if it is not known. Matched is set if a pattern has bound the fact.
	Template *facts.Template
	Matched  bool
	// Retracts is set unless the fact is duplicated, and Copies unless it is just retracted.
	Retracts, Copies bool
	Slots            []syntax.SlotValue
}

// A FuzzyTest is a linguistic expression in a pattern.
type FuzzyTest struct {
	// Template is the fuzzy template whose terms it uses.
	Template *facts.Template
	*syntax.Set
}

// FuzzyTests returns those of p.
func (p *Pattern) FuzzyTests() (tests []FuzzyTest) {
	for i := range p.Slots {
		if set := setOf(&p.Slots[i]); set != nil {
			tests = append(tests, FuzzyTest{FuzzyTemplateOf(p.Template, p.Slots[i].Name), set})
		}
	}
	return tests
}

// FuzzyTemplateOf returns the template of the fuzzy values in a slot of t or, for
// the slot "", in t itself. It is nil if those are crisp, or if t is nil.
func FuzzyTemplateOf(t *facts.Template, slot string) *facts.Template {
	switch {
	case t == nil || t.Variable != nil:
		return t
	case t.SlotIndex(slot) < 0:
		return nil
	}
	return t.Slots[t.SlotIndex(slot)].Fuzzy
}

// CallAt returns the call that starts at a place in the unit, or nil.
func (u *Unit) CallAt(pos reader.Pos) *Call {
	start, _ := pos.Span()
	i, found := slices.BinarySearchFunc(u.Calls, start, func(c *Call, start int) int {
		own, _ := c.Pos().Span()
		return own - start
	})
	if !found {
		return nil
	}
	return u.Calls[i]
}
