package reader

import (
	"math"
	"strings"
)

// A Kind says what a [Node] is.
type Kind uint8

// The kinds of node. Open, Close, End and Comment occur only as tokens.
const (
	End           Kind = iota // the end of the text
	List                      // (a b c)
	Symbol                    // a
	String                    // "a"
	InstanceName              // [a]
	Integer                   // 1
	Float                     // 1.5
	Variable                  // ?a
	MultiVariable             // $?a
	Global                    // ?*a*
	MultiGlobal               // $?*a*
	Wildcard                  // ?
	MultiWildcard             // $?
	And                       // &
	Or                        // |
	Not                       // ~
	Open                      // (
	Close                     // )
	Comment                   // ; up to the end of the line
)

// A Node is a token or a list of nodes.
type Node struct {
	Kind Kind
	Pos  Pos
	// Text is the name or content without its marks: a string has no quotes
	// or escapes, and ?*a* is "a".
	Text string
	// Items holds the elements of a List.
	Items []Node

	number uint64
}

// Int returns the value of an Integer.
func (n *Node) Int() int64 { return int64(n.number) }

// Float returns the value of a Float or an Integer.
func (n *Node) Float() float64 {
	if n.Kind == Integer {
		return float64(n.Int())
	}
	return math.Float64frombits(n.number)
}

// IsNumber reports whether n is an Integer or a Float.
func (n *Node) IsNumber() bool { return n.Kind == Integer || n.Kind == Float }

// IsConstant reports whether n is a symbol, string, instance name or number.
func (n *Node) IsConstant() bool { return Symbol <= n.Kind && n.Kind <= Float }

// IsVariable reports whether n is a local or global variable.
func (n *Node) IsVariable() bool { return Variable <= n.Kind && n.Kind <= MultiGlobal }

// IsSymbol reports whether n is the symbol name.
func (n *Node) IsSymbol(name string) bool { return n.Kind == Symbol && n.Text == name }

// Head returns the symbol that a list starts with, or "" if there is none.
func (n *Node) Head() string {
	if len(n.Items) == 0 || n.Items[0].Kind != Symbol {
		return ""
	}
	return n.Items[0].Text
}

// Args returns the elements of a list after the first.
func (n *Node) Args() []Node {
	if len(n.Items) == 0 {
		return nil
	}
	return n.Items[1:]
}

// Item returns element i of a list, or an empty node if there is none.
func (n *Node) Item(i int) *Node {
	if i < 0 || i >= len(n.Items) {
		return new(Node)
	}
	return &n.Items[i]
}

// IsUnclosed reports whether n is a list whose closing parenthesis is missing.
// Only [Reader.Mend] returns those.
func (n *Node) IsUnclosed() bool { return n.Kind == List && n.number == unclosed }

// unclosed is kept in the number of a list, which has no other use for it.
const unclosed = 1

// Quote returns nodes as they were written, for use within a message. What would
// not fit on a line is left out.
func Quote(nodes ...Node) string {
	const longest = 60
	texts := make([]string, len(nodes))
	for i := range nodes {
		if texts[i] = nodes[i].Pos.Text(); len(texts[i]) > longest || strings.ContainsAny(texts[i], "\r\n") {
			texts[i] = "..."
			if head := nodes[i].Head(); head != "" {
				texts[i] = "(" + head + " ...)"
			}
		}
	}
	if text := strings.Join(texts, " "); len(text) <= 2*longest {
		return text
	}
	return "..."
}
