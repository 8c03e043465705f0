package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file finds the cure for mistakes in expressions. It runs only after an error.

const noCommas = "only blanks stand between arguments, and no commas"

// foreignWords holds what other languages have where this one has something else.
var foreignWords = map[string]string{
	"==":   "compare numbers with =, and anything else with eq",
	"%":    "the remainder is (mod A B)",
	"^":    "a power is (** BASE EXPONENT)",
	"pow":  "a power is (** BASE EXPONENT)",
	"!":    "write (not CONDITION)",
	"=<":   "write <=",
	"++":   "write (bind ?n (+ ?n 1))",
	"+=":   "write (bind ?n (+ ?n 1))",
	"set":  "a variable gets its value with (bind ?name VALUE)",
	"let":  "a variable gets its value with (bind ?name VALUE)",
	"setq": "a variable gets its value with (bind ?name VALUE)",
	"for": "count with (loop-for-count (?i 1 10) ACTION...), or go through a " +
		"multifield with (foreach ?x ?list ACTION...)",
	"printf":  `write (format t "%d items%n" ?count), or (printout t ?count " items" crlf)`,
	"input":   "(read) takes one field from the keyboard, and (readline) a whole line",
	"list":    "a list is made with (create$ a b c)",
	"len":     "length$ counts the fields of a multifield, and str-length the characters of a string",
	"concat":  "text is joined with str-cat",
	"then":    ifSyntax,
	"else":    ifSyntax,
	"elif":    elseIfSyntax,
	"elseif":  elseIfSyntax,
	"test":    "test is a condition of a rule, and goes before =>; among actions, write (if CONDITION then ACTION...)",
	"exists":  "exists is a condition of a rule, and goes before =>; among actions, any-factp looks for a fact",
	"forall":  "forall is a condition of a rule, and goes before =>; among actions, do-for-all-facts goes through facts",
	"declare": "declare goes right after the name of a rule, before its conditions",
}

const (
	ifSyntax     = "then and else have no parentheses of their own: (if CONDITION then ACTION... else ACTION...)"
	elseIfSyntax = "put a whole if after else: (if A then ... else (if B then ...))"
)

// Operator returns the function for a word that other languages put between
// two operands, or "".
func Operator(n *reader.Node) string {
	switch {
	case n.Kind == reader.And:
		return "and"
	case n.Kind == reader.Or:
		return "or"
	case n.Kind != reader.Symbol:
		return ""
	case slices.Contains([]string{"+", "-", "*", "/", "**", "mod", "div", "and", "or"}, n.Text), IsComparison(n.Text):
		return n.Text
	}
	return map[string]string{"==": "=", "%": "mod", "^": "**"}[n.Text]
}

// IsComparison reports whether a function compares its arguments.
func IsComparison(name string) bool {
	return slices.Contains([]string{"<", "<=", ">", ">=", "=", "<>", "!=", "eq", "neq"}, name)
}

// Prefixed returns the call for nodes that have an operator in second place,
// or "" if they do not.
func Prefixed(nodes []reader.Node) string {
	if len(nodes) < 3 || Operator(&nodes[1]) == "" {
		return ""
	}
	operator, right := Operator(&nodes[1]), nodes[2:]
	if right[0].Kind == nodes[1].Kind && right[0].Kind != reader.Symbol {
		right = right[1:] // It is the second half of && or ||.
	}
	if len(right) != 1 {
		return fmt.Sprintf("(%s %s ...)", operator, reader.Quote(nodes[0]))
	}
	if operator == "=" && (right[0].Kind == reader.String || right[0].Kind == reader.Symbol) {
		operator = "eq"
	}
	return fmt.Sprintf("(%s %s %s)", operator, reader.Quote(nodes[0]), reader.Quote(right...))
}

// advise is for an error anywhere in an outermost call.
func (c *Compiler) advise(s *diag.Spot) string {
	switch {
	case s.ID == diag.NoFunctionNameID && s.Index == 0:
		return c.adviseNameless(s.Up)
	case s.ID == diag.UnknownFunctionID && s.Index == 0 && !c.Functions.hasFailed(s.Node.Text):
		return c.adviseUnknown(s.Up)
	case s.ID == diag.NoExpressionID &&
		(s.Node.Kind == reader.And || s.Node.Kind == reader.Or || s.Node.Kind == reader.Not):
		return "&, | and ~ belong in patterns; in a call, write (and A B), (or A B) or (not A)"
	case s.ID == diag.NoExpressionID && s.Node.Kind == reader.Wildcard && s.Beside(1).Kind == reader.Symbol:
		return "a variable has no blank after its ?: ?" + s.Beside(1).Text
	}
	return ""
}

// mayBeSlot reports whether a call stands right in a fact, where it may have
// been meant as a slot or a point. The parser of facts knows more about that.
func mayBeSlot(call *diag.Spot) bool { return call.Up.In("assert") }

