// Package generic owns generic functions: defgeneric and defmethod, the
// precedence of methods, and the choice of one for each call.
package generic

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Generic is a function that has a method for each sort of arguments.
type Generic struct {
	construct.Header

	function eval.Function
	title    string
	methodList
	// overloads is the built-in function that is one of the methods, or nil.
	overloads *eval.Function
	lastIndex int
	watched   bool
	// calls counts those now running.
	calls int
}

// A library holds the generic functions of an environment.
type library struct {
	construct.Table[*Generic]

	m          *eval.Machine
	host       procedure.Host
	instances  *instance.Store
	methodKind *construct.Kind
	// running holds the methods that have begun and not ended, innermost last.
	running []frame

	watchGenerics, watchMethods *watch.Item
}

// Install adds the constructs and the functions about them to m.
func Install(m *eval.Machine, instances *instance.Store, host procedure.Host) {
	l := &library{m: m, host: host, instances: instances}
	l.Table = construct.NewTable[*Generic](m.Modules, construct.Kind{
		Keyword: "defgeneric", Plural: "defgenerics", Mark: '^', Portable: true, InPlace: true, Parse: l.parseGeneric,
		Release: func(c construct.Construct) { c.(*Generic).deleteDefined() },
		Syntax:  `(defgeneric NAME ["comment"])`,
		Help:    "Declares a generic function, so that it can be called from code that comes before its methods.",
		Example: `(defgeneric area "of any shape")`,
	})
	l.methodKind = construct.NewTable[*construct.Header](m.Modules, construct.Kind{
		Keyword: "defmethod", Plural: "defmethods", Mark: '&', Parse: l.parseMethod, Members: l.members,
		Syntax: `(defmethod NAME [INDEX] ["comment"] (?PARAMETER|(?PARAMETER CLASS... [TEST])...) ACTION...)`,
		Help: "Defines what a function does for arguments of some classes, or that pass a test. " +
			"The most specific method that applies is called. " +
			"A last parameter that starts with $? takes the remaining arguments. " +
			"Most built-in functions can be given methods too.",
		Example: "(defmethod + ((?a STRING) (?b STRING)) (str-cat ?a ?b))",
	}).Kind
	l.watchGenerics = m.Watches.Add("generic-functions", watch.Constructs(l.Table, func(g *Generic) *bool {
		return &g.watched
	}))
	l.watchMethods = m.Watches.Add("methods", l.watchTargets)
	m.Functions.AddDefiner(eval.Definer{Kind: l.Kind, Function: func(c construct.Construct) *eval.Function {
		return &c.(*Generic).function
	}})
	m.Functions.Add("Generic functions", l.callFunctions())
	m.Functions.Add("Generic functions", l.commands())
}

func (l *library) parseGeneric(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseProcedure(form)
	h, err := l.Begin(written.Heading)
	if err == nil {
		err = l.checkName(&h)
	}
	if err != nil {
		return nil, err
	}
	if rest := written.Actions; len(rest) > 0 {
		return nil, diag.At(rest[0].Pos, "GENRCPSR1", "a defgeneric has only a name and a comment").
			WithHint("parameters and actions go in a defmethod")
	}
	return func() error {
		g := l.Local(h.Module, h.Name)
		if g == nil {
			g = l.newGeneric(h)
		}
		g.Pos = h.Pos
		g.Text = h.Text
		g.Comment = h.Comment
		g.function.Help = h.Comment
		l.Add(g)
		return nil
	}, nil
}

// contextual holds the ordinary functions that depend on where they are called from.
var contextual = []string{
	"call-next-handler", "next-handlerp", "override-next-handler",
	"call-next-method", "next-methodp", "override-next-method", "call-specific-method",
}

func canOverload(f *eval.Function) bool {
	return f.Parse == nil && !slices.Contains(contextual, f.Name)
}

// checkName returns an error unless h's name can be, or is, that of a generic
// function that can be changed now.
func (l *library) checkName(h *construct.Header) error {
	switch taken := l.m.Functions.Find(h.Name); {
	case l.m.Modules.KindOf(h.Name) != nil:
		return diag.At(h.Pos, "GENRCPSR3", "%s starts a construct, and cannot name a function", h.Name)
	case taken == nil || taken.Owner == nil && (taken.Yields || canOverload(taken)):
		return nil
	case taken.Owner == nil:
		return diag.At(h.Pos, "GENRCPSR16", "%s is not an ordinary function, and cannot be given methods", h.Name).
			WithHint("choose another name")
	case taken.Owner.Kind == l.Kind:
		return diag.Locate(l.Find(h.Name).checkIdle(), h.Pos)
	case taken.Owner.Module != h.Module:
		return diag.At(h.Pos, "GENRCPSR4", "the name is taken by %s, imported from %s",
			taken.Owner.Title(), taken.Owner.Module.Name)
	default:
		return diag.At(h.Pos, "GENRCPSR5", "the name is taken by %s", taken.Owner.Title()).
			WithHint("make that a defmethod too")
	}
}

func (g *Generic) checkIdle() error {
	if g.calls > 0 {
		return diag.New("GENRCFUN1", "%s cannot be changed while it is running", g.Title())
	}
	return nil
}

// newGeneric returns a function with no methods but the built-in of its name, if there is one.
func (l *library) newGeneric(h construct.Header) *Generic {
	g := &Generic{Header: h, title: "generic function " + h.Name, watched: l.watchGenerics.On}
	g.function = eval.Function{
		Name: h.Name, Effects: eval.Calls, Params: eval.Params(eval.Rest("argument", value.Anything)),
		Result: value.Anything, Owner: &g.Header,
		Build: func(site *eval.Site) eval.Code { return l.build(g, site) },
	}
	if builtIn := l.m.Functions.BuiltIn(h.Name); builtIn != nil && canOverload(builtIn) {
		g.insert(l.implicitMethod(builtIn), 0)
		g.overloads, g.lastIndex = builtIn, g.methods[0].index
		g.function.Effects |= builtIn.Effects &^ (eval.Pure | eval.Declares)
	}
	return g
}

func (l *library) members() []construct.Member {
	var members []construct.Member
	for _, g := range l.All() {
		for _, m := range g.methods {
			if m.builtIn == nil {
				members = append(members, construct.Member{
					Header: m.header, Owner: &g.Header, Uses: m.uses, Index: m.index,
				})
			}
		}
	}
	return members
}
