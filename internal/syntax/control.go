package syntax

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Block is (progn ACTION...) or (object-pattern-match-delay ACTION...).
type Block struct {
	Written
	Actions []reader.Node
}

// ParseBlock parses a call that only holds actions.
func ParseBlock(form *reader.Node) Block { return Block{Written{form}, form.Args()} }

// An If is (if TEST then ACTION... [else ACTION...]).
type If struct {
	Written
	Test       *reader.Node
	Then, Else []reader.Node
	// Fault comes after the test.
	Fault error
}

// ParseIf parses a call of if.
func ParseIf(form *reader.Node) If {
	c := argsOf(form)
	n := If{Written: Written{form}, Test: c.expression()}
	if !c.skip("then") {
		n.Fault = diag.Syntax(c.pos(), "expected then after the condition")
	}
	n.Then, _, n.Else = cutAt(c.rest, "else")
	return n
}

// A Switch is (switch SUBJECT CLAUSE...).
type Switch struct {
	Written
	Subject *reader.Node
	Clauses []Clause
}

// A Clause is (case LABEL then ACTION...) or (default ACTION...).
type Clause struct {
	Written
	// Label is nil for anything but a case. A Fault comes after it.
	Label   *reader.Node
	Actions []reader.Node
	Fault   error
}

// ParseSwitch parses a call of switch.
func ParseSwitch(form *reader.Node) Switch {
	c := argsOf(form)
	n := Switch{Written: Written{form}, Subject: c.expression()}
	for len(c.rest) > 0 {
		clause := c.next()
		n.Clauses = append(n.Clauses, parseClause(clause, len(c.rest) == 0))
	}
	return n
}

func parseClause(form *reader.Node, isLast bool) Clause {
	c := argsOf(form)
	clause := Clause{Written: Written{form}}
	switch {
	case form.Head() == "case":
		clause.Label = c.expression()
		if !c.skip("then") {
			clause.Fault = diag.Syntax(c.pos(), "expected then after the value of the case")
		}
	case form.Head() != "default" || !isLast:
		clause.Fault = diag.Syntax(form.Pos, "expected a case, or the default as the last clause")
	}
	clause.Actions = c.rest
	return clause
}

// A While is (while TEST [do] ACTION...).
type While struct {
	Written
	Test    *reader.Node
	Actions []reader.Node
}

// ParseWhile parses a call of while.
func ParseWhile(form *reader.Node) While {
	c := argsOf(form)
	test := c.expression()
	return While{Written{form}, test, c.loopBody()}
}

// loopBody returns the actions of a loop, which may start with the word do.
func (c *cursor) loopBody() []reader.Node {
	c.skip("do")
	return c.rest
}

// A Count is (loop-for-count END|(?VARIABLE [START] END) [do] ACTION...).
type Count struct {
	Written
	// Variable and Start are nil if they are left out.
	Variable, Start, End *reader.Node
	Actions              []reader.Node
	// Fault comes before all else.
	Fault error
}

// ParseCount parses a call of loop-for-count.
func ParseCount(form *reader.Node) Count {
	c := argsOf(form)
	n := Count{Written: Written{form}, End: c.expression()}
	n.Actions = c.loopBody()
	bounds := cursor{n.End, n.End.Items}
	n.Variable = bounds.take(reader.Variable)
	if n.Variable == nil {
		return n
	}
	if len(bounds.rest) > 1 {
		n.Start = bounds.next()
	}
	n.End = bounds.expression()
	if len(bounds.rest) > 0 {
		n.Fault = diag.Syntax(bounds.pos(), "a range has a start and an end, but no step")
	}
	return n
}

// An Each is (foreach ?VARIABLE LIST ACTION...) or (progn$ LIST|(?VARIABLE LIST) ACTION...).
type Each struct {
	Written
	// Variable is nil if it is left out.
	Variable, List *reader.Node
	Actions        []reader.Node
	// Fault comes before all else.
	Fault error
}

// IndexSuffix makes the name of the counter of an [Each] from that of its variable.
const IndexSuffix = "-index"

// ParseForeach parses a call of foreach.
func ParseForeach(form *reader.Node) Each {
	c := argsOf(form)
	n := Each{Written: Written{form}, Variable: c.take(reader.Variable)}
	if n.Variable == nil {
		n.Fault = diag.Syntax(c.pos(), "expected a variable and a multifield")
	}
	n.List = c.expression()
	n.Actions = c.loopBody()
	return n
}

// ParsePrognEach parses a call of progn$.
func ParsePrognEach(form *reader.Node) Each {
	c := argsOf(form)
	first := c.expression()
	n := Each{Written: Written{form}, List: first, Actions: c.loopBody()}
	if len(form.Args()) > 0 && first.Kind != reader.List && !first.IsVariable() {
		n.Fault = diag.Syntax(first.Pos, "expected a variable and a multifield in parentheses")
	}
	heading := cursor{first, first.Items}
	n.Variable = heading.take(reader.Variable)
	if n.Variable == nil {
		return n
	}
	n.List = heading.expression()
	if len(heading.rest) > 0 {
		n.Fault = diag.Syntax(first.Pos, "expected one multifield after the variable")
	}
	return n
}

// A Try is (try ACTION... [catch ACTION...]).
type Try struct {
	Written
	Actions, Catch []reader.Node
}

// ParseTry parses a call of try.
func ParseTry(form *reader.Node) Try {
	actions, _, catch := cutAt(form.Args(), "catch")
	return Try{Written{form}, actions, catch}
}

// A Return is (return [VALUE]).
type Return struct {
	Written
	// Value is nil if there is none. A Fault comes after it.
	Value *reader.Node
	Fault error
}

// ParseReturn parses a call of return.
func ParseReturn(form *reader.Node) Return {
	c := argsOf(form)
	n := Return{Written: Written{form}, Value: c.next()}
	if len(c.rest) > 0 {
		n.Fault = diag.Syntax(c.pos(), "return takes one value at most")
	}
	return n
}

// A Bind is (bind VARIABLE VALUE...).
type Bind struct {
	Written
	// Target is nil if no variable comes first.
	Target *reader.Node
	Values []reader.Node
}

// ParseBind parses a call of bind.
func ParseBind(form *reader.Node) Bind {
	c := argsOf(form)
	target := c.take(reader.Variable, reader.MultiVariable, reader.Global, reader.MultiGlobal)
	return Bind{Written{form}, target, c.rest}
}

// A WithFile is (with-open-file (FILE NAME [MODE]) ACTION...).
type WithFile struct {
	Written
	// Opening is the list of the arguments for open. It may be [Missing].
	Opening *reader.Node
	Actions []reader.Node
	// Fault comes before all else.
	Fault error
}

// ParseWithFile parses a call of with-open-file.
func ParseWithFile(form *reader.Node) WithFile {
	c := argsOf(form)
	n := WithFile{Written: Written{form}, Opening: c.expression()}
	n.Actions = c.rest
	if count := len(n.Opening.Items); count < 2 || count > 3 {
		n.Fault = diag.Syntax(n.Opening.Pos, "expected a file, a logical name and perhaps a mode, in parentheses")
	}
	return n
}