// adviseNameless is for parentheses that do not start with a name.
func (c *Compiler) adviseNameless(call *diag.Spot) string {
	items, before := call.Node.Items, call.Beside(-1)
	switch prefixed := Prefixed(items); {
	case len(items) == 0:
		return ""
	case items[0].Kind == reader.And || items[0].Kind == reader.Or:
		return fmt.Sprintf("write (%s A B)", Operator(&items[0]))
	case prefixed != "" && items[0].IsVariable() && items[1].IsSymbol("=") && len(items) == 3:
		return fmt.Sprintf("the operator comes first: %s compares, and (bind %s %s) assigns",
			prefixed, reader.Quote(items[0]), reader.Quote(items[2]))
	case prefixed != "":
		return "the operator comes first: write " + call.Rewrite(prefixed)
	case mayBeSlot(call):
		return ""
	case len(items) == 1 && items[0].Kind == reader.List:
		return "there is one pair of parentheses too many: write " + call.Rewrite(reader.Quote(items...))
	case items[0].Kind == reader.List:
		return "actions follow each other without parentheses around them all"
	case call.Index > 1 && before.Kind == reader.Symbol && c.Functions.Find(before.Text) != nil:
		return fmt.Sprintf("the name of a function goes inside the parentheses: (%s %s)",
			before.Text, reader.Quote(items...))
	case len(items) == 1 && call.Index > 0:
		return fmt.Sprintf("a value needs no parentheses: write just %s", call.Rewrite(reader.Quote(items...)))
	}
	return `a call is written (FUNCTION ARGUMENT...), as in (printout t "hello" crlf), ` +
		`and a list is made with (create$ 1 2 3)`
}

// adviseUnknown is for a call of something that is no function.
func (c *Compiler) adviseUnknown(call *diag.Spot) string {
	name, args := call.Node.Head(), call.Node.Args()
	if prefixed := Prefixed(call.Node.Items); prefixed != "" {
		return "the operator comes first, and a variable starts with ?: write " +
			call.Rewrite(strings.Replace(prefixed, " "+name, " ?"+name, 1))
	}
	if mayBeSlot(call) || c.Modules.KindOf(name) != nil {
		return ""
	}
	if hint := cmp.Or(c.adviseConstruct(call), foreignWords[name]); hint != "" {
		return hint
	}
	switch {
	case dialect.Foreign(name) != "" && strings.HasPrefix(name, "def"):
		return dialect.Foreign(name)
	case dialect.Foreign(name) != "":
		return dialect.Foreign(name) + "; if it is a function of your own, define it before whatever calls it"
	case strings.HasSuffix(name, ","):
		return "a call is written (FUNCTION A B), with the name inside the parentheses and no commas"
	case len(args) > 0 && args[0].Kind == reader.InstanceName,
		len(args) > 0 && args[0].IsVariable() && c.isAccessor(name):
		return fmt.Sprintf("a message is sent with (send %s)",
			strings.TrimSpace(reader.Quote(args[0])+" "+name+" "+reader.Quote(args[1:]...)))
	case c.takesMultifield(call):
		return strings.TrimSpace(fmt.Sprintf("%s a list is made with (create$ %s)",
			c.Functions.nearest(name), reader.Quote(call.Node.Items...)))
	case c.Functions.nearest(name) != "":
		return ""
	case !c.IsCommand() && c.context.CanReturn && (call.Up.Node.Kind == reader.End || call.In("if")):
		return fmt.Sprintf("define %s before whatever calls it or, if this is a new fact, write %s",
			name, call.Rewrite("(assert "+reader.Quote(*call.Node)+")"))
	}
	return ""
}

func (c *Compiler) isAccessor(name string) bool {
	return (strings.HasPrefix(name, "get-") || strings.HasPrefix(name, "put-")) && c.Functions.nearest(name) == ""
}

func (c *Compiler) takesMultifield(arg *diag.Spot) bool {
	f := c.Functions.Find(arg.Up.Node.Head())
	return f != nil && len(f.Params) > 0 && f.Param(arg.Index-1).Types == value.Multifields
}

// adviseConstruct is for a template or class that is called like a function.
func (c *Compiler) adviseConstruct(call *diag.Spot) string {
	name, outer := call.Node.Head(), call.Up.Node.Head()
	what := "a deftemplate"
	switch {
	case c.defines("defclass", name):
		return fmt.Sprintf("%s is a class: make an instance with (make-instance NAME of %[1]s), "+
			"and match one with (object (is-a %[1]s))", name)
	case !c.defines("deftemplate", name):
		return ""
	case c.Modules.KindOf("deftemplate").Find(name).Head().Text == "":
		what = "a kind of fact"
	}
	switch {
	case call.Index == 1 && call.In("modify", "duplicate"), call.In("retract"):
		return fmt.Sprintf("%s takes a fact that a rule has matched: write ?f <- (%s ...) "+
			"before =>, and (%[1]s ?f%[3]s) after it",
			outer, name, map[bool]string{false: " (SLOT VALUE)"}[outer == "retract"])
	case call.Index == 1 && (outer == "fuzzify" || strings.HasSuffix(outer, "defuzzify")):
		return fmt.Sprintf("a template is named without parentheses: (%s %s)", outer, reader.Quote(call.Node.Items...))
	case outer == "infer":
		return fmt.Sprintf("infer takes names and values in turn, without parentheses: (infer %s ...)",
			reader.Quote(call.Node.Items...))
	}
	return fmt.Sprintf("%s is %s: a pattern goes before =>, and a new fact inside assert", name, what)
}

