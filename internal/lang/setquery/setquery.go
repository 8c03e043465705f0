// Package setquery owns what the fact-set and instance-set queries share: their
// syntax, the search through every combination of members, and the six forms
// that act on what it finds.
package setquery

import (
	"iter"
	"strings"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/slotindex"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Domain is what a family of queries ranges over. Its members, such as
// facts, belong to groups, such as templates.
type Domain interface {
	// Group returns the group of that name. Computed is set if the name is
	// known only when the query runs.
	Group(name string, computed bool) (construct.Construct, error)
	// Members yields the members of a group, which may come and go meanwhile.
	// It may leave out any that the filter rules out. The filter may be nil.
	Members(group construct.Construct, filter *slotindex.Filter) iter.Seq[Member]
	// Exists reports whether the member at an address is still there.
	Exists(address value.Value) bool
	// ReadSlot returns the code of ?member:slot, written at pos. The member's
	// address is at the index local of [eval.Machine.Locals].
	ReadSlot(local int, slot string, pos reader.Pos) eval.Code
}

// A Member is one fact or instance.
type Member struct {
	Address value.Value
	// Shown is what the program gets: the address again, or an instance's name.
	Shown value.Value
}

// A Family describes the six queries over one domain.
type Family struct {
	Domain Domain
	// Member and Group are nouns, such as "fact" and "template". The names of
	// the functions are made from the first.
	Member, Group string
	// ParserID starts the identifiers of syntax errors, as in FACTQPSR1.
	ParserID string
	// Setup holds commands after which the examples work. It must define the
	// group door, with the slots id and state.
	Setup string
	// Yields is passed on to each [eval.Function].
	Yields bool
}

// A form is one of the six things that can be done with a search.
type form struct {
	// In name and help, % stands for the noun of a member.
	name, help string
	result     value.Types
	acts       bool
	run        func(*query, *eval.Machine) (value.Value, error)
}

var forms = [...]form{
	{
		name: "any-%p", result: value.Booleans, run: (*query).exists,
		help: "Tells whether any combination of %s passes the test, in which ?VARIABLE:SLOT reads a slot.",
	},
	{
		name: "find-%", result: value.Multifields, run: (*query).findFirst,
		help: "Gives the first combination of %s that passes the test, or an empty multifield.",
	},
	{
		name: "find-all-%s", result: value.Multifields, run: (*query).findAll,
		help: "Gives all the combinations of %s that pass the test, end to end in one multifield.",
	},
	{
		name: "do-for-%", result: value.Anything, acts: true, run: (*query).doForFirst,
		help: "Runs actions for the first combination of %s that passes the test. It gives their result, or FALSE.",
	},
	{
		name: "do-for-all-%s", result: value.Anything, acts: true, run: (*query).doForAll,
		help: "Runs actions for each combination of %s that passes the test, as soon as it is found. " +
			"The search also meets %s that the actions make.",
	},
	{
		name: "delayed-do-for-all-%s", result: value.Anything, acts: true, run: (*query).doForAllDelayed,
		help: "Finds all the combinations of %s that pass the test, and only then runs " +
			"actions for each that still exists.",
	},
}

// Functions returns the records of the family's six queries.
func (f *Family) Functions() []eval.Function {
	functions := make([]eval.Function, len(forms))
	for i := range forms {
		form := &forms[i]
		name := strings.ReplaceAll(form.name, "%", f.Member)
		syntax := "(" + name + " ((?VARIABLE " + strings.ToUpper(f.Group) + "...)...) TEST"
		example := f.Setup + "\n(" + name + " ((?d door)) (eq ?d:state open)"
		if form.acts {
			syntax, example = syntax+" ACTION...", example+" (printout t ?d:id crlf)"
		}
		function := &functions[i]
		*function = eval.Function{
			Name: name, Syntax: syntax + ")", Result: form.result, Effects: eval.Reads, Yields: f.Yields,
			Parse: func(c *eval.Compiler, node *reader.Node) (eval.Expr, error) {
				q := &query{Family: f, function: function, pos: node.Pos}
				err := q.parse(c, node, form.acts)
				return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) { return form.run(q, m) }}, err
			},
			Help:    strings.ReplaceAll(form.help, "%", f.Member),
			Example: example + ")",
		}
	}
	return functions
}
