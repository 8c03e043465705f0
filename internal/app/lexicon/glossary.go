package lexicon

// heat starts the examples that need a fuzzy template.
const heat = "(deftemplate heat 0 40 C ((cool (15 1) (25 0)) (warm (15 0) (25 1))))\n"

func glossary() []Word {
	term := func(name, help, example string) Word { return word(0, name, name, help, example) }
	return []Word{
		term("fact", "Something that the program holds to be true, such as (door open). Rules react to facts. Each fact has a number, its index, "+
			"which (facts) shows as f-1, f-2 and so on. An ordered fact is a name followed by values; a fact of a template has named slots.",
			"(assert (door open))\n(facts)"),
		term("rule", "Conditions, and the actions to take when facts meet them. A rule fires once for each combination of facts that does, "+
			"but only during (run). See defrule.",
			"(defrule alarm (door open) => (printout t \"Shut it\" crlf))\n(assert (door open))\n(run)"),
		term("template", "A kind of fact. It has named slots or, if it is fuzzy, a range of numbers and words for parts of that range. See deftemplate.",
			"(deftemplate person (slot name) (slot age))\n(assert (person (name Ann) (age 30)))"),
		term("pattern", "A condition that is written like the facts that it matches. A value in it matches only itself, and a variable matches anything. "+
			"Slots that it leaves out may hold anything.",
			"(defrule greet (person ?name) => (printout t \"Hello \" ?name crlf))\n(assert (person Ann))\n(run)"),
		term("variable", "?NAME holds one value, and $?NAME any number of them. In a rule, a variable gets its value where it first stands in a pattern, "+
			"and must have the same value in later ones. ?*NAME* is a global variable: see defglobal.",
			"(defrule grandparent (parent ?a ?b) (parent ?b ?c) => (assert (grandparent ?a ?c)))"),
		term("activation", "A rule together with facts that meet its conditions. It waits in a list, the agenda, until (run) fires it.",
			"(defrule alarm (door open) =>)\n(assert (door open))\n(agenda)"),
		term("construct", "A definition, such as a rule, a template or a function. Its keyword starts with def. Constructs stay until (clear).",
			"(deffacts start (door open))\n(list-deffacts)"),
		term("module", "A group of constructs with its own names and agenda. Only the rules of the module that has the focus fire. See defmodule and focus.",
			"(defmodule REPORT)\n(defrule show => (printout t \"Done\" crlf))\n(focus REPORT)\n(run)"),
		term("symbol", "A word without quotes, such as red or TRUE. Capitals matter, and the symbol red is not the string \"red\".", "(eq red \"red\")"),
		term("string", "Text in double quotes. Within it, \\\" is a quote and \\\\ a backslash.", "(str-length \"two words\")"),
		term("multifield", "A list of values, each of which is called a field. It cannot hold another list. The names of its functions end in $.",
			"(nth$ 2 (create$ red green blue))"),
		term("list", "Anything in parentheses. A list of values that a variable or a slot holds is called a multifield: see (help Multifields).",
			"(length$ (create$ red green blue))"),
		term("comment", "A note for the reader, from a ; to the end of the line. A construct can also have one, as a string after its name.",
			"(defrule alarm \"Warns of an open door\" (door open) =>) ; It has no actions yet."),
		term("instance", "An object of a class. It has slots, and a name in square brackets. See defclass, make-instance and send.",
			"(defclass PUMP (is-a USER) (slot rate))\n(make-instance p1 of PUMP (rate 5))\n(send [p1] get-rate)"),
		term("router", "A name for somewhere to print to or read from, also called a logical name. The router t is the terminal, and open makes one for a file.",
			"(printout t \"Hello\" crlf)"),
		term("crlf", "In printout, starts a new line.", "(printout t \"one\" crlf \"two\" crlf)"),
		term("nil", "The symbol that stands for nothing. A slot that is given no value usually holds it.",
			"(deftemplate person (slot name))\n(ppfact (assert (person)))"),
		term("TRUE", "The symbol for yes. In a test, every value but FALSE counts as true, even 0 and nil.", "(if 0 then yes else no)"),
		term("FALSE", "The symbol for no, and the only value that counts as false in a test.", "(> 1 2)"),
		term("initial-fact", "The fact f-0, which reset asserts. A program need not mention it.", "(reset)\n(facts)"),
		term("crisp", "Not fuzzy. A crisp value is an exact one, such as 23 or open. The function fuzzify turns a crisp number into a fuzzy fact, "+
			"and moment-defuzzify does the opposite.", heat+"(fuzzify heat 23)"),
		term("membership", "How well a number fits a fuzzy set, from 0 for not at all to 1 for fully.",
			heat+"(get-fs-value (create-fuzzy-value heat warm) 23)"),
		term("universe", "The range of numbers that a fuzzy template covers, such as 0 to 40.", heat+"(get-u heat)"),
		term("term", "A word that a fuzzy template defines, such as warm, with the fuzzy set that it stands for. The set is written as points (X MEMBERSHIP) "+
			"from left to right, or as a shape: see (help Shapes).", heat+"(plot-fuzzy-terms heat)"),
		term("hedge", "A word that changes the meaning of a fuzzy term, as very does in very warm. (help Hedges) lists them.",
			heat+"(assert (heat not very warm))"),
		term("t-norm", "A way to work out how true \"a and b\" is from how true each is. The usual one takes the smaller. See set-fuzzy-t-norm.",
			"(set-fuzzy-t-norm product)"),
		word(0, "???", "???", "Shown for a fuzzy value that has no name, such as a measurement or what several rules have concluded. "+
			"The function moment-defuzzify turns it into a number.", heat+"(fuzzify heat 23)\n(facts)"),
	}
}
