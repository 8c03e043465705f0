package generate

import (
	"fmt"
	"strings"
)

// Start returns the commands with which a program begins. They give a reset
// something to assert, and define the relations that have no template.
func (g *Generator) Start() string {
	first := form(Slotted, g.IntN(g.values), g.IntN(g.values))
	if g.oneIn(2) {
		first = ""
	}
	const mention = "(deffunction mention () (assert (a) (b)))"
	return fmt.Sprintf("%s\n(deffacts start (phase 0 0) %s)\n%s\n(reset)", Declarations, first, mention)
}

// Populate returns a command that adds entities: many, unless the program is narrow.
func (g *Generator) Populate() string {
	count := 10 + g.IntN(25)
	if g.narrow {
		count = g.IntN(3)
	}
	g.bound = nil
	var additions []string
	for range count {
		additions = append(additions, g.addition())
	}
	return "(progn " + strings.Join(additions, " ") + " TRUE)"
}

// Change returns a command that adds, changes or removes an entity, or ends a phase.
func (g *Generator) Change() string {
	g.bound = nil
	choice := g.IntN(7)
	switch {
	case choice < 2 && !g.narrow:
		const end = "(do-for-all-facts ((?f phase)) TRUE (retract ?f))"
		return fmt.Sprintf("(progn %s (assert (phase %d 0)))", end, g.IntN(phases))
	case choice > 3:
		return g.addition()
	}
	relation := g.relation()
	chosen := fmt.Sprintf("(= ?e:x %d)", g.IntN(g.values))
	switch relation {
	case Class:
		change := g.oneOf("(send ?e delete)", "(send ?e put-x %s)", "(modify-instance ?e (x %s) (y %[1]s))")
		return fmt.Sprintf("(do-for-instance ((?e O)) %s %s)", chosen, fill(change, g.operand()))
	case Slotted:
		change := g.oneOf("(retract ?e)", "(modify ?e (x %s))")
		return fmt.Sprintf("(do-for-fact ((?e c)) %s %s)", chosen, fill(change, g.operand()))
	}
	return fmt.Sprintf("(do-for-fact ((?e %s)) (= (nth$ 1 ?e:implied) %d) (retract ?e))", relation, g.IntN(g.values))
}

// fill puts a value into a format, if that has a place for it.
func fill(format, value string) string {
	if !strings.Contains(format, "%") {
		return format
	}
	return fmt.Sprintf(format, value)
}

// script returns a program that runs its rules a few firings at a time, while
// rules and entities come and go.
func (g *Generator) script() string {
	g.line("%s\n(watch rules)", g.Start())
	for range 1 + g.IntN(6) {
		g.line("%s", g.Rule())
	}
	g.line("%s", g.Populate())
	for range 30 {
		g.line("%s", g.Change())
		if g.oneIn(4) {
			g.disturb()
		}
		g.line("(run %d)", g.IntN(5))
	}
	g.line("(agenda)\n(facts)")
	return g.text.String()
}

// disturb writes something that could show how the matching has been done.
func (g *Generator) disturb() {
	some := g.earlier[g.IntN(len(g.earlier))]
	switch g.IntN(12) {
	case 0:
		g.line("(reset)\n(agenda)\n%s", g.Populate())
	case 1:
		g.line("%s", g.Rule())
	case 2:
		for range 5 {
			g.line("%s", g.selectiveRule())
		}
	case 3:
		g.line("(undefrule %s)\n%s\n%s", some.Name, g.Change(), some)
	case 4:
		g.line("(refresh %s)", some.Name)
	case 5:
		g.line("(watch activations)\n%s\n(unwatch activations)", g.Change())
	case 6, 7:
		strategy := g.oneOf("breadth", "lex", "mea", "complexity", "simplicity", "random")
		g.line("(set-strategy %s)\n%s\n(run 2)\n(agenda)\n(set-strategy depth)", strategy, g.Populate())
	case 8:
		g.line("(matches %s)", some.Name)
	case 9:
		// This rule's test looks at the agenda while an entity is being matched.
		g.bound = nil
		g.line("(defrule spy (phase ? ?) %s (test (progn (agenda) FALSE)) =>)", g.pattern())
		g.bound = nil
		g.line("%s\n%s\n(undefrule spy)", g.addition(), g.addition())
	default:
		g.line("(agenda)")
	}
}
