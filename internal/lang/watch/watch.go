// Package watch owns the list of things that can be traced, and the switches
// that say whether they are.
package watch

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
)

// An Item is something that can be watched, such as facts.
type Item struct {
	Name string
	// On is the setting of the item as a whole, which new constructs inherit.
	On bool
	// Targets is set if the item can be narrowed to some constructs. It
	// returns those that the arguments name, or all if there are no arguments.
	Targets func(args []value.Value) ([]Target, error)
}

// A Target is the switch of an item for one construct.
type Target struct {
	Module *construct.Module
	Label  string
	On     *bool
}

// Set turns the item on or off: for the targets that args name, or as a whole.
func (item *Item) Set(on bool, args []value.Value) error {
	if len(args) == 0 {
		item.On = on
	}
	if item.Targets == nil {
		return nil
	}
	targets, err := item.Targets(args)
	for _, target := range targets {
		*target.On = on
	}
	return err
}

// Names returns the names of all the items.
func Names() []string { return slices.Clone(order) }

// order is that of the listing in CLIPS.
var order = []string{
	"facts", "instances", "slots", "rules", "activations", "messages", "message-handlers",
	"generic-functions", "methods", "deffunctions", "compilations", "statistics", "globals", "focus",
}

// KeywordOf returns the keyword of the constructs to which an item can be narrowed, or "".
func KeywordOf(item string) string { return keywords[item] }

var keywords = map[string]string{
	"facts": "deftemplate", "instances": "defclass", "slots": "defclass", "message-handlers": "defclass",
	"rules": "defrule", "activations": "defrule", "generic-functions": "defgeneric", "methods": "defgeneric",
	"deffunctions": "deffunction", "globals": "defglobal",
}

// Items is the list of an environment's items.
type Items []*Item

// Add puts a new item, switched off, in the list and returns it.
func (items *Items) Add(name string, targets func([]value.Value) ([]Target, error)) *Item {
	item := &Item{Name: name, Targets: targets}
	*items = append(*items, item)
	slices.SortStableFunc(*items, func(a, b *Item) int {
		return slices.Index(order, a.Name) - slices.Index(order, b.Name)
	})
	return item
}

// Find returns the item of that name, or nil.
func (items *Items) Find(name string) *Item {
	for _, item := range *items {
		if item.Name == name {
			return item
		}
	}
	return nil
}

// Constructs returns the Targets of an item that has a switch in each
// construct of a table.
func Constructs[T construct.Construct](
	table construct.Table[T], switchOf func(T) *bool,
) func([]value.Value) ([]Target, error) {
	return func(args []value.Value) ([]Target, error) {
		var targets []Target
		add := func(c T) { targets = append(targets, Target{c.Head().Module, c.Head().Name, switchOf(c)}) }
		if len(args) == 0 {
			for _, c := range table.All() {
				add(c)
			}
		}
		for _, arg := range args {
			c, err := table.Require(arg.Text())
			if err != nil || !arg.Is(value.Symbols) {
				return targets, table.Missing(diag.New(diag.ArgumentTypeID, "expected the name of a %s, but got %s",
					table.Keyword, arg.Describe()), arg.Text())
			}
			add(c)
		}
		return targets, nil
	}
}
