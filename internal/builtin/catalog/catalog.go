// Package catalog holds the commands that list, print and delete constructs.
package catalog

import (
	"slices"
	"sync"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

type body = func(eval.Call) (value.Value, error)

// Install adds the commands to m, apart from those that it has already.
func Install(m *eval.Machine, facts *factlang.Language) {
	families := kindFamilies()
	functions := make([]eval.Function, 0, len(families)*len(families[0].functions))
	for _, family := range families {
		kind := m.Modules.KindOf(family.keyword)
		for _, f := range family.functions {
			if kind == nil || m.Functions.BuiltIn(f.Name) != nil {
				continue
			}
			if f.Body == nil {
				f.Body = printer(facts, family.keyword)
			}
			functions = append(functions, f)
		}
	}
	const heading = "Listing and removing constructs"
	m.Functions.Add(heading, functions)
	m.Functions.Add(heading, slices.Concat(globalFunctions(m.Globals), []eval.Function{rulesFunction()}))
	m.Functions.Add("Modules", moduleFunctions(facts))
}

// A family is the commands about one kind of construct.
type family struct {
	keyword   string
	functions []eval.Function
}

// kindFamilies puts the names and texts together once, so that a new
// environment has only to copy them.
var kindFamilies = sync.OnceValue(func() []family {
	return []family{
		familyOf("deftemplate", "deftemplates", "door", "(deftemplate door (slot state))"),
		familyOf("deffacts", "deffacts", "start", "(deffacts start (door open))"),
		familyOf("defrule", "defrules", "hello", helloRule),
		familyOf("defglobal", "defglobals", "limit", limitGlobal),
		familyOf("deffunction", "deffunctions", "twice", "(deffunction twice (?x) (* 2 ?x))"),
		familyOf("defgeneric", "defgenerics", "area", "(defgeneric area)"),
		familyOf("defclass", "defclasses", "DOOR", "(defclass DOOR (is-a USER))"),
		familyOf("definstances", "definstances", "start",
			"(defclass DOOR (is-a USER))\n(definstances start (front of DOOR))"),
	}
})

const (
	helloRule   = "(defrule hello => (printout t hello crlf))"
	limitGlobal = "(defglobal ?*limit* = 40)"
)
