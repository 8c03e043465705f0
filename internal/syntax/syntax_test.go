package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// scope has the fuzzy template heat, the template room with a fuzzy slot air, and a function try of its own.
type scope struct{}

func (scope) Layout(relation string) syntax.Layout {
	return map[string]syntax.Layout{"heat": syntax.Fuzzy, "room": syntax.Slotted}[relation]
}

func (scope) IsFuzzySlot(relation, slot string) bool { return relation == "room" && slot == "air" }

func (scope) Replaces(function string) bool { return function == "try" }

func formOf(text string) *reader.Node { return new(reader.NewSource("", text, 1).Whole().Form()) }

// walked lists the type and first word of each node but the atoms.
func walked(text string) string {
	var seen []string
	syntax.Walk(syntax.Parse(formOf(text), scope{}), scope{}, func(n syntax.Node) bool {
		if _, isAtom := n.(syntax.Atom); !isAtom {
			seen = append(seen, strings.TrimPrefix(fmt.Sprintf("%T:%s", n, n.Source().Head()), "syntax."))
		}
		return true
	})
	return strings.Join(seen, " ")
}

func TestWalkTellsCallsFromWhatLooksLikeThem(t *testing.T) {
	for text, want := range map[string]string{
		"(defrule r (declare (salience (s))) (load ?x&:(f ?x)) => (assert (load (g)) CF (h)))": "Rule:defrule Call:s Condition:load Pattern:load Call:f Assert:assert Fact:load Call:g Call:h",
		"(defrule r (fuzzy-or (heat high) (and (heat low))) (fuzzy-or x) (not (test (f))) =>)": "Rule:defrule Condition:fuzzy-or Condition:heat Pattern:heat Set:heat Condition:and Condition:heat Pattern:heat Set:heat " +
			"Condition:fuzzy-or Pattern:fuzzy-or Condition:not Condition:test Call:f",
		"(deffacts d (room (open (f)) (air (pi (g) 2))) (heat (=(h) 1)))": "Deffacts:deffacts Fact:room Call:f Set:air Call:g Fact:heat Set:heat Call:h",
		"(modify ?f (close (f)))":                            "Change:modify Call:f",
		"(switch (f) (case (g) then (h)) (default (i)))":     "Switch:switch Call:f Call:g Call:h Call:i",
		"(loop-for-count (?i (f) (g)) do (h))":               "Count:loop-for-count Call:f Call:g Call:h",
		"(progn$ (?x (f)) (g))":                              "Each:progn$ Call:f Call:g",
		"(do-for-fact ((?r room (f))) (g) (h))":              "Query:do-for-fact Call:f Call:g Call:h",
		"(active-make-instance (f) of C (close (g)))":        "Make:active-make-instance Call:f Call:g",
		"(duplicate-instance [a] to (f) (close (g)))":        "InstanceChange:duplicate-instance Call:f Call:g",
		`(with-open-file ((f) log "w") (g))`:                 "WithFile:with-open-file Call:f Call:g",
		"(try (f))":                                          "Call:try Call:f",
		"(defmethod m 2 ((?x NUMBER (f))) (return (g)))":     "Procedure:defmethod Call:f Return:return Call:g",
		"(deftemplate t (slot close (default-dynamic (f))))": "Template:deftemplate Call:f",
		"(defglobal M ?*a* = (f) ?*b* = (g))":                "Globals:defglobal Call:f Call:g",
		"(definstances d active (a of C (close (f))))":       "Definstances:definstances Make:a Call:f",
		"(defrule r (room (air very (f":                      "Rule:defrule Condition:room Pattern:room Set:air",
		"(deffunction f (?x) (if (g) (h":                     "Procedure:deffunction If:if Call:g Call:h",
	} {
		assert.Equal(t, want, walked(text), text)
	}
}

func TestFieldsKeepTheirConnectives(t *testing.T) {
	fields, err := syntax.ParseFields(formOf("(p red ?x&~a&:(f ?x)|=(g) $? $?rest ?y|b (oops))"))
	require.ErrorContains(t, err, "expected a constant")
	require.Len(t, fields, 5)

	assert.Equal(t, "red", fields[0].Constant().Text)
	assert.Equal(t, "x", fields[1].Variable.Text)
	require.Len(t, fields[1].Choices, 2)
	assert.True(t, fields[1].Choices[0][0].Negated)
	assert.Equal(t, syntax.Predicate, fields[1].Choices[0][1].Kind)
	assert.Equal(t, syntax.Result, fields[1].Choices[1][0].Kind)
	assert.True(t, fields[2].Multi && fields[3].Multi)
	assert.Nil(t, fields[4].Variable, "a variable before | is tested, and not bound")
	assert.True(t, fields[4].Mentions("y"))
}

func TestAFaultLeavesTheRestOfARule(t *testing.T) {
	rule := syntax.ParseRule(formOf(`(defrule M::r "why" (not (a) (b)) stray ?f <- (c) (exists ?g <- (d)) => (e))`))
	assert.Equal(t, "r", syntax.Unqualified(rule.Name.Text))
	assert.Equal(t, "why", rule.Comment.Text)
	assert.Len(t, rule.Actions, 1)

	conditions := rule.Conditions(scope{})
	require.Len(t, conditions, 4)
	require.ErrorContains(t, conditions[0].Fault, "not takes one condition")
	assert.Len(t, conditions[0].Operands, 2)
	require.ErrorContains(t, conditions[1].Fault, "expected a condition")
	require.NoError(t, conditions[2].Fault)
	assert.Equal(t, "f", conditions[2].Address.Text)
	require.ErrorContains(t, conditions[3].Operands[0].Fault, "RULELHS2")
}
