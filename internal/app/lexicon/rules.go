package lexicon

import (
	"strings"

	"fuzzyclips/clp"
)

func ruleWords() []Word {
	return []Word{
		word(0, "=>", "CONDITION... => ACTION...", "In a rule, separates the conditions from the actions. Read it as \"then\".",
			"(defrule alarm (door open) => (assert (alarm on)))"),
		word(0, "<-", "?VARIABLE <- PATTERN", "Gives a name to the fact that a pattern matches, so that the actions can retract or modify it.",
			"(defrule shut ?door <- (door open) => (retract ?door))"),
		word(0, "?", "? or ?NAME", "In a pattern, matches any one value. With a name, it keeps the value for the rest of the rule.",
			"(defrule aged (age ? ?years) => (printout t ?years crlf))"),
		word(0, "$?", "$? or $?NAME", "In a pattern, matches any number of values, even none. With a name, it keeps them as a multifield.",
			"(defrule has-milk (basket $? milk $?rest) => (printout t ?rest crlf))"),
		word(0, "~", "~VALUE", "In a pattern, matches anything but the value.", "(defrule wait (light ~green) => (assert (stop)))"),
		word(0, "|", "VALUE|VALUE", "In a pattern, matches either value.", "(defrule wait (light red|amber) => (assert (stop)))"),
		word(0, "&", "?NAME&CONSTRAINT", "In a pattern, joins two demands on one value. Most often it names a value and also tests it.",
			"(defrule wait (light ?colour&~green) => (printout t ?colour crlf))"),
		word(0, ":", "?NAME&:(FUNCTION ARGUMENT...)", "In a pattern, matches only if the call gives anything but FALSE.",
			"(defrule adult (age ?years&:(>= ?years 18)) => (assert (adult)))"),
		word(Conditions, "test", "(test CALL)", "A condition that holds if the call gives anything but FALSE. Use it to compare variables from earlier patterns.",
			"(defrule adult (age ?years) (test (>= ?years 18)) => (assert (adult)))"),
		word(Conditions, "not", "(not CONDITION)", "A condition that holds while nothing meets the one inside it.",
			"(defrule all-shut (not (door ? open)) => (assert (safe)))"),
		word(Conditions, "and", "(and CONDITION...)", "Groups conditions that must all hold. It is needed only inside not and or, since all the conditions of a rule must hold anyway.",
			"(defrule calm (not (and (smoke) (heat))) => (assert (safe)))"),
		word(Conditions, "or", "(or CONDITION...)", "A condition that holds if any of those inside it does. The rule fires once for each that holds; to fire just once, put exists around it.",
			"(defrule leave (or (smoke) (flood)) => (assert (evacuate)))"),
		word(Conditions, "exists", "(exists CONDITION...)", "A condition that holds if anything meets those inside it. The rule fires once, however many facts do.",
			"(defrule any-open (exists (door ? open)) => (assert (alarm on)))"),
		word(Conditions, "forall", "(forall CONDITION CONDITION...)", "A condition that holds if whatever meets the first one also meets the rest. It also holds if nothing meets the first.",
			"(defrule all-passed (forall (student ?name) (passed ?name)) => (assert (party)))"),
		word(Conditions, "logical", "(logical CONDITION...)", "Makes the facts that the rule asserts depend on these conditions: when they stop holding, those facts are retracted. It must come before other conditions.",
			"(defrule alarm (logical (smoke)) => (assert (alarm on)))\n(assert (smoke))\n(run)\n(retract 1)\n(facts)"),
		word(Conditions, "object", "(object [(is-a CLASS)] [(name NAME)] (SLOT VALUE...)...)", "A pattern that matches instances of classes rather than facts.",
			"(defclass PUMP (is-a USER) (slot rate))\n(defrule idle (object (is-a PUMP) (name ?pump) (rate 0)) => (printout t ?pump crlf))"),
		word(Conditions, "declare", "(declare PROPERTY...)", "Sets properties of a rule, such as salience, CF, weight and auto-focus. It comes before the conditions.",
			"(defrule urgent (declare (salience 10) (CF 0.9)) (smoke) => (assert (fire)))"),
		word(RuleProperties, "salience", "(salience NUMBER)", "In declare, the priority of a rule, from -10000 to 10000. Of the rules that are ready, one with the highest fires first. The default is 0.",
			"(defrule report (declare (salience -10)) => (printout t \"All other rules have fired\" crlf))"),
		word(RuleProperties, "CF", "(CF NUMBER) or FACT CF NUMBER", "A certainty factor: how far a rule or a fact is believed, from 0 to 1. The default is 1. "+
			"A rule has it in declare, and a fact after its closing parenthesis. A conclusion gets the CF of its rule times that of the least certain fact that it rests on.",
			"(defrule guess (declare (CF 0.5)) (smoke) => (assert (fire)))\n(assert (smoke) CF 0.8)\n(run)\n(facts)"),
		choice(RuleProperties, "auto-focus", []string{"TRUE", "FALSE"}, "In declare, gives the focus to the rule's module as soon as the rule is ready to fire.",
			"(defrule emergency (declare (auto-focus TRUE)) (smoke) => (halt))"),
	}
}

func controlWords() []Word {
	const choose = "(switch 2 (case 1 then one) (default many))"
	const branch = "(if (> 2 1) then bigger else smaller)"
	return []Word{
		word(0, "then", "then ACTION...", "In if and in a case of switch, starts the actions to take when the test succeeds.", branch),
		word(0, "else", "else ACTION...", "In if, starts the actions to take when the condition is FALSE.", branch),
		word(0, "do", "do ACTION...", "In a loop, starts the actions to repeat. It may be left out.", "(loop-for-count 3 do (printout t \"Hip\" crlf))"),
		word(Switch, "case", "(case VALUE then ACTION...)", "In switch, the actions for one value.", choose).
			taking(clp.Param{}, clp.Param{Words: []string{"then"}}, clp.Param{Repeated: true}),
		word(Switch, "default", "(default ACTION...)", "In switch, the actions for a value that no case has.", choose),
	}
}

func moduleWords() []Word {
	kind := clp.Param{Words: []string{"?ALL", "?NONE", "deftemplate", "defglobal", "deffunction", "defgeneric", "defclass"}}
	kinds, others := strings.Join(kind.Words, "|"), clp.Param{Repeated: true}
	const example = "(defmodule DATA (export ?ALL))\n(defmodule REPORT (import DATA ?ALL))"
	return []Word{
		word(Module, "export", "(export "+kinds+" [NAME...])", "In defmodule, says which of its constructs other modules may import.", example).
			taking(kind, others),
		word(Module, "import", "(import MODULE "+kinds+" [NAME...])", "In defmodule, lets it use what another module exports. With a template come its facts.", example).
			taking(clp.Param{Names: []clp.Referent{"defmodule"}}, kind, others),
	}
}