func (m *Machine) defines(keyword, name string) bool {
	kind := m.Modules.KindOf(keyword)
	return kind != nil && kind.Find(name) != nil
}

// hasFailed reports whether a program tried in vain to define a function.
func (l *Library) hasFailed(name string) bool {
	return slices.ContainsFunc(l.definers, func(d Definer) bool {
		_, failed := d.Kind.Failure(name)
		return failed
	})
}

// nearest returns what there is to say of a function that name may stand for, or "".
func (l *Library) nearest(name string) string { return l.suggest(new(diag.Diagnostic), name).Hint }

// suggest gives that as the hint of d, which has none yet.
func (l *Library) suggest(d *diag.Diagnostic, name string) *diag.Diagnostic {
	for _, definer := range l.definers {
		if definer.Kind.Missing(d, name).Hint != "" {
			return d
		}
	}
	return d.Suggest(name, l.Names())
}

// TypeHint returns the cure for argument i being of types that its function
// does not take, or "". The value is zero if it is not known.
func (s *Site) TypeHint(i int, types value.Types, v value.Value) string {
	name := s.Function.Name
	wanted := s.Function.Param(i).Types
	written := s.Args[i].Pos.Text()
	isWord := v.Is(value.Symbols) && v.Text() == written
	switch {
	case isWord && strings.HasSuffix(written, ","):
		return noCommas
	case name == "fuzzify" && (i == 0 || isWord):
		return "write (fuzzify TEMPLATE NUMBER) for a measurement, or (assert (TEMPLATE TERM)) for a term"
	case name == "send" && i == 1:
		return "write (send INSTANCE MESSAGE ARGUMENT...)"
	case name == "run":
		return "(run) fires whichever rules match the facts, and (run 5) at most five; a rule cannot be called by name"
	case name == "retract" && types&^value.Instances == 0:
		return "an instance is deleted with unmake-instance"
	case wanted&value.Numbers == 0 || wanted&^value.Numbers != 0:
		return ""
	case types == value.FuzzyValues:
		return fmt.Sprintf("a fuzzy value is no number, but (defuzzify %s) makes one of it", written)
	case types&^value.Lexemes != 0:
		return ""
	}
	return textAsNumber(name, v, isWord)
}

func textAsNumber(function string, v value.Value, isWord bool) string {
	_, notNumeral := strconv.ParseFloat(strings.TrimSpace(v.Text()), 64)
	switch {
	case v.Is(value.Strings) && notNumeral == nil:
		return "this is text, since it has quotes; string-to-field makes a number of it, and (read) " +
			"gives one where (readline) gives text"
	case function == "=":
		return "= compares numbers; compare symbols and strings with eq"
	case function == "<>" || function == "!=":
		return function + " compares numbers; compare symbols and strings with neq"
	case isWord:
		return "if a variable is meant, write ?" + v.Text()
	case v.IsSymbol("nil"):
		return "a slot that was given no value holds nil; give it one, or a (default 0)"
	case IsComparison(function):
		return function + " compares numbers; str-compare puts text in order"
	case function == "+" && v.Is(value.Strings):
		return "text is joined with str-cat"
	}
	return ""
}

// VariableHint returns the cure for a variable that nothing binds, if its name
// shows what was meant, or "". The known variables each have their ?.
func (m *Machine) VariableHint(name string, known []string) string {
	if m.Globals.Find(name) != nil {
		return fmt.Sprintf("the global variable is written ?*%s*", name)
	}
	if strings.HasSuffix(name, ",") || slices.Contains(known, "?"+name+",") {
		return noCommas
	}
	if i := strings.IndexAny(name, "+*/=>^-"); i > 0 && i+1 < len(name) && slices.Contains(known, "?"+name[:i]) {
		operator, right := name[i:i+1], name[i+1:]
		if _, err := strconv.ParseFloat(right, 64); err == nil || slices.Contains(known, right) {
			return fmt.Sprintf("the operator comes first, with blanks around it: (%s ?%s %s)",
				strings.Replace(operator, "^", "**", 1), name[:i], right)
		}
	}
	return ""
}

// adviseUndefined adds the likely cure to d, which says that nothing binds v.
func (c *Compiler) adviseUndefined(d *diag.Diagnostic, v *Variable, known []string) *diag.Diagnostic {
	d.Suggest("?"+v.Name, known).Hint = cmp.Or(c.VariableHint(v.Name, known), d.Hint)
	if self := c.lookup("self"); self != nil && self.ReadMember != nil {
		slot := strings.TrimPrefix(v.Name, "self.")
		if _, err := self.ReadMember(slot, v.Pos); err == nil {
			d.Hint = "a handler reads a slot as ?self:" + slot
		}
	}
	return d
}
