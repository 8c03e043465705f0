package index

import (
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file answers which types a value can have. All the answers together take
// time in proportion to the program.
//
// They leave out TRUE, FALSE, nil and EOF, which stand in for a value of any type.
// Where the index has lost track, the answer is every type.

// TypesOf returns the types that the program can put in a field.
func (ix *Index) TypesOf(f Field) value.Types {
	g := ix.graph()
	return g.typesOf(g.field(f))
}

// TypesOfOperand returns the types of an argument of a built-in function, or of the
// subject or a label of a switch.
func (ix *Index) TypesOfOperand(arg *reader.Node) value.Types {
	g := ix.graph()
	h := g.operands[arg.Pos]
	if h == nil {
		return value.Values
	}
	return g.typesOf(h)
}

// typesOf settles all that flows into h. What has been settled before cannot
// change, since nothing new flows into that.
func (g *valueGraph) typesOf(h *holder) value.Types {
	pending := upstream(h, g.typed)
	for _, fresh := range pending {
		fresh.types = fresh.ownTypes()
	}
	for _, fresh := range pending {
		for _, source := range fresh.sources {
			fresh.types |= source.types
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, sink := range pending[0].sinks {
			if gained := pending[0].types &^ sink.types; gained != 0 && g.typed[sink] {
				sink.types |= gained
				pending = append(pending, sink)
			}
		}
	}
	return h.types
}

func (h *holder) ownTypes() value.Types {
	if h.unknown {
		return value.Values
	}
	types := h.computed
	for _, c := range h.constants {
		if !IsPlaceholder(c.Value) {
			types |= c.Kind().Types()
		}
	}
	return types
}

// IsPlaceholder reports whether v is one of the symbols that stand in for a value of any type.
func IsPlaceholder(v value.Value) bool {
	return v.IsSymbol("TRUE") || v.IsSymbol("FALSE") || v.IsSymbol("nil") || v.IsSymbol("EOF")
}
