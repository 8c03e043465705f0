package reader

import "math"

// A Kind says what a [Node] is.
type Kind uint8

// The kinds of node. Open, Close and End occur only as tokens of a [Scanner].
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
