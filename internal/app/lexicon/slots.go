package lexicon

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
)

func slotWords() []Word {
	return slices.Concat([]Word{
		word(Template|Class, "slot", "(slot NAME FACET...)", "In a template or a class, a named place for one value. Its facets, such as type and default, say what it may hold.",
			"(deftemplate person (slot name) (slot age (type INTEGER) (default 0)))\n(assert (person (name Ann)))"),
		word(Template|Class, "multislot", "(multislot NAME FACET...)", "In a template or a class, a named place for any number of values.",
			"(deftemplate basket (multislot items))\n(assert (basket (items milk eggs)))"),
	}, constraints(), classWords())
}

// constraints returns the facets that the slots of both templates and classes have.
func constraints() []Word {
	facet := func(name, takes, help, values string) Word {
		return word(TemplateSlot|ClassSlot, name, "("+name+" "+takes+")", help, "(deftemplate item (multislot size ("+name+" "+values+")))")
	}
	allowed := func(kind, takes, plural, values string) Word {
		return facet("allowed-"+kind, takes+"...", "Lists the only "+plural+" that a slot may hold. Values of other types are not limited.", values)
	}
	types := []string{
		"SYMBOL", "STRING", "LEXEME", "INTEGER", "FLOAT", "NUMBER", "INSTANCE-NAME", "INSTANCE-ADDRESS",
		"INSTANCE", "FACT-ADDRESS", "EXTERNAL-ADDRESS", "FUZZY-VALUE", "?VARIABLE",
	}
	return []Word{
		facet("type", strings.Join(types, "|")+"...",
			"Lists the types that a slot may hold. LEXEME is a symbol or a string, and ?VARIABLE is anything. "+
				"With (type FUZZY-VALUE TEMPLATE), the slot of a template holds values of that fuzzy template.", "INTEGER FLOAT").
			taking(clp.Param{Words: types, Repeated: true}),
		facet("default", "VALUE...", "Gives the value that a slot has when none is given. It is computed once. (default ?NONE) says that a value must always be given.", "10"),
		facet("default-dynamic", "VALUE...", "Like default, but the value is computed anew for each fact or instance.", "(gensym*)"),
		facet("range", "LEAST GREATEST", "Limits the numbers that a slot may hold. Write ?VARIABLE where there is no limit.", "0 ?VARIABLE"),
		facet("cardinality", "LEAST GREATEST", "Limits how many values a multislot may hold. Write ?VARIABLE where there is no limit.", "1 3"),
		facet("allowed-values", "VALUE...", "Lists the only values that a slot may hold.", "small large 42"),
		allowed("symbols", "SYMBOL", "symbols", "small large"),
		allowed("strings", "STRING", "strings", `"S" "XL"`),
		allowed("lexemes", "TEXT", "symbols and strings", `small "XL"`),
		allowed("integers", "INTEGER", "integers", "38 40 42"),
		allowed("floats", "FLOAT", "floats", "0.5 1.5"),
		allowed("numbers", "NUMBER", "numbers", "1 1.5"),
		allowed("instance-names", "NAME", "instance names", "[small] [large]"),
		facet("allowed-classes", "CLASS...", "Lists the classes to which the instances in a slot must belong.", "USER").
			taking(names("defclass")),
		word(TemplateSlot, "facet", "(facet NAME VALUE)", "Attaches a value of your own to a slot, for deftemplate-slot-facet-value to read.",
			"(deftemplate item (slot size (facet unit cm)))\n(deftemplate-slot-facet-value item size unit)"),
		word(TemplateSlot, "multifacet", "(multifacet NAME VALUE...)", "Like facet, for several values.", "(deftemplate item (slot size (multifacet units cm inch)))"),
	}
}

func classWords() []Word {
	example := func(name, value string) string {
		return "(defclass PUMP (is-a USER) (slot rate (" + name + " " + value + ")))"
	}
	facet := func(name string, choices []string, help, value string) Word {
		return choice(ClassSlot, name, choices, help, example(name, value))
	}
	return []Word{
		word(Class, "is-a", "(is-a CLASS...)", "In defclass, names the classes whose slots and message handlers it inherits: USER, or classes of your own. In an object pattern, it names the class to match.",
			"(defclass DEVICE (is-a USER) (slot on))\n(defclass PUMP (is-a DEVICE) (slot rate))").
			taking(names("defclass")),
		choice(Class, "role", []string{"concrete", "abstract"}, "In defclass, says whether the class can have instances. An abstract class is only there to be inherited from.",
			"(defclass DEVICE (is-a USER) (role abstract))"),
		choice(Class|ClassSlot, "pattern-match", []string{"reactive", "non-reactive"}, "Says whether rules can match the instances of a class, or one of its slots.",
			"(defclass LOG (is-a USER) (pattern-match non-reactive))"),
		word(Class, "message-handler", "(message-handler MESSAGE [primary|around|before|after])", "In defclass, tells the reader of a handler that is defined later. It has no effect.",
			"(defclass PUMP (is-a USER) (message-handler start))").
			taking(clp.Param{}, clp.Param{Words: []string{"primary", "around", "before", "after"}}),
		facet("access", []string{"read-write", "read-only", "initialize-only"}, "Says when the slot of an instance can be changed: always, never, or only while the instance is made.", "initialize-only"),
		facet("storage", []string{"local", "shared"}, "Says whether each instance has its own value in the slot, or all share one.", "shared"),
		facet("propagation", []string{"inherit", "no-inherit"}, "Says whether subclasses have the slot too.", "no-inherit"),
		facet("source", []string{"exclusive", "composite"}, "With composite, a slot that redefines an inherited one keeps the facets that it does not state itself.", "composite"),
		facet("visibility", []string{"private", "public"}, "Says whether the message handlers of subclasses can use the slot directly, as ?self:SLOT.", "public"),
		facet("create-accessor", []string{"?NONE", "read", "write", "read-write"}, "Says which of the messages get-SLOT (read) and put-SLOT (write) the class gets for the slot.", "read"),
		word(ClassSlot, "override-message", "(override-message MESSAGE)", "Names the message with which make-instance fills the slot, in place of put-SLOT.",
			example("override-message", "set-rate")),
	}
}
