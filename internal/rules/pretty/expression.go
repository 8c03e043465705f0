package pretty

import "fuzzyclips/reader"

func (p *page) expression(node *reader.Node) {
	name := node.Head()
	if f := p.Machine.Functions.Find(name); f != nil && f.Owner != nil {
		p.plain(node)
		return
	}
	p.list(node, func(args []reader.Node) { p.arguments(name, args) })
}

// arguments writes those of a call of the named built-in function.
func (p *page) arguments(function string, args []reader.Node) {
	switch function {
	case "progn", "try", "object-pattern-match-delay":
		p.block(args, 0)
	case "if", "with-open-file",
		"any-factp", "find-fact", "find-all-facts", "do-for-fact", "do-for-all-facts", "delayed-do-for-all-facts",
		"any-instancep", "find-instance", "find-all-instances", "do-for-instance", "do-for-all-instances", "delayed-do-for-all-instances":
		p.block(args, 1)
	case "foreach":
		p.block(args, 2)
	case "while", "loop-for-count", "progn$":
		control, actions := cut(args, 1)
		p.beside(control, p.expression)
		if bindsVariable(args) {
			p.write(" ")
		}
		if function != "progn$" && isAt(actions, 0, "do") {
			p.block(actions, 1)
		} else {
			p.block(actions, 0)
		}
	case "switch":
		defer p.deeper(step)()
		subject, cases := cut(args, 1)
		p.beside(subject, p.expression)
		p.below(cases, p.switchCase)
	case "assert":
		defer p.deeper(len("(assert "))()
		p.write(" ")
		p.facts(args)
	case "modify", "duplicate":
		fact, slots := cut(args, 1)
		p.beside(fact, p.expression)
		p.beside(slots, p.withFields)
	case "create-fuzzy-value":
		template, set := cut(args, 1)
		p.beside(template, p.expression)
		p.fuzzySet(set)
	case "make-instance", "active-make-instance":
		defer p.deeper(step)()
		p.overrides(args, creationLength(args))
	case "initialize-instance", "active-initialize-instance",
		"modify-instance", "active-modify-instance", "message-modify-instance", "active-message-modify-instance",
		"duplicate-instance", "active-duplicate-instance", "message-duplicate-instance", "active-message-duplicate-instance":
		p.instanceChange(args)
	default:
		p.beside(args, p.expression)
	}
}

// block writes some arguments on the line of the call, and the rest below.
func (p *page) block(args []reader.Node, onLine int) {
	front, actions := cut(args, onLine)
	p.beside(front, p.expression)
	defer p.deeper(step)()
	p.below(actions, p.expression)
}

// bindsVariable reports whether the first argument is like (?x ...), after
// which CLIPS leaves a stray blank.
func bindsVariable(args []reader.Node) bool {
	return len(args) > 0 && len(args[0].Items) > 0 && args[0].Items[0].IsVariable()
}

func (p *page) switchCase(node *reader.Node) {
	p.list(node, func(args []reader.Node) {
		if node.Head() == "case" {
			p.block(args, 2)
			return
		}
		p.write(" ")
		p.block(args, 0)
	})
}

// creationLength counts the nodes of the "[NAME] of CLASS" that args start with.
func creationLength(args []reader.Node) int {
	if isAt(args, 1, "of") {
		return 3
	}
	return 2
}

// overrides writes what names an instance on the line, and its slots below.
func (p *page) overrides(args []reader.Node, onLine int) {
	front, slots := cut(args, onLine)
	p.beside(front, p.expression)
	p.below(slots, p.plain)
}

func (p *page) instanceChange(args []reader.Node) {
	defer p.deeper(step)()
	if isAt(args, 1, "to") {
		p.overrides(args, 3)
		return
	}
	instance, slots := cut(args, 1)
	p.beside(instance, p.expression)
	p.write(" ")
	p.overrides(slots, 0)
}
