// Package instquery holds the instance-set queries.
package instquery

import (
	"iter"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/setquery"
	"fuzzyclips/internal/lang/slotindex"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Install adds the queries to m.
func Install(m *eval.Machine, instances *instance.Store) {
	family := &setquery.Family{
		Domain: domain{m.Modules, instances}, Member: "instance", Group: "class", ParserID: "INSQYPSR",
		Setup: "(defclass door (is-a USER) (slot id) (slot state))\n(make-instance of door (id front) (state open))",
	}
	functions, searching := family.Functions(), new(int)
	for i := range functions {
		functions[i].Parse = bounded(functions[i].Parse, searching)
	}
	m.Functions.Add("Instance queries", functions)
}

// mostVariables is the language's limit on the variables of all the queries that are running at once.
const mostVariables = 256

type parser = func(*eval.Compiler, *reader.Node) (eval.Expr, error)

// bounded makes a query count its variables in searching while it runs.
func bounded(parse parser, searching *int) parser {
	return func(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
		query, err := parse(c, form)
		if err != nil {
			return query, err
		}
		variables, pos := len(form.Items[1].Items), form.Pos
		return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) {
			if *searching+variables > mostVariables {
				return value.False, diag.At(pos, "CLASSFUN2",
					"the queries that are running would have more than %d variables together", mostVariables).
					WithHint("collect the instances with find-all-instances, and recurse outside the query")
			}
			*searching += variables
			defer func() { *searching -= variables }()
			return query.Code(m)
		}}, nil
	}
}

// domain offers instances, grouped by class, as a [setquery.Domain].
type domain struct {
	modules   *construct.Modules
	instances *instance.Store
}

func (d domain) Group(name string, computed bool) (construct.Construct, error) {
	if computed {
		return d.instances.Classes.Require("CLASSFUN1", name)
	}
	return d.instances.Classes.Require("PRNTUTIL1", name)
}

// Members yields the instances of a class and of the subclasses that are in
// scope: here or, if the class itself is not, in its own module.
func (d domain) Members(group construct.Construct, filter *slotindex.Filter) iter.Seq[setquery.Member] {
	return func(yield func(setquery.Member) bool) {
		root, viewer := group.(*class.Class), d.modules.Current
		if !root.InScope(viewer) {
			viewer = root.Module
		}
		for _, c := range root.Family() {
			if c.Instances == 0 || !c.InScope(viewer) {
				continue
			}
			stopped := false
			d.instances.Search(c, filter, func(i *instance.Instance) bool {
				stopped = !yield(setquery.Member{Address: i.Address(), Shown: i.Name()})
				return !stopped
			})
			if stopped {
				return
			}
		}
	}
}

func (domain) Exists(address value.Value) bool { return !instance.Of(address).Deleted() }

func (domain) ReadSlot(local int, slot string, pos reader.Pos) eval.Code {
	// The slot's index in the class that was met last.
	var met *class.Class
	var index int
	return func(m *eval.Machine) (value.Value, error) {
		i := instance.Of(m.Locals[local])
		if i.Deleted() {
			return value.False, diag.At(pos, "PRNTUTIL15",
				"the slot %s of %s cannot be read, since the instance has been deleted", slot, i.Name()).
				WithHint("read the slot into a variable before the deletion")
		}
		if c := i.Class(); c != met {
			found, err := c.SlotNamed("PRNTUTIL16", slot)
			if err != nil {
				return value.False, diag.Locate(err, pos)
			}
			met, index = c, found
		}
		return i.Slot(index), nil
	}
}
