// Package query holds the fact-set queries.
package query

import (
	"iter"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/setquery"
	"fuzzyclips/internal/lang/slotindex"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Install adds the queries to m.
func Install(m *eval.Machine, language *factlang.Language) {
	family := &setquery.Family{
		Domain: domain{language}, Member: "fact", Group: "template", ParserID: "FACTQPSR", Yields: true,
		Setup: "(deftemplate door (slot id) (slot state))\n" +
			"(assert (door (id front) (state open)) (door (id back) (state shut)))",
	}
	m.Functions.Add("Fact queries", family.Functions())
}

// domain offers facts, grouped by template, as a [setquery.Domain].
type domain struct {
	language *factlang.Language
}

func (d domain) Group(name string, _ bool) (construct.Construct, error) {
	return d.language.Templates.Kind.Require(name)
}

func (domain) Members(group construct.Construct, filter *slotindex.Filter) iter.Seq[setquery.Member] {
	return func(yield func(setquery.Member) bool) {
		group.(*facts.Template).Search(filter, func(f *facts.Fact) bool {
			return yield(setquery.Member{Address: f.Address(), Shown: f.Address()})
		})
	}
}

func (domain) Exists(address value.Value) bool { return !facts.Of(address).Retracted() }

//go:noinline
func (d domain) ReadSlot(local int, slot string, pos reader.Pos) eval.Code {
	// The slot's index in the template that was met last.
	var template *facts.Template
	var index int
	return func(m *eval.Machine) (value.Value, error) {
		f := facts.Of(m.Locals[local])
		if f.Retracted() {
			return value.False, d.language.StaleHint(diag.At(pos, "PRNTUTIL12",
				"the slot %s of %s cannot be read, since the fact has been retracted", slot, f.Label()), f)
		}
		if t := f.Template(); t != template {
			i := t.SlotIndex(slot)
			if i < 0 {
				return value.False, diag.At(pos, "PRNTUTIL13", "%s has no slot %s", t.Name, slot).
					Choices(slot, "slots", t.SlotNames())
			}
			template, index = t, i
		}
		return f.Slot(index), nil
	}
}
